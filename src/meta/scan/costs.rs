//! The cost scan: the paper's recurrence on an [`Outline`], with a byte of cost for each state.
//!
//! Adds saturate, so the budget does not matter up to 254. An outline has no cycle, so each
//! state is taken through a whole tile before the next. A state is skipped while it, and the
//! one before it, are over the budget in every lane; a cost that is over may then be stale,
//! but it stays over, and leads to nothing that is within.

use alloc::{vec, vec::Vec};

use super::codes::Nibbles;
use super::lanes::{Lanes, TILE};
use super::outline::{Op, Outline};
use crate::engine::simd::Kernel;
use crate::engine::simd::bytes::{Bytes, Line};

/// Each takes a cache line in every thread.
const MOST_OPS: usize = 1 << 16;
/// Vector operations for each step of a live state.
pub(super) const OPERATIONS: usize = 9;

pub(super) struct Costs {
    /// For each set of the outline, 1 for the nibbles that no member has.
    misses: Vec<Nibbles>,
}

impl Costs {
    pub(super) fn new(outline: &Outline) -> Option<Self> {
        let misses = outline.sets.iter().map(|set| {
            let mut hits = Nibbles::default();
            set.add_to(&mut hits, 1);
            hits.map(|table| table.map(|hit| hit ^ 1))
        });
        (outline.ops.len() <= MOST_OPS).then(|| Self {
            misses: misses.collect(),
        })
    }
}

/// Marks where a match of the outline ends within the budget. Gives how many times it took
/// a state through a tile.
pub(super) struct Scan<'a> {
    pub(super) outline: &'a Outline,
    pub(super) costs: &'a Costs,
    pub(super) budget: u8,
    pub(super) lanes: Lanes<'a>,
    pub(super) state: &'a mut Vec<Line>,
}

/// The costs of a place in the pattern: before the tile, and after each step of it.
type Column = [Line; TILE + 1];

#[derive(Clone, Copy)]
struct Place {
    column: usize,
    is_live: bool,
}

impl Kernel for Scan<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Bytes>(mut self, zero: V) -> usize {
        let Outline { ops, depth, .. } = self.outline;
        self.state.clear();
        let deletions = ops
            .iter()
            .map(|(_, lengths)| lengths.shortest.min(255) as u8);
        self.state
            .extend(deletions.map(|cost| self.lanes.initial(cost)));
        self.state
            .resize(ops.len() + depth * (TILE + 1), Line::ZERO);
        let (costs, columns) = self.state.split_at_mut(ops.len());
        let columns: &mut [Column] = columns.as_chunks_mut().0;
        let mut is_live = vec![true; ops.len()];
        let mut stack: Vec<_> = (0..*depth)
            .map(|column| Place {
                column,
                is_live: true,
            })
            .collect();

        let (budget, nibbles, mut work) = (zero.splat(self.budget), &mut [[zero; 2]; TILE], 0);
        for tile in 0..self.lanes.tiles() {
            self.lanes.read(zero, tile, nibbles);
            let mut top = 0;
            stack[0].is_live = true;
            for line in &mut columns[stack[0].column] {
                zero.store(&mut line.0);
            }
            for (((op, _), cost), is_live) in ops.iter().zip(&mut *costs).zip(&mut is_live) {
                let place = stack[top];
                match *op {
                    Op::Symbol(_) | Op::Loop(_) if !place.is_live && !*is_live => {}
                    Op::Symbol(set) | Op::Loop(set) => {
                        let (misses, column) =
                            (&self.costs.misses[set as usize], &mut columns[place.column]);
                        let lowest = match op {
                            Op::Loop(_) => advance::<V, true>(zero, misses, nibbles, cost, column),
                            _ => advance::<V, false>(zero, misses, nibbles, cost, column),
                        };
                        stack[top].is_live = lowest.at_most(budget) != 0;
                        *is_live = zero.load(&cost.0).at_most(budget) != 0;
                        work += 1;
                    }
                    Op::Fork => {
                        top += 1;
                        stack[top].is_live = place.is_live;
                        columns[stack[top].column] = columns[place.column];
                    }
                    Op::Switch => stack.swap(top - 1, top),
                    Op::Join => {
                        top -= 1;
                        if !stack[top].is_live {
                            stack.swap(top, top + 1);
                        } else if place.is_live {
                            let both = columns.get_disjoint_mut([stack[top].column, place.column]);
                            let [kept, other] = both.expect("each place has its own column");
                            for (kept, other) in kept.iter_mut().zip(other) {
                                zero.load(&kept.0)
                                    .min(zero.load(&other.0))
                                    .store(&mut kept.0);
                            }
                        }
                    }
                }
            }
            if stack[0].is_live {
                let mut lowest = zero.not();
                for line in &columns[stack[0].column][1..] {
                    lowest = lowest.min(zero.load(&line.0));
                }
                self.lanes.mark(tile, lowest.at_most(budget));
            }
        }
        work
    }
}

/// Turns the column of the place before a symbol, or a loop, into that of the place after it,
/// whose cost so far is `stored`. Returns the lowest of the new column.
#[inline(always)]
fn advance<V: Bytes, const IS_LOOP: bool>(
    zero: V,
    misses: &Nibbles,
    nibbles: &[[V; 2]; TILE],
    stored: &mut Line,
    [first, column @ ..]: &mut Column,
) -> V {
    let (tables, one) = (
        [zero.table(&misses[0]), zero.table(&misses[1])],
        zero.splat(1),
    );
    let (mut before, mut cost) = (zero.load(&first.0), zero.load(&stored.0));
    let mut lowest = cost;
    cost.store(&mut first.0);
    for (&[low, high], line) in nibbles.iter().zip(column) {
        let (miss, now) = (
            tables[0].look_up(low).or(tables[1].look_up(high)),
            zero.load(&line.0),
        );
        cost = if IS_LOOP {
            cost.saturating_add(miss).min(now)
        } else {
            // A match or a substitution; an insertion or a deletion.
            before
                .saturating_add(miss)
                .min(cost.min(now).saturating_add(one))
        };
        cost.store(&mut line.0);
        (before, lowest) = (now, lowest.min(cost));
    }
    cost.store(&mut stored.0);
    lowest
}
