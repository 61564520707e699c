//! Suites on data that is not ours to commit. They read `../shared`, so they are ignored by default.

use std::collections::BTreeMap;
use std::{fs, path::PathBuf};

use tabrex::{ErrorKind, Options, bytes, lent};
use toml::{Table, Value};

use crate::check::{Case, OnPanic, options, settings::Setting};
use crate::escapes::unescape;
use crate::lines::lines;
use crate::oracle::{Alphabet, Graph, Syntax, Text};

fn shared(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join("../shared")
        .join(name)
}

#[test]
#[ignore = "reads ../shared"]
fn approximate_line_counts() {
    for (pattern, file, counts) in [
        ("Sherlock Holmes", "en.txt", [502, 503, 503]),
        (
            "(detective|inspector|constable) [A-Z][a-z]+",
            "en.txt",
            [99, 102, 115],
        ),
        (
            "[a-z]+ing (about|around|through) the",
            "en.txt",
            [17, 48, 186],
        ),
        ("[0-9]{3}-[0-9]{4}", "en.txt", [4, 13, 33]),
        (
            "GG[ACGT]{4}(TATA|CACA)[AT]+GCGCATTAGC",
            "dna.txt",
            [0, 0, 0],
        ),
    ] {
        let text = fs::read(shared("corpus").join(file)).unwrap();
        for (budget, count) in (1..).zip(counts) {
            for setting in Setting::MATRIX.into_iter().chain([Setting::OFF]) {
                let re = bytes::ApproxRegex::with_options(
                    pattern,
                    budget,
                    &setting.apply(Options::new()),
                )
                .unwrap();
                let one_by_one = lines(&text)
                    .filter(|line| re.is_match(&text[line.clone()]))
                    .count();
                let counts = [re.matching_lines(&text).count(), one_by_one];
                assert_eq!(counts, [count; 2], "{pattern}, d = {budget}, {setting:?}");
            }
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn regex_testdata() {
    let mut outcomes = BTreeMap::<_, usize>::new();
    for file in fs::read_dir(shared("regex-testdata")).unwrap() {
        let path = file.unwrap().path();
        if path
            .extension()
            .is_some_and(|extension| extension == "toml")
        {
            let file: Table = fs::read_to_string(&path).unwrap().parse().unwrap();
            for case in file["test"].as_array().unwrap() {
                let _case = OnPanic(|| format!("{}: {case}", path.display()));
                *outcomes
                    .entry(run(case).unwrap_or_else(|reason| reason))
                    .or_default() += 1;
            }
        }
    }
    for (outcome, count) in &outcomes {
        println!("{count:4} {outcome}");
    }
    let skipped: usize = outcomes
        .iter()
        .filter(|(name, _)| name.starts_with("skipped"))
        .map(|(_, count)| count)
        .sum();
    assert_eq!(outcomes.values().sum::<usize>(), 759);
    assert_eq!(skipped, if cfg!(feature = "unicode") { 2 } else { 104 });
}

/// The expected spans are leftmost-first. Each must be a match here too, and the first must
/// start where ours does; the oracle judges everything else.
fn run(case: &Value) -> Result<&'static str, &'static str> {
    let flag = |name, default| {
        case.get(name)
            .map_or(default, |value| value.as_bool().unwrap())
    };
    let written = case["regex"].as_str().unwrap();
    let haystack = case["haystack"].as_str().unwrap();
    let haystack = &if flag("unescape", false) {
        unescape(haystack)
    } else {
        haystack.into()
    };
    let expected: Vec<_> = case["matches"]
        .as_array()
        .unwrap()
        .iter()
        .map(span)
        .collect();
    let (from, to) = case.get("bounds").map_or((0, haystack.len()), span);

    // Where UTF-8 mode is off, bytes are the symbols unless the pattern needs Unicode.
    let read = |unicode| {
        regex_syntax::ParserBuilder::new()
            .utf8(false)
            .unicode(unicode)
            .build()
            .parse(written)
            .ok()
    };
    let unicode = flag("unicode", true);
    let needs_unicode = written.contains("(?u") || read(unicode) != read(false);
    let syntax = Syntax {
        alphabet: if flag("utf8", true) || needs_unicode {
            Alphabet::Chars
        } else {
            Alphabet::Bytes
        },
        ascii_only: !unicode,
        case_insensitive: flag("case-insensitive", false),
        ..Syntax::default()
    };
    let (pattern, re) = compile(written, syntax)?;

    let (tree, texts) = (
        &syntax.parse(&[&pattern]).unwrap(),
        std::slice::from_ref(haystack),
    );
    let (budgets, settings) = (&[0], &Setting::MATRIX);
    Case::<[u8]> {
        pattern: &pattern,
        syntax,
        tree,
        texts,
        budgets,
        settings,
        warm_up: &[],
    }
    .check();

    let text = Text::of_bytes(haystack, syntax.alphabet);
    let uses_unicode = (unicode || needs_unicode)
        && syntax.alphabet == Alphabet::Chars
        && (!haystack.is_ascii() || !written.is_ascii());
    if !cfg!(feature = "unicode")
        && uses_unicode
        && (syntax.case_insensitive || ["(?i", "\\"].iter().any(|s| written.contains(s)))
    {
        return Err("skipped: may need the unicode feature");
    }
    let costs = Graph::new(tree).costs(&text, 0);
    for &(start, end) in &expected {
        let position = |offset| text.offsets.binary_search(&offset).unwrap();
        assert_eq!(
            costs.cost(position(start), position(end)),
            Some(0),
            "{start}..{end}"
        );
    }
    let allowed = |start: &usize| !flag("anchored", false) || *start == from;
    let first = if to == haystack.len() {
        re.find_at(haystack, from).map(|found| found.start())
    } else {
        // The library has no bound on a match's end, so its agreement with the oracle stands in.
        let mut spans = costs.starting(text.position(from), usize::MAX);
        spans
            .find(|span| text.offsets[span.end] <= to)
            .map(|span| text.offsets[span.start])
    };
    let (first, expected) = (
        first.filter(allowed),
        expected.iter().map(|span| span.0).min(),
    );
    let has_bad_byte = syntax.alphabet == Alphabet::Chars && str::from_utf8(haystack).is_err();
    if has_bad_byte && first.is_some() && expected.is_none() {
        return Err("skipped: expects a bad byte to stop a match, but it is U+FFFD here");
    }
    assert_eq!(first, expected);
    Ok(if pattern == written {
        "passed"
    } else {
        "passed, with its lazy repeats made greedy"
    })
}

/// Makes the pattern greedy; `tests/groups` has it as written. Laziness changes
/// neither which spans match nor where the first starts.
fn compile(written: &str, syntax: Syntax) -> Result<(String, bytes::Regex), &'static str> {
    let mut pattern = written.to_string();
    loop {
        let options = &options(syntax);
        let Err(error) = lent::Regex::<[u8]>::memory_needed(&pattern, options) else {
            let re = bytes::Regex::with_options(&pattern, options).unwrap();
            return Ok((pattern, re));
        };
        match error.kind() {
            ErrorKind::LazyRepeat if pattern.contains("U)") => {
                pattern = pattern.replace("(?U)", "").replace("(?-U)", "")
            }
            ErrorKind::LazyRepeat => drop(pattern.remove(error.span().unwrap().end - 1)),
            ErrorKind::UnicodeDisabled if !cfg!(feature = "unicode") => {
                return Err("skipped: may need the unicode feature");
            }
            _ => panic!("{error}"),
        }
    }
}

/// A match is a pair of offsets, or a list of its groups' pairs, or a table that holds either.
/// Bounds may also be a table of two offsets.
fn span(value: &Value) -> (usize, usize) {
    match value {
        Value::Table(table) if table.contains_key("start") => {
            span(&vec![table["start"].clone(), table["end"].clone()].into())
        }
        Value::Table(table) => span(table.get("span").or(table.get("spans")).unwrap()),
        _ => match (
            value[0].as_integer(),
            value.get(1).and_then(Value::as_integer),
        ) {
            (Some(start), Some(end)) => (start as usize, end as usize),
            _ => span(&value[0]),
        },
    }
}
