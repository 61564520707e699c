//! Limits, costs, swaps and tie rules, against an oracle that enumerates edit scripts.

mod against_oracle;
mod behaviour;
mod check;
mod generate;
mod mismatches;
mod oracle;
#[allow(dead_code, reason = "these tests use a part of it")]
#[path = "../oracle/text.rs"]
mod text;
