//! `--normalize`, and the warning that names it.

use crate::support::{Folder, assert_mentions, grep, tabrex, warning};

/// NFC, and another spelling of the same text.
const SPELLINGS: [(&str, &str); 9] = [
    ("café", "cafe\u{301}"),
    ("мой", "мои\u{306}"),
    ("việt", "viê\u{323}t"),
    ("がく", "か\u{3099}く"),
    ("\u{D55C}", "\u{1112}\u{1161}\u{11AB}"),
    ("\u{995}\u{9CB}", "\u{995}\u{9C7}\u{9BE}"),
    ("\u{915}\u{93C}", "\u{958}"),
    ("5\u{3A9}", "5\u{2126}"),
    ("\u{628}\u{64E}\u{651}", "\u{628}\u{651}\u{64E}"),
];

#[test]
fn each_command_warns_of_another_spelling_and_finds_it_with_the_flag() {
    for (pattern, text) in SPELLINGS.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
        let folder = Folder::new().with("pattern", pattern).with("text", text);
        let commands: [(&[&str], _); 4] = [
            (&["grep", "-c", pattern, "text"], "1\n"),
            (&["grep", "-cFf", "pattern", "text"], "1\n"),
            (&["distance", pattern, text], "0\n"),
            (&["distance", "--files", "pattern", "text"], "0\n"),
        ];
        for (args, expected) in commands {
            assert_mentions(&warning(&folder, args, ""), &["--normalize"]);
            let normalized = folder.tabrex(&[args, &["--normalize"]].concat(), "");
            assert_eq!(normalized.ok(), expected, "{args:?}");
        }
    }
}

#[test]
fn subseq_warns_of_another_spelling_and_finds_it_with_the_flag() {
    let (composed, decomposed) = SPELLINGS[0];
    for (query, text) in [(composed, decomposed), (decomposed, composed)] {
        let folder = Folder::new().with("text", text);
        for args in [
            &["subseq", "text"][..],
            &["subseq", "--unit=word", "text", query],
        ] {
            let queries = format!("{query}\n{query}\n");
            assert_mentions(&warning(&folder, args, &queries), &["--normalize"]);
            let normalized = folder.tabrex(&[args, &["--normalize"]].concat(), &queries);
            assert!(normalized.ok().starts_with("yes\tcafé\n"));
        }
        assert_eq!(folder.tabrex(&["subseq", "text", "è"], "").stderr, "");
    }
    let mixed = warning(&Folder::new(), &["subseq", "-", "éü"], "café Mu\u{308}ller");
    assert_mentions(&mixed, &["--normalize"]);
}

#[test]
fn the_warning_comes_once_however_late_and_whatever_else_matches() {
    let text = "the\u{301}\n".repeat(100_000) + "café\ncafe\u{301}\n";
    let folder = Folder::new().with("a", &text).with("b", &text);
    assert_mentions(
        &warning(&folder, &["grep", "café", "a", "b"], ""),
        &["a: ", "--normalize"],
    );
    for flags in [
        ["-x", "caf."],
        ["-i", "CAFÉ"],
        ["-z", r"caf\xE9"],
        ["-v", "caf[à-ÿ]"],
    ] {
        let message = warning(&folder, &[&["grep"], &flags[..]].concat(), "cafe\u{301}\n");
        assert_mentions(&message, &["--normalize"]);
    }
}

#[test]
fn there_is_no_warning_where_the_flag_would_change_nothing() {
    let text = "cafe\u{301}\n";
    let cases: &[&[&str]] = &[
        &["tea"],
        &["thé"],
        &["cafe\u{301}"],
        &["-d1", "café"],
        &["--bytes", "café"],
    ];
    for args in cases {
        assert_eq!(grep(args, text).stderr, "", "{args:?}");
    }
    assert_eq!(grep(&["-q", "café"], format!("{text}café\n")).ok(), "");
    for (a, b) in [
        ("café", "thé"),
        ("cafe\u{301}", "the\u{301}"),
        ("é\u{301}e\u{301}", "é\u{301}e\u{301}"),
    ] {
        assert_eq!(tabrex(&["distance", a, b], "").stderr, "");
    }
}

#[test]
fn output_and_offsets_are_those_of_the_normalized_text() {
    let text = "e\u{301}e\u{301} \u{958}\r\n".repeat(30_000) + "x\n";
    assert_eq!(
        grep(&["--normalize", "-nbB1", "x"], text).ok(),
        "30000-389987-éé \u{915}\u{93C}\n30001:390000:x\n"
    );
    let damaged = grep(&["--normalize", "é"], b"\xFFe\xCC\x81\xCC\n");
    assert_eq!(damaged.stdout, "\\xffé\\xcc\n");
}
