//! The factor scan: Myers' bit vectors, for a run of symbols that every match passes through.
//!
//! A match within d edits holds that *factor* within d edits too. Each lane has one byte of
//! the bit vectors in each of several *planes*, so the factor can have any length, and is kept
//! to the shortest that rules out most of the text.

use alloc::{vec, vec::Vec};
use core::ops::{Range, RangeInclusive};

use super::codes::Nibbles;
use super::lanes::{Lanes, TILE};
use super::outline::{Op, Outline};
use crate::engine::simd::Kernel;
use crate::engine::simd::bytes::{Bytes, Line};

/// The factor's cost has to fit a lane.
const MOST_PLANES: usize = 31;

pub(super) struct Factor {
    /// Eq for each eight symbols. The first few may be padding, which matches anything.
    pub(super) planes: Vec<Nibbles>,
    pub(super) len: usize,
    /// How many symbols of the pattern can follow it.
    pub(super) tail: RangeInclusive<usize>,
}

impl Factor {
    /// Factors of the lengths that may suit this budget, shortest first.
    pub(super) fn all(outline: &Outline, budget: usize) -> Vec<Self> {
        let mut runs = runs(outline);
        // A factor tells where a match ends only if no loop can follow it.
        let last_loop = outline
            .ops
            .iter()
            .rposition(|(op, _)| matches!(op, Op::Loop(_)));
        runs.retain(|run| Some(run.start) > last_loop);
        let longest = runs.iter().map(Range::len).max().unwrap_or(0);
        // Random text is about 0.75 edits a symbol from a factor in English, and 0.45 in DNA.
        let most = longest.min(4 * budget + 40).min(8 * MOST_PLANES);
        let (mut factors, mut planes) = (Vec::new(), (budget + budget / 4 + 6).div_ceil(8).max(2));
        while most > budget && factors.last().is_none_or(|last: &Self| last.len < most) {
            factors.extend(Self::new(outline, &runs, most.min(8 * planes)));
            planes += 1 + planes / 8;
        }
        factors
    }

    /// One of at most `most` symbols, from any part of the pattern.
    pub(super) fn anywhere(outline: &Outline, budget: usize, most: usize) -> Option<Self> {
        let runs = runs(outline);
        let len = runs.iter().map(Range::len).max()?.min(most);
        Self::new(outline, &runs, len).filter(|_| len > 2 * budget)
    }

    /// The factor of `len` symbols that has the narrowest classes and, of those, the last.
    fn new(outline: &Outline, runs: &[Range<usize>], len: usize) -> Option<Self> {
        let set = |at: usize| match outline.ops[at].0 {
            Op::Symbol(number) => outline.sets[number as usize],
            _ => unreachable!("a run is all symbols"),
        };
        let weight = |at| 256 / set(at).len().max(1);
        let mut best = None;
        for run in runs {
            let mut sum = 0;
            for at in run.clone() {
                sum += weight(at);
                if at + 1 - run.start >= len {
                    best = best.max(Some((sum, at)));
                    sum -= weight(at + 1 - len);
                }
            }
        }
        let (_, last) = best?;
        let mut planes = vec![Nibbles::default(); len.div_ceil(8).max(2)];
        let rows = 8 * planes.len();
        for row in 0..rows {
            let (plane, bit) = (&mut planes[row / 8], 1 << (row % 8));
            match rows - 1 - row {
                before_last if before_last < len => set(last - before_last).add_to(plane, bit),
                _ => plane
                    .as_flattened_mut()
                    .iter_mut()
                    .for_each(|entry| *entry |= bit),
            }
        }
        let (whole, through) = (outline.whole, outline.ops[last].1);
        let tail = (whole.shortest - through.shortest) as usize
            ..=(whole.longest - through.longest) as usize;
        Some(Self { planes, len, tail })
    }

    pub(super) fn warm_up(&self) -> usize {
        self.len.next_multiple_of(TILE)
    }

    /// Vector operations for each step.
    pub(super) fn operations(&self) -> usize {
        20 * self.planes.len()
    }
}

/// The runs of symbols that are in no union: the ops of each.
fn runs(outline: &Outline) -> Vec<Range<usize>> {
    let (mut runs, mut depth) = (Vec::<Range<usize>>::new(), 0);
    for (at, (op, _)) in outline.ops.iter().enumerate() {
        match (op, runs.last_mut()) {
            (Op::Symbol(_), Some(run)) if run.end == at => run.end += 1,
            (Op::Symbol(_), _) if depth == 0 => runs.push(at..at + 1),
            (Op::Fork, _) => depth += 1,
            (Op::Join, _) => depth -= 1,
            _ => {}
        }
    }
    runs
}

/// Marks where the factor ends within the budget.
pub(super) struct Scan<'a> {
    pub(super) factor: &'a Factor,
    pub(super) budget: u8,
    pub(super) lanes: Lanes<'a>,
    pub(super) state: &'a mut Vec<Line>,
}

impl Kernel for Scan<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Bytes>(mut self, zero: V) {
        let Factor { planes, len, .. } = self.factor;
        self.state.clear();
        for plane in 0..planes.len() {
            // Before any text, each symbol of the factor costs one more deletion.
            let padding = (8 * (planes.len() - plane)).saturating_sub(*len).min(8);
            self.state
                .extend([self.lanes.initial((0xFF_u32 << padding) as u8), Line::ZERO]);
        }
        let state = self.state.as_chunks_mut::<2>().0;
        let mut cost = zero.load(&self.lanes.initial(*len as u8).0);
        let (nibbles, carries) = (&mut [[zero; 2]; TILE], &mut [[zero; 2]; TILE]);
        for tile in 0..self.lanes.tiles() {
            self.lanes.read(zero, tile, nibbles);
            let first = 2 + planes.len() % 2;
            match first {
                2 => advance::<V, 2, true>(zero, planes, state, nibbles, carries),
                _ => advance::<V, 3, true>(zero, planes, state, nibbles, carries),
            }
            for at in (first..planes.len()).step_by(2) {
                advance::<V, 2, false>(zero, &planes[at..], &mut state[at..], nibbles, carries);
            }
            let mut lowest = zero.not();
            for &[rose, fell] in &*carries {
                cost = cost.add(rose).sub(fell);
                lowest = lowest.min(cost);
            }
            self.lanes
                .mark(tile, lowest.at_most(zero.splat(self.budget)));
        }
    }
}

/// Takes `N` planes through a tile, in registers. The recurrence is that of
/// `engine::approx::chain`; `carries` brings in each step's from the plane below, and takes
/// out the same for the plane above.
#[inline(always)]
fn advance<V: Bytes, const N: usize, const IS_LOWEST: bool>(
    zero: V,
    planes: &[Nibbles],
    state: &mut [[Line; 2]],
    nibbles: &[[V; 2]; TILE],
    carries: &mut [[V; 2]; TILE],
) {
    let (mut tables, mut deltas) = ([[zero; 2]; N], [[zero; 2]; N]);
    for plane in 0..N {
        tables[plane] = [zero.table(&planes[plane][0]), zero.table(&planes[plane][1])];
        deltas[plane] = [zero.load(&state[plane][0].0), zero.load(&state[plane][1].0)];
    }
    for (&[low, high], stored) in nibbles.iter().zip(carries) {
        let mut carry = if IS_LOWEST { [zero; 2] } else { *stored };
        for plane in 0..N {
            let [more, less] = deltas[plane];
            let eq = tables[plane][0]
                .look_up(low)
                .and(tables[plane][1].look_up(high));
            let (vertical, eq) = (eq.or(less), eq.or(carry[1]));
            let horizontal = eq.and(more).add(more).xor(more).or(eq);
            let (rose, fell) = (less.or(horizontal.or(more).not()), more.and(horizontal));
            let out = [rose.high_bit(), fell.high_bit()];
            let (rose, fell) = (rose.add(rose).or(carry[0]), fell.add(fell).or(carry[1]));
            deltas[plane] = [fell.or(vertical.or(rose).not()), rose.and(vertical)];
            carry = out;
        }
        *stored = carry;
    }
    for plane in 0..N {
        deltas[plane][0].store(&mut state[plane][0].0);
        deltas[plane][1].store(&mut state[plane][1].0);
    }
}
