//! Patterns, budgets and texts from a source of choices: a seed, or a fuzzer's bytes.

use crate::oracle::{Budget, Pattern, Ties};
use crate::text::Look;

const SYMBOLS: [char; 8] = ['a', 'b', 'a', 'b', 'c', 'é', ' ', ','];

/// Holds a function that picks a number below its argument.
pub struct Choices<F>(pub F);

/// `{e<=most}`.
pub fn plain(most: usize) -> Budget {
    Budget {
        most_of: [None, None, None, Some(0)],
        most_edits: Some(most),
        ..Budget::default()
    }
}

pub fn word(symbols: &str) -> Pattern {
    Pattern::Sequence(
        symbols
            .chars()
            .map(|symbol| Pattern::Class(vec![symbol]))
            .collect(),
    )
}

impl<F: FnMut(usize) -> usize> Choices<F> {
    pub fn below(&mut self, count: usize) -> usize {
        self.0(count)
    }

    fn symbol(&mut self) -> char {
        SYMBOLS[self.below(SYMBOLS.len())]
    }

    fn class(&mut self) -> Vec<char> {
        (0..=self.below(5) / 3).map(|_| self.symbol()).collect()
    }

    pub fn ties(&mut self) -> Ties {
        [Ties::Longest, Ties::Shortest, Ties::FewestGaps][self.below(3)]
    }

    /// Every kind that it allows has a limit or a term, and one is allowed.
    fn budget_by_kind(&mut self, has_costs: bool, has_every_term: bool) -> Budget {
        let (mut budget, sure) = (Budget::default(), self.below(4));
        for kind in 0..4 {
            let is_allowed = kind == sure || self.below(2) == 0;
            let has_term =
                has_costs && is_allowed && (has_every_term || kind == sure || self.below(2) == 0);
            budget.terms[kind] = has_term.then(|| [1, 2, 2, 3, 4, 1, 3, 0][self.below(8)]);
            let is_limited = !has_term || self.below(3) == 0;
            let most = is_limited.then(|| 1 + self.below(2));
            budget.most_of[kind] = if is_allowed { most } else { Some(0) };
        }
        budget.most_cost = has_costs.then(|| self.below(6));
        budget
    }

    /// A budget for the whole pattern.
    pub fn outer_budget(&mut self) -> Budget {
        match self.below(6) {
            0 => plain(0),
            1 => plain(1 + self.below(2)),
            2 | 3 => Budget {
                most_edits: Some(1 + self.below(3)),
                ..self.budget_by_kind(false, false)
            },
            _ => self.budget_by_kind(true, true),
        }
    }

    fn part_budget(&mut self) -> Budget {
        let mut budget = match self.below(4) {
            0 => plain(1 + self.below(2)),
            form => self.budget_by_kind(form == 1, false),
        };
        if self.below(4) == 0 {
            budget.most_edits = Some(1 + self.below(2));
            // Beside no limit by kind, `e` allows its three kinds.
            if budget.most_of.iter().all(|most| most.unwrap_or(0) == 0) {
                budget.most_of[..3].fill(None);
            }
        }
        budget.class = (self.below(5) == 0).then(|| self.class());
        budget
    }

    fn look(&mut self) -> Pattern {
        let word = |rule| Look::word(cfg!(feature = "unicode"), rule);
        match self.below(4) {
            0 => Pattern::Look(Look::Start, "^"),
            1 => Pattern::Look(Look::End, "$"),
            2 => Pattern::Look(word(|before, after| before != after), r"\b"),
            _ => Pattern::Look(word(|before, after| before == after), r"\B"),
        }
    }

    /// With `may_limit`, it is outside every part.
    pub fn pattern(&mut self, depth: usize, may_limit: bool) -> Pattern {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.below(8) {
                0 => self.look(),
                1..4 => Pattern::Class(self.class()),
                _ => Pattern::Sequence(
                    (0..self.below(4))
                        .map(|_| Pattern::Class(self.class()))
                        .collect(),
                ),
            };
        };
        match self.below(12) {
            0..4 => Pattern::Sequence(
                (0..2 + self.below(2))
                    .map(|_| self.pattern(depth, may_limit))
                    .collect(),
            ),
            4 => Pattern::Union(vec![
                self.pattern(depth, may_limit),
                self.pattern(depth, may_limit),
            ]),
            5 | 6 => {
                let counts = [
                    (0, None),
                    (1, None),
                    (0, Some(1)),
                    (2, Some(2)),
                    (1, Some(3)),
                    (0, Some(0)),
                ];
                let (min, max) = counts[self.below(counts.len())];
                Pattern::Repeat(self.pattern(depth, may_limit).into(), min, max)
            }
            7 => Pattern::Part(self.pattern(depth, false).into(), plain(0)),
            8..11 if may_limit => {
                Pattern::Part(self.pattern(depth, false).into(), self.part_budget())
            }
            _ => self.pattern(0, may_limit),
        }
    }

    /// A part in a repeat, beside an assertion, or next to another.
    pub fn pattern_of_parts(&mut self) -> Pattern {
        let part = |choices: &mut Self| {
            Pattern::Part(choices.pattern(1, false).into(), choices.part_budget())
        };
        match self.below(3) {
            0 => {
                let turn = Pattern::Sequence(vec![part(self), self.pattern(0, false)]);
                Pattern::Repeat(turn.into(), self.below(3) as u32, None)
            }
            1 => Pattern::Sequence(vec![self.look(), part(self), self.look()]),
            _ => Pattern::Sequence(vec![part(self), part(self)]),
        }
    }

    pub fn text(&mut self, longest: usize) -> String {
        (0..self.below(longest + 1))
            .map(|_| self.symbol())
            .collect()
    }
}
