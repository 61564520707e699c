//! The subsequence index against a greedy scan.

mod exhaustive;
mod memory;
mod oracle;
mod seeded;
mod symbols;
