//! The index for matches whose two ends are known: whole texts, and whole words.
//!
//! A span can match only entries of nearly its length, and each of their pieces only at a few
//! shifts (as in Li, Deng, Wang and Feng's Pass-Join), so those are looked up directly.

use alloc::vec::Vec;

use super::Wanted;
use super::codes::Run;
use super::cuts::Cuts;
use super::entries::Entries;
use super::probe::Probe;
use super::table::{Posting, Table};
use super::words::Words;
use crate::search::lines::Line;

/// Whole texts with no edits.
pub(super) struct Wholes(pub(super) Table<()>);

impl Wholes {
    pub(super) fn new(entries: &Entries) -> Self {
        let posting = |(entry, codes): (u32, Run<'_>)| (codes.hash(0), entry, ());
        Self(Table::new(&entries.iter().map(posting).collect::<Vec<_>>()))
    }

    #[inline]
    pub(super) fn get(&self, entries: &Entries, span: Run<'_>) -> impl Iterator<Item = u32> {
        let candidates = self.0.get(span.hash(0)).map(|posting| posting.entry);
        candidates.filter(move |&entry| entries.get(entry).equals(span))
    }

    /// The first line from `from` on that is an entry, in a text that is its own code.
    pub(super) fn matching_line(
        &self,
        entries: &Entries,
        buffer: &[u8],
        mut from: usize,
    ) -> Option<Line> {
        while from < buffer.len() {
            let line = Line::at(buffer, from, from);
            let span = Run::new(buffer, line.text.clone());
            if (entries.shortest..=entries.longest).contains(&span.len())
                && self.get(entries, span).next().is_some()
            {
                return Some(line);
            }
            from = line.next;
        }
        None
    }
}

pub(super) struct Spans {
    cuts: Cuts,
    bags: Bags,
    /// The detail is the entry's bag.
    table: Table<u64>,
    /// The most non-word symbols in any entry.
    most_breaks: usize,
    /// Whether any entry starts with each code, and whether any ends with it.
    edges: [[bool; 256]; 2],
}

impl Spans {
    pub(super) fn new(entries: &Entries, cuts: Cuts, most_breaks: usize) -> Self {
        let (bags, mut postings, mut edges) = (Bags::new(entries), Vec::new(), [[false; 256]; 2]);
        for (entry, codes) in entries.iter() {
            let (bag, _) = bags.of(codes);
            for (number, piece) in cuts.of(codes.len()).enumerate() {
                postings.push((
                    codes.part(piece).hash(seed(codes.len(), number)),
                    entry,
                    bag,
                ));
            }
            if let [first, .., last] | [first @ last] = codes.as_slice() {
                (edges[0][usize::from(*first)], edges[1][usize::from(*last)]) = (true, true);
            }
        }
        Self {
            cuts,
            bags,
            table: Table::new(&postings),
            most_breaks,
            edges,
        }
    }

    /// Looks up each span that has no word symbol before it or after it.
    pub(super) fn search_words(&self, probe: &mut Probe<'_>, words: Words) {
        let (list, text, window) = (probe.list, probe.text, probe.window.run);
        let is_word = |probe: &Probe<'_>, at| words.is_after(text, probe.window.offset(at));
        let is_edge = |side: usize, at: usize| self.edges[side][usize::from(window.codes[at])];
        let mut follows_word = words.is_before(text, probe.window.offset(window.start));
        for start in window.start..probe.window.starts_end {
            let starts_word = is_word(probe, start);
            if core::mem::replace(&mut follows_word, starts_word) {
                continue;
            }
            if !starts_word && list.entries.shortest == 0 {
                self.search(probe, probe.between(start, start), [true; 2]);
            }
            if !starts_word && !is_edge(0, start) {
                continue;
            }
            let (mut breaks, mut goes_on) = (0, starts_word);
            for end in start + 1..=window.end.min(start + list.reach()) {
                let ends_word = core::mem::replace(&mut goes_on, is_word(probe, end));
                breaks += usize::from(!ends_word);
                if breaks > self.most_breaks + list.edits {
                    break;
                } else if !goes_on && (ends_word || is_edge(1, end - 1)) {
                    self.search(probe, probe.between(start, end), [!starts_word, !ends_word]);
                }
            }
            if probe.is_over() {
                return;
            }
        }
    }

    /// A whole word has no edit at an edge that is not a word symbol: `is_fixed` tells which are.
    pub(super) fn search(&self, probe: &mut Probe<'_>, span: Run<'_>, is_fixed: [bool; 2]) {
        let (entries, mut edits) = (&probe.list.entries, probe.list.edits);
        if span.len() + edits < entries.shortest || span.len() > entries.longest + edits {
            return;
        }
        let (bag, foreign) = self.bags.of(span);
        // The nearest lengths come first, so that a cheap hit may lower the edits for the rest.
        let mut step = 0usize;
        while step.div_ceil(2) <= edits && foreign <= edits {
            let excess = if step.is_multiple_of(2) {
                step as isize / 2
            } else {
                -(step as isize + 1) / 2
            };
            step += 1;
            // A symbol that no entry has takes an edit, which is no deletion.
            let len = span.len().checked_add_signed(excess);
            let Some(len) = len.filter(|_| excess + foreign as isize <= edits as isize) else {
                continue;
            };
            for (number, piece) in self.cuts.of(len).enumerate() {
                // `number` edits shift it from the start, and the others from the end.
                let (before, after) = (number as isize, edits as isize - number as isize);
                let (from_start, from_end) = (piece.start as isize, piece.start as isize - excess);
                let room = span.len() as isize - piece.len() as isize;
                let first = (from_start - before).max(from_end - after).max(0);
                let last = (from_start + before).min(from_end + after).min(room);
                for start in (first..last + 1).map(|start| start as usize) {
                    let hash = span
                        .part(start..start + piece.len())
                        .hash(seed(len, number));
                    let mut postings = self.table.get(hash);
                    while let Some(entry) = Bags::next_near(&mut postings, bag, edits) {
                        let codes = entries.get(entry);
                        let cost = match codes.equals(span) {
                            true => Some(0),
                            false => probe.diagonals.distance(codes, span, edits),
                        };
                        // One that costs less was found by an earlier piece.
                        let is_new = |&cost: &usize| cost >= number;
                        if let Some(cost) = cost
                            .filter(is_new)
                            .filter(|&cost| cost == 0 || keeps_edges(codes, span, is_fixed))
                        {
                            probe.report(entry, span, cost);
                            if probe.is_over() {
                                return;
                            } else if probe.wanted == Wanted::Cheapest && !probe.list.is_bound(cost)
                            {
                                edits = cost;
                            }
                        }
                    }
                }
            }
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.table.memory_usage()
    }
}

/// Equal symbols at an edge are aligned in some cheapest way, so fixing them adds no cost.
fn keeps_edges(entry: Run<'_>, span: Run<'_>, is_fixed: [bool; 2]) -> bool {
    let (entry, span) = (entry.as_slice(), span.as_slice());
    entry.len().min(span.len()) >= usize::from(is_fixed[0]) + usize::from(is_fixed[1])
        && (!is_fixed[0] || entry.first() == span.first())
        && (!is_fixed[1] || entry.last() == span.last())
}

fn seed(entry_len: usize, piece_number: usize) -> u64 {
    (entry_len as u64) << 8 | piece_number as u64
}

/// Sums up a string as 64 bits: one for its first `a`, one for its second, and so on while
/// there are bits. An edit clears at most one and sets at most one (the counting filter).
struct Bags {
    /// The bits of each code, which are neighbours; none for a code that no entry has.
    fields: [u64; 256],
}

impl Bags {
    fn new(entries: &Entries) -> Self {
        let frequencies = entries.frequencies();
        let mut codes: Vec<usize> = (0..256).filter(|&code| frequencies[code] > 0).collect();
        codes.sort_by_key(|&code| core::cmp::Reverse(frequencies[code]));
        // Past 48 codes, the rarer share the fields of the others.
        let mut widths = alloc::vec![1; codes.len().min(48)];
        for _ in widths.len()..64 {
            let crowding = |&field: &usize| frequencies[codes[field]] / widths[field];
            if let Some(field) = (0..widths.len()).max_by_key(crowding) {
                widths[field] += 1;
            }
        }
        let (mut fields, mut used) = ([0; 256], 0);
        for (rank, &code) in codes.iter().enumerate() {
            fields[code] = match widths.get(rank) {
                Some(&width) => {
                    used += width;
                    u64::MAX >> (64 - width) << (used - width)
                }
                None => fields[codes[widths.len() - 1 - rank % widths.len()]],
            };
        }
        Self { fields }
    }

    /// Also counts the symbols that no entry has.
    #[inline]
    fn of(&self, string: Run<'_>) -> (u64, usize) {
        string
            .as_slice()
            .iter()
            .fold((0, 0), |(bag, foreign), &code| {
                let field = self.fields[usize::from(code)];
                let free = field & !bag;
                (
                    bag | free & free.wrapping_neg(),
                    foreign + usize::from(field == 0),
                )
            })
    }

    /// The next entry whose bag is within `edits` of `bag`.
    #[inline]
    fn next_near<'p>(
        postings: &mut impl Iterator<Item = &'p Posting<u64>>,
        bag: u64,
        edits: usize,
    ) -> Option<u32> {
        #[inline(always)]
        fn are_near(a: u64, b: u64, edits: usize) -> bool {
            let (mut lost, mut gained) = (a & !b, b & !a);
            for _ in 0..edits {
                lost &= lost.wrapping_sub(1);
                gained &= gained.wrapping_sub(1);
            }
            lost | gained == 0
        }
        // The usual counts are constants, which unrolls the test.
        let near = match edits {
            0 => postings.find(|posting| posting.detail == bag),
            1 => postings.find(|posting| are_near(bag, posting.detail, 1)),
            2 => postings.find(|posting| are_near(bag, posting.detail, 2)),
            _ => postings.find(|posting| are_near(bag, posting.detail, edits)),
        };
        Some(near?.entry)
    }
}
