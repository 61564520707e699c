//! Every edit script of a pattern and a text, by the definitions and with nothing of the library.
//!
//! Scripts grow through the pattern's tree an operation at a time, and each limit is checked as it
//! is written. No script gives way to a cheaper one: two merge only if they agree in every count.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::text::{Look, Text};

pub const INSERT: usize = 0;
pub const DELETE: usize = 1;
pub const SUBSTITUTE: usize = 2;
pub const SWAP: usize = 3;

pub type Counts = [usize; 4];

#[derive(Clone, Debug)]
pub enum Pattern {
    /// One of these symbols.
    Class(Vec<char>),
    /// With its spelling.
    Look(Look, &'static str),
    Sequence(Vec<Pattern>),
    Union(Vec<Pattern>),
    Repeat(Box<Pattern>, u32, Option<u32>),
    Part(Box<Pattern>, Budget),
}

#[derive(Clone, Debug, Default)]
pub struct Budget {
    /// `None` allows any number.
    pub most_of: [Option<usize>; 4],
    pub most_edits: Option<usize>,
    /// A kind with no term costs 1, and does not count towards `most_cost`.
    pub terms: [Option<usize>; 4],
    pub most_cost: Option<usize>,
    pub class: Option<Vec<char>>,
}

impl Budget {
    fn allows(&self, counts: Counts) -> bool {
        let within = |most: Option<usize>, value| most.is_none_or(|most| value <= most);
        let cost = (0..4).map(|kind| self.terms[kind].unwrap_or(0) * counts[kind]);
        (0..4).all(|kind| within(self.most_of[kind], counts[kind]))
            && within(self.most_edits, counts.iter().sum())
            && within(self.most_cost, cost.sum())
    }
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Ties {
    Longest,
    Shortest,
    FewestGaps,
}

/// An edit of a given script: its kind, its position, and the symbol that it puts there.
pub type Step = (usize, usize, Option<u32>);

/// What a script has done so far.
#[derive(Clone, Copy, Default, Eq, Ord, PartialEq, PartialOrd)]
struct Script {
    at: usize,
    cost: usize,
    counts: Counts,
    /// In the innermost part, or outside all.
    spent: Counts,
    /// Whether the pattern's next symbol must be the one before `at`, to finish a swap.
    swapping: bool,
    /// Whether its first operation was an edit, and its last.
    edited: Option<[bool; 2]>,
}

type Scripts = BTreeSet<Script>;

pub struct Oracle<'a> {
    pub pattern: &'a Pattern,
    pub budget: &'a Budget,
    pub whole_word: bool,
    pub text: &'a Text,
}

struct Enumeration<'a> {
    text: &'a Text,
    /// If given, the only edits to make.
    only: Option<&'a [Step]>,
}

fn has(class: &[char], symbol: u32) -> bool {
    class.iter().any(|&member| u32::from(member) == symbol)
}

impl Script {
    fn did(mut self, is_edit: bool, symbols: usize) -> Self {
        self.edited = Some([self.edited.map_or(is_edit, |[first, _]| first), is_edit]);
        self.at += symbols;
        self
    }
}

impl Enumeration<'_> {
    /// `class` is the pattern's symbol that the edit concerns.
    fn edit(
        &self,
        mut script: Script,
        kind: usize,
        budget: &Budget,
        class: &[char],
    ) -> Option<Script> {
        if let Some(steps) = self.only {
            let &(its_kind, at, put) = steps.get(script.counts.iter().sum::<usize>())?;
            let puts = matches!(kind, DELETE | SUBSTITUTE);
            let fits = put.map_or(!puts, |put| puts && has(class, put));
            (its_kind == kind && at == script.at && fits).then_some(())?;
        }
        if kind != DELETE {
            let symbol = *self.text.symbols.get(script.at)?;
            let allowed = budget.class.as_ref().filter(|_| kind != SWAP);
            allowed
                .is_none_or(|allowed| has(allowed, symbol))
                .then_some(())?;
        }
        script.spent[kind] += 1;
        script.counts[kind] += 1;
        script.cost += budget.terms[kind].unwrap_or(1);
        (!script.swapping && budget.allows(script.spent))
            .then(|| script.did(true, usize::from(kind != DELETE)))
    }

    fn with_insertions(&self, scripts: Scripts, budget: &Budget) -> Scripts {
        let longer = |&script: &Script| self.edit(script, INSERT, budget, &[]);
        (scripts.into_iter())
            .flat_map(|script| std::iter::successors(Some(script), longer))
            .collect()
    }

    fn past_class(&self, script: Script, class: &[char], budget: &Budget) -> [Option<Script>; 3] {
        let holds = |at: usize| {
            self.text
                .symbols
                .get(at)
                .is_some_and(|&symbol| has(class, symbol))
        };
        if script.swapping {
            let swapped = Script {
                swapping: false,
                ..script.did(true, 1)
            };
            return [holds(script.at - 1).then_some(swapped), None, None];
        }
        let read = if holds(script.at) {
            Some(script.did(false, 1))
        } else {
            self.edit(script, SUBSTITUTE, budget, class)
        };
        let swap = self
            .edit(script, SWAP, budget, class)
            .filter(|_| holds(script.at + 1));
        [
            read,
            self.edit(script, DELETE, budget, class),
            swap.map(|script| Script {
                swapping: true,
                ..script
            }),
        ]
    }

    fn past(&self, pattern: &Pattern, scripts: Scripts, budget: &Budget) -> Scripts {
        match pattern {
            Pattern::Class(class) => (self.with_insertions(scripts, budget).into_iter())
                .flat_map(|script| self.past_class(script, class, budget))
                .flatten()
                .collect(),
            Pattern::Look(look, _) => (self.with_insertions(scripts, budget).into_iter())
                .filter(|script| self.text.holds(*look, script.at))
                .collect(),
            Pattern::Sequence(factors) => (factors.iter()).fold(scripts, |scripts, factor| {
                self.past(factor, scripts, budget)
            }),
            Pattern::Union(branches) => (branches.iter())
                .flat_map(|branch| self.past(branch, scripts.clone(), budget))
                .collect(),
            Pattern::Repeat(body, min, max) => {
                let mut all =
                    (0..*min).fold(scripts, |scripts, _| self.past(body, scripts, budget));
                let mut last = all.clone();
                // A turn that need not be taken, and reads nothing, only adds deletions. Those
                // can be free, so a given script may have them.
                let given = self.only.map_or(0, <[Step]>::len);
                let turn = |script: Script| {
                    let after = self.past(body, Scripts::from([script]), budget);
                    (after.into_iter()).filter(move |after| after.at > script.at || given > 0)
                };
                for _ in *min..max.unwrap_or(min + (self.text.symbols.len() + given) as u32) {
                    last = last
                        .into_iter()
                        .flat_map(turn)
                        .filter(|&script| all.insert(script))
                        .collect();
                }
                all
            }
            Pattern::Part(body, own) => {
                let through = |outside: Script| {
                    let entered = Script {
                        spent: [0; 4],
                        ..outside
                    };
                    let inside = self.with_insertions(self.past(body, [entered].into(), own), own);
                    inside.into_iter().map(move |script| Script {
                        spent: outside.spent,
                        ..script
                    })
                };
                (self.with_insertions(scripts, budget).into_iter())
                    .filter(|script| !script.swapping)
                    .flat_map(through)
                    .filter(|script| !script.swapping)
                    .collect()
            }
        }
    }
}

impl Oracle<'_> {
    fn scripts(&self, start: usize, only: Option<&[Step]>) -> impl Iterator<Item = Script> {
        let scripts = Enumeration {
            text: self.text,
            only,
        };
        let begun = Script {
            at: start,
            ..Script::default()
        };
        let ended = scripts.past(self.pattern, [begun].into(), self.budget);
        (scripts.with_insertions(ended, self.budget).into_iter())
            .filter(move |script| !script.swapping && self.has_good_edges(start, script))
    }

    fn has_good_edges(&self, start: usize, script: &Script) -> bool {
        let holds = |rule, at| {
            self.text
                .holds(Look::word(cfg!(feature = "unicode"), rule), at)
        };
        let [first_is_edit, last_is_edit] = script.edited.unwrap_or_default();
        let (end, has_symbols) = (script.at, script.at > start);
        !self.whole_word
            || holds(|before, _| !before, start)
                && holds(|_, after| !after, end)
                && (!first_is_edit || has_symbols && holds(|_, after| after, start))
                && (!last_is_edit || has_symbols && holds(|before, _| before, end))
    }

    /// The cost of `steps` as a script of the span, if it is one.
    pub fn cost_of(&self, start: usize, end: usize, steps: &[Step]) -> Option<usize> {
        (self.scripts(start, Some(steps)))
            .filter(|script| script.at == end && script.counts.iter().sum::<usize>() == steps.len())
            .map(|script| script.cost)
            .min()
    }

    pub fn spans(&self) -> Spans {
        let (len, mut best) = (self.text.symbols.len(), BTreeMap::new());
        for start in 0..=len {
            for script in self.scripts(start, None) {
                let price = (script.cost, script.counts[INSERT] + script.counts[DELETE]);
                let best = best.entry((start, script.at)).or_insert(price);
                *best = price.min(*best);
            }
        }
        let span = |((start, end), (cost, gaps))| Span {
            start,
            end,
            cost,
            gaps,
        };
        Spans {
            all: best.into_iter().map(span).collect(),
            len,
        }
    }
}

/// Positions count symbols.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub start: usize,
    pub end: usize,
    pub cost: usize,
    /// The fewest insertions and deletions at that cost.
    pub gaps: usize,
}

/// Every span that matches, at its lowest cost.
pub struct Spans {
    all: Vec<Span>,
    len: usize,
}

impl Spans {
    pub fn best(&self, ties: Ties, among: impl Fn(&Span) -> bool) -> Option<Span> {
        let spans = self.all.iter().copied().filter(among);
        spans.min_by_key(|span| match ties {
            Ties::Longest => (span.cost, 0, span.start, Reverse(span.end)),
            Ties::Shortest => (span.cost, 0, span.end, Reverse(span.start)),
            Ties::FewestGaps => (span.cost, span.gaps, span.start, Reverse(span.end)),
        })
    }

    pub fn distance(&self) -> Option<usize> {
        let whole = |span: &&Span| (span.start, span.end) == (0, self.len);
        Some(self.all.iter().find(whole)?.cost)
    }

    pub fn overlapping(&self, ties: Ties) -> Vec<Span> {
        (0..=self.len)
            .filter_map(|end| self.best(ties, |span| span.end == end))
            .collect()
    }

    /// The matches from `start` on.
    pub fn claims(&self, ties: Ties, start: usize) -> Vec<Span> {
        let mut found = Vec::new();
        self.fill(ties, (start, false), (self.len, false), &mut found);
        found
    }

    /// The best match claims its span, and the gaps on both sides are filled likewise. Each end
    /// of a gap comes with whether a match touches it, which bars an empty one there.
    fn fill(&self, ties: Ties, mut from: (usize, bool), to: (usize, bool), found: &mut Vec<Span>) {
        while let Some(claim) = self.best(ties, |span| {
            let touches = from == (span.end, true) || to == (span.start, true);
            from.0 <= span.start && span.end <= to.0 && !touches
        }) {
            self.fill(ties, from, (claim.start, true), found);
            let is_copy = self.all.iter().any(|other| is_copy(&claim, other, ties));
            found.extend((!is_copy).then_some(claim));
            from = (claim.end, !is_copy || claim.start == claim.end);
        }
    }
}

fn is_copy(claim: &Span, of: &Span, ties: Ties) -> bool {
    let is_empty_at_an_edge = of.start == of.end && [claim.start, claim.end].contains(&of.end);
    let holds_it = (of.start..=of.start + claim.cost).contains(&claim.start)
        && (claim.end..=claim.end + claim.cost).contains(&of.end);
    let wins_a_tie = match ties {
        Ties::Longest => false,
        Ties::Shortest => claim.start < claim.end,
        Ties::FewestGaps => of.gaps < claim.gaps,
    };
    of.cost < claim.cost && (is_empty_at_an_edge || holds_it)
        || of.cost == claim.cost && is_empty_at_an_edge && wins_a_tie
}
