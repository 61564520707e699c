//! The cost of the cheapest match at each position where one ends.

use alloc::vec::Vec;
use core::ops::Range;

/// No match ends here.
const NONE: u8 = u8::MAX;
/// Ends further apart than this start a new run, which takes as many bytes.
const MOST_GAP: usize = 16;

/// At most a byte for each position. Costs are below 255.
#[derive(Default)]
pub(crate) struct EndCosts {
    /// The first position of each run, and where its costs start.
    runs: Vec<(usize, usize)>,
    costs: Vec<u8>,
    /// The position after the last that has a cost.
    next: usize,
}

impl EndCosts {
    pub(crate) fn clear(&mut self) {
        self.next = 0;
        self.runs.clear();
        self.costs.clear();
        self.runs.shrink_to(1 << 10);
        self.costs.shrink_to(1 << 14);
    }

    /// Ends come in order. One that comes again, as windows overlap, keeps its first cost.
    #[inline(never)]
    pub(super) fn note(&mut self, at: usize, cost: usize) {
        let Some(gap) = at.checked_sub(self.next) else {
            return;
        };
        if gap > MOST_GAP || self.runs.is_empty() {
            self.runs.push((at, self.costs.len()));
        } else {
            self.costs.resize(self.costs.len() + gap, NONE);
        }
        debug_assert!(cost < usize::from(NONE));
        self.costs.push(cost as u8);
        self.next = at + 1;
    }

    /// The ends within `range`, in order, each with its cost.
    #[inline]
    pub(crate) fn within(&self, range: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
        let Range { start, end } = range;
        let first = self
            .runs
            .partition_point(|run| run.0 <= start)
            .saturating_sub(1);
        let runs = (first..self.runs.len()).take_while(move |&run| self.runs[run].0 < end);
        let costs = runs.flat_map(move |run| {
            let (at, index) = self.runs[run];
            let costs = &self.costs[index
                ..self
                    .runs
                    .get(run + 1)
                    .map_or(self.costs.len(), |next| next.1)];
            let (skipped, len) = (start.saturating_sub(at), costs.len().min(end - at));
            (at + skipped..).zip(costs.get(skipped..len).unwrap_or_default())
        });
        costs.filter_map(|(at, &cost)| (cost != NONE).then_some((at, cost.into())))
    }
}
