//! Takes the general engine past every end of a match, and past little else.

use core::ops::Range;

use super::{Lookahead, Search};
use crate::engine::limited::{Column, Price};
use crate::util::text::Text;

/// Tells where matches may start.
pub(crate) trait Candidates {
    /// The next window, such that no match starts between `from` and it. Each call's `from` is
    /// past the starts of the call before. A window that begins before `unread` is not closed.
    fn next(&mut self, text: Text<'_>, from: usize, unread: usize) -> Option<Window>;

    /// A position before which no match starts, from `from` on, if that is cheap to tell.
    fn barren_until(&mut self, _text: Text<'_>, from: usize) -> usize {
        from
    }

    /// That of a closed window so far. It holds for the matches that start where the first call
    /// did, or later.
    fn lookahead(&self) -> Option<Lookahead<'_>> {
        None
    }
}

#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "filters need a heap")
)]
pub(crate) struct Window {
    /// At least one position.
    pub(crate) starts: Range<usize>,
    /// Whether each match that starts in it ends in it too.
    pub(crate) is_closed: bool,
}

/// A walk on which a match may begin anywhere, and which jumps ahead whenever none of its
/// threads began at a candidate. Its threads are in the scratch of its [`Search`].
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    column: Column,
    /// Where to begin afresh, if not to go on from the column.
    restart: Option<usize>,
    /// Every candidate before this has been walked from, or is about to be.
    horizon: usize,
    /// No thread need begin here.
    barren: Range<usize>,
    /// Where it last began afresh.
    pub(super) began: usize,
    /// If it has just done so in a closed window, the last position of that.
    pub(super) closed_until: Option<usize>,
}

impl Sweep {
    pub(crate) fn new(from: usize) -> Self {
        Self {
            column: Column::EMPTY,
            restart: Some(from),
            horizon: 0,
            barren: 0..0,
            began: from,
            closed_until: None,
        }
    }

    /// Forgets its threads, and goes on with the matches that start at `from` or later.
    pub(super) fn restart(&mut self, from: usize) {
        self.restart = Some(from);
    }

    fn is_barren(&mut self, search: &mut Search<'_>, at: usize) -> bool {
        if let Some(candidates) = &mut search.candidates
            && !self.barren.contains(&at)
        {
            self.barren = at..candidates.barren_until(search.text, at);
        }
        self.barren.contains(&at)
    }

    pub(super) fn advance(&mut self, search: &mut Search<'_>, ceiling: Price) -> Option<&Column> {
        let text = search.text;
        let next = match self.restart {
            Some(from) => from,
            None => text.after(self.column.arrival.at)?.1,
        };
        let earliest = self.restart.unwrap_or(self.column.oldest.min(next));
        self.closed_until = None;
        if earliest > text.len() {
            return None;
        }
        if let Some(candidates) = &mut search.candidates
            && earliest >= self.horizon
        {
            let Some(Window { starts, is_closed }) = candidates.next(text, earliest, next) else {
                self.restart = Some(usize::MAX);
                return None;
            };
            self.horizon = starts.end;
            if starts.start >= next {
                self.restart = Some(starts.start);
                self.closed_until = is_closed.then_some(starts.end - 1);
            }
        }
        match self.restart.take() {
            Some(from) => (self.column, self.began) = (search.begin(from, ceiling), from),
            None if self.is_barren(search, next) => {
                search.read_on(&mut self.column, self.barren.end - 1, ceiling)
            }
            None => _ = search.read(&mut self.column, usize::MAX, ceiling),
        }
        // So it never jumps while a thread that began in a match lives, and a restart just after
        // one skips no less than going on would.
        if self.column.accepted.is_some() {
            self.horizon = self.horizon.max(self.column.arrival.at + 1);
        }
        Some(&self.column)
    }
}
