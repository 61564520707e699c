//! The lazy DFA's columns: one for each class of symbols that the pattern cannot tell apart.

use alloc::{boxed::Box, collections::BTreeMap, vec, vec::Vec};

use crate::program::Program;
use crate::util::look::{Looks, Side};
use crate::util::text::Alphabet;

/// Never filled, so that a symbol with no class yet leaves the inner loops.
const UNSEEN: u8 = 0;
/// The state's number.
pub(super) const NUMBER: u8 = 1;
/// The same live states, with no more matches beginning.
pub(super) const NO_RESTART: u8 = 2;
/// The start of the next line, unless the state matches at the end of this one.
pub(super) const LINE_END: u8 = 3;
/// A bit for each [`Side`] ahead at which the state matches, and whether it is fresh.
pub(super) const FACTS: u8 = 4;
const FIRST_CLASS: usize = 5;

/// Symbols from here on are classed anew each time.
const CACHED: usize = 1 << 17;
/// The characters of one or two bytes.
const SHORT: usize = 1 << 11;
const MOST_OTHER_CLASSES: usize = 96;

pub(super) struct Classes {
    /// By byte. In UTF-8, the bytes past ASCII are unseen.
    pub(super) bytes: [u8; 256],
    /// The same, but with `\n` as the end of a line, and `\r` unseen.
    pub(super) line_bytes: [u8; 256],
    /// By symbol; at least [`SHORT`] long.
    symbols: Vec<u8>,
    /// By column, the bit of its side in [`FACTS`].
    pub(super) side_bits: [u8; 256],
    /// The classes past ASCII, by their Eq row and whether they are word characters.
    others: BTreeMap<(Box<[u64]>, bool), u8>,
    used: usize,
    pub(super) columns: usize,
}

impl Classes {
    pub(super) fn new(program: Program<'_>) -> Self {
        let (header, eq) = (program.header, program.eq());
        let mut symbols = vec![UNSEEN; SHORT];
        let mut assigned = [[UNSEEN; Side::ALL.len()]; 129];
        let (mut used, mut side_bits) = (FIRST_CLASS, [0; 256]);
        for (symbol, &group) in eq.groups.iter().enumerate() {
            let side = if header.looks == Looks::NONE {
                Side::Other
            } else {
                header.looks.side_of(symbol as u32)
            };
            let class = &mut assigned[usize::from(group)][side as usize];
            if *class == UNSEEN {
                (*class, side_bits[used]) = (used as u8, 1 << side as u8);
                used += 1;
            }
            symbols[symbol] = *class;
        }
        let spare = (2 + 2 * eq.entries.len()).min(MOST_OTHER_CLASSES);
        let mut classes = Self {
            bytes: [UNSEEN; 256],
            line_bytes: [UNSEEN; 256],
            symbols,
            side_bits,
            others: BTreeMap::new(),
            used,
            columns: used + spare,
        };
        let known = if header.alphabet == Alphabet::Bytes {
            256
        } else {
            128
        };
        for byte in 0..known {
            classes.bytes[byte] = classes.of(program, byte as u32).unwrap_or(UNSEEN);
        }
        classes.line_bytes = classes.bytes;
        classes.line_bytes[usize::from(b'\n')] = LINE_END;
        classes.line_bytes[usize::from(b'\r')] = UNSEEN;
        classes
    }

    /// The column of a character of one or two bytes, and its length, with no branch on which:
    /// in Cyrillic or Greek text, every space would be mispredicted. Any other byte past ASCII
    /// has no column, so its length does not matter.
    #[inline(always)]
    pub(super) fn pair(&self, by_byte: &[u8; 256], lead: u8, tail: u8) -> (usize, usize) {
        let (lead, tail) = (usize::from(lead), usize::from(tail));
        let is_pair = (lead.wrapping_sub(0xC2) < 0x1E) & (tail & 0xC0 == 0x80);
        let paired = self.symbols[..SHORT][(lead & 0x1F) << 6 | tail & 0x3F];
        (
            core::hint::select_unpredictable(is_pair, paired, by_byte[lead]).into(),
            1 + (lead >> 7),
        )
    }

    /// The symbol's column, or one that is never filled.
    #[inline]
    pub(super) fn known(&self, symbol: u32) -> u8 {
        self.symbols.get(symbol as usize).copied().unwrap_or(UNSEEN)
    }

    /// The symbol's column, unless they have all been taken.
    #[inline]
    pub(super) fn of(&mut self, program: Program<'_>, symbol: u32) -> Option<u8> {
        match self.known(symbol) {
            UNSEEN => self.assign(program, symbol),
            class => Some(class),
        }
    }

    #[cold]
    fn assign(&mut self, program: Program<'_>, symbol: u32) -> Option<u8> {
        let row = program
            .eq()
            .row(symbol, &mut vec![0; program.header.words()])
            .into();
        let key = (row, program.header.looks.side_of(symbol) == Side::OtherWord);
        let class = match self.others.get(&key) {
            Some(&class) => class,
            None if self.used == self.columns => return None,
            None => {
                self.side_bits[self.used] =
                    1 << if key.1 { Side::OtherWord } else { Side::Other } as u8;
                self.others.insert(key, self.used as u8);
                self.used += 1;
                self.used as u8 - 1
            }
        };
        let symbol = symbol as usize;
        if symbol < CACHED {
            self.symbols.resize(
                self.symbols.len().max((symbol + 1).next_power_of_two()),
                UNSEEN,
            );
            self.symbols[symbol] = class;
        }
        Some(class)
    }
}
