//! One cheapest alignment of a match, and what it tells: its groups, and its edits of each kind.
//!
//! Of the cheapest alignments (with [`Ties::FewestGaps`](crate::Ties), those with the fewest
//! gaps), it is the first that a backtracker finds. That takes branches and repeats in the order
//! of the pattern's preference, and at each symbol of the pattern tries a match or a
//! substitution, then a swap, an insertion and a deletion. It tries an insertion before it
//! opens a group, and none just before it closes one.

use core::ops::Range;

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
    /// counts where its first symbol does. The scratch must have [`groups_scratch_len`] words
    /// for at least one group.
    pub(crate) fn groups(
        &mut self,
        span: Span,
        slots: &mut [u64],
        costs: &mut [u64],
    ) -> Option<()> {
        let header = self.walk.program.header;
        // Notes never sway the alignment, so each pass takes as many groups as there is room for.
        let room = self.walk.scratch.len() - traced_scratch_len(header, 0);
        let at_once =
            room / (traced_scratch_len(header, Groups::WIDTH) - traced_scratch_len(header, 0));
        let (slots, mut first) = (slots.as_chunks_mut().0, 1);
        loop {
            let end = slots.len().min(first + at_once);
            let (notes, cost) = self.align(span, &mut Groups(first..end))?;
            (slots[0], costs[0]) = ([span.start as u64, span.end as u64], cost as u64);
            for (group, &[start, end, cost]) in (first..end).zip(notes.as_chunks().0) {
                (slots[group], costs[group]) = ([start, end], cost);
            }
            if end == slots.len() {
                return Some(());
            }
            first = end;
        }
    }
}

pub(crate) const fn counts_scratch_len(header: &LimitedHeader) -> usize {
    traced_scratch_len(header, Counts::WIDTH)
}

/// The scratch in which one pass finds `at_once` groups.
pub(crate) const fn groups_scratch_len(header: &LimitedHeader, at_once: usize) -> usize {
    traced_scratch_len(header, Groups::WIDTH * at_once)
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

/// Notes the start, the end and the cost of each of these groups. While a group is
/// open, its cost holds what had been paid before it.
struct Groups(Range<usize>);

impl Groups {
    const WIDTH: usize = 3;
}

impl Trail for Groups {
    fn width(&self) -> usize {
        Self::WIDTH * self.0.len()
    }

    fn note(&mut self, notes: &mut [u64], event: Event) {
        let groups: &mut [[u64; Self::WIDTH]] = notes.as_chunks_mut().0;
        match event {
            Event::Begin => groups.fill([u64::MAX, u64::MAX, 0]),
            Event::Save { slot, at, cost } if self.0.contains(&(slot as usize / 2)) => {
                let [start, end, paid] = &mut groups[slot as usize / 2 - self.0.start];
                if slot % 2 == 0 {
                    (*start, *paid) = (at as u64, cost as u64);
                } else {
                    (*end, *paid) = (at as u64, cost as u64 - *paid);
                }
            }
            Event::Save { .. } | Event::Edit { .. } => {}
        }
    }
}
