//! Sets in lent memory, against those that own theirs.

use std::collections::BTreeSet;

use tabrex::{Buffer, Edits, ErrorKind, Options, bytes, lent};

use crate::cases::Case;

/// A macro, since the type of a set's members cannot be named in a bound from outside the crate.
macro_rules! assert_same_answers {
    ($matcher:ident, $owned:ident, $text:ident, $context:ident) => {
        let ours = |found: lent::SetMatch<'_, [u8], _>| {
            let patterns = Vec::from_iter(found.patterns());
            (found.range(), found.cost(), patterns)
        };
        let theirs =
            |found: bytes::SetMatch<'_>| (found.range(), found.cost(), found.patterns().to_vec());
        let lent = (
            $matcher.is_match($text),
            Vec::from_iter($matcher.matches($text).costs()),
            $matcher.find_best($text).map(ours),
            Vec::from_iter($matcher.find_iter($text).map(ours)),
        );
        let owned = (
            $owned.is_match($text),
            Vec::from_iter($owned.matches($text).costs()),
            $owned.find_best($text).map(theirs),
            Vec::from_iter($owned.find_iter($text).map(theirs)),
        );
        assert_eq!(lent, owned, "{}", $context);
    };
}

#[test]
fn lent_sets_agree_with_owned_ones() {
    for seed in 0..150 {
        let mut case = Case::new(seed, 4, seed % 2 == 0);
        // Only a limited pattern keeps edits from an edge that is not a word symbol.
        let is_word = |pattern: &String| {
            !pattern.is_empty() && pattern.bytes().all(|byte| byte.is_ascii_alphabetic())
        };
        if case.edits > 0 && !case.patterns.iter().all(is_word) {
            case.options = case.options.whole_word(false);
        }
        let patterns: [&str; 4] = case.strs().try_into().unwrap();
        let words =
            lent::ApproxRegexSet::<[u8], 4>::memory_needed(&patterns, &case.options).unwrap();
        let mut memory = vec![u64::MAX; words];
        let set = match lent::ApproxRegexSet::<[u8], 4>::new(
            &patterns,
            case.edits,
            &case.options,
            &mut memory,
        ) {
            Ok(set) => set,
            Err(error) => panic!("seed {seed}: {error}"),
        };
        let owned =
            bytes::ApproxRegexSet::with_options(patterns, case.edits, &case.options).unwrap();
        let mut scratch = vec![u64::MAX; set.stream_scratch_needed()];
        for text in &case.texts {
            let context = format!(
                "seed {seed}: {patterns:?}, {:?}, \"{}\"",
                case.options,
                text.escape_ascii()
            );
            let mut matcher = set.matcher(&mut scratch[..set.scratch_needed()]).unwrap();
            assert_same_answers!(matcher, owned, text, context);

            let (mut stream, mut ends) = (set.stream(&mut scratch).unwrap(), BTreeSet::new());
            let mut note =
                |index, end: tabrex::MatchEnd| assert!(ends.insert((index, end.offset, end.cost)));
            text.chunks(3)
                .for_each(|chunk| stream.feed(chunk, &mut note));
            stream.finish(note);
            let mut stream = owned.stream();
            let mut strike = |index, end: tabrex::MatchEnd| {
                assert!(ends.remove(&(index, end.offset, end.cost)), "{context}")
            };
            stream.feed(text, &mut strike);
            stream.finish(strike);
            assert!(ends.is_empty(), "{context}");
        }
    }
}

#[test]
fn a_device_learns_which_command_has_arrived_without_allocating() {
    let commands = [
        r"^LED (ON|OFF)\r$",
        r"^PWM [0-9]+\r$",
        r"^(GET|SET) [a-z]+\r$",
    ];
    let (mut memory, mut scratch, mut arrived) = ([0; 256], [0; 3], [usize::MAX; 3]);
    let allocations = allocation_counter::measure(|| {
        let set = lent::RegexSet::<[u8], 3>::new(&commands, &Options::new(), &mut memory).unwrap();
        let (mut stream, mut count) = (set.stream(&mut scratch).unwrap(), 0);
        for &byte in b"SET rate\r\nLED DIM\r\nLED OFF\r\nPWM 5\r\n" {
            let note = |command, _| (arrived[count], count) = (command, count + 1);
            match byte {
                b'\n' => stream.finish(note),
                _ => stream.feed(&[byte], note),
            }
        }
    });
    assert_eq!((arrived, allocations.count_total), ([2, 0, 1], 0));
}

#[test]
fn each_pattern_may_have_its_own_edits() {
    let (mut first, mut second, mut scratch) = ([0; 64], [0; 64], [0; lent::scratch_bound(16, 2)]);
    let set = lent::ApproxRegexSet::<str, 2>::from_regexes([
        lent::ApproxRegex::new("q", 0, &Options::new(), &mut first).unwrap(),
        lent::ApproxRegex::new("calibrate", 2, &Options::new(), &mut second).unwrap(),
    ]);
    let mut matcher = set.matcher(&mut scratch).unwrap();
    let found = matcher
        .find_iter("kalibrete, q")
        .map(|found| (found.as_str(), found.cost(), found.unique_pattern()));
    assert!(found.eq([("kalibrete", 2, Some(1)), ("q", 0, Some(0))]));
}

#[test]
fn errors_name_the_pattern_or_the_buffer() {
    type Set<'m> = lent::RegexSet<'m, str, 2>;
    let (options, mut memory) = (Options::new(), [0; 128]);
    let error = Set::new(&["a", "b(c"], &options, &mut memory).unwrap_err();
    assert_eq!(
        (error.kind(), error.pattern_index()),
        (ErrorKind::UnclosedGroup, 1)
    );

    let needed = Set::memory_needed(&["a", "bc"], &options).unwrap();
    let error = Set::new(&["a", "bc"], &options, &mut memory[..needed - 1]).unwrap_err();
    assert_eq!(
        error.kind(),
        ErrorKind::MemoryTooSmall {
            needed,
            given: needed - 1
        }
    );

    let set = Set::new(&["a", "bc"], &options, &mut memory[..needed]).unwrap();
    let error = set.stream(&mut [0]).unwrap_err();
    assert_eq!(
        error.kind(),
        ErrorKind::MemoryTooSmall {
            needed: 2,
            given: 1
        }
    );
    assert_eq!(error.buffer(), Some(Buffer::Scratch));
}

#[test]
fn limited_sets_agree_with_owned_ones() {
    for seed in 1000..1060 {
        let mut case = Case::new(seed, 3, true);
        case.patterns[0] = format!("(?:{}){{s<=1}}", case.patterns[0]);
        let patterns: [&str; 3] = case.strs().try_into().unwrap();
        let edits = [
            Edits::new(0),
            Edits::new(1).swaps(true),
            Edits::new(3).deletion_cost(2),
        ][seed as usize % 3];
        let mut memory =
            vec![
                0;
                lent::LimitedRegexSet::<[u8], 3>::memory_needed(&patterns, edits, &case.options)
                    .unwrap()
            ];
        let set =
            lent::LimitedRegexSet::<[u8], 3>::new(&patterns, edits, &case.options, &mut memory)
                .unwrap();
        let owned = bytes::ApproxRegexSet::with_edits(patterns, edits, &case.options).unwrap();
        let mut scratch = vec![u64::MAX; set.scratch_needed()];
        let mut matcher = set.matcher(&mut scratch).unwrap();
        for text in &case.texts[..6] {
            let context = format!(
                "seed {seed}: {patterns:?}, {:?}, \"{}\"",
                case.options,
                text.escape_ascii()
            );
            assert_same_answers!(matcher, owned, text, context);
        }
    }
}
