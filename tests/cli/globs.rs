//! `--include` and its kin. The expected names are those that GNU grep 3.8 gives.

use crate::support::{Folder, assert_mentions, warning};

fn folder(names: &str) -> Folder {
    (names.split(' ')).fold(Folder::new(), |folder, name| folder.with(name, "x\n"))
}

/// The files that `grep -l x` lists with these words.
fn searched(folder: &Folder, words: &str) -> String {
    let args: Vec<_> = "grep -l x".split(' ').chain(words.split(' ')).collect();
    let run = folder.tabrex(&args, "");
    assert_eq!(run.stderr, "", "{words}");
    run.stdout.trim_end().replace('\n', " ").replace('\\', "/")
}

#[test]
fn globs_have_the_syntax_of_fnmatch() {
    let folder = folder(".h.c 1.log [ a.log b.log x1.c x[1].c é.log");
    for (glob, expected) in [
        ("[^a].log", "1.log b.log é.log"),
        ("[!a].log", "1.log b.log é.log"),
        ("?.log", "1.log a.log b.log é.log"),
        ("[[:digit:]].log", "1.log"),
        ("[[:alpha:]].log", "a.log b.log é.log"),
        ("[![:alpha:]].log", "1.log"),
        ("[[:digit:]-a].log", "1.log a.log"),
        ("[[:foo:]].log", ""),
        ("[a[:foo:]].log", "a.log"),
        ("[[=a=]].log", "a.log"),
        ("[a-[.b.]].log", "a.log b.log"),
        ("[]a].log", "a.log"),
        ("[a-].log", "a.log"),
        ("[b-a].log", ""),
        (r"[\a].log", "a.log"),
        (r"x\[1\].c", "x[1].c"),
        ("x[[]1].c", "x[1].c"),
        ("x[1].c", "x1.c"),
        ("**.c", ".h.c x1.c x[1].c"),
        ("*.*.*", ".h.c"),
        ("[", "["),
        ("*[", "["),
        ("{a,b}.log", ""),
        ("", ""),
    ] {
        let found = searched(&folder, &format!("-r --include={glob}"));
        assert_eq!(found, expected, "{glob}");
    }
}

#[test]
fn the_last_glob_that_matches_decides_and_the_first_sets_the_default() {
    let folder = folder("a.c b.c c.h").with("skip", "a.* \r\n*.h\n");
    for (flags, expected) in [
        ("--include=*.c --exclude=a.c", "b.c"),
        ("--include=a.c --exclude=*.c", ""),
        ("--exclude=*.c --include=a.c", "a.c c.h"),
        ("--exclude=a.c --include=*.c", "a.c b.c c.h"),
        ("--include=*.h --exclude=*.h --include=c*", "c.h"),
        ("--exclude-from=skip", "b.c"),
        ("--exclude-from=skip --include=c.h", "b.c c.h"),
    ] {
        assert_eq!(
            searched(&folder, &format!("-r {flags}")),
            expected,
            "{flags}"
        );
    }
}

#[test]
fn an_operand_is_matched_by_any_end_of_its_path_and_an_entry_by_its_name() {
    let folder = folder("build/o.c m.c src/build/p.c src/m.c");
    for (words, expected) in [
        ("-r --exclude-dir=build/", "m.c src/m.c"),
        ("-r --exclude-dir=*", "m.c"),
        ("-r --exclude-dir=. .", ""),
        ("-r --exclude-dir=src/build src", "src/build/p.c src/m.c"),
        ("-r --exclude-dir=src/build src/build", ""),
        ("--exclude-dir=build build m.c", "m.c"),
        ("--include=m.c src/m.c build/o.c", "src/m.c"),
        ("--include=src/*.c m.c ./src/build/p.c", "./src/build/p.c"),
    ] {
        assert_eq!(searched(&folder, words), expected, "{words}");
    }
    let absent = folder.tabrex(&["grep", "--include=*.c", "x", "absent.h"], "");
    assert_mentions(&absent.error(), &["absent.h"]);
    let args = ["grep", "-r", "--include=src/*.c", "x"];
    assert_mentions(&warning(&folder, &args, ""), &["--include", "PATH"]);
}

#[cfg(unix)]
#[test]
fn a_dangling_link_is_an_error_only_if_its_name_is_wanted() {
    let folder = folder("a.h");
    std::os::unix::fs::symlink("nowhere", folder.path().join("x.c")).unwrap();
    for flag in ["--include=*.h", "--exclude=*.c"] {
        assert_eq!(
            folder.tabrex(&["grep", "-R", flag, "x"], "").ok(),
            "a.h:x\n"
        );
    }
    let wanted = folder.tabrex(&["grep", "-R", "--include=*.c", "x"], "");
    assert_mentions(&wanted.error(), &["x.c"]);
}
