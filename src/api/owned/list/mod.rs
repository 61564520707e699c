//! A union whose plain strings are in an [index](crate::meta::list), and not in its automaton.
//!
//! The automaton then holds only the *rest*: the patterns that are not plain, often none.

mod approx;
mod scanner;
mod shared;
mod stream;

use alloc::{borrow::Cow, boxed::Box, string::String, sync::Arc, vec::Vec};
use core::ops::Range;

use crate::meta::list::{Judge, List, MOST_EDITS, plain_string};
use crate::owned::ApproxRegex;
use crate::program::Header;
use crate::search::Span;
use crate::util::limits::Limits;
use crate::util::look::Looks;
use crate::util::text::{Alphabet, Text};
use crate::{Edit, EditKind, Edits, Error, Options, Sweep};
pub(super) use approx::Overlaps;
pub(super) use scanner::{Scanner, Workspace};
pub(crate) use stream::ListStream;

/// The fewest plain strings that are indexed. Without edits, the prefilter's vectors take fewer.
const FEWEST_EXACT: usize = 65;
const FEWEST_WITH_EDITS: usize = 8;
/// How much of a list's size counts as one state of [`Options::size_limit`].
const SIZE_OF_A_STATE: usize = 128;

/// Patterns that are worth indexing, sorted into the plain and the rest.
pub(super) struct Split<'p> {
    patterns: &'p [&'p str],
    strings: Vec<Option<Cow<'p, str>>>,
    pub(super) rest: Vec<usize>,
    options: Options,
    alphabet: Alphabet,
    pub(super) edits: Edits,
    /// The Levenshtein edits that `edits` can stand for.
    bound: usize,
}

impl<'p> Split<'p> {
    pub(super) fn new(
        patterns: &'p [&'p str],
        edits: Edits,
        options: &Options,
        alphabet: Alphabet,
    ) -> Option<Self> {
        let bound = match edits.is_plain() {
            true => edits.max_cost(),
            false => Limits::of(&edits).most_unit_edits().try_into().ok()?,
        };
        let fewest = if bound == 0 {
            FEWEST_EXACT
        } else {
            FEWEST_WITH_EDITS
        };
        if patterns.len() < fewest || bound > MOST_EDITS || !options.prefilter {
            return None;
        }
        // A string that may pass the size limit by itself is left to the compiler to refuse.
        let fits = |string: &Cow<'_, str>| string.len() + 3 < options.size_limit;
        let strings: Vec<_> = patterns
            .iter()
            .map(|pattern| plain_string(pattern, options).filter(fits))
            .collect();
        let rest: Vec<_> = (0..strings.len())
            .filter(|&index| strings[index].is_none())
            .collect();
        (patterns.len() - rest.len() >= fewest).then_some(Self {
            patterns,
            strings,
            rest,
            options: *options,
            alphabet,
            edits,
            bound,
        })
    }

    /// The most that a match can cost, which limits on kinds may keep far below `max_cost`.
    pub(super) fn budget(&self) -> usize {
        self.edits.max_cost().min(self.bound * usize::from(u8::MAX))
    }

    /// `rest` is the header of the rest's automaton. With `in_order`, the first entry that
    /// matches at a start wins, rather than the longest.
    pub(super) fn index(self, rest: &Header, in_order: bool) -> Result<Arc<Listed>, Error> {
        let (limit, mut size) = (self.options.size_limit, 0usize);
        for (index, pattern) in self.patterns.iter().enumerate() {
            size = size.saturating_add(List::size_of(pattern, self.bound));
            if size > SIZE_OF_A_STATE * limit {
                return Err(Error::list_too_long(limit, index));
            }
        }
        let is_levenshtein = self.edits.is_plain();
        let list = List::new(
            &self.strings,
            &self.options,
            self.alphabet,
            self.bound,
            is_levenshtein,
        );
        let mut header = list.header();
        if !self.rest.is_empty() {
            header.shortest = header.shortest.min(rest.shortest);
            // It matters only whether there is an assertion; the rest judges its own.
            if rest.looks != Looks::NONE {
                header.looks.0 |= Looks::END.0;
            }
            header.anchored = [0, 1].map(|side| header.anchored[side] && rest.anchored[side]);
        }
        let spelling = Spelling::new(&self);
        let longest = (0..self.strings.len())
            .max_by_key(|&index| self.strings[index].as_ref().map(|string| string.len()));
        if let Some(longest) = longest.filter(|_| !is_levenshtein) {
            // The counters of limited edits take room, and the longest entry needs the most.
            spelling
                .compile(longest, limit)
                .map_err(|error| error.in_pattern(longest))?;
        }
        Ok(Arc::new(Listed {
            list,
            header,
            in_order,
            rest: self.rest.into(),
            spelling: Arc::new(spelling),
        }))
    }
}

pub(super) struct Listed {
    list: List,
    /// What searches ask about the whole union.
    pub(super) header: Header,
    in_order: bool,
    /// The indices of the patterns that are not in the list, in order.
    pub(super) rest: Box<[usize]>,
    spelling: Arc<Spelling>,
}

impl Listed {
    /// All the patterns, one to a line.
    pub(super) fn as_str(&self) -> &str {
        let lines = &self.spelling.lines;
        &lines[..lines.len() - 1]
    }

    pub(super) fn memory_usage(&self) -> usize {
        let Spelling { lines, starts, .. } = &*self.spelling;
        self.list.memory_usage() + lines.len() + size_of_val(&**starts)
    }
}

/// The patterns as they were written, and how to compile any one of them.
struct Spelling {
    lines: String,
    /// Where each pattern starts, and where one more would.
    starts: Vec<u32>,
    options: Options,
    edits: Edits,
}

impl Spelling {
    fn new(split: &Split<'_>) -> Self {
        let len = split.patterns.iter().map(|pattern| pattern.len() + 1).sum();
        let (mut lines, mut starts) = (
            String::with_capacity(len),
            Vec::with_capacity(split.patterns.len() + 1),
        );
        starts.push(0);
        for pattern in split.patterns {
            lines.push_str(pattern);
            lines.push('\n');
            starts.push(lines.len() as u32);
        }
        // An entry's own pattern reads only a few symbols at a time, too few to accelerate.
        let options = split
            .options
            .prefilter(false)
            .memo_bytes(0)
            .sweep(Sweep::Off);
        let options = options.leftmost_first(false).swap_greed(false);
        Self {
            lines,
            starts,
            options: options.utf8(split.alphabet == Alphabet::Chars),
            edits: split.edits,
        }
    }

    fn compile(&self, index: usize, size_limit: usize) -> Result<ApproxRegex<[u8]>, Error> {
        let pattern = &self.lines[self.starts[index] as usize..self.starts[index + 1] as usize - 1];
        let options = self.options.size_limit(size_limit);
        ApproxRegex::with_edits(pattern, self.edits, &options)
    }

    fn entry(&self, index: usize) -> ApproxRegex<[u8]> {
        self.compile(index, usize::MAX)
            .expect("it is a plain string that fits the limit, or is in the rest's automaton")
    }
}

/// Compiles the entries that it is asked about, and keeps the latest.
struct Entries {
    spelling: Arc<Spelling>,
    /// By the low bits of the index; empty until the first question.
    compiled: Vec<Option<Box<Numbered>>>,
}

type Numbered = (usize, ApproxRegex<[u8]>);

impl Entries {
    const MOST_KEPT: usize = 1 << 12;

    fn get(&mut self, entry: usize) -> &ApproxRegex<[u8]> {
        if self.compiled.is_empty() {
            self.compiled
                .resize_with(Self::MOST_KEPT.min(self.spelling.starts.len()), || None);
        }
        let slot = &mut self.compiled[entry % Self::MOST_KEPT];
        slot.take_if(|kept| kept.0 != entry);
        &slot
            .get_or_insert_with(|| Box::new((entry, self.spelling.entry(entry))))
            .1
    }
}

impl Judge for Entries {
    fn cost(&mut self, entry: usize, text: Text<'_>, span: Range<usize>) -> Option<usize> {
        self.get(entry).cost_of(text, span)
    }

    fn gaps(&mut self, entry: usize, text: Text<'_>, span: Span) -> usize {
        let edits = self.get(entry).edits_of(text, span).unwrap_or_default();
        let is_gap = |edit: &&Edit| matches!(edit.kind(), EditKind::Insert | EditKind::Delete);
        edits.iter().filter(is_gap).count()
    }
}
