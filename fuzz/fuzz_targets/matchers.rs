//! A pattern, a budget and a text: every matcher must agree with the oracle.
//!
//! The input is four bytes of choices, a program that builds the pattern, a zero, and the text.

#![no_main]
#![allow(
    dead_code,
    unused_imports,
    reason = "each target uses a part of the tests' modules"
)]

#[path = "../../tests/matching/check/mod.rs"]
mod check;
#[path = "../../tests/oracle/mod.rs"]
mod oracle;

use check::{Case, settings::Setting};
use oracle::{Alphabet, Syntax};

const BUDGETS: [usize; 16] = [0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 7, 15, 16, usize::MAX];

#[rustfmt::skip]
const LEAVES: [&str; 24] = [
    "a", "b", "c", "q", "é", r"\n", r"\r", r"\x20", "ab", "quiz", r"\x{FFFD}", "()", ".", "[ab]", "[^a]", "(?i:k)",
    "^", "$", "(?m:^)", "(?mR:$)", r"\b", r"\B", r"\<", r"\b{end-half}",
];

const REPEATS: [&str; 8] = ["*", "+", "?", "{2}", "{0,3}", "{2,}", "{7}", "{23}"];

/// Each byte pushes a leaf or applies an operator, so that every input is a pattern.
fn pattern(program: &[u8]) -> String {
    let mut stack: Vec<String> = Vec::new();
    for &byte in program {
        let operand = usize::from(byte / 8);
        let mut pop = || stack.pop().unwrap_or_default();
        let built = match byte % 8 {
            0..4 => LEAVES[operand % LEAVES.len()].into(),
            4 | 5 => format!("({}){}", pop(), REPEATS[operand % REPEATS.len()]),
            6 => format!("({}|{})", pop(), pop()),
            _ => pop() + &pop(),
        };
        stack.push(built);
    }
    stack.concat()
}

/// Most bytes stand for something that the leaves name; the rest are themselves.
fn text(data: &[u8]) -> Vec<u8> {
    const PIECES: [&str; 16] = [
        "a", "a", "b", "b", "c", "q", "u", "i", "z", "é", "\n", "\r", " ", "ab", "quiz", "\u{212A}",
    ];
    let piece = |&byte: &u8| match byte {
        0..0x80 => PIECES[usize::from(byte) % PIECES.len()].into(),
        _ => vec![byte],
    };
    data.iter().take(48).flat_map(piece).collect()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[flags, budget, setting, warmth], rest)) = data.split_first_chunk() else {
        return;
    };
    let (program, rest) =
        rest.split_at(rest.iter().take(64).take_while(|&&byte| byte != 0).count());
    let syntax = Syntax {
        alphabet: if flags & 1 == 0 {
            Alphabet::Chars
        } else {
            Alphabet::Bytes
        },
        whole_word: flags & 6 == 6,
        whole_text: flags & 24 == 24,
        ..Syntax::default()
    };
    let pattern = &pattern(program);
    let Some(tree) = &syntax.parse(&[pattern]).filter(|tree| tree.states() < 700) else {
        return;
    };
    let text = text(rest.get(1..).unwrap_or_default());
    let budget = BUDGETS[usize::from(budget) % BUDGETS.len()];
    // The text over and over, back to back or far apart, starts the accelerators.
    let gap = [Some(1), Some(900), None, None][usize::from(warmth % 4)].filter(|_| budget <= 3);
    let warm_up: Vec<u8> = gap.map_or(Vec::new(), |gap| {
        let spaced = text.iter().copied().chain(std::iter::repeat_n(b'~', gap));
        spaced.cycle().take(check::settings::WARM_UP).collect()
    });
    let settings = &[Setting::MATRIX[usize::from(setting) % Setting::MATRIX.len()]];
    Case::<[u8]> {
        pattern,
        syntax,
        tree,
        texts: &[text],
        budgets: &[budget],
        settings,
        warm_up: &warm_up,
    }
    .check();
});
