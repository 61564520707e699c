//! One step of the automaton: the table walk.
//!
//! A step has two parts. The symbol edges are word arithmetic, as in Shift-And: each goes
//! from a bit to the next, so `Succ(B) ∩ Eq` is `(B << 1) & Eq` for all clusters at once.
//! The ε-edges are lookups in the generated tables, made only for the clusters that have
//! just gained a state with such edges.
//!
//! An [`Engine`] is one way to hold the live states, and [`select`] chooses among them.

pub(crate) mod approx;
#[cfg(small_target)]
pub(crate) mod compact;
pub(crate) mod exact;
pub(crate) mod limited;
pub(crate) mod ordered;
pub(crate) mod saved;
mod select;
#[cfg(feature = "std")]
pub(crate) mod simd;
pub(crate) mod worklist;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::program::eq::EqMaps;
use crate::program::{Automaton, Program};
use crate::util::look::Looks;
#[cfg(feature = "alloc")]
use saved::Entry;
#[cfg(any(not(small_target), feature = "std"))]
pub(crate) use select::DynEngine;
#[cfg(feature = "std")]
pub(crate) use select::Vectored;
pub(crate) use select::{EXACT, Selector, WITH_EDITS, only_for};

/// What the live states say about the current position.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Status {
    /// The cost of the cheapest match that ends here, or [`Status::NO_MATCH`].
    pub(crate) cost: usize,
    /// Whether a state stands before an assertion, so that `cost` may yet fall.
    pub(crate) waiting: bool,
    /// False only if no state is live. It may stay true for a few steps longer.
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

/// Everything that an engine works on.
pub(crate) struct Walker<'a> {
    pub(crate) automaton: Automaton<'a>,
    pub(crate) eq: EqMaps<'a>,
    /// Holds the live states between calls, in a layout that only their engine knows.
    scratch: &'a mut [u64],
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

/// One way to hold and advance the live states: those that some match under way has
/// reached within the budget, each at its lowest cost.
///
/// # Contract
/// - The scratch has [`scratch_len`](Self::scratch_len) words or more, and only the engine
///   reads or writes them.
/// - [`start`](Self::start) comes first. Every later call has the same pattern, direction and
///   budget, since `start` may keep constants in the scratch.
/// - Between calls the live states are closed under ε-edges and deletions, except past
///   assertions, which wait for [`resolve`](Self::resolve).
/// - Once a step has not restarted, no later one does.
///
/// What only a program with a heap calls is left out of the others' method tables.
pub(crate) trait Engine {
    /// Begins a match here, whatever the scratch held.
    fn start(&self, walker: &mut Walker<'_>) -> Status;

    /// Reads a symbol, and passes no assertion. With `restart`, another match begins after it.
    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status;

    /// Goes on through the assertions that are `satisfied` here. Doing so twice is harmless.
    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status;

    /// Does what forward steps with `restart` would do on some prefix of `bytes`, without a
    /// call for each. Returns the length of that prefix, which may be 0, and the last status.
    ///
    /// The caller judges only the last position. So the loop must stop wherever a match
    /// ends, and wherever a state waits for an assertion that might be satisfied.
    fn inner_loop(&self, _walker: &mut Walker<'_>, _bytes: &[u8]) -> (usize, Status) {
        (0, Status::QUIET)
    }

    /// Whether [`Engine::inner_loop`] may read this byte past ASCII. A stream offers it none.
    #[cfg(feature = "std")]
    fn loops_over(&self, _byte: u8) -> bool {
        false
    }

    /// The scratch for a state set of `words` words. [`approx::scratch_len`] is the most of
    /// these, as a `const fn`.
    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, budget: usize) -> usize;

    /// Appends the live states to `saved`, in [the form that all engines share](saved).
    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>);

    /// Makes `saved` the live states.
    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]);

    /// Adds `saved` to the live states; a state that is in both keeps its lower cost.
    #[cfg(feature = "std")]
    fn unite(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        let mut both = saved.to_vec();
        self.save(walker, &mut both);
        saved::normalize(&mut both, walker.automaton.words());
        self.load(walker, &both);
    }

    /// Lends the live states to the SIMD closure, if they are held as plain rows.
    #[cfg(feature = "std")]
    fn dense_rows<'w>(&self, _walker: &'w mut Walker<'_>) -> Option<DenseRows<'w>> {
        None
    }
}

/// A row of words for each cost up to the budget: the states that are live within that cost.
#[cfg(feature = "std")]
pub(crate) struct DenseRows<'w> {
    pub(crate) live: &'w mut [u64],
    /// The same for a match that has just begun; empty for exact matching.
    pub(crate) start: &'w [u64],
}
