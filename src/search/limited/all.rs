//! All the matches of a text, left to right: the best claims its span, and the gaps on both
//! sides are filled likewise.
//!
//! Matches contend only where they overlap or touch, so the text is taken a *cluster* of those
//! at a time. The sweep shows one match for each end. Any other with that end lies inside the
//! one shown, or else holds it and is worse, and so is never claimed.

use super::{ANY_COST, Found, Search, Sweep};
use crate::engine::limited::{Column, Price};
use crate::search::Span;
use crate::util::edit::Ties;

/// The matches that wait, each for the worse ones to its left. With more prices than this in
/// a cluster, the furthest are forgotten and found again.
const PENDING: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct LimitedCursor {
    sweep: Sweep,
    /// Where the current gap starts.
    at: usize,
    /// An empty match may not touch the match before it.
    after_match: bool,
    cluster_end: Option<usize>,
    /// The current gap holds nothing cheaper.
    floor: Price,
    /// The last of these ends the current gap.
    pending: [Found; PENDING],
    len: usize,
    /// The price of the best that has been forgotten.
    forgot: Option<Price>,
}

impl LimitedCursor {
    pub(crate) fn new(from: usize) -> Self {
        Self {
            sweep: Sweep::new(from),
            at: from,
            after_match: false,
            cluster_end: None,
            floor: Price::FREE,
            pending: [Found::default(); PENDING],
            len: 0,
            forgot: None,
        }
    }

    pub(crate) fn next(&mut self, search: &mut Search<'_>) -> Option<Span> {
        loop {
            let cluster_end = match self.cluster_end {
                Some(end) => end,
                None => self.next_cluster(search)?,
            };
            while let Some(found) = self.best_in_gap(search, cluster_end) {
                self.push(found);
            }
            let Some(last) = self.len.checked_sub(1) else {
                self.at = (search.text.after(cluster_end)).map_or(usize::MAX, |(_, next)| next);
                self.sweep.restart(self.at);
                self.cluster_end = None;
                continue;
            };
            let found = self.pending[last];
            self.len = last;
            self.floor = self.forgot.take_if(|_| last == 0).unwrap_or(found.price);
            let is_copy = is_copy(search, found);
            (self.at, self.after_match) = (found.end, !is_copy || found.start == found.end);
            if !is_copy {
                return Some(found.span());
            }
        }
    }

    fn push(&mut self, found: Found) {
        if self.len == PENDING {
            self.forgot.get_or_insert(self.pending[0].price);
            self.pending.copy_within(1.., 0);
            self.len -= 1;
        }
        self.pending[self.len] = found;
        (self.len, self.floor) = (self.len + 1, found.price.next());
    }

    /// Finds a cluster and its best match, and returns where it ends.
    fn next_cluster(&mut self, search: &mut Search<'_>) -> Option<usize> {
        let (ties, mut best) = (search.ties(), None);
        let (mut start, mut end) = (usize::MAX, 0);
        while let Some(column) = self.sweep.advance(search, Price::within(ANY_COST)) {
            if let Some(found) = Found::at(column) {
                (start, end) = (start.min(found.start), found.end);
                best = Some(found.better(best, ties));
            }
            if best.is_some() && column.oldest > end {
                break;
            }
        }
        self.push(best?);
        // A match that holds a better one can be claimed after all, if that one is empty.
        if search.walk.program.header.shortest > 0 {
            self.at = start;
        }
        (self.after_match, self.cluster_end) = (false, Some(end));
        Some(end)
    }

    fn best_in_gap(&self, search: &mut Search<'_>, cluster_end: usize) -> Option<Found> {
        let next_match = self.pending[..self.len].last().map(|next| next.start);
        let (from, to) = (self.at, next_match.unwrap_or(cluster_end));
        // An empty match may not touch the match after it either.
        let starts_end = next_match.unwrap_or(to + 1);
        if from >= starts_end || to - from < search.walk.program.header.shortest as usize {
            return None;
        }
        let (ties, mut best) = (search.ties(), None::<Found>);
        let mut ceiling = Price::within(ANY_COST);
        let mut column = search.begin(from, ceiling);
        loop {
            if let Some(found) = Found::at(&column)
                && !(self.after_match && found.end == from)
            {
                (best, ceiling) = (Some(found.better(best, ties)), found.price);
            }
            let is_final = |best: Found| best.price <= self.floor && best.is_settled(&column, ties);
            if column.arrival.at >= to || best.is_some_and(is_final) {
                return best;
            }
            search.read(&mut column, starts_end, ceiling);
        }
    }
}

/// Whether a match that lies in a gap is still a copy of another: of a better empty one at its
/// edge, or of a cheaper one that reaches at most its cost in symbols past each of its ends.
fn is_copy(search: &mut Search<'_>, found: Found) -> bool {
    let (cost, text) = (found.price.cost(), search.text);
    if search.walk.program.header.shortest == 0 && found.start < found.end {
        let wins_ties = search.ties() == Ties::Shortest;
        let mut is_better_at = |at| {
            let empty = search.begin(at, found.price).accepted;
            empty.is_some_and(|empty| empty.price < found.price || wins_ties)
        };
        if is_better_at(found.start) || is_better_at(found.end) {
            return true;
        }
    }
    let Some(cheaper) = cost.checked_sub(1) else {
        return false;
    };
    let ceiling = Price::within(cheaper as u64);
    let to = text.skip(found.end, cost, false);
    let is_over = |column: &Column| {
        column.arrival.at >= to || !column.is_alive() && column.arrival.at >= found.start
    };
    let mut column = search.begin(text.skip(found.start, cost, true), ceiling);
    loop {
        if column.accepted.is_some() && column.arrival.at >= found.end {
            return true;
        } else if is_over(&column) {
            return false;
        }
        search.read(&mut column, found.start + 1, ceiling);
    }
}
