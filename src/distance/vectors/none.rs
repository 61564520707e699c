//! Architectures that have only the portable kernels.

use super::Vectors;
use crate::distance::kernel::Kernel;

pub(in crate::distance) fn kernel(_: Vectors) -> Option<Kernel> {
    None
}

pub(in crate::distance) fn short<T>(_: Vectors, _: &[T], _: &[T], _: usize) -> Option<usize> {
    None
}
