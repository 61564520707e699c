//! The approximate walk for a pattern of several words: a row for each level.

use crate::engine::worklist::Worklist;
use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::{Ahead, NextTables};
use crate::program::eq::{EqMaps, mirrored};
use crate::util::bits::carve;
use crate::util::look::Looks;
use crate::util::target::SMALL;

pub(super) struct Wide;

pub(super) const fn scratch_len(words: usize, levels: usize) -> usize {
    (2 * levels + 5 + Worklist::ROWS) * words
}

/// The scratch, taken apart.
struct Rows<'s> {
    automaton: &'s Automaton<'s>,
    levels: &'s mut [u64],
    /// The levels of a match that has just begun.
    start: &'s mut [u64],
    /// The old value of the level below the one being built.
    cheaper: &'s mut [u64],
    /// The two halves of each word's [`Ahead`]; all zero between steps.
    ahead: &'s mut [[u64; 2]],
    has_ahead: bool,
    worklist: Worklist<'s>,
}

impl<'s> Rows<'s> {
    /// Also returns the Eq maps, and two rows to spare for them.
    #[inline(always)]
    fn of(walker: &'s mut Walker<'_>) -> (Self, &'s EqMaps<'s>, [&'s mut [u64]; 2]) {
        let words = walker.automaton.words();
        let all_levels = (walker.budget + 1) * words;
        let scratch = &mut &mut *walker.scratch;
        let (levels, start) = (carve(scratch, all_levels), carve(scratch, all_levels));
        let spare = [carve(scratch, words), carve(scratch, words)];
        let rows = Self {
            automaton: &walker.automaton,
            levels,
            start,
            cheaper: carve(scratch, words),
            ahead: carve(scratch, 2 * words).as_chunks_mut().0,
            has_ahead: false,
            worklist: Worklist::new(core::mem::take(scratch), words),
        };
        (rows, &walker.eq, spare)
    }

    /// Reads a symbol whose Eq row is `eq`. Inlined, so that `words` can be a constant.
    #[inline(always)]
    fn advance(&mut self, words: usize, eq: &[u64], restart: bool) {
        let keep_start = if restart { u64::MAX } else { 0 };
        let (eq, epsilons) = (&eq[..words], &self.automaton.epsilons[..words]);
        let mut first = 0;
        while first < self.levels.len() {
            let (built, rest) = self.levels.split_at_mut(first);
            let (level, start) = (&mut rest[..words], &self.start[first..][..words]);
            let (cheaper, queued) = (
                &mut self.cheaper[..words],
                &mut self.worklist.queued[..words],
            );
            let below = first.checked_sub(words).map(|from| &built[from..][..words]);
            let (mut old_carry, mut edit_carry, mut fired) = (0, 0, 0);
            for word in 0..words {
                let old = level[word];
                let inherited = below.map_or(0, |below| below[word] | cheaper[word]);
                let edited = inherited & !epsilons[word];
                let reached =
                    (old << 1 | old_carry >> 63) & eq[word] | edited << 1 | edit_carry >> 63;
                (old_carry, edit_carry, cheaper[word]) = (old, edited, old);
                let closed = inherited | start[word] & keep_start;
                queued[word] = reached & epsilons[word] & !closed;
                fired |= queued[word];
                level[word] = closed | reached & !epsilons[word];
            }
            if fired != 0 || self.has_ahead {
                self.close(first, Looks::NONE);
            }
            first += words;
        }
    }

    fn resolve(&mut self, satisfied: Looks) {
        let words = self.automaton.words();
        for first in (0..self.levels.len()).step_by(words) {
            let mut carry = 0;
            for (word, epsilons) in self.automaton.epsilons.iter().enumerate() {
                let below = first
                    .checked_sub(words)
                    .map_or(0, |from| self.levels[from + word]);
                let waiting = self.levels[first + word] & self.automaton.looks_in(word);
                self.levels[first + word] = self.levels[first + word] & !waiting | below;
                self.worklist.queued[word] = waiting | (below & !epsilons) << 1 | carry;
                carry = (below & !epsilons) >> 63;
            }
            self.close(first, satisfied);
        }
    }

    /// Closes the queued, and what the level below found ahead, into the level at `first`.
    fn close(&mut self, first: usize, satisfied: Looks) {
        let words = self.automaton.words();
        let is_top = first + words == self.levels.len();
        let level = &mut self.levels[first..][..words];
        if core::mem::take(&mut self.has_ahead) {
            for ((level, queued), ahead) in level
                .iter_mut()
                .zip(&mut *self.worklist.queued)
                .zip(&mut *self.ahead)
            {
                let [states, closed] = core::mem::take(ahead);
                *queued |= states;
                *level |= closed;
            }
        }
        self.worklist.gather(words);
        let keep = &mut |word: usize, _, ahead: Ahead| {
            if ahead.states != 0 && !is_top {
                self.ahead[word][0] |= ahead.states;
                self.ahead[word][1] |= ahead.closed;
                self.has_ahead = true;
            }
        };
        self.worklist
            .drain::<NextTables>(self.automaton, level, satisfied, keep);
    }

    #[inline(always)]
    fn top(&self, words: usize) -> &[u64] {
        &self.levels[self.levels.len() - words..]
    }

    fn status(&self) -> Status {
        let words = self.automaton.words();
        let (top, mut levels) = (self.top(words), self.levels.chunks_exact(words));
        Status {
            cost: levels
                .position(|level| self.automaton.accepts(level))
                .unwrap_or(Status::NO_MATCH),
            waiting: self.automaton.waits(top),
            alive: top.iter().any(|&states| states != 0),
        }
    }

    /// Skims with `WORDS` words, or with any number if that is 0.
    #[inline(never)]
    fn glide<const WORDS: usize>(&mut self, eq: &EqMaps<'_>, bytes: &[u8]) -> usize {
        let words = if WORDS == 0 {
            self.automaton.words()
        } else {
            WORDS
        };
        for (index, &byte) in bytes.iter().enumerate() {
            let Some(row) = eq.ascii_row(byte) else {
                return index;
            };
            self.advance(words, row, true);
            if self.automaton.accepts(self.top(words)) || self.automaton.waits(self.top(words)) {
                return index + 1;
            }
        }
        bytes.len()
    }
}

impl Engine for Wide {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let (mut rows, ..) = Rows::of(walker);
        for level in rows.levels.chunks_exact_mut(rows.automaton.words()) {
            level.copy_from_slice(rows.automaton.start);
        }
        rows.ahead.fill([0; 2]);
        rows.resolve(Looks::NONE);
        rows.start.copy_from_slice(rows.levels);
        rows.status()
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let (mut rows, eq, [spare, mirror]) = Rows::of(walker);
        let mut eq = eq.row(symbol, spare);
        if rows.automaton.backward {
            (mirror.iter_mut().enumerate()).for_each(|(word, bits)| *bits = mirrored(eq, word));
            eq = mirror;
        }
        rows.advance(eq.len(), eq, restart);
        rows.status()
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        let (mut rows, ..) = Rows::of(walker);
        rows.resolve(satisfied);
        rows.status()
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        if SMALL {
            return (0, Status::QUIET);
        }
        let (mut rows, eq, _) = Rows::of(walker);
        let read = match eq.words {
            2 => rows.glide::<2>(eq, bytes),
            3 => rows.glide::<3>(eq, bytes),
            4 => rows.glide::<4>(eq, bytes),
            5 => rows.glide::<5>(eq, bytes),
            6 => rows.glide::<6>(eq, bytes),
            _ => rows.glide::<0>(eq, bytes),
        };
        (read, rows.status())
    }

    #[cfg(feature = "std")]
    fn state_len(&self, words: usize, budget: usize) -> Option<usize> {
        Some((budget + 1) * words)
    }
}
