//! The exact and approximate matchers, against an oracle.

mod accelerators;
mod check;
#[path = "../support/escapes.rs"]
mod escapes;
mod exhaustive;
mod limits;
mod lines;
#[path = "../oracle/mod.rs"]
mod oracle;
mod parser;
mod random;
mod reported;
mod scans;
mod seeded;
mod shared_data;
mod streams;
mod tokens;
