//! Approximate matching with a precompiled pattern.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{Member, image::Reader};
use crate::search::{self, all::ApproxCursor};
use crate::{Haystack, Match, Stream};

/// A pattern that may be matched with edits, made by `tabrex_macros::approx_regex!`. A search
/// takes `SCRATCH` words of stack, and is linear in the text.
pub struct ApproxRegex<H: ?Sized, const SCRATCH: usize> {
    stored: Member,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> ApproxRegex<H, SCRATCH> {
    #[doc(hidden)]
    pub const fn from_image(mut image: Reader<'_>) -> Self {
        let stored = image.program();
        assert!(SCRATCH >= stored.scratch_len());
        Self {
            stored,
            haystack: PhantomData,
        }
    }

    /// `SCRATCH`, for naming the type of a [`stream`](Self::stream).
    pub const fn scratch_needed(&self) -> usize {
        SCRATCH
    }

    /// Whether any part of `haystack` matches within the edits allowed.
    pub fn is_match(&self, haystack: &H) -> bool {
        let text = self.stored.text(haystack);
        search::is_match(
            &mut self.stored.searcher(&mut [0; SCRATCH]),
            text,
            self.stored.budget,
        )
    }

    /// The fewest edits that make the whole of `haystack` match, if that many are allowed.
    pub fn distance(&self, haystack: &H) -> Option<usize> {
        let text = self.stored.text(haystack);
        search::union::cost_of(
            &mut self.stored.searcher(&mut [0; SCRATCH]),
            text,
            0..text.len(),
            self.stored.budget,
        )
    }

    /// The cheapest match; of those the leftmost, and of those the longest.
    pub fn find_best<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        let text = self.stored.text(haystack);
        search::find_best(
            &mut self.stored.searcher(&mut [0; SCRATCH]),
            text,
            self.stored.budget,
        )
        .map(|span| Match::new(haystack, span))
    }

    /// The first match of [`find_iter`](Self::find_iter).
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), among the matches that start at `start` or later.
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        let (text, scratch) = (self.stored.text(haystack), &mut [0; SCRATCH]);
        let searcher = &mut self.stored.searcher(scratch);
        search::approx_find_at(searcher, text, start, self.stored.budget)
            .map(|span| Match::new(haystack, span))
    }

    /// The matches from left to right, as
    /// [`lent::ApproxMatcher::find_iter`](crate::lent::ApproxMatcher::find_iter) gives them.
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> ApproxMatches<'r, 'h, H, SCRATCH> {
        ApproxMatches {
            regex: self,
            haystack,
            cursor: ApproxCursor::new(self.stored.budget),
        }
    }

    /// A matcher for a text that arrives in pieces.
    pub fn stream(&self) -> Stream<'_, H, [u64; SCRATCH]> {
        self.stored.stream([0; _])
    }
}

impl<H: ?Sized, const SCRATCH: usize> fmt::Debug for ApproxRegex<H, SCRATCH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxRegex").finish_non_exhaustive()
    }
}

/// The iterator of [`ApproxRegex::find_iter`].
pub struct ApproxMatches<'r, 'h, H: ?Sized, const SCRATCH: usize> {
    regex: &'r ApproxRegex<H, SCRATCH>,
    haystack: &'h H,
    cursor: ApproxCursor,
}

impl<'h, H: Haystack + ?Sized, const SCRATCH: usize> Iterator
    for ApproxMatches<'_, 'h, H, SCRATCH>
{
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let (text, scratch) = (self.regex.stored.text(self.haystack), &mut [0; SCRATCH]);
        let span = self
            .cursor
            .next(&mut self.regex.stored.searcher(scratch), text)?;
        Some(Match::new(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> FusedIterator
    for ApproxMatches<'_, '_, H, SCRATCH>
{
}

impl<H: ?Sized, const SCRATCH: usize> fmt::Debug for ApproxMatches<'_, '_, H, SCRATCH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxMatches").finish_non_exhaustive()
    }
}
