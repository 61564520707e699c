//! `--encoding`: its labels, and UTF-8 files under a legacy one.

use std::io::{BufRead, BufReader, Write};

use crate::support::{Folder, assert_mentions, command, grep, warning};

#[test]
fn labels_are_spelled_as_windows_python_and_iconv_do() {
    let cases: &[(&str, &[u8], &str)] = &[
        ("cp936 MS936 euc_cn cp54936", b"\xD6\xD0", "中"),
        ("cp949 euckr EUC_KR uhc", b"\xC7\xD1", "한"),
        ("cp950 Big-5", b"\xA4\xA4", "中"),
        ("cp932 shiftjis", b"\x92\x86", "中"),
        ("eucjp", b"\xC3\xE6", "中"),
        ("cp874 tis620", b"\xA1", "ก"),
        ("koi8r cp20866", b"\xD1", "я"),
        ("windows1251", b"\xFF", "я"),
        ("latin-9 iso8859_15", b"\xA4", "€"),
        ("utf_16_be", b"\x4E\x2D", "中"),
        ("cp65001 utf-8-sig", "中".as_bytes(), "中"),
    ];
    for (labels, saved, text) in cases {
        for label in labels.split(' ') {
            let run = grep(&["--encoding", label, text], saved);
            assert_eq!(run.ok(), format!("{text}\n"), "{label}");
        }
    }
}

#[test]
fn a_utf8_file_under_a_legacy_label_is_read_as_utf8_with_a_note() {
    let folder = Folder::new()
        .with("old", b"caf\xE9\n")
        .with("new", "café\n");
    let cases: &[(&[&str], &str)] = &[
        (&["distance", "--files", "old", "new"], "0\n"),
        (&["grep", "café", "old", "new"], "old:café\nnew:café\n"),
        (
            &["grep", "-h", "-d1", "--best", "café", "old", "new"],
            "café\ncafé\n",
        ),
        (&["subseq", "new", "cé"], "yes\tcé\n"),
    ];
    for (args, expected) in cases {
        let args = [args, &["--encoding=latin1"][..]].concat();
        assert_eq!(folder.tabrex(&args, "").stdout, *expected);
        assert_mentions(&warning(&folder, &args, ""), &["note: new: ", "UTF-8"]);
    }
    for (label, text) in [
        ("cp1251", "да"),
        ("gbk", "中文"),
        ("gbk", "café"),
        ("gbk", "здравствуй"),
        ("shift_jis", "日本"),
        ("euc-kr", "한"),
    ] {
        let run = grep(&["-sxc", "--encoding", label, text], text);
        assert_eq!(run.ok(), "1\n", "{text} as {label}");
    }
}

#[test]
fn legacy_text_that_is_valid_utf8_by_chance_keeps_its_label() {
    let cases: &[(&str, &[u8], &str)] = &[
        ("gbk", b"\xD2\xBB\xD1\xA7", "一学"),
        ("euc-kr", b"\xC4\xA1", "치"),
        ("latin1", b"CAF\xC9\xBB", "CAFÉ»"),
        ("latin1", b"\xC3\xA9 \xE9", "Ã© é"),
        ("latin1", b"caf\xC3", "cafÃ"),
    ];
    for (label, saved, text) in cases {
        let run = grep(&["--encoding", label, ""], saved);
        assert_eq!(run.ok(), format!("{text}\n"));
    }
}

#[test]
fn the_choice_waits_for_the_first_text_past_ascii_wherever_blocks_end() {
    for padding in 96 * 1024 - 5..=96 * 1024 {
        let lines = |word: &[u8]| [vec![b'\n'; padding], word.repeat(20_000)].concat();
        let folder = Folder::new()
            .with("old", lines(b"caf\xE9 \x80\n"))
            .with("new", lines("café €\n".as_bytes()));
        let args = ["grep", "-shcx", "--encoding=latin1", "café €", "old", "new"];
        assert_eq!(folder.tabrex(&args, "").ok(), "20000\n20000\n");
    }
}

#[test]
fn the_label_still_serves_the_lines_of_a_utf8_file_that_are_not() {
    for lines in [2, 20_000] {
        let utf8 = "café\n".repeat(lines);
        let mixed = [utf8.as_bytes(), b"caf\xE9\n", utf8.as_bytes(), b"caf\xE9"].concat();
        let folder = Folder::new().with("log", mixed);
        let run = folder.tabrex(&["grep", "-cx", "--encoding=latin1", "café", "log"], "");
        assert_eq!(run.stdout, format!("{}\n", 2 * lines + 2));
        assert_mentions(&run.stderr, &["those are read as windows-1252"]);
    }
}

#[test]
fn a_line_longer_than_a_block_is_judged_by_its_start() {
    let line = format!("1{}\n", "é".repeat(100_000));
    let folder = Folder::new().with("long", &line);
    let run = folder.tabrex(&["grep", "-s", "--encoding=latin1", "é$", "long"], "");
    assert!(run.ok() == line);
}

#[test]
fn a_pipe_is_not_held_while_the_choice_is_open() {
    let args = ["grep", "--encoding=latin1", "caf"];
    let mut child = command(&args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, expected) in [(&b"cafe\ncaf\xC3"[..], "cafe"), (b"\xA9\n", "café")] {
        stdin.write_all(sent).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), expected);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
