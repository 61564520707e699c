//! The command line, run as a user runs it.

#![cfg(feature = "cli")]

mod distance;
mod help;
#[allow(dead_code)]
mod support;
