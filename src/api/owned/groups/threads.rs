//! What one search at a time needs for groups and for leftmost-first matches.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::captures::Captures;
use super::names::Names;
use crate::engine::ordered::backtrack::{Backtracker, TooLong};
use crate::engine::ordered::pike::{Failed, PikeVm};
use crate::engine::ordered::{Ordered, Outcome};
#[cfg(feature = "std")]
use crate::meta::ordered_dfa::Memo;
use crate::program::nfa::{Nfa, OwnedNfa};
use crate::search::Scan;
use crate::search::first::{Backlog, FirstSearch};
use crate::util::text::Text;
use crate::{Haystack, Options};

/// Past this many words for each list, a PikeVM makes do with fewer slots at a time.
const ROOMY_LIST: usize = 1 << 12;

pub(crate) struct Threads {
    runner: Runner,
    backlog: Backlog,
    names: Names,
}

/// Runs the threads by the first that can: their lazy DFA, a backtracker, or a PikeVM.
struct Runner {
    nfa: OwnedNfa,
    scratch: Vec<u64>,
    failed: Failed,
    backtracker: Backtracker,
    #[cfg(feature = "std")]
    memo: Memo,
}

impl Threads {
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    pub(super) fn new(nfa: OwnedNfa, options: &Options) -> Self {
        let most_slots = ROOMY_LIST / (nfa.header.symbol_states as usize + 1) + 1;
        let slots = most_slots.min(2 * nfa.header.groups as usize);
        Self {
            names: Names::of(nfa.nfa()),
            runner: Runner {
                scratch: vec![0; PikeVm::scratch_len(&nfa.header, slots)],
                nfa,
                failed: Failed::default(),
                backtracker: Backtracker::default(),
                #[cfg(feature = "std")]
                memo: Memo::new(options.memo_bytes),
            },
            backlog: Backlog::default(),
        }
    }

    #[inline]
    pub(super) fn for_new_text(&mut self) -> &mut Self {
        self.runner.failed = Failed::default();
        #[cfg(feature = "std")]
        self.runner.memo.begin_text();
        self
    }

    /// With group 0.
    #[inline]
    pub(super) fn group_count(&self) -> usize {
        self.runner.nfa.header.groups as usize
    }

    pub(super) fn nfa(&self) -> Nfa<'_> {
        self.runner.nfa.nfa()
    }

    /// Captures that are yet to be filled.
    #[inline]
    pub(super) fn blank<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Captures<'h, H> {
        Captures::blank(haystack, self.group_count(), 2, self.names.clone())
    }

    /// Fills `slots` for an exact match, and returns whether `span` is one.
    #[inline]
    pub(super) fn groups(&mut self, text: Text<'_>, span: Range<usize>, slots: &mut [u64]) -> bool {
        self.runner.groups(text, span, slots)
    }

    #[inline]
    pub(crate) fn first_search<'a>(
        &'a mut self,
        walk: &'a mut dyn Scan,
        slots: &'a mut [u64],
    ) -> FirstSearch<'a> {
        FirstSearch {
            walk,
            ordered: &mut self.runner,
            backlog: &mut self.backlog,
            slots,
        }
    }
}

impl Runner {
    fn find_by_pike(&mut self, text: Text<'_>, starts: Range<usize>, slots: &mut [u64]) -> Outcome {
        let mut vm = PikeVm::new(self.nfa.nfa(), &mut self.scratch);
        vm.failed = self.failed;
        let outcome = vm.find(text, starts.clone(), slots);
        self.failed = vm.failed;
        self.pass_over(outcome.reached - starts.start);
        outcome
    }

    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    fn pass_over(&mut self, len: usize) {
        #[cfg(feature = "std")]
        self.memo.pass_over(len);
    }
}

impl Ordered for Runner {
    fn find(&mut self, text: Text<'_>, starts: Range<usize>, slots: &mut [u64]) -> Outcome {
        #[cfg(feature = "std")]
        if let Some(outcome) = self.memo.find(self.nfa.nfa(), text, starts.clone(), slots) {
            return outcome;
        }
        self.find_by_pike(text, starts, slots)
    }

    fn find_from(&mut self, text: Text<'_>, range: Range<usize>, slots: &mut [u64]) -> Outcome {
        #[cfg(feature = "std")]
        if let Some(outcome) = self.memo.find(self.nfa.nfa(), text, range.clone(), slots) {
            return outcome;
        }
        let Ok(Some(end)) = (self.backtracker).run(self.nfa.nfa(), text, range.clone(), 0, slots)
        else {
            return self.find_by_pike(text, range, slots);
        };
        self.pass_over(range.len() + 1);
        Outcome {
            found: Some(range.start..end),
            reached: range.end,
        }
    }

    #[cfg(feature = "std")]
    fn head_start(&self) -> usize {
        self.memo.head_start()
    }

    #[inline]
    fn groups(&mut self, text: Text<'_>, span: Range<usize>, slots: &mut [u64]) -> bool {
        #[cfg(feature = "std")]
        if let Some(is_match) = self.memo.groups(self.nfa.nfa(), text, span.clone(), slots) {
            return is_match;
        }
        self.pass_over(span.len() + 1);
        let nfa = self.nfa.nfa();
        match (self.backtracker).run(nfa, text, span.clone(), span.end, slots) {
            Ok(end) => end.is_some(),
            Err(TooLong) => PikeVm::new(nfa, &mut self.scratch).groups(text, span, slots),
        }
    }
}
