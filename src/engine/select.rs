//! The one place that chooses an engine. docs/design.md has this as a table.

use super::{Engine, approx, exact};
use crate::program::Header;
use crate::util::target::SMALL;

pub(crate) type DynEngine = &'static (dyn Engine + Sync);

/// Gives the engine for a pattern and a budget. A program links only the engines, and the
/// tables, that its selectors can return.
pub(crate) type Selector = fn(&Header, usize) -> DynEngine;

/// For patterns whose budget is always 0.
pub(crate) const EXACT: Selector = select::<false>;
pub(crate) const WITH_EDITS: Selector = select::<true>;

impl Header {
    /// Whether the pattern is only symbols and classes in a row: no other has so few states
    /// for the length of its shortest string.
    #[inline]
    pub(crate) const fn is_chain(&self) -> bool {
        self.bits == self.shortest + 1
    }
}

fn select<const EDITS: bool>(header: &Header, budget: usize) -> DynEngine {
    debug_assert!(EDITS || budget == 0);
    let is_narrow = header.words() == 1;
    match if EDITS { budget } else { 0 } {
        0 if SMALL => &exact::compact::Compact,
        0 if is_narrow => &exact::narrow::Narrow,
        0 => &exact::wide::Wide,
        // One or two edits on one word take fewer operations as rows.
        _ if !SMALL && header.is_chain() && (budget > 2 || !is_narrow) => &approx::chain::Chain,
        1..=approx::ROW_BUDGET if is_narrow => &approx::narrow::Narrow,
        1..=approx::ROW_BUDGET => &approx::wide::Wide,
        _ => &approx::buckets::Buckets,
    }
}
