//! The groups of one match, in lent memory.

use core::{fmt, ops::Index};

use crate::api::slots::Slots;
use crate::program::nfa::Nfa;
use crate::{Haystack, Match};

/// The groups of one match, in a matcher's scratch until its next search. Group 0 is the whole
/// match, and the others are numbered in the order of their `(`. A group inside a repeat has
/// the text of its last turn.
///
/// Indexing panics on a group that is missing or took no part; [`get`](Self::get) and
/// [`name`](Self::name) do not. See [`CaptureRegex`](super::CaptureRegex) for an example.
pub struct Captures<'s, 'h, H: ?Sized = str> {
    haystack: &'h H,
    pub(crate) slots: Slots<'s>,
    nfa: Nfa<'s>,
}

impl<'s, 'h, H: Haystack + ?Sized> Captures<'s, 'h, H> {
    /// `words` are as [`Slots`] reads them.
    pub(crate) fn new(haystack: &'h H, words: &'s [u64], nfa: Nfa<'s>) -> Self {
        let groups = nfa.header.groups as usize;
        Self {
            haystack,
            slots: Slots { words, groups },
            nfa,
        }
    }

    /// The group with this number, if it exists and took part in the match. Its
    /// [`cost`](Match::cost) is that of the edits inside it.
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        Some(Match::new(self.haystack, self.slots.get(group)?))
    }

    /// The whole match, which is group 0.
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.haystack, self.slots.get(0).unwrap_or_default())
    }

    /// The first group with this name that took part in the match.
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        let mut names = self.nfa.names();
        names.find_map(|(group, own)| self.get(group).filter(|_| own.eq(name.bytes())))
    }

    /// The whole match, and the `N` groups that took part in it.
    ///
    /// # Panics
    /// If any other number of them took part.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        let groups = (self.slots.extract()).map(|span| self.haystack.part(span.start..span.end));
        (self.haystack.part(self.get_match().range()), groups)
    }

    /// Every group in order, with `None` for each that took no part.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<Match<'h, H>>> {
        (0..self.len()).map(|group| self.get(group))
    }

    /// The number of groups in the pattern, with group 0.
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.slots.groups
    }

    #[track_caller]
    pub(crate) fn text_of(&self, group: Option<Match<'h, H>>) -> &'h H {
        let group = group.expect("no such group took part in the match");
        self.haystack.part(group.range())
    }
}

impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, '_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, group: usize) -> &H {
        self.text_of(self.get(group))
    }
}

impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, '_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        self.text_of(self.name(name))
    }
}

impl<H: Haystack + fmt::Debug + ?Sized> fmt::Debug for Captures<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures")?;
        f.debug_map().entries(self.iter().enumerate()).finish()
    }
}
