//! Sets for approximate matching.

use alloc::{borrow::Cow, vec::Vec};
use core::{borrow::Borrow, fmt, iter::FusedIterator};

use super::{Compiled, Owned, Set, SetMatch, SetMatches, SetStream, ToOwned, borrow, own};
use crate::api::owned::CheapClone;
use crate::api::owned::shared::Shared;
use crate::owned::{ApproxMatches, ApproxRegex};
use crate::search::{self, Span, union};
use crate::syntax::Source;
use crate::util::text::Text;
use crate::{Edits, Error, Haystack, Match, Options, Stream};

impl<H: Haystack + ?Sized> Compiled for ApproxRegex<H> {
    type Haystack = H;

    fn shared(&self) -> &Shared {
        &self.shared
    }

    fn lowest_cost(&self, text: Text<'_>, from: usize) -> Option<usize> {
        if self.limited.is_plain() {
            (self.shared)
                .search(|scanner| union::lowest_cost(scanner, text, from, self.shared.budget))
        } else {
            (self.limited.searches(&self.shared))
                .run(text, |search| Some(search.find_best_from(from)?.cost))
        }
    }

    fn has_span(&self, text: Text<'_>, span: Span) -> bool {
        self.cost_of(text, span.start..span.end)
            .is_some_and(|cost| cost <= span.cost)
    }

    fn start_stream(&self) -> Stream<'_, H, Vec<u64>> {
        self.stream()
    }

    fn bytes(&self) -> usize {
        self.memory_usage()
    }
}

/// Patterns that may be matched with edits, known by their index from 0. It tells which of them
/// match, each with its lowest cost, and finds the spans of their union. A span names every
/// pattern that matches it at its cost, so a tie is never hidden.
///
/// ```
/// let names = tabrex::ApproxRegexSet::new(["Marten", "Martin", "Holger"], 1)?;
/// let found: Vec<_> = names.find_iter("Marton met Holgar").collect();
/// assert_eq!((found[0].patterns(), found[0].unique_pattern()), (&[0, 1][..], None));
/// assert_eq!((found[1].as_str(), found[1].unique_pattern()), ("Holgar", Some(2)));
///
/// assert!(names.matches("Martin").costs().eq([(0, 1), (1, 0)]));
/// # Ok::<(), tabrex::Error>(())
/// ```
///
/// With `std`, a long list of plain strings is indexed, in time and memory linear in its size.
pub struct ApproxRegexSet<H: Haystack<Pattern: ToOwned> + ?Sized = str> {
    set: Set<ApproxRegex<H>>,
    patterns: CheapClone<[Owned<H>]>,
    options: Options,
}

impl<H: Haystack<Pattern: ToOwned> + ?Sized> ApproxRegexSet<H> {
    /// Compiles `patterns` with the default [`Options`], each to match with at most `max_edits` edits.
    ///
    /// # Errors
    /// If a pattern is malformed, too big or too deep, where [`Error::pattern_index`] tells
    /// which; or if [the list is too long](Error::is_list_too_long).
    pub fn new(
        patterns: impl IntoIterator<Item: AsRef<H::Pattern>>,
        max_edits: usize,
    ) -> Result<Self, Error> {
        Self::with_options(patterns, max_edits, &Options::new())
    }

    /// As [`new`](Self::new), with these `options` for each pattern.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_options(
        patterns: impl IntoIterator<Item: AsRef<H::Pattern>>,
        max_edits: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::with_edits(patterns, Edits::new(max_edits), options)
    }

    /// As [`with_options`](Self::with_options), with limits and costs for each kind of edit.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    ///
    /// ```
    /// use tabrex::{ApproxRegexSet, Edits, Options};
    ///
    /// let mismatches = Edits::new(1).no_gaps();
    /// let samples = ApproxRegexSet::with_edits(["ACGTAC", "TTGACC"], mismatches, &Options::new())?;
    /// assert!(samples.is_match("TTGTCC") && !samples.is_match("TTACC"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn with_edits(
        patterns: impl IntoIterator<Item: AsRef<H::Pattern>>,
        edits: Edits,
        options: &Options,
    ) -> Result<Self, Error> {
        let patterns = own::<H>(patterns);
        let compile =
            |source: &dyn Source, options: &Options| ApproxRegex::compile(source, edits, options);
        Ok(Self {
            set: Set::new(&borrow::<H>(&patterns), options, &compile)?,
            patterns: patterns.into(),
            options: *options,
        })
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

    /// The union of the patterns, for its lines, its overlapping matches and its replacements.
    pub fn union(&self) -> &ApproxRegex<H> {
        &self.set.union
    }

    /// Whether any pattern matches any part of `haystack`.
    pub fn is_match(&self, haystack: &H) -> bool {
        self.union().is_match(haystack)
    }

    /// Which patterns match some part of `haystack`, each with its lowest cost.
    pub fn matches(&self, haystack: &H) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// As [`matches`](Self::matches), for matches that start at `start` or later. Assertions
    /// still see what precedes it.
    pub fn matches_at(&self, haystack: &H, start: usize) -> SetMatches {
        self.set.matches(haystack, start)
    }

    /// The match that [`ApproxRegex::find_best`] gives for the union. With
    /// [`Options::whole_text`], it names the nearest patterns.
    ///
    /// ```
    /// let options = tabrex::Options::new().literal(true).whole_text(true);
    /// let words = tabrex::ApproxRegexSet::with_options(["receive", "relieve", "recipe"], 2, &options)?;
    /// let nearest = words.find_best("recieve").unwrap();
    /// assert_eq!((nearest.patterns(), nearest.cost()), (&[1][..], 1));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_best<'h>(&self, haystack: &'h H) -> Option<SetMatch<'h, H>> {
        let union = self.union();
        if !union.limited.has_plain_spans() {
            return Some(self.name(union.find_best(haystack)?));
        }
        // One series for both spares an index a second search.
        let (mut series, text) = (union.shared.series(), union.shared.text(haystack));
        let span = search::find_best(&mut series.scanner(), text, union.shared.budget)?;
        Some(self.set.name(&mut series, Match::new(haystack, span)))
    }

    /// The first match of [`find_iter`](Self::find_iter).
    pub fn find<'h>(&self, haystack: &'h H) -> Option<SetMatch<'h, H>> {
        self.find_iter(haystack).next()
    }

    /// The match that [`ApproxRegex::find_at`] gives for the union.
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<SetMatch<'h, H>> {
        Some(self.name(self.union().find_at(haystack, start)?))
    }

    /// The matches that [`ApproxRegex::find_iter`] gives for the union.
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h H) -> ApproxSetSpans<'r, 'h, H> {
        ApproxSetSpans {
            set: &self.set,
            matches: self.union().find_iter(haystack),
        }
    }

    /// Names the patterns of a match of the [`union`](Self::union), such as an overlapping one.
    /// Any other match may name none.
    pub fn name<'h>(&self, found: Match<'h, H>) -> SetMatch<'h, H> {
        self.set.name(&mut self.union().shared.series(), found)
    }

    /// The pattern at `index` by itself, for its groups and its edits in a match that names it.
    /// A string of an indexed list is compiled by each call.
    ///
    /// # Panics
    /// If the set has no such pattern.
    ///
    /// ```
    /// let set = tabrex::ApproxRegexSet::new(["pump", "valve"], 1)?;
    /// let found = set.find("a valse").unwrap();
    /// assert_eq!(set.regex(1).edits(&found).unwrap()[0].range(), 5..6);
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn regex(&self, index: usize) -> Cow<'_, ApproxRegex<H>> {
        let edits = self.union().allowed_edits();
        (self.set).regex(index, || {
            ApproxRegex::with_edits(self.patterns[index].borrow(), edits, &self.options)
        })
    }

    /// A matcher for a text that arrives in pieces.
    pub fn stream(&self) -> SetStream<'_, H> {
        self.set.stream()
    }

    /// The heap bytes of the compiled patterns, without what searches keep for reuse.
    pub fn memory_usage(&self) -> usize {
        self.set.memory_usage()
    }
}

impl<H: Haystack<Pattern: ToOwned<Owned: Clone>> + ?Sized> Clone for ApproxRegexSet<H> {
    fn clone(&self) -> Self {
        Self {
            set: self.set.clone(),
            patterns: self.patterns.clone(),
            ..*self
        }
    }
}

impl<H: Haystack<Pattern: ToOwned<Owned: fmt::Debug>> + ?Sized> fmt::Debug for ApproxRegexSet<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxRegexSet")
            .field("patterns", &self.patterns)
            .field("max_edits", &self.union().max_edits())
            .finish()
    }
}

/// The iterator of [`ApproxRegexSet::find_iter`].
pub struct ApproxSetSpans<'r, 'h, H: ?Sized = str> {
    set: &'r Set<ApproxRegex<H>>,
    matches: ApproxMatches<'r, 'h, H>,
}

impl<'h, H: Haystack + ?Sized> Iterator for ApproxSetSpans<'_, 'h, H> {
    type Item = SetMatch<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.matches.next()?;
        Some(self.set.name(self.matches.series(), found))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for ApproxSetSpans<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for ApproxSetSpans<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxSetSpans").finish_non_exhaustive()
    }
}
