//! Kinds of case that other libraries got wrong: the reported one, and its like.

use std::ops::Range;

use tabrex::{ApproxRegex, EditKind, Regex, bytes};

use crate::check::{Case, answers::stream_ends, settings::Setting};
use crate::oracle::Syntax;

/// `text`, and all that one edit makes of it, alone and inside other text.
fn neighbours(text: &str) -> Vec<Vec<u8>> {
    let mut texts = vec![text.to_string()];
    for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
        let (before, after) = text.split_at(at);
        let rest = after.strip_prefix(|_| true).unwrap_or_default();
        let doubled = &after[..after.len() - rest.len()];
        texts.extend(
            [
                [before, "", rest],
                [before, "#", rest],
                [before, "#", after],
                [before, doubled, after],
            ]
            .map(|parts| parts.concat()),
        );
    }
    texts
        .iter()
        .flat_map(|text| [text.clone(), format!("- {text} -")])
        .map(Vec::from)
        .collect()
}

fn check_kind(pattern: &str, text: &str) {
    let syntax = Syntax::default();
    let (tree, texts) = (&syntax.parse(&[pattern]).unwrap(), &neighbours(text));
    Case::<str> {
        pattern,
        syntax,
        tree,
        texts,
        budgets: &[0, 1, 2],
        settings: &Setting::MATRIX[..1],
        warm_up: &[],
    }
    .check();
}

#[test]
fn exact_spans() {
    for (pattern, text, span) in [
        ("on|off", "go off", 3..6),
        (".*b.*b", "bb", 0..2),
        ("^[0-9]{4}$", "2048", 0..4),
    ] {
        assert_eq!(
            Regex::new(pattern).unwrap().find(text).unwrap().range(),
            span
        );
        check_kind(pattern, text);
    }
}

#[test]
fn the_stack_does_not_grow_with_the_text() {
    let search = || {
        for len in [200, 200_000] {
            let text = format!("<{}>", "x".repeat(len));
            for pattern in ["<.*>", "<(x|yy)+>", "<((x*)*y?)*>"] {
                assert_eq!(
                    Regex::new(pattern).unwrap().find(&text).unwrap().range(),
                    0..len + 2
                );
            }
            let approx = ApproxRegex::new("<x*>!", 1).unwrap();
            assert_eq!(
                approx
                    .edits(&approx.find_best(&text).unwrap())
                    .unwrap()
                    .len(),
                1
            );
        }
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(search)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn two_patterns_alive_at_once() {
    let (x, y) = (Regex::new("x").unwrap(), Regex::new("y").unwrap());
    assert!(x.is_match("x") && !y.is_match("x") && y.is_match("y") && !x.is_match("y"));
    let copy = x.clone();
    drop(x);
    assert!(copy.is_match("x"));
}

#[test]
fn a_match_across_chunks() {
    let re = Regex::new("ab+c").unwrap();
    for chunk in 1..=4 {
        assert_eq!(stream_ends(&mut re.stream(), b"abbc", || chunk), [(4, 0)]);
    }
}

#[test]
fn one_edit_anywhere() {
    for (pattern, text, span) in [
        ("motor", "rotor", 0..5),
        ("a+bc", "bac", 1..3),
        ("[a-z]+bc", "abx", 0..3),
        ("a[bc]d", "ab", 0..2),
        ("a+bc", "bc", 0..2),
        ("on.+stop", "onxxxtop", 0..8),
        ("^5678$", "56678", 0..5),
        ("^volt$", "voltx", 0..5),
        ("^сон$", "сын", 0..6),
    ] {
        for budget in [1, 2, 3, 16] {
            let found = ApproxRegex::new(pattern, budget)
                .unwrap()
                .find_best(text)
                .unwrap();
            assert_eq!(
                (found.range(), found.cost()),
                (span.clone(), 1),
                "{pattern}"
            );
        }
        check_kind(pattern, text);
    }
}

#[test]
fn edits_count_bytes_only_when_those_are_the_symbols() {
    let re = bytes::ApproxRegex::new("^сон$", 2).unwrap();
    assert_eq!(re.distance("сын".as_bytes()), Some(2));
}

#[test]
fn a_better_match_hides_no_earlier_one() {
    let re = ApproxRegex::new("pump", 1).unwrap();
    let all = |text| {
        re.find_iter(text)
            .map(|found| (found.range(), found.cost()))
            .collect::<Vec<(Range<usize>, _)>>()
    };
    assert_eq!(re.find_best("pimp pump").unwrap().range(), 5..9);
    assert_eq!(all("pimp pump"), [(0..4, 1), (5..9, 0)]);
    assert_eq!(all("pumps"), [(0..4, 0)]);
    check_kind("pump", "pimp pump");
}

#[test]
fn the_budget_covers_the_pattern() {
    for budget in [2, 3, 16, usize::MAX] {
        let found = ApproxRegex::new("ab", budget)
            .unwrap()
            .find_best("")
            .unwrap();
        assert_eq!((found.range(), found.cost()), (0..0, 2));
    }
    check_kind("ab", "");
}

#[test]
fn a_long_gap() {
    let re = ApproxRegex::new("hello.{200}world", 3).unwrap();
    for gap in 195..=205usize {
        let cost = Some(gap.abs_diff(200)).filter(|&cost| cost <= 3);
        assert_eq!(re.distance(&format!("hello{}world", "-".repeat(gap))), cost);
    }
}

#[test]
fn the_script_agrees_with_the_cost() {
    let re = ApproxRegex::new("^xyz$", 1).unwrap();
    let edits = re.edits(&re.find_best("xz").unwrap()).unwrap();
    let edits: Vec<_> = edits
        .iter()
        .map(|edit| (edit.kind(), edit.range(), edit.expected()))
        .collect();
    assert_eq!(edits, [(EditKind::Delete, 1..1, Some('y'.into()))]);
    assert_eq!(re.edits(&Regex::new("q").unwrap().find("q").unwrap()), None);
    check_kind("^xyz$", "xz");
}
