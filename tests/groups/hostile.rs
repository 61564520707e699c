//! Patterns and texts on which a careless matcher is quadratic, or runs out of room.

use tabrex::{ErrorKind, Options, Regex, lent};

use crate::subjects::{Subjects, dirty};

const FIRST: Options = Options::new().leftmost_first(true);

/// Each of these would take hours if every match read to the end of the text.
#[test]
fn iterating_in_order_is_linear() {
    const COUNT: usize = 100_000;
    for (pattern, piece) in [
        ("<.*?>", "<a>"),
        ("a.*b|(a)", "a"),
        ("a|a.*?b", "a"),
        ("(?:a.*b)?", "a"),
    ] {
        let (text, expected) = (
            piece.repeat(COUNT),
            COUNT + usize::from(pattern.ends_with('?')),
        );
        let re = Regex::with_options(pattern, &FIRST).unwrap();
        assert_eq!(re.find_iter(&text).count(), expected, "{pattern}");
        assert_eq!(re.captures_iter(&text).count(), expected, "{pattern}");

        let (mut memory, mut scratch) = ([0; 128], [0; 64]);
        let re = lent::CaptureRegex::<str>::new(pattern, &FIRST, &mut memory).unwrap();
        assert_eq!(
            re.matcher(&mut scratch).unwrap().find_iter(&text).count(),
            expected,
            "{pattern}"
        );
    }
}

#[test]
fn a_loop_of_lazy_searches_is_linear() {
    let (re, text) = (Regex::new("<.*?>").unwrap(), "<a>".repeat(200_000));
    let matches = std::iter::successors(re.find(&text), |found| re.find_at(&text, found.end()));
    assert_eq!(matches.count(), 200_000);
}

#[test]
fn many_threads_with_many_groups_fit_the_least_scratch() {
    let pattern = "(a?)".repeat(40) + &"(a)".repeat(40);
    let groups = Subjects::new(&pattern, Options::new())
        .at(&[b'a'; 50], 0)
        .unwrap();
    let optional = (0..40).map(|group| group.min(10)..(group + 1).min(10));
    let required = (10..50).map(|at| at..at + 1);
    assert!(
        groups[1..]
            .iter()
            .cloned()
            .eq(optional.chain(required).map(Some))
    );
}

#[test]
fn a_long_match_and_a_pattern_of_many_states_keep_their_groups() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text: Vec<_> = (0..5000).map(|_| rng.choice(*b"ab").unwrap()).collect();
    for pattern in ["(?:(a)|(b))*", "([ab]*)a([ab]{12})", "(?:(a+?)(b*))+$"] {
        let expected = regex::bytes::Regex::new(pattern)
            .unwrap()
            .captures(&text)
            .unwrap();
        let expected = expected.iter().map(|group| Some(group?.range())).collect();
        assert_eq!(
            Subjects::new(pattern, FIRST).at(&text, 0),
            Some(expected),
            "{pattern}"
        );
    }
}

#[test]
fn hundreds_of_symbols_are_told_apart() {
    let letters = || ('\u{4E00}'..).take(300);
    let branches: Vec<_> = letters().map(|letter| format!("({letter})")).collect();
    let text: String = letters().collect();
    let all =
        Subjects::new(&branches.join("|"), FIRST.utf8(true).nest_limit(4)).all(text.as_bytes());
    let winners = all
        .iter()
        .map(|groups| groups.iter().rposition(Option::is_some).unwrap());
    assert!(winners.eq(1..=300));
}

#[test]
fn groups_that_cannot_be_written_out_are_refused_at_once() {
    let bloated = format!("(?:{}a){{100000}}", "()".repeat(50));
    let too_big = ErrorKind::TooBig { limit: 1_000_000 };
    assert_eq!(Regex::new(&bloated).unwrap_err().kind(), too_big);
    let needed = lent::CaptureRegex::<str>::memory_needed(&bloated, &Options::new());
    assert_eq!(needed.unwrap_err().kind(), too_big);

    // What can only be empty, or is dropped, takes no room.
    for pattern in [
        "(){1000000}{1000000}b".into(),
        format!("(?:x|{bloated}|y){{0}}(b)"),
    ] {
        let all = Subjects::new(&pattern, Options::new()).all(b"ab");
        assert_eq!((all.len(), &all[0][0]), (1, &Some(1..2)));
        assert!(lent::CaptureRegex::<str>::memory_needed(&pattern, &Options::new()).unwrap() < 64);
    }
}

#[test]
fn short_buffers_are_refused_with_their_sizes() {
    let (pattern, options) = ("(?<name>a+?)b", Options::new());
    let needed = lent::CaptureRegex::<str>::memory_needed(pattern, &options).unwrap();
    let short = |needed| ErrorKind::MemoryTooSmall {
        needed,
        given: needed - 1,
    };
    let mut memory = dirty(needed);
    let error = lent::CaptureRegex::<str>::new(pattern, &options, &mut memory[1..]).unwrap_err();
    assert_eq!(error.kind(), short(needed));
    let re = lent::CaptureRegex::<str>::new(pattern, &options, &mut memory).unwrap();
    let error = re.matcher(&mut dirty(re.scratch_needed() - 1)).unwrap_err();
    assert_eq!(error.kind(), short(re.scratch_needed()));
}
