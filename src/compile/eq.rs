//! Fills the [Eq maps](crate::program::eq) from the slots.

use crate::program::eq::{CLASS, Entry, WORD_BITS};
use crate::program::slot::Slot;
use crate::syntax::classes::{Class, FEW_MEMBERS};
use crate::syntax::tree::Label;
use crate::util::sort::sort;
use crate::util::target::SMALL;

pub(super) struct EqBuilder<'m> {
    pub(super) groups: &'m [u8],
    /// Zeroed.
    pub(super) rows: &'m mut [u64],
    pub(super) words: usize,
    pub(super) entries: &'m mut [Entry],
    pub(super) entry_count: usize,
    pub(super) classes: &'m [u64],
    pub(super) last_symbol: u32,
    /// The word, and the states in it, whose incoming edge is being recorded.
    pub(super) targets: (usize, u64),
}

impl EqBuilder<'_> {
    /// Records every leaf, and returns the number of entries.
    pub(super) fn fill(&mut self, slots: &[u32]) -> usize {
        // A counted repeat gives runs of one label, which are recorded together.
        let (mut bit, mut run) = (1u64, 0);
        for (source, &slot) in slots.iter().enumerate() {
            bit = bit.rotate_left(1);
            run |= bit;
            if SMALL || bit >> 63 == 1 || slots.get(source + 1) != Some(&slot) {
                if let Slot::Leaf(label) = Slot::unpack(slot) {
                    self.targets = ((source + 1) / 64, run);
                    self.record(label);
                }
                run = 0;
            }
        }
        if SMALL {
            return self.entry_count;
        }
        sort(&mut self.entries[..self.entry_count]);
        // With one entry for each key, a symbol costs a word's work however often it occurs.
        let mut kept = 0_usize;
        for index in 0..self.entry_count {
            let entry = self.entries[index];
            match self.entries[..kept]
                .last_mut()
                .filter(|last| last[0] == entry[0])
            {
                Some(last) => last[1] |= entry[1],
                None => (self.entries[kept], kept) = (entry, kept + 1),
            }
        }
        kept
    }

    fn record(&mut self, label: Label) {
        let id = match label {
            Label::Symbol(symbol) => return self.record_symbol(symbol),
            Label::Class(id) => id,
        };
        let class = Class::at(self.classes, id);
        // Listing a class's few members past ASCII only saves time.
        let past_ascii = |(first, last): (u32, u32)| last.saturating_sub(first.max(0x80) - 1);
        // Each copy of a repeated class comes here, so neither loop may read a large one through.
        let add = |sum: u32, more| sum.checked_add(more).filter(|&sum| sum <= FEW_MEMBERS);
        let is_listed = !SMALL && class.ranges().map(past_ascii).try_fold(0, add).is_some();
        let last_listed = if is_listed { u32::MAX } else { 0x7F };
        let mut highest = (0, 0);
        for (first, last) in class.ranges() {
            if !SMALL && first > last_listed {
                highest = class.last().unwrap_or(highest);
                break;
            }
            // An inclusive range takes twice the flash.
            let count = last
                .min(last_listed)
                .checked_sub(first)
                .map_or(0, |span| span + 1);
            (0..count).for_each(|index| self.record_symbol(first + index));
            highest = (first, last);
        }
        if highest.0 <= 0x80 && highest.1 == self.last_symbol {
            self.add_to_row(0);
        } else if highest.1 > last_listed {
            self.push(CLASS, id);
        }
    }

    #[cfg_attr(small_target, inline(never))]
    fn record_symbol(&mut self, symbol: u32) {
        match self.groups.get(symbol as usize) {
            Some(&group) => self.add_to_row(group),
            None => self.push(0, symbol),
        }
    }

    #[cfg_attr(small_target, inline(never))]
    fn add_to_row(&mut self, group: u8) {
        let (word, bits) = self.targets;
        self.rows[usize::from(group) * self.words + word] |= bits;
    }

    #[inline(never)]
    fn push(&mut self, kind: u64, value: u32) {
        let (word, bits) = self.targets;
        self.entries[self.entry_count] = [kind | u64::from(value) << WORD_BITS | word as u64, bits];
        self.entry_count += 1;
    }
}
