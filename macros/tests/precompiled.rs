//! Precompiled patterns against the same patterns compiled at run time.

use tabrex::{Edits, MatchEnd, Options, Ties, bytes};
use tabrex_macros::{
    approx_capture_regex, approx_regex, approx_regex_set, capture_regex, regex, regex_set,
};

/// Every text of up to four of these pieces.
fn texts(pieces: &[&str]) -> Vec<String> {
    let (mut all, mut longest) = (vec![String::new()], 0);
    for _ in 0..4 {
        let shorter = all[std::mem::replace(&mut longest, all.len())..].to_vec();
        all.extend(
            shorter
                .iter()
                .flat_map(|text| pieces.iter().map(move |piece| format!("{text}{piece}"))),
        );
    }
    all
}

macro_rules! spans {
    ($matches:expr) => {
        $matches
            .map(|found| (found.range(), found.cost()))
            .collect::<Vec<_>>()
    };
}

/// The ends that a stream reports when it is fed a byte a call.
macro_rules! ends {
    ($stream:expr, $text:expr) => {{
        let (mut stream, mut ends) = ($stream, Vec::<MatchEnd>::new());
        for &byte in $text.as_bytes() {
            stream.feed(&[byte], |end| ends.push(end));
        }
        stream.finish(|end| ends.push(end));
        ends
    }};
}

#[test]
fn exact_patterns_answer_as_at_run_time() {
    macro_rules! check {
        ($($pattern:literal on $pieces:expr;)*) => {$({
            regex!(static TEXT: str = $pattern);
            let owned = tabrex::Regex::new($pattern).unwrap();
            let mut matched = 0;
            for text in texts(&$pieces) {
                matched += usize::from(TEXT.is_match(&text));
                assert_eq!(TEXT.is_match(&text), owned.is_match(&text));
                assert_eq!(TEXT.is_full_match(&text), owned.is_full_match(&text));
                assert_eq!(spans!(TEXT.find_iter(&text)), spans!(owned.find_iter(&text)));
                assert_eq!(ends!(TEXT.stream(), text), ends!(owned.stream(), text));
            }
            assert!(matched > 0, "{}", $pattern);
        })*};
    }
    check! {
        "" on ["a"];
        "(ab|ba)+c?" on ["a", "b", "c", "ab"];
        "^(on|off)( [0-9]+)?$" on ["on", "off", " ", "7"];
        r"(?i)\bсон\w*|\p{Greek}+" on ["СОН", "λ", " ", "é"];
        "(x{40}|y(ab|cd)*){2}z" on ["xxxxxxxxxxxxxxxxxxxx", "y", "abcd", "z"];
    }
}

#[test]
fn bytes_and_settings_are_read_as_options_are() {
    regex!(static FRAME: [u8] = r"\xB5b..", dot_matches_new_line = true, case_insensitive = true);
    assert_eq!(FRAME.find(b"\0\xB5B\n\xFF").unwrap().range(), 1..5);
    regex!(static CHARACTER: [u8] = "^.$", utf8 = true);
    assert!(CHARACTER.is_match("λ".as_bytes()) && !CHARACTER.is_match(b"ab"));
    regex!(static ASCII: str = r"\w", unicode = false);
    assert!(ASCII.is_match("a") && !ASCII.is_match("λ"));
    regex!(static PLAIN: [u8] = "(ab|c)+d");
    let owned = bytes::Regex::new("(ab|c)+d").unwrap();
    for text in texts(&["ab", "c", "d", "é"]) {
        let bytes = text.as_bytes();
        assert_eq!(
            spans!(PLAIN.find_iter(bytes)),
            spans!(owned.find_iter(bytes))
        );
        assert_eq!(ends!(PLAIN.stream(), text), ends!(owned.stream(), text));
    }
}

#[test]
fn edits_and_their_limits_answer_as_at_run_time() {
    macro_rules! check {
        ($($pattern:literal, $($name:ident = $value:tt),* => $edits:expr, $options:expr;)*) => {$({
            approx_regex!(static NEAR: str = $pattern, $($name = $value),*);
            let owned = tabrex::ApproxRegex::with_edits($pattern, $edits, &$options).unwrap();
            for text in texts(&["a", "b", "c", " "]) {
                assert_eq!(NEAR.is_match(&text), owned.is_match(&text));
                assert_eq!(NEAR.distance(&text), owned.distance(&text));
                assert_eq!(NEAR.find_best(&text), owned.find_best(&text));
                assert_eq!(NEAR.find(&text), owned.find(&text));
                assert_eq!(spans!(NEAR.find_iter(&text)), spans!(owned.find_iter(&text)));
                assert_eq!(ends!(NEAR.stream(), text), ends!(owned.stream(), text));
            }
        })*};
    }
    let (plain, words) = (Options::new(), Options::new().whole_word(true));
    check! {
        "a(b|ca)+c", max_edits = 1 => Edits::new(1), plain;
        "^abca$", max_edits = 2 => Edits::new(2), plain;
        "^a(bc){1,40}$", max_edits = 1 => Edits::new(1), plain;
        "^abc$", max_edits = 99 => Edits::new(99), plain;
        "abc", max_edits = 1, whole_word = true => Edits::new(1), words;
        " ?ab", max_edits = 1, whole_word = true => Edits::new(1), words;
        "abc", max_edits = 1, no_gaps = true => Edits::new(1).no_gaps(), plain;
        "abc", max_edits = 2, swaps = true, deletion_cost = 2 => Edits::new(2).swaps(true).deletion_cost(2), plain;
        "abca", max_edits = 1, ties = Shortest => Edits::new(1).ties(Ties::Shortest), plain;
        "(?:ab){s<=1:[a-c]}c", max_edits = 0 => Edits::new(0), plain;
    }
}

#[test]
fn groups_are_those_of_run_time() {
    capture_regex!(static TAG: str = "<(?<name>.+?)>(a|b)?");
    approx_capture_regex!(static NEAR: str = "(a+)(?<rest>b>)", max_edits = 1);
    let tag = tabrex::Regex::new("<(?<name>.+?)>(a|b)?").unwrap();
    let near = tabrex::ApproxRegex::new("(a+)(?<rest>b>)", 1).unwrap();
    for text in texts(&["<", ">", "a", "b>"]) {
        macro_rules! groups {
            ($re:expr, $name:literal) => {
                $re.captures(&text)
                    .map(|groups| (groups.iter().collect::<Vec<_>>(), groups.name($name)))
            };
        }
        assert_eq!(groups!(TAG, "name"), groups!(tag, "name"), "{text}");
        assert_eq!(groups!(NEAR, "rest"), groups!(near, "rest"), "{text}");
        assert_eq!(
            spans!(NEAR.find_overlapping_iter(&text)),
            spans!(near.find_overlapping_iter(&text))
        );
    }
    assert_eq!(&TAG.captures("<a><b>").unwrap()["name"], "a");
}

#[test]
fn a_set_tells_what_its_patterns_do() {
    regex_set!(static EXACT: str = ["^ab", "b+c$", "(ab){40}|c"]);
    approx_regex_set!(static NEAR: str = ["^ab", "b+c$", "(ab){40}|c"], max_edits = 1);
    for (index, pattern) in ["^ab", "b+c$", "(ab){40}|c"].into_iter().enumerate() {
        let alone = tabrex::ApproxRegex::new(pattern, 1).unwrap();
        for text in texts(&["a", "b", "c"]) {
            let cost = alone.find_best(&text).map(|best| best.cost());
            assert_eq!(NEAR.matches(&text).cost(index), cost);
            assert_eq!(EXACT.matches(&text).matched(index), cost == Some(0));
        }
    }
}

#[test]
fn an_anchored_stream_reports_an_end_with_its_last_byte() {
    regex!(static RESET: [u8] = r"^RESET\n");
    let (mut stream, mut end) = (RESET.stream(), None);
    stream.feed(b"RESET\n", |found| end = Some(found.offset));
    assert_eq!(end, Some(6));
}

#[test]
fn an_inline_pattern_says_which_buffer_is_too_small() {
    use tabrex::{Buffer, ErrorKind, lent::InlineRegex};

    let error = InlineRegex::<str, 8>::new("on|off").unwrap_err();
    assert_eq!(error.buffer(), Some(Buffer::Memory));
    let error = InlineRegex::<str, 256, 1>::new("a{100}").unwrap_err();
    assert_eq!(error.buffer(), Some(Buffer::Scratch));
    assert!(matches!(
        error.kind(),
        ErrorKind::MemoryTooSmall { given: 1, .. }
    ));
    assert!(error.to_string().contains("words of scratch") && error.span().is_none());
    assert_eq!(InlineRegex::<str, 64>::new("(").unwrap_err().buffer(), None);
}
