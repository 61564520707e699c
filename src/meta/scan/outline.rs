//! A pattern loosened until a scan can follow it, so that it accepts more, never less.
//!
//! Assertions are dropped, symbols become one-byte [codes](super::codes), and a loop becomes
//! a loop over single symbols: `(ab|c)*` is `[abc]*`. What is left has no other cycle.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::codes::CodeSet;
use crate::meta::common::KeptTree;
use crate::program::Program;
use crate::syntax::classes::Class;
use crate::syntax::tree::{Label, Operand, Tree};
use crate::tables::step::Step;
use crate::util::text::Text;

/// An instruction for a machine with a stack of places in the pattern.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Op {
    /// One symbol of the set with this number.
    Symbol(u32),
    /// Any number of them.
    Loop(u32),
    /// Copies the top place.
    Fork,
    /// Exchanges the top two.
    Switch,
    /// Unites the top two.
    Join,
}

/// The fewest and the most symbols on the way to a place, not counting those of loops.
#[derive(Clone, Copy, Default)]
pub(super) struct Lengths {
    pub(super) shortest: u32,
    pub(super) longest: u32,
}

pub(in crate::meta) struct Outline {
    /// Each with the lengths of the top place after it.
    pub(super) ops: Vec<(Op, Lengths)>,
    pub(super) sets: Vec<CodeSet>,
    /// The most places on the stack.
    pub(super) depth: usize,
    pub(super) whole: Lengths,
    /// The symbols of all loops.
    looped: CodeSet,
}

impl Outline {
    pub(in crate::meta) fn new(program: Program<'_>, tree: &KeptTree) -> Self {
        let mut builder = Builder {
            program,
            tree: tree.nodes(),
            numbers: BTreeMap::new(),
            stack: vec![Lengths::default()],
            outline: Self {
                ops: Vec::new(),
                sets: Vec::new(),
                depth: 1,
                whole: Lengths::default(),
                looped: CodeSet::default(),
            },
        };
        tree.root
            .into_iter()
            .for_each(|root| _ = builder.add(root, true));
        builder.outline.whole = builder.stack[0];
        builder.outline
    }

    pub(in crate::meta) fn has_loops(&self) -> bool {
        !self.looped.is_empty()
    }

    /// The most symbols of a match with `budget` edits, not counting those of loops.
    pub(in crate::meta) fn longest(&self, budget: usize) -> usize {
        (self.whole.longest as usize).saturating_add(budget)
    }

    /// The states that so many deletions lead to from the start.
    pub(super) fn states_within(&self, deletions: usize) -> usize {
        let states = self
            .ops
            .iter()
            .filter(|(op, _)| matches!(op, Op::Symbol(_) | Op::Loop(_)));
        states
            .filter(|(_, lengths)| lengths.shortest as usize <= deletions)
            .count()
    }

    /// How far a match with `budget` edits can reach from one of its ends at `at`, going
    /// towards `limit`. Each of its symbols is in a loop, or else is one of the longest path
    /// or an insertion.
    pub(in crate::meta) fn reach(
        &self,
        text: Text<'_>,
        at: usize,
        limit: usize,
        budget: usize,
    ) -> usize {
        let most = self.longest(budget);
        let (backward, room) = (limit < at, at.abs_diff(limit));
        let range = at.min(limit)..at.max(limit);
        let distance = match text {
            _ if room <= most => room,
            Text::Bytes(_) | Text::Tokens(_) if self.looped.is_empty() => most,
            Text::Tokens(tokens) => span(&tokens[range], backward, most, |token| {
                !self.looped.has(super::codes::code(token))
            }),
            Text::Bytes(bytes) => {
                span(&bytes[range], backward, most, |byte| !self.looped.has(byte))
            }
            // Counting too few symbols only reaches further. A bad byte may go uncounted.
            Text::Utf8(bytes) => {
                let first_lead = if self.looped.is_ascii() { 0xC0 } else { 0x100 };
                span(&bytes[range], backward, most, |byte| match byte {
                    ..0x80 => !self.looped.has(byte),
                    _ => u32::from(byte) >= first_lead,
                })
            }
        };
        match backward {
            true => text.start_of_symbol(at - distance),
            false => text.align(at + distance),
        }
    }
}

/// How many of `units`, from one end, hold no more than `most` that count.
fn span<T: Copy>(
    units: &[T],
    backward: bool,
    mut most: usize,
    counts: impl Fn(T) -> bool,
) -> usize {
    let is_too_many = |&unit: &T| {
        let is_over;
        (most, is_over) = most.overflowing_sub(counts(unit).into());
        is_over
    };
    let found = match backward {
        true => units.iter().rev().position(is_too_many),
        false => units.iter().position(is_too_many),
    };
    found.unwrap_or(units.len())
}

struct Builder<'a> {
    program: Program<'a>,
    tree: Tree<'a>,
    /// The set of each symbol, and with `true` of each class.
    numbers: BTreeMap<(bool, u32), u32>,
    stack: Vec<Lengths>,
    outline: Outline,
}

impl Builder<'_> {
    /// Returns all the symbols of a subtree, and adds its ops if it is to be `written`.
    fn add(&mut self, mut rest: Operand, written: bool) -> CodeSet {
        let mut symbols = CodeSet::default();
        loop {
            let node = match rest {
                Operand::Inner(number) => self.tree.node(number),
                Operand::Look(_) => return symbols,
                Operand::Leaf(label) => {
                    let number = self.number(label);
                    self.push(Op::Symbol(number), written);
                    return symbols.or(self.outline.sets[number as usize]);
                }
            };
            let Some(operator) = node.operator() else {
                (symbols, rest) = (symbols.or(self.add(node.left(), written)), node.right());
                continue;
            };
            if let Step::Star | Step::Plus = operator {
                let body = self.add(node.left(), written && operator == Step::Plus);
                self.outline.looped = self.outline.looped.or(body);
                self.outline.sets.push(body);
                self.push(Op::Loop(self.outline.sets.len() as u32 - 1), written);
                return symbols.or(body);
            }
            self.push(Op::Fork, written);
            symbols = symbols.or(self.add(node.left(), written));
            if operator == Step::Union {
                self.push(Op::Switch, written);
                symbols = symbols.or(self.add(node.right(), written));
            }
            self.push(Op::Join, written);
            return symbols;
        }
    }

    fn push(&mut self, op: Op, written: bool) {
        if !written {
            return;
        }
        let top = self.stack.len() - 1;
        let Lengths { shortest, longest } = self.stack[top];
        match op {
            Op::Symbol(_) => {
                (self.stack[top].shortest, self.stack[top].longest) = (shortest + 1, longest + 1);
            }
            Op::Loop(_) => {}
            Op::Fork => self.stack.push(self.stack[top]),
            Op::Switch => self.stack.swap(top - 1, top),
            Op::Join => {
                self.stack.pop();
                let other = &mut self.stack[top - 1];
                (other.shortest, other.longest) =
                    (other.shortest.min(shortest), other.longest.max(longest));
            }
        }
        self.outline.depth = self.outline.depth.max(self.stack.len());
        self.outline
            .ops
            .push((op, self.stack[self.stack.len() - 1]));
    }

    fn number(&mut self, label: Label) -> u32 {
        let key = match label {
            Label::Symbol(symbol) => (false, symbol),
            Label::Class(class) => (true, class),
        };
        let sets = &mut self.outline.sets;
        *self.numbers.entry(key).or_insert_with(|| {
            sets.push(match label {
                Label::Symbol(symbol) => CodeSet::of([(symbol, symbol)].into_iter()),
                Label::Class(class) => CodeSet::of(Class::at(self.program.memory, class).ranges()),
            });
            sets.len() as u32 - 1
        })
    }
}
