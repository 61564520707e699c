//! What a kernel is: a function that carries one row of the matrix down through a stripe.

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
    pub sweep: fn(Stripe),
}

impl Kernel {
    pub const fn portable<const WORDS: usize>() -> Self {
        Self::bit_parallel(WORDS, myers::sweep::<WORDS>)
    }

    pub const fn bit_parallel(words: usize, sweep: fn(Stripe)) -> Self {
        Self {
            words,
            rows_per_word: 64,
            sweep,
        }
    }

    pub const fn tables<const WORDS: usize>() -> Self {
        Self {
            words: WORDS,
            rows_per_word: cells::ROWS_PER_WORD,
            sweep: cells::sweep::<WORDS>,
        }
    }

    /// The rows in a full stripe.
    pub const fn height(self) -> usize {
        self.words * self.rows_per_word
    }
}
