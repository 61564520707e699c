//! What a [`Match`] converts into, as in the `regex` crate.

use core::ops::Range;

use crate::{Haystack, Match};

impl<H: Haystack + ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.range()
    }
}

impl<'h> From<Match<'h, str>> for &'h str {
    fn from(found: Match<'h, str>) -> Self {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.as_bytes()
    }
}

impl<'h> From<Match<'h, [u32]>> for &'h [u32] {
    fn from(found: Match<'h, [u32]>) -> Self {
        found.as_tokens()
    }
}
