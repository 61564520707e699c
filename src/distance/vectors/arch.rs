//! Architectures that have only the portable kernels. `x86.rs` and `neon.rs` stand in for this file.

use super::Vectors;
use crate::distance::kernel::Kernel;

/// The widest set that the processor has.
pub(super) fn detect() -> Vectors {
    Vectors::Portable
}

/// The widest kernel that the set and the processor permit, unless that is the portable one.
pub(in crate::distance) fn kernel<const SWAPS: bool>(_: Vectors) -> Option<Kernel> {
    None
}

/// The distance for at most 64 rows, if they are of a type that vectors can compare.
pub(in crate::distance) fn short<T, const SWAPS: bool>(
    _: Vectors,
    _: &[T],
    _: &[T],
    _: usize,
) -> Option<usize> {
    None
}
