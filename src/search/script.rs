//! The edits behind a match.
//!
//! A backward walk tells, for each position, what finishing from each state costs.
//! The script then follows one cheapest path forward. Only every √n-th position is
//! kept, and the stretch that the path is in is walked again.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::EditKind;
use crate::engine::approx::buckets::Buckets;
use crate::engine::saved::{self, Entry};
use crate::engine::worklist::Worklist;
use crate::engine::{Engine, Walker};
use crate::program::Program;
use crate::program::closure::NextTables;
use crate::program::slot::Slot;
use crate::syntax::classes::Class;
use crate::syntax::tree::Label;
use crate::util::look::Looks;
use crate::util::text::{Alphabet, Text};

/// One way in which matched text departs from the pattern.
///
/// Replacing each edit's [`range`](Self::range) with its [`expected`](Self::expected)
/// symbol, if any, and exchanging the two symbols of each swap, gives a string of the
/// pattern's language. Assertions are judged on the text as it stands, not on that string.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Edit {
    pub(super) kind: EditKind,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) expected: Option<u32>,
}

impl Edit {
    /// `Insert` if the text has an extra symbol, `Delete` if it lacks one, `Substitute`
    /// if it has the wrong one, and `Swap` if it has two in the wrong order.
    pub fn kind(&self) -> EditKind {
        self.kind
    }

    /// The edited symbol's place in the haystack; empty for a deletion, and both
    /// symbols for a swap.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// A symbol that the pattern accepts there: a code point, byte or token. An
    /// insertion or a swap has none.
    pub fn expected(&self) -> Option<u32> {
        self.expected
    }
}

/// A position, and the cost of finishing from each state there, in mirror bits.
#[derive(Clone)]
struct Column {
    at: usize,
    entries: Vec<Entry>,
}

struct Backward<'a> {
    walker: Walker<'a>,
    text: Text<'a>,
    looks: Looks,
}

impl Backward<'_> {
    fn column(&mut self, at: usize) -> Column {
        let mut entries = Vec::new();
        Buckets.save(&mut self.walker, &mut entries);
        Column { at, entries }
    }

    /// Walks from `from` down to `to`, and returns every `stride`-th column on the way.
    fn columns(&mut self, from: &Column, to: usize, stride: usize) -> Vec<Column> {
        Buckets.load(&mut self.walker, &from.entries);
        let mut columns = vec![from.clone()];
        let (mut at, mut steps) = (from.at, 0usize);
        while let Some((symbol, previous)) = self.text.before(at).filter(|_| at > to) {
            (at, steps) = (previous, steps + 1);
            if Buckets.step(&mut self.walker, symbol, false).waiting {
                Buckets.resolve(&mut self.walker, self.looks.satisfied_at(self.text, at));
            }
            if steps % stride == 0 {
                columns.push(self.column(at));
            }
        }
        columns
    }
}

/// One cheapest path, followed forward.
struct Path<'a> {
    program: Program<'a>,
    /// The states that the edits so far lead to.
    states: Vec<u64>,
    spare: Vec<u64>,
    /// The edits still to be made.
    left: u64,
}

impl Path<'_> {
    /// Closes the states at a position, or first replaces them with `only`.
    fn close(&mut self, only: Option<u32>, satisfied: Looks) {
        let mut worklist = Worklist::new(&mut self.spare, self.states.len());
        for (word, states) in self.states.iter_mut().enumerate() {
            let kept = core::mem::take(states);
            worklist.add(word, if only.is_none() { kept } else { 0 });
        }
        only.into_iter().for_each(|bit| worklist.add_bit(bit));
        worklist.drain::<NextTables>(
            &self.program.automaton(false),
            &mut self.states,
            satisfied,
            &mut |_, _, _| {},
        );
    }

    /// The target and label of a symbol edge that leaves the current states, accepts
    /// `symbol` if one is given, and from which `column` finishes within `cost`.
    fn edge(
        &self,
        column: &Column,
        cost: Option<u64>,
        symbol: Option<u32>,
    ) -> Option<(u32, Label)> {
        let automaton = self.program.automaton(false);
        let top = 64 * self.states.len() as u32 - 1;
        let affordable = column
            .entries
            .iter()
            .take_while(|entry| Some(saved::cost_of(entry)) <= cost);
        let mut targets = affordable.flat_map(|entry| {
            let members = (0..64).filter(|bit| entry[1] >> bit & 1 == 1);
            members.map(|bit| top - (64 * saved::word_of(entry) as u32 + bit))
        });
        targets.find_map(|target| {
            let source = target
                .checked_sub(1)
                .filter(|bit| self.states[*bit as usize / 64] >> (bit % 64) & 1 == 1)?;
            match automaton.slot(source) {
                Slot::Leaf(label) if symbol.is_none_or(|symbol| self.accepts(label, symbol)) => {
                    Some((target, label))
                }
                _ => None,
            }
        })
    }

    fn accepts(&self, label: Label, symbol: u32) -> bool {
        match label {
            Label::Symbol(own) => own == symbol,
            Label::Class(class) => Class::at(self.program.memory, class).contains(symbol),
        }
    }
}

/// A member of the label, printable if it has one that is ASCII.
pub(super) fn example(label: Label, classes: &[u64], alphabet: Alphabet) -> Option<u32> {
    let class = match label {
        Label::Symbol(symbol) => return Some(symbol),
        Label::Class(class) => Class::at(classes, class),
    };
    let is_symbol = |&symbol: &u32| alphabet != Alphabet::Chars || char::from_u32(symbol).is_some();
    let printable = (0x21..0x7F).find(|&symbol| class.contains(symbol));
    printable.or_else(|| {
        class
            .ranges()
            .flat_map(|(first, last)| [first, last])
            .find(is_symbol)
    })
}

/// The fewest edits, at most `budget`, that make `span` a match; none if there are no such.
pub(crate) fn edits(
    program: Program<'_>,
    text: Text<'_>,
    span: Range<usize>,
    budget: usize,
) -> Option<Vec<Edit>> {
    let (looks, words) = (program.header.looks, program.header.words());
    let mut scratch = vec![0; Buckets.scratch_len(words, budget)];
    let walker = Walker::new(program, true, budget, &mut scratch);
    let mut backward = Backward {
        walker,
        text,
        looks,
    };
    Buckets.start(&mut backward.walker);
    Buckets.resolve(&mut backward.walker, looks.satisfied_at(text, span.end));
    let last = backward.column(span.end);
    let mut kept = backward.columns(&last, span.start, span.len().isqrt().max(64));
    let cost = Buckets.resolve(&mut backward.walker, Looks::NONE).cost;
    if cost > budget {
        return None;
    }

    let mut path = Path {
        program,
        states: vec![0; words],
        spare: vec![0; Worklist::ROWS * words],
        left: cost as u64,
    };
    let (mut at, mut moved_to, mut edits) = (span.start, Some(0), Vec::new());
    // The columns from `at` on, nearest last.
    let mut stretch = Vec::new();
    while path.left > 0 {
        while let Some(next) = kept.pop_if(|_| stretch.len() < 2) {
            stretch = backward.columns(&next, at, 1);
        }
        path.close(moved_to, looks.satisfied_at(text, at));
        let (here, ahead) = stretch.split_last()?;
        let next = ahead.last().zip(text.after(at));
        let (same, fewer) = (Some(path.left), path.left.checked_sub(1));
        let read = |cost, exact: bool| {
            next.and_then(|(column, (symbol, _))| path.edge(column, cost, exact.then_some(symbol)))
        };
        let (kind, edge) = if let Some(edge) = read(same, true) {
            (None, Some(edge))
        } else if let Some(edge) = read(fewer, false) {
            (Some(EditKind::Substitute), Some(edge))
        } else if let Some(edge) = path.edge(here, fewer, None) {
            (Some(EditKind::Delete), Some(edge))
        } else {
            (Some(EditKind::Insert), None)
        };
        let start = at;
        if kind != Some(EditKind::Delete) {
            at = next?.0.at;
            stretch.pop();
        }
        moved_to = edge.map(|(target, _)| target);
        if let Some(kind) = kind {
            let expected =
                edge.and_then(|(_, label)| example(label, program.memory, program.header.alphabet));
            edits.push(Edit {
                kind,
                start,
                end: at,
                expected,
            });
            path.left -= 1;
        }
    }
    Some(edits)
}
