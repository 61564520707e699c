//! Lists that no automaton within the default limit could hold, and lists that strain the index.

use fastrand::Rng;
use tabrex::distance::Prepared;
use tabrex::{ApproxRegex, ApproxRegexSet, Edits, ErrorKind, Options, Regex, RegexSet, Sweep};

const LITERAL: Options = Options::new().literal(true);

fn dna(len: usize, rng: &mut Rng) -> String {
    (0..len)
        .map(|_| ['A', 'C', 'G', 'T'][rng.usize(..4)])
        .collect()
}

#[test]
fn a_million_strings_fit_the_default_limits() {
    let hosts: Vec<_> = (0..1_000_000)
        .map(|number| format!("h{number}.example"))
        .collect();
    let options = LITERAL.whole_word(true).case_insensitive(true);
    let re = Regex::any_of(&Vec::from_iter(hosts.iter().map(String::as_str)), &options).unwrap();
    let found = re.find_iter("H999999.Example, h1000000.example xh7.example h7.example");
    assert!(
        found
            .map(|found| found.as_str())
            .eq(["H999999.Example", "h7.example"])
    );
    let given: usize = hosts.iter().map(String::len).sum();
    assert!(re.memory_usage() < 6 * given, "{} bytes", re.memory_usage());
}

#[test]
fn the_nearest_entries_are_those_of_a_loop() {
    let rng = &mut Rng::with_seed(1);
    // Shared endings make the cuts uneven.
    let entries: Vec<_> = (0..40_000)
        .map(|_| dna(rng.usize(8..12), rng) + ".sample.example.org")
        .collect();
    let set = ApproxRegexSet::with_options(&entries, 2, &LITERAL.whole_text(true)).unwrap();
    let mut ties = 0;
    for _ in 0..12 {
        let line = dna(rng.usize(7..14), rng)
            + [".sample.example.org", ".sample.exampl.org"][rng.usize(..2)];
        let prepared = Prepared::new(line.as_bytes());
        let cost =
            |(index, entry): (usize, &String)| Some((index, prepared.within(entry.as_bytes(), 2)?));
        let costs: Vec<_> = entries.iter().enumerate().filter_map(cost).collect();
        assert_eq!(Vec::from_iter(set.matches(&line).costs()), costs);
        let lowest = costs.iter().map(|&(_, cost)| cost).min();
        let nearest = costs
            .iter()
            .filter(|&&(_, cost)| Some(cost) == lowest)
            .map(|&(index, _)| index);
        let named = set
            .find_best(&line)
            .map_or(Vec::new(), |found| found.patterns().to_vec());
        assert_eq!(named, Vec::from_iter(nearest));
        ties += usize::from(named.len() > 1);
    }
    assert!(ties > 0);
}

/// With no vectors the pieces serve; with them, lanes of each width.
#[test]
fn barcodes_are_found_alike_by_pieces_and_by_lanes() {
    let rng = &mut Rng::with_seed(2);
    for (len, edits) in [(8, 1), (14, 3), (24, 3), (30, 6), (45, 9)] {
        let barcodes: Vec<_> = (0..70).map(|_| dna(len + rng.usize(..2), rng)).collect();
        let mut text = String::new();
        for barcode in &barcodes[40..] {
            let cut = rng.usize(..len - edits);
            text += &(barcode[..cut].to_owned()
                + &barcode[cut + rng.usize(..=edits)..]
                + &dna(30, rng));
        }
        let found = |options: Options| {
            let set = ApproxRegexSet::with_options(&barcodes, edits, &options).unwrap();
            let spans = set
                .find_iter(&text)
                .map(|found| (found.range(), found.cost(), found.patterns().to_vec()));
            (Vec::from_iter(spans), set.matches(&text))
        };
        let expected = found(LITERAL.prefilter(false));
        assert!(expected.1.iter().len() >= 30);
        for sweep in [Sweep::Off, Sweep::Portable, Sweep::Avx2, Sweep::Avx512] {
            assert_eq!(
                found(LITERAL.sweep(sweep)),
                expected,
                "{len}, {edits}, {sweep:?}"
            );
        }
    }
}

#[test]
fn more_hits_than_are_kept_change_no_answer() {
    // Every entry matches every span of up to four symbols.
    let entries: Vec<_> = (0..300u32)
        .map(|number| {
            format!(
                "{:02}{}",
                number % 100,
                ["a", "b", "c"][number as usize / 100]
            )
        })
        .collect();
    let text = "x07a, 123 and 45c ".repeat(12);
    let found = |options: Options| {
        let set = ApproxRegexSet::with_options(&entries, 3, &options).unwrap();
        Vec::from_iter(
            set.find_iter(&text)
                .map(|found| (found.range(), found.patterns().to_vec())),
        )
    };
    assert_eq!(found(LITERAL), found(LITERAL.prefilter(false)));

    let (entries, text) = (
        ["aa", "ab", "ba", "bb", "aab", "abb", "bab", "bba"],
        "abbab.".repeat(4000),
    );
    let spans = |options: Options| {
        let re = ApproxRegex::any_of(&entries, 1, &options).unwrap();
        Vec::from_iter(re.find_iter(&text).map(|found| found.range()))
    };
    assert_eq!(spans(LITERAL), spans(LITERAL.prefilter(false)));
}

#[test]
fn limited_edits_work_in_a_list_past_the_size_limit() {
    let rng = &mut Rng::with_seed(3);
    let barcodes: Vec<_> = (0..50_000).map(|_| dna(24, rng)).collect();
    let set = ApproxRegexSet::with_edits(&barcodes, Edits::new(1).no_gaps(), &LITERAL).unwrap();
    let (head, tail) = (&barcodes[777][..9], &barcodes[777][10..]);
    let found = set
        .find(&format!("NN{head}N{tail}NN"))
        .map(|found| (found.range(), found.unique_pattern()));
    assert_eq!(found, Some((2..26, Some(777))));
    assert!(!set.is_match(&format!("{head}{tail}")));
}

#[test]
fn a_list_past_its_limit_is_too_long() {
    let options = Options::new().size_limit(100);
    for (count, pattern) in [(2000, "name"), (100, "na+me")] {
        let patterns = vec![pattern; count];
        let errors = [
            Regex::any_of(&patterns, &options).unwrap_err(),
            ApproxRegex::any_of(&patterns, 1, &options).unwrap_err(),
            RegexSet::with_options(&patterns, &options).unwrap_err(),
        ];
        for error in errors {
            assert_eq!(
                (error.kind(), error.span()),
                (ErrorKind::TooBig { limit: 100 }, None)
            );
            assert!(
                error.is_list_too_long() && error.to_string().starts_with("the list is too long")
            );
        }
    }
    assert!(Regex::any_of(&["name"; 1000], &options).is_ok());

    let (mut patterns, long) = (vec!["name"; 100], "x".repeat(200));
    for faulty in [&long, "x{200}", "(x"] {
        patterns[80] = faulty;
        let error = Regex::any_of(&patterns, &options).unwrap_err();
        assert!(
            error.pattern_index() == 80 && error.span().is_some() && !error.is_list_too_long(),
            "{error}"
        );
    }
}
