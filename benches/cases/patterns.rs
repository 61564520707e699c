//! The pattern sets, and the texts that they search.

#![allow(dead_code, reason = "each benchmark uses a part")]

use crate::support::corpus;

pub struct Case {
    pub name: &'static str,
    pub pattern: &'static str,
    pub text: &'static str,
    /// Whether the symbols are characters and the classes Unicode, or bytes and ASCII.
    pub unicode: bool,
}

const fn bytes(name: &'static str, pattern: &'static str, text: &'static str) -> Case {
    Case {
        name,
        pattern,
        text,
        unicode: false,
    }
}

const fn chars(name: &'static str, pattern: &'static str, text: &'static str) -> Case {
    Case {
        name,
        pattern,
        text,
        unicode: true,
    }
}

const NAME: Case = bytes("name", "Sherlock Holmes", "en.txt");
const TITLES: Case = bytes(
    "titles",
    "(detective|inspector|constable) [A-Z][a-z]+",
    "en.txt",
);
const GERUND: Case = bytes("gerund", "[a-z]+ing (about|around|through) the", "en.txt");
const PHONE: Case = bytes("phone", "[0-9]{3}-[0-9]{4}", "en.txt");
const WORDS: Case = bytes(
    "twenty words",
    "something|everything|understand|beautiful|important|different|remember|tomorrow|yesterday|together|\
     business|children|question|probably|actually|anything|happened|hospital|possible|daughter",
    "en.txt",
);

/// Each set has a base half, fixed before any tuning, and a wider half.
pub type Set = [(&'static str, &'static [Case]); 2];

pub const ORDINARY: Set = [
    (
        "ordinary",
        &[
            NAME,
            TITLES,
            GERUND,
            PHONE,
            WORDS,
            bytes("email", r"[\w.]+@\w+\.\w+", "en.txt"),
            bytes("long class", "[a-q][^u-z]{13}x", "en.txt"),
        ],
    ),
    (
        "ordinary+",
        &[
            chars("ru name", "Шерлок Холмс", "ru.txt"),
            chars("ru any case", "(?i)полковник|инспектор|профессор", "ru.txt"),
            chars("ru long words", r"\w{14,}", "ru.txt"),
            chars("ru two capitals", r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+", "ru.txt"),
            bytes("any case", "(?i)sherlock|watson|moriarty", "sherlock.txt"),
            bytes(
                "whole word",
                r"\b(he|she|they) (was|were)\b",
                "sherlock.txt",
            ),
            bytes("every word", "[A-Za-z]+", "en.txt"),
            bytes("no literal", r"[A-Z][a-z]+\s[a-z]{9,}", "en.txt"),
            bytes(
                "log errors",
                r"(?m)^\d{4}/\d\d/\d\d [\d:]{8} [EW]\d: .*Deadline",
                "log.txt",
            ),
            bytes(
                "log ids",
                "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
                "log.txt",
            ),
        ],
    ),
];

pub const HOSTILE: Set = [
    (
        "hostile",
        &[
            bytes("gap 20", "a[ab]{20}[cd]", "ab"),
            bytes("gap 200", "a[ab]{200}[cd]", "ab"),
            bytes("pairs", "a(ab|ba|aa|bb){20}[cd]", "ab"),
            bytes("stars", "(a*b){30}[cd]", "ab"),
        ],
    ),
    // No literal is missing from the text here, so nothing can be skipped.
    (
        "hostile+",
        &[
            bytes("gap, then a run", "a[ab]{24}b{24}", "ab"),
            bytes("ranged gap", "a[ab]{20,60}[^ab\n]", "ab"),
            bytes("nested", "a((a|b)(ab?|b)){12}[^ab\n]", "ab"),
            bytes("motifs", "A[ACGT]{18}(C|GT)[ACGT]{18}[^ACGT\n]", "acgt"),
            chars("ru gap", r"о[\w ]{30}\d", "ru.txt"),
        ],
    ),
];

pub const APPROXIMATE: Set = [
    (
        "approximate",
        &[
            NAME,
            TITLES,
            GERUND,
            PHONE,
            WORDS,
            bytes("dna", "GG[ACGT]{4}(TATA|CACA)[AT]+GCGCATTAGC", "dna.txt"),
        ],
    ),
    (
        "approximate+",
        &[
            bytes("any case", "(?i)professor moriarty", "sherlock.txt"),
            bytes("many matches", "something", "en.txt"),
            bytes("two gaps", "what.{1,10}doing.{1,10}here", "en.txt"),
            bytes("log message", r"Error on \[[a-z-]+:[0-9]+\]", "log.txt"),
            bytes("primer", "AGGCGGAGGTTGCAGTGAGC", "dna.txt"),
            // Hyperscan allows no edits in UTF-8 mode.
            bytes("ru name, in bytes", "Шерлок Холмс", "ru.txt"),
        ],
    ),
];

pub fn cases(set: &'static Set) -> impl Iterator<Item = (&'static str, &'static Case)> {
    set.iter()
        .flat_map(|&(half, cases)| cases.iter().map(move |case| (half, case)))
}

impl Case {
    pub fn haystack(&self) -> Vec<u8> {
        match self.text {
            "ab" => random_lines(b"ab"),
            "acgt" => random_lines(b"ACGT"),
            "log.txt" => corpus(self.text).repeat(20),
            name => corpus(name),
        }
    }

    pub fn options(&self) -> tabrex::Options {
        tabrex::Options::new().utf8(self.unicode)
    }
}

/// The walk alone: no prefilter and no memo.
pub fn walk_alone(options: tabrex::Options) -> tabrex::Options {
    options.prefilter(false).memo_bytes(0)
}

/// Forty lines of 5,000 random letters.
pub fn random_lines(letters: &[u8]) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(7);
    let letter = |at| {
        if at % 5001 == 5000 {
            b'\n'
        } else {
            letters[rng.usize(..letters.len())]
        }
    };
    (0..40 * 5001).map(letter).collect()
}

pub fn lines(text: &[u8]) -> Vec<&[u8]> {
    let lines = text
        .strip_suffix(b"\n")
        .unwrap_or(text)
        .split(|&byte| byte == b'\n');
    lines
        .map(|line| line.strip_suffix(b"\r").unwrap_or(line))
        .collect()
}

/// Counts matching lines with a call for each.
pub fn count(lines: &[&[u8]], mut is_match: impl FnMut(&[u8]) -> bool) -> usize {
    lines.iter().filter(|line| is_match(line)).count()
}
