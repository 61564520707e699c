//! Steps all clusters at once, in vector registers and with no worklist to mispredict.
//!
//! The tables distribute over union, so a cluster's lookup is the OR of its states' own
//! entries. Those entries are regrouped by how far they move a bit. A *round* is then a
//! fixed list of masked rotations that makes one lookup in every cluster, with no branch,
//! and rounds are repeated until the hierarchy is closed.

mod kernel;
mod long;
mod loops;
mod moves;
mod symbols;
mod vector;

use core::cell::Cell;

use crate::Sweep;
use crate::engine::exact::wide::Row;
use crate::engine::{DynEngine, Engine, Selector, Status, Walker};
use crate::meta::Settings;
use crate::program::Program;
use crate::util::look::Looks;
use kernel::{Job, Kernel, Tally};
pub(crate) use long::Long;
use loops::MOST_LEVELS;
use moves::Moves;

/// The bytes between looks at how busy the clusters are, and the bytes of each look.
const PERIOD: usize = 1 << 14;
const PROBE: usize = 256;
/// In cycles: a lookup from the worklist, with its share of mispredictions.
const LOOKUP_COST: usize = 32;

/// A forward walk, with the sweep in its tight loop while that is the cheaper.
pub(crate) struct SimdClosure {
    engine: Selector,
    moves: Moves,
    kernel: Kernel,
    /// By budget.
    accounts: [Cell<Account>; MOST_LEVELS],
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
        engine: Selector,
        settings: &Settings,
        ascii_text: bool,
    ) -> Option<Self> {
        let widest = settings.options.sweep;
        if widest == Sweep::Off {
            return None;
        }
        let moves = Moves::new(program, settings.reach, ascii_text)?;
        Some(Self {
            engine,
            kernel: Kernel::new(moves.words, widest),
            moves,
            accounts: Default::default(),
        })
    }

    #[inline]
    pub(crate) fn serves(&self, budget: usize) -> bool {
        budget == 0 || budget < MOST_LEVELS && self.moves.gate.is_none()
    }

    /// The vectors in a state set.
    pub(crate) fn vectors(&self) -> usize {
        self.kernel.vectors
    }

    #[inline]
    fn worklist(&self, walker: &Walker<'_>) -> DynEngine {
        (self.engine)(walker.automaton.words(), walker.budget)
    }

    fn sweep(
        &self,
        walker: &mut Walker<'_>,
        bytes: &[u8],
        is_busy: bool,
        tally: Option<&mut Tally>,
    ) -> (usize, Status) {
        let words = walker.automaton.words();
        let (levels, rest) = walker.scratch.split_at_mut((walker.budget + 1) * words);
        let start = &rest[..if walker.budget == 0 { 0 } else { levels.len() }];
        let read = self.kernel.run(Job {
            moves: &self.moves,
            levels,
            words,
            start,
            bytes,
            is_busy,
            tally,
        });
        if walker.budget > 0 {
            return (read, Status::QUIET);
        } else if words == 1 {
            return (read, self.worklist(walker).resolve(walker, Looks::NONE));
        }
        let (mut row, ..) = Row::of(walker);
        row.widen();
        for word in 0..words {
            let far = row.set[word] & self.moves.far[word];
            row.set[word] &= !far;
            row.worklist.add(word, far);
        }
        row.close(Looks::NONE);
        (read, row.status())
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
        let (words, levels) = (walker.automaton.words(), walker.budget + 1);
        let per_word = if levels > 1 && words > 1 { 5 } else { 2 };
        let by_worklist = (tally.lookups + tally.past_ascii) * LOOKUP_COST
            + tally.symbols * per_word * words * levels;
        account.set(Account {
            // The worklist stops wherever an assertion of the start set opens.
            is_on: self.moves.gate.is_some()
                || self.kernel.cost(&self.moves, &tally, levels) < by_worklist,
            is_busy: 4 * tally.rounds > tally.symbols,
            until_probe: PERIOD,
            tally: Tally::default(),
        });
        skimmed
    }
}

impl Engine for SimdClosure {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        self.worklist(walker).start(walker)
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        self.worklist(walker).step(walker, symbol, restart)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        self.worklist(walker).resolve(walker, satisfied)
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let mut account = self.accounts[walker.budget].get();
        if account.until_probe == 0 {
            return self.probe(walker, bytes);
        }
        let bytes = &bytes[..bytes.len().min(account.until_probe)];
        let skimmed = match account.is_on {
            true => self.sweep(walker, bytes, account.is_busy, None),
            false => self.worklist(walker).inner_loop(walker, bytes),
        };
        account.until_probe -= skimmed.0.max(1);
        self.accounts[walker.budget].set(account);
        skimmed
    }

    fn loops_over(&self, byte: u8) -> bool {
        self.moves.symbols.may_read(byte)
    }

    fn state_len(&self, words: usize, budget: usize) -> Option<usize> {
        (self.engine)(words, budget).state_len(words, budget)
    }
}
