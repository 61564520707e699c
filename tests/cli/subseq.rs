//! `tabrex subseq`.

use std::io::{BufRead, BufReader, Write};

use crate::support::{Folder, command, saved_forms, tabrex};

const TEXT: &str = "the red fox\nсын ran\nthe end\n";

fn folder() -> Folder {
    Folder::new().with("text", TEXT)
}

#[test]
fn answers_each_argument_and_exits_by_whether_any_is_yes() {
    let run = folder().tabrex(&["subseq", "text", "trf", "xf", ""], "ignored");
    assert_eq!(run.ok(), "yes\ttrf\nno\txf\nyes\t\n");
    let run = folder().tabrex(&["subseq", "text", "z"], "");
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (1, "no\tz\n", ""));
    assert_eq!(tabrex(&["subseq", "-", ""], "").ok(), "yes\t\n");
}

#[test]
fn positions_count_units_however_the_file_was_saved() {
    let cases = [
        ("byte", "xыr", "10 12 15 19"),
        ("char", "xыr", "10 13 16"),
        ("word", "red  ran the", "1 4 5"),
        ("line", "the red fox\nthe end", "0 2"),
    ];
    for (form, saved) in saved_forms(TEXT) {
        for (unit, query, positions) in cases {
            let args = ["subseq", "--positions", "--unit", unit, "-", query, "q"];
            let expected = format!("yes\t{query}\t{positions}\nno\tq\n");
            assert_eq!(tabrex(&args, &saved).ok(), expected, "{form}");
        }
    }
}

#[test]
fn queries_are_the_lines_of_standard_input_however_they_were_saved() {
    for (form, saved) in saved_forms("the сын\n\nthe fox fox\n") {
        let run = folder().tabrex(&["subseq", "text"], saved);
        assert_eq!(run.ok(), "yes\tthe сын\nyes\t\nno\tthe fox fox\n", "{form}");
    }
}

#[test]
fn a_query_is_answered_before_the_next_is_sent() {
    let folder = folder();
    let mut command = command(&["subseq", "text"]);
    let mut child = command.current_dir(folder.path()).spawn().unwrap();
    let mut questions = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (query, answer) in [("t", "yes\tt"), ("xx", "no\txx")] {
        writeln!(questions, "{query}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(questions);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_legacy_file_takes_queries_in_its_encoding_or_in_utf8() {
    let folder = Folder::new().with("text", b"un caf\xE9");
    for query in ["né".as_bytes(), b"n\xE9"] {
        let run = folder.tabrex(&["subseq", "--encoding", "latin1", "text"], query);
        assert_eq!(run.ok(), "yes\tné\n");
    }
    let run = folder.tabrex(&["subseq", "text", "né"], "");
    assert!(
        run.status == 1 && run.stderr.contains("--encoding"),
        "{run:?}"
    );
}

#[test]
fn errors_name_their_cause() {
    let missing = folder().tabrex(&["subseq", "missing", "a"], "").error();
    assert!(missing.starts_with("tabrex: missing: "), "{missing}");
    let both = tabrex(&["subseq", "-"], "abc").error();
    assert!(both.contains("queries as arguments"), "{both}");
}
