//! The figures and the transcripts in the docs are what this build gives.

use tabrex::tables::{K, Shape, Table};

use crate::support::tabrex;

const TABLES: &str = include_str!("../../docs/tables.md");
const WALKTHROUGH: &str = include_str!("../../docs/walkthrough.md");

#[test]
fn the_table_of_sizes_is_current() {
    let sizes = Table::all().map(|table| (table.to_string(), table.bytes()));
    let total = Table::all().map(Table::bytes).sum();
    let others = [
        ("shapes".into(), Shape::all().len()),
        ("total".into(), total),
    ];
    for (name, figure) in sizes.chain(others) {
        let row = TABLES
            .lines()
            .find(|row| row.starts_with(&format!("| {name} |")));
        let cell = row.unwrap().split('|').nth(K / 2 - 1).unwrap();
        assert_eq!(cell.trim().replace(',', ""), figure.to_string(), "{name}");
    }
}

/// A transcript shows some of a command's lines, in order, with `…` for those left out.
#[test]
#[cfg_attr(not(k = "8"), ignore = "the transcripts are at the default k")]
fn the_transcripts_are_current() {
    for page in [TABLES, WALKTHROUGH] {
        let transcripts: Vec<_> = page.split("\n$ tabrex ").skip(1).collect();
        assert!(!transcripts.is_empty());
        for transcript in transcripts {
            let mut lines = transcript.lines().take_while(|&line| line != "```");
            let command = lines.next().unwrap();
            let args: Vec<_> = command
                .split(' ')
                .map(|arg| arg.trim_matches('\''))
                .collect();
            let output = tabrex(&args, "").ok();
            let mut printed = output.lines();
            for line in lines.filter(|&line| line != "…") {
                assert!(printed.any(|printed| printed == line), "{command}: {line}");
            }
        }
    }
}
