//! Groups, and what is built on them, for patterns that own their memory.

mod approx;
mod captures;
mod exact;
mod names;
mod replace;
mod split;
mod template;
mod threads;
mod written;

pub use approx::{ApproxCaptureMatches, ApproxSplit};
pub use captures::{CaptureLocations, Captures, SubCaptureMatches};
pub use exact::CaptureMatches;
pub use names::CaptureNames;
pub use replace::{NoExpand, Replaceable, Replacer, ReplacerRef};
pub use split::{Split, SplitN};
pub(super) use threads::Threads;
pub(super) use written::Written;
