//! The groups of one match.

use alloc::{vec, vec::Vec};
use core::{fmt, iter::FusedIterator, ops::Index, ops::Range};

use super::names::Names;
use super::replace::Replaceable;
use crate::api::slots::Slots;
use crate::{Haystack, Match};

/// The groups of one match. Group 0 is the whole match, and the others are numbered in the
/// order of their `(`. A group inside a repeat has the text of its last turn.
///
/// ```
/// let re = tabrex::Regex::new(r"(?<key>\w+)=(\d+)(;)?")?;
/// let groups = re.captures("set speed=80").unwrap();
/// assert_eq!((&groups["key"], &groups[2]), ("speed", "80"));
/// assert_eq!(groups.get(2).unwrap().range(), 10..12);
/// assert!(groups.get(3).is_none());
/// # Ok::<(), tabrex::Error>(())
/// ```
///
/// Indexing panics on a group that is missing or took no part; [`get`](Self::get) and
/// [`name`](Self::name) do not.
pub struct Captures<'h, H: ?Sized = str> {
    haystack: &'h H,
    /// As [`Slots`] reads them.
    pub(super) words: Vec<u64>,
    groups: usize,
    names: Names,
}

impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    #[inline]
    pub(super) fn blank(haystack: &'h H, groups: usize, words_each: usize, names: Names) -> Self {
        Self {
            haystack,
            words: vec![u64::MAX; words_each * groups],
            groups,
            names,
        }
    }

    /// Fills blank ones for a match of a pattern that has no groups of its own.
    #[cfg(feature = "std")]
    pub(super) fn of_plain_string(mut self, span: crate::search::Span) -> Self {
        self.words[..2].copy_from_slice(&[span.start as u64, span.end as u64]);
        if let Some(cost) = self.words.get_mut(2 * self.groups) {
            *cost = span.cost as u64;
        }
        self
    }

    #[inline]
    fn slots(&self) -> Slots<'_> {
        Slots {
            words: &self.words,
            groups: self.groups,
        }
    }

    /// The group with this number, if it exists and took part in the match. Its
    /// [`cost`](Match::cost) is that of the edits inside it.
    #[inline]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        Some(Match::new(self.haystack, self.slots().get(group)?))
    }

    /// The whole match, which is group 0.
    #[inline]
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.haystack, self.slots().get(0).unwrap_or_default())
    }

    /// The first group with this name that took part in the match.
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.names.groups(name).find_map(|group| self.get(group))
    }

    /// The whole match, and the `N` groups that took part in it.
    ///
    /// # Panics
    /// If any other number of them took part.
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(\d+)x(\d+)")?;
    /// let (_, [width, height]) = re.captures("640x480").unwrap().extract();
    /// assert_eq!((width, height), ("640", "480"));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        let groups = (self.slots().extract()).map(|span| self.haystack.part(span.start..span.end));
        (self.text_of(self.get_match()), groups)
    }

    /// Every group in order, with `None` for each that took no part.
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, H> {
        SubCaptureMatches {
            captures: self,
            groups: 0..self.groups,
        }
    }

    /// The number of groups in the pattern, with group 0.
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.groups
    }

    pub(super) fn text_of(&self, group: Match<'h, H>) -> &'h H {
        self.haystack.part(group.range())
    }
}

impl<H: Replaceable + ?Sized> Captures<'_, H> {
    /// Appends `replacement` to `dst`, with its references to groups filled in as by
    /// [`Regex::replace`](crate::owned::Regex::replace).
    ///
    /// ```
    /// let re = tabrex::Regex::new(r"(?<day>\d+)/(\d+)")?;
    /// let mut date = String::new();
    /// re.captures("31/12").unwrap().expand("$2-$day", &mut date);
    /// assert_eq!(date, "12-31");
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn expand(&self, replacement: &H, dst: &mut H::Owned) {
        super::template::expand(self, replacement, dst);
    }
}

impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, group: usize) -> &H {
        match self.get(group) {
            Some(found) => self.text_of(found),
            None => panic!("no group {group} took part in the match"),
        }
    }
}

impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        match self.name(name) {
            Some(found) => self.text_of(found),
            None => panic!("no group named {name:?} took part in the match"),
        }
    }
}

impl<H: ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Self {
            words: self.words.clone(),
            names: self.names.clone(),
            ..*self
        }
    }
}

impl<H: Haystack + fmt::Debug + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures")?;
        let mut map = f.debug_map();
        for (group, found) in self.iter().enumerate() {
            match self.names.of_group(group) {
                Some(name) => map.entry(&format_args!("{group}/{name:?}"), &found),
                None => map.entry(&group, &found),
            };
        }
        map.finish()
    }
}

/// The iterator of [`Captures::iter`].
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    captures: &'c Captures<'h, H>,
    groups: Range<usize>,
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.captures.get(self.groups.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        Self {
            captures: self.captures,
            groups: self.groups.clone(),
        }
    }
}

impl<H: ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubCaptureMatches").finish_non_exhaustive()
    }
}

/// The spans of a match's groups, in memory that
/// [`Regex::captures_read`](crate::owned::Regex::captures_read) fills again and again.
#[derive(Clone, Debug)]
pub struct CaptureLocations(pub(super) Vec<u64>);

impl CaptureLocations {
    /// The start and the end of a group, if it exists and took part in the last match.
    #[inline]
    pub fn get(&self, group: usize) -> Option<(usize, usize)> {
        let (words, groups) = (&self.0, self.len());
        let span = Slots { words, groups }.get(group)?;
        Some((span.start, span.end))
    }

    /// The number of groups in the pattern, with group 0.
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.0.len() / 2
    }
}
