//! Streams, cut every way.

use tabrex::{Options, bytes, lent};

use crate::check::answers::{Expected, stream_ends};
use crate::check::{dirty, options};
use crate::exhaustive::texts;
use crate::oracle::{Graph, Syntax, Text};

#[test]
fn every_cut_gives_the_same_ends() {
    let pieces: [&[u8]; 7] = [
        b"a",
        b"\r",
        b"\n",
        "é".as_bytes(),
        "😀".as_bytes(),
        b"\xE4\xB8",
        b"\x80",
    ];
    let texts = texts(&pieces, 3);
    let syntax = Syntax::default();
    for pattern in [
        "aé|😀+",
        r"\x{FFFD}{2}",
        r".\b",
        r"\B.",
        "(?mR)^|a$",
        "^.*$",
        r"(a{70})?é\>",
    ] {
        let tree = syntax.parse(&[pattern]).unwrap();
        for budget in [0, 1, 16] {
            let re = bytes::ApproxRegex::with_options(pattern, budget, &options(syntax)).unwrap();
            let mut stream = re.stream();
            for bytes in texts.iter().filter(|text| text.len() <= 7) {
                let text = Text::of_bytes(bytes, syntax.alphabet);
                let expected =
                    Expected::new(&text, &Graph::new(&tree).costs(&text, budget), budget).ends;
                for cuts in 0..1u32 << bytes.len().saturating_sub(1) {
                    let mut left = cuts;
                    let ends = stream_ends(&mut stream, bytes, || {
                        let len = left.trailing_zeros() + 1;
                        left = left.unbounded_shr(len);
                        len as usize
                    });
                    assert_eq!(
                        ends, expected,
                        "{pattern} at d = {budget} in {bytes:x?}, cut at {cuts:b}"
                    );
                }
            }
        }
    }
}

#[test]
fn an_end_is_reported_as_soon_as_it_is_known() {
    // After each byte, and then after the finish, the ends reported so far.
    for (pattern, text, reported) in [
        ("aé", "aéa", [0, 0, 1, 1, 1]),
        (r"a\b", "a aa", [0, 1, 1, 1, 2]),
        ("a|b$", "abab", [1, 1, 2, 2, 3]),
    ] {
        let re = tabrex::Regex::new(pattern).unwrap();
        let (mut stream, mut count, mut counts) = (re.stream(), 0, Vec::new());
        for byte in text.bytes() {
            stream.feed(&[byte], |_| count += 1);
            counts.push(count);
        }
        stream.finish(|_| count += 1);
        counts.push(count);
        assert_eq!(counts, reported, "{pattern}");
    }
}

#[test]
fn a_reset_forgets_everything() {
    let re = tabrex::Regex::new(r"^a|é|bc\b").unwrap();
    let mut stream = re.stream();
    for (before, after, ends) in [
        (&b"b"[..], &b"c"[..], &[][..]),
        (b"\xC3", b"\xA9", &[]),
        (b"bc", b"a", &[(1, 0)]),
    ] {
        stream.feed(before, |_| {});
        stream.reset();
        assert_eq!(stream_ends(&mut stream, after, || 1), ends);
    }
}

#[test]
fn one_pattern_serves_several_streams_at_once() {
    let mut memory = dirty(lent::memory_bound(200, 16));
    let re = lent::ApproxRegex::<[u8]>::new("a[ab]{90}c", 1, &Options::new(), &mut memory).unwrap();
    let mut scratches = [0; 3].map(|_| dirty(re.scratch_needed()));
    let mut streams = scratches
        .each_mut()
        .map(|scratch| re.stream(scratch).unwrap());
    let texts = [91, 90, 80].map(|len| format!("{:-<100}", "a".repeat(len) + "c"));
    let mut ends = [const { Vec::new() }; 3];
    for at in 0..100 {
        for ((stream, text), ends) in streams.iter_mut().zip(&texts).zip(&mut ends) {
            stream.feed(&text.as_bytes()[at..=at], |end| {
                ends.push((end.offset, end.cost))
            });
        }
    }
    assert_eq!(
        ends,
        [vec![(91, 1), (92, 0), (93, 1)], vec![(91, 1)], vec![]]
    );
}
