//! One search of a window, and what becomes of the hits that an index finds in it.

use super::codes::{Run, Window};
use super::diagonals::Diagonals;
use super::{Hit, List, Wanted};
use crate::util::text::Text;

pub(super) struct Probe<'a> {
    pub(super) list: &'a List,
    pub(super) text: Text<'a>,
    pub(super) window: Window<'a>,
    pub(super) diagonals: &'a mut Diagonals,
    /// Takes a hit, and whether its cost is only a lower bound.
    pub(super) sink: &'a mut dyn FnMut(Hit, bool) -> Wanted,
    pub(super) wanted: Wanted,
}

impl<'a> Probe<'a> {
    #[inline]
    pub(super) fn between(&self, start: usize, end: usize) -> Run<'a> {
        Run::new(self.window.run.codes, start..end)
    }

    #[inline]
    pub(super) fn is_over(&self) -> bool {
        self.wanted == Wanted::Nothing
    }

    /// Passes on a span that is within the list's edits of `entry`.
    pub(super) fn report(&mut self, entry: u32, span: Run<'_>, cost: usize) {
        if span.start >= self.window.starts_end || self.is_over() {
            return;
        }
        let (start, end) = (self.window.offset(span.start), self.window.offset(span.end));
        let is_bound = self.list.is_bound(cost);
        let hit = Hit {
            start,
            end,
            cost,
            entry,
        };
        self.wanted = self.wanted.max((self.sink)(hit, is_bound));
        if self.wanted == Wanted::SameStart {
            self.window.starts_end = span.start + 1;
        }
    }
}
