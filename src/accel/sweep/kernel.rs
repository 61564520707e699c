//! The sweep's loop, written once and compiled for each kind of vector.

#![allow(unsafe_code, reason = "vector kernels")]

#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::{__m256i, __m512i};

use super::moves::{Moves, UNGATED};
use super::vector::Vector;
use crate::Sweep;

/// What some symbols cost.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) calls: usize,
    pub(super) symbols: usize,
    pub(super) rounds: usize,
    /// The states that the worklist would have taken one by one.
    pub(super) lookups: usize,
}

pub(super) struct Job<'a> {
    pub(super) moves: &'a Moves,
    pub(super) set: &'a mut [u64],
    pub(super) bytes: &'a [u8],
    pub(super) tally: Option<&'a mut Tally>,
}

type Loop = unsafe fn(Job<'_>) -> usize;

pub(super) struct Kernel {
    /// Compiled for instructions that this machine has.
    run: Loop,
    vectors: usize,
}

impl Kernel {
    /// `words` is a power of two, at most 32.
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub(super) fn new(words: usize, widest: Sweep) -> Self {
        let pick = |loops: &[Loop], vectors: usize| Self {
            run: loops[vectors.ilog2() as usize],
            vectors,
        };
        #[cfg(target_arch = "x86_64")]
        if words >= 8 && widest >= Sweep::Avx512 && std::is_x86_feature_detected!("avx512f") {
            return pick(&[avx512::<1>, avx512::<2>, avx512::<4>], words / 8);
        } else if words >= 4 && widest >= Sweep::Avx2 && std::is_x86_feature_detected!("avx2") {
            return pick(&[avx2::<1>, avx2::<2>, avx2::<4>, avx2::<8>], words / 4);
        }
        pick(
            &[
                sweep::<u64, 1>,
                sweep::<u64, 2>,
                sweep::<u64, 4>,
                sweep::<u64, 8>,
                sweep::<u64, 16>,
                sweep::<u64, 32>,
            ],
            words,
        )
    }

    /// Steps over the job's leading ASCII until a notable state is live, and returns how
    /// many bytes it read.
    #[inline]
    pub(super) fn run(&self, job: Job<'_>) -> usize {
        // SAFETY: `new` picks a loop only after detecting its instructions on this machine.
        unsafe { (self.run)(job) }
    }

    /// In cycles.
    pub(super) fn cost(&self, moves: &Moves, tally: &Tally) -> usize {
        let (fixed, call) = if moves.words == 1 {
            (2, 20)
        } else {
            (4 + 2 * self.vectors, 100)
        };
        tally.calls * call
            + tally.symbols * fixed
            + tally.rounds * (fixed + moves.layer_count() * self.vectors * 3 / 2)
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn avx512<const N: usize>(job: Job<'_>) -> usize {
    // SAFETY: this function has AVX-512F, which is all that `__m512i` uses.
    unsafe { sweep::<__m512i, N>(job) }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2<const N: usize>(job: Job<'_>) -> usize {
    // SAFETY: this function has AVX2, which is all that `__m256i` uses.
    unsafe { sweep::<__m256i, N>(job) }
}

/// Builds a row of `N` vectors. A closure would not inherit the target features.
macro_rules! row {
    ($zero:expr, |$index:ident| $vector:expr) => {{
        let mut row = [$zero; N];
        #[allow(clippy::needless_range_loop)]
        for $index in 0..N {
            row[$index] = $vector;
        }
        row
    }};
}

/// # Safety
/// The machine must have the instructions of `V`.
#[inline(always)]
#[allow(
    unsafe_op_in_unsafe_fn,
    reason = "every call is to a method of `V`, with that one requirement"
)]
unsafe fn sweep<V: Vector, const N: usize>(job: Job<'_>) -> usize {
    let Job {
        moves,
        set: stored,
        bytes,
        mut tally,
    } = job;
    let (words, zero) = (N * V::WORDS, V::load(&[0; 8]));
    let mut buffer = [[0; 8]; N];
    let buffer = &mut buffer.as_flattened_mut()[..words];
    buffer
        .iter_mut()
        .zip(&*stored)
        .for_each(|(word, stored)| *word = *stored);
    let mut set = load::<V, N>(buffer);
    let (start, sources, notable) = (
        load::<V, N>(&moves.start),
        load::<V, N>(&moves.sources),
        load::<V, N>(&moves.notable),
    );

    let (mut rest, mut before) = (bytes, UNGATED);
    while let [byte @ 0..0x80, tail @ ..] = rest {
        rest = tail;
        if let Some(gate) = &moves.gate {
            let opened = load::<V, N>(&gate.rows[gate.pass(&mut before, *byte) * words..]);
            set = row!(zero, |at| set[at].or(opened[at]));
        }
        let eq = load::<V, N>(&moves.eq[usize::from(moves.groups[usize::from(*byte)]) * words..]);
        let moved = row!(zero, |at| set[at]
            .shift(set[at].raise(if at > 0 { set[at - 1] } else { zero }))
            .and(eq[at]));
        let mut pending = row!(zero, |at| moved[at].and(sources[at]));
        set = row!(zero, |at| moved[at].or(start[at]));
        // The first round is made even for nothing, which is cheaper than guessing.
        loop {
            if let Some(tally) = &mut tally {
                store(pending, buffer);
                tally.rounds += 1;
                tally.lookups += buffer
                    .iter()
                    .map(|states| states.count_ones() as usize)
                    .sum::<usize>();
            }
            let mut gained = apply(&moves.layers[1], pending);
            if words > 1 {
                let (down, up) = (
                    apply(&moves.layers[0], pending),
                    apply(&moves.layers[2], pending),
                );
                gained = row!(zero, |at| {
                    let from_above = down[at].lower(if at + 1 < N { down[at + 1] } else { zero });
                    gained[at].or(from_above).or(up[at].raise(if at > 0 {
                        up[at - 1]
                    } else {
                        zero
                    }))
                });
            }
            pending = row!(zero, |at| gained[at].and(sources[at]).without(set[at]));
            set = row!(zero, |at| set[at].or(gained[at]));
            if !any(pending) {
                break;
            }
        }
        if any(row!(zero, |at| set[at].and(notable[at]))) {
            break;
        }
    }
    store(set, buffer);
    stored
        .iter_mut()
        .zip(&*buffer)
        .for_each(|(stored, word)| *stored = *word);
    bytes.len() - rest.len()
}

/// # Safety
/// As [`sweep`].
#[inline(always)]
#[allow(unsafe_op_in_unsafe_fn)]
unsafe fn apply<V: Vector, const N: usize>(layers: &[u64], states: [V; N]) -> [V; N] {
    let zero = V::load(&[0; 8]);
    let mut targets = [zero; N];
    for layer in layers.chunks_exact(2 * N * V::WORDS) {
        let (masks, counts) = (load::<V, N>(layer), load::<V, N>(&layer[N * V::WORDS..]));
        targets = row!(zero, |at| targets[at]
            .or(states[at].and(masks[at]).rotate(counts[at])));
    }
    targets
}

/// # Safety
/// As [`sweep`].
#[inline(always)]
#[allow(unsafe_op_in_unsafe_fn)]
unsafe fn load<V: Vector, const N: usize>(words: &[u64]) -> [V; N] {
    let words = &words[..N * V::WORDS];
    row!(V::load(words), |at| V::load(&words[at * V::WORDS..]))
}

/// # Safety
/// As [`sweep`].
#[inline(always)]
#[allow(unsafe_op_in_unsafe_fn)]
unsafe fn store<V: Vector, const N: usize>(row: [V; N], words: &mut [u64]) {
    for (vector, words) in row.into_iter().zip(words.chunks_exact_mut(V::WORDS)) {
        vector.store(words);
    }
}

/// # Safety
/// As [`sweep`].
#[inline(always)]
#[allow(unsafe_op_in_unsafe_fn)]
unsafe fn any<V: Vector, const N: usize>(row: [V; N]) -> bool {
    let mut all = row[0];
    for vector in &row[1..] {
        all = all.or(*vector);
    }
    all.any()
}
