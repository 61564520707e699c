//! The command line, run as a user runs it.

#![cfg(feature = "cli")]

mod distance;
mod grep;
mod grep_edits;
mod help;
mod input;
mod subseq;
mod support;
