//! The exact walk of a small target: one copy of a step, for any number of words.

use core::slice::from_mut;

use bytemuck::{cast_slice, cast_slice_mut};
#[cfg(feature = "alloc")]
use {
    crate::engine::saved::{self, Entry},
    alloc::vec::Vec,
};

use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::close_row;
use crate::util::bits::index_of_half;
use crate::util::look::Looks;

pub(in crate::engine) struct Compact;

/// Reads `symbol`, if there is one, and follows the edges that are `satisfied`.
fn advance(
    walker: &mut Walker<'_>,
    symbol: Option<u32>,
    restart: bool,
    satisfied: Looks,
) -> Status {
    let automaton = &walker.automaton;
    let words = automaton.words();
    let (set, rest) = walker.scratch.split_at_mut(words);
    // The scratch of a one-word pattern holds only the set.
    let own = &mut [0; 2];
    let (pending, spare) = if words == 1 { own } else { rest }.split_at_mut(words);
    if let Some(symbol) = symbol {
        shift(automaton, set, walker.eq.row(symbol, spare));
    }
    let keep_start = if restart { u32::MAX } else { 0 };
    let halves = cast_slice_mut::<_, u32>(set)
        .iter_mut()
        .zip(cast_slice_mut::<_, u32>(pending));
    let masks = halves_of(automaton.epsilons).zip(halves_of(automaton.start));
    for ((states, pending), (epsilons, start)) in halves.zip(masks) {
        *pending = *states & epsilons;
        *states |= start & keep_start;
    }
    close_row(automaton, set, pending, satisfied);
    status(automaton, set)
}

/// Half the code of a loop over whole words, where the order does not matter.
fn halves_of(row: &[u64]) -> core::slice::Iter<'_, u32> {
    cast_slice(row).iter()
}

/// Takes the symbol edges that `eq` allows.
fn shift(automaton: &Automaton<'_>, set: &mut [u64], eq: &[u64]) {
    let set: &mut [u32] = cast_slice_mut(set);
    let eq: &[u32] = &cast_slice(eq)[..set.len()];
    let mut carry = 0;
    for half in 0..set.len() {
        // An edge's source in the mirror image is its target in `eq`.
        let (sources, targets) = if automaton.backward {
            (
                eq[index_of_half(eq.len() - 1 - half)].reverse_bits(),
                u32::MAX,
            )
        } else {
            (u32::MAX, eq[index_of_half(half)])
        };
        let states = &mut set[index_of_half(half)];
        let leaving = *states & sources;
        *states = (leaving << 1 | carry) & targets;
        carry = leaving >> 31;
    }
}

#[inline(never)]
fn status(automaton: &Automaton<'_>, set: &[u64]) -> Status {
    let (mut alive, mut waiting) = (0, 0);
    let looks: &[u32] = cast_slice(automaton.looks);
    for (half, states) in halves_of(set).enumerate() {
        alive |= states;
        if let Some(looks) = looks.get(half) {
            waiting |= states & looks;
        }
    }
    Status::exact(automaton.accepts(set), waiting != 0, alive != 0)
}

impl Engine for Compact {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        walker.scratch.fill(0);
        advance(walker, None, true, Looks::NONE)
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        advance(walker, Some(symbol), restart, Looks::NONE)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        advance(walker, None, false, satisfied)
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let (automaton, eq) = (&walker.automaton, &walker.eq);
        let (&[start], &[epsilons], [set, ..]) =
            (automaton.start, automaton.epsilons, &mut *walker.scratch)
        else {
            return (0, Status::QUIET);
        };
        let mut read = 0;
        // No symbol edge leads to bit 0, so the first byte is never taken for a repeat.
        let mut last_moved = 1;
        while let Some(&byte @ 0..0x80) = bytes.get(read) {
            read += 1;
            let moved = *set << 1 & eq.rows[usize::from(eq.groups[usize::from(byte)])];
            // In a loop such as `[^,]*`, or with no match under way, nothing changes.
            if moved == last_moved {
                continue;
            }
            (*set, last_moved) = (moved | start, moved);
            if moved & epsilons != 0 || read == 1 {
                close_row(
                    automaton,
                    from_mut(set),
                    &mut [moved & epsilons],
                    Looks::NONE,
                );
                let status = status(automaton, from_mut(set));
                if status.waiting || status.cost == 0 {
                    return (read, status);
                }
            }
        }
        (read, Status::QUIET)
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, _budget: usize) -> usize {
        super::scratch_len(words)
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        let set = &walker.scratch[..walker.automaton.words()];
        saved::save_rows(&walker.automaton, set, saved);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        let words = walker.automaton.words();
        saved::load_rows(&mut walker.scratch[..words], words, saved);
    }
}
