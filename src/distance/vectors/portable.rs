//! Plain integers, as vectors of one lane.

use super::{Bits, Lanes};
use core::ops::Shl;

/// An integer with a bit for each row.
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(in crate::distance) trait Word:
    Bits + Shl<usize, Output = Self> + From<bool>
{
    const ROWS: usize = 8 * size_of::<Self>();

    fn count_ones(self) -> u32;
}

macro_rules! implement {
    ($word:ty, $words:literal) => {
        impl Word for $word {
            #[inline(always)]
            fn count_ones(self) -> u32 {
                self.count_ones()
            }
        }

        impl Bits for $word {
            #[inline(always)]
            fn splat(byte: i8) -> Self {
                byte as Self
            }
            #[inline(always)]
            fn and(self, other: Self) -> Self {
                self & other
            }
            #[inline(always)]
            fn or(self, other: Self) -> Self {
                self | other
            }
            #[inline(always)]
            fn not_and(self, other: Self) -> Self {
                !self & other
            }
            #[inline(always)]
            fn add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            #[inline(always)]
            fn top_bit(self) -> Self {
                self >> (Self::BITS - 1)
            }
        }

        impl Lanes<$words> for $word {
            const LANES: usize = 1;

            #[inline(always)]
            fn load(words: &[u64; $words]) -> Self {
                let join = |high: Self, &low| high.unbounded_shl(64) | Self::from(low);
                words.iter().rev().fold(0, join)
            }
            #[inline(always)]
            fn decrement(self) -> Self {
                self.wrapping_sub(1)
            }
            #[inline(always)]
            fn shift_in(self, splat: Self) -> Self {
                splat
            }
            #[inline(always)]
            fn blend(self, _: Self, _: usize) -> Self {
                self
            }
            #[inline(always)]
            fn last_bit(self) -> i8 {
                self.top_bit() as i8
            }
        }
    };
}

implement!(u64, 1);
implement!(u128, 2);
