//! One shape: its automaton, and its row in each table.

use core::fmt;

use super::lookup::{self, CODES, SHAPE_COUNT, ShapeId};
use super::states::{Levels, StateSet};
use super::step::Step;

/// An unlabeled parse tree whose Thompson automaton has at most [`K`](super::K) states.
///
/// Its name is its *skeleton*: a pattern with `x` for every leaf, such as `(x|x)*`.
/// [`Display`](fmt::Display) writes that, and [`str::parse`] reads it. States are numbered
/// in topological order: the start is 0, and the last one accepts. A lookup ignores the
/// states that the shape does not have.
///
/// ```
/// use tabrex::tables::{Shape, StateSet};
///
/// let shape: Shape = "(x*) x".parse()?;
/// assert_eq!((shape.to_string(), shape.states()), ("x*x".into(), 5));
///
/// let start = StateSet::single(0);
/// assert_eq!(shape.succ(start).to_string(), "{1, 3}");
/// assert_eq!(shape.close(start).to_string(), "{0, 1, 3}");
/// assert!(shape.next1(start).one_deletion.contains(4));
/// # Ok::<(), tabrex::tables::ShapeError>(())
/// ```
#[derive(Clone, Copy, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Shape(pub(crate) ShapeId);

/// An edge of a [`Shape`]'s automaton.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// The state that it leaves.
    pub from: usize,
    /// The state that it enters.
    pub to: usize,
    /// What it takes to cross it.
    pub kind: EdgeKind,
}

/// The kind of an [`Edge`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum EdgeKind {
    /// An `x`: a symbol, a class, an assertion or a child. It leads to the next state.
    Leaf,
    /// An ε-edge to a later state.
    Forward,
    /// The ε-edge that repeats the body of a `*` or a `+`.
    Back,
}

impl Shape {
    /// Every shape, in the order of their numbers, which puts fewer states first.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        (0..SHAPE_COUNT as ShapeId).map(Self)
    }

    /// The shape with this [`number`](Self::number).
    pub fn from_number(number: usize) -> Option<Self> {
        (number < SHAPE_COUNT).then_some(Self(number as ShapeId))
    }

    /// Its row in every table, as the comments in the [`source`](super::source) give it.
    pub fn number(self) -> usize {
        self.0.into()
    }

    /// How many states it has.
    pub fn states(self) -> usize {
        (u64::BITS - self.code().leading_zeros()).div_ceil(Step::BITS) as usize + 1
    }

    /// The shape read from right to left, which a backward search uses. Its automaton
    /// is this one's with the edges and the order of the states reversed.
    pub fn mirror(self) -> Self {
        let (_, mirror) = lookup::shape_and_mirror(self.code()).expect("every code is indexed");
        Self(mirror)
    }

    /// Its edges, as `Succ` has them, in order of their two ends.
    pub fn edges(self) -> impl Iterator<Item = Edge> + Clone {
        self.steps().enumerate().flat_map(move |(from, step)| {
            self.succ(StateSet::single(from)).iter().map(move |to| {
                let kind = match step {
                    Step::Leaf => EdgeKind::Leaf,
                    _ if to > from => EdgeKind::Forward,
                    _ => EdgeKind::Back,
                };
                Edge { from, to, kind }
            })
        })
    }

    /// `Succ`: the states one edge away from `states`, whatever its label.
    pub fn succ(self, states: StateSet) -> StateSet {
        StateSet(lookup::succ(self.0, states.0))
    }

    /// `Close`: the states that zero or more ε-edges lead to from `states`.
    pub fn close(self, states: StateSet) -> StateSet {
        StateSet(lookup::close(self.0, states.0))
    }

    /// `Next1`: the states that paths with no back edge lead to from `states`.
    pub fn next1(self, states: StateSet) -> Levels {
        Levels::new(lookup::next1(self.0, states.0))
    }

    /// `Next2`: the states that paths with exactly one back edge lead to from `states`.
    ///
    /// No cheapest path needs two, so the matcher ORs this with [`next1`](Self::next1).
    pub fn next2(self, states: StateSet) -> Levels {
        Levels::new(lookup::next2(self.0, states.0))
    }

    #[allow(clippy::useless_conversion, reason = "the width of a code follows k")]
    fn code(self) -> u64 {
        CODES[self.number()].into()
    }

    /// What lies between each state and the next.
    pub(crate) fn steps(self) -> impl Iterator<Item = Step> + Clone {
        let code = self.code();
        (0..self.states() as u32 - 1)
            .rev()
            .filter_map(move |digit| Step::from_digit(code >> (digit * Step::BITS)))
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Shape({self})")
    }
}
