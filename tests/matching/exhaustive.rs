//! All small patterns against all short texts.

use crate::check::{
    Case,
    settings::{Setting, WARM_UP},
};
use crate::oracle::Syntax;
use crate::random::LOOKS;

/// Every pattern of up to `most` leaves and operators other than catenation.
fn patterns(leaves: &[&str], most: usize) -> Vec<String> {
    let mut by_size: Vec<Vec<String>> =
        vec![vec![], leaves.iter().map(|&leaf| leaf.into()).collect()];
    for size in 2..=most {
        let mut level = Vec::new();
        for body in &by_size[size - 1] {
            level.extend(["*", "+", "?"].map(|operator| format!("({body}){operator}")));
        }
        for left_size in 1..size {
            for left in &by_size[left_size] {
                level.extend(
                    by_size[size - left_size]
                        .iter()
                        .map(|right| format!("{left}{right}")),
                );
                level.extend(
                    by_size[size - left_size - 1]
                        .iter()
                        .map(|right| format!("({left}|{right})")),
                );
            }
        }
        level.sort();
        level.dedup();
        by_size.push(level);
    }
    by_size.concat()
}

pub fn texts(pieces: &[&[u8]], longest: usize) -> Vec<Vec<u8>> {
    let mut by_len = vec![vec![Vec::new()]];
    for len in 0..longest {
        let longer = by_len[len]
            .iter()
            .flat_map(|text| pieces.iter().map(move |piece| [text, *piece].concat()));
        by_len.push(longer.collect());
    }
    by_len.concat()
}

/// The patterns take the accelerators' settings in turn.
fn check_all(patterns: &[String], texts: &[Vec<u8>], budgets: &[usize]) {
    let mut warm_up = Vec::new();
    for text in texts.iter().step_by(texts.len() / 8) {
        warm_up.extend(text.iter().chain(&[b'~'; WARM_UP / 8]));
    }
    for (pattern, &setting) in patterns.iter().zip(Setting::MATRIX.iter().cycle()) {
        let syntax = Syntax::default();
        let tree = &syntax.parse(&[pattern]).unwrap();
        let warm_up = if budgets == [0] { &warm_up[..] } else { &[] };
        Case::<str> {
            pattern,
            syntax,
            tree,
            texts,
            budgets,
            settings: &[setting],
            warm_up,
        }
        .check();
    }
}

/// Those over `a` and `b` whose first letter is `a`. The rest are these with the letters swapped.
fn two_letter_patterns(most: usize) -> Vec<String> {
    let mut patterns = patterns(&["a", "b"], most);
    patterns.retain(|pattern| pattern.trim_start_matches('(').starts_with('a'));
    patterns
}

#[test]
fn exact() {
    check_all(&two_letter_patterns(5), &texts(&[b"a", b"b"], 4), &[0]);
}

#[test]
fn exact_with_empty_leaves_and_assertions() {
    let leaves = ["a", ".", "()", "^", "$", r"\b"];
    check_all(&patterns(&leaves, 3), &texts(&[b"a", b" "], 4), &[0]);
}

#[test]
fn approximate() {
    let texts = texts(&[b"a", b"b", b"c"], 4);
    check_all(&two_letter_patterns(4), &texts, &[1, 2, 3, 16]);
}

#[test]
fn approximate_with_assertions() {
    let leaves = ["a", "^", "$", r"\b", r"\B", r"[^\x00-\x{10FFFF}]"];
    check_all(
        &patterns(&leaves, 3),
        &texts(&[b"a", b" "], 4),
        &[1, 2, usize::MAX],
    );
}

#[test]
fn every_assertion_between_every_two_kinds_of_symbol() {
    let sides = ["a", "_", " ", "\n", "\r", "é", "€"].map(str::as_bytes);
    let patterns: Vec<_> = (LOOKS.iter())
        .flat_map(|look| {
            [
                look.to_string(),
                format!("(?s:.){look}"),
                format!("{look}(?s:.)"),
                format!("(a{look})+"),
            ]
        })
        .collect();
    check_all(&patterns, &texts(&sides, 2), &[0, 1, 16]);
}

#[test]
fn counted_repeats() {
    let mut patterns = Vec::new();
    for body in ["a", "(aa)", "(a?)", "(a|aaa)"] {
        for min in 0..=5 {
            patterns.push(format!("{body}{{{min},}}"));
            patterns.extend((min..=min + 9).map(|max| format!("{body}{{{min},{max}}}")));
        }
    }
    check_all(&patterns, &texts(&[b"a"], 17), &[0, 2]);
}
