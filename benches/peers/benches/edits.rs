//! Searches with limits, costs and swaps: beside the plain search that bounds each, and beside TRE.
//!
//! `rare/`, `mismatches/` and `dense/` find every match in a megabyte; in `dense/`, the plain
//! search has one for each 2,000 bytes or fewer. `lines/` makes a call for each line of the start
//! of a text, since TRE is slow.

#[path = "../../support/mod.rs"]
mod support;
#[allow(dead_code, reason = "each benchmark uses a part")]
#[path = "approximate/tre.rs"]
mod tre;

use support::{Race, corpus};
use tabrex::bytes::ApproxRegex;
use tabrex::inspect::Inspection;
use tabrex::{EditKind, Edits, Options};
use tre::Tre;

const TRE_BYTES: usize = 40_000;
const DENSE_GAP: usize = 2_000;

struct Case {
    name: String,
    pattern: String,
    edits: Edits,
    text: Vec<u8>,
    utf8: bool,
}

const fn gap_costs(edits: Edits) -> Edits {
    edits.insertion_cost(2).deletion_cost(3)
}

/// Random bases in lines of 100.
fn genome() -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(1);
    let base = |at: usize| match at % 101 {
        100 => b'\n',
        _ => b"ACGT"[rng.usize(..4)],
    };
    (0..1_000_000).map(base).collect()
}

/// `text` with ten copies of `word`, which have from no edit to `most`. Every other copy has only
/// substitutions, so that some are within any limits by kind, and some are not.
fn planted(text: &[u8], word: &str, most: usize) -> Vec<u8> {
    let (mut rng, word) = (fastrand::Rng::with_seed(3), Vec::from_iter(word.chars()));
    let lines = Vec::from_iter(text.split_inclusive(|&byte| byte == b'\n'));
    let stretch = |(number, lines): (usize, &[&[u8]])| {
        let mut copy = word.clone();
        for _ in 0..(number * most).div_ceil(9) {
            let (at, symbol) = (rng.usize(..copy.len()), word[rng.usize(..word.len())]);
            match rng.usize(..3) * (number % 2) {
                0 => copy[at] = symbol,
                1 => copy.insert(at, symbol),
                _ => _ = copy.remove(at),
            }
        }
        [lines.concat(), String::from_iter(copy).into_bytes()].concat()
    };
    let stretches = lines.chunks(lines.len().div_ceil(10));
    stretches.enumerate().flat_map(stretch).collect()
}

fn main() {
    let mut rng = fastrand::Rng::with_seed(2);
    let motif: String = (0..200)
        .map(|_| ['A', 'C', 'G', 'T'][rng.usize(..4)])
        .collect();
    let (dna, english, russian) = (&genome(), &corpus("en.txt"), &corpus("ru.txt"));
    let mut cases = Vec::new();
    let mut add = |name: &str, pattern: &str, edits: Edits, text: &[u8]| {
        let word = respelled(pattern, |_| String::new())
            .replace("(?:", "")
            .replace(')', "");
        cases.push(Case {
            name: name.into(),
            pattern: pattern.into(),
            edits,
            text: match word.contains(['[', '(', '+']) {
                true => text.to_vec(),
                false => planted(text, &word, edits.max_cost().max(2)),
            },
            utf8: std::ptr::eq::<[u8]>(text, &russian[..]),
        });
    };
    let (exact, [one, two, three, four]) = (Edits::new(0), [1, 2, 3, 4].map(Edits::new));
    for (len, most) in [
        (8, 1),
        (12, 1),
        (12, 2),
        (20, 2),
        (20, 4),
        (32, 6),
        (64, 12),
        (200, 40),
    ] {
        let name = format!("DNA {len}, {most} mismatches");
        add(&name, &motif[..len], Edits::new(most).no_gaps(), &dna[..]);
    }
    let primer = "GTG[CT]CAGC[AC]GCCGCGGTAA[ACGT][AG][ACT]";
    add("primer, 3 mismatches", primer, three.no_gaps(), dna);
    add(
        "primer, one gap in 3",
        primer,
        three.max_insertions(1).max_deletions(1),
        dna,
    );
    add("DNA 24, dear gaps", &motif[..24], gap_costs(four), dna);
    add("DNA 24, swaps", &motif[..24], two.swaps(true), dna);
    add(
        "DNA 64, two gaps in 10",
        &motif[..64],
        Edits::new(10).max_deletions(2),
        dna,
    );
    add("DNA 200, dear gaps", &motif, gap_costs(Edits::new(30)), dna);
    let anchored = format!("(?:{}){{s<=2}}{}", &motif[..16], &motif[16..21]);
    add("primer, exact end", &anchored, exact, dna);

    let (name, titles) = (
        "Sherlock Holmes",
        "(detective|inspector|constable) [A-Z][a-z]+",
    );
    let sentence = "there is nothing more deceptive than an obvious fact";
    add("name, 1 mismatch", name, one.no_gaps(), english);
    add("name, 4 mismatches", name, four.no_gaps(), english);
    add(
        "phone, 1 mismatch",
        "[0-9]{3}-[0-9]{4}",
        one.no_gaps(),
        english,
    );
    add("titles, 2 mismatches", titles, two.no_gaps(), english);
    add("name, no insertion", name, three.max_insertions(0), english);
    add("name, dear gaps", name, gap_costs(four), english);
    add("name, swaps", name, two.swaps(true), english);
    add("word, swaps", "receive", one.swaps(true), english);
    add("word, dear gaps", "hospital", gap_costs(three), english);
    add("titles, dear gaps", titles, gap_costs(two), english);
    add(
        "sentence, swaps",
        sentence,
        Edits::new(6).swaps(true),
        english,
    );
    add(
        "sentence, by kind",
        sentence,
        Edits::new(12).max_insertions(3).max_deletions(3),
        english,
    );
    add("label", "(?:serial number){e<=2}: [0-9]+", exact, english);
    add(
        "two parts",
        "(?:Sherlock){e<=1} (?:Holmes){e<=1}",
        exact,
        english,
    );
    add("repeated part", "(?:(?:hospital){e<=1}, )+", exact, english);
    add(
        "repeated choice",
        "(?:(?:hospital|daughter){e<=1}, )+",
        exact,
        english,
    );
    add("common word, swaps", "there", one.swaps(true), english);
    add("common word, 1 mismatch", "there", one.no_gaps(), english);
    add(
        "Russian, 2 mismatches",
        "Шерлок Холмс",
        two.no_gaps(),
        russian,
    );
    add("Russian, swaps", "Шерлок Холмс", one.swaps(true), russian);

    let town = "деревня Гримпен";
    add("Russian town, 3 mismatches", town, three.no_gaps(), russian);
    add(
        "Russian word, 1 mismatch",
        "спасибо",
        one.no_gaps(),
        russian,
    );
    let classes = "[А-Я][а-я]{3,9} Холмс";
    add(
        "Russian classes, 1 mismatch",
        classes,
        one.no_gaps(),
        russian,
    );
    let date = r"\d\d\.\d\d\.\d\d\d\d[гy]";
    add("Russian date, 1 mismatch", date, one.no_gaps(), russian);
    let saying = "нет ничего более обманчивого, чем очевидный факт";
    add(
        "Russian sentence, 10 mismatches",
        saying,
        Edits::new(10).no_gaps(),
        russian,
    );
    add(
        "sentence, 10 mismatches",
        sentence,
        Edits::new(10).no_gaps(),
        english,
    );
    let parts = format!("(?:{}){{e<=2}}(?:{}){{s<=2}}", &motif[..20], &motif[20..40]);
    add("DNA 40, two parts", &parts, exact, dna);

    let mut race = Race::from_args();
    for case in &cases {
        let options = Options::new().utf8(case.utf8);
        let re = ApproxRegex::with_edits(&case.pattern, case.edits, &options).unwrap();
        beside_plain(&mut race, case, &re, &options);
        beside_tre(&mut race, case, &re);
    }
    for kind in ["rare/", "mismatches/", "dense/"] {
        race.print_ratios(kind, "limits", &["plain"]);
    }
    race.print_ratios("lines/", "tabrex", &["TRE"]);
}

/// The pattern with `replace` applied to the limits of each part.
fn respelled(pattern: &str, replace: impl Fn(&str) -> String) -> String {
    let respell = |piece: &str| match piece.rsplit_once('{') {
        Some((before, limits)) if limits.contains('<') => format!("{before}{}", replace(limits)),
        _ => piece.into(),
    };
    pattern.split_inclusive('}').map(respell).collect()
}

fn beside_plain(race: &mut Race, case: &Case, re: &ApproxRegex, options: &Options) {
    let inspection = Inspection::<[u8]>::with_edits(&case.pattern, case.edits, options).unwrap();
    let Some(bound) = inspection.limits().unwrap().plain_edits else {
        return;
    };
    let relaxed = respelled(&case.pattern, |_| String::new());
    let plain = ApproxRegex::with_options(&relaxed, bound, options).unwrap();
    let is_dense = plain
        .find_iter(&case.text)
        .nth(case.text.len() / DENSE_GAP)
        .is_some();
    let kind = match case.name.contains("mismatch") {
        _ if is_dense => "dense",
        true => "mismatches",
        false => "rare",
    };
    let name = &format!("{kind}/{}", case.name);
    race.time(name, "limits", || re.find_iter(&case.text).count());
    race.time(name, "plain", || plain.find_iter(&case.text).count());
}

fn beside_tre(race: &mut Race, case: &Case, re: &ApproxRegex) {
    if case.utf8 || case.edits.allows(EditKind::Swap) || case.pattern.len() > 100 {
        return;
    }
    let pattern = respelled(&case.pattern, |limits| match limits.split_once("<=") {
        Some(("s", most)) => format!("{{#{most}"),
        _ => limits.replace("e<=", "{~"),
    });
    let kinds = [EditKind::Insert, EditKind::Delete, EditKind::Substitute];
    let (costs, most) = (
        kinds.map(|kind| case.edits.cost(kind)),
        kinds.map(|kind| case.edits.most(kind)),
    );
    let tre = Tre::with_limits(&pattern, costs, case.edits.max_cost(), most);
    let lines: Vec<_> = case.text[..TRE_BYTES]
        .split(|&byte| byte == b'\n')
        .collect();
    // TRE misses some matches, so only the converse is sure.
    assert!(
        lines
            .iter()
            .all(|line| re.is_match(line) || !tre.is_match(line)),
        "{}",
        case.name
    );
    let name = &format!("lines/{}", case.name);
    race.time(name, "tabrex", || {
        lines.iter().filter(|line| re.is_match(line)).count()
    });
    race.time(name, "TRE", || {
        lines.iter().filter(|line| tre.is_match(line)).count()
    });
}
