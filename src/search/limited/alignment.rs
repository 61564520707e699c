//! One cheapest alignment of a match, and what it tells: its groups, and its edits of each kind.
//!
//! Of the cheapest alignments (with [`Ties::FewestGaps`](crate::Ties), those with the fewest
//! gaps), it is the first that a backtracker finds. That takes branches and repeats in the order
//! of the pattern's preference, and at each symbol of the pattern tries a match or a
//! substitution, then a swap, an insertion and a deletion. It tries an insertion before it
//! opens a group, and none just before it closes one.

use super::Search;
use crate::engine::limited::{Column, Event, Price, Trail, traced_scratch_len};
use crate::program::limited::LimitedHeader;
use crate::search::Span;
use crate::util::edit::EditCounts;

impl Search<'_> {
    /// The notes that `trail` takes on the alignment, and its cost, unless the limits allow none
    /// within the cost of `span`. The scratch must have room for them.
    pub(super) fn align(&mut self, span: Span, trail: &mut dyn Trail) -> Option<(&[u64], usize)> {
        let ceiling = Price::within(span.cost as u64);
        let (mut column, mut arrival) = (Column::EMPTY, self.arrival(0, span.start, true));
        loop {
            column = self.walk.trace(&column, arrival, ceiling, trail);
            if arrival.at >= span.end || !column.is_alive() {
                let cost = column
                    .accepted
                    .filter(|_| arrival.at == span.end)?
                    .price
                    .cost();
                return Some((self.walk.notes(&column, trail.width())?, cost));
            }
            let (symbol, at) = self.text.after(arrival.at)?;
            arrival = self.arrival(symbol, at, false);
        }
    }

    /// The scratch must have [`counts_scratch_len`] words.
    pub(crate) fn edit_counts(&mut self, span: Span) -> Option<EditCounts> {
        let (counts, _) = self.align(span, &mut Counts)?;
        Some(EditCounts::of(core::array::from_fn(|kind| {
            counts[kind] as usize
        })))
    }

    /// Fills two `slots` for each group, where `u64::MAX` is unset, and one of `costs`. A swap
    /// counts where its first symbol does. The scratch must have [`groups_scratch_len`] words.
    pub(crate) fn groups(
        &mut self,
        span: Span,
        slots: &mut [u64],
        costs: &mut [u64],
    ) -> Option<()> {
        let groups = self.walk.program.header.nfa.groups as usize;
        let (notes, cost) = self.align(span, &mut Groups(groups - 1))?;
        let whole = [span.start, span.end, cost].map(|value| value as u64);
        let notes = [whole]
            .into_iter()
            .chain(notes.as_chunks().0.iter().copied());
        for (([start, end, cost], slots), group_cost) in
            notes.zip(slots.as_chunks_mut().0).zip(costs)
        {
            (*slots, *group_cost) = ([start, end], cost);
        }
        Some(())
    }
}

pub(crate) const fn counts_scratch_len(header: &LimitedHeader) -> usize {
    traced_scratch_len(header, Counts::WIDTH)
}

pub(crate) const fn groups_scratch_len(header: &LimitedHeader) -> usize {
    traced_scratch_len(header, Groups::WIDTH * (header.nfa.groups as usize - 1))
}

/// Notes a count for each kind.
struct Counts;

impl Counts {
    const WIDTH: usize = 4;
}

impl Trail for Counts {
    fn width(&self) -> usize {
        Self::WIDTH
    }

    fn note(&mut self, counts: &mut [u64], event: Event) {
        match event {
            Event::Begin => counts.fill(0),
            Event::Edit { kind, .. } => counts[kind as usize] += 1,
            Event::Save { .. } => {}
        }
    }
}

/// Notes the start, the end and the cost of each of so many groups, from group 1 on. While a
/// group is open, its cost holds what had been paid before it.
struct Groups(usize);

impl Groups {
    const WIDTH: usize = 3;
}

impl Trail for Groups {
    fn width(&self) -> usize {
        Self::WIDTH * self.0
    }

    fn note(&mut self, notes: &mut [u64], event: Event) {
        let groups: &mut [[u64; Self::WIDTH]] = notes.as_chunks_mut().0;
        match event {
            Event::Begin => groups.fill([u64::MAX, u64::MAX, 0]),
            Event::Save { slot, at, cost } => {
                let [start, end, paid] = &mut groups[slot as usize / 2 - 1];
                if slot % 2 == 0 {
                    (*start, *paid) = (at as u64, cost as u64);
                } else {
                    (*end, *paid) = (at as u64, cost as u64 - *paid);
                }
            }
            Event::Edit { .. } => {}
        }
    }
}
