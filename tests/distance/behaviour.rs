//! What callers rely on beyond the number, and cases that other libraries got wrong.

use crate::{engines, mutate, random};
use std::cmp::Ordering;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tabrex::distance::{self, DistanceError, Options, Prepared, Progress, scratch_len};

#[test]
fn distance_over_tokens() {
    let (a, b) = (["red", "fox", "ran"], ["red", "dog", "ran"]);
    assert_eq!(tabrex::edit_distance(&a, &b), 1);
    crate::check(&a, &b);
}

#[test]
fn distance_with_a_limit_of_two() {
    assert_eq!(distance::within(b"aaaa", b"bbbb", 2), None);
    for (name, options) in engines() {
        assert_eq!(options.limit(2).distance(b"aaaa", b"bbbb"), None, "{name}");
        assert_eq!(options.limit(2).script(b"aaaa", b"bbbb"), None, "{name}");
    }
}

#[test]
fn edits_count_characters() {
    assert_eq!(distance::edit_distance_str("сон", "сын"), 1);
    assert_eq!(tabrex::edit_distance("сон".as_bytes(), "сын".as_bytes()), 2);
    assert_eq!(distance::edit_distance_str("naive", "naïve"), 1);
    assert_eq!(distance::edit_distance_str("", "🦀🦀"), 2);
    assert_eq!(distance::edit_distance_str("kitten", "sitting"), 3);
}

#[test]
fn script_agrees_with_cost() {
    let [edit] = distance::script(b"xyz", b"xz")[..] else {
        panic!("one edit");
    };
    assert_eq!((edit.kind, edit.source), (tabrex::EditKind::Delete, 1));
}

#[test]
fn small_scratch_is_an_error_with_the_size() {
    let needed = scratch_len(3);
    let given = needed - 1;
    let error = distance::edit_distance_in(b"abc", &[0; 500], &mut vec![0; given]).unwrap_err();
    assert_eq!(error, DistanceError::ScratchTooSmall { needed, given });
    assert!(error.to_string().contains(&needed.to_string()));
}

#[test]
fn a_limit_stops_after_few_comparisons() {
    static COMPARISONS: AtomicUsize = AtomicUsize::new(0);
    #[derive(Eq)]
    struct Counted(u32);
    impl Ord for Counted {
        fn cmp(&self, other: &Self) -> Ordering {
            COMPARISONS.fetch_add(1, Relaxed);
            self.0.cmp(&other.0)
        }
    }
    impl PartialOrd for Counted {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            Some(self.cmp(other))
        }
    }
    impl PartialEq for Counted {
        fn eq(&self, other: &Self) -> bool {
            self.cmp(other).is_eq()
        }
    }
    let mut rng = fastrand::Rng::with_seed(7);
    let mut unrelated = || Vec::from_iter(random(&mut rng, 200_000, 50).into_iter().map(Counted));
    let (a, b) = (unrelated(), unrelated());
    for (name, options) in engines() {
        assert_eq!(options.limit(20).distance(&a, &b), None);
        assert!(COMPARISONS.swap(0, Relaxed) < a.len() / 10, "{name}");
    }
}

#[test]
fn progress_rises_through_each_pass() {
    let mut rng = fastrand::Rng::with_seed(8);
    let a = random(&mut rng, 20_000, 4);
    let b = mutate(&mut rng, &a, 100, 4);
    assert_progress_rises(Options::new(), &a, &b);
    assert_progress_rises(Options::new().swaps(true), &a, &b);
    assert_progress_rises(Options::new().deletion_cost(2), &a[..3_000], &b[..3_000]);
}

fn assert_progress_rises(options: Options, a: &[u32], b: &[u32]) {
    let reports = Mutex::new(Vec::new());
    let record = |at: Progress| reports.lock().unwrap().push((at.pass(), at.fraction()));
    options.on_progress(&record).script(a, b).unwrap();
    let reports = reports.into_inner().unwrap();
    assert!(reports.is_sorted());
    assert!(reports.iter().all(|(_, part)| (0.0..=1.0).contains(part)));
    let (passes, fraction) = *reports.last().unwrap();
    assert!((2..6).contains(&passes), "{passes}");
    assert!(fraction > 0.95, "{fraction}");
}

#[test]
fn settings_and_prepared_sequences_cross_threads() {
    let (prepared, options) = (Prepared::new(&["a", "b"]), Options::new());
    let compare = || (prepared.distance(&["b"]), options.distance(b"ab", b"b"));
    let found = std::thread::scope(|scope| scope.spawn(compare).join().unwrap());
    assert_eq!(found, (1, Some(1)));
}
