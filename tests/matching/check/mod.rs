//! Puts every question to every twin of a pattern, and compares with the oracle.
//! The fuzz targets mount this module too.

pub mod answers;
pub mod grammar;
pub mod haystack;
mod script;
pub mod settings;

use std::fmt::Debug;

use tabrex::owned::{ApproxRegex, Regex};
use tabrex::{ErrorKind, Options, lent};

use crate::oracle::{Alphabet, Graph, Syntax, Tree};
use answers::{Expected, approx_answers, exact_answers, stream_ends};
use haystack::Kind;
use settings::Setting;

pub fn options(syntax: Syntax) -> Options {
    Options::new()
        .utf8(syntax.alphabet == Alphabet::Chars)
        .case_insensitive(syntax.case_insensitive)
        .multi_line(syntax.multi_line)
        .dot_matches_new_line(syntax.dot_matches_new_line)
        .ignore_whitespace(syntax.ignore_whitespace)
        .unicode(!syntax.ascii_only)
        .crlf(syntax.crlf)
        .literal(syntax.literal)
        .whole_word(syntax.whole_word)
        .whole_text(syntax.whole_text)
        .nest_limit(250)
}

/// Words of junk, none of them zero.
pub fn dirty(words: usize) -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(words as u64);
    (0..words).map(|_| rng.u64(1..)).collect()
}

/// Names the case when an assertion fails, or when the library itself panics.
pub struct OnPanic<F: Fn() -> String>(pub F);

impl<F: Fn() -> String> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("  with {}", self.0());
        }
    }
}

pub struct Case<'a, H: Kind + ?Sized> {
    pub pattern: &'a H::Pattern,
    pub syntax: Syntax,
    pub tree: &'a Tree,
    pub texts: &'a [Vec<H::Unit>],
    /// For `ApproxRegex`; `Regex` is checked if 0 is among them.
    pub budgets: &'a [usize],
    pub settings: &'a [Setting],
    /// What an accelerated pattern searches between its first answers and its second.
    pub warm_up: &'a [H::Unit],
}

impl<H: Kind + ?Sized> Case<'_, H>
where
    H::Pattern: Debug,
    H::Unit: Copy,
{
    pub fn check(&self) {
        let _case = OnPanic(|| {
            format!(
                "{} {:?}, {:?}",
                std::any::type_name::<H>(),
                self.pattern,
                self.syntax
            )
        });
        // Token patterns ignore `whole_word`.
        let whole_word = self.syntax.whole_word && size_of::<H::Unit>() == 1;
        let graph = Graph::new(self.tree).with_syntax(Syntax {
            whole_word,
            ..self.syntax
        });
        let most = self.budgets.iter().copied().max().unwrap();
        let texts: Vec<_> = self
            .texts
            .iter()
            .map(|units| H::symbols(units, self.syntax.alphabet))
            .collect();
        let costs: Vec<_> = texts.iter().map(|text| graph.costs(text, most)).collect();

        let options = options(self.syntax);
        let needed = lent::Regex::<H>::memory_needed(self.pattern, &options).unwrap();
        let mut memory = dirty(needed);
        if let Some(given) = needed.checked_sub(1) {
            let refused = lent::Regex::<H>::new(self.pattern, &options, &mut memory[..given]);
            assert_eq!(
                refused.unwrap_err().kind(),
                ErrorKind::MemoryTooSmall { needed, given }
            );
        }
        let borrowed = lent::Regex::<H>::new(self.pattern, &options, &mut memory).unwrap();

        for &budget in self.budgets {
            let _budget = OnPanic(|| format!("d = {budget}"));
            let expected: Vec<_> = (texts.iter().zip(&costs))
                .map(|(text, costs)| Expected::new(text, &costs.within(budget), budget))
                .collect();
            if budget == 0 {
                self.check_lent_exact(&borrowed, &expected);
            }
            // The other whole words are for `lent::LimitedRegex`.
            if budget == 0 || !whole_word || self.syntax.whole_text || graph.has_word_edges() {
                self.check_lent_approx(&lent::ApproxRegex::from_regex(borrowed, budget), &expected);
            }

            let plain =
                ApproxRegex::<H>::with_options(self.pattern, budget, &Setting::OFF.apply(options))
                    .unwrap();
            let mut stream = plain.stream();
            self.each_text(&expected, |haystack, expected| {
                assert_eq!(approx_answers!(plain, haystack), expected.approx);
                assert_eq!(
                    stream_ends(&mut stream, haystack.as_units(), || 3),
                    expected.ends
                );
                for found in plain
                    .find_best(haystack)
                    .into_iter()
                    .chain(plain.find_iter(haystack).take(3))
                {
                    script::check(
                        &graph,
                        expected.text,
                        &found,
                        &plain.edits(&found).expect("a script"),
                    );
                }
            });
            for setting in self.settings {
                let _setting = OnPanic(|| format!("{setting:?}"));
                self.check_owned(&setting.apply(options), budget, &expected);
            }
        }
    }

    fn each_text(&self, expected: &[Expected], mut check: impl FnMut(&H, &Expected)) {
        for (units, expected) in self.texts.iter().zip(expected) {
            let _text = OnPanic(|| format!("text {}", H::show(units)));
            check(H::of_units(units), expected);
        }
    }

    fn check_lent_exact(&self, re: &lent::Regex<H>, expected: &[Expected]) {
        let _twin = OnPanic(|| "lent::Regex".into());
        let needed = re.scratch_needed();
        let (mut scratch, mut stream_scratch) = (dirty(needed), dirty(needed));
        let given = needed - 1;
        let too_small = ErrorKind::MemoryTooSmall { needed, given };
        assert_eq!(
            re.matcher(&mut scratch[..given]).unwrap_err().kind(),
            too_small
        );
        assert_eq!(
            re.stream(&mut scratch[..given]).unwrap_err().kind(),
            too_small
        );
        let mut matcher = re.matcher(&mut scratch).unwrap();
        let mut stream = re.stream(&mut stream_scratch).unwrap();
        self.each_text(expected, |haystack, expected| {
            assert_eq!(Some(exact_answers!(matcher, haystack)), expected.exact);
            for chunk in [1, usize::MAX] {
                assert_eq!(
                    stream_ends(&mut stream, haystack.as_units(), || chunk),
                    expected.ends
                );
            }
        });
    }

    fn check_lent_approx(&self, re: &lent::ApproxRegex<H>, expected: &[Expected]) {
        let _twin = OnPanic(|| "lent::ApproxRegex".into());
        let needed = re.scratch_needed();
        let (mut scratch, mut stream_scratch) = (dirty(needed), dirty(needed));
        let given = needed - 1;
        let too_small = ErrorKind::MemoryTooSmall { needed, given };
        assert_eq!(
            re.matcher(&mut scratch[..given]).unwrap_err().kind(),
            too_small
        );
        assert_eq!(
            re.stream(&mut scratch[..given]).unwrap_err().kind(),
            too_small
        );
        let mut matcher = re.matcher(&mut scratch).unwrap();
        let mut stream = re.stream(&mut stream_scratch).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        self.each_text(expected, |haystack, expected| {
            assert_eq!(approx_answers!(matcher, haystack), expected.approx);
            let longest = rng.usize(1..=haystack.as_units().len() + 1);
            assert_eq!(
                stream_ends(&mut stream, haystack.as_units(), || rng.usize(..=longest)),
                expected.ends
            );
        });
    }

    fn check_owned(&self, options: &Options, budget: usize, expected: &[Expected]) {
        let exact = (budget == 0).then(|| Regex::<H>::with_options(self.pattern, options).unwrap());
        let approx = ApproxRegex::<H>::with_options(self.pattern, budget, options).unwrap();
        let ask = || {
            self.each_text(expected, |haystack, expected| {
                assert_eq!(
                    exact.as_ref().map(|re| exact_answers!(re, haystack)),
                    expected.exact
                );
                assert_eq!(approx_answers!(approx, haystack), expected.approx);
            })
        };
        ask();
        if !self.warm_up.is_empty() {
            let _warm = OnPanic(|| "a warm pattern".into());
            let warm_up = H::of_units(self.warm_up);
            if let Some(exact) = &exact {
                assert!(exact.find_iter(warm_up).eq(approx.find_iter(warm_up)));
            } else {
                let best = approx.find_best(warm_up);
                assert_eq!(
                    approx.find_iter(warm_up).map(|m| m.cost()).min(),
                    best.map(|m| m.cost())
                );
            }
            ask();
        }
    }
}
