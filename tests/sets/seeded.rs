//! Indexed lists and small sets, against each pattern alone and the automaton of their union.

use std::collections::BTreeSet;

use tabrex::bytes::{ApproxRegex, ApproxRegexSet, Match, Regex, RegexSet};
use tabrex::{Edits, MatchEnd, Options, Ties};

use crate::cases::Case;

/// `TABREX_SEEDS=n` multiplies the cases by n.
fn seeds(first: u64, count: u64) -> impl Iterator<Item = u64> {
    let times = std::env::var("TABREX_SEEDS").map_or(1, |times| times.parse().unwrap());
    first << 32..(first << 32) + count * times
}

fn span(found: Match<'_>) -> (usize, usize, usize) {
    (found.start(), found.end(), found.cost())
}

fn plain(options: Options) -> Options {
    options.prefilter(false).memo_bytes(0)
}

/// Feeds `text` in chunks of `len`.
macro_rules! ends {
    ($stream:expr, $text:expr, $len:expr, |$($name:ident),*| $end:expr) => {{
        let (mut stream, mut ends) = ($stream, Vec::new());
        $text.chunks($len).for_each(|chunk| stream.feed(chunk, |$($name),*| ends.push($end)));
        stream.finish(|$($name),*| ends.push($end));
        ends
    }};
}

fn check(seed: u64, case: &Case, edits: Edits) {
    let Case {
        patterns, options, ..
    } = case;
    let set = ApproxRegexSet::with_edits(patterns, edits, options).unwrap();
    let union = ApproxRegex::any_of_with_edits(&case.strs(), edits, &plain(*options)).unwrap();
    let alone =
        |pattern: &String| ApproxRegex::with_edits(pattern, edits, &plain(*options)).unwrap();
    let alone: Vec<_> = patterns.iter().map(alone).collect();
    for text in &case.texts {
        let context = || {
            format!(
                "seed {seed}: {patterns:?}, {edits:?}, {options:?}, \"{}\"",
                text.escape_ascii()
            )
        };
        let costs = alone.iter().enumerate();
        let costs: Vec<_> = costs
            .filter_map(|(index, re)| Some((index, re.find_best(text)?.cost())))
            .collect();
        assert_eq!(
            Vec::from_iter(set.matches(text).costs()),
            costs,
            "{}",
            context()
        );
        assert_eq!(set.is_match(text), !costs.is_empty(), "{}", context());
        assert_eq!(
            set.union().distance(text),
            alone.iter().filter_map(|re| re.distance(text)).min(),
            "{}",
            context()
        );

        // A pattern has a script for a match exactly if the span costs it that much.
        let named = |found: Match<'_>| {
            let has_it = |&&(index, _): &&(usize, usize)| alone[index].edits(&found).is_some();
            (
                span(found),
                Vec::from_iter(costs.iter().filter(has_it).map(|&(index, _)| index)),
            )
        };
        let ours = |found: tabrex::bytes::SetMatch<'_>| (span(*found), found.patterns().to_vec());
        assert_eq!(
            set.find_best(text).map(ours),
            union.find_best(text).map(named),
            "{}",
            context()
        );
        let all: Vec<_> = set.find_iter(text).collect();
        assert_eq!(
            Vec::from_iter(all.iter().map(|found| span(**found))),
            Vec::from_iter(union.find_iter(text).map(span)),
            "{}",
            context()
        );
        for found in all.into_iter().take(6) {
            assert!(
                !found.patterns().is_empty() && set.union().edits(&found).is_some(),
                "{}",
                context()
            );
            assert_eq!(
                set.name(*found).patterns(),
                found.patterns(),
                "{}",
                context()
            );
            assert_eq!(named(*found), ours(found), "{}", context());
        }
        let middle = text.len() / 2;
        assert_eq!(
            set.find_at(text, middle).map(ours),
            union.find_at(text, middle).map(named),
            "{}",
            context()
        );
        let overlapping =
            |re: &ApproxRegex| Vec::from_iter(re.find_overlapping_iter(text).map(span));
        assert_eq!(
            overlapping(set.union()),
            overlapping(&union),
            "{}",
            context()
        );
        let lines = |re: &ApproxRegex| Vec::from_iter(re.matching_lines(text));
        assert_eq!(lines(set.union()), lines(&union), "{}", context());

        let len = [1, 3, 50][seed as usize % 3];
        let pair = |end: MatchEnd| (end.offset, end.cost);
        let whole = |re: &ApproxRegex| ends!(re.stream(), text, 4096, |end| pair(end));
        assert_eq!(
            ends!(set.union().stream(), text, len, |end| pair(end)),
            whole(&union),
            "{}",
            context()
        );
        let streamed = ends!(set.stream(), text, len, |index, end| (pair(end), index));
        assert!(
            streamed.is_sorted_by_key(|((offset, _), _)| *offset),
            "{}",
            context()
        );
        let each = costs.iter().flat_map(|&(index, _)| {
            whole(&alone[index])
                .into_iter()
                .map(move |end| (end, index))
        });
        let each = BTreeSet::from_iter(each);
        assert_eq!(
            (streamed.len(), BTreeSet::from_iter(streamed)),
            (each.len(), each),
            "{}",
            context()
        );
    }
}

/// Lists long enough to be indexed.
fn list(seed: u64, mixed: bool) -> Case {
    let case = Case::new(seed, 12 + seed as usize % 30, mixed);
    if case.edits > 0 {
        case
    } else {
        Case::new(seed, 70, mixed)
    }
}

#[test]
fn lists_agree_with_their_entries() {
    for seed in seeds(1, 90) {
        let case = list(seed, false);
        check(seed, &case, Edits::new(case.edits));
    }
}

#[test]
fn lists_with_expressions_agree_with_their_patterns() {
    for seed in seeds(2, 40) {
        let case = list(seed, true);
        check(seed, &case, Edits::new(case.edits));
    }
}

#[test]
fn small_sets_agree_with_their_patterns() {
    for seed in seeds(3, 60) {
        let case = Case::new(seed, 1 + seed as usize % 7, seed % 2 == 0);
        check(seed, &case, Edits::new(case.edits));
    }
}

#[test]
fn limits_costs_and_ties_work_within_a_list() {
    for seed in seeds(4, 48) {
        let mut case = Case::new(seed, 12, seed % 5 == 0);
        case.texts.pop();
        let most = Edits::new(case.edits.clamp(1, 2));
        let edits = [
            most.no_gaps(),
            most.swaps(true),
            most.max_insertions(0),
            Edits::new(4).insertion_cost(2).deletion_cost(3),
            most.substitution_cost(0).max_substitutions(1),
            most.ties(Ties::Shortest),
            most.ties(Ties::FewestGaps),
            most.swaps(true).ties(Ties::FewestGaps),
        ];
        check(seed, &case, edits[seed as usize % edits.len()]);
    }
}

#[test]
fn exact_sets_agree_with_their_patterns() {
    for seed in seeds(5, 80) {
        let case = Case::new(seed, if seed % 4 == 0 { 5 } else { 70 }, seed % 3 == 0);
        let options = case.options.leftmost_first(seed % 5 < 2);
        let set = RegexSet::with_options(&case.patterns, &options).unwrap();
        let union = Regex::any_of(&case.strs(), &plain(options)).unwrap();
        let alone = |pattern: &&str| Regex::with_options(pattern, &plain(options)).unwrap();
        let alone: Vec<_> = case.strs().iter().map(alone).collect();
        assert_eq!(set.union().as_str(), union.as_str());
        for text in &case.texts {
            let context = || {
                format!(
                    "seed {seed}: {:?}, {options:?}, \"{}\"",
                    case.patterns,
                    text.escape_ascii()
                )
            };
            for start in [0, text.len() / 2, text.len() + 1] {
                let matching =
                    (0..alone.len()).filter(|&index| alone[index].find_at(text, start).is_some());
                assert_eq!(
                    Vec::from_iter(set.matches_at(text, start)),
                    Vec::from_iter(matching),
                    "{}",
                    context()
                );
                assert_eq!(
                    set.find_at(text, start).map(|found| *found),
                    union.find_at(text, start),
                    "{}",
                    context()
                );
                assert_eq!(
                    set.union().shortest_match_at(text, start),
                    union.shortest_match_at(text, start),
                    "{}",
                    context()
                );
            }
            assert_eq!(
                set.union().is_full_match(text),
                union.is_full_match(text),
                "{}",
                context()
            );
            assert!(
                set.union()
                    .matching_lines(text)
                    .eq(union.matching_lines(text)),
                "{}",
                context()
            );
            assert!(
                set.find_iter(text)
                    .map(|found| *found)
                    .eq(union.find_iter(text)),
                "{}",
                context()
            );
            for found in set.find_iter(text).take(4) {
                let named =
                    (0..alone.len()).filter(|&index| alone[index].captures_of(&found).is_some());
                assert_eq!(found.patterns(), Vec::from_iter(named), "{}", context());
            }
            let groups = |re: &Regex| {
                let spans = |groups: tabrex::bytes::Captures<'_>| {
                    Vec::from_iter(groups.iter().map(|group| group.map(span)))
                };
                Vec::from_iter(re.captures_iter(text).take(8).map(spans))
            };
            assert_eq!(groups(set.union()), groups(&union), "{}", context());
        }
    }
}
