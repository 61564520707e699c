//! Regex matching, edit distance and subsequence indexing on tables made at build time.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod distance;
mod edit;
pub mod subsequence;
pub mod tables;

#[cfg(feature = "alloc")]
pub use distance::edit_distance;
pub use edit::EditKind;
#[cfg(feature = "alloc")]
pub use subsequence::SubsequenceIndex;
