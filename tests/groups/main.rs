//! Groups, lazy repeats, replacing and splitting.

#![cfg(feature = "std")]

mod api;
mod backtrack;
#[cfg(feature = "unicode")]
#[path = "../support/escapes.rs"]
mod escapes;
mod hostile;
mod pattern;
mod seeded;
mod subjects;
#[cfg(feature = "unicode")]
mod testdata;
mod with_edits;
