//! Closes all clusters at once, for when most are live and the worklist mispredicts.
//!
//! `Close` distributes over union, so a cluster's lookup is the OR of its states' own
//! entries. Those entries are regrouped by how far they move a bit. A *round* is then a
//! fixed list of masked rotations that makes one lookup in every cluster, with no branch,
//! and rounds are repeated until the hierarchy is closed.

mod kernel;
mod moves;
mod vector;

use core::cell::Cell;

use crate::Sweep;
use crate::cluster::program::Program;
use crate::exact::{self, wide::Row};
use crate::look::Looks;
use crate::walk::{SharedWalk, Status, Walk, Walker};
use kernel::{Job, Kernel, Tally};
use moves::Moves;

/// The bytes between looks at how busy the clusters are, and the bytes of each look.
const PERIOD: usize = 1 << 14;
const PROBE: usize = 256;
/// In cycles: a lookup from the worklist, with its share of mispredictions.
const LOOKUP_COST: usize = 24;

/// The exact forward walk, with the sweep in its tight loop while that is the cheaper.
pub(super) struct Sweeper {
    worklist: SharedWalk,
    moves: Moves,
    kernel: Kernel,
    is_on: Cell<bool>,
    until_probe: Cell<usize>,
    tally: Cell<Tally>,
}

impl Sweeper {
    pub(super) fn new(program: Program<'_>, widest: Sweep) -> Option<Self> {
        if widest == Sweep::Off {
            return None;
        }
        let moves = Moves::new(program)?;
        Some(Self {
            worklist: exact::engine(program.header.words(), 0),
            kernel: Kernel::new(moves.words, widest),
            moves,
            is_on: Cell::new(false),
            until_probe: Cell::new(0),
            tally: Cell::default(),
        })
    }

    fn sweep(
        &self,
        walker: &mut Walker<'_>,
        bytes: &[u8],
        tally: Option<&mut Tally>,
    ) -> (usize, Status) {
        let words = walker.automaton.words();
        let (moves, set) = (&self.moves, &mut walker.scratch[..words]);
        let read = self.kernel.run(Job {
            moves,
            set,
            bytes,
            tally,
        });
        if words == 1 {
            return (read, self.worklist.resolve(walker, Looks::NONE));
        }
        let (mut row, ..) = Row::of(walker);
        row.widen();
        for word in 0..words {
            let far = row.set[word] & self.moves.far[word];
            row.set[word] &= !far;
            row.frontier.add(word, far);
        }
        row.close(Looks::NONE);
        (read, row.status())
    }

    fn probe(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let mut tally = self.tally.take();
        let skimmed = self.sweep(walker, &bytes[..bytes.len().min(PROBE)], Some(&mut tally));
        (tally.calls, tally.symbols) = (tally.calls + 1, tally.symbols + skimmed.0);
        if tally.symbols < PROBE {
            self.tally.set(tally);
            return skimmed;
        }
        let by_worklist =
            tally.lookups * LOOKUP_COST + tally.symbols * (2 + walker.automaton.words());
        // The worklist has no tight loop for a pattern that starts with an assertion.
        self.is_on
            .set(self.moves.gate.is_some() || self.kernel.cost(&self.moves, &tally) < by_worklist);
        self.until_probe.set(PERIOD);
        skimmed
    }
}

impl Walk for Sweeper {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        self.worklist.start(walker)
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        self.worklist.step(walker, symbol, restart)
    }

    fn resolve(&self, walker: &mut Walker<'_>, open: Looks) -> Status {
        self.worklist.resolve(walker, open)
    }

    fn skim(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        let allowed = self.until_probe.get();
        if allowed == 0 {
            return self.probe(walker, bytes);
        }
        let bytes = &bytes[..bytes.len().min(allowed)];
        let skimmed = if self.is_on.get() {
            self.sweep(walker, bytes, None)
        } else {
            self.worklist.skim(walker, bytes)
        };
        self.until_probe.set(allowed - skimmed.0);
        skimmed
    }

    fn state_len(&self, words: usize, budget: usize) -> Option<usize> {
        self.worklist.state_len(words, budget)
    }
}
