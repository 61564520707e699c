//! A match under way.

use crate::program::limited::{Charge, LimitedProgram, Payer, Row, STATE_BITS, Scope, TALLY_BITS};
use crate::program::nfa::StateId;

/// What a thread has paid, in the order that decides between matches: its cost, then its
/// insertions and deletions if the tie rule counts those.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) struct Price(pub(super) u64);

impl Price {
    const GAP_BITS: u32 = 24;
    const GAPS: u64 = (1 << Self::GAP_BITS) - 1;
    /// Leaves room for one more edit, and fits every target's `usize`.
    const MOST_COST: u64 = (usize::MAX as u64 - 1) & ((1 << 39) - 1);

    pub(crate) const FREE: Self = Self(0);

    /// The highest price that has this cost.
    pub(crate) fn within(cost: u64) -> Self {
        Self(cost.min(Self::MOST_COST) << Self::GAP_BITS | Self::GAPS)
    }

    pub(crate) fn cost(self) -> usize {
        (self.0 >> Self::GAP_BITS) as usize
    }

    /// No higher price is below this.
    pub(crate) fn next(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline(always)]
    pub(super) fn add(self, cost: u8, is_gap: bool) -> Self {
        let gap = is_gap && self.0 & Self::GAPS != Self::GAPS;
        Self(self.0 + (u64::from(cost) << Self::GAP_BITS) + u64::from(gap))
    }
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Layer {
    Free,
    /// Between the two symbols of a swap, where no other edit is made.
    Swapping,
    /// At an edge of a whole word that is no word symbol, where no edit is made.
    AtEdge,
}

#[derive(Clone, Copy)]
pub(super) struct Thread {
    /// From the lowest bits: its state, its outer tally, its part's tally and its layer.
    pub(super) place: u64,
    pub(super) price: Price,
    /// Between threads of one price in one place, the lower stays.
    pub(super) rank: u64,
}

impl Thread {
    pub(super) const WORDS: usize = 3;
    const LAYER_SHIFT: u32 = STATE_BITS + 2 * TALLY_BITS;

    #[inline(always)]
    pub(super) fn load(words: &[u64]) -> Self {
        Self {
            place: words[0],
            price: Price(words[1]),
            rank: words[2],
        }
    }

    #[inline(always)]
    pub(super) fn store(self, words: &mut [u64]) {
        words[..Self::WORDS].copy_from_slice(&[self.place, self.price.0, self.rank]);
    }

    #[inline(always)]
    fn field(self, shift: u32, bits: u32) -> u32 {
        (self.place >> shift) as u32 & ((1 << bits) - 1)
    }

    #[inline(always)]
    fn with_field(mut self, shift: u32, bits: u32, value: u32) -> Self {
        self.place = self.place & !(((1 << bits) - 1) << shift) | u64::from(value) << shift;
        self
    }

    #[inline(always)]
    pub(super) fn state(self) -> StateId {
        self.field(0, STATE_BITS)
    }

    #[inline(always)]
    pub(super) fn at(self, state: StateId) -> Self {
        self.with_field(0, STATE_BITS, state)
    }

    #[inline(always)]
    pub(super) fn next(mut self) -> Self {
        self.place += 1;
        self
    }

    #[inline(always)]
    pub(super) fn layer(self) -> Layer {
        match self.place >> Self::LAYER_SHIFT {
            0 => Layer::Free,
            1 => Layer::Swapping,
            _ => Layer::AtEdge,
        }
    }

    #[inline(always)]
    pub(super) fn in_layer(self, layer: Layer) -> Self {
        self.with_field(Self::LAYER_SHIFT, 2, layer as u32)
    }

    #[inline(always)]
    fn tally_shift(payer: Payer) -> u32 {
        STATE_BITS + if payer == Payer::Part { TALLY_BITS } else { 0 }
    }

    #[inline(always)]
    pub(super) fn tally(self, payer: Payer) -> u32 {
        self.field(Self::tally_shift(payer), TALLY_BITS)
    }

    #[inline(always)]
    pub(super) fn with_tally(self, payer: Payer, tally: u32) -> Self {
        self.with_field(Self::tally_shift(payer), TALLY_BITS, tally)
    }

    /// The edits that its budget still allows, in the scope of its state.
    #[inline(always)]
    pub(super) fn row(self, program: &LimitedProgram<'_>, scope: Scope) -> Row {
        match scope.payer() {
            Payer::Nobody => Row::FORBIDDEN,
            _ if self.layer() != Layer::Free => Row::FORBIDDEN,
            payer => program.row(scope, self.tally(payer)),
        }
    }

    #[inline(always)]
    pub(super) fn charged(self, payer: Payer, charge: Charge, is_gap: bool) -> Self {
        Self {
            price: self.price.add(charge.cost, is_gap),
            ..self.with_tally(payer, charge.tally)
        }
    }
}
