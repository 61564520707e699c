//! Matching a text that arrives in pieces.

use core::{fmt, marker::PhantomData, ops::ControlFlow};

use super::haystack::Haystack;
use crate::engine::Selector;
use crate::program::{Program, limited::LimitedProgram};
use crate::search::stream::{MatchEnd, Progress};
use crate::util::text::Text;

/// A shorter chunk is read whole.
#[cfg(feature = "std")]
const LEAST_SKIPPED: usize = 512;

/// Reports every place where a match ends, in a text fed in chunks of any size.
///
/// It keeps no text, does a bounded amount of work for each symbol, and gives the same
/// answers however the text is cut. An end is reported as soon as its last symbol has
/// been fed, unless an assertion there has to see the next symbol, or the
/// [`finish`](Self::finish). In UTF-8, a byte outside any valid character is one U+FFFD.
///
/// `S` is its scratch: lent, or a `Vec` for a pattern that owns its memory.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let (mut memory, mut scratch) = ([0; 64], [0; 1]);
/// let re = lent::Regex::<[u8]>::new("ab+c", &Options::new(), &mut memory)?;
/// let mut stream = re.stream(&mut scratch)?;
/// let mut last_end = None;
/// stream.feed(b"ab", |end| last_end = Some(end.offset));
/// stream.feed(b"bc", |end| last_end = Some(end.offset));
/// assert_eq!(last_end, Some(4));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub struct Stream<'r, H: ?Sized = str, S = &'r mut [u64]> {
    progress: Progress<'r>,
    scratch: S,
    /// A long list's plain strings, which `progress` leaves out.
    #[cfg(feature = "std")]
    list: Option<alloc::boxed::Box<super::owned::ListStream>>,
    /// An owning pattern with edits, whose scans tell what can be skipped.
    #[cfg(feature = "std")]
    scanned: Option<&'r super::owned::shared::Shared>,
    haystack: PhantomData<fn(&H)>,
}

impl<'r, H: Haystack + ?Sized, S: AsMut<[u64]>> Stream<'r, H, S> {
    pub(crate) fn new(program: Program<'r>, engine: Selector, budget: usize, scratch: S) -> Self {
        Self::from_progress(Progress::new(program, engine, budget), scratch)
    }

    pub(crate) fn limited(program: LimitedProgram<'r>, scratch: S) -> Self {
        Self::from_progress(Progress::limited(program), scratch)
    }

    fn from_progress(progress: Progress<'r>, scratch: S) -> Self {
        Self {
            progress,
            scratch,
            #[cfg(feature = "std")]
            list: None,
            #[cfg(feature = "std")]
            scanned: None,
            haystack: PhantomData,
        }
    }

    #[cfg(feature = "std")]
    pub(crate) fn with_list(
        self,
        list: Option<alloc::boxed::Box<super::owned::ListStream>>,
    ) -> Self {
        Self { list, ..self }
    }

    #[cfg(feature = "std")]
    pub(super) fn with_scans(self, scanned: Option<&'r super::owned::shared::Shared>) -> Self {
        Self { scanned, ..self }
    }

    #[cfg(small_target)]
    #[inline(always)]
    fn has_list(&self) -> bool {
        #[cfg(feature = "std")]
        return self.list.is_some();
        #[cfg(not(feature = "std"))]
        false
    }

    /// No chunk means the end of the text.
    #[inline(always)]
    fn read(&mut self, chunk: Option<Text<'_>>, on_end: &mut dyn FnMut(MatchEnd)) {
        let (progress, scratch) = (&mut self.progress, self.scratch.as_mut());
        #[cfg(feature = "std")]
        if let Some(list) = &mut self.list {
            return list.feed(
                chunk,
                &mut |piece, on_end| progress.feed(scratch, piece, on_end),
                on_end,
            );
        }
        #[cfg(feature = "std")]
        if let Some((shared, chunk)) = self.scanned.zip(chunk)
            && chunk.len() >= LEAST_SKIPPED
        {
            return shared.feed_needed_parts(progress, scratch, chunk, on_end);
        }
        progress.feed(scratch, chunk, on_end);
    }

    /// Reads the next chunk, and calls `on_end` for each end that it settles, in order.
    pub fn feed(&mut self, chunk: &[H::Unit], mut on_end: impl FnMut(MatchEnd)) {
        #[cfg(small_target)]
        if let Some(&[byte]) = H::chunk(chunk, crate::util::text::Alphabet::Bytes).bytes()
            && !self.has_list()
        {
            return (self.progress).feed_byte(self.scratch.as_mut(), byte, on_end);
        }
        let chunk = H::chunk(chunk, self.progress.alphabet());
        self.read(Some(chunk), &mut on_end);
    }

    /// As [`feed`](Self::feed), but stops once `on_end` breaks, and then gives the bytes or tokens
    /// of `chunk` that it has read. Feeding the rest goes on as if it had not stopped.
    ///
    /// It stops right after the byte or token that settles that end, which is past the match
    /// only if an assertion had to see the next symbol. Any other end that the same one settles
    /// is still reported. It reads one at a time, so `feed` is faster.
    ///
    /// ```
    /// use core::ops::ControlFlow::Break;
    /// use tabrex::{Options, lent};
    ///
    /// let (mut memory, mut scratch) = ([0; 64], [0; 1]);
    /// let re = lent::Regex::<[u8]>::new("CONNECT\r\n", &Options::new(), &mut memory)?;
    /// let chunk = b"ATD\r\nCONNECT\r\npayload";
    /// let read = re.stream(&mut scratch)?.feed_until(chunk, |_| Break(()));
    /// assert_eq!(read.break_value().map(|read| &chunk[read..]), Some(&b"payload"[..]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn feed_until(
        &mut self,
        chunk: &[H::Unit],
        mut on_end: impl FnMut(MatchEnd) -> ControlFlow<()>,
    ) -> ControlFlow<usize> {
        // An empty match at the start of the text ends before anything is read.
        let pieces = [&[][..]].into_iter().chain(chunk.chunks(1));
        pieces.enumerate().try_for_each(|(read, piece)| {
            let mut flow = ControlFlow::Continue(());
            self.feed(piece, |end| {
                if on_end(end).is_break() {
                    flow = ControlFlow::Break(read);
                }
            });
            flow
        })
    }

    /// Ends the text, reports the ends that were waiting for that, and starts a new text.
    pub fn finish(&mut self, mut on_end: impl FnMut(MatchEnd)) {
        self.read(None, &mut on_end);
        self.reset();
    }

    /// Forgets what has been fed, and starts a new text.
    pub fn reset(&mut self) {
        self.progress.reset();
        #[cfg(feature = "std")]
        self.list.iter_mut().for_each(|list| list.reset());
    }

    /// The bytes or tokens fed since the text began.
    pub fn offset(&self) -> u64 {
        self.progress.offset()
    }
}

impl<H: Haystack + ?Sized, S: AsMut<[u64]>> fmt::Debug for Stream<'_, H, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("offset", &self.offset())
            .finish_non_exhaustive()
    }
}
