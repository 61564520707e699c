//! The groups of one match of a precompiled pattern.

use core::{fmt, ops::Index};

use crate::program::nfa::Nfa;
use crate::{Haystack, Match, lent};

/// The groups of a match, held in `WORDS` words. Group 0 is the whole match.
pub struct Captures<'r, 'h, H: ?Sized, const WORDS: usize> {
    haystack: &'h H,
    words: [u64; WORDS],
    nfa: Nfa<'r>,
}

impl<'r, 'h, H: Haystack + ?Sized, const WORDS: usize> Captures<'r, 'h, H, WORDS> {
    /// Takes the groups out of the scratch in which they were found.
    pub(super) fn new(haystack: &'h H, found: &lent::Captures<'_, '_, H>, nfa: Nfa<'r>) -> Self {
        Self {
            haystack,
            words: core::array::from_fn(|word| found.slots.words[word]),
            nfa,
        }
    }

    fn lent(&self) -> lent::Captures<'_, 'h, H> {
        lent::Captures::new(self.haystack, &self.words, self.nfa)
    }

    /// The group with this number, if it took part in the match.
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        self.lent().get(group)
    }

    /// The whole match.
    pub fn get_match(&self) -> Match<'h, H> {
        self.lent().get_match()
    }

    /// The group with this name, if it took part in the match.
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.lent().name(name)
    }

    /// The whole match, and the `N` groups that took part in it.
    ///
    /// # Panics
    /// If another number of groups did.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        self.lent().extract()
    }

    /// Every group in order, with `None` for one that took no part.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<Match<'h, H>>> {
        (0..self.len()).map(|group| self.get(group))
    }

    /// The groups in the pattern, with group 0.
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.lent().len()
    }
}

impl<H: Haystack + ?Sized, const WORDS: usize> Index<usize> for Captures<'_, '_, H, WORDS> {
    type Output = H;

    #[track_caller]
    fn index(&self, group: usize) -> &H {
        self.lent().text_of(self.get(group))
    }
}

impl<H: Haystack + ?Sized, const WORDS: usize> Index<&str> for Captures<'_, '_, H, WORDS> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        self.lent().text_of(self.name(name))
    }
}

impl<H: Haystack + fmt::Debug + ?Sized, const WORDS: usize> fmt::Debug
    for Captures<'_, '_, H, WORDS>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lent().fmt(f)
    }
}
