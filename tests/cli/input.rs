//! Files as people save them.

use std::io::Write;
use std::thread;
use std::time::Duration;

use crate::support::{Folder, command, grep, saved_forms, utf16};

#[test]
fn every_saved_form_gives_the_clean_answer() {
    let clean = "café au lait\n\nсон 😀\nthe cafe\n";
    for flags in [
        &["-n", "^caf|e$|😀$|^$"][..],
        &["-v", "^$"],
        &["-d1", "-x", "--json", "café au lait|the café"],
    ] {
        let expected = grep(flags, clean).ok();
        assert!(expected.lines().count() >= 2);
        for (form, bytes) in saved_forms(clean) {
            assert_eq!(grep(flags, bytes).ok(), expected, "{form}");
        }
    }
}

#[test]
fn every_saved_form_of_a_pattern_file_gives_the_clean_answer() {
    for (form, bytes) in saved_forms("^café\nсон$\n") {
        let folder = Folder::new().with("list", bytes);
        for flag in ["-E", "--bytes"] {
            let run = folder.tabrex(&["grep", flag, "-f", "list"], "café\nno\nсон\n");
            assert_eq!(run.ok(), "café\nсон\n", "{form} {flag}");
        }
    }
}

#[test]
fn conversion_carries_across_blocks() {
    let text = format!("\u{FEFF}{}", "😀漢é\n".repeat(50_000));
    assert_eq!(
        grep(&["-cx", "😀漢é"], utf16(&text, u16::to_le_bytes)).ok(),
        "50000\n"
    );
    assert_eq!(grep(&["-cx", "😀漢é"], text).ok(), "50000\n");
}

#[test]
fn a_mark_may_arrive_a_byte_at_a_time() {
    let mut child = command(&["grep", "^é$"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    for byte in utf16("\u{FEFF}é\n", u16::to_le_bytes) {
        stdin.write_all(&[byte]).unwrap();
        thread::sleep(Duration::from_millis(20));
    }
    drop(stdin);
    assert_eq!(child.wait_with_output().unwrap().stdout, "é\n".as_bytes());
}

#[test]
fn offsets_count_the_converted_text() {
    assert_eq!(
        grep(&["-ob", "x"], utf16("\u{FEFF}é\r\nx", u16::to_be_bytes)).ok(),
        "4:x\n"
    );
}

#[test]
fn bad_bytes_are_symbols_with_one_warning() {
    let text = b"caf\xE9\n".repeat(50_000);
    let run = grep(&["-cx", "-d1", "café"], &text);
    assert_eq!((run.status, run.stdout.as_str()), (0, "50000\n"));
    assert_eq!(run.stderr.lines().count(), 1);
    for part in ["(standard input)", "byte 3", "--encoding", "--bytes"] {
        assert!(run.stderr.contains(part), "{}", run.stderr);
    }
    assert_eq!(
        grep(&["-x", "a..b"], b"a\xE2\x82b\n").stdout,
        "a\\xe2\\x82b\n"
    );
    assert_eq!(grep(&["-sm1", "caf"], &text).ok(), "caf\\xe9\n");
}

#[test]
fn bad_bytes_in_a_pattern_are_symbols_too() {
    let folder = Folder::new().with("list", b"f\xE9.\n");
    let text = b"f\xE9.\nf\xE9x\nf\xE8.\n";
    let run = |flags: &[&str]| folder.tabrex(&[&["grep", "-cf", "list"], flags].concat(), text);
    assert_eq!(run(&["--bytes"]).ok(), "2\n");
    assert_eq!(run(&["--bytes", "-F"]).ok(), "1\n");
    let run = run(&[]);
    assert_eq!(run.stdout, "3\n", "as characters, all bad bytes are U+FFFD");
    assert!(run.stderr.starts_with("tabrex: warning: list: "));
}

#[test]
fn an_encoding_can_be_named() {
    for label in ["latin1", "Latin-1", "ISO-8859-1", "cp1252"] {
        assert_eq!(
            grep(&["--encoding", label, "é$"], b"caf\xE9\n").ok(),
            "café\n"
        );
    }
    assert_eq!(
        grep(&["--encoding=shift_jis", "本"], b"\x93\xFA\x96\x7B").ok(),
        "日本\n"
    );
    assert_eq!(grep(&["--encoding=latin1", "é"], "\u{FEFF}é").ok(), "é\n");
    assert!(
        grep(&["--encoding=klingon", "a"], "a")
            .error()
            .contains("utf-16le")
    );
}

#[test]
fn a_pattern_file_may_be_in_the_named_encoding_or_in_utf8() {
    for list in [&b"\xE9$"[..], "é$".as_bytes()] {
        let folder = Folder::new().with("list", list);
        let run = folder.tabrex(&["grep", "--encoding=latin1", "-f", "list"], b"caf\xE9\n");
        assert_eq!(run.ok(), "café\n");
    }
}

#[test]
fn trouble_with_a_wide_encoding_is_named() {
    let run = grep(&["a"], b"\xFF\xFEa\0b");
    assert_eq!(run.stdout, "a\u{FFFD}\n");
    assert!(run.stderr.contains("not valid UTF-16LE"));

    let han = utf16("漢字文章\n", u16::to_be_bytes);
    assert!(grep(&["漢"], &han).stderr.contains("--encoding UTF-16BE"));
    assert_eq!(
        grep(&["--encoding=UTF-16BE", "漢"], &han).ok(),
        "漢字文章\n"
    );

    assert!(
        grep(&["a"], b"\xFF\xFE\0\0a\0\0\0")
            .error()
            .contains("UTF-32")
    );
}

#[test]
fn bare_carriage_returns_are_named_when_they_are_the_only_endings() {
    let run = grep(&["-x", "a"], "a\rb\r");
    assert_eq!(run.status, 1);
    assert!(run.stderr.contains("a CR alone does not end a line"));
    assert_eq!(grep(&["b"], "a\n10%\rb").ok(), "10%\rb\n");
}

#[test]
fn bytes_leaves_the_input_as_it_is() {
    assert_eq!(
        grep(&["--bytes", r"^\xFF\xFE.$"], b"\xFF\xFEa\r\n").ok(),
        "\\xff\\xfea\r\n"
    );
    assert_eq!(
        grep(&["--bytes", "-c", r"\x00\x01"], b"a\0\x01").ok(),
        "1\n"
    );
}

#[test]
fn a_binary_file_is_reported_as_grep_does() {
    let late_nul = format!("foo\n{}\0", "padding\n".repeat(2000));
    let folder = Folder::new()
        .with("bin", b"foo\0bar\xFF\nfoo\n")
        .with("late", late_nul);
    let run = |args: &[&str]| folder.tabrex(&[&["grep"], args].concat(), "");
    for name in ["bin", "late"] {
        let found = run(&["foo", name]);
        assert_eq!((found.status, found.stdout.as_str()), (0, ""));
        assert_eq!(
            found.stderr,
            format!("tabrex: {name}: binary file matches\n")
        );
    }
    assert_eq!(run(&["-c", "foo", "bin"]).ok(), "2\n");
    assert_eq!(run(&["-l", "^bar", "bin"]).ok(), "bin\n");
    assert_eq!(run(&["-a", "bar", "bin"]).stdout, "foo\0bar\\xff\n");
    for args in [["-I", "foo", "bin"], ["-E", "baz", "bin"]] {
        let missed = run(&args);
        assert_eq!((missed.status, missed.stderr.as_str()), (1, ""));
    }
}
