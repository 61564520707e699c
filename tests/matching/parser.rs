//! The grammar, beside the `regex` crate's, and each kind of error.

use tabrex::ErrorKind::{self, *};
use tabrex::{Options, Regex, bytes};

use crate::check::grammar::check_with_meaning;
use crate::oracle::{Alphabet, Syntax};
use crate::random::{self, pick, rounds};
use crate::seeded::palette;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "z", "A", "0", "1", "9", "é", "中", "_", " ", "\n", "\t", "\u{A0}", "#", ".", "^", "$", "|", "*", "+", "?",
    "(", ")", "(", ")", "[", "]", "[", "]", "{", "}", ",", "-", "--", "&&", "~~", "&", ":", "<", ">", "=", "!", "\\",
    "(?", "(?:", "(?i)", "(?x)", "(?-u)", "(?u)", "(?s:", "(?mR)", "(?-", "(?U)", "(?P<", "(?<n>", "(?P<m.1>", "i", "x", "P",
    "{2}", "{1,}", "{0,2}", "{,2}", "{ 1 , 2 }", "[^", "[:alpha:]", "[:^digit:]", "[:", ":]", "a-z",
    r"\b", r"\B", r"\b{", "start", "end", "-half", r"\<", r"\A", r"\z", r"\d", r"\S", r"\n", r"\-", r"\ ", r"\0", r"\1",
    r"\x", r"\x41", r"\xE9", r"\x{", r"\u", r"\u00E9", r"\U", "D800", "110000", r"\p", r"\pZ", r"\p{", r"\P{Greek}", "Greek",
];

/// Asserts that many of the patterns were good, and many bad.
fn check_many(count: u64, mut make: impl FnMut(&mut fastrand::Rng) -> String) {
    let mut verdicts = [0; 2];
    rounds(count, |rng| {
        let alphabet = pick(rng, &[Alphabet::Chars, Alphabet::Chars, Alphabet::Bytes]);
        let syntax = Syntax {
            literal: false,
            ..random::syntax(rng, alphabet)
        };
        verdicts[usize::from(check_with_meaning(&make(rng), syntax))] += 1;
    });
    assert!(
        verdicts.iter().all(|&seen| seen > count / 20),
        "{verdicts:?}"
    );
}

#[test]
fn random_patterns_are_read_as_the_regex_crate_reads_them() {
    check_many(10_000, |rng| {
        (0..rng.usize(1..8)).map(|_| pick(rng, PIECES)).collect()
    });
}

#[test]
fn random_classes_are_read_as_the_regex_crate_reads_them() {
    const INSIDE: &[&str] = &[
        "a",
        "b",
        "z",
        "K",
        "é",
        "-",
        "-",
        "--",
        "&&",
        "~~",
        "^",
        "[",
        "]",
        "[^",
        " ",
        "#",
        "\n",
        "a-z",
        r"\d",
        r"\]",
        "[:upper:]",
        "[:^lower:]",
        "[b]",
        r"\xE9",
    ];
    check_many(5000, |rng| {
        let inside: String = (0..rng.usize(1..7)).map(|_| pick(rng, INSIDE)).collect();
        format!("{}[{inside}]", pick(rng, &["", "", "(?x)", "(?i)"]))
    });
}

#[test]
fn mutated_patterns_are_read_as_the_regex_crate_reads_them() {
    check_many(3000, |rng| {
        let mut pattern: Vec<char> = palette(rng).0.pattern(rng, 4).chars().collect();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..=pattern.len());
            let end = rng.usize(at..=pattern.len().min(at + 1));
            let piece = if rng.u8(..4) == 0 {
                ""
            } else {
                pick(rng, PIECES)
            };
            pattern.splice(at..end, piece.chars());
        }
        pattern.into_iter().collect()
    });
}

/// Goes on past a failure, to name them all.
fn check_each(patterns: impl IntoIterator<Item = String>) {
    let differs = |pattern: &String| {
        [Alphabet::Chars, Alphabet::Bytes].iter().any(|&alphabet| {
            let syntax = Syntax {
                alphabet,
                ..Syntax::default()
            };
            std::panic::catch_unwind(|| check_with_meaning(pattern, syntax)).is_err()
        })
    };
    let differing: Vec<_> = patterns.into_iter().filter(differs).collect();
    assert!(differing.is_empty(), "read differently: {differing:?}");
}

#[test]
fn white_space_at_every_place() {
    const CONSTRUCTS: &[&str] = &[
        "a{10}",
        "a{1,2}",
        "a{1,}",
        "a{2}?",
        "a*?",
        "a{2}{2}",
        r"\b{start}",
        r"\b{2}",
        r"\x41",
        r"\x{41}",
        r"\pZ",
        r"\p{Zs}",
        "(?i:a)",
        "(?i)a",
        "(?P<n>a)",
        "(?<n>a)",
        "[^]a]",
        "[^--a]",
        "[a-z]",
        "[a-]",
        "[a--b]",
        "[a&&a]",
        "[[:alpha:]]",
        r"[\d-]",
    ];
    let mut patterns = Vec::new();
    for construct in CONSTRUCTS {
        for (before, after) in (0..=construct.len()).map(|at| construct.split_at(at)) {
            for (flag, space) in [("", " "), ("", "\u{A0}"), ("(?x)", " "), ("(?x)", "#}]\n")] {
                patterns.push(format!("{flag}{before}{space}{after}"));
            }
        }
    }
    check_each(patterns);
}

#[test]
fn corners_of_the_grammar() {
    const CORNERS: &[&str] = &[
        "(?<é>a)",
        "(?<€>a)",
        "(?<a€>a)",
        "(?<a٣>a)",
        "(?<٣>a)",
        "(?<a[0].b>a)",
        "(?<n>a)(?<n>b)",
        "(){4294967295}",
        "(){4294967296}",
        "(){1,99999999999}",
        "a{00000000000000000002}",
        r"\b{-}",
        r"\b{}",
        r"\b{start",
        r"\B{start}",
        r"\x{0000000000041}",
        r"\x{}",
        r"\x{FF}",
        r"[\x{FF}]",
        r"(?i)\xE9",
        "(?i-u)é",
        "(?-u)[é]",
        r"(?-u)\u00FF",
        r"\p{}",
        r"\p{^Greek}",
        r"\p{sc:Han}",
        r"\P{sc!=Han}",
        r"(?i)\P{Lu}",
        r"(?i)[^\p{Lu}]",
        r"\P{Any}",
        r"\p\",
        "(?i)[^k]",
        "(?i)[ſ]",
        "(?i)[a-z--k]",
        "(?i)[[:^lower:]]",
        "[[:alpha:]-z]",
        "[a-[b]]",
        "[[:foo:]]",
        "[:alpha:]",
        "[]-a]",
        "[--a]",
        "[a-c-e]",
        "[+--]",
        "[&&]",
        "(?i)*",
        "a(?i)*",
        "(?)",
        "(?:)",
        "(?-)",
        "(?i-)",
        "(?-:a)",
        "(?--i)",
        "a(?i)b|c",
        "(a(?i)b)c",
        "^*",
        r"\é",
        r"\_",
        "a{,2}",
        "{",
        "}",
        "]",
        "(?x)a#",
        r"(?x)\ \#",
    ];
    check_each(CORNERS.iter().map(|&corner| corner.into()));
}

#[test]
fn each_error_points_at_its_cause() {
    // The pattern in three parts, of which the second is blamed.
    let cases: &[(ErrorKind, [&str; 3])] = &[
        (UnclosedGroup, ["é", "(", "a(b)"]),
        (UnclosedGroup, ["a", "(", "?i"]),
        (UnopenedGroup, ["(a)", ")", "b"]),
        (BadGroupName, ["a", "(?<1", "x>b)"]),
        (BadGroupName, ["", "(?P<>", "b)"]),
        (BadFlag, ["(?i", "z", ")"]),
        (BadFlag, ["(?i-", "i", ")"]),
        (BadFlag, ["(?", "é", ")"]),
        (UnclosedClass, ["a", "[", "bc"]),
        (UnclosedClass, ["", "[", "]"]),
        (BadRange, ["[a", "z-b", "]"]),
        (BadRange, ["[", r"a-\d", "]"]),
        (NothingToRepeat, ["a|", "*", ""]),
        (NothingToRepeat, ["(", "+", "a)"]),
        (BadCount, ["a", "{2,1}", "b"]),
        (BadCount, ["a", "{2", ""]),
        (BadEscape, ["a", r"\q", "b"]),
        (BadEscape, ["a", r"\", ""]),
        (BadEscape, ["[", r"\b", "]"]),
        (BadCodePoint, ["a", r"\x{D800}", "b"]),
        (BadCodePoint, ["a", r"\x{110000}", "b"]),
        (BadCodePoint, ["a", r"\xG", "0"]),
        (BackReference, ["(a)", r"\1", "b"]),
        (BackReference, ["(?P<n>a)", "(?P=", "n)"]),
        (LookAround, ["a", "(?=", "b)"]),
        (LookAround, ["a", "(?!", "b)"]),
        (LookAround, ["", "(?<=", "a)b"]),
        (LookAround, ["", "(?<!", "a)b"]),
        (UnicodeDisabled, ["(?-u)", r"\p", "L"]),
        (NeedsBytes, ["(?-u)", r"\xFF", ""]),
        (TooBig { limit: 1_000_000 }, ["a", "{1000000}", ""]),
        #[cfg(feature = "unicode")]
        (UnknownProperty, ["a", r"\p{Elvish}", "b"]),
        #[cfg(not(feature = "unicode"))]
        (UnicodeDisabled, ["a", r"\p", "{Greek}"]),
    ];
    let check = |kind: ErrorKind, parts: [&str; 3], error: tabrex::Error| {
        let start = parts[0].len();
        assert_eq!(
            (error.kind(), error.span()),
            (kind, Some(start..start + parts[1].len())),
            "{parts:?}"
        );
        assert_eq!(error.to_string(), format!("at offset {start}: {kind}"));
    };
    for &(kind, parts) in cases {
        let pattern = &parts.concat();
        check(kind, parts, Regex::new(pattern).unwrap_err());
        check(
            kind,
            parts,
            tabrex::ApproxRegex::new(pattern, 1).unwrap_err(),
        );
        let among_others = Regex::any_of(&["x", pattern, ")]"], &Options::new()).unwrap_err();
        assert_eq!(among_others.pattern_index(), 1, "{pattern}");
        check(kind, parts, among_others);
    }
    for parts in [["[a", "é", "]"], ["a", r"\p", "L"], ["(?", "u", ")a"]] {
        check(
            NeedsCharacters,
            parts,
            bytes::Regex::new(&parts.concat()).unwrap_err(),
        );
    }
}

#[test]
fn classes_follow_unicode_only_with_its_feature() {
    for (pattern, text) in [
        (r"\w", "ж"),
        (r"\d", "٣"),
        (r"\s", "\u{A0}"),
        ("(?i)ж", "Ж"),
        (r"\bж", "ж"),
    ] {
        assert_eq!(
            Regex::new(pattern).unwrap().is_match(text),
            cfg!(feature = "unicode"),
            "{pattern}"
        );
        assert!(
            !Regex::with_options(pattern, &Options::new().unicode(false))
                .unwrap()
                .is_match(text)
        );
        assert!(
            !bytes::Regex::new(pattern)
                .unwrap()
                .is_match(text.as_bytes())
        );
    }
}
