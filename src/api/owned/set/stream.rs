//! A set's matcher for a text that arrives in pieces.

use alloc::vec::Vec;
use core::fmt;

use super::{Compiled, Set};
use crate::{Haystack, MatchEnd, Stream};

/// Chunks are cut to this length, which bounds the ends that wait to be sorted.
const PIECE: usize = 1 << 12;

/// Reports every place where a match of each pattern ends, as a [`Stream`] of that pattern
/// would; see [`RegexSet::stream`](super::RegexSet::stream) for an example. Offsets never fall.
///
/// For an indexed list it keeps as much text as one match can span. Each other pattern has a
/// stream of its own.
pub struct SetStream<'r, H: ?Sized = str> {
    members: Vec<(usize, Stream<'r, H, Vec<u64>>)>,
    #[cfg(feature = "std")]
    list: Option<alloc::boxed::Box<crate::api::owned::list::ListStream>>,
    offset: u64,
    /// The offset, the pattern and the cost of each end in the latest piece.
    ends: Vec<(u64, usize, usize)>,
}

impl<H: Haystack + ?Sized, R: Compiled<Haystack = H>> Set<R> {
    pub(super) fn stream(&self) -> SetStream<'_, H> {
        let members = self.members.patterns().into_iter();
        SetStream {
            members: members
                .map(|(index, regex)| (index, regex.start_stream()))
                .collect(),
            #[cfg(feature = "std")]
            list: self.union.shared().list_stream(),
            offset: 0,
            ends: Vec::new(),
        }
    }
}

impl<H: Haystack + ?Sized> SetStream<'_, H> {
    /// Reads the next chunk, and calls `on_end` with the pattern's index for each end that it settles.
    pub fn feed(&mut self, chunk: &[H::Unit], mut on_end: impl FnMut(usize, MatchEnd)) {
        for piece in chunk.chunks(PIECE).chain(chunk.is_empty().then_some(chunk)) {
            self.offset += piece.len() as u64;
            self.read(Some(piece), &mut on_end);
        }
    }

    /// Ends the text, reports the ends that were waiting for that, and starts a new text.
    pub fn finish(&mut self, mut on_end: impl FnMut(usize, MatchEnd)) {
        self.read(None, &mut on_end);
        self.reset();
    }

    /// No piece means the end of the text.
    fn read(&mut self, piece: Option<&[H::Unit]>, on_end: &mut dyn FnMut(usize, MatchEnd)) {
        let ends = &mut self.ends;
        for (pattern, stream) in &mut self.members {
            let note = |end: MatchEnd| ends.push((end.offset, *pattern, end.cost));
            match piece {
                Some(piece) => stream.feed(piece, note),
                None => stream.finish(note),
            }
        }
        #[cfg(feature = "std")]
        if let Some(list) = &mut self.list {
            let bytes =
                piece.and_then(|piece| H::chunk(piece, crate::util::text::Alphabet::Bytes).bytes());
            list.feed_named(bytes, |offset, pattern, cost| {
                ends.push((offset, pattern, cost))
            });
        }
        ends.sort_unstable();
        ends.dedup_by_key(|&mut (offset, pattern, _)| (offset, pattern));
        for (offset, pattern, cost) in ends.drain(..) {
            on_end(pattern, MatchEnd { offset, cost });
        }
    }

    /// Forgets what has been fed, and starts a new text.
    pub fn reset(&mut self) {
        self.offset = 0;
        self.members
            .iter_mut()
            .for_each(|(_, stream)| stream.reset());
        #[cfg(feature = "std")]
        self.list.iter_mut().for_each(|list| list.reset());
    }

    /// The bytes or tokens fed since the text began.
    pub fn offset(&self) -> u64 {
        self.offset
    }
}

impl<H: ?Sized> fmt::Debug for SetStream<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetStream")
            .field("offset", &self.offset)
            .finish_non_exhaustive()
    }
}
