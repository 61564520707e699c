//! Choosing the edits and their costs, the method, a limit and progress reports.

use super::costs::Costs;
use super::kernel::Kernel;
use super::lent::{self, DistanceError};
use super::progress::{Progress, Report};
use super::weighted;
#[cfg(feature = "alloc")]
use super::{Edit, Vectors, owned};
use crate::{EditKind, Edits};
use core::fmt;

/// How a distance is computed. Every method gives the same number.
///
/// The tables hold no swaps, so with swaps `Tables` is `BitParallel`. Neither serves edits of
/// unequal costs, which take the plain recurrence under every method.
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
    pub(super) method: Method,
    pub(super) limit: usize,
    pub(super) costs: Costs,
    #[cfg(feature = "alloc")]
    pub(super) vectors: Vectors,
    pub(super) report: Report<'r>,
}

impl<'r> Options<'r> {
    /// Insertions, deletions and substitutions that cost 1 each, by [`Method::Auto`], with no limit.
    pub const fn new() -> Self {
        Self {
            method: Method::Auto,
            limit: usize::MAX,
            costs: Costs::UNIT,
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

    /// Allows one edit to swap two neighbours, which no other edit then touches. This is the
    /// *optimal string alignment* distance, or restricted Damerau-Levenshtein. Off by default.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// let typos = tabrex::distance::Options::new().swaps(true);
    /// assert_eq!(typos.distance(b"recieve", b"receive"), Some(1));
    /// // Nothing can be inserted between two symbols that are swapped.
    /// assert_eq!(typos.distance(b"ca", b"abc"), Some(3));
    /// # }
    /// ```
    pub const fn swaps(mut self, on: bool) -> Self {
        self.costs.allows_swaps = on;
        self.settled()
    }

    /// What it costs to add a symbol of the second sequence: 1 by default. At 0 it is free.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// let options = tabrex::distance::Options::new().insertion_cost(2).deletion_cost(5);
    /// assert_eq!(options.distance(b"pump", b"pumps"), Some(2));
    /// assert_eq!(options.distance(b"pumps", b"pump"), Some(5));
    /// # }
    /// ```
    pub const fn insertion_cost(mut self, cost: u8) -> Self {
        self.costs.insert = cost;
        self.settled()
    }

    /// What it costs to remove a symbol of the first sequence: 1 by default. At 0 it is free.
    pub const fn deletion_cost(mut self, cost: u8) -> Self {
        self.costs.delete = cost;
        self.settled()
    }

    /// What a substitution costs: 1 by default. At 0 it is free.
    pub const fn substitution_cost(mut self, cost: u8) -> Self {
        self.costs.substitute = cost;
        self.settled()
    }

    /// What a swap costs, once [`swaps`](Self::swaps) allows them: 1 by default. At 0 it is free.
    pub const fn swap_cost(mut self, cost: u8) -> Self {
        self.costs.swap = cost;
        self.settled()
    }

    const fn settled(self) -> Self {
        let costs = self.costs.settled();
        Self { costs, ..self }
    }

    /// Uses nothing wider than `vectors`. What the processor lacks is never used.
    #[cfg(feature = "alloc")]
    pub const fn vectors(self, vectors: Vectors) -> Self {
        Self { vectors, ..self }
    }

    /// Calls `report` at least every few hundred symbols of each pass. Quick answers make no call.
    pub const fn on_progress(self, report: &'r (dyn Fn(Progress) + Sync)) -> Self {
        let report = Some(report);
        Self { report, ..self }
    }

    /// [`edit_distance`](super::edit_distance) with these settings: the lowest cost of turning `a`
    /// into `b`.
    ///
    /// ```
    /// let options = tabrex::distance::Options::new().limit(3);
    /// assert_eq!(options.distance(b"kitten", b"sitting"), Some(3));
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn distance<T: Ord>(&self, a: &[T], b: &[T]) -> Option<usize> {
        let probe = self.method == Method::Auto;
        match self.method {
            _ if self.costs.shared != 1 => self.priced_distance(a, b),
            _ if self.costs.swaps_pay => owned::bit_parallel::<T, true>(self, a, b, probe),
            Method::Tables => owned::tables(self, a, b),
            _ => owned::bit_parallel::<T, false>(self, a, b, probe),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn priced_distance<T: Ord>(&self, a: &[T], b: &[T]) -> Option<usize> {
        match self.counting() {
            Some((unit, cost)) => Some(unit.distance(a, b)? * cost),
            None => owned::weighted(self, a, b),
        }
    }

    /// [`distance`](Self::distance) between the characters of two strings.
    ///
    /// ```
    /// let typos = tabrex::distance::Options::new().swaps(true);
    /// assert_eq!(typos.distance_str("првиет", "привет"), Some(1));
    /// ```
    #[cfg(feature = "alloc")]
    pub fn distance_str(&self, a: &str, b: &str) -> Option<usize> {
        if a.is_ascii() && b.is_ascii() {
            return self.distance(a.as_bytes(), b.as_bytes());
        }
        super::with_chars(a, b, |a, b| self.distance(a, b))
    }

    /// [`similarity`](super::similarity()) with these settings: see
    /// [`similarity_of`](Self::similarity_of) for the formula. The limit is on the distance.
    ///
    /// ```
    /// let typos = tabrex::distance::Options::new().swaps(true);
    /// assert_eq!(typos.similarity(b"form", b"from"), Some(0.75));
    /// ```
    #[cfg(feature = "alloc")]
    pub fn similarity<T: Ord>(&self, a: &[T], b: &[T]) -> Option<f64> {
        Some(self.similarity_of(self.distance(a, b)?, a.len(), b.len()))
    }

    /// The similarity, from 0 to 1, of two sequences of these lengths that are `distance` apart.
    ///
    /// It is `1 - distance / most`, or 1 if `most` is 0, where `most` is the distance that the
    /// sequences would have with no symbol in common. With costs of 1 that is the longer length.
    /// In general, for costs `i`, `d` and `s`:
    ///
    /// ```text
    /// most = min(a_len, b_len) × min(s, i + d) + |a_len - b_len| × (d if a is the longer, else i)
    /// ```
    ///
    /// ```
    /// let options = tabrex::distance::Options::new().substitution_cost(2);
    /// assert_eq!(options.similarity_of(2, 4, 4), 0.75);
    /// ```
    pub fn similarity_of(&self, distance: usize, a_len: usize, b_len: usize) -> f64 {
        match self.costs.of_unrelated(a_len, b_len) {
            0 => 1.0,
            most => most.saturating_sub(distance as u64) as f64 / most as f64,
        }
    }

    /// [`script`](super::script()) with these settings: a list of edits whose costs add up to
    /// the distance. Methods may break ties differently.
    ///
    /// ```
    /// let options = tabrex::distance::Options::new().limit(2);
    /// assert_eq!(options.script(b"kitten", b"sitting"), None);
    /// ```
    #[cfg(feature = "alloc")]
    pub fn script<T: Ord>(&self, a: &[T], b: &[T]) -> Option<alloc::vec::Vec<Edit>> {
        let Some((unit, _)) = self.counting() else {
            return owned::weighted_script(self, a, b);
        };
        match self.method {
            _ if self.costs.swaps_pay => owned::bit_parallel_script::<T, true>(&unit, a, b),
            Method::Tables => owned::tables_script(&unit, a, b),
            _ => owned::bit_parallel_script::<T, false>(&unit, a, b),
        }
    }

    /// [`scratch_len`](super::scratch_len) for these settings. Swaps take one more byte a symbol,
    /// and unequal costs take 16 bytes a symbol in all.
    ///
    /// ```
    /// use tabrex::distance::Options;
    ///
    /// const TYPOS: Options = Options::new().swaps(true);
    /// let mut scratch = [0; TYPOS.scratch_len(16)];
    /// assert_eq!(TYPOS.distance_in(b"vavle", b"valve", &mut scratch), Ok(Some(1)));
    /// ```
    pub const fn scratch_len(&self, shorter: usize) -> usize {
        match self.costs.shared {
            0 => weighted::scratch_len(shorter),
            _ => lent::plan(self.lent_kernel(), shorter).scratch_len(),
        }
    }

    /// [`edit_distance_in`](super::edit_distance_in) with these settings.
    ///
    /// # Errors
    /// [`DistanceError::ScratchTooSmall`] when `scratch` has less than the
    /// [`scratch_len`](Self::scratch_len) of the shorter sequence.
    // Inlined so that constant settings link only their own kernel.
    #[inline(always)]
    pub fn distance_in<T: Ord>(
        &self,
        a: &[T],
        b: &[T],
        scratch: &mut [u64],
    ) -> Result<Option<usize>, DistanceError> {
        let Some((unit, cost)) = self.counting() else {
            return lent::weighted(self, a, b, scratch);
        };
        let edits = lent::distance(&unit, self.lent_kernel(), a, b, scratch)?;
        Ok(edits.map(|edits| edits * cost))
    }

    #[inline(always)]
    const fn lent_kernel(&self) -> Kernel {
        match self.method {
            _ if self.costs.swaps_pay => Kernel::portable::<u64, 1, true>(),
            Method::Tables => Kernel::tables::<1>(),
            _ => Kernel::portable::<u64, 1, false>(),
        }
    }

    /// If all edits cost the same: the settings that count them, and that cost.
    #[inline(always)]
    fn counting(&self) -> Option<(Self, usize)> {
        let cost = usize::from(self.costs.shared);
        let unit = Self {
            limit: self.limit.checked_div(cost)?,
            costs: Costs::UNIT,
            ..*self
        };
        Some((unit.swaps(self.costs.swaps_pay), cost))
    }
}

/// Takes the swaps, the costs and the limit that a search uses, with its pattern as the first
/// sequence and its text as the second.
///
/// # Errors
/// [`DistanceError::CountedEdits`] when `edits` allows fewer of a kind than its total cost does,
/// unless it just has swaps off.
///
/// ```
/// use tabrex::{Edits, distance::Options};
///
/// let options = Options::try_from(Edits::new(4).swaps(true).swap_cost(3).substitution_cost(2))?;
/// assert_eq!(options.distance_in(b"ab", b"ba", &mut [0; 8])?, Some(2));
/// assert!(Options::try_from(Edits::new(4).no_gaps()).is_err());
/// # Ok::<(), tabrex::distance::DistanceError>(())
/// ```
impl TryFrom<Edits> for Options<'_> {
    type Error = DistanceError;

    fn try_from(edits: Edits) -> Result<Self, DistanceError> {
        use EditKind::{Delete, Insert, Substitute, Swap};
        let (limit, allows_swaps) = (edits.max_cost(), edits.allows(Swap));
        for kind in [Insert, Delete, Substitute, Swap] {
            let affordable = limit.checked_div(edits.cost(kind)).unwrap_or(usize::MAX);
            if edits.most(kind) < affordable && (kind != Swap || allows_swaps) {
                return Err(DistanceError::CountedEdits(kind));
            }
        }
        let [insert, delete, substitute, swap] = edits.costs;
        let options = Self::new().limit(limit).swaps(allows_swaps).swap_cost(swap);
        Ok((options.insertion_cost(insert).deletion_cost(delete)).substitution_cost(substitute))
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
            .field("costs", &self.costs)
            .finish_non_exhaustive()
    }
}
