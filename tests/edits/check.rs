//! Puts every question to every twin of a pattern with limits, and compares with the oracle.
//! The fuzz target mounts this module too.

use tabrex::owned::ApproxRegex;
use tabrex::tokens::{self, Node};
use tabrex::{EditKind, Edits, ErrorKind, Haystack, Match, Options, Stream, lent};

use crate::oracle::{Budget, DELETE, INSERT, Oracle, Pattern, SUBSTITUTE, SWAP, Span, Step, Ties};
use crate::text::{Alphabet, Look, Text};

const LETTERS: [char; 4] = ['i', 'd', 's', 't'];

fn spell_class(class: &[char]) -> String {
    match class {
        [symbol] => symbol.to_string(),
        _ => format!("[{}]", String::from_iter(class)),
    }
}

/// Braces that allow just what the budget does. It has a bound or a term for each kind that it
/// allows, unless those are the three of a bare `e`.
fn spell_budget(budget: &Budget) -> String {
    let limited = (0..4).filter_map(|kind| Some((LETTERS[kind], budget.most_of[kind]?)));
    let mut items: Vec<_> = (limited.filter(|&(_, most)| most > 0))
        .map(|(letter, most)| format!("{letter}<={most}"))
        .collect();
    items.extend(budget.most_edits.map(|most| format!("e<{}", most + 1)));
    let term = |kind: usize| Some(format!("{}{}", budget.terms[kind]?, LETTERS[kind]));
    let terms: Vec<_> = (0..4).filter_map(term).collect();
    items.extend((budget.most_cost).map(|most| format!("{}<={most}", terms.join("+"))));
    let class = budget
        .class
        .as_ref()
        .map(|class| format!(":[{}]", String::from_iter(class)));
    format!("{{{}{}}}", items.join(","), class.unwrap_or_default())
}

pub fn spell(pattern: &Pattern) -> String {
    let all = |patterns: &[Pattern]| patterns.iter().map(spell).collect::<Vec<_>>();
    match pattern {
        Pattern::Class(class) => spell_class(class),
        Pattern::Look(_, spelling) => (*spelling).into(),
        Pattern::Sequence(factors) => all(factors).concat(),
        Pattern::Union(branches) => format!("({})", all(branches).join("|")),
        Pattern::Repeat(body, min, max) => {
            let max = max.map(|max| max.to_string()).unwrap_or_default();
            format!("(?:{}){{{min},{max}}}", spell(body))
        }
        Pattern::Part(body, budget) => format!("(?:{}){}", spell(body), spell_budget(budget)),
    }
}

/// The budget as [`Edits`], unless it bounds both the cost and the number of edits, or only some costs.
pub fn edits(budget: &Budget) -> Option<Edits> {
    let counts_all =
        (0..4).all(|kind| budget.terms[kind].is_some() || budget.most_of[kind] == Some(0));
    let max_cost = match (budget.most_edits, budget.most_cost) {
        (most, None) => most.unwrap_or(usize::MAX),
        (None, Some(most)) if counts_all => most,
        _ => return None,
    };
    let most = budget.most_of.map(|most| most.unwrap_or(usize::MAX));
    let costs = budget.terms.map(|term| term.unwrap_or(1) as u8);
    let edits = (Edits::new(max_cost)
        .max_insertions(most[INSERT])
        .max_deletions(most[DELETE]))
    .max_substitutions(most[SUBSTITUTE])
    .max_swaps(most[SWAP]);
    let edits = edits
        .insertion_cost(costs[INSERT])
        .deletion_cost(costs[DELETE]);
    Some(
        edits
            .substitution_cost(costs[SUBSTITUTE])
            .swap_cost(costs[SWAP]),
    )
}

/// The pattern over tokens, if that can say it.
fn token_pattern(pattern: &Pattern) -> Option<tokens::Pattern> {
    let all = |patterns: &[Pattern]| {
        patterns
            .iter()
            .map(token_pattern)
            .collect::<Option<Vec<_>>>()
    };
    let class =
        |class: &[char]| tokens::Pattern::one_of(class.iter().map(|&c| c.into()..=c.into()));
    Some(match pattern {
        Pattern::Class(members) => class(members),
        Pattern::Look(Look::Start, _) => tokens::Pattern::start(),
        Pattern::Look(Look::End, _) => tokens::Pattern::end(),
        Pattern::Look(..) => return None,
        Pattern::Sequence(factors) => tokens::Pattern::sequence(all(factors)?),
        Pattern::Union(branches) => tokens::Pattern::union(all(branches)?),
        Pattern::Repeat(body, min, max) => token_pattern(body)?.repeat(*min, *max),
        Pattern::Part(body, budget) => match &budget.class {
            None => token_pattern(body)?.limited(edits(budget)?),
            Some(members) => token_pattern(body)?.limited_within(edits(budget)?, class(members)),
        },
    })
}

/// A start, an end and a cost.
type Found = (usize, usize, usize);

#[derive(Debug, PartialEq)]
pub struct Answers {
    is_match: bool,
    distance: Option<usize>,
    find_best: Option<Found>,
    find_at: Vec<Option<Found>>,
    find_iter: Vec<Found>,
    pub overlapping: Vec<Found>,
}

pub fn found<H: Haystack + ?Sized>(found: Match<'_, H>) -> Found {
    (found.start(), found.end(), found.cost())
}

pub fn starts(len: usize) -> [usize; 5] {
    [0, 1, len / 2, len, len + 1]
}

impl Answers {
    pub fn new(
        (is_match, distance, find_best): (bool, Option<usize>, Option<Found>),
        find_at: Vec<Option<Found>>,
        [find_iter, overlapping]: [Vec<Found>; 2],
    ) -> Self {
        Self {
            is_match,
            distance,
            find_best,
            find_at,
            find_iter,
            overlapping,
        }
    }
}

// A macro, because the owned and lent twins share their methods' names but no trait.
macro_rules! answers {
    ($re:expr, $haystack:expr, $len:expr) => {{
        use $crate::check::{Answers, found, starts};
        Answers::new(
            (
                $re.is_match($haystack),
                $re.distance($haystack),
                $re.find_best($haystack).map(found),
            ),
            starts($len)
                .map(|at| $re.find_at($haystack, at).map(found))
                .into(),
            [
                $re.find_iter($haystack).take($len + 2).map(found).collect(),
                $re.find_overlapping_iter($haystack)
                    .take($len + 2)
                    .map(found)
                    .collect(),
            ],
        )
    }};
}

pub(crate) use answers;

pub fn stream_ends<H: Haystack + ?Sized>(
    stream: &mut Stream<'_, H, impl AsMut<[u64]>>,
    units: &[H::Unit],
    chunk: usize,
) -> Vec<(usize, usize)> {
    let mut ends = Vec::new();
    let mut note = |end: tabrex::MatchEnd| ends.push((end.offset as usize, end.cost));
    units
        .chunks(chunk)
        .for_each(|chunk| stream.feed(chunk, &mut note));
    stream.finish(note);
    ends
}

/// Words of junk.
pub fn dirty(words: usize) -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(words as u64);
    (0..words).map(|_| rng.u64(..) >> rng.u32(..64)).collect()
}

/// Names the case when an assertion fails, or when the library itself panics.
struct OnPanic<F: Fn() -> String>(F);

impl<F: Fn() -> String> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("  with {}", self.0());
        }
    }
}

pub struct Case<'a> {
    pub pattern: &'a Pattern,
    /// One that [`edits`] can say.
    pub budget: &'a Budget,
    pub ties: Ties,
    pub whole_word: bool,
    pub texts: &'a [String],
}

/// A text for a haystack of type `H`.
struct Sample<'a, H: Haystack + ?Sized> {
    haystack: &'a H,
    units: &'a [H::Unit],
    text: Text,
}

impl Case<'_> {
    pub fn edits(&self) -> Edits {
        edits(self.budget).unwrap().ties(match self.ties {
            Ties::Longest => tabrex::Ties::Longest,
            Ties::Shortest => tabrex::Ties::Shortest,
            Ties::FewestGaps => tabrex::Ties::FewestGaps,
        })
    }

    /// Returns how many of the texts have a match that takes an edit.
    pub fn check(&self) -> usize {
        let samples = self.texts.iter().map(|text| Sample {
            haystack: text.as_str(),
            units: text.as_bytes(),
            text: Text::of_bytes(text.as_bytes(), Alphabet::Chars),
        });
        self.check_as::<str>(&spell(self.pattern), samples)
    }

    /// As [`Self::check`], over bytes and over tokens where those can say the same.
    pub fn check_other_haystacks(&self) {
        let spelled = spell(self.pattern);
        if spelled.is_ascii() {
            let samples = self
                .texts
                .iter()
                .map(String::as_bytes)
                .filter(|bytes| bytes.is_ascii());
            let sample = |bytes| Sample {
                haystack: bytes,
                units: bytes,
                text: Text::of_bytes(bytes, Alphabet::Bytes),
            };
            self.check_as::<[u8]>(&spelled, samples.map(sample));
        }
        if let Some(pattern) = token_pattern(self.pattern).filter(|_| !self.whole_word) {
            let texts: Vec<Vec<u32>> = (self.texts.iter())
                .map(|text| text.chars().map(u32::from).collect())
                .collect();
            let sample = |tokens| Sample {
                haystack: tokens,
                units: tokens,
                text: Text::of_tokens(tokens),
            };
            self.check_as::<[u32]>(
                &pattern as &[Node],
                texts.iter().map(Vec::as_slice).map(sample),
            );
        }
    }

    fn check_as<'a, H: Haystack + ?Sized + 'a>(
        &self,
        pattern: &H::Pattern,
        samples: impl Iterator<Item = Sample<'a, H>>,
    ) -> usize {
        let (edits, options) = (self.edits(), Options::new().whole_word(self.whole_word));
        let name = std::any::type_name::<H>();
        let _case = OnPanic(|| {
            format!(
                "{name} {:?}, {edits:?}, -w {}",
                spell(self.pattern),
                self.whole_word
            )
        });
        let owned = ApproxRegex::<H>::with_edits(pattern, edits, &options).unwrap();
        let options = options.nest_limit(250);
        let needed = lent::LimitedRegex::<H>::memory_needed(pattern, edits, &options).unwrap();
        let (mut memory, given) = (dirty(needed), needed - 1);
        let refused = lent::LimitedRegex::<H>::new(pattern, edits, &options, &mut memory[1..]);
        assert_eq!(
            refused.unwrap_err().kind(),
            ErrorKind::MemoryTooSmall { needed, given }
        );
        let lent = lent::LimitedRegex::<H>::new(pattern, edits, &options, &mut memory).unwrap();
        let mut scratch = dirty(lent.scratch_needed());
        let mut counts_scratch = dirty(lent.counts_scratch_needed());
        assert!(
            lent.matcher(&mut scratch[1..]).is_err() && lent.stream(&mut scratch[1..]).is_err()
        );

        let mut with_edits = 0;
        for Sample {
            haystack,
            units,
            text,
        } in samples
        {
            let symbols = || {
                text.symbols
                    .iter()
                    .filter_map(|&symbol| char::from_u32(symbol))
            };
            let _text = OnPanic(|| format!("text {:?}", String::from_iter(symbols())));
            let oracle = Oracle {
                pattern: self.pattern,
                budget: self.budget,
                whole_word: self.whole_word,
                text: &text,
            };
            let spans = oracle.spans();
            let located =
                |span: Span| (text.offsets[span.start], text.offsets[span.end], span.cost);
            let all = |spans: Vec<Span>| spans.into_iter().map(located).collect();
            let best = spans.best(self.ties, |_| true);
            let first_from = |offset| {
                spans
                    .claims(self.ties, text.position(offset))
                    .first()
                    .copied()
            };
            let expected = Answers::new(
                (best.is_some(), spans.distance(), best.map(located)),
                starts(units.len())
                    .map(|at| first_from(at).map(located))
                    .into(),
                [
                    all(spans.claims(self.ties, 0)),
                    all(spans.overlapping(self.ties)),
                ],
            );
            assert_eq!(answers!(owned, haystack, units.len()), expected, "owned");
            let mut matcher = lent.matcher(&mut scratch).unwrap();
            assert_eq!(answers!(matcher, haystack, units.len()), expected, "lent");

            let ends: Vec<_> = (expected.overlapping.iter())
                .map(|&(_, end, cost)| (end, cost))
                .collect();
            assert_eq!(
                stream_ends(&mut owned.stream(), units, 3),
                ends,
                "owned stream"
            );
            assert_eq!(
                stream_ends(&mut lent.stream(&mut scratch).unwrap(), units, 1),
                ends,
                "lent stream"
            );
            with_edits += usize::from(ends.iter().any(|&(_, cost)| cost > 0));

            let last = owned
                .find_overlapping_iter(haystack)
                .zip(spans.overlapping(self.ties))
                .last();
            for (found, span) in owned.find_best(haystack).zip(best).into_iter().chain(last) {
                let counts = self.check_script(&oracle, &owned, &found, span);
                let lent_counts = lent
                    .edit_counts(&found, &mut counts_scratch)
                    .unwrap()
                    .unwrap();
                // Plain edits have a script of their own, from the tables.
                let total = |c: tabrex::EditCounts| c.insertions + c.deletions + c.substitutions;
                assert!(
                    lent_counts == counts || edits.is_plain() && total(lent_counts) == found.cost()
                );
            }
        }
        with_edits
    }

    fn check_script<H: Haystack + ?Sized>(
        &self,
        oracle: &Oracle<'_>,
        re: &ApproxRegex<H>,
        found: &Match<'_, H>,
        span: Span,
    ) -> tabrex::EditCounts {
        let step = |edit: &tabrex::Edit| {
            let (kind, symbols) = match edit.kind() {
                EditKind::Insert => (INSERT, 1),
                EditKind::Delete => (DELETE, 0),
                EditKind::Substitute => (SUBSTITUTE, 1),
                _ => (SWAP, 2),
            };
            let (at, offsets) = (
                oracle.text.position(edit.range().start),
                &oracle.text.offsets,
            );
            assert_eq!(edit.range(), offsets[at]..offsets[at + symbols]);
            (kind, at, edit.expected())
        };
        let steps: Vec<Step> = re
            .edits(found)
            .expect("a script")
            .iter()
            .map(step)
            .collect();
        assert_eq!(
            oracle.cost_of(span.start, span.end, &steps),
            Some(span.cost),
            "{steps:?} for {span:?}"
        );
        let count = |kind| steps.iter().filter(|step| step.0 == kind).count();
        if self.ties == Ties::FewestGaps {
            assert_eq!(count(INSERT) + count(DELETE), span.gaps);
        }
        let counts = re.edit_counts(found).unwrap();
        let told = [
            counts.insertions,
            counts.deletions,
            counts.substitutions,
            counts.swaps,
        ];
        assert_eq!(told, [INSERT, DELETE, SUBSTITUTE, SWAP].map(count));
        counts
    }
}
