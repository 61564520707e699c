//! What a kernel is: a function that carries one row of the matrix down through a stripe.

use super::vectors::Lanes;
use super::{cells, myers};

/// One stripe of the matrix, with the alphabet coded away.
pub(super) struct Stripe<'s> {
    /// For each code, [`Kernel::words`] words with a bit set in each row that has it.
    pub masks: &'s [u64],
    /// Unused rows at the top. They match nothing and the distance does not change down them, so
    /// they pass the matrix's first row on as it is. Only the first stripe has any.
    pub padding: usize,
    /// Each column's code.
    pub codes: &'s [u16],
    /// How the distance changes at each column: along the top on entry, the bottom on return.
    /// Down the left side it rises at every row.
    pub deltas: &'s mut [i8],
    /// Likewise, -1 at each column where half a swap is done, and 0 elsewhere. Empty without swaps.
    pub half_swaps: &'s mut [i8],
}

impl Stripe<'_> {
    /// A bit for each row that is not padding, at 64 rows a word.
    #[inline(always)]
    pub fn real_rows<const WORDS: usize>(&self) -> [u64; WORDS] {
        let padding_in = |word: usize| self.padding.saturating_sub(64 * word) as u32;
        core::array::from_fn(|word| u64::MAX.unbounded_shl(padding_in(word)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Kernel {
    pub words: usize,
    pub rows_per_word: usize,
    pub swaps: bool,
    pub sweep: fn(Stripe),
}

impl Kernel {
    pub const fn portable<W: Lanes<WORDS>, const WORDS: usize, const SWAPS: bool>() -> Self {
        Self::bit_parallel(WORDS, SWAPS, myers::sweep::<W, WORDS, SWAPS>)
    }

    pub const fn bit_parallel(words: usize, swaps: bool, sweep: fn(Stripe)) -> Self {
        Self {
            words,
            rows_per_word: 64,
            swaps,
            sweep,
        }
    }

    pub const fn tables<const WORDS: usize>() -> Self {
        Self {
            words: WORDS,
            rows_per_word: cells::ROWS_PER_WORD,
            swaps: false,
            sweep: cells::sweep::<WORDS>,
        }
    }

    /// The rows in a full stripe.
    pub const fn height(self) -> usize {
        self.words * self.rows_per_word
    }
}
