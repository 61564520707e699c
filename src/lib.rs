//! Regex matching, edit distance and subsequence indexing on tables made at build time.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod edit;
pub mod tables;

pub use edit::EditKind;
