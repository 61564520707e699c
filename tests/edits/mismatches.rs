//! Substitutions only, in long texts whose symbols are not bytes, against a count at each start.

use std::ops::Range;

use fastrand::Rng;
use tabrex::{Edits, Options, Sweep, bytes, tokens};

/// Of each width. `а`, `Ұ` and `°` have the same low seven bits, as do `0` and `𐐰`.
const LETTERS: [char; 10] = ['а', 'б', 'в', 'Ұ', '°', '語', '𐐰', '0', 'z', '\u{FFFD}'];

type Found = (Range<usize>, usize);

/// Each span of symbols that differs from the row of `classes` in at most `most` places.
fn near(classes: &[Vec<char>], most: usize, text: &[char]) -> Vec<Found> {
    let misses = |window: &[char]| {
        let pairs = classes.iter().zip(window);
        pairs.filter(|(class, c)| !class.contains(c)).count()
    };
    let spans = text.windows(classes.len()).enumerate();
    spans
        .map(|(at, window)| (at..at + window.len(), misses(window)))
        .filter(|&(_, cost)| cost <= most)
        .collect()
}

fn letter(rng: &mut Rng) -> char {
    LETTERS[rng.usize(..LETTERS.len())]
}

/// Garbled copies of the pattern, far apart or crowded, in filler of every width.
fn text_with(rng: &mut Rng, classes: &[Vec<char>], most: usize) -> Vec<char> {
    let (mut text, longest_gap) = (Vec::new(), [20, 300, 3000][rng.usize(..3)]);
    while text.len() < 12_000 {
        let filler = ['~', 'я', '話', '😀'][rng.usize(..4)];
        text.extend(std::iter::repeat_n(filler, rng.usize(..longest_gap)));
        text.extend(rng.bool().then_some('\n'));
        let start = text.len();
        text.extend(classes.iter().map(|class| class[rng.usize(..class.len())]));
        for _ in 0..rng.usize(..most + 3) {
            text[start + rng.usize(..classes.len())] = letter(rng);
        }
    }
    text
}

/// The text as UTF-8, and where each symbol starts. With `is_broken`, U+FFFD is a bad byte.
fn encoded(text: &[char], is_broken: bool) -> (Vec<u8>, Vec<usize>) {
    let (mut bytes, mut offsets) = (Vec::new(), vec![0]);
    for &c in text {
        match c {
            '\u{FFFD}' if is_broken => bytes.push(0xFF),
            _ => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
        }
        offsets.push(bytes.len());
    }
    (bytes, offsets)
}

#[test]
fn every_near_span_is_found_among_characters_and_tokens() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let len = [5, 12, 40, 190][rng.usize(..4)];
        let most = 1 + rng.usize(..len / 4);
        let mut class = |_| Vec::from_iter((0..[1, 1, 3][rng.usize(..3)]).map(|_| letter(rng)));
        let classes = Vec::from_iter((0..len).map(&mut class));
        let text = text_with(rng, &classes, most);
        let expected = near(&classes, most, &text);
        assert!(!expected.is_empty(), "seed {seed} proves nothing");

        let sweep = [Sweep::Portable, Sweep::Avx2, Sweep::Avx512][rng.usize(..3)];
        let (edits, options) = (Edits::new(most).no_gaps(), Options::new().sweep(sweep));
        let ranges =
            |class: &Vec<char>| tokens::Pattern::one_of(class.iter().map(|&c| c.into()..=c.into()));
        let pattern = tokens::Pattern::sequence(classes.iter().map(ranges));
        let re = tokens::ApproxRegex::with_edits(&pattern, edits, &options).unwrap();
        let numbers = Vec::from_iter(text.iter().map(|&c| u32::from(c)));
        let found = re.find_overlapping_iter(&numbers);
        let found = Vec::from_iter(found.map(|found| (found.range(), found.cost())));
        assert_eq!(found, expected, "seed {seed}, in tokens");

        let bracket = |class: &Vec<char>| format!("[{}]", String::from_iter(class));
        let pattern = String::from_iter(classes.iter().map(bracket));
        let re = bytes::ApproxRegex::with_edits(&pattern, edits, &options.utf8(true)).unwrap();
        let (utf8, offsets) = encoded(&text, rng.bool());
        let in_bytes = |(span, cost): Found| (offsets[span.start]..offsets[span.end], cost);
        let found = re.find_overlapping_iter(&utf8);
        let found = Vec::from_iter(found.map(|found| (found.range(), found.cost())));
        let expected = Vec::from_iter(expected.into_iter().map(in_bytes));
        assert_eq!(found, expected, "seed {seed}");

        let best = re.find_best(&utf8).map(|best| (best.range(), best.cost()));
        let cheapest = expected.iter().min_by_key(|(_, cost)| cost);
        assert_eq!(best.as_ref(), cheapest, "seed {seed}");

        let lines = text.split(|&c| c == '\n');
        let matching = lines.filter(|line| !near(&classes, most, line).is_empty());
        let count = re.matching_lines(&utf8).count();
        assert_eq!(count, matching.count(), "seed {seed}, in lines");
    }
}
