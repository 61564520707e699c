//! Runs the scans over a text, a block at a time, and keeps their marks.

use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use super::codes::Codes;
use super::lanes::{self, Lanes, TILE};
use super::ledger::{Ledger, Price};
use super::{Method, PIECE_COST, Scans, costs, factor};
use crate::engine::simd::bytes::Line;
use crate::meta::activity::{self, Activity};
use crate::meta::prefilter::Prefilter;
use crate::util::text::Text;

/// In cycles: setting up a pass of the walk.
const PASS_COST: f32 = 200.0;
/// The length of a block, in warm-ups for each lane: on trial or at a text's start, and later.
const SHORT_BLOCK: usize = 4;
const LONG_BLOCK: usize = 24;
const LONGEST_BLOCK: usize = 1 << 19;

/// Reading on to a start this far ahead is cheaper than beginning again there.
pub(in crate::meta) const CATCH_UP: usize = 4096;

/// What the walk costs, in cycles.
#[derive(Clone, Copy)]
pub(in crate::meta) struct WalkCost {
    pub(in crate::meta) per_byte: f32,
    /// All that it has ever spent beyond that.
    pub(in crate::meta) overrun: u64,
}

/// One thread's scanning, and the marks in the text that it is searching.
#[derive(Default)]
pub(in crate::meta) struct Scanner {
    /// Matches that start here or later are marked.
    floor: usize,
    /// Whether a match ends at a position before this is known.
    known: usize,
    /// The positions where one may: ascending, and apart.
    marks: Vec<Range<usize>>,

    ledger: Ledger,
    prices: Vec<Price>,
    /// The method of the last block, and the walk's overrun at that time.
    pub(super) last: (usize, u64),
    codes: Codes,
    state: Vec<Line>,
    tiles: Vec<u64>,
    runs: Vec<Range<usize>>,
}

impl Scanner {
    /// Forgets the marks, to find those of the matches that start at `floor` or later.
    pub(in crate::meta) fn restart(&mut self, floor: usize) {
        (self.floor, self.known) = (floor, floor);
        self.marks.clear();
        self.marks.shrink_to(1024);
    }

    /// Whether the marks serve matches that start at `floor`, with little text to scan before it.
    pub(in crate::meta) fn serves(&self, floor: usize) -> bool {
        (self.floor..=self.known + CATCH_UP).contains(&floor)
    }

    /// The first run of marked positions within `range`. It may go on in the next block, and
    /// nothing past `to` is read.
    #[inline]
    pub(in crate::meta) fn next(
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
                + scans.budget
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
