//! The matching lines of a buffer.

use core::{fmt, iter::FusedIterator, ops::Range};

use super::shared::{Series, Shared};
use crate::search::{Scan, useful_budget};

/// The iterator of [`Regex::matching_lines`](super::Regex::matching_lines) and
/// [`ApproxRegex::matching_lines`](super::ApproxRegex::matching_lines).
pub struct MatchingLines<'r, 'h> {
    series: Series<'r>,
    buffer: &'h [u8],
    at: usize,
}

impl<'r, 'h> MatchingLines<'r, 'h> {
    pub(super) fn new(shared: &'r Shared, buffer: &'h [u8]) -> Self {
        Self {
            series: shared.series(),
            buffer,
            at: 0,
        }
    }
}

impl Iterator for MatchingLines<'_, '_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let shared = self.series.shared;
        let budget = useful_budget(shared.program().header, shared.budget);
        let line = self
            .series
            .scanner()
            .matching_line(self.buffer, self.at, budget);
        self.at = line.as_ref().map_or(self.buffer.len(), |line| line.next);
        line.map(|line| line.text)
    }
}

impl FusedIterator for MatchingLines<'_, '_> {}

impl fmt::Debug for MatchingLines<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatchingLines")
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}
