//! Bytes side by side in one register.
//!
//! A vector can be made only from another, and the first is handed out by
//! [`Isa::run`](super::Isa::run). So holding one proves that the machine has its
//! instructions, and kernels need no `unsafe`.

/// Writes an implementation from the body of each method.
#[allow(unused_macros, reason = "some targets have only the portable form")]
macro_rules! implement {
    ($vector:ty, $lanes:expr, $($name:ident $parameters:tt $(-> $result:ty)? = $body:expr;)*) => {
        impl super::Bytes for $vector {
            const LANES: usize = $lanes;
            $(
                #[inline(always)]
                #[allow(unused_unsafe)]
                fn $name $parameters $(-> $result)? {
                    // SAFETY: `self` proves the instructions. Loads and stores are unaligned,
                    // and stay in their slice: it is cut to length, or they are masked to it.
                    unsafe { $body }
                }
            )*
        }
    };
}

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub(super) mod neon;
mod portable;
#[cfg(target_arch = "x86_64")]
pub(super) mod x86;

pub(super) use portable::Portable;

/// Room for any vector, on a cache line of its own.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Line(pub(crate) [u8; 64]);

impl Line {
    pub(crate) const ZERO: Self = Self([0; 64]);
}

/// Operations work lane by lane, unless they speak of *groups*, which are 16 lanes each. In a
/// mask, bit `i` is lane `i`.
pub(crate) trait Bytes: Copy {
    const LANES: usize;

    fn splat(self, byte: u8) -> Self;
    /// The first `LANES` of `bytes`.
    fn load(self, bytes: &[u8]) -> Self;
    fn store(self, bytes: &mut [u8]);
    /// Group `i` comes from `bytes[i * stride..]`.
    fn gather(self, bytes: &[u8], stride: usize) -> Self;
    /// `table` in every group.
    fn table(self, table: &[u8; 16]) -> Self;
    /// Looks up each lane of `nibbles`, which is below 16, in its group of this vector.
    fn look_up(self, nibbles: Self) -> Self;
    /// The low halves of each group of the two, by turns.
    fn zip_low(self, other: Self) -> Self;
    fn zip_high(self, other: Self) -> Self;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    /// Adds each two lanes as one little-endian number.
    fn add_16(self, other: Self) -> Self;
    /// Likewise for each four.
    fn add_32(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn saturating_add(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    /// `>> 4`.
    fn high_nibble(self) -> Self;
    /// `>> 7`.
    fn high_bit(self) -> Self;

    /// The mask of the lanes that are at most those of `other`.
    fn at_most(self, other: Self) -> u64;
    /// The mask of the lanes whose high bit is set.
    fn high_bits(self) -> u64;

    /// `bytes[order[i]]` for each `i`. It reads nothing of `self`.
    fn reorder(self, bytes: [u8; 8], order: [u8; 8]) -> [u8; 8];

    /// As many of `bytes` as there are, and then zeros.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> Self {
        if bytes.len() >= Self::LANES {
            return self.load(bytes);
        }
        let mut line = Line::ZERO;
        line.0[..bytes.len()].copy_from_slice(bytes);
        self.load(&line.0)
    }

    #[inline(always)]
    fn not(self) -> Self {
        self.xor(self.splat(u8::MAX))
    }

    #[inline(always)]
    fn low_nibble(self) -> Self {
        self.and(self.splat(0x0F))
    }

    /// Lane `l` of vector `t` is `bytes[l * stride + t]`.
    #[inline(always)]
    fn transposed(self, bytes: &[u8], stride: usize) -> [Self; 16] {
        let mut rows = [self; 16];
        for (lane, row) in rows.iter_mut().enumerate() {
            *row = self.gather(&bytes[lane * stride..], 16 * stride);
        }
        // Each round moves one bit of the row's number into the lane's, and one back.
        for _ in 0..4 {
            let old = rows;
            for pair in 0..8 {
                rows[2 * pair] = old[pair].zip_low(old[pair + 8]);
                rows[2 * pair + 1] = old[pair].zip_high(old[pair + 8]);
            }
        }
        rows
    }
}
