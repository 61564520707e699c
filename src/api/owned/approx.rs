//! Approximate matching in owned memory.

use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::MatchingLines;
use super::shared::{Series, Shared};
use crate::engine::{self, approx};
use crate::program::closure::NextTables;
use crate::search::{self, all::ApproxCursor};
use crate::syntax::Source;
use crate::{Edit, Error, Haystack, Match, Options, Stream};

/// A pattern that may be matched with edits. It never misses a match, and every cost
/// that it reports is the lowest for that span.
///
/// An edit inserts, deletes or substitutes one symbol, anywhere. Assertions cost nothing,
/// cannot be edited, and are judged on the text.
///
/// ```
/// let re = tabrex::ApproxRegex::new("colou?r", 1)?;
/// let found = re.find_best("a bright culour").unwrap();
/// assert_eq!((found.as_str(), found.cost()), ("culour", 1));
/// # Ok::<(), tabrex::Error>(())
/// ```
///
/// For a pattern of `m` states, a text of `n` symbols and `d` edits, a search takes
/// `O(n · min(dm/k, m))` table lookups at worst.
pub struct ApproxRegex<H: ?Sized = str> {
    shared: Shared,
    max_edits: usize,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> ApproxRegex<H> {
    /// Compiles `pattern` with the default [`Options`], to match with at most `max_edits`
    /// edits. Any number will do; 0 agrees with [`Regex`](super::Regex).
    ///
    /// # Errors
    /// If the pattern is malformed, too big or too deep.
    pub fn new(pattern: &H::Pattern, max_edits: usize) -> Result<Self, Error> {
        Self::with_options(pattern, max_edits, &Options::new())
    }

    /// As [`new`](Self::new), with these `options`.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    ///
    /// ```
    /// let options = tabrex::Options::new().case_insensitive(true);
    /// assert!(tabrex::ApproxRegex::with_options("motor", 1, &options)?.is_match("ROTOR"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn with_options(
        pattern: &H::Pattern,
        max_edits: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        H::with_source(pattern, |source| Self::compile(source, max_edits, options))
    }

    fn compile(source: &dyn Source, max_edits: usize, options: &Options) -> Result<Self, Error> {
        Ok(Self {
            shared: Shared::new::<NextTables>(
                source,
                options,
                H::alphabet(options),
                engine::WITH_EDITS,
                approx::budget(max_edits),
            )?,
            max_edits,
            haystack: PhantomData,
        })
    }

    /// The edits allowed.
    pub fn max_edits(&self) -> usize {
        self.max_edits
    }

    /// Whether any part of `haystack` matches within the edits allowed.
    ///
    /// ```
    /// assert!(tabrex::ApproxRegex::new("motor", 1)?.is_match("the rotor"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn is_match(&self, haystack: &H) -> bool {
        self.shared.is_match(self.shared.text(haystack))
    }

    /// The fewest edits that make the whole of `haystack` match, if that many are
    /// allowed: the paper's problem.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("a+bc", 1)?;
    /// assert_eq!((re.distance("aac"), re.distance("c")), (Some(1), None));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn distance(&self, haystack: &H) -> Option<usize> {
        let text = self.shared.text(haystack);
        self.shared
            .search(|scanner| search::distance(scanner, text, self.shared.budget))
    }

    /// The cheapest match; of those the leftmost, and of those the longest.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("pump", 1)?;
    /// assert_eq!(re.find_best("pimp pump").unwrap().range(), 5..9);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_best<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        let text = self.shared.text(haystack);
        let span = self
            .shared
            .search(|scanner| search::find_best(scanner, text, self.shared.budget))?;
        Some(Match::new(haystack, span))
    }

    /// The matches from left to right, none overlapping: the exact ones, those of cost 1
    /// in the gaps between them, and so on. None is a trimmed or padded copy of a
    /// cheaper match. The whole loop makes a few passes over the text for each cost.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("pump", 1)?;
    /// let found = re.find_iter("pimp pumps").map(|m| (m.as_str(), m.cost()));
    /// assert!(found.eq([("pimp", 1), ("pump", 0)]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> ApproxMatches<'r, 'h, H> {
        ApproxMatches {
            series: self.shared.series(),
            haystack,
            cursor: ApproxCursor::new(self.shared.budget),
        }
    }

    /// The edits of a match of this pattern, from left to right; there are as many as
    /// its cost. `None` means that `found` is no match of this pattern.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("^xyz$", 1)?;
    /// let edits = re.edits(&re.find_best("xz").unwrap()).unwrap();
    /// assert_eq!((edits[0].kind(), edits[0].range()), (tabrex::EditKind::Delete, 1..1));
    /// assert_eq!(edits[0].expected(), Some('y'.into()));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn edits(&self, found: &Match<'_, H>) -> Option<Vec<Edit>> {
        search::script::edits(
            self.shared.program(),
            self.shared.text(found.haystack()),
            found.range(),
            found.cost(),
        )
    }

    /// A matcher for a text that arrives in pieces.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("pump", 1)?;
    /// let mut ends = Vec::new();
    /// re.stream().feed(b"pumps", |end| ends.push((end.offset, end.cost)));
    /// assert_eq!(ends, [(3, 1), (4, 0), (5, 1)]);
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

impl<H: Haystack<Pattern = str, Unit = u8> + ?Sized> ApproxRegex<H> {
    /// Compiles the union of `patterns`, each read on its own. With none, nothing matches.
    ///
    /// # Errors
    /// As [`with_options`](Self::with_options); [`Error::pattern_index`] tells which.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::any_of(&["pump", "valve"], 1, &tabrex::Options::new())?;
    /// assert!(re.is_match("value"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn any_of(patterns: &[&str], max_edits: usize, options: &Options) -> Result<Self, Error> {
        Self::compile(&patterns, max_edits, options)
    }

    /// The spans of the lines of `buffer` that have a match, without their `\n` or `\r\n`.
    /// Each line is a haystack of its own, but this is faster than a call for each.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("^pump$", 1)?;
    /// assert!(re.matching_lines("pimp\r\npumping\npum").eq([0..4, 14..17]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn matching_lines<'r, 'h>(&'r self, buffer: &'h H) -> MatchingLines<'r, 'h> {
        MatchingLines::new(&self.shared, buffer.units())
    }
}

impl<H: ?Sized> Clone for ApproxRegex<H> {
    fn clone(&self) -> Self {
        Self {
            shared: self.shared.clone(),
            ..*self
        }
    }
}

impl<H: ?Sized> fmt::Debug for ApproxRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxRegex")
            .field("max_edits", &self.max_edits)
            .finish_non_exhaustive()
    }
}

/// The iterator of [`ApproxRegex::find_iter`].
pub struct ApproxMatches<'r, 'h, H: ?Sized = str> {
    series: Series<'r>,
    haystack: &'h H,
    cursor: ApproxCursor,
}

impl<'h, H: Haystack + ?Sized> Iterator for ApproxMatches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let text = self.series.shared.text(self.haystack);
        let span = self.cursor.next(&mut self.series.scanner(), text)?;
        Some(Match::new(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for ApproxMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for ApproxMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxMatches").finish_non_exhaustive()
    }
}
