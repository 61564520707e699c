//! The fastest searcher for a set of literals.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use aho_corasick::{AhoCorasick, Input, MatchKind, packed};
use memchr::memmem;

/// The most literals that the vector searcher takes.
pub(super) const MOST_PACKED: usize = 64;

pub(super) enum Finder {
    /// Up to three bytes; the last is repeated.
    Bytes([u8; 3]),
    One(Box<memmem::Finder<'static>>),
    Packed(packed::Searcher),
    Automaton(AhoCorasick),
}

impl Finder {
    /// No literal is empty.
    pub(super) fn new(literals: &[Vec<u8>]) -> Option<Self> {
        if (1..=3).contains(&literals.len()) && literals.iter().all(|literal| literal.len() == 1) {
            return Some(Self::Bytes(
                [0, 1, 2].map(|index| literals[index.min(literals.len() - 1)][0]),
            ));
        }
        if let [only] = literals {
            return Some(Self::One(Box::new(memmem::Finder::new(only).into_owned())));
        }
        let packed = (literals.len() <= MOST_PACKED).then(|| {
            let mut config = packed::Config::new();
            config
                .match_kind(packed::MatchKind::LeftmostLongest)
                .heuristic_pattern_limits(false);
            config.builder().extend(literals).build()
        });
        packed.flatten().map(Self::Packed).or_else(|| {
            let automaton = AhoCorasick::builder()
                .match_kind(MatchKind::LeftmostLongest)
                .build(literals);
            automaton.ok().map(Self::Automaton)
        })
    }

    #[inline]
    pub(super) fn find(&self, bytes: &[u8], range: Range<usize>) -> Option<Range<usize>> {
        let (from, haystack) = (range.start, &bytes[range]);
        let found = match self {
            &Self::Bytes([a, b, c]) if a == b && a == c => {
                memchr::memchr(a, haystack).map(|at| at..at + 1)
            }
            &Self::Bytes([a, b, c]) => memchr::memchr3(a, b, c, haystack).map(|at| at..at + 1),
            Self::One(finder) => finder
                .find(haystack)
                .map(|at| at..at + finder.needle().len()),
            Self::Packed(searcher) => searcher.find(haystack).map(|found| found.range()),
            Self::Automaton(automaton) => automaton
                .find(Input::new(haystack))
                .map(|found| found.range()),
        }?;
        Some(from + found.start..from + found.end)
    }

    /// In cycles a byte, when it finds nothing.
    pub(super) fn least_cost(&self) -> f32 {
        match self {
            Self::Bytes(_) | Self::One(_) => 0.15,
            Self::Packed(_) => 0.5,
            Self::Automaton(_) => 8.0,
        }
    }

    /// The bytes that the lazy DFA reads in the time that a call takes to start.
    #[inline]
    pub(super) fn call_cost(&self) -> usize {
        match self {
            Self::Bytes(_) | Self::Automaton(_) => 4,
            Self::One(_) => 10,
            Self::Packed(_) => 24,
        }
    }
}
