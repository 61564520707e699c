//! NEON, which this file is compiled only for targets that have. See `arch.rs` for the functions.

#![allow(unsafe_code)]

use super::{Bits, Lanes, Vectors};
use crate::distance::kernel::Kernel;
use crate::distance::myers::sweep;
use crate::distance::short::{Block, by_blocks, padded};
use crate::distance::symbols::integer_bytes;
use bytemuck::cast_slice;
use core::arch::aarch64::*;

pub(super) fn detect() -> Vectors {
    Vectors::Neon
}

pub(in crate::distance) fn kernel<const SWAPS: bool>(allowed: Vectors) -> Option<Kernel> {
    let kernel = Kernel::bit_parallel(2, SWAPS, sweep::<Neon, 2, SWAPS>);
    (allowed != Vectors::Portable).then_some(kernel)
}

#[inline(always)]
pub(in crate::distance) fn short<T, const SWAPS: bool>(
    allowed: Vectors,
    rows: &[T],
    columns: &[T],
    limit: usize,
) -> Option<usize> {
    let (rows, columns) = (integer_bytes(rows)?, integer_bytes(columns)?);
    Some(match size_of::<T>() {
        _ if allowed == Vectors::Portable => return None,
        1 => by_blocks::<u8, Bytes, SWAPS>(rows, columns, limit),
        4 => by_blocks::<u32, Tokens, SWAPS>(cast_slice(rows), cast_slice(columns), limit),
        _ => return None,
    })
}

#[derive(Clone, Copy)]
struct Neon(uint64x2_t);

impl Bits for Neon {
    intrinsics! {
        fn splat(byte: i8) -> Self { Self(vreinterpretq_u64_s8(vdupq_n_s8(byte))) }
        fn and(self, other: Self) -> Self { Self(vandq_u64(self.0, other.0)) }
        fn or(self, other: Self) -> Self { Self(vorrq_u64(self.0, other.0)) }
        fn not_and(self, other: Self) -> Self { Self(vbicq_u64(other.0, self.0)) }
        fn add(self, other: Self) -> Self { Self(vaddq_u64(self.0, other.0)) }
        fn top_bit(self) -> Self { Self(vshrq_n_u64::<63>(self.0)) }
    }
}

impl Lanes<2> for Neon {
    intrinsics! {
        fn load(words: &[u64; 2]) -> Self { Self(vld1q_u64(words.as_ptr())) }
        fn decrement(self) -> Self {
            Self(vreinterpretq_u64_u8(vsubq_u8(vreinterpretq_u8_u64(self.0), vdupq_n_u8(1))))
        }
        fn shift_in(self, splat: Self) -> Self { Self(vextq_u64::<1>(splat.0, self.0)) }
        fn blend(self, other: Self, _: usize) -> Self {
            Self(vcopyq_laneq_u64::<1, 1>(self.0, other.0))
        }
        fn last_bit(self) -> i8 { (vgetq_lane_u64::<1>(self.0) >> 63) as i8 }
    }
}

#[derive(Clone, Copy)]
struct Bytes(uint8x16_t);

impl Bytes {
    intrinsics! {
        fn to_bits(self) -> u64 {
            // NEON has no move-mask: each byte keeps its own bit, and each half is summed.
            let own_bit = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(self.0, own_bit);
            u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
    }
}

impl Block<u8> for Bytes {
    const ROWS: usize = 16;
    intrinsics! {
        fn load(rows: &[u8]) -> Self { Self(vld1q_u8(padded::<_, 16>(rows).as_ptr())) }
        fn equal(self, byte: u8) -> u64 { Self(vceqq_u8(self.0, vdupq_n_u8(byte))).to_bits() }
    }
}

#[derive(Clone, Copy)]
struct Tokens(uint32x4x4_t);

impl Block<u32> for Tokens {
    const ROWS: usize = 16;
    intrinsics! {
        fn load(rows: &[u32]) -> Self { Self(vld1q_u32_x4(padded::<_, 16>(rows).as_ptr())) }
        fn equal(self, token: u32) -> u64 {
            let compare = |part| vreinterpretq_u8_u32(vceqq_u32(part, vdupq_n_u32(token)));
            let pack = |x, y| vuzp1q_u8(compare(x), compare(y));
            let uint32x4x4_t(a, b, c, d) = self.0;
            Bytes(vuzp1q_u8(pack(a, b), pack(c, d))).to_bits()
        }
    }
}
