//! The plain strings of a list, coded, each distinct one once.

use alloc::{borrow::Cow, string::String, vec, vec::Vec};

use super::codes::{Coder, PADDING, Run};
use crate::Options;
use crate::util::options::Flags;

/// The string that `pattern` stands for, if it has no operator, class or assertion.
pub(crate) fn plain_string<'p>(pattern: &'p str, options: &Options) -> Option<Cow<'p, str>> {
    let is_special = |symbol| {
        matches!(
            symbol,
            '\\' | '.' | '+' | '*' | '?' | '(' | ')' | '|' | '[' | '{' | '^' | '$'
        )
    };
    if options.literal {
        return Some(pattern.into());
    } else if options.flags.has(Flags::IGNORE_WHITESPACE) {
        return None;
    } else if !pattern.bytes().any(|byte| is_special(byte.into())) {
        return Some(pattern.into());
    }
    let is_quotable = |symbol: &char| symbol.is_ascii_punctuation() && !matches!(symbol, '<' | '>');
    let (mut string, mut symbols) = (String::new(), pattern.chars());
    while let Some(symbol) = symbols.next() {
        string.push(match symbol {
            '\\' => symbols.next().filter(is_quotable)?,
            _ if is_special(symbol) => return None,
            _ => symbol,
        });
    }
    Some(string.into())
}

/// An entry goes by the index of the first pattern that spells it.
pub(super) struct Entries {
    codes: Vec<u8>,
    /// Where the codes of each pattern start, and where the last end.
    bounds: Vec<u32>,
    /// For each pattern, another that spells the same entry, or 0.
    twins: Vec<u32>,
    pub(super) distinct: Vec<u32>,
    pub(super) shortest: usize,
    pub(super) longest: usize,
}

impl Entries {
    /// `strings` has `None` for each pattern that is not plain.
    pub(super) fn new(strings: &[Option<Cow<'_, str>>], coder: &mut Coder) -> Self {
        let bytes: usize = strings.iter().flatten().map(|string| string.len()).sum();
        let mut codes = Vec::with_capacity(bytes + 2 * PADDING);
        let mut bounds = Vec::with_capacity(strings.len() + 1);
        codes.resize(PADDING, 0);
        bounds.push(PADDING as u32);
        for string in strings {
            coder.push_entry(string.as_deref().unwrap_or_default(), &mut codes);
            bounds.push(codes.len() as u32);
        }
        codes.resize(codes.len() + PADDING, 0);
        let mut entries = Self {
            codes,
            bounds,
            twins: vec![0; strings.len()],
            distinct: Vec::with_capacity(strings.len()),
            shortest: usize::MAX,
            longest: 0,
        };
        entries.find_twins(strings, coder.is_lossy());
        entries
    }

    fn find_twins(&mut self, strings: &[Option<Cow<'_, str>>], is_lossy: bool) {
        /// How many slots are fetched ahead of the one in use.
        const AHEAD: usize = 16;
        const VACANT: (u32, u32) = (0, u32::MAX);
        let mut slots = vec![VACANT; (strings.len() * 3 / 2 + 2).next_power_of_two()];
        let (shift, mask) = (64 - slots.len().ilog2(), slots.len() - 1);
        let hash = |index: usize| match &strings[index] {
            Some(string) if is_lossy => Run::new(string.as_bytes(), 0..string.len()).hash(0),
            _ => self.get(index as u32).hash(0),
        };
        let hashes: Vec<u64> = (0..strings.len()).map(hash).collect();
        for (index, &hash) in hashes.iter().enumerate() {
            if let Some(later) = hashes.get(index + AHEAD) {
                prefetch_index::prefetch_index(&slots, (later >> shift) as usize);
            }
            if strings[index].is_none() {
                continue;
            }
            let entry = self.get(index as u32).as_slice();
            let is_twin = |(tag, first): (u32, u32)| {
                tag == hash as u32
                    && self.get(first).as_slice() == entry
                    && (!is_lossy || strings[first as usize] == strings[index])
            };
            let mut at = (hash >> shift) as usize;
            while slots[at] != VACANT && !is_twin(slots[at]) {
                at = (at + 1) & mask;
            }
            if slots[at] == VACANT {
                slots[at] = (hash as u32, index as u32);
                let len = entry.len();
                (self.shortest, self.longest) = (self.shortest.min(len), self.longest.max(len));
                self.distinct.push(index as u32);
            } else {
                let first = slots[at].1 as usize;
                self.twins[index] = core::mem::replace(&mut self.twins[first], index as u32);
            }
        }
    }

    #[inline]
    pub(super) fn get(&self, entry: u32) -> Run<'_> {
        let bounds = &self.bounds[entry as usize..][..2];
        Run::new(&self.codes, bounds[0] as usize..bounds[1] as usize)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, Run<'_>)> + Clone {
        self.distinct.iter().map(|&entry| (entry, self.get(entry)))
    }

    /// The patterns that spell `entry`, in no order.
    pub(super) fn patterns(&self, entry: u32) -> impl Iterator<Item = usize> {
        let twin = |&index: &usize| Some(self.twins[index] as usize).filter(|&twin| twin > 0);
        core::iter::successors(Some(entry as usize), twin)
    }

    /// How often the entries have each code.
    pub(super) fn frequencies(&self) -> [usize; 256] {
        let mut counts = [0; 256];
        for &code in &self.codes[PADDING..self.codes.len() - PADDING] {
            counts[usize::from(code)] += 1;
        }
        counts
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.codes.len() + 4 * (self.bounds.len() + self.twins.len() + self.distinct.len())
    }
}
