//! Seeded lists with duplicates, prefixes of each other, empty entries and ties, and their texts.

use fastrand::Rng;
use tabrex::{Options, Sweep};

const ALPHABETS: [&str; 7] = [
    "ab",
    "ACGT",
    "abcdefghij",
    "abAB -",
    "ab.c_ \r\n",
    "сонСын k\u{212A}ſ,",
    "aé\u{FFFD}字😀 ",
];
const EXPRESSIONS: [&str; 8] = [
    "a+b",
    "^ab",
    r"\bba\b",
    "[AC]{3}G$",
    "b.*a",
    "со?н",
    "(ab|A)*",
    r"c\d",
];

#[derive(Debug)]
pub struct Case {
    pub patterns: Vec<String>,
    pub options: Options,
    pub edits: usize,
    pub texts: Vec<Vec<u8>>,
}

fn string(alphabet: &[char], len: usize, rng: &mut Rng) -> Vec<char> {
    (0..len)
        .map(|_| alphabet[rng.usize(..alphabet.len())])
        .collect()
}

fn edited(mut symbols: Vec<char>, edits: usize, alphabet: &[char], rng: &mut Rng) -> Vec<char> {
    for _ in 0..edits {
        let (at, symbol) = (
            rng.usize(..=symbols.len()),
            alphabet[rng.usize(..alphabet.len())],
        );
        match rng.usize(..4) {
            0 if at < symbols.len() => _ = symbols.remove(at),
            1 if at < symbols.len() => symbols[at] = symbol,
            2 if at + 1 < symbols.len() => symbols.swap(at, at + 1),
            _ => symbols.insert(at, symbol),
        }
    }
    symbols
}

impl Case {
    /// With `mixed`, a few of the patterns are not plain strings.
    pub fn new(seed: u64, count: usize, mixed: bool) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut alphabet: Vec<char> = ALPHABETS[rng.usize(..ALPHABETS.len())].chars().collect();
        if rng.usize(..12) == 0 {
            // More characters than there are codes.
            alphabet = ('\u{4E00}'..'\u{4F40}').chain([' ']).collect();
        }
        let edits = [0, 0, 1, 1, 2, 3, 5][rng.usize(..7)];
        let lengths = [0..5, 1..9, edits + 1..edits + 9, 7..20, 14..40][rng.usize(..5)].clone();
        let mut entries: Vec<Vec<char>> = Vec::new();
        while entries.len() < count {
            let earlier = entries.get(rng.usize(..=entries.len())).cloned();
            entries.push(match (rng.usize(..8), earlier) {
                (0, Some(earlier)) => earlier,
                (1, Some(earlier)) => {
                    earlier[..rng.usize(lengths.start.min(earlier.len())..=earlier.len())].to_vec()
                }
                (2, Some(earlier)) => edited(earlier, rng.usize(1..=2), &alphabet, rng),
                _ => string(&alphabet, rng.usize(lengths.clone()), rng),
            });
        }

        let literal = !mixed && rng.bool();
        let spell = |entry: &Vec<char>| match String::from_iter(entry) {
            entry if literal => entry,
            entry => entry.replace('.', r"\.").replace('-', r"\-"),
        };
        let mut patterns: Vec<String> = entries.iter().map(spell).collect();
        for _ in 0..if mixed { rng.usize(1..4) } else { 0 } {
            patterns[rng.usize(..count)] = EXPRESSIONS[rng.usize(..EXPRESSIONS.len())].into();
        }
        let extent = rng.usize(..4);
        let options = Options::new()
            .literal(literal)
            .whole_word(extent == 0)
            .whole_text(extent == 1)
            .case_insensitive(rng.usize(..3) == 0)
            .unicode(rng.usize(..6) > 0)
            .utf8(rng.usize(..4) > 0)
            .sweep([Sweep::Off, Sweep::Portable, Sweep::Avx2, Sweep::Avx512][rng.usize(..4)]);

        let mut text = |parts: usize| {
            let mut text = Vec::new();
            for part in 0..parts {
                match rng.usize(..if part == 0 { 1 } else { 12 }) {
                    0 => {}
                    1 => text.extend([&b"\xFF"[..], b"\xD1", b"\r\n", b"\n"][rng.usize(..4)]),
                    2..6 => text
                        .extend(String::from_iter(string(&alphabet, rng.usize(..30), rng)).bytes()),
                    _ => text.extend([" ", ", ", " (", "\n"][rng.usize(..4)].bytes()),
                }
                let entry = entries[rng.usize(..count)].clone();
                text.extend(
                    String::from_iter(edited(entry, rng.usize(..=edits + 1), &alphabet, rng))
                        .bytes(),
                );
            }
            text
        };
        // The longest crosses the edges of the index's windows.
        let texts = [
            0,
            1,
            1,
            1,
            2,
            4,
            if seed.is_multiple_of(4) { 60 } else { 7 },
        ]
        .map(&mut text)
        .into();
        Self {
            patterns,
            options,
            edits,
            texts,
        }
    }

    pub fn strs(&self) -> Vec<&str> {
        self.patterns.iter().map(String::as_str).collect()
    }
}
