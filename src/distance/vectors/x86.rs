//! The AVX2 and AVX-512 kernels.
//!
//! A vector holds consecutive words of one stripe. Each word needs the carry of the word above, so
//! lane `l` works `l` columns behind lane 0, and carries move down one lane a step.

#![allow(unsafe_code)]

use super::Vectors;
use crate::distance::kernel::{Kernel, Stripe};
use crate::distance::myers::{Across, Bits, Down};
use crate::distance::short::one_word;
use crate::distance::symbols::integer_bytes;
use bytemuck::{cast_slice, cast_slice_mut};
use core::arch::x86_64::*;

/// The widest set, up to `allowed`, that the processor has.
#[inline]
fn available(allowed: Vectors) -> Vectors {
    allowed.narrower(Vectors::detect())
}

/// The widest kernel that `allowed` and this processor permit.
pub(in crate::distance) fn kernel(allowed: Vectors) -> Option<Kernel> {
    Some(match available(allowed) {
        // SAFETY: `available` found the features that the function enables.
        Vectors::Avx512 => Kernel::bit_parallel(8, |stripe| unsafe { sweep_avx512(stripe) }),
        // SAFETY: as above.
        Vectors::Avx2 => Kernel::bit_parallel(4, |stripe| unsafe { sweep_avx2(stripe) }),
        Vectors::Portable => return None,
    })
}

/// [`one_word`] for integers of one or four bytes, comparing each column with all rows at once.
#[inline(always)]
pub(in crate::distance) fn short<T>(
    allowed: Vectors,
    rows: &[T],
    columns: &[T],
    limit: usize,
) -> Option<usize> {
    let (rows, columns) = (integer_bytes(rows)?, integer_bytes(columns)?);
    // SAFETY: `available` found the features that the function called enables.
    unsafe {
        Some(match (available(allowed), size_of::<T>()) {
            (Vectors::Avx512, 1) => short_bytes_avx512(rows, columns, limit),
            (Vectors::Avx512, 4) => {
                short_tokens_avx512(cast_slice(rows), cast_slice(columns), limit)
            }
            (Vectors::Avx2, 1) => short_bytes_avx2(rows, columns, limit),
            (Vectors::Avx2, 4) => short_tokens_avx2(cast_slice(rows), cast_slice(columns), limit),
            _ => return None,
        })
    }
}

#[target_feature(enable = "avx512bw,avx512dq,bmi1,bmi2,popcnt")]
fn short_bytes_avx512(rows: &[u8], columns: &[u8], limit: usize) -> usize {
    // SAFETY: the mask selects only bytes of `rows`, and a masked load touches no others.
    let all = unsafe { _mm512_maskz_loadu_epi8(low_bits(rows.len()), rows.as_ptr().cast()) };
    one_word(rows.len(), columns, limit, |&byte| {
        _mm512_cmpeq_epi8_mask(all, _mm512_set1_epi8(byte as i8))
    })
}

#[target_feature(enable = "avx512bw,avx512dq,bmi1,bmi2,popcnt")]
fn short_tokens_avx512(rows: &[i32], columns: &[i32], limit: usize) -> usize {
    let [a, b, c, d] = [0, 16, 32, 48].map(|start| rows.get(start..).unwrap_or(rows));
    // SAFETY: the mask selects only tokens of `part`, and a masked load touches no others.
    let load = |part: &[i32]| unsafe {
        _mm512_maskz_loadu_epi32(low_bits(part.len()) as u16, part.as_ptr())
    };
    let equal = |part, token| u32::from(_mm512_cmpeq_epi32_mask(part, _mm512_set1_epi32(token)));
    let first = load(a);
    if rows.len() <= 16 {
        return one_word(rows.len(), columns, limit, |&token| {
            equal(first, token).into()
        });
    }
    let (b, c, d) = (load(b), load(c), load(d));
    one_word(rows.len(), columns, limit, |&token| {
        let low = _mm512_kunpackw(equal(b, token), equal(first, token));
        let high = _mm512_kunpackw(equal(d, token), equal(c, token));
        _mm512_kunpackd(high.into(), low.into())
    })
}

#[inline(always)]
fn low_bits(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count.min(64) as u32)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn short_bytes_avx2(rows: &[u8], columns: &[u8], limit: usize) -> usize {
    let mut halves = [_mm256_setzero_si256(); 2];
    cast_slice_mut(&mut halves)[..rows.len()].copy_from_slice(rows);
    one_word(rows.len(), columns, limit, |&byte| {
        let byte = _mm256_set1_epi8(byte as i8);
        let equal = |half| u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(half, byte)) as u32);
        equal(halves[0]) | equal(halves[1]) << 32
    })
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn short_tokens_avx2(rows: &[i32], columns: &[i32], limit: usize) -> usize {
    let mut halves = [[_mm256_setzero_si256(); 4]; 2];
    cast_slice_mut(&mut halves)[..rows.len()].copy_from_slice(rows);
    let equal = |[a, b, c, d]: [__m256i; 4], token| {
        let compare = |part| _mm256_cmpeq_epi32(part, _mm256_set1_epi32(token));
        let pack = |x, y| _mm256_packs_epi32(compare(x), compare(y));
        let bytes = _mm256_packs_epi16(pack(a, b), pack(c, d));
        // Packing interleaves the 128-bit halves; this puts the rows back in order.
        let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
        u64::from(_mm256_movemask_epi8(_mm256_permutevar8x32_epi32(bytes, order)) as u32)
    };
    if rows.len() <= 32 {
        return one_word(rows.len(), columns, limit, |&token| equal(halves[0], token));
    }
    one_word(rows.len(), columns, limit, |&token| {
        equal(halves[0], token) | equal(halves[1], token) << 32
    })
}

#[target_feature(enable = "avx512bw,avx512dq,bmi1,bmi2,popcnt")]
fn sweep_avx512(stripe: Stripe) {
    sweep::<Avx512, 8>(stripe);
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn sweep_avx2(stripe: Stripe) {
    sweep::<Avx2, 4>(stripe);
}

#[inline(always)]
fn sweep<V: Lanes<LANES>, const LANES: usize>(stripe: Stripe) {
    let masks = stripe.masks.as_chunks::<LANES>().0;
    let mut column = Down {
        rises: V::load(&stripe.real_rows()),
        falls: V::splat(0),
    };
    let mut across = Across {
        no_rise: V::splat(-1),
        falls: V::splat(0),
    };
    // A lane that has not started sees columns that match only its padding, and stays as it is.
    let idle = column.rises.not_and(V::splat(-1));
    let (mut late1, mut late2, mut late4) = ([idle; 1], [idle; 2], [idle; 4]);
    let Stripe { codes, deltas, .. } = stripe;
    for time in 0..codes.len() + LANES - 1 {
        // What a lane computes past the last column is never read.
        let code = codes.get(time).map_or(0, |&code| usize::from(code));
        let delta = deltas.get(time).map_or(0, |&delta| delta);
        let mut matches = V::load(&masks[code]);
        matches = delay(matches, &mut late1);
        matches = delay(matches, &mut late2);
        if LANES > 4 {
            matches = delay(matches, &mut late4);
        }
        let entering = V::splat(delta);
        let above = Across {
            no_rise: across.no_rise.shift_in(entering.decrement_bytes()),
            falls: across.falls.shift_in(entering),
        };
        across = column.step(matches, above);
        if let Some(leaving) = deltas.get_mut(time.wrapping_sub(LANES - 1)) {
            *leaving = 1 - across.no_rise.last_bit() - across.falls.last_bit();
        }
    }
}

/// Holds back by `STEPS` steps the lanes whose number has that bit set. Delays of 1, 2 and 4
/// together hold lane `l` back by `l`, which is much cheaper than a gather.
#[inline(always)]
fn delay<V: Lanes<LANES>, const LANES: usize, const STEPS: usize>(
    now: V,
    queue: &mut [V; STEPS],
) -> V {
    // A shifting loop would compile to a `memmove`; this keeps the queue in registers.
    let mut oldest = now;
    for waiting in queue {
        oldest = core::mem::replace(waiting, oldest);
    }
    now.blend(oldest, STEPS)
}

trait Lanes<const LANES: usize>: Bits {
    fn load(words: &[u64; LANES]) -> Self;
    /// `byte` in every byte, so that its sign is each word's top bit.
    fn splat(byte: i8) -> Self;
    fn decrement_bytes(self) -> Self;
    /// Moves each word to the next lane, and fills the first from `splat`.
    fn shift_in(self, splat: Self) -> Self;
    /// Takes from `other` the lanes whose number has `bit` set.
    fn blend(self, other: Self, bit: usize) -> Self;
    /// The top bit of the last lane.
    fn last_bit(self) -> i8;
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

#[derive(Clone, Copy)]
struct Avx512(__m512i);

/// Defines methods of `Avx2` or `Avx512` whose bodies call intrinsics.
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:tt)*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($($parameter)*) -> $result {
            // SAFETY: the two types are private, and used only by `sweep_avx2` and `sweep_avx512`,
            // which enable the features that their intrinsics need. The only memory that any of
            // them touches is `load`'s array, which has the vector's size and may be unaligned.
            unsafe { $body }
        }
    )*};
}

impl Bits for Avx2 {
    intrinsics! {
        fn and(self, other: Self) -> Self { Self(_mm256_and_si256(self.0, other.0)) }
        fn or(self, other: Self) -> Self { Self(_mm256_or_si256(self.0, other.0)) }
        fn not_and(self, other: Self) -> Self { Self(_mm256_andnot_si256(self.0, other.0)) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_epi64(self.0, other.0)) }
        fn top_bit(self) -> Self { Self(_mm256_srli_epi64::<63>(self.0)) }
    }
}

impl Lanes<4> for Avx2 {
    intrinsics! {
        fn load(words: &[u64; 4]) -> Self { Self(_mm256_loadu_si256(words.as_ptr().cast())) }
        fn splat(byte: i8) -> Self { Self(_mm256_set1_epi8(byte)) }
        fn decrement_bytes(self) -> Self { Self(_mm256_sub_epi8(self.0, _mm256_set1_epi8(1))) }
        fn shift_in(self, splat: Self) -> Self {
            let moved = _mm256_permute4x64_epi64::<0b10_01_00_00>(self.0);
            Self(_mm256_blend_epi32::<0b11>(moved, splat.0))
        }
        fn blend(self, other: Self, bit: usize) -> Self {
            Self(match bit {
                1 => _mm256_blend_epi32::<0b1100_1100>(self.0, other.0),
                _ => _mm256_blend_epi32::<0b1111_0000>(self.0, other.0),
            })
        }
        fn last_bit(self) -> i8 { (_mm256_movemask_pd(_mm256_castsi256_pd(self.0)) >> 3) as i8 }
    }
}

impl Bits for Avx512 {
    intrinsics! {
        fn and(self, other: Self) -> Self { Self(_mm512_and_si512(self.0, other.0)) }
        fn or(self, other: Self) -> Self { Self(_mm512_or_si512(self.0, other.0)) }
        fn not_and(self, other: Self) -> Self { Self(_mm512_andnot_si512(self.0, other.0)) }
        fn add(self, other: Self) -> Self { Self(_mm512_add_epi64(self.0, other.0)) }
        fn top_bit(self) -> Self { Self(_mm512_srli_epi64::<63>(self.0)) }
    }
}

impl Lanes<8> for Avx512 {
    intrinsics! {
        fn load(words: &[u64; 8]) -> Self { Self(_mm512_loadu_si512(words.as_ptr().cast())) }
        fn splat(byte: i8) -> Self { Self(_mm512_set1_epi8(byte)) }
        fn decrement_bytes(self) -> Self { Self(_mm512_sub_epi8(self.0, _mm512_set1_epi8(1))) }
        fn shift_in(self, splat: Self) -> Self { Self(_mm512_alignr_epi64::<7>(self.0, splat.0)) }
        fn blend(self, other: Self, bit: usize) -> Self {
            let lanes = match bit {
                1 => 0b1010_1010,
                2 => 0b1100_1100,
                _ => 0b1111_0000,
            };
            Self(_mm512_mask_blend_epi64(lanes, self.0, other.0))
        }
        fn last_bit(self) -> i8 { (_mm512_movepi64_mask(self.0) >> 7) as i8 }
    }
}
