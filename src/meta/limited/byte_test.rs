//! Whether a label accepts each byte of a vector.

use crate::engine::simd::bytes::Bytes;
use crate::meta::scan::CodeSet;
use crate::program::nfa::Nfa;
use crate::syntax::tree::Label;

/// For each high nibble of an ASCII byte, its bit in a [`ByteTest::Class`].
const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// It is exact for one byte and within ASCII, and otherwise may accept too much.
#[derive(Clone, Copy)]
pub(super) enum ByteTest {
    /// A symbol, a letter in either case, or any byte.
    Masked { mask: u8, value: u8 },
    Class {
        /// For each low nibble, the high nibbles that are in the class.
        rows: [u8; 16],
        /// 0x80 if it has a member past ASCII.
        high: u8,
    },
}

impl ByteTest {
    pub(super) const ANY: Self = Self::Masked { mask: 0, value: 0 };

    /// Accepts the [codes](crate::meta::scan) of the label's symbols, up to `last_symbol`.
    pub(super) fn new(nfa: Nfa<'_>, label: Label, last_symbol: u32) -> Self {
        let set = match label {
            Label::Symbol(symbol) => CodeSet::of([(symbol, symbol)].into_iter()),
            Label::Class(class) => {
                let ranges = nfa.class(class).ranges();
                CodeSet::of(ranges.map(|(first, last)| (first, last.min(last_symbol))))
            }
        };
        let first = set.members().next().unwrap_or_default();
        let free = set.members().fold(0, |free, code| free | code ^ first);
        if set.len() == 1 << free.count_ones() || !first.is_ascii() {
            return Self::Masked {
                mask: !free,
                value: first & !free,
            };
        }
        let mut rows = [0; 16];
        for code in set.members().filter(u8::is_ascii) {
            rows[usize::from(code % 16)] |= 1 << (code / 16);
        }
        let high = free & 0x80;
        Self::Class { rows, high }
    }

    /// Whether it surely accepts no other byte than its label does.
    pub(super) fn is_exact(&self) -> bool {
        match *self {
            Self::Masked { mask, value } => value.is_ascii() || mask == u8::MAX,
            Self::Class { high, .. } => high == 0,
        }
    }

    /// 1 in each lane that fails, and 0 in the others.
    #[inline(always)]
    pub(super) fn misses<V: Bytes, const N: usize>(&self, zero: V, bytes: &[u8]) -> [V; N] {
        let (one, mut misses) = (zero.splat(1), [zero; N]);
        let bytes = &bytes[..N * V::LANES];
        match *self {
            Self::Masked { mask, value } => {
                for (vector, missed) in misses.iter_mut().enumerate() {
                    let bytes = zero.load(&bytes[vector * V::LANES..]);
                    *missed = bytes.and(zero.splat(mask)).xor(zero.splat(value)).min(one);
                }
            }
            Self::Class { ref rows, high } => {
                for (vector, missed) in misses.iter_mut().enumerate() {
                    let bytes = zero.load(&bytes[vector * V::LANES..]);
                    let rows = zero.table(rows).look_up(bytes.low_nibble());
                    let row = zero.table(&ROW_BITS).look_up(bytes.high_nibble());
                    let hit = rows.and(row).or(bytes.and(zero.splat(high)));
                    *missed = hit.min(one).xor(one);
                }
            }
        }
        misses
    }
}
