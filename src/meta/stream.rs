//! Lets a stream with edits pass over the parts of a long chunk that no match touches.

use core::ops::Range;

use super::Accelerated;
use super::activity::{self, Activity};
use crate::util::text::Text;

/// A chunk may begin or end inside a character, which has at most this many bytes.
const MARGIN: usize = 4;

impl Accelerated<'_> {
    /// Gives `read` the parts of `chunk` that a stream has to read, in order. They may overlap.
    /// The first continues the matches under way, and the last holds all that may go on.
    pub(crate) fn needed_parts(&mut self, chunk: Text<'_>, read: &mut dyn FnMut(Range<usize>)) {
        let (whole, budget) = (0..chunk.len(), self.common.budget);
        self.warm_up(chunk, whole.clone());
        let Some(mut windows) = self.scanned(chunk, whole.clone()) else {
            return read(whole);
        };
        activity::note(Activity::StreamSkip);
        // An assertion at a match's end waits for the next symbol, and a bad byte for more.
        let with_next = |range: Range<usize>| range.start..chunk.skip(range.end, MARGIN, false);
        let outline = &windows.scans.outline;
        read(with_next(
            0..outline.reach(chunk, chunk.align(MARGIN), whole.end, budget),
        ));
        let last = outline.reach(chunk, chunk.start_of_symbol(whole.end - MARGIN), 0, budget);
        let mut first_end = 0;
        while let Some(window) = windows
            .next(&whole, first_end, budget)
            .filter(|window| window.range.start < last)
        {
            first_end = window.range.end + 1;
            read(with_next(window.range));
        }
        read(last..whole.end);
    }
}
