//! From a parse tree to its clusters and Eq maps (sections 2.3 and 2.5 of the paper).
//!
//! The states of all clusters lie in one row of 64-bit words, each cluster in
//! topological order. Clusters that follow one another in a catenation share the
//! state between them, and form a *strip*. A pseudo-leaf stands for a child strip,
//! which lies further on and is joined to it by two *links*. Every state has one
//! [`Slot`](slot::Slot) that says how to leave it.

pub(crate) mod eq;
pub(crate) mod layout;
mod links;
pub(crate) mod plan;
pub(crate) mod program;
pub(crate) mod slot;

/// Whether this is a small target, where flash counts for more than speed on large
/// patterns. Building with `TABREX_COMPACT` set lets a host test what such a target runs.
pub(crate) const COMPACT: bool = cfg!(not(any(feature = "std", target_pointer_width = "64")))
    || option_env!("TABREX_COMPACT").is_some();
