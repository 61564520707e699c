//! Each accelerator runs on work that is meant for it, and not when it is switched off.

use alloc::{string::String, vec::Vec};

use super::activity::{Activity, SEEN};
use crate::{ApproxRegex, Edits, Options, Regex, Sweep};

fn runs(activity: Activity, work: impl FnOnce()) -> bool {
    SEEN.set(0);
    work();
    SEEN.get() >> activity as u32 & 1 == 1
}

/// `sentence` after every twenty lines of filler.
fn text_with(sentence: &str) -> String {
    ("the moon is not on mine\n".repeat(20) + sentence + "\n").repeat(60)
}

const ON: Options = Options::new();

#[test]
fn exact_search() {
    let text = text_with("a Zq-12 b");
    let finds = |activity, pattern, options: Options| {
        let re = Regex::with_options(pattern, &options).unwrap();
        runs(activity, || assert_eq!(re.find_iter(&text).count(), 60))
    };
    assert!(finds(Activity::Prefilter, "Zq-[0-9]+", ON));
    assert!(!finds(
        Activity::Prefilter,
        "Zq-[0-9]+",
        ON.prefilter(false)
    ));
    assert!(finds(Activity::LazyDfa, r"[a-z]-\d+", ON.prefilter(false)));
    assert!(!finds(Activity::LazyDfa, r"[a-z]-\d+", ON.memo_bytes(0)));

    let re = Regex::new("Zq-[0-9]+").unwrap();
    let filler = "the moon is not on mine ".repeat(20);
    assert!(runs(Activity::Screen, || assert!(
        !(0..99).any(|_| re.is_match(&filler))
    )));

    let (re, run) = (Regex::new("a|a.*b").unwrap(), "a".repeat(3000));
    assert!(runs(Activity::FailedStates, || assert_eq!(
        re.find_iter(&run).count(),
        3000
    )));
}

#[test]
fn approximate_search() {
    let text = text_with("your invoice 123 is overdue by a week, Zbigniew");
    let cases = [
        (Activity::FactorScan, "invoice 123 is overdue by a weak", 8),
        (
            Activity::CostScan,
            "(your|the) (invoice|bill) [0-9]+ is (overdue|late) by (a|one) [a-z]+,",
            8,
        ),
        (
            Activity::Pigeonhole,
            "Zbigniew|Quixote|Jezebel|Xerxes|Vladimir|Wolfgang",
            1,
        ),
    ];
    for (scan, pattern, edits) in cases {
        for (options, is_on) in [(ON, true), (ON.prefilter(false), false)] {
            // Where the vectors are only portable, the walk may be the cheaper.
            let expected = |has_run| has_run == is_on || is_on && !has_vectors();
            let re = ApproxRegex::with_options(pattern, edits, &options).unwrap();
            assert!(
                expected(runs(scan, || assert_eq!(re.find_iter(&text).count(), 60))),
                "{pattern}"
            );
            assert!(expected(runs(scan, || assert_eq!(
                re.matching_lines(&text).count(),
                60
            ))));
            assert!(expected(runs(scan, || assert!(
                re.find_best(&text).is_some()
            ))));
            assert!(expected(runs(scan, || assert!(re.is_match(&text)))));
            let mut ends = Vec::new();
            let feed = || re.stream().feed(text.as_bytes(), |end| ends.push(end));
            assert!(expected(runs(Activity::StreamSkip, feed)) && ends.len() >= 60);
            assert!(runs(Activity::EndCosts, || assert!(
                re.find_iter(&text).next().is_some()
            )));
        }
    }
}

#[test]
fn limits_on_edits() {
    let text = text_with("your invocie 123 is overdue");
    let cases = [
        (Activity::MismatchScan, Edits::new(2).no_gaps()),
        (Activity::Lookahead, Edits::new(1).swaps(true)),
    ];
    for (filter, edits) in cases {
        for (options, is_on) in [(ON, true), (ON.prefilter(false), false)] {
            let re = ApproxRegex::with_edits("(invoice|voucher) 123", edits, &options).unwrap();
            let search = || assert_eq!(re.find_iter(&text).count(), 60);
            assert_eq!(runs(filter, search), is_on, "{filter:?}");
        }
    }
}

/// The SIMD closure, exact and with edits, and the walk of a pattern too long for it.
#[test]
#[cfg(not(small_target))]
fn vector_walks() {
    use crate::engine::simd::RUNS;
    let text = "abbabaab".repeat(500);
    for (copies, edits) in [(20, 0), (20, 1), (200, 1)] {
        let pattern = alloc::format!("a(ab|ba|aa|bb){{{copies}}}cc");
        for widest in [Sweep::Off, Sweep::Portable, Sweep::Avx2, Sweep::Avx512] {
            let options = ON.prefilter(false).memo_bytes(0).sweep(widest);
            RUNS.set(0);
            assert!(
                !ApproxRegex::with_options(&pattern, edits, &options)
                    .unwrap()
                    .is_match(&text)
            );
            assert_eq!(
                RUNS.get() > 0,
                widest != Sweep::Off,
                "{pattern}, d = {edits}"
            );
        }
    }
}

#[test]
fn short_texts() {
    let re = ApproxRegex::new("invoice 123 is overdue by a weak", 8).unwrap();
    let read = "the moon is not on mine ".repeat(6);
    assert!(runs(Activity::ShortScan, || assert!(
        (0..99).all(|_| re.find_iter(&read).next().is_none())
    )));
}

fn has_vectors() -> bool {
    use crate::engine::simd::Isa;
    Isa::detect(Sweep::Avx512) != Isa::detect(Sweep::Portable)
}
