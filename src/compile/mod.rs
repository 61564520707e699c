//! From a parse tree to its clusters and Eq maps (sections 2.3 and 2.5 of the paper), laid
//! out as a [`Program`](crate::program::Program).

mod eq;
#[cfg(feature = "alloc")]
pub(crate) mod head;
pub(crate) mod layout;
pub(crate) mod limited;
mod links;
mod nfa;
pub(crate) mod plan;
mod word_edges;
