//! Sets for exact matching.

use alloc::{borrow::Cow, vec::Vec};
use core::{borrow::Borrow, fmt, iter::FusedIterator};

use super::{Compiled, Owned, Set, SetMatch, SetMatches, SetStream, ToOwned, borrow, own};
use crate::api::owned::CheapClone;
use crate::api::owned::shared::Shared;
use crate::owned::{Matches, Regex};
use crate::search::{Span, union};
use crate::util::text::Text;
use crate::{Error, Haystack, Match, Options, Stream};

impl<H: Haystack + ?Sized> Compiled for Regex<H> {
    type Haystack = H;

    fn shared(&self) -> &Shared {
        &self.shared
    }

    fn lowest_cost(&self, text: Text<'_>, from: usize) -> Option<usize> {
        match from {
            0 => self.shared.is_match(text).then_some(0),
            _ => (self.shared).search(|scanner| union::lowest_cost(scanner, text, from, 0)),
        }
    }

    fn has_span(&self, text: Text<'_>, span: Span) -> bool {
        (self.shared).search(|scanner| union::has_span(scanner, text, span))
    }

    fn start_stream(&self) -> Stream<'_, H, Vec<u64>> {
        self.stream()
    }

    fn bytes(&self) -> usize {
        self.memory_usage()
    }
}

/// Patterns for exact matching, known by their index from 0. It tells which of them match, and
/// finds the spans of their union, each with the patterns that match it.
///
/// ```
/// let set = tabrex::RegexSet::new([r"\d+", "km", r"\w+ mi"])?;
/// assert!(set.matches("about 12 km").iter().eq([0, 1]));
///
/// let found = set.find("12 mi").unwrap();
/// assert_eq!((found.as_str(), found.patterns()), ("12 mi", &[2][..]));
/// # Ok::<(), tabrex::Error>(())
/// ```
///
/// With `std`, a long list of plain strings is indexed, in time and memory linear in its size.
pub struct RegexSet<H: Haystack<Pattern: ToOwned> + ?Sized = str> {
    set: Set<Regex<H>>,
    patterns: CheapClone<[Owned<H>]>,
    options: Options,
}

impl<H: Haystack<Pattern: ToOwned> + ?Sized> RegexSet<H> {
    /// Compiles `patterns` with the default [`Options`].
    ///
    /// # Errors
    /// If a pattern is malformed, too big or too deep, where [`Error::pattern_index`] tells
    /// which; or if [the list is too long](Error::is_list_too_long).
    pub fn new(patterns: impl IntoIterator<Item: AsRef<H::Pattern>>) -> Result<Self, Error> {
        Self::with_options(patterns, &Options::new())
    }

    /// As [`new`](Self::new), with these `options` for each pattern.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    ///
    /// ```
    /// let options = tabrex::Options::new().literal(true).whole_text(true);
    /// let blocked = tabrex::RegexSet::with_options(["a.example", "b.example"], &options)?;
    /// assert!(blocked.is_match("b.example") && !blocked.is_match("ab.example"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn with_options(
        patterns: impl IntoIterator<Item: AsRef<H::Pattern>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let patterns = own::<H>(patterns);
        Ok(Self {
            set: Set::new(&borrow::<H>(&patterns), options, &Regex::<H>::compile)?,
            patterns: patterns.into(),
            options: *options,
        })
    }

    /// A set of no patterns, which matches nothing.
    pub fn empty() -> Self {
        Self::new(core::iter::empty::<Never>()).expect("there is no pattern to refuse")
    }

    /// The number of patterns.
    pub fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Whether it has no pattern.
    pub fn is_empty(&self) -> bool {
        self.patterns.is_empty()
    }

    /// The patterns as they were given.
    pub fn patterns(&self) -> &[Owned<H>] {
        &self.patterns
    }

    /// The union of the patterns, for its lines and its replacements.
    pub fn union(&self) -> &Regex<H> {
        &self.set.union
    }

    /// Whether any pattern matches any part of `haystack`.
    pub fn is_match(&self, haystack: &H) -> bool {
        self.union().is_match(haystack)
    }

    /// As [`is_match`](Self::is_match), for matches that start at `start` or later.
    /// Assertions still see what precedes it.
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.union().is_match_at(haystack, start)
    }

    /// Which patterns match some part of `haystack`.
    pub fn matches(&self, haystack: &H) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// As [`matches`](Self::matches), for matches that start at `start` or later.
    pub fn matches_at(&self, haystack: &H, start: usize) -> SetMatches {
        self.set.matches(haystack, start)
    }

    /// The match that [`Regex::find`] gives for the union.
    pub fn find<'h>(&self, haystack: &'h H) -> Option<SetMatch<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), for matches that start at `start` or later.
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<SetMatch<'h, H>> {
        Some(self.name(self.union().find_at(haystack, start)?))
    }

    /// The matches that [`Regex::find_iter`] gives for the union.
    ///
    /// ```
    /// let set = tabrex::RegexSet::new(["if", "[a-z]+", "[0-9]+"])?;
    /// let named: Vec<_> = set.find_iter("if x1").map(|m| m.patterns().to_vec()).collect();
    /// assert_eq!(named, [vec![0, 1], vec![1], vec![2]]);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> SetSpans<'r, 'h, H> {
        SetSpans {
            set: &self.set,
            matches: self.union().find_iter(haystack),
        }
    }

    /// Names the patterns of a match of the [`union`](Self::union). Any other match names those
    /// that match its span, which may be none.
    pub fn name<'h>(&self, found: Match<'h, H>) -> SetMatch<'h, H> {
        self.set.name(&mut self.union().shared.series(), found)
    }

    /// The pattern at `index` by itself, for its groups in a match that names it. A string of
    /// an indexed list is compiled by each call.
    ///
    /// # Panics
    /// If the set has no such pattern.
    ///
    /// ```
    /// let set = tabrex::RegexSet::new([r"(\d+) km", r"(?<miles>\d+) mi"])?;
    /// let found = set.find("about 12 mi").unwrap();
    /// let groups = set.regex(found.patterns()[0]).captures_of(&found).unwrap();
    /// assert_eq!(&groups["miles"], "12");
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn regex(&self, index: usize) -> Cow<'_, Regex<H>> {
        (self.set).regex(index, || {
            Regex::with_options(self.patterns[index].borrow(), &self.options)
        })
    }

    /// A matcher for a text that arrives in pieces.
    ///
    /// ```
    /// let set = tabrex::RegexSet::new(["on", "off"])?;
    /// let (mut stream, mut ends) = (set.stream(), Vec::new());
    /// stream.feed(b"go of", |pattern, end| ends.push((pattern, end.offset)));
    /// stream.feed(b"f", |pattern, end| ends.push((pattern, end.offset)));
    /// assert_eq!(ends, [(1, 6)]);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn stream(&self) -> SetStream<'_, H> {
        self.set.stream()
    }

    /// The heap bytes of the compiled patterns, without what searches keep for reuse.
    pub fn memory_usage(&self) -> usize {
        self.set.memory_usage()
    }
}

/// A pattern of any kind, of which there is none.
enum Never {}

impl<P: ?Sized> AsRef<P> for Never {
    fn as_ref(&self) -> &P {
        match *self {}
    }
}

impl<H: Haystack<Pattern: ToOwned> + ?Sized> Default for RegexSet<H> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<H: Haystack<Pattern: ToOwned<Owned: Clone>> + ?Sized> Clone for RegexSet<H> {
    fn clone(&self) -> Self {
        Self {
            set: self.set.clone(),
            patterns: self.patterns.clone(),
            ..*self
        }
    }
}

impl<H: Haystack<Pattern: ToOwned<Owned: fmt::Debug>> + ?Sized> fmt::Debug for RegexSet<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.patterns).finish()
    }
}

/// The iterator of [`RegexSet::find_iter`].
pub struct SetSpans<'r, 'h, H: ?Sized = str> {
    set: &'r Set<Regex<H>>,
    matches: Matches<'r, 'h, H>,
}

impl<'h, H: Haystack + ?Sized> Iterator for SetSpans<'_, 'h, H> {
    type Item = SetMatch<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.matches.next()?;
        Some(self.set.name(&mut self.matches.series, found))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SetSpans<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for SetSpans<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetSpans").finish_non_exhaustive()
    }
}
