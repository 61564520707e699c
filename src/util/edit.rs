//! The kinds of edit, and which are allowed: shared by edit distance and approximate matching.

use core::fmt;

/// What one edit does to a sequence of symbols.
///
/// ```
/// assert_eq!(tabrex::EditKind::Substitute.to_string(), "substitute");
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum EditKind {
    /// Adds a symbol.
    Insert,
    /// Removes a symbol.
    Delete,
    /// Replaces a symbol with another.
    Substitute,
    /// Exchanges two neighbours, which no other edit then touches.
    Swap,
}

impl fmt::Display for EditKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Insert => "insert",
            Self::Delete => "delete",
            Self::Substitute => "substitute",
            Self::Swap => "swap",
        })
    }
}

/// Which edits are allowed: the most that they may cost in all, the most of each kind, and
/// what each kind costs. Every method is `const`.
///
/// An *insertion* is an extra symbol in the text, and a *deletion* one that the text lacks.
///
/// ```
/// use tabrex::{EditKind, Edits};
///
/// const MISMATCHES: Edits = Edits::new(2).no_gaps();
/// const TYPOS: Edits = Edits::new(3).swaps(true).substitution_cost(2).max_deletions(1);
/// assert!(!MISMATCHES.allows(EditKind::Insert));
/// assert_eq!(TYPOS.most(EditKind::Substitute), 1);
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[must_use]
pub struct Edits {
    pub(crate) max_cost: usize,
    /// By kind; `usize::MAX` where only the cost bounds it.
    pub(crate) limits: [usize; 4],
    pub(crate) costs: [u8; 4],
    pub(crate) ties: Ties,
}

impl Edits {
    /// Insertions, deletions and substitutions that cost 1 each and `max_cost` in all, and no swaps.
    pub const fn new(max_cost: usize) -> Self {
        Self {
            max_cost,
            limits: [usize::MAX, usize::MAX, usize::MAX, 0],
            costs: [1; 4],
            ties: Ties::Longest,
        }
    }

    const fn limit(mut self, kind: EditKind, most: usize) -> Self {
        self.limits[kind as usize] = most;
        self
    }

    const fn price(mut self, kind: EditKind, cost: u8) -> Self {
        self.costs[kind as usize] = cost;
        self
    }

    /// Allows at most this many extra symbols in the text.
    pub const fn max_insertions(self, most: usize) -> Self {
        self.limit(EditKind::Insert, most)
    }

    /// Allows the text to lack at most this many symbols.
    pub const fn max_deletions(self, most: usize) -> Self {
        self.limit(EditKind::Delete, most)
    }

    /// Allows at most this many wrong symbols.
    pub const fn max_substitutions(self, most: usize) -> Self {
        self.limit(EditKind::Substitute, most)
    }

    /// Allows swaps, but at most this many.
    pub const fn max_swaps(self, most: usize) -> Self {
        self.limit(EditKind::Swap, most)
    }

    /// Allows as many swaps of two neighbours as the cost does. Off by default.
    pub const fn swaps(self, on: bool) -> Self {
        self.max_swaps(if on { usize::MAX } else { 0 })
    }

    /// Forbids insertions and deletions, which leaves the Hamming distance.
    pub const fn no_gaps(self) -> Self {
        self.max_insertions(0).max_deletions(0)
    }

    /// What an insertion costs: 1 by default. At 0 it is free.
    pub const fn insertion_cost(self, cost: u8) -> Self {
        self.price(EditKind::Insert, cost)
    }

    /// What a deletion costs: 1 by default. At 0 it is free.
    pub const fn deletion_cost(self, cost: u8) -> Self {
        self.price(EditKind::Delete, cost)
    }

    /// What a substitution costs: 1 by default. At 0 it is free.
    pub const fn substitution_cost(self, cost: u8) -> Self {
        self.price(EditKind::Substitute, cost)
    }

    /// What a swap costs, once [`swaps`](Self::swaps) allows them: 1 by default. At 0 it is free.
    pub const fn swap_cost(self, cost: u8) -> Self {
        self.price(EditKind::Swap, cost)
    }

    /// Which of the matches of one cost a search takes: [`Ties::Longest`] by default.
    pub const fn ties(mut self, ties: Ties) -> Self {
        self.ties = ties;
        self
    }

    /// The most that the edits may cost in all.
    pub const fn max_cost(&self) -> usize {
        self.max_cost
    }

    /// What one edit of this kind costs.
    pub const fn cost(&self, kind: EditKind) -> usize {
        self.costs[kind as usize] as usize
    }

    /// The most edits of this kind that both its own limit and the total cost allow.
    pub const fn most(&self, kind: EditKind) -> usize {
        let limit = self.limits[kind as usize];
        match self.max_cost.checked_div(self.cost(kind)) {
            Some(affordable) if affordable < limit => affordable,
            _ => limit,
        }
    }

    /// Whether even one edit of this kind is allowed.
    pub const fn allows(&self, kind: EditKind) -> bool {
        self.most(kind) > 0
    }

    /// Whether these allow just what [`Edits::new`] does: the Levenshtein distance, up to
    /// [`max_cost`](Self::max_cost).
    pub const fn is_plain(&self) -> bool {
        self.is_unit(EditKind::Insert)
            && self.is_unit(EditKind::Delete)
            && self.is_unit(EditKind::Substitute)
            && !self.allows(EditKind::Swap)
    }

    const fn is_unit(&self, kind: EditKind) -> bool {
        self.most(kind) == self.max_cost && (self.cost(kind) == 1 || self.max_cost == 0)
    }
}

impl From<usize> for Edits {
    fn from(max_cost: usize) -> Self {
        Self::new(max_cost)
    }
}

/// Which of several matches of one cost a search takes. See [`Edits::ties`].
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Ties {
    /// The leftmost, then the longest.
    #[default]
    Longest,
    /// The one that ends first, then the shortest. This finds the most matches in a run.
    Shortest,
    /// The one with the fewest insertions and deletions, then as `Longest`.
    FewestGaps,
}

/// How many edits of each kind a match has.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct EditCounts {
    /// Extra symbols in the text.
    pub insertions: usize,
    /// Symbols that the text lacks.
    pub deletions: usize,
    /// Wrong symbols.
    pub substitutions: usize,
    /// Pairs of neighbours in the wrong order.
    pub swaps: usize,
}

impl EditCounts {
    /// From a count for each [`EditKind`].
    pub(crate) const fn of([insertions, deletions, substitutions, swaps]: [usize; 4]) -> Self {
        Self {
            insertions,
            deletions,
            substitutions,
            swaps,
        }
    }
}
