//! Edit distance with no allocator, in memory that the caller lends.

use super::band::{Band, Plan};
use super::codes::Coding;
use super::kernel::Kernel;
use super::options::Options;
use super::symbols::solve_trimmed;
use super::weighted::{self, Weighted};
use crate::EditKind;
use core::fmt;

/// Why a distance could not be computed.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum DistanceError {
    /// The scratch is shorter than [`scratch_len`] or [`Options::scratch_len`] asks for.
    ScratchTooSmall {
        /// The length that these sequences need, in `u64` words.
        needed: usize,
        /// The length that was lent.
        given: usize,
    },
    /// An [`Edits`](crate::Edits) limits how many edits of this kind there may be. A distance can
    /// limit only their total cost, and turn swaps off.
    CountedEdits(EditKind),
}

impl fmt::Display for DistanceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ScratchTooSmall { needed, given } => write!(
                f,
                "the scratch has {given} words, and this edit distance needs {needed}"
            ),
            Self::CountedEdits(kind) => write!(
                f,
                "an edit distance cannot limit the number of `{kind}` edits; \
                 raise their cost, or match the whole text with an `ApproxRegex`"
            ),
        }
    }
}

impl core::error::Error for DistanceError {}

/// Stripes of one word keep the scratch small, and ranks need no table sized by the alphabet.
pub(super) const fn plan(kernel: Kernel, shorter: usize) -> Plan {
    Plan {
        kernel,
        coding: Coding::Rank,
        rows: 64,
        columns: shorter,
    }
}

/// How many words of scratch serve any two sequences of which the shorter has at most `shorter`
/// symbols: three bytes a symbol and about 800 more, for every method, symbol type and k.
/// With swaps or costs, see [`Options::scratch_len`].
///
/// ```
/// let scratch = [0u64; tabrex::distance::scratch_len(32)];
/// assert_eq!(size_of_val(&scratch), 872);
/// ```
pub const fn scratch_len(shorter: usize) -> usize {
    plan(Kernel::portable::<u64, 1, false>(), shorter).scratch_len()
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
    let distance = distance(
        &Options::new(),
        Kernel::portable::<u64, 1, false>(),
        a,
        b,
        scratch,
    )?;
    Ok(distance.expect(super::NO_LIMIT))
}

pub(super) fn distance<T: Ord>(
    options: &Options,
    kernel: Kernel,
    a: &[T],
    b: &[T],
    scratch: &mut [u64],
) -> Result<Option<usize>, DistanceError> {
    let scratch = take(scratch, plan(kernel, a.len().min(b.len())).scratch_len())?;
    Ok(solve_trimmed(a, b, options.limit, |longer, shorter| {
        let mut band = Band::new(plan(kernel, shorter.len()), scratch, options.report);
        band.distance(longer, shorter, options.limit)
    }))
}

pub(super) fn weighted<T: Ord>(
    options: &Options,
    a: &[T],
    b: &[T],
    scratch: &mut [u64],
) -> Result<Option<usize>, DistanceError> {
    let scratch = take(scratch, weighted::scratch_len(a.len().min(b.len())))?;
    Ok(Weighted::new(options.costs, scratch, options.report).distance(a, b, options.limit))
}

/// `needed` follows the untrimmed lengths, so that a buffer which passes a test passes for all
/// sequences of such lengths.
fn take(scratch: &mut [u64], needed: usize) -> Result<&mut [u64], DistanceError> {
    let given = scratch.len();
    (scratch.get_mut(..needed)).ok_or(DistanceError::ScratchTooSmall { needed, given })
}
