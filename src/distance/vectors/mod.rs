//! Which vector instructions to use.

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    path = "none.rs"
)]
pub(super) mod arch;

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
}

/// Asks the processor where `std` can, and the compiler otherwise.
macro_rules! has {
    ($($feature:tt)*) => {{
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
        let found = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", feature = "std")))]
        let found = cfg!(all(target_arch = "x86_64", $(target_feature = $feature),*));
        found
    }};
}

impl Vectors {
    /// The widest set that this processor has. Without the `std` feature, the widest that the
    /// program was compiled for.
    #[inline]
    pub fn detect() -> Self {
        if !has!("avx2" "bmi1" "bmi2" "popcnt") {
            Self::Portable
        } else if has!("avx512bw" "avx512dq") {
            Self::Avx512
        } else {
            Self::Avx2
        }
    }

    #[inline]
    pub(super) fn narrower(self, other: Self) -> Self {
        if (self as u8) < other as u8 {
            self
        } else {
            other
        }
    }
}
