//! All that a pattern says about a text, in a form that can be compared.

use tabrex::{Haystack, Match, MatchEnd, Stream};

use crate::oracle::{Costs, Span, Text};

#[derive(Debug, PartialEq)]
pub struct Exact {
    pub is_match: bool,
    pub is_full_match: bool,
    pub find: Option<Span>,
    pub find_at: Vec<Option<Span>>,
    pub find_iter: Vec<Span>,
}

#[derive(Debug, PartialEq)]
pub struct Approx {
    pub is_match: bool,
    pub distance: Option<usize>,
    pub find_best: Option<Span>,
    pub find_iter: Vec<Span>,
}

pub fn span<H: Haystack + ?Sized>(found: Match<'_, H>) -> Span {
    Span {
        start: found.start(),
        end: found.end(),
        cost: found.cost(),
    }
}

/// Where to try `find_at`: everywhere in a short text, and past its end.
pub fn starts(len: usize) -> impl Iterator<Item = usize> {
    (1..len).step_by(len / 8 + 1).chain([len, len + 1])
}

// Macros, because the owned and lent twins share their methods' names but no trait.
macro_rules! exact_answers {
    ($re:expr, $haystack:expr) => {{
        use $crate::check::answers::{Exact, span, starts};
        let len = $crate::check::haystack::Kind::as_units($haystack).len();
        Exact {
            is_match: $re.is_match($haystack),
            is_full_match: $re.is_full_match($haystack),
            find: $re.find($haystack).map(span),
            find_at: starts(len)
                .map(|at| $re.find_at($haystack, at).map(span))
                .collect(),
            find_iter: $re.find_iter($haystack).take(len + 2).map(span).collect(),
        }
    }};
}

macro_rules! approx_answers {
    ($re:expr, $haystack:expr) => {{
        use $crate::check::answers::{Approx, span};
        let len = $crate::check::haystack::Kind::as_units($haystack).len();
        Approx {
            is_match: $re.is_match($haystack),
            distance: $re.distance($haystack),
            find_best: $re.find_best($haystack).map(span),
            find_iter: $re.find_iter($haystack).take(len + 2).map(span).collect(),
        }
    }};
}

pub(crate) use {approx_answers, exact_answers};

/// Feeds a whole text in chunks of the lengths given, and returns each end and its cost.
pub fn stream_ends<H: Haystack + ?Sized>(
    stream: &mut Stream<'_, H, impl AsMut<[u64]>>,
    units: &[H::Unit],
    mut chunk_len: impl FnMut() -> usize,
) -> Vec<(usize, usize)> {
    let (mut ends, mut fed) = (Vec::new(), 0);
    let mut note = |end: MatchEnd| ends.push((end.offset as usize, end.cost));
    while fed < units.len() {
        let len = chunk_len().min(units.len() - fed);
        stream.feed(&units[fed..fed + len], &mut note);
        fed += len;
        assert_eq!(stream.offset(), fed as u64);
    }
    stream.finish(note);
    ends
}

/// The oracle's answers, in offsets.
pub struct Expected<'t> {
    pub text: &'t Text,
    /// Only for a budget of 0.
    pub exact: Option<Exact>,
    pub approx: Approx,
    pub ends: Vec<(usize, usize)>,
}

impl<'t> Expected<'t> {
    pub fn new(text: &'t Text, costs: &Costs, budget: usize) -> Self {
        let located = |span: Span| Span {
            start: text.offsets[span.start],
            end: text.offsets[span.end],
            ..span
        };
        let all = costs.all();
        assert_promises(costs, &all);
        let best = costs.best_from(0).map(located);
        let approx = Approx {
            is_match: best.is_some(),
            distance: costs.distance(),
            find_best: best,
            find_iter: all.into_iter().map(located).collect(),
        };
        let exact = (budget == 0).then(|| Exact {
            is_match: approx.is_match,
            is_full_match: approx.distance.is_some(),
            find: best,
            find_at: starts(text.offsets[text.symbols.len()])
                .map(|offset| costs.best_from(text.position(offset)).map(located))
                .collect(),
            find_iter: approx.find_iter.clone(),
        });
        let ends = costs
            .ends()
            .into_iter()
            .map(|(end, cost)| (text.offsets[end], cost));
        Self {
            text,
            exact,
            approx,
            ends: ends.collect(),
        }
    }
}

/// What the documentation promises of `find_iter`, whatever rule picks the matches.
fn assert_promises(costs: &Costs, all: &[Span]) {
    let best_cost = costs.best_from(0).map(|best| best.cost);
    assert_eq!(
        all.iter().map(|found| found.cost).min(),
        best_cost,
        "{all:?} lacks the best cost"
    );
    for pair in all.windows(2) {
        assert!(
            pair[0].end <= pair[1].start && pair[0].end < pair[1].end,
            "{pair:?} overlap"
        );
    }
    for found in all {
        let nearby = costs.starting(found.start.saturating_sub(found.cost), found.end);
        for other in nearby.filter(|other| other.cost < found.cost) {
            let is_padded = found.start <= other.start && other.end <= found.end;
            let is_trimmed = other.start <= found.start
                && found.end <= other.end
                && other.cost + (found.start - other.start) + (other.end - found.end) <= found.cost;
            assert!(
                !is_padded && !is_trimmed,
                "{found:?} is a copy of {other:?}"
            );
        }
    }
}
