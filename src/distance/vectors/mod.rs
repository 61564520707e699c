//! The vector traits that the kernels are written over, and which instructions to use.

#[cfg(feature = "alloc")]
mod choice;
mod portable;

#[cfg(feature = "alloc")]
pub use choice::Vectors;
#[cfg(feature = "alloc")]
pub(super) use portable::Word;

/// One integer, or several side by side in lanes.
pub(super) trait Bits: Copy {
    /// Lanes whose top bits are the sign of `byte`. 0 and -1 fill them.
    fn splat(byte: i8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// The bits of `other` that `self` lacks.
    fn not_and(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    /// Each lane's highest bit, moved to its lowest.
    fn top_bit(self) -> Self;
}

/// One column of a stripe that is `WORDS` words tall.
pub(super) trait Lanes<const WORDS: usize>: Bits {
    const LANES: usize = WORDS;

    fn load(words: &[u64; WORDS]) -> Self;
    /// Turns the splat of a byte into that of the byte below it.
    fn decrement(self) -> Self;
    /// Moves each lane to the next, and fills the first from `splat`.
    fn shift_in(self, splat: Self) -> Self;
    /// Takes from `other` the lanes whose number has `bit` set.
    fn blend(self, other: Self, bit: usize) -> Self;
    /// The top bit of the last lane.
    fn last_bit(self) -> i8;
}

/// Defines methods whose bodies call intrinsics.
#[allow(unused_macros, reason = "some architectures have no vector kernels")]
macro_rules! intrinsics {
    ($(fn $name:ident($($parameter:tt)*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($($parameter)*) -> $result {
            // SAFETY: each vector type is private to its file, which uses it only where its
            // instructions are known to exist. The only memory touched is what a `load` is given:
            // an array of the vector's size, or a slice under a mask of its length. Neither need
            // be aligned.
            unsafe { $body }
        }
    )*};
}

#[cfg(feature = "alloc")]
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
pub(super) mod arch;
