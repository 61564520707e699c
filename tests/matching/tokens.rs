//! Patterns over `u32` tokens.

use fastrand::Rng;
use tabrex::ErrorKind::{BadCount, BadRange, BadTree, TooBig, TooDeep};
use tabrex::tokens::{Node, Pattern, Regex};

use crate::check::{
    Case,
    settings::{Setting, WARM_UP},
};
use crate::oracle::{Look, Syntax, Tree};
use crate::random::{self, pick, rounds};
use crate::seeded::BUDGETS;

/// The edges of ASCII, bytes, surrogates, characters and packed fields.
const TOKENS: [u32; 16] = [
    0,
    1,
    10,
    97,
    127,
    128,
    255,
    256,
    0xD800,
    0xDFFF,
    0x11_0000,
    (1 << 26) - 1,
    1 << 26,
    1 << 31,
    u32::MAX - 1,
    u32::MAX,
];

fn leaf(rng: &mut Rng, tokens: &[u32]) -> (Pattern, Tree) {
    let ranges: Vec<_> = (0..rng.usize(..4))
        .map(|_| (pick(rng, tokens), pick(rng, tokens)))
        .map(|(a, b)| (a.min(b), a.max(b)))
        .collect();
    let members = ranges.iter().map(|&(first, last)| first..=last);
    match rng.u8(..24) {
        0 => (Pattern::start(), Tree::Look(Look::Start)),
        1 => (Pattern::end(), Tree::Look(Look::End)),
        2 => (Pattern::any(), Tree::Class(vec![(0, u32::MAX)])),
        3..6 => (Pattern::one_of(members), Tree::Class(ranges)),
        6..8 => (Pattern::none_of(members), Tree::Class(complement(&ranges))),
        _ => {
            let token = pick(rng, tokens);
            (Pattern::token(token), Tree::symbol(token))
        }
    }
}

fn complement(ranges: &[(u32, u32)]) -> Vec<(u32, u32)> {
    ranges
        .iter()
        .fold(vec![(0, u32::MAX)], |kept, &(first, last)| {
            let below = kept
                .iter()
                .filter(|r| r.0 < first)
                .map(|r| (r.0, r.1.min(first - 1)));
            let above = kept
                .iter()
                .filter(|r| r.1 > last)
                .map(|r| (r.0.max(last + 1), r.1));
            below.chain(above).collect()
        })
}

fn pattern(rng: &mut Rng, tokens: &[u32], leaves: usize) -> (Pattern, Tree) {
    let roll = rng.u8(..10);
    if roll < 2 {
        let (min, max) = pick(
            rng,
            &[(0, None), (1, None), (0, Some(1)), (2, None), (1, Some(3))],
        );
        let (body, tree) = pattern(rng, tokens, leaves.div_ceil(2));
        return (
            body.repeat(min, max),
            Tree::Repeat(Box::new(tree), min, max),
        );
    }
    if leaves <= 1 {
        return leaf(rng, tokens);
    }
    let count = if leaves == 2 {
        rng.usize(..4)
    } else {
        rng.usize(2..6)
    };
    let (parts, trees): (Vec<_>, Vec<_>) = (0..count)
        .map(|_| pattern(rng, tokens, leaves / count.max(2)))
        .unzip();
    if roll < 5 {
        (Pattern::union(parts), Tree::Union(trees))
    } else {
        (Pattern::sequence(parts), Tree::Sequence(trees))
    }
}

#[test]
fn seeded() {
    rounds(300, |rng| {
        let tokens: Vec<_> = (0..rng.usize(2..10)).map(|_| pick(rng, &TOKENS)).collect();
        let leaves = pick(rng, &[2, 5, 12, 40, 150]);
        let (pattern, mut tree) = pattern(rng, &tokens, leaves);
        let syntax = Syntax {
            whole_text: rng.u8(..8) == 0,
            whole_word: rng.u8(..8) == 0,
            ..Syntax::default()
        };
        if syntax.whole_text {
            tree = Tree::Sequence(vec![Tree::Look(Look::Start), tree, Tree::Look(Look::End)]);
        }
        let texts = &[0; 4].map(|_| random::text(rng, &tree, &tokens, 30, 3));
        let is_warm = rng.u8(..10) == 0;
        let warm_up = &random::long_text(rng, &tree, &tokens, if is_warm { WARM_UP } else { 0 });
        let budgets = &[0, if is_warm { 1 } else { pick(rng, &BUDGETS) }];
        let settings = &[pick(rng, &Setting::MATRIX)];
        Case::<[u32]> {
            pattern: &pattern,
            syntax,
            tree: &tree,
            texts,
            budgets,
            settings,
            warm_up,
        }
        .check();
    });
}

#[test]
fn bad_nodes_are_refused() {
    use Node::*;
    let deep = vec![Sequence(1); 100_000];
    for (nodes, kind, span) in [
        (&[][..], BadTree, None),
        (&[Sequence(2), Any], BadTree, None),
        (&[Union(usize::MAX), Any], BadTree, None),
        (&[OneOf(usize::MAX), Token(1)], BadTree, None),
        (&[Any, Any], BadTree, Some(1..2)),
        (&[NoneOf(2), Token(1), Start], BadTree, Some(2..3)),
        (&[OneOf(1), Range(2, 1)], BadRange, Some(1..2)),
        (&[Repeat(2, Some(1)), Any], BadCount, Some(0..1)),
        (
            &[Repeat(u32::MAX, None), Any],
            TooBig { limit: 1_000_000 },
            Some(0..1),
        ),
        (&deep, TooDeep { limit: 250 }, Some(250..251)),
    ] {
        let error = Regex::new(nodes).unwrap_err();
        assert_eq!(
            (error.kind(), error.span()),
            (kind, span),
            "{:?}",
            nodes.first()
        );
    }
}
