//! Lines of a buffer, each a haystack of its own.

use core::ops::Range;

use super::{Scan, is_match};
use crate::util::text::Text;

pub(crate) struct Line {
    /// Without its `\n` or `\r\n`.
    pub(crate) text: Range<usize>,
    /// Where the next line starts.
    pub(crate) next: usize,
}

impl Line {
    /// The line that starts at `start`, and has no `\n` before `inside`.
    #[inline]
    pub(crate) fn at(buffer: &[u8], start: usize, inside: usize) -> Self {
        #[cfg(feature = "std")]
        let feed = memchr::memchr(b'\n', &buffer[inside..]);
        #[cfg(not(feature = "std"))]
        let feed = buffer[inside..].iter().position(|&byte| byte == b'\n');
        match feed.map(|offset| inside + offset) {
            Some(feed) => Self {
                text: start..feed - usize::from(buffer[start..feed].ends_with(b"\r")),
                next: feed + 1,
            },
            None => Self {
                text: start..buffer.len(),
                next: buffer.len(),
            },
        }
    }

    /// The line that holds `inside`, and starts at `from` or later.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn around(buffer: &[u8], from: usize, inside: usize) -> Self {
        let start =
            memchr::memrchr(b'\n', &buffer[from..inside]).map_or(from, |feed| from + feed + 1);
        Self::at(buffer, start, inside)
    }

    #[inline]
    fn matches(&self, scanner: &mut (impl Scan + ?Sized), buffer: &[u8], budget: usize) -> bool {
        let text = Text::of_bytes(&buffer[self.text.clone()], scanner.header().alphabet);
        is_match(scanner, text, budget)
    }
}

/// Tries the lines from `from` on, one at a time.
pub(crate) fn first_match(
    scanner: &mut (impl Scan + ?Sized),
    buffer: &[u8],
    mut from: usize,
    budget: usize,
) -> Option<Line> {
    while from < buffer.len() {
        let line = Line::at(buffer, from, from);
        if line.matches(scanner, buffer, budget) {
            return Some(line);
        }
        from = line.next;
    }
    None
}
