//! Remembers the steps of the [ordered threads](crate::engine::ordered), as a lazy DFA.
//!
//! A state is a list of threads without their slots. An edge tells, for each thread, which one
//! it came from and which slots it set. A run notes the edges on which anything happened,
//! and reads the winner's slots off that *trail*, backwards. Within a field nothing happens,
//! so a trail is about as long as the match has groups.

mod columns;
mod run;
mod states;

use alloc::boxed::Box;
use core::ops::Range;

use crate::engine::ordered::Outcome;
use crate::program::nfa::Nfa;
use crate::util::text::Text;
use run::{GaveUp, OrderedDfa};

/// The text that the plain threads read before a DFA is built.
const WARM_UP: usize = 256;

/// The DFA, and the account of when it pays. Where a method gives `None`, the caller runs the
/// plain threads, and reports their work to [`Self::pass_over`].
pub(crate) struct Memo {
    dfa: Option<Box<OrderedDfa>>,
    memo_bytes: usize,
    /// The text that is left to the plain threads.
    rest: usize,
    /// What has been read past the ends of matches in this text.
    wasted: usize,
}

impl Memo {
    pub(crate) fn new(memo_bytes: usize) -> Self {
        Self {
            dfa: None,
            memo_bytes,
            rest: WARM_UP,
            wasted: 0,
        }
    }

    #[inline]
    pub(crate) fn begin_text(&mut self) {
        self.wasted = 0;
    }

    pub(crate) fn pass_over(&mut self, len: usize) {
        self.rest = self.rest.saturating_sub(len);
    }

    /// As [`Ordered::head_start`](crate::engine::ordered::Ordered::head_start).
    #[inline]
    pub(crate) fn head_start(&self) -> usize {
        if self.rest == 0 && self.dfa.is_some() {
            64
        } else {
            0
        }
    }

    /// Makes a run of about `len` symbols, unless the DFA is resting for longer than that.
    #[inline]
    fn attempt<R>(
        &mut self,
        nfa: Nfa<'_>,
        len: usize,
        run: impl FnOnce(&mut OrderedDfa) -> Result<R, GaveUp>,
    ) -> Option<R> {
        if self.rest > len || self.memo_bytes == 0 {
            return None;
        }
        let build = || Box::new(OrderedDfa::new(nfa, self.memo_bytes));
        let result = run(self.dfa.get_or_insert_with(build));
        self.rest = result.as_ref().map_or_else(|gave_up| gave_up.rest, |_| 0);
        result.ok()
    }

    /// As [`Ordered::find`](crate::engine::ordered::Ordered::find).
    #[inline]
    pub(crate) fn find(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        starts: Range<usize>,
        slots: &mut [u64],
    ) -> Option<Outcome> {
        // Only the plain threads remember dead ends from one search to the next.
        if self.wasted / 16 > starts.start + 1024 {
            return None;
        }
        let outcome = self.attempt(nfa, starts.len(), |dfa| dfa.find(nfa, text, starts, slots))?;
        self.wasted += (outcome.found.as_ref()).map_or(0, |found| outcome.reached - found.end);
        Some(outcome)
    }

    /// As [`Ordered::groups`](crate::engine::ordered::Ordered::groups).
    #[inline]
    pub(crate) fn groups(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        span: Range<usize>,
        slots: &mut [u64],
    ) -> Option<bool> {
        self.attempt(nfa, span.len(), |dfa| dfa.groups(nfa, text, span, slots))
    }
}
