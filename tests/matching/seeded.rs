//! Seeded patterns, from one cluster to hundreds of words, on texts with planted edits.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::check::{
    Case,
    settings::{Setting, WARM_UP},
};
use crate::oracle::{Alphabet, Syntax};
use crate::random::{self, BYTES, CHARACTERS, DENSE, LINES, Palette, WORDS, pick, rounds};

/// The walk keeps a row for each cost up to 15, and changes its form past that.
pub const BUDGETS: [usize; 17] = [
    0,
    1,
    2,
    3,
    4,
    5,
    6,
    7,
    8,
    9,
    10,
    11,
    12,
    15,
    16,
    40,
    usize::MAX,
];

/// Checks one pattern on texts of up to `limit` symbols. A few patterns are warmed up,
/// so that their accelerators have started.
fn check(
    rng: &mut Rng,
    pattern: &str,
    syntax: Syntax,
    palette: Palette,
    limit: usize,
    budgets: &[usize],
) {
    let tree = &syntax
        .parse(&[pattern])
        .unwrap_or_else(|| panic!("{pattern}"));
    let noise = palette.symbols();
    let edits = budgets.iter().max().unwrap().min(&12) + 1;
    let mut texts: Vec<_> = (0..5)
        .map(|_| {
            random::encode(
                &random::text(rng, tree, &noise, limit, edits),
                syntax.alphabet,
            )
        })
        .collect();
    let (mut warm_up, mut settings) = (Vec::new(), vec![pick(rng, &Setting::MATRIX)]);
    if budgets.iter().all(|&budget| budget <= 3) && tree.states() < 1000 && rng.u8(..4) == 0 {
        warm_up = random::encode(
            &random::long_text(rng, tree, &noise, WARM_UP),
            syntax.alphabet,
        );
        settings.push(pick(rng, &Setting::MATRIX));
    }
    let (warm_up, settings) = (&warm_up[..], &settings[..]);
    if syntax.alphabet == Alphabet::Chars && rng.bool() {
        Case::<str> {
            pattern,
            syntax,
            tree,
            texts: &texts,
            budgets,
            settings,
            warm_up,
        }
        .check();
    } else {
        texts
            .iter_mut()
            .skip(2)
            .for_each(|text| random::corrupt(rng, text, 3));
        Case::<[u8]> {
            pattern,
            syntax,
            tree,
            texts: &texts,
            budgets,
            settings,
            warm_up,
        }
        .check();
    }
}

pub fn palette(rng: &mut Rng) -> (Palette, Alphabet) {
    let (palette, alphabet) = match rng.u8(..8) {
        0 => (DENSE, Alphabet::Bytes),
        1 => (DENSE, Alphabet::Chars),
        2 => (WORDS, Alphabet::Bytes),
        3 => (WORDS, Alphabet::Chars),
        4 => (LINES, Alphabet::Chars),
        5 => (BYTES, Alphabet::Bytes),
        _ => (CHARACTERS, Alphabet::Chars),
    };
    (
        if rng.bool() {
            palette.with_looks()
        } else {
            palette.without_looks()
        },
        alphabet,
    )
}

fn check_random(rng: &mut Rng, leaves: RangeInclusive<usize>, limit: usize, budgets: &[usize]) {
    let ((palette, alphabet), leaves) = (palette(rng), rng.usize(leaves));
    let pattern = palette.pattern(rng, leaves);
    let syntax = if rng.bool() {
        random::syntax(rng, alphabet)
    } else {
        Syntax {
            alphabet,
            ..Syntax::default()
        }
    };
    check(rng, &pattern, syntax, palette, limit, budgets);
}

fn some_budgets(rng: &mut Rng) -> [usize; 2] {
    [rng.usize(1..=3), pick(rng, &BUDGETS)]
}

#[test]
fn exact_in_one_word() {
    rounds(1000, |rng| check_random(rng, 1..=14, 30, &[0]));
}

#[test]
fn exact_in_several_words() {
    rounds(150, |rng| check_random(rng, 20..=250, 150, &[0]));
}

#[test]
fn exact_in_hundreds_of_words() {
    rounds(6, |rng| check_random(rng, 3000..=8000, 100, &[0]));
}

#[test]
fn approximate_in_one_word() {
    rounds(600, |rng| {
        let budgets = some_budgets(rng);
        check_random(rng, 1..=14, 24, &budgets);
    });
}

#[test]
fn approximate_in_several_words() {
    rounds(70, |rng| {
        let budgets = some_budgets(rng);
        check_random(rng, 20..=200, 50, &budgets);
    });
}

#[test]
fn approximate_in_hundreds_of_words() {
    rounds(2, |rng| check_random(rng, 3000..=5000, 16, &[1, 3, 16]));
}

#[test]
fn every_budget() {
    rounds(30, |rng| check_random(rng, 8..=70, 40, &BUDGETS));
}

/// Runs of symbols are linked by shifts, so each length near a word's edge is its own case.
#[test]
fn long_runs() {
    rounds(60, |rng| {
        let (a, b) = (rng.usize(40..=140), rng.usize(1..=70));
        let pattern = match rng.u8(..6) {
            0 => format!("a[ab]{{{a}}}c"),
            1 => format!("(a[ab]{{{a}}})+c"),
            2 => format!("a(ab|ba|aa|bb){{{}}}c", b / 2),
            3 => format!("(a*b){{{b}}}c"),
            4 => format!("(a{{{a}}}|b{{{b}}})c?"),
            _ => format!("c[ab]{{{b},{}}}c", a + b),
        };
        let budget = rng.usize(..=3);
        check(rng, &pattern, Syntax::default(), DENSE, 230, &[budget]);
    });
}

#[test]
fn deeply_nested_stars() {
    rounds(60, |rng| {
        let palette = if rng.bool() {
            DENSE
        } else {
            DENSE.with_looks()
        };
        let mut pattern = String::from("a");
        for _ in 0..rng.usize(2..40) {
            let [before, after] = [0; 2].map(|_| palette.pattern(rng, 1));
            let (union, operator) = (pick(rng, &["", "", "|"]), pick(rng, &["*", "+", "+", "?"]));
            pattern = format!("({before}{union}{pattern}{after}){operator}");
        }
        let budgets = [0, pick(rng, &BUDGETS)];
        check(
            rng,
            &format!("c{pattern}c"),
            Syntax::default(),
            palette,
            30,
            &budgets,
        );
    });
}

#[test]
fn big_unions() {
    rounds(20, |rng| {
        let (palette, alphabet) = palette(rng);
        let words: Vec<String> = (0..rng.usize(5..200))
            .map(|_| {
                (0..rng.usize(2..7))
                    .map(|_| pick(rng, palette.leaves))
                    .collect()
            })
            .collect();
        let pattern = format!("({}){}", words.join("|"), pick(rng, &["", "", "+", r"\b"]));
        let budgets = [0, rng.usize(1..=3)];
        check(
            rng,
            &pattern,
            Syntax {
                alphabet,
                ..Syntax::default()
            },
            palette,
            30,
            &budgets,
        );
    });
}

/// Each match is cheaper than the one before, so all of them wait for the first.
#[test]
fn many_costs_nested() {
    const WORD: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGH";
    rounds(4, |rng| {
        let mut costs: Vec<usize> = (0..rng.usize(18..23)).rev().collect();
        costs.extend((0..rng.usize(..4)).map(|_| rng.usize(..22)));
        let at = rng.usize(..costs.len());
        costs.insert(at, rng.usize(..22));
        let mut text = Vec::new();
        for cost in costs {
            let mut word = WORD.as_bytes().to_vec();
            word[2..2 + cost].fill(b'-');
            text.extend(word.iter().chain(&b"  "[rng.usize(..=2)..]));
        }
        let pattern = &format!("{}{WORD}", pick(rng, &["", r"\b"]));
        let syntax = Syntax::default();
        let tree = &syntax.parse(&[pattern]).unwrap();
        let (budgets, settings) = (&[15, 21, 25], &Setting::MATRIX[..1]);
        Case::<str> {
            pattern,
            syntax,
            tree,
            texts: &[text],
            budgets,
            settings,
            warm_up: &[],
        }
        .check();
    });
}
