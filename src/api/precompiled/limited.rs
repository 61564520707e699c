//! Limits on edits, and groups with edits, with a precompiled pattern.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{Captures, image::Reader};
use crate::lent::{limited::search, limited_groups};
use crate::program::limited::{LimitedHeader, LimitedProgram};
use crate::search::Span;
use crate::search::limited::{Search, Sweep, all::LimitedCursor, stream};
use crate::{EditCounts, Haystack, Match, Stream};

/// A pattern with any [`Edits`](crate::Edits) or limited parts, made by
/// `tabrex_macros::approx_regex!` or `approx_capture_regex!`. It answers as
/// [`lent::LimitedRegex`](crate::lent::LimitedRegex) does.
///
/// A search takes `SCRATCH` words of stack. Finding groups or counts takes `GROUP_SCRATCH`, and
/// the groups of a match `GROUPS`.
pub struct LimitedRegex<
    H: ?Sized,
    const SCRATCH: usize,
    const GROUP_SCRATCH: usize,
    const GROUPS: usize,
> {
    header: LimitedHeader,
    words: &'static [u64],
    haystack: PhantomData<fn(&H)>,
}

/// The parameters of a [`LimitedRegex`].
pub(super) const fn sizes(header: &LimitedHeader) -> [usize; 3] {
    let groups = limited_groups::scratch_len(header);
    let counts = crate::search::limited::alignment::counts_scratch_len(header);
    [
        stream::scratch_len(header),
        if groups > counts { groups } else { counts },
        3 * header.nfa.groups as usize,
    ]
}

impl<H: Haystack + ?Sized, const SCRATCH: usize, const GROUP_SCRATCH: usize, const GROUPS: usize>
    LimitedRegex<H, SCRATCH, GROUP_SCRATCH, GROUPS>
{
    #[doc(hidden)]
    pub const fn from_image(mut image: Reader<'_>) -> Self {
        let header = image.limited_header();
        let [scratch, group_scratch, groups] = sizes(&header);
        assert!(SCRATCH >= scratch && GROUP_SCRATCH >= group_scratch && GROUPS == groups);
        Self {
            header,
            words: image.words(header.words()),
            haystack: PhantomData,
        }
    }

    fn program(&self) -> LimitedProgram<'_> {
        LimitedProgram::new(&self.header, self.words)
    }

    fn search<T>(&self, haystack: &H, ask: impl FnOnce(&mut Search<'_>) -> T) -> T {
        ask(&mut search(self.program(), &mut [0; SCRATCH], haystack))
    }

    /// `SCRATCH`, for naming the type of a [`stream`](Self::stream).
    pub const fn scratch_needed(&self) -> usize {
        SCRATCH
    }

    /// Whether any part of `haystack` matches within the limits.
    pub fn is_match(&self, haystack: &H) -> bool {
        self.search(haystack, |search| search.is_match())
    }

    /// The lowest cost at which the whole of `haystack` matches, if the limits allow one.
    pub fn distance(&self, haystack: &H) -> Option<usize> {
        self.search(haystack, |search| search.distance())
    }

    /// The cheapest match, by the rule for ties.
    pub fn find_best<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        let span = self.search(haystack, |search| search.find_best())?;
        Some(Match::new(haystack, span))
    }

    /// The first match of [`find_iter`](Self::find_iter).
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), among the matches that start at `start` or later.
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        let span = self.search(haystack, |search| search.find_at(start))?;
        Some(Match::new(haystack, span))
    }

    /// The matches from left to right, none overlapping.
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> LimitedMatches<'r, 'h, H, SCRATCH> {
        self.matches(haystack, Cursor::Apart(LimitedCursor::new(0)))
    }

    /// For each position where a match ends, the cheapest that ends there.
    pub fn find_overlapping_iter<'r, 'h>(
        &'r self,
        haystack: &'h H,
    ) -> LimitedMatches<'r, 'h, H, SCRATCH> {
        self.matches(haystack, Cursor::Overlapping(Sweep::new(0)))
    }

    fn matches<'r, 'h>(
        &'r self,
        haystack: &'h H,
        cursor: Cursor,
    ) -> LimitedMatches<'r, 'h, H, SCRATCH> {
        LimitedMatches {
            program: self.program(),
            scratch: [0; _],
            haystack,
            cursor,
        }
    }

    /// How many edits of each kind a match of this pattern has.
    pub fn edit_counts(&self, found: &Match<'_, H>) -> Option<EditCounts> {
        search(self.program(), &mut [0; GROUP_SCRATCH], found.haystack()).edit_counts(found.span())
    }

    /// The groups of the match that [`find`](Self::find) gives, each with its own cost.
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'_, 'h, H, GROUPS>> {
        self.groups(haystack, |search| search.find_at(0))
    }

    /// The groups of a match of this pattern.
    pub fn captures_of<'h>(&self, found: &Match<'h, H>) -> Option<Captures<'_, 'h, H, GROUPS>> {
        self.groups(found.haystack(), |_| Some(found.span()))
    }

    fn groups<'h>(
        &self,
        haystack: &'h H,
        find: impl FnOnce(&mut Search<'_>) -> Option<Span>,
    ) -> Option<Captures<'_, 'h, H, GROUPS>> {
        let (program, scratch) = (self.program(), &mut [0; GROUP_SCRATCH]);
        let found = limited_groups::captures(program, scratch, haystack, find)?;
        Some(Captures::new(haystack, &found, program.nfa))
    }

    /// A matcher for a text that arrives in pieces.
    pub fn stream(&self) -> Stream<'_, H, [u64; SCRATCH]> {
        Stream::limited(self.program(), [0; _])
    }
}

impl<H: ?Sized, const SCRATCH: usize, const GROUP_SCRATCH: usize, const GROUPS: usize> fmt::Debug
    for LimitedRegex<H, SCRATCH, GROUP_SCRATCH, GROUPS>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LimitedRegex").finish_non_exhaustive()
    }
}

#[allow(clippy::large_enum_variant, reason = "there is no heap to box one on")]
enum Cursor {
    Apart(LimitedCursor),
    Overlapping(Sweep),
}

/// The iterator of [`LimitedRegex::find_iter`] and [`LimitedRegex::find_overlapping_iter`].
pub struct LimitedMatches<'r, 'h, H: ?Sized, const SCRATCH: usize> {
    program: LimitedProgram<'r>,
    /// A sweep keeps its threads here from one match to the next.
    scratch: [u64; SCRATCH],
    haystack: &'h H,
    cursor: Cursor,
}

impl<'h, H: Haystack + ?Sized, const SCRATCH: usize> Iterator
    for LimitedMatches<'_, 'h, H, SCRATCH>
{
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let search = &mut search(self.program, &mut self.scratch, self.haystack);
        let span = match &mut self.cursor {
            Cursor::Apart(cursor) => cursor.next(search),
            Cursor::Overlapping(sweep) => search.next_end(sweep),
        };
        Some(Match::new(self.haystack, span?))
    }
}

impl<H: Haystack + ?Sized, const SCRATCH: usize> FusedIterator
    for LimitedMatches<'_, '_, H, SCRATCH>
{
}

impl<H: ?Sized, const SCRATCH: usize> fmt::Debug for LimitedMatches<'_, '_, H, SCRATCH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LimitedMatches").finish_non_exhaustive()
    }
}
