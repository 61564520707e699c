//! What users of a set expect, case by case.

use std::panic::{RefUnwindSafe, UnwindSafe};

use tabrex::tokens::{self, Node, Pattern};
use tabrex::{ApproxRegexSet, ErrorKind, Options, RegexSet};

#[test]
fn a_tie_names_both() {
    let options = Options::new().literal(true).whole_word(true);
    let few = ["Marten", "Martin", "Holger"].map(String::from);
    let many = few
        .iter()
        .cloned()
        .chain((0..100).map(|number| format!("name{number}")));
    for names in [few.to_vec(), many.collect()] {
        let set = ApproxRegexSet::with_options(names, 1, &options).unwrap();
        let found: Vec<_> = set.find_iter("Marton met Holgar, (artin)").collect();
        let found: Vec<_> = found
            .iter()
            .map(|found| (found.as_str(), found.patterns()))
            .collect();
        assert_eq!(
            found,
            [("Marton", &[0, 1][..]), ("Holgar", &[2]), ("artin", &[1])]
        );
    }
}

#[test]
fn it_answers_as_the_regex_crates_set_does() {
    let patterns = [
        r"\w+", r"\d+", r"\pL+", "foo", "bar", "barfoo", "foobar", r"^.*?r$", "", r"\bo",
    ];
    let patterns: Vec<_> = patterns.iter().cycle().take(90).collect();
    let (ours, theirs) = (
        RegexSet::new(&patterns).unwrap(),
        regex::RegexSet::new(&patterns).unwrap(),
    );
    assert_eq!(
        (ours.len(), ours.patterns()),
        (theirs.len(), theirs.patterns())
    );
    for (text, start) in [
        ("foobar", 0),
        ("foobar", 1),
        ("12 barfoo", 4),
        ("", 0),
        ("é o", 2),
    ] {
        let (ours, theirs) = (ours.matches_at(text, start), theirs.matches_at(text, start));
        assert_eq!(
            Vec::from_iter(ours.iter().rev()),
            Vec::from_iter(theirs.iter().rev())
        );
        assert_eq!(
            (ours.len(), ours.matched(3), ours.matched_all()),
            (theirs.len(), theirs.matched(3), theirs.matched_all())
        );
    }
    assert!(RegexSet::empty().is_empty() && !RegexSet::default().matches("").matched_any());
}

#[test]
fn limits_on_parts_and_groups_work_within_a_set() {
    let set =
        ApproxRegexSet::new([r"(?:SERIAL){e<=2} (\d+)", r"(?:MODEL){s<=1} ([A-Z]+)"], 0).unwrap();
    let value = |found: tabrex::SetMatch<'_>| {
        let index = found.unique_pattern().unwrap();
        (
            index,
            found.cost(),
            set.regex(index).captures_of(&found).unwrap()[1].to_owned(),
        )
    };
    let values: Vec<_> = set
        .find_iter("M0DEL XK, MDEL Y, SERAL 123")
        .map(value)
        .collect();
    assert_eq!(values, [(1, 1, "XK".into()), (0, 1, "123".into())]);
}

#[test]
fn token_patterns_make_sets() {
    let patterns = [
        Pattern::literal(&[1, 2, 3]),
        Pattern::range(2..=3).plus(),
        Pattern::token(9),
    ];
    let exact = tokens::RegexSet::new(&patterns).unwrap();
    assert!(exact.matches(&[1, 2, 3]).iter().eq([0, 1]));
    assert_eq!(exact.find(&[0, 2, 3]).unwrap().patterns(), [1]);

    let approx = tokens::ApproxRegexSet::new(&patterns[..2], 1).unwrap();
    assert!(approx.matches(&[1, 7, 3]).costs().eq([(0, 1), (1, 0)]));
    let mut ends = Vec::new();
    exact
        .stream()
        .feed(&[9, 2], |index, end| ends.push((index, end.offset)));
    assert_eq!(ends, [(2, 1), (1, 2)]);

    // Each is one tree too few or too many, though together they are two.
    let halves: [&[Node]; 3] = [
        &[Node::Any],
        &[Node::Sequence(2), Node::Any],
        &[Node::Any, Node::Any],
    ];
    let error = tokens::RegexSet::new(halves).unwrap_err();
    assert_eq!(
        (error.kind(), error.pattern_index()),
        (ErrorKind::BadTree, 1)
    );
}

#[test]
fn threads_share_a_list() {
    fn shareable<T: Clone + Send + Sync + UnwindSafe + RefUnwindSafe>(set: T) -> T {
        set
    }
    let entries: Vec<_> = (0..500)
        .map(|number| format!("item{:04}x", 7 * number))
        .collect();
    let set = shareable(ApproxRegexSet::new(&entries, 1).unwrap());
    std::thread::scope(|scope| {
        for first in 0..4 {
            let (set, entries) = (&set, &entries);
            scope.spawn(move || {
                // Each text lies where the last did, and has its length.
                let mut text = String::new();
                for index in (first..500).step_by(4) {
                    text.replace_range(.., &entries[index]);
                    assert_eq!(set.find_best(&text).unwrap().patterns(), [index]);
                    assert_eq!(set.union().distance(&text), Some(0));
                }
            });
        }
    });
}
