//! What a set finds.

use alloc::vec::{self, Vec};
use core::{fmt, iter::FusedIterator, ops::Deref, slice};

use crate::{Haystack, Match};

/// Which patterns of a set match a haystack, each with its lowest cost. It holds only those
/// that match, however many the set has.
#[derive(Clone, Eq, Hash, PartialEq)]
pub struct SetMatches {
    /// Indices in order, with their costs.
    costs: Vec<(usize, usize)>,
    len: usize,
}

#[allow(
    clippy::len_without_is_empty,
    reason = "that would be taken for `!matched_any()`"
)]
impl SetMatches {
    pub(super) fn new(mut costs: Vec<(usize, usize)>, len: usize) -> Self {
        costs.sort_unstable();
        Self { costs, len }
    }

    /// Whether any pattern matches.
    pub fn matched_any(&self) -> bool {
        !self.costs.is_empty()
    }

    /// Whether every pattern matches.
    pub fn matched_all(&self) -> bool {
        self.costs.len() == self.len
    }

    /// Whether the pattern at `index` matches.
    ///
    /// # Panics
    /// If the set has no such pattern.
    pub fn matched(&self, index: usize) -> bool {
        self.cost(index).is_some()
    }

    /// The lowest cost of the pattern at `index`, if it matches.
    ///
    /// # Panics
    /// If the set has no such pattern.
    pub fn cost(&self, index: usize) -> Option<usize> {
        assert!(
            index < self.len,
            "no pattern {index} in a set of {}",
            self.len
        );
        let at = self.costs.binary_search_by_key(&index, |&(index, _)| index);
        Some(self.costs[at.ok()?].1)
    }

    /// The number of patterns in the set, whether they match or not.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that match, in order.
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter(self.costs.iter())
    }

    /// The index and the lowest cost of each pattern that matches, in order.
    pub fn costs(
        &self,
    ) -> impl DoubleEndedIterator<Item = (usize, usize)> + ExactSizeIterator + Clone {
        self.costs.iter().copied()
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.costs()).finish()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a>(slice::Iter<'a, (usize, usize)>);

/// The indices of the patterns that match, taken out of a [`SetMatches`].
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter(vec::IntoIter<(usize, usize)>);

macro_rules! iterate_indices {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            fn next(&mut self) -> Option<usize> {
                Some(self.0.next()?.0)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                Some(self.0.next_back()?.0)
            }
        }

        impl ExactSizeIterator for $iterator {}

        impl FusedIterator for $iterator {}
    )*};
}

iterate_indices!(SetMatchesIter<'_>, SetMatchesIntoIter);

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter(self.costs.into_iter())
    }
}

/// A [`Match`], to which it dereferences, with the patterns that match its span at its cost.
#[derive(Eq, PartialEq)]
pub struct SetMatch<'h, H: ?Sized = str> {
    found: Match<'h, H>,
    patterns: Vec<usize>,
}

impl<'h, H: ?Sized> SetMatch<'h, H> {
    pub(super) fn new(found: Match<'h, H>, patterns: Vec<usize>) -> Self {
        Self { found, patterns }
    }

    /// The indices of those patterns, in order.
    pub fn patterns(&self) -> &[usize] {
        &self.patterns
    }

    /// The index of the one pattern that it names, or `None` if several tie.
    pub fn unique_pattern(&self) -> Option<usize> {
        match self.patterns[..] {
            [only] => Some(only),
            _ => None,
        }
    }
}

impl<'h, H: ?Sized> Deref for SetMatch<'h, H> {
    type Target = Match<'h, H>;

    fn deref(&self) -> &Match<'h, H> {
        &self.found
    }
}

impl<H: ?Sized> Clone for SetMatch<'_, H> {
    fn clone(&self) -> Self {
        Self::new(self.found, self.patterns.clone())
    }
}

impl<H: Haystack + fmt::Debug + ?Sized> fmt::Debug for SetMatch<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} of ", self.found)?;
        f.debug_set().entries(&self.patterns).finish()
    }
}
