//! All small cases, seeded larger ones, and texts long enough for the table walk to skip.

use tabrex::{ApproxRegex, Options, Sweep, lent};

use crate::check::{Case, answers, dirty, found, spell, stream_ends};
use crate::generate::{Choices, plain, word};
use crate::oracle::{Budget, Pattern, Ties};

/// Every string over `alphabet` of at most `longest` symbols.
fn strings(alphabet: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    for shorter in 0.. {
        if all[shorter].len() == longest {
            break;
        }
        let stem = all[shorter].clone();
        all.extend(alphabet.chars().map(|symbol| format!("{stem}{symbol}")));
    }
    all
}

/// Each way to allow none, one or any number of each kind, within two edits.
fn budgets_by_kind() -> impl Iterator<Item = Budget> {
    (0..81usize).map(|digits| Budget {
        most_of: [1, 3, 9, 27].map(|place| Some([0, 1, 2][digits / place % 3])),
        ..plain(2)
    })
}

const TIES: [Ties; 3] = [Ties::Longest, Ties::Shortest, Ties::FewestGaps];

#[test]
fn every_limit_by_kind_on_every_short_word_and_text() {
    let texts = &strings("ab", 4);
    for (number, budget) in budgets_by_kind().enumerate() {
        for (other, pattern) in ["", "a", "aa", "ab", "aaa", "aab", "aba", "abb"]
            .map(word)
            .iter()
            .enumerate()
        {
            let ties = TIES[(number + number / 3 + other) % 3];
            Case {
                pattern,
                budget: &budget,
                ties,
                whole_word: false,
                texts,
            }
            .check();
        }
    }
}

#[test]
fn every_pair_of_small_parts_on_every_short_text() {
    let one_of = |kind| Budget {
        most_of: std::array::from_fn(|other| Some(usize::from(other == kind))),
        ..Budget::default()
    };
    let budgets: Vec<_> = (0..4).map(one_of).chain([plain(0), plain(1)]).collect();
    let texts = &strings("ab", 5);
    for (first, second) in budgets
        .iter()
        .flat_map(|first| budgets.iter().map(move |second| (first, second)))
    {
        let part = |symbols, budget: &Budget| Pattern::Part(word(symbols).into(), budget.clone());
        let pattern = &Pattern::Sequence(vec![part("ab", first), part("ba", second), word("a")]);
        for (budget, ties) in [(&plain(0), Ties::Shortest), (&plain(1), Ties::Longest)] {
            Case {
                pattern,
                budget,
                ties,
                whole_word: false,
                texts,
            }
            .check();
        }
    }
}

#[test]
fn every_short_whole_word() {
    let texts = &strings("a,", 5);
    let swaps = Budget {
        most_of: [None; 4],
        ..plain(1)
    };
    for pattern in strings("a,", 3).iter().map(|symbols| word(symbols)) {
        for budget in [&plain(1), &plain(3), &swaps] {
            Case {
                pattern: &pattern,
                budget,
                ties: Ties::Longest,
                whole_word: true,
                texts,
            }
            .check();
        }
    }
}

/// `TABREX_ROUNDS` multiplies the seeds.
fn seeded(
    seeds: u64,
    mut check: impl FnMut(&mut Choices<&mut dyn FnMut(usize) -> usize>) -> usize,
) {
    let factor: f64 = std::env::var("TABREX_ROUNDS").map_or(1.0, |factor| factor.parse().unwrap());
    let seeds = (seeds as f64 * factor).ceil() as u64;
    let mut with_edits = 0;
    for seed in 0..seeds {
        let mut rng = fastrand::Rng::with_seed(seed);
        with_edits += check(&mut Choices(&mut |count| rng.usize(..count)));
    }
    assert!(
        with_edits as u64 > seeds / 4,
        "only {with_edits} matches take an edit, which proves too little"
    );
}

fn check_seeded(choices: &mut Choices<impl FnMut(usize) -> usize>, pattern: &Pattern) -> usize {
    let case = Case {
        pattern,
        budget: &choices.outer_budget(),
        ties: choices.ties(),
        whole_word: choices.below(5) == 0,
        texts: &[3, 5, 8, 8].map(|longest| choices.text(longest)),
    };
    if choices.below(4) == 0 {
        case.check_other_haystacks();
    }
    case.check()
}

#[test]
fn seeded_patterns() {
    seeded(700, |choices| {
        let depth = 1 + choices.below(3);
        let pattern = choices.pattern(depth, true);
        check_seeded(choices, &pattern)
    });
}

#[test]
fn seeded_parts_in_repeats_beside_assertions_and_side_by_side() {
    seeded(400, |choices| {
        let pattern = choices.pattern_of_parts();
        check_seeded(choices, &pattern)
    });
}

/// The lent twin has no filter and no heap, and the tests above hold it to the oracle. Returns
/// whether a match takes an edit.
fn check_twins(case: &Case, text: &str, sweep: Sweep) -> usize {
    let (pattern, edits) = (&spell(case.pattern), case.edits());
    let options = Options::new().whole_word(case.whole_word).sweep(sweep);
    let owned = ApproxRegex::with_edits(pattern, edits, &options).unwrap();
    let mut memory =
        dirty(lent::LimitedRegex::<str>::memory_needed(pattern, edits, &options).unwrap());
    let lent = lent::LimitedRegex::<str>::new(pattern, edits, &options, &mut memory).unwrap();
    let mut scratch = dirty(lent.scratch_needed());
    let mut matcher = lent.matcher(&mut scratch).unwrap();
    let expected = answers!(matcher, text, text.len());
    assert_eq!(
        answers!(owned, text, text.len()),
        expected,
        "{pattern} {edits:?}"
    );
    // A search from inside a match still sees that match, as the original of a copy.
    for &(start, ..) in expected.overlapping.iter().step_by(7).take(8) {
        assert_eq!(
            owned.find_at(text, start + 1).map(found),
            matcher.find_at(text, start + 1).map(found),
            "{pattern} {edits:?}"
        );
    }
    let lines = text.lines().filter(|line| matcher.is_match(line));
    assert!(
        owned.matching_lines(text).map(|line| &text[line]).eq(lines),
        "{pattern} {edits:?}"
    );
    let ends = expected
        .overlapping
        .iter()
        .map(|&(_, end, cost)| (end, cost));
    assert!(
        ends.eq(stream_ends(&mut owned.stream(), text.as_bytes(), 777)),
        "{pattern} {edits:?}"
    );
    usize::from(expected.overlapping.iter().any(|&(.., cost)| cost > 0))
}

#[test]
fn skipping_changes_no_answer_in_a_long_text() {
    seeded(60, |choices| {
        let stem: String = (0..[4, 4, 4, 60][choices.below(4)] + choices.below(12))
            .map(|_| ['a', 'b', 'c'][choices.below(3)])
            .collect();
        let form = choices.below(5);
        let is_simple = form < 3;
        let rest = match form {
            0 => word(""),
            1 => Pattern::Class(vec!['a', 'c', ',']),
            2 => Pattern::Union(vec![word("a"), word("bc"), word("")]),
            3 => choices.pattern(2, true),
            _ => choices.pattern_of_parts(),
        };
        let mut factors = vec![word(&stem), rest];
        factors.rotate_left(choices.below(2));
        let mismatches = Budget {
            most_of: [Some(0), Some(0), None, Some(choices.below(2))],
            ..plain(1 + choices.below(3))
        };
        let mut pattern = Pattern::Sequence(factors);
        if is_simple && choices.below(3) == 0 {
            let part = Pattern::Part(
                pattern.into(),
                [plain(1), plain(2)][choices.below(2)].clone(),
            );
            pattern = Pattern::Repeat(Pattern::Union(vec![part, word("cabbac")]).into(), 1, None);
        }
        let case = Case {
            pattern: &pattern,
            budget: &[choices.outer_budget(), mismatches][choices.below(2)].clone(),
            ties: choices.ties(),
            whole_word: choices.below(5) == 0,
            texts: &[],
        };
        let mut text = String::new();
        while text.len() < 5000 {
            let mut copy: Vec<_> = stem.chars().collect();
            for _ in 0..choices.below(4) {
                let at = choices.below(copy.len() - 1);
                match choices.below(5) {
                    0 => copy.swap(at, at + 1),
                    1 => _ = copy.remove(at),
                    2 => copy.insert(at, 'c'),
                    3 => copy[at] = ',',
                    _ => copy[at] = 'é',
                }
            }
            let gap =
                "~".repeat([0, 1, 40, 400][choices.below(4)]) + ["", " ", "\n"][choices.below(3)];
            text += &(choices.text(4) + &String::from_iter(copy) + &choices.text(4) + &gap);
        }
        if choices.below(2) == 0 {
            text = text.replace('é', "a");
        }
        let sweep = [Sweep::Portable, Sweep::Avx2, Sweep::Avx512][choices.below(3)];
        check_twins(&case, &text, sweep)
    });
}

/// Each match has to look far past its end, so the owned twin takes all those of a cost at once.
#[test]
fn looking_far_ahead_changes_no_answer() {
    seeded(80, |choices| {
        let run = Pattern::Repeat(Pattern::Class("abcé ,".chars().collect()).into(), 0, None);
        let far = Pattern::Sequence(vec![choices.pattern(0, false), run, word("zzzzzzzz")]);
        let case = Case {
            pattern: &Pattern::Union(vec![choices.pattern(2, true), far]),
            budget: &choices.outer_budget(),
            ties: [Ties::Longest, Ties::FewestGaps][choices.below(2)],
            whole_word: false,
            texts: &[],
        };
        let text =
            choices.text(150) + ["zzzzzzzz", "~~~~~~", ""][choices.below(3)] + &choices.text(150);
        check_twins(&case, &text, Sweep::Avx512)
    });
}
