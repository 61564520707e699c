//! The sweep's loop, written once on arrays and compiled for each instruction set.

#![allow(
    unsafe_code,
    reason = "calling a function that is compiled for wider vectors"
)]

use core::array::from_fn;

use super::moves::{MOST_WORDS, Moves};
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

type Loop = unsafe fn(&Moves, &[u8; 128], &mut [u64], &[u8], Option<&mut Tally>) -> usize;

pub(super) struct Kernel {
    /// Compiled for instructions that this machine has.
    run: Loop,
    /// The words that one instruction works on.
    lanes: usize,
}

impl Kernel {
    pub(super) fn new(words: usize, widest: Sweep) -> Self {
        match words {
            1 => Self {
                run: sweep::<1>,
                lanes: 1,
            },
            2 => Self::widest::<2>(widest),
            4 => Self::widest::<4>(widest),
            8 => Self::widest::<8>(widest),
            16 => Self::widest::<16>(widest),
            _ => Self::widest::<MOST_WORDS>(widest),
        }
    }

    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    fn widest<const N: usize>(widest: Sweep) -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            use std::is_x86_feature_detected as has;
            if widest >= Sweep::Avx512 && has!("avx512f") && has!("avx512vl") {
                return Self {
                    run: sweep_avx512::<N>,
                    lanes: 8,
                };
            }
            if widest >= Sweep::Avx2 && has!("avx2") {
                return Self {
                    run: sweep_avx2::<N>,
                    lanes: 4,
                };
            }
        }
        Self {
            run: sweep::<N>,
            lanes: 1,
        }
    }

    /// Steps over the leading ASCII of `bytes` until a notable state is live, and returns
    /// how many it read.
    pub(super) fn run(
        &self,
        moves: &Moves,
        groups: &[u8; 128],
        set: &mut [u64],
        bytes: &[u8],
        tally: Option<&mut Tally>,
    ) -> usize {
        // SAFETY: the loops are safe code; all they require is their target features,
        // and `widest` picks one only after detecting those on this machine.
        unsafe { (self.run)(moves, groups, set, bytes, tally) }
    }

    /// In cycles.
    pub(super) fn cost(&self, moves: &Moves, tally: &Tally) -> usize {
        let vectors = moves.words.div_ceil(self.lanes);
        let (fixed, call) = if moves.words == 1 {
            (3, 20)
        } else {
            (8 + 2 * vectors, 100)
        };
        tally.calls * call
            + tally.symbols * fixed
            + tally.rounds * (fixed + moves.layer_count() * vectors * 3 / 2)
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vl")]
fn sweep_avx512<const N: usize>(
    moves: &Moves,
    groups: &[u8; 128],
    set: &mut [u64],
    bytes: &[u8],
    tally: Option<&mut Tally>,
) -> usize {
    sweep::<N>(moves, groups, set, bytes, tally)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn sweep_avx2<const N: usize>(
    moves: &Moves,
    groups: &[u8; 128],
    set: &mut [u64],
    bytes: &[u8],
    tally: Option<&mut Tally>,
) -> usize {
    sweep::<N>(moves, groups, set, bytes, tally)
}

#[inline(always)]
fn sweep<const N: usize>(
    moves: &Moves,
    groups: &[u8; 128],
    stored: &mut [u64],
    bytes: &[u8],
    mut tally: Option<&mut Tally>,
) -> usize {
    let row = |words: &[u64]| words.as_chunks::<N>().0[0];
    let (start, sources, notable) = (row(&moves.start), row(&moves.sources), row(&moves.notable));
    let eq = moves.eq.as_chunks::<N>().0;
    let [down, level, up] = moves
        .layers
        .each_ref()
        .map(|layers| layers.as_chunks::<N>().0.as_chunks::<2>().0);
    let mut set = [0; N];
    set[..stored.len()].copy_from_slice(stored);

    let mut rest = bytes;
    while let [byte @ 0..0x80, tail @ ..] = rest {
        rest = tail;
        let (eq, below) = (&eq[usize::from(groups[usize::from(*byte)])], raised(set));
        let moved: [u64; N] = from_fn(|word| (set[word] << 1 | below[word] >> 63) & eq[word]);
        let mut pending = from_fn(|word| moved[word] & sources[word]);
        set = from_fn(|word| moved[word] | start[word]);
        // The first round is made even for nothing, which is cheaper than guessing.
        loop {
            if let Some(tally) = &mut tally {
                tally.rounds += 1;
                tally.lookups += pending
                    .iter()
                    .map(|states| states.count_ones() as usize)
                    .sum::<usize>();
            }
            let mut gained = apply(level, pending);
            if N > 1 {
                let (from_above, from_below) =
                    (lowered(apply(down, pending)), raised(apply(up, pending)));
                gained = from_fn(|word| gained[word] | from_above[word] | from_below[word]);
            }
            pending = from_fn(|word| gained[word] & !set[word] & sources[word]);
            set = from_fn(|word| set[word] | gained[word]);
            if !any(pending) {
                break;
            }
        }
        if any::<N>(from_fn(|word| set[word] & notable[word])) {
            break;
        }
    }
    let (read, words) = (bytes.len() - rest.len(), stored.len());
    stored.copy_from_slice(&{ set }[..words]);
    if let Some(tally) = tally {
        tally.symbols += read;
    }
    read
}

#[inline(always)]
fn apply<const N: usize>(layers: &[[[u64; N]; 2]], states: [u64; N]) -> [u64; N] {
    let mut targets = [0; N];
    for [mask, rotation] in layers {
        targets = from_fn(|word| {
            targets[word] | (states[word] & mask[word]).rotate_left(rotation[word] as u32)
        });
    }
    targets
}

#[inline(always)]
fn raised<const N: usize>(row: [u64; N]) -> [u64; N] {
    from_fn(|word| if word > 0 { row[word - 1] } else { 0 })
}

#[inline(always)]
fn lowered<const N: usize>(row: [u64; N]) -> [u64; N] {
    from_fn(|word| if word + 1 < N { row[word + 1] } else { 0 })
}

#[inline(always)]
fn any<const N: usize>(row: [u64; N]) -> bool {
    row.into_iter().fold(0, |all, word| all | word) != 0
}
