//! What limits, costs and swaps add to a pattern.

use alloc::{vec, vec::Vec};

use crate::engine::limited::Walk;
use crate::program::limited::OwnedLimited;
use crate::search::limited::{Search, stream};
use crate::util::text::Text;

/// How the general engine holds a pattern that plain edits cannot describe. The clusters are
/// then those of the *relaxed* pattern, which has no limits and finds where to look.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    /// The parts with limits of their own, as written.
    pub parts: usize,
    /// The costs that the engine keeps: one for each state and each count of edits. They are
    /// what [`TooManyCounts`](crate::ErrorKind::TooManyCounts) is about.
    pub counters: usize,
    /// Every match is also one of the relaxed pattern within this many plain edits. There is no
    /// such number if a repeat renews a budget, or an edit is free and has no limit.
    pub plain_edits: Option<usize>,
}

pub(super) fn scratch_len(limited: &OwnedLimited) -> usize {
    stream::scratch_len(&limited.header)
}

/// For each position, the cost of the cheapest match that ends there.
pub(super) fn costs(limited: &OwnedLimited, text: Text<'_>, restart: bool) -> Vec<Option<usize>> {
    let (program, scratch) = (limited.program(), &mut vec![0; scratch_len(limited)]);
    let mut search = Search {
        walk: Walk { program, scratch },
        text,
        candidates: None,
    };
    search.costs(restart)
}
