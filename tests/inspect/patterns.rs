//! What an inspection reports, against the pattern's text and the matchers.

use std::collections::BTreeSet;

use tabrex::inspect::{Inspection, Leaf, Symbols};
use tabrex::tokens::Node;
use tabrex::{ApproxRegex, ErrorKind, Options, lent};

const PATTERNS: [&str; 8] = [
    "",
    "ac|a*b",
    r"\bcolou?r\b",
    "^(ab|c+)*$",
    "(a(b(c|a)*)+|é[à-ÿ]?){2,9}",
    "[^a]{70}|(é|[éü]|[α-ω]){30}",
    "(a*b){30}[cd]",
    r"(?m)^.$|[^\s\S]",
];
const TEXTS: [&str; 6] = ["", "aab", "a colr", "abccab", "abcaéÿé", "x\nü\n"];

fn inspect(pattern: &str, max_edits: usize) -> Inspection {
    Inspection::new(pattern, max_edits, &Options::new()).unwrap()
}

#[test]
fn a_trace_has_the_matchers_costs() {
    for pattern in PATTERNS {
        for max_edits in [0, 1, 3, 40, usize::MAX] {
            let inspection = inspect(pattern, max_edits);
            let re = ApproxRegex::new(pattern, max_edits).unwrap();
            for text in TEXTS {
                let case = format!("{pattern:?} in {text:?} at {max_edits}");
                let whole = inspection.trace_anchored(text).last().unwrap().cost;
                assert_eq!(whole, re.distance(text), "{case}");
                let best = inspection.trace(text).filter_map(|step| step.cost).min();
                assert_eq!(best, re.find_best(text).map(|m| m.cost()), "{case}");
            }
        }
    }
}

/// The two reference walks share no step, and both keep the states that have only ε-edges.
#[test]
fn the_states_of_cost_zero_are_the_exact_ones() {
    for pattern in PATTERNS {
        let (exact, approximate) = (inspect(pattern, 0), inspect(pattern, 2));
        for text in TEXTS {
            for (exact, mut approximate) in exact.trace(text).zip(approximate.trace(text)) {
                approximate.live.retain(|&(_, cost)| cost == 0);
                assert_eq!(exact.live, approximate.live, "{pattern:?} in {text:?}");
            }
        }
    }
}

#[test]
fn a_trace_steps_by_symbol() {
    let steps = |options: &Options| -> Vec<_> {
        let inspection = Inspection::<[u8]>::new("a", 0, options).unwrap();
        let trace = inspection.trace(b"\xC3\xA9\xFF").skip(1);
        trace
            .map(|step| format!("{} {}", step.offset, step.symbol.unwrap()))
            .collect()
    };
    assert_eq!(steps(&Options::new()), [r"1 \xC3", r"2 \xA9", r"3 \xFF"]);
    assert_eq!(steps(&Options::new().utf8(true)), ["2 é", "3 \u{FFFD}"]);
}

#[test]
fn eq_maps_hold_the_states_after_each_leaf() {
    for pattern in PATTERNS {
        let inspection = inspect(pattern, 0);
        for symbol in (0..0x400).chain([0x10FFFF]) {
            let has = |symbols: Symbols<'_>| symbols.ranges().iter().any(|r| r.contains(&symbol));
            let entries = inspection.eq_maps().filter(|entry| has(entry.symbols));
            let stored: BTreeSet<_> = entries.flat_map(|entry| entry.states).collect();
            let leaves = inspection.clusters().flat_map(|cluster| cluster.leaves());
            let expected = leaves.filter_map(|(state, leaf)| {
                matches!(leaf, Leaf::Symbols(symbols) if has(symbols)).then_some(state + 1)
            });
            assert_eq!(stored, expected.collect(), "{pattern:?} on {symbol}");
        }
    }
}

#[test]
fn the_sizes_are_what_lent_memory_asks_for() {
    let too_small = |needed: usize| ErrorKind::MemoryTooSmall {
        needed,
        given: needed - 1,
    };
    for pattern in PATTERNS {
        for max_edits in [0, 2, 16, usize::MAX] {
            let inspection = inspect(pattern, max_edits);
            let mut memory = vec![0; inspection.memory_needed()];
            let mut scratch = vec![0; inspection.scratch_needed()];
            let compile =
                |memory| lent::ApproxRegex::<str>::new(pattern, max_edits, &Options::new(), memory);
            let mut short = memory[1..].to_vec();
            assert_eq!(
                compile(&mut short).unwrap_err().kind(),
                too_small(memory.len())
            );
            let re = compile(&mut memory).unwrap();
            let error = re.matcher(&mut scratch[1..]).unwrap_err();
            assert_eq!(error.kind(), too_small(scratch.len()));
            assert!(re.matcher(&mut scratch).is_ok());
        }
    }
}

fn first_label<H: tabrex::Haystack + ?Sized>(pattern: &H::Pattern) -> String {
    let inspection = Inspection::<H>::new(pattern, 0, &Options::new()).unwrap();
    let (_, leaf) = inspection.cluster(0).unwrap().leaves().next().unwrap();
    match leaf {
        Leaf::Symbols(symbols) => symbols.to_string(),
        Leaf::Assertion(assertion) => assertion.into(),
        _ => panic!("{leaf:?}"),
    }
}

#[test]
fn labels_are_written_as_patterns() {
    let labels = r"a é \* \\ \n \x20 \x00 \u{200B} [ab] [a-z] [^\n] [^0-9a] [\-\]] (?s:.) [^\s\S]
        ^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B \b{start} \b{end} \b{start-half} \b{end-half}";
    for label in labels.split_whitespace() {
        assert_eq!(first_label::<str>(label), label);
    }
    assert_eq!(first_label::<str>("[acegikm]"), "[acegik…]");
    assert_eq!(first_label::<str>("[^acegik]"), "[^acegik]");
    assert_eq!(first_label::<str>("[^acegikmoq]"), "[^acegik…]");
    assert_eq!(first_label::<[u8]>(r"[\x80-\xFF]"), r"[\x80-\xFF]");
    assert_eq!(first_label::<[u8]>(r"\b"), r"\b");
    assert_eq!(
        first_label::<[u32]>(&[Node::Range(7, u32::MAX)]),
        "[<7>-<4294967295>]"
    );
}
