//! The matching lines of a buffer.

use core::{fmt, iter::FusedIterator, ops::Range};

use super::limited::Limited;
use super::shared::{Series, Shared};
use crate::search::{Scan, lines::Line, useful_budget};
use crate::util::text::Text;

/// The iterator of [`Regex::matching_lines`](super::Regex::matching_lines) and
/// [`ApproxRegex::matching_lines`](super::ApproxRegex::matching_lines).
pub struct MatchingLines<'r, 'h> {
    series: Series<'r>,
    /// Has the last word on each line, if the tables cannot.
    limited: Option<&'r Limited>,
    buffer: &'h [u8],
    at: usize,
}

impl<'r, 'h> MatchingLines<'r, 'h> {
    pub(super) fn new(shared: &'r Shared, buffer: &'h [u8]) -> Self {
        Self {
            series: shared.series(),
            limited: None,
            buffer,
            at: 0,
        }
    }

    pub(super) fn within(mut self, limited: &'r Limited) -> Self {
        self.limited = Some(limited).filter(|limited| !limited.is_plain());
        self
    }

    /// The next line that the tables, or the filters, do not rule out.
    fn candidate(&mut self) -> Option<Line> {
        let shared = self.series.shared;
        let line = match self.limited {
            Some(Limited { filters, .. }) => filters.line(&mut self.series, self.buffer, self.at),
            None => {
                let budget = useful_budget(shared.outline(), shared.budget);
                (self.series.scanner()).matching_line(self.buffer, self.at, budget)
            }
        };
        self.at = line.as_ref().map_or(self.buffer.len(), |line| line.next);
        line
    }
}

impl Iterator for MatchingLines<'_, '_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let (line, shared) = (self.candidate()?.text, self.series.shared);
            let text =
                || Text::of_bytes(&self.buffer[line.clone()], shared.program().header.alphabet);
            let is_match = |limited: &Limited| {
                limited
                    .searches(shared)
                    .run(text(), |search| search.is_match())
            };
            if self.limited.is_none_or(is_match) {
                return Some(line);
            }
        }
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
