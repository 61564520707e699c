//! Swaps, costs by kind, and the similarity.

use crate::oracle::{self, Costs};
use crate::{engines, exhaustive::strings, mutate, random};
use fastrand::Rng;
use std::fmt::Debug;
use tabrex::distance::{self, DistanceError, Options, Prepared};
use tabrex::{EditKind, Edits};

const fn costs(insert: u8, delete: u8, substitute: u8, swap: Option<u8>) -> Costs {
    Costs {
        insert,
        delete,
        substitute,
        swap,
    }
}

pub const SWAPS: Costs = costs(1, 1, 1, Some(1));

fn priced(options: Options<'_>, costs: Costs) -> Options<'_> {
    (options
        .insertion_cost(costs.insert)
        .deletion_cost(costs.delete))
    .substitution_cost(costs.substitute)
    .swaps(costs.swap.is_some())
    .swap_cost(costs.swap.unwrap_or(0))
}

/// Checks each way to get the distance or the script, with no limit and with limits on either side.
#[track_caller]
pub fn check<T: Ord + Clone + Debug>(a: &[T], b: &[T], costs: Costs, expected: usize) {
    let (plain, prepared) = (priced(Options::new(), costs), Prepared::new(a));
    let mut dirty = vec![u64::MAX / 3; plain.scratch_len(a.len().min(b.len()))];
    let case = || format!("{costs:?} {a:?} {b:?}");
    // Methods and vectors play a part only where insertions and deletions cost the same.
    let engines = &engines()[..if costs.insert == costs.delete { 5 } else { 1 }];
    for limit in [
        usize::MAX,
        expected,
        expected.saturating_sub(1),
        expected / 4,
    ] {
        let (within, plain) = ((expected <= limit).then_some(expected), plain.limit(limit));
        assert_eq!(
            prepared.distance_with(b, &plain),
            within,
            "{limit} {}",
            case()
        );
        assert_eq!(
            plain.distance_in(a, b, &mut dirty),
            Ok(within),
            "{limit} {}",
            case()
        );
        for &(name, options) in engines {
            let found = priced(options, costs).limit(limit).distance(a, b);
            assert_eq!(found, within, "{name} {limit} {}", case());
        }
    }
    for &(name, options) in engines {
        let script = priced(options, costs).limit(expected).script(a, b).unwrap();
        let cost: usize = script.iter().map(|edit| costs.of(edit.kind)).sum();
        assert_eq!(cost, expected, "{name} {}", case());
        assert_eq!(oracle::apply(&script, a, b), b, "{name} {}", case());
    }
    if let Some(less) = expected.checked_sub(1) {
        assert_eq!(plain.limit(less).script(a, b), None, "{}", case());
    }
}

/// Checks the pair as bytes where it fits, or else as tokens.
fn check_long(a: &[u32], b: &[u32], costs: Costs) {
    let expected = oracle::weighted(a, b, costs);
    match a.iter().chain(b).all(|&symbol| symbol < 256) {
        true => {
            let [a, b] = [a, b].map(|symbols| Vec::from_iter(symbols.iter().map(|&n| n as u8)));
            check(&a, &b, costs, expected)
        }
        false => check(a, b, costs, expected),
    }
}

/// A copy with about `per_mille` swaps in a thousand, and half as many other edits.
pub fn mistype(rng: &mut Rng, symbols: &[u32], per_mille: u32, alphabet: u32) -> Vec<u32> {
    let mut typed = mutate(rng, symbols, per_mille / 2, alphabet);
    for at in 1..typed.len() {
        if rng.u32(..1000) < per_mille {
            typed.swap(at - 1, at);
        }
    }
    typed
}

#[test]
fn every_short_pair_against_every_script() {
    let strings = strings(3, 4);
    for costs in [
        SWAPS,
        costs(3, 3, 3, Some(3)),
        costs(2, 2, 2, Some(4)),
        costs(2, 3, 4, Some(1)),
        costs(5, 1, 2, Some(3)),
        costs(1, 1, 2, None),
        costs(0, 1, 1, Some(0)),
        costs(2, 1, 0, Some(1)),
        costs(0, 0, 0, Some(0)),
    ] {
        // Renaming the symbols changes nothing, so `a` need only start with the first.
        for a in strings.iter().filter(|a| a.first() < Some(&1)) {
            for b in &strings {
                let expected = oracle::cheapest_script(a, b, costs);
                assert_eq!(oracle::weighted(a, b, costs), expected);
                check(a, b, costs, expected);
            }
        }
    }
}

#[test]
fn swaps_at_every_length_of_the_first_words() {
    let mut rng = Rng::with_seed(20);
    for len in 0..=140 {
        for alphabet in [2, 4, 26, 3_000] {
            let a = random(&mut rng, len, alphabet);
            check_long(&a, &mistype(&mut rng, &a, 200, alphabet), SWAPS);
            let other_len = rng.usize(..=140);
            check_long(&a, &random(&mut rng, other_len, alphabet), SWAPS);
        }
    }
}

#[test]
fn swaps_across_every_word_and_stripe() {
    // With every pair swapped, each boundary between rows cuts a swap at one of the two offsets.
    for len in [128, 130, 258, 514, 1_100] {
        for offset in [0, 1] {
            let a: Vec<u32> = (0..len + 2 * offset).collect();
            let mut b = a.clone();
            let inside = offset as usize..(len + offset) as usize;
            b[inside].chunks_mut(2).for_each(<[u32]>::reverse);
            for end in [0, b.len() - 1].into_iter().take(2 * offset as usize) {
                b[end] = u32::MAX;
            }
            check(&a, &b, SWAPS, (len / 2 + 2 * offset) as usize);
        }
    }
}

#[test]
fn swaps_along_the_edges_of_the_band() {
    let mut rng = Rng::with_seed(21);
    for round in 0..48 {
        let (alphabet, len) = ([2, 4, 256, 100_000][round % 4], rng.usize(600..1_400));
        let a = random(&mut rng, len, alphabet);
        let mut b = mistype(&mut rng, &a, [3, 30, 400][round % 3], alphabet);
        if round % 5 > 1 {
            let (removed, added) = (rng.usize(..200), rng.usize(..200));
            let from = rng.usize(..=b.len() - removed);
            b.drain(from..from + removed);
            let to = [0, b.len()][round % 2];
            b.splice(to..to, random(&mut rng, added, alphabet));
        }
        check_long(&a, &b, SWAPS);
    }
}

#[test]
fn seeded_costs() {
    let mut rng = Rng::with_seed(22);
    for round in 0..400 {
        let mut cost = || [0, 1, 1, 2, 2, 3, 4, 7, 254, 255][rng.usize(..10)];
        let costs = costs(
            cost(),
            cost(),
            cost(),
            Some(cost()).filter(|_| round % 3 > 0),
        );
        let alphabet = [2, 4, 26, 3_000][round % 4];
        let len = rng.usize(..if round % 7 == 0 { 400 } else { 70 });
        let a = random(&mut rng, len, alphabet);
        let per_mille = [10, 100, 500][rng.usize(..3)];
        let mut b = mistype(&mut rng, &a, per_mille, alphabet);
        match rng.u8(..4) {
            0 => b.rotate_left(len / 8),
            1 => b.truncate(rng.usize(..=len)),
            _ => {}
        }
        check_long(&a, &b, costs);
        check_long(&b, &a, costs);
    }
}

#[test]
fn symbols_that_are_not_integers() {
    let mut rng = Rng::with_seed(23);
    for len in [5, 16, 17, 64, 65, 300] {
        let a = random(&mut rng, len, 9);
        let b = mistype(&mut rng, &a, 200, 12);
        let [a, b] = [a, b].map(|symbols| Vec::from_iter(symbols.iter().map(u32::to_string)));
        for costs in [SWAPS, costs(2, 3, 4, Some(1))] {
            check(&a, &b, costs, oracle::weighted(&a, &b, costs));
        }
    }
}

#[test]
fn a_script_shows_swaps() {
    let script = Options::new()
        .swaps(true)
        .script(b"the wierd form", b"the weird from");
    let edits = script
        .unwrap()
        .into_iter()
        .map(|edit| (edit.kind, edit.source));
    assert!(edits.eq([(EditKind::Swap, 5), (EditKind::Swap, 11)]));
}

#[test]
fn a_swap_counts_characters() {
    let typos = Options::new().swaps(true);
    assert_eq!(typos.distance_str("сно", "сон"), Some(1));
    assert_eq!(typos.distance_str("ca", "abc"), Some(3));
}

#[test]
fn the_scratch_follows_the_settings() {
    for (options, needed) in [
        (Options::new(), distance::scratch_len(80)),
        (Options::new().swaps(true), distance::scratch_len(80) + 10),
        (Options::new().deletion_cost(2), 162),
    ] {
        assert_eq!(options.scratch_len(80), needed);
        let given = needed - 1;
        let found = options.distance_in(&[0; 80], &[0; 90], &mut vec![0; given]);
        assert_eq!(found, Err(DistanceError::ScratchTooSmall { needed, given }));
    }
}

#[test]
fn the_edits_of_a_search_serve_unless_they_are_counted() {
    let edits = Edits::new(6)
        .insertion_cost(2)
        .deletion_cost(3)
        .substitution_cost(9);
    let distance = |edits, a, b| Options::try_from(edits).map(|options| options.distance_str(a, b));
    assert_eq!(distance(edits, "a", "abc"), Ok(Some(4)));
    assert_eq!(distance(edits, "abcd", "a"), Ok(None));
    assert_eq!(distance(edits, "ab", "ba"), Ok(Some(5)));
    assert_eq!(distance(edits.swaps(true), "ab", "ba"), Ok(Some(1)));
    assert_eq!(distance(edits.max_deletions(2), "abc", "a"), Ok(Some(6)));
    for (counted, kind) in [
        (edits.max_deletions(1), EditKind::Delete),
        (edits.no_gaps(), EditKind::Insert),
        (edits.max_swaps(1), EditKind::Swap),
    ] {
        assert_eq!(
            distance(counted, "", ""),
            Err(DistanceError::CountedEdits(kind))
        );
    }
}

#[test]
fn similarity_is_the_share_of_the_worst_distance_that_is_saved() {
    assert_eq!(distance::similarity::<u8>(&[], &[]), 1.0);
    assert_eq!(distance::similarity(b"", b"abc"), 0.0);
    assert_eq!(distance::similarity_str("café", "cafe"), 0.75);
    assert_eq!(Options::new().limit(1).similarity(b"aaa", b"abb"), None);
    let mut rng = Rng::with_seed(24);
    for _ in 0..500 {
        let costs = costs(rng.u8(..5), rng.u8(..5), rng.u8(..9), Some(rng.u8(..5)));
        let [a, b] = [rng.usize(..9), rng.usize(..9)].map(|len| random(&mut rng, len, 3));
        let most = oracle::weighted(&a, &vec![3; b.len()], costs);
        let expected = 1.0 - oracle::weighted(&a, &b, costs) as f64 / most.max(1) as f64;
        let found = priced(Options::new(), costs).similarity(&a, &b).unwrap();
        assert!((found - expected).abs() < 1e-12, "{costs:?} {a:?} {b:?}");
        assert!((0.0..=1.0).contains(&found));
    }
}
