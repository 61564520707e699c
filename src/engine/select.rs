//! The one place that chooses an engine. docs/design.md has this as a table.

use super::{Engine, approx, exact};
use crate::program::Header;

pub(crate) type DynEngine = &'static (dyn Engine + Sync);

/// Gives the engine for a pattern and a budget. A program links only the engines, and the
/// tables, that its selectors can return.
#[cfg(not(small_target))]
pub(crate) type Selector = fn(&Header, usize) -> DynEngine;

/// For patterns whose budget is always 0.
#[cfg(not(small_target))]
pub(crate) const EXACT: Selector = select::<false>;
#[cfg(not(small_target))]
pub(crate) const WITH_EDITS: Selector = select::<true>;

/// For a pattern that is known during the build, with budgets up to `budget`.
#[cfg(not(small_target))]
pub(crate) const fn only_for(_: &Header, budget: usize) -> Selector {
    if budget == 0 { EXACT } else { WITH_EDITS }
}

#[cfg(small_target)]
pub(crate) use small::{EXACT, Selector, WITH_EDITS, only_for};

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
        0 if is_narrow => &exact::narrow::Narrow,
        0 => &exact::wide::Wide,
        // One or two edits on one word take fewer operations as rows.
        _ if header.is_chain() && (budget > 2 || !is_narrow) => &approx::chain::Chain,
        1..=approx::ROW_BUDGET if is_narrow => &approx::narrow::Narrow,
        1..=approx::ROW_BUDGET => &approx::wide::Wide,
        _ => &approx::buckets::Buckets,
    }
}

/// On a small target, passes and streams take a [`Machine`](super::compact::Machine) instead.
#[cfg(small_target)]
mod small {
    use super::{DynEngine, Header, approx::ROW_BUDGET};
    use crate::engine::compact::{self, Machine};
    use crate::util::{look::Looks, text::Alphabet};

    #[derive(Clone, Copy)]
    pub(crate) struct Selector(fn(&Header, usize) -> &'static Machine);

    pub(crate) const EXACT: Selector = Selector(exact);
    pub(crate) const WITH_EDITS: Selector =
        Selector(|header, budget| match (budget, header.words()) {
            (0, _) => exact(header, 0),
            (1..=ROW_BUDGET, 1) => compact::NARROW_ROWS,
            (1..=ROW_BUDGET, _) => compact::WIDE_ROWS,
            _ => compact::COSTS,
        });

    fn exact(header: &Header, _: usize) -> &'static Machine {
        match header.words() {
            1 => compact::narrow_exact::<true>(),
            _ => compact::WIDE_EXACT,
        }
    }

    /// Names only the one machine that a pattern needs, with budgets up to `budget`.
    pub(crate) const fn only_for(header: &Header, budget: usize) -> Selector {
        let is_plain = matches!(header.alphabet, Alphabet::Bytes)
            && header.entries == 0
            && header.shortest > 0
            && !header.looks.meets(Looks::INNER);
        Selector(match (budget, header.words(), is_plain) {
            (0, 1, true) => |_, _| compact::narrow_exact::<false>(),
            (0, 1, _) => |_, _| compact::narrow_exact::<true>(),
            (0, ..) => |_, _| compact::WIDE_EXACT,
            (1..=ROW_BUDGET, 1, _) => |_, _| compact::NARROW_ROWS,
            (1..=ROW_BUDGET, ..) => |_, _| compact::WIDE_ROWS,
            _ => WITH_EDITS.0,
        })
    }

    impl Selector {
        #[inline(always)]
        pub(crate) fn machine(self, header: &Header, budget: usize) -> &'static Machine {
            self.0(header, budget)
        }
    }

    /// The accelerators, which `TABREX_COMPACT` leaves on, still step a host's engines.
    impl core::ops::Deref for Selector {
        type Target = fn(&Header, usize) -> DynEngine;

        fn deref(&self) -> &Self::Target {
            &(super::select::<true> as Self::Target)
        }
    }
}

/// The vector engines that have been built for a pattern with a heap. It has at most one.
#[cfg(feature = "std")]
#[derive(Default)]
pub(crate) struct Vectored {
    pub(crate) closure: Option<alloc::boxed::Box<super::simd::SimdClosure>>,
    pub(crate) long: Option<alloc::boxed::Box<super::simd::Long>>,
}

#[cfg(feature = "std")]
impl Vectored {
    /// One of these if it serves such a pass, or else what `select` gives.
    #[inline]
    pub(crate) fn or(
        &self,
        select: Selector,
        header: &Header,
        backward: bool,
        budget: usize,
    ) -> &dyn Engine {
        match (self.closure.as_deref(), self.long.as_deref()) {
            (Some(closure), _) if !backward && closure.serves(budget) => closure,
            (_, Some(long)) if super::simd::Long::serves(header, budget) => long,
            _ => select(header, budget),
        }
    }
}
