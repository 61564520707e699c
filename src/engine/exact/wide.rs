//! The exact walk for a pattern of several words.

#[cfg(feature = "alloc")]
use {
    crate::engine::saved::{self, Entry},
    alloc::vec::Vec,
};

use super::leading_look::while_unsatisfied;
use super::shift_and;
#[cfg(feature = "std")]
use crate::engine::DenseRows;
use crate::engine::worklist::Worklist;
use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::CloseTable;
use crate::program::eq::{EqMaps, mirrored};
use crate::util::bits::carve;
use crate::util::look::Looks;

pub(in crate::engine) struct Wide;

pub(super) const fn scratch_len(words: usize) -> usize {
    (2 + Worklist::ROWS) * words + 2
}

/// The scratch, taken apart.
struct Row<'s> {
    automaton: &'s Automaton<'s>,
    set: &'s mut [u64],
    /// The words from here on are empty, so a long tail that is idle costs nothing.
    reach: &'s mut u64,
    /// The same for the start set.
    start_reach: &'s mut u64,
    worklist: Worklist<'s>,
}

impl<'s> Row<'s> {
    /// Also returns the Eq maps, and a row to spare for them.
    #[inline(always)]
    fn of(walker: &'s mut Walker<'_>) -> (Self, &'s EqMaps<'s>, &'s mut [u64]) {
        let words = walker.automaton.words();
        let scratch = &mut &mut *walker.scratch;
        let (set, reach, start_reach) =
            (carve(scratch, words), carve(scratch, 1), carve(scratch, 1));
        let spare = carve(scratch, words);
        let row = Self {
            automaton: &walker.automaton,
            set,
            reach: &mut reach[0],
            start_reach: &mut start_reach[0],
            worklist: Worklist::new(core::mem::take(scratch), words),
        };
        (row, &walker.eq, spare)
    }

    /// Takes the symbol edges, and leaves the ε-states that they reach on the worklist.
    /// Returns whether there are any.
    #[inline(always)]
    fn shift(&mut self, restart: bool, eq: impl Fn(usize) -> u64) -> bool {
        let start_reach = if restart { *self.start_reach } else { 0 };
        let reach = ((*self.reach + 1).max(start_reach) as usize).min(self.set.len());
        let keep_start = if restart { u64::MAX } else { 0 };
        let (set, queued) = (&mut self.set[..reach], &mut self.worklist.queued[..reach]);
        let (start, epsilons) = (
            &self.automaton.start[..reach],
            &self.automaton.epsilons[..reach],
        );
        let (mut below, mut fired) = (0, 0);
        for word in 0..reach {
            let moved = shift_and(set[word], below, eq(word));
            below = set[word];
            queued[word] = moved & epsilons[word];
            fired |= queued[word];
            set[word] = moved & !epsilons[word] | start[word] & keep_start;
        }
        *self.reach = reach as u64;
        if fired != 0 {
            self.worklist.gather(reach);
        }
        fired != 0
    }

    /// Closes the worklist into the set.
    fn close(&mut self, satisfied: Looks) {
        let reach = &mut *self.reach;
        let extend = &mut |word: usize, _, _| *reach = (*reach).max(word as u64 + 1);
        self.worklist
            .drain::<CloseTable>(self.automaton, self.set, satisfied, extend);
    }

    /// Follows the edges out of the live states that are among `sources`.
    fn follow(&mut self, sources: &[u64], satisfied: Looks) -> Status {
        for (word, sources) in sources.iter().enumerate().take(self.trim()).rev() {
            let pending = self.set[word] & sources;
            self.set[word] &= !pending;
            self.worklist.add(word, pending);
        }
        self.close(satisfied);
        self.status()
    }

    /// Notes that any word may have been written.
    #[inline(always)]
    fn widen(&mut self) {
        *self.reach = self.set.len() as u64;
    }

    #[inline(always)]
    fn trim(&mut self) -> usize {
        debug_assert!(
            self.set[*self.reach as usize..]
                .iter()
                .all(|&states| states == 0)
        );
        let reach = self.set[..*self.reach as usize]
            .iter()
            .rposition(|&states| states != 0)
            .map_or(0, |last| last + 1);
        *self.reach = reach as u64;
        reach
    }

    #[inline]
    fn status(&mut self) -> Status {
        let reach = self.trim();
        Status::exact(
            self.automaton.accepts(self.set),
            self.automaton.waits(&self.set[..reach]),
            reach > 0,
        )
    }

    fn waits_past_start(&self) -> bool {
        let mut words = self.set[..*self.reach as usize]
            .iter()
            .zip(self.automaton.start)
            .zip(self.automaton.looks);
        words.any(|((states, start), looks)| states & !start & looks != 0)
    }

    /// [`Self::shift`] over the leading ASCII of `bytes`, in registers, up to and including
    /// the first that reaches an ε-state. Returns how many it read, and whether one did.
    #[inline(never)]
    fn unrolled<const WORDS: usize>(&mut self, eq: &EqMaps<'_>, bytes: &[u8]) -> (usize, bool) {
        let load = |row: &[u64]| row.as_chunks::<WORDS>().0[0];
        let (start, epsilons, mut set) = (
            load(self.automaton.start),
            load(self.automaton.epsilons),
            load(self.set),
        );
        let rows = eq.rows.as_chunks::<WORDS>().0;
        let (mut rest, mut fired) = (bytes, 0);
        while let ([byte @ 0..0x80, tail @ ..], 0) = (rest, fired) {
            rest = tail;
            let row = &rows[usize::from(eq.groups[usize::from(*byte)])];
            let mut below = 0;
            for word in 0..WORDS {
                let moved = shift_and(set[word], below, row[word]);
                below = set[word];
                fired |= moved & epsilons[word];
                set[word] = moved | start[word];
            }
        }
        for word in (0..WORDS).rev() {
            let pending = if fired == 0 {
                0
            } else {
                set[word] & epsilons[word] & !start[word]
            };
            self.set[word] = set[word] & !pending;
            self.worklist.add(word, pending);
        }
        self.widen();
        (bytes.len() - rest.len(), fired != 0)
    }

    /// [`Self::unrolled`] for any number of words.
    fn rolled(&mut self, eq: &EqMaps<'_>, bytes: &[u8]) -> (usize, bool) {
        for (index, &byte) in bytes.iter().enumerate() {
            let Some(row) = eq.ascii_row(byte) else {
                return (index, false);
            };
            if self.shift(true, |word| row[word]) {
                return (index + 1, true);
            }
            self.trim();
        }
        (bytes.len(), false)
    }

    fn inner_loop(&mut self, eq: &EqMaps<'_>, bytes: &[u8]) -> (usize, Status) {
        let start = &self.automaton.start[..*self.start_reach as usize];
        if self.automaton.accepts(self.automaton.start) {
            return (0, Status::QUIET);
        }
        let bytes = while_unsatisfied(self.automaton, start, bytes);
        let advance = match self.set.len() {
            2 => Self::unrolled::<2>,
            3 => Self::unrolled::<3>,
            4 => Self::unrolled::<4>,
            5 => Self::unrolled::<5>,
            6 => Self::unrolled::<6>,
            _ => Self::rolled,
        };
        let mut read = 0;
        loop {
            let (count, fired) = advance(self, eq, &bytes[read..]);
            read += count;
            if fired {
                self.close(Looks::NONE);
            }
            let status = self.status();
            if !fired
                || status.cost != Status::NO_MATCH
                || status.waiting && self.waits_past_start()
            {
                return (read, status);
            }
        }
    }
}

impl Wide {
    /// Follows the ε-edges that the SIMD closure has left, out of `sources`.
    #[cfg(feature = "std")]
    pub(in crate::engine) fn follow(walker: &mut Walker<'_>, sources: &[u64]) -> Status {
        Row::of(walker).0.follow(sources, Looks::NONE)
    }
}

impl Engine for Wide {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let (mut row, ..) = Row::of(walker);
        row.set.copy_from_slice(row.automaton.start);
        row.worklist.queued.fill(0);
        row.widen();
        *row.start_reach = row.trim() as u64;
        row.status()
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let (mut row, eq, spare) = Row::of(walker);
        let eq = eq.row(symbol, spare);
        if row.automaton.backward {
            row.shift(restart, |word| mirrored(eq, word));
        } else {
            row.shift(restart, |word| eq[word]);
        }
        row.close(Looks::NONE);
        row.status()
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        let (mut row, ..) = Row::of(walker);
        row.follow(row.automaton.looks, satisfied)
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let (mut row, eq, _) = Row::of(walker);
        row.inner_loop(eq, bytes)
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, _budget: usize) -> usize {
        scratch_len(words)
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        let (mut row, ..) = Row::of(walker);
        row.trim();
        saved::save_rows(row.automaton, row.set, saved);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        let (mut row, ..) = Row::of(walker);
        saved::load_rows(row.set, row.automaton.words(), saved);
        row.widen();
    }

    #[cfg(feature = "std")]
    fn dense_rows<'w>(&self, walker: &'w mut Walker<'_>) -> Option<DenseRows<'w>> {
        let (mut row, ..) = Row::of(walker);
        row.widen();
        Some(DenseRows {
            live: row.set,
            start: &[],
        })
    }
}
