//! Space, as counted by the allocator.

use crate::{engines, mutate, oracle, random};
use allocation_counter::measure;
use tabrex::distance::{self, Method, Options, scratch_len};

#[test]
fn a_million_symbols_get_their_script_in_linear_space() {
    let mut rng = fastrand::Rng::with_seed(9);
    let a = random(&mut rng, 1_000_000, 50_000);
    let b = mutate(&mut rng, &a, 10, 50_000);
    let mut script = Vec::new();
    let peak = measure(|| script = distance::script(&a, &b)).bytes_max;
    assert!(peak < 6_000_000, "{peak}");
    assert!((9_500..10_500).contains(&script.len()), "{}", script.len());
    assert!(oracle::apply(&script, &a, &b) == b);
}

#[test]
fn working_space_follows_the_shorter_sequence() {
    let mut rng = fastrand::Rng::with_seed(10);
    let (long, short) = (random(&mut rng, 200_000, 999), random(&mut rng, 100, 999));
    for (name, options) in engines() {
        for (a, b) in [(&long, &short), (&short, &long)] {
            let peak = measure(|| assert!(options.distance(a, b).is_some())).bytes_max;
            assert!(peak < 64_000, "{name}: {peak}");
        }
    }
}

#[test]
fn lent_memory_is_all_that_is_used() {
    let mut rng = fastrand::Rng::with_seed(11);
    let (a, b) = (random(&mut rng, 900, 30), random(&mut rng, 700, 30));
    let expected = Ok(Some(oracle::distance(&a, &b)));
    let mut scratch = [0; scratch_len(700)];
    for method in [Method::Auto, Method::Tables, Method::BitParallel] {
        let options = Options::new().method(method);
        let used = measure(|| assert_eq!(options.distance_in(&a, &b, &mut scratch), expected));
        assert_eq!(used.count_total, 0);
    }
    for options in [Options::new().swaps(true), Options::new().insertion_cost(2)] {
        let (expected, mut scratch) = (options.distance(&a, &b), vec![0; options.scratch_len(700)]);
        let used = measure(|| assert_eq!(options.distance_in(&a, &b, &mut scratch), Ok(expected)));
        assert_eq!(used.count_total, 0);
    }
}
