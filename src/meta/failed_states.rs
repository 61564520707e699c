//! Keeps an iterator linear when each match must look far past its end.
//!
//! The states that are alive at the end of a longest match lead to no later match: they
//! are *failed*. The next search carries them along, and stops as soon as it has no
//! others. Each step past a match then dooms a new state at that position, so no position
//! is read more often than the pattern has states.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::engine::{Engine, Status, Walker};
use crate::program::Program;
use crate::search::Span;
use crate::util::look::Looks;
use crate::util::text::Text;

/// Belongs to one iterator over one text.
#[derive(Default)]
pub(crate) struct FailedStates {
    /// The text read past the ends of matches.
    wasted: usize,
    pub(super) needed: bool,
    /// By budget.
    failed: Vec<Failed>,
    scratch: Vec<u64>,
}

#[derive(Clone, Default)]
struct Failed {
    /// From where the states are alive, to where they are known to match nothing.
    range: Range<usize>,
    states: Vec<u64>,
}

impl FailedStates {
    /// Notes that a search read up to `reached` for a match that ended at `end`.
    #[inline]
    pub(super) fn note(&mut self, end: usize, reached: usize) {
        self.wasted += reached.saturating_sub(end);
        self.needed = self.wasted / 16 > end + 1024;
    }

    /// The slower search that never repeats a dead end, once the usual one has wasted enough.
    #[inline]
    pub(super) fn search<'a>(
        &'a mut self,
        program: Program<'a>,
        walk: &'a dyn Engine,
        budget: usize,
        scratch: &'a mut [u64],
    ) -> Option<Search<'a>> {
        if !self.needed {
            return None;
        }
        let len = walk.state_len(program.header.words(), budget)?;
        self.scratch.resize(scratch.len(), 0);
        self.failed
            .resize(self.failed.len().max(budget + 1), Failed::default());
        Some(Search {
            walk,
            looks: program.header.looks,
            all: Walker::new(program, false, budget, scratch),
            known: Walker::new(program, false, budget, &mut self.scratch),
            failed: &mut self.failed[budget],
            len,
        })
    }
}

pub(super) struct Search<'a> {
    walk: &'a dyn Engine,
    looks: Looks,
    /// The failed states and those of the start being tried.
    all: Walker<'a>,
    /// The failed states alone.
    known: Walker<'a>,
    failed: &'a mut Failed,
    len: usize,
}

impl Search<'_> {
    pub(super) fn leftmost_longest(&mut self, text: Text<'_>, range: Range<usize>) -> Option<Span> {
        let failed = &self.failed.range;
        if failed.end != range.end || failed.start > range.start || self.failed.states.is_empty() {
            let states = vec![0; self.len];
            *self.failed = Failed {
                range: range.clone(),
                states,
            };
        }
        self.walk.start(&mut self.known);
        loop {
            let start = self.failed.range.start;
            if let Some(end) = self.longest(text, start >= range.start) {
                return Some(Span {
                    start,
                    end,
                    cost: self.all.budget,
                });
            }
            if start == range.end {
                return None;
            }
        }
    }

    /// Finds the longest match from where the failed states stand, if one `may_start`
    /// there, and moves them to its end, or else one symbol on.
    fn longest(&mut self, text: Text<'_>, may_start: bool) -> Option<usize> {
        let (Range { start, end: to }, len) = (self.failed.range.clone(), self.len);
        let (walk, looks) = (self.walk, self.looks);
        let accepts = |walker: &mut Walker<'_>, status: Status, at| {
            let status = if status.waiting {
                walk.resolve(walker, looks.satisfied_at(text, at))
            } else {
                status
            };
            status.cost != Status::NO_MATCH
        };
        let status = walk.start(&mut self.all);
        let mut end = (accepts(&mut self.all, status, start) && may_start).then_some(start);
        self.known.scratch[..len].copy_from_slice(&self.failed.states);
        for (all, failed) in self.all.scratch.iter_mut().zip(&mut self.failed.states) {
            *failed |= if may_start { *all } else { 0 };
            *all = *failed;
        }

        let mut at = start;
        while let Some((symbol, next)) = text.after(at).filter(|_| at < to) {
            let [_, matched] = [&mut self.known, &mut self.all].map(|walker| {
                let status = walk.step(walker, symbol, false);
                accepts(walker, status, next)
            });
            if matched || end.is_none() && at == start {
                self.failed.states.copy_from_slice(&self.all.scratch[..len]);
                self.failed.range.start = next;
            }
            end = if matched { Some(next) } else { end };
            at = next;
            if self.all.scratch[..len] == self.known.scratch[..len] {
                break;
            }
        }
        end
    }
}
