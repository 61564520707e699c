//! Exact and approximate regex matching, edit distance and subsequence indexing, after
//! Bille and Farach-Colton's *Fast and Compact Regular Expression Matching*.
//!
//! The build script tabulates every small piece that a pattern's automaton can be cut
//! into. Compiling a pattern only cuts it up and notes which symbols go where, so it takes
//! microseconds and needs no heap.
//!
//! ```
//! let re = tabrex::Regex::new(r"\d+ (km|mi)")?;
//! assert_eq!(re.find("about 12 km").unwrap().as_str(), "12 km");
//!
//! let re = tabrex::ApproxRegex::new("colou?r", 1)?;
//! assert_eq!(re.find_best("what culour?").unwrap().cost(), 1);
//!
//! assert_eq!(tabrex::edit_distance(b"kitten", b"sitting"), 3);
//! assert!(tabrex::SubsequenceIndex::new("banana").contains("bnn"));
//! # Ok::<(), tabrex::Error>(())
//! ```
//!
//! The syntax is the `regex` crate's, without lazy repeats, and groups only group. A match
//! is leftmost, then **longest**, as in POSIX grep.
//!
//! | for | see |
//! |---|---|
//! | `&str` | [`Regex`], [`ApproxRegex`]; their methods are on the types in [`owned`] |
//! | bytes, or `u32` tokens | [`bytes`], [`tokens`] |
//! | no heap | [`lent`]; [`precompiled`] for patterns that are known during the build |
//! | text that arrives in pieces | [`Stream`] |
//! | edit distance | [`distance`] |
//! | subsequences | [`subsequence`] |
//! | the tables, and how a pattern uses them | [`tables`], [`inspect`] |
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `alloc` | the types that own their memory |
//! | `std` (default) | `alloc`, and the accelerators of [`Options`] |
//! | `unicode` (default) | `alloc`, and Unicode classes, case and word boundaries; without it they are ASCII |
//! | `cli` (default) | the `tabrex` binary; a library user can turn it off |
//! | `k6`, `k8`, `k10`, `k12` | the cluster bound k: 8 with none, and the largest of several. No answer depends on it |
//! | `phf-ptrhash` | a build that works when another crate turns on `phf/ptrhash` |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each of these uses only those above it, as `tests/layout.rs` checks.
mod util;

pub mod tables;

mod syntax;

mod program;

mod compile;

mod engine;

mod search;

#[cfg(feature = "std")]
mod meta;

mod api;

pub mod distance;
#[cfg(feature = "alloc")]
pub mod inspect;
pub mod subsequence;

pub use api::haystack::{Haystack, Match};
pub use api::stream::Stream;
#[cfg(feature = "alloc")]
pub use api::{bytes, owned};
pub use api::{lent, precompiled, tokens};
#[cfg(feature = "alloc")]
pub use distance::edit_distance;
#[cfg(feature = "alloc")]
pub use search::script::Edit;
pub use search::stream::MatchEnd;
#[cfg(feature = "alloc")]
pub use subsequence::SubsequenceIndex;
pub use util::edit::{EditKind, Edits, Ties};
pub use util::error::{Buffer, Error, ErrorKind};
pub use util::options::{Options, Sweep};

/// A pattern for exact matching over `&str`. Matches are leftmost, then longest.
///
/// ```
/// let re = tabrex::Regex::new(r"\d+ (km|mi)")?;
/// assert_eq!(re.find("about 12 km").unwrap().as_str(), "12 km");
/// # Ok::<(), tabrex::Error>(())
/// ```
#[cfg(feature = "alloc")]
pub type Regex = owned::Regex<str>;

/// A pattern that may be matched with edits, over `&str`.
///
/// ```
/// let re = tabrex::ApproxRegex::new("colou?r", 1)?;
/// assert_eq!(re.find_best("what culour?").unwrap().cost(), 1);
/// # Ok::<(), tabrex::Error>(())
/// ```
#[cfg(feature = "alloc")]
pub type ApproxRegex = owned::ApproxRegex<str>;

#[cfg(all(doctest, feature = "alloc"))]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
