//! Classes that are costly to build either compile at once, or pass the size limit.
//!
//! Done the plain way, each large pattern here would take from minutes to hours.

#![cfg(feature = "alloc")]

use tabrex::{ErrorKind, Options, Regex};

fn assert_too_big(pattern: &str) {
    let kind = Regex::new(pattern).unwrap_err().kind();
    assert_eq!(kind, ErrorKind::TooBig { limit: 1_000_000 });
}

/// A bracket's worth of characters, no two of them neighbours.
fn scattered(count: u32) -> String {
    let member = |index| char::from_u32(0x2_0000 + 2 * index).unwrap();
    (0..count).map(member).collect()
}

#[test]
fn a_set_operation_costs_what_it_merges() {
    let members = scattered(50_000);
    let re = Regex::new(&format!("[{members}{}]", "--\u{20002}".repeat(5))).unwrap();
    assert!(re.is_match("\u{20004}") && !re.is_match("\u{20002}"));
    for operation in ["--a", "&&[^a]", "~~a"] {
        assert_too_big(&format!("[{members}{}]", operation.repeat(50_000)));
    }
    let (open, close) = ("[^".repeat(240), "]".repeat(240));
    assert!(Regex::new(&format!("{open}{}{close}", scattered(500))).is_ok());
    assert_too_big(&format!("{open}{}{close}", scattered(400_000)));
}

#[test]
fn a_repeat_does_not_read_its_class_again() {
    let pattern = format!("^([{}]a){{1,100000}}$", scattered(200_000));
    let re = Regex::with_options(&pattern, &Options::new().prefilter(false)).unwrap();
    assert!(re.is_match("\u{20000}a\u{20002}a") && !re.is_match("\u{20001}a"));
}

#[cfg(feature = "unicode")]
mod unicode {
    use super::*;
    use tabrex::lent;

    const WIDE: &str = r"Ā-\x{10FFFF}";

    #[test]
    fn a_bracket_is_folded_once() {
        let copies = WIDE.repeat(100_000);
        let all_different: String = (0..100_000)
            .map(|index| format!(r"Ā-\x{{{:X}}}", 0x10_FFFF - index))
            .collect();
        for ranges in [copies, all_different] {
            let re = Regex::new(&format!("(?i)x[{ranges}]")).unwrap();
            // The Kelvin sign and `Ÿ` are in the range, and bring their other cases.
            assert!(re.is_match("Xk") && re.is_match("xÿ") && !re.is_match("xa"));
            assert!(!re.is_match(&"xa".repeat(1_500)));
        }
    }

    #[test]
    fn a_spelling_is_read_once() {
        let bracket = format!("[{WIDE}]");
        let nested = format!(r"[[^{WIDE}]~~[\p{{Any}}--[\w&&\P{{Lu}}]]]");
        for class in [&bracket, &nested, r"\p{Any}", r"\pL", r"\w", r"[\w\W]"] {
            let list = vec![class; 30_000];
            let options = Options::new().case_insensitive(true).prefilter(false);
            let re = Regex::any_of(&list, &options).unwrap();
            assert!(re.is_match("ж"), "{class}");
        }
        let with_any = |index| format!(r"[\p{{Any}}--\x{{{:X}}}]", 0x2_0000 + index);
        let brackets: String = (0..30_000).map(with_any).collect();
        assert!(Regex::new(&format!("(?i){brackets}")).is_ok());
    }

    #[test]
    fn ever_new_spellings_pass_the_size_limit() {
        let limited = Options::new().case_insensitive(true).size_limit(100_000);
        let wide = |index: u32| format!(r"[Ā-\x{{{:X}}}]", 0x10_FFFF - index);
        // Names ignore `_` and `-`.
        let any = |index: u32| {
            let filler = format!("{index:b}").replace('0', "_").replace('1', "-");
            format!(r"\p{{A{filler}ny}}")
        };
        for spell in [wide, any] {
            let list: Vec<String> = (0..20_000).map(spell).collect();
            let list: Vec<&str> = list.iter().map(String::as_str).collect();
            assert!(Regex::any_of(&list[..300], &limited).unwrap().is_match("Ā"));
            let error = Regex::any_of(&list, &limited).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::TooBig { limit: 100_000 });
        }
        assert_too_big(&format!("(?i)[{}]", r"\w\pL".repeat(100_000)));
    }

    #[test]
    fn a_small_size_limit_leaves_room_for_any_one_class() {
        let options = Options::new().case_insensitive(true).size_limit(2);
        for class in [r"\p{Any}", r"[\w--\p{Age=15.0}~~[^\pL&&Ā-\x{10FFFF}]]"] {
            assert!(Regex::with_options(class, &options).is_ok(), "{class}");
        }
    }

    #[test]
    fn folding_agrees_with_the_regex_crate() {
        let cased = regex::Regex::new(r"[\p{Cased}\p{CWCF}\p{CWCM}\x00-\x{24F}]").unwrap();
        let every: String = ('\0'..=char::MAX).collect();
        let letters: String = cased.find_iter(&every).map(|m| m.as_str()).collect();
        // Ranges of every second block, so that each letter is folded without most of its cases.
        let mut classes = Vec::from_iter((0..7).flat_map(|bit| {
            [0, 1].map(|half| {
                let members = letters.chars().filter(|&c| c as u32 >> bit & 1 == half);
                let members: String = members.map(|c| format!(r"\x{{{:X}}}", c as u32)).collect();
                format!("[{members}]")
            })
        }));
        classes.extend(
            [
                r"\p{Lu}",
                r"\P{Lu}",
                r"\p{gc!=Ll}",
                r"\P{gc!=Ll}",
                r"\p{Lt}",
                r"\P{Any}",
                r"\p{Zl}",
                r"\W",
                r"[а-я[^Б-Ю]]",
                r"[^ж[^б-ю]я]",
                r"[Ā-\x{FFFF}--ж&&[^ÿ]~~σ]",
                r"[l-\x{212A}]",
            ]
            .map(String::from),
        );
        for class in classes {
            let pattern = format!("(?i){class}");
            let ours = Regex::new(&pattern).unwrap();
            let theirs = regex::Regex::new(&pattern).unwrap();
            let ours = ours.find_iter(&letters).map(|m| m.start());
            let theirs = theirs.find_iter(&letters).map(|m| m.start());
            assert!(ours.eq(theirs), "{class:.40}");
        }
    }

    #[test]
    fn folded_classes_need_no_more_lent_memory_than_in_version_0_1() {
        for (pattern, words) in [
            (r"(?i)[а-яё]+", 41),
            (r"(?i)x[Ā-\x{10FFFF}]", 53),
            (r"(?i)[l-\x{212A}ſ][K-ÿ]", 88),
            (r"(?i)\P{Lu}\w[\w--é]\w", 2640),
        ] {
            let needed = lent::Regex::<str>::memory_needed(pattern, &Options::new()).unwrap();
            assert!(needed <= words, "{pattern}: {needed}");
        }
    }
}
