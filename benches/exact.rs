//! Exact matching beside regex-automata's PikeVM and the `regex` crate.
//!
//! `walk/` is the walk alone, a call for each line. `calls/`, `buffer/` and `spans/` have
//! every accelerator on, and count lines by a call for each, count them in the whole
//! buffer, and find every span. `every/` finds every span of a wider set.

#[path = "cases/patterns.rs"]
mod patterns;
#[path = "cases/spans.rs"]
mod spans;
mod support;

use patterns::{Case, HOSTILE, ORDINARY, cases, count, lines, walk_alone};
use regex_automata::{nfa::thompson, nfa::thompson::pikevm::PikeVM, util::syntax};
use support::Race;
use tabrex::{Sweep, bytes::Regex};

fn main() {
    let mut race = Race::from_args();
    let all = || cases(&ORDINARY).chain(cases(&HOSTILE));
    for (half, case) in all() {
        search(&mut race, &format!("{half}/{}", case.name), case);
        compile(&mut race, &format!("compile/{half}/{}", case.name), case);
    }
    for pattern in [r"\w{50}", r"\pL{30}", r"(?i)\p{Cyrillic}+\s\d{10}"] {
        let case = Case {
            name: pattern,
            pattern,
            text: "",
            unicode: true,
        };
        compile(&mut race, &format!("compile/unicode/{pattern}"), &case);
    }
    for case in spans::all() {
        let name = format!("every/{}", case.name);
        let options = tabrex::Options::new().utf8(case.unicode);
        let (re, regex) = (
            Regex::with_options(&case.pattern, &options).unwrap(),
            peer(&case.pattern, case.unicode),
        );
        race.time(&name, "tabrex", || re.find_iter(&case.text).count());
        race.time(&name, "regex", || regex.find_iter(&case.text).count());
    }

    println!("\nk = {}", tabrex::tables::K);
    for (half, _) in ORDINARY.iter().chain(&HOSTILE) {
        for ours in ["lookups", "walk"] {
            race.print_ratios(&format!("walk/{half}/"), ours, &["PikeVM"]);
        }
        for work in ["calls", "buffer", "spans", "compile"] {
            race.print_ratios(&format!("{work}/{half}/"), "tabrex", &["regex"]);
        }
    }
    for kind in spans::KINDS {
        race.print_ratios(&format!("every/{kind}/"), "tabrex", &["regex"]);
    }
    race.print_ratios("compile/unicode/", "tabrex", &["regex"]);
}

fn peer(pattern: &str, unicode: bool) -> regex::bytes::Regex {
    let mut builder = regex::bytes::RegexBuilder::new(pattern);
    builder
        .unicode(unicode)
        .size_limit(1 << 28)
        .build()
        .unwrap()
}

fn search(race: &mut Race, name: &str, case: &Case) {
    let text = case.haystack();
    let lines = lines(&text);
    let ours = |options| Regex::with_options(case.pattern, &options).unwrap();
    let regex = peer(case.pattern, case.unicode);
    let pike = PikeVM::builder()
        .syntax(syntax::Config::new().unicode(case.unicode).utf8(false))
        .thompson(
            thompson::Config::new()
                .utf8(false)
                .which_captures(thompson::WhichCaptures::Implicit),
        )
        .build(case.pattern)
        .unwrap();
    let mut cache = pike.create_cache();

    let expected = count(&lines, |line| regex.is_match(line));
    assert_eq!(
        ours(case.options()).matching_lines(&text).count(),
        expected,
        "{name}"
    );
    assert_eq!(count_in_buffer(&regex, &text), expected, "{name}");

    let walk = format!("walk/{name}");
    let re = ours(walk_alone(case.options()).sweep(Sweep::Off));
    race.time(&walk, "lookups", || count(&lines, |line| re.is_match(line)));
    let re = ours(walk_alone(case.options()));
    race.time(&walk, "walk", || count(&lines, |line| re.is_match(line)));
    race.time(&walk, "PikeVM", || {
        count(&lines, |line| pike.is_match(&mut cache, line))
    });

    let (calls, re) = (format!("calls/{name}"), ours(case.options()));
    race.time(&calls, "tabrex", || count(&lines, |line| re.is_match(line)));
    race.time(&calls, "regex", || {
        count(&lines, |line| regex.is_match(line))
    });

    let (buffer, re) = (format!("buffer/{name}"), ours(case.options()));
    race.time(&buffer, "tabrex", || re.matching_lines(&text).count());
    race.time(&buffer, "regex", || count_in_buffer(&regex, &text));

    let (spans, re) = (format!("spans/{name}"), ours(case.options()));
    race.time(&spans, "tabrex", || re.find_iter(&text).count());
    race.time(&spans, "regex", || regex.find_iter(&text).count());
}

/// Searches the whole buffer, and tries a line alone only if a match ran past its ends.
fn count_in_buffer(regex: &regex::bytes::Regex, text: &[u8]) -> usize {
    let (mut at, mut count) = (0, 0);
    while let Some(found) = regex.find_at(text, at) {
        let end = memchr::memchr(b'\n', &text[found.start()..])
            .map_or(text.len(), |feed| found.start() + feed);
        count += usize::from(found.end() <= end || regex.is_match(&text[found.start()..end]));
        at = text.len().min(end + 1);
    }
    count
}

fn compile(race: &mut Race, name: &str, case: &Case) {
    race.time(name, "tabrex", || {
        Regex::with_options(case.pattern, &case.options()).unwrap()
    });
    race.time(name, "regex", || peer(case.pattern, case.unicode));
}
