//! Exact matching with a precompiled pattern.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{Member, image::Reader};
use crate::search::{self, Scan, all::Cursor};
use crate::{Haystack, Match, Stream};

/// A pattern for exact matching, made by `tabrex_macros::regex!`. Matches are leftmost, then
/// longest. A search takes `SCRATCH` words of stack, and is linear in the text.
pub struct Regex<H: ?Sized, const SCRATCH: usize> {
    stored: Member,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> Regex<H, SCRATCH> {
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

    /// Whether any part of `haystack` matches.
    pub fn is_match(&self, haystack: &H) -> bool {
        search::is_match(
            &mut self.stored.searcher(&mut [0; SCRATCH]),
            self.stored.text(haystack),
            0,
        )
    }

    /// Whether the whole of `haystack` matches.
    pub fn is_full_match(&self, haystack: &H) -> bool {
        search::distance(
            &mut self.stored.searcher(&mut [0; SCRATCH]),
            self.stored.text(haystack),
            0,
        )
        .is_some()
    }

    /// The leftmost match and, of those, the longest.
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        // Not by way of `find_at`, which would add a frame to the stack.
        let (text, scratch) = (self.stored.text(haystack), &mut [0; SCRATCH]);
        let span = (self.stored.searcher(scratch)).leftmost_longest(text, 0..text.len(), 0)?;
        Some(Match::new(haystack, span))
    }

    /// As [`find`](Self::find), for matches that start at `start` or later. Assertions
    /// still see what precedes it. A `start` past the end finds nothing.
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        search::find_at(
            &mut self.stored.searcher(&mut [0; SCRATCH]),
            self.stored.text(haystack),
            start,
        )
        .map(|span| Match::new(haystack, span))
    }

    /// The matches from left to right, as [`lent::Matcher::find_iter`](crate::lent::Matcher::find_iter)
    /// gives them.
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> Matches<'r, 'h, H, SCRATCH> {
        Matches {
            regex: self,
            haystack,
            cursor: Cursor::default(),
        }
    }

    /// A matcher for a text that arrives in pieces.
    pub fn stream(&self) -> Stream<'_, H, [u64; SCRATCH]> {
        self.stored.stream([0; _])
    }
}

impl<H: ?Sized, const SCRATCH: usize> fmt::Debug for Regex<H, SCRATCH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Regex").finish_non_exhaustive()
    }
}

/// The iterator of [`Regex::find_iter`].
pub struct Matches<'r, 'h, H: ?Sized, const SCRATCH: usize> {
    regex: &'r Regex<H, SCRATCH>,
    haystack: &'h H,
    cursor: Cursor,
}

impl<'h, H: Haystack + ?Sized, const SCRATCH: usize> Iterator for Matches<'_, 'h, H, SCRATCH> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let (text, scratch) = (self.regex.stored.text(self.haystack), &mut [0; SCRATCH]);
        let span = self
            .cursor
            .next(&mut self.regex.stored.searcher(scratch), text)?;
        Some(Match::new(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> FusedIterator for Matches<'_, '_, H, SCRATCH> {}

impl<H: ?Sized, const SCRATCH: usize> fmt::Debug for Matches<'_, '_, H, SCRATCH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
