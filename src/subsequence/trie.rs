//! The successor structure of a crowded block, in place of a van Emde Boas tree.
//!
//! Every 16th occurrence in the block is a sample. Samples are at least 16 positions apart, so the
//! low 4 bits of their offsets can go, and the rest are distinct keys in a trie. A node is a run of
//! cells, and a cell covers 32 digits in three words: a mask of the digits present, the address of
//! its first child, and the number of samples up to its end. Wider nodes mean fewer levels, which
//! is the trade-off that the paper takes from Thorup.

use super::{IndexError, arena::Arena};
use core::ops::Range;

/// Occurrences from one sample to the next.
pub(super) const STRIDE: usize = 16;
const DROPPED_BITS: u32 = STRIDE.ilog2();
const CELL_BITS: u32 = 5;
const CELL_WORDS: usize = 3;

/// How an offset in a block is cut into digits.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    key_bits: u32,
    digit_bits: u32,
}

impl Shape {
    /// For blocks of `1 << shift` positions, at least 64, and at least one level.
    pub const fn new(shift: u32, most_levels: u32) -> Self {
        let key_bits = shift - DROPPED_BITS;
        let even = key_bits.div_ceil(most_levels);
        let digit_bits = if even > CELL_BITS { even } else { CELL_BITS };
        Self {
            key_bits,
            digit_bits,
        }
    }

    const fn levels(self) -> u32 {
        self.key_bits.div_ceil(self.digit_bits)
    }

    /// The most that wide nodes add: a node on every level.
    pub const fn extra_words_per_sample(self) -> u64 {
        if self.digit_bits == CELL_BITS {
            return 0;
        }
        self.levels() as u64 * self.node_words() as u64
    }

    const fn node_words(self) -> usize {
        CELL_WORDS << (self.digit_bits - CELL_BITS)
    }

    /// The digit of `position` on `level`, where the leaves are level 0.
    fn digit(self, position: u32, level: u32) -> usize {
        let key = (position >> DROPPED_BITS) & ((1 << self.key_bits) - 1);
        ((key >> (level * self.digit_bits)) & ((1 << self.digit_bits) - 1)) as usize
    }

    /// Appends a trie over the occurrences at the addresses `list`, and returns its address.
    pub fn build(self, arena: &mut impl Arena, list: Range<usize>) -> Result<usize, IndexError> {
        let trie = arena.append_zeros(1 + self.node_words() as u64)?;
        arena[trie] = list.start as u32;
        let samples = 0..list.len() / STRIDE;
        self.fill_node(arena, trie + 1, self.levels() - 1, list.start, samples)?;
        Ok(trie)
    }

    fn fill_node(
        self,
        arena: &mut impl Arena,
        node: usize,
        level: u32,
        list: usize,
        samples: Range<usize>,
    ) -> Result<(), IndexError> {
        let digit_of =
            |words: &[u32], i: usize| self.digit(words[list + (i + 1) * STRIDE - 1], level);
        let (first_child, mut children) = (arena.len(), 0);
        let mut next = samples.start;
        for cell in 0..self.node_words() / CELL_WORDS {
            let mut mask = 0u32;
            while next < samples.end && digit_of(arena, next) / 32 == cell {
                mask |= 1 << (digit_of(arena, next) % 32);
                next += 1;
            }
            let child = first_child + children * self.node_words();
            arena[node + cell * CELL_WORDS..][..CELL_WORDS].copy_from_slice(&[
                mask,
                child as u32,
                next as u32,
            ]);
            children += mask.count_ones() as usize;
        }
        if level == 0 {
            return Ok(());
        }

        let mut child = arena.append_zeros(children as u64 * self.node_words() as u64)?;
        let mut start = samples.start;
        while start < samples.end {
            let digit = digit_of(arena, start);
            let end = (start..samples.end).find(|&i| digit_of(arena, i) != digit);
            let end = end.unwrap_or(samples.end);
            self.fill_node(arena, child, level - 1, list, start..end)?;
            child += self.node_words();
            start = end;
        }
        Ok(())
    }

    /// An address in the block's list, less than two strides before the successor of `from`.
    pub fn seek(self, words: &[u32], trie: usize, mut from: u32) -> usize {
        let (mut node, mut level) = (trie + 1, self.levels() - 1);
        let samples_before = loop {
            let digit = self.digit(from, level);
            let cell = node + digit / 32 * CELL_WORDS;
            let (mask, child, through) = (words[cell], words[cell + 1], words[cell + 2]);
            let ahead = mask >> (digit % 32);
            if ahead == 0 || level == 0 {
                break through - ahead.count_ones();
            }
            if ahead & 1 == 0 {
                // The child lies wholly after `from`, so its first sample is the one to find.
                from = 0;
            }
            let elder_siblings = (mask.count_ones() - ahead.count_ones()) as usize;
            node = child as usize + elder_siblings * self.node_words();
            level -= 1;
        };
        words[trie] as usize + samples_before as usize * STRIDE
    }
}
