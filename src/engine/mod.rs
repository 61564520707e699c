//! What the exact and the approximate walks share.
//!
//! A step has two parts. The symbol edges are word arithmetic: each goes from a bit
//! to the next, so `Succ(B) ∩ Eq` is `(B << 1) & Eq` for all clusters at once. The
//! ε-edges are lookups in the generated tables, made only for the clusters that
//! have just gained a state with such edges.

pub(crate) mod approx;
pub(crate) mod exact;
#[cfg(feature = "std")]
pub(crate) mod simd;
pub(crate) mod worklist;

use crate::program::eq::EqMaps;
use crate::program::{Automaton, Program};
use crate::util::look::Looks;

/// What the live states say about the current position.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Status {
    /// The cost of the cheapest match that ends here, or [`Status::NO_MATCH`].
    pub(crate) cost: usize,
    /// Whether a state stands before an assertion.
    pub(crate) waiting: bool,
    pub(crate) alive: bool,
}

impl Status {
    pub(crate) const NO_MATCH: usize = usize::MAX;
    /// Alive, with nothing to report.
    pub(crate) const QUIET: Self = Self {
        cost: Self::NO_MATCH,
        waiting: false,
        alive: true,
    };

    #[inline(always)]
    pub(crate) fn exact(accepts: bool, waiting: bool, alive: bool) -> Self {
        let cost = if accepts { 0 } else { Self::NO_MATCH };
        Self {
            cost,
            waiting,
            alive,
        }
    }
}

/// Everything that a walk works on.
pub(crate) struct Walker<'a> {
    pub(crate) automaton: Automaton<'a>,
    pub(crate) eq: EqMaps<'a>,
    /// Holds the live states between calls.
    pub(crate) scratch: &'a mut [u64],
    /// The edits allowed.
    pub(crate) budget: usize,
}

impl<'a> Walker<'a> {
    #[inline(always)]
    pub(crate) fn new(
        program: Program<'a>,
        backward: bool,
        budget: usize,
        scratch: &'a mut [u64],
    ) -> Self {
        Self {
            automaton: program.automaton(backward),
            eq: program.eq(),
            scratch,
            budget,
        }
    }
}

/// One way to hold and advance the live states.
pub(crate) trait Engine {
    /// Begins a match here, whatever the scratch held.
    fn start(&self, walker: &mut Walker<'_>) -> Status;

    /// Reads a symbol and leaves every assertion shut. With `restart`, another match
    /// begins after it.
    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status;

    /// Goes on through the assertions that are `open` here.
    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status;

    /// Steps forward with `restart` over leading ASCII bytes, in a tight loop. It stops
    /// after any whose status is not quiet, but for assertions that it knows to be shut, and returns how many it read and the last
    /// status. It may read none.
    fn inner_loop(&self, _walker: &mut Walker<'_>, _bytes: &[u8]) -> (usize, Status) {
        (0, Status::QUIET)
    }

    /// Whether [`Engine::inner_loop`] may read this byte past ASCII too, which only a search offers it.
    #[cfg(feature = "std")]
    fn loops_over(&self, _byte: u8) -> bool {
        false
    }

    /// How many words at the front of the scratch are the live states, if they can be
    /// compared, copied, and united by OR.
    #[cfg(feature = "std")]
    fn state_len(&self, words: usize, budget: usize) -> Option<usize>;
}

/// Picks the walk for a state set of so many words, and a budget. A program links
/// only the tables of the engines that it names.
pub(crate) type Selector = fn(usize, usize) -> DynEngine;

pub(crate) type DynEngine = &'static (dyn Engine + Sync);
