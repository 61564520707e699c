//! Accelerators for patterns that own their memory, and the choice among them.
//!
//! None of them defines a step. The [`lazy_dfa`] remembers steps that the walk has taken. The
//! [`prefilter`] skips text in which no match can start, and with edits a [`scan`] marks where one
//! can end, for the walk to settle in [`windows`]. [`failed_states`] keeps an iterator from reading
//! the same dead end again. Each keeps an account, and gives way to the walk while it does not pay.
//! The general engine has [its own](limited).

mod accelerated;
mod activity;
mod common;
pub(crate) mod failed_states;
mod lazy_dfa;
pub(crate) mod limited;
mod lines;
pub(crate) mod list;
pub(crate) mod ordered_dfa;
mod prefilter;
mod runner;
mod scan;
mod spans;
mod stream;
#[cfg(test)]
mod tests;
mod windows;

pub(crate) use accelerated::{Accelerated, Accelerators};
pub(crate) use common::{Common, KeptTree};
pub(crate) use windows::Window as Stretch;
