//! The Eq maps: for a symbol, the states whose incoming edge accepts it.
//!
//! Each group of ASCII symbols that the pattern treats alike has a whole row, and
//! there are at most 128 of those. Row 0 is what all other symbols share; theirs
//! is patched from *entries*, of which each leaf has at most four. So the maps are
//! linear in the pattern, whatever the alphabet.

use super::slot::Slot;
use crate::sort::sort;
use crate::syntax::classes::{Class, FEW_MEMBERS};
use crate::syntax::tree::Label;

/// A key, and the bits to set in one word of the row. The key holds, from the top,
/// whether it is for a class, the symbol or class, and the word.
pub(crate) type Entry = [u64; 2];

pub(crate) const WORD_BITS: u32 = 24;
pub(crate) const CLASS: u64 = 1 << 63;

#[derive(Clone, Copy)]
pub(crate) struct EqMaps<'m> {
    /// The row of each ASCII symbol.
    pub(crate) groups: &'m [u8; 128],
    pub(crate) rows: &'m [u64],
    pub(crate) words: usize,
    pub(crate) entries: &'m [Entry],
    pub(crate) classes: &'m [u64],
}

impl<'m> EqMaps<'m> {
    #[inline(always)]
    pub(crate) fn ascii_row(&self, symbol: u8) -> Option<&'m [u64]> {
        let group = *self.groups.get(usize::from(symbol))?;
        Some(&self.rows[usize::from(group) * self.words..][..self.words])
    }

    /// The row of any symbol, built in `spare` if it is not stored whole.
    #[inline]
    pub(crate) fn row<'s>(&self, symbol: u32, spare: &'s mut [u64]) -> &'s [u64]
    where
        'm: 's,
    {
        match u8::try_from(symbol)
            .ok()
            .and_then(|byte| self.ascii_row(byte))
        {
            Some(row) => row,
            None if self.entries.is_empty() => &self.rows[..self.words],
            None => {
                self.patch(symbol, spare);
                spare
            }
        }
    }

    fn patch(&self, symbol: u32, row: &mut [u64]) {
        row.copy_from_slice(&self.rows[..self.words]);
        let mut apply = |&[key, bits]: &Entry| row[(key % (1 << WORD_BITS)) as usize] |= bits;
        let first = self
            .entries
            .partition_point(|entry| entry[0] >> WORD_BITS < symbol.into());
        let own = self.entries[first..]
            .iter()
            .take_while(|entry| entry[0] >> WORD_BITS == symbol.into());
        own.for_each(&mut apply);

        let (mut tested, mut holds) = (0, false);
        for entry in self
            .entries
            .iter()
            .rev()
            .take_while(|entry| entry[0] >= CLASS)
        {
            if entry[0] >> WORD_BITS != tested {
                tested = entry[0] >> WORD_BITS;
                holds = Class::at(self.classes, tested as u32).contains(symbol);
            }
            if holds {
                apply(entry);
            }
        }
    }
}

/// Word `word` of a row as the mirror image reads it.
#[inline(always)]
pub(crate) fn mirrored(row: &[u64], word: usize) -> u64 {
    // An edge's target in the mirror is its source here, one bit lower.
    let high = row.len() - word;
    (row[high - 1] >> 1 | row.get(high).map_or(0, |above| above << 63)).reverse_bits()
}

pub(super) struct EqBuilder<'m> {
    pub(super) groups: &'m [u8],
    /// Zeroed.
    pub(super) rows: &'m mut [u64],
    pub(super) words: usize,
    pub(super) entries: &'m mut [Entry],
    pub(super) entry_count: usize,
    pub(super) classes: &'m [u64],
    pub(super) last_symbol: u32,
}

impl EqBuilder<'_> {
    /// Records every leaf, and returns the number of entries.
    pub(super) fn fill(mut self, slots: &[u32]) -> usize {
        // A counted repeat gives runs of one label, which are recorded together.
        let mut run = (Slot::Stop, 0, 0);
        for (source, &slot) in slots.iter().chain(&[Slot::Stop.pack()]).enumerate() {
            let (slot, word) = (Slot::unpack(slot), (source + 1) / 64);
            if (slot, word) != (run.0, run.1) {
                if let Slot::Leaf(label) = run.0 {
                    self.record(label, run.1, run.2);
                }
                run = (slot, word, 0);
            }
            run.2 |= 1 << ((source + 1) % 64);
        }
        sort(&mut self.entries[..self.entry_count]);
        self.entry_count
    }

    fn record(&mut self, label: Label, word: usize, bits: u64) {
        let id = match label {
            Label::Symbol(symbol) => return self.record_symbol(symbol, word, bits),
            Label::Class(id) => id,
        };
        let class = Class::at(self.classes, id);
        let mut others = 0u32;
        for (first, last) in class.ranges() {
            (first..=last.min(0x7F)).for_each(|symbol| self.record_symbol(symbol, word, bits));
            if last >= 0x80 {
                others += last - first.max(0x80) + 1;
            }
        }
        if others == self.last_symbol - 0x7F {
            self.rows[word] |= bits;
        } else if others <= FEW_MEMBERS {
            for (first, last) in class.ranges() {
                (first.max(0x80)..=last).for_each(|symbol| self.record_symbol(symbol, word, bits));
            }
        } else {
            self.push(CLASS, id, word, bits);
        }
    }

    fn record_symbol(&mut self, symbol: u32, word: usize, bits: u64) {
        match self.groups.get(symbol as usize) {
            Some(&group) => self.rows[usize::from(group) * self.words + word] |= bits,
            None => self.push(0, symbol, word, bits),
        }
    }

    fn push(&mut self, kind: u64, value: u32, word: usize, bits: u64) {
        self.entries[self.entry_count] = [kind | u64::from(value) << WORD_BITS | word as u64, bits];
        self.entry_count += 1;
    }
}
