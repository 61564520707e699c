//! Long lists in the library: naming the nearest entry, and building the index.
//!
//! benches/peers has the lists of `tabrex grep`, and benches/sassy the barcodes.

#[path = "cases/lists.rs"]
mod lists;
mod support;

use fastrand::Rng;
use std::time::Instant;
use support::Race;
use tabrex::distance::Prepared;
use tabrex::{ApproxRegexSet, Options};

/// The lines that the set names in one call, and the fewer that the loop is given.
const LINES: usize = 2000;
const LOOPED_LINES: usize = 8;

fn main() {
    let filter = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'));
    let (mut race, mut builds) = (Race::untimed(), Vec::new());
    type Make = fn(usize) -> Vec<String>;
    let kinds: [(&str, Make); 4] = [
        ("words", |count| lists::words(count, 4)),
        ("hosts", lists::hosts),
        ("barcodes16", |count| lists::barcodes(count, 16)),
        ("barcodes24", |count| lists::barcodes(count, 24)),
    ];
    for count in [100_000, 1_000_000] {
        for (kind, make) in kinds {
            let name = format!("nearest/{count}/{kind}");
            if filter.as_ref().is_some_and(|filter| !name.contains(filter)) {
                continue;
            }
            let entries = make(count + LINES);
            for edits in [1, 2] {
                let case = format!("{name}/d{edits}");
                let (seconds, bytes) = nearest(&mut race, &case, entries.split_at(count), edits);
                builds.push(format!(
                    "| {case} | {seconds:.2} s | {:.0} MB |",
                    bytes as f64 / 1e6
                ));
            }
        }
        race.print_ratios(&format!("nearest/{count}/"), "tabrex", &["Prepared"]);
    }
    println!(
        "\n| case | building | index |\n|---|--:|--:|\n{}",
        builds.join("\n")
    );
}

/// Three lines in four are an entry after 0 to `edits` edits, and the fourth is one of `others`.
/// Returns the seconds that building took, and the bytes built.
fn nearest(
    race: &mut Race,
    case: &str,
    (entries, others): (&[String], &[String]),
    edits: usize,
) -> (f64, usize) {
    let mut rng = Rng::with_seed(4);
    let line = |(number, other): (usize, &String)| match number % 4 {
        0 => other.clone(),
        _ => lists::misspell(
            &entries[rng.usize(..entries.len())],
            rng.usize(..=edits),
            &mut rng,
        ),
    };
    let lines: Vec<String> = others.iter().enumerate().map(line).collect();
    let options = Options::new().literal(true).whole_text(true);
    let start = Instant::now();
    let set = ApproxRegexSet::with_options(entries, edits, &options).unwrap();
    let building = start.elapsed().as_secs_f64();

    let by_set = |line: &String| {
        set.find_best(line)
            .map(|found| (found.cost(), found.patterns().to_vec()))
    };
    let by_loop = |line: &String| {
        let (line, mut best) = (Prepared::new(line.as_bytes()), None);
        for (index, entry) in entries.iter().enumerate() {
            match (line.within(entry.as_bytes(), edits), &mut best) {
                (Some(cost), Some((lowest, _))) if cost > *lowest => {}
                (Some(cost), Some((lowest, tied))) if cost == *lowest => Vec::push(tied, index),
                (Some(cost), _) => best = Some((cost, vec![index])),
                (None, _) => {}
            }
        }
        best
    };
    let ours = each(race, case, "tabrex", &lines, by_set);
    let theirs = each(race, case, "Prepared", &lines[..LOOPED_LINES], by_loop);
    assert_eq!(ours[..LOOPED_LINES], theirs, "{case}");
    (building, set.memory_usage())
}

/// Records the mean time for one line, in one run so that no line is met twice.
fn each<R>(
    race: &mut Race,
    case: &str,
    contender: &str,
    lines: &[String],
    name: impl Fn(&String) -> R,
) -> Vec<R> {
    let start = Instant::now();
    let answers = lines.iter().map(name).collect();
    race.record(
        case,
        contender,
        start.elapsed().as_secs_f64() / lines.len() as f64,
    );
    answers
}
