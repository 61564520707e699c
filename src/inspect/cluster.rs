//! One cluster, and the labels that its shape leaves out.

use core::{fmt, ops::RangeInclusive};

use super::hierarchy::{Gate, Hierarchy, Node};
use super::symbols::Symbols;
use crate::program::Program;
use crate::program::slot::Slot;
use crate::tables::Shape;
use crate::util::look::Looks;

/// A connected piece of the parse tree whose automaton has at most k states.
///
/// ```
/// use tabrex::Options;
/// use tabrex::inspect::{Inspection, Leaf};
///
/// let inspection = Inspection::<str>::new("^[0-9]+", 0, &Options::new())?;
/// let cluster = inspection.clusters().next().unwrap();
/// assert_eq!((cluster.shape().to_string(), cluster.states()), ("xx+".into(), 0..=4));
/// assert!(matches!(cluster.leaves().next(), Some((0, Leaf::Assertion("^")))));
/// # Ok::<(), tabrex::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cluster<'a> {
    program: Program<'a>,
    node: &'a Node,
    number: usize,
}

/// What an `x` of a cluster's shape stands for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Leaf<'a> {
    /// A symbol or a class.
    Symbols(Symbols<'a>),
    /// An assertion, as a pattern writes it. A class with no members is one that never holds.
    Assertion(&'static str),
    /// The paper's pseudo-leaf: a strip of clusters, given by their numbers, in order.
    Child(&'a [usize]),
}

impl<'a> Cluster<'a> {
    pub(super) fn new(program: Program<'a>, hierarchy: &'a Hierarchy, number: usize) -> Self {
        Self {
            program,
            node: &hierarchy.nodes[number],
            number,
        }
    }

    /// Its place among the pattern's clusters, from 0.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Its tree without the labels, which selects its entries in the tables.
    pub fn shape(&self) -> Shape {
        self.node.shape
    }

    /// Its states in the pattern's row. The first is state 0 of its shape.
    pub fn states(&self) -> RangeInclusive<usize> {
        self.node.offset..=self.node.offset + self.node.last()
    }

    /// The number of the cluster that has its strip as a child, unless that is the root.
    pub fn parent(&self) -> Option<usize> {
        self.node.parent
    }

    /// Its leaves from left to right, each with the state of the row that its edge leaves.
    pub fn leaves(&self) -> impl Iterator<Item = (usize, Leaf<'a>)> + use<'a> {
        let Self { program, node, .. } = *self;
        let automaton = program.automaton(false);
        (0..node.last()).filter_map(move |state| {
            let bit = node.offset + state;
            let gate = node.gates.iter().find(|(before, _)| *before == state);
            let leaf = match (gate, automaton.slot(bit as u32)) {
                (Some((_, Gate::Child(strip))), _) => Leaf::Child(strip),
                (Some((_, Gate::Look(look))), _) => Leaf::Assertion(spell(*look)),
                (None, Slot::Leaf(label)) => Leaf::Symbols(Symbols::of_label(program, label)),
                (None, _) => return None,
            };
            Some((bit, leaf))
        })
    }
}

impl fmt::Debug for Cluster<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cluster")
            .field("number", &self.number)
            .field("shape", &self.shape())
            .field("states", &self.states())
            .field("parent", &self.parent())
            .finish()
    }
}

fn spell(look: Looks) -> &'static str {
    const LINES: [(Looks, &str); 6] = [
        (Looks::START, "^"),
        (Looks::END, "$"),
        (Looks::LINE_START, "(?m:^)"),
        (Looks::LINE_END, "(?m:$)"),
        (Looks::CRLF_LINE_START, "(?mR:^)"),
        (Looks::CRLF_LINE_END, "(?mR:$)"),
    ];
    const WORDS: [(Looks, &str); 6] = [
        (Looks::BOUNDARY, r"\b"),
        (Looks::NOT_BOUNDARY, r"\B"),
        (Looks::WORD_START, r"\b{start}"),
        (Looks::WORD_END, r"\b{end}"),
        (Looks::NO_WORD_BEFORE, r"\b{start-half}"),
        (Looks::NO_WORD_AFTER, r"\b{end-half}"),
    ];
    let twins = WORDS.map(|(ascii, name)| (ascii.in_unicode(true), name));
    let mut names = LINES.into_iter().chain(WORDS).chain(twins);
    (names.find(|&(known, _)| known == look)).map_or(r"[^\s\S]", |(_, name)| name)
}
