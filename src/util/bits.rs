//! Sets of states as rows of 64-bit words.

use bytemuck::{cast_slice, cast_slice_mut};

/// Whether `bit` is set in `row`.
#[inline(always)]
pub(crate) fn has(row: &[u64], bit: u32) -> bool {
    row[bit as usize / 64] >> (bit % 64) & 1 == 1
}

/// Where the 32 states from `32 * half` on are, in a row of words seen as `u32`.
pub(crate) const fn index_of_half(half: usize) -> usize {
    half ^ cfg!(target_endian = "big") as usize
}

/// As [`has`], in the 32-bit arithmetic of a small target.
#[inline(never)]
pub(crate) fn has_in_lanes(row: &[u64], bit: u32) -> bool {
    cast_slice::<_, u32>(row)[index_of_half(bit as usize / 32)] >> (bit % 32) & 1 == 1
}

/// Sets `bit` in `row`, in the same way.
#[inline(never)]
pub(crate) fn insert_in_lanes(row: &mut [u64], bit: u32) {
    cast_slice_mut::<_, u32>(row)[index_of_half(bit as usize / 32)] |= 1 << (bit % 32);
}

/// Takes `len` words from the front of `scratch`.
#[inline(always)]
pub(crate) fn carve<'s>(scratch: &mut &'s mut [u64], len: usize) -> &'s mut [u64] {
    let (front, rest) = core::mem::take(scratch).split_at_mut(len);
    *scratch = rest;
    front
}

/// The bits that are set in `row`, from the lowest up.
#[inline(always)]
pub(crate) fn members(row: &[u64]) -> impl Iterator<Item = usize> {
    row.iter().enumerate().flat_map(|(word, &bits)| {
        let mut bits = bits;
        core::iter::from_fn(move || {
            let bit = (bits != 0).then(|| bits.trailing_zeros())?;
            bits &= bits - 1;
            Some(64 * word + bit as usize)
        })
    })
}
