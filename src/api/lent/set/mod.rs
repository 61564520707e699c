//! Sets of patterns in lent memory. Each pattern is compiled, and searched for, on its own.

#![allow(clippy::ok_expect, reason = "formatting an `Error` would take flash")]
#![allow(private_bounds, reason = "only this crate's patterns can be members")]

mod limited;
mod matcher;
mod stream;

use core::{fmt, marker::PhantomData};

use super::{ApproxRegex, Regex, lend};
use crate::engine::approx;
use crate::program::Header;
use crate::search::Scan;
use crate::util::bits::carve;
use crate::{Error, ErrorKind, Haystack, Options, Stream};
pub use limited::LimitedRegexSet;
pub use matcher::{SetMatch, SetMatcher, SetMatches, SetSpans};
pub use stream::SetStream;

/// `N` patterns for exact matching, which tells those that match.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let commands = ["^LED (ON|OFF)$", "^PWM [0-9]+$", "^RESET$"];
/// let (mut memory, mut scratch) = ([0; 256], [0; 3]);
/// let set = lent::RegexSet::<[u8], 3>::new(&commands, &Options::new(), &mut memory)?;
/// assert!(set.matcher(&mut scratch)?.matches(b"RESET").iter().eq([2]));
///
/// let (mut stream, mut arrived) = (set.stream(&mut scratch)?, None);
/// for &byte in b"PWM 80\n" {
///     match byte {
///         b'\n' => stream.finish(|command, _| arrived = Some(command)),
///         _ => stream.feed(&[byte], |_, _| {}),
///     }
/// }
/// assert_eq!(arrived, Some(1));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub type RegexSet<'m, H, const N: usize> = Set<H, Regex<'m, H>, N>;

/// `N` patterns that may be matched with edits, which tells those that match and at what cost.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let mut memory = [0; 128];
/// let mut scratch = [0; lent::scratch_bound(16, 1)];
/// let set = lent::ApproxRegexSet::<str, 2>::new(&["start", "stop"], 1, &Options::new(), &mut memory)?;
/// let found = set.matcher(&mut scratch)?.find_best("please stob").unwrap();
/// assert!(found.patterns().eq([1]) && found.cost() == 1);
/// # Ok::<(), tabrex::Error>(())
/// ```
pub type ApproxRegexSet<'m, H, const N: usize> = Set<H, ApproxRegex<'m, H>, N>;

/// A compiled pattern that can be one of a set.
pub(crate) trait Member<H: ?Sized> {
    fn header(&self) -> Header;
    /// The most that a match may cost.
    fn budget(&self) -> usize;
    fn scratch_len(&self) -> usize;
    /// `scratch` has at least [`Self::scratch_len`] words, here and below.
    fn search<T>(&self, scratch: &mut [u64], search: impl FnOnce(&mut dyn Scan) -> T) -> T;
    fn start_stream<'r>(&'r self, scratch: &'r mut [u64]) -> Stream<'r, H>;
}

const HAS_ROOM: &str = "the set has checked the scratch";

impl<H: Haystack + ?Sized> Member<H> for Regex<'_, H> {
    fn header(&self) -> Header {
        self.compiled.header
    }

    fn budget(&self) -> usize {
        0
    }

    fn scratch_len(&self) -> usize {
        self.scratch_needed()
    }

    fn search<T>(&self, scratch: &mut [u64], search: impl FnOnce(&mut dyn Scan) -> T) -> T {
        search(&mut self.matcher(scratch).ok().expect(HAS_ROOM).searcher)
    }

    fn start_stream<'r>(&'r self, scratch: &'r mut [u64]) -> Stream<'r, H> {
        self.stream(scratch).ok().expect(HAS_ROOM)
    }
}

impl<H: Haystack + ?Sized> Member<H> for ApproxRegex<'_, H> {
    fn header(&self) -> Header {
        self.exact.header()
    }

    fn budget(&self) -> usize {
        approx::budget(self.max_edits())
    }

    fn scratch_len(&self) -> usize {
        self.scratch_needed()
    }

    fn search<T>(&self, scratch: &mut [u64], search: impl FnOnce(&mut dyn Scan) -> T) -> T {
        search(&mut self.matcher(scratch).ok().expect(HAS_ROOM).searcher)
    }

    fn start_stream<'r>(&'r self, scratch: &'r mut [u64]) -> Stream<'r, H> {
        self.stream(scratch).ok().expect(HAS_ROOM)
    }
}

/// `N` patterns of the type `R`, known by their index from 0: see [`RegexSet`] and
/// [`ApproxRegexSet`]. A search costs as much as one for each pattern.
pub struct Set<H: ?Sized, R, const N: usize> {
    regexes: [R; N],
    haystack: PhantomData<fn(&H)>,
}

impl<'m, H: Haystack + ?Sized, const N: usize> RegexSet<'m, H, N> {
    /// The words of memory that [`new`](Self::new) needs for these patterns.
    ///
    /// # Errors
    /// If a pattern is malformed or passes a limit; [`Error::pattern_index`] tells which.
    pub fn memory_needed(patterns: &[&H::Pattern; N], options: &Options) -> Result<usize, Error> {
        measure(patterns, |pattern| {
            Regex::<H>::memory_needed(pattern, options)
        })
        .map(total)
    }

    /// Compiles `patterns` into `memory`.
    ///
    /// # Errors
    /// As [`memory_needed`](Self::memory_needed), or
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall) with that size.
    pub fn new(
        patterns: &[&H::Pattern; N],
        options: &Options,
        memory: &'m mut [u64],
    ) -> Result<Self, Error> {
        Self::compile(
            patterns,
            memory,
            |pattern| Regex::<H>::memory_needed(pattern, options),
            |pattern, memory| Regex::new(pattern, options, memory),
        )
    }
}

impl<'m, H: Haystack + ?Sized, const N: usize> ApproxRegexSet<'m, H, N> {
    /// The words of memory that [`new`](Self::new) needs, whatever the edits allowed.
    ///
    /// # Errors
    /// If a pattern is malformed or passes a limit; [`Error::pattern_index`] tells which.
    pub fn memory_needed(patterns: &[&H::Pattern; N], options: &Options) -> Result<usize, Error> {
        measure(patterns, |pattern| {
            ApproxRegex::<H>::memory_needed(pattern, options)
        })
        .map(total)
    }

    /// Compiles `patterns` into `memory`, each to match with at most `max_edits` edits.
    ///
    /// # Errors
    /// As [`memory_needed`](Self::memory_needed), or
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall) with that size.
    pub fn new(
        patterns: &[&H::Pattern; N],
        max_edits: usize,
        options: &Options,
        memory: &'m mut [u64],
    ) -> Result<Self, Error> {
        Self::compile(
            patterns,
            memory,
            |pattern| ApproxRegex::<H>::memory_needed(pattern, options),
            |pattern, memory| ApproxRegex::new(pattern, max_edits, options, memory),
        )
    }
}

/// The words that each pattern needs.
fn measure<P: ?Sized, const N: usize>(
    patterns: &[&P; N],
    words: impl Fn(&P) -> Result<usize, Error>,
) -> Result<[usize; N], Error> {
    let mut sizes = [0; N];
    for (index, pattern) in patterns.iter().enumerate() {
        sizes[index] = words(pattern).map_err(|error| error.in_pattern(index))?;
    }
    Ok(sizes)
}

fn total<const N: usize>(sizes: [usize; N]) -> usize {
    sizes.into_iter().fold(0, usize::saturating_add)
}

impl<H: Haystack + ?Sized, R: Member<H>, const N: usize> Set<H, R, N> {
    fn compile<'m>(
        patterns: &[&H::Pattern; N],
        mut memory: &'m mut [u64],
        words: impl Fn(&H::Pattern) -> Result<usize, Error>,
        compile: impl Fn(&H::Pattern, &'m mut [u64]) -> Result<R, Error>,
    ) -> Result<Self, Error> {
        let sizes = measure(patterns, words)?;
        let (needed, given) = (total(sizes), memory.len());
        if needed > given {
            return Err(Error::new(ErrorKind::MemoryTooSmall { needed, given }));
        }
        Ok(Self::from_regexes(core::array::from_fn(|index| {
            compile(patterns[index], carve(&mut memory, sizes[index]))
                .ok()
                .expect("the pattern has been checked and measured")
        })))
    }

    /// Makes a set of patterns that are compiled already. Each keeps its own options and its
    /// own number of edits; over bytes, they must agree on [`Options::utf8`].
    ///
    /// # Panics
    /// A search panics if they do not.
    pub const fn from_regexes(regexes: [R; N]) -> Self {
        Self {
            regexes,
            haystack: PhantomData,
        }
    }

    /// The patterns, by index, for what one of them can tell about a match.
    pub const fn regexes(&self) -> &[R; N] {
        &self.regexes
    }

    /// The words of scratch that a matcher needs: the most that any pattern does.
    pub fn scratch_needed(&self) -> usize {
        self.regexes.iter().map(R::scratch_len).max().unwrap_or(0)
    }

    /// The words of scratch that a stream needs: those of all the patterns.
    pub fn stream_scratch_needed(&self) -> usize {
        self.regexes.iter().map(R::scratch_len).sum()
    }

    /// A matcher for whole texts.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn matcher<'r>(&'r self, scratch: &'r mut [u64]) -> Result<SetMatcher<'r, H, R, N>, Error> {
        Ok(SetMatcher::new(
            &self.regexes,
            lend(scratch, self.scratch_needed())?,
        ))
    }

    /// A matcher for a text that arrives in pieces.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn stream<'r>(&'r self, scratch: &'r mut [u64]) -> Result<SetStream<'r, H, N>, Error> {
        let mut scratch = lend(scratch, self.stream_scratch_needed())?;
        let start = |regex: &'r R| regex.start_stream(carve(&mut scratch, regex.scratch_len()));
        Ok(SetStream::new(self.regexes.each_ref().map(start)))
    }
}

impl<H: ?Sized, R: Clone, const N: usize> Clone for Set<H, R, N> {
    fn clone(&self) -> Self {
        Self {
            regexes: self.regexes.clone(),
            haystack: PhantomData,
        }
    }
}

impl<H: ?Sized, R: Copy, const N: usize> Copy for Set<H, R, N> {}

impl<H: ?Sized, R: fmt::Debug, const N: usize> fmt::Debug for Set<H, R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Set").field(&self.regexes).finish()
    }
}
