//! What every other folder may use: errors, options, text, assertions and bit rows.

pub(crate) mod bits;
pub(crate) mod edit;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod look;
pub(crate) mod options;
pub(crate) mod sort;
pub(crate) mod target;
pub(crate) mod text;
