//! The driver that both methods share: it walks a kernel down the matrix, a stripe at a time, over
//! only the columns that a path within the limit can reach (Ukkonen's band).
//!
//! Rows are the longer sequence, so that the one row kept is as long as the shorter. Distances
//! outside the band are taken to rise at every step. So every value computed is the cost of a real
//! path, and is exact wherever a path within the limit passes.

use super::codes::{Codes, Coding};
use super::kernel::{Kernel, Stripe};
use super::progress::{Meter, Report, WHOLE};

/// How stripes are coded and swept, and how large they get.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub kernel: Kernel,
    pub coding: Coding,
    /// The most rows in a stripe.
    pub rows: usize,
    pub columns: usize,
}

impl Plan {
    /// The length in words of each part of the scratch, in the order [`Band::new`] takes them.
    const fn parts(self) -> [usize; 7] {
        let (index, keys) = self.coding.room(self.rows);
        [
            self.coding.max_codes(self.rows) * self.kernel.words,
            self.columns.div_ceil(8),
            self.columns.div_ceil(8) * self.kernel.swaps as usize,
            self.rows.div_ceil(4),
            self.columns.div_ceil(4),
            index.div_ceil(4),
            keys,
        ]
    }

    pub const fn scratch_len(self) -> usize {
        let [masks, deltas, half_swaps, rows, columns, index, keys] = self.parts();
        masks + deltas + half_swaps + rows + columns + index + keys
    }
}

/// Which corner of the matrix a pass starts from.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// The symbols that lie `start..end` from the starting corner, in their own order.
    pub fn slice<T>(self, symbols: &[T], start: usize, end: usize) -> &[T] {
        match self {
            Self::Forward => &symbols[start..end],
            Self::Backward => &symbols[symbols.len() - end..symbols.len() - start],
        }
    }
}

/// A place in the current row, and its distance from the starting corner.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub column: usize,
    pub distance: usize,
}

impl Point {
    /// Moves along the row, where `deltas[j]` is the change from column `j` to the next.
    pub fn moved_to(self, column: usize, deltas: &[i8]) -> Self {
        let distance = if column >= self.column {
            self.distance
                .wrapping_add_signed(sum(&deltas[self.column..column]))
        } else {
            self.distance
                .wrapping_add_signed(-sum(&deltas[column..self.column]))
        };
        Self { column, distance }
    }
}

fn sum(deltas: &[i8]) -> isize {
    // Sums that fit in a byte vectorise best.
    let (blocks, rest) = deltas.as_chunks::<64>();
    let total = |block: &[i8]| isize::from(block.iter().sum::<i8>());
    blocks.iter().map(|block| total(block)).sum::<isize>() + total(rest)
}

/// The part of a row that paths within the limit can cross.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub first: Point,
    pub last: Point,
}

/// A pass found that every path costs more than its limit.
pub(super) struct Exceeded {
    row: usize,
    cost: usize,
}

pub(super) struct Band<'m> {
    plan: Plan,
    masks: &'m mut [u64],
    codes: Codes<'m>,
    /// The change at each column of the last row computed.
    pub deltas: &'m mut [i8],
    /// See [`Stripe::half_swaps`].
    half_swaps: &'m mut [i8],
    pub meter: Meter<'m>,
}

impl<'m> Band<'m> {
    /// `scratch` has at least [`Plan::scratch_len`] words, whose contents do not matter.
    pub fn new(plan: Plan, mut scratch: &'m mut [u64], report: Report<'m>) -> Self {
        let take = |len| scratch.split_off_mut(..len).unwrap_or_default();
        let [masks, deltas, half_swaps, rows, columns, index, keys] = plan.parts().map(take);
        Self {
            plan,
            masks,
            codes: Codes {
                rows: bytemuck::cast_slice_mut(rows),
                columns: bytemuck::cast_slice_mut(columns),
                index: bytemuck::cast_slice_mut(index),
                keys,
            },
            deltas: bytemuck::cast_slice_mut(deltas),
            half_swaps: bytemuck::cast_slice_mut(half_swaps),
            meter: Meter::new(report),
        }
    }

    pub fn swaps(&self) -> bool {
        self.plan.kernel.swaps
    }

    /// The distance if it is within `limit`, which is at least the difference in length.
    pub fn distance<T: Ord>(&mut self, rows: &[T], columns: &[T], limit: usize) -> Option<usize> {
        let limit = limit.min(rows.len());
        let (height, gap) = (self.plan.kernel.height(), rows.len() - columns.len());
        // A band much narrower than a stripe is tall saves nothing.
        let mut trial = match columns.len() <= height {
            true => limit,
            false => gap + (gap / 4).max(height / 4),
        };
        loop {
            trial = trial.min(limit);
            self.meter.start_pass();
            self.meter.expect(0..WHOLE, rows.len());
            match self.pass(rows, columns, Direction::Forward, rows.len(), trial) {
                Ok(window) => return Some(window.last.distance),
                Err(_) if trial == limit => return None,
                Err(exceeded) => trial = exceeded.next_trial(trial, rows.len(), gap),
            }
        }
    }

    /// Computes the first `depth` rows, for paths that reach the far corner within `limit`.
    pub fn pass<T: Ord>(
        &mut self,
        rows: &[T],
        columns: &[T],
        direction: Direction,
        depth: usize,
        limit: usize,
    ) -> Result<Window, Exceeded> {
        let height = self.plan.kernel.height();
        let goal = Goal {
            rows: rows.len(),
            columns: columns.len(),
            // A swap across two stripes reads the cells on either side of its middle one, and
            // a path through either costs at most two more.
            limit: limit + 2 * usize::from(self.swaps()),
        };
        let corner = Point {
            column: 0,
            distance: 0,
        };
        let mut window = Window {
            first: corner,
            last: corner,
        };
        let mut top = 0;
        while top < depth {
            // The first stripe is the short one.
            let bottom = top + (depth - top - 1) % height + 1;
            let (start, end) = (window.first.column, goal.reach(window.last, top, bottom));
            self.deltas[window.last.column..end].fill(1);
            let half_swaps = self.half_swaps.get_mut(window.last.column..end);
            half_swaps.unwrap_or_default().fill(0);
            let used = self.plan.coding.encode(
                direction.slice(rows, top, bottom),
                direction.slice(columns, start, end),
                &mut self.codes,
            );
            self.sweep(direction, bottom - top, start..end, used);
            window.first.distance += bottom - top;
            window = goal.narrow(window.first, bottom, &self.deltas[..end])?;
            self.meter.advance(bottom - top);
            top = bottom;
        }
        // With swaps, the band's margin may hold a path that is neither within the limit nor cheapest.
        let (row, cost) = (depth, window.last.distance);
        match row == rows.len() && cost > limit {
            true => Err(Exceeded { row, cost }),
            false => Ok(window),
        }
    }

    /// Runs the kernel on a stripe whose codes are written, and are all below `used`.
    fn sweep(
        &mut self,
        direction: Direction,
        rows: usize,
        columns: core::ops::Range<usize>,
        used: usize,
    ) {
        let kernel = self.plan.kernel;
        let row_codes = &mut self.codes.rows[..rows];
        let codes = &mut self.codes.columns[..columns.len()];
        if direction == Direction::Backward {
            row_codes.reverse();
            codes.reverse();
        }
        let masks = &mut self.masks[..used * kernel.words];
        masks.fill(0);
        let words = (0..kernel.words).rev();
        for (word, row_codes) in words.zip(row_codes.rchunks(kernel.rows_per_word)) {
            let mut bit = 1 << (kernel.rows_per_word - row_codes.len());
            for &code in row_codes {
                masks[usize::from(code) * kernel.words + word] |= bit;
                bit <<= 1;
            }
        }
        (kernel.sweep)(Stripe {
            masks,
            padding: kernel.height() - rows,
            codes,
            half_swaps: self.half_swaps.get_mut(columns.clone()).unwrap_or_default(),
            deltas: &mut self.deltas[columns],
        });
    }
}

/// The far corner of the matrix, and the most that a path to it may cost.
struct Goal {
    rows: usize,
    columns: usize,
    limit: usize,
}

impl Goal {
    /// The least that a whole path through `point` can cost. Along a row this falls towards the
    /// far corner's diagonal and rises after it, by at most two a column.
    fn least_cost(&self, point: Point, row: usize) -> usize {
        point.distance + (self.rows - row).abs_diff(self.columns - point.column)
    }

    /// The last column of row `bottom` that a path can reach, if `last` is its last in row `top`.
    fn reach(&self, last: Point, top: usize, bottom: usize) -> usize {
        // Steps right up to the corner's diagonal are paid for; each further one costs two.
        let paid = (self.columns - last.column).saturating_sub(self.rows - top);
        let spare = self.limit - self.least_cost(last, top);
        (last.column + (bottom - top) + paid + spare / 2).min(self.columns)
    }

    /// The window of `row`, which is known from `first` to the end of `deltas`.
    fn narrow(&self, first: Point, row: usize, deltas: &[i8]) -> Result<Window, Exceeded> {
        let diagonal = (self.columns + row).saturating_sub(self.rows);
        let best = first.moved_to(diagonal.clamp(first.column, deltas.len()), deltas);
        let cost = self.least_cost(best, row);
        if cost > self.limit {
            return Err(Exceeded { row, cost });
        }
        let approach = |mut point: Point| loop {
            let excess = self.least_cost(point, row).saturating_sub(self.limit);
            if excess == 0 {
                return point;
            }
            let step = excess.div_ceil(2);
            let column = match point.column < best.column {
                true => point.column + step,
                false => point.column - step,
            };
            point = point.moved_to(column, deltas);
        };
        Ok(Window {
            first: approach(first),
            last: approach(best.moved_to(deltas.len(), deltas)),
        })
    }
}

impl Exceeded {
    /// Guesses the distance from the rate at which edits came. Growing by half at least keeps the
    /// passes few, and by eight at most keeps the last band within a constant of the distance.
    fn next_trial(&self, trial: usize, rows: usize, gap: usize) -> usize {
        let edits = ((self.cost - gap) as u64).saturating_mul(rows as u64) / self.row as u64;
        let guess = edits.saturating_add(edits / 6).min(rows as u64) as usize + gap;
        guess.clamp(trial + trial.div_ceil(2), trial.saturating_mul(8))
    }
}
