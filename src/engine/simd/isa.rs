//! Which vector instructions to use, chosen at run time.

#![allow(
    unsafe_code,
    reason = "calls code built for instructions that were detected"
)]

use super::bytes::{Bytes, Portable};
use crate::Sweep;

/// Instructions that this machine has. Only [`Isa::detect`] makes one.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Isa(Kind);

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Kind {
    Portable,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// A loop that is written once for all vectors of bytes.
pub(crate) trait Kernel {
    type Output;

    /// Mark this, and all that it calls with a vector, `#[inline(always)]`, and keep vectors
    /// out of closures: only inlined code takes on the instructions of its caller.
    fn run<V: Bytes>(self, zero: V) -> Self::Output;
}

impl Isa {
    /// The widest that `widest` allows. A machine with AVX-512 is also checked for AVX2.
    pub(crate) fn detect(widest: Sweep) -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        {
            use std::is_x86_feature_detected as has;
            if widest >= Sweep::Avx2 && has!("avx2") && has!("bmi2") && has!("popcnt") {
                let is_wider = widest >= Sweep::Avx512 && has!("avx512f") && has!("avx512bw");
                return Some(Self(if is_wider { Kind::Avx512 } else { Kind::Avx2 }));
            }
        }
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        if widest >= Sweep::Avx2 && std::arch::is_aarch64_feature_detected!("neon") {
            return Some(Self(Kind::Neon));
        }
        (widest != Sweep::Off).then_some(Self(Kind::Portable))
    }

    pub(super) fn kind(self) -> Kind {
        self.0
    }

    /// The bytes in a vector.
    pub(crate) fn lanes(self) -> usize {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => 32,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => 64,
            _ => 16,
        }
    }

    /// Rough cycles for one operation on a vector.
    pub(crate) fn operation_cost(self) -> f32 {
        if self.0 == Kind::Portable { 2.5 } else { 0.5 }
    }

    #[inline]
    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        use super::bytes::neon;
        #[cfg(target_arch = "x86_64")]
        use super::bytes::x86;
        match self.0 {
            Kind::Portable => Portable::run(kernel),
            // SAFETY: `detect` gives this kind only where it finds the instructions.
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Kind::Neon => unsafe { neon::run(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::run_avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::run_avx512(kernel) },
        }
    }
}
