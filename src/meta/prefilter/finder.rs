//! The fastest searcher for a set of literals.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use aho_corasick::{AhoCorasick, AhoCorasickKind, Input, MatchKind, packed};
use memchr::memmem;

/// The most literals that the vector searcher takes.
pub(super) const MOST_PACKED: usize = 64;

/// Longer lists get an automaton that is smaller, and a few times slower.
const MOST_TABLE_BYTES: usize = 32 << 20;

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
            // A state for each byte of a literal, at the most, and a column for each value.
            let mut is_used = [false; 256];
            literals
                .iter()
                .flatten()
                .for_each(|&byte| is_used[usize::from(byte)] = true);
            let columns =
                (is_used.iter().filter(|&&is_used| is_used).count() + 4).next_power_of_two();
            let fits =
                4 * columns * literals.iter().map(Vec::len).sum::<usize>() <= MOST_TABLE_BYTES;
            let automaton = AhoCorasick::builder()
                .kind(fits.then_some(AhoCorasickKind::DFA))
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

    /// For each byte, when it finds nothing, on the scale of the vector scans' prices.
    pub(super) fn least_cost(&self) -> f32 {
        match self {
            Self::Bytes(_) | Self::One(_) => 0.05,
            Self::Packed(_) => 0.15,
            Self::Automaton(_) => 3.0,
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
