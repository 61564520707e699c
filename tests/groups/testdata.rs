//! The `regex` crate's own cases, with their spans and groups. They are read from `../shared`.

use std::collections::BTreeMap;
use std::{fs, ops::Range, path::Path};

use tabrex::{Options, bytes};
use toml::{Table, Value};

use crate::escapes::unescape;
use crate::subjects::{Groups, Subjects};

const PASSED: &str = "passed";
const BAD_BYTE: &str = "expects a bad byte to stop a match, but it is U+FFFD here";
const LAZY_AND_LONGEST: &str = "asks for the longest match of a lazy pattern";

#[test]
#[ignore = "reads ../shared"]
fn regex_testdata() {
    let mut outcomes = BTreeMap::<_, usize>::new();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/regex-testdata");
    for file in fs::read_dir(folder).unwrap() {
        let path = file.unwrap().path();
        if path
            .extension()
            .is_some_and(|extension| extension == "toml")
        {
            let file: Table = fs::read_to_string(&path).unwrap().parse().unwrap();
            for case in file["test"].as_array().unwrap() {
                *outcomes.entry(run(case)).or_default() += 1;
            }
        }
    }
    let expected = [(PASSED, 756), (BAD_BYTE, 2), (LAZY_AND_LONGEST, 1)];
    assert_eq!(outcomes, expected.into());
}

fn run(case: &Value) -> &'static str {
    let flag = |name, default| {
        case.get(name)
            .map_or(default, |value| value.as_bool().unwrap())
    };
    let (pattern, haystack) = (
        case["regex"].as_str().unwrap(),
        case["haystack"].as_str().unwrap(),
    );
    let haystack = &if flag("unescape", false) {
        unescape(haystack)
    } else {
        haystack.into()
    };
    let expected: Vec<_> = case["matches"]
        .as_array()
        .unwrap()
        .iter()
        .map(groups)
        .collect();
    let bounds = case
        .get("bounds")
        .and_then(span)
        .unwrap_or(0..haystack.len());

    // Where UTF-8 mode is off, bytes are the symbols unless the pattern needs Unicode.
    let read = |unicode| {
        let mut parser = regex_syntax::ParserBuilder::new();
        parser
            .utf8(false)
            .unicode(unicode)
            .build()
            .parse(pattern)
            .ok()
    };
    let unicode = flag("unicode", true);
    let utf8 = flag("utf8", true) || pattern.contains("(?u") || read(unicode) != read(false);
    let options = (Options::new().leftmost_first(true).nest_limit(100))
        .utf8(utf8)
        .unicode(unicode)
        .case_insensitive(flag("case-insensitive", false));
    let ours = Subjects::new(pattern, options);

    let is = |name, kind| case.get(name).and_then(Value::as_str) == Some(kind);
    let mut found = if is("search-kind", "earliest") {
        let re = bytes::Regex::with_options(pattern, &options).unwrap();
        one_by_one(bounds.start, |at| {
            ours.at(&haystack[..re.shortest_match_at(haystack, at)?], at)
        })
    } else if bounds.start > 0 {
        one_by_one(bounds.start, |at| ours.at(haystack, at))
    } else {
        ours.all(haystack)
    };
    // The library has no bound on a match's end, and no anchored search.
    found.retain(|groups| whole(groups).end <= bounds.end);
    if flag("anchored", false) {
        let mut at = bounds.start;
        let touches = |groups: &Groups| {
            let span = whole(groups);
            std::mem::replace(&mut at, span.end + usize::from(span.is_empty())) == span.start
        };
        found = found.into_iter().take_while(touches).collect();
        if is("search-kind", "overlapping") {
            found.retain(|groups| whole(groups).start == bounds.start);
        }
    }
    if let Some(limit) = case.get("match-limit") {
        found.truncate(limit.as_integer().unwrap() as usize);
    }
    if expected.iter().all(|groups| groups.len() == 1) {
        found.iter_mut().for_each(|groups| groups.truncate(1));
    }
    if found == expected {
        PASSED
    } else if utf8 && str::from_utf8(haystack).is_err() && expected.is_empty() {
        BAD_BYTE
    } else if is("match-kind", "all") && pattern.contains("+?") {
        LAZY_AND_LONGEST
    } else {
        panic!("{case} gave {found:?}")
    }
}

fn whole(groups: &Groups) -> Range<usize> {
    groups[0].clone().unwrap()
}

/// Iterates from `at`, by single searches.
fn one_by_one(mut at: usize, search: impl Fn(usize) -> Option<Groups>) -> Vec<Groups> {
    let mut all: Vec<Groups> = vec![];
    while let Some(groups) = search(at) {
        let span = whole(&groups);
        at = span.end + usize::from(span.is_empty());
        if all.last().is_none_or(|last| whole(last).end < span.end) {
            all.push(groups);
        }
    }
    all
}

/// A match is a span, or a list of its groups' spans, or a table that holds either.
fn groups(value: &Value) -> Groups {
    match value {
        Value::Table(table) => groups(table.get("span").or(table.get("spans")).unwrap()),
        _ if value[0].is_integer() => vec![span(value)],
        _ => value.as_array().unwrap().iter().map(span).collect(),
    }
}

/// A pair of offsets or a table of two; nothing for a group that took no part.
fn span(value: &Value) -> Option<Range<usize>> {
    let offset = |index, name| Some(value.get(index).or(value.get(name))?.as_integer()? as usize);
    Some(offset(0, "start")?..offset(1, "end")?)
}
