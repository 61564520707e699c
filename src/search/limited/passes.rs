//! The general engine as a [`Scan`], so that its patterns can be members of a
//! [union](crate::search::union).

use core::ops::Range;

use super::{ANY_COST, Found, Search};
use crate::engine::limited::{Column, Price, Walk};
use crate::program::Header;
use crate::program::limited::LimitedHeader;
use crate::search::Scan;
use crate::search::pass::{Ends, Pass, Starts};
use crate::util::look::Looks;
use crate::util::text::Text;

pub(crate) struct Passes<'a> {
    pub(crate) walk: Walk<'a>,
    pub(crate) header: Header,
}

impl LimitedHeader {
    /// All that searches ask of a header. Lengths say nothing of these costs, and an assertion
    /// keeps them from cutting the budget.
    pub(crate) const fn outline(&self) -> Header {
        let mut header = Header::blank(self.alphabet);
        header.looks = Looks::NEVER;
        header
    }
}

impl Passes<'_> {
    fn search<'s>(&'s mut self, text: Text<'s>) -> Search<'s> {
        let walk = Walk {
            program: self.walk.program,
            scratch: self.walk.scratch,
        };
        Search {
            walk,
            text,
            candidates: None,
        }
    }
}

impl Scan for Passes<'_> {
    fn header(&self) -> &Header {
        &self.header
    }

    /// No budget ends a cursor's climb through the costs, so this has to. It leaves out an empty
    /// match at either edge that costs less than `enough`, which the cursor has passed over.
    fn cost_bound(
        &mut self,
        text: Text<'_>,
        from: usize,
        ends: Range<usize>,
        enough: usize,
    ) -> Option<usize> {
        let (mut search, to, ceiling) = (self.search(text), ends.end - 1, Price::within(ANY_COST));
        let cost = |column: &Column| {
            Found::at(column)
                .filter(|found| found.end >= ends.start)
                .map(|found| found.price.cost())
        };
        let at_edge = |column: &Column| {
            cost(column)
                .filter(|&cost| cost >= enough)
                .unwrap_or(usize::MAX)
        };
        let mut lowest = at_edge(&search.begin(to, ceiling));
        let mut column = search.begin(from, ceiling);
        lowest = lowest.min(at_edge(&column));
        while lowest > enough && column.arrival.at < to && search.read(&mut column, to, ceiling) {
            lowest = lowest.min(cost(&column).unwrap_or(usize::MAX));
        }
        Some(lowest)
    }

    /// The engine only goes forward, so a backward pass learns just the start of the cheapest
    /// match at each end. That is the leftmost where nothing is cheaper than the budget, which
    /// is where spans are sought.
    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        let mut search = self.search(text);
        let span = match pass.starts {
            Starts::Within(span) => span,
            Starts::UntilFirstEnd => usize::MAX,
        };
        let (first, last) = (pass.from.min(pass.to), pass.from.max(pass.to));
        let last_start = if pass.backward {
            last
        } else {
            first.saturating_add(span).min(last)
        };
        let (ceiling, mut ends) = (Price::within(pass.budget as u64), Ends::NONE);
        let mut column = search.begin(first, ceiling);
        loop {
            match Found::at(&column).map(Found::span) {
                Some(found) if pass.backward && last - found.end <= span => {
                    ends.add(found.start, found.cost, pass)
                }
                Some(found) if !pass.backward => ends.note(found.end, found.cost),
                _ => {}
            }
            let at = column.arrival.at;
            let is_over = at >= last || at >= last_start && !column.is_alive();
            if is_over
                || ends.last_cost < pass.stop_below
                || !search.read(&mut column, last_start + 1, ceiling)
            {
                return ends;
            }
        }
    }
}
