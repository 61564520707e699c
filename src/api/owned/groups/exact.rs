//! The groups of exact matches.

use alloc::{borrow::Cow, vec};
use core::{fmt, iter::FusedIterator};

use super::replace::{Replaceable, Replacer, replacen};
use super::{CaptureLocations, CaptureNames, Captures, Split, SplitN, Threads, template};
use crate::api::owned::pool::Lease;
use crate::engine::ordered::UNSET;
use crate::owned::{Matches, Regex};
use crate::{Haystack, Match};

/// Groups. The first call that needs them compiles the pattern once more, as it was written.
impl<H: Haystack + ?Sized> Regex<H> {
    /// The groups of the match that [`find`](Self::find) gives. They are those that a
    /// backtracking matcher would find first for that span.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(?<value>\d+) (km|mi)")?;
    /// let groups = re.captures("about 12 km").unwrap();
    /// assert_eq!((&groups["value"], &groups[2]), ("12", "km"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the match that [`find_at`](Self::find_at) gives.
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, H>> {
        if !self.leftmost_first {
            return self.captures_of(&self.find_at(haystack, start)?);
        }
        self.written.with_threads(|threads| {
            let mut captures = threads.blank(haystack);
            self.first_at(threads, haystack, start, &mut captures.words)?;
            Some(captures)
        })
    }

    /// The groups of a match that has already been found. `None` means that `found` is no
    /// match of this pattern.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(\w+)@(\w+)")?;
    /// let last = re.find_iter("ann@home bob@work").last().unwrap();
    /// assert_eq!(&re.captures_of(&last).unwrap()[2], "work");
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn captures_of<'h>(&self, found: &Match<'h, H>) -> Option<Captures<'h, H>> {
        self.written
            .with_threads(|threads| self.groups_of(threads, found))
    }

    #[inline]
    fn groups_of<'h>(
        &self,
        threads: &mut Threads,
        found: &Match<'h, H>,
    ) -> Option<Captures<'h, H>> {
        let mut captures = threads.blank(found.haystack());
        self.fill(threads, found, &mut captures.words)
            .then_some(captures)
    }

    /// Fills blank `slots`, and returns whether `found` is a match.
    #[inline]
    fn fill(&self, threads: &mut Threads, found: &Match<'_, H>, slots: &mut [u64]) -> bool {
        let text = self.shared.text(found.haystack());
        // A plain string of a long list has no groups, and is not in the automaton.
        #[cfg(feature = "std")]
        if self.shared.first_entry(text, found.span()).is_some() {
            (slots[0], slots[1]) = (found.start() as u64, found.end() as u64);
            return true;
        }
        threads.groups(text, found.range(), slots)
    }

    /// The groups of each match of [`find_iter`](Self::find_iter).
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(\w+)=(\d+)")?;
    /// let pairs = re.captures_iter("x=1, y=22").map(|groups| groups.extract().1);
    /// assert!(pairs.eq([["x", "1"], ["y", "22"]]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h H) -> CaptureMatches<'r, 'h, H> {
        CaptureMatches {
            regex: self,
            matches: self.find_iter(haystack),
            threads: None,
        }
    }

    /// The number of groups, with group 0, which is the whole match.
    pub fn captures_len(&self) -> usize {
        self.written.with_threads(|threads| threads.group_count())
    }

    /// The name of each group that has one, from group 0 on.
    ///
    /// ```
    /// let re = tabrex::Regex::new("(a)(?<second>b)")?;
    /// assert!(re.capture_names().eq([None, None, Some("second")]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn capture_names(&self) -> CaptureNames<'_> {
        let pattern = self.written.pattern.as_str();
        (self.written).with_threads(|threads| CaptureNames::new(threads.nfa(), pattern))
    }

    /// Memory for [`captures_read`](Self::captures_read).
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations(vec![UNSET; 2 * self.captures_len()])
    }

    /// As [`captures`](Self::captures), but into `locations`, which saves an allocation.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(\d+) km")?;
    /// let mut locations = re.capture_locations();
    /// assert!(re.captures_read(&mut locations, "about 12 km").is_some());
    /// assert_eq!(locations.get(1), Some((6, 8)));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h H,
    ) -> Option<Match<'h, H>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// As [`captures_at`](Self::captures_at), but into `locations`.
    pub fn captures_read_at<'h>(
        &self,
        CaptureLocations(slots): &mut CaptureLocations,
        haystack: &'h H,
        start: usize,
    ) -> Option<Match<'h, H>> {
        self.written.with_threads(|threads| {
            slots.clear();
            slots.resize(2 * threads.group_count(), UNSET);
            if self.leftmost_first {
                return self.first_at(threads, haystack, start, slots);
            }
            let found = self.find_at(haystack, start)?;
            self.fill(threads, &found, slots).then_some(found)
        })
    }

    /// The pieces of `haystack` between its matches, empty ones too.
    ///
    /// ```
    /// assert!(tabrex::Regex::new(r"\s*,\s*")?.split("a , b,,c").eq(["a", "b", "", "c"]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn split<'r, 'h>(&'r self, haystack: &'h H) -> Split<'r, 'h, H> {
        self.splitn(haystack, usize::MAX)
    }

    /// As [`split`](Self::split), into at most `limit` pieces. The last has all the rest.
    ///
    /// ```
    /// assert!(tabrex::Regex::new(" +")?.splitn("set  name Ann Lee", 3).eq(["set", "name", "Ann Lee"]));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h H, limit: usize) -> SplitN<'r, 'h, H> {
        Split::new(haystack, self.find_iter(haystack), limit)
    }
}

/// Replacing. With no match, the haystack comes back borrowed.
impl<H: Replaceable + ?Sized> Regex<H> {
    /// Replaces the first match.
    ///
    /// In a replacement, `$1` and `$name` stand for groups, and `$$` for `$`. A name runs
    /// over all the letters, digits and `_` that follow, so write `${1}st`. A group that took
    /// no part gives nothing, and so does one that does not exist, which
    /// [`missing_group`](Self::missing_group) can tell. [`Replacer`] lists the other choices.
    /// A replacement of tokens has no references.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(?<last>\w+), (\w+)")?;
    /// assert_eq!(re.replace("Lee, Ann", "$2 $last"), "Ann Lee");
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn replace<'h>(&self, haystack: &'h H, replacer: impl Replacer<H>) -> Cow<'h, H> {
        self.replacen(haystack, 1, replacer)
    }

    /// As [`replace`](Self::replace), for every match.
    ///
    /// ```
    /// assert_eq!(tabrex::Regex::new("<.*?>")?.replace_all("<b>bold</b>", ""), "bold");
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn replace_all<'h>(&self, haystack: &'h H, replacer: impl Replacer<H>) -> Cow<'h, H> {
        self.replacen(haystack, 0, replacer)
    }

    /// As [`replace`](Self::replace), for the first `limit` matches; 0 means all.
    pub fn replacen<'h>(
        &self,
        haystack: &'h H,
        limit: usize,
        replacer: impl Replacer<H>,
    ) -> Cow<'h, H> {
        let (matches, captures) = (|| self.find_iter(haystack), || self.captures_iter(haystack));
        replacen(haystack, limit, replacer, matches, captures)
    }

    /// The first group that `replacement` refers to and the pattern lacks.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(\d+)")?;
    /// assert_eq!((re.missing_group("$1st"), re.missing_group("${1}st")), (Some("1st"), None));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn missing_group<'t>(&self, replacement: &'t H) -> Option<&'t str> {
        template::missing_group(&self.capture_names(), replacement.as_template()?)
    }
}

/// The iterator of [`Regex::captures_iter`].
pub struct CaptureMatches<'r, 'h, H: ?Sized = str> {
    regex: &'r Regex<H>,
    matches: Matches<'r, 'h, H>,
    /// Taken at the first match, unless `matches` has its own.
    threads: Option<Lease<'r, Threads>>,
}

impl<'h, H: Haystack + ?Sized> Iterator for CaptureMatches<'_, 'h, H> {
    type Item = Captures<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some((_, threads)) = &mut self.matches.first {
            let mut captures = threads.item().blank(self.matches.haystack);
            self.matches.next_with(&mut captures.words)?;
            return Some(captures);
        }
        let found = self.matches.next()?;
        let threads = (self.threads).get_or_insert_with(|| self.regex.written.lease());
        self.regex.groups_of(threads.item(), &found)
    }
}

impl<H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for CaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatches").finish_non_exhaustive()
    }
}
