//! The table walk, as a stream steps it.

use super::{MatchEnd, Position, Steps};
use crate::engine::{DynEngine, Selector, Status, Walker};
use crate::program::Program;
use crate::util::look::Looks;
use crate::util::text::Text;

pub(super) struct TableSource<'r> {
    program: Program<'r>,
    engine: DynEngine,
    budget: usize,
}

impl<'r> TableSource<'r> {
    #[inline]
    pub(super) fn new(program: Program<'r>, engine: Selector, budget: usize) -> Self {
        Self {
            program,
            engine: engine(program.header, budget),
            budget,
        }
    }

    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        position: &mut Position,
        scratch: &mut [u64],
        chunk: Option<Text<'_>>,
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        let mut steps = TableSteps {
            engine: self.engine,
            walker: Walker::new(self.program, false, self.budget, scratch),
            looks: self.program.header.looks,
        };
        position.feed(&mut steps, chunk, on_end);
    }
}

struct TableSteps<'a> {
    engine: DynEngine,
    walker: Walker<'a>,
    looks: Looks,
}

impl Steps for TableSteps<'_> {
    #[inline(always)]
    fn looks(&self) -> Looks {
        self.looks
    }

    #[inline(always)]
    fn start(&mut self) -> Status {
        self.engine.start(&mut self.walker)
    }

    #[inline(always)]
    fn step(&mut self, symbol: u32) -> Status {
        self.engine.step(&mut self.walker, symbol, true)
    }

    #[inline(always)]
    fn resolve(&mut self, satisfied: Looks) -> Status {
        let mut status = self.engine.resolve(&mut self.walker, satisfied);
        // The walk may have inserted past the assertion that ends a whole word.
        if !self.looks.allows_edge(Looks::WORD_END, satisfied) {
            status.cost = Status::NO_MATCH;
        }
        status
    }

    #[inline(always)]
    fn inner_loop(&mut self, bytes: &[u8]) -> (usize, Status) {
        self.engine.inner_loop(&mut self.walker, bytes)
    }
}
