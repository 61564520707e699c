//! Approximate matching beside TRE and Hyperscan, counting the lines that match.
//!
//! `walk/` is the walk alone against TRE, which is slow enough that both read only the
//! start of each text. `calls/` and `buffer/` have every accelerator on, and make a call
//! for each line or search the whole buffer.

mod hyperscan;
#[path = "../../../cases/patterns.rs"]
mod patterns;
#[path = "../../../support/mod.rs"]
mod support;
mod tre;

use hyperscan::Hyperscan;
use patterns::{APPROXIMATE, Case, cases, count, lines, walk_alone};
use std::cell::LazyCell;
use support::Race;
use tabrex::bytes::ApproxRegex;
use tre::Tre;

const WALKED_BYTES: usize = 50_000;

fn main() {
    let mut race = Race::from_args();
    for (half, case) in cases(&APPROXIMATE) {
        let text = case.haystack();
        for edits in 1..=3 {
            run(
                &mut race,
                &format!("{half}/{}/d{edits}", case.name),
                case,
                &text,
                edits,
            );
        }
    }
    for (half, _) in APPROXIMATE {
        race.print_ratios(&format!("walk/{half}/"), "walk", &["TRE"]);
        for work in ["calls", "buffer", "compile"] {
            race.print_ratios(&format!("{work}/{half}/"), "tabrex", &["Hyperscan"]);
        }
    }
}

fn run(race: &mut Race, name: &str, case: &Case, text: &[u8], edits: usize) {
    let ours = |options| ApproxRegex::with_options(case.pattern, edits, &options).unwrap();
    let (first_lines, lines) = (lines(&text[..WALKED_BYTES]), lines(text));

    let (walk, re, tre) = (
        format!("walk/{name}"),
        ours(walk_alone(case.options())),
        Tre::new(case.pattern, edits),
    );
    race.time(&walk, "walk", || {
        count(&first_lines, |line| re.is_match(line))
    });
    race.time(&walk, "TRE", || {
        count(&first_lines, |line| tre.is_match(line))
    });

    // Compiling takes long, so a filtered run does it only for its own cases.
    let peer = LazyCell::new(|| {
        let peer = Hyperscan::new(case.pattern, edits);
        let expected = ours(case.options()).matching_lines(text).count();
        assert_eq!(
            count(&lines, |line| peer.is_match(line)),
            expected,
            "{name}"
        );
        assert_eq!(peer.count_in_buffer(text), expected, "{name}");
        peer
    });
    let (calls, re) = (format!("calls/{name}"), ours(case.options()));
    race.time(&calls, "tabrex", || count(&lines, |line| re.is_match(line)));
    race.time(&calls, "Hyperscan", || {
        count(&lines, |line| peer.is_match(line))
    });

    let (buffer, re) = (format!("buffer/{name}"), ours(case.options()));
    race.time(&buffer, "tabrex", || re.matching_lines(text).count());
    race.time(&buffer, "Hyperscan", || peer.count_in_buffer(text));

    let compile = format!("compile/{name}");
    race.time(&compile, "tabrex", || ours(case.options()));
    race.time(&compile, "Hyperscan", || {
        Hyperscan::new(case.pattern, edits)
    });
}
