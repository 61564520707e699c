//! Typed views of the generated tables.
