//! The table walk of a small target, where flash is scarce, a word takes two registers, and a
//! stream may be fed one byte a call.
//!
//! Setting up a [`Walker`](super::Walker) there costs more than a step does. So a [`Walk`] holds
//! only a [`Program`], and each function of a [`Machine`] finds in that just what it reads. A
//! machine keeps the contract of an [`Engine`](super::Engine). There is one for rows of one word,
//! and one for more, exact and with edits, and one for budgets too large for rows.

mod costs;
mod narrow;
mod narrow_rows;
mod wide;
mod wide_rows;

use bytemuck::cast_slice;

use crate::program::eq::scan_entries;
use crate::program::lanes::{Edges, Marks};
use crate::program::{GROUP_WORDS, MASK_ROWS, Program};
use crate::util::bits::has_in_lanes;
use crate::util::look::{Looks, Side};
use crate::util::text::{Alphabet, Partial, Text};
pub(super) use {
    costs::COSTS, narrow::narrow_exact, narrow_rows::NARROW_ROWS, wide::WIDE_EXACT,
    wide_rows::WIDE_ROWS,
};

/// What only some patterns need: to read a character past ASCII, and to judge an assertion other
/// than `^` and `$`.
pub(crate) struct Extras {
    pub(crate) beyond: fn(&Text<'_>, usize, bool) -> Option<(u32, usize)>,
    pub(crate) read: fn(&mut Partial, &mut &[u8], bool) -> Option<SymbolAndLen>,
    satisfied_at: fn(Looks, &Text<'_>, usize) -> Looks,
    side_of: fn(Looks, u32) -> Side,
    between: fn(Side, Side) -> Looks,
}

type SymbolAndLen = (u32, u8);

const EXTRAS: Extras = Extras {
    beyond,
    read: Partial::read,
    satisfied_at,
    side_of: Looks::side_of,
    between: Looks::between,
};

fn beyond(text: &Text<'_>, at: usize, backward: bool) -> Option<(u32, usize)> {
    text.beyond(at, backward)
}

fn satisfied_at(looks: Looks, text: &Text<'_>, at: usize) -> Looks {
    looks.satisfied_at(*text, at)
}

/// Requests to a machine's `settle`, in bits that no assertion has: to begin a match, and, in the
/// narrow one, to close the states that the last symbol entered.
const FRESH: Looks = Looks(1 << 31);
const ENTERED: Looks = Looks(1 << 30);

/// One way to hold and advance the live states. See the methods of [`Walk`].
pub(crate) struct Machine {
    /// None if its patterns need none, so that their programs link none.
    extras: Option<&'static Extras>,
    /// Resolves; first it starts, if the assertions include [`FRESH`].
    settle: fn(&mut Walk<'_>, &mut [u64], Looks) -> Marks,
    step: fn(&mut Walk<'_>, &mut [u64], u32) -> Marks,
    run: fn(&mut Walk<'_>, &mut [u64], u32, &mut &[u8]) -> Marks,
    cost: fn(&Walk<'_>, &mut [u64]) -> usize,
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
    pub(crate) fn new(program: Program<'p>, selector: super::Selector, budget: usize) -> Self {
        Self {
            program,
            machine: selector.machine(program.header, budget),
            budget,
            backward: false,
            restart: true,
            idle: Marks::NONE,
            last_closure: Marks::DEAD,
        }
    }

    #[inline(always)]
    pub(crate) fn extras(&self) -> Option<&'static Extras> {
        self.machine.extras
    }

    /// Those, if the pattern has an assertion that can hold between two symbols.
    #[inline(always)]
    fn judge(&self) -> Option<&'static Extras> {
        (self.machine.extras).filter(|_| self.program.header.looks.meets(Looks::INNER))
    }

    /// Those of the pattern's assertions that hold at `at`.
    #[inline(never)]
    pub(crate) fn satisfied_at(&self, text: &Text<'_>, at: usize) -> Looks {
        let looks = self.program.header.looks;
        let satisfied = match self.judge() {
            Some(judge) => (judge.satisfied_at)(looks, text, at),
            None => edges_of_text(at == 0, at == text.len()),
        };
        Looks(satisfied.0 & looks.0)
    }

    /// All that the pattern's assertions can tell about `symbol`.
    #[inline(never)]
    pub(crate) fn side_of(&self, symbol: u32) -> Side {
        let side = |judge: &Extras| (judge.side_of)(self.program.header.looks, symbol);
        self.judge().map_or(Side::Other, side)
    }

    /// The assertions that hold between two symbols; only the pattern's are sure to be right.
    #[inline(always)]
    pub(crate) fn between(&self, before: Side, after: Side) -> Looks {
        match self.judge() {
            Some(judge) => (judge.between)(before, after),
            None => edges_of_text(before == Side::Edge, after == Side::Edge),
        }
    }

    /// Begins a match here, and another after each symbol until [`Self::stop_restarting`]. Or it
    /// begins one `only_here`, which goes on at once through the assertions that are given.
    #[inline(always)]
    pub(crate) fn start(
        &mut self,
        scratch: &mut [u64],
        backward: bool,
        only_here: Option<Looks>,
    ) -> Marks {
        (self.backward, self.restart) = (backward, only_here.is_none());
        let request = Looks(FRESH.0 | only_here.unwrap_or(Looks::NONE).0);
        let marks = (self.machine.settle)(self, scratch, request);
        self.idle = marks.when(self.restart);
        marks
    }

    #[inline(always)]
    pub(crate) fn stop_restarting(&mut self) {
        if self.restart {
            (self.restart, self.idle, self.last_closure) = (false, Marks::NONE, Marks::DEAD);
        }
    }

    /// Goes on through the assertions that are `satisfied` here.
    #[inline(always)]
    pub(crate) fn resolve(&mut self, scratch: &mut [u64], satisfied: Looks) -> Marks {
        self.last_closure = Marks::DEAD;
        (self.machine.settle)(self, scratch, satisfied)
    }

    /// Reads a symbol. The narrow exact machine takes the walk to be as a stream's is: forward, and
    /// restarting unless the pattern is anchored.
    #[inline(always)]
    pub(crate) fn step(&mut self, scratch: &mut [u64], symbol: u32) -> Marks {
        (self.machine.step)(self, scratch, symbol)
    }

    /// Reads a symbol. Until it has marks to report, it may go on to take bytes that are whole
    /// symbols from `more`: from its front, or its back in a backward walk.
    #[inline(always)]
    pub(crate) fn run(&mut self, scratch: &mut [u64], symbol: u32, more: &mut &[u8]) -> Marks {
        (self.machine.run)(self, scratch, symbol, more)
    }

    /// The cost of the cheapest match that ends here, where the marks say that one does.
    #[inline(always)]
    pub(crate) fn cost(&self, scratch: &mut [u64]) -> usize {
        (self.machine.cost)(self, scratch)
    }

    #[inline(always)]
    fn is_whole_symbol(&self, byte: u8) -> bool {
        byte < 0x80 || self.program.header.alphabet == Alphabet::Bytes
    }

    #[inline(always)]
    fn edges(&self, epsilons: &'p [u64], satisfied: Looks) -> Edges<'p> {
        Edges::of(self.program, self.backward, epsilons, satisfied)
    }

    /// The states before an assertion; empty if there are none.
    #[inline(never)]
    fn looks(&self) -> &'p [u64] {
        self.program.looks(self.backward)
    }

    /// Word `word` of the Eq row of any symbol, for a forward walk.
    #[inline(never)]
    fn forward_eq(&self, word: usize, symbol: u32) -> u64 {
        let (program, header) = (self.program, self.program.header);
        let group = match symbol {
            ..0x80 => cast_slice::<_, u8>(program.memory)[8 * header.groups_at() + symbol as usize],
            _ => 0,
        };
        let row =
            header.groups_at() + GROUP_WORDS + (MASK_ROWS + usize::from(group)) * header.words();
        let stored = program.memory[row + word];
        match symbol {
            0x80.. => stored | self.scan_entries(word, symbol),
            _ => stored,
        }
    }

    #[inline(never)]
    fn scan_entries(&self, word: usize, symbol: u32) -> u64 {
        scan_entries(self.program.entries(), self.program.memory, symbol, word)
    }

    /// Splits off the next byte of `more`, if that is a whole symbol.
    #[inline(always)]
    fn split_next<'t>(&self, more: &'t [u8]) -> Option<(u32, &'t [u8])> {
        let (&byte, rest) = match self.backward {
            true => more.split_last()?,
            false => more.split_first()?,
        };
        self.is_whole_symbol(byte).then_some((byte.into(), rest))
    }

    /// The accepting state, which in the mirror image is the last of the row.
    #[inline(always)]
    fn accept(&self) -> u32 {
        match self.backward {
            true => (self.program.header.bits - 1) | 63,
            false => self.program.header.accept,
        }
    }

    #[inline(always)]
    fn accepts(&self, row: &[u64]) -> bool {
        has_in_lanes(row, self.accept())
    }
}

/// `^` and `$`, where they hold.
#[inline(always)]
pub(crate) fn edges_of_text(is_start: bool, is_end: bool) -> Looks {
    Looks((u32::from(is_start) * Looks::START.0) | (u32::from(is_end) * Looks::END.0))
}

#[inline(never)]
fn step_by_running(walk: &mut Walk<'_>, scratch: &mut [u64], symbol: u32) -> Marks {
    walk.run(scratch, symbol, &mut &[][..])
}

/// A run for a machine with no loop of its own. It judges assertions as it goes forward, so it also
/// suits a pattern such as `\bOK`, which has one to judge at every position.
#[inline(never)]
fn run_by_steps(
    walk: &mut Walk<'_>,
    scratch: &mut [u64],
    mut symbol: u32,
    more: &mut &[u8],
) -> Marks {
    loop {
        let marks = walk.step(scratch, symbol);
        let (&[byte, ref rest @ ..], false) = (*more, walk.backward) else {
            return marks;
        };
        let next = byte.into();
        if !walk.is_whole_symbol(byte) {
            return marks;
        }
        if !marks.is_quiet() {
            if marks.has(Marks::ACCEPTS.with(Marks::DEAD)) {
                return marks;
            }
            let looks = walk.program.header.looks;
            let satisfied = Looks::between(looks.side_of(symbol), looks.side_of(next));
            // The caller resolves again where a match ends, and reports it.
            if satisfied.meets(looks) && walk.resolve(scratch, satisfied).has(Marks::ACCEPTS) {
                return marks;
            }
        }
        (symbol, *more) = (next, rest);
    }
}
