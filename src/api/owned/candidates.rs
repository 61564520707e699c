//! Where the general engine has to look: what a pattern's filters do not rule out.

use core::ops::Range;

use super::shared::{Series, Shared};
#[cfg(feature = "std")]
use crate::engine::limited::mismatches::{MismatchScan, Stop};
use crate::search::limited::{Candidates, Window};
use crate::search::lines::Line;
use crate::search::{Scan, useful_budget};
use crate::util::text::Text;

#[derive(Clone, Default)]
pub(super) struct Filters {
    /// Whether each match begins with one that the tables find, and they rule out some text.
    pub(super) has_bound: bool,
    #[cfg(feature = "std")]
    pub(super) mismatches: Option<MismatchScan>,
}

impl Filters {
    /// Whether a text surely has no match.
    pub(super) fn rule_out(&self, tables: &Shared, text: Text<'_>) -> bool {
        #[cfg(feature = "std")]
        match self.mismatches.as_ref().map(|scan| scan.next(text, 0)) {
            Some(None) => return true,
            Some(Some(Stop::Candidate(_))) => return false,
            _ => {}
        }
        self.has_bound && !tables.is_match(text)
    }
}

/// With no filter to ask, so many positions are taken at once.
const BLIND_STRETCH: usize = 256;

fn window(starts: Range<usize>) -> Option<Window> {
    Some(Window {
        barren_until: starts.end,
        starts,
    })
}

/// The filters, at work on one text.
pub(super) struct Filtering<'a, 'r> {
    pub(super) filters: &'a Filters,
    pub(super) series: &'a mut Series<'r>,
}

impl Filtering<'_, '_> {
    /// The first line from `from` on that may have a match.
    pub(super) fn line(&mut self, buffer: &[u8], from: usize) -> Option<Line> {
        let shared = self.series.shared;
        let header = shared.program().header;
        #[cfg(feature = "std")]
        let from = match &self.filters.mismatches {
            Some(scan) => match scan.next(Text::of_bytes(buffer, header.alphabet), from)? {
                Stop::Candidate(start) => return Some(Line::around(buffer, from, start)),
                Stop::PastAscii(at) => Line::around(buffer, from, at).text.start,
            },
            None => from,
        };
        if self.filters.has_bound {
            let budget = useful_budget(header, shared.budget);
            self.series.scanner().matching_line(buffer, from, budget)
        } else {
            (from < buffer.len()).then(|| Line::at(buffer, from, from))
        }
    }
}

impl Candidates for Filtering<'_, '_> {
    fn next(&mut self, text: Text<'_>, from: usize) -> Option<Window> {
        #[cfg(feature = "std")]
        let from = match &self.filters.mismatches {
            Some(scan) => match scan.next(text, from)? {
                Stop::Candidate(start) => {
                    return Some(Window {
                        starts: start..start + 1,
                        barren_until: scan.next_nearby(text, start + 1),
                    });
                }
                Stop::PastAscii(at) => at,
            },
            None => from,
        };
        if !self.filters.has_bound {
            return window(from..from + BLIND_STRETCH);
        }
        let budget = self.series.shared.budget;
        let mut scanner = self.series.scanner();
        let found = scanner.leftmost_longest(text, from..text.len(), budget)?;
        // Taking in the starts of its trimmed copies saves asking for each of them.
        let shortest = (scanner.header().shortest as usize).saturating_sub(budget);
        window(found.start..found.end.saturating_sub(shortest).max(found.start) + 1)
    }
}
