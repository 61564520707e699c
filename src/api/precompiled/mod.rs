//! Patterns that the `tabrex-macros` crate compiled during the build.
//!
//! Each is a `static`, so it stays in flash, and a program that has only these links no parser
//! and no compiler. The words of scratch that a search needs are a parameter of the type: a
//! search takes them from the stack, a stream holds its own, and no call can fail.
//!
//! The macros write out these types, so a program seldom names one. Their documentation has
//! the examples.

mod approx;
mod exact;
#[doc(hidden)]
pub mod image;

pub use approx::{ApproxMatches, ApproxRegex};
pub use exact::{Matches, Regex};
