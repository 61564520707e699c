//! The groups of matches with edits.

use alloc::borrow::Cow;
use core::{fmt, iter::FusedIterator};

use super::names::Names;
use super::replace::{Replaceable, Replacer, replacen};
use super::{CaptureNames, Captures, Split, template};
use crate::api::owned::limited::Searches;
use crate::owned::{ApproxMatches, ApproxRegex};
use crate::program::{limited::LimitedHeader, nfa::Nfa};
use crate::search::limited::alignment::groups_scratch_len;
use crate::util::text::Text;
use crate::{Haystack, Match};

/// Groups. Each tells the [cost](Match::cost) of the edits inside it.
impl<H: Haystack + ?Sized> ApproxRegex<H> {
    fn aligner(&self) -> Aligner<'_> {
        Aligner {
            searches: self.limited.searches(&self.shared),
            names: None,
        }
    }

    fn with_nfa<R>(&self, read: impl FnOnce(Nfa<'_>) -> R) -> R {
        let mut searches = self.limited.searches(&self.shared);
        searches.run(Text::Bytes(&[]), |search| read(search.walk.program.nfa))
    }

    /// The groups of the match that [`find`](Self::find) gives.
    ///
    /// They follow the first of the cheapest alignments that a backtracking matcher would
    /// find. At each symbol of the pattern, that tries a match or a substitution, then a swap,
    /// an insertion and a deletion. An extra symbol at a group's edge falls outside the group,
    /// unless the limits or an assertion keep it inside.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new(r"(total): (\d+)", 1)?;
    /// let groups = re.captures("t0tal: 42").unwrap();
    /// assert_eq!((&groups[1], groups.get(1).unwrap().cost()), ("t0tal", 1));
    /// assert_eq!((&groups[2], groups.get(2).unwrap().cost()), ("42", 0));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        self.captures_of(&self.find(haystack)?)
    }

    /// The groups of the match that [`find_at`](Self::find_at) gives.
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, H>> {
        self.captures_of(&self.find_at(haystack, start)?)
    }

    /// The groups of a match that has already been found. `None` means that `found` is no
    /// match of this pattern.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new(r"pump (\d)", 1)?;
    /// let best = re.find_best("pimp 1, pump 2").unwrap();
    /// assert_eq!(&re.captures_of(&best).unwrap()[1], "2");
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn captures_of<'h>(&self, found: &Match<'h, H>) -> Option<Captures<'h, H>> {
        self.aligner().groups_of(found)
    }

    /// The groups of each match of [`find_iter`](Self::find_iter).
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h H) -> ApproxCaptureMatches<'r, 'h, H> {
        ApproxCaptureMatches {
            regex: self,
            matches: self.find_iter(haystack),
            aligner: None,
        }
    }

    /// The number of groups, with group 0, which is the whole match.
    pub fn captures_len(&self) -> usize {
        self.with_nfa(|nfa| nfa.header.groups as usize)
    }

    /// The name of each group that has one, from group 0 on.
    pub fn capture_names(&self) -> CaptureNames<'_> {
        self.with_nfa(|nfa| CaptureNames::new(nfa, self.limited.pattern.as_str()))
    }

    /// The pieces of `haystack` between its matches, empty ones too.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new("<break>", 1)?;
    /// assert!(re.split("one<brek>two<break>").eq(["one", "two", ""]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn split<'r, 'h>(&'r self, haystack: &'h H) -> ApproxSplit<'r, 'h, H> {
        self.splitn(haystack, usize::MAX)
    }

    /// As [`split`](Self::split), into at most `limit` pieces. The last has all the rest.
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h H, limit: usize) -> ApproxSplit<'r, 'h, H> {
        Split::new(haystack, self.find_iter(haystack), limit)
    }
}

/// Replacing, as for a [`Regex`](crate::owned::Regex::replace).
impl<H: Replaceable + ?Sized> ApproxRegex<H> {
    /// Replaces the first match of [`find_iter`](Self::find_iter).
    pub fn replace<'h>(&self, haystack: &'h H, replacer: impl Replacer<H>) -> Cow<'h, H> {
        self.replacen(haystack, 1, replacer)
    }

    /// Replaces every match.
    ///
    /// ```
    /// let re = tabrex::ApproxRegex::new(r"(?:Serial){e<=1} (\d+)", 0)?;
    /// assert_eq!(re.replace_all("Seria1 12, Serial 7", "#$1"), "#12, #7");
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn replace_all<'h>(&self, haystack: &'h H, replacer: impl Replacer<H>) -> Cow<'h, H> {
        self.replacen(haystack, 0, replacer)
    }

    /// Replaces the first `limit` matches; 0 means all.
    pub fn replacen<'h>(
        &self,
        haystack: &'h H,
        limit: usize,
        replacer: impl Replacer<H>,
    ) -> Cow<'h, H> {
        let matches = || self.find_iter(haystack);
        replacen(haystack, limit, replacer, matches, || {
            self.captures_iter(haystack)
        })
    }

    /// The first group that `replacement` refers to and the pattern lacks.
    pub fn missing_group<'t>(&self, replacement: &'t H) -> Option<&'t str> {
        template::missing_group(&self.capture_names(), replacement.as_template()?)
    }
}

/// Room for all the groups in one pass, unless that would take megabytes.
fn scratch_len(header: &LimitedHeader) -> usize {
    const MOST_PLACES_BY_GROUPS: usize = 1 << 16;
    let most = MOST_PLACES_BY_GROUPS / header.places as usize;
    groups_scratch_len(header, most.min(header.nfa.groups as usize - 1).max(1))
}

struct Aligner<'r> {
    searches: Searches<'r>,
    names: Option<Names>,
}

impl Aligner<'_> {
    fn groups_of<'h, H: Haystack + ?Sized>(
        &mut self,
        found: &Match<'h, H>,
    ) -> Option<Captures<'h, H>> {
        let text = self.searches.text(found.haystack());
        #[cfg(feature = "std")]
        let is_entry = (self.searches.series.shared.first_entry(text, found.span())).is_some();
        self.searches.run_in(scratch_len, text, |search| {
            let nfa = search.walk.program.nfa;
            let names = self.names.get_or_insert_with(|| Names::of(nfa)).clone();
            let groups = nfa.header.groups as usize;
            let mut captures = Captures::blank(found.haystack(), groups, 3, names);
            #[cfg(feature = "std")]
            if is_entry {
                return Some(captures.of_plain_string(found.span()));
            }
            let (slots, costs) = captures.words.split_at_mut(2 * groups);
            search.groups(found.span(), slots, costs)?;
            Some(captures)
        })
    }
}

/// The iterator of [`ApproxRegex::split`] and [`ApproxRegex::splitn`].
pub type ApproxSplit<'r, 'h, H = str> = Split<'r, 'h, H, ApproxMatches<'r, 'h, H>>;

/// The iterator of [`ApproxRegex::captures_iter`].
pub struct ApproxCaptureMatches<'r, 'h, H: ?Sized = str> {
    regex: &'r ApproxRegex<H>,
    matches: ApproxMatches<'r, 'h, H>,
    /// Taken at the first match.
    aligner: Option<Aligner<'r>>,
}

impl<'h, H: Haystack + ?Sized> Iterator for ApproxCaptureMatches<'_, 'h, H> {
    type Item = Captures<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.matches.next()?;
        (self.aligner.get_or_insert_with(|| self.regex.aligner())).groups_of(&found)
    }
}

impl<H: Haystack + ?Sized> FusedIterator for ApproxCaptureMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for ApproxCaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ApproxCaptureMatches")
            .finish_non_exhaustive()
    }
}
