//! The command line, run as a user runs it.

#![cfg(feature = "cli")]

mod distance;
mod encodings;
mod globs;
mod grep;
mod grep_edits;
mod grep_groups;
mod grep_limits;
mod help;
mod input;
mod lists;
mod normalize;
mod null_data;
mod subseq;
mod support;
mod warnings;
