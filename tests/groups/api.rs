//! What a user of the `regex` crate reaches for.

use std::borrow::Cow;
use std::ops::{ControlFlow, Range};

use tabrex::{
    ApproxRegex, Captures, ErrorKind, MatchEnd, NoExpand, Options, Regex, Replacer, bytes, lent,
    tokens,
};

use crate::subjects::{Subjects, groups};

#[test]
fn the_shortest_tag() {
    let re = Regex::new("<.*?>").unwrap();
    assert!(re.find_iter("<a><b>").map(<&str>::from).eq(["<a>", "<b>"]));
    for re in [
        Regex::new("(?U)<.*>"),
        Regex::with_options("<.*>", &Options::new().swap_greed(true)),
    ] {
        assert_eq!(re.unwrap().find("<a><b>").map(Range::from), Some(0..3));
    }
    assert_eq!(
        Regex::new("(?U)<.*?>")
            .unwrap()
            .find("<a><b>")
            .unwrap()
            .len(),
        6
    );
}

#[test]
fn types_with_no_order_refuse_it_and_name_those_with_one() {
    let plain = Options::new();
    for (pattern, options, span) in [
        ("a*?b", plain, Some(1..3)),
        ("a??b", plain, Some(1..3)),
        ("a{1,2}?b", plain, Some(1..7)),
        ("(?U)a*", plain, Some(2..3)),
        ("a*", plain.leftmost_first(true), None),
        ("a*", plain.swap_greed(true), None),
    ] {
        for error in [
            ApproxRegex::with_options(pattern, 1, &options).unwrap_err(),
            lent::Regex::<str>::new(pattern, &options, &mut [0; 64]).unwrap_err(),
            lent::ApproxRegex::<str>::new(pattern, 1, &options, &mut [0; 64]).unwrap_err(),
        ] {
            assert_eq!(
                (error.kind(), error.span()),
                (ErrorKind::LazyRepeat, span.clone())
            );
            assert!(error.to_string().contains("lent::CaptureRegex"));
        }
    }
    // A later fault is still found.
    assert_eq!(
        Regex::new("a*?(").unwrap_err().kind(),
        ErrorKind::UnclosedGroup
    );
}

#[test]
fn names() {
    let pattern = "(?x) year: (?<year>[0-9]{4}) (?:-) ( # a (comment:\n .) (?P<a_rather_long_name_é>.)? (?<y>)";
    let re = Regex::new(pattern).unwrap();
    let names = [
        None,
        Some("year"),
        None,
        Some("a_rather_long_name_é"),
        Some("y"),
    ];
    assert!(re.capture_names().eq(names));
    let found = re.captures("year:2024-ab").unwrap();
    assert_eq!(
        (&found["year"], &found["a_rather_long_name_é"], &found["y"]),
        ("2024", "b", "")
    );
    assert!(
        found.name("yea").is_none() && found.get(5).is_none() && found.get(usize::MAX).is_none()
    );

    let (mut memory, mut scratch) = ([0; 256], [0; 128]);
    let re = lent::CaptureRegex::<str>::new(pattern, &Options::new(), &mut memory).unwrap();
    let mut matcher = re.matcher(&mut scratch).unwrap();
    let found = matcher.captures("year:2024-ab").unwrap();
    assert_eq!(
        (&found["year"], &found["a_rather_long_name_é"], &found["y"]),
        ("2024", "b", "")
    );
    assert_eq!(found.extract(), ("year:2024-ab", ["2024", "a", "b", ""]));
    assert!(found.name("yea").is_none() && found.get(5).is_none());
}

#[test]
fn a_list_numbers_its_groups_on_and_may_share_a_name() {
    let re = Regex::any_of(&["(?i)a(?<n>.)\n?", "", "b(?<n>.)"], &Options::new()).unwrap();
    assert_eq!(re.captures_len(), 3);
    assert_eq!(re.replace_all("A1b2B3", "[$n|$2]"), "[1|][2|2]B[|]3[|]");
    assert!(
        Regex::any_of(&[], &Options::new())
            .unwrap()
            .captures("")
            .is_none()
    );
}

#[test]
fn a_long_list_of_words_keeps_its_groups_and_its_order() {
    let words: Vec<_> = (0..200).map(|number| format!("w{number}")).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let text = "w7 w150 x w19z w12".repeat(200);
    for patterns in [[&["w(1)2"][..], &words, &["(x)", "w(7)"]].concat(), words] {
        for first in [false, true] {
            let options = Options::new().leftmost_first(first);
            let ours = bytes::Regex::any_of(&patterns, &options).unwrap();
            let expected = Subjects::new(&patterns.join("|"), options).all(text.as_bytes());
            let all = ours
                .captures_iter(text.as_bytes())
                .map(|found| groups(found.iter()));
            assert_eq!(all.collect::<Vec<_>>(), expected);

            let mut locations = ours.capture_locations();
            assert_eq!(
                ours.captures_read(&mut locations, b" w7").map(Range::from),
                Some(1..3)
            );
            assert_eq!(ours.shortest_match_at(text.as_bytes(), 1), Some(5));
        }
    }
}

#[test]
fn a_stream_stops_at_a_match_and_goes_on_from_there() {
    let (re, text) = (Regex::new(r"a\b|é|^").unwrap(), "ba a€é".as_bytes());
    let (mut stream, mut at, mut stops, mut ends) = (re.stream(), 0, vec![], vec![]);
    while let ControlFlow::Break(read) = stream.feed_until(&text[at..], |end| {
        ends.push(end.offset);
        ControlFlow::Break(())
    }) {
        at += read;
        assert_eq!(stream.offset(), at as u64);
        stops.push(at);
    }
    stream.finish(|end| ends.push(end.offset));
    assert_eq!(ends, [0, 2, 4, 9]);
    assert_eq!(stops[1..3], [3, 7]);

    let re = ApproxRegex::new("pump", 1).unwrap();
    let exact = |end: MatchEnd| {
        if end.cost == 0 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    assert_eq!(
        re.stream().feed_until(b"pimp pumps", exact),
        ControlFlow::Break(9)
    );
    assert_eq!(
        re.stream().feed_until(b"pimp", exact),
        ControlFlow::Continue(())
    );
}

#[test]
fn the_shortest_match_may_start_after_the_leftmost() {
    let text = ".".repeat(5000) + "quiz zebra";
    for pattern in ["quiz zebra|z z", r"qu\w+ zebra|z z"] {
        let re = Regex::new(pattern).unwrap();
        // The later searches have a prefilter.
        assert_eq!([(); 3].map(|()| re.shortest_match(&text)), [Some(5006); 3]);
    }
}

#[test]
fn options_reach_the_groups() {
    let options = Options::new();
    let first = |pattern, options, text: &str| {
        Subjects::new(pattern, options)
            .at(text.as_bytes(), 0)
            .unwrap()
    };
    assert_eq!(
        first("(a+?)", options.whole_word(true), "ba aa"),
        [Some(3..5), Some(3..5)]
    );
    assert_eq!(
        first("(a*?)|b", options.whole_text(true), "aa"),
        [Some(0..2), Some(0..2)]
    );
    assert_eq!(
        first("(a*?)", options.literal(true), "x(a*?)"),
        [Some(1..6)]
    );
    assert_eq!(
        first("(é+?)(😀*)", options, "é😀😀"),
        [Some(0..10), Some(0..2), Some(2..10)]
    );
    assert_eq!(
        first("(A)", options.case_insensitive(true), "a"),
        [Some(0..1), Some(0..1)]
    );
}

#[test]
#[should_panic(expected = "no group 2 took part")]
fn indexing_a_group_that_took_no_part_panics() {
    let _ = &Regex::new("(a)|(b)").unwrap().captures("a").unwrap()[2];
}

#[test]
fn another_patterns_match_has_no_groups() {
    let other = Regex::new("ab").unwrap().find("ab").unwrap();
    assert!(Regex::new("(a)").unwrap().captures_of(&other).is_none());
}

#[test]
fn replacers() {
    let re = Regex::new("(?<digit>[0-9])").unwrap();
    assert!(matches!(
        re.replace_all("none", "$1"),
        Cow::Borrowed("none")
    ));
    assert_eq!(re.replace("1 2", String::from("<$digit>")), "<1> 2");
    assert_eq!(re.replace_all("1 2", NoExpand("$1")), "$1 $1");
    let mut count = 0;
    let mut numbered = |found: &Captures| {
        count += 1;
        format!("{count}:{}", &found[0])
    };
    assert_eq!(
        re.replace_all("7 8", Replacer::by_ref(&mut numbered)),
        "1:7 2:8"
    );
    assert_eq!(re.replace_all("9", numbered), "3:9");
    assert_eq!(re.missing_group("$0 $1 $digit $$2 $ ${"), None);
    assert_eq!(
        (re.missing_group("$2"), re.missing_group("${a b}")),
        (Some("2"), Some("a b"))
    );

    let re = bytes::Regex::new(r"\xFF(.)").unwrap();
    assert_eq!(*re.replace_all(b"a\xFF\xFEb", b"\x80$1"), *b"a\x80\xFEb");
    assert_eq!(*re.replace_all(b"\xFFb", NoExpand(b"$1")), *b"$1");
    assert_eq!(
        *re.replace_all(b"\xFFb", |found: &bytes::Captures| found[1].repeat(2)),
        *b"bb"
    );

    let re = tokens::Regex::new(&tokens::Pattern::token(7).plus()).unwrap();
    let dollar_zero = ['$'.into(), '0'.into()];
    assert_eq!(*re.replace_all(&[1, 7, 7, 2], dollar_zero), [1, 36, 48, 2]);
    assert!(re.split(&[1, 7, 7, 2]).eq([[1], [2]]));
}

#[test]
fn a_pattern_shows_itself() {
    let re = Regex::try_from(r"\d+").unwrap();
    assert_eq!(
        (re.as_str(), &*format!("{re} {re:?}")),
        (r"\d+", r#"\d+ Regex("\\d+")"#)
    );
    let found = Regex::new("(?<n>a)").unwrap().captures("a").unwrap();
    assert!(format!("{found:?}").contains(r#"1/"n": Some(Match { range: 0..1"#));
}

#[test]
fn escape_is_the_regex_crates() {
    let text: String = ('\0'..='\u{FF}').collect();
    assert_eq!(tabrex::escape(&text), regex::escape(&text));
    assert!(
        Regex::new(&tabrex::escape(&text))
            .unwrap()
            .is_full_match(&text)
    );
}

#[test]
fn groups_are_shared_between_threads_and_outlive_their_pattern() {
    let re = Regex::new("(a+?)(b)").unwrap();
    let all: Vec<Captures> = std::thread::scope(|scope| {
        let searches: Vec<_> = (0..4)
            .map(|_| scope.spawn(|| re.captures("aab").unwrap()))
            .collect();
        searches
            .into_iter()
            .map(|search| search.join().unwrap())
            .collect()
    });
    drop(re);
    assert!(
        all.iter()
            .all(|found| found.extract() == ("aab", ["aa", "b"]))
    );
}

#[test]
fn lent_groups_allocate_nothing() {
    let counted = allocation_counter::measure(|| {
        let (mut memory, mut scratch) = ([0; 128], [0; 64]);
        let re = lent::CaptureRegex::<[u8]>::new(r"(?<n>\d+?),(\w*)", &Options::new(), &mut memory)
            .unwrap();
        assert_eq!(
            re.matcher(&mut scratch)
                .unwrap()
                .captures(b"12,ab")
                .unwrap()["n"],
            *b"12"
        );
    });
    assert_eq!(counted.count_total, 0);
}
