//! Comparing runs of symbols: eight bytes at a time where they are integers.

/// The memory of `symbols`, if they are characters or integers of up to 64 bits, which are equal
/// exactly when their bytes are. The optimiser settles this for each `T`.
#[inline(always)]
pub(super) fn integer_bytes<T>(symbols: &[T]) -> Option<&[u8]> {
    macro_rules! try_each {
        ($($integer:ty)*) => {$(
            if let Ok(integers) = castaway::cast!(symbols, &[$integer]) {
                return Some(bytemuck::cast_slice(integers));
            }
        )*};
    }
    try_each!(u8 char u32 u16 u64 usize i8 i16 i32 i64 isize);
    None
}

#[inline(always)]
pub(super) fn is_integer<T>() -> bool {
    integer_bytes::<T>(&[]).is_some()
}

/// `symbols` as bytes, if each is an integer of one byte.
#[inline(always)]
pub(super) fn single_bytes<T>(symbols: &[T]) -> Option<&[u8]> {
    integer_bytes(symbols).filter(|_| size_of::<T>() == 1)
}

/// The length of the longest common prefix.
#[inline(always)]
pub(super) fn common_prefix<T: Eq>(a: &[T], b: &[T]) -> usize {
    let mut len = 0;
    if let (Some(a), Some(b)) = (integer_bytes(a), integer_bytes(b)) {
        for (x, y) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
            let difference = u64::from_le_bytes(*x) ^ u64::from_le_bytes(*y);
            if difference != 0 {
                return len + difference.trailing_zeros() as usize / 8 / size_of::<T>();
            }
            len += 8 / size_of::<T>();
        }
    }
    let rest = a[len..].iter().zip(&b[len..]);
    len + rest.take_while(|(x, y)| x == y).count()
}

#[inline(always)]
fn common_suffix<T: Eq>(a: &[T], b: &[T]) -> usize {
    let mut len = 0;
    if let (Some(a), Some(b)) = (integer_bytes(a), integer_bytes(b)) {
        let (a, b) = (a.as_rchunks().1, b.as_rchunks().1);
        for (x, y) in a.iter().rev().zip(b.iter().rev()) {
            let difference = u64::from_le_bytes(*x) ^ u64::from_le_bytes(*y);
            if difference != 0 {
                return len + difference.leading_zeros() as usize / 8 / size_of::<T>();
            }
            len += 8 / size_of::<T>();
        }
    }
    let (a, b) = (&a[..a.len() - len], &b[..b.len() - len]);
    let rest = a.iter().rev().zip(b.iter().rev());
    len + rest.take_while(|(x, y)| x == y).count()
}

/// Removes the common prefix and suffix, which no shortest script needs to touch.
/// Returns the prefix's length and what is left.
#[inline(always)]
pub(super) fn trim<'s, T: Eq>(a: &'s [T], b: &'s [T]) -> (usize, &'s [T], &'s [T]) {
    let prefix = common_prefix(a, b);
    let (a, b) = (&a[prefix..], &b[prefix..]);
    let suffix = common_suffix(a, b);
    (prefix, &a[..a.len() - suffix], &b[..b.len() - suffix])
}

/// Answers what lengths alone can, and leaves the rest to `solve`, which gets the trimmed
/// sequences, the longer first. Neither is empty, and their lengths are within `limit`.
#[inline(always)]
pub(super) fn solve_trimmed<T: Eq>(
    a: &[T],
    b: &[T],
    limit: usize,
    solve: impl FnOnce(&[T], &[T]) -> Option<usize>,
) -> Option<usize> {
    if a.len().abs_diff(b.len()) > limit {
        return None;
    }
    let (_, a, b) = trim(a, b);
    let (longer, shorter) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if shorter.is_empty() {
        return Some(longer.len());
    }
    solve(longer, shorter).filter(|&distance| distance <= limit)
}
