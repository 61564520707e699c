//! Aligns an entry with the text beside a known position, by diagonal transition (Ukkonen;
//! Landau and Vishkin): for each cost, how far along each diagonal that cost reaches.

use super::MOST_EDITS;
use super::codes::{Run, word_at};

/// Far enough below zero that no step makes it a row.
const UNREACHED: isize = isize::MIN / 2;
const DIAGONALS: usize = (2 * MOST_EDITS + 3).next_power_of_two();

/// The furthest row of each diagonal. Its old contents never matter.
pub(crate) struct Diagonals([isize; DIAGONALS]);

impl Default for Diagonals {
    fn default() -> Self {
        Self([UNREACHED; DIAGONALS])
    }
}

impl Diagonals {
    /// The edit distance, if it is within `budget`.
    #[inline]
    pub(super) fn distance(
        &mut self,
        entry: Run<'_>,
        text: Run<'_>,
        budget: usize,
    ) -> Option<usize> {
        let mut distance = None;
        self.align::<false, true>(entry, text, budget, |len, cost| {
            if len == text.len() {
                distance = Some(cost);
            }
        });
        distance
    }

    /// Reports the length and cost of each prefix of `text` that is within `budget` of
    /// `entry`, cheapest first; or of each suffix, if `BACKWARD`.
    /// With `WHOLE`, it leaves out the diagonals that cannot reach the text's end.
    #[inline]
    fn align<const BACKWARD: bool, const WHOLE: bool>(
        &mut self,
        entry: Run<'_>,
        text: Run<'_>,
        budget: usize,
        mut report: impl FnMut(usize, usize),
    ) {
        let (rows, columns, budget) = (entry.len() as isize, text.len() as isize, budget as isize);
        let index = |diagonal: isize| diagonal as usize % DIAGONALS;
        for cost in 0..budget + 1 {
            for fresh in [-cost - 1, -cost, cost, cost + 1] {
                self.0[index(fresh)] = UNREACHED;
            }
            let (mut first, mut last) = ((-cost).max(-rows), cost.min(columns));
            if WHOLE {
                first = first.max(columns - rows - (budget - cost));
                last = last.min(columns - rows + (budget - cost));
            }
            let mut inserted = self.0[index(first - 1)];
            for diagonal in first..last + 1 {
                let (before, deleted) = (self.0[index(diagonal)], self.0[index(diagonal + 1)]);
                let most = rows.min(columns - diagonal);
                let row = inserted.max(before.max(deleted) + 1).max(0).min(most);
                let column = (row + diagonal) as usize;
                let row = row + common::<BACKWARD>(entry, row as usize, text, column, most - row);
                if row == rows && before < rows {
                    report((rows + diagonal) as usize, cost as usize);
                }
                (inserted, self.0[index(diagonal)]) = (before, row);
            }
        }
    }
}

/// The lengths of text that match an entry, with their costs.
pub(super) struct Lengths {
    /// A length is kept as its excess over the entry's, plus [`MOST_EDITS`].
    found: [(u8, u8); 2 * MOST_EDITS + 1],
    len: usize,
}

impl Default for Lengths {
    fn default() -> Self {
        Self {
            found: [(0, 0); 2 * MOST_EDITS + 1],
            len: 0,
        }
    }
}

impl Lengths {
    /// Keeps the prefixes of `text`, or its suffixes, that cost from `least` to `most`, and returns whether there are any.
    #[inline]
    pub(super) fn fill<const BACKWARD: bool>(
        &mut self,
        diagonals: &mut Diagonals,
        [entry, text]: [Run<'_>; 2],
        [least, most]: [usize; 2],
    ) -> bool {
        self.len = 0;
        diagonals.align::<BACKWARD, false>(entry, text, most, |len, cost| {
            self.found[self.len] = ((len + MOST_EDITS - entry.len()) as u8, cost as u8);
            self.len += usize::from(cost >= least);
        });
        self.len > 0
    }

    pub(super) fn iter(&self, entry: Run<'_>) -> impl Iterator<Item = (usize, usize)> {
        let len = entry.len();
        let found = self.found[..self.len].iter();
        found.map(move |&(excess, cost)| (len + usize::from(excess) - MOST_EDITS, cost.into()))
    }
}

/// How many symbols agree, up to `most`, after `row` of `entry` and `column` of `text`.
#[inline(always)]
fn common<const BACKWARD: bool>(
    entry: Run<'_>,
    row: usize,
    text: Run<'_>,
    column: usize,
    most: isize,
) -> isize {
    let mut len = 0;
    loop {
        let word = |run: Run<'_>, skipped: usize| {
            if BACKWARD {
                word_at(run.codes, run.end - skipped - len - 8).swap_bytes()
            } else {
                word_at(run.codes, run.start + skipped + len)
            }
        };
        let difference = word(entry, row) ^ word(text, column);
        len += difference.trailing_zeros() as usize / 8;
        if difference != 0 || len as isize >= most {
            return most.min(len as isize);
        }
    }
}
