//! Wu-Manber rows for a pattern of several words.
//!
//! Most words of a long pattern hold no live state, which is Ukkonen's cut-off. A bitmap
//! marks those that may, and a step computes only the runs of marked words. Whatever leaves
//! a run, by a shift or by a link, goes through the worklist, which marks its word.

use core::ops::Range;
#[cfg(feature = "alloc")]
use {
    crate::engine::saved::{self, Entry},
    alloc::vec::Vec,
};

use super::WuManber;
#[cfg(feature = "std")]
use crate::engine::DenseRows;
use crate::engine::worklist::Worklist;
use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::{Ahead, NextTables};
use crate::program::eq::EqMaps;
use crate::util::bits::{carve, members};
use crate::util::look::Looks;

pub(in crate::engine) struct Wide;

/// The bitmap takes the room of one row.
pub(super) const fn scratch_len(words: usize, budget: usize) -> usize {
    (2 * (budget + 1) + 5 + Worklist::ROWS) * words
}

/// The scratch, taken apart.
struct Rows<'s> {
    automaton: &'s Automaton<'s>,
    live: &'s mut [u64],
    /// The rows of a match that has just begun.
    start: &'s mut [u64],
    /// A bit for each word. An unmarked word is zero in every row, and in `inherited`.
    marked: &'s mut [u64],
    /// The old value of the row below the one being built.
    inherited: &'s mut [u64],
    /// The two halves of each word's [`Ahead`]; all zero between steps.
    ahead: &'s mut [[u64; 2]],
    has_ahead: bool,
    worklist: Worklist<'s>,
}

/// The runs of set bits in word `group` of a bitmap.
#[inline(always)]
fn runs(mut bits: u64, group: usize) -> impl Iterator<Item = Range<usize>> {
    core::iter::from_fn(move || {
        let first = (bits != 0).then(|| bits.trailing_zeros())?;
        let end = first + (bits >> first).trailing_ones();
        bits &= bits.wrapping_add(1 << first);
        Some(64 * group + first as usize..64 * group + end as usize)
    })
}

impl<'s> Rows<'s> {
    /// Also returns the Eq maps, and a row to spare for them.
    #[inline(always)]
    fn of(walker: &'s mut Walker<'_>) -> (Self, &'s EqMaps<'s>, &'s mut [u64]) {
        let words = walker.automaton.words();
        debug_assert!(words >= 2 && walker.scratch.len() >= scratch_len(words, walker.budget));
        let all_rows = (walker.budget + 1) * words;
        let scratch = &mut &mut *walker.scratch;
        let spare = carve(scratch, words);
        let rows = Self {
            automaton: &walker.automaton,
            live: carve(scratch, all_rows),
            start: carve(scratch, all_rows),
            marked: carve(scratch, words.div_ceil(64)),
            inherited: carve(scratch, words),
            ahead: carve(scratch, 2 * words).as_chunks_mut().0,
            has_ahead: false,
            worklist: Worklist::new(core::mem::take(scratch), words),
        };
        (rows, &walker.eq, spare)
    }

    fn mark_all(&mut self) {
        let unused = 64 * self.marked.len() - self.automaton.words();
        self.marked.fill(u64::MAX);
        self.marked[self.marked.len() - 1] >>= unused;
    }

    /// Reads a symbol. `eq` gives a word of its Eq row.
    #[inline(always)]
    fn advance(&mut self, eq: impl Fn(usize) -> u64, restart: bool) {
        let words = self.automaton.words();
        for first in (0..self.live.len()).step_by(words) {
            for group in 0..self.marked.len() {
                for run in runs(self.marked[group], group) {
                    let end = run.end;
                    let mut recurrence = self.advance_run(words, first, run, &eq, restart);
                    if end < words && (recurrence.carries[0] | recurrence.carries[1]) >> 63 == 1 {
                        self.worklist.add(end, recurrence.reach(0, 0, eq(end), 0));
                    }
                }
            }
            self.close_if_needed(first);
        }
    }

    /// Some words of the row at `first`. The states with ε-edges that they reach are left on
    /// the worklist. Inlined, so that `words` and `run` can be constants.
    #[inline(always)]
    fn advance_run(
        &mut self,
        words: usize,
        first: usize,
        run: Range<usize>,
        eq: impl Fn(usize) -> u64,
        restart: bool,
    ) -> WuManber {
        let keep_start = if restart { u64::MAX } else { 0 };
        let (built, rest) = self.live.split_at_mut(first);
        let (row, start) = (&mut rest[..run.end], &self.start[first..][..run.end]);
        let below = (first.checked_sub(words)).map(|from| &built[from..][..run.end]);
        let old_below = &mut self.inherited[..run.end];
        let epsilons = &self.automaton.epsilons[..run.end];
        let mut recurrence = WuManber::default();
        for word in run {
            let inherited = below.map_or(0, |below| below[word] | old_below[word]);
            let reached = recurrence.reach(row[word], inherited, eq(word), epsilons[word]);
            let closed = inherited | start[word] & keep_start;
            old_below[word] = row[word];
            row[word] = closed | reached & !epsilons[word];
            self.worklist.add(word, reached & epsilons[word] & !closed);
        }
        recurrence
    }

    fn resolve(&mut self, satisfied: Looks) {
        let (automaton, words) = (self.automaton, self.automaton.words());
        for first in (0..self.live.len()).step_by(words) {
            for word in members(self.marked) {
                let below = (first.checked_sub(words)).map_or(0, |from| self.live[from + word]);
                let (row, deleted) = (
                    &mut self.live[first + word],
                    below & !automaton.epsilons[word],
                );
                let waiting = *row & automaton.looks_in(word);
                *row = *row & !waiting | below;
                self.worklist.add(word, waiting | deleted << 1);
                self.worklist.add(word + 1, deleted >> 63);
            }
            self.close(first, satisfied);
        }
    }

    #[inline(always)]
    fn close_if_needed(&mut self, first: usize) {
        if !self.worklist.is_empty() || self.has_ahead {
            self.close(first, Looks::NONE);
        }
    }

    /// Closes the worklist, and what the row below found ahead, into the row at `first`.
    fn close(&mut self, first: usize, satisfied: Looks) {
        let words = self.automaton.words();
        let is_top = first + words == self.live.len();
        let row = &mut self.live[first..][..words];
        if core::mem::take(&mut self.has_ahead) {
            for word in members(self.marked) {
                let [states, closed] = core::mem::take(&mut self.ahead[word]);
                row[word] |= closed;
                self.worklist.add(word, states & !row[word]);
            }
        }
        let note = &mut |word: usize, _, ahead: Ahead| {
            self.marked[word / 64] |= 1 << (word % 64);
            if ahead.states != 0 && !is_top {
                self.ahead[word][0] |= ahead.states;
                self.ahead[word][1] |= ahead.closed;
                self.has_ahead = true;
            }
        };
        (self.worklist).drain::<NextTables>(self.automaton, row, satisfied, note);
    }

    /// Also unmarks the words that have emptied. The top row holds all the others.
    #[inline]
    fn status(&mut self) -> Status {
        let (automaton, words) = (self.automaton, self.automaton.words());
        let top = &self.live[self.live.len() - words..];
        let (mut alive, mut waiting) = (0, 0);
        for (group, marked) in self.marked.iter_mut().enumerate() {
            for word in runs(*marked, group).flatten() {
                waiting |= top[word] & automaton.looks_in(word);
                if top[word] == 0 {
                    *marked ^= 1 << (word % 64);
                    self.inherited[word] = 0;
                }
            }
            alive |= *marked;
        }
        let mut cost = Status::NO_MATCH;
        if automaton.accepts(top) {
            let rows = self.live.chunks_exact(words);
            cost = rows.take_while(|row| !automaton.accepts(row)).count();
        }
        Status {
            cost,
            waiting: waiting != 0,
            alive: alive != 0,
        }
    }

    /// [`Engine::inner_loop`] for so few words that it is quicker to compute them all.
    #[inline(never)]
    fn unrolled<const WORDS: usize>(&mut self, eq: &EqMaps<'_>, bytes: &[u8]) -> usize {
        self.mark_all();
        for (index, &byte) in bytes.iter().enumerate() {
            let Some(eq) = eq.ascii_row(byte).map(|row| &row[..WORDS]) else {
                return index;
            };
            for first in (0..self.live.len()).step_by(WORDS) {
                self.advance_run(WORDS, first, 0..WORDS, |word| eq[word], true);
                self.close_if_needed(first);
            }
            let top = &self.live[self.live.len() - WORDS..];
            if self.automaton.accepts(top) || self.automaton.waits(top) {
                return index + 1;
            }
        }
        bytes.len()
    }
}

impl Engine for Wide {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let len = scratch_len(walker.automaton.words(), walker.budget);
        walker.scratch[..len].fill(0);
        let (mut rows, ..) = Rows::of(walker);
        for (word, &states) in rows.automaton.start.iter().enumerate() {
            rows.live[word] = states;
            rows.marked[word / 64] |= u64::from(states != 0) << (word % 64);
        }
        rows.resolve(Looks::NONE);
        rows.start.copy_from_slice(rows.live);
        rows.status()
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let (mut rows, eq, spare) = Rows::of(walker);
        // If this step restarts, so have all before it, and the start's words are still marked.
        let (automaton, eq) = (rows.automaton, eq.row(symbol, spare));
        rows.advance(|word| automaton.eq_word(eq, word), restart);
        rows.status()
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        let (mut rows, ..) = Rows::of(walker);
        rows.resolve(satisfied);
        rows.status()
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let (mut rows, eq, _) = Rows::of(walker);
        let read = match eq.words {
            2 => rows.unrolled::<2>(eq, bytes),
            3 => rows.unrolled::<3>(eq, bytes),
            4 => rows.unrolled::<4>(eq, bytes),
            _ => return (0, Status::QUIET),
        };
        (read, rows.status())
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, budget: usize) -> usize {
        scratch_len(words, budget)
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        let (rows, ..) = Rows::of(walker);
        saved::save_rows(rows.automaton, rows.live, saved);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        let (mut rows, ..) = Rows::of(walker);
        saved::load_rows(rows.live, rows.automaton.words(), saved);
        rows.mark_all();
    }

    #[cfg(feature = "std")]
    fn dense_rows<'w>(&self, walker: &'w mut Walker<'_>) -> Option<DenseRows<'w>> {
        let (mut rows, ..) = Rows::of(walker);
        rows.mark_all();
        let Rows { live, start, .. } = rows;
        Some(DenseRows { live, start })
    }
}
