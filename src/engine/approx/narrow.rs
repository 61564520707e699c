//! Wu-Manber rows for a pattern whose states fit one word: a word for each cost.

#[cfg(feature = "alloc")]
use {
    crate::engine::saved::{self, Entry},
    alloc::vec::Vec,
};

use super::WuManber;
#[cfg(feature = "std")]
use crate::engine::DenseRows;
use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::{Ahead, NextTables, close_word};
use crate::util::look::Looks;

pub(in crate::engine) struct Narrow;

/// The scratch holds the live rows, then the rows of a match that has just begun.
pub(super) const fn scratch_len(budget: usize) -> usize {
    2 * (budget + 1)
}

#[inline(always)]
fn split<'w>(walker: &'w mut Walker<'_>) -> (&'w Automaton<'w>, &'w mut [u64], &'w mut [u64]) {
    let scratch = &mut walker.scratch[..scratch_len(walker.budget)];
    let (rows, start) = scratch.split_at_mut(walker.budget + 1);
    (&walker.automaton, rows, start)
}

/// Out of line, so that the loop over the rows is small enough to unroll.
#[inline(never)]
fn close(automaton: &Automaton<'_>, set: u64, pending: u64, satisfied: Looks) -> (u64, Ahead) {
    close_word::<NextTables>(automaton, 0, (set, pending), satisfied, |_| {})
}

/// `closed` and `reached`, with the edges out of `reached` followed. `ahead` brings in what
/// the lookups of the row below found for this one, and takes the same to the row above.
#[inline(always)]
fn next_row(
    automaton: &Automaton<'_>,
    epsilons: u64,
    (closed, reached): (u64, u64),
    ahead: &mut Ahead,
    satisfied: Looks,
) -> u64 {
    let found = core::mem::take(ahead);
    let (closed, reached) = (closed | found.closed, reached | found.states);
    let (mut row, pending) = (closed | reached, reached & epsilons & !closed);
    if pending != 0 {
        (row, *ahead) = close(automaton, row, pending, satisfied);
    }
    row
}

#[inline(always)]
fn advance(
    automaton: &Automaton<'_>,
    epsilons: u64,
    rows: &mut [u64],
    start: impl Fn(usize) -> u64,
    eq: u64,
) {
    let (mut inherited, ahead) = (0, &mut Ahead::default());
    for (cost, row) in rows.iter_mut().enumerate() {
        let reached = WuManber::default().reach(*row, inherited, eq, epsilons);
        let states = (inherited | start(cost), reached);
        let new = next_row(automaton, epsilons, states, ahead, Looks::NONE);
        inherited = core::mem::replace(row, new) | new;
    }
}

#[inline]
fn status(automaton: &Automaton<'_>, rows: &[u64]) -> Status {
    debug_assert!(rows.windows(2).all(|pair| pair[0] & !pair[1] == 0));
    let (top, accept) = (rows[rows.len() - 1], 1 << (automaton.accept % 64));
    // The rows that accept are the last few, so with no match this reads only one.
    let accepting = rows.iter().rev().take_while(|&row| row & accept != 0);
    Status {
        cost: match accepting.count() {
            0 => Status::NO_MATCH,
            count => rows.len() - count,
        },
        waiting: top & automaton.looks_in(0) != 0,
        alive: top != 0,
    }
}

/// [`Engine::inner_loop`] with the rows in registers.
#[inline(never)]
fn unrolled<const ROWS: usize>(walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
    let (automaton, eq) = (walker.automaton, walker.eq);
    let epsilons = automaton.epsilons[0];
    let notable = 1 << (automaton.accept % 64) | automaton.looks_in(0);
    let stored = walker.scratch.as_chunks_mut::<ROWS>().0;
    let (mut rows, start) = (stored[0], stored[1]);
    let mut rest = bytes;
    while let [byte @ 0..0x80, tail @ ..] = rest {
        rest = tail;
        let eq = eq.rows[usize::from(eq.groups[usize::from(*byte)])];
        advance(&automaton, epsilons, &mut rows, |cost| start[cost], eq);
        if rows[ROWS - 1] & notable != 0 {
            break;
        }
    }
    stored[0] = rows;
    (bytes.len() - rest.len(), status(&automaton, &stored[0]))
}

impl Engine for Narrow {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let (automaton, rows, _) = split(walker);
        rows.fill(automaton.start[0]);
        let status = self.resolve(walker, Looks::NONE);
        let (_, rows, start) = split(walker);
        start.copy_from_slice(rows);
        status
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let eq = walker.automaton.eq_word(walker.eq.row(symbol, &mut [0]), 0);
        let (automaton, rows, start) = split(walker);
        let start = |cost: usize| if restart { start[cost] } else { 0 };
        advance(automaton, automaton.epsilons[0], rows, start, eq);
        status(automaton, rows)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        let (automaton, rows, _) = split(walker);
        let (epsilons, looks) = (automaton.epsilons[0], automaton.looks_in(0));
        let (mut below, ahead) = (0, &mut Ahead::default());
        for row in rows.iter_mut() {
            let deleted = WuManber::default().reach(0, below, 0, epsilons);
            let states = (*row & !looks | below, *row & looks | deleted);
            below = next_row(automaton, epsilons, states, ahead, satisfied);
            *row = below;
        }
        status(automaton, rows)
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        match walker.budget {
            1 => unrolled::<2>(walker, bytes),
            2 => unrolled::<3>(walker, bytes),
            3 => unrolled::<4>(walker, bytes),
            _ => (0, Status::QUIET),
        }
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, _words: usize, budget: usize) -> usize {
        scratch_len(budget)
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        let (automaton, rows, _) = split(walker);
        saved::save_rows(automaton, rows, saved);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        saved::load_rows(split(walker).1, 1, saved);
    }

    #[cfg(feature = "std")]
    fn dense_rows<'w>(&self, walker: &'w mut Walker<'_>) -> Option<DenseRows<'w>> {
        let (_, live, start) = split(walker);
        Some(DenseRows { live, start })
    }
}
