//! Vectors of bytes in AVX2 and AVX-512.

#![allow(unsafe_code, reason = "vector intrinsics")]

use core::arch::x86_64::*;

use crate::engine::simd::Kernel;

#[derive(Clone, Copy)]
struct Avx2(__m256i);

#[derive(Clone, Copy)]
struct Avx512(__m512i);

#[target_feature(enable = "avx2,bmi2,popcnt")]
pub(in crate::engine::simd) fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx2(_mm256_setzero_si256()))
}

#[target_feature(enable = "avx512f,avx512bw,bmi2,popcnt")]
pub(in crate::engine::simd) fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx512(_mm512_setzero_si512()))
}

#[inline(always)]
fn group(bytes: &[u8]) -> __m128i {
    // SAFETY: every x86-64 has SSE2, and the slice has the 16 bytes.
    unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "ssse3")]
fn reorder(bytes: [u8; 8], order: [u8; 8]) -> [u8; 8] {
    let bytes = _mm_cvtsi64_si128(i64::from_le_bytes(bytes));
    let order = _mm_cvtsi64_si128(i64::from_le_bytes(order));
    _mm_cvtsi128_si64(_mm_shuffle_epi8(bytes, order)).to_le_bytes()
}

implement! { Avx2, 32,
    splat(self, byte: u8) -> Self = Self(_mm256_set1_epi8(byte as i8));
    load(self, bytes: &[u8]) -> Self = Self(_mm256_loadu_si256(bytes[..32].as_ptr().cast()));
    store(self, bytes: &mut [u8]) = _mm256_storeu_si256(bytes[..32].as_mut_ptr().cast(), self.0);
    look_up(self, other: Self) -> Self = Self(_mm256_shuffle_epi8(self.0, other.0));
    zip_low(self, other: Self) -> Self = Self(_mm256_unpacklo_epi8(self.0, other.0));
    zip_high(self, other: Self) -> Self = Self(_mm256_unpackhi_epi8(self.0, other.0));
    and(self, other: Self) -> Self = Self(_mm256_and_si256(self.0, other.0));
    or(self, other: Self) -> Self = Self(_mm256_or_si256(self.0, other.0));
    xor(self, other: Self) -> Self = Self(_mm256_xor_si256(self.0, other.0));
    add(self, other: Self) -> Self = Self(_mm256_add_epi8(self.0, other.0));
    add_16(self, other: Self) -> Self = Self(_mm256_add_epi16(self.0, other.0));
    add_32(self, other: Self) -> Self = Self(_mm256_add_epi32(self.0, other.0));
    sub(self, other: Self) -> Self = Self(_mm256_sub_epi8(self.0, other.0));
    saturating_add(self, other: Self) -> Self = Self(_mm256_adds_epu8(self.0, other.0));
    min(self, other: Self) -> Self = Self(_mm256_min_epu8(self.0, other.0));
    without(self, other: Self) -> Self = Self(_mm256_andnot_si256(other.0, self.0));
    high_nibble(self) -> Self = Self(_mm256_srli_epi16::<4>(self.0)).low_nibble();
    high_bit(self) -> Self = Self(_mm256_srli_epi16::<7>(self.0)).and(self.splat(1));
    gather(self, bytes: &[u8], stride: usize) -> Self = Self(_mm256_set_m128i(group(&bytes[stride..]), group(bytes)));
    table(self, table: &[u8; 16]) -> Self = Self(_mm256_broadcastsi128_si256(group(table)));
    at_most(self, other: Self) -> u64 = Self(_mm256_cmpeq_epi8(self.min(other).0, self.0)).high_bits();
    high_bits(self) -> u64 = u64::from(_mm256_movemask_epi8(self.0) as u32);
    reorder(self, bytes: [u8; 8], order: [u8; 8]) -> [u8; 8] = reorder(bytes, order);
}

implement! { Avx512, 64,
    splat(self, byte: u8) -> Self = Self(_mm512_set1_epi8(byte as i8));
    load(self, bytes: &[u8]) -> Self = Self(_mm512_loadu_si512(bytes[..64].as_ptr().cast()));
    store(self, bytes: &mut [u8]) = _mm512_storeu_si512(bytes[..64].as_mut_ptr().cast(), self.0);
    look_up(self, other: Self) -> Self = Self(_mm512_shuffle_epi8(self.0, other.0));
    zip_low(self, other: Self) -> Self = Self(_mm512_unpacklo_epi8(self.0, other.0));
    zip_high(self, other: Self) -> Self = Self(_mm512_unpackhi_epi8(self.0, other.0));
    and(self, other: Self) -> Self = Self(_mm512_and_si512(self.0, other.0));
    or(self, other: Self) -> Self = Self(_mm512_or_si512(self.0, other.0));
    xor(self, other: Self) -> Self = Self(_mm512_xor_si512(self.0, other.0));
    add(self, other: Self) -> Self = Self(_mm512_add_epi8(self.0, other.0));
    add_16(self, other: Self) -> Self = Self(_mm512_add_epi16(self.0, other.0));
    add_32(self, other: Self) -> Self = Self(_mm512_add_epi32(self.0, other.0));
    sub(self, other: Self) -> Self = Self(_mm512_sub_epi8(self.0, other.0));
    saturating_add(self, other: Self) -> Self = Self(_mm512_adds_epu8(self.0, other.0));
    min(self, other: Self) -> Self = Self(_mm512_min_epu8(self.0, other.0));
    without(self, other: Self) -> Self = Self(_mm512_andnot_si512(other.0, self.0));
    high_nibble(self) -> Self = Self(_mm512_srli_epi16::<4>(self.0)).low_nibble();
    high_bit(self) -> Self = Self(_mm512_srli_epi16::<7>(self.0)).and(self.splat(1));
    gather(self, bytes: &[u8], stride: usize) -> Self = {
        // With the last group in the slice, and no overflow, so are those before it.
        let last = group(&bytes[stride.saturating_mul(3)..]);
        let at = bytes.as_ptr();
        let one = _mm512_castsi128_si512(_mm_loadu_si128(at.cast()));
        let two = _mm512_inserti32x4::<1>(one, _mm_loadu_si128(at.add(stride).cast()));
        let three = _mm512_inserti32x4::<2>(two, _mm_loadu_si128(at.add(2 * stride).cast()));
        Self(_mm512_inserti32x4::<3>(three, last))
    };
    load_short(self, bytes: &[u8]) -> Self =
        Self(_mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, bytes.len().min(64) as u32), bytes.as_ptr().cast()));
    table(self, table: &[u8; 16]) -> Self = Self(_mm512_broadcast_i32x4(group(table)));
    at_most(self, other: Self) -> u64 = _mm512_cmple_epu8_mask(self.0, other.0);
    high_bits(self) -> u64 = _mm512_movepi8_mask(self.0);
    reorder(self, bytes: [u8; 8], order: [u8; 8]) -> [u8; 8] = reorder(bytes, order);
}
