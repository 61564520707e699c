//! A pass over the union of patterns that were compiled apart, from a pass over each.

use core::{cmp::Reverse, ops::Range};

use super::pass::{Ends, Pass, Starts};
use super::{Scan, Span};
use crate::util::look::Looks;
use crate::util::text::Text;

/// How much text the members first read of a pass that may stop early.
const FIRST_STRETCH: usize = 64;

/// Makes `pass` over the union of `count` members, each of which `member` passes over.
///
/// A pass that may stop early goes by stretches that grow fourfold. Otherwise a member with no
/// match would read the rest of the text for each match of another.
pub(crate) fn scan(
    count: usize,
    text: Text<'_>,
    pass: &Pass,
    member: &mut dyn FnMut(usize, &Pass) -> Ends,
) -> Ends {
    let mut pass = *pass;
    if pass.starts == Starts::UntilFirstEnd {
        pass.starts = Starts::ANYWHERE;
        match scan(count, text, &pass.until_cost(pass.budget), member).last() {
            Some(first) => pass.starts = Starts::Within(first.abs_diff(pass.from)),
            None => return Ends::NONE,
        }
    }
    let (to, mut stretch) = (pass.to, FIRST_STRETCH);
    loop {
        if pass.stop_below > 0 && !pass.backward {
            pass.to = text.align(pass.from.saturating_add(stretch)).min(to);
            stretch = stretch.saturating_mul(4);
        }
        let (mut ends, mut next, mut stopped) = (Ends::NONE, 0, false);
        while next < count {
            let own = member(next, &pass);
            next += 1;
            if let Some(stop) = own.last().filter(|_| own.last_cost < pass.stop_below) {
                (pass.to, stopped) = (stop, true);
                // Those before it have ends that the union never reaches.
                if ends
                    .last()
                    .is_some_and(|last| last.abs_diff(pass.from) > stop.abs_diff(pass.from))
                {
                    (ends, next) = (Ends::NONE, 0);
                    continue;
                }
            }
            ends.unite(&own, &pass);
        }
        if stopped || pass.to == to {
            return ends;
        }
    }
}

/// The cost of just this span, if that is within `budget`.
pub(crate) fn cost_of(
    scanner: &mut dyn Scan,
    text: Text<'_>,
    span: Range<usize>,
    budget: usize,
) -> Option<usize> {
    let looks = scanner.header().looks;
    // The tables would pay for insertions outside a whole word's edges.
    let allows = |edge, at| looks.allows_edge(edge, looks.satisfied_at(text, at));
    let ends = scanner.scan(text, &Pass::forward(span.clone(), budget, Starts::HERE));
    (ends.last() == Some(span.end)
        && allows(Looks::WORD_START, span.start)
        && allows(Looks::WORD_END, span.end))
    .then_some(ends.last_cost)
}

/// Whether just this span costs no more than `span.cost`.
pub(crate) fn has_span(scanner: &mut dyn Scan, text: Text<'_>, span: Span) -> bool {
    cost_of(scanner, text, span.start..span.end, span.cost).is_some()
}

/// The lowest cost of any match from `from` on, if that is within `budget`.
pub(crate) fn lowest_cost(
    scanner: &mut dyn Scan,
    text: Text<'_>,
    from: usize,
    budget: usize,
) -> Option<usize> {
    let budget = super::useful_budget(scanner.header(), budget);
    let pass = Pass::forward(from..text.len(), budget, Starts::ANYWHERE).until_cost(0);
    scanner.scan(text, &pass).cheapest()
}

impl Ends {
    /// As [`Self::note`], for ends that come in any order.
    #[inline]
    pub(crate) fn add(&mut self, at: usize, cost: usize, pass: &Pass) {
        let mut one = Self::NONE;
        one.note(at, cost);
        self.unite(&one, pass);
    }

    /// Adds the ends that `pass` found for another pattern.
    #[inline]
    pub(crate) fn unite(&mut self, other: &Self, pass: &Pass) {
        let (Some(ours), Some(theirs)) = (self.last(), other.last()) else {
            if other.last().is_some() {
                *self = *other;
            }
            return;
        };
        let far = |at: usize| at.abs_diff(pass.from);
        let first = core::cmp::min_by_key(self.first, other.first, |&at| far(at));
        let lasts = ((ours, self.last_cost), (theirs, other.last_cost));
        let (last, cost) =
            core::cmp::max_by_key(lasts.0, lasts.1, |&(at, cost)| (far(at), Reverse(cost)));
        let cheapest = self.cheapest().min(other.cheapest()).unwrap_or(cost);
        *self = Self::NONE;
        self.note(first, cheapest);
        self.note(last, cost);
    }
}
