//! Accelerators for the [general engine](crate::engine::limited).
//!
//! Its time goes on threads that come to nothing. A count of [`mismatches`] tells exactly where a
//! match with no gap can start. For any other, the table walk finds a stretch of text, and
//! [`lookahead`] tells which threads in it can still afford to reach an end.

mod byte_test;
mod lookahead;
mod mismatches;

pub(crate) use lookahead::Surveyor;
pub(crate) use mismatches::{MismatchScan, Stop};
