//! Makes passes by the lazy DFA while that pays, and otherwise by the walk.

use core::cell::Cell;

use super::lazy_dfa::LazyDfa;
use super::scan::WalkCost;
use crate::engine::{Engine, Selector, Vectored, Walker};
use crate::program::Program;
use crate::search::pass::{Ends, Pass, Progress};
use crate::util::text::Text;

#[derive(Default)]
pub(super) struct Walks {
    pub(super) vectored: Vectored,
    /// The direction and budget that the scratch was last started for.
    pub(super) started: Cell<Option<(bool, usize)>>,
}

/// The walk, with its scratch.
pub(super) struct Walk<'a> {
    pub(super) program: Program<'a>,
    pub(super) select: Selector,
    pub(super) scratch: &'a mut [u64],
    pub(super) walks: &'a Walks,
}

impl Walk<'_> {
    /// An engine that is ready to load states, since starting costs as much as a few steps.
    pub(super) fn started_engine(
        &mut self,
        backward: bool,
        budget: usize,
    ) -> (&dyn Engine, Walker<'_>) {
        let is_started = self.walks.started.get() == Some((backward, budget));
        let (engine, mut walker) = self.engine(backward, budget);
        if !is_started {
            engine.start(&mut walker);
        }
        (engine, walker)
    }

    /// The caller has to start it.
    #[inline]
    pub(super) fn engine(&mut self, backward: bool, budget: usize) -> (&dyn Engine, Walker<'_>) {
        self.walks.started.set(Some((backward, budget)));
        let engine = (self.walks.vectored).or(self.select, self.program.header, backward, budget);
        (
            engine,
            Walker::new(self.program, backward, budget, self.scratch),
        )
    }
}

pub(super) struct Runner<'a> {
    pub(super) walk: Walk<'a>,
    pub(super) dfa: Option<&'a mut LazyDfa>,
}

impl Runner<'_> {
    #[inline]
    pub(super) fn run(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        let mut progress = pass.begin(self.walk.program.header);
        self.run_from(text, pass, &mut progress);
        progress.ends
    }

    /// `progress` has just begun.
    #[inline]
    pub(super) fn run_from(&mut self, text: Text<'_>, pass: &Pass, progress: &mut Progress) {
        if let Some(dfa) = self.dfa.as_mut().filter(|dfa| dfa.serves(pass.budget)) {
            return dfa.run(&mut self.walk, text, pass, progress);
        }
        let looks = self.walk.program.header.looks;
        let (engine, mut walker) = self.walk.engine(pass.backward, pass.budget);
        let status = engine.start(&mut walker);
        pass.resume(
            progress,
            status,
            usize::MAX,
            (looks, text),
            engine,
            &mut walker,
        );
    }

    pub(super) fn cost(&self, budget: usize) -> WalkCost {
        match self.dfa.as_ref().filter(|dfa| dfa.serves(budget)) {
            Some(dfa) => WalkCost {
                per_byte: 7.0,
                overrun: dfa.overrun(),
            },
            None => {
                let header = self.walk.program.header;
                let rows = (budget.min(64) + 1) * (2 + 3 * header.words());
                let cycles = if header.is_chain() {
                    10 + budget.min(1000) / 3
                } else {
                    rows
                };
                WalkCost {
                    per_byte: cycles as f32,
                    overrun: 0,
                }
            }
        }
    }
}
