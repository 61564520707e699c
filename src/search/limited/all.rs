//! All the matches of a text, left to right: the best claims its span, and the gaps on both
//! sides are filled likewise.
//!
//! Matches contend only where they overlap or touch, so the text is taken a *cluster* of those
//! at a time. The sweep shows one match for each end. Any other with that end lies inside the
//! one shown, or else holds it and is worse, and so is never claimed.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::Range;

use super::{ANY_COST, Found, Search, Sweep};
use crate::engine::limited::{Column, Price};
use crate::search::Span;
use crate::search::pending::Pending;
use crate::util::edit::Ties;

/// How far a search may look past the end of its match before it is worth taking all the matches
/// of that price at once.
#[cfg(feature = "alloc")]
const MOST_OVERSHOOT: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct LimitedCursor {
    sweep: Sweep,
    /// Matches that start before this are left out, but may have copies.
    origin: usize,
    /// Where the current gap starts.
    at: usize,
    /// An empty match may not touch the match before it.
    after_match: bool,
    cluster_end: Option<usize>,
    /// The current cluster holds nothing cheaper.
    least_cost: usize,
    /// The current gap holds nothing cheaper.
    floor: Price,
    /// The leftmost of these ends the current gap.
    pending: Pending<Found>,
}

/// A stretch that no match has claimed.
#[derive(Clone, Copy)]
struct Gap {
    from: usize,
    to: usize,
    /// Matches start before this: an empty one may not touch the match after it either.
    starts_end: usize,
    after_match: bool,
}

impl Gap {
    fn starting_in(self, starts: Range<usize>) -> Self {
        Self {
            from: starts.start,
            starts_end: starts.end,
            after_match: self.after_match && starts.start == self.from,
            ..self
        }
    }

    /// The best match that ends at `column`, unless it is an empty one that is barred.
    fn found_at(&self, column: &Column) -> Option<Found> {
        Found::at(column).filter(|found| !(self.after_match && found.end == self.from))
    }
}

impl LimitedCursor {
    pub(crate) fn new(from: usize) -> Self {
        Self {
            sweep: Sweep::for_best(from),
            origin: from,
            at: from,
            after_match: false,
            cluster_end: None,
            least_cost: 0,
            floor: Price::FREE,
            pending: Pending::default(),
        }
    }

    /// One that may allocate, and so reads the text only a few times for each price.
    #[cfg(feature = "alloc")]
    pub(crate) fn with_heap(from: usize) -> Self {
        Self {
            pending: Pending::with_heap(),
            ..Self::new(from)
        }
    }

    pub(crate) fn next(&mut self, search: &mut Search<'_>) -> Option<Span> {
        loop {
            let cluster_end = match self.cluster_end {
                Some(end) => end,
                None => self.next_cluster(search)?,
            };
            while self.claim_in_gap(search, cluster_end) {}
            let Some((found, best_after)) = self.pending.pop() else {
                let after = search.text.after(cluster_end);
                self.sweep
                    .restart(after.map_or(usize::MAX, |(_, next)| next));
                self.cluster_end = None;
                continue;
            };
            self.floor = best_after.price;
            let is_copy = self.is_copy(search, found);
            (self.at, self.after_match) = (found.end, !is_copy || found.start == found.end);
            if !is_copy {
                return Some(found.span());
            }
        }
    }

    /// The gap before the best match holds only worse ones.
    fn claim(&mut self, best: Found) {
        self.pending.push(best);
        self.floor = best.price.next();
    }

    /// Finds a cluster, and returns where it ends. A closed window serves as one.
    fn next_cluster(&mut self, search: &mut Search<'_>) -> Option<usize> {
        let (ties, mut best) = (search.ties(), None);
        let (mut start, mut end) = (usize::MAX, 0);
        while let Some(column) = self.sweep.advance(search, Price::within(ANY_COST)) {
            if let Some(found) = Found::at(column) {
                (start, end) = (start.min(found.start), found.end);
                best = Some(found.better(best, ties));
            }
            let is_over = best.is_some() && column.oldest > end;
            if let Some(end) = self.sweep.closed_until {
                let starts = self.sweep.began..end + 1;
                let least_cost = search.lookahead(&starts).map(|it| it.least_cost(&starts));
                (self.least_cost, self.floor) = (least_cost.unwrap_or(0).into(), Price::FREE);
                return self.enter(starts.start, end);
            } else if is_over {
                break;
            }
        }
        self.least_cost = best?.price.cost();
        self.claim(best?);
        // A match that holds a better one can be claimed after all, if that one is empty.
        let may_be_empty = search.walk.program.header.shortest == 0;
        self.enter(
            if may_be_empty {
                self.sweep.began
            } else {
                start
            },
            end,
        )
    }

    fn enter(&mut self, start: usize, end: usize) -> Option<usize> {
        (self.at, self.after_match, self.cluster_end) = (start, false, Some(end));
        self.cluster_end
    }

    /// Claims the best match of the current gap, and returns whether there was one.
    fn claim_in_gap(&mut self, search: &mut Search<'_>, cluster_end: usize) -> bool {
        let next_match = self.pending.leftmost().map(|next| next.start);
        let gap = Gap {
            from: self.at,
            to: next_match.unwrap_or(cluster_end),
            starts_end: next_match.unwrap_or(cluster_end + 1),
            after_match: self.after_match,
        };
        let shortest = search.walk.program.header.shortest as usize;
        if gap.from >= gap.starts_end || gap.to - gap.from < shortest {
            return false;
        }
        let starts = gap.from..gap.starts_end.min(gap.to - shortest + 1);
        let Some(lookahead) = search.lookahead(&starts) else {
            return self.claim_within(search, gap, ANY_COST);
        };
        // Few threads can afford a low ceiling, so it starts at the lowest that may do.
        let (mut cost, most_cost) = (lookahead.least_cost(&starts), lookahead.most_cost);
        let mut rise = 1;
        while cost <= most_cost {
            let affordable =
                (search.lookahead(&starts)).and_then(|it| it.affordable(&starts, cost));
            let narrowed = affordable.map(|starts| gap.starting_in(starts));
            if narrowed.is_some_and(|gap| self.claim_within(search, gap, cost.into())) {
                return true;
            }
            cost = cost.saturating_add(rise).min(most_cost).max(cost + 1);
            rise = rise.saturating_mul(2);
        }
        false
    }

    /// Claims the best match of a gap, if that costs at most `most_cost`.
    fn claim_within(&mut self, search: &mut Search<'_>, gap: Gap, most_cost: u64) -> bool {
        let (ties, mut best) = (search.ties(), None::<Found>);
        let mut ceiling = Price::within(most_cost);
        let mut column = search.begin(gap.from, ceiling);
        loop {
            if let Some(found) = gap.found_at(&column) {
                (best, ceiling) = (Some(found.better(best, ties)), found.price);
            }
            let cheapest = best.filter(|best| best.price <= self.floor);
            if column.arrival.at >= gap.to
                || column.arrival.at >= gap.starts_end && !column.is_alive()
                || cheapest.is_some_and(|it| it.is_settled(&column, ties))
            {
                return best.map(|best| self.claim(best)).is_some();
            }
            #[cfg(feature = "alloc")]
            if let Some(Found { end, price, .. }) = cheapest
                && column.arrival.at > end + MOST_OVERSHOOT
                && self.pending.has_heap()
            {
                let all = leftmost_longest_matches(search, gap, price);
                all.into_iter()
                    .rev()
                    .for_each(|found| self.pending.push(found));
                return true;
            }
            if column.arrival.at + 1 >= gap.starts_end {
                search.read_on(&mut column, gap.to, ceiling);
            } else {
                search.read(&mut column, gap.starts_end, ceiling);
            }
        }
    }

    /// Whether a match that lies in a gap is still a copy of another: of a better empty one at its
    /// edge, or of a cheaper one that reaches at most its cost in symbols past each of its ends.
    fn is_copy(&self, search: &mut Search<'_>, found: Found) -> bool {
        let cost = found.price.cost();
        if is_beside_better_empty_match(search, found) {
            return true;
        }
        // Such a match is in this cluster, unless it starts before the origin.
        let from = search.text.skip(found.start, cost, true);
        if from >= self.origin {
            return cost > self.least_cost && is_inside_cheaper_match(search, found, from);
        }
        let filters = search.candidates.take();
        let is_copy = is_inside_cheaper_match(search, found, from);
        search.candidates = filters;
        is_copy
    }
}

/// The successive leftmost-longest matches of the lowest `price` in a gap, in one pass.
///
/// Each stays open to doubt: a match that starts no later takes its place, and that of all after
/// it. So the threads that began inside it can go. One that began after it gives way only to an
/// older thread, which either takes its place in that way, or fails where it would have.
#[cfg(feature = "alloc")]
fn leftmost_longest_matches(search: &mut Search<'_>, gap: Gap, price: Price) -> Vec<Found> {
    let mut column = search.begin(gap.from, price);
    let mut all = Vec::from_iter(gap.found_at(&column));
    while column.arrival.at < gap.to {
        let mut before = column;
        search.read(&mut column, gap.starts_end, price);
        let Some(found) = Found::at(&column) else {
            continue;
        };
        if found.start < found.end {
            search.walk.drop_later_than(&mut before, found.start);
            column = before;
            search.read(&mut column, gap.starts_end, price);
        }
        all.truncate(all.partition_point(|earlier| earlier.start < found.start));
        all.push(found);
    }
    all
}

fn is_beside_better_empty_match(search: &mut Search<'_>, found: Found) -> bool {
    if search.walk.program.header.shortest > 0 || found.start == found.end {
        return false;
    }
    let wins_ties = search.ties() == Ties::Shortest;
    [found.start, found.end].into_iter().any(|at| {
        let empty = search.begin(at, found.price).accepted;
        empty.is_some_and(|empty| empty.price < found.price || wins_ties)
    })
}

/// The cheaper one starts at `from` or later.
fn is_inside_cheaper_match(search: &mut Search<'_>, found: Found, from: usize) -> bool {
    let (cost, text) = (found.price.cost(), search.text);
    let Some(cheaper) = cost.checked_sub(1) else {
        return false;
    };
    let ceiling = Price::within(cheaper as u64);
    let to = text.skip(found.end, cost, false);
    let is_over = |column: &Column| {
        column.arrival.at >= to || !column.is_alive() && column.arrival.at >= found.start
    };
    let mut column = search.begin(from, ceiling);
    loop {
        if column.accepted.is_some() && column.arrival.at >= found.end {
            return true;
        } else if is_over(&column) {
            return false;
        }
        search.read(&mut column, found.start + 1, ceiling);
    }
}
