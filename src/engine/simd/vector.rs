//! A few words side by side in one register.

#![allow(unsafe_code, reason = "vector intrinsics")]

/// # Safety
/// The methods may be called only on a machine that has the type's instructions.
pub(super) trait Vector: Copy {
    const WORDS: usize;

    /// The first `WORDS` of `words`.
    unsafe fn load(words: &[u64]) -> Self;
    unsafe fn store(self, words: &mut [u64]);
    /// As many of them as there are, and then zeros.
    unsafe fn load_short(words: &[u64]) -> Self;
    /// As many of its words as fit.
    unsafe fn store_short(self, words: &mut [u64]);
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn without(self, other: Self) -> Self;
    /// Rotates each word left by its own count, which is below 64.
    unsafe fn rotate(self, counts: Self) -> Self;
    /// Shifts each word left by one, taking in the top bit of its word of `carry`.
    unsafe fn shift(self, carry: Self) -> Self;
    /// Moves the words up by one, taking in the last of `below`.
    unsafe fn raise(self, below: Self) -> Self;
    /// Moves the words down by one, taking in the first of `above`.
    unsafe fn lower(self, above: Self) -> Self;
    unsafe fn any(self) -> bool;
}

/// Writes an implementation from the body of each method.
macro_rules! implement {
    ($vector:ty, $words:expr, $($name:ident $parameters:tt $(-> $result:ty)? = $body:expr;)*) => {
        impl Vector for $vector {
            const WORDS: usize = $words;
            $(
                #[inline(always)]
                #[allow(unused_unsafe)]
                unsafe fn $name $parameters $(-> $result)? {
                    // SAFETY: the caller vouches for the instructions. Loads and stores are
                    // unaligned, and stay in their slice: it is cut to length, or they are masked to it.
                    unsafe { $body }
                }
            )*
        }
    };
}

implement! { u64, 1,
    load(words: &[u64]) -> Self = words[0];
    store(self, words: &mut [u64]) = words[0] = self;
    load_short(words: &[u64]) -> Self = words.first().copied().unwrap_or(0);
    store_short(self, words: &mut [u64]) = if let Some(first) = words.first_mut() { *first = self };
    and(self, other: Self) -> Self = self & other;
    or(self, other: Self) -> Self = self | other;
    without(self, other: Self) -> Self = self & !other;
    rotate(self, counts: Self) -> Self = self.rotate_left(counts as u32);
    shift(self, carry: Self) -> Self = self << 1 | carry >> 63;
    raise(self, below: Self) -> Self = below;
    lower(self, above: Self) -> Self = above;
    any(self) -> bool = self != 0;
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use core::arch::x86_64::*;

    use super::Vector;

    /// A mask for the words that there are.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn first_of_four(words: &[u64]) -> __m256i {
        _mm256_cmpgt_epi64(
            _mm256_set1_epi64x(words.len() as i64),
            _mm256_set_epi64x(3, 2, 1, 0),
        )
    }

    #[inline]
    fn first_of_eight(words: &[u64]) -> __mmask8 {
        ((1u32 << words.len().min(8)) - 1) as __mmask8
    }

    implement! { __m256i, 4,
        load(words: &[u64]) -> Self = _mm256_loadu_si256(words[..4].as_ptr().cast());
        store(self, words: &mut [u64]) = _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), self);
        load_short(words: &[u64]) -> Self = _mm256_maskload_epi64(words.as_ptr().cast(), first_of_four(words));
        store_short(self, words: &mut [u64]) = {
            let mask = first_of_four(words);
            _mm256_maskstore_epi64(words.as_mut_ptr().cast(), mask, self)
        };
        and(self, other: Self) -> Self = _mm256_and_si256(self, other);
        or(self, other: Self) -> Self = _mm256_or_si256(self, other);
        without(self, other: Self) -> Self = _mm256_andnot_si256(other, self);
        rotate(self, counts: Self) -> Self = _mm256_sllv_epi64(self, counts)
            .or(_mm256_srlv_epi64(self, _mm256_sub_epi64(_mm256_set1_epi64x(64), counts)));
        shift(self, carry: Self) -> Self = _mm256_slli_epi64::<1>(self).or(_mm256_srli_epi64::<63>(carry));
        raise(self, below: Self) -> Self =
            _mm256_alignr_epi8::<8>(self, _mm256_permute2x128_si256::<0x21>(below, self));
        lower(self, above: Self) -> Self =
            _mm256_alignr_epi8::<8>(_mm256_permute2x128_si256::<0x21>(self, above), self);
        any(self) -> bool = _mm256_testz_si256(self, self) == 0;
    }

    implement! { __m512i, 8,
        load(words: &[u64]) -> Self = _mm512_loadu_si512(words[..8].as_ptr().cast());
        store(self, words: &mut [u64]) = _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), self);
        load_short(words: &[u64]) -> Self = _mm512_maskz_loadu_epi64(first_of_eight(words), words.as_ptr().cast());
        store_short(self, words: &mut [u64]) = {
            let mask = first_of_eight(words);
            _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask, self)
        };
        and(self, other: Self) -> Self = _mm512_and_si512(self, other);
        or(self, other: Self) -> Self = _mm512_or_si512(self, other);
        without(self, other: Self) -> Self = _mm512_andnot_si512(other, self);
        rotate(self, counts: Self) -> Self = _mm512_rolv_epi64(self, counts);
        shift(self, carry: Self) -> Self = _mm512_slli_epi64::<1>(self).or(_mm512_srli_epi64::<63>(carry));
        raise(self, below: Self) -> Self = _mm512_alignr_epi64::<7>(self, below);
        lower(self, above: Self) -> Self = _mm512_alignr_epi64::<1>(above, self);
        any(self) -> bool = _mm512_test_epi64_mask(self, self) != 0;
    }
}

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon {
    use core::arch::aarch64::*;

    use super::Vector;

    implement! { uint64x2_t, 2,
        load(words: &[u64]) -> Self = vld1q_u64(words[..2].as_ptr());
        store(self, words: &mut [u64]) = vst1q_u64(words[..2].as_mut_ptr(), self);
        load_short(words: &[u64]) -> Self = Self::load(&[0, 1].map(|at| words.get(at).copied().unwrap_or(0)));
        store_short(self, words: &mut [u64]) = {
            let (mut both, len) = ([0; 2], words.len().min(2));
            self.store(&mut both);
            words[..len].copy_from_slice(&both[..len])
        };
        and(self, other: Self) -> Self = vandq_u64(self, other);
        or(self, other: Self) -> Self = vorrq_u64(self, other);
        without(self, other: Self) -> Self = vbicq_u64(self, other);
        // A negative count shifts right, and one of -64 gives zero.
        rotate(self, counts: Self) -> Self = {
            let counts = vreinterpretq_s64_u64(counts);
            vshlq_u64(self, counts).or(vshlq_u64(self, vsubq_s64(counts, vdupq_n_s64(64))))
        };
        shift(self, carry: Self) -> Self = vshlq_n_u64::<1>(self).or(vshrq_n_u64::<63>(carry));
        raise(self, below: Self) -> Self = vextq_u64::<1>(below, self);
        lower(self, above: Self) -> Self = vextq_u64::<1>(self, above);
        any(self) -> bool = vmaxvq_u32(vreinterpretq_u32_u64(self)) != 0;
    }
}
