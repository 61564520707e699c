//! Rules out a text that is too short to cut into lanes, such as a line or a sequencing read.
//!
//! It is the [factor](super::factor) scan with the roles exchanged: the bit vectors lie along the
//! text, and each step takes one symbol of the factor. The lowest cost can only rise from one
//! step to the next, so it stops as soon as that is over the budget.

use super::codes::narrow;
use super::factor::Factor;
use super::outline::Outline;
use crate::engine::approx::chain::myers;
use crate::engine::simd::bytes::{Bytes, Line};
use crate::engine::simd::{Isa, Kernel};
use crate::util::text::Text;

const MOST_WORDS: usize = 4;

pub(in crate::meta) struct ShortScan {
    isa: Isa,
    factor: Factor,
    budget: usize,
}

impl ShortScan {
    /// The longest text, in bytes.
    pub(in crate::meta) const LONGEST: usize = 64 * MOST_WORDS;

    pub(super) fn new(outline: &Outline, budget: usize, isa: Isa) -> Option<Self> {
        let factor = Factor::anywhere(outline, budget, 5 * budget / 2 + 16)?;
        Some(Self {
            isa,
            factor,
            budget,
        })
    }

    /// Roughly, in cycles.
    pub(in crate::meta) fn cost(&self, len: usize) -> usize {
        100 + self.factor.len.min(2 * self.budget + 10) * (6 + 7 * len.div_ceil(64))
    }

    /// Whether the text surely has no match.
    #[inline]
    pub(in crate::meta) fn rules_out(&self, text: Text<'_>) -> bool {
        match text {
            _ if text.len() > Self::LONGEST => false,
            Text::Utf8(bytes) if !bytes.is_ascii() => {
                simdutf8::basic::from_utf8(bytes).is_ok() && self.isa.run(Scan(self, bytes, true))
            }
            Text::Utf8(bytes) | Text::Bytes(bytes) => self.isa.run(Scan(self, bytes, false)),
            Text::Tokens(_) => false,
        }
    }

    /// The text is `N` words long. Whatever pads it can only add to the candidates.
    #[inline(always)]
    fn scan<V: Bytes, const N: usize>(&self, zero: V, codes: &[u8]) -> bool {
        // Indexed by word, and then by vector within it.
        let mut nibbles = [[[zero; 2]; 4]; N];
        for (word, nibbles) in nibbles.iter_mut().enumerate() {
            for (part, nibbles) in nibbles[..64 / V::LANES].iter_mut().enumerate() {
                let codes =
                    zero.load_short(codes.get(64 * word + part * V::LANES..).unwrap_or_default());
                *nibbles = [codes.low_nibble(), codes.high_nibble()];
            }
        }
        let (mut blocks, mut read) = ([[0; 3]; N], 0);
        let mut padding = 8 * self.factor.planes.len() - self.factor.len;
        for plane in &self.factor.planes {
            let (tables, mut masks) = ([zero.table(&plane[0]), zero.table(&plane[1])], [[0; N]; 8]);
            for word in 0..N {
                for (part, &[low, high]) in nibbles[word][..64 / V::LANES].iter().enumerate() {
                    let mut eq = tables[0].look_up(low).and(tables[1].look_up(high));
                    for masks in masks.iter_mut().rev() {
                        masks[word] |= eq.high_bits() << (part * V::LANES);
                        eq = eq.add(eq);
                    }
                }
            }
            for masks in &masks[padding.min(8)..] {
                // Before the text, each symbol of the factor costs one more deletion.
                let mut carry = [1, 0];
                for word in 0..N {
                    carry = myers(&mut blocks[word], masks[word], carry, 63);
                }
                read += 1;
            }
            padding = padding.saturating_sub(8);
            // Random text is seldom more than an edit from every two symbols.
            if read >= self.factor.len.min(2 * self.budget + 6)
                && lowest(read, &blocks) > self.budget as isize
            {
                return true;
            }
        }
        false
    }
}

/// For four rises (the high nibble) and four falls: their sum, and the least sum on the way.
static NIBBLE_SUMS: [[i8; 2]; 256] = {
    let (mut sums, mut index) = ([[0; 2]; 256], 0);
    while index < 256 * 4 {
        let (deltas, bit) = (index / 4, index % 4);
        let [sum, least] = &mut sums[deltas];
        *sum += (deltas >> (4 + bit) & 1) as i8 - (deltas >> bit & 1) as i8;
        *least = if *sum < *least { *sum } else { *least };
        index += 1;
    }
    sums
};

/// The lowest cost along the text, from its `first`.
#[inline(always)]
fn lowest(first: usize, blocks: &[[u64; 3]]) -> isize {
    const LOW: u64 = 0x0F0F_0F0F_0F0F_0F0F;
    let (mut before, mut lowest) = (first as isize, first as isize);
    for &[more, less, last] in blocks {
        let halves = [
            (more & LOW) << 4 | less & LOW,
            more & !LOW | less >> 4 & LOW,
        ];
        let mut cost = before;
        for nibble in 0..16 {
            let [sum, least] =
                NIBBLE_SUMS[usize::from((halves[nibble % 2] >> (nibble / 2 * 8)) as u8)];
            (lowest, cost) = (
                lowest.min(cost + isize::from(least)),
                cost + isize::from(sum),
            );
        }
        before = last as isize;
    }
    lowest
}

/// With whether the bytes are UTF-8 past ASCII.
struct Scan<'a>(&'a ShortScan, &'a [u8], bool);

impl Kernel for Scan<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Bytes>(self, zero: V) -> bool {
        let Self(scan, bytes, is_wide) = self;
        let mut buffer;
        let mut codes = bytes;
        if is_wide {
            buffer = [0; ShortScan::LONGEST + 2 * size_of::<Line>()];
            let len = narrow(zero, codes, &mut buffer, None);
            codes = &buffer[..len];
        }
        match codes.len().div_ceil(64) {
            ..=1 => scan.scan::<V, 1>(zero, codes),
            2 => scan.scan::<V, 2>(zero, codes),
            3 => scan.scan::<V, 3>(zero, codes),
            _ => scan.scan::<V, MOST_WORDS>(zero, codes),
        }
    }
}
