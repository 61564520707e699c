//! The blocks and long jumps of each symbol, and the step from a position to its next occurrence.
//!
//! A slot has a two-word header: the address of its record, and log₂ of its block length packed
//! with the symbol's mean gap. Blocks have 2σ to 4σ positions, or fewer for a symbol common enough
//! to pay for more of them. A record has one of three forms:
//!
//! - **Bitmap**, for a symbol that fills 1/32 of the text. A block is 32 positions, held as a mask
//!   of its occurrences and a long jump, the first occurrence after it.
//! - **List**. The occurrences in order, then `NONE`. Before them is a long jump for each block:
//!   the address of the first occurrence in or after it. The successor is a short scan from there,
//!   except in a crowded block, whose entry is the address of a trie that says where to scan from.
//! - **Short list**, of at most 32 occurrences. It is scanned from its start, and needs no blocks.

mod build;

use super::{Tradeoff, trie};
use core::hint::select_unpredictable;
use wide::u32x8;

/// No occurrence. It sorts after every position.
pub(super) const NONE: u32 = u32::MAX;
/// List entries compared at once.
const WINDOW: usize = 8;
/// A block with more occurrences than this is crowded.
pub(super) const CROWD: usize = 2 * trie::STRIDE;
const BITMAP_SHIFT: u32 = 5;
/// Marks a short list.
const NO_BLOCKS: u32 = 0;
/// The low bits of a header's second word, which hold the shift.
const SHIFT_BITS: u32 = 5;

/// Where the parts of an index lie in its words.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blocks {
    headers: usize,
    tries: usize,
    pub len: usize,
    pub distinct: usize,
    pub tradeoff: Tradeoff,
}

/// One symbol's header.
#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    address: u32,
    gap_and_shift: u32,
}

impl Record {
    #[inline(always)]
    fn read(words: &[u32], header: usize) -> Self {
        let header = &words[header..header + 2];
        Self {
            address: header[0],
            gap_and_shift: header[1],
        }
    }

    #[inline(always)]
    fn shift(self) -> u32 {
        self.gap_and_shift % (1 << SHIFT_BITS)
    }

    /// The address of the entry for the block of `position`. A short list has none.
    #[inline(always)]
    pub fn entry(self, position: u32) -> usize {
        let words_in_entry = 1 + usize::from(self.shift() == BITMAP_SHIFT);
        self.address as usize + (position >> self.shift()) as usize * words_in_entry
    }
}

#[cfg(feature = "std")]
impl Record {
    /// The text's length over the symbol's count, capped at 2²⁷.
    #[inline(always)]
    pub fn mean_gap(self) -> u32 {
        self.gap_and_shift >> SHIFT_BITS
    }

    #[inline(always)]
    pub fn has_long_jumps_into_list(self) -> bool {
        self.shift() > BITMAP_SHIFT
    }

    /// The first address that a step from `position` reads.
    #[inline(always)]
    pub fn first_read(self, position: u32) -> usize {
        select_unpredictable(
            self.shift() == NO_BLOCKS,
            self.address as usize,
            self.entry(position),
        )
    }
}

/// Log₂ of the longest block, the paper's "about σ".
pub(super) const fn widest_shift(distinct: usize) -> u32 {
    let shift = (2 * distinct as u128).next_power_of_two().ilog2();
    match shift {
        ..=BITMAP_SHIFT => BITMAP_SHIFT + 1,
        u32::BITS.. => u32::BITS - 1,
        _ => shift,
    }
}

impl Blocks {
    fn trie_shape(&self, record: Record) -> trie::Shape {
        trie::Shape::new(record.shift(), self.tradeoff.most_levels())
    }

    #[inline(always)]
    pub fn record(&self, words: &[u32], slot: usize) -> Record {
        Record::read(words, self.headers + 2 * slot)
    }

    /// The first occurrence at or after `from`, which is at most the text's length, or `NONE`.
    #[inline(always)]
    pub fn successor(&self, words: &[u32], record: Record, from: u32) -> u32 {
        let mut at = record.address as usize;
        if record.shift() == BITMAP_SHIFT {
            let entry = record.entry(from);
            let (mask, long_jump) = (words[entry], words[entry + 1]);
            let ahead = mask >> (from % 32);
            let inside = from.wrapping_add(ahead.trailing_zeros());
            return select_unpredictable(ahead == 0, long_jump, inside);
        } else if record.shift() != NO_BLOCKS {
            at = words[record.entry(from)] as usize;
            if at >= self.tries {
                at = self.seek_in_crowd(words, record, at, from);
            }
        }
        loop {
            let window = &words[at..at + WINDOW];
            let lanes = u32x8::from(core::array::from_fn(|i| window[i]));
            let passed = lanes.simd_lt(u32x8::splat(from)).to_bitmask() as u8;
            if passed != u8::MAX {
                return window[passed.trailing_ones() as usize];
            }
            at += WINDOW;
        }
    }

    #[cold]
    fn seek_in_crowd(&self, words: &[u32], record: Record, trie: usize, from: u32) -> usize {
        self.trie_shape(record).seek(words, trie, from)
    }
}
