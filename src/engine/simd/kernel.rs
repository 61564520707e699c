//! Picks the sweep's loops for this machine.

#![allow(unsafe_code, reason = "vector kernels")]

use alloc::vec::Vec;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::{__m256i, __m512i};

use super::isa::{Isa, Kind};
use super::loops::{stripe, sweep};
use super::moves::Moves;
use crate::Sweep;

/// What some symbols cost.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) calls: usize,
    pub(super) symbols: usize,
    /// The bytes that the worklist has no tight loop for.
    pub(super) past_ascii: usize,
    pub(super) rounds: usize,
    /// The states that the worklist would have taken one by one.
    pub(super) lookups: usize,
}

impl Tally {
    #[cold]
    pub(super) fn note_round(&mut self, pending: &[u64]) {
        self.rounds += 1;
        self.lookups += pending
            .iter()
            .map(|states| states.count_ones() as usize)
            .sum::<usize>();
    }
}

pub(super) struct Job<'a> {
    pub(super) moves: &'a Moves,
    /// The live states, a row of `words` words for each row.
    pub(super) rows: &'a mut [u64],
    pub(super) words: usize,
    /// The rows of a match that has just begun; empty for exact matching.
    pub(super) start: &'a [u64],
    pub(super) bytes: &'a [u8],
    /// Whether to make each symbol's first round without asking if it is needed.
    pub(super) is_busy: bool,
    pub(super) tally: Option<&'a mut Tally>,
}

type Entry = unsafe fn(Job<'_>) -> usize;

pub(super) struct Loop {
    /// Compiled for instructions that this machine has.
    run: Entry,
    pub(super) vectors: usize,
}

impl Loop {
    /// `words` is a power of two, at most 32.
    pub(super) fn new(words: usize, isa: Isa) -> Self {
        let pick = |loops: &[Entry], vectors: usize| Self {
            run: loops[vectors.ilog2() as usize],
            vectors,
        };
        #[cfg(target_arch = "x86_64")]
        if words >= 8 && isa.kind() == Kind::Avx512 {
            return pick(&[avx512::<1>, avx512::<2>, avx512::<4>], words / 8);
        } else if words >= 4 && isa.kind() != Kind::Portable {
            return pick(&[avx2::<1>, avx2::<2>, avx2::<4>, avx2::<8>], words / 4);
        }
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        if words >= 2 && isa.kind() == Kind::Neon {
            return pick(
                &[neon::<1>, neon::<2>, neon::<4>, neon::<8>, neon::<16>],
                words / 2,
            );
        }
        debug_assert!(words < 4 || isa.kind() == Kind::Portable);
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

    /// Steps over the job's bytes while it can, and returns how many bytes it read.
    #[inline]
    pub(super) fn run(&self, job: Job<'_>) -> usize {
        // SAFETY: `new` picks a loop only after detecting its instructions on this machine.
        unsafe { (self.run)(job) }
    }

    /// In cycles.
    pub(super) fn cost(&self, moves: &Moves, tally: &Tally, rows: usize) -> usize {
        let (fixed, call) = if moves.words == 1 {
            (2, 20)
        } else {
            (4 + 2 * self.vectors, 100)
        };
        (tally.calls * call + tally.symbols * fixed) * rows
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

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
#[target_feature(enable = "neon")]
fn neon<const N: usize>(job: Job<'_>) -> usize {
    // SAFETY: this function has NEON, which is all that `uint64x2_t` uses.
    unsafe { sweep::<core::arch::aarch64::uint64x2_t, N>(job) }
}

/// States to be added to one word of one row.
pub(super) struct Gain {
    pub(super) cost: usize,
    pub(super) word: usize,
    pub(super) states: u64,
}

impl Gain {
    #[cold]
    #[inline(never)]
    pub(super) fn note(gains: &mut Vec<Self>, cost: usize, first_word: usize, words: &[u64]) {
        let nonempty = (first_word..)
            .zip(words)
            .filter(|(_, states)| **states != 0);
        gains.extend(nonempty.map(|(word, &states)| Self { cost, word, states }));
    }
}

/// One step of a [`Long`](super::Long) pattern.
pub(super) struct Stripe<'a> {
    pub(super) rows: &'a mut [u64],
    /// The rows of a match that begins after the symbol, if one may.
    pub(super) start: Option<&'a [u64]>,
    pub(super) eq: &'a [u64],
    pub(super) epsilons: &'a [u64],
    /// Receives the epsilons reached, which are left out of `rows`.
    pub(super) gains: &'a mut Vec<Gain>,
}

/// Compiled for instructions that this machine has.
pub(super) struct StripeKernel(unsafe fn(Stripe<'_>));

impl StripeKernel {
    pub(super) fn new(widest: Sweep) -> Option<Self> {
        Some(Self(match Isa::detect(widest)?.kind() {
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => stripe_avx512,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => stripe_avx2,
            _ => stripe::<u64>,
        }))
    }

    pub(super) fn run(&self, job: Stripe<'_>) {
        // SAFETY: `new` picks a loop only if its instructions are available.
        unsafe { self.0(job) }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn stripe_avx512(job: Stripe<'_>) {
    // SAFETY: as in `avx512`.
    unsafe { stripe::<__m512i>(job) }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn stripe_avx2(job: Stripe<'_>) {
    // SAFETY: as in `avx2`.
    unsafe { stripe::<__m256i>(job) }
}
