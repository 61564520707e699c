//! Approximate matching with a precompiled pattern.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::image::{Reader, Stored};
use crate::engine::{self, approx};
use crate::search::{self, Searcher, all::ApproxCursor};
use crate::util::text::Text;
use crate::{Haystack, Match, Stream};

/// The image of an [`ApproxRegex`].
#[cfg(feature = "alloc")]
pub fn compile<H: Haystack<Pattern = str> + ?Sized>(
    pattern: &str,
    edits: crate::Edits,
    options: &crate::Options,
) -> Result<super::image::Image, crate::Error> {
    super::image::build::<H>(&[pattern], options, |image, recipe| {
        let header = image.add_program(recipe)?;
        image.add_count(edits.max_cost());
        image.type_name = "ApproxRegex";
        let scratch = approx::scratch_len(header.bits as usize, edits.max_cost());
        image.sizes.push(scratch);
        Ok(())
    })
}

/// A pattern that may be matched with edits, made by `tabrex_macros::approx_regex!`. A search
/// takes `SCRATCH` words of stack, and is linear in the text.
pub struct ApproxRegex<H: ?Sized, const SCRATCH: usize> {
    stored: Stored,
    budget: usize,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> ApproxRegex<H, SCRATCH> {
    #[doc(hidden)]
    pub const fn from_image(mut image: Reader<'_>) -> Self {
        let (stored, budget) = (image.program(), approx::budget(image.count()));
        assert!(SCRATCH >= approx::scratch_len(stored.header.bits as usize, budget));
        Self {
            stored,
            budget,
            haystack: PhantomData,
        }
    }

    fn searcher<'r>(&'r self, scratch: &'r mut [u64; SCRATCH]) -> Searcher<'r> {
        Searcher {
            program: self.stored.program(),
            engine: engine::WITH_EDITS,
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

    /// Whether any part of `haystack` matches within the edits allowed.
    pub fn is_match(&self, haystack: &H) -> bool {
        let text = self.text(haystack);
        search::is_match(&mut self.searcher(&mut [0; _]), text, self.budget)
    }

    /// The fewest edits that make the whole of `haystack` match, if that many are allowed.
    pub fn distance(&self, haystack: &H) -> Option<usize> {
        let text = self.text(haystack);
        search::distance(&mut self.searcher(&mut [0; _]), text, self.budget)
    }

    /// The cheapest match; of those the leftmost, and of those the longest.
    pub fn find_best<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        let text = self.text(haystack);
        search::find_best(&mut self.searcher(&mut [0; _]), text, self.budget)
            .map(|span| Match::new(haystack, span))
    }

    /// The matches from left to right, as
    /// [`lent::ApproxMatcher::find_iter`](crate::lent::ApproxMatcher::find_iter) gives them.
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> ApproxMatches<'r, 'h, H, SCRATCH> {
        ApproxMatches {
            regex: self,
            haystack,
            cursor: ApproxCursor::new(self.budget),
        }
    }

    /// A matcher for a text that arrives in pieces.
    pub fn stream(&self) -> Stream<'_, H, [u64; SCRATCH]> {
        Stream::new(
            self.stored.program(),
            engine::WITH_EDITS,
            self.budget,
            [0; _],
        )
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
        let (text, scratch) = (self.regex.text(self.haystack), &mut [0; _]);
        let span = self.cursor.next(&mut self.regex.searcher(scratch), text)?;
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
