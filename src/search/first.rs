//! Leftmost-first matches: the walk finds where one starts, and the ordered threads where
//! it ends.

use core::ops::Range;

use super::pass::{Pass, Starts};
use super::{Scan, Span};
use crate::engine::ordered::{Ordered, Outcome};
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
            let outcome = if self.backlog.0 > 0 {
                let starts = from..from.saturating_add(self.backlog.0);
                self.ordered.find(text, starts, self.slots)
            } else {
                self.ask_the_walk(text, from)?
            };
            let at = (outcome.found.as_ref()).map_or(outcome.reached, |found| found.end);
            self.backlog.advance(from, at, outcome.reached);
            if let Some(found) = outcome.found {
                // Where matches are dense, the next is likely to be as near.
                let head_start = self.ordered.head_start();
                if found.start - from < head_start / 2 {
                    self.backlog.0 = self.backlog.0.max(head_start);
                }
                return Some(found);
            }
            from = at;
        }
        None
    }

    /// Whichever match is preferred, it starts where the leftmost-longest one does.
    fn ask_the_walk(&mut self, text: Text<'_>, from: usize) -> Option<Outcome> {
        let forward = Pass::forward(from..text.len(), 0, Starts::UntilFirstEnd);
        let ends = self.walk.scan(text, &forward);
        let last = ends.last()?;
        let backward = Pass::backward(from..last, 0, Starts::Within(last - ends.first));
        let range = self.walk.scan(text, &backward).last()?..last;
        let mut outcome = if ends.first == last && self.slots.is_empty() {
            Outcome {
                found: Some(range),
                reached: last,
            }
        } else {
            self.ordered.find_from(text, range, self.slots)
        };
        outcome.reached = outcome.reached.max(ends.reached);
        Some(outcome)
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
