//! Takes the general engine past every end of a match, and past little else.

use core::ops::Range;

use super::{Lookahead, Search};
use crate::engine::limited::{Column, Price};
use crate::util::text::Text;

/// Tells where matches may start.
pub(crate) trait Candidates {
    /// The next window, such that no match starts between `request.from` and it. Each call's
    /// `from` is past the window of the call before.
    fn next(&mut self, text: Text<'_>, request: Request) -> Option<Window>;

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

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "filters read it"))]
pub(crate) struct Request {
    pub(crate) from: usize,
    /// A window that begins before this has to be open.
    pub(crate) unread: usize,
    /// Whether a match matters even if a better one overlaps it.
    pub(crate) every_end: bool,
}

/// Each has at least one position.
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "filters make it"))]
pub(crate) enum Window {
    /// Matches may start at these positions.
    Open(Range<usize>),
    /// Those that start at these end at these too, and there is a lookahead for them.
    Closed(Range<usize>),
    /// A match with no edit, which overlaps and beats every other that starts before `next`.
    Exact { span: Range<usize>, next: usize },
}

/// A walk on which a match may begin anywhere, and which jumps ahead whenever none of its
/// threads began at a candidate. Its threads are in the scratch of its [`Search`].
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    column: Column,
    every_end: bool,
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
    /// One that shows the best match at every end.
    pub(crate) fn new(from: usize) -> Self {
        Self {
            every_end: true,
            ..Self::for_best(from)
        }
    }

    /// One that may leave out the matches that an exact one overlaps.
    pub(super) fn for_best(from: usize) -> Self {
        Self {
            column: Column::EMPTY,
            every_end: false,
            restart: Some(from),
            horizon: 0,
            barren: 0..0,
            began: from,
            closed_until: None,
        }
    }

    /// Forgets its threads, and goes on with the matches that start at `from` or later.
    pub(super) fn restart(&mut self, from: usize) {
        self.restart = self.restart.max(Some(from));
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
            let request = Request {
                from: earliest,
                unread: next,
                every_end: self.every_end,
            };
            let starts = match candidates.next(text, request) {
                None => {
                    self.restart = Some(usize::MAX);
                    return None;
                }
                Some(Window::Exact { span, next }) => {
                    (self.column, self.restart) = (Column::of_exact_match(span), Some(next));
                    return Some(&self.column);
                }
                Some(Window::Closed(starts)) => {
                    self.closed_until = Some(starts.end - 1);
                    starts
                }
                Some(Window::Open(starts)) => starts,
            };
            self.horizon = starts.end;
            if starts.start >= next {
                self.restart = Some(starts.start);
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
