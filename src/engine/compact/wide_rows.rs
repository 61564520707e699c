//! The machine for edits in a pattern of several words.
//!
//! The scratch holds a row for each cost, the same for a match that has just begun, and five rows
//! to work in.

use bytemuck::cast_slice;

use super::wide::{eq_row, lanes_mut};
use super::{EXTRAS, FRESH, Machine, Walk, run_by_steps};
use crate::program::lanes::{Edges, Marks, close_row, close_row_ahead};
use crate::util::bits::{carve, index_of_half};
use crate::util::look::Looks;

pub(in crate::engine) const WIDE_ROWS: &Machine = &Machine {
    extras: Some(&EXTRAS),
    settle,
    step,
    run: run_by_steps,
    cost: cost_of_rows,
};

#[inline(always)]
fn lanes(row: &[u64], words: usize) -> &[u32] {
    &cast_slice(row)[..2 * words]
}

/// Follows the edges out of `pending` in one of the rows. `ahead` holds what the lookups of the
/// cheaper rows have found, if it `is_found`; the shifts reach all that, so it only saves lookups.
#[inline(never)]
fn close_costly(
    edges: &Edges<'_>,
    row: &mut [u64],
    work: &mut [u64],
    is_found: bool,
    is_last: bool,
) {
    let (pending, ahead) = work.split_at_mut(row.len());
    let ahead = &mut ahead.as_chunks_mut().0[..row.len()];
    if is_found {
        for (word, [found, closed]) in ahead.iter().enumerate().filter(|(_, ahead)| ahead[0] != 0) {
            pending[word] = (pending[word] | found & edges.epsilons[word] & !row[word]) & !closed;
            row[word] |= found;
        }
    } else if !is_last {
        ahead.fill([0; 2]);
    }
    if is_last {
        close_row(edges, row, pending);
    } else {
        close_row_ahead(edges, row, pending, ahead);
    }
}

fn settle(walk: &mut Walk<'_>, mut scratch: &mut [u64], satisfied: Looks) -> Marks {
    let (words, looks) = (walk.program.header.words(), walk.looks());
    let (epsilons, start) = walk.program.masks(walk.backward).split_at(words);
    let (edges, len) = (walk.edges(epsilons, satisfied), (walk.budget + 1) * words);
    let (rows, mut starts) = (carve(&mut scratch, len), carve(&mut scratch, len));
    let (mut left, mut below): (_, &[u64]) = (&mut *rows, &[]);
    while !left.is_empty() {
        let (row, mut carry) = (carve(&mut left, words), 0);
        for word in 0..words {
            let old = if satisfied.meets(FRESH) {
                start[word]
            } else {
                row[word]
            };
            let below = below.get(word).unwrap_or(&0);
            let deleted = (below & !epsilons[word]) << 1 | carry;
            carry = (below & !epsilons[word]) >> 63;
            let waiting = old & looks.get(word).unwrap_or(&0);
            scratch[word] = (deleted & epsilons[word] & !old | waiting) & !below;
            row[word] = old | below | deleted;
        }
        close_costly(&edges, row, scratch, !below.is_empty(), left.is_empty());
        if satisfied.meets(FRESH) {
            for (begun, &states) in carve(&mut starts, words).iter_mut().zip(&*row) {
                // Seen as a copy, this loop would link `memcpy`.
                *begun = core::hint::black_box(states);
            }
        }
        below = row;
    }
    marks_of_top(walk, below, looks)
}

fn step(walk: &mut Walk<'_>, mut scratch: &mut [u64], symbol: u32) -> Marks {
    let words = walk.program.header.words();
    let epsilons = &walk.program.masks(walk.backward)[..words];
    let (edges, len) = (walk.edges(epsilons, Looks::NONE), (walk.budget + 1) * words);
    let (mut rows, mut starts) = (carve(&mut scratch, len), carve(&mut scratch, len));
    let (work, cheaper) = (carve(&mut scratch, 3 * words), carve(&mut scratch, words));
    let eq = eq_row(walk, symbol, words, scratch);
    let (mut below, mut is_found): (&[u64], _) = (&[], false);
    while !rows.is_empty() {
        let (row, begun) = (carve(&mut rows, words), carve(&mut starts, words));
        if step_row(
            row,
            [cheaper, work],
            [eq, epsilons, begun, below],
            walk.restart,
        ) {
            close_costly(&edges, row, work, is_found, rows.is_empty());
            is_found = true;
        }
        below = row;
    }
    marks_of_top(walk, below, walk.looks())
}

/// The recurrence on one row, before `Next`. `cheaper` brings in the old value of the row `below`,
/// if there is one, and takes this row's. Returns whether any state is pending.
#[inline(always)]
fn step_row(
    row: &mut [u64],
    [cheaper, pending]: [&mut [u64]; 2],
    [eq, epsilons, begun, below]: [&[u64]; 4],
    restart: bool,
) -> bool {
    let words = row.len();
    let (row, cheaper, pending) = (
        lanes_mut(row, words),
        lanes_mut(cheaper, words),
        lanes_mut(pending, words),
    );
    let (eq, epsilons, begun) = (
        lanes(eq, words),
        lanes(epsilons, words),
        lanes(begun, words),
    );
    let below: &[u32] = cast_slice(below);
    let (mut carry, mut edited_carry, mut fired) = (0, 0, 0);
    for index in (0..row.len()).map(index_of_half) {
        let old = row[index];
        let inherited = below.get(index).map_or(0, |below| below | cheaper[index]);
        cheaper[index] = old;
        if old | inherited | carry | edited_carry != 0 {
            let edited = inherited & !epsilons[index];
            let reached = (old << 1 | carry) & eq[index] | edited << 1 | edited_carry;
            let closed = if restart {
                inherited | begun[index]
            } else {
                inherited
            };
            (carry, edited_carry) = (old >> 31, edited >> 31);
            (row[index], pending[index]) = (reached | closed, reached & epsilons[index] & !closed);
            fired |= pending[index];
        }
    }
    fired != 0
}

/// What the `top` Wu-Manber row says. `looks` may be empty if the pattern has no assertion.
#[inline(never)]
pub(super) fn marks_of_top(walk: &Walk<'_>, top: &[u64], looks: &[u64]) -> Marks {
    if top.iter().all(|&states| states == 0) {
        return Marks::DEAD;
    }
    let waits = top
        .iter()
        .zip(looks)
        .any(|(states, looks)| states & looks != 0);
    let waiting = Marks::of_waiting(walk.program.header.looks);
    waiting
        .when(waits)
        .with(Marks::ACCEPTS.when(walk.accepts(top)))
}

/// Each row holds those before it, so the rows that do not accept are the first few.
pub(super) fn cost_of_rows(walk: &Walk<'_>, scratch: &mut [u64]) -> usize {
    let words = walk.program.header.words();
    let accepts = |&cost: &usize| walk.accepts(&scratch[cost * words..][..words]);
    (0..walk.budget).find(accepts).unwrap_or(walk.budget)
}
