//! Finds where an approximate match can end, far faster than the walk could.
//!
//! A *scan* reads a block of text and marks too many positions, never too few; the walk then
//! settles the marked ones. There are several, from cheap and loose to dear and tight:
//!
//! - the pigeonhole filter of [`prefilter`](super::prefilter), for literals that survive intact;
//! - the [`factor`] scan, at several lengths;
//! - the [`costs`] scan, for any pattern;
//! - and marking everything, which leaves the text to the walk.
//!
//! The [`ledger`] picks one for each block. A text too short for these has the [`short`] scan.

mod codes;
mod costs;
mod factor;
mod lanes;
mod ledger;
mod outline;
mod scanner;
mod short;
#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

use super::prefilter::Prefilter;
use crate::engine::simd::Isa;
pub(super) use codes::{CodeSet, code};
use costs::Costs;
use factor::Factor;
use lanes::TILE;
use ledger::Price;
pub(super) use outline::Outline;
pub(super) use scanner::{CATCH_UP, Scanner, WalkCost};
use short::ShortScan;

/// In cycles: setting up a block of a vector scan, and finding a piece.
const BLOCK_COST: f32 = 300.0;
const PIECE_COST: f32 = 30.0;
/// Vector operations for each step of a scan, to copy, transpose and split its codes.
const READ_OPERATIONS: usize = 20;
enum Method {
    Everything,
    Pieces(Prefilter),
    Factor(Isa, Factor),
    /// With its warm-up.
    Costs(Isa, usize),
}

impl Method {
    /// The symbols that a lane reads before its own. Blocks are measured in these.
    fn warm_up(&self) -> usize {
        match self {
            Self::Everything => TILE / 2,
            Self::Pieces(_) => 2 * TILE,
            Self::Factor(_, factor) => factor.warm_up(),
            Self::Costs(_, warm_up) => *warm_up,
        }
    }
}

/// The scans that suit one pattern and budget. All threads share them.
pub(super) struct Scans {
    pub(super) outline: Outline,
    pub(super) short: Option<ShortScan>,
    budget: usize,
    methods: Vec<Method>,
    costs: Option<Costs>,
    /// The states of the cost scan that are live on any text.
    fewest_live: usize,
    /// That of `Everything` is the walk's, which each thread fills in.
    prices: Vec<Price>,
}

impl Scans {
    pub(super) fn new(
        outline: Outline,
        budget: usize,
        isa: Option<Isa>,
        pieces: Option<Prefilter>,
    ) -> Self {
        debug_assert!(budget < usize::from(u8::MAX));
        let (mut methods, mut costs) = (vec![Method::Everything], None);
        // A piece tells where a match ends only if no loop can follow it.
        methods.extend(pieces.filter(|_| !outline.has_loops()).map(Method::Pieces));
        // A mark is on a match's last symbol, so there has to be one.
        if let Some(isa) = isa.filter(|_| budget < outline.whole.shortest as usize) {
            let factors = Factor::all(&outline, budget);
            methods.extend(
                factors
                    .into_iter()
                    .map(|factor| Method::Factor(isa, factor)),
            );
            costs = Costs::new(&outline);
            let warm_up = (outline.whole.longest as usize + budget).min(5 * budget / 2 + 16);
            // A loop that accepts most of the text is slow to lose the cost that a lane gave it.
            let times = if outline.has_loops() {
                &[1, 4, 16][..]
            } else {
                &[1]
            };
            let warm_ups = times
                .iter()
                .map(|times| (times * warm_up).next_multiple_of(TILE));
            methods.extend(
                warm_ups
                    .filter(|_| costs.is_some())
                    .map(|warm_up| Method::Costs(isa, warm_up)),
            );
        }
        let mut scans = Self {
            short: isa.and_then(|isa| ShortScan::new(&outline, budget, isa)),
            fewest_live: outline.states_within(budget + 2),
            outline,
            budget,
            methods,
            costs,
            prices: Vec::new(),
        };
        scans.prices = scans
            .methods
            .iter()
            .map(|method| scans.price(method))
            .collect();
        scans
    }

    pub(super) fn budget(&self) -> usize {
        self.budget
    }

    /// Whether any can leave a position unmarked.
    pub(super) fn can_skip(&self) -> bool {
        self.methods.len() > 1
    }

    fn price(&self, method: &Method) -> Price {
        let (isa, operations) = match method {
            Method::Everything => return Price::default(),
            Method::Pieces(pieces) => {
                return Price {
                    setup: PIECE_COST,
                    per_byte: pieces.least_cost(),
                };
            }
            Method::Factor(isa, factor) => (isa, factor.operations()),
            Method::Costs(isa, _) => (isa, costs::OPERATIONS * self.fewest_live),
        };
        let step = (READ_OPERATIONS + operations) as f32 * isa.operation_cost();
        Price {
            setup: BLOCK_COST + step * (method.warm_up() + TILE / 2) as f32,
            per_byte: step / isa.lanes() as f32,
        }
    }

    /// How many symbols of the pattern can follow a mark; none if a mark is the end itself.
    fn tail(&self, method: &Method) -> Option<RangeInclusive<usize>> {
        match method {
            Method::Pieces(_) => Some(0..=self.outline.whole.longest as usize),
            // Edits after a factor that ends the pattern count as its own.
            Method::Factor(_, factor) if *factor.tail.end() > 0 => Some(factor.tail.clone()),
            _ => None,
        }
    }
}
