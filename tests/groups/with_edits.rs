//! The groups of matches with edits.

use tabrex::{ApproxRegex, Edits, Match, Options, lent};

use crate::backtrack::{Alignment, first_alignment};
use crate::pattern::{Node, Pattern, random_text};
use crate::seeded::seeds;
use crate::subjects::dirty;

fn alignment<'h>(groups: impl Iterator<Item = Option<Match<'h>>>) -> Alignment {
    groups
        .map(|group| group.map(|group| (group.range(), group.cost())))
        .collect()
}

/// The groups of every match, on which owned and lent memory agree.
fn all(pattern: &str, edits: Edits, text: &str) -> Vec<Alignment> {
    let options = Options::new();
    let owned = ApproxRegex::with_edits(pattern, edits, &options).unwrap();
    let all: Vec<_> = owned
        .captures_iter(text)
        .map(|groups| alignment(groups.iter()))
        .collect();
    assert_eq!(
        owned
            .captures(text)
            .map(|groups| alignment(groups.iter()))
            .as_ref(),
        all.first()
    );

    let mut memory =
        dirty(lent::LimitedRegex::<str>::memory_needed(pattern, edits, &options).unwrap());
    let re = lent::LimitedRegex::<str>::new(pattern, edits, &options, &mut memory).unwrap();
    let scratch = &mut dirty(re.captures_scratch_needed());
    assert_eq!(
        re.captures(text, scratch)
            .unwrap()
            .map(|groups| alignment(groups.iter()))
            .as_ref(),
        all.first()
    );
    let lent = owned
        .find_iter(text)
        .map(|found| alignment(re.captures_of(&found, scratch).unwrap().unwrap().iter()));
    assert_eq!(lent.collect::<Vec<_>>(), all, "{pattern:?} in {text:?}");
    assert!(re.captures(text, &mut scratch[1..]).is_err());
    all
}

#[test]
fn groups_follow_a_backtrackers_first_cheapest_alignment() {
    let mut edited_groups = 0;
    for mut rng in seeds(700) {
        let mut pattern = Pattern::random(&mut rng, 3, false);
        if pattern.root.repeats_nothing() || pattern.groups == 1 {
            continue;
        } else if rng.bool() {
            // Anchors make a match take in more of the text, and so more edits.
            pattern.root = Node::Sequence(vec![Node::Look("^"), pattern.root, Node::Look("$")]);
        }
        let (written, most, is_plain) = (pattern.root.to_string(), rng.usize(1..4), rng.bool());
        let costs = [(); 3].map(|()| if is_plain { 1 } else { rng.u8(1..3) });
        let edits = (Edits::new(most).insertion_cost(costs[0]))
            .deletion_cost(costs[1])
            .substitution_cost(costs[2]);
        for _ in 0..6 {
            let text = random_text(&mut rng, 6);
            for groups in all(&written, edits, &text) {
                let (span, _) = groups[0].clone().unwrap();
                let expected = first_alignment(&pattern, &text, span, costs.map(usize::from), most);
                assert_eq!(
                    Some(&groups),
                    expected.as_ref(),
                    "{written:?} in {text:?}, {edits:?}"
                );
                edited_groups += groups[1..]
                    .iter()
                    .flatten()
                    .filter(|group| group.1 > 0)
                    .count();
            }
        }
    }
    assert!(edited_groups > 300, "{edited_groups}");
}

/// The text and the cost of each group of the first match.
#[track_caller]
fn check(pattern: &str, edits: Edits, text: &str, expected: &[(&str, usize)]) {
    let groups = all(pattern, edits, text).remove(0).into_iter().flatten();
    assert_eq!(
        groups
            .map(|(span, cost)| (&text[span], cost))
            .collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn an_edit_at_an_edge_has_one_owner() {
    let one = Edits::new(1);
    check(
        "^(ab)(cd)$",
        one,
        "abxcd",
        &[("abxcd", 1), ("ab", 0), ("cd", 0)],
    );
    check("^(ab)(cd)$", one, "acd", &[("acd", 1), ("a", 1), ("cd", 0)]);
    check(
        "^(a(b))(cd)$",
        one,
        "axcd",
        &[("axcd", 1), ("ax", 1), ("x", 1), ("cd", 0)],
    );
    check(
        "^(ab)(cd)$",
        one.swaps(true),
        "acbd",
        &[("acbd", 1), ("ac", 1), ("bd", 0)],
    );
    check(
        "^((?:ab){i<=1})(cd)$",
        Edits::new(0),
        "abxcd",
        &[("abxcd", 1), ("abx", 1), ("cd", 0)],
    );
}

#[test]
fn a_loose_tag_and_an_exact_value() {
    let (pattern, text) = (
        r"<((?:SERIAL){e<=2})>(\d+-\d+)",
        "<SERAL>12-345 <SERIAL>12-",
    );
    check(
        pattern,
        Edits::new(0),
        text,
        &[("<SERAL>12-345", 1), ("SERAL", 1), ("12-345", 0)],
    );
    let re = ApproxRegex::new(pattern, 0).unwrap();
    assert_eq!(re.replace_all(text, "$2"), "12-345 <SERIAL>12-");
    assert_eq!(
        (re.as_str(), re.captures_len(), re.missing_group("$3")),
        (pattern, 3, Some("3"))
    );
}

#[test]
fn names_replacing_and_splitting() {
    let re = ApproxRegex::new("(?<word>pump)", 1).unwrap();
    assert!(re.capture_names().eq([None, Some("word")]));
    assert_eq!(re.replace("pimp, pump", "<$word>"), "<pimp>, pump");
    assert_eq!(re.replace_all("pimp, pump", "x"), "x, x");
    assert!(re.splitn("1pimp2pump3", 2).eq(["1", "2pump3"]));
    assert!(
        format!("{re} {re:?}")
            .starts_with(r#"(?<word>pump) ApproxRegex { pattern: "(?<word>pump)""#)
    );
    let other = tabrex::Regex::new("valve").unwrap().find("valve").unwrap();
    assert!(re.captures_of(&other).is_none());
}
