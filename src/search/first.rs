//! Leftmost-first matches: the walk finds where one starts, and the ordered threads where
//! it ends.

use core::ops::Range;

use super::pass::{Pass, Starts};
use super::{Scan, Span};
use crate::engine::ordered::Ordered;
use crate::util::text::Text;

/// How far past a match any search may have to read, to see that it has ended.
const LOOK_AHEAD: usize = 8;

/// The text that the ordered threads are to search by themselves, before the walk is asked again.
///
/// The walk knows no preference, so it follows `<.*?>` to the last `>`. The threads then cover
/// as much text as it read in vain, which keeps any series of searches linear in all.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Backlog(pub(crate) usize);

impl Backlog {
    /// Notes that the search has got from `from` to `at`, and that something read up to `reached`.
    fn advance(&mut self, from: usize, at: usize, reached: usize) {
        let left = (self.0.max(reached - from)).saturating_sub(at - from);
        self.0 = if left > LOOK_AHEAD { left } else { 0 };
    }
}

/// Everything that a leftmost-first search works with.
pub(crate) struct FirstSearch<'a> {
    pub(crate) walk: &'a mut dyn Scan,
    pub(crate) ordered: &'a mut dyn Ordered,
    pub(crate) backlog: &'a mut Backlog,
    /// Filled for each match; empty if no group is wanted.
    pub(crate) slots: &'a mut [u64],
}

impl FirstSearch<'_> {
    /// The preferred match of those that start leftmost, at `from` or later.
    pub(crate) fn find_at(&mut self, text: Text<'_>, from: usize) -> Option<Span> {
        let Range { start, end } = self.find(text, text.align(from))?;
        Some(Span {
            start,
            end,
            cost: 0,
        })
    }

    fn find(&mut self, text: Text<'_>, mut from: usize) -> Option<Range<usize>> {
        while from <= text.len() {
            if self.backlog.0 == 0 {
                // Whichever match wins, it starts where the leftmost-longest one does.
                let forward = Pass::forward(from..text.len(), 0, Starts::UntilFirstEnd);
                let ends = self.walk.scan(text, &forward);
                let (last, reached) = (ends.last()?, ends.reached);
                let backward = Pass::backward(from..last, 0, Starts::Within(last - ends.first));
                from = self.walk.scan(text, &backward).last()?;
                self.backlog.0 = reached.max(last) - from;
                if ends.first == last && self.slots.is_empty() {
                    self.backlog.advance(from, last, last);
                    return Some(from..last);
                }
            }
            let starts = from..from.saturating_add(self.backlog.0);
            let outcome = self.ordered.find(text, starts, self.slots);
            let at = (outcome.found.as_ref()).map_or(outcome.reached, |found| found.end);
            self.backlog.advance(from, at, outcome.reached);
            if outcome.found.is_some() {
                return outcome.found;
            }
            from = at;
        }
        None
    }
}

/// Successive leftmost-first matches.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FirstCursor {
    /// Past the text once there are no more.
    at: usize,
    /// An empty match may not touch the match before it.
    after_match: bool,
}

impl FirstCursor {
    pub(crate) fn next(&mut self, search: &mut FirstSearch<'_>, text: Text<'_>) -> Option<Span> {
        let mut found = search.find_at(text, self.at);
        if self.after_match && found.is_some_and(|found| found.end == self.at) {
            found = search.find_at(text, self.at + 1);
        }
        (self.at, self.after_match) = (found.map_or(usize::MAX, |found| found.end), true);
        found
    }
}
