//! Myers' bit-parallel step, and the portable kernels built on it.

use super::kernel::Stripe;

/// One 64-bit word, or several side by side.
pub(super) trait Bits: Copy {
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// The bits of `other` that `self` lacks.
    fn not_and(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    /// Each word's highest bit, moved to its lowest.
    fn top_bit(self) -> Self;
}

impl Bits for u64 {
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }
    #[inline(always)]
    fn not_and(self, other: Self) -> Self {
        !self & other
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn top_bit(self) -> Self {
        self >> 63
    }
}

/// How the distance changes down a column, a bit for each row.
#[derive(Clone, Copy)]
pub(super) struct Down<B> {
    pub rises: B,
    pub falls: B,
}

/// How the distance changes from one column to the next, a bit for each row.
/// Keeping the complement of "rises" takes two operations off the step's critical path.
#[derive(Clone, Copy)]
pub(super) struct Across<B> {
    pub no_rise: B,
    pub falls: B,
}

impl Across<u64> {
    #[inline(always)]
    pub fn from_delta(delta: i8) -> Self {
        Self {
            no_rise: (i64::from(delta) - 1) as u64,
            falls: i64::from(delta) as u64,
        }
    }

    /// The change in the word's last row.
    #[inline(always)]
    fn delta(self) -> i8 {
        1 - self.no_rise.top_bit() as i8 - self.falls.top_bit() as i8
    }
}

impl<B: Bits> Down<B> {
    /// Moves one column right. The top bits of `above` belong to the row above this word.
    #[inline(always)]
    pub fn step(&mut self, matches: B, above: Across<B>) -> Across<B> {
        let fall_above = above.falls.top_bit();
        let free = matches.or(fall_above);
        let seeds = free.and(self.rises);
        let carried = seeds.add(self.rises);
        let across = Across {
            no_rise: self.falls.not_and(carried.or(self.rises.or(free))),
            falls: carried.not_and(self.rises).or(seeds),
        };
        let no_rise = across.no_rise.add(across.no_rise);
        let no_rise = no_rise.or(above.no_rise.top_bit());
        let falls = across.falls.add(across.falls).or(fall_above);
        let level = matches.or(self.falls);
        self.rises = falls.or(level.not_and(no_rise));
        self.falls = no_rise.not_and(level);
        across
    }
}

/// The portable kernel, for stripes of `WORDS` words.
pub(super) fn sweep<const WORDS: usize>(stripe: Stripe) {
    let masks = stripe.masks.as_chunks::<WORDS>().0;
    let mut column = stripe
        .real_rows::<WORDS>()
        .map(|rises| Down { rises, falls: 0 });
    for (&code, delta) in stripe.codes.iter().zip(stripe.deltas) {
        let mut across = Across::from_delta(*delta);
        for (word, &matches) in column.iter_mut().zip(&masks[usize::from(code)]) {
            across = word.step(matches, across);
        }
        *delta = across.delta();
    }
}
