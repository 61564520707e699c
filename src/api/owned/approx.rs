//! Approximate matching in owned memory.

use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator, marker::PhantomData, ops::Range};

use super::MatchingLines;
use super::limited::{Limited, Searches};
use super::shared::{Series, Shared};
use super::union::Union;
#[cfg(feature = "std")]
use crate::meta::list::ties::TieCursor;
use crate::search::limited::{Search, Sweep, alignment, all::LimitedCursor};
use crate::search::{self, Span, all::ApproxCursor};
use crate::syntax::Source;
use crate::util::text::Text;
use crate::{Edit, EditCounts, Edits, Error, Haystack, Match, Options, Stream};

/// A pattern that may be matched with edits.
///
/// An edit inserts, deletes or substitutes one symbol, anywhere; [`Edits`] can limit each kind,
/// set its cost, and allow swaps. A part of the pattern can have limits of its own, as in
/// `(?:motor){e<=2}`, and the rest then shares those of the whole. Assertions cost nothing,
/// cannot be edited, and are judged on the text.
///
/// It never misses a match: if any span is within the limits, [`is_match`](Self::is_match) says
/// so, and [`find_overlapping_iter`](Self::find_overlapping_iter) gives a match with the same
/// end. Every cost that it reports is the lowest for that span.
///
/// ```
/// let re = tabrex::ApproxRegex::new("colou?r", 1)?;
/// let found = re.find_best("a bright culour").unwrap();
/// assert_eq!((found.as_str(), found.cost()), ("culour", 1));
/// # Ok::<(), tabrex::Error>(())
/// ```
///
/// For a pattern of `m` states, a text of `n` symbols and `d` plain edits, a search takes
/// `O(n · min(dm/k, m))` table lookups at worst. With limits it is still linear in `n`.
pub struct ApproxRegex<H: ?Sized = str> {
    pub(super) shared: Shared,
    pub(super) limited: Limited,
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
        Self::with_edits(pattern, Edits::new(max_edits), options)
    }

    /// As [`with_options`](Self::with_options), with these `edits` outside the limited parts.
    ///
    /// # Errors
    /// If the pattern is malformed, or it or its counters pass a limit of `options`.
    ///
    /// ```
    /// use tabrex::{ApproxRegex, Edits, Options};
    ///
    /// let re = ApproxRegex::with_edits("form", Edits::new(1).swaps(true), &Options::new())?;
    /// assert_eq!(re.distance("from"), Some(1));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn with_edits(
        pattern: &H::Pattern,
        edits: Edits,
        options: &Options,
    ) -> Result<Self, Error> {
        H::with_source(pattern, |source| Self::compile(source, edits, options))
    }

    pub(super) fn compile(
        source: &dyn Source,
        edits: Edits,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::unite(source, edits, options)
    }

    /// Leaves no pattern to an index.
    pub(super) fn compile_automaton(
        source: &dyn Source,
        edits: Edits,
        options: &Options,
    ) -> Result<Self, Error> {
        let (shared, limited) = Limited::compile(source, edits, options, H::alphabet(options))?;
        Ok(Self {
            shared,
            limited,
            haystack: PhantomData,
        })
    }

    /// The most that the edits outside the limited parts may cost.
    pub fn max_edits(&self) -> usize {
        self.limited.edits.max_cost()
    }

    /// The edits allowed outside the limited parts.
    pub fn allowed_edits(&self) -> Edits {
        self.limited.edits
    }

    /// Whether a part of the pattern has limits of its own, so that a match may cost more than
    /// [`max_edits`](Self::max_edits).
    pub fn has_limited_parts(&self) -> bool {
        self.limited.has_parts()
    }

    fn search<R>(&self, haystack: &H, work: impl FnOnce(&mut Search<'_>) -> R) -> R {
        (self.limited.searches(&self.shared)).run(self.shared.text(haystack), work)
    }

    /// The cost of just this span, if that is allowed.
    pub(super) fn cost_of(&self, text: Text<'_>, span: Range<usize>) -> Option<usize> {
        if !self.limited.is_plain() {
            return (self.limited.searches(&self.shared)).run(text, |search| search.cost_of(span));
        }
        let budget = self.shared.budget;
        #[cfg(feature = "std")]
        return self
            .shared
            .search(|scanner| scanner.cost_of(text, span, budget));
        #[cfg(not(feature = "std"))]
        self.shared
            .search(|scanner| search::union::cost_of(scanner, text, span, budget))
    }

    pub(super) fn edits_of(&self, text: Text<'_>, span: Span) -> Option<Vec<Edit>> {
        #[cfg(feature = "std")]
        if let Some(entry) = self.shared.first_entry_alone(text, span) {
            return entry.edits_of(text, span);
        }
        if !self.limited.has_plain_spans() {
            let mut searches = self.limited.searches(&self.shared);
            return searches.run_in(alignment::counts_scratch_len, text, |search| {
                search.edits(span)
            });
        }
        search::script::edits(self.shared.program(), text, span.start..span.end, span.cost)
    }

    /// The matches of [`Self::find_iter`] that start at `from` or later.
    fn matches_from<'r, 'h>(&'r self, haystack: &'h H, from: usize) -> ApproxMatches<'r, 'h, H> {
        let from = self.shared.text(haystack).align(from);
        let cursor = match () {
            () if self.limited.has_plain_spans() => Cursor::Tables(
                self.shared.series(),
                ApproxCursor::with_heap(self.shared.budget).starting_at(from),
            ),
            #[cfg(feature = "std")]
            () if self.shared.list.is_some() => Cursor::List(
                self.shared.series(),
                TieCursor::new(from, self.limited.edits.ties),
            ),
            () => Cursor::Limited(
                self.limited.searches(&self.shared),
                LimitedCursor::with_heap(from),
            ),
        };
        ApproxMatches { haystack, cursor }
    }

    /// Whether any part of `haystack` matches within the edits allowed.
    ///
    /// ```
    /// assert!(tabrex::ApproxRegex::new("motor", 1)?.is_match("the rotor"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn is_match(&self, haystack: &H) -> bool {
        let text = self.shared.text(haystack);
        if self.limited.is_plain() {
            self.shared.is_match(text)
        } else {
            self.limited.is_match(&self.shared, text)
        }
    }

    /// The lowest cost at which the whole of `haystack` matches, if the limits allow any:
    /// the paper's problem.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("a+bc", 1)?;
    /// assert_eq!((re.distance("aac"), re.distance("c")), (Some(1), None));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn distance(&self, haystack: &H) -> Option<usize> {
        let text = self.shared.text(haystack);
        self.cost_of(text, 0..text.len())
    }

    /// The cheapest match; of those the leftmost and then the longest, unless the
    /// [tie rule](crate::Ties) is another.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("pump", 1)?;
    /// assert_eq!(re.find_best("pimp pump").unwrap().range(), 5..9);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_best<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        let text = self.shared.text(haystack);
        #[cfg(feature = "std")]
        if self.shared.list.is_some() && !self.limited.has_plain_spans() {
            let span = self
                .shared
                .series()
                .best_by_ties(text, self.limited.edits.ties);
            return Some(Match::new(haystack, span?));
        }
        let span = if self.limited.has_plain_spans() {
            (self.shared).search(|scanner| search::find_best(scanner, text, self.shared.budget))
        } else {
            self.search(haystack, |search| search.find_best())
        };
        Some(Match::new(haystack, span?))
    }

    /// The first match of [`find_iter`](Self::find_iter), which need not be the cheapest.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("pump", 1)?;
    /// assert_eq!(re.find("pimp pump").unwrap().range(), 0..4);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), among the matches that start at `start` or later. The text
    /// before it is still context: for assertions, and for telling a trimmed copy.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("pump", 1)?;
    /// assert_eq!(re.find_at("pump pimp", 1).unwrap().range(), 5..9);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        let is_inside = start <= self.shared.text(haystack).len();
        is_inside.then(|| self.matches_from(haystack, start).next())?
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
        self.matches_from(haystack, 0)
    }

    /// For each position where a match ends, the cheapest that ends there; of those, the one
    /// that the [tie rule](crate::Ties) takes. The whole loop is linear in the text.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("GACGAC", 0)?;
    /// assert!(re.find_overlapping_iter("GACGACGAC").map(|m| m.start()).eq([0, 3]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_overlapping_iter<'r, 'h>(
        &'r self,
        haystack: &'h H,
    ) -> OverlappingMatches<'r, 'h, H> {
        OverlappingMatches {
            searches: self.limited.searches(&self.shared),
            haystack,
            sweep: Sweep::new(0),
            #[cfg(feature = "std")]
            list: (self.shared.list.as_ref())
                .map(|_| super::list::Overlaps::new(self.limited.edits.ties)),
        }
    }

    /// The edits of a match of this pattern, from left to right; their costs add up to
    /// its own. `None` means that `found` is no match of this pattern.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("^xyz$", 1)?;
    /// let edits = re.edits(&re.find_best("xz").unwrap()).unwrap();
    /// assert_eq!((edits[0].kind(), edits[0].range()), (tabrex::EditKind::Delete, 1..1));
    /// assert_eq!(edits[0].expected(), Some('y'.into()));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn edits(&self, found: &Match<'_, H>) -> Option<Vec<Edit>> {
        self.edits_of(self.shared.text(found.haystack()), found.span())
    }

    /// How many of a match's [`edits`](Self::edits) there are of each kind.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("^motor$", 2)?;
    /// let counts = re.edit_counts(&re.find("rotors").unwrap()).unwrap();
    /// assert_eq!((counts.insertions, counts.deletions, counts.substitutions), (1, 0, 1));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn edit_counts(&self, found: &Match<'_, H>) -> Option<EditCounts> {
        let mut counts = [0; 4];
        self.edits(found)?
            .iter()
            .for_each(|edit| counts[edit.kind() as usize] += 1);
        Some(EditCounts::of(counts))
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
        self.limited
            .stream()
            .unwrap_or_else(|| self.shared.stream())
    }

    /// The heap bytes of the compiled pattern, without what searches keep for reuse.
    pub fn memory_usage(&self) -> usize {
        self.shared.memory_usage() + self.limited.memory_usage()
    }
}

impl<H: Haystack<Pattern = str, Unit = u8> + ?Sized> ApproxRegex<H> {
    /// The pattern as it was given. Those of [`any_of`](Self::any_of) are one to a line.
    pub fn as_str(&self) -> &str {
        self.limited.pattern.as_str()
    }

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
        Self::any_of_with_edits(patterns, Edits::new(max_edits), options)
    }

    /// As [`any_of`](Self::any_of), with these `edits` outside the limited parts.
    ///
    /// # Errors
    /// As [`with_edits`](Self::with_edits); [`Error::pattern_index`] tells which.
    pub fn any_of_with_edits(
        patterns: &[&str],
        edits: Edits,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::compile(&patterns, edits, options)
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
        MatchingLines::new(&self.shared, buffer.units()).within(&self.limited)
    }
}

impl<H: Haystack<Pattern = str> + ?Sized> fmt::Display for ApproxRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.limited.pattern.as_str())
    }
}

impl<H: ?Sized> Clone for ApproxRegex<H> {
    fn clone(&self) -> Self {
        Self {
            shared: self.shared.clone(),
            limited: self.limited.clone(),
            haystack: PhantomData,
        }
    }
}

impl<H: ?Sized> fmt::Debug for ApproxRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxRegex")
            .field("pattern", &self.limited.pattern)
            .field("max_edits", &self.limited.edits.max_cost())
            .finish_non_exhaustive()
    }
}

/// The iterator of [`ApproxRegex::find_iter`].
pub struct ApproxMatches<'r, 'h, H: ?Sized = str> {
    haystack: &'h H,
    cursor: Cursor<'r>,
}

enum Cursor<'r> {
    Tables(Series<'r>, ApproxCursor),
    Limited(Searches<'r>, LimitedCursor),
    /// A list whose ties do not go to the longest.
    #[cfg(feature = "std")]
    List(Series<'r>, TieCursor),
}

impl<'r, H: ?Sized> ApproxMatches<'r, '_, H> {
    pub(super) fn series(&mut self) -> &mut Series<'r> {
        match &mut self.cursor {
            Cursor::Tables(series, _) => series,
            Cursor::Limited(searches, _) => &mut searches.series,
            #[cfg(feature = "std")]
            Cursor::List(series, _) => series,
        }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for ApproxMatches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let span = match &mut self.cursor {
            Cursor::Tables(series, cursor) => {
                let text = series.shared.text(self.haystack);
                cursor.next(&mut series.scanner(), text)
            }
            #[cfg(feature = "std")]
            Cursor::List(series, cursor) => {
                series.next_by_ties(series.shared.text(self.haystack), cursor)
            }
            Cursor::Limited(searches, cursor) => {
                searches.run(searches.text(self.haystack), |search| cursor.next(search))
            }
        };
        Some(Match::new(self.haystack, span?))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for ApproxMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for ApproxMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxMatches").finish_non_exhaustive()
    }
}

/// The iterator of [`ApproxRegex::find_overlapping_iter`].
pub struct OverlappingMatches<'r, 'h, H: ?Sized = str> {
    searches: Searches<'r>,
    haystack: &'h H,
    sweep: Sweep,
    #[cfg(feature = "std")]
    list: Option<super::list::Overlaps>,
}

impl<'h, H: Haystack + ?Sized> Iterator for OverlappingMatches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let text = self.searches.text(self.haystack);
        #[cfg(feature = "std")]
        if let Some(list) = &mut self.list {
            return Some(Match::new(
                self.haystack,
                list.next(&mut self.searches, &mut self.sweep, text)?,
            ));
        }
        let span = (self.searches).run(text, |search| search.next_end(&mut self.sweep))?;
        Some(Match::new(self.haystack, span))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for OverlappingMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for OverlappingMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OverlappingMatches").finish_non_exhaustive()
    }
}
