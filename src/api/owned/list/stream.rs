//! The ends of a list's matches, in a text that arrives in pieces.

use alloc::{boxed::Box, sync::Arc, vec::Vec};

use super::{Listed, Workspace};
use crate::MatchEnd;
use crate::meta::list::stream::Tail;
use crate::util::look::Looks;
use crate::util::text::Text;

/// Chunks are cut to this length, which bounds the ends that wait to be sorted.
const PIECE: usize = 1 << 12;

/// Feeds the rest's stream a chunk, or the end of the text.
type FeedRest<'a> = dyn FnMut(Option<Text<'_>>, &mut dyn FnMut(MatchEnd)) + 'a;

pub(crate) struct ListStream {
    listed: Arc<Listed>,
    workspace: Box<Workspace>,
    tail: Tail,
    /// Offsets and costs.
    pending: Vec<(u64, usize)>,
}

impl ListStream {
    pub(in crate::api::owned) fn new(listed: &Arc<Listed>) -> Box<Self> {
        Box::new(Self {
            listed: listed.clone(),
            workspace: listed.workspace(),
            tail: Tail::default(),
            pending: Vec::new(),
        })
    }

    pub(crate) fn reset(&mut self) {
        self.tail = Tail::default();
        self.pending.clear();
    }

    fn waits(header: &crate::program::Header) -> bool {
        header.looks.meets(Looks(!Looks::NEVER.0))
    }

    /// Reports each end of each pattern of the list, in no order, and perhaps at dearer costs too.
    pub(in crate::api::owned) fn feed_named(
        &mut self,
        chunk: Option<&[u8]>,
        mut report: impl FnMut(u64, usize, usize),
    ) {
        let (list, scanner) = (
            &self.listed.list,
            &mut self.listed.scanner(&mut self.workspace),
        );
        self.tail.feed(
            scanner,
            chunk,
            Self::waits(&list.header()),
            |offset, cost, entry| {
                list.patterns(entry)
                    .for_each(|pattern| report(offset, pattern, cost));
            },
        );
    }

    /// Reports the ends of the whole union. If any pattern has an assertion, every end waits for
    /// the symbol after it, so that each comes once, at its lowest cost.
    pub(crate) fn feed(
        &mut self,
        chunk: Option<Text<'_>>,
        rest: &mut FeedRest<'_>,
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        let (bytes, header) = (chunk.and_then(Text::bytes), &self.listed.header);
        let pieces = bytes
            .into_iter()
            .flat_map(|bytes| bytes.chunks(PIECE))
            .map(Some);
        for piece in pieces.chain(bytes.is_none_or(<[u8]>::is_empty).then_some(bytes)) {
            let pending = &mut self.pending;
            let text = piece.map(|piece| Text::of_bytes(piece, header.alphabet));
            rest(text, &mut |end| pending.push((end.offset, end.cost)));
            let scanner = &mut self.listed.scanner(&mut self.workspace);
            let note = |offset, cost, _| pending.push((offset, cost));
            let settled = self.tail.feed(scanner, piece, Self::waits(header), note);
            pending.sort_unstable();
            pending.dedup_by_key(|&mut (offset, _)| offset);
            for (offset, cost) in
                pending.drain(..pending.partition_point(|&(offset, _)| offset < settled))
            {
                on_end(MatchEnd { offset, cost });
            }
        }
    }
}
