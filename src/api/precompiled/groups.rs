//! Groups, lazy repeats and leftmost-first matches, with a precompiled pattern.

use core::{fmt, marker::PhantomData};

use super::{Captures, Member, image::Reader};
use crate::lent::{CaptureMatcher, groups};
use crate::program::nfa::{Nfa, NfaHeader};
use crate::{Haystack, Match, Stream};

/// An exact pattern with groups, made by `tabrex_macros::capture_regex!`. It may have lazy
/// repeats, or ask for `leftmost_first`.
///
/// A search takes `SCRATCH` words of stack, the groups of a match `GROUPS`, and a stream `STREAM`.
pub struct CaptureRegex<H: ?Sized, const SCRATCH: usize, const GROUPS: usize, const STREAM: usize> {
    stored: Member,
    nfa_header: NfaHeader,
    nfa_words: &'static [u64],
    leftmost_first: bool,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const SCRATCH: usize, const GROUPS: usize, const STREAM: usize>
    CaptureRegex<H, SCRATCH, GROUPS, STREAM>
{
    #[doc(hidden)]
    pub const fn from_image(mut image: Reader<'_>) -> Self {
        let (stored, nfa_header) = (image.program(), image.nfa_header());
        assert!(SCRATCH >= groups::scratch_len(&stored.header, &nfa_header));
        assert!(GROUPS == 2 * nfa_header.groups as usize && STREAM >= stored.scratch_len());
        Self {
            stored,
            nfa_header,
            nfa_words: image.words(nfa_header.words()),
            leftmost_first: image.flag(),
            haystack: PhantomData,
        }
    }

    fn nfa(&self) -> Nfa<'_> {
        Nfa {
            header: &self.nfa_header,
            words: self.nfa_words,
        }
    }

    /// `STREAM`, for naming the type of a [`stream`](Self::stream).
    pub const fn scratch_needed(&self) -> usize {
        STREAM
    }

    /// The groups in the pattern, with group 0.
    pub const fn captures_len(&self) -> usize {
        GROUPS / 2
    }

    /// A matcher, which also has [`find_iter`](CaptureMatcher::find_iter), for every match and its
    /// groups.
    pub fn matcher(&self) -> CaptureMatcher<'_, H, [u64; SCRATCH]> {
        CaptureMatcher::new(
            self.stored.program(),
            self.nfa(),
            self.leftmost_first,
            [0; _],
        )
    }

    /// Whether any part of `haystack` matches.
    pub fn is_match(&self, haystack: &H) -> bool {
        self.matcher().is_match(haystack)
    }

    /// The leftmost match: the longest, or the one that the pattern prefers if it asks for that.
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.matcher().find(haystack)
    }

    /// The groups of that match.
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'_, 'h, H, GROUPS>> {
        self.captures_at(haystack, 0)
    }

    /// As [`captures`](Self::captures), for matches that start at `start` or later.
    pub fn captures_at<'h>(
        &self,
        haystack: &'h H,
        start: usize,
    ) -> Option<Captures<'_, 'h, H, GROUPS>> {
        let matcher = &mut self.matcher();
        Some(Captures::new(
            haystack,
            &matcher.captures_at(haystack, start)?,
            self.nfa(),
        ))
    }

    /// A matcher for a text that arrives in pieces. It tells where matches end, and no groups.
    pub fn stream(&self) -> Stream<'_, H, [u64; STREAM]> {
        self.stored.stream([0; _])
    }
}

impl<H: ?Sized, const SCRATCH: usize, const GROUPS: usize, const STREAM: usize> fmt::Debug
    for CaptureRegex<H, SCRATCH, GROUPS, STREAM>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureRegex").finish_non_exhaustive()
    }
}
