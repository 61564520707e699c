//! Patterns that the `tabrex-macros` crate compiled during the build.
//!
//! Each is a `static`, so it stays in flash, and a program that has only these links no parser
//! and no compiler. The words of scratch that a search needs are a parameter of the type: a
//! search takes them from the stack, a stream holds its own, and no call can fail.
//!
//! The macros write out these types, so a program seldom names one. Their documentation has
//! the examples.
//!
//! | macro | declares |
//! |---|---|
//! | `regex!` | [`Regex`] |
//! | `approx_regex!` | [`ApproxRegex`] for plain edits, and otherwise [`LimitedRegex`] |
//! | `capture_regex!` | [`CaptureRegex`] |
//! | `approx_capture_regex!` | [`LimitedRegex`] |
//! | `regex_set!`, `approx_regex_set!` | [`RegexSet`] |

mod approx;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod build;
mod captures;
mod exact;
mod groups;
#[doc(hidden)]
pub mod image;
mod limited;
mod set;
mod stored;
#[cfg(all(test, feature = "alloc"))]
mod tests;

pub use approx::{ApproxMatches, ApproxRegex};
pub use captures::Captures;
pub use exact::{Matches, Regex};
pub use groups::CaptureRegex;
pub use limited::{LimitedMatches, LimitedRegex};
pub use set::RegexSet;
pub use stored::Member;
