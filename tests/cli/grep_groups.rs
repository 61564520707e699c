//! Groups, lazy repeats and replacements in `tabrex grep`.

use serde_json::{Value, json};

use crate::support::tabrex;

fn grep(args: &[&str], input: &str) -> String {
    tabrex(&[&["grep"], args].concat(), input).ok()
}

fn first_match(args: &[&str], input: &str) -> Value {
    let line: Value = serde_json::from_str(&grep(&[&["--json"], args].concat(), input)).unwrap();
    assert_eq!(line["best"], line["matches"][0]);
    line["best"].clone()
}

#[test]
fn the_shortest_tag() {
    assert_eq!(grep(&["-o", "<.*?>"], "<a><b>\n"), "<a>\n<b>\n");
    assert_eq!(grep(&["-oz", "(?U)<.*>"], "<\n><b>"), "<\n>\0<b>\0");
    assert!(tabrex(&["explain", "<.*?>"], "").ok().contains("states"));
}

#[test]
fn a_loose_tag_and_an_exact_value() {
    let args = ["-o", "--replace", "$1", r"<(?:SERIAL){e<=2}>(\d+-\d+)"];
    assert_eq!(grep(&args, "<SERAL>12-345 <SERIAL>12-\n"), "12-345\n");
}

#[test]
fn leftmost_first_takes_the_first_branch_or_pattern() {
    assert_eq!(grep(&["-o", "sam|samwise"], "samwise\n"), "samwise\n");
    assert_eq!(
        grep(&["-o", "--leftmost-first", "sam|samwise"], "samwise\n"),
        "sam\n"
    );
    assert_eq!(
        grep(&["-oF", "--leftmost-first", "-e", "a", "-e", "ab"], "ab\n"),
        "a\n"
    );
}

#[test]
fn an_order_is_refused_with_edits() {
    for args in [
        &["-d1", "a*?"][..],
        &["-d1", "--leftmost-first", "a"],
        &["a*?(?:b){e<=1}"],
    ] {
        let message = tabrex(&[&["grep"], args].concat(), "a\n").error();
        assert!(message.contains("cannot be used with edits"), "{message}");
    }
}

#[test]
fn replace_rewrites_each_match_of_a_printed_line() {
    let (pattern, input) = (r"(?<key>\w+)=(\d+)", "a=1, b=22\nnone\n");
    assert_eq!(
        grep(&["--replace", "$2:$key$$", pattern], input),
        "1:a$, 22:b$\n"
    );
    assert_eq!(
        grep(&["-nA1", "--replace", "", pattern], input),
        "1:, \n2-none\n"
    );
    assert_eq!(
        grep(&["-ob", "--replace", "-${2}x", pattern], input),
        "0:-1x\n5:-22x\n"
    );
    assert_eq!(grep(&["--replace", ">", "^"], input), ">a=1, b=22\n>none\n");
    assert_eq!(grep(&["-c", "--replace", "x", pattern], input), "1\n");
    assert_eq!(
        grep(&["-d1", "--replace", "[$1]", "p(um)p"], "a pimp\n"),
        "a [im]\n"
    );
    let coloured = grep(&["--color=always", "--replace", "x", "b"], "abc\n");
    assert_eq!(coloured, "a\x1B[01;31m\x1B[Kx\x1B[m\x1B[Kc\n");
    assert_eq!(
        first_match(&["--replace", "\"$2", pattern], input)["replacement"],
        "\"1"
    );
}

#[test]
fn a_replacement_must_name_groups_that_exist() {
    for (template, pattern, advice) in [
        ("$2", "(a)", "`2`, which the pattern lacks: its last is 1"),
        ("$1st", "(a)", "write `${1}st`"),
        ("$key_x", "(?<key>a)", "write `${key}_x`"),
        ("$5", "a", "it has no groups; write `$$`"),
    ] {
        for edits in ["-d0", "-d1"] {
            let message = tabrex(&["grep", edits, "--replace", template, pattern], "a\n").error();
            assert!(message.contains(advice), "{message}");
        }
    }
}

#[test]
fn json_gains_groups_and_edits() {
    let groups = json!([
        {"start": 0, "end": 8, "cost": 1, "text": "t0tal=42"},
        {"name": "key", "start": 0, "end": 5, "cost": 1, "text": "t0tal"},
        null,
        {"start": 6, "end": 8, "cost": 0, "text": "42"},
    ]);
    let edits = json!([{"kind": "substitute", "start": 1, "end": 2, "expected": "o"}]);
    let args = ["-d1", "--groups", "--script", r"(?<key>total)=(-)?(\d+)"];
    let expected = json!({"start": 0, "end": 8, "cost": 1, "groups": groups, "edits": edits});
    assert_eq!(first_match(&args, "t0tal=42\n"), expected);

    let edits = json!([{"kind": "insert", "start": 1, "end": 3}, {"kind": "delete", "start": 5, "end": 5, "expected": "d"}]);
    assert_eq!(
        first_match(&["-xd2", "--script", "abcd"], "aébc\n")["edits"],
        edits
    );
    assert_eq!(first_match(&["--script", "a+?"], "a\n")["edits"], json!([]));
    for flag in ["--groups", "--script"] {
        assert!(
            tabrex(&["grep", flag, "a"], "a\n")
                .error()
                .contains("--json")
        );
    }
}
