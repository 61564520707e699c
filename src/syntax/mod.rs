//! From a pattern to its binary parse tree.
//!
//! A pattern is read twice: once with no memory, to measure it and check the
//! limits, and once to build the tree in the room that the first pass asked for.
//!
//! A reader keeps its first error and drops the rest of its input, so that every
//! loop ends by itself. Returning errors from call to call would double the flash
//! and the stack that parsing takes.

mod bracket;
pub(crate) mod classes;
mod escape;
mod group;
pub(crate) mod nodes;
mod parser;
pub(crate) mod parts;
mod repeat;
mod sets;
pub(crate) mod tree;
#[cfg(feature = "unicode")]
mod unicode;
pub(crate) mod written;

use crate::{Error, Options};
use nodes::Node;
use tree::{TreeBuilder, Whole};
use written::Writer;

/// A pattern in some notation, or several that are alternatives.
pub trait Source {
    fn read(
        &self,
        options: &Options,
        nest_limit: usize,
        tree: &mut TreeBuilder<'_>,
    ) -> Result<Whole, Error>;

    fn notation(&self) -> Notation<'_>;
}

/// What a [`Source`] holds. Reading it [as it was written](written) is no method of that
/// trait, because a program links every one of those.
#[derive(Clone, Copy)]
pub enum Notation<'p> {
    Texts(&'p [&'p str]),
    Nodes(&'p [Node]),
}

impl Notation<'_> {
    /// Tells `out` of a well-formed pattern, whose classes go to `tree`. Returns whether
    /// it is enclosed by the assertions of `whole_word` or `whole_text`.
    pub(crate) fn write(
        self,
        options: &Options,
        tree: &mut TreeBuilder<'_>,
        out: &mut dyn Writer,
    ) -> bool {
        match self {
            Self::Texts(patterns) => written::write_texts(patterns, options, tree, out),
            Self::Nodes(nodes) => nodes::write_nodes(nodes, options, tree, out),
        }
    }
}
