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
//! | no heap | [`lent`] |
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

#[cfg(feature = "std")]
mod accel;
mod approx;
#[cfg(feature = "alloc")]
pub mod bytes;
mod cluster;
pub mod distance;
mod edit;
mod error;
mod exact;
mod haystack;
#[cfg(feature = "alloc")]
pub mod inspect;
pub mod lent;
mod look;
mod options;
#[cfg(feature = "alloc")]
pub mod owned;
mod search;
mod sort;
mod stream;
pub mod subsequence;
mod syntax;
pub mod tables;
mod text;
pub mod tokens;
mod walk;

#[cfg(feature = "alloc")]
pub use approx::script::Edit;
#[cfg(feature = "alloc")]
pub use distance::edit_distance;
pub use edit::EditKind;
pub use error::{Error, ErrorKind};
pub use haystack::{Haystack, Match};
pub use options::{Options, Sweep};
pub use stream::{MatchEnd, Stream};
#[cfg(feature = "alloc")]
pub use subsequence::SubsequenceIndex;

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
