//! The two types that patterns compile to, with the same questions put to either.

use tabrex::bytes::{ApproxRegex, Captures, Match, Regex};
use tabrex::owned::{CaptureNames, MatchingLines};

pub enum Compiled {
    WithEdits(ApproxRegex),
    /// Only this has an order of preference, and its groups are faster.
    Exact(Regex),
}

macro_rules! either {
    ($compiled:expr, $regex:ident => $call:expr) => {
        match $compiled {
            Compiled::WithEdits($regex) => $call,
            Compiled::Exact($regex) => $call,
        }
    };
}

impl Compiled {
    pub fn with_edits(&self) -> Option<&ApproxRegex> {
        match self {
            Self::WithEdits(regex) => Some(regex),
            Self::Exact(_) => None,
        }
    }

    pub fn is_match(&self, line: &[u8]) -> bool {
        either!(self, regex => regex.is_match(line))
    }

    pub fn matching_lines<'t>(&self, text: &'t [u8]) -> MatchingLines<'_, 't> {
        either!(self, regex => regex.matching_lines(text))
    }

    pub fn find_best<'t>(&self, line: &'t [u8]) -> Option<Match<'t>> {
        match self {
            Self::WithEdits(regex) => regex.find_best(line),
            Self::Exact(regex) => regex.find(line),
        }
    }

    /// Only a pattern with edits can give matches that overlap.
    pub fn find_iter<'t>(&self, line: &'t [u8], overlaps: bool) -> impl Iterator<Item = Match<'t>> {
        let (mut exact, mut apart, mut overlapping) = (None, None, None);
        match self {
            Self::Exact(regex) => exact = Some(regex.find_iter(line)),
            Self::WithEdits(regex) if overlaps => {
                overlapping = Some(regex.find_overlapping_iter(line))
            }
            Self::WithEdits(regex) => apart = Some(regex.find_iter(line)),
        }
        std::iter::from_fn(move || match (&mut exact, &mut apart) {
            (Some(matches), _) => matches.next(),
            (_, Some(matches)) => matches.next(),
            _ => overlapping.as_mut()?.next(),
        })
    }

    pub fn captures_of<'t>(&self, found: &Match<'t>) -> Option<Captures<'t>> {
        either!(self, regex => regex.captures_of(found))
    }

    pub fn capture_names(&self) -> CaptureNames<'_> {
        either!(self, regex => regex.capture_names())
    }

    pub fn missing_group<'t>(&self, replacement: &'t [u8]) -> Option<&'t str> {
        either!(self, regex => regex.missing_group(replacement))
    }
}
