//! Exact matching with a precompiled pattern.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::image::{Reader, Stored};
use crate::engine::{self, exact};
use crate::search::{self, Searcher, all::Cursor};
use crate::util::text::Text;
use crate::{Haystack, Match, Stream};

/// The image of a [`Regex`].
#[cfg(feature = "alloc")]
pub fn compile<H: Haystack<Pattern = str> + ?Sized>(
    pattern: &str,
    options: &crate::Options,
) -> Result<super::image::Image, crate::Error> {
    super::image::build::<H>(&[pattern], options, |image, recipe| {
        let header = image.add_program(recipe)?;
        image.type_name = "Regex";
        image.sizes.push(exact::scratch_len(header.words()));
        Ok(())
    })
}

/// A pattern for exact matching, made by `tabrex_macros::regex!`. Matches are leftmost, then
/// longest. A search takes `SCRATCH` words of stack, and is linear in the text.
pub struct Regex<H: ?Sized, const SCRATCH: usize> {
    stored: Stored,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> Regex<H, SCRATCH> {
    #[doc(hidden)]
    pub const fn from_image(mut image: Reader<'_>) -> Self {
        let stored = image.program();
        assert!(SCRATCH >= exact::scratch_len(stored.header.words()));
        Self {
            stored,
            haystack: PhantomData,
        }
    }

    fn searcher<'r>(&'r self, scratch: &'r mut [u64; SCRATCH]) -> Searcher<'r> {
        Searcher {
            program: self.stored.program(),
            engine: engine::EXACT,
            scratch,
        }
    }

    fn text<'h>(&self, haystack: &'h H) -> Text<'h> {
        haystack.text(self.stored.header.alphabet)
    }

    /// `SCRATCH`, for naming the type of a [`stream`](Self::stream).
    pub const fn scratch_needed(&self) -> usize {
        SCRATCH
    }

    /// Whether any part of `haystack` matches.
    pub fn is_match(&self, haystack: &H) -> bool {
        search::is_match(&mut self.searcher(&mut [0; _]), self.text(haystack), 0)
    }

    /// Whether the whole of `haystack` matches.
    pub fn is_full_match(&self, haystack: &H) -> bool {
        search::distance(&mut self.searcher(&mut [0; _]), self.text(haystack), 0).is_some()
    }

    /// The leftmost match and, of those, the longest.
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), for matches that start at `start` or later. Assertions
    /// still see what precedes it. A `start` past the end finds nothing.
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        search::find_at(&mut self.searcher(&mut [0; _]), self.text(haystack), start)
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
        Stream::new(self.stored.program(), engine::EXACT, 0, [0; _])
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
        let (text, scratch) = (self.regex.text(self.haystack), &mut [0; _]);
        let span = self.cursor.next(&mut self.regex.searcher(scratch), text)?;
        Some(Match::new(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> FusedIterator for Matches<'_, '_, H, SCRATCH> {}

impl<H: ?Sized, const SCRATCH: usize> fmt::Debug for Matches<'_, '_, H, SCRATCH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
