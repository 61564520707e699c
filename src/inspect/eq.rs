//! Reads the Eq maps back out of a compiled pattern.

use alloc::vec::Vec;

use super::symbols::{Members, Symbols};
use crate::program::Program;
use crate::program::eq::{CLASS, Entry, WORD_BITS};
use crate::syntax::tree::Label;

/// Some symbols, and states that each of them leads into.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EqEntry<'a> {
    /// The symbols.
    pub symbols: Symbols<'a>,
    /// The states, in ascending order; at least one.
    pub states: Vec<usize>,
}

/// The ASCII rows, the row that all other symbols share, and the patches to that row.
pub(super) fn entries(program: Program<'_>) -> impl Iterator<Item = EqEntry<'_>> {
    let (maps, alphabet) = (program.eq(), program.header.alphabet);
    // Row 0 may serve the ASCII symbols that the pattern never names, as well.
    let ascii = maps
        .rows
        .chunks(maps.words)
        .enumerate()
        .filter_map(move |(group, row)| {
            let symbols = (0..128).filter(|&symbol| usize::from(maps.groups[symbol]) == group);
            let symbols: u128 = symbols.map(|symbol| 1 << symbol).sum();
            (symbols != 0).then_some((Members::Ascii(symbols), row))
        });
    let others = (
        Members::Range(0x80, alphabet.last_symbol()),
        &maps.rows[..maps.words],
    );
    let rows = ascii.chain([others]).map(move |(members, row)| EqEntry {
        symbols: Symbols::new(members, alphabet),
        states: states_of(row.iter().copied().enumerate()),
    });

    let same_label = |a: &Entry, b: &Entry| a[0] >> WORD_BITS == b[0] >> WORD_BITS;
    let patches = maps.entries.chunk_by(same_label).map(move |run| {
        let value = (run[0][0] >> WORD_BITS) as u32;
        let label = match run[0][0] & CLASS {
            0 => Label::Symbol(value),
            _ => Label::Class(value),
        };
        let words = (run.iter()).map(|&[key, bits]| ((key % (1 << WORD_BITS)) as usize, bits));
        EqEntry {
            symbols: Symbols::of_label(program, label),
            states: states_of(words),
        }
    });
    rows.chain(patches).filter(|entry| !entry.states.is_empty())
}

/// The set bits of some numbered words, of which several may have one number.
fn states_of(words: impl Iterator<Item = (usize, u64)>) -> Vec<usize> {
    let mut states = Vec::new();
    for (word, mut bits) in words {
        while bits != 0 {
            states.push(64 * word + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
    states.sort_unstable();
    states
}
