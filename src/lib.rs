//! Exact and approximate regex matching, edit distance and subsequence indexing, after
//! Bille and Farach-Colton's *Fast and Compact Regular Expression Matching*.
//!
//! The build script tabulates every small piece that a pattern's automaton can be cut
//! into. Compiling a pattern only cuts it up and notes which symbols go where, which needs no
//! heap. With one, a lazy DFA, a prefilter and vector scans skip most of the table walk.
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
//! The syntax is the `regex` crate's, and so are the names for groups, replacing and splitting.
//! A match is leftmost, then **longest**, as in POSIX grep, unless the pattern has a lazy
//! repeat or [`Options::leftmost_first`] is set.
//!
//! | for | see |
//! |---|---|
//! | `&str` | [`Regex`], [`ApproxRegex`] |
//! | groups, replacing and splitting | [`Captures`], [`Regex::replace`], [`Regex::split`]; [`lent::CaptureRegex`] with no heap |
//! | which edits are allowed, and where | [`Edits`], [`Ties`], [`ApproxRegex::with_edits`]; [`lent::LimitedRegex`] with no heap |
//! | bytes, or `u32` tokens | [`bytes`], [`tokens`] |
//! | which of many patterns match | [`RegexSet`], [`ApproxRegexSet`] |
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

#[cfg(feature = "alloc")]
pub use api::escape::escape;
pub use api::haystack::{Haystack, Match};
#[cfg(feature = "alloc")]
pub use api::owned::{CaptureLocations, Captures, NoExpand, Replacer, SetMatch, SetMatches};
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
pub use util::edit::{EditCounts, EditKind, Edits, Ties};
pub use util::error::{Buffer, Error, ErrorKind};
pub use util::options::{Options, Sweep};

/// A pattern for exact matching over `&str`. Matches are leftmost, then longest.
#[cfg(all(feature = "alloc", not(doc)))]
pub type Regex = owned::Regex<str>;

/// A pattern that may be matched with edits, over `&str`.
#[cfg(all(feature = "alloc", not(doc)))]
pub type ApproxRegex = owned::ApproxRegex<str>;

/// Patterns for exact matching over `&str`, which tells those that match.
#[cfg(all(feature = "alloc", not(doc)))]
pub type RegexSet = owned::RegexSet<str>;

/// Patterns that may be matched with edits, over `&str`, which tells those that match.
#[cfg(all(feature = "alloc", not(doc)))]
pub type ApproxRegexSet = owned::ApproxRegexSet<str>;

// These must be aliases, or `Regex::new` could not infer its haystack. The page of an alias
// lists no methods, so the docs show the types themselves.
/// Here `H` is always `str`, and is not written. [`bytes`] and [`tokens`] name the others.
///
#[cfg(all(feature = "alloc", doc))]
#[doc(inline)]
pub use owned::{ApproxRegex, ApproxRegexSet, Regex, RegexSet};

#[cfg(all(doctest, feature = "alloc"))]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

#[cfg(all(doctest, feature = "alloc"))]
#[doc = include_str!("../docs/edits.md")]
struct EditsExamples;

#[cfg(all(doctest, feature = "alloc"))]
#[doc = include_str!("../docs/groups.md")]
struct GroupsExamples;

#[cfg(all(doctest, feature = "alloc"))]
#[doc = include_str!("../docs/sets.md")]
struct SetExamples;
