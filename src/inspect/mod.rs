//! What a pattern compiles to, and how it runs: clusters, Eq maps, memory and a trace.
//!
//! The states of all clusters lie in one row, and are numbered by their place in it.
//! Clusters that follow one another in a catenation form a *strip*, in which the last
//! state of each is the first of the next. A leaf of a cluster may stand for a *child*
//! strip, whose two ends are then copies of that leaf's two states.
//!
//! The numbers depend on [k](crate::tables::K), and may change between versions.
//!
//! ```
//! use tabrex::{Options, inspect::Inspection};
//!
//! let inspection = Inspection::<str>::new("a*b", 0, &Options::new())?;
//! let cluster = inspection.clusters().next().unwrap();
//! assert_eq!(cluster.shape().to_string(), "x*x");
//!
//! let costs: Vec<_> = inspection.trace("ab!").map(|step| step.cost).collect();
//! assert_eq!(costs, [None, None, Some(0), None]);
//! # Ok::<(), tabrex::Error>(())
//! ```

mod cluster;
mod eq;
mod hierarchy;
mod reference;
mod symbols;
#[cfg(test)]
mod tests;
mod trace;

pub use cluster::{Cluster, Leaf};
pub use eq::EqEntry;
pub use symbols::Symbols;
pub use trace::Step;

use alloc::{vec, vec::Vec};
use core::{fmt, marker::PhantomData};

use crate::api::owned::shared::DEFAULT_NEST_LIMIT;
use crate::compile::plan::{Plan, Recipe};
use crate::engine::approx;
use crate::program::{Header, Program};
use crate::{Error, Haystack, Options};
use hierarchy::Hierarchy;
use trace::Trace;

#[cfg(doctest)]
#[doc = include_str!("../../docs/tables.md")]
struct TablesPage;

/// A pattern compiled as the matchers compile it, with its parts kept in view.
///
/// See the [module's example](self).
pub struct Inspection<H: ?Sized = str> {
    plan: Plan,
    header: Header,
    memory: Vec<u64>,
    hierarchy: Hierarchy,
    max_edits: usize,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> Inspection<H> {
    /// Compiles `pattern`, to match with at most `max_edits` edits.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    pub fn new(pattern: &H::Pattern, max_edits: usize, options: &Options) -> Result<Self, Error> {
        // The tables are the same whatever a pattern prefers.
        let options = &if max_edits == 0 {
            options.in_order()
        } else {
            *options
        };
        H::with_source(pattern, |source| {
            let recipe = Recipe {
                source,
                options,
                alphabet: H::alphabet(options),
                default_nest_limit: DEFAULT_NEST_LIMIT,
            };
            let plan = recipe.plan()?;
            let (mut memory, mut placed) = (vec![0; plan.words()], Vec::new());
            let header = recipe.compile(&plan, &mut memory, &mut |cluster| placed.push(cluster))?;
            let program = Program {
                header: &header,
                memory: &memory,
            };
            Ok(Self {
                hierarchy: Hierarchy::new(&placed, &program.automaton(false)),
                plan,
                header,
                memory,
                max_edits,
                haystack: PhantomData,
            })
        })
    }

    fn program(&self) -> Program<'_> {
        Program {
            header: &self.header,
            memory: &self.memory,
        }
    }

    /// The states of its Thompson automaton, which is what [`Options::size_limit`] and
    /// [`memory_bound`](crate::lent::memory_bound) count.
    pub fn states(&self) -> usize {
        self.plan.states
    }

    /// The length of the row of states: [`states`](Self::states), their copies, and the
    /// padding that keeps a cluster within one word.
    pub fn row_bits(&self) -> usize {
        self.header.bits as usize
    }

    /// The accepting state. The start state is 0.
    pub fn accepting_state(&self) -> usize {
        self.header.accept as usize
    }

    /// The clusters in the order of their states, so each comes before its children.
    /// The empty pattern has none.
    pub fn clusters(&self) -> impl ExactSizeIterator<Item = Cluster<'_>> + Clone {
        let (program, hierarchy) = (self.program(), &self.hierarchy);
        (0..hierarchy.nodes.len()).map(move |number| Cluster::new(program, hierarchy, number))
    }

    /// The cluster with this [`number`](Cluster::number).
    pub fn cluster(&self, number: usize) -> Option<Cluster<'_>> {
        (number < self.hierarchy.nodes.len())
            .then(|| Cluster::new(self.program(), &self.hierarchy, number))
    }

    /// The Eq maps of all clusters, as they are stored. `Eq(α)`, the states that the
    /// symbol α leads into, is the union of the entries that have α.
    ///
    /// ```
    /// use tabrex::{Options, inspect::Inspection};
    ///
    /// let inspection = Inspection::<str>::new("aba", 0, &Options::new())?;
    /// let entry = inspection.eq_maps().next().unwrap();
    /// assert_eq!((entry.symbols.to_string(), entry.states), ("a".into(), vec![1, 3]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn eq_maps(&self) -> impl Iterator<Item = EqEntry<'_>> {
        eq::entries(self.program())
    }

    /// The `u64` words to lend to [`lent::Regex::new`](crate::lent::Regex::new) or
    /// [`lent::ApproxRegex::new`](crate::lent::ApproxRegex::new).
    pub fn memory_needed(&self) -> usize {
        self.plan.words()
    }

    /// The `u64` words of scratch that each lent matcher or stream needs.
    pub fn scratch_needed(&self) -> usize {
        approx::scratch_len(self.row_bits(), self.max_edits)
    }

    /// The live states before `haystack` and after each of its symbols, in a search:
    /// a match may begin anywhere.
    ///
    /// This runs the paper's own walk, through every cluster of the hierarchy, on the
    /// generated tables. The matchers get the same costs faster, and skip the states
    /// that have only ε-edges where they can.
    ///
    /// ```
    /// use tabrex::{Options, inspect::Inspection};
    ///
    /// let inspection = Inspection::<str>::new("ab", 1, &Options::new())?;
    /// let last = inspection.trace("xa").last().unwrap();
    /// assert_eq!(last.live, [(0, 0), (1, 0), (2, 1)]);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn trace<'a>(&'a self, haystack: &'a H) -> impl Iterator<Item = Step> {
        self.follow(haystack, true)
    }

    /// As [`trace`](Self::trace), but a match begins only at the start. This is the
    /// paper's problem: the last step's cost is that of the whole text.
    pub fn trace_anchored<'a>(&'a self, haystack: &'a H) -> impl Iterator<Item = Step> {
        self.follow(haystack, false)
    }

    fn follow<'a>(&'a self, haystack: &'a H, restart: bool) -> Trace<'a> {
        let text = haystack.text(self.header.alphabet);
        Trace::new(
            self.program(),
            &self.hierarchy,
            self.max_edits,
            text,
            restart,
        )
    }
}

impl<H: ?Sized> fmt::Debug for Inspection<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inspection")
            .field("states", &self.plan.states)
            .field("clusters", &self.hierarchy.nodes.len())
            .finish_non_exhaustive()
    }
}
