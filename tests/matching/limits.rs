//! Limits, the sizes of lent memory, and what is allocated.

use allocation_counter::measure;
use tabrex::ErrorKind::{TooBig, TooDeep};
use tabrex::{ApproxRegex, Options, Regex, lent};

use crate::check::{OnPanic, dirty, options};
use crate::oracle::{Alphabet, Syntax};
use crate::random::{self, pick, rounds};
use crate::seeded::{BUDGETS, palette};

#[test]
fn huge_patterns_are_refused_before_the_work_is_done() {
    let (too_big, too_deep) = (TooBig { limit: 1_000_000 }, TooDeep { limit: 250 });
    for (pattern, kind) in [
        ("(".repeat(100_000), too_deep),
        ("[".repeat(100_000), too_deep),
        ("(?i:".repeat(100_000), too_deep),
        ("((a{1000}){1000}){1000}".into(), too_big),
        ("a{4294967295}{4294967295}".into(), too_big),
        ("a{0,99999999999999999999}".into(), too_big),
        (format!("a{}", "{2}".repeat(100)), too_big),
        ("a".repeat(1_000_000), too_big),
    ] {
        let used = measure(|| assert_eq!(Regex::new(&pattern).unwrap_err().kind(), kind));
        assert_eq!(used.count_total, 0, "{pattern:.30}");
    }
}

#[test]
fn limits_are_exact() {
    let sized = |states| Regex::with_options("(ab|c)*d", &Options::new().size_limit(states));
    assert!(sized(10).is_ok());
    assert_eq!(sized(9).unwrap_err().kind(), TooBig { limit: 9 });
    assert!(Regex::new("a{999999}").is_ok());

    let nested = |levels| format!("{}a{}", "(".repeat(levels), ")".repeat(levels));
    assert!(Regex::new(&nested(250)).is_ok());
    assert_eq!(Regex::new(&nested(251)).unwrap_err().span(), Some(250..251));
    let borrowed = |levels| lent::Regex::<str>::memory_needed(&nested(levels), &Options::new());
    assert!(borrowed(16).is_ok());
    assert_eq!(borrowed(17).unwrap_err().kind(), TooDeep { limit: 16 });
}

/// Runs on a test thread's default stack, with every accelerator started.
#[test]
fn the_deepest_patterns_fit_the_stack() {
    let options = Options::new().nest_limit(usize::MAX);
    let filler = "-".repeat(20_000);
    for (open, close) in [
        ("(", ")"),
        ("(b|", ")+"),
        ("(b*", "c?)+"),
        ("(b|c|d|e|f|g|h|", "c?)"),
        ("[b", "]"),
    ] {
        let nested = |levels| format!("x{}a{}y", open.repeat(levels), close.repeat(levels));
        let exact = Regex::with_options(&nested(1000), &options).unwrap();
        assert_eq!(
            exact.find(&format!("{filler}xay")).unwrap().range(),
            20_000..20_003
        );
        let approx = ApproxRegex::with_options(&nested(1000), 1, &options).unwrap();
        assert_eq!(
            approx
                .edits(&approx.find_best("xa").unwrap())
                .unwrap()
                .len(),
            1
        );
        let refused = Regex::with_options(&nested(1001), &options).unwrap_err();
        assert_eq!(refused.kind(), TooDeep { limit: 1000 });
    }
}

/// Repeats of repeats nest with no parenthesis.
#[test]
fn stacked_repeats_fit_the_stack() {
    for repeats in ["*", "+*", "{1}", "{0,1}", "{1,}", "{1,2}{0}"] {
        let re = Regex::new(&format!("xa{}", repeats.repeat(50_000))).unwrap();
        assert!(re.is_match("xa") && !re.is_match("a"), "{repeats}");
    }
    let re = Regex::new(&format!("^a{}$", "{2,}".repeat(12))).unwrap();
    assert!(re.is_match(&"a".repeat(4096)) && !re.is_match(&"a".repeat(4095)));
}

#[test]
fn memory_is_linear_in_the_pattern_whatever_the_alphabet() {
    let han = |index: u32| char::from_u32(0x4E00 + index).unwrap();
    let [small, large] = [2000, 20_000].map(|count| {
        let branches: Vec<_> = (0..count).map(|index| han(index).to_string()).collect();
        let re = Regex::new(&branches.join("|")).unwrap();
        assert!(
            (0..count)
                .step_by(97)
                .all(|index| re.is_full_match(&han(index).to_string()))
        );
        assert!(!re.is_match(&han(count).to_string()));
        re.memory_usage()
    });
    assert!(
        large < 11 * small && large < 20_000 * 200,
        "{small} and {large} bytes"
    );
}

fn assert_within_bounds(pattern: &str, syntax: Syntax) {
    let _case = OnPanic(|| format!("{pattern:?}, {syntax:?}"));
    // The fewest states that the size limit lets through, which is the tightest claim.
    let measured =
        |states| lent::Regex::<[u8]>::memory_needed(pattern, &options(syntax).size_limit(states));
    let counted = syntax.parse(&[pattern]).unwrap().states();
    let limits: Vec<_> = (1..=counted).collect();
    let Some(&states) = limits.get(limits.partition_point(|&states| measured(states).is_err()))
    else {
        // What `{0}` drops is measured first.
        return assert!(pattern.contains("{0}"), "it has more than {counted} states");
    };
    let needed = measured(states).unwrap();
    assert!(
        needed <= lent::memory_bound(states, pattern.len()),
        "{needed} words for {states} states"
    );
    let mut memory = dirty(needed);
    let re = lent::Regex::<[u8]>::new(pattern, &options(syntax), &mut memory).unwrap();
    assert!(re.scratch_needed() <= lent::scratch_bound(states, 0));
    for budget in BUDGETS {
        let needed = lent::ApproxRegex::from_regex(re, budget).scratch_needed();
        assert!(
            needed <= lent::scratch_bound(states, budget),
            "d = {budget}"
        );
    }
}

#[test]
fn bounds_are_never_below_what_a_pattern_needs() {
    rounds(1000, |rng| {
        let ((palette, alphabet), leaves) = (palette(rng), pick(rng, &[1, 2, 4, 10, 30, 90]));
        let syntax = Syntax {
            ascii_only: true,
            ..random::syntax(rng, alphabet)
        };
        assert_within_bounds(&palette.pattern(rng, leaves), syntax);
    });
    let every_letter: String = ('0'..='z').filter(char::is_ascii_alphanumeric).collect();
    let costly = [
        "",
        "a",
        "k",
        ".",
        r"\W",
        r"[\W\D\S]",
        "[A-z]",
        "[^K-s]",
        "[[:^punct:]]",
        "[a&&b--c~~d]",
        "(a|b)",
        "(ab|cd)*",
        "((a*b)*c)*",
        "(abcdefghijkl)?",
        "(a{9}){0}",
        "(){999}",
        "é",
        &every_letter,
    ];
    for (piece, times) in costly
        .iter()
        .flat_map(|piece| [1, 2, 7, 40].map(|times| (piece, times)))
    {
        for (alphabet, case_insensitive) in [
            (Alphabet::Bytes, false),
            (Alphabet::Bytes, true),
            (Alphabet::Chars, true),
        ] {
            let syntax = Syntax {
                alphabet,
                case_insensitive,
                ascii_only: true,
                ..Syntax::default()
            };
            assert_within_bounds(&piece.repeat(times), syntax);
            assert_within_bounds(&format!("({piece}){{1,{times}}}"), syntax);
        }
    }
}

#[test]
fn lent_patterns_never_allocate() {
    let mut matches = 0;
    rounds(200, |rng| {
        let ((palette, alphabet), leaves) = (palette(rng), pick(rng, &[3, 20, 120]));
        let pattern = palette.pattern(rng, leaves);
        let syntax = Syntax {
            ascii_only: rng.bool(),
            ..random::syntax(rng, alphabet)
        };
        let _case = OnPanic(|| format!("{pattern:?}, {syntax:?}"));
        let tree = syntax.parse(&[&pattern]).unwrap();
        let text = random::encode(
            &random::text(rng, &tree, &palette.symbols(), 60, 2),
            alphabet,
        );
        let (options, budget) = (options(syntax), pick(rng, &BUDGETS));
        let mut memory = dirty(lent::Regex::<[u8]>::memory_needed(&pattern, &options).unwrap());
        let mut scratch = dirty(lent::scratch_bound(tree.states(), budget));

        let compiling =
            measure(|| assert!(lent::Regex::<[u8]>::new(&pattern, &options, &mut memory).is_ok()));
        let may_fold = syntax.case_insensitive || pattern.contains("(?i");
        let may_use_unicode = may_fold
            || [r"\d", r"\s", r"\S"]
                .iter()
                .any(|class| pattern.contains(class));
        if syntax.ascii_only || alphabet == Alphabet::Bytes || !may_use_unicode {
            assert_eq!(compiling.count_total, 0);
        }

        let exact = lent::Regex::<[u8]>::new(&pattern, &options, &mut memory).unwrap();
        let approx = lent::ApproxRegex::from_regex(exact, budget);
        let matching = measure(|| {
            matches += exact
                .matcher(&mut scratch)
                .unwrap()
                .find_iter(&text)
                .count();
            let mut matcher = approx.matcher(&mut scratch).unwrap();
            matches += matcher.find_iter(&text).count();
            assert!(matcher.distance(&text).is_none() || matcher.find_best(&text).is_some());
            let mut stream = approx.stream(&mut scratch).unwrap();
            stream.feed(&text, |_| matches += 1);
            stream.finish(|_| matches += 1);
        });
        assert_eq!(matching.count_total, 0);
    });
    assert!(matches > 1000);
}
