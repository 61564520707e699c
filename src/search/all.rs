//! All the matches of a text, left to right.

use super::pass::{Pass, Starts};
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
    fn peek(&self, scanner: &mut dyn Scan, text: Text<'_>, to: usize, cost: usize) -> Option<Span> {
        let found = scanner.leftmost_longest(text, self.at..to, cost)?;
        if !(self.after_match && found.end == self.at) {
            return Some(found);
        }
        let (_, next) = text.after(self.at).filter(|_| self.at < to)?;
        scanner.leftmost_longest(text, next..to, cost)
    }

    /// The next exact match.
    pub(crate) fn next(&mut self, scanner: &mut dyn Scan, text: Text<'_>) -> Option<Span> {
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

/// The matches that wait, each for the costlier ones to its left. With a budget
/// below this they all fit; otherwise the furthest are forgotten and found again.
const PENDING: usize = 16;

/// Approximate matches, cheapest first in their claim on the text: the exact ones,
/// then those of cost 1 in the gaps between, and so on.
#[derive(Clone, Debug)]
pub(crate) struct ApproxCursor {
    cursor: Cursor,
    budget: usize,
    /// The current gap holds nothing cheaper.
    floor: usize,
    /// The last of these ends the current gap.
    pending: [Span; PENDING],
    len: usize,
    /// The cost of the cheapest that has been forgotten.
    forgot: Option<usize>,
}

impl ApproxCursor {
    pub(crate) fn new(budget: usize) -> Self {
        Self {
            cursor: Cursor::default(),
            budget,
            floor: 0,
            pending: [Span::default(); PENDING],
            len: 0,
            forgot: None,
        }
    }

    pub(crate) fn next(&mut self, scanner: &mut dyn Scan, text: Text<'_>) -> Option<Span> {
        self.budget = useful_budget(scanner.header(), self.budget);
        loop {
            while let Some(found) = self.best_in_gap(scanner, text) {
                if self.len == PENDING {
                    self.forgot.get_or_insert(self.pending[0].cost);
                    self.pending.copy_within(1.., 0);
                    self.len -= 1;
                }
                self.pending[self.len] = found;
                (self.len, self.floor) = (self.len + 1, found.cost + 1);
            }
            self.floor = self.budget + 1;
            self.len = self.len.checked_sub(1)?;
            let found = self.pending[self.len];
            self.floor = self.forgot.take_if(|_| self.len == 0).unwrap_or(found.cost);
            let is_copy = is_copy(scanner, text, found);
            self.cursor.at = found.end;
            self.cursor.after_match = !is_copy || found.start == found.end;
            if !is_copy {
                return Some(found);
            }
        }
    }

    fn best_in_gap(&self, scanner: &mut dyn Scan, text: Text<'_>) -> Option<Span> {
        let next_match = self.pending[..self.len].last().map(|next| next.start);
        let (from, to) = (self.cursor.at, next_match.unwrap_or(text.len()));
        let mut cost = self.floor;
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
            if cost < self.budget {
                let pass = Pass::forward(from..to, self.budget, Starts::ANYWHERE).until_cost(cost);
                cost = cost.max(scanner.scan(text, &pass).cheapest()?);
            }
        }
        None
    }
}

/// Whether a match that lies in a gap is still a copy of a cheaper one: of an empty
/// one at its edge, or of one that lost its place to an overlapping match.
fn is_copy(scanner: &mut dyn Scan, text: Text<'_>, found: Span) -> bool {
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
    let pass = Pass::forward(from..to, cheaper, Starts::Within(found.start - from));
    scanner.scan(text, &pass).last() >= Some(found.end)
}
