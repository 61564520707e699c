//! The bounds on buffers, against the patterns that come closest to them.

use std::{format, string::String, vec, vec::Vec};

use super::{ApproxRegex, Regex, memory_bound, scratch_bound, with_recipe};
use crate::ErrorKind::{NeedsCharacters, TooBig};
use crate::compile::plan::Plan;
use crate::tokens::Node;
use crate::{Haystack, Options};

/// Checks each part as well as the sum, so that slack in one cannot hide a fault in another.
fn assert_bounded<H: Haystack + ?Sized>(pattern: &H::Pattern, len: usize, options: &Options)
where
    H::Pattern: core::fmt::Debug,
{
    let plan = match with_recipe::<H, _>(pattern, options, |recipe| recipe.plan()) {
        Ok(plan) => plan,
        Err(error) => {
            let kind = error.kind();
            return assert!(
                matches!(kind, TooBig { .. } | NeedsCharacters),
                "{pattern:?}: {error}"
            );
        }
    };
    let worst = Plan::worst(plan.states, len);
    let within = plan
        .parts()
        .iter()
        .zip(worst.parts())
        .all(|(&part, most)| part <= most);
    assert!(within, "{pattern:?}: {plan:?} passes {worst:?}");
    let mut memory = vec![0; memory_bound(plan.states, len)];
    let re = Regex::<H>::new(pattern, options, &mut memory).unwrap();
    assert!(re.scratch_needed() <= scratch_bound(plan.states, 0));
    for edits in [0, 1, 15, 16, 1000] {
        let needed = ApproxRegex::from_regex(re, edits).scratch_needed();
        assert!(needed <= scratch_bound(plan.states, edits));
        assert!(needed <= scratch_bound(plan.states + 1, edits + 1));
    }
}

fn assert_text_bounded(pattern: &str) {
    let plain = Options::new()
        .unicode(false)
        .nest_limit(200)
        .size_limit(5000);
    for options in [
        plain,
        plain.case_insensitive(true).crlf(true).whole_word(true),
    ] {
        assert_bounded::<str>(pattern, pattern.len(), &options);
        assert_bounded::<[u8]>(pattern, pattern.len(), &options);
    }
}

#[test]
fn the_bounds_hold_for_the_worst_families() {
    for unit in [
        ".",
        r"\W",
        "k",
        "[é]",
        "a*",
        "a{0,999}{0}",
        "a{7,766}",
        "é",
        r"\w\s",
        "[^a-c]",
    ] {
        (0..6).for_each(|count| assert_text_bounded(&unit.repeat(count * count)));
    }
    assert_text_bounded(&format!("a{}", "*+".repeat(100)));
    for closing in [
        "|ab)*", "|a)*", "a)*", "|abc)+", "|abcd)", "|a*)?", "|abcde)*",
    ] {
        for depth in [1, 2, 3, 10, 150] {
            assert_text_bounded(&format!("{}ab{}", "(".repeat(depth), closing.repeat(depth)));
        }
    }
}

fn random_pattern(rng: &mut fastrand::Rng, depth: u32) -> String {
    const LEAVES: [&str; 10] = [
        "a",
        "ab",
        "abc",
        "abcd",
        ".",
        r"\w",
        "[é-ü]",
        "[b-y&&[^m]]",
        "^",
        "",
    ];
    const REPEATS: [&str; 9] = ["", "", "*", "*", "?", "{0}", "{3}", "{2,9}", "{1,}*"];
    let Some(lower) = depth.checked_sub(1).filter(|_| rng.u8(..6) > 0) else {
        return LEAVES[rng.usize(..LEAVES.len())].into();
    };
    let (left, right) = (random_pattern(rng, lower), random_pattern(rng, lower));
    let (join, repeat) = (
        ["", "|", "|"][rng.usize(..3)],
        REPEATS[rng.usize(..REPEATS.len())],
    );
    format!("({left}{join}{right}){repeat}")
}

#[test]
fn the_bounds_hold_for_seeded_patterns() {
    let mut rng = fastrand::Rng::with_seed(4);
    (0..1500).for_each(|round| assert_text_bounded(&random_pattern(&mut rng, round % 6)));
}

#[test]
fn the_bounds_hold_for_token_patterns() {
    let unused = [
        Node::Repeat(0, Some(0)),
        Node::Repeat(0, Some(50_000)),
        Node::Any,
    ];
    let ranges: Vec<Node> = (0..40).map(|n| Node::Range(n, 127 - n)).collect();
    for (count, trees) in [
        (20, unused.repeat(20)),
        (40, ranges),
        (9, vec![Node::Token(u32::MAX); 9]),
    ] {
        let pattern = [&[Node::Sequence(count)], &trees[..]].concat();
        assert!(Regex::<[u32]>::memory_needed(&pattern, &Options::new()).is_ok());
        assert_bounded::<[u32]>(&pattern, pattern.len(), &Options::new());
    }
}
