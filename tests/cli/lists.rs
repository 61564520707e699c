//! `grep --which`, and lists that no automaton within the default limit could hold.

use crate::support::{Folder, assert_mentions, grep};

const NAMES: [&str; 9] = [
    "-wF", "-d", "1", "-e", "Marten", "-e", "Martin", "-e", "Holger",
];

#[test]
fn which_names_each_match_and_shows_a_tie() {
    let run = |flags: &[&str]| grep(&[&NAMES, flags].concat(), "nobody\nMarton met Holgar\n").ok();
    assert_eq!(run(&["--which"]), "0,1;2:Marton met Holgar\n");
    assert_eq!(
        run(&["--which", "-nB1"]),
        "1-nobody\n2:0,1;2:Marton met Holgar\n"
    );
    assert_eq!(run(&["--which", "-ob"]), "7:0,1:Marton\n18:2:Holgar\n");
    assert_eq!(
        run(&["--which=text", "--cost", "-o"]),
        "1:Marten,Martin:Marton\n1:Holger:Holgar\n"
    );
    assert_mentions(
        &run(&["--which", "--json"]),
        &[
            r#""end":6,"cost":1,"patterns":[0,1]}"#,
            r#""end":17,"cost":1,"patterns":[2]}"#,
        ],
    );
}

#[test]
fn which_goes_with_groups_empty_matches_and_overlaps() {
    let run = |args: &[&str], text| grep(&[&["--which"], args].concat(), text).ok();
    assert_eq!(
        run(
            &["-o", "--replace=$2", "-e", "(a)", "-e", "<(.*?)>"],
            "<b><c>\n"
        ),
        "1:b\n1:c\n"
    );
    assert_eq!(run(&["-e", "x+", "-e", "^"], "ab\n"), "1:ab\n");
    assert_eq!(
        run(&["-o", "--overlapping", "-e", "bc", "-e", "ab"], "abc\n"),
        "1:ab\n0:bc\n"
    );
    assert_mentions(
        &grep(&["--which", "-v", "a"], "").error(),
        &["--which", "--invert-match"],
    );
}

#[test]
fn a_long_list_takes_every_flag() {
    let hosts: String = (0..100_000)
        .map(|number| format!("host{number}.example\n"))
        .collect();
    let folder = Folder::new().with("hosts", hosts);
    let text = "host7.example\nHOST99999.example\nat host12.examples\nhost100000.example\n";
    let run = |flags: &[&str]| folder.tabrex(&[&["grep", "-f", "hosts"], flags].concat(), text);
    assert_eq!(run(&["-oF"]).ok(), "host7.example\nhost12.example\n");
    assert_eq!(
        run(&["-owiF", "--which"]).ok(),
        "7:host7.example\n99999:HOST99999.example\n"
    );
    assert_eq!(run(&["-cvxF"]).ok(), "3\n");
    assert_eq!(
        run(&["-xF", "-d1", "--which"]).ok(),
        "7:host7.example\n10000:host100000.example\n"
    );
    assert_mentions(
        &run(&[]).error(),
        &["list is too long", "--size-limit", "-F"],
    );
}
