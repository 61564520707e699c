//! One budget of edits: that of a limited part, or that of the rest of the pattern.
//!
//! Every limit bounds a weighted sum of the counts of each kind. What a match has spent so far
//! is its *tally*, a number with one digit for each sum that the others do not imply.

use super::edit::{EditKind, Edits};

/// A limit that is not there.
pub(crate) const UNLIMITED: u32 = u32::MAX;

pub(crate) const KINDS: [EditKind; 4] = [
    EditKind::Insert,
    EditKind::Delete,
    EditKind::Substitute,
    EditKind::Swap,
];

/// The arrays are indexed by [`EditKind`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Limits {
    pub(crate) most_of: [u32; 4],
    /// The most edits of all kinds.
    pub(crate) most_edits: u32,
    pub(crate) costs: [u8; 4],
    /// What each kind counts towards `most_cost`: its cost, or 0.
    pub(crate) weights: [u8; 4],
    pub(crate) most_cost: u32,
}

impl Limits {
    /// No edit at all.
    pub(crate) const EXACT: Self = Self {
        most_of: [0; 4],
        most_edits: UNLIMITED,
        costs: [1; 4],
        weights: [0; 4],
        most_cost: UNLIMITED,
    };

    pub(crate) fn of(edits: &Edits) -> Self {
        let narrow = |most: usize| u32::try_from(most).unwrap_or(UNLIMITED);
        Self {
            most_of: edits.limits.map(narrow),
            most_edits: UNLIMITED,
            costs: edits.costs,
            weights: edits.costs,
            most_cost: narrow(edits.max_cost),
        }
    }

    pub(crate) fn pack(&self) -> [u64; 4] {
        let pair = |low: u32, high: u32| u64::from(high) << 32 | u64::from(low);
        let [costs, weights] = [self.costs, self.weights].map(u32::from_le_bytes);
        [
            pair(self.most_of[0], self.most_of[1]),
            pair(self.most_of[2], self.most_of[3]),
            pair(self.most_edits, self.most_cost),
            pair(costs, weights),
        ]
    }

    pub(crate) fn unpack(words: [u64; 4]) -> Self {
        let half = |at: usize| (words[at / 2] >> (at % 2 * 32)) as u32;
        Self {
            most_of: [half(0), half(1), half(2), half(3)],
            most_edits: half(4),
            most_cost: half(5),
            costs: half(6).to_le_bytes(),
            weights: half(7).to_le_bytes(),
        }
    }

    fn count(&self) -> Sum {
        Sum {
            weights: [1; 4],
            most: self.most_edits,
        }
    }

    fn cost(&self) -> Sum {
        Sum {
            weights: self.weights,
            most: self.most_cost,
        }
    }

    /// The most edits of a kind that all the limits allow.
    pub(crate) fn most(&self, kind: EditKind) -> u32 {
        let kind = kind as usize;
        (self.most_of[kind].min(self.most_edits)).min(self.cost().most_of(kind))
    }

    pub(crate) fn is_exact(&self) -> bool {
        KINDS.iter().all(|&kind| self.most(kind) == 0)
    }

    /// At least the insertions, deletions and substitutions that these limits can stand for,
    /// where a swap is two substitutions.
    #[cfg(feature = "alloc")]
    pub(crate) fn most_unit_edits(&self) -> u64 {
        let units = |kind| 1 + u64::from(kind == EditKind::Swap);
        // Each sum is a knapsack, which the greedy order bounds from above.
        let within = |sum: Sum| {
            let weight = |kind: EditKind| u64::from(sum.weights[kind as usize]);
            let mut kinds = KINDS;
            kinds.sort_by_key(|&kind| 2 * weight(kind) / units(kind));
            let (mut room, mut total) = (u64::from(sum.most), 0);
            for kind in kinds {
                let wanted = u64::from(self.most(kind));
                if wanted * weight(kind) > room && sum.most != UNLIMITED {
                    return total + room * units(kind) / weight(kind);
                }
                room = room.saturating_sub(wanted * weight(kind));
                total += wanted * units(kind);
            }
            total
        };
        within(self.count()).min(within(self.cost()))
    }

    /// The digits that tell what has been spent. With `cost_is_known`, the caller keeps
    /// `most_cost` itself.
    pub(crate) fn tallies(&self, cost_is_known: bool) -> Tallies {
        let allowed = KINDS.map(|kind| self.most(kind) > 0);
        let (mut count, mut cost) = (self.count().of(allowed), self.cost().of(allowed));
        // A limit is dropped only where those that are still there imply it.
        let dearest = u64::from(cost.weights.into_iter().fold(0, u8::max));
        if dearest * u64::from(count.most) <= cost.most.into() || cost.holds_at(self.most_of) {
            cost.most = UNLIMITED;
        }
        let affordable: [u32; 4] = core::array::from_fn(|kind| cost.most_of(kind));
        if count.holds_at(self.most_of) || count.holds_at(affordable) {
            count.most = UNLIMITED;
        }
        let mut sums = [count; 6];
        for kind in 0..4 {
            let is_implied = self.most_of[kind] >= count.most.min(affordable[kind]);
            sums[kind] = Sum {
                weights: core::array::from_fn(|other| u8::from(other == kind)),
                most: if allowed[kind] && !is_implied {
                    self.most_of[kind]
                } else {
                    UNLIMITED
                },
            };
        }
        sums[5] = cost.in_lowest_terms();
        if cost_is_known {
            sums[5].most = UNLIMITED;
        }
        Tallies { allowed, sums }
    }
}

/// A weighted sum of the counts of each kind, and the most that it may be.
#[derive(Clone, Copy)]
struct Sum {
    weights: [u8; 4],
    most: u32,
}

impl Sum {
    fn of(mut self, allowed: [bool; 4]) -> Self {
        (0..4).for_each(|kind| self.weights[kind] *= u8::from(allowed[kind]));
        self
    }

    fn most_of(&self, kind: usize) -> u32 {
        match self.weights[kind] {
            weight @ 1.. if self.most != UNLIMITED => self.most / u32::from(weight),
            _ => UNLIMITED,
        }
    }

    fn holds_at(&self, counts: [u32; 4]) -> bool {
        let term = |kind: usize| u64::from(self.weights[kind]) * u64::from(counts[kind]);
        self.most == UNLIMITED || (0..4).map(term).sum::<u64>() <= self.most.into()
    }

    fn in_lowest_terms(self) -> Self {
        let divides = |divisor: &u8| self.weights.iter().all(|weight| weight % divisor == 0);
        match (2..=u8::MAX)
            .rev()
            .filter(|_| self.most != UNLIMITED)
            .find(divides)
        {
            Some(divisor) => Self {
                weights: self.weights.map(|weight| weight / divisor),
                most: self.most / u32::from(divisor),
            },
            None => self,
        }
    }
}

/// The tallies of one budget, numbered from 0 for nothing spent.
pub(crate) struct Tallies {
    allowed: [bool; 4],
    /// One for each kind, then the count of all, then the cost.
    sums: [Sum; 6],
}

impl Tallies {
    /// Whether a sum follows from the digits of single kinds, and so needs none of its own.
    fn is_derived(&self, index: usize) -> bool {
        let is_known =
            |kind: usize| self.sums[index].weights[kind] == 0 || self.sums[kind].most != UNLIMITED;
        index >= 4 && (0..4).all(is_known)
    }

    fn radix(&self, index: usize) -> u32 {
        match self.sums[index].most {
            most if most == UNLIMITED || self.is_derived(index) => 1,
            most => most + 1,
        }
    }

    /// How many there are, or `u32::MAX` if that is fewer.
    pub(crate) fn len(&self) -> u32 {
        (0..6).fold(1, |len, index| len.saturating_mul(self.radix(index)))
    }

    /// The tally after one more edit, if the limits allow it.
    pub(crate) fn after(&self, tally: u32, kind: EditKind) -> Option<u32> {
        let (mut counts, mut next, mut stride) = ([0; 4], 0, 1);
        for (index, sum) in self.sums.iter().enumerate() {
            if self.is_derived(index) {
                sum.holds_at(counts).then_some(())?;
            } else if sum.most != UNLIMITED {
                let digit = tally / stride % (sum.most + 1) + u32::from(sum.weights[kind as usize]);
                (digit <= sum.most).then_some(())?;
                if let Some(count) = counts.get_mut(index) {
                    *count = digit;
                }
                next += digit * stride;
                stride *= sum.most + 1;
            }
        }
        self.allowed[kind as usize].then_some(next)
    }
}
