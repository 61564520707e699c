//! Searches with limits, costs, swaps or another tie rule.
//!
//! The [general engine](crate::engine::limited) only goes forward, and tells for each end the
//! best match that ends there. A [`Sweep`] takes it through the stretches of the text where a
//! match may start, and every answer is read from that.

pub(crate) mod alignment;
pub(crate) mod all;
mod lookahead;
pub(crate) mod passes;
#[cfg(feature = "alloc")]
pub(crate) mod script;
pub(crate) mod stream;
mod sweep;

use core::{cmp::Reverse, ops::Range};

use super::Span;
use crate::engine::limited::{Arrival, Column, Price, Remaining, Walk};
use crate::util::edit::Ties;
use crate::util::look::Looks;
use crate::util::text::Text;
pub(crate) use lookahead::Lookahead;
pub(crate) use sweep::{Candidates, Sweep};
#[cfg(feature = "alloc")]
pub(crate) use sweep::{Request, Window};

/// A match, with all that decides between it and others.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Found {
    start: usize,
    end: usize,
    price: Price,
}

impl Found {
    /// The best match that ends at `column`.
    fn at(column: &Column) -> Option<Self> {
        column.accepted.map(|accepted| Self {
            start: accepted.start,
            end: column.arrival.at,
            price: accepted.price,
        })
    }

    fn span(self) -> Span {
        Span {
            start: self.start,
            end: self.end,
            cost: self.price.cost(),
        }
    }

    fn better(self, other: Option<Self>, ties: Ties) -> Self {
        let order = |found: &Self| match ties {
            Ties::Shortest => (found.price, found.end, Reverse(found.start)),
            _ => (found.price, found.start, Reverse(found.end)),
        };
        other
            .filter(|other| order(other) <= order(&self))
            .unwrap_or(self)
    }

    /// Whether no match of the same price that ends after `column` can be better.
    fn is_settled(&self, column: &Column, ties: Ties) -> bool {
        ties == Ties::Shortest || column.oldest > self.start
    }
}

/// One text, and what searches it.
pub(crate) struct Search<'a> {
    pub(crate) walk: Walk<'a>,
    pub(crate) text: Text<'a>,
    /// With none, a match may start anywhere.
    pub(crate) candidates: Option<&'a mut dyn Candidates>,
}

const ANY_COST: u64 = u64::MAX;

impl Search<'_> {
    fn ties(&self) -> Ties {
        self.walk.program.header.ties
    }

    #[inline]
    fn arrival(&self, symbol: u32, at: usize, restart: bool) -> Arrival {
        let satisfied = match self.walk.program.header.nfa.looks {
            Looks::NONE => Looks::NONE,
            looks => looks.satisfied_at(self.text, at),
        };
        Arrival {
            symbol,
            at,
            satisfied,
            restart,
        }
    }

    /// The column of the matches that begin at `at`.
    fn begin(&mut self, at: usize, ceiling: Price) -> Column {
        self.advance(&Column::EMPTY, self.arrival(0, at, true), ceiling)
    }

    #[inline]
    fn advance(&mut self, before: &Column, arrival: Arrival, ceiling: Price) -> Column {
        let lookahead = self.candidates.as_ref().and_then(|it| it.lookahead());
        let remaining = lookahead.and_then(|lookahead| lookahead.at(arrival.at));
        (self.walk).advance(
            before,
            arrival,
            ceiling,
            remaining.unwrap_or(Remaining::UNKNOWN),
        )
    }

    /// The lookahead, if there is one that knows all of `positions`.
    fn lookahead(&self, positions: &Range<usize>) -> Option<Lookahead<'_>> {
        let lookahead = self.candidates.as_ref()?.lookahead()?;
        let known = lookahead.positions();
        (known.start <= positions.start && positions.end <= known.end).then_some(lookahead)
    }

    /// Moves `column` past a symbol, unless the text has ended. Matches begin before `starts_end`.
    #[inline]
    fn read(&mut self, column: &mut Column, starts_end: usize, ceiling: Price) -> bool {
        let Some((symbol, at)) = self.text.after(column.arrival.at) else {
            return false;
        };
        *column = self.advance(column, self.arrival(symbol, at, at < starts_end), ceiling);
        true
    }

    /// As [`Self::read`] where no match begins up to `limit`. It may read on towards there,
    /// but past no end of a match.
    #[inline]
    fn read_on(&mut self, column: &mut Column, limit: usize, ceiling: Price) {
        let run = (self.text, limit.saturating_sub(1));
        if let Some((symbol, at)) = self.walk.follow_run(column, run, ceiling) {
            column.arrival = self.arrival(symbol, at, false);
        }
        self.read(column, 0, ceiling);
    }

    pub(crate) fn is_match(&mut self) -> bool {
        self.next_end(&mut Sweep::for_best(0)).is_some()
    }

    /// The best match that ends at the next position where any does.
    pub(crate) fn next_end(&mut self, sweep: &mut Sweep) -> Option<Span> {
        loop {
            if let Some(found) = Found::at(sweep.advance(self, Price::within(ANY_COST))?) {
                return Some(found.span());
            }
        }
    }

    /// The cost of the whole text, if the limits allow it.
    pub(crate) fn distance(&mut self) -> Option<usize> {
        self.cost_of(0..self.text.len())
    }

    /// The cost of just this span, if the limits allow it.
    pub(crate) fn cost_of(&mut self, span: Range<usize>) -> Option<usize> {
        let ceiling = Price::within(ANY_COST);
        let mut column = self.begin(span.start, ceiling);
        while column.is_alive()
            && column.arrival.at < span.end
            && self.read(&mut column, 0, ceiling)
        {}
        Some(column.accepted?.price.cost())
    }

    /// For each position, the lowest cost of a match that ends there, and that starts anywhere
    /// or, without `restart`, where the text does.
    #[cfg(feature = "alloc")]
    pub(crate) fn costs(&mut self, restart: bool) -> alloc::vec::Vec<Option<usize>> {
        let (ceiling, starts_end) = (
            Price::within(ANY_COST),
            if restart { usize::MAX } else { 0 },
        );
        let first = self.begin(0, ceiling);
        let next = |&(mut column): &Column| {
            self.read(&mut column, starts_end, ceiling)
                .then_some(column)
        };
        let cost = |column: Column| Some(column.accepted?.price.cost());
        core::iter::successors(Some(first), next)
            .map(cost)
            .collect()
    }

    /// The first of the matches from `start` on.
    pub(crate) fn find_at(&mut self, start: usize) -> Option<Span> {
        all::LimitedCursor::new(self.text.align(start)).next(self)
    }

    pub(crate) fn find_best(&mut self) -> Option<Span> {
        self.find_best_from(0)
    }

    pub(crate) fn find_best_from(&mut self, from: usize) -> Option<Span> {
        let (mut sweep, mut best) = (Sweep::for_best(from), None::<Found>);
        let (mut ceiling, ties) = (Price::within(ANY_COST), self.ties());
        while let Some(column) = sweep.advance(self, ceiling) {
            if let Some(found) = Found::at(column) {
                (best, ceiling) = (Some(found.better(best, ties)), found.price);
            }
            if best.is_some_and(|best| best.price == Price::FREE && best.is_settled(column, ties)) {
                break;
            }
        }
        best.map(Found::span)
    }
}
