//! The machine for edits in a pattern whose states fit one word.
//!
//! The scratch holds a word for each cost, then the same for a match that has just begun. No row
//! lies above the last, so `Close` serves that as well as `Next1` and `Next2` would.

use core::slice::{from_mut, from_ref};

use super::narrow::{View, repeats};
use super::wide_rows::{cost_of_rows, marks_of_top};
use super::{EXTRAS, FRESH, Machine, Walk, step_by_running};
use crate::program::lanes::{Ahead, Edges, Marks, close_row, close_row_ahead};
use crate::program::shortcut;
use crate::util::look::Looks;

pub(in crate::engine) const NARROW_ROWS: &Machine = &Machine {
    extras: Some(&EXTRAS),
    settle,
    step: step_by_running,
    run,
    cost: cost_of_rows,
};

/// Follows the edges out of `pending` in one of the rows, and passes on what it finds `ahead`. The
/// shifts reach all that, so it only saves lookups.
#[inline(never)]
fn close_costly(
    walk: &Walk<'_>,
    edges: &Edges<'_>,
    row: &mut u64,
    ahead: &mut Ahead,
    mut pending: u64,
    is_last: bool,
) {
    let epsilons = edges.epsilons[0];
    if ahead[0] == 0 {
        ahead[1] = 0;
    } else {
        pending = (pending | ahead[0] & epsilons & !*row) & !ahead[1];
        *row |= ahead[0];
    }
    if !is_last {
        close_row_ahead(edges, from_mut(row), &mut [pending], from_mut(ahead));
        return;
    }
    // Only a state that a symbol edge enters has a shortcut.
    if pending & epsilons << 1 == 0 && edges.satisfied == Looks::NONE {
        let mut take = |state| shortcut::take(walk.program, walk.backward, from_mut(row), state);
        while pending != 0 && take(pending.trailing_zeros()).is_some() {
            pending &= pending - 1;
        }
    }
    if pending != 0 {
        close_row(edges, from_mut(row), &mut [pending]);
    }
}

fn settle(walk: &mut Walk<'_>, scratch: &mut [u64], satisfied: Looks) -> Marks {
    let view = View::of(walk);
    let [epsilons, start] = view.masks(walk.backward);
    let (edges, looks) = (&walk.edges(from_ref(epsilons), satisfied), view.looks(walk));
    let (rows, starts) = scratch.split_at_mut(walk.budget + 1);
    let (mut below, ahead) = (0, &mut [0; 2]);
    for (cost, (row, begun)) in rows.iter_mut().zip(starts).enumerate() {
        let old = if satisfied.meets(FRESH) { *start } else { *row };
        let deleted = (below & !epsilons) << 1;
        let pending = (deleted & epsilons & !old | old & looks) & !below;
        *row = old | below | deleted;
        if pending | ahead[0] != 0 {
            close_costly(walk, edges, row, ahead, pending, cost == walk.budget);
        }
        if satisfied.meets(FRESH) {
            *begun = *row;
        }
        below = *row;
    }
    marks_of_top(walk, &[below], &[looks])
}

fn run(walk: &mut Walk<'_>, scratch: &mut [u64], symbol: u32, more: &mut &[u8]) -> Marks {
    let (header, view) = (walk.program.header, View::of(walk));
    let [epsilons, _] = view.masks(walk.backward);
    let (edges, looks) = (
        &walk.edges(from_ref(epsilons), Looks::NONE),
        view.looks(walk),
    );
    let (rows, starts) = scratch.split_at_mut(walk.budget + 1);
    let starts = &mut starts[..rows.len()];
    if !walk.restart && starts[0] != 0 {
        // No later step restarts either. A plain `fill` would be a call, slower than the loop.
        starts
            .iter_mut()
            .for_each(|start| *start = core::hint::black_box(0));
    }
    let mut notable = 1 << (walk.accept() % 64);
    if header.looks.meets(Looks::INNER) {
        notable |= looks;
    }

    let ahead = &mut [0; 2];
    let mut eq = view.eq::<true>(walk, symbol, walk.backward);
    let top = loop {
        let (mut cheaper, moved) = (rows[0], rows[0] << 1 & eq);
        ahead[0] = 0;
        if moved & epsilons == 0 {
            rows[0] = moved | starts[0];
        } else if !repeats(walk, cheaper, moved, *epsilons) {
            (rows[0], ahead[1]) = (moved | starts[0], 0);
            let pending = &mut [moved & epsilons];
            close_row_ahead(edges, &mut rows[..1], pending, from_mut(ahead));
            walk.last_closure = Marks::NONE;
        }
        let mut top = rows[0];
        for cost in 1..rows.len() {
            let (is_last, row, start) = (cost + 1 == rows.len(), &mut rows[cost], starts[cost]);
            let inherited = cheaper | top;
            let reached = *row << 1 & eq | (inherited & !epsilons) << 1;
            let closed = inherited | start;
            cheaper = core::mem::replace(row, reached | closed);
            let pending = reached & epsilons & !closed;
            if pending != 0 {
                close_costly(walk, edges, row, ahead, pending, is_last);
            }
            top = *row;
        }
        if top & notable != 0 || top == 0 {
            break top;
        }
        if let [byte, ref rest @ ..] = **more
            && !walk.backward
            && let Some(next) = view.ascii_eq(byte.into())
        {
            (eq, *more) = (next, rest);
        } else if let Some((symbol, rest)) = walk.split_next(more) {
            (eq, *more) = (view.eq::<true>(walk, symbol, walk.backward), rest);
        } else {
            break top;
        }
    };
    marks_of_top(walk, &[top], &[looks])
}
