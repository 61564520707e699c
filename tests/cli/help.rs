//! Help, usage errors and completions.

use crate::support::{Folder, assert_mentions, grep, tabrex};

#[test]
fn help_has_examples() {
    assert!(
        tabrex(&["--help"], "")
            .ok()
            .contains("Examples:\n  tabrex grep")
    );
}

#[test]
fn a_usage_error_has_status_two() {
    assert!(tabrex(&[], "").error().contains("Usage:"));
    assert!(tabrex(&["gerp"], "").error().contains("'gerp'"));
    assert!(tabrex(&["completions", "dos"], "").error().contains("bash"));
}

#[test]
fn completions_cover_each_shell() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            tabrex(&["completions", shell], "")
                .ok()
                .contains("completions"),
            "{shell}"
        );
    }
}

#[test]
fn every_command_gives_the_version() {
    let version = format!("tabrex {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(tabrex(&["--version"], "").ok(), version);
    for command in ["grep", "distance", "subseq", "tables", "explain"] {
        for flag in ["--version", "-V"] {
            assert_eq!(tabrex(&[command, flag], "").ok(), version);
        }
    }
}

#[test]
fn a_flag_of_another_tool_is_answered_with_ours() {
    let cases: &[(&[&str], &[&str])] = &[
        (&["grep", "-2"], &["`-d 2`", "`-C 2`", "`-e -2`"]),
        (&["grep", "-m1", "-n12"], &["`-d 12`", "`-C 12`"]),
        (&["grep", "-Z1"], &["`-d 1`"]),
        (&["grep", "--fuzzy"], &["`-d N`"]),
        (&["grep", "--fuzzy=2"], &["`-d N`"]),
        (&["grep", "--max-errors=2"], &["`-d N`"]),
        (&["grep", "-oP"], &["leave it out", "-E"]),
        (&["grep", "-G"], &["leave it out"]),
        (&["grep", "-U"], &["`-z`"]),
        (&["grep", "--binary-files=text"], &["`-a`"]),
        (&["grep", "-d", "-1"], &["`-d 1`", "--best"]),
        (&["grep", "-d", "recurse"], &["-r"]),
        (&["explain", "-2"], &["`-d 2`"]),
        (&["explain", "--fuzzy"], &["`-d N`"]),
        (&["explain", "-d", "-1"], &["`-d 1`"]),
        (&["distance", "-d", "2"], &["`--max N`"]),
    ];
    for (args, parts) in cases {
        let message = tabrex(&[args, &["word"][..]].concat(), "").error();
        assert_mentions(&message, parts);
        assert!(!message.contains("'-- -"), "{message}");
    }
}

#[test]
fn a_refused_escape_is_answered_with_how_to_match_a_backslash() {
    for path in [
        r"C:\Users",
        r"C:\Program Files",
        r"a\xyz",
        r"logs\2024",
        r"C:\My",
        r"C:\",
    ] {
        for command in ["grep", "explain"] {
            assert_mentions(&tabrex(&[command, path], "").error(), &[r"`\\`", "-F"]);
        }
        assert_eq!(grep(&["-Fc", path], path).ok(), "1\n");
    }
}

#[test]
fn a_limit_is_blamed_on_the_list_or_on_the_pattern_that_passes_it() {
    let words: String = (0..100).map(|n| format!("words?{n}\n")).collect();
    let folder = Folder::new()
        .with("list", words)
        .with("one", "a\nb{500}\nc\n");
    let refusal = |file| {
        let args = ["grep", "--size-limit=200", "-f", file];
        folder.tabrex(&args, "").error()
    };
    let message = refusal("list");
    assert_mentions(
        &message,
        &["list is too long", "100 patterns", "--size-limit"],
    );
    assert!(!message.contains("list:"), "{message}");
    assert_mentions(&refusal("one"), &["one:2: ", "--size-limit"]);
    assert_mentions(&grep(&[&"(".repeat(300)], "").error(), &["--nest-limit"]);
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_status_two() {
    let cases: &[&[&str]] = &[
        &["--help"],
        &["--version"],
        &["help", "grep"],
        &["grep", "--help"],
        &["completions", "bash"],
        &["distance", "a", "b"],
        &["subseq", "-", "a"],
        &["tables"],
        &["explain", "a"],
    ];
    for args in cases {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = crate::support::command(args).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{args:?}");
        assert!(output.stderr.starts_with(b"tabrex: cannot write"));
    }
}
