//! Vectors of bytes as plain arrays, for the compiler to do what it can with.

use core::array::from_fn;

use super::Bytes;
use crate::engine::simd::Kernel;

#[derive(Clone, Copy)]
pub(in crate::engine::simd) struct Portable([u8; 16]);

impl Portable {
    #[inline(never)]
    pub(in crate::engine::simd) fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run(Self([0; 16]))
    }

    fn each(self, other: Self, operation: impl Fn(u8, u8) -> u8) -> Self {
        Self(from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }

    /// Adds numbers of at most `most`, with no carry out of any one's top bit.
    fn add_wide(self, other: Self, most: u128) -> Self {
        let (a, b) = (u128::from_le_bytes(self.0), u128::from_le_bytes(other.0));
        let tops = u128::MAX / most * (most / 2 + 1);
        Self((((a & !tops) + (b & !tops)) ^ (a ^ b) & tops).to_le_bytes())
    }

    fn zip(self, other: Self, first: usize) -> Self {
        Self(from_fn(|lane| [self, other][lane % 2].0[first + lane / 2]))
    }

    fn mask(holds: impl Fn(usize) -> bool) -> u64 {
        (0..16).fold(0, |mask, lane| mask | u64::from(holds(lane)) << lane)
    }
}

/// Not forced inline: that would cost every build seconds, for a form that few machines run.
macro_rules! methods {
    ($($name:ident $parameters:tt $(-> $result:ty)? = $body:expr;)*) => {
        $(fn $name $parameters $(-> $result)? { $body })*
    };
}

impl Bytes for Portable {
    const LANES: usize = 16;

    methods! {
        splat(self, byte: u8) -> Self = Self([byte; 16]);
        load(self, bytes: &[u8]) -> Self = Self(bytes.as_chunks().0[0]);
        store(self, bytes: &mut [u8]) = bytes[..16].copy_from_slice(&self.0);
        gather(self, bytes: &[u8], _stride: usize) -> Self = self.load(bytes);
        table(self, table: &[u8; 16]) -> Self = Self(*table);
        look_up(self, nibbles: Self) -> Self = self.each(nibbles, |_, at| self.0[usize::from(at % 16)]);
        zip_low(self, other: Self) -> Self = self.zip(other, 0);
        zip_high(self, other: Self) -> Self = self.zip(other, 8);
        and(self, other: Self) -> Self = self.each(other, |a, b| a & b);
        or(self, other: Self) -> Self = self.each(other, |a, b| a | b);
        xor(self, other: Self) -> Self = self.each(other, |a, b| a ^ b);
        without(self, other: Self) -> Self = self.each(other, |a, b| a & !b);
        add(self, other: Self) -> Self = self.each(other, u8::wrapping_add);
        add_16(self, other: Self) -> Self = self.add_wide(other, u16::MAX.into());
        add_32(self, other: Self) -> Self = self.add_wide(other, u32::MAX.into());
        sub(self, other: Self) -> Self = self.each(other, u8::wrapping_sub);
        saturating_add(self, other: Self) -> Self = self.each(other, u8::saturating_add);
        min(self, other: Self) -> Self = self.each(other, u8::min);
        high_nibble(self) -> Self = self.each(self, |byte, _| byte >> 4);
        high_bit(self) -> Self = self.each(self, |byte, _| byte >> 7);
        at_most(self, other: Self) -> u64 = Self::mask(|lane| self.0[lane] <= other.0[lane]);
        high_bits(self) -> u64 = Self::mask(|lane| self.0[lane] >= 0x80);
        reorder(self, bytes: [u8; 8], order: [u8; 8]) -> [u8; 8] = order.map(|at| bytes[usize::from(at % 8)]);
    }
}
