//! Slow, obvious regex matching, which uses nothing of the library.
//!
//! A pattern becomes a [`Tree`] and then a [`Graph`]. A shortest-path search from each
//! position of a [`Text`] gives the [`Costs`] of all its spans, and every answer is read
//! from those by its definition.

mod classes;
mod costs;
mod graph;
mod syntax;
mod text;
mod tree;

pub use costs::{Costs, Span};
pub use graph::{Graph, Move};
pub use syntax::Syntax;
pub use text::{Alphabet, Look, Text};
pub use tree::Tree;
