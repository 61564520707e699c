//! A set's matcher for a text that arrives in pieces.

use core::{fmt, slice};

use crate::{Haystack, MatchEnd, Stream};

/// A [`Stream`] for each of `N` patterns, which tells whose match has ended; see
/// [`RegexSet`](super::RegexSet) for an example.
///
/// Ends come in the order of the bytes or tokens that settle them, and then of the patterns.
pub struct SetStream<'r, H: ?Sized, const N: usize, S = &'r mut [u64]> {
    streams: [Stream<'r, H, S>; N],
}

impl<'r, H: Haystack + ?Sized, const N: usize, S: AsMut<[u64]>> SetStream<'r, H, N, S> {
    pub(crate) fn new(streams: [Stream<'r, H, S>; N]) -> Self {
        Self { streams }
    }

    /// Reads the next chunk, and calls `on_end` with the pattern's index for each end that it settles.
    pub fn feed(&mut self, chunk: &[H::Unit], mut on_end: impl FnMut(usize, MatchEnd)) {
        // The empty chunk settles the empty matches at the start of the text.
        let start = (self.offset() == 0).then_some(&[][..]);
        for unit in start.into_iter().chain(chunk.iter().map(slice::from_ref)) {
            for (pattern, stream) in self.streams.iter_mut().enumerate() {
                stream.feed(unit, |end| on_end(pattern, end));
            }
        }
    }

    /// Ends the text, reports the ends that were waiting for that, and starts a new text.
    pub fn finish(&mut self, mut on_end: impl FnMut(usize, MatchEnd)) {
        self.feed(&[], &mut on_end);
        for (pattern, stream) in self.streams.iter_mut().enumerate() {
            stream.finish(|end| on_end(pattern, end));
        }
    }

    /// Forgets what has been fed, and starts a new text.
    pub fn reset(&mut self) {
        self.streams.iter_mut().for_each(Stream::reset);
    }

    /// The bytes or tokens fed since the text began; always 0 in a set of no patterns.
    pub fn offset(&self) -> u64 {
        self.streams.first().map_or(0, Stream::offset)
    }
}

impl<H: Haystack + ?Sized, const N: usize, S: AsMut<[u64]>> fmt::Debug for SetStream<'_, H, N, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetStream")
            .field("offset", &self.offset())
            .finish_non_exhaustive()
    }
}
