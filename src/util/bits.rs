//! Sets of states as rows of 64-bit words.

/// Whether `bit` is set in `row`.
#[inline(always)]
pub(crate) fn has(row: &[u64], bit: u32) -> bool {
    row[bit as usize / 64] >> (bit % 64) & 1 == 1
}

/// Where the 32 states from `32 * half` on are, in a row of words seen as `u32`.
pub(crate) const fn index_of_half(half: usize) -> usize {
    half ^ cfg!(target_endian = "big") as usize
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
