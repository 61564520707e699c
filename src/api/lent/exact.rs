//! Exact matching in lent memory.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{Compiled, compile, compile_word, lend, with_recipe};
use crate::engine::{self, exact};
use crate::program::Header;
use crate::search::{self, Searcher, all::Cursor};
use crate::util::text::Text;
use crate::{Error, Haystack, Match, Options, Stream};

/// A pattern for exact matching, in lent memory. Matches are leftmost, then longest.
///
/// Any number of matchers and streams can use it at once. See the
/// [module's example](crate::lent).
pub struct Regex<'m, H: ?Sized = str> {
    pub(super) compiled: Compiled<'m>,
    haystack: PhantomData<fn(&H)>,
}

impl<'m, H: Haystack + ?Sized> Regex<'m, H> {
    /// The words of memory that [`new`](Self::new) needs for this pattern.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    ///
    /// ```
    /// use tabrex::{Options, lent::Regex};
    ///
    /// let words = Regex::<str>::memory_needed("on|off", &Options::new())?;
    /// let mut memory = [0; 64];
    /// assert!(Regex::<str>::new("on|off", &Options::new(), &mut memory[..words]).is_ok());
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn memory_needed(pattern: &H::Pattern, options: &Options) -> Result<usize, Error> {
        with_recipe::<H, _>(pattern, options, |recipe| Ok(recipe.plan()?.words()))
    }

    /// Compiles `pattern` into `memory`.
    ///
    /// # Errors
    /// As [`memory_needed`](Self::memory_needed), or
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall) with that size.
    #[inline]
    pub fn new(
        pattern: &H::Pattern,
        options: &Options,
        memory: &'m mut [u64],
    ) -> Result<Self, Error> {
        let mut header = Header::blank(H::alphabet(options));
        let compile = if options.whole_word {
            compile_word
        } else {
            compile
        };
        with_recipe::<H, _>(pattern, options, |recipe| {
            compile(recipe, &mut header, memory)
        })?;
        Ok(Self {
            compiled: Compiled { header, memory },
            haystack: PhantomData,
        })
    }

    /// The words of scratch that each matcher or stream needs.
    pub fn scratch_needed(&self) -> usize {
        exact::scratch_len(self.compiled.header.words())
    }

    /// A matcher for whole texts.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn matcher<'r>(&'r self, scratch: &'r mut [u64]) -> Result<Matcher<'r, H>, Error> {
        let searcher = Searcher {
            program: self.compiled.program(),
            engine: engine::EXACT,
            scratch: lend(scratch, self.scratch_needed())?,
        };
        Ok(Matcher::new(searcher))
    }

    /// A matcher for a text that arrives in pieces.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn stream<'r>(&'r self, scratch: &'r mut [u64]) -> Result<Stream<'r, H>, Error> {
        Ok(Stream::new(
            self.compiled.program(),
            engine::EXACT,
            0,
            lend(scratch, self.scratch_needed())?,
        ))
    }
}

impl<H: ?Sized> Clone for Regex<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Regex<'_, H> {}

impl<H: ?Sized> fmt::Debug for Regex<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Regex")
            .field("words", &self.compiled.header.len())
            .finish_non_exhaustive()
    }
}

/// A [`Regex`] with the scratch to search in. Each search is linear in the text.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let (mut memory, mut scratch) = ([0; 64], [0; 1]);
/// let re = lent::Regex::<[u8]>::new("o|on|off", &Options::new(), &mut memory)?;
/// let mut matcher = re.matcher(&mut scratch)?;
/// assert!(matcher.is_match(b"go") && !matcher.is_full_match(b"go"));
/// assert_eq!(matcher.find_at(b"go off", 2).unwrap().as_bytes(), b"off");
/// assert_eq!(matcher.find_iter(b"on and off").count(), 2);
/// # Ok::<(), tabrex::Error>(())
/// ```
pub struct Matcher<'r, H: ?Sized = str> {
    pub(super) searcher: Searcher<'r>,
    haystack: PhantomData<fn(&H)>,
}

impl<'r, H: Haystack + ?Sized> Matcher<'r, H> {
    pub(super) fn new(searcher: Searcher<'r>) -> Self {
        let haystack = PhantomData;
        Self { searcher, haystack }
    }

    fn text<'h>(&self, haystack: &'h H) -> Text<'h> {
        haystack.text(self.searcher.program.header.alphabet)
    }

    /// Whether any part of `haystack` matches.
    pub fn is_match(&mut self, haystack: &H) -> bool {
        let text = self.text(haystack);
        search::is_match(&mut self.searcher, text, 0)
    }

    /// Whether the whole of `haystack` matches.
    pub fn is_full_match(&mut self, haystack: &H) -> bool {
        let text = self.text(haystack);
        search::distance(&mut self.searcher, text, 0).is_some()
    }

    /// The leftmost match and, of those, the longest.
    pub fn find<'h>(&mut self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), for matches that start at `start` or later. Assertions
    /// still see what precedes it. A `start` past the end finds nothing.
    pub fn find_at<'h>(&mut self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        let text = self.text(haystack);
        search::find_at(&mut self.searcher, text, start).map(|span| Match::new(haystack, span))
    }

    /// The matches from left to right, none overlapping. An empty match never touches
    /// the match before it.
    ///
    /// The whole loop is quadratic at worst, when each match has to look far past its
    /// end, as `a|a.*b` does in a text of `a`.
    pub fn find_iter<'s, 'h>(&'s mut self, haystack: &'h H) -> Matches<'s, 'h, H> {
        Matches {
            text: self.text(haystack),
            searcher: self.searcher.reborrow(),
            haystack,
            cursor: Cursor::default(),
        }
    }
}

impl<H: ?Sized> fmt::Debug for Matcher<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").finish_non_exhaustive()
    }
}

/// The iterator of [`Matcher::find_iter`].
pub struct Matches<'r, 'h, H: ?Sized = str> {
    searcher: Searcher<'r>,
    haystack: &'h H,
    text: Text<'h>,
    cursor: Cursor,
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(Match::new(
            self.haystack,
            self.cursor.next(&mut self.searcher, self.text)?,
        ))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for Matches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
