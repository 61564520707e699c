//! The SIMD closure, or *sweep*: steps all clusters at once, in vector registers and with no worklist to mispredict.
//!
//! The tables distribute over union, so a cluster's lookup is the OR of its states' own
//! entries. Those entries are regrouped by how far they move a bit. A *round* is then a
//! fixed list of masked rotations that makes one lookup in every cluster, with no branch,
//! and rounds are repeated until the hierarchy is closed.

pub(crate) mod bytes;
mod isa;
mod kernel;
mod long;
mod loops;
mod moves;
mod symbols;
mod vector;

use alloc::vec::Vec;
use core::cell::Cell;

use crate::Sweep;
use crate::engine::exact::wide::Wide;
use crate::engine::saved::Entry;
use crate::engine::{DenseRows, DynEngine, Engine, Selector, Status, Walker};
use crate::program::closure::Reach;
use crate::program::{Header, Program};
use crate::util::look::Looks;
use crate::util::target::SMALL;
pub(crate) use isa::{Isa, Kernel};
use kernel::{Job, Loop, Tally};
pub(crate) use long::Long;
use loops::MOST_ROWS;
use moves::Moves;

/// The bytes between looks at how busy the clusters are, and the bytes of each look.
const PERIOD: usize = 1 << 14;
const PROBE: usize = 256;
/// In cycles: a lookup from the worklist, with its share of mispredictions.
const LOOKUP_COST: usize = 32;

/// A forward walk, with the sweep in its inner loop while that is the cheaper.
pub(crate) struct SimdClosure {
    select: Selector,
    header: Header,
    moves: Moves,
    kernel: Loop,
    /// By budget.
    accounts: [Cell<Account>; MOST_ROWS],
}

#[derive(Clone, Copy, Default)]
struct Account {
    is_on: bool,
    /// Whether most symbols need a round, so that it is cheaper not to ask.
    is_busy: bool,
    until_probe: usize,
    tally: Tally,
}

impl SimdClosure {
    pub(crate) fn new(
        program: Program<'_>,
        select: Selector,
        reach: Reach,
        widest: Sweep,
        ascii_text: bool,
    ) -> Option<Self> {
        let isa = Isa::detect(widest).filter(|_| !SMALL)?;
        let moves = Moves::new(program, reach, ascii_text)?;
        Some(Self {
            select,
            header: *program.header,
            kernel: Loop::new(moves.words, isa),
            moves,
            accounts: Default::default(),
        })
    }

    #[inline]
    pub(crate) fn serves(&self, budget: usize) -> bool {
        budget == 0
            || budget < MOST_ROWS && self.moves.leading_look.is_none() && !self.header.is_chain()
    }

    /// The vectors in a state set.
    pub(crate) fn vectors(&self) -> usize {
        self.kernel.vectors
    }

    /// The engine that holds the states, and takes every step outside the inner loop.
    #[inline]
    fn base(&self, budget: usize) -> DynEngine {
        (self.select)(&self.header, budget)
    }

    fn sweep(
        &self,
        walker: &mut Walker<'_>,
        bytes: &[u8],
        is_busy: bool,
        tally: Option<&mut Tally>,
    ) -> (usize, Status) {
        let words = walker.automaton.words();
        let Some(DenseRows { live: rows, start }) = self.base(walker.budget).dense_rows(walker)
        else {
            return (0, Status::QUIET);
        };
        count_run();
        let read = self.kernel.run(Job {
            moves: &self.moves,
            rows,
            words,
            start,
            bytes,
            is_busy,
            tally,
        });
        if walker.budget > 0 {
            return (read, Status::QUIET);
        } else if words == 1 {
            return (read, self.base(walker.budget).resolve(walker, Looks::NONE));
        }
        (read, Wide::follow(walker, &self.moves.far))
    }

    #[cold]
    fn probe(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let account = &self.accounts[walker.budget];
        let mut tally = account.get().tally;
        let skimmed = self.sweep(
            walker,
            &bytes[..bytes.len().min(PROBE)],
            false,
            Some(&mut tally),
        );
        (tally.calls, tally.symbols) = (tally.calls + 1, tally.symbols + skimmed.0);
        tally.past_ascii += bytes[..skimmed.0]
            .iter()
            .filter(|byte| !byte.is_ascii())
            .count();
        if tally.symbols + tally.calls < PROBE {
            account.set(Account {
                tally,
                ..account.get()
            });
            return skimmed;
        }
        let (words, rows) = (walker.automaton.words(), walker.budget + 1);
        let per_word = if rows > 1 && words > 1 { 5 } else { 2 };
        let by_worklist = (tally.lookups + tally.past_ascii) * LOOKUP_COST
            + tally.symbols * per_word * words * rows;
        account.set(Account {
            // The worklist stops wherever an assertion of the start set is satisfied.
            is_on: self.moves.leading_look.is_some()
                || self.kernel.cost(&self.moves, &tally, rows) < by_worklist,
            is_busy: 4 * tally.rounds > tally.symbols,
            until_probe: PERIOD,
            tally: Tally::default(),
        });
        skimmed
    }
}

impl Engine for SimdClosure {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        self.base(walker.budget).start(walker)
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        self.base(walker.budget).step(walker, symbol, restart)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        self.base(walker.budget).resolve(walker, satisfied)
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let mut account = self.accounts[walker.budget].get();
        if account.until_probe == 0 {
            return self.probe(walker, bytes);
        }
        let bytes = &bytes[..bytes.len().min(account.until_probe)];
        let skimmed = match account.is_on {
            true => self.sweep(walker, bytes, account.is_busy, None),
            false => self.base(walker.budget).inner_loop(walker, bytes),
        };
        account.until_probe -= skimmed.0.max(1);
        self.accounts[walker.budget].set(account);
        skimmed
    }

    fn loops_over(&self, byte: u8) -> bool {
        self.moves.symbols.may_read(byte)
    }

    fn scratch_len(&self, words: usize, budget: usize) -> usize {
        self.base(budget).scratch_len(words, budget)
    }

    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        self.base(walker.budget).save(walker, saved);
    }

    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        self.base(walker.budget).load(walker, saved);
    }
}

#[cfg(test)]
std::thread_local! {
    /// How often this thread has run a vector loop of the walk, for the tests of `meta`.
    pub(crate) static RUNS: Cell<usize> = const { Cell::new(0) };
}

#[inline(always)]
fn count_run() {
    #[cfg(test)]
    RUNS.set(RUNS.get() + 1);
}
