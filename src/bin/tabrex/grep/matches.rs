//! Turning a line into its matches. All that is printed about a match comes from here.

use std::iter;
use std::ops::Range;

use tabrex::Edit;
use tabrex::bytes::{Captures, Match};

use super::args::Naming;
use super::matcher::Matcher;

/// One match in a line.
pub struct Found<'t> {
    span: Match<'t>,
}

impl Found<'_> {
    /// Its bytes, counted from the start of the line.
    pub fn range(&self) -> Range<usize> {
        self.span.range()
    }

    pub fn cost(&self) -> usize {
        self.span.cost()
    }
}

impl Matcher {
    /// The cheapest match in a line that has no ending.
    pub fn best<'t>(&self, line: &'t [u8]) -> Option<Found<'t>> {
        self.regex.find_best(line).map(|span| Found { span })
    }

    /// The matches in a line that has no ending, from left to right, empty ones included.
    pub fn matches<'t>(&self, line: &'t [u8]) -> impl Iterator<Item = Found<'t>> {
        self.regex
            .find_iter(line, self.overlaps)
            .map(|span| Found { span })
    }

    pub fn edits(&self, found: &Found) -> Vec<Edit> {
        let edits = self
            .regex
            .with_edits()
            .and_then(|regex| regex.edits(&found.span));
        edits.unwrap_or_default()
    }

    /// The indices of the patterns that a match names, with `--which`.
    pub fn patterns(&self, found: &Found) -> Option<Vec<usize>> {
        Some(self.set.as_ref()?.indices(found.span))
    }

    /// The field of `--which` for one match.
    pub fn names(&self, found: &Found, naming: Naming) -> Option<String> {
        Some(self.set.as_ref()?.field(iter::once(found.span), naming))
    }

    /// That for a line: of the matches that `-o` prints, or else of its best, which is empty.
    pub fn names_in(&self, line: &[u8], naming: Naming) -> Option<String> {
        let mut shown = self
            .regex
            .find_iter(line, false)
            .filter(|found| !found.is_empty());
        let first = shown.next().or_else(|| self.regex.find_best(line));
        Some(
            self.set
                .as_ref()?
                .field(first.into_iter().chain(shown), naming),
        )
    }

    pub fn groups<'t>(&self, found: &Found<'t>) -> Option<Captures<'t>> {
        self.regex.captures_of(&found.span)
    }
}
