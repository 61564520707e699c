//! An index over a long list of plain strings, which stands in for the automaton of their union.
//!
//! It finds *hits*: a span, an entry, and the edits between them. Each entry is cut into d + 1
//! pieces, of which a match holds one intact (the pigeonhole filter). More exactly, take a
//! cheapest alignment, and the first j such that pieces 0 to j hold at most j edits: piece j is
//! intact, and has exactly j edits before it and at most d − j after. So the lowest cost over the
//! pieces found is the true one, and each side is aligned with only its share of the edits.
//!
//! | a match is | with no edits | with edits |
//! |---|---|---|
//! | anywhere | [`pieces`] | [`pieces`], or [`lanes`] when they are too short to be rare |
//! | a whole word | [`pieces`] | [`spans`] |
//! | the whole text | [`spans`] | [`spans`] |
//!
//! The index knows only Levenshtein's edits. Where other rules apply, a hit's cost is a lower
//! bound, and a [`Judge`] asks the entry's own pattern. [`scan`] answers passes from the hits, so
//! that the rules for choosing among matches are those of any other pattern.

mod codes;
mod cuts;
mod diagonals;
mod entries;
mod lanes;
mod pieces;
mod probe;
pub(crate) mod scan;
mod sieve;
mod spans;
pub(crate) mod stream;
mod table;
pub(crate) mod ties;
mod words;

use alloc::{borrow::Cow, boxed::Box};
use core::ops::Range;

use crate::Options;
use crate::program::Header;
use crate::search::Span;
use crate::util::look::Looks;
use crate::util::options::Flags;
use crate::util::text::{Alphabet, Text};
use codes::{Buffers, Coder, Run, Window};
use cuts::Cuts;
use diagonals::Diagonals;
use entries::Entries;
pub(crate) use entries::plain_string;
use lanes::Lanes;
use pieces::{Pieces, Place};
use probe::Probe;
use spans::{Spans, Wholes};
use words::Words;

/// The most edits that an index is built for.
pub(crate) const MOST_EDITS: usize = 62;
/// The starts in the first window of a search, which may need no more, and in the largest.
const WINDOW: Range<usize> = 64..1 << 14;

/// A span that matches an entry.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) struct Hit {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) cost: usize,
    /// The index of the first pattern that spells it.
    pub(crate) entry: u32,
}

impl Hit {
    fn span(&self) -> Span {
        let Self {
            start, end, cost, ..
        } = *self;
        Span { start, end, cost }
    }
}

/// Which further hits a search is to report.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Wanted {
    All,
    /// For each span, those of its lowest cost.
    Cheapest,
    /// Those that start where this one does. Only a list with no edits finds them in that order.
    SameStart,
    Nothing,
}

/// Asks an entry's own pattern what a span costs.
pub(crate) trait Judge {
    fn cost(&mut self, entry: usize, text: Text<'_>, span: Range<usize>) -> Option<usize>;
    /// The insertions and deletions in a match.
    fn gaps(&mut self, entry: usize, text: Text<'_>, span: Span) -> usize;
}

/// What a match must cover.
#[derive(Clone, Copy)]
enum Extent {
    Any,
    Word(Words),
    Text,
}

enum Index {
    Exact(Pieces<()>),
    Pieces(Pieces<Place>),
    Lanes(Box<Lanes>),
    Wholes(Wholes),
    Spans(Box<Spans>),
}

pub(crate) struct List {
    coder: Coder,
    entries: Entries,
    index: Index,
    extent: Extent,
    alphabet: Alphabet,
    /// The most Levenshtein edits in a match.
    edits: usize,
    /// Whether those edits are all that the patterns' rules say.
    is_levenshtein: bool,
}

/// What one search at a time may write.
#[derive(Default)]
pub(crate) struct Scratch {
    buffers: Buffers,
    diagonals: Diagonals,
}

impl List {
    /// What `string` adds to the size of a list, which bounds the index's memory in proportion.
    pub(crate) fn size_of(string: &str, edits: usize) -> usize {
        string.len() + 4 * (edits + 1)
    }

    /// `strings` has `None` for each pattern that is not plain. At least one is, and their
    /// sizes add up to less than 2³².
    pub(crate) fn new(
        strings: &[Option<Cow<'_, str>>],
        options: &Options,
        alphabet: Alphabet,
        edits: usize,
        is_levenshtein: bool,
    ) -> Self {
        let has_characters = alphabet == Alphabet::Chars;
        let unicode =
            cfg!(feature = "unicode") && has_characters && options.flags.has(Flags::UNICODE);
        let ignores_case = options.flags.has(Flags::CASE_INSENSITIVE);
        let extent = match options {
            Options {
                whole_text: true, ..
            } => Extent::Text,
            Options {
                whole_word: true, ..
            } => Extent::Word(Words { unicode }),
            _ => Extent::Any,
        };
        // UTF-8 can be matched as bytes, but for an entry that bad bytes match too, and for an
        // empty one, which would be found inside characters.
        let needs_decoding = |string: &Cow<'_, str>| {
            string.is_empty() && !options.whole_text
                || !string.is_ascii() && string.contains(char::REPLACEMENT_CHARACTER)
        };
        let mut plain = strings.iter().flatten();
        let by_character =
            has_characters && (edits > 0 || ignores_case || plain.clone().any(needs_decoding));
        let mut coder = Coder::new(by_character, ignores_case, unicode);
        let entries = Entries::new(strings, &mut coder);
        let index = match (extent, edits) {
            (Extent::Text, 0) => Index::Wholes(Wholes::new(&entries)),
            (_, 0) => Index::Exact(Pieces::exact(&entries)),
            (Extent::Any, _) => {
                let cuts = Cuts::new(&entries, edits);
                match Lanes::if_faster(&entries, &cuts, edits, options.sweep) {
                    Some(lanes) => Index::Lanes(Box::new(lanes)),
                    None => Index::Pieces(Pieces::new(&entries, &cuts)),
                }
            }
            _ => {
                let most_breaks = match extent {
                    Extent::Word(words) => plain
                        .by_ref()
                        .map(|string| words.breaks(string, has_characters))
                        .max(),
                    _ => None,
                };
                let spans = Spans::new(
                    &entries,
                    Cuts::new(&entries, edits),
                    most_breaks.unwrap_or(0),
                );
                Index::Spans(Box::new(spans))
            }
        };
        Self {
            coder,
            entries,
            index,
            extent,
            alphabet,
            edits,
            is_levenshtein,
        }
    }

    /// All that searches ask of a compiled pattern's header.
    pub(crate) fn header(&self) -> Header {
        let mut header = Header::blank(self.alphabet);
        header.anchored = [matches!(self.extent, Extent::Text); 2];
        header.looks = match self.extent {
            Extent::Any => Looks::NONE,
            Extent::Word(words) => words.looks(),
            Extent::Text => Looks(Looks::START.0 | Looks::END.0),
        };
        if self.is_levenshtein {
            // An exact list may have counted bytes, up to four to a character.
            let is_in_bytes = self.alphabet == Alphabet::Chars && !self.coder.is_by_character();
            header.shortest = self
                .entries
                .shortest
                .div_ceil(if is_in_bytes { 4 } else { 1 }) as u32;
        } else {
            // Lengths say nothing of these costs, and an assertion keeps them from cutting the budget.
            header.looks.0 |= Looks::NEVER.0;
        }
        header
    }

    /// The patterns that spell `entry`, in no order.
    pub(crate) fn patterns(&self, entry: u32) -> impl Iterator<Item = usize> {
        self.entries.patterns(entry)
    }

    pub(crate) fn memory_usage(&self) -> usize {
        let index = match &self.index {
            Index::Exact(pieces) => pieces.memory_usage(),
            Index::Pieces(pieces) => pieces.memory_usage(),
            Index::Lanes(lanes) => lanes.memory_usage(),
            Index::Wholes(wholes) => wholes.0.memory_usage(),
            Index::Spans(spans) => spans.memory_usage(),
        };
        self.entries.memory_usage() + index
    }

    /// Whether a hit of so many edits still has to be put to its entry's own pattern.
    fn is_bound(&self, edits: usize) -> bool {
        self.coder.is_lossy() || edits > 0 && !self.is_levenshtein
    }

    /// The most codes in a match, which has no more symbols than that.
    fn reach(&self) -> usize {
        self.entries.longest + self.edits
    }

    /// The most bytes in a match.
    fn most_bytes(&self) -> usize {
        self.reach()
            .saturating_mul(if self.coder.is_by_character() { 4 } else { 1 })
    }

    /// Reports the hits that start in `starts`, which begins at a symbol, and end by `to`. One
    /// may come twice, and also at more than its lowest cost.
    #[inline]
    fn search(
        &self,
        (scratch, judge): (&mut Scratch, &mut dyn Judge),
        text: Text<'_>,
        starts: Range<usize>,
        to: usize,
        mut sink: impl FnMut(Hit) -> Wanted,
    ) {
        let bytes = text.bytes().expect("tokens are not indexed");
        let mut starts = starts.start..starts.end.min(to + 1);
        if matches!(self.extent, Extent::Text) {
            if !starts.contains(&0) || to < bytes.len() || to > self.most_bytes() {
                return;
            }
            starts = 0..1;
        }
        let mut settle = |mut hit: Hit, is_bound| {
            if is_bound {
                match judge.cost(hit.entry as usize, text, hit.start..hit.end) {
                    Some(cost) => hit.cost = cost,
                    None => return Wanted::All,
                }
            }
            sink(hit)
        };
        // Neighbouring windows overlap by the reach, so none is shorter than twice that.
        let mut stride = WINDOW.start * (1 + 3 * self.edits.min(1)) + self.reach();
        while !starts.is_empty() {
            let window = if self.edits == 0 && self.coder.is_identity() {
                Window::in_place(bytes, core::mem::take(&mut starts), to)
            } else {
                let first = starts.start;
                starts.start = text.align(first + stride).min(starts.end);
                stride = (2 * stride).min(WINDOW.end + self.reach());
                (self.coder).window(
                    bytes,
                    first..starts.start,
                    self.reach(),
                    to,
                    &mut scratch.buffers,
                )
            };
            let mut probe = Probe {
                list: self,
                text,
                window,
                diagonals: &mut scratch.diagonals,
                sink: &mut settle,
                wanted: Wanted::All,
            };
            self.search_window(&mut probe, to);
            if probe.wanted > Wanted::Cheapest {
                return;
            }
        }
    }

    fn search_window(&self, probe: &mut Probe<'_>, to: usize) {
        let whole: Run<'_> = probe.window.run;
        match (&self.index, self.extent) {
            (Index::Exact(pieces), _) => pieces.search(probe),
            (Index::Pieces(pieces), _) => pieces.search(probe),
            (Index::Lanes(lanes), _) => lanes.search(probe),
            (Index::Spans(spans), Extent::Word(words)) => spans.search_words(probe, words),
            _ if probe.window.offset(whole.end) < to => {}
            (Index::Spans(spans), _) => spans.search(probe, whole, [false; 2]),
            (Index::Wholes(wholes), _) => {
                for entry in wholes.get(&self.entries, whole) {
                    probe.report(entry, whole, 0);
                }
            }
        }
    }
}
