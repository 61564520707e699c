//! A pattern that holds both of its buffers.

use core::{fmt, marker::PhantomData};

use super::{ApproxMatcher, Matcher, Regex, lend};
use crate::engine::{self, approx, exact};
use crate::program::{Header, Program};
use crate::search::Searcher;
use crate::{Error, Haystack, Match, Options, Stream};

/// A pattern that is compiled at run time into `MEMORY` words inside this value, with
/// `SCRATCH` words to search in. It borrows nothing, and needs no heap.
///
/// Choose `MEMORY`: 128 holds most patterns of a line or so. The default `SCRATCH` serves
/// exact patterns of up to 320 bits of state, and one edit up to 128 bits. If either is too
/// small, the error says which, and what would do.
///
/// ```
/// use tabrex::lent::InlineRegex;
///
/// let mut re = InlineRegex::<str, 64>::new("[0-9]+ (km|mi)")?;
/// assert_eq!(re.find("about 12 km").unwrap().as_str(), "12 km");
/// assert_eq!(re.approx_matcher(1)?.distance("12 kn"), Some(1));
///
/// let error = InlineRegex::<str, 8>::new("[0-9]+ (km|mi)").unwrap_err();
/// assert_eq!(error.buffer(), Some(tabrex::Buffer::Memory));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub struct InlineRegex<H: ?Sized, const MEMORY: usize, const SCRATCH: usize = 24> {
    header: Header,
    memory: [u64; MEMORY],
    scratch: [u64; SCRATCH],
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const MEMORY: usize, const SCRATCH: usize>
    InlineRegex<H, MEMORY, SCRATCH>
{
    /// Compiles `pattern` with the default options.
    ///
    /// # Errors
    /// As [`with_options`](Self::with_options).
    pub fn new(pattern: &H::Pattern) -> Result<Self, Error> {
        Self::with_options(pattern, &Options::new())
    }

    /// Compiles `pattern`.
    ///
    /// # Errors
    /// If the pattern is malformed or passes a limit of `options`, or
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall) for the [`Error::buffer`] that is.
    pub fn with_options(pattern: &H::Pattern, options: &Options) -> Result<Self, Error> {
        let (mut memory, mut scratch) = ([0; MEMORY], [0; SCRATCH]);
        let header = Regex::<H>::new(pattern, options, &mut memory)?
            .compiled
            .header;
        lend(&mut scratch, exact::scratch_len(header.words()))?;
        Ok(Self {
            header,
            memory,
            scratch,
            haystack: PhantomData,
        })
    }

    fn parts(&mut self) -> (Program<'_>, &mut [u64]) {
        let program = Program {
            header: &self.header,
            memory: &self.memory,
        };
        (program, &mut self.scratch)
    }

    /// A matcher, which has the other searches, such as [`find_iter`](Matcher::find_iter).
    pub fn matcher(&mut self) -> Matcher<'_, H> {
        let (program, scratch) = self.parts();
        Matcher::new(Searcher {
            program,
            engine: engine::EXACT,
            scratch,
        })
    }

    /// Whether any part of `haystack` matches.
    pub fn is_match(&mut self, haystack: &H) -> bool {
        self.matcher().is_match(haystack)
    }

    /// The leftmost match and, of those, the longest.
    pub fn find<'h>(&mut self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.matcher().find(haystack)
    }

    /// A matcher for a text that arrives in pieces.
    pub fn stream(&mut self) -> Stream<'_, H> {
        let (program, scratch) = self.parts();
        Stream::new(program, engine::EXACT, 0, scratch)
    }

    fn approx_searcher(&mut self, max_edits: usize) -> Result<Searcher<'_>, Error> {
        let (program, scratch) = self.parts();
        let needed = approx::scratch_len(program.header.bits as usize, max_edits);
        Ok(Searcher {
            program,
            engine: engine::WITH_EDITS,
            scratch: lend(scratch, needed)?,
        })
    }

    /// A matcher that allows at most `max_edits` edits.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the `SCRATCH` that would do.
    pub fn approx_matcher(&mut self, max_edits: usize) -> Result<ApproxMatcher<'_, H>, Error> {
        Ok(ApproxMatcher::new(
            self.approx_searcher(max_edits)?,
            max_edits,
        ))
    }

    /// A stream that allows at most `max_edits` edits.
    ///
    /// # Errors
    /// As [`approx_matcher`](Self::approx_matcher).
    pub fn approx_stream(&mut self, max_edits: usize) -> Result<Stream<'_, H>, Error> {
        let Searcher {
            program,
            engine,
            scratch,
        } = self.approx_searcher(max_edits)?;
        Ok(Stream::new(
            program,
            engine,
            approx::budget(max_edits),
            scratch,
        ))
    }
}

impl<H: ?Sized, const MEMORY: usize, const SCRATCH: usize> Clone
    for InlineRegex<H, MEMORY, SCRATCH>
{
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: ?Sized, const MEMORY: usize, const SCRATCH: usize> fmt::Debug
    for InlineRegex<H, MEMORY, SCRATCH>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InlineRegex")
            .field("words", &self.header.len())
            .finish_non_exhaustive()
    }
}
