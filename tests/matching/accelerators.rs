//! Long texts, on which every setting of the accelerators must agree with the walk alone.

use tabrex::{Options, bytes, lent};

use crate::check::answers::{approx_answers, exact_answers, span};
use crate::check::{
    Case, OnPanic, dirty, options,
    settings::{Setting, WARM_UP},
};
use crate::lines::lines;
use crate::oracle::{Alphabet, Syntax};
use crate::random::{self, DENSE, LOOKS, WORDS, pick, rounds};
use crate::seeded::palette;

fn assert_settings_agree(pattern: &str, syntax: Syntax, budget: usize, texts: &[Vec<u8>]) {
    assert_agree(&Setting::MATRIX, pattern, syntax, budget, texts);
}

/// Each text meets a pattern that the texts before it have warmed up or worn out.
fn assert_agree(
    settings: &[Setting],
    pattern: &str,
    syntax: Syntax,
    budget: usize,
    texts: &[Vec<u8>],
) {
    let compile = |setting: Setting| {
        bytes::ApproxRegex::with_options(pattern, budget, &setting.apply(options(syntax))).unwrap()
    };
    // A lent pattern has the walk and nothing else.
    let mut memory = dirty(lent::Regex::<[u8]>::memory_needed(pattern, &options(syntax)).unwrap());
    let plain =
        lent::ApproxRegex::<[u8]>::new(pattern, budget, &options(syntax), &mut memory).unwrap();
    let mut scratch = dirty(plain.scratch_needed());
    let mut plain = plain.matcher(&mut scratch).unwrap();
    // But it cannot keep edits from the edges of every whole word.
    let unaided = (syntax.whole_word && budget > 0).then(|| compile(Setting::OFF));
    let expected: Vec<_> = (texts.iter().map(Vec::as_slice))
        .map(|text| {
            let is_match = |line: &std::ops::Range<usize>| match &unaided {
                Some(re) => re.is_match(&text[line.clone()]),
                None => plain.is_match(&text[line.clone()]),
            };
            let lines: Vec<_> = lines(text).filter(is_match).collect();
            match &unaided {
                Some(re) => (approx_answers!(re, text), lines),
                None => (approx_answers!(plain, text), lines),
            }
        })
        .collect();
    for &setting in settings {
        let re = compile(setting);
        for (index, (text, (answers, lines))) in texts.iter().zip(&expected).enumerate() {
            let _case = OnPanic(|| {
                format!("{pattern:?}, d = {budget}, {setting:?}, {syntax:?}, text {index}")
            });
            let got = approx_answers!(re, &text[..]);
            assert_same(&got.find_iter, &answers.find_iter);
            assert_eq!(
                (got.is_match, got.distance, got.find_best),
                (answers.is_match, answers.distance, answers.find_best)
            );
            for re in [&re, &compile(setting)] {
                assert_same(&re.matching_lines(text).collect::<Vec<_>>(), lines);
            }
        }
    }
}

/// Shows only the first difference.
#[track_caller]
fn assert_same<T: PartialEq + std::fmt::Debug>(got: &[T], expected: &[T]) {
    let same = got.iter().zip(expected).take_while(|(a, b)| a == b).count();
    assert_eq!(got.get(same), expected.get(same), "item {same}");
}

fn long_texts(
    rng: &mut fastrand::Rng,
    pattern: &str,
    syntax: Syntax,
    noise: &[u32],
) -> [Vec<u8>; 2] {
    let tree = syntax.parse(&[pattern]).unwrap();
    [0; 2].map(|_| {
        let mut text = random::encode(
            &random::long_text(rng, &tree, noise, 12_000),
            syntax.alphabet,
        );
        random::corrupt(rng, &mut text, 20);
        text
    })
}

#[test]
fn seeded_patterns() {
    rounds(20, |rng| {
        let ((palette, alphabet), leaves) = (palette(rng), pick(rng, &[4, 8, 16, 50]));
        let (pattern, syntax) = (palette.pattern(rng, leaves), random::syntax(rng, alphabet));
        let texts = long_texts(rng, &pattern, syntax, &palette.symbols());
        assert_settings_agree(&pattern, syntax, pick(rng, &[0, 0, 0, 1, 2]), &texts);
    });
}

#[test]
fn patterns_with_rare_literals() {
    const PARTS: &[&str] = &[
        "quiz",
        "jazzy",
        "Zq",
        "жук",
        "(?i:kiosk)",
        "(quick|jump|wax)",
        "(quartz|quiz)?",
        "(xyz)+",
        "[jq]{3}",
        "[0-9]{2}-",
        "[a-z]+",
        ".*",
        ".{0,9}",
        "[^q]*",
        r"\b",
        r"\s",
        "(?m:^)",
        "(?m:$)",
        r"\x{FFFD}q",
        "[^a]",
    ];
    rounds(25, |rng| {
        let branch = |rng: &mut fastrand::Rng| {
            (0..rng.usize(1..5))
                .map(|_| pick(rng, PARTS))
                .collect::<String>()
        };
        let pattern = (0..pick(rng, &[1, 1, 2, 4]))
            .map(|_| branch(rng))
            .collect::<Vec<_>>()
            .join("|");
        let alphabet = pick(rng, &[Alphabet::Chars, Alphabet::Bytes]);
        let syntax = Syntax {
            whole_text: false,
            ..random::syntax(rng, alphabet)
        };
        let texts = long_texts(rng, &pattern, syntax, &WORDS.symbols());
        assert_settings_agree(&pattern, syntax, pick(rng, &[0, 0, 1, 1, 2, 3]), &texts);
    });
}

/// Most clusters are live and the sets of states seldom repeat, so the memo gives way and the sweep runs.
#[test]
fn patterns_that_keep_most_clusters_live() {
    rounds(6, |rng| {
        let palette = if rng.u8(..4) == 0 {
            DENSE.with_looks()
        } else {
            DENSE
        };
        let (leaves, copies) = (rng.usize(1..8), pick(rng, &[4, 12, 25]));
        let body = palette.pattern(rng, leaves);
        let pattern = format!(
            "a({body}|{}){{{copies}}}c",
            pick(rng, &["ab|ba|aa|bb", "a*b", "a|b"])
        );
        let text = (0..8000).map(|_| {
            if rng.u16(..400) == 0 {
                pick(rng, b"cc\n")
            } else {
                pick(rng, b"ab")
            }
        });
        let texts = [text.collect()];
        assert_settings_agree(
            &pattern,
            Syntax::default(),
            pick(rng, &[0, 0, 0, 1]),
            &texts,
        );
    });
}

/// A fresh pattern tries the sweep on the first of a long text whether it pays or not, so the
/// near misses stand there. The sizes reach every number of vectors.
#[test]
fn every_width_of_the_sweep() {
    rounds(50, |rng| {
        let (palette, alphabet) = if rng.bool() {
            palette(rng)
        } else {
            (DENSE, Alphabet::Bytes)
        };
        let leaves = pick(rng, &[6, 12, 25, 50, 100, 200, 400]);
        let lead = pick(rng, &["", "", "", r"\b", r"\<", "(?m:^)"]);
        let pattern = format!(
            "{lead}(c{}{})",
            palette.pattern(rng, leaves),
            pick(rng, &["c", "cbc", "ccbbaacc"])
        );
        let syntax = Syntax {
            alphabet,
            ..Syntax::default()
        };
        let (tree, budget) = (
            syntax.parse(&[&pattern]).unwrap(),
            pick(rng, &[0, 0, 0, 0, 1, 1, 2, 3, 7, 8]),
        );
        let mut text = Vec::new();
        while text.len() < 300 {
            text.extend(random::encode(
                &random::text(rng, &tree, &palette.symbols(), 400, budget + 2),
                syntax.alphabet,
            ));
            text.push(pick(rng, b"  \na"));
        }
        random::corrupt(rng, &mut text, 3);
        text.extend(b"-".repeat(WARM_UP / 2));
        assert_agree(&Setting::SWEEPS, &pattern, syntax, budget, &[text]);
    });
}

/// Patterns too long for registers have a sweep of their own.
#[test]
fn long_lists_of_words() {
    rounds(7, |rng| {
        let (palette, alphabet) = palette(rng);
        let (budget, longest) = pick(
            rng,
            &[(0, 6), (0, 6), (1, 8), (2, 8), (3, 12), (8, 24), (15, 40)],
        );
        let mut word = || -> String {
            let mut leaves: Vec<_> = (0..rng.usize(longest / 2..=longest))
                .map(|_| pick(rng, palette.leaves).to_string())
                .collect();
            if rng.u8(..8) == 0 {
                leaves.insert(rng.usize(..=leaves.len()), palette.pattern(rng, 3));
            }
            leaves.concat()
        };
        let words: Vec<_> = (0..2800 / longest).map(|_| word()).collect();
        let [before, after] = [0; 2].map(|_| if rng.bool() { "" } else { pick(rng, LOOKS) });
        let pattern = format!(
            "{before}({}){}{after}",
            words.join("|"),
            pick(rng, &["", "", "", "+"])
        );
        let syntax = Syntax {
            alphabet,
            whole_word: rng.u8(..4) == 0,
            ..Syntax::default()
        };
        let texts = [near_misses(
            rng,
            &pattern,
            syntax,
            &palette.symbols(),
            budget,
            WARM_UP / 2,
        )];
        let settings = [pick(rng, &Setting::SWEEPS), Setting::MATRIX[0]];
        assert_agree(&settings, &pattern, syntax, budget, &texts);
    });
}

/// About `len` bytes: texts that are about `budget` edits from a match, among filler.
fn near_misses(
    rng: &mut fastrand::Rng,
    pattern: &str,
    syntax: Syntax,
    noise: &[u32],
    budget: usize,
    len: usize,
) -> Vec<u8> {
    let (tree, mut text) = (syntax.parse(&[pattern]).unwrap(), Vec::new());
    while text.len() < len {
        text.extend(random::encode(
            &random::text(rng, &tree, noise, 80, budget + 2),
            syntax.alphabet,
        ));
        text.extend(pick(rng, &[" ", "\n", "\r\n", ""]).bytes());
        text.extend(
            b"the moon is not on mine\n"
                .iter()
                .cycle()
                .take(rng.usize(..200)),
        );
    }
    random::corrupt(rng, &mut text, 10);
    text
}

/// Such a pattern's pieces get a second look, which counts the symbols around them.
#[test]
fn patterns_of_rare_symbols() {
    const PARTS: &[&str] = &[
        "[0-9]{3}",
        "[0-9]{4}",
        "[0-9]+",
        "-",
        "[-/:]",
        "(12|3456)",
        "[0-9]?",
        "[A-F]{2}",
        "ж",
        r"\b",
        "(7 )*",
    ];
    rounds(40, |rng| {
        let pattern: String = (0..rng.usize(2..7)).map(|_| pick(rng, PARTS)).collect();
        let syntax = Syntax {
            alphabet: pick(rng, &[Alphabet::Chars, Alphabet::Bytes]),
            ..Syntax::default()
        };
        let (budget, noise) = (
            rng.usize(..=4),
            "0159-  ooeж\n".chars().map(u32::from).collect::<Vec<_>>(),
        );
        let texts = [
            b"the moon is not on mine\n".repeat(WARM_UP / 24),
            near_misses(rng, &pattern, syntax, &noise, budget, WARM_UP),
        ];
        assert_agree(&Setting::MATRIX[..2], &pattern, syntax, budget, &texts);
    });
}

/// After many short texts without its literals, a pattern rules such texts out by a shorter path.
#[test]
fn short_texts_after_many_that_were_ruled_out() {
    rounds(150, |rng| {
        let (palette, leaves) = (
            pick(rng, &[WORDS, WORDS, WORDS.with_looks()]),
            rng.usize(2..12),
        );
        let alphabet = pick(rng, &[Alphabet::Chars, Alphabet::Bytes]);
        let (pattern, syntax) = (palette.pattern(rng, leaves), random::syntax(rng, alphabet));
        let (tree, budget) = (syntax.parse(&[&pattern]).unwrap(), pick(rng, &[0, 0, 1, 2]));
        let compile =
            |options| bytes::ApproxRegex::with_options(&pattern, budget, &options).unwrap();
        let (re, plain) = (
            compile(options(syntax)),
            compile(Setting::OFF.apply(options(syntax))),
        );
        let filler = &[b'~'; 500][..];
        let expected = plain.is_match(filler);
        assert!((0..80).all(|_| re.is_match(filler) == expected));
        for re in [&re, &re.clone()] {
            for _ in 0..20 {
                let text = &random::encode(
                    &random::text(rng, &tree, &palette.symbols(), 40, budget + 1),
                    alphabet,
                )[..];
                let _case = OnPanic(|| {
                    format!(
                        "{pattern:?}, d = {budget}, {syntax:?}, \"{}\"",
                        text.escape_ascii()
                    )
                });
                assert_eq!(approx_answers!(re, text), approx_answers!(plain, text));
            }
        }
    });
}

/// Each match must look far past its end, which `find_iter` may not do again for the next.
#[test]
fn matches_that_look_far_ahead() {
    const PATTERNS: &[&str] = &[
        "a|a.*b",
        "a*|a[^c]*bb",
        r"a|a.*\bc",
        "aa(.*é)?",
        "aaa|aa[^c]*bbbb",
        "a|(a.)*b$",
        "a|a.*b{70}",
    ];
    rounds(14, |rng| {
        let (pattern, syntax) = (pick(rng, PATTERNS), Syntax::default());
        let mut text = vec![b'a'; 300];
        for _ in 0..3 {
            text.extend(
                pick(rng, &["a", "a", "aaé", "aaa-"])
                    .repeat(rng.usize(20..60))
                    .bytes(),
            );
            text.extend(pick(rng, &["\n", "c", "b\n", "bbbb", " c", "bbc"]).bytes());
        }
        let (tree, budgets) = (&syntax.parse(&[pattern]).unwrap(), &[rng.usize(..3)]);
        Case::<str> {
            pattern,
            syntax,
            tree,
            texts: &[text],
            budgets,
            settings: &Setting::MATRIX,
            warm_up: &[],
        }
        .check();
    });
}

/// The run of `~` makes the iterator change to its linear search before the rest of the text.
#[test]
fn seeded_patterns_after_a_long_look_ahead() {
    rounds(100, |rng| {
        let ((palette, alphabet), leaves) = (palette(rng), pick(rng, &[3, 6, 12, 50]));
        let (body, syntax) = (
            palette.pattern(rng, leaves),
            Syntax {
                alphabet,
                ..Syntax::default()
            },
        );
        let (tree, budget) = (syntax.parse(&[&body]).unwrap(), pick(rng, &[0, 0, 1, 2, 3]));
        let mut text = vec![b'~'; 500];
        for _ in 0..10 {
            text.extend(random::encode(
                &random::text(rng, &tree, &palette.symbols(), 40, budget + 1),
                alphabet,
            ));
        }
        assert_settings_agree(&format!("~~~~|~+%%%%|{body}"), syntax, budget, &[text]);
    });
}

/// A quadratic loop would take hours here.
#[test]
fn find_iter_stays_linear() {
    let text = vec![b'a'; 300_000];
    let exact = bytes::Regex::new("a|a.*b").unwrap();
    assert!(
        exact
            .find_iter(&text)
            .map(|found| found.range())
            .eq((0..text.len()).map(|at| at..at + 1))
    );
    let approx = bytes::ApproxRegex::new("ax|a.*bbb", 1).unwrap();
    let found = approx
        .find_iter(&text)
        .map(|found| (found.range(), found.cost()));
    assert!(found.eq((0..text.len()).step_by(2).map(|at| (at..at + 2, 1))));
}

#[test]
fn threads_and_iterators_share_a_pattern() {
    let (pattern, syntax) = ("quiz[a-z]*(jazzy|wax)+", Syntax::default());
    let off = Setting::OFF.apply(Options::new());
    let (exact, plain_exact) = (
        bytes::Regex::new(pattern).unwrap(),
        bytes::Regex::with_options(pattern, &off).unwrap(),
    );
    let (approx, plain) = (
        bytes::ApproxRegex::new(pattern, 2).unwrap(),
        bytes::ApproxRegex::with_options(pattern, 2, &off).unwrap(),
    );
    let search = |seed| {
        let [first, second] = long_texts(
            &mut fastrand::Rng::with_seed(seed),
            pattern,
            syntax,
            &WORDS.symbols(),
        );
        assert_eq!(
            exact_answers!(exact, &first[..]),
            exact_answers!(plain_exact, &first[..])
        );
        assert_eq!(
            approx_answers!(approx.clone(), &second[..]),
            approx_answers!(plain, &second[..])
        );
        let interleaved = |re: &bytes::ApproxRegex| {
            let pairs = re.find_iter(&first).zip(re.find_iter(&second));
            pairs
                .map(|(a, b)| (span(a), span(b), re.distance(a.as_bytes())))
                .collect::<Vec<_>>()
        };
        assert_same(&interleaved(&approx), &interleaved(&plain));
    };
    std::thread::scope(|scope| {
        for seed in 0..6 {
            scope.spawn(move || search(seed));
        }
    });
}
