//! The exact walk for a pattern whose states fit one word: Shift-And, with lookups for ε-edges.

#[cfg(feature = "alloc")]
use {
    crate::engine::saved::{self, Entry},
    alloc::vec::Vec,
};

use super::leading_look::while_unsatisfied;
use super::shift_and;
#[cfg(feature = "std")]
use crate::engine::DenseRows;
use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::{CloseTable, close_word};
use crate::util::look::Looks;

pub(in crate::engine) struct Narrow;

#[inline(always)]
fn close(automaton: &Automaton<'_>, set: u64, pending: u64, satisfied: Looks) -> u64 {
    close_word::<CloseTable>(automaton, 0, (set, pending), satisfied, |_| {}).0
}

/// Closes `set` and makes it the live states.
#[inline]
fn settle(walker: &mut Walker<'_>, set: u64, pending: u64, satisfied: Looks) -> Status {
    let automaton = &walker.automaton;
    let set = close(automaton, set, pending, satisfied);
    walker.scratch[0] = set;
    status(automaton, set)
}

#[inline(always)]
fn status(automaton: &Automaton<'_>, set: u64) -> Status {
    Status::exact(
        set >> (automaton.accept % 64) & 1 == 1,
        set & automaton.looks_in(0) != 0,
        set != 0,
    )
}

impl Engine for Narrow {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        walker.scratch[0] = walker.automaton.start[0];
        status(&walker.automaton, walker.scratch[0])
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let automaton = &walker.automaton;
        let eq = automaton.eq_word(walker.eq.row(symbol, &mut [0]), 0);
        let moved = shift_and(walker.scratch[0], 0, eq);
        let start = if restart { automaton.start[0] } else { 0 };
        let pending = moved & automaton.epsilons[0] & !start;
        settle(walker, moved | start, pending, Looks::NONE)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        let set = walker.scratch[0];
        settle(walker, set, set & walker.automaton.looks_in(0), satisfied)
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let (automaton, eq) = (walker.automaton, walker.eq);
        let (start, epsilons) = (automaton.start[0], automaton.epsilons[0]);
        let notable = 1 << (automaton.accept % 64) | automaton.looks_in(0) & !start;
        if start & notable != 0 {
            return (0, Status::QUIET);
        }
        let bytes = while_unsatisfied(&automaton, automaton.start, bytes);
        let mut set = walker.scratch[0];
        let mut rest = bytes;
        while let [byte @ 0..0x80, tail @ ..] = rest {
            rest = tail;
            let moved = shift_and(set, 0, eq.rows[usize::from(eq.groups[usize::from(*byte)])]);
            set = moved | start;
            // The accepting state has no symbol edge, so nothing notable comes without this.
            if moved & epsilons != 0 {
                set = close(&automaton, set, moved & epsilons, Looks::NONE);
                if set & notable != 0 {
                    break;
                }
            }
        }
        walker.scratch[0] = set;
        (bytes.len() - rest.len(), status(&automaton, set))
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, _budget: usize) -> usize {
        super::scratch_len(words)
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        saved::save_rows(&walker.automaton, &walker.scratch[..1], saved);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        saved::load_rows(&mut walker.scratch[..1], 1, saved);
    }

    #[cfg(feature = "std")]
    fn dense_rows<'w>(&self, walker: &'w mut Walker<'_>) -> Option<DenseRows<'w>> {
        let live = &mut walker.scratch[..1];
        Some(DenseRows { live, start: &[] })
    }
}
