//! What a thread has yet to pay, at the least: the heuristic of an A* search.

use core::ops::Range;

use crate::engine::limited::Remaining;

/// For a stretch of text that no match leaves, a lower bound on the cost of getting from each
/// state and position to an end.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "filters make it"))]
pub(crate) struct Lookahead<'a> {
    /// The first position.
    pub(crate) first: usize,
    /// For each position from that on, its index in a row. No match can afford one that is inside
    /// a symbol.
    pub(crate) columns: &'a [u32],
    /// The row of each state, `stride` apart.
    pub(crate) rows: &'a [u8],
    pub(crate) stride: usize,
    /// No match costs more.
    pub(crate) most_cost: u8,
}

impl<'a> Lookahead<'a> {
    #[inline]
    pub(super) fn at(&self, at: usize) -> Option<Remaining<'a>> {
        let column = *self.columns.get(at.wrapping_sub(self.first))?;
        Some(Remaining {
            costs: &self.rows[column as usize..],
            stride: self.stride,
            most_cost: self.most_cost.into(),
        })
    }

    /// The positions that it knows.
    pub(crate) fn positions(&self) -> Range<usize> {
        self.first..self.first + self.columns.len()
    }

    /// For each of `starts`, the least that a match costs if it begins there.
    fn costs(
        &self,
        starts: &Range<usize>,
    ) -> impl DoubleEndedIterator<Item = u8> + ExactSizeIterator {
        let columns = &self.columns[starts.start - self.first..starts.end - self.first];
        columns.iter().map(|&column| self.rows[column as usize])
    }

    pub(crate) fn least_cost(&self, starts: &Range<usize>) -> u8 {
        self.costs(starts).min().unwrap_or(u8::MAX)
    }

    /// The part of `starts` from the first to the last at which a match may cost `most` or less.
    pub(crate) fn affordable(&self, starts: &Range<usize>, most: u8) -> Option<Range<usize>> {
        let first = self.costs(starts).position(|cost| cost <= most)?;
        let last = self.costs(starts).rposition(|cost| cost <= most)?;
        Some(starts.start + first..starts.start + last + 1)
    }
}
