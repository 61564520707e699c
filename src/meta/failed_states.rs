//! Failed-state memoisation (Reps), which keeps an iterator linear when each match must look
//! far past its end.
//!
//! The states that are alive at the end of a longest match lead to no later match: they
//! have *failed*. The next search carries them along, and stops as soon as it has no
//! others. Each step past a match then fails a new state at that position, so no position
//! is read more often than the pattern has states.

use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::Range;

use crate::engine::saved::Entry;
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
    by_budget: BTreeMap<usize, Failed>,
    scratch: Vec<u64>,
}

struct Failed {
    /// From where the states are alive, to where they are known to match nothing.
    range: Range<usize>,
    states: Vec<Entry>,
}

impl FailedStates {
    /// Notes that a search read up to `reached` for a match that ended at `end`.
    #[inline]
    pub(super) fn note(&mut self, end: usize, reached: usize) {
        self.wasted += reached.saturating_sub(end);
        self.needed = self.wasted / 16 > end + 1024;
    }

    /// The leftmost, then longest, match, by a slower search that never repeats a dead end.
    pub(super) fn leftmost_longest(
        &mut self,
        (program, engine, scratch): (Program<'_>, &dyn Engine, &mut [u64]),
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        let none = || Failed {
            range: range.clone(),
            states: Vec::new(),
        };
        let failed = self.by_budget.entry(budget).or_insert_with(none);
        if failed.range.end != range.end || failed.range.start > range.start {
            *failed = none();
        }
        (self.scratch).resize(engine.scratch_len(program.header.words(), budget), 0);
        let mut search = Search {
            engine,
            looks: program.header.looks,
            text,
            all: Walker::new(program, false, budget, scratch),
            known: Walker::new(program, false, budget, &mut self.scratch),
            saved: Default::default(),
        };
        engine.start(&mut search.known);
        loop {
            let start = failed.range.start;
            if let Some(end) = search.longest(failed, start >= range.start) {
                let cost = budget;
                return Some(Span { start, end, cost });
            }
            if start == range.end {
                return None;
            }
        }
    }
}

struct Search<'a> {
    engine: &'a dyn Engine,
    looks: Looks,
    text: Text<'a>,
    /// The failed states and those of the start being tried.
    all: Walker<'a>,
    /// The failed states alone.
    known: Walker<'a>,
    /// The states of `known` and of `all`.
    saved: [Vec<Entry>; 2],
}

impl Search<'_> {
    /// Finds the longest match from where the failed states stand, if one `may_start`
    /// there, and moves them to its end, or else one symbol on.
    fn longest(&mut self, failed: &mut Failed, may_start: bool) -> Option<usize> {
        let Range { start, end: to } = failed.range;
        let (engine, looks, text) = (self.engine, self.looks, self.text);
        let accepts = |walker: &mut Walker<'_>, mut status: Status, at| {
            if status.waiting {
                status = engine.resolve(walker, looks.satisfied_at(text, at));
            }
            status.cost != Status::NO_MATCH
        };
        let status = engine.start(&mut self.all);
        let mut end = (accepts(&mut self.all, status, start) && may_start).then_some(start);
        engine.load(&mut self.known, &failed.states);
        if may_start {
            engine.unite(&mut self.all, &failed.states);
            failed.states.clear();
            engine.save(&mut self.all, &mut failed.states);
        } else {
            engine.load(&mut self.all, &failed.states);
        }

        let mut at = start;
        while let Some((symbol, next)) = text.after(at).filter(|_| at < to) {
            let [known, all] = &mut self.saved;
            let walks = [(&mut self.known, &mut *known), (&mut self.all, &mut *all)];
            let [_, matched] = walks.map(|(walker, saved)| {
                let status = engine.step(walker, symbol, false);
                let matched = accepts(walker, status, next);
                saved.clear();
                engine.save(walker, saved);
                matched
            });
            if matched || end.is_none() && at == start {
                failed.states.clone_from(all);
                failed.range.start = next;
            }
            end = if matched { Some(next) } else { end };
            at = next;
            if all == known {
                break;
            }
        }
        end
    }
}
