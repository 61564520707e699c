//! Approximate matching in lent memory.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{Regex, lend};
use crate::engine::{self, approx};
use crate::search::{self, Searcher, all::ApproxCursor};
use crate::util::text::Text;
use crate::{Error, Haystack, Match, Options, Stream};

/// A pattern that may be matched with edits, in lent memory.
///
/// An edit inserts, deletes or substitutes one symbol. Assertions cost nothing, cannot
/// be edited, and are judged on the text.
///
/// For other [`Edits`](crate::Edits), limited parts or overlapping matches, use
/// [`LimitedRegex`](super::LimitedRegex). Use that too with
/// [`whole_word`](Options::whole_word) if the pattern itself can be empty, or can begin or end
/// with a symbol that is no word's: on such a side, this type lets an edit put one there.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let mut memory = [0; 64];
/// let mut scratch = [0; lent::scratch_bound(16, 1)];
/// let re = lent::ApproxRegex::<str>::new("pump", 1, &Options::new(), &mut memory)?;
/// let mut matcher = re.matcher(&mut scratch)?;
/// assert!(matcher.is_match("a pimp"));
/// assert_eq!(matcher.distance("pumps"), Some(1));
/// assert_eq!(matcher.find_best("pimp pump").unwrap().range(), 5..9);
/// assert!(matcher.find_iter("pimp pump").map(|m| m.cost()).eq([1, 0]));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub struct ApproxRegex<'m, H: ?Sized = str> {
    pub(super) exact: Regex<'m, H>,
    max_edits: usize,
}

impl<'m, H: Haystack + ?Sized> ApproxRegex<'m, H> {
    /// The words of memory that [`new`](Self::new) needs, whatever the edits allowed.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    pub fn memory_needed(pattern: &H::Pattern, options: &Options) -> Result<usize, Error> {
        Regex::<H>::memory_needed(pattern, options)
    }

    /// Compiles `pattern` into `memory`, to match with at most `max_edits` edits.
    ///
    /// # Errors
    /// As [`Regex::new`].
    pub fn new(
        pattern: &H::Pattern,
        max_edits: usize,
        options: &Options,
        memory: &'m mut [u64],
    ) -> Result<Self, Error> {
        Ok(Self::from_regex(
            Regex::new(pattern, options, memory)?,
            max_edits,
        ))
    }

    /// Allows edits to a pattern that is compiled already. The two share its memory.
    pub fn from_regex(exact: Regex<'m, H>, max_edits: usize) -> Self {
        Self { exact, max_edits }
    }

    /// The edits allowed.
    pub fn max_edits(&self) -> usize {
        self.max_edits
    }

    /// The words of scratch that each matcher or stream needs.
    pub fn scratch_needed(&self) -> usize {
        approx::scratch_len(self.exact.compiled.header.bits as usize, self.max_edits)
    }

    /// A matcher for whole texts.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn matcher<'r>(&'r self, scratch: &'r mut [u64]) -> Result<ApproxMatcher<'r, H>, Error> {
        let searcher = Searcher {
            program: self.exact.compiled.program(),
            engine: engine::WITH_EDITS,
            scratch: lend(scratch, self.scratch_needed())?,
        };
        Ok(ApproxMatcher::new(searcher, self.max_edits))
    }

    /// A matcher for a text that arrives in pieces.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn stream<'r>(&'r self, scratch: &'r mut [u64]) -> Result<Stream<'r, H>, Error> {
        let scratch = lend(scratch, self.scratch_needed())?;
        let budget = approx::budget(self.max_edits);
        Ok(Stream::new(
            self.exact.compiled.program(),
            engine::WITH_EDITS,
            budget,
            scratch,
        ))
    }
}

impl<H: ?Sized> Clone for ApproxRegex<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for ApproxRegex<'_, H> {}

impl<H: ?Sized> fmt::Debug for ApproxRegex<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxRegex")
            .field("max_edits", &self.max_edits)
            .finish_non_exhaustive()
    }
}

/// An [`ApproxRegex`] with the scratch to search in; see its example. Each search is
/// linear in the text.
pub struct ApproxMatcher<'r, H: ?Sized = str> {
    pub(super) searcher: Searcher<'r>,
    budget: usize,
    haystack: PhantomData<fn(&H)>,
}

impl<'r, H: Haystack + ?Sized> ApproxMatcher<'r, H> {
    pub(super) fn new(searcher: Searcher<'r>, max_edits: usize) -> Self {
        Self {
            searcher,
            budget: approx::budget(max_edits),
            haystack: PhantomData,
        }
    }

    fn text<'h>(&self, haystack: &'h H) -> Text<'h> {
        haystack.text(self.searcher.program.header.alphabet)
    }

    /// Whether any part of `haystack` matches within the edits allowed.
    pub fn is_match(&mut self, haystack: &H) -> bool {
        let text = self.text(haystack);
        search::is_match(&mut self.searcher, text, self.budget)
    }

    /// The fewest edits that make the whole of `haystack` match, if that many are allowed.
    pub fn distance(&mut self, haystack: &H) -> Option<usize> {
        let text = self.text(haystack);
        search::union::cost_of(&mut self.searcher, text, 0..text.len(), self.budget)
    }

    /// The cheapest match; of those the leftmost, and of those the longest.
    pub fn find_best<'h>(&mut self, haystack: &'h H) -> Option<Match<'h, H>> {
        let text = self.text(haystack);
        search::find_best(&mut self.searcher, text, self.budget)
            .map(|span| Match::new(haystack, span))
    }

    /// The first match of [`find_iter`](Self::find_iter).
    pub fn find<'h>(&mut self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), among the matches that start at `start` or later. The text
    /// before it is still context: for assertions, and for telling a trimmed copy.
    pub fn find_at<'h>(&mut self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        let text = self.text(haystack);
        search::approx_find_at(&mut self.searcher, text, start, self.budget)
            .map(|span| Match::new(haystack, span))
    }

    /// The matches from left to right, none overlapping: the exact ones, those of cost 1
    /// in the gaps between them, and so on. None is a trimmed or padded copy of a
    /// cheaper match.
    ///
    /// The whole loop makes a few passes for each cost. As with
    /// [`Matcher::find_iter`](super::Matcher::find_iter), it is quadratic at worst.
    pub fn find_iter<'s, 'h>(&'s mut self, haystack: &'h H) -> ApproxMatches<'s, 'h, H> {
        ApproxMatches {
            text: self.text(haystack),
            searcher: self.searcher.reborrow(),
            haystack,
            cursor: ApproxCursor::new(self.budget),
        }
    }
}

impl<H: ?Sized> fmt::Debug for ApproxMatcher<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxMatcher").finish_non_exhaustive()
    }
}

/// The iterator of [`ApproxMatcher::find_iter`].
pub struct ApproxMatches<'r, 'h, H: ?Sized = str> {
    searcher: Searcher<'r>,
    haystack: &'h H,
    text: Text<'h>,
    cursor: ApproxCursor,
}

impl<'h, H: Haystack + ?Sized> Iterator for ApproxMatches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(Match::new(
            self.haystack,
            self.cursor.next(&mut self.searcher, self.text)?,
        ))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for ApproxMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for ApproxMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxMatches").finish_non_exhaustive()
    }
}
