//! Edit distance with no allocator, in memory that the caller lends.

use super::band::{Band, Plan};
use super::codes::Coding;
use super::kernel::Kernel;
use super::options::Options;
use super::symbols::solve_trimmed;
use core::fmt;

/// Why a distance could not be computed in lent memory.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum DistanceError {
    /// The scratch is shorter than [`scratch_len`] asks for.
    ScratchTooSmall {
        /// The length that these sequences need, in `u64` words.
        needed: usize,
        /// The length that was lent.
        given: usize,
    },
}

impl fmt::Display for DistanceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::ScratchTooSmall { needed, given } = self;
        write!(
            f,
            "the scratch has {given} words, and this edit distance needs {needed}"
        )
    }
}

impl core::error::Error for DistanceError {}

/// Stripes of one word keep the scratch small, and ranks need no table sized by the alphabet.
const fn plan(kernel: Kernel, shorter: usize) -> Plan {
    Plan {
        kernel,
        coding: Coding::Rank,
        rows: 64,
        columns: shorter,
    }
}

/// How many words of scratch serve any two sequences of which the shorter has at most `shorter`
/// symbols: three bytes a symbol and about 800 more, for every method, symbol type and k.
///
/// ```
/// let scratch = [0u64; tabrex::distance::scratch_len(32)];
/// assert_eq!(size_of_val(&scratch), 872);
/// ```
pub const fn scratch_len(shorter: usize) -> usize {
    plan(Kernel::portable::<1>(), shorter).scratch_len()
}

/// [`edit_distance`](crate::edit_distance) with no allocator. What `scratch` holds beforehand does
/// not matter. For a limit or another method, see [`Options::distance_in`].
///
/// # Errors
/// [`DistanceError::ScratchTooSmall`] when `scratch` has less than the [`scratch_len`] of the
/// shorter sequence.
///
/// ```
/// use tabrex::distance::{edit_distance_in, scratch_len};
///
/// let mut scratch = [0; scratch_len(32)];
/// assert_eq!(edit_distance_in(b"valve", b"value", &mut scratch), Ok(1));
/// ```
pub fn edit_distance_in<T: Ord>(
    a: &[T],
    b: &[T],
    scratch: &mut [u64],
) -> Result<usize, DistanceError> {
    let distance = distance(&Options::new(), Kernel::portable::<1>(), a, b, scratch)?;
    Ok(distance.expect(super::NO_LIMIT))
}

pub(super) fn distance<T: Ord>(
    options: &Options,
    kernel: Kernel,
    a: &[T],
    b: &[T],
    scratch: &mut [u64],
) -> Result<Option<usize>, DistanceError> {
    // Checked before trimming, so that a buffer which passes a test passes for all such lengths.
    let (needed, given) = (scratch_len(a.len().min(b.len())), scratch.len());
    if given < needed {
        return Err(DistanceError::ScratchTooSmall { needed, given });
    }
    Ok(solve_trimmed(a, b, options.limit, |longer, shorter| {
        let mut band = Band::new(plan(kernel, shorter.len()), scratch, options.report);
        band.distance(longer, shorter, options.limit)
    }))
}
