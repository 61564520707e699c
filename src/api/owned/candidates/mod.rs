//! Where the general engine has to look: what a pattern's filters do not rule out.

#[cfg(feature = "std")]
mod accelerated;

use super::shared::{Series, Shared};
#[cfg(feature = "std")]
use crate::meta::limited::{MismatchScan, Stop, Surveyor};
use crate::search::limited::Window;
#[cfg(not(feature = "std"))]
use crate::search::limited::{Candidates, Request};
use crate::search::lines::Line;
use crate::search::{Scan, useful_budget};
use crate::util::text::Text;

#[derive(Clone, Default)]
pub(super) struct Filters {
    /// Whether each match begins with one that the tables find, and they rule out some text.
    pub(super) has_bound: bool,
    /// Whether each match also ends with that one.
    #[cfg(feature = "std")]
    pub(super) has_ends: bool,
    /// Whether no match beats the exact one that the tables find.
    #[cfg(feature = "std")]
    pub(super) exact_wins: bool,
    #[cfg(feature = "std")]
    pub(super) mismatches: Option<MismatchScan>,
}

impl Filters {
    /// Whether a text has a match, if the filters alone can tell.
    pub(super) fn known_match(&self, tables: &Shared, text: Text<'_>) -> Option<bool> {
        #[cfg(feature = "std")]
        if let Some(scan) = &self.mismatches {
            match scan.next(text, 0) {
                None => return Some(false),
                Some(Stop::Candidate(_)) => return scan.is_exact.then_some(true),
                Some(Stop::PastAscii(_)) => {}
            }
        }
        (self.has_bound && !tables.is_match(text)).then_some(false)
    }

    /// The first line from `from` on that may have a match.
    pub(super) fn line(&self, series: &mut Series<'_>, buffer: &[u8], from: usize) -> Option<Line> {
        let shared = series.shared;
        let header = shared.program().header;
        #[cfg(feature = "std")]
        let from = match &self.mismatches {
            Some(scan) => match scan.next(Text::of_bytes(buffer, header.alphabet), from)? {
                Stop::Candidate(start) => return Some(Line::around(buffer, from, start)),
                Stop::PastAscii(at) => Line::around(buffer, from, at).text.start,
            },
            None => from,
        };
        if self.has_bound {
            let budget = useful_budget(header, shared.budget);
            series.scanner().matching_line(buffer, from, budget)
        } else {
            (from < buffer.len()).then(|| Line::at(buffer, from, from))
        }
    }
}

/// With no filter to ask, so many positions are taken at once.
const BLIND_STRETCH: usize = 256;

/// The filters, at work on one text.
pub(super) struct Filtering<'a, 'r> {
    pub(super) filters: &'a Filters,
    pub(super) series: &'a mut Series<'r>,
    #[cfg(feature = "std")]
    pub(super) surveyor: Option<&'a mut Surveyor>,
    /// No match has fewer symbols.
    #[cfg(feature = "std")]
    pub(super) shortest: usize,
}

impl Filtering<'_, '_> {
    /// The starts of the next match that the tables find.
    fn open_window(&mut self, text: Text<'_>, from: usize) -> Option<Window> {
        if !self.filters.has_bound {
            return Some(Window::Open(from..from + BLIND_STRETCH));
        }
        let budget = self.series.shared.budget;
        let mut scanner = self.series.scanner();
        let found = scanner.leftmost_longest(text, from..text.len(), budget)?;
        // Taking in the starts of its trimmed copies saves asking for each of them.
        let shortest = (scanner.header().shortest as usize).saturating_sub(budget);
        let last = found.end.saturating_sub(shortest).max(found.start);
        Some(Window::Open(found.start..last + 1))
    }
}

#[cfg(not(feature = "std"))]
impl Candidates for Filtering<'_, '_> {
    fn next(&mut self, text: Text<'_>, request: Request) -> Option<Window> {
        self.open_window(text, request.from)
    }
}
