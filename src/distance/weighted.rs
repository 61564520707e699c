//! Edits of unequal costs: Wagner and Fischer's recurrence, over a band of diagonals.
//!
//! Rows are the longer sequence. Every path crosses the diagonals between the two corners, and
//! pays for a detour for each one that it strays beyond them, so a cost bounds the band.

use super::band::Direction;
use super::costs::Costs;
use super::progress::{Meter, Report, WHOLE};
use super::symbols::trim;
use core::hint::select_unpredictable;
use core::ops::RangeInclusive;

/// The cost of a cell outside the band. No sum of edits overflows it.
const FAR: u64 = u64::MAX / 2;
/// The detours that the first pass allows.
const FIRST_DETOURS: usize = 4;
/// A pass checks its limit, and reports its progress, after each run of this many rows.
const ROWS_PER_CHECK: usize = 32;

/// The words of scratch for a shorter sequence of this length: two rows.
pub(super) const fn scratch_len(shorter: usize) -> usize {
    2 * (shorter + 1)
}

/// The matrix of two sequences, as far as a path with at most `detours` can stray.
#[derive(Clone, Copy)]
pub(super) struct Matrix<'s, T> {
    pub rows: &'s [T],
    pub columns: &'s [T],
    /// Deleting a symbol moves down a row.
    pub costs: Costs,
    pub detours: usize,
}

impl<T> Matrix<'_, T> {
    /// The most detours in a path that costs at most `cost`.
    pub fn detours_within(&self, cost: u64) -> usize {
        let most = self.columns.len();
        let spare = cost.saturating_sub(self.costs.of_gap(self.rows.len(), most));
        let detours = spare.checked_div(self.costs.of_detour());
        detours.map_or(most, |detours| detours.min(most as u64) as usize)
    }

    /// The columns of `row` that are in the band, from either corner.
    pub fn band(&self, row: usize) -> RangeInclusive<usize> {
        let gap = self.rows.len() - self.columns.len();
        row.saturating_sub(gap + self.detours)..=(row + self.detours).min(self.columns.len())
    }
}

pub(super) struct Weighted<'m> {
    pub costs: Costs,
    /// The last row computed.
    pub row: &'m mut [u64],
    /// The row before it, which the next overwrites.
    older: &'m mut [u64],
    pub meter: Meter<'m>,
}

impl<'m> Weighted<'m> {
    /// `scratch` has at least [`scratch_len`] words, whose contents do not matter.
    pub fn new(costs: Costs, scratch: &'m mut [u64], report: Report<'m>) -> Self {
        let (row, older) = scratch.split_at_mut(scratch.len() / 2);
        Self {
            costs,
            row,
            older,
            meter: Meter::new(report),
        }
    }

    /// The cost of turning `a` into `b`, if it is within `limit`.
    pub fn distance<T: Eq>(&mut self, a: &[T], b: &[T], limit: usize) -> Option<usize> {
        let (limit, (_, a, b)) = (limit as u64, trim(a, b));
        let mut matrix = Matrix {
            rows: if a.len() < b.len() { b } else { a },
            columns: if a.len() < b.len() { a } else { b },
            costs: self.costs.reversed_if(a.len() < b.len()),
            detours: 0,
        };
        let least = self.costs.of_gap(a.len(), b.len());
        // The cost of a real path, which each pass may lower.
        let mut best = self.costs.of_unrelated(a.len(), b.len());
        let mut trial = FIRST_DETOURS.max((matrix.rows.len() - matrix.columns.len()) / 4);
        while least < best && least <= limit {
            let bound = limit.min(best - 1);
            let needed = matrix.detours_within(bound);
            // A band that is nearly wide enough is not worth a pass of its own.
            matrix.detours = if needed / 4 <= trial { needed } else { trial };
            self.meter.start_pass();
            self.meter.expect(0..WHOLE, matrix.rows.len());
            if self.pass(&matrix, Direction::Forward, matrix.rows.len(), bound) {
                best = best.min(self.row[matrix.columns.len()]);
            }
            if matrix.detours >= matrix.detours_within(limit.min(best.saturating_sub(1))) {
                break;
            }
            trial *= 4;
        }
        (best <= limit).then_some(best as usize)
    }

    /// Computes the first `depth` rows, unless it finds that every path costs more than `limit`.
    pub fn pass<T: Eq>(
        &mut self,
        matrix: &Matrix<T>,
        direction: Direction,
        depth: usize,
        limit: u64,
    ) -> bool {
        let (costs, width) = (matrix.costs, matrix.columns.len() + 1);
        // The band only moves right, so the cells to its right stay like this.
        self.row[..width].fill(FAR);
        self.older[..width].fill(FAR);
        for column in matrix.band(0) {
            self.row[column] = column as u64 * u64::from(costs.insert);
        }
        for row in 1..=depth {
            self.descend(matrix, direction, row);
            if row % ROWS_PER_CHECK == 0 {
                self.meter.advance(ROWS_PER_CHECK);
                // A swap skips one row, but never two.
                let (last, before) = (
                    &self.row[matrix.band(row)],
                    &self.older[matrix.band(row - 1)],
                );
                if last.iter().chain(before).all(|&cost| cost > limit) {
                    return false;
                }
            }
        }
        true
    }

    /// Computes `row`, which is not the top one.
    #[inline(always)]
    fn descend<T: Eq>(&mut self, matrix: &Matrix<T>, direction: Direction, row: usize) {
        let nth = |symbols, index| &direction.slice::<T>(symbols, index, index + 1)[0];
        let (first, last) = matrix.band(row).into_inner();
        // Cells from `edge + 1` on follow the recurrence.
        let edge = first.saturating_sub(1);
        let symbol = nth(matrix.rows, row - 1);
        let mut cursor = Cursor {
            costs: matrix.costs,
            symbol,
            left: FAR,
            diagonal: self.row[edge],
            two_above: [self.older[edge.saturating_sub(1)], self.older[edge]],
            matched: edge > 0 && symbol == nth(matrix.columns, edge - 1),
        };
        if first == 0 {
            cursor.left = row as u64 * u64::from(matrix.costs.delete);
            self.older[0] = cursor.left;
        }
        let before = (row > 1 && matrix.costs.swaps_pay).then(|| nth(matrix.rows, row - 2));
        let cells = (self.row[edge + 1..=last].iter()).zip(&mut self.older[edge + 1..=last]);
        let columns = direction.slice(matrix.columns, edge, last).iter();
        match direction {
            Direction::Forward => cursor.run(before, columns.zip(cells)),
            Direction::Backward => cursor.run(before, columns.rev().zip(cells)),
        }
        core::mem::swap(&mut self.row, &mut self.older);
    }
}

/// What the next cell of a row needs from those before it.
struct Cursor<'s, T> {
    costs: Costs,
    symbol: &'s T,
    left: u64,
    diagonal: u64,
    /// Two rows up, in the two columns before, which have been overwritten.
    two_above: [u64; 2],
    /// Whether the column before holds the row's symbol.
    matched: bool,
}

impl<'s, T: Eq> Cursor<'s, T> {
    /// Each item is a column's symbol, the cell above, and the cell two above, which it replaces.
    /// A swap with the symbol `before` the row's is allowed, if there is one.
    #[inline(always)]
    fn run<'c>(
        mut self,
        before: Option<&T>,
        cells: impl Iterator<Item = (&'s T, (&'c u64, &'c mut u64))>,
    ) {
        let costs = self.costs;
        let [insert, delete, substitute, swap] =
            [costs.insert, costs.delete, costs.substitute, costs.swap].map(u64::from);
        for (symbol, (&above, cell)) in cells {
            let matches = symbol == self.symbol;
            let along = self.diagonal + select_unpredictable(matches, 0, substitute);
            let mut cost = along.min(above + delete);
            if let Some(before) = before {
                let swaps = self.matched & (symbol == before);
                cost = cost.min(select_unpredictable(swaps, self.two_above[0] + swap, FAR));
                (self.two_above, self.matched) = ([self.two_above[1], *cell], matches);
            }
            *cell = select_unpredictable(cost < self.left + insert, cost, self.left + insert);
            (self.left, self.diagonal) = (*cell, above);
        }
    }
}
