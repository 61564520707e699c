//! AVX2 and AVX-512, chosen at run time. See `arch.rs` for the functions.

#![allow(unsafe_code)]

use super::{Bits, Lanes, Vectors};
use crate::distance::kernel::{Kernel, Stripe};
use crate::distance::myers::sweep;
use crate::distance::short::{Block, by_blocks, padded};
use crate::distance::symbols::integer_bytes;
use bytemuck::cast_slice;
use core::arch::x86_64::*;

/// Asks the processor where `std` can, and the compiler otherwise.
macro_rules! has {
    ($($feature:tt)*) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}

#[inline(always)]
pub(super) fn detect() -> Vectors {
    if !has!("avx2" "bmi1" "bmi2" "popcnt") {
        Vectors::Portable
    } else if has!("avx512bw" "avx512dq") {
        Vectors::Avx512
    } else {
        Vectors::Avx2
    }
}

pub(in crate::distance) fn kernel<const SWAPS: bool>(allowed: Vectors) -> Option<Kernel> {
    let (words, sweep): (_, fn(Stripe)) = match allowed.narrower(detect()) {
        // SAFETY: `detect` found the features that the function enables.
        Vectors::Avx512 => (8, |stripe| unsafe { sweep_avx512::<SWAPS>(stripe) }),
        // SAFETY: as above.
        Vectors::Avx2 => (4, |stripe| unsafe { sweep_avx2::<SWAPS>(stripe) }),
        _ => return None,
    };
    Some(Kernel::bit_parallel(words, SWAPS, sweep))
}

#[inline(always)]
pub(in crate::distance) fn short<T, const SWAPS: bool>(
    allowed: Vectors,
    rows: &[T],
    columns: &[T],
    limit: usize,
) -> Option<usize> {
    let (rows, columns) = (integer_bytes(rows)?, integer_bytes(columns)?);
    let tokens = cast_slice::<u8, i32>;
    // SAFETY: `detect` found the features that the function called enables.
    unsafe {
        Some(match (allowed.narrower(detect()), size_of::<T>()) {
            (Vectors::Avx512, 1) => short_avx512::<_, Avx512, SWAPS>(rows, columns, limit),
            (Vectors::Avx512, 4) if rows.len() > size_of::<Avx512>() => {
                short_avx512::<_, [Avx512; 4], SWAPS>(tokens(rows), tokens(columns), limit)
            }
            (Vectors::Avx512, 4) => {
                short_avx512::<_, Avx512, SWAPS>(tokens(rows), tokens(columns), limit)
            }
            (Vectors::Avx2, 1) => short_avx2::<_, Avx2, SWAPS>(rows, columns, limit),
            (Vectors::Avx2, 4) => {
                short_avx2::<_, [Avx2; 4], SWAPS>(tokens(rows), tokens(columns), limit)
            }
            _ => return None,
        })
    }
}

#[target_feature(enable = "avx512bw,avx512dq,bmi1,bmi2,popcnt")]
fn short_avx512<S: Copy, B: Block<S>, const SWAPS: bool>(
    rows: &[S],
    columns: &[S],
    limit: usize,
) -> usize {
    by_blocks::<S, B, SWAPS>(rows, columns, limit)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn short_avx2<S: Copy, B: Block<S>, const SWAPS: bool>(
    rows: &[S],
    columns: &[S],
    limit: usize,
) -> usize {
    by_blocks::<S, B, SWAPS>(rows, columns, limit)
}

#[target_feature(enable = "avx512bw,avx512dq,bmi1,bmi2,popcnt")]
fn sweep_avx512<const SWAPS: bool>(stripe: Stripe) {
    sweep::<Avx512, 8, SWAPS>(stripe);
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn sweep_avx2<const SWAPS: bool>(stripe: Stripe) {
    sweep::<Avx2, 4, SWAPS>(stripe);
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

#[derive(Clone, Copy)]
struct Avx512(__m512i);

impl Bits for Avx2 {
    intrinsics! {
        fn splat(byte: i8) -> Self { Self(_mm256_set1_epi8(byte)) }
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
        fn decrement(self) -> Self { Self(_mm256_sub_epi8(self.0, _mm256_set1_epi8(1))) }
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
        fn splat(byte: i8) -> Self { Self(_mm512_set1_epi8(byte)) }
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
        fn decrement(self) -> Self { Self(_mm512_sub_epi8(self.0, _mm512_set1_epi8(1))) }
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

impl Block<u8> for Avx2 {
    const ROWS: usize = 32;
    intrinsics! {
        fn load(rows: &[u8]) -> Self {
            Self(_mm256_loadu_si256(padded::<_, 32>(rows).as_ptr().cast()))
        }
        fn equal(self, byte: u8) -> u64 {
            let equal = _mm256_cmpeq_epi8(self.0, _mm256_set1_epi8(byte as i8));
            u64::from(_mm256_movemask_epi8(equal) as u32)
        }
    }
}

impl Block<i32> for [Avx2; 4] {
    const ROWS: usize = 32;
    #[inline(always)]
    fn load(rows: &[i32]) -> Self {
        bytemuck::cast::<_, [__m256i; 4]>(padded::<_, 32>(rows)).map(Avx2)
    }
    intrinsics! {
        fn equal(self, token: i32) -> u64 {
            let ([a, b, c, d], token) = (self, _mm256_set1_epi32(token));
            let low = _mm256_packs_epi32(_mm256_cmpeq_epi32(a.0, token), _mm256_cmpeq_epi32(b.0, token));
            let high = _mm256_packs_epi32(_mm256_cmpeq_epi32(c.0, token), _mm256_cmpeq_epi32(d.0, token));
            // Packing interleaves the 128-bit halves; this puts the rows back in order.
            let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
            let bytes = _mm256_permutevar8x32_epi32(_mm256_packs_epi16(low, high), order);
            u64::from(_mm256_movemask_epi8(bytes) as u32)
        }
    }
}

impl Block<u8> for Avx512 {
    const ROWS: usize = 64;
    intrinsics! {
        fn load(rows: &[u8]) -> Self {
            Self(_mm512_maskz_loadu_epi8(low_bits(rows.len()), rows.as_ptr().cast()))
        }
        fn equal(self, byte: u8) -> u64 { _mm512_cmpeq_epi8_mask(self.0, _mm512_set1_epi8(byte as i8)) }
    }
}

impl Block<i32> for Avx512 {
    const ROWS: usize = 16;
    intrinsics! {
        fn load(rows: &[i32]) -> Self {
            Self(_mm512_maskz_loadu_epi32(low_bits(rows.len()) as u16, rows.as_ptr()))
        }
        fn equal(self, token: i32) -> u64 {
            _mm512_cmpeq_epi32_mask(self.0, _mm512_set1_epi32(token)).into()
        }
    }
}

/// Joining the masks in their own registers is faster than joining four blocks' bits.
impl Block<i32> for [Avx512; 4] {
    const ROWS: usize = 64;
    intrinsics! {
        fn equal(self, token: i32) -> u64 {
            let low = _mm512_kunpackw(self[1].equal(token) as u32, self[0].equal(token) as u32);
            let high = _mm512_kunpackw(self[3].equal(token) as u32, self[2].equal(token) as u32);
            _mm512_kunpackd(high.into(), low.into())
        }
    }
    #[inline(always)]
    fn load(rows: &[i32]) -> Self {
        let from = |start: usize| rows.get(start..).unwrap_or(rows);
        [
            Block::load(rows),
            Block::load(from(16)),
            Block::load(from(32)),
            Block::load(from(48)),
        ]
    }
}

#[inline(always)]
fn low_bits(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count.min(64) as u32)
}
