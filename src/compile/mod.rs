//! From a parse tree to its clusters and Eq maps (sections 2.3 and 2.5 of the paper), laid
//! out as a [`Program`](crate::program::Program).

mod eq;
#[cfg(feature = "alloc")]
pub(crate) mod head;
pub(crate) mod layout;
pub(crate) mod limited;
mod links;
mod masks;
mod nfa;
pub(crate) mod plan;
pub(crate) mod shortcuts;
mod word_edges;
