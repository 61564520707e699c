//! A set's matcher for whole texts, and what it finds.

use core::{
    fmt,
    iter::FusedIterator,
    marker::PhantomData,
    ops::{Deref, Range},
};

use super::Member;
use crate::program::Header;
use crate::search::all::ApproxCursor;
use crate::search::pass::{Ends, Pass};
use crate::search::{self, Scan, Span, union, useful_budget};
use crate::util::look::Looks;
use crate::util::text::Text;
use crate::{Haystack, Match, Options};

/// The patterns as their union.
struct Union<'r, H: ?Sized, R, S> {
    regexes: &'r [R],
    scratch: S,
    header: Header,
    /// The most that a match of any can cost and be no copy of a cheaper one.
    budget: usize,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, R: Member<H>, S: AsMut<[u64]>> Scan for Union<'_, H, R, S> {
    fn header(&self) -> &Header {
        &self.header
    }

    fn cost_bound(
        &mut self,
        text: Text<'_>,
        from: usize,
        ends: Range<usize>,
        enough: usize,
    ) -> Option<usize> {
        self.regexes.iter().try_fold(usize::MAX, |lowest, regex| {
            let bound =
                |scanner: &mut dyn Scan| scanner.cost_bound(text, from, ends.clone(), enough);
            Some(lowest.min(regex.search(self.scratch.as_mut(), bound)?))
        })
    }

    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        union::scan(self.regexes.len(), text, pass, &mut |index, pass| {
            let regex = &self.regexes[index];
            let budget = pass.budget.min(regex.budget());
            regex.search(self.scratch.as_mut(), |scanner| {
                scanner.scan(text, &Pass { budget, ..*pass })
            })
        })
    }
}

/// A [`Set`](super::Set) with the scratch to search in. Spans are those of the union of the patterns.
pub struct SetMatcher<'r, H: ?Sized, R, const N: usize, S = &'r mut [u64]> {
    union: Union<'r, H, R, S>,
}

impl<'r, H: Haystack + ?Sized, R: Member<H>, const N: usize, S: AsMut<[u64]>>
    SetMatcher<'r, H, R, N, S>
{
    /// `scratch` is enough for each of `regexes`.
    pub(crate) fn new(regexes: &'r [R; N], scratch: S) -> Self {
        let alphabet = regexes.first().map(|first| first.header().alphabet);
        let mut header = Header::blank(alphabet.unwrap_or(H::alphabet(&Options::new())));
        // With an assertion, the shortest string of one pattern does not cut the budget of all.
        (header.shortest, header.looks) = (u32::MAX, Looks::NEVER);
        let mut budget = 0;
        for regex in regexes {
            assert!(
                regex.header().alphabet == header.alphabet,
                "a set's patterns must agree on utf8"
            );
            header.shortest = header.shortest.min(regex.header().shortest);
            budget = budget.max(useful_budget(&regex.header(), regex.budget()));
        }
        let union = Union {
            regexes,
            scratch,
            header,
            budget,
            haystack: PhantomData,
        };
        Self { union }
    }

    fn text<'h>(&self, haystack: &'h H) -> Text<'h> {
        haystack.text(self.union.header.alphabet)
    }

    fn ask<T>(&mut self, index: usize, search: impl FnOnce(&mut dyn Scan, usize) -> T) -> T {
        let regex = &self.union.regexes[index];
        regex.search(self.union.scratch.as_mut(), |scanner| {
            search(scanner, regex.budget())
        })
    }

    fn name<'h>(&mut self, haystack: &'h H, span: Span) -> SetMatch<'h, H, N> {
        let text = self.text(haystack);
        let has_span = |scanner: &mut dyn Scan, budget| {
            span.cost <= budget && union::has_span(scanner, text, span)
        };
        SetMatch {
            found: Match::new(haystack, span),
            named: core::array::from_fn(|index| self.ask(index, has_span)),
        }
    }

    /// Whether any pattern matches any part of `haystack`.
    pub fn is_match(&mut self, haystack: &H) -> bool {
        let text = self.text(haystack);
        (0..N).any(|index| {
            self.ask(index, |scanner, budget| {
                search::is_match(scanner, text, budget)
            })
        })
    }

    /// Which patterns match some part of `haystack`, each with its lowest cost.
    pub fn matches(&mut self, haystack: &H) -> SetMatches<N> {
        let text = self.text(haystack);
        let lowest = |scanner: &mut dyn Scan, budget| union::lowest_cost(scanner, text, 0, budget);
        SetMatches(core::array::from_fn(|index| {
            self.ask(index, lowest).unwrap_or(NO_MATCH)
        }))
    }

    /// The first match of [`find_iter`](Self::find_iter). With no edits it is the leftmost, and
    /// of those the longest.
    pub fn find<'h>(&mut self, haystack: &'h H) -> Option<SetMatch<'h, H, N>> {
        self.find_iter(haystack).next()
    }

    /// The cheapest match of any pattern; of those the leftmost, and of those the longest.
    pub fn find_best<'h>(&mut self, haystack: &'h H) -> Option<SetMatch<'h, H, N>> {
        let (text, budget) = (self.text(haystack), self.union.budget);
        let span = search::find_best(&mut self.union, text, budget)?;
        Some(self.name(haystack, span))
    }

    /// The matches from left to right, none overlapping, as
    /// [`ApproxMatcher::find_iter`](crate::lent::ApproxMatcher::find_iter) gives those of one pattern.
    pub fn find_iter<'s, 'h>(&'s mut self, haystack: &'h H) -> SetSpans<'s, 'r, 'h, H, R, N, S> {
        SetSpans {
            cursor: ApproxCursor::new(self.union.budget),
            matcher: self,
            haystack,
        }
    }
}

impl<H: ?Sized, R, const N: usize, S> fmt::Debug for SetMatcher<'_, H, R, N, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetMatcher").finish_non_exhaustive()
    }
}

const NO_MATCH: usize = usize::MAX;

/// Which of `N` patterns match a haystack, each with its lowest cost.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct SetMatches<const N: usize>([usize; N]);

impl<const N: usize> SetMatches<N> {
    /// Whether any pattern matches.
    pub fn matched_any(&self) -> bool {
        self.iter().next().is_some()
    }

    /// Whether every pattern matches.
    pub fn matched_all(&self) -> bool {
        !self.0.contains(&NO_MATCH)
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
        Some(self.0[index]).filter(|&cost| cost != NO_MATCH)
    }

    /// The indices of the patterns that match, in order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.costs().map(|(index, _)| index)
    }

    /// The index and the lowest cost of each pattern that matches, in order.
    pub fn costs(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..N).filter_map(|index| Some((index, self.cost(index)?)))
    }
}

impl<const N: usize> fmt::Debug for SetMatches<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.costs()).finish()
    }
}

/// A [`Match`], to which it dereferences, with the patterns that match its span at its cost.
pub struct SetMatch<'h, H: ?Sized, const N: usize> {
    found: Match<'h, H>,
    named: [bool; N],
}

impl<H: ?Sized, const N: usize> SetMatch<'_, H, N> {
    /// The indices of those patterns, in order. There is at least one.
    pub fn patterns(&self) -> impl Iterator<Item = usize> {
        (0..N).filter(|&index| self.named[index])
    }

    /// The index of the one pattern that it names, or `None` if several tie.
    pub fn unique_pattern(&self) -> Option<usize> {
        let mut patterns = self.patterns();
        patterns.next().filter(|_| patterns.next().is_none())
    }
}

impl<'h, H: ?Sized, const N: usize> Deref for SetMatch<'h, H, N> {
    type Target = Match<'h, H>;

    fn deref(&self) -> &Match<'h, H> {
        &self.found
    }
}

impl<H: ?Sized, const N: usize> Clone for SetMatch<'_, H, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, const N: usize> Copy for SetMatch<'_, H, N> {}

impl<H: Haystack + fmt::Debug + ?Sized, const N: usize> fmt::Debug for SetMatch<'_, H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} of ", self.found)?;
        f.debug_set().entries(self.patterns()).finish()
    }
}

/// The iterator of [`SetMatcher::find_iter`].
pub struct SetSpans<'s, 'r, 'h, H: ?Sized, R, const N: usize, S = &'r mut [u64]> {
    matcher: &'s mut SetMatcher<'r, H, R, N, S>,
    haystack: &'h H,
    cursor: ApproxCursor,
}

impl<'h, H: Haystack + ?Sized, R: Member<H>, const N: usize, S: AsMut<[u64]>> Iterator
    for SetSpans<'_, '_, 'h, H, R, N, S>
{
    type Item = SetMatch<'h, H, N>;

    fn next(&mut self) -> Option<Self::Item> {
        let text = self.matcher.text(self.haystack);
        let span = self.cursor.next(&mut self.matcher.union, text)?;
        Some(self.matcher.name(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized, R: Member<H>, const N: usize, S: AsMut<[u64]>> FusedIterator
    for SetSpans<'_, '_, '_, H, R, N, S>
{
}

impl<H: ?Sized, R, const N: usize, S> fmt::Debug for SetSpans<'_, '_, '_, H, R, N, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetSpans").finish_non_exhaustive()
    }
}
