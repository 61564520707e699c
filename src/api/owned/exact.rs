//! Exact matching in owned memory.

use alloc::{string::String, vec::Vec};
use core::{fmt, iter::FusedIterator, marker::PhantomData, str::FromStr};

use super::MatchingLines;
use super::groups::{Threads, Written};
use super::pool::Lease;
use super::shared::{Series, Shared};
use super::union::Union;
use crate::engine;
use crate::program::closure::CloseTable;
use crate::search::pass::{Pass, Starts};
use crate::search::{self, Scan, all::Cursor, first::FirstCursor};
use crate::syntax::Source;
use crate::util::text::Text;
use crate::{Edits, Error, Haystack, Match, Options, Stream};

/// A pattern for exact matching. A match is leftmost, then **longest**, as in POSIX grep
/// and unlike the `regex` crate, whose syntax this has. A pattern with a lazy repeat, or with
/// [`Options::leftmost_first`], finds exactly what that crate does.
///
/// ```
/// let re = tabrex::Regex::new("sam|samwise")?;
/// assert_eq!(re.find("samwise").unwrap().as_str(), "samwise");
///
/// let re = tabrex::Regex::new("<(.*?)>")?;
/// assert_eq!(&re.captures("<a><b>").unwrap()[1], "a");
/// # Ok::<(), tabrex::Error>(())
/// ```
///
/// For a pattern of `m` states and a text of `n` symbols, a search takes `O(nm/k)` table
/// lookups at worst. Threads can share a pattern; a clone for each is a little faster.
pub struct Regex<H: ?Sized = str> {
    pub(super) shared: Shared,
    pub(super) written: Written,
    pub(super) leftmost_first: bool,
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

    pub(super) fn compile(source: &dyn Source, options: &Options) -> Result<Self, Error> {
        Self::unite(source, Edits::new(0), options)
    }

    /// Leaves no pattern to an index.
    pub(super) fn compile_automaton(source: &dyn Source, options: &Options) -> Result<Self, Error> {
        options.or_in_order(|options| {
            let shared =
                Shared::new::<CloseTable>(source, options, H::alphabet(options), engine::EXACT, 0)?;
            Ok(Self {
                written: Written::new(source, options, shared.program().header)?,
                shared,
                leftmost_first: options.is_in_order(),
                haystack: PhantomData,
            })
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

    /// As [`is_match`](Self::is_match), for matches that start at `start` or later.
    /// Assertions still see what precedes it.
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        let text = self.shared.text(haystack);
        (self.shared).search(|scanner| some_end(scanner, text, start).is_some())
    }

    /// The first position at which any match ends.
    ///
    /// ```
    /// assert_eq!(tabrex::Regex::new(r"\d+")?.shortest_match("no. 123"), Some(5));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn shortest_match(&self, haystack: &H) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// As [`shortest_match`](Self::shortest_match), for matches that start at `start` or later.
    pub fn shortest_match_at(&self, haystack: &H, start: usize) -> Option<usize> {
        let text = self.shared.text(haystack);
        self.shared.search(|scanner| {
            // A prefilter stops at the first start that has a match, but a later may end sooner.
            let end = some_end(scanner, text, start)?;
            let start = scanner
                .leftmost_longest(text, text.align(start)..end, 0)?
                .start;
            let pass = Pass::forward(start..end, 0, Starts::Within(end - start));
            scanner.scan(text, &pass.until_cost(0)).last()
        })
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

    /// The leftmost match and, of those, the longest; or the preferred one, if the pattern is
    /// [leftmost-first](Options::leftmost_first).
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
        if self.leftmost_first {
            return (self.written)
                .with_threads(|threads| self.first_at(threads, haystack, start, &mut []));
        }
        let span = self
            .shared
            .search(|scanner| search::find_at(scanner, self.shared.text(haystack), start))?;
        Some(Match::new(haystack, span))
    }

    /// The leftmost-first match, with its groups in `slots` unless that is empty.
    pub(super) fn first_at<'h>(
        &self,
        threads: &mut Threads,
        haystack: &'h H,
        start: usize,
        slots: &mut [u64],
    ) -> Option<Match<'h, H>> {
        let text = self.shared.text(haystack);
        let span = (self.shared)
            .search(|scanner| threads.first_search(scanner, slots).find_at(text, start))?;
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
            first: (self.leftmost_first).then(|| (FirstCursor::default(), self.written.lease())),
        }
    }

    /// A matcher for a text that arrives in pieces. It tells every end of a match, whatever
    /// the pattern prefers.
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

/// The end of some match that starts at `start` or later, found with as little reading as may be.
fn some_end(scanner: &mut dyn Scan, text: Text<'_>, start: usize) -> Option<usize> {
    if start > text.len() {
        return None;
    }
    let pass = Pass::forward(text.align(start)..text.len(), 0, Starts::ANYWHERE);
    scanner.scan(text, &pass.until_cost(0)).last()
}

impl<H: Haystack<Pattern = str, Unit = u8> + ?Sized> Regex<H> {
    /// The pattern as it was given. Those of [`any_of`](Self::any_of) are one to a line.
    ///
    /// ```
    /// let re = tabrex::Regex::new("on|off")?;
    /// assert_eq!((re.as_str(), re.to_string()), ("on|off", "on|off".into()));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn as_str(&self) -> &str {
        self.written.pattern.as_str()
    }

    /// Compiles the union of `patterns`, each read on its own. With none, nothing matches.
    /// Their groups are numbered on from one pattern to the next.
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

impl<H: Haystack<Pattern = str> + ?Sized> TryFrom<&str> for Regex<H> {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl<H: Haystack<Pattern = str> + ?Sized> TryFrom<String> for Regex<H> {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}

impl<H: ?Sized> Clone for Regex<H> {
    fn clone(&self) -> Self {
        Self {
            shared: self.shared.clone(),
            written: self.written.clone(),
            ..*self
        }
    }
}

impl<H: ?Sized> fmt::Debug for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.written.pattern).finish()
    }
}

impl<H: Haystack<Pattern = str> + ?Sized> fmt::Display for Regex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.written.pattern.as_str())
    }
}

/// The iterator of [`Regex::find_iter`].
pub struct Matches<'r, 'h, H: ?Sized = str> {
    pub(super) series: Series<'r>,
    pub(super) haystack: &'h H,
    cursor: Cursor,
    /// In place of `cursor`, for a leftmost-first pattern.
    pub(super) first: Option<(FirstCursor, Lease<'r, Threads>)>,
}

impl<'h, H: Haystack + ?Sized> Matches<'_, 'h, H> {
    /// A leftmost-first search also leaves the match's groups in `slots`, unless that is empty.
    #[inline]
    pub(super) fn next_with(&mut self, slots: &mut [u64]) -> Option<Match<'h, H>> {
        let text = self.series.shared.text(self.haystack);
        let scanner = &mut self.series.scanner();
        let span = match &mut self.first {
            Some((cursor, threads)) => {
                cursor.next(&mut threads.item().first_search(scanner, slots), text)
            }
            None => self.cursor.next(scanner, text),
        };
        Some(Match::new(self.haystack, span?))
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(&mut [])
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for Matches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
