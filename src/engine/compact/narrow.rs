//! The machines for a pattern whose states fit one word.
//!
//! With edits, the scratch holds a word for each cost, then the same for a match that has just
//! begun. No row lies above the last, so `Close` serves that as well as `Next1` and `Next2` would.

use super::{FRESH, Machine, Outcome, UTF8, View, Walk, run_by_steps, step_by_running, wide};
use crate::program::lanes::{Ahead, Exits, Marks, Word};
use crate::util::look::Looks;

/// One that is not `FULL` is smaller. It serves a pattern over bytes that names none past ASCII,
/// and whose start is [quiet](Marks::is_quiet).
pub(in crate::engine) const fn narrow_exact<const FULL: bool>() -> &'static Machine {
    &const {
        Machine {
            utf8: if FULL { Some(&UTF8) } else { None },
            settle: settle::<FULL>,
            runs_backward: FULL,
            step: step::<FULL>,
            run: run::<FULL>,
        }
    }
}

/// For budgets of `ROWS - 1`, or for any if `ROWS` is 0.
pub(in crate::engine) const fn narrow_rows<const ROWS: usize>() -> &'static Machine {
    &const {
        Machine {
            utf8: Some(&UTF8),
            settle: settle_rows,
            runs_backward: false,
            step: step_by_running,
            run: run_rows::<ROWS>,
        }
    }
}

impl<'p> View<'p> {
    /// The epsilons, the start, and the assertions if the pattern has any.
    #[inline(always)]
    fn words(&self) -> &'p [u64; 3] {
        self.masks.first_chunk().expect("the ASCII groups follow")
    }

    #[inline(always)]
    fn eq_word<const FULL: bool>(&self, walk: &Walk<'_>, symbol: u32, backward: bool) -> u64 {
        let eq = match self.groups.get(symbol as usize) {
            None if FULL => eq_past_ascii(walk, symbol),
            group => self.eq[group.map_or(0, |&group| group.into())],
        };
        // An edge's target in the mirror is its source here, one bit lower.
        if backward {
            (eq >> 1).reverse_bits()
        } else {
            eq
        }
    }
}

#[inline(never)]
fn eq_past_ascii(walk: &Walk<'_>, symbol: u32) -> u64 {
    let mut row = [0];
    walk.eq_row(symbol, &mut row);
    row[0]
}

#[inline(always)]
fn word<'p>(walk: &Walk<'p>, epsilons: &u64, satisfied: Looks) -> Word<'p> {
    Word::only(
        Exits::of(walk.program, walk.backward, 1),
        *epsilons,
        satisfied,
    )
}

/// Whether a symbol that has `moved` these states leaves the exact row `old` as it is, as each
/// does in `[^,]*`. Only a symbol edge leads to the state after one, so those states of `old` are
/// what the last symbol moved. If they are the same, so is their closure.
#[inline(always)]
fn repeats(walk: &Walk<'_>, old: u64, moved: u64, epsilons: u64) -> bool {
    moved == old & !epsilons << 1 && walk.last_closure != Marks::DEAD
}

/// A full machine's program has a wide one too, whose closure it shares.
#[inline(always)]
fn close<const FULL: bool>(word: &mut Word<'_>, set: &mut u64, pending: u64) -> Marks {
    if FULL {
        word.close(set, pending)
    } else {
        word.close_alone(set, pending)
    }
}

fn settle<const FULL: bool>(walk: &mut Walk<'_>, scratch: &mut [u64], satisfied: Looks) -> Outcome {
    let [epsilons, start, looks] = View::of(walk.program, walk.backward, 1).words();
    let (set, mut marks) = (&mut scratch[0], Marks::NONE);
    if satisfied.meets(FRESH) {
        *set = *start;
    }
    if walk.program.header.looks.meets(Looks(!Looks::NEVER.0)) {
        marks = close::<FULL>(&mut word(walk, epsilons, satisfied), set, *set & looks);
    }
    if walk.accepts(core::slice::from_ref(set)) {
        marks = marks.with(Marks::ACCEPTS);
    }
    Outcome::exact(marks)
}

fn step<const FULL: bool>(walk: &mut Walk<'_>, scratch: &mut [u64], symbol: u32) -> Outcome {
    let (view, set) = (View::of(walk.program, false, 1), &mut scratch[0]);
    let [epsilons, start, _] = view.words();
    let moved = view.eq_word::<FULL>(walk, symbol, false) & *set << 1;
    let pending = moved & epsilons;
    if pending != 0 && repeats(walk, *set, moved, *epsilons) {
        return Outcome::exact(walk.last_closure);
    }
    *set = moved;
    if walk.restart {
        *set |= start;
    } else if moved == 0 {
        return Outcome::exact(Marks::DEAD);
    }
    if pending == 0 {
        return Outcome::exact(walk.idle);
    }
    let word = &mut Word::only(Exits::of(walk.program, false, 1), *epsilons, Looks::NONE);
    walk.last_closure = close::<FULL>(word, set, pending).with(walk.idle);
    Outcome::exact(walk.last_closure)
}

fn run<const FULL: bool>(
    walk: &mut Walk<'_>,
    scratch: &mut [u64],
    symbol: u32,
    more: &mut &[u8],
) -> Outcome {
    if FULL && walk.is_restless(more) {
        return run_by_steps(walk, scratch, symbol, more);
    }
    let (view, set) = (View::of(walk.program, walk.backward, 1), &mut scratch[0]);
    let [epsilons, start, _] = view.words();
    let mut eq = view.eq_word::<FULL>(walk, symbol, walk.backward);
    let start = if walk.restart { *start } else { 0 };
    let word = &mut word(walk, epsilons, Looks::NONE);
    // No symbol edge leads to bit 0, so the first symbol is never taken for a repeat.
    let (mut last_moved, mut bytes, mut marks) = (1, more.iter(), Marks::NONE);
    let is_backward = FULL && walk.backward;
    if is_backward {
        bytes = [].iter();
    }
    loop {
        let moved = *set << 1 & eq;
        if moved != last_moved {
            (*set, last_moved, marks) = (moved | start, moved, Marks::NONE);
            if moved & epsilons != 0 {
                marks = close::<FULL>(word, set, moved & epsilons);
                walk.last_closure = marks.with(walk.idle);
                if !marks.is_quiet() {
                    break;
                }
            } else if *set == 0 {
                marks = Marks::DEAD;
                break;
            }
        }
        if let Some(group) = view.take(&mut bytes) {
            eq = view.eq[group];
        } else if let (true, &[ref rest @ .., byte @ 0..0x80]) = (is_backward, *more)
            && walk.idle.is_quiet()
        {
            (eq, *more) = (view.eq_word::<false>(walk, byte.into(), true), rest);
        } else {
            break;
        }
    }
    if !is_backward {
        *more = bytes.as_slice();
    }
    Outcome::exact(marks.with(walk.idle))
}

/// Follows the edges out of `pending`, in the row of some `cost` above 0. The shifts reach all
/// that is found ahead, so that only saves lookups.
#[inline(always)]
fn close_costly(
    word: &mut Word<'_>,
    is_last: bool,
    row: &mut u64,
    pending: u64,
    epsilons: &u64,
    ahead: &mut Ahead,
) {
    let mut pending = pending;
    if ahead[0] == 0 {
        ahead[1] = 0;
    } else {
        pending = (pending | ahead[0] & epsilons & !*row) & !ahead[1];
        *row |= ahead[0];
    }
    if pending != 0 && is_last {
        word.close(row, pending);
    } else if pending != 0 {
        word.close_ahead(row, pending, ahead);
    }
}

fn settle_rows(walk: &mut Walk<'_>, scratch: &mut [u64], satisfied: Looks) -> Outcome {
    let [epsilons, start, looks] = View::of(walk.program, walk.backward, 1).words();
    let looks = if walk.program.header.looks.meets(Looks(!Looks::NEVER.0)) {
        *looks
    } else {
        0
    };
    let (rows, starts) = scratch.split_at_mut(walk.budget + 1);
    let (word, mut below, ahead) = (&mut word(walk, epsilons, satisfied), 0, &mut [0; 2]);
    for (cost, (row, begun)) in rows.iter_mut().zip(starts).enumerate() {
        let old = if satisfied.meets(FRESH) { *start } else { *row };
        let deleted = (below & !epsilons) << 1;
        let pending = (deleted & epsilons & !old | old & looks) & !below;
        *row = old | below | deleted;
        close_costly(word, cost == walk.budget, row, pending, epsilons, ahead);
        if satisfied.meets(FRESH) {
            *begun = *row;
        }
        below = *row;
    }
    wide::outcome_of_rows(walk, rows, &[looks])
}

fn run_rows<const ROWS: usize>(
    walk: &mut Walk<'_>,
    scratch: &mut [u64],
    symbol: u32,
    more: &mut &[u8],
) -> Outcome {
    let view = View::of(walk.program, walk.backward, 1);
    let [epsilons, _, looks] = view.words();
    let looks = if walk.program.header.looks.meets(Looks(!Looks::NEVER.0)) {
        *looks
    } else {
        0
    };
    let (rows, starts) = scratch.split_at_mut(if ROWS == 0 { walk.budget + 1 } else { ROWS });
    let starts = &mut starts[..rows.len()];
    if !walk.restart && starts[0] != 0 {
        // No later step restarts either. A plain `fill` would be a call, slower than the loop.
        starts
            .iter_mut()
            .for_each(|start| *start = core::hint::black_box(0));
    }
    let accept = if walk.backward {
        63
    } else {
        walk.program.header.accept % 64
    };
    let notable = 1 << accept
        | if walk.program.header.looks.meets(Looks::INNER) {
            looks
        } else {
            0
        };

    let (mut eq, mut bytes) = (
        view.eq_word::<true>(walk, symbol, walk.backward),
        more.iter(),
    );
    let (word, ahead) = (&mut word(walk, epsilons, Looks::NONE), &mut [0; 2]);
    let is_notable = loop {
        let (mut cheaper, moved) = (rows[0], rows[0] << 1 & eq);
        ahead[0] = 0;
        if moved & epsilons == 0 {
            rows[0] = moved | starts[0];
        } else if !repeats(walk, cheaper, moved, *epsilons) {
            (rows[0], ahead[1]) = (moved | starts[0], 0);
            word.close_ahead(&mut rows[0], moved & epsilons, ahead);
            walk.last_closure = Marks::NONE;
        }
        let mut top = rows[0];
        for cost in 1..rows.len() {
            let (is_last, row, start) = (cost + 1 == rows.len(), &mut rows[cost], starts[cost]);
            let inherited = cheaper | top;
            let reached = *row << 1 & eq | (inherited & !epsilons) << 1;
            let closed = inherited | start;
            cheaper = core::mem::replace(row, reached | closed);
            if reached & epsilons & !closed != 0 {
                close_costly(
                    word,
                    is_last,
                    row,
                    reached & epsilons & !closed,
                    epsilons,
                    ahead,
                );
            }
            top = *row;
        }
        if top & notable != 0 || top == 0 {
            break true;
        }
        let Some(group) = view.take(&mut bytes) else {
            break top & looks != 0;
        };
        eq = view.eq[group];
    };
    *more = bytes.as_slice();
    match is_notable {
        true => wide::outcome_of_rows(walk, rows, &[looks]),
        false => Outcome::exact(Marks::NONE),
    }
}
