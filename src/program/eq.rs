//! The Eq maps: for a symbol, the states whose incoming edge accepts it.
//!
//! Each group of ASCII symbols that the pattern treats alike has a whole row, and
//! there are at most 128 of those. Row 0 is what all other symbols share; theirs
//! is patched from *entries*, of which each leaf has at most four. So the maps are
//! linear in the pattern, whatever the alphabet.

use crate::syntax::classes::Class;
use crate::util::target::SMALL;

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
        let group = self.groups.get(symbol as usize);
        let first = usize::from(group.copied().unwrap_or(0)) * self.words;
        let stored = &self.rows[first..first + self.words];
        if group.is_some() || self.entries.is_empty() {
            return stored;
        }
        spare.fill(0);
        self.patch(symbol, spare);
        (spare.iter_mut().zip(stored)).for_each(|(word, shared)| *word |= shared);
        spare
    }

    fn patch(&self, symbol: u32, row: &mut [u64]) {
        if SMALL {
            let scan = |word| scan_entries(self.entries, self.classes, symbol, word);
            return (0..).zip(row).for_each(|(word, eq)| *eq |= scan(word));
        }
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

/// What the entries add to word `word` of the row of a symbol past ASCII. A small target does not
/// sort them.
#[inline(always)]
pub(crate) fn scan_entries(entries: &[Entry], classes: &[u64], symbol: u32, word: usize) -> u64 {
    let holds = |&&[key, _]: &&Entry| {
        (key % (1 << WORD_BITS)) as usize == word
            && match (key >> WORD_BITS) as u32 {
                class if key >= CLASS => Class::at(classes, class).contains(symbol),
                own => own == symbol,
            }
    };
    (entries.iter().filter(holds)).fold(0, |all, [_, bits]| all | bits)
}

/// Word `word` of a row as the mirror image reads it.
#[inline(always)]
pub(crate) fn mirrored(row: &[u64], word: usize) -> u64 {
    // An edge's target in the mirror is its source here, one bit lower.
    let high = row.len() - word;
    (row[high - 1] >> 1 | row.get(high).map_or(0, |above| above << 63)).reverse_bits()
}
