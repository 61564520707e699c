//! `matching_lines`, and `any_of`.

use std::ops::Range;

use tabrex::{Options, bytes};

use crate::check::answers::{Expected, approx_answers, exact_answers};
use crate::check::{OnPanic, options, settings::Setting};
use crate::exhaustive::texts;
use crate::oracle::{Graph, Syntax, Text};
use crate::random::{self, pick, rounds};
use crate::seeded::palette;

/// The span of each line, without its ending.
pub fn lines(buffer: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    buffer
        .split_inclusive(|&byte| byte == b'\n')
        .map(move |line| {
            let text = line
                .strip_suffix(b"\r\n")
                .or(line.strip_suffix(b"\n"))
                .unwrap_or(line);
            next += line.len();
            next - line.len()..next - line.len() + text.len()
        })
}

/// With each setting, searches all the buffers `repeats` times, so that the accelerators start.
fn check(pattern: &str, syntax: Syntax, budget: usize, buffers: &[Vec<u8>], repeats: usize) {
    let tree = syntax.parse(&[pattern]).unwrap();
    let graph = Graph::new(&tree).with_syntax(syntax);
    let has_match = |line: &[u8]| {
        graph
            .costs(&Text::of_bytes(line, syntax.alphabet), budget)
            .best_from(0)
            .is_some()
    };
    let expected: Vec<Vec<_>> = (buffers.iter())
        .map(|buffer| {
            lines(buffer)
                .filter(|line| has_match(&buffer[line.clone()]))
                .collect()
        })
        .collect();
    for setting in Setting::MATRIX.into_iter().chain([Setting::OFF]) {
        let options = setting.apply(options(syntax));
        let exact = bytes::Regex::with_options(pattern, &options).unwrap();
        let approx = bytes::ApproxRegex::with_options(pattern, budget, &options).unwrap();
        for (buffer, expected) in (0..repeats).flat_map(|_| buffers.iter().zip(&expected)) {
            let _case = OnPanic(|| {
                format!(
                    "{pattern:?}, d = {budget}, {setting:?}, {syntax:?}, \"{}\"",
                    buffer.escape_ascii()
                )
            });
            let found = if budget == 0 {
                exact.matching_lines(buffer)
            } else {
                approx.matching_lines(buffer)
            };
            assert_eq!(&found.collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn every_way_to_end_a_line() {
    let mut buffers = texts(&[b"q", b"z", b"\r", b"\n"], 4);
    buffers.insert(0, buffers.join(&[b'-'; 40][..]));
    for pattern in [
        "", "^$", "q$", "^qz$", r"q\r", r"q\n", r"\r$", r"q\s*z", "(?s)q.", r"\Bz", "(?m)^z",
        r"qz\rq", r"z\r\nq",
    ] {
        for budget in [0, 1] {
            check(pattern, Syntax::default(), budget, &buffers, 2);
        }
    }
}

#[test]
fn seeded_buffers() {
    rounds(60, |rng| {
        let ((palette, alphabet), leaves) = (palette(rng), pick(rng, &[3, 6, 12, 60]));
        let (pattern, syntax) = (palette.pattern(rng, leaves), random::syntax(rng, alphabet));
        let tree = syntax.parse(&[&pattern]).unwrap();
        let (budget, mut buffer) = (pick(rng, &[0, 0, 0, 1, 1, 2, 3]), Vec::new());
        for _ in 0..40 {
            if rng.u8(..4) == 0 {
                buffer.extend(random::encode(
                    &random::text(rng, &tree, &palette.symbols(), 40, budget + 1),
                    alphabet,
                ));
            } else {
                buffer.extend(&b"the moon is not on mine"[rng.usize(..24)..]);
            }
            buffer.extend(pick(rng, &["\n", "\r\n"]).bytes());
        }
        buffer.truncate(buffer.len() - rng.usize(..3));
        random::corrupt(rng, &mut buffer, 4);
        check(&pattern, syntax, budget, &[buffer], 20);
    });
}

#[test]
fn any_of_is_the_union_of_patterns_each_read_alone() {
    rounds(300, |rng| {
        let (palette, alphabet) = palette(rng);
        let patterns: Vec<_> = (0..rng.usize(..7))
            .map(|_| {
                format!(
                    "{}{}",
                    pick(rng, &["", "", "(?i)", "(?m)", "(?x)", "a|"]),
                    palette.pattern(rng, 4)
                )
            })
            .collect();
        let patterns: Vec<_> = patterns.iter().map(String::as_str).collect();
        let (syntax, budget) = (random::syntax(rng, alphabet), pick(rng, &[0, 0, 1, 2, 16]));
        let tree = syntax.parse(&patterns).unwrap();
        let haystack = &random::encode(
            &random::text(rng, &tree, &palette.symbols(), 40, 2),
            alphabet,
        )[..];
        let _case = OnPanic(|| {
            format!(
                "{patterns:?}, d = {budget}, {syntax:?}, \"{}\"",
                haystack.escape_ascii()
            )
        });
        let text = Text::of_bytes(haystack, alphabet);
        let expected = Expected::new(
            &text,
            &Graph::new(&tree).with_syntax(syntax).costs(&text, budget),
            budget,
        );
        let approx = bytes::ApproxRegex::any_of(&patterns, budget, &options(syntax)).unwrap();
        assert_eq!(approx_answers!(approx, haystack), expected.approx);
        if let Some(expected) = expected.exact {
            let exact = bytes::Regex::any_of(&patterns, &options(syntax)).unwrap();
            assert_eq!(exact_answers!(exact, haystack), expected);
        }
    });
    for halves in [["(a", "b)"], ["[a", "b]"], [r"a\", "b"]] {
        assert_eq!(
            tabrex::Regex::any_of(&halves, &Options::new())
                .unwrap_err()
                .pattern_index(),
            0
        );
    }
}
