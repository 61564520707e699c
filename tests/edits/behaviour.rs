//! Cases that users reported, the syntax of limits, and what is refused.

use tabrex::tokens::{self, Node, NodeLimits};
use tabrex::{ApproxRegex, EditKind, Edits, Error, ErrorKind, Options, Regex, Ties, lent};

fn compile(pattern: &str, edits: Edits) -> ApproxRegex {
    ApproxRegex::with_edits(pattern, edits, &Options::new()).unwrap()
}

fn matches<'t>(re: &ApproxRegex, text: &'t str) -> Vec<(usize, &'t str)> {
    re.find_iter(text)
        .map(|found| (found.start(), found.as_str()))
        .collect()
}

fn distance(pattern: &str, text: &str) -> Option<usize> {
    ApproxRegex::new(pattern, 0).unwrap().distance(text)
}

#[test]
fn a_whole_word_takes_in_no_punctuation() {
    let (options, text) = (Options::new().whole_word(true), "Dear Marti, (artin)");
    let owned = ApproxRegex::with_options("Martin", 1, &options).unwrap();
    assert_eq!(matches(&owned, text), [(5, "Marti"), (13, "artin")]);

    let (mut memory, mut scratch) = ([0; 64], [0; 4]);
    let exact = lent::Regex::<str>::new("Martin", &options, &mut memory).unwrap();
    let lent = lent::ApproxRegex::from_regex(exact, 1);
    let mut matcher = lent.matcher(&mut scratch).unwrap();
    assert!(
        matcher
            .find_iter(text)
            .map(|found| found.as_str())
            .eq(["Marti", "artin"])
    );
    assert_eq!(matcher.distance("Martin,"), None);

    let signs = ApproxRegex::with_options(r"C\+\+", 1, &options).unwrap();
    assert_eq!(
        matches(&signs, "D++ C+, C++"),
        [(0, "D++"), (4, "C+"), (8, "C++")]
    );
}

#[test]
fn the_shortest_match_leaves_the_next_its_symbols() {
    let text = "TTAGG".repeat(4);
    assert_eq!(compile("TTAGGG", Edits::new(1)).find_iter(&text).count(), 2);
    assert_eq!(
        compile("TTAGGG", Edits::new(1).ties(Ties::Shortest))
            .find_iter(&text)
            .count(),
        4
    );
}

#[test]
fn fewest_gaps_takes_no_gap_where_none_is_needed() {
    let found = |ties| {
        compile("GACTGA", Edits::new(1).ties(ties))
            .find("TTGTACTGATT")
            .unwrap()
            .range()
    };
    assert_eq!(
        (found(Ties::Longest), found(Ties::FewestGaps)),
        (2..9, 3..9)
    );
}

#[test]
fn substitutions_only() {
    let re = compile("gat", Edits::new(1).no_gaps());
    assert_eq!(matches(&re, "ccgatccgtccgctcc"), [(2, "gat"), (11, "gct")]);
}

#[test]
fn overlaps() {
    let re = compile("GACGAC", Edits::new(0));
    assert!(
        re.find_overlapping_iter("GACGACGAC")
            .map(|found| found.range())
            .eq([0..6, 3..9])
    );
}

#[test]
fn a_swap_is_one_edit() {
    let re = compile("^form$", Edits::new(1).swaps(true));
    let edits = re.edits(&re.find("from").unwrap()).unwrap();
    assert!(
        edits
            .iter()
            .map(|edit| (edit.kind(), edit.range()))
            .eq([(EditKind::Swap, 1..3)])
    );
    // No other edit touches the two symbols.
    assert_eq!(
        compile("ca", Edits::new(9).swaps(true)).distance("abc"),
        Some(3)
    );
}

#[test]
fn a_loose_tag_and_an_exact_value() {
    let re = ApproxRegex::new(r"<(?:SERIAL){e<=2}>(\d+-\d+)", 0).unwrap();
    assert_eq!(
        matches(&re, "<SERAL>12-345 <SERIAL>12-"),
        [(0, "<SERAL>12-345")]
    );
}

#[test]
fn neighbouring_parts_share_the_text() {
    assert_eq!(distance("(?:ccc){e<=1}(?:ccc){s<=2}", "ccccx"), Some(2));
}

#[test]
fn each_turn_of_a_repeat_of_assertions_needs_its_own_insertions() {
    let cost = |pattern| compile(pattern, Edits::new(9).insertion_cost(2)).distance("aa a");
    assert_eq!(cost(r"(?:^\B){1}"), Some(8));
    assert_eq!(cost(r"(?:^\B){2}"), None);
    assert_eq!(cost(r"(?:\B\b){1,3}"), Some(8));
    assert_eq!(cost(r"(?:\B\b){2,3}"), None);
}

#[test]
fn each_spelling_of_limits() {
    for (pattern, text, cost) in [
        ("(?:motor){e<3}", "rotors", Some(2)),
        ("(?:motor){e<2}", "rotors", None),
        ("(?:motor){ i <= 1 , s <= 1 }", "rotors", Some(2)),
        ("(?:motor){i<=2,s<=2,e<=2}", "moto", None),
        ("(?:motor){e<=2}", "mtoor", Some(2)),
        ("(?:motor){s<=1,t<=1}", "mtoor", Some(1)),
        ("(?:motor){2i+3d+1s<=4}", "roto", Some(4)),
        ("(?:motor){2i+3d<=4}", "rotor", None),
        ("(?:motor){i+d<2}", "moto", Some(1)),
        ("(?:motor){s<=2,2i<=2}", "rutors", Some(4)),
        ("(?:motor){e<=2,2i<=2}", "rotors", Some(3)),
        ("(?:motor){e<=1:[a-z}]}", "moto}", Some(1)),
        ("(?:motor){e<=1:[a-z]}", "mot0r", None),
        (r"(?:motor){e<=1:\d}", "mot0r", Some(1)),
        ("(?:motor){e<=1:[a&&b]}", "rotor", None),
        ("(?:motor){e<=1:[a&&b]}", "moto", Some(1)),
        ("(?x) (?:motor) {e<=1} s # plural", "rotors", Some(1)),
        ("ab{s<=1}", "ax", Some(1)),
        ("ab{s<=1}", "xb", None),
        ("a+{s<=1}", "aaxaa", Some(1)),
        ("(?:ab){s<=1}+", "axabxb", Some(2)),
        ("(?:ab){s<=1}{2}", "axxb", Some(2)),
        ("(?:ab){s<=1}?c", "c", Some(0)),
        ("(?:a(?:bc){e<=0}d){e<=2}", "xbcx", Some(2)),
        ("(?:a(?:bc){e<=0}d){e<=2}", "abxcd", None),
    ] {
        assert_eq!(distance(pattern, text), cost, "{pattern} on {text}");
    }
    let literal = ApproxRegex::with_options("a{e<=1}", 0, &Options::new().literal(true)).unwrap();
    assert!(literal.is_match("a{e<=1}") && !literal.is_match("a"));
}

fn refusal(pattern: &str) -> Error {
    let error = ApproxRegex::new(pattern, 1).unwrap_err();
    let lent = lent::LimitedRegex::<str>::memory_needed(pattern, Edits::new(1), &Options::new());
    assert_eq!(lent, Err(error));
    error
}

#[test]
fn bad_limits_are_refused_with_what_to_write() {
    for (limits, kind) in [
        ("{0<e<3}", ErrorKind::LeastEdits),
        ("{1<=s<=3}", ErrorKind::LeastEdits),
        ("{~1}", ErrorKind::BadLimits),
        ("{e<0}", ErrorKind::BadLimits),
        ("{e<=}", ErrorKind::BadLimits),
        ("{x<=1}", ErrorKind::BadLimits),
        ("{s<=1,s<=2}", ErrorKind::BadLimits),
        ("{s<=1,}", ErrorKind::BadLimits),
        ("{256i<=300}", ErrorKind::BadLimits),
        ("{1i+2i<=3}", ErrorKind::BadLimits),
        ("{2e<=3}", ErrorKind::BadLimits),
        ("{e<=1:^}", ErrorKind::BadLimits),
        ("{e<=1:ab}", ErrorKind::BadLimits),
    ] {
        let error = refusal(&format!("ab{limits}c"));
        assert_eq!(
            (error.kind(), error.span()),
            (kind, Some(2..2 + limits.len())),
            "{limits}"
        );
        assert!(error.to_string().contains("write {e<=2}"), "{error}");
    }
    for pattern in ["(?:a{e<=1}b){s<=1}", "(?:a{e<=1}b){e<=0}", "a{e<=1}{e<=1}"] {
        assert_eq!(
            refusal(pattern).kind(),
            ErrorKind::NestedLimits,
            "{pattern}"
        );
    }
    for pattern in ["a{e}", "a{e<=1", "a{,2}"] {
        assert_eq!(refusal(pattern).kind(), ErrorKind::BadCount, "{pattern}");
    }
    let error = ApproxRegex::any_of(&["a{e<=1}", "b{e<=x}"], 0, &Options::new()).unwrap_err();
    assert_eq!((error.pattern_index(), error.span()), (1, Some(1..7)));
}

#[test]
fn types_that_cannot_honour_limits_name_those_that_can() {
    let error = Regex::new("ab{e<=1}").unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::NeedsEdits, Some(2..8))
    );
    assert!(
        error.to_string().contains("ApproxRegex") && error.to_string().contains("LimitedRegex")
    );
    assert_eq!(
        lent::ApproxRegex::<str>::new("ab{e<=1}", 1, &Options::new(), &mut [0; 64]).unwrap_err(),
        error
    );
    let part = tokens::Pattern::token(1).limited(Edits::new(1));
    assert_eq!(
        tokens::Regex::new(&part).unwrap_err().kind(),
        ErrorKind::NeedsEdits
    );
}

#[test]
fn bad_token_parts_are_refused() {
    let kind = |nodes: &[Node]| tokens::ApproxRegex::new(nodes, 0).unwrap_err().kind();
    let limits = NodeLimits::new(Edits::new(1));
    assert_eq!(kind(&[Node::Part(limits)]), ErrorKind::BadTree);
    assert_eq!(
        kind(&[Node::PartWithin(limits), Node::Start, Node::Any]),
        ErrorKind::BadTree
    );
    assert_eq!(
        kind(&[Node::Part(limits), Node::Part(limits), Node::Any]),
        ErrorKind::NestedLimits
    );
    for edits in [Edits::new(70_000), Edits::new(1000).max_swaps(300)] {
        assert_eq!(
            kind(&[Node::Part(NodeLimits::new(edits)), Node::Any]),
            ErrorKind::BadLimits
        );
    }
    assert!(
        size_of::<NodeLimits>() < 12,
        "a node would grow on a 32-bit target"
    );
}

#[test]
fn counters_past_the_size_limit_are_refused() {
    let kind = |pattern, edits, limit| {
        let options = Options::new().size_limit(limit);
        ApproxRegex::with_edits(pattern, edits, &options)
            .err()
            .map(|error| error.kind())
    };
    let too_many = |limit| Some(ErrorKind::TooManyCounts { limit });
    let most = 1_000_000;
    assert_eq!(
        kind("a{i<=999,d<=999,s<=999,t<=999}", Edits::new(0), most),
        too_many(most)
    );
    assert_eq!(
        kind("(?:a{500}){i<=20,d<=20,s<=20}", Edits::new(0), most),
        too_many(most)
    );
    assert_eq!(
        kind("a{e<=99999999999}", Edits::new(0), most),
        too_many(most)
    );
    assert_eq!(kind("a{e<=1}b", Edits::new(1 << 30), most), too_many(most));
    assert_eq!(kind("(?:abc){e<=2}", Edits::new(0), 13), too_many(13));
    assert_eq!(kind("(?:abc){e<=2}", Edits::new(0), 14), None);
    // With no part to spend anything, the cost needs no counter.
    assert_eq!(
        kind(
            "a{e<=0}b",
            Edits::new(1 << 30).swaps(true).deletion_cost(7),
            10
        ),
        None
    );
}

#[test]
fn a_stream_reports_an_end_as_soon_as_it_can() {
    let re = ApproxRegex::new(r"^(?:OK){s<=1}\n", 0).unwrap();
    let mut ends = Vec::new();
    re.stream()
        .feed(b"0K\n", |end| ends.push((end.offset, end.cost)));
    assert_eq!(ends, [(3, 1)]);
}

#[test]
fn a_long_match_has_its_whole_script() {
    let re = ApproxRegex::new("^(?:(?:abc){s<=1,t<=1},)+$", 0).unwrap();
    let text = "abc,bac,axc,".repeat(2000);
    let found = re.find(&text).unwrap();
    let edits = re.edits(&found).unwrap();
    let expected = (0..2000).flat_map(|turn| {
        [
            (EditKind::Swap, 12 * turn + 4),
            (EditKind::Substitute, 12 * turn + 9),
        ]
    });
    assert!(
        edits
            .iter()
            .map(|edit| (edit.kind(), edit.range().start))
            .eq(expected)
    );
    assert_eq!(found.cost(), 4000);
}

/// Each word costs one more than the next, which it touches.
#[test]
fn more_costs_in_a_cluster_than_wait_at_once() {
    let re = ApproxRegex::new("<(?:a{20}){s<=20}>", 0).unwrap();
    let word = |wrong| format!("<{}{}>", "b".repeat(wrong), "a".repeat(20 - wrong));
    let text: String = (0..20).rev().map(word).collect();
    assert!(
        re.find_iter(&text)
            .map(|found| found.cost())
            .eq((0..20).rev())
    );
}

/// A search for each match would read the rest of the text, and so take hours.
#[test]
fn iterating_is_linear_when_each_match_looks_far_ahead() {
    let re = compile("a|a.*bb", Edits::new(1).no_gaps());
    assert_eq!(re.find_iter(&"a".repeat(100_000)).count(), 100_000);
}
