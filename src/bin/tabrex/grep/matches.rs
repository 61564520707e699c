//! Turning a line into its matches. All that is printed about a match comes from here.

use std::ops::Range;

use tabrex::Edit;
use tabrex::bytes::{Captures, Match};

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

    pub fn groups<'t>(&self, found: &Found<'t>) -> Option<Captures<'t>> {
        self.regex.captures_of(&found.span)
    }
}
