//! What each kind of edit costs, and which engine those costs call for.

#[derive(Clone, Copy, Debug)]
pub(super) struct Costs {
    pub insert: u8,
    pub delete: u8,
    pub substitute: u8,
    pub swap: u8,
    pub allows_swaps: bool,
    /// Whether a swap is allowed, and cheaper than the two edits that can stand for it.
    pub swaps_pay: bool,
    /// The cost that all edits worth making share, so that it is enough to count them; else 0.
    pub shared: u8,
}

impl Costs {
    pub const UNIT: Self = Self {
        insert: 1,
        delete: 1,
        substitute: 1,
        swap: 1,
        allows_swaps: false,
        swaps_pay: false,
        shared: 1,
    };

    /// Derives the last two fields from the others, once and not for each short pair.
    pub const fn settled(mut self) -> Self {
        let (cost, swap) = (self.substitute, self.swap as u16);
        self.swaps_pay = self.allows_swaps
            && swap < 2 * cost as u16
            && swap < self.insert as u16 + self.delete as u16;
        let is_shared =
            self.insert == cost && self.delete == cost && (self.swap == cost || !self.swaps_pay);
        self.shared = if is_shared { cost } else { 0 };
        self
    }

    /// The costs of editing the second sequence into the first, if `backward`.
    pub fn reversed_if(mut self, backward: bool) -> Self {
        if backward {
            (self.insert, self.delete) = (self.delete, self.insert);
        }
        self
    }

    /// What the difference in length costs by itself.
    pub fn of_gap(self, a_len: usize, b_len: usize) -> u64 {
        let each = self.reversed_if(a_len < b_len).delete;
        a_len.abs_diff(b_len) as u64 * u64::from(each)
    }

    /// The cost of an insertion and a deletion: a step off the diagonal, and back.
    pub fn of_detour(self) -> u64 {
        u64::from(self.insert) + u64::from(self.delete)
    }

    /// The distance between sequences of these lengths that have no symbol in common.
    pub fn of_unrelated(self, a_len: usize, b_len: usize) -> u64 {
        let replace = self.of_detour().min(self.substitute.into());
        self.of_gap(a_len, b_len) + a_len.min(b_len) as u64 * replace
    }
}
