//! Approximate matching (section 3 of the paper).
//!
//! The values of the states are held as Wu and Manber hold them: row `e` is the set of
//! states whose value is at most `e`. With `B` the old rows and `B'` the new, a symbol gives
//!
//! ```text
//! B'[e] = Next( (Succ(B[e]) ∩ Eq)       a match
//!             ∪ B[e-1]                  an insertion
//!             ∪ Succ(B[e-1])            a substitution
//!             ∪ Succ(B'[e-1]) )         a deletion
//! ```
//!
//! where `Succ` takes symbol edges only, and `Next` is the `Next1` and `Next2`
//! entries of each cluster that gained a state. An entry gives the cluster's part
//! of row `e`, and of row `e + 1` too.
//!
//! [`buckets`] and [`chain`] hold the same values in forms whose size does not grow with
//! the budget.

pub(crate) mod buckets;
pub(crate) mod chain;
pub(super) mod narrow;
pub(super) mod wide;

use super::exact::{self, shift_and};
use super::saved::MOST_COST;

/// The largest budget that keeps a row for each cost; past it, most would be alike.
pub(crate) const ROW_BUDGET: usize = 63;

/// The recurrence on one word of one row, before `Next`.
#[derive(Default)]
pub(super) struct WuManber {
    /// From the word below: its old states, and those that an edit moves on.
    carries: [u64; 2],
}

impl WuManber {
    /// The states that symbol edges reach. `inherited` is `B[e-1] ∪ B'[e-1]`, all of which
    /// stays live as well.
    #[inline(always)]
    pub(super) fn reach(&mut self, old: u64, inherited: u64, eq: u64, epsilons: u64) -> u64 {
        let edited = inherited & !epsilons;
        let [old_below, edited_below] = core::mem::replace(&mut self.carries, [old, edited]);
        shift_and(old, old_below, eq) | shift_and(edited, edited_below, u64::MAX)
    }
}

/// The scratch of every engine for budgets up to `max_edits`, for states of `bits` bits.
pub(crate) const fn scratch_len(bits: usize, max_edits: usize) -> usize {
    let words = bits.div_ceil(64);
    match (max_edits, words) {
        (0, _) => exact::scratch_len(words),
        (1..=ROW_BUDGET, ..=1) => narrow::scratch_len(max_edits),
        (1..=ROW_BUDGET, _) => wide::scratch_len(words, max_edits),
        _ => buckets::scratch_len(words),
    }
}

// Each case above also covers the engines that smaller budgets, and chains, select.
const _: () = {
    assert!(buckets::scratch_len(2) >= wide::scratch_len(2, ROW_BUDGET));
    assert!(buckets::scratch_len(1) >= narrow::scratch_len(ROW_BUDGET));
    assert!(wide::scratch_len(2, 1) >= exact::scratch_len(2));
    assert!(wide::scratch_len(2, 1) >= chain::scratch_len(2));
    assert!(narrow::scratch_len(3) >= chain::scratch_len(1));
};

/// The budget that stands for `max_edits`: no text is long enough to tell them apart.
pub(crate) const fn budget(max_edits: usize) -> usize {
    const MOST: usize = if usize::BITS > 40 {
        MOST_COST as usize
    } else {
        usize::MAX - 2
    };
    if max_edits < MOST { max_edits } else { MOST }
}
