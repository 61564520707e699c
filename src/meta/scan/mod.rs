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
mod short;
#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};
use core::ops::{Range, RangeInclusive};

use super::activity::{self, Activity};
use super::prefilter::Prefilter;
use crate::engine::simd::Isa;
use crate::engine::simd::bytes::Line;
use crate::util::text::Text;
use codes::Codes;
use costs::Costs;
use factor::Factor;
use lanes::{Lanes, TILE};
use ledger::{Ledger, Price};
pub(super) use outline::Outline;
use short::ShortScan;

/// In cycles: setting up a pass of the walk, or a block of a vector scan; finding a piece.
const PASS_COST: f32 = 200.0;
const BLOCK_COST: f32 = 300.0;
const PIECE_COST: f32 = 60.0;
/// Vector operations for each step of a scan, to copy, transpose and split its codes.
const READ_OPERATIONS: usize = 20;
/// The length of a block, in warm-ups for each lane: on trial or at a text's start, and later.
const SHORT_BLOCK: usize = 4;
const LONG_BLOCK: usize = 24;
const LONGEST_BLOCK: usize = 1 << 19;

/// Reading on to a start this far ahead is cheaper than beginning again there.
pub(super) const CATCH_UP: usize = 4096;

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
        let (mut methods, mut costs) = (vec![Method::Everything], None);
        // A piece tells where a match ends only if no loop can follow it.
        methods.extend(pieces.filter(|_| !outline.has_loops()).map(Method::Pieces));
        // A mark is on a match's last symbol, so there has to be one.
        if let Some(isa) = isa.filter(|_| budget < 255 && budget < outline.whole.shortest as usize)
        {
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
            short: isa
                .filter(|_| budget < 255)
                .and_then(|isa| ShortScan::new(&outline, budget, isa)),
            fewest_live: outline.states_within(budget.saturating_add(2)),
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

/// What the walk costs, in cycles.
#[derive(Clone, Copy)]
pub(super) struct WalkCost {
    pub(super) per_byte: f32,
    /// All that it has ever spent beyond that.
    pub(super) overrun: u64,
}

/// One thread's scanning, and the marks in the text that it is searching.
#[derive(Default)]
pub(super) struct Scanner {
    /// Matches that start here or later are marked.
    floor: usize,
    /// Whether a match ends at a position before this is known.
    known: usize,
    /// The positions where one may: ascending, and apart.
    marks: Vec<Range<usize>>,

    ledger: Ledger,
    prices: Vec<Price>,
    /// The method of the last block, and the walk's overrun at that time.
    last: (usize, u64),
    codes: Codes,
    state: Vec<Line>,
    tiles: Vec<u64>,
    runs: Vec<Range<usize>>,
}

impl Scanner {
    /// Forgets the marks, to find those of the matches that start at `floor` or later.
    pub(super) fn restart(&mut self, floor: usize) {
        (self.floor, self.known) = (floor, floor);
        self.marks.clear();
        self.marks.shrink_to(1024);
    }

    /// Whether the marks serve matches that start at `floor`, with little text to scan before it.
    pub(super) fn serves(&self, floor: usize) -> bool {
        (self.floor..=self.known + CATCH_UP).contains(&floor)
    }

    /// The first run of marked positions within `range`. It may go on in the next block, and
    /// nothing past `to` is read.
    #[inline]
    pub(super) fn next(
        &mut self,
        scans: &Scans,
        walk: WalkCost,
        (text, to): (Text<'_>, usize),
        range: Range<usize>,
    ) -> Option<Range<usize>> {
        loop {
            let later = self.marks.partition_point(|run| run.end <= range.start);
            match self.marks.get(later) {
                Some(run) if run.start.max(range.start) < self.known.min(range.end) => {
                    return Some(
                        run.start.max(range.start)..run.end.min(self.known).min(range.end),
                    );
                }
                _ if self.known >= range.end || range.is_empty() => return None,
                _ => self.scan_block(scans, walk, text, to),
            }
        }
    }

    fn scan_block(&mut self, scans: &Scans, walk: WalkCost, text: Text<'_>, to: usize) {
        // Positions from `known` on follow the symbols from here on.
        let from = text.start_of_symbol(self.known.saturating_sub(1).max(self.floor));
        self.prices.clone_from(&scans.prices);
        self.ledger.open(self.prices.len());
        self.prices[0].per_byte = walk.per_byte;
        let (room, overrun) = (
            (to - from).min(LONGEST_BLOCK),
            (walk.overrun - self.last.1) as f32,
        );
        if overrun > 0.0 {
            self.ledger.note(self.last.0, 0, overrun);
        }
        let (mut chosen, cost) = self.ledger.cheapest(&self.prices, room);
        self.ledger
            .uphold(self.last.0, overrun, cost / room.max(1) as f32);

        let lanes = 64 * scans.methods[chosen].warm_up();
        let is_short = self.known == self.floor || !self.ledger.has_record(chosen);
        let len = LONGEST_BLOCK.min(lanes * if is_short { SHORT_BLOCK } else { LONG_BLOCK });
        let end = if to - from < len + len / 2 {
            to
        } else {
            text.align(from + len)
        };
        let len = end - from;
        for tries_left in (0..scans.methods.len()).rev() {
            let method = &scans.methods[chosen];
            let scanning = self.prices[chosen].of(len) + self.run(scans, method, text, from..end);
            let around = scans.outline.whole.longest as usize
                + scans.budget.min(1 << 20)
                + scans
                    .tail(method)
                    .map_or(0, |tail| tail.end() - tail.start() + 2 * scans.budget);
            let (mut walking, mut walked) = (0.0, from);
            for run in self.runs.iter().filter(|_| chosen > 0) {
                let start = run.start.saturating_sub(around);
                walking += (run.end - start.max(walked).min(run.end)) as f32 * walk.per_byte;
                walking += if start > walked { PASS_COST } else { 0.0 };
                walked = run.end;
            }
            self.ledger.note(
                chosen,
                len,
                scanning + walking - self.prices[chosen].of(len),
            );
            let (rival, cost) = self.ledger.cheapest(&self.prices, len);
            self.ledger
                .uphold(chosen, scanning, cost / len.max(1) as f32);
            // What is spent is spent: another scan of this block has to beat the walk that is left.
            if rival == 0 || rival == chosen || 2.0 * cost > walking || tries_left == 0 {
                break;
            }
            chosen = rival;
        }
        self.ledger.advance(len);
        self.last = (chosen, walk.overrun);
        self.add_marks(text, scans.tail(&scans.methods[chosen]), scans.budget);
        self.known = end + 1;
    }

    /// Fills `runs` for one block. Returns the cycles that it took beyond its price.
    fn run(&mut self, scans: &Scans, method: &Method, text: Text<'_>, block: Range<usize>) -> f32 {
        self.runs.clear();
        let isa = match (method, text.bytes()) {
            (Method::Factor(isa, _) | Method::Costs(isa, _), _) => *isa,
            (Method::Pieces(pieces), Some(bytes)) => return self.find_pieces(pieces, bytes, block),
            _ => {
                self.runs.push(block.start..block.end + 1);
                return 0.0;
            }
        };
        let (warm_up, mut from) = (method.warm_up(), block.start);
        if from > self.floor {
            from = text.skip(from, warm_up, true).max(self.floor);
        }
        self.codes.fill(isa, text, from..block.end);
        let lanes = Lanes::new(
            &mut self.codes,
            isa.lanes(),
            warm_up,
            from == self.floor,
            &mut self.tiles,
        );
        let lanes = lanes.fetching(text.bytes().map_or(&[], |bytes| &bytes[block.end..]));
        let (budget, state, mut extra) = (scans.budget as u8, &mut self.state, 0.0);
        if let Method::Factor(_, factor) = method {
            activity::note(Activity::FactorScan);
            isa.run(factor::Scan {
                factor,
                budget,
                lanes,
                state,
            });
        } else if let Some(costs) = &scans.costs {
            activity::note(Activity::CostScan);
            let (outline, priced) = (&scans.outline, lanes.tiles() * scans.fewest_live);
            let work = isa.run(costs::Scan {
                outline,
                costs,
                budget,
                lanes,
                state,
            });
            extra = (work.saturating_sub(priced) * TILE * costs::OPERATIONS) as f32
                * isa.operation_cost();
        }
        lanes::collect(&self.tiles, &self.codes, &mut self.runs);
        extra
    }

    /// Marks the ends of the pieces that end in the block, or all the rest of it if they are many.
    fn find_pieces(&mut self, pieces: &Prefilter, bytes: &[u8], block: Range<usize>) -> f32 {
        activity::note(Activity::Pigeonhole);
        let mut from = block
            .start
            .saturating_sub(Prefilter::LONGEST)
            .max(self.floor);
        while let Some(piece) = pieces.find(bytes, from..block.end) {
            from = piece.start + 1;
            if self.runs.len() > 4 + block.len() / 64 {
                self.runs.push(from..block.end + 1);
                break;
            }
            self.runs.push(from..from + 1);
        }
        self.runs.len() as f32 * PIECE_COST
    }

    /// Adds the positions where the matches through `runs` can end.
    fn add_marks(&mut self, text: Text<'_>, tail: Option<RangeInclusive<usize>>, budget: usize) {
        let (fewest, most) = tail.map_or((0, 0), |tail| {
            (tail.start().saturating_sub(budget), tail.end() + budget)
        });
        let mut runs = self.runs.drain(..).peekable();
        while let Some(mut run) = runs.next() {
            while let Some(next) = runs.next_if(|next| next.start <= run.end + most - fewest) {
                run.end = next.end;
            }
            let ahead = |at: usize, symbols: usize| match text {
                Text::Utf8(_) => text.skip(text.align(at), symbols, false),
                _ => text.len().min(at + symbols),
            };
            let mut run = ahead(run.start, fewest).max(self.known)..ahead(run.end - 1, most) + 1;
            // An earlier block's marks may reach into this one, or past these.
            while let Some(last) = self.marks.pop_if(|last| last.end >= run.start) {
                run = run.start.min(last.start)..run.end.max(last.end);
            }
            if !run.is_empty() {
                self.marks.push(run);
            }
        }
    }
}
