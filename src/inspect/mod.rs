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
mod limits;
mod reference;
mod symbols;
#[cfg(test)]
mod tests;
mod trace;

pub use cluster::{Cluster, Leaf};
pub use eq::EqEntry;
pub use limits::Limits;
pub use symbols::Symbols;
pub use trace::Step;

use alloc::{vec, vec::Vec};
use core::{fmt, marker::PhantomData};

use crate::api::owned::shared::DEFAULT_NEST_LIMIT;
use crate::compile::limited::{LimitedRecipe, most_unit_edits};
use crate::compile::plan::{Plan, Recipe};
use crate::engine::approx;
use crate::program::{Header, Program, limited::OwnedLimited};
use crate::{Edits, Error, ErrorKind, Haystack, Options, Ties};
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
    /// Those of the table walk.
    max_edits: usize,
    limited: Option<OwnedLimited>,
    limits: Option<Limits>,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> Inspection<H> {
    /// Compiles `pattern`, to match with at most `max_edits` edits.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    pub fn new(pattern: &H::Pattern, max_edits: usize, options: &Options) -> Result<Self, Error> {
        Self::with_edits(pattern, Edits::new(max_edits), options)
    }

    /// Compiles `pattern`, to match with these `edits` outside its limited parts.
    ///
    /// # Errors
    /// If the pattern is malformed, or it or its counters pass a limit of `options`.
    pub fn with_edits(
        pattern: &H::Pattern,
        edits: Edits,
        options: &Options,
    ) -> Result<Self, Error> {
        let is_plain = edits.is_plain() && edits.ties == Ties::Longest;
        // The tables are the same whatever a pattern prefers.
        let in_order = is_plain && edits.max_cost == 0;
        let plain = &if in_order {
            options.in_order()
        } else {
            *options
        };
        H::with_source(pattern, |source| {
            let mut recipe = Recipe {
                source,
                options: plain,
                alphabet: H::alphabet(options),
                default_nest_limit: DEFAULT_NEST_LIMIT,
            };
            let has_parts = recipe
                .plan()
                .is_err_and(|error| error.kind() == ErrorKind::NeedsEdits);
            let (with_parts, mut limited, mut limits) = (options.with_parts(), None, None);
            // Only the general engine keeps every edit from the edges of a whole word.
            if has_parts || !is_plain || options.whole_word && !in_order {
                recipe.options = &with_parts;
                recipe.plan()?;
                limited = Some(
                    LimitedRecipe {
                        recipe: &recipe,
                        edits,
                    }
                    .owned()?,
                );
            }
            if let Some(limited) = limited.as_ref().filter(|_| has_parts || !is_plain) {
                let header = &limited.header;
                limits = Some(Limits {
                    parts: header.nfa.parts as usize,
                    counters: (header.places / header.layers()) as usize,
                    plain_edits: most_unit_edits(limited.program().nfa, &edits),
                });
            }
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
                max_edits: limits.map_or(edits.max_cost, |limits| {
                    limits.plain_edits.unwrap_or(usize::MAX)
                }),
                limited,
                limits,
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

    /// What its limits, costs, swaps or tie rule take, if it has any.
    pub fn limits(&self) -> Option<Limits> {
        self.limits
    }

    /// The `u64` words to lend to [`lent::Regex::new`](crate::lent::Regex::new) or
    /// [`lent::ApproxRegex::new`](crate::lent::ApproxRegex::new); or, if it has
    /// [`limits`](Self::limits), to [`lent::LimitedRegex::new`](crate::lent::LimitedRegex::new).
    pub fn memory_needed(&self) -> usize {
        self.limits
            .and(self.limited.as_ref())
            .map_or(self.plan.words(), |limited| limited.words.len())
    }

    /// The `u64` words of scratch that each lent matcher or stream needs.
    pub fn scratch_needed(&self) -> usize {
        let plain = approx::scratch_len(self.row_bits(), self.max_edits);
        self.limits
            .and(self.limited.as_ref())
            .map_or(plain, limits::scratch_len)
    }

    /// The live states before `haystack` and after each of its symbols, in a search:
    /// a match may begin anywhere.
    ///
    /// This runs the paper's own walk, through every cluster of the hierarchy, on the
    /// generated tables. The matchers get the same costs faster, and skip the states
    /// that have only ε-edges where they can. With [`limits`](Self::limits), the live states
    /// are the relaxed pattern's, and each step's [`cost`](Step::cost) is within the limits.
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

    fn follow<'a>(&'a self, haystack: &'a H, restart: bool) -> impl Iterator<Item = Step> {
        let text = haystack.text(self.header.alphabet);
        let costs = (self.limited.as_ref()).map(|limited| limits::costs(limited, text, restart));
        let steps = Trace::new(
            self.program(),
            &self.hierarchy,
            self.max_edits,
            text,
            restart,
        );
        steps.enumerate().map(move |(index, step)| Step {
            cost: costs.as_ref().map_or(step.cost, |costs| costs[index]),
            ..step
        })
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
