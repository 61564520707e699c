//! The text between matches, for either kind of pattern.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use crate::owned::Matches;
use crate::{Haystack, Match};

/// The iterator of [`Regex::split`](crate::owned::Regex::split) and its kin. `M` finds the matches.
pub struct Split<'r, 'h, H: ?Sized = str, M = Matches<'r, 'h, H>> {
    matches: M,
    haystack: &'h H,
    /// Where the next piece starts.
    at: usize,
    /// The most pieces still to come.
    left: usize,
    pattern: PhantomData<&'r ()>,
}

/// The iterator of [`Regex::splitn`](crate::owned::Regex::splitn).
pub type SplitN<'r, 'h, H = str> = Split<'r, 'h, H>;

impl<'h, H: ?Sized, M> Split<'_, 'h, H, M> {
    pub(super) fn new(haystack: &'h H, matches: M, limit: usize) -> Self {
        Self {
            matches,
            haystack,
            at: 0,
            left: limit,
            pattern: PhantomData,
        }
    }
}

impl<'h, H: Haystack + ?Sized, M: Iterator<Item = Match<'h, H>>> Iterator for Split<'_, 'h, H, M> {
    type Item = &'h H;

    fn next(&mut self) -> Option<&'h H> {
        self.left = self.left.checked_sub(1)?;
        let start = self.at;
        let found = (self.left > 0).then(|| self.matches.next());
        let Some(found) = found.flatten() else {
            self.left = 0;
            return Some(self.haystack.part(start..self.haystack.units().len()));
        };
        self.at = found.end();
        Some(self.haystack.part(start..found.start()))
    }
}

impl<'h, H: Haystack + ?Sized, M: Iterator<Item = Match<'h, H>>> FusedIterator
    for Split<'_, 'h, H, M>
{
}

impl<H: ?Sized, M> fmt::Debug for Split<'_, '_, H, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split")
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}
