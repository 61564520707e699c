//! How time grows with the pattern and the text, and what it is on texts made to defeat
//! each accelerator.

#[path = "cases/patterns.rs"]
mod patterns;
mod support;

use patterns::{random_lines, walk_alone};
use support::{Race, corpus};
use tabrex::bytes::{ApproxRegex, Regex};
use tabrex::{Options, Sweep};

fn main() {
    let mut race = Race::from_args();
    growth(&mut race);
    defeats(&mut race);
    defeated_scans(&mut race);
    // Here a ratio is how many times longer the larger case takes.
    race.print_ratios("growth/", "base", &["10× pattern"]);
    race.print_ratios("growth/", "base", &["10× text"]);
    race.print_ratios("defeat/", "tabrex", &["without it"]);
    race.print_ratios("defeat/", "tabrex", &["regex"]);
}

/// A union of `count` seeded words of eight letters.
fn words(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(3);
    let words: Vec<String> = (0..count)
        .map(|_| (0..8).map(|_| rng.lowercase()).collect())
        .collect();
    words.join("|")
}

fn growth(race: &mut Race) {
    let (letters, english) = (random_lines(b"ab"), corpus("en.txt"));
    let (letters, english) = (&letters[..50_010], &english[..50_000]);
    let gap = |len| format!("a[ab]{{{len}}}[^ab\n]");
    let stars = |count| format!("(a*b){{{count}}}[^ab\n]");
    let cases = [
        ("gap of 200", [gap(200), gap(2000)], letters, 0),
        ("30 stars", [stars(30), stars(300)], letters, 0),
        ("20 words", [words(20), words(200)], english, 0),
        ("20 words, d = 2", [words(20), words(200)], english, 2),
    ];
    for (name, [pattern, larger], text, edits) in cases {
        for (how, options) in [
            ("walk", walk_alone(Options::new())),
            ("accelerated", Options::new()),
        ] {
            let longer = text.repeat(10);
            for (size, pattern, text) in [
                ("base", &pattern, text),
                ("10× pattern", &larger, text),
                ("10× text", &pattern, &longer),
            ] {
                let re = ApproxRegex::with_options(pattern, edits, &options).unwrap();
                race.time(&format!("growth/{name}/{how}"), size, || {
                    re.matching_lines(text).count()
                });
            }
        }
    }
    let line = Vec::from_iter(corpus("en.txt").into_iter().filter(|&byte| byte != b'\n'));
    for edits in [20, 28] {
        let re = ApproxRegex::new("I think that we should talk about it later", edits).unwrap();
        for (size, text) in [("base", &line[..80_000]), ("10× text", &line[..800_000])] {
            let case = format!("growth/every span, d = {edits}/accelerated");
            race.time(&case, size, || re.find_iter(text).count());
        }
    }
    let (re, run) = (Regex::new("a|a.*b").unwrap(), vec![b'a'; 200_000]);
    for (size, text) in [("base", &run[..20_000]), ("10× text", &run)] {
        race.time("growth/every span, all dead ends/accelerated", size, || {
            re.find_iter(text).count()
        });
    }
}

fn defeats(race: &mut Race) {
    let all = Options::new();
    // The sweep looks at 256 bytes in every 16,640, and only those are busy.
    let mut misleading = [b"ab".repeat(128), vec![b'-'; 1 << 14]].concat().repeat(12);
    misleading.push(b'\n');
    let cases = [
        (
            "prefilter, near misses",
            "[0-9]+ Holmes [A-Z]",
            b"1 Holmes ".repeat(22_000),
            all,
            all.prefilter(false),
        ),
        (
            "prefilter, long dead ends",
            "needle.*[0-9]{9}.[A-Z]",
            b"needle 1".repeat(25_000),
            all,
            all.prefilter(false),
        ),
        (
            "lazy DFA, a new state each byte",
            "a[ab]{40}[^ab\n]",
            random_lines(b"ab"),
            all,
            all.memo_bytes(0),
        ),
        (
            "sweep, busy only when it looks",
            "a(ab|ba|aa|bb){20}[^ab\n-]",
            misleading,
            walk_alone(all),
            walk_alone(all).sweep(Sweep::Off),
        ),
    ];
    for (name, pattern, text, with, without) in cases {
        let name = format!("defeat/{name}");
        for (contender, options) in [("tabrex", with), ("without it", without)] {
            let re = Regex::with_options(pattern, &options).unwrap();
            race.time(&name, contender, || assert!(!re.is_match(&text)));
        }
        if with != all {
            continue;
        }
        let regex = regex::bytes::RegexBuilder::new(pattern)
            .unicode(false)
            .build()
            .unwrap();
        race.time(&name, "regex", || assert!(!regex.is_match(&text)));
    }
}

/// Every position is a candidate for the scans, which know no assertions, and none is a match.
fn defeated_scans(race: &mut Race) {
    let cases = [
        ("scan, a string", r"a{20}\b", 2, "a"),
        ("scan, many edits", r"(ab){40}\b", 20, "ab"),
        ("scan, unions", r"(abc|cab)+(bca|abc){8}\b", 4, "abc"),
    ];
    for (name, pattern, edits, unit) in cases {
        // The one word ends too far from anything that the pattern accepts.
        let text = unit.repeat(200_000 / unit.len()) + &"x".repeat(100);
        for (contender, is_on) in [("tabrex", true), ("without it", false)] {
            let re = ApproxRegex::with_options(pattern, edits, &Options::new().prefilter(is_on))
                .unwrap();
            race.time(&format!("defeat/{name}"), contender, || {
                assert!(!re.is_match(text.as_bytes()))
            });
        }
    }
}
