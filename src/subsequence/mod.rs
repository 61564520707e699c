//! Prepare a text once, then ask whether a query is a subsequence of it, in time that does not
//! depend on the text's length.
//!
//! This is section 5 of Bille and Farach-Colton, *Fast and Compact Regular Expression Matching*.
//! A query is matched greedily, so each of its symbols is one question: where does this symbol next
//! occur? For σ distinct symbols, the text is cut into blocks of about σ positions. A successor
//! structure answers inside a block, and a *long jump* leads past its end to the next occurrence,
//! however far away. [`Tradeoff`] chooses the successor structure and states the bounds.
//!
//! `SubsequenceIndex` owns its memory and needs the `alloc` feature. [`BorrowedIndex`] is the same
//! index in memory that the caller lends.
//!
//! ```
//! use tabrex::SubsequenceIndex;
//!
//! let index = SubsequenceIndex::new(&["boot", "login", "read", "logout"]);
//! assert!(index.contains(&["login", "logout"]));
//! assert!(!index.contains(&["logout", "read"]));
//! ```

mod alphabet;
mod arena;
mod blocks;
mod borrowed;
mod error;
#[cfg(feature = "std")]
mod lookahead;
#[cfg(feature = "std")]
mod nearby;
#[cfg(feature = "alloc")]
mod owned;
mod search;
mod sequence;
mod tradeoff;
mod trie;

pub use borrowed::BorrowedIndex;
pub use error::IndexError;
#[cfg(feature = "alloc")]
pub use owned::SubsequenceIndex;
pub use sequence::Sequence;
pub use tradeoff::Tradeoff;

/// The longest text that can be indexed, since positions are stored as `u32`.
pub const MAX_TEXT_LEN: usize = u32::MAX as usize - 1;
