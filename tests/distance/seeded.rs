//! Random pairs, across every boundary that the engines have.

use crate::{check, mutate, random};
use fastrand::Rng;
use tabrex::tables::Cells;

const ALPHABETS: [u32; 6] = [2, 4, 26, 256, 3_000, 100_000];

/// Checks the pair as bytes where it fits, or else as tokens, with ends that trimming cannot take.
fn check_untrimmed(mut a: Vec<u32>, mut b: Vec<u32>) {
    for (symbols, end) in [(&mut a, 0), (&mut b, 1)] {
        if let [first, .., last] = &mut symbols[..] {
            (*first, *last) = (end, end);
        }
    }
    let bytes = |symbols: &[u32]| -> Option<Vec<u8>> {
        symbols
            .iter()
            .map(|&symbol| symbol.try_into().ok())
            .collect()
    };
    match (bytes(&a), bytes(&b)) {
        (Some(a), Some(b)) => check(&a, &b),
        _ => check(&a, &b),
    }
}

#[test]
fn every_length_through_cells_and_the_first_words() {
    let mut rng = Rng::with_seed(1);
    for len in 0..=130 {
        for alphabet in ALPHABETS {
            let a = random(&mut rng, len, alphabet);
            let other_len = rng.usize(..=130);
            check_untrimmed(a.clone(), mutate(&mut rng, &a, 200, alphabet));
            check_untrimmed(a, random(&mut rng, other_len, alphabet));
        }
    }
}

#[test]
fn lengths_beside_macro_cell_and_stripe_boundaries() {
    let mut rng = Rng::with_seed(2);
    let cell = Cells::ROWS * Cells::COLUMNS;
    let macro_cell = 4 * (64 / cell * cell);
    for boundary in [192, macro_cell, 2 * macro_cell, 256, 448, 512, 768, 1024] {
        for len in boundary - 1..=boundary + 1 {
            for alphabet in [2, 26, 100_000] {
                let a = random(&mut rng, len, alphabet);
                let mut similar = mutate(&mut rng, &a, 100, alphabet);
                similar.truncate(len);
                let other_len = rng.usize(1..=len);
                check_untrimmed(a.clone(), similar);
                check_untrimmed(a, random(&mut rng, other_len, alphabet));
            }
        }
    }
}

#[test]
fn distances_that_need_each_width_of_band() {
    let mut rng = Rng::with_seed(3);
    for per_mille in [0, 1, 4, 10, 20, 40, 80, 160, 400, 1000] {
        for alphabet in [2, 256, 100_000] {
            let len = rng.usize(1_100..2_500);
            let a = random(&mut rng, len, alphabet);
            let b = mutate(&mut rng, &a, per_mille, alphabet);
            check_untrimmed(a, b);
        }
    }
}

#[test]
fn paths_along_the_edges_of_the_band() {
    let mut rng = Rng::with_seed(4);
    for round in 0..60 {
        let alphabet = ALPHABETS[round % ALPHABETS.len()];
        let a = random(&mut rng, 1_400, alphabet);
        let mut b = mutate(&mut rng, &a, [0, 5][round % 2], alphabet);
        // Long runs leave and join, so the only cheap path strays far from the diagonal.
        let (removed, added) = (rng.usize(..600), rng.usize(..600));
        let mut place = |last| [0, last, rng.usize(..=last)][rng.usize(..3)];
        let (from, to) = (place(b.len() - removed), place(b.len() - removed));
        b.drain(from..from + removed);
        b.splice(to..to, random(&mut rng, added, alphabet));
        check_untrimmed(a, b);
    }
}

#[test]
fn repetitive_and_lopsided_pairs() {
    let mut rng = Rng::with_seed(5);
    for period in [1, 2, 7, 64] {
        let a = random(&mut rng, period, 3).repeat(1_500 / period);
        for per_mille in [3, 30] {
            check_untrimmed(a.clone(), mutate(&mut rng, &a, per_mille, 3));
        }
    }
    for short in [1, 2, 16, 17, 64, 65] {
        for alphabet in [4, 3_000] {
            let long = random(&mut rng, 3_000, alphabet);
            check_untrimmed(random(&mut rng, short, alphabet), long);
        }
    }
}

#[test]
fn every_kind_of_symbol() {
    fn check_as<T: Ord + Clone + std::fmt::Debug>(convert: fn(u32) -> T) {
        let mut rng = Rng::with_seed(6);
        for len in [0, 3, 9, 16, 17, 33, 64, 65, 200, 700] {
            let a = random(&mut rng, len, 200);
            let b = mutate(&mut rng, &a, 150, 200);
            let [a, b] = [a, b].map(|symbols| symbols.into_iter().map(convert).collect::<Vec<_>>());
            check(&a, &b);
        }
    }
    check_as(|n| n as i8);
    check_as(|n| (n as u16) << 8);
    check_as(|n| -(n as i32));
    check_as(|n| char::from_u32(0x1f300 + n).unwrap());
    check_as(|n| u64::from(n) << 56);
    check_as(|n| u128::from(n) << 100);
    check_as(|n| n.to_string());
    check_as(|n| (n % 2 == 0, n % 5));
    check_as(|_| ());
    // Multiples of the inverse of the hash's multiplier all land in one slot.
    check_as(|n| u64::from(n).wrapping_mul(0xf1de_83e1_9937_733d));
}

#[test]
fn a_hundred_thousand_distinct_symbols() {
    // Each new symbol costs an edit, so the distance is known without the recurrence.
    let a: Vec<u32> = (0..100_000).collect();
    let renumber = |&n: &u32| if n % 97 == 0 { n + 100_000 } else { n };
    let b: Vec<u32> = a.iter().map(renumber).collect();
    for (name, options) in crate::engines() {
        assert_eq!(options.distance(&a, &b), Some(1_031), "{name}");
    }
}
