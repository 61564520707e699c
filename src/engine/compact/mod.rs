//! The table walk of a small target, where flash is scarce, a word takes two registers, and a
//! stream may be fed one byte a call.
//!
//! Setting up a [`Walker`](super::Walker) there costs more than a step does. So a [`Walk`] holds
//! only a [`Program`], and each function of a [`Machine`] finds in that just what it reads. A
//! machine keeps the contract of an [`Engine`](super::Engine). There is one for rows of one word,
//! and one for more, exact and with edits.

mod narrow;
mod wide;

use core::slice::Iter;

use bytemuck::cast_slice;

use crate::program::lanes::Marks;
use crate::program::{GROUP_WORDS, Header, Program};
use crate::util::bits::index_of_half;
use crate::util::look::Looks;
use crate::util::text::{Decoded, Text, decode};
pub(super) use {narrow::*, wide::*};

/// A [`Status`](super::Status) that is returned in registers.
#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    pub(crate) marks: Marks,
    /// Of the cheapest match, if one ends here.
    pub(crate) cost: usize,
}

impl Outcome {
    #[inline(always)]
    fn exact(marks: Marks) -> Self {
        Self { marks, cost: 0 }
    }
}

/// The ways to read a character past ASCII.
pub(crate) struct Utf8 {
    pub(crate) beyond: fn(Text<'_>, usize, bool) -> Option<(u32, usize)>,
    pub(crate) decode: fn(&[u8]) -> Decoded,
}

const UTF8: Utf8 = Utf8 {
    beyond: |text, at, backward| text.beyond(at, backward),
    decode,
};

/// No assertion has this bit.
const FRESH: Looks = Looks(1 << 31);

/// One way to hold and advance the live states. See the methods of [`Walk`].
pub(crate) struct Machine {
    /// None if its patterns' symbols are bytes, so that their programs link no decoder.
    utf8: Option<&'static Utf8>,
    runs_backward: bool,
    /// Resolves; first it starts, if the assertions include [`FRESH`].
    settle: fn(&mut Walk<'_>, &mut [u64], Looks) -> Outcome,
    step: fn(&mut Walk<'_>, &mut [u64], u32) -> Outcome,
    run: fn(&mut Walk<'_>, &mut [u64], u32, &mut &[u8]) -> Outcome,
}

/// A pass or a stream under way, apart from its scratch.
pub(crate) struct Walk<'p> {
    pub(crate) program: Program<'p>,
    machine: &'static Machine,
    budget: usize,
    backward: bool,
    restart: bool,
    /// The marks that restarting adds to every position.
    idle: Marks,
    /// The marks of the last closure of exact states, or `DEAD` if anything has been added to
    /// those states since, or would now be left out of them.
    last_closure: Marks,
}

impl<'p> Walk<'p> {
    #[inline(always)]
    pub(crate) fn new(
        program: Program<'p>,
        selector: super::Selector,
        budget: usize,
        backward: bool,
    ) -> Self {
        Self {
            program,
            machine: selector.machine(program.header, budget),
            budget,
            backward,
            restart: true,
            idle: Marks::NONE,
            last_closure: Marks::DEAD,
        }
    }

    #[inline(always)]
    pub(crate) fn utf8(&self) -> Option<&'static Utf8> {
        self.machine.utf8
    }

    /// Whether [`Self::run`] may be given more bytes.
    #[inline(always)]
    pub(crate) fn takes_more(&self) -> bool {
        !self.backward || self.machine.runs_backward
    }

    /// Begins a match here. Another begins after each symbol, until [`Self::stop_restarting`].
    #[inline(always)]
    pub(crate) fn start(&mut self, scratch: &mut [u64]) -> Outcome {
        self.restart = true;
        let outcome = (self.machine.settle)(self, scratch, FRESH);
        self.idle = outcome.marks;
        outcome
    }

    #[inline(always)]
    pub(crate) fn stop_restarting(&mut self) {
        if self.restart {
            (self.restart, self.idle, self.last_closure) = (false, Marks::NONE, Marks::DEAD);
        }
    }

    /// Goes on through the assertions that are `satisfied` here.
    #[inline(always)]
    pub(crate) fn resolve(&mut self, scratch: &mut [u64], satisfied: Looks) -> Outcome {
        self.last_closure = Marks::DEAD;
        (self.machine.settle)(self, scratch, satisfied)
    }

    /// Reads a symbol of a forward walk.
    #[inline(always)]
    pub(crate) fn step(&mut self, scratch: &mut [u64], symbol: u32) -> Outcome {
        debug_assert!(!self.backward);
        (self.machine.step)(self, scratch, symbol)
    }

    /// Reads a symbol. While the marks are [quiet](Marks::is_quiet), it may go on to take bytes
    /// that are whole symbols from `more`: from its front, or its back in a backward walk.
    #[inline(always)]
    pub(crate) fn run(&mut self, scratch: &mut [u64], symbol: u32, more: &mut &[u8]) -> Outcome {
        (self.machine.run)(self, scratch, symbol, more)
    }

    /// Whether a forward run over `more` would stop after every symbol, for the sake of the start.
    #[inline(always)]
    fn is_restless(&self, more: &[u8]) -> bool {
        !self.idle.is_quiet() && !more.is_empty() && !self.backward
    }

    /// Writes the Eq row of any symbol.
    #[inline(never)]
    fn eq_row(&self, symbol: u32, row: &mut [u64]) {
        self.program.eq().write_row(symbol, row);
    }

    /// Whether `row` holds the accepting state.
    #[inline(always)]
    fn accepts(&self, row: &[u64]) -> bool {
        let accept = match self.backward {
            true => 64 * row.len() - 1,
            false => self.program.header.accept as usize,
        };
        cast_slice::<_, u32>(row)[index_of_half(accept / 32)] >> (accept % 32) & 1 == 1
    }
}

fn step_by_running(walk: &mut Walk<'_>, scratch: &mut [u64], symbol: u32) -> Outcome {
    walk.run(scratch, symbol, &mut &[][..])
}

/// A run that judges assertions as it goes, for a pattern such as `\bOK` that has one to judge at
/// every position.
#[inline(never)]
fn run_by_steps(
    walk: &mut Walk<'_>,
    scratch: &mut [u64],
    symbol: u32,
    more: &mut &[u8],
) -> Outcome {
    let looks = walk.program.header.looks;
    let (mut outcome, mut before) = (walk.step(scratch, symbol), looks.side_of(symbol));
    while let (&[byte @ 0..0x80, ref rest @ ..], false) = (*more, outcome.marks.has(Marks::ACCEPTS))
    {
        let after = looks.side_of(byte.into());
        let satisfied = Looks::between(before, after);
        // The caller resolves again where a match ends, and reports it.
        if satisfied.meets(looks) && walk.resolve(scratch, satisfied).marks.has(Marks::ACCEPTS) {
            break;
        }
        (outcome, before, *more) = (walk.step(scratch, byte.into()), after, rest);
    }
    outcome
}

/// What a step reads of a pattern.
struct View<'p> {
    /// A row each for the epsilons, the start and, if the pattern has any, the assertions.
    masks: &'p [u64],
    groups: &'p [u8],
    eq: &'p [u64],
}

impl<'p> View<'p> {
    #[inline(always)]
    fn of(program: Program<'p>, backward: bool, words: usize) -> Self {
        let mask_words = Header::mask_rows(program.header.looks) * words;
        let view = || {
            let masks = program.memory.get(program.header.masks_at()..)?;
            let (groups, eq) = (masks.get(2 * mask_words..)?).split_first_chunk::<GROUP_WORDS>()?;
            let masks = masks.get(if backward { mask_words } else { 0 }..)?;
            let groups = cast_slice(groups);
            Some(Self { masks, groups, eq })
        };
        view().expect("the header describes the memory")
    }

    /// Takes the first of `more`, if that is ASCII, and returns the number of its Eq row.
    #[inline(always)]
    fn take(&self, more: &mut Iter<'_, u8>) -> Option<usize> {
        let mut rest = more.clone();
        let group = *self.groups.get(usize::from(*rest.next()?))?;
        *more = rest;
        Some(group.into())
    }
}
