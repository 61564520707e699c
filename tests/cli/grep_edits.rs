//! `tabrex grep` with edits: costs, `--best`, `--json` and colour.

use serde_json::{Value, json};

use crate::support::{Folder, grep};

const TEXT: &str = "a rotor\nmotor oil\nmoors\nmeter\nnothing\n";

#[test]
fn edits_combine_with_the_other_flags() {
    let cases: &[(&[&str], &str)] = &[
        (&["-d0"], "motor oil\n"),
        (&["-d1"], "a rotor\nmotor oil\nmoors\n"),
        (&["--max-edits=2", "-c"], "4\n"),
        (&["-d1", "-v"], "meter\nnothing\n"),
        (
            &["-d2", "-n", "--cost"],
            "1:1:a rotor\n2:0:motor oil\n3:1:moors\n4:2:meter\n",
        ),
        (
            &["-d1", "-ob", "--cost"],
            "2:1:rotor\n8:0:motor\n18:1:moor\n",
        ),
        (&["-d1", "-w"], "a rotor\nmotor oil\n"),
        (&["-d2", "-x"], "moors\nmeter\n"),
        (&["-d2", "--best"], "motor oil\n"),
        (&["-d9", "-x", "--best", "--cost"], "2:moors\n2:meter\n"),
        (
            &["-d2", "--best", "-nB1", "--cost"],
            "1-a rotor\n2:0:motor oil\n",
        ),
        (&["-d", "4000000000", "-c"], "5\n"),
    ];
    for (flags, expected) in cases {
        assert_eq!(
            grep(&[flags, &["motor"][..]].concat(), TEXT).ok(),
            *expected,
            "{flags:?}"
        );
    }
}

#[test]
fn edits_count_characters_unless_bytes_are_asked_for() {
    assert_eq!(grep(&["-d2", "--cost", "^сон$"], "сын\n").ok(), "1:сын\n");
    assert_eq!(
        grep(&["-d2", "--cost", "--bytes", "^сон$"], "сын\n").ok(),
        "2:сын\n"
    );
}

#[test]
fn best_compares_every_file_and_block() {
    let far = "meter\n".repeat(40_000);
    let folder = Folder::new()
        .with("far", &far)
        .with("near", far.clone() + "rotor\n" + &far);
    let run = |flag| {
        folder.tabrex(
            &["grep", "-d3", "--best", flag, "motor", "far", "-", "near"],
            "moor\nmo\n",
        )
    };
    assert_eq!(
        run("-n").ok(),
        "(standard input):1:moor\nnear:40001:rotor\n"
    );
    assert_eq!(run("-c").ok(), "far:0\n(standard input):1\nnear:1\n");
    assert_eq!(grep(&["-d1", "--best", "zebra"], TEXT).status, 1);
}

#[test]
fn flags_that_contradict_are_refused() {
    for flags in [
        ["-v", "--best"],
        ["-v", "--cost"],
        ["-c", "--json"],
        ["-E", "-F"],
    ] {
        assert!(
            grep(&[flags[0], flags[1], "a"], "a")
                .error()
                .contains("cannot be used with")
        );
    }
    assert!(
        grep(&["-d", "-1", "a"], "a")
            .error()
            .contains("--max-edits")
    );
}

fn objects(output: &str) -> Vec<Value> {
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn span(start: usize, end: usize, cost: usize) -> Value {
    json!({"start": start, "end": end, "cost": cost})
}

#[test]
fn json_has_the_best_match_and_all_matches() {
    let expected = [json!({
        "path": "(standard input)", "line": 2, "text": "pimp pump",
        "best": span(5, 9, 0), "matches": [span(0, 4, 1), span(5, 9, 0)],
    })];
    for flag in ["-n", "-o", "-C1", "--best", "--color=always"] {
        let output = grep(&["--json", "-d1", flag, "pump"], "no\npimp pump\r\nno").ok();
        assert_eq!(objects(&output), expected, "{flag}");
    }
}

#[test]
fn json_tells_an_empty_match_from_none() {
    let empty = &objects(&grep(&["--json", "-d2", "ab"], "\n").ok())[0];
    assert_eq!(
        (&empty["best"], &empty["matches"]),
        (&span(0, 0, 2), &json!([span(0, 0, 2)]))
    );
    let none = &objects(&grep(&["--json", "-v", "ab"], "c\n").ok())[0];
    assert_eq!(
        (&none["best"], &none["matches"]),
        (&Value::Null, &json!([]))
    );
}

#[test]
fn json_is_valid_whatever_the_text_holds() {
    let run = grep(&["--json", "-a", "x"], b"\"\\\0\x1B\tx\n\xE2\x82x\n");
    let lines = objects(&run.stdout);
    assert_eq!(lines[0]["text"], "\"\\\0\x1B\tx");
    assert_eq!(lines[1]["text"], "\u{FFFD}\u{FFFD}x");
    assert_eq!(
        (&lines[1]["hex"], &lines[1]["best"]),
        (&json!("e28278"), &span(2, 3, 0))
    );
}

/// Output in colour, with each coloured part as `<code text>`.
fn painted(args: &[&str], text: &str) -> String {
    let output = grep(&[&["--color=always"], args].concat(), text).ok();
    output
        .replace("\x1B[m\x1B[K", ">")
        .replace("m\x1B[K", " ")
        .replace("\x1B[", "<")
}

#[test]
fn colours_are_those_of_grep() {
    assert_eq!(
        painted(&["-Hn", "b"], "abc\n"),
        "<35 (standard input)><36 :><32 1><36 :>a<01;31 b>c\n"
    );
    assert_eq!(painted(&["-vA1", "b"], "a\nb\n"), "a\n<01;31 b>\n");
    assert_eq!(grep(&["--color", "b"], "abc\n").ok(), "abc\n");
}

#[test]
fn colour_marks_each_kind_of_edit() {
    let marked = |pattern, text| painted(&["-d1", "-x", pattern], text);
    assert_eq!(marked("сон", "сын"), "<01;31 с><01;04;33 ы><01;31 н>\n");
    assert_eq!(
        marked("volt", "vo-lt"),
        "<01;31 vo><01;04;32 -><01;31 lt>\n"
    );
    assert_eq!(marked("xyz", "xz"), "<01;31 x><01;04;31 z>\n");
    assert_eq!(marked("сон", "со"), "<01;31 с><01;04;31 о>\n");
    assert_eq!(marked("a", "\n"), "\n");
}
