//! `tabrex distance`.

use crate::support::{Folder, Run, assert_mentions, saved_forms, tabrex, warning};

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
fn swaps_and_costs() {
    assert_eq!(distance(&["recieve", "receive"]).ok(), "2\n");
    assert_eq!(distance(&["--swaps", "recieve", "receive"]).ok(), "1\n");
    assert_eq!(
        distance(&["--swaps", "--unit", "word", "a red fox", "a fox red"]).ok(),
        "1\n"
    );
    assert_eq!(
        distance(&["--costs", "i=2,d=3", "pump", "pumps"]).ok(),
        "2\n"
    );
    assert_eq!(
        distance(&["--costs", "i=2,d=3", "pumps", "pump"]).ok(),
        "3\n"
    );
    assert_eq!(
        distance(&["--costs", "d=3", "--max", "2", "pumps", "pump"]).status,
        1
    );
    assert_eq!(
        distance(&[
            "--swaps",
            "--costs",
            "i=5,d=4,s=4,t=3",
            "--script",
            "он спит",
            "он сипт!"
        ])
        .ok(),
        "8\nswap\t4\t4\t\"п\"\t\"и\"\ninsert\t7\t7\t\t\"!\"\n"
    );
    assert_mentions(
        &distance(&["--costs", "i=256", "a", "b"]).error(),
        &["0 to 255"],
    );
    assert_mentions(
        &distance(&["--swaps", "--method", "tables", "a", "b"]).error(),
        &["swaps"],
    );
    assert_mentions(
        &distance(&["--costs", "t=2", "ab", "ba"]).stderr,
        &["--swaps"],
    );
}

#[test]
fn similarity_counts_the_shared_ends_too() {
    for (flags, a, b, expected) in [
        (&[][..], "valve", "value", "0.8\n"),
        (&[], "", "", "1\n"),
        (&[], "ab", "xyz", "0\n"),
        (&[], "мост", "мест", "0.75\n"),
        (&["--unit", "byte"], "мост", "мест", "0.875\n"),
        (&["--unit", "word"], "a b c d", "a x c d", "0.75\n"),
        (&["--unit", "line"], "a\nb\n", "a\nx", "0.5\n"),
        (&["--swaps"], "form", "from", "0.75\n"),
        (&["--costs", "s=2"], "abc", "abcde", "0.75\n"),
        (&["--script"], "ab", "a", "0.5\ndelete\t1\t1\t\"b\"\t\n"),
    ] {
        let args = [&["--similarity"], flags, &[a, b]].concat();
        assert_eq!(distance(&args).ok(), expected, "{args:?}");
    }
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

#[test]
fn names_of_files_are_compared_with_a_warning() {
    let folder = Folder::new().with("a.txt", "same").with("b.txt", "same");
    let args = ["distance", "a.txt", "b.txt"];
    assert_mentions(&warning(&folder, &args, ""), &["--files"]);
    assert_eq!(folder.tabrex(&args, "").stdout, "1\n");
    assert_eq!(
        folder.tabrex(&["distance", "a.txt", "c.txt"], "").ok(),
        "1\n"
    );
}

#[test]
fn a_script_escapes_only_what_would_not_show() {
    let removed = |unit, a| {
        let script = distance(&["--script", "--unit", unit, a, ""]).ok();
        let symbols = script.lines().skip(1).map(|edit| edit.split('\t').nth(3));
        symbols.map(Option::unwrap).collect::<Vec<_>>().join(" ")
    };
    for word in ["नमस्ते", "น้ำ", "שָׁלוֹם", "cafe\u{301}"] {
        assert_eq!(removed("word", word), format!("\"{word}\""));
    }
    assert_eq!(removed("char", "e\u{301}"), r#""e" "\u{301}""#);
    assert_eq!(
        removed("line", "a\u{200B}\\ \u{301}"),
        r#""a\u{200b}\\ \u{301}""#
    );
    assert!(tabrex(&["explain", "नमस्ते"], "").ok().contains("नमस्ते"));
}

/// The ends that A and B share are cut off as bytes, which must split no symbol.
#[test]
fn shared_ends_change_neither_the_distance_nor_the_positions() {
    let mut rng = fastrand::Rng::with_seed(17);
    let pieces = ["é", "è", "ѩ", "a", "ab", " ", "\n"];
    for round in 0..60 {
        let mut text = |len| -> String { (0..len).map(|_| pieces[rng.usize(..7)]).collect() };
        let (start, end) = (text(round % 5), text(round % 4));
        let [a, b] = [text(2), text(round % 3)].map(|middle| format!("{start}{middle}{end}"));
        let unit = ["char", "word", "line"][round / 20];
        let split = |text: &str| -> Vec<String> {
            match unit {
                "char" => text.chars().map(String::from).collect(),
                "word" => text.split_whitespace().map(String::from).collect(),
                _ => text.lines().map(String::from).collect(),
            }
        };
        let (mut edited, wanted) = (split(&a), split(&b));
        let expected = rapidfuzz_distance(&edited, &wanted);
        let output = distance(&["--script", "--unit", unit, &a, &b]).ok();
        let (number, script) = output.split_once('\n').unwrap();
        assert_eq!(number, expected.to_string(), "{a:?} {b:?} by {unit}");
        for edit in script.lines().rev() {
            let fields: Vec<_> = edit.split('\t').collect();
            let [source, target] = [1, 2].map(|field| fields[field].parse::<usize>().unwrap());
            match fields[0] {
                "insert" => edited.insert(source, wanted[target].clone()),
                "delete" => _ = edited.remove(source),
                _ => edited[source] = wanted[target].clone(),
            }
        }
        assert_eq!(edited, wanted, "{a:?} {b:?} by {unit}");
    }
}

fn rapidfuzz_distance(a: &[String], b: &[String]) -> usize {
    let number = |symbol: &String| a.iter().position(|other| other == symbol).unwrap_or(99) as u32;
    rapidfuzz::distance::levenshtein::distance(a.iter().map(number), b.iter().map(number))
}

#[cfg(target_os = "linux")]
#[test]
fn files_take_about_their_size_and_too_little_memory_is_an_error() {
    const MIB: usize = 1 << 20;
    let lines = "seize caractère\r\n".repeat(24 * MIB / 18);
    let folder = Folder::new()
        .with("ascii", vec![b'a'; 24 * MIB])
        .with("lines", &lines)
        .with("framed", format!("я{lines}я"));
    let within = |mebibytes: usize, args: &str| {
        let mut shell = std::process::Command::new("sh");
        let script = format!("ulimit -v {}; exec \"$0\" {args}", mebibytes * 1024);
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_tabrex")]);
        let output = shell.current_dir(folder.path()).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat());
        (output.status.code(), text.unwrap())
    };
    for args in ["ascii ascii", "lines lines", "--unit word lines lines"] {
        let answer = within(90, &format!("distance --files {args}"));
        assert_eq!(answer, (Some(0), "0\n".into()), "{args}");
    }
    for (mebibytes, args) in [
        (45, "distance --files ascii ascii"),
        (90, "distance --files lines framed"),
        (90, "subseq ascii a"),
    ] {
        let (status, message) = within(mebibytes, args);
        assert_eq!(status, Some(2), "{args}: {message}");
        assert_mentions(&message, &["out of memory"]);
    }
}
