//! Runs the paper's walk over a text, a symbol at a time.

use alloc::{boxed::Box, vec, vec::Vec};

use super::hierarchy::Hierarchy;
use super::reference::{self, Reference};
use super::symbols::{Members, Symbols};
use crate::program::Program;
use crate::util::text::Text;

/// The live states at one position of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The position, in bytes or tokens.
    pub offset: usize,
    /// The symbol that ends there. The first step has none.
    pub symbol: Option<Symbols<'static>>,
    /// Each state that the edits allowed can reach, in ascending order, and its cost.
    pub live: Vec<(usize, usize)>,
    /// The cost of the cheapest match that ends there, if any does.
    pub cost: Option<usize>,
}

pub(super) struct Trace<'a> {
    program: Program<'a>,
    walk: Box<dyn Reference + 'a>,
    text: Text<'a>,
    /// The position of the last step.
    offset: Option<usize>,
    restart: bool,
    spare_row: Vec<u64>,
}

impl<'a> Trace<'a> {
    pub(super) fn new(
        program: Program<'a>,
        hierarchy: &'a Hierarchy,
        max_edits: usize,
        text: Text<'a>,
        restart: bool,
    ) -> Self {
        Self {
            program,
            walk: reference::new(hierarchy, program.header.bits as usize, max_edits),
            text,
            offset: None,
            restart,
            spare_row: vec![0; program.header.words()],
        }
    }
}

impl Iterator for Trace<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let header = self.program.header;
        let (symbol, offset) = match self.offset {
            None => (None, 0),
            Some(offset) => {
                let (symbol, end) = self.text.after(offset)?;
                let eq = self.program.eq().row(symbol, &mut self.spare_row);
                self.walk.read(eq);
                (Some(Members::Range(symbol, symbol)), end)
            }
        };
        self.offset = Some(offset);
        let open = header.looks.satisfied_at(self.text, offset);
        self.walk.settle(self.restart || offset == 0, open);

        let live = self.walk.live();
        let accepted = live.binary_search_by_key(&(header.accept as usize), |&(state, _)| state);
        Some(Step {
            offset,
            symbol: symbol.map(|members| Symbols::new(members, header.alphabet)),
            cost: accepted.ok().map(|index| live[index].1),
            live,
        })
    }
}
