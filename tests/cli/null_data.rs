//! `tabrex grep -z`. Where GNU grep has the flags, these are its answers.

use crate::support::{grep, utf16};

#[test]
fn a_match_can_cross_lines() {
    let text = "the calib-\nration\nends\n";
    assert_eq!(grep(&["-d2", "calibration"], text).status, 1);
    let found = grep(&["-zob", "--cost", "-d2", "calibration"], text);
    assert_eq!(found.ok(), "4:2:calib-\nration\0");
    for saved in [text.into(), utf16(text, u16::to_le_bytes)] {
        assert_eq!(grep(&["-z", r"n\ne"], saved).ok(), format!("{text}\0"));
    }
}

#[test]
fn a_nul_ends_a_line_on_the_way_in_and_out() {
    let cases: &[(&[&str], &str)] = &[
        (&["-nb", ""], "1:0:a\nb\x002:4:c\r\n\x003:8:\x004:9:b\0"),
        (&["^b"], "b\0"),
        (&["a$"], ""),
        (&["a.b"], "a\nb\0"),
        (&["-x", "a|b"], "b\0"),
        (&["-o", r"\r\n"], "\r\n\0"),
        (&["-v", "b"], "c\r\n\0\0"),
        (&["-c", "b"], "2\n"),
        (&["-vc", "a"], "3\n"),
        (&["-l", "b"], "(standard input)\n"),
        (&["-A0", "b"], "a\nb\0--\nb\0"),
        (&["-nB2", "^b"], "2-c\r\n\x003-\x004:b\0"),
        (&["-d2", "--best", "a b"], "a\nb\0"),
    ];
    for (args, expected) in cases {
        let run = grep(&[&["-z"], *args].concat(), "a\nb\0c\r\n\0\0b");
        assert_eq!((&*run.stdout, &*run.stderr), (*expected, ""), "{args:?}");
    }
}

#[test]
fn short_records_are_not_taken_for_utf16() {
    assert_eq!(grep(&["-zc", "^[ab]$"], "a\0b\0c\0a\0").ok(), "3\n");
}

#[test]
fn records_carry_across_blocks() {
    let text = "one\ntwo\0".repeat(40_000) + "last\n";
    assert_eq!(grep(&["-zcx", r"one\ntwo"], &text).ok(), "40000\n");
    assert_eq!(
        grep(&["-znB1", "last"], &text).ok(),
        "40000-one\ntwo\x0040001:last\n\0"
    );
}
