//! The approximate walk for a *chain*: a pattern that is only symbols and classes in a row.
//!
//! A chain has no ε-edge, so its walk never needs a lookup, and the costs of neighbouring
//! states differ by at most one. Two bits a state then stand for all the Wu-Manber rows: these
//! are Myers' bit vectors (*A fast bit-vector algorithm for approximate string matching based
//! on dynamic programming*), in blocks of one word. Only the blocks from the first to the last
//! that may hold a live state are stepped. Costs above the budget may be too high, which can
//! never make one within it wrong.

#[cfg(feature = "alloc")]
use {
    crate::engine::saved::{self, Entry},
    alloc::{vec, vec::Vec},
};

use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::eq::EqMaps;
use crate::util::bits::carve;
use crate::util::look::Looks;

pub(in crate::engine) struct Chain;

pub(super) const fn scratch_len(words: usize) -> usize {
    2 + 4 * words
}

/// The states that cost one more than the state before, those that cost one less, and the
/// cost of the last.
type Block = [u64; 3];

/// Steps a block whose last state is bit `last`. `carry` is whether the cost of the state
/// before it rose, and whether it fell; the same is returned for the last.
#[inline(always)]
pub(crate) fn myers(
    [more, less, cost]: &mut Block,
    eq: u64,
    carry: [u64; 2],
    last: u32,
) -> [u64; 2] {
    let (vertical, eq) = (eq | *less, eq | carry[1]);
    let horizontal = ((eq & *more).wrapping_add(*more) ^ *more) | eq;
    let (rose, fell) = (*less | !(horizontal | *more), *more & horizontal);
    let out = [rose >> last & 1, fell >> last & 1];
    let (rose, fell) = (rose << 1 | carry[0], fell << 1 | carry[1]);
    (*more, *less) = (fell | !(vertical | rose), rose & vertical);
    *cost = *cost + out[0] - out[1];
    out
}

/// The scratch, taken apart.
struct Column<'s> {
    /// The first block that is stepped, and the end of those that are.
    bounds: &'s mut [u64; 2],
    blocks: &'s mut [Block],
    /// The start state's bit, and all below it. They share its cost.
    padding: u64,
    accept: u32,
    budget: u64,
}

impl<'s> Column<'s> {
    /// Also returns what gives Eq, with a row to spare for that.
    #[inline(always)]
    fn of(walker: &'s mut Walker<'_>) -> (Self, &'s Automaton<'s>, &'s EqMaps<'s>, &'s mut [u64]) {
        let (automaton, scratch) = (&walker.automaton, &mut &mut *walker.scratch);
        let start = automaton.start[0];
        debug_assert!(start.is_power_of_two() && automaton.looks_in(0) == 0);
        let column = Self {
            bounds: &mut carve(scratch, 2).as_chunks_mut().0[0],
            blocks: carve(scratch, 3 * automaton.words()).as_chunks_mut().0,
            padding: start | (start - 1),
            accept: automaton.accept,
            budget: walker.budget as u64,
        };
        let spare = carve(scratch, automaton.words());
        (column, automaton, &walker.eq, spare)
    }

    /// The bit of a block's last state.
    #[inline(always)]
    fn last_in(&self, block: usize) -> u32 {
        (self.accept - 64 * block as u32).min(63)
    }

    /// Sets a block to states that each cost one deletion more than the one before.
    #[inline(always)]
    fn open(&mut self, block: usize, cost_before: u64) {
        let cost = cost_before + u64::from(self.last_in(block)) + 1;
        self.blocks[block] = [u64::MAX, 0, cost];
    }

    /// No state of a block costs less than its last one does, less all the rises on the way.
    #[inline(always)]
    fn is_dead(&self, block: usize) -> bool {
        let [more, _, cost] = self.blocks[block];
        cost > self.budget
            && cost - self.budget > (more << (63 - self.last_in(block))).count_ones().into()
    }

    #[inline(always)]
    fn advance(&mut self, eq: impl Fn(usize) -> u64, restart: bool) {
        let [mut first, mut end] = self.bounds.map(|bound| bound as usize);
        debug_assert!(!restart || first == 0);
        if first == end {
            return;
        }
        // Only a live state at the very end of the blocks can lead into the next.
        if end < self.blocks.len() && self.blocks[end - 1][2] <= self.budget {
            self.open(end, self.blocks[end - 1][2]);
            end += 1;
        }
        // The start state stays free if it matches itself, and otherwise costs one more insertion.
        let (mut free, mut carry) = match restart {
            true => (self.padding, [0, 0]),
            false => (0, [1, 0]),
        };
        for block in first..end {
            let (eq, last) = (eq(block) | core::mem::take(&mut free), self.last_in(block));
            carry = myers(&mut self.blocks[block], eq, carry, last);
        }
        while end - 1 > first && self.is_dead(end - 1) {
            end -= 1;
        }
        while !restart && first < end && self.is_dead(first) {
            first += 1;
        }
        *self.bounds = [first as u64, end as u64];
    }

    #[inline(always)]
    fn status(&self) -> Status {
        let [first, end] = *self.bounds;
        let cost = self.blocks[self.blocks.len() - 1][2];
        let accepts = first < end && end == self.blocks.len() as u64 && cost <= self.budget;
        Status {
            cost: if accepts {
                cost as usize
            } else {
                Status::NO_MATCH
            },
            waiting: false,
            alive: first < end,
        }
    }

    /// Reads leading ASCII while the first block alone is live, with that in registers.
    #[inline(always)]
    fn run_first_block(&mut self, eq: &EqMaps<'_>, bytes: &[u8]) -> usize {
        let (mut block, last, mut rest) = (self.blocks[0], self.last_in(0), bytes);
        while let ([byte @ 0..0x80, tail @ ..], true) = (rest, block[2] > self.budget) {
            rest = tail;
            let eq = eq.rows[usize::from(eq.groups[usize::from(*byte)]) * eq.words];
            myers(&mut block, eq | self.padding, [0, 0], last);
        }
        self.blocks[0] = block;
        bytes.len() - rest.len()
    }
}

impl Engine for Chain {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let (mut column, ..) = Column::of(walker);
        column.open(0, 0);
        column.blocks[0][0] = !column.padding;
        column.blocks[0][2] -= u64::from(column.padding.trailing_ones());
        let mut end = 1;
        while end < column.blocks.len() && column.blocks[end - 1][2] < column.budget {
            column.open(end, column.blocks[end - 1][2]);
            end += 1;
        }
        *column.bounds = [0, end as u64];
        column.status()
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let (mut column, automaton, eq, spare) = Column::of(walker);
        let eq = eq.row(symbol, spare);
        column.advance(|word| automaton.eq_word(eq, word), restart);
        column.status()
    }

    fn resolve(&self, walker: &mut Walker<'_>, _: Looks) -> Status {
        Column::of(walker).0.status()
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let (mut column, _, eq, _) = Column::of(walker);
        let mut read = 0;
        while let Some(row) = bytes.get(read).and_then(|&byte| eq.ascii_row(byte)) {
            if column.bounds[1] == 1 && column.blocks[0][2] > column.budget {
                read += column.run_first_block(eq, &bytes[read..]);
            } else {
                column.advance(|word| row[word], true);
                read += 1;
            }
            if column.status().cost != Status::NO_MATCH {
                break;
            }
        }
        (read, column.status())
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, _budget: usize) -> usize {
        scratch_len(words)
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        let (column, ..) = Column::of(walker);
        let mut entries = Vec::new();
        for block in column.bounds[0] as usize..column.bounds[1] as usize {
            let [more, less, mut cost] = column.blocks[block];
            let first = if block == 0 {
                column.padding.ilog2()
            } else {
                0
            };
            for bit in (first..=column.last_in(block)).rev() {
                if cost <= column.budget {
                    entries.push(saved::entry(cost, block, 1 << bit));
                }
                cost = (cost + (less >> bit & 1)).wrapping_sub(more >> bit & 1);
            }
        }
        saved::normalize(&mut entries, column.blocks.len());
        saved.append(&mut entries);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        let (column, ..) = Column::of(walker);
        // Capping costs just past the budget keeps neighbours within one of each other.
        let mut costs = vec![column.budget + 1; column.accept as usize + 1];
        for entry in saved {
            for bit in crate::util::bits::members(&entry[1..]) {
                costs[64 * saved::word_of(entry) + bit] = saved::cost_of(entry);
            }
        }
        let start = column.padding.ilog2() as usize;
        let mut before = costs[start];
        costs[..start].fill(before);
        for (block, costs) in column.blocks.iter_mut().zip(costs.chunks(64)) {
            let (mut more, mut less) = (0, 0);
            for (bit, &cost) in costs.iter().enumerate() {
                debug_assert!(cost.abs_diff(before) <= 1);
                more |= u64::from(cost > before) << bit;
                less |= u64::from(cost < before) << bit;
                before = cost;
            }
            *block = [more, less, before];
        }
        *column.bounds = [0, column.blocks.len() as u64];
    }
}
