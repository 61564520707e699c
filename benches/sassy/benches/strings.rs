//! Every match of a plain string, beside sassy, with near-copies planted in the text.
//!
//! `strings/` searches one long text, and `dense/` one with ten times the matches. `reads/`
//! makes a call for each 150 bytes. `edits/` and `length/` vary one of those at a time, in a
//! million symbols. In Russian, tabrex edits characters and sassy bytes.

#[path = "../../cases/planted.rs"]
mod planted;
#[path = "../../support/mod.rs"]
mod support;

use fastrand::Rng;
use planted::{background, excerpt, near_copy, plant};
use sassy::Searcher;
use sassy::profiles::{Ascii, Dna};
use support::Race;
use tabrex::{ApproxRegex, Options, Sweep};

/// The symbols between two planted copies.
const GAP: usize = 50_000;
const STRINGS: [(usize, &[usize]); 6] = [
    (16, &[1, 2, 3]),
    (32, &[1, 3, 6]),
    (64, &[2, 6, 12]),
    (150, &[3, 15, 30]),
    (400, &[4, 20, 40]),
    (1000, &[1, 10, 40]),
];
const READS: [(usize, usize); 6] = [(16, 1), (20, 3), (24, 2), (32, 6), (64, 4), (100, 20)];

fn main() {
    let mut race = Race::from_args();
    for name in ["DNA", "English", "Russian"] {
        let text = background(name);
        for (len, edits) in STRINGS {
            for (index, &edits) in edits.iter().enumerate() {
                let mut rng = Rng::with_seed((len + edits) as u64);
                let pattern = excerpt(&mut rng, &text, len);
                let dense = (index == 1).then_some(("dense", GAP / 10));
                for (work, gap) in [("strings", GAP)].into_iter().chain(dense) {
                    let planted = [plant(&mut rng, &text, &pattern, edits, gap)];
                    run(
                        &mut race,
                        &format!("{work}/{name}/{len}/d{edits}"),
                        &pattern,
                        edits,
                        &planted,
                    );
                }
            }
        }
        if name != "Russian" {
            let by_edits =
                [1, 2, 4, 8, 12, 16, 24, 32, 40].map(|edits| ("edits", edits, 200, edits));
            let by_length =
                [16, 32, 64, 128, 256, 512, 1024, 4096].map(|len| ("length", len, len, 3));
            for (work, x, len, edits) in by_edits.into_iter().chain(by_length) {
                let mut rng = Rng::with_seed(len as u64);
                let pattern = excerpt(&mut rng, &text, len);
                let text = Vec::from_iter(text.iter().copied().cycle().take(1_000_000));
                let planted = [plant(&mut rng, &text, &pattern, edits, GAP)];
                run(
                    &mut race,
                    &format!("{work}/{name}/{x}"),
                    &pattern,
                    edits,
                    &planted,
                );
            }
        }
        for (len, edits) in READS {
            let mut rng = Rng::with_seed((len + edits) as u64);
            let pattern = excerpt(&mut rng, &text, len);
            let reads = reads(&mut rng, &text[..300_000], &pattern, edits);
            run(
                &mut race,
                &format!("reads/{name}/{len}/d{edits}"),
                &pattern,
                edits,
                &reads,
            );
        }
    }
    for work in ["strings/", "dense/", "reads/", "edits/", "length/"] {
        for ours in ["tabrex", "AVX2"] {
            race.print_ratios(work, ours, &["sassy"]);
        }
    }
}

/// Texts of 150 bytes, of which one in twenty starts with a near-copy.
fn reads(rng: &mut Rng, text: &[char], pattern: &[char], edits: usize) -> Vec<String> {
    let read = |(index, symbols): (usize, &[char])| {
        let mut read = String::new();
        if index % 20 == 0 {
            read.extend(near_copy(rng, pattern, edits, text));
        }
        read.extend(symbols);
        read.char_indices()
            .take_while(|(at, _)| *at < 150)
            .map(|(_, symbol)| symbol)
            .collect()
    };
    text.chunks(150).enumerate().map(read).collect()
}

fn run(race: &mut Race, case: &str, pattern: &[char], edits: usize, texts: &[String]) {
    let pattern = String::from_iter(pattern);
    for (contender, widest) in [("tabrex", Sweep::Avx512), ("AVX2", Sweep::Avx2)] {
        let options = Options::new().literal(true).sweep(widest);
        let re = ApproxRegex::with_options(&pattern, edits, &options).unwrap();
        race.time(case, contender, || {
            texts
                .iter()
                .map(|text| re.find_iter(text).count())
                .sum::<usize>()
        });
    }
    let (mut dna, mut other) = (Searcher::<Dna>::new_fwd(), Searcher::<Ascii>::new_fwd());
    let is_dna = case.contains("DNA");
    race.time(case, "sassy", || {
        let search = |text: &String| match is_dna {
            true => dna.search(pattern.as_bytes(), text.as_bytes(), edits).len(),
            false => other
                .search(pattern.as_bytes(), text.as_bytes(), edits)
                .len(),
        };
        texts.iter().map(search).sum::<usize>()
    });
}
