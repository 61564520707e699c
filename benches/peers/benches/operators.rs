//! Every match of a long pattern with unions and repeats, at many edits, beside TRE.
//!
//! TRE makes a call for each thousand bytes, and is so slow that it reads only the start of the
//! text; its time is scaled to the whole. `dense/` has ten times the matches.

#[path = "../../cases/operators.rs"]
mod operators;
#[path = "../../cases/planted.rs"]
mod planted;
#[path = "../../support/mod.rs"]
mod support;
#[allow(dead_code, reason = "each benchmark uses a part")]
#[path = "approximate/tre.rs"]
mod tre;

use planted::{background, plant};
use support::Race;
use tabrex::bytes::ApproxRegex;

const TRE_BYTES: usize = 5_000;

fn main() {
    let mut race = Race::from_args();
    for (name, pattern, example, text) in operators::OPERATORS {
        let (text, example) = (background(text), Vec::from_iter(example.chars()));
        for edits in [4, 8, 16, 24] {
            let (re, tre) = (
                ApproxRegex::new(pattern, edits).unwrap(),
                tre::Tre::new(pattern, edits),
            );
            let start = String::from_iter(&text[..TRE_BYTES]);
            let timed = format!("start/{name}/d{edits}");
            race.time(&timed, "TRE", || {
                start
                    .as_bytes()
                    .chunks(1000)
                    .filter(|part| tre.is_match(part))
                    .count()
            });
            for (work, gap) in [("operators", 50_000), ("dense", 5_000)] {
                let text = plant(
                    &mut fastrand::Rng::with_seed(1),
                    &text,
                    &example,
                    edits,
                    gap,
                );
                let case = format!("{work}/{name}/d{edits}");
                race.time(&case, "tabrex", || {
                    assert!(re.find_iter(text.as_bytes()).count() >= text.len() / gap / 2)
                });
                if let Some(seconds) = race.seconds(&timed, "TRE") {
                    race.record(&case, "TRE", seconds * text.len() as f64 / TRE_BYTES as f64);
                }
            }
        }
    }
    race.print_ratios("operators/", "tabrex", &["TRE"]);
    race.print_ratios("dense/", "tabrex", &["TRE"]);
}
