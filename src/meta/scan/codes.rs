//! A block of text at one byte a symbol, so that the scans need not know its alphabet.
//!
//! A symbol below 256 is its own *code*. Any other shares the code of the byte past ASCII that
//! has the same low seven bits, which tells all the letters of most scripts apart.

use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::simd::bytes::{Bytes, Line};
use crate::engine::simd::{Isa, Kernel};
use crate::util::bits::{has, members};
use crate::util::text::Text;

#[inline]
pub(in crate::meta) fn code(symbol: u32) -> u8 {
    symbol as u8 | if symbol < 0x80 { 0 } else { 0x80 }
}

#[derive(Clone, Copy, Default)]
pub(in crate::meta) struct CodeSet([u64; 4]);

impl CodeSet {
    pub(in crate::meta) fn of(ranges: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut set = Self::default();
        for (first, last) in ranges {
            for code in (first..=last).take(256).map(code) {
                set.0[usize::from(code / 64)] |= 1 << (code % 64);
            }
        }
        set
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline]
    pub(super) fn has(&self, code: u8) -> bool {
        has(&self.0, code.into())
    }

    pub(in crate::meta) fn members(&self) -> impl Iterator<Item = u8> {
        members(&self.0).map(|code| code as u8)
    }

    pub(in crate::meta) fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    #[inline]
    pub(super) fn is_ascii(&self) -> bool {
        self.0[2..] == [0; 2]
    }

    /// Sets `bit` for the low and for the high nibble of each member. Two lookups then find
    /// all the members, and any code that mixes their nibbles.
    pub(super) fn add_to(&self, tables: &mut Nibbles, bit: u8) {
        for code in members(&self.0) {
            tables[0][code % 16] |= bit;
            tables[1][code / 16] |= bit;
        }
    }
}

/// Tables for a code's low and high nibble, whose entries are to be ANDed.
pub(super) type Nibbles = [[u8; 16]; 2];

#[derive(Default)]
pub(super) struct Codes {
    /// Longer than `len`, with anything in the rest.
    bytes: Vec<u8>,
    len: usize,
    /// Where the block starts in the text.
    origin: usize,
    /// Empty if every symbol is one unit long. Otherwise, for each 64 bytes of the text, the
    /// symbols that end before them and a bit for each byte that ends one.
    ends: Vec<(usize, u64)>,
}

impl Codes {
    pub(super) fn fill(&mut self, isa: Isa, text: Text<'_>, range: Range<usize>) {
        (self.origin, self.len) = (range.start, range.len());
        self.ends.clear();
        self.reserve(range.len() + 2 * size_of::<Line>());
        match text {
            Text::Tokens(tokens) => {
                let pairs = self.bytes.iter_mut().zip(&tokens[range]);
                pairs.for_each(|(byte, &token)| *byte = code(token));
            }
            Text::Utf8(bytes) if !bytes[range.clone()].is_ascii() => {
                if simdutf8::basic::from_utf8(&bytes[range.clone()]).is_err() {
                    return self.decode(text, range);
                }
                isa.run(Narrow(self, &bytes[range]));
            }
            Text::Utf8(bytes) | Text::Bytes(bytes) => {
                self.bytes[..self.len].copy_from_slice(&bytes[range])
            }
        }
    }

    fn reserve(&mut self, len: usize) {
        self.bytes.resize(len.max(self.bytes.len()), 0);
    }

    /// A symbol at a time, for UTF-8 with bad bytes.
    fn decode(&mut self, text: Text<'_>, range: Range<usize>) {
        let mut at = range.start;
        self.len = 0;
        while let Some((symbol, next)) = text.after(at).filter(|_| at < range.end) {
            let last = next - 1 - range.start;
            self.ends.resize(last / 64 + 1, (self.len, 0));
            self.ends[last / 64].1 |= 1 << (last % 64);
            self.bytes[self.len] = code(symbol);
            (at, self.len) = (next, self.len + 1);
        }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The codes, and then anything, to `len` bytes in all.
    pub(super) fn padded_to(&mut self, len: usize) -> &[u8] {
        self.reserve(len);
        &self.bytes[..len]
    }

    /// Where in the text the symbol with this index ends.
    pub(super) fn end_of(&self, symbol: usize) -> usize {
        let later = self.ends.partition_point(|&(before, _)| before <= symbol);
        let Some(group) = later.checked_sub(1) else {
            return self.origin + symbol + 1;
        };
        let (before, ends) = self.ends[group];
        let last = (before..symbol).fold(ends, |ends, _| ends & (ends - 1));
        self.origin + 64 * group + last.trailing_zeros() as usize + 1
    }
}

/// For each mask, the places of its set bits.
static PACKED: [[u8; 8]; 256] = {
    let (mut orders, mut index, mut kept) = ([[0; 8]; 256], 0, 0);
    while index < 256 * 8 {
        let (mask, bit) = (index / 8, index % 8);
        kept = if bit == 0 { 0 } else { kept };
        orders[mask][kept] = bit as u8;
        kept += mask >> bit & 1;
        index += 1;
    }
    orders
};

struct Narrow<'a>(&'a mut Codes, &'a [u8]);

impl Kernel for Narrow<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Bytes>(self, zero: V) {
        let Self(codes, utf8) = self;
        codes.len = narrow(zero, utf8, &mut codes.bytes, Some(&mut codes.ends));
    }
}

/// Keeps the last byte of each character of valid UTF-8, with one more bit from the byte before,
/// and returns how many there are. `codes` is two lines longer than `utf8`.
#[inline(always)]
pub(super) fn narrow<V: Bytes>(
    zero: V,
    utf8: &[u8],
    codes: &mut [u8],
    mut ends: Option<&mut Vec<(usize, u64)>>,
) -> usize {
    let (mut count, mut line) = (0, Line::ZERO);
    for group in (0..utf8.len()).step_by(64) {
        let mut continued = 0;
        for lane in (0..64).step_by(V::LANES) {
            let (at, from) = (group + lane, |at: usize| utf8.get(at..).unwrap_or_default());
            let (own, after) = (zero.load_short(from(at)), zero.load_short(from(at + 1)));
            let before = match at.checked_sub(1) {
                Some(before) => zero.load_short(from(before)),
                None => {
                    let len = utf8.len().min(V::LANES - 1);
                    line.0[1..][..len].copy_from_slice(&utf8[..len]);
                    zero.load(&line.0)
                }
            };
            continued |= after.without(after.add(after)).high_bits() << lane;
            let seventh = zero.sub(before.and(own.high_bit())).and(zero.splat(0x40));
            own.or(seventh).store(&mut line.0[lane..]);
        }
        let last = !continued & u64::MAX >> (64 - (utf8.len() - group).min(64));
        if let Some(ends) = &mut ends {
            ends.push((count, last));
        }
        let (target, mut kept) = (&mut codes[count..][..128], 0);
        if continued == 0 {
            target[..64].copy_from_slice(&line.0);
        } else {
            for (eight, mask) in line.0.as_chunks().0.iter().zip(last.to_le_bytes()) {
                let packed = zero.reorder(*eight, PACKED[usize::from(mask)]);
                target[kept % 64..][..8].copy_from_slice(&packed);
                kept += mask.count_ones() as usize;
            }
        }
        count += last.count_ones() as usize;
    }
    count
}
