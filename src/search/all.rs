//! All the matches of a text, left to right.

use super::pass::{Pass, Starts};
use super::pending::Pending;
use super::{Scan, Span, useful_budget};
use crate::util::text::Text;

/// Successive leftmost-longest matches of one cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cursor {
    at: usize,
    /// An empty match may not touch the match before it.
    after_match: bool,
    done: bool,
}

impl Cursor {
    #[cfg_attr(not(small_target), inline)]
    fn peek(
        &self,
        scanner: &mut (impl Scan + ?Sized),
        text: Text<'_>,
        to: usize,
        cost: usize,
    ) -> Option<Span> {
        let found = scanner.leftmost_longest(text, self.at..to, cost)?;
        if !(self.after_match && found.end == self.at) {
            return Some(found);
        }
        let (_, next) = text.after(self.at).filter(|_| self.at < to)?;
        scanner.leftmost_longest(text, next..to, cost)
    }

    /// The next exact match.
    #[cfg_attr(not(small_target), inline)]
    pub(crate) fn next(
        &mut self,
        scanner: &mut (impl Scan + ?Sized),
        text: Text<'_>,
    ) -> Option<Span> {
        let found = if self.done {
            None
        } else {
            self.peek(scanner, text, text.len(), 0)
        };
        self.done = found.is_none();
        (self.at, self.after_match) = (found?.end, true);
        found
    }
}

/// Approximate matches, cheapest first in their claim on the text: the exact ones,
/// then those of cost 1 in the gaps between, and so on.
#[derive(Clone, Debug)]
pub(crate) struct ApproxCursor {
    cursor: Cursor,
    budget: usize,
    /// The current gap holds nothing cheaper.
    floor: usize,
    /// The leftmost of these ends the current gap.
    pending: Pending<Span>,
}

impl ApproxCursor {
    pub(crate) fn new(budget: usize) -> Self {
        Self {
            cursor: Cursor::default(),
            budget,
            floor: 0,
            pending: Pending::default(),
        }
    }

    /// One that may allocate, and so never has to find a match twice.
    #[cfg(feature = "alloc")]
    pub(crate) fn with_heap(budget: usize) -> Self {
        let mut cursor = Self::new(budget);
        cursor.pending = Pending::with_heap();
        cursor
    }

    /// Leaves out the matches that start before `from`, which is not inside a symbol.
    pub(crate) fn starting_at(mut self, from: usize) -> Self {
        self.cursor.at = from;
        self
    }

    /// The rule gives a gap to its cheapest, leftmost match, and then applies to the gap on
    /// each side. This visits that tree in order, with `pending` as its stack.
    pub(crate) fn next(&mut self, scanner: &mut dyn Scan, text: Text<'_>) -> Option<Span> {
        self.budget = useful_budget(scanner.header(), self.budget);
        let is_first = self.floor == 0 && self.cursor.at == 0;
        if is_first && scanner.known_match(text, self.budget) == Some(false) {
            return None;
        }
        loop {
            // A match is the leftmost of its cost, so the gap before it holds only dearer ones.
            while let Some(found) = self.best_in_gap(scanner, text) {
                debug_assert!(
                    self.pending
                        .leftmost()
                        .is_none_or(|next| next.cost < found.cost)
                );
                self.pending.push(found);
                self.floor = found.cost + 1;
            }
            // If nothing is pending, the text is done, and this keeps later calls from searching.
            self.floor = self.budget + 1;
            // The gap after a match is part of the one that it was cheapest in.
            let (found, best_after) = self.pending.pop()?;
            self.floor = best_after.cost;
            // A copy is not reported, but keeps its place, or it would be found again.
            let is_copy = is_copy(scanner, text, found);
            self.cursor.at = found.end;
            self.cursor.after_match = !is_copy || found.start == found.end;
            if !is_copy {
                return Some(found);
            }
        }
    }

    fn best_in_gap(&self, scanner: &mut dyn Scan, text: Text<'_>) -> Option<Span> {
        let next_match = self.pending.leftmost().map(|next| next.start);
        let (from, to) = (self.cursor.at, next_match.unwrap_or(text.len()));
        let mut cost = self.floor;
        // A bound may be too low, and then each cost is tried in turn. Trying reads about a
        // match's length, so in a short gap one pass for the true cost soon does better.
        let mut tries = 1 + (to - from) / (scanner.header().shortest as usize + 64);
        while cost <= self.budget {
            // An empty match may not touch the match after it either.
            let found = self
                .cursor
                .peek(scanner, text, to, cost)
                .filter(|found| Some(found.start) != next_match);
            if found.is_some() || from == to && (self.cursor.after_match || next_match.is_some()) {
                return found;
            }
            cost += 1;
            if cost >= self.budget {
                continue;
            } else if tries > 0
                && let Some(bound) = scanner.cost_bound(text, from, from..to + 1, cost)
            {
                tries -= 1;
                cost = cost.max(bound);
            } else {
                let pass = Pass::forward(from..to, self.budget, Starts::ANYWHERE).until_cost(cost);
                cost = cost.max(scanner.scan(text, &pass).cheapest()?);
            }
        }
        None
    }
}

/// Whether a match that lies in a gap is still a copy of a cheaper one: of an empty
/// one at its edge, or of one that lost its place to an overlapping match.
pub(crate) fn is_copy(scanner: &mut dyn Scan, text: Text<'_>, found: Span) -> bool {
    let Some(cheaper) = found.cost.checked_sub(1) else {
        return false;
    };
    let may_be_empty = scanner.header().shortest as usize <= cheaper;
    let mut matches_at = |at| {
        scanner
            .scan(text, &Pass::forward(at..at, cheaper, Starts::HERE))
            .last()
            .is_some()
    };
    if may_be_empty && (matches_at(found.start) || matches_at(found.end)) {
        return true;
    }
    // Trimming a symbol costs one edit, so the original is at most `cost` longer.
    let (from, to) = (
        text.skip(found.start, found.cost, true),
        text.skip(found.end, found.cost, false),
    );
    if scanner.cost_bound(text, from, found.end..to + 1, cheaper) > Some(cheaper) {
        return false;
    }
    let pass = Pass::forward(from..to, cheaper, Starts::Within(found.start - from));
    scanner.scan(text, &pass).last() >= Some(found.end)
}
