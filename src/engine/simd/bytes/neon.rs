//! Vectors of bytes in NEON.

#![allow(unsafe_code, reason = "vector intrinsics")]

use core::arch::aarch64::*;

use crate::engine::simd::Kernel;

#[derive(Clone, Copy)]
struct Neon(uint8x16_t);

#[target_feature(enable = "neon")]
pub(in crate::engine::simd) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Neon(vdupq_n_u8(0)))
}

/// A bit for each lane that is all ones.
#[inline]
#[target_feature(enable = "neon")]
fn mask(lanes: uint8x16_t) -> u64 {
    let bits = vandq_u8(
        lanes,
        vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)),
    );
    u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8
}

implement! { Neon, 16,
    splat(self, byte: u8) -> Self = Self(vdupq_n_u8(byte));
    load(self, bytes: &[u8]) -> Self = Self(vld1q_u8(bytes[..16].as_ptr()));
    store(self, bytes: &mut [u8]) = vst1q_u8(bytes[..16].as_mut_ptr(), self.0);
    gather(self, bytes: &[u8], _stride: usize) -> Self = self.load(bytes);
    table(self, table: &[u8; 16]) -> Self = self.load(table);
    look_up(self, other: Self) -> Self = Self(vqtbl1q_u8(self.0, other.0));
    zip_low(self, other: Self) -> Self = Self(vzip1q_u8(self.0, other.0));
    zip_high(self, other: Self) -> Self = Self(vzip2q_u8(self.0, other.0));
    and(self, other: Self) -> Self = Self(vandq_u8(self.0, other.0));
    or(self, other: Self) -> Self = Self(vorrq_u8(self.0, other.0));
    xor(self, other: Self) -> Self = Self(veorq_u8(self.0, other.0));
    without(self, other: Self) -> Self = Self(vbicq_u8(self.0, other.0));
    add(self, other: Self) -> Self = Self(vaddq_u8(self.0, other.0));
    add_16(self, other: Self) -> Self =
        Self(vreinterpretq_u8_u16(vaddq_u16(vreinterpretq_u16_u8(self.0), vreinterpretq_u16_u8(other.0))));
    add_32(self, other: Self) -> Self =
        Self(vreinterpretq_u8_u32(vaddq_u32(vreinterpretq_u32_u8(self.0), vreinterpretq_u32_u8(other.0))));
    sub(self, other: Self) -> Self = Self(vsubq_u8(self.0, other.0));
    saturating_add(self, other: Self) -> Self = Self(vqaddq_u8(self.0, other.0));
    min(self, other: Self) -> Self = Self(vminq_u8(self.0, other.0));
    high_nibble(self) -> Self = Self(vshrq_n_u8::<4>(self.0));
    high_bit(self) -> Self = Self(vshrq_n_u8::<7>(self.0));
    at_most(self, other: Self) -> u64 = mask(vcleq_u8(self.0, other.0));
    high_bits(self) -> u64 = mask(vcgeq_u8(self.0, vdupq_n_u8(0x80)));
    reorder(self, bytes: [u8; 8], order: [u8; 8]) -> [u8; 8] = {
        let (bytes, order) = (vld1_u8(bytes.as_ptr()), vld1_u8(order.as_ptr()));
        vget_lane_u64::<0>(vreinterpret_u64_u8(vtbl1_u8(bytes, order))).to_le_bytes()
    };
}
