//! A quick pass over every kernel, which `.ci/cross` runs on other processors too.

use crate::costs::{self, SWAPS, mistype};
use crate::{oracle, random};
use std::fmt::Debug;
use std::io::Write;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tabrex::distance::{Options, Vectors};

#[test]
fn lengths_beside_each_block_word_and_stripe() {
    fn check_as<T: Ord + Clone + Debug>(convert: fn(u32) -> T) {
        let mut rng = fastrand::Rng::with_seed(30);
        for len in [3, 8, 9, 16, 17, 32, 33, 48, 49, 64, 65, 128, 129, 270] {
            for alphabet in [3, 200] {
                let mut a = random(&mut rng, len, alphabet);
                let mut b = mistype(&mut rng, &a, 200, alphabet);
                // The shorter keeps its length, since the ends differ.
                b.resize(len + 1, 0);
                (a[0], a[len - 1], b[0], b[len]) = (0, 0, 1, 1);
                let [a, b] = [a, b].map(|symbols| Vec::from_iter(symbols.into_iter().map(convert)));
                crate::check(&a, &b);
                costs::check(&a, &b, SWAPS, oracle::weighted(&a, &b, SWAPS));
            }
        }
    }
    check_as(|n| n as u8);
    // Symbols that differ in any one byte, whatever the byte order.
    check_as(|n| n << (n % 4 * 8));
}

/// A pass reports once a stripe, so the reports tell which kernel ran.
#[test]
fn each_set_of_vectors_has_its_own_kernel() {
    let widest = Vectors::detect();
    assert_eq!(widest == Vectors::Neon, cfg!(target_arch = "aarch64"));
    let (a, b) = ([0u8; 1024], [1u8; 200]);
    for (vectors, rows, is_present) in [
        (Vectors::Portable, 128, true),
        (Vectors::Neon, 128, widest == Vectors::Neon),
        (
            Vectors::Avx2,
            256,
            matches!(widest, Vectors::Avx2 | Vectors::Avx512),
        ),
        (Vectors::Avx512, 512, widest == Vectors::Avx512),
    ] {
        if !is_present {
            // Written past the harness, which hides what a passing test prints.
            writeln!(
                std::io::stderr(),
                "edit distance: skipped {vectors:?}, which this machine lacks"
            )
            .unwrap();
            continue;
        }
        for swaps in [false, true] {
            let stripes = AtomicUsize::new(0);
            let count = |_| _ = stripes.fetch_add(1, Relaxed);
            let options = Options::new().vectors(vectors).swaps(swaps);
            assert_eq!(options.on_progress(&count).distance(&a, &b), Some(1024));
            assert_eq!(stripes.into_inner(), 1024 / rows, "{vectors:?}");
        }
    }
}
