//! `tabrex grep -c` as a whole process, beside ripgrep and tre-agrep.
//!
//! Each text is searched as it is (`1x`) and repeated (`10x`), since starting a process
//! takes as long as searching a megabyte. Build the binary first: `cargo build --release`.
//! An argument keeps only the cases whose name contains it.

#[path = "../../cases/patterns.rs"]
mod patterns;
#[path = "../../support/mod.rs"]
mod support;

use patterns::{APPROXIMATE, Case, ORDINARY, cases};
use std::path::Path;
use std::process::Command;
use support::{Race, process};

const TABREX: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/release/tabrex");

fn main() {
    let filter = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    let (mut race, file) = (
        Race::untimed(),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("haystack.txt"),
    );
    for copies in [1, 10] {
        let exact = cases(&ORDINARY).map(|case| (case, 0));
        let approximate =
            cases(&APPROXIMATE).flat_map(|case| (1..=3).map(move |edits| (case, edits)));
        for ((half, case), edits) in exact.chain(approximate) {
            let name = format!("{copies}x/{half}/{}/d{edits}", case.name);
            if name.contains(&filter) {
                // The peers keep a line's `\r`, and tabrex does not.
                let text: Vec<u8> = case
                    .haystack()
                    .into_iter()
                    .filter(|&byte| byte != b'\r')
                    .collect();
                std::fs::write(&file, text.repeat(copies)).unwrap();
                run(&mut race, &name, case, edits, &file);
            }
        }
        for (half, _) in ORDINARY.iter().chain(&APPROXIMATE) {
            race.print_ratios(
                &format!("{copies}x/{half}/"),
                "tabrex",
                &["rg", "tre-agrep"],
            );
        }
    }
}

fn run(race: &mut Race, name: &str, case: &Case, edits: usize, file: &Path) {
    let edits_text = edits.to_string();
    let ours = ["grep", "-d", &edits_text, "--bytes"];
    let (peer, theirs) = match edits {
        0 => (
            "rg",
            vec![
                "--no-config",
                "--include-zero",
                if case.unicode {
                    "--unicode"
                } else {
                    "--no-unicode"
                },
            ],
        ),
        _ => ("tre-agrep", vec!["-E", &edits_text]),
    };
    let counts = [
        (TABREX, "tabrex", &ours[..if case.unicode { 3 } else { 4 }]),
        (peer, peer, &theirs),
    ]
    .map(|(program, contender, flags)| {
        let mut command = Command::new(program);
        command
            .env("LC_ALL", "C")
            .args(flags)
            .args(["-c", "-e", case.pattern])
            .arg(file);
        let (seconds, count) = timed_count(&mut command);
        race.record(name, contender, seconds);
        count
    });
    // TRE misses some matches, so it may count fewer.
    assert!(
        counts[0] == counts[1] || edits > 0 && counts[0] > counts[1],
        "{name}: {counts:?}"
    );
}

/// The command's median time, and the count that it prints.
fn timed_count(command: &mut Command) -> (f64, usize) {
    let (seconds, output) = process::median_run(command, |_, _| ());
    let count = String::from_utf8_lossy(&output.stdout).trim().parse();
    (
        seconds,
        count.unwrap_or_else(|_| panic!("{command:?}: {output:?}")),
    )
}
