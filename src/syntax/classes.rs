//! Classes as sorted ranges, one after another in lent words.

use crate::sort::sort;
use crate::text::Alphabet;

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
    pub(crate) fn at(words: &'m [u64], class: ClassId) -> Self {
        let header = class as usize;
        Self(&words[header + 1..][..words[header] as usize])
    }

    /// Inclusive, ascending and apart.
    pub(crate) fn ranges(self) -> impl Iterator<Item = (u32, u32)> + Clone + use<'m> {
        self.0.iter().map(|&range| unpack(range))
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
    singles: [u32; 4],
    /// Symbols at which a longer range starts, or just before which one ends.
    edges: [u32; 4],
}

impl AsciiCuts {
    pub(crate) fn note(&mut self, first: u32, last: u32) {
        let mark = |set: &mut [u32; 4], symbol: u32| {
            if let Some(word) = set.get_mut(symbol as usize / 32) {
                *word |= 1 << (symbol % 32);
            }
        };
        if first == last {
            mark(&mut self.singles, first);
        } else {
            mark(&mut self.edges, first);
            mark(&mut self.edges, last.saturating_add(1));
        }
    }

    /// Numbers the groups of symbols that behave alike from 1, tells `assign` the
    /// group of each symbol in turn, and returns the number of groups.
    pub(crate) fn groups(&self, assign: &mut dyn FnMut(usize, u8)) -> usize {
        let (mut count, mut run) = (0, 0);
        for symbol in 0..128 {
            let has = |set: &[u32; 4]| set[symbol / 32] >> (symbol % 32) & 1 == 1;
            if has(&self.edges) {
                run = 0;
            }
            if has(&self.singles) {
                count += 1;
                assign(symbol, count);
                continue;
            }
            if run == 0 {
                count += 1;
                run = count;
            }
            assign(symbol, run);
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
}

impl<'m> ClassStore<'m> {
    pub(crate) fn new(words: &'m mut [u64], alphabet: Alphabet) -> Self {
        Self {
            words,
            len: 0,
            peak: 0,
            alphabet,
            ascii: AsciiCuts::default(),
            past_ascii: false,
        }
    }

    /// The position of the next range.
    pub(crate) fn end(&self) -> usize {
        self.len
    }

    pub(crate) fn open(&mut self) -> ClassId {
        self.past_ascii = false;
        self.push_word(0);
        (self.len - 1) as ClassId
    }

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
        self.words[class as usize] = (self.len - first_range) as u64;
        let only_surrogates =
            |(first, last)| self.alphabet == Alphabet::Chars && first >= 0xD800 && last < 0xE000;
        (!Class::at(self.words, class).ranges().all(only_surrogates)).then_some(class)
    }

    /// Gives back the room of the last class.
    #[cfg(feature = "unicode")]
    pub(crate) fn discard(&mut self, class: ClassId) {
        self.len = class as usize;
    }

    /// Sorts the ranges, and merges those that touch.
    pub(crate) fn normalize(&mut self, from: usize) {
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
        self.normalize(from);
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

    fn push_word(&mut self, word: u64) {
        if let Some(slot) = self.words.get_mut(self.len) {
            *slot = word;
        }
        self.len += 1;
        self.peak = self.peak.max(self.len);
    }
}
