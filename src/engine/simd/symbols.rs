//! The symbols that the sweep reads itself, with their Eq rows padded to its width.

use alloc::{vec, vec::Vec};

use crate::program::Program;
use crate::util::look::Side;
use crate::util::text::Alphabet;

#[derive(Clone, Copy)]
pub(super) struct Symbol {
    row: u16,
    pub(super) side: Side,
}

pub(super) struct Symbols {
    /// By byte, where one byte is a symbol.
    singles: Vec<Symbol>,
    /// By code point, for characters of two bytes; the first 128 are unused.
    pairs: Vec<Symbol>,
    rows: Vec<u64>,
}

impl Symbols {
    /// For a text that has been all ASCII so far, the rest are not worth listing.
    pub(super) fn new(program: Program<'_>, words: usize, ascii_text: bool) -> Self {
        let (header, eq) = (program.header, program.eq());
        let (mut rows, mut spare) = (Vec::new(), vec![0; eq.words]);
        let (singles, count) = match header.alphabet {
            Alphabet::Bytes if !ascii_text => (0x100, 0x100),
            Alphabet::Chars if !ascii_text => (0x80, 0x800),
            _ => (0x80, 0x80),
        };
        let symbols = (0..count).map(|symbol| {
            let row = eq.row(symbol, &mut spare);
            // Neighbours often share a row.
            if rows.is_empty() || !rows[rows.len() - words..].starts_with(row) {
                rows.extend(row);
                rows.resize(rows.len().next_multiple_of(words), 0);
            }
            Symbol {
                row: (rows.len() / words - 1) as u16,
                side: header.looks.side_of(symbol),
            }
        });
        let mut pairs: Vec<Symbol> = symbols.collect();
        let singles = pairs[..singles].to_vec();
        if pairs.len() == singles.len() {
            pairs.clear();
        }
        Self {
            singles,
            pairs,
            rows,
        }
    }

    pub(super) fn may_read(&self, byte: u8) -> bool {
        usize::from(byte) < self.singles.len() || byte < 0xE0 && !self.pairs.is_empty()
    }

    /// The first symbol, if it is listed, and the bytes after it.
    #[inline(always)]
    pub(super) fn first<'b>(&self, bytes: &'b [u8]) -> Option<(Symbol, &'b [u8])> {
        let (&lead, rest) = bytes.split_first()?;
        match (self.singles.get(usize::from(lead)), lead, rest) {
            (Some(&symbol), ..) => Some((symbol, rest)),
            (None, 0xC2..0xE0, [tail @ 0x80..0xC0, rest @ ..]) => Some((
                *self
                    .pairs
                    .get(usize::from(lead & 0x1F) << 6 | usize::from(tail & 0x3F))?,
                rest,
            )),
            _ => None,
        }
    }

    /// From the symbol's row on; `words` is the rows' width, as a constant.
    #[inline(always)]
    pub(super) fn eq_row(&self, symbol: Symbol, words: usize) -> &[u64] {
        &self.rows[usize::from(symbol.row) * words..]
    }
}
