//! Exact matching (section 2 of the paper): the live states as one row of bits.

pub(crate) mod compact;
mod leading_look;
mod narrow;
pub(crate) mod wide;

use crate::engine::DynEngine;

pub(crate) fn engine(words: usize, _budget: usize) -> DynEngine {
    if words == 1 {
        &narrow::Narrow
    } else {
        &wide::Wide
    }
}

/// The scratch for a state set of `words` words.
pub(crate) const fn scratch_len(words: usize) -> usize {
    if words <= 1 {
        1
    } else {
        wide::scratch_len(words)
    }
}
