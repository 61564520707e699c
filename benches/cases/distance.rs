//! The edit-distance cases, shared by the Rust-only benchmark and the one with edlib.

use crate::support::{Race, corpus};
use fastrand::Rng;
use rapidfuzz::distance::{levenshtein, osa};
use std::hint::black_box;
use tabrex::distance::{self, Method, Options, Prepared, Vectors};

#[path = "../../tests/distance/oracle.rs"]
#[allow(dead_code, reason = "only the recurrence is timed")]
mod textbook;

const LENGTHS: [usize; 5] = [16, 64, 1_000, 10_000, 100_000];
/// rapidfuzz computes the whole matrix for swaps, which takes it seconds at 100,000.
const SWAP_LENGTHS: [usize; 8] = [6, 16, 64, 100, 150, 300, 1_000, 10_000];
const SWAPS: Options = Options::new().swaps(true);
const TOKENS: u32 = 50_000;

/// A contender that takes only bytes: its name, and its distance.
pub type BytePeer = (&'static str, fn(&[u8], &[u8]) -> usize);

trait Symbol: Copy + Ord + rapidfuzz::HashableChar {}
impl<T: Copy + Ord + rapidfuzz::HashableChar> Symbol for T {}

/// Short cases have many pairs, so that the branch predictor cannot learn them.
struct Case<T> {
    name: String,
    len: usize,
    pairs: Vec<Pair<T>>,
}

struct Pair<T> {
    a: Vec<T>,
    b: Vec<T>,
    distance: usize,
}

impl<T: Symbol> Case<T> {
    fn new(kind: &str, text: &[T], len: usize, similar: bool) -> Self {
        let mut rng = Rng::with_seed(len as u64);
        let (front, back) = text.split_at(text.len() / 2);
        let excerpt =
            |rng: &mut Rng, half: &[T]| half[rng.usize(..half.len() - len)..][..len].to_vec();
        let pair = |_| {
            let a = excerpt(&mut rng, front);
            let b = match similar {
                true => edit_five_percent(&mut rng, a.clone(), text),
                false => excerpt(&mut rng, back),
            };
            let distance = tabrex::edit_distance(&a, &b);
            Pair { a, b, distance }
        };
        let relation = if similar { "5%" } else { "unrelated" };
        Self {
            name: format!("{kind} {len} {relation}"),
            len,
            pairs: (0..(16_000 / len).max(1)).map(pair).collect(),
        }
    }

    /// Times one pair a call. Every contender must give the same distances.
    fn time(
        &self,
        race: &mut Race,
        group: &str,
        contender: &str,
        solve: impl Fn(&Pair<T>) -> usize,
    ) {
        let mut pairs = self.pairs.iter().cycle();
        race.time(&format!("{group}/{}", self.name), contender, || {
            let pair = pairs.next().unwrap();
            assert_eq!(solve(black_box(pair)), pair.distance, "{contender}");
        });
    }

    fn time_all(&self, race: &mut Race) {
        self.time(race, "pair", "auto", |pair| {
            tabrex::edit_distance(&pair.a, &pair.b)
        });
        self.time(race, "pair", "rapidfuzz", |pair| {
            levenshtein::distance(pair.a.iter().copied(), pair.b.iter().copied())
        });
        // The hint is the true distance, which is the best that a caller could give.
        self.time(race, "pair", "rapidfuzz-hint", |pair| {
            let hint = levenshtein::Args::default().score_hint(pair.distance);
            levenshtein::distance_with_args(pair.a.iter().copied(), pair.b.iter().copied(), &hint)
        });
        for (name, vectors) in [("avx2", Vectors::Avx2), ("portable", Vectors::Portable)] {
            let options = Options::new().vectors(vectors);
            self.time(race, "pair", name, |pair| {
                options.distance(&pair.a, &pair.b).unwrap()
            });
        }
        if self.len >= 1_000 {
            self.time(race, "script", "distance", |pair| {
                tabrex::edit_distance(&pair.a, &pair.b)
            });
            self.time(race, "script", "script", |pair| {
                distance::script(&pair.a, &pair.b).len()
            });
        }
        // At 100,000 the recurrence takes minutes a case, at the same rate a cell.
        if (1_000..=10_000).contains(&self.len) {
            let tables = Options::new().method(Method::Tables);
            self.time(race, "tables", "tables", |pair| {
                tables.distance(&pair.a, &pair.b).unwrap()
            });
            self.time(race, "tables", "textbook", |pair| {
                textbook::distance(&pair.a, &pair.b)
            });
        }
    }

    fn time_limited(&self, race: &mut Race) {
        const LIMIT: usize = 2;
        let name = format!("limit/{}", self.name);
        let mut pairs = self.pairs.iter().map(|pair| (&pair.a, &pair.b)).cycle();
        race.time(&name, "auto", || {
            pairs.next().map(|(a, b)| distance::within(a, b, LIMIT))
        });
        let cutoff = levenshtein::Args::default().score_cutoff(LIMIT);
        race.time(&name, "rapidfuzz", || {
            let (a, b) = pairs.next().unwrap();
            levenshtein::distance_with_args(a.iter().copied(), b.iter().copied(), &cutoff)
        });
    }

    /// Compares the first sequence with every pair's second.
    fn time_prepared(&self, race: &mut Race) {
        let (name, one) = (format!("prepared/{}", self.name), &self.pairs[0].a);
        let mut others = self.pairs.iter().map(|pair| &pair.b).cycle();
        let ours = Prepared::new(one);
        race.time(&name, "auto", || ours.distance(others.next().unwrap()));
        let theirs = levenshtein::BatchComparator::new(one.iter().copied());
        race.time(&name, "rapidfuzz", || {
            theirs.distance(others.next().unwrap().iter().copied())
        });
    }
}

/// Swaps and costs.
impl<T: Symbol> Case<T> {
    /// The same pairs with one more swap in each 40 symbols, and their distances with swaps.
    fn mistyped(mut self) -> Self {
        let mut rng = Rng::with_seed(2);
        for Pair { a, b, distance } in &mut self.pairs {
            for _ in 0..b.len().div_ceil(40) {
                let at = rng.usize(1..b.len());
                b.swap(at - 1, at);
            }
            *distance = SWAPS.distance(a, b).unwrap();
        }
        self
    }

    fn time_swaps(&self, race: &mut Race) {
        for (name, options) in [
            ("auto", SWAPS),
            ("portable", SWAPS.vectors(Vectors::Portable)),
        ] {
            self.time(race, "swaps", name, |pair| {
                options.distance(&pair.a, &pair.b).unwrap()
            });
        }
        self.time(race, "swaps", "rapidfuzz", |pair| {
            osa::distance(pair.a.iter().copied(), pair.b.iter().copied())
        });
        if self.len > 1_000 || !self.name.ends_with("unrelated") {
            return;
        }
        let (name, one) = (format!("batch-swaps/{}", self.name), &self.pairs[0].a);
        let mut others = self.pairs.iter().map(|pair| &pair.b).cycle();
        let ours = Prepared::new(one);
        race.time(&name, "auto", || {
            ours.distance_with(others.next().unwrap(), &SWAPS)
        });
        let theirs = osa::BatchComparator::new(one.iter().copied());
        race.time(&name, "rapidfuzz", || {
            theirs.distance(others.next().unwrap().iter().copied())
        });
    }

    fn time_costs(mut self, race: &mut Race) {
        for (group, [insert, delete, substitute]) in [("costs", [2, 3, 4]), ("indel", [1, 1, 2])] {
            let ours = (Options::new().insertion_cost(insert).deletion_cost(delete))
                .substitution_cost(substitute);
            let theirs = levenshtein::Args::default().weights(&levenshtein::WeightTable {
                insertion_cost: insert.into(),
                deletion_cost: delete.into(),
                substitution_cost: substitute.into(),
            });
            for pair in &mut self.pairs {
                pair.distance = ours.distance(&pair.a, &pair.b).unwrap();
            }
            self.time(race, group, "auto", |pair| {
                ours.distance(&pair.a, &pair.b).unwrap()
            });
            self.time(race, group, "rapidfuzz", |pair| {
                levenshtein::distance_with_args(
                    pair.a.iter().copied(),
                    pair.b.iter().copied(),
                    &theirs,
                )
            });
        }
    }
}

/// Insertions, deletions and substitutions in equal parts, with new symbols drawn from `text`.
fn edit_five_percent<T: Symbol>(rng: &mut Rng, mut symbols: Vec<T>, text: &[T]) -> Vec<T> {
    for _ in 0..(symbols.len() + 10) / 20 {
        let at = rng.usize(..symbols.len());
        let mut draws = std::iter::repeat_with(|| text[rng.usize(..text.len())]);
        let new = draws.find(|new| *new != symbols[at]).unwrap();
        match rng.u8(..3) {
            0 => symbols.insert(at, new),
            1 => _ = symbols.remove(at),
            _ => symbols[at] = new,
        }
    }
    symbols
}

fn cases<'t, T: Symbol>(
    kind: &'t str,
    text: &'t [T],
    lengths: &'t [usize],
) -> impl Iterator<Item = Case<T>> {
    let both = move |&len| [true, false].map(|similar| Case::new(kind, text, len, similar));
    lengths.iter().flat_map(both)
}

fn time_swaps<T: Symbol>(race: &mut Race, kind: &str, text: &[T]) {
    cases(kind, text, &SWAP_LENGTHS).for_each(|case| case.mistyped().time_swaps(race));
}

fn time_case<T: Symbol>(race: &mut Race, case: &Case<T>) {
    case.time_all(race);
    if case.len <= 1_000 {
        case.time_limited(race);
        if case.name.ends_with("unrelated") {
            case.time_prepared(race);
        }
    }
}

/// The band leaves out almost none of a matrix this tall, so this times the lookups alone.
fn time_whole_matrix(race: &mut Race, tokens: &[u32]) {
    let (name, a, b) = (
        "tables/tokens 1000 by 50000",
        &tokens[..1_000],
        &tokens[1_000..51_000],
    );
    let tables = Options::new().method(Method::Tables);
    race.time(name, "tables", || tables.distance(black_box(a), b));
    race.time(name, "textbook", || textbook::distance(black_box(b), a));
}

/// Times every case, and prints the ratios.
pub fn run(byte_peers: &[BytePeer]) {
    let mut race = Race::from_args();
    // The file opens with one short sequence repeated; its second half is random bases.
    let mut dna = corpus("dna.txt").to_ascii_uppercase();
    dna.retain(|base| b"ACGT".contains(base));
    let (dna, english) = (&dna[dna.len() * 11 / 20..], corpus("en.txt"));
    for case in cases("dna", dna, &LENGTHS).chain(cases("english", &english, &LENGTHS)) {
        time_case(&mut race, &case);
        for (name, peer) in byte_peers {
            case.time(&mut race, "pair", name, |pair| peer(&pair.a, &pair.b));
        }
    }
    let mut rng = Rng::with_seed(1);
    let tokens: Vec<u32> = (0..1_000_000).map(|_| rng.u32(..TOKENS)).collect();
    for case in cases("tokens", &tokens, &LENGTHS) {
        time_case(&mut race, &case);
    }
    time_whole_matrix(&mut race, &tokens);
    time_swaps(&mut race, "dna", dna);
    time_swaps(&mut race, "english", &english);
    time_swaps(&mut race, "tokens", &tokens);
    cases("english", &english, &LENGTHS[..3]).for_each(|case| case.time_costs(&mut race));

    let mut peers = vec!["rapidfuzz", "rapidfuzz-hint"];
    peers.extend(byte_peers.iter().map(|(name, _)| name));
    race.print_ratios("tables", "tables", &["textbook"]);
    race.print_ratios("prepared", "auto", &["rapidfuzz"]);
    race.print_ratios("limit", "auto", &["rapidfuzz"]);
    for group in ["swaps", "batch-swaps", "costs", "indel"] {
        race.print_ratios(group, "auto", &["rapidfuzz"]);
    }
    race.print_ratios("swaps", "portable", &["rapidfuzz"]);
    race.print_ratios("script", "script", &["distance"]);
    for ours in ["portable", "avx2", "auto"] {
        race.print_ratios("pair", ours, &peers);
    }
}
