//! Random patterns, against the `regex` crate and against a backtracker.

use std::ops::Range;

use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use tabrex::{Options, tokens};

use crate::backtrack::first_alignment;
use crate::pattern::{Node, Pattern, random_text};
use crate::subjects::{Groups, Subjects};

const LONGEST: Options = Options::new().utf8(true);

/// `TABREX_ROUNDS` multiplies the cases. They are quick, and the tests count on having them all.
pub fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    let factor: f64 = std::env::var("TABREX_ROUNDS").map_or(1.0, |factor| factor.parse().unwrap());
    (0..(count as f64 * factor.max(1.0)).ceil() as u64).map(Rng::with_seed)
}

#[test]
fn leftmost_first_is_the_regex_crates() {
    let mut compared = 0;
    for mut rng in seeds(500) {
        let pattern = Pattern::random(&mut rng, 4, true);
        let flag = if rng.u32(..8) == 0 { "(?U)" } else { "" };
        let written = format!("{flag}{}", pattern.root);
        let peer = regex::Regex::new(&written).unwrap();
        let ours = Subjects::new(&written, LONGEST.leftmost_first(true));
        // The peer forgets a last group that `{0}` removes.
        let groups = |found: regex::Captures<'_>| -> Groups {
            (0..pattern.groups)
                .map(|group| Some(found.get(group)?.range()))
                .collect()
        };
        for most in [3, 6, 10, 10, 60] {
            let text = random_text(&mut rng, most);
            let expected: Vec<_> = peer.captures_iter(&text).map(groups).collect();
            assert_eq!(
                ours.all(text.as_bytes()),
                expected,
                "{written:?} in {text:?}"
            );
            compared += expected.len();

            let start = rng.usize(..=text.len());
            let aligned = (start..).find(|&at| text.is_char_boundary(at)).unwrap();
            let expected = peer.captures_at(&text, aligned).map(groups);
            assert_eq!(
                ours.at(text.as_bytes(), start),
                expected,
                "{written:?} in {text:?} from {start}"
            );
        }
    }
    assert!(compared > 5000, "{compared}");
}

fn first_groups(pattern: &Pattern, text: &str, span: Range<usize>) -> Option<Groups> {
    let groups = first_alignment(pattern, text, span, [1; 3], 0)?;
    Some(groups.into_iter().map(|group| Some(group?.0)).collect())
}

#[test]
fn the_longest_match_has_a_backtrackers_groups() {
    let mut compared = 0;
    for mut rng in seeds(700) {
        let pattern = Pattern::random(&mut rng, 3, false);
        if pattern.root.repeats_nothing() {
            continue;
        }
        let written = pattern.root.to_string();
        let ours = Subjects::new(&written, LONGEST);
        for _ in 0..5 {
            let text = random_text(&mut rng, 8);
            let positions = || (0..=text.len()).filter(|&at| text.is_char_boundary(at));
            let expected = positions().find_map(|start| {
                let mut ends = positions().rev().filter(|&end| end >= start);
                ends.find_map(|end| first_groups(&pattern, &text, start..end))
            });
            assert_eq!(
                ours.at(text.as_bytes(), 0),
                expected,
                "{written:?} in {text:?}"
            );
            for groups in ours.all(text.as_bytes()) {
                let expected = first_groups(&pattern, &text, groups[0].clone().unwrap());
                assert_eq!(Some(groups), expected, "{written:?} in {text:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 3000, "{compared}");
}

/// Where a loop's body can be empty, the reference is a PikeVM that does not stop at a match.
#[test]
fn the_longest_match_leaves_an_empty_loop_as_the_regex_crate_does() {
    let mut compared = 0;
    for mut rng in seeds(500) {
        let pattern = Pattern::random(&mut rng, 4, false);
        if !pattern.root.repeats_nothing() {
            continue;
        }
        let written = pattern.root.to_string();
        let config = PikeVM::config().match_kind(MatchKind::All);
        let peer = PikeVM::builder().configure(config).build(&written).unwrap();
        let (mut cache, mut found) = (peer.create_cache(), peer.create_captures());
        let ours = Subjects::new(&written, LONGEST);
        for _ in 0..4 {
            let text = random_text(&mut rng, 12);
            for groups in ours.all(text.as_bytes()) {
                let input = Input::new(&text).range(groups[0].clone().unwrap());
                peer.search(&mut cache, &input.anchored(Anchored::Yes), &mut found);
                let expected =
                    (0..pattern.groups).map(|group| Some(found.get_group(group)?.range()));
                assert_eq!(
                    groups,
                    expected.collect::<Groups>(),
                    "{written:?} in {text:?}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 1000, "{compared}");
}

fn as_tokens(node: &Node) -> Option<tokens::Pattern> {
    use tokens::Pattern as Tokens;
    let all = |nodes: &[Node]| nodes.iter().map(as_tokens).collect::<Option<Vec<_>>>();
    Some(match node {
        Node::Class(_, members) => Tokens::one_of(members.chars().map(|c| token(c)..=token(c))),
        Node::Look("^") => Tokens::start(),
        Node::Look("$") => Tokens::end(),
        Node::Look(_) => return None,
        Node::Sequence(factors) => Tokens::sequence(all(factors)?),
        Node::Union(branches) => Tokens::union(all(branches)?),
        Node::Repeat { body, min, max, .. } => as_tokens(body)?.repeat(*min, *max),
        Node::Group(_, body) => as_tokens(body)?.group(),
    })
}

/// Some are small, and some past any character.
fn token(symbol: char) -> u32 {
    u32::from(symbol) << if symbol == 'b' { 24 } else { 0 }
}

#[test]
fn tokens_have_the_groups_of_their_text() {
    for mut rng in seeds(200) {
        let pattern = Pattern::random(&mut rng, 3, false);
        let Some(nodes) = as_tokens(&pattern.root) else {
            continue;
        };
        let (written, options) = (
            pattern.root.to_string(),
            Options::new().leftmost_first(rng.bool()),
        );
        let re = tabrex::Regex::with_options(&written, &options).unwrap();
        let ours = tokens::Regex::with_options(&nodes, &options).unwrap();
        let text = random_text(&mut rng, 600).replace('é', "");
        let haystack: Vec<_> = text.chars().map(token).collect();
        let expected = re
            .captures_iter(&text)
            .flat_map(|found| found.iter().collect::<Vec<_>>());
        let found = ours
            .captures_iter(&haystack)
            .flat_map(|found| found.iter().collect::<Vec<_>>());
        let expected = expected.map(|group| Some(group?.range()));
        assert!(
            found.map(|group| Some(group?.range())).eq(expected),
            "{written:?} in {text:?}"
        );
    }
}

#[test]
fn replacing_and_splitting_are_the_regex_crates() {
    let parts = [
        "$", "$$", "$0", "$1", "${1}", "${2", "}", "$g3", "${g3}", "${}", "$9", "x", "é", "-", "_",
    ];
    for mut rng in seeds(200) {
        let written = Pattern::random(&mut rng, 3, true).root.to_string();
        let peer = regex::Regex::new(&written).unwrap();
        let ours =
            tabrex::Regex::with_options(&written, &Options::new().leftmost_first(true)).unwrap();
        for limit in 0..4 {
            let text = &random_text(&mut rng, 10);
            let template: String = (0..rng.usize(..4))
                .map(|_| rng.choice(parts).unwrap())
                .collect();
            let case = format!("{written:?} in {text:?} by {template:?}");
            assert_eq!(
                ours.replacen(text, limit, &template),
                peer.replacen(text, limit, &template),
                "{case}"
            );
            assert!(ours.split(text).eq(peer.split(text)), "{case}");
            assert!(
                ours.splitn(text, limit).eq(peer.splitn(text, limit)),
                "{case}"
            );
            assert_eq!(ours.shortest_match(text), first_end(&ours, text), "{case}");
        }
    }
}

fn first_end(re: &tabrex::Regex, text: &str) -> Option<usize> {
    let (mut stream, mut ends) = (re.stream(), vec![]);
    stream.feed(text.as_bytes(), |end| ends.push(end.offset as usize));
    stream.finish(|end| ends.push(end.offset as usize));
    ends.first().copied()
}
