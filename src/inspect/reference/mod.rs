//! The paper's own walks, which visit every cluster of the hierarchy for every symbol.
//!
//! They read the same tables and Eq maps as the matchers, and none of their links,
//! masks or shifts. An assertion is a child whose one edge is open or shut.

mod approx;
mod exact;

use alloc::{boxed::Box, vec::Vec};

use super::hierarchy::Hierarchy;
use crate::util::look::Looks;

pub(super) trait Reference {
    /// Takes the edges of a symbol whose Eq row is `eq`.
    fn read(&mut self, eq: &[u64]);

    /// Takes the edges that read nothing. With `begin`, a match begins here.
    fn settle(&mut self, begin: bool, open: Looks);

    /// Each live state and its cost, in the order of the states.
    fn live(&self) -> Vec<(usize, usize)>;
}

/// A walk with no live state, over a row of `bits` bits.
pub(super) fn new(hierarchy: &Hierarchy, bits: usize, max_edits: usize) -> Box<dyn Reference + '_> {
    match max_edits {
        0 => Box::new(exact::Sets::new(hierarchy)),
        _ => Box::new(approx::Values::new(hierarchy, bits, max_edits)),
    }
}

fn has(row: &[u64], bit: usize) -> bool {
    row[bit / 64] >> (bit % 64) & 1 == 1
}
