//! Cuts a block into one chunk for each lane of a vector.
//!
//! A lane cannot know the costs at which its chunk begins, so it takes them all to be 0, which
//! accepts too much. It begins early, in the chunk before, and by its own chunk that has worn off.

use alloc::vec::Vec;
use core::ops::Range;

use super::codes::Codes;
use crate::engine::simd::bytes::{Bytes, Line};

/// The symbols that a lane reads at a time, and that one mark stands for.
pub(super) const TILE: usize = 16;

pub(super) struct Lanes<'a> {
    codes: &'a [u8],
    stride: usize,
    warm_up: usize,
    /// Whether the first lane begins where matches first may, and so knows its costs.
    is_first: bool,
    /// A bit for each tile of the block that has a candidate.
    marks: &'a mut Vec<u64>,
    /// The text after the block.
    ahead: &'a [u8],
}

impl<'a> Lanes<'a> {
    pub(super) fn new(
        codes: &'a mut Codes,
        lanes: usize,
        warm_up: usize,
        is_first: bool,
        marks: &'a mut Vec<u64>,
    ) -> Self {
        debug_assert!(warm_up.is_multiple_of(TILE));
        let tiles = codes.len().saturating_sub(warm_up).div_ceil(lanes * TILE);
        // Lanes that lie a power of two apart would all want the same few cache sets.
        let stride = TILE * (tiles + usize::from(tiles > 0 && tiles.is_multiple_of(16)));
        let len = lanes * stride + warm_up;
        marks.clear();
        marks.resize((len / TILE).div_ceil(64), 0);
        Self {
            codes: codes.padded_to(len),
            stride,
            warm_up,
            is_first,
            marks,
            ahead: &[],
        }
    }

    /// Has the next block brought into the cache meanwhile.
    pub(super) fn fetching(self, ahead: &'a [u8]) -> Self {
        Self { ahead, ..self }
    }

    #[inline(always)]
    pub(super) fn tiles(&self) -> usize {
        (self.stride + self.warm_up) / TILE
    }

    /// `known` in the first lane if that knows its costs, and otherwise zeros.
    #[inline(always)]
    pub(super) fn initial(&self, known: u8) -> Line {
        let mut line = Line::ZERO;
        line.0[0] = if self.is_first { known } else { 0 };
        line
    }

    /// The low and the high nibbles of each lane's codes, for each step of a tile.
    #[inline(always)]
    pub(super) fn read<V: Bytes>(&self, zero: V, tile: usize, nibbles: &mut [[V; 2]; TILE]) {
        for line in (tile * TILE * V::LANES..)
            .step_by(size_of::<Line>())
            .take(TILE * V::LANES / size_of::<Line>())
        {
            prefetch_index::prefetch_index(self.ahead, line);
        }
        let codes = zero.transposed(&self.codes[tile * TILE..], self.stride);
        for step in 0..TILE {
            nibbles[step] = [codes[step].low_nibble(), codes[step].high_nibble()];
        }
    }

    /// Notes the lanes that have a candidate in this tile.
    #[inline(always)]
    pub(super) fn mark(&mut self, tile: usize, mut lanes: u64) {
        if tile * TILE < self.warm_up {
            lanes &= u64::from(self.is_first);
        }
        while lanes != 0 {
            let index = lanes.trailing_zeros() as usize * self.stride / TILE + tile;
            self.marks[index / 64] |= 1 << (index % 64);
            lanes &= lanes - 1;
        }
    }
}

/// Adds the ends of the marked symbols to `runs`, as positions in the text.
pub(super) fn collect(marks: &[u64], codes: &Codes, runs: &mut Vec<Range<usize>>) {
    let mut tiles = crate::util::bits::members(marks).peekable();
    while let Some(first) = tiles.next().filter(|first| first * TILE < codes.len()) {
        let mut end = first + 1;
        while tiles.next_if_eq(&end).is_some() {
            end += 1;
        }
        let last = (end * TILE).min(codes.len()) - 1;
        runs.push(codes.end_of(first * TILE)..codes.end_of(last) + 1);
    }
}
