//! Typed views of the generated tables.

mod cells;
pub(crate) mod lookup;
pub(crate) mod step;

pub use cells::{Cell, Cells};
