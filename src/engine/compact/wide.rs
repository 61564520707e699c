//! The exact machine for a pattern of several words.

use bytemuck::{cast_slice, cast_slice_mut};

use super::{EXTRAS, FRESH, Machine, Walk, run_by_steps};
use crate::program::eq::mirrored;
use crate::program::lanes::{Marks, close_row};
use crate::program::{GROUP_WORDS, MASK_ROWS, shortcut};
use crate::util::bits::{carve, index_of_half};
use crate::util::look::Looks;

/// The scratch holds the live states, those whose edges are pending, and a row for Eq.
pub(in crate::engine) const WIDE_EXACT: &Machine = &Machine {
    extras: Some(&EXTRAS),
    settle,
    step,
    run: run_by_steps,
    cost: |_, _| 0,
};

#[inline(always)]
pub(super) fn lanes_mut(row: &mut [u64], words: usize) -> &mut [u32] {
    &mut cast_slice_mut(row)[..2 * words]
}

/// The Eq row of `symbol`, which it may make in `spare`. Other words may follow it.
#[inline(always)]
pub(super) fn eq_row<'s>(
    walk: &Walk<'s>,
    symbol: u32,
    words: usize,
    spare: &'s mut [u64],
) -> &'s [u64] {
    if symbol >= 0x80 || walk.backward {
        return make_eq_row(walk, symbol, &mut spare[..words]);
    }
    let tail = &walk.program.memory[walk.program.header.groups_at()..];
    let group = usize::from(cast_slice::<_, u8>(tail)[symbol as usize]);
    &tail[GROUP_WORDS + (MASK_ROWS + group) * words..]
}

#[inline(never)]
fn make_eq_row<'s>(walk: &Walk<'_>, symbol: u32, row: &'s mut [u64]) -> &'s [u64] {
    let (mut above, last) = (0, row.len().wrapping_sub(1));
    for word in (0..row.len()).rev() {
        let eq = walk.forward_eq(word, symbol);
        match walk.backward {
            true => row[last - word] = mirrored(&[eq, above], 1),
            false => row[word] = eq,
        }
        above = eq;
    }
    row
}

fn settle(walk: &mut Walk<'_>, scratch: &mut [u64], request: Looks) -> Marks {
    let (looks, masks) = (walk.looks(), walk.program.masks(walk.backward));
    let (set, pending) = scratch.split_at_mut(walk.program.header.words());
    for (word, (states, pending)) in set.iter_mut().zip(&mut *pending).enumerate() {
        if request.meets(FRESH) {
            *states = masks[walk.program.header.words() + word];
        }
        *pending = looks.get(word).map_or(0, |looks| looks & *states);
    }
    follow(walk, set, pending, request).with(Marks::ACCEPTS.when(walk.accepts(set)))
}

/// Follows the edges out of `pending` through the tables.
#[inline(never)]
fn follow(walk: &Walk<'_>, set: &mut [u64], pending: &mut [u64], satisfied: Looks) -> Marks {
    let epsilons = &walk.program.masks(walk.backward)[..set.len()];
    close_row(&walk.edges(epsilons, satisfied), set, pending)
}

fn step(walk: &mut Walk<'_>, mut scratch: &mut [u64], symbol: u32) -> Marks {
    let words = walk.program.header.words();
    let (set, pending) = (carve(&mut scratch, words), carve(&mut scratch, words));
    let eq: &[u32] = cast_slice(eq_row(walk, symbol, words, scratch));
    let masks: &[u32] = cast_slice(walk.program.masks(walk.backward));
    let (live, todo) = (lanes_mut(set, words), lanes_mut(pending, words));
    let (mut carry, mut alive, mut fired) = (0, 0, 0);
    for index in (0..live.len()).map(index_of_half) {
        // An empty lane has no part of the start either, and nothing is pending between steps.
        if live[index] | carry != 0 {
            let moved = (live[index] << 1 | carry) & eq[index];
            carry = live[index] >> 31;
            todo[index] = moved & masks[index];
            live[index] = moved
                | if walk.restart {
                    masks[live.len() + index]
                } else {
                    0
                };
            (alive, fired) = (alive | live[index], fired | todo[index]);
        }
    }
    match (alive, fired) {
        (0, _) => Marks::DEAD,
        (_, 0) => walk.idle,
        _ => close(walk, set, pending),
    }
}

/// Closes the `pending` states, which symbol edges have entered, and leaves none.
#[inline(never)]
pub(super) fn close(walk: &Walk<'_>, set: &mut [u64], pending: &mut [u64]) -> Marks {
    let (mut marks, lanes): (_, &mut [u32]) = (walk.idle, cast_slice_mut(pending));
    for lane in 0..lanes.len() {
        let todo = &mut lanes[index_of_half(lane)];
        while *todo != 0 {
            let state = 32 * lane as u32 + todo.trailing_zeros();
            let Some(found) = take_shortcut(walk, set, state) else {
                return marks.with(follow(walk, set, pending, Looks::NONE));
            };
            (marks, *todo) = (marks.with(found), *todo & (*todo - 1));
        }
    }
    marks
}

#[inline(never)]
fn take_shortcut(walk: &Walk<'_>, set: &mut [u64], state: u32) -> Option<Marks> {
    shortcut::take(walk.program, walk.backward, set, state)
}
