//! The sweep's loops, written once for every kind of vector.
//!
//! # Safety
//! Every function here requires the instructions of `V`, and does nothing unsafe but call
//! others with that same requirement. They are all inlined, so as to take on their
//! caller's target features, which a closure would not.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, reason = "see above")]

use super::kernel::{Gain, Job, Stripe, Tally};
use super::moves::{JUDGED, Moves};
use super::vector::Vector;

pub(super) const MOST_ROWS: usize = 8;

/// A state set in `N` vectors.
#[derive(Clone, Copy)]
struct Row<V, const N: usize>([V; N]);

macro_rules! row {
    ($like:expr, |$index:ident| $vector:expr) => {{
        let (mut row, mut $index) = ($like, 0);
        while $index < N {
            row.0[$index] = $vector;
            $index += 1;
        }
        row
    }};
}

impl<V: Vector, const N: usize> Row<V, N> {
    const WORDS: usize = N * V::WORDS;

    #[inline(always)]
    unsafe fn empty() -> Self {
        Self([V::load(&[0; 8]); N])
    }

    #[inline(always)]
    unsafe fn load(words: &[u64]) -> Self {
        let words = &words[..Self::WORDS];
        row!(Self::empty(), |at| V::load(&words[at * V::WORDS..]))
    }

    /// From a row that is not padded.
    #[inline(always)]
    unsafe fn load_short(words: &[u64]) -> Self {
        row!(Self::empty(), |at| V::load_short(
            &words[words.len().min(at * V::WORDS)..]
        ))
    }

    #[inline(always)]
    unsafe fn store_short(self, words: &mut [u64]) {
        for (at, vector) in self.0.into_iter().enumerate() {
            let first = words.len().min(at * V::WORDS);
            vector.store_short(&mut words[first..]);
        }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        row!(self, |at| self.0[at].and(other.0[at]))
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        row!(self, |at| self.0[at].or(other.0[at]))
    }

    #[inline(always)]
    unsafe fn without(self, other: Self) -> Self {
        row!(self, |at| self.0[at].without(other.0[at]))
    }

    #[inline(always)]
    unsafe fn any(self) -> bool {
        let mut all = self.0[0];
        for vector in &self.0[1..] {
            all = all.or(*vector);
        }
        all.any()
    }

    /// Up by a word.
    #[inline(always)]
    unsafe fn raise(self) -> Self {
        let empty = Self::empty();
        row!(self, |at| self.0[at].raise(if at > 0 {
            self.0[at - 1]
        } else {
            empty.0[0]
        }))
    }

    /// Down by a word.
    #[inline(always)]
    unsafe fn lower(self) -> Self {
        let empty = Self::empty();
        row!(self, |at| self.0[at].lower(if at + 1 < N {
            self.0[at + 1]
        } else {
            empty.0[0]
        }))
    }

    /// Up by a bit.
    #[inline(always)]
    unsafe fn shift(self) -> Self {
        let below = self.raise();
        row!(self, |at| self.0[at].shift(below.0[at]))
    }

    #[inline(always)]
    unsafe fn apply(self, layers: &[u64]) -> Self {
        let mut targets = Self::empty();
        for layer in layers.chunks_exact(2 * Self::WORDS) {
            let (moved, counts) = (
                self.and(Self::load(layer)),
                Self::load(&layer[Self::WORDS..]),
            );
            targets = row!(targets, |at| targets.0[at]
                .or(moved.0[at].rotate(counts.0[at])));
        }
        targets
    }

    /// Adds the closure of `pending`. The first round is made even for nothing.
    #[inline(always)]
    unsafe fn close(
        mut self,
        mut pending: Self,
        sources: Self,
        moves: &Moves,
        tally: &mut Option<&mut Tally>,
    ) -> Self {
        loop {
            if let Some(tally) = tally {
                let mut words = [0; 32];
                pending.store_short(&mut words);
                tally.note_round(&words);
            }
            let mut gained = pending.apply(&moves.layers[1]);
            if Self::WORDS > 1 {
                gained = gained
                    .or(pending.apply(&moves.layers[0]).lower())
                    .or(pending.apply(&moves.layers[2]).raise());
            }
            (pending, self) = (gained.and(sources).without(self), self.or(gained));
            if !pending.any() {
                return self;
            }
        }
    }
}

#[inline(always)]
pub(super) unsafe fn sweep<V: Vector, const N: usize>(job: Job<'_>) -> usize {
    if job.start.is_empty() {
        exact::<V, N>(job)
    } else {
        approximate::<V, N>(job)
    }
}

/// Stops after a symbol that makes a notable state live.
#[inline(always)]
unsafe fn exact<V: Vector, const N: usize>(
    Job {
        moves,
        rows,
        bytes,
        is_busy,
        mut tally,
        ..
    }: Job<'_>,
) -> usize {
    let words = Row::<V, N>::WORDS;
    let mut set = Row::<V, N>::load_short(rows);
    let (start, sources, notable) = (
        Row::load(&moves.start),
        Row::load(&moves.sources),
        Row::load(&moves.notable),
    );
    let (mut rest, mut before) = (bytes, JUDGED);
    while let Some((symbol, tail)) = moves.symbols.first(rest) {
        rest = tail;
        if let Some(leading_look) = &moves.leading_look {
            set = set.or(Row::load(
                &leading_look.rows[leading_look.pass(&mut before, symbol.side) * words..],
            ));
        }
        let moved = set
            .shift()
            .and(Row::load(moves.symbols.eq_row(symbol, words)));
        set = moved.or(start);
        if is_busy || moved.and(sources).any() {
            set = set.close(moved.and(sources), sources, moves, &mut tally);
        }
        if set.and(notable).any() {
            break;
        }
    }
    set.store_short(rows);
    bytes.len() - rest.len()
}

/// The Wu-Manber recurrence of [`crate::engine::approx`]. It stops *before* a symbol that would make a
/// notable state live, since that affects every row above.
#[inline(always)]
unsafe fn approximate<V: Vector, const N: usize>(
    Job {
        moves,
        rows,
        words,
        start,
        bytes,
        is_busy,
        mut tally,
    }: Job<'_>,
) -> usize {
    let count = rows.len() / words;
    let empty = Row::<V, N>::empty();
    let [mut old, mut new, fresh] = [
        &mut [empty; MOST_ROWS],
        &mut [empty; MOST_ROWS],
        &mut [empty; MOST_ROWS],
    ];
    for cost in 0..count {
        old[cost] = Row::load_short(&rows[cost * words..][..words]);
        fresh[cost] = Row::load_short(&start[cost * words..][..words]);
    }
    let (sources, leaves) = (Row::load(&moves.sources), Row::load(&moves.leaves));
    let far = Row::load(&moves.far);
    let notable = Row::load(&moves.notable).without(far);

    let mut rest = bytes;
    while let Some((symbol, tail)) = moves.symbols.first(rest) {
        let eq = Row::load(moves.symbols.eq_row(symbol, Row::<V, N>::WORDS));
        let (mut inherited, mut unclosed) = (empty, empty);
        for cost in 0..count.min(MOST_ROWS) {
            let reached = old[cost].shift().and(eq).or(inherited.and(leaves).shift());
            let closed = inherited.or(fresh[cost]);
            let pending = reached.and(sources).without(closed);
            let mut set = closed.or(reached);
            if cost == 0 && is_busy || pending.any() {
                set = set.close(pending, sources, moves, &mut tally);
            }
            unclosed = unclosed.or(set.without(closed));
            (inherited, new[cost]) = (set.or(old[cost]), set);
        }
        if unclosed.and(far).or(new[count - 1].and(notable)).any() {
            break;
        }
        core::mem::swap(&mut old, &mut new);
        rest = tail;
    }
    for cost in 0..count {
        old[cost].store_short(&mut rows[cost * words..][..words]);
    }
    bytes.len() - rest.len()
}

/// One symbol for every row of a long pattern, a vector at a time.
#[inline(always)]
pub(super) unsafe fn stripe<V: Vector>(job: Stripe<'_>) {
    // A constant count keeps the carries in registers.
    match job.rows.len() / job.eq.len() {
        1 => stripe_rows::<V>(job, 1),
        2 => stripe_rows::<V>(job, 2),
        3 => stripe_rows::<V>(job, 3),
        count => stripe_rows::<V>(job, count),
    }
}

#[inline(always)]
unsafe fn stripe_rows<V: Vector>(
    Stripe {
        rows,
        start,
        eq,
        epsilons,
        gains,
    }: Stripe<'_>,
    count: usize,
) {
    let (words, zero) = (eq.len(), V::load(&[0; 8]));
    // For each row, the vector below: its old states, and those that an edit leaves.
    let mut carries = [[zero; 2]; super::long::MOST_ROWS];
    for word in (0..words).step_by(V::WORDS) {
        let (eq, epsilons) = (
            load_from::<V>(&eq[word..]),
            load_from::<V>(&epsilons[word..]),
        );
        let mut inherited = zero;
        for (cost, carry) in carries[..count].iter_mut().enumerate() {
            let place = cost * words + word..(cost + 1) * words;
            let (old, edited) = (
                load_from::<V>(&rows[place.clone()]),
                inherited.without(epsilons),
            );
            let reached = old
                .shift(old.raise(carry[0]))
                .and(eq)
                .or(edited.shift(edited.raise(carry[1])));
            *carry = [old, edited];
            let closed = match start {
                Some(start) => inherited.or(load_from(&start[place.clone()])),
                None => inherited,
            };
            let (fired, set) = (
                reached.and(epsilons).without(closed),
                closed.or(reached.without(epsilons)),
            );
            if fired.any() {
                let mut fired_words = [0; 8];
                fired.store(&mut fired_words);
                Gain::note(gains, cost, word, &fired_words);
            }
            if place.len() >= V::WORDS {
                set.store(&mut rows[place])
            } else {
                set.store_short(&mut rows[place])
            }
            inherited = set.or(old);
        }
    }
}

#[inline(always)]
unsafe fn load_from<V: Vector>(words: &[u64]) -> V {
    if words.len() >= V::WORDS {
        V::load(words)
    } else {
        V::load_short(words)
    }
}
