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
mod repeat;
mod sets;
pub(crate) mod tree;
#[cfg(feature = "unicode")]
mod unicode;

use crate::{Error, Options};
use tree::{TreeBuilder, Whole};

/// A pattern in some notation, or several that are alternatives.
pub trait Source {
    fn read(
        &self,
        options: &Options,
        nest_limit: usize,
        tree: &mut TreeBuilder<'_>,
    ) -> Result<Whole, Error>;

    /// The patterns as they were written, if they are text.
    #[cfg(feature = "std")]
    fn texts(&self) -> &[&str] {
        &[]
    }
}
