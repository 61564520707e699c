//! Patterns whose every match is wanted: dense runs, literals, real extractions and long unions.

use std::collections::BTreeSet;

use crate::support::corpus;

pub struct Case {
    /// Its kind, a slash, and its own name.
    pub name: String,
    pub pattern: String,
    pub text: Vec<u8>,
    pub unicode: bool,
}

pub const KINDS: [&str; 5] = ["runs", "literals", "real", "dates", "words"];

const FIXED: [(&str, &str, &str); 18] = [
    ("runs/6 to 10 letters", r"\p{L}{6,10}", "ru.txt"),
    ("runs/whole words", r"\b\w+\b", "ru.txt"),
    ("runs/5 to 9 letters", "[a-z]{5,9}", "en.txt"),
    ("runs/8 to 13 letters", "[A-Za-z]{8,13}", "en.txt"),
    ("runs/each letter", "[a-z]", "en.txt"),
    ("runs/pairs of words", r"\w+ \w+", "en.txt"),
    ("literals/one", "Sherlock", "sherlock.txt"),
    ("literals/one, common", "the", "sherlock.txt"),
    ("literals/one, any case", "(?i)Sherlock Holmes", "en.txt"),
    (
        "literals/five",
        "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty",
        "en.txt",
    ),
    (
        "literals/five, any case",
        "(?i)Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty",
        "en.txt",
    ),
    ("literals/Russian, any case", "(?i)Шерлок Холмс", "ru.txt"),
    (
        "literals/five Russian",
        "Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти",
        "ru.txt",
    ),
    (
        "literals/five Russian, any case",
        "(?i)Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти",
        "ru.txt",
    ),
    (
        "real/log line",
        r"(?m)^(\S+) (\S+) ([DIWEF])[0-9]: ((?:\[[^\]\n]*\] ?)*)([^{\n]*)\{([^}\n]*)\}$",
        "log.txt",
    ),
    ("real/quotations", r#""[^"\n]{0,80}[?!.]""#, "sherlock.txt"),
    (
        "real/tokens",
        r"[A-Za-z_][A-Za-z0-9_]*|[0-9]+(\.[0-9]+)?|[-+*/=<>!&|]+|[(){};,.:]",
        "log.txt",
    ),
    (
        "real/secrets",
        r#"(?i)(api|secret|token|key)[a-z_]*\s*[:=]\s*["']?[a-z0-9/+]{16,}|AKIA[A-Z0-9]{16}"#,
        "log.txt",
    ),
];

pub fn all() -> Vec<Case> {
    let case = |name: &str, pattern: &str, file: &str| Case {
        name: name.into(),
        pattern: pattern.into(),
        text: corpus(file).repeat(if file == "log.txt" { 20 } else { 1 }),
        unicode: file == "ru.txt",
    };
    let mut cases = Vec::from(FIXED.map(|(name, pattern, file)| case(name, pattern, file)));
    for file in ["log.txt", "sherlock.txt"] {
        cases.push(case(&format!("dates/{file}"), &dates(), file));
    }
    let novel = corpus("sherlock.txt");
    for (count, shortest) in [(100, 5), (1000, 5), (2600, 8), (10_000, 3)] {
        cases.push(case(
            &format!("words/{count}"),
            &words(&novel, count, shortest),
            "en.txt",
        ));
    }
    cases
}

/// A few hundred ways to write a date, a time or a part of one.
fn dates() -> String {
    let names = "january february march april may june july august september october november december \
                 monday tuesday wednesday thursday friday saturday sunday";
    let mut spellings = Vec::new();
    for name in names.split(' ').flat_map(|name| [name, &name[..3]]) {
        for form in [
            r"#\.? [0-9]{1,2}(st|nd|rd|th)?,? [0-9]{4}",
            "[0-9]{1,2}(st|nd|rd|th)? (of )?#",
            "# [0-9]{4}",
            "(next|last) #",
            "#",
        ] {
            spellings.push(form.replace('#', name));
        }
    }
    for mark in ["-", "/", r"\."] {
        for form in [
            "[0-9]{4}#[0-9]{2}#[0-9]{2}",
            "[0-9]{1,2}#[0-9]{1,2}#[0-9]{2,4}",
        ] {
            spellings.push(form.replace('#', mark));
        }
    }
    spellings.push("[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?( ?[ap]m)?".into());
    format!("(?i){}", spellings.join("|"))
}

/// A union of the text's own words, in no order, with made-up ones if it has too few.
fn words(text: &[u8], count: usize, shortest: usize) -> String {
    let text = String::from_utf8_lossy(text);
    let distinct: BTreeSet<_> = text
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| word.len() >= shortest)
        .collect();
    let mut words: Vec<String> = distinct.into_iter().map(Into::into).collect();
    let mut rng = fastrand::Rng::with_seed(4);
    rng.shuffle(&mut words);
    words.resize_with(count, || (0..9).map(|_| rng.lowercase()).collect());
    words.join("|")
}
