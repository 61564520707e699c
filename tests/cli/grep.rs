//! The flags that `tabrex grep` shares with GNU grep, whose output these tests expect.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::support::{Folder, command, grep, tabrex};

const TEXT: &str = "one fish\ntwo Fish\nred\nblue fishes\n\na.c\nfish\n";

#[test]
fn flags_select_and_lay_out_lines() {
    let cases: &[(&[&str], &str)] = &[
        (&["fish"], "one fish\nblue fishes\nfish\n"),
        (&["-E", "^(red|two)"], "two Fish\nred\n"),
        (&["-ic", "FISH"], "4\n"),
        (&["-w", "fish"], "one fish\nfish\n"),
        (&["-x", "fish|red"], "red\nfish\n"),
        (&["-wxn", ""], "5:\n"),
        (&["-F", "."], "a.c\n"),
        (&["-vn", "e|i"], "5:\n6:a.c\n"),
        (&["-vc", "fish"], "4\n"),
        (&["-e", "red", "-e", "-x|two"], "two Fish\nred\n"),
        (&["red\ntwo"], "two Fish\nred\n"),
        (&["-c", "red\n"], "7\n"),
        (&["-Hnb", "red"], "(standard input):3:18:red\n"),
        (&["-Hh", "red"], "red\n"),
        (&["-hHZ", "red"], "(standard input)\0red\n"),
        (&["-ob", "fish|fishes"], "4:fish\n27:fishes\n39:fish\n"),
        (&["-o", "d*"], "d\n"),
        (&["-oc", "e"], "3\n"),
        (&["-ov", "fish"], ""),
        (&["-m2", "fish"], "one fish\nblue fishes\n"),
        (&["-m1", "-m", "-1", "-c", "fish"], "3\n"),
        (&["-vcm3", "fish"], "3\n"),
        (&["-lc", "fish"], "(standard input)\n"),
        (&["-ql", "fish"], ""),
        (&["red", "-n", "-n", "-"], "3:red\n"),
        (
            &["-nA1", "one|a"],
            "1:one fish\n2-two Fish\n--\n6:a.c\n7-fish\n",
        ),
        (&["-B1", "-C9", "-A0", "red"], "two Fish\nred\n"),
        (
            &["-C0", "one|two|blue"],
            "one fish\ntwo Fish\n--\nblue fishes\n",
        ),
        (&["-nm1", "-A2", "e"], "1:one fish\n2-two Fish\n3-red\n"),
        (&["-oA1", "one|a"], "one\n--\na\n"),
        (&["-oA0", "--no-group-separator", "one|a"], "one\na\n"),
        (&["-oA0", "--group-separator=", "one|a"], "one\n\na\n"),
        (&["-o", "--group-separator=#", "one|a"], "one\na\n"),
        (
            &[
                "-oA0",
                "--no-group-separator",
                "--group-separator",
                "-#-",
                "one|a",
            ],
            "one\n-#-\na\n",
        ),
        (
            &[
                "-oA0",
                "--group-separator=#",
                "--no-group-separator",
                "one|a",
            ],
            "one\na\n",
        ),
    ];
    for (args, expected) in cases {
        assert_eq!(grep(args, TEXT).ok(), *expected, "{args:?}");
    }
}

#[test]
fn no_selected_line_is_status_one() {
    let cases: &[(&[&str], &str, &str)] = &[
        (&["cat"], TEXT, ""),
        (&["-c", "cat"], TEXT, "0\n"),
        (&["-L", "cat"], TEXT, "(standard input)\n"),
        (&["-m0", "fish"], TEXT, ""),
        (&["-v", ""], TEXT, ""),
        (&[""], "", ""),
        (&["^$"], "a\n", ""),
    ];
    for (args, text, expected) in cases {
        let run = grep(args, text);
        assert_eq!(
            (run.status, run.stdout.as_str()),
            (1, *expected),
            "{args:?}"
        );
    }
}

#[test]
fn pattern_files_hold_a_pattern_a_line() {
    let folder = Folder::new()
        .with("two", "red\n^a")
        .with("none", "")
        .with("blank", "x\n\n");
    let folder = folder.with("text", TEXT);
    let run = |args: &[&str]| folder.tabrex(&[&["grep"], args, &["text"]].concat(), "two\n");
    assert_eq!(run(&["-f", "two"]).ok(), "red\na.c\n");
    assert_eq!(run(&["-f", "-", "-e", "red"]).ok(), "two Fish\nred\n");
    assert_eq!(run(&["-f", "none"]).status, 1);
    assert_eq!(run(&["-vf", "none"]).ok(), TEXT);
    assert_eq!(run(&["-f", "blank"]).ok(), TEXT);
    assert!(
        run(&["-f", "absent"])
            .error()
            .starts_with("tabrex: absent: ")
    );
}

fn tree() -> Folder {
    Folder::new()
        .with("a.rs", "x1\ny\n")
        .with("b", "y\n")
        .with("d/c.rs", "x2\n")
        .with("d/e", "x3")
}

#[test]
fn several_files_are_named() {
    let folder = tree();
    let cases: &[(&[&str], &str)] = &[
        (&["x", "a.rs", "b"], "a.rs:x1\n"),
        (&["-c", "x", "a.rs", "b"], "a.rs:1\nb:0\n"),
        (&["-l", "x", "a.rs", "b"], "a.rs\n"),
        (&["-lL", "x", "a.rs", "b"], "b\n"),
        (&["-B1", "y", "a.rs", "b"], "a.rs-x1\na.rs:y\n--\nb:y\n"),
        (&["-r", "x"], "a.rs:x1\nd/c.rs:x2\nd/e:x3\n"),
        (&["-rl", "x", "."], "./a.rs\n./d/c.rs\n./d/e\n"),
        (&["-r", "x", "a.rs"], "x1\n"),
        (&["-rh", "x", "d"], "x2\nx3\n"),
        (&["-rh", "--include=*.rs", "x"], "x1\nx2\n"),
        (&["-rh", "--exclude=*.rs", "x"], "x3\n"),
        (&["-rh", "--exclude-dir=d", "x"], "x1\n"),
    ];
    for (args, expected) in cases {
        let output = folder.tabrex(&[&["grep"], *args].concat(), "").ok();
        assert_eq!(output.replace('\\', "/"), *expected, "{args:?}");
    }
}

#[cfg(unix)]
#[test]
fn only_capital_r_follows_links() {
    let folder = tree();
    std::os::unix::fs::symlink("../a.rs", folder.path().join("d/link")).unwrap();
    std::os::unix::fs::symlink(".", folder.path().join("d/loop")).unwrap();
    assert_eq!(
        folder.tabrex(&["grep", "-rh", "x", "d"], "").ok(),
        "x2\nx3\n"
    );
    assert_eq!(
        folder.tabrex(&["grep", "-Rh", "x", "d"], "").ok(),
        "x2\nx3\nx1\n"
    );
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let folder = tree();
    for flags in ["-E", "-d1", "--best"] {
        let run = folder.tabrex(&["grep", flags, "x1", "absent", "d", "a.rs"], "");
        assert_eq!((run.status, run.stdout.as_str()), (2, "a.rs:x1\n"));
        let named: Vec<_> = run
            .stderr
            .lines()
            .map(|line| line.split(": ").nth(1))
            .collect();
        assert_eq!(named, [Some("absent"), Some("d")]);
    }
    assert_eq!(
        folder.tabrex(&["grep", "-s", "x", "absent"], "").error(),
        ""
    );
    assert_eq!(
        folder
            .tabrex(&["grep", "-q", "x", "absent", "a.rs"], "")
            .status,
        0
    );
}

#[test]
fn the_output_file_is_not_searched() {
    let folder = tree();
    let mut command = command(&["grep", "-r", "x"]);
    command
        .current_dir(folder.path())
        .stdout(File::create(folder.path().join("out")).unwrap());
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(
        output.stderr,
        b"tabrex: out: input file is also the output\n"
    );
}

#[test]
fn a_bad_pattern_is_shown_with_a_caret() {
    let message = grep(&["-e", "fine", "-e", r"漢(a)\1"], "").error();
    assert!(
        message.ends_with("\n    漢(a)\\1\n         ^^\n"),
        "{message}"
    );

    let folder = Folder::new()
        .with("list", "fine\n[z-a]\n")
        .with("deep", "(".repeat(100_000));
    assert!(
        folder
            .tabrex(&["grep", "-f", "list"], "")
            .error()
            .starts_with("tabrex: list:2: ")
    );
    let message = folder.tabrex(&["grep", "-f", "deep"], "").error();
    assert!(message.len() < 400 && message.contains("…((("), "{message}");
    assert!(
        grep(&["((a{1000}){1000}){1000}"], "")
            .error()
            .contains("states")
    );
}

#[test]
fn limits_can_be_set() {
    assert_eq!(grep(&["--size-limit", "4", "abc"], "abc").ok(), "abc\n");
    assert!(
        grep(&["--size-limit", "3", "abc"], "")
            .error()
            .contains("limit of 3 states")
    );
    assert!(
        grep(&["--nest-limit", "1", "((a))"], "")
            .error()
            .contains("limit of 1 levels")
    );
}

/// Context, numbers and offsets by the definition, on text that spans many blocks.
#[test]
fn context_carries_across_blocks() {
    let mut rng = fastrand::Rng::with_seed(1);
    let lines: Vec<String> = (0..6000)
        .map(|_| {
            let len = if rng.u32(..2000) == 0 {
                150_000
            } else {
                rng.usize(..150)
            };
            "a".repeat(len) + if rng.u32(..300) == 0 { "x" } else { "" }
        })
        .collect();
    let text = lines.join("\n");
    let cases = [
        (0, 0, false),
        (3, 2, false),
        (200, 0, false),
        (0, 200, false),
        (1, 1, true),
    ];
    for (before, after, invert) in cases.into_iter().chain([(9000, 0, false)]) {
        let is_selected = |line: &String| line.ends_with('x') != invert;
        let (mut expected, mut offset, mut last) = (String::new(), 0, None);
        for (index, line) in lines.iter().enumerate() {
            let near = index.saturating_sub(after)..lines.len().min(index + before + 1);
            if lines[near].iter().any(is_selected) {
                if last.replace(index).is_some_and(|last| last + 1 < index) {
                    expected += "--\n";
                }
                let mark = if is_selected(line) { ':' } else { '-' };
                expected += &format!("{}{mark}{offset}{mark}{line}\n", index + 1);
            }
            offset += line.len() + 1;
        }
        let flags = if invert { "-nbv" } else { "-nb" };
        let output = grep(
            &[flags, &format!("-B{before}"), &format!("-A{after}"), "x"],
            &text,
        )
        .ok();
        assert!(output == expected, "{flags} -B{before} -A{after}");
    }
}

#[test]
fn lines_come_out_while_the_pipe_is_open() {
    let mut child = command(&["grep", "-m2", "a"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let stdout = BufReader::new(child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        stdout
            .lines()
            .try_for_each(|line| sender.send(line.unwrap()))
    });
    for (sent, expected) in [("a\n", "a"), ("b\nca\nunfinished", "ca")] {
        stdin.write_all(sent.as_bytes()).unwrap();
        assert_eq!(
            lines.recv_timeout(Duration::from_secs(60)).unwrap(),
            expected
        );
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_search_quietly() {
    let mut child = command(&["grep", "a"]).spawn().unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"a\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = tree();
    let mut command = command(&["grep", "x", "a.rs"]);
    command
        .current_dir(folder.path())
        .stdout(File::create("/dev/full").unwrap());
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(
        output
            .stderr
            .starts_with(b"tabrex: cannot write the output: ")
    );
}

#[test]
fn help_is_long_only_and_a_pattern_is_required() {
    assert!(
        tabrex(&["grep", "--help"], "")
            .ok()
            .contains("Examples:\n  tabrex grep")
    );
    assert!(tabrex(&["grep", "-h"], "").error().contains("PATTERN"));
    assert!(
        tabrex(&["completions", "bash"], "")
            .ok()
            .contains("--max-edits")
    );
}
