//! Regex matching, edit distance and subsequence indexing on tables made at build time.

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
