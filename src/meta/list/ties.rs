//! Chooses among a list's hits by any rule for [`Ties`], which passes alone cannot express.
//!
//! Matches contend only where they overlap or touch, so the text is taken a *cluster* of those at
//! a time. Within one, each span in order of merit claims its place if that is still free.

use alloc::{collections::BTreeMap, vec::Vec};

use super::scan::ListScanner;
use crate::Ties;
use crate::search::{Span, all::is_copy};
use crate::util::text::Text;

/// Lower is better.
type Rank = (usize, usize, usize, usize);

impl ListScanner<'_> {
    /// The spans of the first cluster that starts at `from` or later, and where the next may start.
    fn cluster(&mut self, text: Text<'_>, from: usize) -> (Vec<Span>, usize) {
        let (mut spans, mut end) = (Vec::new(), 0);
        self.visit(text, from, text.len(), |hit, last_start| {
            end = end.max(hit.end);
            *last_start = end;
            if spans.last() != Some(&hit.span()) {
                spans.push(hit.span());
            }
        });
        (spans, text.align(end + 1))
    }

    fn rank(&mut self, text: Text<'_>, span: Span, ties: Ties) -> Rank {
        match ties {
            Ties::Shortest => (span.cost, 0, span.end, !span.start),
            Ties::Longest => (span.cost, 0, span.start, !span.end),
            Ties::FewestGaps => (
                span.cost,
                self.fewest_gaps(text, span).0,
                span.start,
                !span.end,
            ),
        }
    }

    /// The fewest insertions and deletions with which a pattern matches `span` at its cost, and
    /// the first such pattern.
    pub(crate) fn fewest_gaps(&mut self, text: Text<'_>, span: Span) -> (usize, usize) {
        let mut patterns = Vec::new();
        self.name(text, span, &mut patterns);
        let is_exact = span.cost == 0 && self.list.is_levenshtein;
        let gaps = |pattern| {
            (
                if is_exact {
                    0
                } else {
                    self.judge.gaps(pattern, text, span)
                },
                pattern,
            )
        };
        patterns.into_iter().map(gaps).min().unwrap_or_default()
    }

    fn best_of(&mut self, text: Text<'_>, spans: &[Span], ties: Ties) -> Option<Span> {
        let lowest = spans.iter().map(|span| span.cost).min()?;
        let cheapest = spans.iter().copied().filter(|span| span.cost == lowest);
        cheapest.min_by_key(|&span| self.rank(text, span, ties))
    }

    pub(crate) fn find_best(&mut self, text: Text<'_>, ties: Ties) -> Option<Span> {
        let (mut best, mut from) = (None, 0);
        loop {
            let (mut spans, next) = self.cluster(text, from);
            if spans.is_empty() {
                return best;
            }
            spans.extend(best);
            (best, from) = (self.best_of(text, &spans, ties), next);
            if best.is_some_and(|best| matches!(self.rank(text, best, ties), (0, 0, ..))) {
                return best;
            }
        }
    }

    /// The best of the matches that end first from `first_end` on.
    pub(crate) fn next_end(
        &mut self,
        text: Text<'_>,
        first_end: usize,
        ties: Ties,
    ) -> Option<Span> {
        let mut spans = Vec::<Span>::new();
        self.visit(
            text,
            self.earliest_start(text, first_end),
            text.len(),
            |hit, last_start| {
                if (first_end..=*last_start).contains(&hit.end) {
                    spans.retain(|span| span.end == hit.end);
                    spans.push(hit.span());
                    *last_start = hit.end;
                }
            },
        );
        self.best_of(text, &spans, ties)
    }
}

/// The matches from left to right, none overlapping.
pub(crate) struct TieCursor {
    ties: Ties,
    /// Where the next cluster may start.
    from: usize,
    /// The matches of the current one, the leftmost last.
    ready: Vec<Span>,
}

impl TieCursor {
    pub(crate) fn new(from: usize, ties: Ties) -> Self {
        let ready = Vec::new();
        Self { ties, from, ready }
    }

    pub(crate) fn next(&mut self, scanner: &mut ListScanner<'_>, text: Text<'_>) -> Option<Span> {
        while self.ready.is_empty() {
            let (mut spans, next) = scanner.cluster(text, self.from);
            if spans.is_empty() {
                self.from = usize::MAX;
                return None;
            }
            let mut claims = Claims::default();
            spans.sort_unstable_by_key(|span| span.cost);
            let is_empty = |span: &&Span| span.start == span.end;
            let empties: BTreeMap<_, _> = spans
                .iter()
                .filter(is_empty)
                .map(|&span| (span.start, span))
                .collect();
            for alike in spans.chunk_by(|a, b| a.cost == b.cost) {
                let mut free: Vec<Span> = alike
                    .iter()
                    .copied()
                    .filter(|&span| claims.allow(span))
                    .collect();
                free.sort_by_cached_key(|&span| scanner.rank(text, span, self.ties));
                for span in free {
                    if claims.allow(span) {
                        // An empty match at an edge makes a copy of one that it merely outranks, too.
                        let mut edges = [span.start, span.end]
                            .into_iter()
                            .filter_map(|at| empties.get(&at));
                        let mut rank = |span| scanner.rank(text, span, self.ties);
                        let is_outranked = edges.any(|&empty| rank(empty) < rank(span));
                        let shown =
                            (!is_outranked && !is_copy(scanner, text, span)).then_some(span);
                        claims.0.insert((span.start, span.end), shown);
                    }
                }
            }
            self.ready.extend(claims.0.into_values().rev().flatten());
            self.from = next;
        }
        self.ready.pop()
    }
}

/// By start and end. A copy of a cheaper match keeps its place, but is not shown.
#[derive(Default)]
struct Claims(BTreeMap<(usize, usize), Option<Span>>);

impl Claims {
    fn allow(&self, Span { start, end, .. }: Span) -> bool {
        // Claims do not overlap, so the last to start before `end` reaches the furthest.
        let before = self.0.range(..(end, 0)).next_back();
        let touches = |(&(_, its_end), shown): (&(usize, usize), &Option<Span>)| {
            its_end == start && shown.is_some()
        };
        before.is_none_or(|(&(_, its_end), _)| its_end <= start)
            && (start < end
                || !before.is_some_and(touches)
                    && self.0.range((end, 0)..(end + 1, 0)).next().is_none())
    }
}
