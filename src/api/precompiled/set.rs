//! A set of precompiled patterns.

use core::{fmt, marker::PhantomData};

use super::{Member, image::Reader};
use crate::Haystack;
use crate::lent::{SetMatch, SetMatcher, SetMatches, SetStream};

/// `N` patterns, known by their index from 0, made by `tabrex_macros::regex_set!` or
/// `approx_regex_set!`. A search costs as much as one for each, in `SCRATCH` words of stack.
pub struct RegexSet<H: ?Sized, const N: usize, const SCRATCH: usize> {
    members: [Member; N],
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const N: usize, const SCRATCH: usize> RegexSet<H, N, SCRATCH> {
    #[doc(hidden)]
    pub const fn from_image(mut image: Reader<'_>) -> Self {
        let (mut members, mut index) = ([image.program(); N], 0);
        while index < N {
            if index > 0 {
                members[index] = image.program();
            }
            assert!(SCRATCH >= members[index].scratch_len());
            index += 1;
        }
        Self {
            members,
            haystack: PhantomData,
        }
    }

    /// `SCRATCH`, for naming the type of a [`stream`](Self::stream).
    pub const fn scratch_needed(&self) -> usize {
        SCRATCH
    }

    /// A matcher, which also has [`find_iter`](SetMatcher::find_iter).
    pub fn matcher(&self) -> SetMatcher<'_, H, Member, N, [u64; SCRATCH]> {
        SetMatcher::new(&self.members, [0; _])
    }

    /// Whether any pattern matches any part of `haystack`.
    pub fn is_match(&self, haystack: &H) -> bool {
        self.matcher().is_match(haystack)
    }

    /// Which patterns match some part of `haystack`, each with its lowest cost.
    pub fn matches(&self, haystack: &H) -> SetMatches<N> {
        self.matcher().matches(haystack)
    }

    /// As [`SetMatcher::find`].
    pub fn find<'h>(&self, haystack: &'h H) -> Option<SetMatch<'h, H, N>> {
        self.matcher().find(haystack)
    }

    /// The cheapest match of any pattern; of those the leftmost, and of those the longest.
    pub fn find_best<'h>(&self, haystack: &'h H) -> Option<SetMatch<'h, H, N>> {
        self.matcher().find_best(haystack)
    }

    /// A matcher for a text that arrives in pieces.
    pub fn stream(&self) -> SetStream<'_, H, N, [u64; SCRATCH]> {
        SetStream::new(self.members.each_ref().map(|member| member.stream([0; _])))
    }
}

impl<H: ?Sized, const N: usize, const SCRATCH: usize> fmt::Debug for RegexSet<H, N, SCRATCH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RegexSet").finish_non_exhaustive()
    }
}
