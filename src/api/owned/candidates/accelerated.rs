//! Windows from the [general engine's accelerators](crate::meta::limited).

use super::Filtering;
use crate::api::owned::shared::Scanner;
use crate::meta::Stretch;
use crate::meta::limited::Stop;
use crate::search::limited::{Candidates, Lookahead, Request, Window};
use crate::search::{self, Scan};
use crate::util::text::Text;

/// The rest of a text that is this short is surveyed whole.
const SHORT_REST: usize = 127;

impl Filtering<'_, '_> {
    /// A stretch that holds the next match and all that touch it, if the surveyor can take that.
    /// The outer `None` means that it cannot, and the inner one that there is no match.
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

    fn barren_until(&mut self, text: Text<'_>, from: usize) -> usize {
        (self.filters.mismatches.as_ref()).map_or(from, |scan| scan.next_nearby(text, from))
    }

    #[inline]
    fn lookahead(&self) -> Option<Lookahead<'_>> {
        self.surveyor.as_ref()?.lookahead()
    }
}
