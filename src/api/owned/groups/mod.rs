//! Groups, and what is built on them, for patterns that own their memory.

mod captures;
mod exact;
mod replace;
mod split;
mod template;
mod threads;
mod written;

pub use captures::{CaptureLocations, CaptureNames, Captures, SubCaptureMatches};
pub use exact::CaptureMatches;
pub use replace::{NoExpand, Replaceable, Replacer, ReplacerRef};
pub use split::{Split, SplitN};
pub(super) use threads::Threads;
pub(super) use written::Written;
