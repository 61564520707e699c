//! Approximate matching (section 3 of the paper).
//!
//! The values of the states are held by *level*: level `e` is the set of states
//! whose value is at most `e`. With `B` the old levels and `B'` the new, a symbol gives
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
//! of level `e`, and of level `e + 1` too.

pub(crate) mod buckets;
mod narrow;
mod wide;

use super::exact;
use crate::engine::DynEngine;

/// The largest budget that keeps a row for each level; past it, most would be alike.
pub(crate) const ROW_BUDGET: usize = 15;

pub(crate) fn engine(words: usize, budget: usize) -> DynEngine {
    match budget {
        0 => exact::engine(words, 0),
        1..=ROW_BUDGET if words == 1 => &narrow::Narrow,
        1..=ROW_BUDGET => &wide::Wide,
        _ => &buckets::Buckets,
    }
}

/// The scratch for every budget up to `max_edits`, for states of `bits` bits.
pub(crate) const fn scratch_len(bits: usize, max_edits: usize) -> usize {
    let words = bits.div_ceil(64);
    let levels = if max_edits < ROW_BUDGET {
        max_edits + 1
    } else {
        ROW_BUDGET + 1
    };
    let rows = match (max_edits, words) {
        (0, _) => exact::scratch_len(words),
        (_, ..=1) => 2 * levels,
        _ => wide::scratch_len(words, levels),
    };
    let buckets = if max_edits > ROW_BUDGET {
        buckets::scratch_len(bits)
    } else {
        0
    };
    if rows > buckets { rows } else { buckets }
}

/// The budget that stands for `max_edits`: no text is long enough to tell them apart.
pub(crate) const fn budget(max_edits: usize) -> usize {
    const MOST: usize = if usize::BITS > 40 {
        buckets::MOST_COST as usize
    } else {
        usize::MAX - 2
    };
    if max_edits < MOST { max_edits } else { MOST }
}
