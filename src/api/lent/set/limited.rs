//! Sets whose patterns have limits, costs or swaps.

use super::{HAS_ROOM, Member, Set, measure, total};
use crate::engine::{approx, limited::Walk};
use crate::lent::LimitedRegex;
use crate::program::Header;
use crate::search::{Scan, limited::passes::Passes};
use crate::{Edits, Error, Haystack, Options, Stream, Ties};

/// As [`ApproxRegexSet`](super::ApproxRegexSet), with limits on kinds of edit or on parts,
/// costs, or swaps. Ties between spans always go to the [longest](Ties::Longest).
///
/// ```
/// use tabrex::{Edits, Options, lent};
///
/// let (mut memory, mut scratch) = ([0; 256], [0; 512]);
/// let commands = ["^(?:start){s<=1} [0-9]$", "^(?:stop){s<=1} [0-9]$"];
/// let set = lent::LimitedRegexSet::<str, 2>::new(&commands, Edits::new(0), &Options::new(), &mut memory)?;
/// let mut matcher = set.matcher(&mut scratch)?;
/// assert!(matcher.matches("stob 3").costs().eq([(1, 1)]) && !matcher.is_match("stop x"));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub type LimitedRegexSet<'m, H, const N: usize> = Set<H, LimitedRegex<'m, H>, N>;

impl<H: Haystack + ?Sized> Member<H> for LimitedRegex<'_, H> {
    fn header(&self) -> Header {
        self.header.outline()
    }

    /// The engine keeps the limits itself.
    fn budget(&self) -> usize {
        approx::budget(usize::MAX)
    }

    fn scratch_len(&self) -> usize {
        self.scratch_needed()
    }

    fn search<T>(&self, scratch: &mut [u64], search: impl FnOnce(&mut dyn Scan) -> T) -> T {
        let (program, header) = (self.program(), self.header.outline());
        let walk = Walk { program, scratch };
        search(&mut Passes { walk, header })
    }

    fn start_stream<'r>(&'r self, scratch: &'r mut [u64]) -> Stream<'r, H> {
        self.stream(scratch).ok().expect(HAS_ROOM)
    }
}

impl<'m, H: Haystack + ?Sized, const N: usize> LimitedRegexSet<'m, H, N> {
    /// The words of memory that [`new`](Self::new) needs for these patterns.
    ///
    /// # Errors
    /// If a pattern is malformed or passes a limit; [`Error::pattern_index`] tells which.
    pub fn memory_needed(
        patterns: &[&H::Pattern; N],
        edits: Edits,
        options: &Options,
    ) -> Result<usize, Error> {
        measure(patterns, |pattern| {
            LimitedRegex::<H>::memory_needed(pattern, edits.ties(Ties::Longest), options)
        })
        .map(total)
    }

    /// Compiles `patterns` into `memory`, each to match with `edits` outside its limited parts.
    ///
    /// # Errors
    /// As [`memory_needed`](Self::memory_needed), or
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall) with that size.
    pub fn new(
        patterns: &[&H::Pattern; N],
        edits: Edits,
        options: &Options,
        memory: &'m mut [u64],
    ) -> Result<Self, Error> {
        let edits = edits.ties(Ties::Longest);
        Self::compile(
            patterns,
            memory,
            |pattern| LimitedRegex::<H>::memory_needed(pattern, edits, options),
            |pattern, memory| LimitedRegex::new(pattern, edits, options, memory),
        )
    }
}
