//! Approximate search in texts long enough for the vector scans, at each width and with none.

use std::ops::Range;

use fastrand::Rng;
use tabrex::{bytes, lent, tokens};

use crate::check::answers::{approx_answers, span, stream_ends};
use crate::check::settings::{Setting, WARM_UP};
use crate::check::{Case, OnPanic, dirty, options};
use crate::lines::lines;
use crate::oracle::{Alphabet, Syntax};
use crate::random::{self, WORDS, pick, rounds};
use crate::seeded::palette;

const LETTERS: [&str; 4] = ["ACGT", "etaoin shrdlu\n", "оеаинт сé\n", "日本語aб🦀"];

fn random_symbols(rng: &mut Rng, letters: &[u32], len: usize) -> Vec<u32> {
    (0..len).map(|_| pick(rng, letters)).collect()
}

/// About `len` symbols, with copies of `original` that are within `budget` or just past it.
fn planted(
    rng: &mut Rng,
    letters: &[u32],
    original: &[u32],
    budget: usize,
    len: usize,
) -> Vec<u32> {
    let (mut text, gap) = (Vec::new(), pick(rng, &[3, 300, 3000]));
    while text.len() < len {
        let mut copy = original.to_vec();
        for _ in 0..pick(rng, &[0, budget / 2, budget, budget, budget + 2]).min(original.len()) {
            let at = rng.usize(..copy.len());
            match rng.u8(..3) {
                0 => copy.insert(at, pick(rng, letters)),
                1 => _ = copy.remove(at),
                _ => copy[at] = pick(rng, letters),
            }
        }
        let gap = rng.usize(..gap);
        text.extend(copy.into_iter().chain(random_symbols(rng, letters, gap)));
    }
    text.truncate(text.len() - rng.usize(..2) * rng.usize(..text.len() / 4));
    text
}

/// Sellers' matrix: each position where `pattern` ends within the budget, and its cost.
fn ends_of(pattern: &[u32], text: &[u32], budget: usize) -> Vec<(usize, usize)> {
    let mut column: Vec<usize> = (0..=pattern.len()).collect();
    let mut costs = vec![pattern.len()];
    for symbol in text {
        let mut diagonal = 0;
        for (row, wanted) in pattern.iter().enumerate() {
            let cost = (diagonal + usize::from(symbol != wanted))
                .min(column[row].min(column[row + 1]) + 1);
            diagonal = std::mem::replace(&mut column[row + 1], cost);
        }
        costs.push(column[pattern.len()]);
    }
    costs
        .into_iter()
        .enumerate()
        .filter(|end| end.1 <= budget)
        .collect()
}

/// The ends are the matrix's. The spans are the walk's, which shorter texts hold to the oracle.
#[test]
fn strings_of_any_length() {
    const SIZES: [(usize, usize); 10] = [
        (8, 1),
        (16, 3),
        (23, 5),
        (42, 20),
        (64, 12),
        (65, 2),
        (130, 17),
        (200, 70),
        (330, 40),
        (330, 254),
    ];
    let mut sizes = SIZES.iter().cycle();
    rounds(10, |rng| {
        let &(len, budget) = sizes.next().unwrap();
        let letters: Vec<u32> = pick(rng, &LETTERS).chars().map(u32::from).collect();
        let original = random_symbols(rng, &letters, len);
        let symbols = planted(
            rng,
            &letters,
            &original,
            budget,
            if budget > 50 { 2400 } else { 6000 },
        );
        let [pattern, text] = [&original, &symbols]
            .map(|symbols| String::from_utf8(random::encode(symbols, Alphabet::Chars)).unwrap());
        let offsets: Vec<_> = text
            .char_indices()
            .map(|(at, _)| at)
            .chain([text.len()])
            .collect();
        let ends = ends_of(&original, &symbols, budget);
        let byte_ends: Vec<_> = ends
            .iter()
            .map(|&(end, cost)| (offsets[end], cost))
            .collect();
        let (text, plain) = (text.as_bytes(), options(Syntax::default()).utf8(true));

        let mut memory = dirty(lent::Regex::<[u8]>::memory_needed(&pattern, &plain).unwrap());
        let walk = lent::ApproxRegex::<[u8]>::new(&pattern, budget, &plain, &mut memory).unwrap();
        let mut scratch = dirty(walk.scratch_needed());
        let mut walk = walk.matcher(&mut scratch).unwrap();
        let answers = approx_answers!(walk, text);
        assert_eq!(
            answers.find_best.map(|best| best.cost),
            ends.iter().map(|end| end.1).min()
        );
        let matching: Vec<Range<usize>> = lines(text)
            .filter(|line| walk.is_match(&text[line.clone()]))
            .collect();

        for setting in Setting::SCANS {
            let _case = OnPanic(|| format!("{pattern:?}, d = {budget}, {setting:?}"));
            let re =
                bytes::ApproxRegex::with_options(&pattern, budget, &setting.apply(plain)).unwrap();
            assert_eq!(approx_answers!(re, text), answers);
            assert_eq!(re.matching_lines(text).collect::<Vec<_>>(), matching);
            assert_eq!(
                stream_ends(&mut re.stream(), text, || rng.usize(..4000)),
                byte_ends
            );
            for _ in 0..3 {
                let read = &text[rng.usize(..text.len())..];
                let read = &read[..read.len().min(rng.usize(..700))];
                assert!(
                    re.find_iter(read)
                        .map(span)
                        .eq(walk.find_iter(read).map(span))
                );
                assert_eq!(re.is_match(read), walk.is_match(read));
            }
        }

        let re = tokens::ApproxRegex::new(&tokens::Pattern::literal(&original), budget).unwrap();
        assert_eq!(stream_ends(&mut re.stream(), &symbols, || 5000), ends);
        let found = re
            .find_iter(&symbols)
            .map(|found| (offsets[found.start()], offsets[found.end()]));
        assert!(
            found.eq(answers
                .find_iter
                .iter()
                .map(|found| (found.start, found.end)))
        );
    });
}

/// Every lane of a vector has a few symbols of such a text, so most matches cross an edge.
#[test]
fn seeded_patterns_against_the_oracle() {
    rounds(10, |rng| {
        let (palette, alphabet) = if rng.bool() {
            (WORDS, Alphabet::Chars)
        } else {
            palette(rng)
        };
        let parts = (0..rng.usize(2..6)).map(|_| {
            format!(
                "({}){}",
                palette.pattern(rng, 3),
                pick(rng, &["quiz", "jazzy", "Zq", "жук", "[0-9]{3}"])
            )
        });
        let pattern: String = parts.collect();
        let syntax = Syntax {
            whole_text: false,
            literal: false,
            ..random::syntax(rng, alphabet)
        };
        let (tree, budget) = (&syntax.parse(&[&pattern]).unwrap(), rng.usize(1..6));
        let mut text = Vec::new();
        while text.len() < 1200 {
            text.extend(random::encode(
                &random::near_miss(rng, tree, &palette.symbols(), 60, budget),
                alphabet,
            ));
            text.extend(
                b"the moon is not on mine\n"
                    .iter()
                    .cycle()
                    .take(rng.usize(..400)),
            );
        }
        random::corrupt(rng, &mut text, 2);
        Case::<[u8]> {
            pattern: &pattern,
            syntax,
            tree,
            texts: &[text],
            budgets: &[budget],
            settings: &Setting::SCANS,
            warm_up: &b"~\n".repeat(WARM_UP / 2),
        }
        .check();
    });
}

#[test]
fn streams_skip_to_the_same_ends() {
    rounds(12, |rng| {
        let (palette, alphabet) = palette(rng);
        let pattern = format!(
            "({})quizzical{}({})",
            palette.pattern(rng, 3),
            pick(rng, &["", ".*", "[a-z]+"]),
            palette.pattern(rng, 3)
        );
        let syntax = Syntax {
            alphabet,
            whole_word: rng.bool(),
            ..Syntax::default()
        };
        let (tree, budget) = (syntax.parse(&[&pattern]).unwrap(), rng.usize(1..4));
        let mut text = random::encode(
            &random::long_text(rng, &tree, &palette.symbols(), 20_000),
            alphabet,
        );
        random::corrupt(rng, &mut text, 10);
        let [fast, plain] = [pick(rng, &Setting::SCANS), Setting::OFF].map(|setting| {
            let re =
                bytes::ApproxRegex::with_options(&pattern, budget, &setting.apply(options(syntax)))
                    .unwrap();
            stream_ends(&mut re.stream(), &text, || rng.usize(..7000))
        });
        assert_eq!(fast, plain, "{pattern:?}, d = {budget}");
    });
}

/// Each copy is cheaper than the one before, so all of them wait for the first.
#[test]
fn more_costs_than_a_lent_iterator_remembers() {
    let pattern: String = ('A'..='z').filter(char::is_ascii_alphabetic).collect();
    let copy = |cost: usize| {
        format!(
            "{}{}{}{}",
            &pattern[..14],
            "#".repeat(cost),
            &pattern[14 + cost..],
            "-".repeat(60)
        )
    };
    let text = (0..=24).rev().map(copy).collect::<String>().repeat(3);
    let costs = || (0..=24).rev().cycle().take(75);
    let re = tabrex::ApproxRegex::new(&pattern, 24).unwrap();
    assert!(re.find_iter(&text).map(|found| found.cost()).eq(costs()));
    let (mut memory, mut scratch) = (dirty(200), dirty(50));
    let re =
        lent::ApproxRegex::<str>::new(&pattern, 24, &tabrex::Options::new(), &mut memory).unwrap();
    assert!(
        re.matcher(&mut scratch)
            .unwrap()
            .find_iter(&text)
            .map(|found| found.cost())
            .eq(costs())
    );
}

/// A quadratic loop would take hours here.
#[test]
fn find_iter_stays_linear_with_many_edits() {
    let pattern = "a{20}x{17}|a.*b{40}";
    let text = vec![b'a'; 50_024];
    let re = bytes::ApproxRegex::new(pattern, 18).unwrap();
    let found = re
        .find_iter(&text)
        .map(|found| (found.range(), found.cost()));
    assert!(found.eq((0..text.len()).step_by(37).map(|at| (at..at + 37, 17))));
}
