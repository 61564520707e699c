//! What all the threads that search with one pattern have in common.

use alloc::{boxed::Box, sync::Arc};
use std::sync::OnceLock;

use super::prefilter::{Prefilter, Sample, Screen};
use super::scan::{Outline, Scans};
use crate::Options;
use crate::engine::simd::Isa;
use crate::engine::worklist::Drain;
use crate::program::Program;
use crate::program::closure::{Reach, Tables};
use crate::syntax::tree::{Handle, Operand, Tree};

/// With more edits than this, pieces are too short to skip to.
const PIGEONHOLE_BUDGET: usize = 7;

/// A scan, and an iterator, keep a cost in a byte.
const MOST_SCANNED: usize = 254;

/// The parse tree, which compiling overwrites. Its classes are the program's.
#[derive(Default)]
pub(crate) struct KeptTree {
    nodes: Box<[u64]>,
    pub(super) root: Option<Operand>,
}

impl KeptTree {
    pub(crate) fn keep(&mut self, tree: Tree<'_>, root: Handle) {
        (self.nodes, self.root) = (tree.0.into(), root.get());
    }

    pub(super) fn nodes(&self) -> Tree<'_> {
        Tree(&self.nodes)
    }
}

/// What is built from the tree, once, by the first thread that has searched enough text.
pub(super) struct Filters {
    /// Each thread takes a copy, for an account of its own.
    pub(super) prefilter: Option<Prefilter>,
    /// Only a pattern with edits has these.
    pub(super) scans: Option<Scans>,
}

pub(crate) struct Common {
    pub(crate) options: Options,
    /// The most edits that a search can use. What is built for these serves fewer too.
    pub(super) budget: usize,
    /// The tables of the engine.
    pub(super) reach: Reach,
    pub(super) drain: Drain,
    pub(crate) screen: Screen,
    tree: KeptTree,
    pub(super) filters: OnceLock<Filters>,
}

impl Common {
    pub(crate) fn new<T: Tables>(options: &Options, budget: usize, tree: KeptTree) -> Arc<Self> {
        Arc::new(Self {
            options: *options,
            budget,
            reach: T::reach,
            drain: |worklist, automaton, set, satisfied, gained| {
                worklist.drain::<T>(automaton, set, satisfied, gained)
            },
            screen: Screen::default(),
            tree,
            filters: OnceLock::new(),
        })
    }

    pub(super) fn build_filters(&self, program: Program<'_>, sample: &Sample) -> &Filters {
        self.filters.get_or_init(|| {
            // An anchored search stops long before a filter would.
            let may_skip = self.options.prefilter && !program.header.anchored[0];
            let prefilter = (may_skip && self.budget <= PIGEONHOLE_BUDGET)
                .then(|| Prefilter::new(program, &self.tree, self.budget, sample))
                .flatten();
            let scans = ((1..=MOST_SCANNED).contains(&self.budget) && !program.header.anchored[0])
                .then(|| {
                    let isa = Isa::detect(self.options.sweep).filter(|_| may_skip);
                    Scans::new(
                        Outline::new(program, &self.tree),
                        self.budget,
                        isa,
                        prefilter.clone(),
                    )
                });
            Filters { prefilter, scans }
        })
    }
}
