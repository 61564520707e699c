//! Where the general engine has to look: what a pattern's filters do not rule out.

#[cfg(feature = "std")]
use super::shared::Scanner;
use super::shared::{Series, Shared};
#[cfg(feature = "std")]
use crate::meta::{
    Stretch,
    limited::{MismatchScan, Stop, Surveyor},
};
use crate::search::limited::{Candidates, Request, Window};
use crate::search::lines::Line;
#[cfg(feature = "std")]
use crate::search::{self, limited::Lookahead};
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
/// The rest of a text that is this short is surveyed whole.
#[cfg(feature = "std")]
const SHORT_REST: usize = 127;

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

    /// A stretch that holds the next match and all that touch it, if the surveyor can take that.
    /// The outer `None` means that it cannot, and the inner one that there is no match.
    #[cfg(feature = "std")]
    fn closed_stretch(&mut self, text: Text<'_>, from: usize) -> Option<Option<Stretch>> {
        let (longest, budget) = (self.surveyor.as_ref()?.longest(), self.series.shared.budget);
        let mut scanner = self.series.scanner();
        if text.len() - from <= SHORT_REST.min(longest) {
            let is_ruled_out = from == 0
                && self.filters.has_bound
                && !search::is_match(&mut scanner, text, budget);
            let (range, first_end) = (from..text.len(), from);
            return Some((!is_ruled_out).then_some(Stretch { range, first_end }));
        }
        match scanner {
            Scanner::Automaton(mut tables) if self.filters.has_bound && self.filters.has_ends => {
                tables.closed_stretch(text, from, budget, longest)
            }
            _ => None,
        }
    }

    /// The exact match of a closed stretch, if it leaves no room for another on either side.
    #[cfg(feature = "std")]
    fn exact_window(&mut self, text: Text<'_>, stretch: &Stretch) -> Option<Window> {
        if !self.filters.exact_wins || stretch.first_end == stretch.range.start {
            return None;
        }
        let found = (self.series.scanner()).leftmost_longest(text, stretch.range.clone(), 0)?;
        let is_alone =
            found.start < stretch.first_end && stretch.range.end - found.end < self.shortest;
        is_alone.then(|| Window::Exact {
            span: found.start..found.end,
            next: text.align(stretch.range.end + 1),
        })
    }
}

impl Candidates for Filtering<'_, '_> {
    #[cfg(not(feature = "std"))]
    fn next(&mut self, text: Text<'_>, request: Request) -> Option<Window> {
        self.open_window(text, request.from)
    }

    #[cfg(feature = "std")]
    fn next(&mut self, text: Text<'_>, request: Request) -> Option<Window> {
        let mut from = request.from;
        while from <= text.len() {
            if let Some(scan) = &self.filters.mismatches {
                from = match scan.next(text, from)? {
                    Stop::Candidate(start) => return Some(Window::Open(start..start + 1)),
                    Stop::PastAscii(at) => at,
                };
            }
            let Some(stretch) = self.closed_stretch(text, from) else {
                return self.open_window(text, from);
            };
            let stretch = stretch?;
            let positions = stretch.range.start..stretch.range.end + 1;
            if positions.start < request.unread {
                return Some(Window::Open(positions));
            } else if !request.every_end
                && let Some(exact) = self.exact_window(text, &stretch)
            {
                return Some(exact);
            }
            let lookahead = self.surveyor.as_mut()?.survey(text, stretch.range);
            if let Some(starts) = lookahead.affordable(&positions, lookahead.most_cost) {
                return Some(Window::Closed(starts.start..positions.end));
            }
            from = text.align(positions.end);
        }
        None
    }

    #[cfg(feature = "std")]
    fn barren_until(&mut self, text: Text<'_>, from: usize) -> usize {
        (self.filters.mismatches.as_ref()).map_or(from, |scan| scan.next_nearby(text, from))
    }

    #[cfg(feature = "std")]
    #[inline]
    fn lookahead(&self) -> Option<Lookahead<'_>> {
        self.surveyor.as_ref()?.lookahead()
    }
}
