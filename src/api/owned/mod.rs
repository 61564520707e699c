//! Patterns that own their memory, for any [`Haystack`](crate::Haystack).
//!
//! [`crate::Regex`], [`bytes::Regex`](crate::bytes::Regex) and
//! [`tokens::Regex`](crate::tokens::Regex) are the one [`Regex`] here, and likewise for
//! [`ApproxRegex`]. They run the same engine as their [lent](crate::lent) twins. With
//! `std`, a search may also skip to literals, remember its steps and use vector
//! instructions; [`Options`](crate::Options) can switch each off.

mod approx;
mod candidates;
mod exact;
mod groups;
mod kept;
mod limited;
mod lines;
#[cfg(feature = "std")]
mod list;
mod pool;
mod set;
pub(crate) mod shared;
mod union;

pub use approx::{ApproxMatches, ApproxRegex, OverlappingMatches};
pub use exact::{Matches, Regex};
pub use groups::{
    ApproxCaptureMatches, ApproxSplit, CaptureLocations, CaptureMatches, CaptureNames, Captures,
    NoExpand, Replaceable, Replacer, ReplacerRef, Split, SplitN, SubCaptureMatches,
};
pub use lines::MatchingLines;
#[cfg(feature = "std")]
pub(crate) use list::ListStream;
pub use set::{
    ApproxRegexSet, ApproxSetSpans, RegexSet, SetMatch, SetMatches, SetMatchesIntoIter,
    SetMatchesIter, SetSpans, SetStream,
};
pub(crate) use union::unite_tokens;

#[cfg(target_has_atomic = "ptr")]
type CheapClone<T> = alloc::sync::Arc<T>;
/// With no atomics, each clone has a copy.
#[cfg(not(target_has_atomic = "ptr"))]
type CheapClone<T> = alloc::boxed::Box<T>;
