//! Myers' bit-parallel step, with Hyyrö's term for swaps, and the kernel built on it.

use super::kernel::Stripe;
use super::vectors::{Bits, Lanes};

/// One column of the matrix, a bit for each row.
#[derive(Clone, Copy)]
pub(super) struct Down<B> {
    /// Where the distance is one more than in the row above.
    pub rises: B,
    pub falls: B,
    /// For swaps: where the distance is that of the cell diagonally before.
    level: B,
    /// For swaps: the rows that hold this column's symbol.
    matches: B,
}

/// How the distance changes from one column to the next, a bit for each row.
/// Keeping the complement of "rises" takes two operations off the step's critical path.
#[derive(Clone, Copy)]
pub(super) struct Across<B> {
    no_rise: B,
    falls: B,
    /// Where half a swap is done: the row holds the new column's symbol, and its cell in the old
    /// column paid an edit along the diagonal. If the next row holds the old column's symbol, that
    /// one edit covers both rows.
    half_swaps: B,
}

impl<B: Bits> Across<B> {
    /// Along the matrix's first row, which rises at every column.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn top() -> Self {
        Self {
            no_rise: B::splat(0),
            falls: B::splat(0),
            half_swaps: B::splat(0),
        }
    }
}

impl<B: Bits> Down<B> {
    /// A first column, which never falls, and which no swap can take in.
    #[inline(always)]
    pub fn new(rises: B) -> Self {
        Self {
            rises,
            falls: B::splat(0),
            level: B::splat(-1),
            matches: B::splat(0),
        }
    }

    /// Moves one column right. The top bits of `above` belong to the row above this word.
    #[inline(always)]
    pub fn step<const SWAPS: bool>(&mut self, matches: B, above: Across<B>) -> Across<B> {
        let half_swaps = self.level.not_and(matches);
        // A swap ends as a match does. It cannot end where the old column rises, so it need not
        // wait for the addition, whose carries run only along rises.
        let level = match SWAPS {
            true => (half_swaps.add(half_swaps).or(above.half_swaps.top_bit()))
                .and(self.matches)
                .or(matches),
            false => matches,
        };
        let fall_above = above.falls.top_bit();
        let seeds = matches.or(fall_above).and(self.rises);
        let carried = seeds.add(self.rises);
        let free = level.or(fall_above);
        let across = Across {
            no_rise: self.falls.not_and(carried.or(self.rises.or(free))),
            falls: carried.not_and(self.rises).or(seeds),
            half_swaps,
        };
        let no_rise = across.no_rise.add(across.no_rise);
        let no_rise = no_rise.or(above.no_rise.top_bit());
        let falls = across.falls.add(across.falls).or(fall_above);
        let level = level.or(self.falls);
        *self = Self {
            rises: falls.or(level.not_and(no_rise)),
            falls: no_rise.not_and(level),
            level: level.or(falls),
            matches,
        };
        across
    }
}

/// The kernel for stripes of `WORDS` words, which one vector holds. Each lane needs the carries of
/// the lane above, so lane `l` works `l` columns behind lane 0, and carries move down a lane a step.
#[inline(always)]
pub(super) fn sweep<V: Lanes<WORDS>, const WORDS: usize, const SWAPS: bool>(stripe: Stripe) {
    let masks = stripe.masks.as_chunks::<WORDS>().0;
    let mut column = Down::new(V::load(&stripe.real_rows()));
    let mut across = Across {
        no_rise: V::splat(-1),
        falls: V::splat(0),
        half_swaps: V::splat(0),
    };
    // A lane that has not started sees columns that match only its padding, and stays as it is.
    let idle = column.rises.not_and(V::splat(-1));
    let (mut late1, mut late2, mut late4) = ([idle; 1], [idle; 2], [idle; 4]);
    let codes = stripe.codes;
    let deltas = &mut stripe.deltas[..codes.len()];
    let half_swaps = &mut stripe.half_swaps[..if SWAPS { codes.len() } else { 0 }];
    for time in 0..codes.len() + V::LANES - 1 {
        // What a lane computes past the last column is never read.
        let code = codes.get(time).map_or(0, |&code| usize::from(code));
        let delta = V::splat(deltas.get(time).map_or(0, |&delta| delta));
        let half_swap = V::splat(half_swaps.get(time).map_or(0, |&half| half));
        let mut matches = V::load(&masks[code]);
        matches = delay(matches, &mut late1);
        matches = delay(matches, &mut late2);
        matches = delay(matches, &mut late4);
        let above = Across {
            no_rise: across.no_rise.shift_in(delta.decrement()),
            falls: across.falls.shift_in(delta),
            half_swaps: across.half_swaps.shift_in(half_swap),
        };
        across = column.step::<SWAPS>(matches, above);
        let leaving = time.wrapping_sub(V::LANES - 1);
        if let Some(delta) = deltas.get_mut(leaving) {
            *delta = 1 - across.no_rise.last_bit() - across.falls.last_bit();
        }
        if let Some(half_swap) = half_swaps.get_mut(leaving) {
            *half_swap = -across.half_swaps.last_bit();
        }
    }
}

/// Holds back by `STEPS` steps the lanes whose number has that bit set. Delays of 1, 2 and 4
/// together hold lane `l` back by `l`, which is much cheaper than a gather.
#[inline(always)]
fn delay<V: Lanes<WORDS>, const WORDS: usize, const STEPS: usize>(
    now: V,
    queue: &mut [V; STEPS],
) -> V {
    if STEPS >= V::LANES {
        return now;
    }
    // A shifting loop would compile to a `memmove`; this keeps the queue in registers.
    let mut oldest = now;
    for waiting in queue {
        oldest = core::mem::replace(waiting, oldest);
    }
    now.blend(oldest, STEPS)
}
