//! The index for short entries and many edits, whose pieces would be met everywhere.
//!
//! Each entry has a lane of a vector, where Myers' bit vectors follow its last 8, 16 or 32
//! symbols through the text. Wherever those are within the edits, the entry is aligned backward.

use alloc::{vec, vec::Vec};

use super::cuts::Cuts;
use super::diagonals::Lengths;
use super::entries::Entries;
use super::probe::Probe;
use crate::Sweep;
use crate::engine::simd::bytes::{Bytes, Line};
use crate::engine::simd::{Isa, Kernel};

const LINE: usize = size_of::<Line>();
/// The vector operations for one symbol.
const OPERATIONS: f64 = 16.0;
/// Each group's lines start with the first column's vertical deltas, and its bottom cell.
const FIRST_EQ: usize = 2;

pub(super) struct Lanes {
    isa: Isa,
    /// The bytes in a lane.
    width: usize,
    /// For each code, which of a group's lines is its Eq.
    line_of: [u16; 256],
    lines_a_group: usize,
    lines: Vec<Line>,
}

impl Lanes {
    /// Estimates the cycles for each symbol of a text that is made of the entries' own symbols.
    pub(super) fn if_faster(
        entries: &Entries,
        cuts: &Cuts,
        edits: usize,
        widest: Sweep,
    ) -> Option<Self> {
        let isa = Isa::detect(widest).filter(|_| entries.shortest > edits)?;
        let frequencies = entries.frequencies();
        let total = frequencies.iter().sum::<usize>() as f64;
        let agree: f64 = frequencies
            .iter()
            .map(|&count| (count as f64 / total).powi(2))
            .sum();
        let alignment = 60.0 + 10.0 * ((edits + 1) * (edits + 1)) as f64;
        let mut lengths = vec![0.0; entries.longest.min(256) + 1];
        for (_, codes) in entries.iter() {
            lengths[codes.len().min(256)] += 1.0;
        }
        let alignments = |chance: &dyn Fn(usize) -> f64| -> f64 {
            let present = lengths
                .iter()
                .enumerate()
                .filter(|&(_, &count)| count > 0.0);
            present
                .map(|(len, count)| count * chance(len) * alignment)
                .sum()
        };
        let by_pieces = alignments(&|len| {
            cuts.of(len)
                .map(|piece| agree.powi(piece.len() as i32))
                .sum()
        });
        let by_lanes = |width: usize| {
            // The edits may be in any rows, and gaps make each about twice as likely.
            let chance = |len: usize| {
                let rows = len.min(8 * width);
                let ways: f64 = (0..edits)
                    .map(|edit| 1.8 * (rows as f64 - edit as f64) / (edit + 1) as f64)
                    .product();
                if rows > edits {
                    (ways * agree.powi((rows - edits) as i32)).min(1.0)
                } else {
                    1.0
                }
            };
            let vectors = (entries.distinct.len() * width).div_ceil(isa.lanes());
            vectors as f64 * OPERATIONS * f64::from(isa.operation_cost()) + alignments(&chance)
        };
        let costs = [1, 2, 4].into_iter().map(|width| (by_lanes(width), width));
        let (cost, width) = costs.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (cost < by_pieces).then(|| Self::new(entries, &frequencies, isa, width))
    }

    fn new(entries: &Entries, frequencies: &[usize; 256], isa: Isa, width: usize) -> Self {
        let (mut line_of, mut lines_a_group) = ([FIRST_EQ as u16; 256], FIRST_EQ + 1);
        for code in (0..256).filter(|&code| frequencies[code] > 0) {
            line_of[code] = lines_a_group as u16;
            lines_a_group += 1;
        }
        let (lanes, rows) = (LINE / width, 8 * width);
        let mut lines = vec![Line::ZERO; entries.distinct.len().div_ceil(lanes) * lines_a_group];
        for (group, alike) in lines
            .chunks_mut(lines_a_group)
            .zip(entries.distinct.chunks(lanes))
        {
            // A lane with no entry matches nothing, and so keeps this cost.
            (group[0].0, group[1].0) = ([u8::MAX; LINE], [u8::MAX; LINE]);
            for (lane, &entry) in alike.iter().enumerate() {
                let codes = entries.get(entry).as_slice();
                let codes = &codes[codes.len().saturating_sub(rows)..];
                // The rows above a short entry match any symbol, at no cost.
                let spare = rows - codes.len();
                let mut flip = |line: usize, row: usize| {
                    group[line].0[lane * width + row / 8] ^= 1 << (row % 8)
                };
                for row in 0..spare {
                    flip(0, row);
                    (FIRST_EQ..lines_a_group).for_each(|line| flip(line, row));
                }
                for (row, &code) in (spare..).zip(codes) {
                    flip(line_of[usize::from(code)].into(), row);
                }
                group[1].0[(lane + 1) * width - 1] = codes.len() as u8;
            }
        }
        Self {
            isa,
            width,
            line_of,
            lines_a_group,
            lines,
        }
    }

    pub(super) fn search(&self, probe: &mut Probe<'_>) {
        match self.width {
            1 => self.isa.run(Search::<1>(self, probe)),
            2 => self.isa.run(Search::<2>(self, probe)),
            _ => self.isa.run(Search::<4>(self, probe)),
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&*self.lines)
    }
}

struct Search<'a, 'p, const WIDTH: usize>(&'a Lanes, &'a mut Probe<'p>);

impl<const WIDTH: usize> Search<'_, '_, WIDTH> {
    /// A lane's cost is in its last byte, which holds its bottom row.
    const COST_BYTES: u64 = (u64::MAX / ((1 << WIDTH) - 1)) << (WIDTH - 1);

    #[inline(always)]
    fn add<V: Bytes>(a: V, b: V) -> V {
        match WIDTH {
            1 => a.add(b),
            2 => a.add_16(b),
            _ => a.add_32(b),
        }
    }

    /// Aligns the entries of the lanes in `near`, which count from byte `first` of all the groups.
    #[inline(never)]
    fn align(&mut self, first: usize, mut near: u64, end: usize) {
        let probe = &mut *self.1;
        let (list, text) = (probe.list, probe.between(probe.window.run.start, end));
        while near != 0 {
            let entry = list.entries.distinct[(first + near.trailing_zeros() as usize) / WIDTH];
            let (mut found, codes) = (Lengths::default(), list.entries.get(entry));
            found.fill::<true>(probe.diagonals, [codes, text], [0, list.edits]);
            for (len, cost) in found.iter(codes) {
                probe.report(entry, probe.between(end - len, end), cost);
            }
            near &= near - 1;
        }
    }
}

impl<const WIDTH: usize> Kernel for Search<'_, '_, WIDTH> {
    type Output = ();

    #[inline(always)]
    fn run<V: Bytes>(mut self, zero: V) {
        let (lanes, window) = (self.0, self.1.window.run);
        let (most, bytes) = (
            zero.splat(self.1.list.edits as u8),
            self.1.list.entries.distinct.len() * WIDTH,
        );
        for first in (0..bytes).step_by(V::LANES) {
            let group = &lanes.lines[first / LINE * lanes.lines_a_group..][..lanes.lines_a_group];
            let part = first % LINE / V::LANES * V::LANES;
            let (mut plus, mut minus) = (zero.load(&group[0].0[part..]), zero);
            let mut cost = zero.load(&group[1].0[part..]);
            let mut codes = window.as_slice().iter();
            loop {
                // No call is made in this loop, which keeps the vectors in registers.
                let mut near = 0;
                for &code in codes.by_ref() {
                    let eq =
                        zero.load(&group[usize::from(lanes.line_of[usize::from(code)])].0[part..]);
                    let vertical = eq.or(minus);
                    let horizontal = Self::add(eq.and(plus), plus).xor(plus).or(eq);
                    let (rose, fell) = (minus.or(horizontal.or(plus).not()), plus.and(horizontal));
                    cost = cost.add(rose.high_bit()).sub(fell.high_bit());
                    let (rose, fell) = (Self::add(rose, rose), Self::add(fell, fell));
                    (plus, minus) = (fell.or(vertical.or(rose).not()), rose.and(vertical));
                    near = cost.at_most(most) & Self::COST_BYTES;
                    if near != 0 {
                        break;
                    }
                }
                if near == 0 {
                    break;
                }
                self.align(first, near, window.end - codes.len());
                if self.1.is_over() {
                    return;
                }
            }
        }
    }
}
