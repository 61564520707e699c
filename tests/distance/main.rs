//! Edit distance: every method and vector path against the textbook recurrence.

mod behaviour;
mod costs;
mod exhaustive;
mod kernels;
mod memory;
mod oracle;
mod seeded;

use std::fmt::Debug;
use tabrex::distance::{self, Method, Options, Prepared, Vectors, scratch_len};

/// Every method, and the bit-parallel one on each narrower vector path too. On AArch64 both of
/// x86's sets mean NEON.
fn engines() -> [(&'static str, Options<'static>); 5] {
    let bit_parallel = Options::new().method(Method::BitParallel);
    [
        ("auto", Options::new()),
        ("tables", Options::new().method(Method::Tables)),
        ("AVX-512", bit_parallel.vectors(Vectors::Avx512)),
        ("AVX2", bit_parallel.vectors(Vectors::Avx2)),
        ("portable", bit_parallel.vectors(Vectors::Portable)),
    ]
}

/// Checks each way to get the distance or the script, with no limit and with limits on either side.
#[track_caller]
fn check<T: Ord + Clone + Debug>(a: &[T], b: &[T]) {
    let expected = oracle::distance(a, b);
    assert_eq!(tabrex::edit_distance(a, b), expected, "{a:?} {b:?}");
    let prepared = Prepared::new(a);
    assert_eq!(prepared.distance(b), expected, "{a:?} {b:?}");
    let mut dirty = vec![u64::MAX / 3; scratch_len(a.len().min(b.len()))];
    let lent = distance::edit_distance_in(a, b, &mut dirty);
    assert_eq!(lent, Ok(expected), "{a:?} {b:?}");

    for limit in [
        usize::MAX,
        expected,
        expected.saturating_sub(1),
        expected / 4,
    ] {
        let within = (expected <= limit).then_some(expected);
        assert_eq!(prepared.within(b, limit), within, "{limit} {a:?} {b:?}");
        for (name, options) in engines() {
            let found = options.limit(limit).distance(a, b);
            assert_eq!(found, within, "{name} {limit} {a:?} {b:?}");
        }
        for method in [Method::Tables, Method::BitParallel] {
            let options = Options::new().method(method).limit(limit);
            let found = options.distance_in(a, b, &mut dirty);
            assert_eq!(found, Ok(within), "lent {method:?} {limit} {a:?} {b:?}");
        }
    }
    for (name, options) in engines() {
        let script = options.script(a, b).unwrap();
        assert_eq!(script.len(), expected, "{name} {a:?} {b:?}");
        assert_eq!(oracle::apply(&script, a, b), b, "{name} {a:?}");
    }
}

fn random(rng: &mut fastrand::Rng, len: usize, alphabet: u32) -> Vec<u32> {
    (0..len).map(|_| rng.u32(..alphabet)).collect()
}

/// A copy of `symbols` with about `per_mille` edits in a thousand.
fn mutate(rng: &mut fastrand::Rng, symbols: &[u32], per_mille: u32, alphabet: u32) -> Vec<u32> {
    let mut edited = Vec::new();
    for &symbol in symbols {
        match (rng.u32(..1000) < per_mille).then(|| rng.u8(..3)) {
            None => edited.push(symbol),
            Some(0) => edited.push(rng.u32(..alphabet)),
            Some(1) => edited.extend([rng.u32(..alphabet), symbol]),
            Some(_) => {}
        }
    }
    edited
}
