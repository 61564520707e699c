//! Exact matching (section 2 of the paper): the live states as one row of bits.

mod gate;
mod narrow;
pub(crate) mod wide;

use crate::walk::SharedWalk;

pub(crate) fn engine(words: usize, _budget: usize) -> SharedWalk {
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
