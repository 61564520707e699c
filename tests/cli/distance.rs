//! `tabrex distance`.

use crate::support::{Folder, Run, saved_forms, tabrex};

fn distance(args: &[&str]) -> Run {
    tabrex(&[&["distance"], args].concat(), "")
}

#[test]
fn each_method_counts_each_unit() {
    for method in ["auto", "tables", "bit-parallel"] {
        let run = |unit, a, b| distance(&["--method", method, "--unit", unit, a, b]).ok();
        assert_eq!(run("char", "kitten", "sitting"), "3\n");
        assert_eq!(run("char", "", "сон"), "3\n");
        assert_eq!(run("byte", "сон", "сын"), "2\n");
        assert_eq!(run("word", " red\tfox ran", "red dog\n ran "), "1\n");
        assert_eq!(run("line", "a b\r\nc\r\n", "a c\nc"), "1\n");
    }
    assert_eq!(distance(&["сон", "сын"]).ok(), "1\n");
}

#[test]
fn passing_the_limit_is_status_one_and_no_output() {
    assert_eq!(distance(&["--max", "4", "aaaa", "bbbb"]).ok(), "4\n");
    for flags in [&["--max", "2"][..], &["--max", "3", "--script"]] {
        let run = distance(&[flags, &["aaaa", "bbbb"]].concat());
        assert_eq!((run.status, &*run.stdout, &*run.stderr), (1, "", ""));
    }
}

#[test]
fn a_script_follows_the_number() {
    assert_eq!(
        distance(&["--script", "kitten", "sitting"]).ok(),
        "3\nsubstitute\t0\t0\t\"k\"\t\"s\"\nsubstitute\t4\t4\t\"e\"\t\"i\"\ninsert\t6\t6\t\t\"g\"\n"
    );
    assert_eq!(
        distance(&["--script", "--unit", "line", "x\nit's\t\"я\"", "x"]).ok(),
        "1\ndelete\t1\t1\t\"it's\\t\\\"я\\\"\"\t\n"
    );
}

#[test]
fn how_a_file_was_saved_costs_no_edit() {
    let clean = "the quick café\njumps over\nthe lazy dog\n";
    for (form, saved) in saved_forms(clean) {
        let folder = Folder::new()
            .with("a", saved)
            .with("b", clean.replace("café", "cafe"));
        for (unit, edits) in [
            ("byte", "2\n"),
            ("char", "1\n"),
            ("word", "1\n"),
            ("line", "1\n"),
        ] {
            let run = folder.tabrex(&["distance", "--files", "--unit", unit, "a", "b"], "");
            assert_eq!((run.status, &*run.stdout), (0, edits), "{form}, {unit}");
        }
    }
}

#[test]
fn a_bad_byte_is_one_symbol_with_a_warning() {
    let folder = Folder::new().with("a", b"caf\xe9 noir");
    let run = folder.tabrex(&["distance", "--files", "--script", "a"], "café noir");
    assert_eq!(run.stdout, "1\nsubstitute\t3\t3\t\"\\xe9\"\t\"é\"\n");
    assert!(run.stderr.contains("--encoding"), "{run:?}");
}

#[test]
fn errors_name_their_cause() {
    assert!(
        distance(&["--files", "absent.txt", "-"])
            .error()
            .contains("absent.txt")
    );
    assert!(
        distance(&["--files", "-", "-"])
            .error()
            .contains("only one")
    );
    assert!(
        distance(&["--max", "-1", "a", "b"])
            .error()
            .contains("--max")
    );
    assert!(distance(&["alone"]).error().contains("<B>"));
}
