//! Typed views of the generated tables: the very arrays that the matchers read.
//!
//! A pattern is cut into *clusters* of at most [`K`] states. A cluster with its leaves'
//! labels removed is a [`Shape`], and the build tabulates four functions of a
//! [`StateSet`] for every shape: the paper's `Succ`, `Close`, `Next1` and `Next2`.
//! Edit distance has a table of its own, [`Cells`]. Nothing here needs an allocator,
//! and a program links only the tables that it uses.
//!
//! ```
//! use tabrex::tables::{Shape, StateSet, Table};
//!
//! let star: Shape = "x*".parse()?;
//! assert_eq!(star.close(StateSet::single(0)).to_string(), "{0, 1, 3}");
//! assert!(Shape::all().any(|shape| shape == star));
//! assert!(Table::Close.bytes() < Table::Next1.bytes());
//! # Ok::<(), tabrex::tables::ShapeError>(())
//! ```

#[cfg(small_target)]
mod by_state;
mod cells;
pub(crate) mod lookup;
mod shape;
mod skeleton;
mod states;
pub(crate) mod step;
mod table;

pub use cells::{Cell, Cells};
pub use shape::{Edge, EdgeKind, Shape};
pub use skeleton::ShapeError;
pub use states::{Levels, StateSet};
pub use table::Table;

/// The cluster bound: the most states that a [`Shape`] has. The features `k6`, `k8`,
/// `k10` and `k12` select it.
pub const K: usize = lookup::K;

/// The Rust source that the build generated, with a comment naming each shape.
///
/// It is several times the size of the tables, and is linked only by programs that call this.
///
/// ```
/// assert!(tabrex::tables::source().contains("pub static CLOSE"));
/// ```
#[inline]
pub fn source() -> &'static str {
    concat!(
        include_str!(concat!(env!("OUT_DIR"), "/shapes.rs")),
        include_str!(concat!(env!("OUT_DIR"), "/cells.rs")),
    )
}
