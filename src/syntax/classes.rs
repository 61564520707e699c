//! Classes as sorted ranges, one after another in lent words.

use crate::util::sort::sort;
use crate::util::target::SMALL;
use crate::util::text::Alphabet;

/// Where a class starts: a word with its length, then a word for each range.
pub(crate) type ClassId = u32;

/// A class with at most this many members past ASCII has an Eq entry for each.
pub(crate) const FEW_MEMBERS: u32 = 4;

fn pack(first: u32, last: u32) -> u64 {
    u64::from(first) << 32 | u64::from(last)
}

fn unpack(range: u64) -> (u32, u32) {
    ((range >> 32) as u32, range as u32)
}

/// A finished class.
#[derive(Clone, Copy)]
pub(crate) struct Class<'m>(&'m [u64]);

impl<'m> Class<'m> {
    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    pub(crate) fn at(words: &'m [u64], class: ClassId) -> Self {
        let header = class as usize;
        Self(&words[header + 1..][..words[header] as usize])
    }

    /// Inclusive, ascending and apart.
    pub(crate) fn ranges(self) -> impl Iterator<Item = (u32, u32)> + Clone + use<'m> {
        self.0.iter().map(|&range| unpack(range))
    }

    /// The highest range.
    pub(crate) fn last(self) -> Option<(u32, u32)> {
        self.0.last().map(|&range| unpack(range))
    }

    pub(crate) fn contains(self, symbol: u32) -> bool {
        let after = self.0.partition_point(|&range| unpack(range).0 <= symbol);
        after > 0 && symbol <= unpack(self.0[after - 1]).1
    }
}

/// Which ASCII symbols a pattern might tell apart. It is known before any class
/// is stored, so it sizes the Eq rows.
#[derive(Clone, Copy, Default)]
pub(crate) struct AsciiCuts {
    /// Symbols that are named alone.
    singles: AsciiSet,
    /// Symbols that are in a longer range.
    ranged: AsciiSet,
    /// Symbols at which such a range starts, or just before which one ends.
    edges: AsciiSet,
}

#[derive(Clone, Copy, Default)]
struct AsciiSet([u32; 4]);

impl AsciiSet {
    #[cfg_attr(small_target, inline(never))]
    fn insert(&mut self, symbol: u32) {
        if let Some(word) = self.0.get_mut(symbol as usize / 32) {
            *word |= 1 << (symbol % 32);
        }
    }

    fn has(&self, symbol: usize) -> bool {
        self.0[symbol / 32] >> (symbol % 32) & 1 == 1
    }
}

impl AsciiCuts {
    pub(crate) fn note(&mut self, first: u32, last: u32) {
        if first == last {
            return self.singles.insert(first);
        }
        let end = last.min(0x7F) + 1;
        self.edges.insert(first);
        self.edges.insert(end);
        (first..end).for_each(|symbol| self.ranged.insert(symbol));
    }

    /// Numbers the groups of symbols that behave alike, writes the group of each symbol
    /// that `groups` has room for, and returns the last number. Group 0 is the symbols
    /// past ASCII; unless the pattern `names_others`, it takes all that are not named.
    #[inline(never)]
    pub(crate) fn groups(&self, names_others: bool, groups: &mut [u8]) -> usize {
        let (mut count, mut run) = (0, None);
        let mut unnamed = (!names_others).then_some(0);
        for symbol in 0..128 {
            if self.edges.has(symbol) {
                run = None;
            }
            let group = if self.singles.has(symbol) {
                &mut None
            } else if self.ranged.has(symbol) {
                &mut run
            } else {
                &mut unnamed
            };
            let group = *group.get_or_insert_with(|| {
                count += 1;
                count
            });
            if let Some(slot) = groups.get_mut(symbol) {
                *slot = group;
            }
        }
        count.into()
    }
}

/// Builds classes. The operations work on the ranges from a given position to
/// the end. With no memory they only count, never fewer than they would store.
pub(crate) struct ClassStore<'m> {
    words: &'m mut [u64],
    len: usize,
    pub(crate) peak: usize,
    pub(crate) alphabet: Alphabet,
    pub(crate) ascii: AsciiCuts,
    /// Whether the open class names a symbol past ASCII.
    past_ascii: bool,
    /// See [`Self::charge`]. Firmware keeps no count: its buffer bounds the work.
    work: [usize; COUNTS_WORK as usize],
}

const COUNTS_WORK: bool = !SMALL || cfg!(feature = "unicode");

impl<'m> ClassStore<'m> {
    pub(crate) fn new(words: &'m mut [u64], alphabet: Alphabet) -> Self {
        Self {
            words,
            len: 0,
            peak: 0,
            alphabet,
            ascii: AsciiCuts::default(),
            past_ascii: false,
            work: [0; COUNTS_WORK as usize],
        }
    }

    /// The position of the next range.
    pub(crate) fn end(&self) -> usize {
        self.len
    }

    #[inline(never)]
    pub(crate) fn open(&mut self) -> ClassId {
        self.past_ascii = false;
        self.push_word(0);
        (self.len - 1) as ClassId
    }

    #[inline(never)]
    pub(crate) fn push(&mut self, first: u32, last: u32) {
        self.ascii.note(first, last);
        self.past_ascii |= last >= 0x80;
        self.push_word(pack(first, last));
    }

    /// A class that names only ASCII holds either every other symbol or none,
    /// and needs no entry.
    pub(crate) fn entries_needed(&self) -> u32 {
        if self.past_ascii { FEW_MEMBERS } else { 0 }
    }

    /// Finishes a class, and returns it unless it has no member.
    pub(crate) fn close(&mut self, class: ClassId) -> Option<ClassId> {
        if self.words.is_empty() {
            return Some(class);
        }
        let first_range = class as usize + 1;
        self.normalize(first_range);
        let (header, ranges) = self.words[class as usize..self.len].split_first_mut()?;
        *header = ranges.len() as u64;
        let (lowest, highest) = (unpack(*ranges.first()?).0, unpack(*ranges.last()?).1);
        let only_surrogates =
            self.alphabet == Alphabet::Chars && lowest >= 0xD800 && highest < 0xE000;
        (!only_surrogates).then_some(class)
    }

    /// Counts work that leaves no range behind, in ranges merged or characters folded.
    pub(crate) fn charge(&mut self, work: usize) {
        if let Some(total) = self.work.first_mut() {
            *total = total.saturating_add(work);
        }
    }

    /// Whether the classes took more room than `ranges`, or more work than that many may take.
    pub(crate) fn exceeds(&self, ranges: usize) -> bool {
        self.peak > ranges || self.work.iter().any(|&work| work / 8 > ranges.max(1 << 20))
    }

    /// Sorts the ranges, and merges those that touch.
    fn normalize(&mut self, from: usize) {
        self.combine(from, false);
    }

    /// Keeps the symbols that are in just one of two normalized sets.
    pub(crate) fn keep_unshared(&mut self, from: usize) {
        self.combine(from, true);
    }

    fn combine(&mut self, from: usize, drop_shared: bool) {
        let Some(ranges) = self.words.get_mut(from..self.len) else {
            return;
        };
        sort(ranges);
        let mut kept = 0usize;
        for index in 0..ranges.len() {
            let (mut first, mut last) = unpack(ranges[index]);
            if let Some(top) = kept.checked_sub(1) {
                let (top_first, top_last) = unpack(ranges[top]);
                if drop_shared && first <= top_last {
                    kept = top;
                    if top_first < first {
                        ranges[top] = pack(top_first, first - 1);
                        kept += 1;
                    }
                    if last == top_last {
                        continue;
                    }
                    (first, last) = (last.min(top_last) + 1, last.max(top_last));
                } else if !drop_shared && first <= top_last.saturating_add(1) {
                    kept = top;
                    (first, last) = (top_first, last.max(top_last));
                }
            }
            ranges[kept] = pack(first, last);
            kept += 1;
        }
        self.len = from + kept;
    }

    pub(crate) fn negate(&mut self, from: usize) {
        self.normalize_as(from, true);
    }

    /// Normalizes the ranges, and takes their complement if they are `negated`.
    #[inline(never)]
    pub(crate) fn normalize_as(&mut self, from: usize, negated: bool) {
        self.charge(self.len - from);
        self.normalize(from);
        if !negated {
            return;
        }
        let mut gap_start = Some(0);
        if !self.words.is_empty() {
            for index in from..core::mem::replace(&mut self.len, from) {
                let (first, last) = unpack(self.words[index]);
                if let Some(start) = gap_start.filter(|&start| start < first) {
                    self.push_word(pack(start, first - 1));
                }
                gap_start = last.checked_add(1);
            }
        }
        let last_symbol = self.alphabet.last_symbol();
        if let Some(start) = gap_start.filter(|&start| start <= last_symbol) {
            self.push_word(pack(start, last_symbol));
        }
    }

    #[inline(never)]
    fn push_word(&mut self, word: u64) {
        if let Some(slot) = self.words.get_mut(self.len) {
            *slot = word;
        }
        self.len += 1;
        self.peak = self.peak.max(self.len);
    }
}
