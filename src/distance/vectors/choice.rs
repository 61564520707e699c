//! Which vector instructions to use.

/// A set of vector instructions for the bit-parallel method. All give the same answers.
///
/// ```
/// use tabrex::distance::{Options, Vectors};
///
/// let portable = Options::new().vectors(Vectors::Portable);
/// assert_eq!(portable.distance(b"flaw", b"lawn"), Some(2));
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Vectors {
    /// None: plain 64-bit words.
    Portable,
    /// AVX2, on x86-64.
    Avx2,
    /// AVX-512 (F, BW and DQ), on x86-64.
    Avx512,
    /// NEON, on little-endian AArch64. It is narrower than AVX2.
    Neon,
}

impl Vectors {
    /// The widest set that this processor has. Without the `std` feature, the widest that the
    /// program was compiled for.
    #[inline]
    pub fn detect() -> Self {
        super::arch::detect()
    }

    #[inline]
    pub(in crate::distance) fn narrower(self, other: Self) -> Self {
        match (self, other) {
            (Self::Avx512, narrower) | (narrower, Self::Avx512) => narrower,
            (Self::Avx2, narrower) | (narrower, Self::Avx2) => narrower,
            (Self::Neon, narrower) | (narrower, _) => narrower,
        }
    }
}
