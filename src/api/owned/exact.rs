//! Exact matching in owned memory.

use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator, marker::PhantomData, str::FromStr};

use super::MatchingLines;
use super::shared::{Series, Shared};
use crate::engine;
use crate::program::closure::CloseTable;
use crate::search::{self, all::Cursor};
use crate::syntax::Source;
use crate::{Error, Haystack, Match, Options, Stream};

/// A pattern for exact matching. A match is leftmost, then **longest**, as in POSIX grep
/// and unlike the `regex` crate, whose syntax this has.
///
/// ```
/// let re = tabrex::Regex::new("sam|samwise")?;
/// assert_eq!(re.find("samwise").unwrap().as_str(), "samwise");
/// # Ok::<(), tabrex::Error>(())
/// ```
///
/// For a pattern of `m` states and a text of `n` symbols, a search takes `O(nm/k)` table
/// lookups at worst. Threads can share a pattern; a clone for each is a little faster.
pub struct Regex<H: ?Sized = str> {
    shared: Shared,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> Regex<H> {
    /// Compiles `pattern` with the default [`Options`].
    ///
    /// # Errors
    /// If the pattern is malformed, too big or too deep.
    ///
    /// ```
    /// assert!(tabrex::Regex::new(r"\d+ (km|mi)").is_ok());
    /// assert_eq!(tabrex::Regex::new(r"(a)\1").unwrap_err().span(), Some(3..5));
    /// ```
    pub fn new(pattern: &H::Pattern) -> Result<Self, Error> {
        Self::with_options(pattern, &Options::new())
    }

    /// Compiles `pattern`. See [`Options`] for an example.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    pub fn with_options(pattern: &H::Pattern, options: &Options) -> Result<Self, Error> {
        H::with_source(pattern, |source| Self::compile(source, options))
    }

    fn compile(source: &dyn Source, options: &Options) -> Result<Self, Error> {
        Ok(Self {
            shared: Shared::new::<CloseTable>(
                source,
                options,
                H::alphabet(options),
                engine::EXACT,
                0,
            )?,
            haystack: PhantomData,
        })
    }

    /// Whether any part of `haystack` matches.
    ///
    /// ```
    /// assert!(tabrex::Regex::new(r"\d+ km")?.is_match("about 12 km"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn is_match(&self, haystack: &H) -> bool {
        self.shared.is_match(self.shared.text(haystack))
    }

    /// Whether the whole of `haystack` matches: the paper's problem.
    ///
    /// ```
    /// let re = tabrex::Regex::new("ac|a*b")?;
    /// assert!(re.is_full_match("aab") && !re.is_full_match("aac"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn is_full_match(&self, haystack: &H) -> bool {
        self.shared
            .search(|scanner| search::distance(scanner, self.shared.text(haystack), 0).is_some())
    }

    /// The leftmost match and, of those, the longest.
    ///
    /// ```
    /// assert_eq!(tabrex::Regex::new("on|off")?.find("go off").unwrap().range(), 3..6);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), for matches that start at `start` or later. Assertions
    /// still see what precedes it. A `start` past the end finds nothing.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"\bon")?;
    /// assert_eq!(re.find_at("won on", 1).unwrap().start(), 4);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        let span = self
            .shared
            .search(|scanner| search::find_at(scanner, self.shared.text(haystack), start))?;
        Some(Match::new(haystack, span))
    }

    /// The matches from left to right, none overlapping. An empty match never touches
    /// the match before it. With `std`, the whole loop is linear in the text.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"\d+")?;
    /// assert!(re.find_iter("1, 22, 333").map(|m| m.as_str()).eq(["1", "22", "333"]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> Matches<'r, 'h, H> {
        Matches {
            series: self.shared.series(),
            haystack,
            cursor: Cursor::default(),
        }
    }

    /// A matcher for a text that arrives in pieces.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"ab\b")?;
    /// let (mut stream, mut ends) = (re.stream(), Vec::new());
    /// stream.feed(b"ab a", |end| ends.push(end.offset));
    /// stream.feed(b"b", |end| ends.push(end.offset));
    /// stream.finish(|end| ends.push(end.offset));
    /// assert_eq!(ends, [2, 5]);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn stream(&self) -> Stream<'_, H, Vec<u64>> {
        self.shared.stream()
    }

    /// The heap bytes of the compiled pattern, without what searches keep for reuse.
    pub fn memory_usage(&self) -> usize {
        self.shared.memory_usage()
    }
}

impl<H: Haystack<Pattern = str, Unit = u8> + ?Sized> Regex<H> {
    /// Compiles the union of `patterns`, each read on its own. With none, nothing matches.
    ///
    /// # Errors
    /// As [`with_options`](Self::with_options); [`Error::pattern_index`] tells which.
    ///
    /// ```
    /// let re = tabrex::Regex::any_of(&["1+1", "(?"], &tabrex::Options::new().literal(true))?;
    /// assert!(re.is_match("1+1=2"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn any_of(patterns: &[&str], options: &Options) -> Result<Self, Error> {
        Self::compile(&patterns, options)
    }

    /// The spans of the lines of `buffer` that have a match, without their `\n` or `\r\n`.
    /// Each line is a haystack of its own, but this is faster than a call for each.
    ///
    /// ```
    /// let re = tabrex::Regex::new("^o.+")?;
    /// assert!(re.matching_lines("on\r\nno\noff").eq([0..2, 7..10]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn matching_lines<'r, 'h>(&'r self, buffer: &'h H) -> MatchingLines<'r, 'h> {
        MatchingLines::new(&self.shared, buffer.units())
    }
}

impl<H: Haystack<Pattern = str> + ?Sized> FromStr for Regex<H> {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl<H: ?Sized> Clone for Regex<H> {
    fn clone(&self) -> Self {
        Self {
            shared: self.shared.clone(),
            haystack: PhantomData,
        }
    }
}

impl<H: ?Sized> fmt::Debug for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Regex")
            .field("bytes", &self.shared.memory_usage())
            .finish_non_exhaustive()
    }
}

/// The iterator of [`Regex::find_iter`].
pub struct Matches<'r, 'h, H: ?Sized = str> {
    series: Series<'r>,
    haystack: &'h H,
    cursor: Cursor,
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let text = self.series.shared.text(self.haystack);
        let span = self.cursor.next(&mut self.series.scanner(), text)?;
        Some(Match::new(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for Matches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
