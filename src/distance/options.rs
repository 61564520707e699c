//! Choosing the method, a limit and progress reports.

use super::kernel::Kernel;
use super::lent::{self, DistanceError};
use super::progress::{Progress, Report};
#[cfg(feature = "alloc")]
use super::{Edit, Vectors, owned};
use core::fmt;

/// How a distance is computed. Every method gives the same number.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest: [`BitParallel`](Self::BitParallel), after a short try along the diagonals that
    /// settles sequences only a few edits apart. Never `Tables`, which measures slower.
    #[default]
    Auto,
    /// The paper's method: a lookup in [`Cells`](crate::tables::Cells) for each small block of the
    /// matrix.
    Tables,
    /// Myers' bit vectors: 64 to 512 rows of the matrix in each step.
    BitParallel,
}

/// Settings for a distance or a script. Each result is `None` when it would pass the limit.
///
/// ```
/// use tabrex::distance::{Method, Options, scratch_len};
///
/// let options = Options::new().method(Method::Tables).limit(2);
/// let mut scratch = [0; scratch_len(8)];
/// assert_eq!(options.distance_in(b"flaw", b"lawn", &mut scratch), Ok(Some(2)));
/// assert_eq!(options.distance_in(b"aaaa", b"bbbb", &mut scratch), Ok(None));
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Options<'r> {
    method: Method,
    pub(super) limit: usize,
    #[cfg(feature = "alloc")]
    pub(super) vectors: Vectors,
    pub(super) report: Report<'r>,
}

impl<'r> Options<'r> {
    /// [`Method::Auto`], with no limit.
    pub const fn new() -> Self {
        Self {
            method: Method::Auto,
            limit: usize::MAX,
            #[cfg(feature = "alloc")]
            vectors: Vectors::Avx512,
            report: None,
        }
    }

    /// Selects the method.
    pub const fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Stops as soon as the distance is known to be more than `limit`.
    pub const fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Uses nothing wider than `vectors`. What the processor lacks is never used.
    #[cfg(feature = "alloc")]
    pub const fn vectors(self, vectors: Vectors) -> Self {
        Self { vectors, ..self }
    }

    /// Calls `report` every few hundred symbols of each pass. Quick answers make no call.
    pub const fn on_progress(self, report: &'r (dyn Fn(Progress) + Sync)) -> Self {
        let report = Some(report);
        Self { report, ..self }
    }

    /// [`edit_distance`](super::edit_distance) with these settings.
    ///
    /// ```
    /// let options = tabrex::distance::Options::new().limit(3);
    /// assert_eq!(options.distance(b"kitten", b"sitting"), Some(3));
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn distance<T: Ord>(&self, a: &[T], b: &[T]) -> Option<usize> {
        match self.method {
            Method::Tables => owned::tables(self, a, b),
            method => owned::bit_parallel(self, a, b, method == Method::Auto),
        }
    }

    /// [`script`](super::script()) with these settings. Methods may break ties differently.
    ///
    /// ```
    /// let options = tabrex::distance::Options::new().limit(2);
    /// assert_eq!(options.script(b"kitten", b"sitting"), None);
    /// ```
    #[cfg(feature = "alloc")]
    pub fn script<T: Ord>(&self, a: &[T], b: &[T]) -> Option<alloc::vec::Vec<Edit>> {
        match self.method {
            Method::Tables => owned::tables_script(self, a, b),
            _ => owned::bit_parallel_script(self, a, b),
        }
    }

    /// [`edit_distance_in`](super::edit_distance_in) with these settings.
    ///
    /// # Errors
    /// [`DistanceError::ScratchTooSmall`] when `scratch` has less than the
    /// [`scratch_len`](super::scratch_len) of the shorter sequence.
    // Inlined so that a constant method links only its own kernel.
    #[inline(always)]
    pub fn distance_in<T: Ord>(
        &self,
        a: &[T],
        b: &[T],
        scratch: &mut [u64],
    ) -> Result<Option<usize>, DistanceError> {
        let kernel = match self.method {
            Method::Tables => Kernel::tables::<1>(),
            _ => Kernel::portable::<1>(),
        };
        lent::distance(self, kernel, a, b, scratch)
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
