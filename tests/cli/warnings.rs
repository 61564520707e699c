//! Warnings that explain a miss, and their absence where they would explain none.

use crate::support::{Folder, assert_mentions, grep, tabrex, warning};

#[track_caller]
fn grep_warning(args: &[&str], text: impl AsRef<[u8]>) -> String {
    warning(&Folder::new(), &[&["grep"], args].concat(), text)
}

#[test]
fn a_compressed_file_is_named_with_a_way_to_read_it() {
    let heads: [(&str, &[u8]); 4] = [
        ("gzip", b"\x1F\x8B\x08\0\0\0\0\0\0\x03"),
        ("zstd", b"\x28\xB5\x2F\xFD\x04\x58\x31"),
        ("bzip2", b"BZh91AY&SY\xC1\xC0\x80"),
        ("xz", b"\xFD7zXZ\0\0\x04\xE6"),
    ];
    for (format, head) in heads {
        let folder = Folder::new().with("log", head).with("text", "pump\n");
        for words in [
            "grep pump log",
            "grep pump log log",
            "grep --bytes pump log",
            "grep --encoding=latin1 -d1 --best pump log",
            "grep pump",
            "distance --files text log",
            "subseq log pump",
        ] {
            let args: Vec<_> = words.split(' ').collect();
            let advice = format!("`{format} -dc FILE |");
            assert_mentions(&warning(&folder, &args, head), &[&advice]);
        }
        let list = folder.tabrex(&["grep", "-Ff", "log", "text"], "");
        assert_mentions(&list.stderr, &[format]);
        for words in [
            "grep -r pump",
            "grep -I pump log",
            "distance --files --bytes log log",
        ] {
            let args: Vec<_> = words.split(' ').collect();
            assert_eq!(folder.tabrex(&args, "").stderr, "", "{words}");
        }
    }
    assert_eq!(grep(&["-c", "Z"], "BZh9 is how it starts\n").ok(), "1\n");
}

#[test]
fn a_pattern_that_needs_a_newline_is_told_of_z() {
    for pattern in [
        r"a\nb",
        r"a\x0Ab",
        r"a[\r\n]+b",
        r"a\r?\n",
        r"c|(a\n)+b",
        r"a\r\nb",
    ] {
        assert_mentions(&grep_warning(&[pattern], "a\r\nb\n"), &["-z"]);
    }
    for args in [
        &[r"a\n?"][..],
        &[r"[^\n]"],
        &[r"a(\n|$)"],
        &[r"a\\n"],
        &["-F", r"a\n"],
        &["-z", r"a\nb"],
    ] {
        assert_eq!(grep(args, "a\nb\n").stderr, "", "{args:?}");
    }
}

#[test]
fn a_pattern_that_needs_a_final_carriage_return_is_told_of_z() {
    let late = "padding\r\n".repeat(50_000) + "ok\r\n";
    for args in [
        &[r"ok\r$"][..],
        &[r"k\r"],
        &["-Fx", "ok\r"],
        &["--bytes", r"k\x0D"],
    ] {
        assert_mentions(&grep_warning(args, &late), &["-z"]);
        assert_eq!(grep(args, "ok\n").stderr, "");
    }
    for pattern in [r"ok\r?$", r"o\rk", r"no\r$"] {
        assert_eq!(grep(&[pattern], "ok\r\n").stderr, "", "{pattern}");
    }
    assert_mentions(&grep_warning(&["-z", r"a\nb"], "a\r\nb"), &[r"\r?\n"]);
    assert_mentions(&grep_warning(&["-z", r"a\nb"], "a\rb"), &["a CR alone"]);
}

#[test]
fn bare_carriage_returns_are_named_in_spite_of_a_stray_newline() {
    for text in [
        "one\rtwo\rthree\n",
        "one\rtwo\r\n",
        "title\none\rtwo\rthree\r",
    ] {
        let folder = Folder::new().with("a", text).with("b", "two");
        for words in [
            "grep -x two a",
            "grep -f a b",
            "distance --files a b",
            "subseq --unit=line a two",
        ] {
            let args: Vec<_> = words.split(' ').collect();
            assert_mentions(&warning(&folder, &args, ""), &["a CR alone"]);
        }
        for words in ["grep -z two a", r"grep e\rt a", "subseq --unit=word a two"] {
            let args: Vec<_> = words.split(' ').collect();
            assert_eq!(folder.tabrex(&args, "").stderr, "", "{words}");
        }
    }
}

#[test]
fn posix_syntax_that_is_read_as_a_set_is_told_what_to_write() {
    let folder = Folder::new().with("list", "fine\n[:digit:]+\n[:alpha:]\n");
    for (pattern, advice) in [
        ("[:space:]", "`[[:space:]]`"),
        ("a[^:digit:]+", "`[^[:digit:]]`"),
        ("[[:foo:]]", "xdigit"),
        ("[_[:Alpha:]]", "`[[:alpha:]]`"),
        ("[[:<:]]a", r"`\<`"),
        ("a[[:>:]]", r"`\>`"),
        ("[[.a.]]", "write `a`"),
        ("[[.hyphen.]]", "characters themselves"),
        ("[[=e=]]", "list the letters"),
    ] {
        for command in ["grep", "explain"] {
            assert_mentions(&warning(&folder, &[command, pattern], "a b"), &[advice]);
            assert_eq!(tabrex(&[command, "-F", pattern], "").stderr, "");
        }
    }
    assert_mentions(
        &warning(&folder, &["grep", "-f", "list"], ""),
        &["list:2: "],
    );
    for pattern in [
        "[[:space:]]",
        "[[:^alpha:]]",
        r"\[:space:]",
        "[:;:]",
        "[.a.]",
        "[a-z.]",
    ] {
        assert_eq!(grep(&[pattern], "a b").stderr, "", "{pattern}");
    }
}

#[test]
fn best_with_no_edits_and_no_match_asks_for_d() {
    assert_mentions(&grep_warning(&["--best", "motor"], "rotor"), &["-d"]);
    assert_eq!(grep(&["--best", "motor"], "motor").ok(), "motor\n");
    assert_eq!(grep(&["--best", "-d0", "motor"], "rotor").stderr, "");
}

#[test]
fn unseen_white_space_in_a_pattern_file_is_named_when_nothing_is_selected() {
    let folder = Folder::new()
        .with("list", "pump \n")
        .with("gap", "pump\n\n");
    assert_mentions(
        &warning(&folder, &["grep", "-Ff", "list"], "pump"),
        &["list:1: ", "white space"],
    );
    assert_mentions(
        &warning(&folder, &["grep", "-vf", "gap"], "fan"),
        &["gap:2: ", "blank"],
    );
    assert_eq!(
        folder.tabrex(&["grep", "-f", "list"], "pump 1").ok(),
        "pump 1\n"
    );
}

#[test]
fn a_windows_path_that_finds_nothing_is_told_of_its_escapes() {
    for path in [r"C:\temp", r"D:\Windows\system32"] {
        assert_mentions(&grep_warning(&[path], path), &["-F", r"`\\`"]);
    }
    assert_eq!(grep(&[r"Q:\swhat"], "Q: what").ok(), "Q: what\n");
    assert_eq!(grep(&[r"error:\sdisk"], "fine").stderr, "");
}

#[test]
fn bad_bytes_are_named_only_to_a_pattern_that_they_could_defeat() {
    let text = b"un caf\xE9\n";
    for pattern in ["café", r"caf\w", "caf.$", "caf[^a]", r"caf\xE9"] {
        assert_mentions(&grep_warning(&[pattern], text), &["--encoding"]);
    }
    for pattern in ["tea", "un.*caf", r"[a-z]+\."] {
        assert_eq!(grep(&[pattern], text).stderr, "", "{pattern}");
    }
}

#[test]
fn the_files_of_a_directory_share_one_warning() {
    let folder = Folder::new().with("a", b"\xE9").with("b", b"x\xE9");
    assert_mentions(&warning(&folder, &["grep", "-r", "é"], ""), &["a: "]);
    let named = folder.tabrex(&["grep", "é", "a", "b"], "");
    assert_eq!(named.stderr.lines().count(), 2);
}

#[test]
fn utf32_without_a_mark_is_named() {
    let units = || "pump\n".chars().map(u32::from);
    let little: Vec<u8> = units().flat_map(u32::to_le_bytes).collect();
    let big: Vec<u8> = units().flat_map(u32::to_be_bytes).collect();
    assert_mentions(&grep_warning(&["pump"], little), &["iconv -f UTF-32LE"]);
    assert_mentions(&grep_warning(&["pump"], big), &["iconv -f UTF-32BE"]);
}
