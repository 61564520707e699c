//! `tabrex grep -f LIST` as a whole process, beside GNU grep and ripgrep.
//!
//! Build the binary first: `cargo build --release`. An argument keeps only the cases whose name
//! contains it. A peer is stopped once it has taken a second and twice tabrex's time, and counted
//! as having taken that long.

#[path = "../../cases/lists.rs"]
mod lists;
#[path = "../../support/mod.rs"]
mod support;

use fastrand::Rng;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use support::{Race, corpus, process};

const TABREX: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/release/tabrex");
const TEXT_LEN: usize = 4_000_000;
/// The status of `timeout` when it has stopped its command.
const STOPPED: i32 = 124;

fn main() {
    let filter = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'));
    let is_wanted = |name: &str| filter.as_ref().is_none_or(|filter| name.contains(filter));
    let (mut race, english) = (Race::untimed(), corpus("en.txt"));
    for count in [100, 1000, 10_000, 100_000, 1_000_000] {
        for kind in ["words", "hosts", "barcodes"] {
            let name = format!("exact/{count}/{kind}");
            if !is_wanted(&name) {
                continue;
            }
            // The second half are of the same kind, and not in the list.
            let entries = match kind {
                "words" => lists::words(count + count.min(100_000), 4),
                "hosts" => lists::hosts(2 * count),
                _ => lists::barcodes(2 * count, 24),
            };
            let list = write("list.txt", entries[..count].join("\n") + "\n");
            let lines = write(
                "lines.txt",
                text_of(&entries, |entry, _| format!("{entry}\n")),
            );
            let prose = match kind {
                "words" => english.repeat(TEXT_LEN / english.len()),
                "hosts" => text_of(&entries, |host, rng| {
                    let host = if rng.usize(..5) == 0 {
                        host
                    } else {
                        "www.example.com"
                    };
                    format!(
                        "10.0.{}.{} GET https://{host}/index.html 200 {}\n",
                        rng.u8(..),
                        rng.u8(..),
                        rng.u16(..)
                    )
                }),
                _ => text_of(&entries, |barcode, rng| {
                    format!(
                        "{} {barcode} {}\n",
                        lists::dna(50, rng),
                        lists::dna(74, rng)
                    )
                }),
            };
            let prose = write("prose.txt", prose);
            for (flags, text) in [("-cF", &prose), ("-cwF", &prose), ("-cxF", &lines)] {
                exact(&mut race, &format!("{name}/{flags}"), flags, &list, text);
            }
            if kind == "words" && count <= 100_000 {
                for flags in ["-owF", "-ciF"] {
                    exact(&mut race, &format!("{name}/{flags}"), flags, &list, &prose);
                }
            }
        }
    }
    race.print_ratios("exact/", "tabrex", &["grep", "rg"]);

    println!("\n| case | time | matches |\n|---|--:|--:|");
    let text = write("prose.txt", english);
    for count in [1000, 10_000, 100_000] {
        for (flags, edits) in [("-owF", "1"), ("-owF", "2"), ("-oF", "1")] {
            let name = format!("misspelt/{count}/{flags} -d {edits}");
            if is_wanted(&name) {
                let list = write("list.txt", lists::words(count, 4).join("\n") + "\n");
                let mut command = Command::new(TABREX);
                command
                    .args(["grep", flags, "-d", edits, "-f"])
                    .args([&list, &text]);
                let (seconds, output) = timed_output(&mut command);
                let matches = output
                    .unwrap()
                    .iter()
                    .filter(|&&byte| byte == b'\n')
                    .count();
                println!("| {name} | {:.0} ms | {matches} |", 1e3 * seconds);
            }
        }
    }
}

fn write(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, contents).unwrap();
    path
}

fn text_of(entries: &[String], line: impl Fn(&str, &mut Rng) -> String) -> Vec<u8> {
    let (mut text, mut rng) = (String::new(), Rng::with_seed(5));
    while text.len() < TEXT_LEN {
        text += &line(&entries[rng.usize(..entries.len())], &mut rng);
    }
    text.into_bytes()
}

fn exact(race: &mut Race, name: &str, flags: &str, list: &Path, text: &Path) {
    // All three read bytes, which is the peers' fastest way.
    let contenders: [(&str, &[&str]); 3] = [
        ("tabrex", &[TABREX, "grep", "--bytes"]),
        ("grep", &["grep"]),
        (
            "rg",
            &[
                "rg",
                "--no-config",
                "--no-unicode",
                "--regex-size-limit=4G",
                "--dfa-size-limit=1G",
            ],
        ),
    ];
    let mut ours = None;
    for (contender, program) in contenders {
        let patience = race
            .seconds(name, "tabrex")
            .map_or(60.0, |ours| (2.0 * ours).max(1.0));
        let mut command = Command::new("timeout");
        command
            .env("LC_ALL", "C")
            .arg(patience.to_string())
            .args(program);
        let (seconds, output) = timed_output(command.args([flags, "-f"]).args([list, text]));
        let ours = ours.get_or_insert_with(|| output.clone().expect(name));
        if output.is_none_or(|output| output == *ours) {
            race.record(name, contender, seconds);
        } else {
            // ripgrep 13 finds no line with `-xF` and more than 40 patterns.
            assert_eq!(contender, "rg", "{name}: the answers differ");
            eprintln!("{name}: rg gives another answer, and is left out");
        }
    }
}

/// The command's median time, and its output unless it was stopped.
fn timed_output(command: &mut Command) -> (f64, Option<Vec<u8>>) {
    let (seconds, output) = process::median_run(command, |command, output| {
        assert!(
            matches!(output.status.code(), Some(0 | 1 | STOPPED)),
            "{command:?}: {output:?}"
        );
    });
    let finished = output.status.code() != Some(STOPPED);
    (seconds, finished.then_some(output.stdout))
}
