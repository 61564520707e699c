//! Each answer, by its definition, from the costs of all spans.

use std::cmp::Reverse;

#[derive(Clone, Copy, Eq, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
    pub cost: usize,
}

impl std::fmt::Debug for Span {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}..{} at {}", self.start, self.end, self.cost)
    }
}

/// The spans of a text that are within a budget. Positions count symbols.
pub struct Costs {
    /// By their starts.
    spans: Vec<Span>,
    len: usize,
}

/// A stretch that no match has claimed, and whether a match touches each of its ends.
#[derive(Clone, Copy)]
struct Gap {
    from: usize,
    to: usize,
    after_match: bool,
    before_match: bool,
}

impl Costs {
    /// Takes the ends, with their costs, of the spans from each position.
    pub(super) fn new(rows: Vec<Vec<(usize, usize)>>) -> Self {
        let spans = rows.iter().enumerate().flat_map(|(start, row)| {
            row.iter()
                .map(move |&(end, cost)| Span { start, end, cost })
        });
        Self {
            spans: spans.collect(),
            len: rows.len() - 1,
        }
    }

    pub fn within(&self, budget: usize) -> Self {
        let spans = self.spans.iter().filter(|span| span.cost <= budget);
        Self {
            spans: spans.copied().collect(),
            len: self.len,
        }
    }

    /// The spans that start from `first` to `last`.
    pub fn starting(&self, first: usize, last: usize) -> impl Iterator<Item = Span> {
        let skipped = self.spans.partition_point(|span| span.start < first);
        self.spans[skipped..]
            .iter()
            .copied()
            .take_while(move |span| span.start <= last)
    }

    pub fn cost(&self, start: usize, end: usize) -> Option<usize> {
        Some(
            self.starting(start, start)
                .find(|span| span.end == end)?
                .cost,
        )
    }

    pub fn distance(&self) -> Option<usize> {
        self.cost(0, self.len)
    }

    pub fn best_from(&self, start: usize) -> Option<Span> {
        best(self.starting(start, self.len))
    }

    /// Each position where a span ends, with the lowest cost of those.
    pub fn ends(&self) -> Vec<(usize, usize)> {
        let mut ends: Vec<_> = self
            .spans
            .iter()
            .map(|span| (span.end, span.cost))
            .collect();
        ends.sort_unstable();
        ends.dedup_by_key(|&mut (end, _)| end);
        ends
    }

    /// The best match claims its span, and the gaps on both sides are filled likewise.
    pub fn all(&self) -> Vec<Span> {
        let mut found = Vec::new();
        self.fill(
            Gap {
                from: 0,
                to: self.len,
                after_match: false,
                before_match: false,
            },
            &mut found,
        );
        found
    }

    fn fill(&self, mut gap: Gap, found: &mut Vec<Span>) {
        while let Some(claim) = self.best_in(gap) {
            self.fill(
                Gap {
                    to: claim.start,
                    before_match: true,
                    ..gap
                },
                found,
            );
            let is_copy = self.is_copy(claim);
            found.extend((!is_copy).then_some(claim));
            (gap.from, gap.after_match) = (claim.end, !is_copy || claim.start == claim.end);
        }
    }

    fn best_in(&self, gap: Gap) -> Option<Span> {
        // Only an empty span can end where the gap starts, or start where it ends.
        best(self.starting(gap.from, gap.to).filter(|span| {
            span.end <= gap.to
                && !(gap.after_match && span.end == gap.from)
                && !(gap.before_match && span.start == gap.to)
        }))
    }

    fn is_copy(&self, claim: Span) -> bool {
        let is_cheaper = |at| self.cost(at, at).is_some_and(|cost| cost < claim.cost);
        let mut nearby = self.starting(claim.start.saturating_sub(claim.cost), claim.start);
        is_cheaper(claim.start)
            || is_cheaper(claim.end)
            || nearby.any(|span| {
                span.cost < claim.cost && (claim.end..=claim.end + claim.cost).contains(&span.end)
            })
    }
}

/// Cheapest, then leftmost, then longest.
fn best(spans: impl Iterator<Item = Span>) -> Option<Span> {
    spans.min_by_key(|span| (span.cost, span.start, Reverse(span.end)))
}
