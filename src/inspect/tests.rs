//! The fast walks against the paper's, step by step and in both directions.
//!
//! The fast walks shorten links, and so skip states that have only ε-edges. What they
//! must keep is every state before a symbol or an assertion, and the accepting state.

use std::collections::BTreeMap;
use std::{format, string::String, vec, vec::Vec};

use super::hierarchy::{Gate, Hierarchy, Node};
use super::{Inspection, reference};
use crate::Options;
use crate::engine::WITH_EDITS;
use crate::engine::Walker;
use crate::engine::approx::{self, ROW_BUDGET};
use crate::engine::saved::{self, Entry};
use crate::tables::{K, Shape, StateSet};
use crate::util::look::Looks;
use crate::util::text::Text;

/// The same clusters read from right to left, in a row whose bit `b` is now `top - b`.
fn mirror(hierarchy: &Hierarchy, top: usize) -> Hierarchy {
    let reversed = |strip: &[usize]| strip.iter().rev().copied().collect();
    let mirror_node = |node: &Node| {
        let flip = |state: usize| node.last() - 1 - state;
        let gates = node.gates.iter().rev().map(|(state, gate)| match gate {
            Gate::Look(look) => (flip(*state), Gate::Look(*look)),
            Gate::Child(strip) => (flip(*state), Gate::Child(reversed(strip))),
        });
        let symbols = node.symbols.iter().map(|state| 1 << flip(state));
        Node {
            shape: node.shape.mirror(),
            offset: top - node.offset - node.last(),
            parent: node.parent,
            symbols: StateSet::from_bits(symbols.sum()),
            gates: gates.collect(),
        }
    };
    Hierarchy {
        nodes: hierarchy.nodes.iter().map(mirror_node).collect(),
        root: reversed(&hierarchy.root),
        ends: [top - hierarchy.ends[1], top],
    }
}

/// An edge into bit `b` becomes one into the mirror image of `b - 1`.
fn mirror_eq(row: &[u64], top: usize) -> Vec<u64> {
    let mut mirrored = vec![0; row.len()];
    for bit in (1..=top).filter(|bit| row[bit / 64] >> (bit % 64) & 1 == 1) {
        let target = top - (bit - 1);
        mirrored[target / 64] |= 1 << (target % 64);
    }
    mirrored
}

fn states_that_matter(hierarchy: &Hierarchy) -> Vec<usize> {
    let mut states = vec![hierarchy.ends[1]];
    for node in &hierarchy.nodes {
        let looks = node.gates.iter().filter_map(|(state, gate)| match gate {
            Gate::Look(look) => (*look != Looks::NEVER).then_some(*state),
            Gate::Child(_) => None,
        });
        states.extend((node.symbols.iter().chain(looks)).map(|state| node.offset + state));
    }
    states
}

/// A state's cost in a fast walk.
fn fast_cost(live: &[Entry], state: usize) -> Option<usize> {
    let holds =
        |entry: &&Entry| saved::word_of(entry) == state / 64 && entry[1] >> (state % 64) & 1 == 1;
    live.iter()
        .find(holds)
        .map(|entry| saved::cost_of(entry) as usize)
}

#[derive(Clone, Copy, Debug)]
struct Mode {
    budget: usize,
    backward: bool,
    restart: bool,
    /// Whether to offer each byte to the walk's tight loop first.
    inner_loop: bool,
}

/// Runs both walks over `text`, and returns how many positions ended a match.
fn compare(inspection: &Inspection, pattern: &str, haystack: &str, mode: Mode) -> usize {
    let (program, text) = (inspection.program(), Text::Utf8(haystack.as_bytes()));
    let (words, top) = (program.header.words(), 64 * program.header.words() - 1);
    let mirrored = mode.backward.then(|| mirror(&inspection.hierarchy, top));
    let hierarchy = mirrored.as_ref().unwrap_or(&inspection.hierarchy);
    let states = states_that_matter(hierarchy);

    let mut paper = reference::new(hierarchy, top + 1, mode.budget);
    let mut scratch = vec![!0; approx::scratch_len(inspection.row_bits(), mode.budget)];
    let mut walker = Walker::new(program, mode.backward, mode.budget, &mut scratch);
    let fast = WITH_EDITS(program.header, mode.budget);

    let mut at = if mode.backward { text.len() } else { 0 };
    let (mut status, mut begin, mut matches) = (fast.start(&mut walker), true, 0);
    loop {
        let open = program.header.looks.satisfied_at(text, at);
        paper.settle(begin, open);
        if status.waiting {
            status = fast.resolve(&mut walker, open);
        }
        let live: BTreeMap<_, _> = paper.live().into_iter().collect();
        let mut saved = Vec::new();
        fast.save(&mut walker, &mut saved);
        // What is saved must be enough to go on from.
        if at % 5 == 4 {
            fast.start(&mut walker);
            fast.load(&mut walker, &saved);
            #[cfg(feature = "std")]
            fast.unite(&mut walker, &saved[saved.len() / 2..]);
        }
        for &state in &states {
            assert_eq!(
                fast_cost(&saved, state),
                live.get(&state).copied(),
                "state {state} of {pattern:?} at {at} of {haystack:?}, {mode:?}"
            );
        }
        let cost = live.get(&hierarchy.ends[1]).copied();
        assert_eq!(status.cost, cost.unwrap_or(usize::MAX), "{pattern:?}");
        matches += usize::from(cost.is_some());

        let Some((symbol, next)) = text.beyond(at, mode.backward) else {
            return matches;
        };
        let mut eq = program.eq().row(symbol, &mut vec![0; words]).to_vec();
        if mode.backward {
            eq = mirror_eq(&eq, top);
        }
        paper.read(&eq);
        let skimmed = (mode.inner_loop && symbol < 0x80)
            .then(|| fast.inner_loop(&mut walker, &[symbol as u8]));
        status = match skimmed {
            Some((1, status)) => status,
            _ => fast.step(&mut walker, symbol, mode.restart),
        };
        (at, begin) = (next, mode.restart);
    }
}

/// Compares in every mode, and returns the pattern's words and the matches seen.
fn compare_all(pattern: &str, texts: &[String], budgets: &[usize]) -> (usize, usize) {
    let inspection = Inspection::<str>::new(pattern, 0, &Options::new()).unwrap();
    let ways = [
        (false, false, false),
        (false, true, false),
        (false, true, true),
        (true, false, false),
        (true, true, false),
    ];
    let mut matches = 0;
    for &budget in budgets {
        for (backward, restart, inner_loop) in ways {
            let mode = Mode {
                budget,
                backward,
                restart,
                inner_loop,
            };
            for text in texts {
                matches += compare(&inspection, pattern, text, mode);
            }
        }
    }
    (inspection.header.words(), matches)
}

const LEAVES: [&str; 9] = ["a", "b", "a", "b", "[ab]", ".", "é", "[^a]", "[à-ÿ ]"];
const ASSERTIONS: [&str; 7] = [r"\b", r"\B", "^", "$", "(?m:^)", "(?m:$)", "[a&&b]"];

fn random_leaf(rng: &mut fastrand::Rng, assertions: bool) -> &'static str {
    if assertions && rng.usize(..5) == 0 {
        ASSERTIONS[rng.usize(..ASSERTIONS.len())]
    } else {
        LEAVES[rng.usize(..LEAVES.len())]
    }
}

fn random_pattern(rng: &mut fastrand::Rng, leaves: usize, assertions: bool) -> String {
    let body = if leaves == 1 {
        random_leaf(rng, assertions).into()
    } else {
        let split = rng.usize(1..leaves);
        let [left, right] = [split, leaves - split].map(|n| random_pattern(rng, n, assertions));
        match rng.usize(..3) {
            0 => format!("({left}|{right})"),
            _ => left + &right,
        }
    };
    match ["*", "+", "?", "*"].get(rng.usize(..12)) {
        Some(repeat) => format!("({body}){repeat}"),
        None => body,
    }
}

fn random_text(rng: &mut fastrand::Rng, len: usize) -> String {
    let symbols = ['a', 'b', 'a', 'b', 'a', 'b', 'é', ' ', '\n'];
    (0..len)
        .map(|_| symbols[rng.usize(..symbols.len())])
        .collect()
}

#[test]
fn walks_agree_on_each_shape() {
    let mut rng = fastrand::Rng::with_seed(1);
    // All of them up to k8, and an even spread above.
    let stride = Shape::all().len().div_ceil(400);
    let mut matches = 0;
    for shape in Shape::all().step_by(stride) {
        for assertions in [false, true] {
            let label = |c: char| match c {
                'x' => random_leaf(&mut rng, assertions).into(),
                _ => String::from(c),
            };
            let pattern: String = format!("{shape}").chars().map(label).collect();
            let texts = [random_text(&mut rng, 8)];
            matches += compare_all(&pattern, &texts, &[0, 1, 2, ROW_BUDGET + 1]).1;
        }
    }
    assert!(matches > 1000);
}

#[test]
fn walks_agree_on_small_patterns() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut matches = 0;
    for round in 0..400 {
        let pattern = random_pattern(&mut rng, 1 + round % 11, round % 2 == 0);
        let texts = [0, 12].map(|len| random_text(&mut rng, len));
        matches += compare_all(&pattern, &texts, &[0, 1 + round % 4, ROW_BUDGET + 1]).1;
    }
    assert!(matches > 1000);
}

#[test]
fn walks_agree_on_patterns_of_many_words() {
    let mut rng = fastrand::Rng::with_seed(3);
    let (mut sizes, mut matches) = (Vec::new(), 0);
    for round in 0..90 {
        let pattern = random_pattern(&mut rng, 15 + 2 * round, round % 2 == 0);
        let texts = [random_text(&mut rng, 20)];
        let budgets = [0, [1, 2, 3, 7, 20, ROW_BUDGET + 1][round / 2 % 6]];
        let (words, found) = compare_all(&pattern, &texts, &budgets);
        sizes.push(words);
        matches += found;
    }
    // Each small size has a loop of its own.
    assert!((2..=7).all(|words| sizes.contains(&words)), "{sizes:?}");
    assert!(matches > 1000);
}

#[test]
fn walks_agree_on_runs_that_cross_words() {
    let texts = ["ab".repeat(80), "a".repeat(140) + "b"];
    let patterns = [
        "",
        "a{130}b",
        "(ab){70}",
        "([ab]{61})+b",
        "(a*b){30}",
        "a{0,70}b",
        "(a|b){40}$",
    ];
    for pattern in patterns {
        let (_, matches) = compare_all(pattern, &texts, &[0, 2]);
        assert!(matches > 0, "{pattern}");
    }
}

/// Texts near the pattern move the live words along it, so that they open and die.
#[test]
fn walks_agree_on_long_patterns_near_their_text() {
    let mut rng = fastrand::Rng::with_seed(5);
    for (round, len) in [1, 5, 62, 63, 64, 65, 127, 128, 200, 330]
        .into_iter()
        .enumerate()
    {
        let chain = random_text(&mut rng, len);
        let mut text = random_text(&mut rng, 10);
        text.extend(chain.chars().filter(|_| rng.usize(..40) > 0));
        text += &random_text(&mut rng, 30);
        for pattern in [format!("(?s){chain}"), format!("(?s)a?{chain}")] {
            let budgets = [[1, 3, 9, 70][round % 4], 20];
            assert!(
                compare_all(&pattern, &[text.clone()], &budgets).1 > 0,
                "{pattern:?}"
            );
        }
    }
}

/// The walks take symbol edges as `(B << 1) & Eq`, and edit them as `(B & !epsilons) << 1`.
#[test]
fn a_shift_is_succ_in_every_compiled_cluster() {
    let mut rng = fastrand::Rng::with_seed(4);
    for round in 0..40 {
        let pattern = random_pattern(&mut rng, 1 + round, true);
        let inspection = Inspection::<str>::new(&pattern, 0, &Options::new()).unwrap();
        let (program, words) = (inspection.program(), inspection.header.words());
        let epsilons = program.automaton(false).epsilons;
        let rows =
            ['a', 'b', 'é'].map(|c| program.eq().row(c.into(), &mut vec![0; words]).to_vec());
        for node in &inspection.hierarchy.nodes {
            let lane = |row: &[u64], states: usize| -> u32 {
                let bit = |at: usize| (row[at / 64] >> (at % 64) & 1) as u32;
                (0..states)
                    .map(|state| bit(node.offset + state) << state)
                    .sum()
            };
            let sources = !lane(epsilons, node.last()) & ((1 << node.last()) - 1);
            assert_eq!(sources, node.symbols.bits(), "{pattern}");
            let eqs = rows.each_ref().map(|row| lane(row, node.last() + 1));
            for set in (0..64).map(|_| rng.u32(..1 << K)) {
                let succ = |set| node.shape.succ(StateSet::from_bits(set)).bits();
                assert_eq!((set & sources) << 1, succ(set & sources), "{pattern}");
                for eq in eqs {
                    assert_eq!(set << 1 & eq, succ(set) & eq, "{pattern}");
                }
            }
        }
    }
}
