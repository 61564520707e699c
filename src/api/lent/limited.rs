//! Matching with limits, costs, swaps or another tie rule, in lent memory.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{lend, with_recipe};
use crate::compile::limited::LimitedRecipe;
use crate::engine::limited::Walk;
use crate::program::limited::{LimitedHeader, LimitedProgram};
use crate::search::limited::{Search, Sweep, alignment, all::LimitedCursor, stream};
use crate::{EditCounts, Edits, Error, ErrorKind, Haystack, Match, Options, Stream};

/// A pattern that says which edits are allowed, in lent memory: with any [`Edits`], and with
/// limits on its parts, such as `(?:motor){e<=2}`.
///
/// It gives the answers of an owned [`ApproxRegex`](crate::owned::ApproxRegex) with the same
/// edits. It is apart from [`lent::ApproxRegex`](super::ApproxRegex), which is faster and takes
/// less scratch for plain edits, so that a program links only the one that it uses.
///
/// ```
/// use tabrex::{Edits, Options, lent};
///
/// let (mut memory, mut scratch) = ([0; 64], [0; 256]);
/// let pattern = "(?:TEMP){s<=1}=[0-9]+";
/// let re = lent::LimitedRegex::<str>::new(pattern, Edits::new(0), &Options::new(), &mut memory)?;
/// let mut matcher = re.matcher(&mut scratch)?;
/// assert_eq!(matcher.find("T3MP=21").map(|m| (m.range(), m.cost())), Some((0..7, 1)));
/// assert!(!matcher.is_match("TEMP=x"));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub struct LimitedRegex<'m, H: ?Sized = str> {
    pub(crate) header: LimitedHeader,
    pub(crate) words: &'m [u64],
    pub(crate) haystack: PhantomData<fn(&H)>,
}

fn with_plan<H: Haystack + ?Sized, R>(
    pattern: &H::Pattern,
    edits: Edits,
    options: &Options,
    cook: impl FnOnce(&LimitedRecipe<'_>, LimitedHeader) -> Result<R, Error>,
) -> Result<R, Error> {
    with_recipe::<H, _>(pattern, &options.with_parts(), |recipe| {
        recipe.plan()?;
        let recipe = LimitedRecipe { recipe, edits };
        cook(&recipe, recipe.plan()?)
    })
}

impl<'m, H: Haystack + ?Sized> LimitedRegex<'m, H> {
    /// The words of memory that [`new`](Self::new) needs.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    pub fn memory_needed(
        pattern: &H::Pattern,
        edits: Edits,
        options: &Options,
    ) -> Result<usize, Error> {
        with_plan::<H, _>(pattern, edits, options, |_, header| Ok(header.words()))
    }

    /// Compiles `pattern` into `memory`. Outside its limited parts, it may have these `edits`.
    ///
    /// # Errors
    /// As [`memory_needed`](Self::memory_needed); or
    /// [`MemoryTooSmall`](ErrorKind::MemoryTooSmall) with that size; or
    /// [`TooManyCounts`](ErrorKind::TooManyCounts).
    pub fn new(
        pattern: &H::Pattern,
        edits: Edits,
        options: &Options,
        memory: &'m mut [u64],
    ) -> Result<Self, Error> {
        with_plan::<H, _>(pattern, edits, options, |recipe, mut header| {
            let (needed, given) = (header.words(), memory.len());
            let words = (memory.get_mut(..needed))
                .ok_or(Error::new(ErrorKind::MemoryTooSmall { needed, given }))?;
            recipe.compile(&mut header, words)?;
            Ok(Self {
                header,
                words,
                haystack: PhantomData,
            })
        })
    }

    pub(crate) fn program(&self) -> LimitedProgram<'_> {
        LimitedProgram::new(&self.header, self.words)
    }

    /// The words of scratch that each matcher or stream needs.
    pub const fn scratch_needed(&self) -> usize {
        stream::scratch_len(&self.header)
    }

    /// The words of scratch that [`edit_counts`](Self::edit_counts) needs, which are more.
    pub const fn counts_scratch_needed(&self) -> usize {
        alignment::counts_scratch_len(&self.header)
    }

    /// A matcher for whole texts.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](ErrorKind::MemoryTooSmall), with the size needed.
    pub fn matcher<'r>(&'r self, scratch: &'r mut [u64]) -> Result<LimitedMatcher<'r, H>, Error> {
        Ok(LimitedMatcher {
            program: self.program(),
            scratch: lend(scratch, self.scratch_needed())?,
            haystack: PhantomData,
        })
    }

    /// A matcher for a text that arrives in pieces.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](ErrorKind::MemoryTooSmall), with the size needed.
    pub fn stream<'r>(&'r self, scratch: &'r mut [u64]) -> Result<Stream<'r, H>, Error> {
        Ok(Stream::limited(
            self.program(),
            lend(scratch, self.scratch_needed())?,
        ))
    }

    /// How many edits of each kind a match of this pattern has. `None` means that `found` is
    /// no match of this pattern.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](ErrorKind::MemoryTooSmall), with the size needed.
    ///
    /// ```
    /// use tabrex::{Edits, Options, lent};
    ///
    /// let (mut memory, mut scratch) = ([0; 32], [0; 160]);
    /// let edits = Edits::new(1).swaps(true);
    /// let re = lent::LimitedRegex::<str>::new("form", edits, &Options::new(), &mut memory)?;
    /// let found = re.matcher(&mut scratch)?.find("from").unwrap();
    /// assert_eq!(re.edit_counts(&found, &mut scratch)?.unwrap().swaps, 1);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn edit_counts(
        &self,
        found: &Match<'_, H>,
        scratch: &mut [u64],
    ) -> Result<Option<EditCounts>, Error> {
        let scratch = lend(scratch, self.counts_scratch_needed())?;
        Ok(search(self.program(), scratch, found.haystack()).edit_counts(found.span()))
    }
}

impl<H: ?Sized> Clone for LimitedRegex<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for LimitedRegex<'_, H> {}

impl<H: ?Sized> fmt::Debug for LimitedRegex<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LimitedRegex").finish_non_exhaustive()
    }
}

pub(crate) fn search<'a, H: Haystack + ?Sized>(
    program: LimitedProgram<'a>,
    scratch: &'a mut [u64],
    haystack: &'a H,
) -> Search<'a> {
    Search {
        walk: Walk { program, scratch },
        text: haystack.text(program.header.alphabet),
        candidates: None,
    }
}

/// A [`LimitedRegex`] with the scratch to search in; see its example. Each search is linear in
/// the text.
pub struct LimitedMatcher<'r, H: ?Sized = str> {
    program: LimitedProgram<'r>,
    scratch: &'r mut [u64],
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> LimitedMatcher<'_, H> {
    fn search<'a>(&'a mut self, haystack: &'a H) -> Search<'a> {
        search(self.program, self.scratch, haystack)
    }

    /// Whether any part of `haystack` matches within the limits.
    pub fn is_match(&mut self, haystack: &H) -> bool {
        self.search(haystack).is_match()
    }

    /// The lowest cost at which the whole of `haystack` matches, if the limits allow any.
    pub fn distance(&mut self, haystack: &H) -> Option<usize> {
        self.search(haystack).distance()
    }

    /// The cheapest match; of those, the one that the [tie rule](crate::Ties) takes.
    pub fn find_best<'h>(&mut self, haystack: &'h H) -> Option<Match<'h, H>> {
        Some(Match::new(haystack, self.search(haystack).find_best()?))
    }

    /// The first match of [`find_iter`](Self::find_iter).
    pub fn find<'h>(&mut self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), among the matches that start at `start` or later. The text
    /// before it is still context: for assertions, and for telling a trimmed copy.
    pub fn find_at<'h>(&mut self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        Some(Match::new(haystack, self.search(haystack).find_at(start)?))
    }

    /// The matches from left to right, none overlapping: the cheapest, the next cheapest in the
    /// gaps between them, and so on. None is a trimmed or padded copy of a cheaper match.
    pub fn find_iter<'s, 'h>(&'s mut self, haystack: &'h H) -> LimitedMatches<'s, 'h, H> {
        LimitedMatches {
            program: self.program,
            scratch: self.scratch,
            haystack,
            cursor: LimitedCursor::new(0),
        }
    }

    /// For each position where a match ends, the cheapest that ends there.
    pub fn find_overlapping_iter<'s, 'h>(
        &'s mut self,
        haystack: &'h H,
    ) -> OverlappingMatches<'s, 'h, H> {
        OverlappingMatches {
            program: self.program,
            scratch: self.scratch,
            haystack,
            sweep: Sweep::new(0),
        }
    }
}

impl<H: ?Sized> fmt::Debug for LimitedMatcher<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LimitedMatcher").finish_non_exhaustive()
    }
}

/// The iterator of [`LimitedMatcher::find_iter`].
pub struct LimitedMatches<'r, 'h, H: ?Sized = str> {
    program: LimitedProgram<'r>,
    scratch: &'r mut [u64],
    haystack: &'h H,
    cursor: LimitedCursor,
}

impl<'h, H: Haystack + ?Sized> Iterator for LimitedMatches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let search = &mut search(self.program, self.scratch, self.haystack);
        Some(Match::new(self.haystack, self.cursor.next(search)?))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for LimitedMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for LimitedMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LimitedMatches").finish_non_exhaustive()
    }
}

/// The iterator of [`LimitedMatcher::find_overlapping_iter`].
pub struct OverlappingMatches<'r, 'h, H: ?Sized = str> {
    program: LimitedProgram<'r>,
    scratch: &'r mut [u64],
    haystack: &'h H,
    sweep: Sweep,
}

impl<'h, H: Haystack + ?Sized> Iterator for OverlappingMatches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let span = search(self.program, self.scratch, self.haystack).next_end(&mut self.sweep)?;
        Some(Match::new(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for OverlappingMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for OverlappingMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OverlappingMatches").finish_non_exhaustive()
    }
}
