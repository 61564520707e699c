//! Typed views of the generated tables.

mod cells;

pub use cells::{Cell, Cells};
