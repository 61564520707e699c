//! Steps that keep a pattern's order of preference, which groups and leftmost-first need.
//!
//! The tables tell which states are alive, but not by which path. So where the walk has found
//! a match, the [automaton as it was written](crate::program::nfa) is run over it with a list
//! of *threads*, best first. Only the first thread to reach a state goes on, which leaves
//! exactly the path that a backtracker would find first, in linear time.

#[cfg(feature = "alloc")]
pub(crate) mod backtrack;
pub(crate) mod closure;
pub(crate) mod pike;

use core::ops::Range;

use crate::util::text::Text;

/// A slot that no group has set. Group `g` starts at slot `2g` and ends at `2g + 1`.
pub(crate) const UNSET: u64 = u64::MAX;

/// What a search for the preferred match found, and how far it read.
pub(crate) struct Outcome {
    pub(crate) found: Option<Range<usize>>,
    /// If nothing was found, no match starts before here.
    pub(crate) reached: usize,
}

/// One way to run the threads. `slots` has two for each group, and `find` may be given none.
pub(crate) trait Ordered {
    /// The preferred match of those that start leftmost, at `starts.start` or later. From
    /// `starts.end` on, it gives up as soon as no thread is alive.
    fn find(&mut self, text: Text<'_>, starts: Range<usize>, slots: &mut [u64]) -> Outcome;

    /// As [`Self::find`], where a match is known to start at `range.start`, and none that does
    /// ends past `range.end`.
    fn find_from(&mut self, text: Text<'_>, range: Range<usize>, slots: &mut [u64]) -> Outcome {
        self.find(text, range, slots)
    }

    /// The text that it can search in the time that the walk takes to begin.
    fn head_start(&self) -> usize {
        0
    }

    /// Takes the preferred path through exactly `span`, and returns whether there is one.
    fn groups(&mut self, text: Text<'_>, span: Range<usize>, slots: &mut [u64]) -> bool;
}
