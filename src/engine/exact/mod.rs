//! Exact matching (section 2 of the paper): the live states as one row of bits.

mod leading_look;
pub(super) mod narrow;
pub(super) mod wide;

/// The scratch of every exact engine, for a state set of `words` words.
pub(crate) const fn scratch_len(words: usize) -> usize {
    if words <= 1 {
        1
    } else {
        wide::scratch_len(words)
    }
}

/// Shift-And on one word: the states that symbol edges in `eq` lead to from `states`, and
/// from the top bit of the word `below`.
#[inline(always)]
pub(super) fn shift_and(states: u64, below: u64, eq: u64) -> u64 {
    (states << 1 | below >> 63) & eq
}
