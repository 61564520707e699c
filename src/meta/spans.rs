//! The leftmost-longest match, in as few passes as the accelerators allow.

use core::ops::Range;

use super::Accelerated;
use super::activity::{self, Activity};
use super::lazy_dfa::Outcome;
use super::runner::Runner;
use super::windows::Window;
use crate::search::pass::{Ends, Pass, Starts};
use crate::search::{Scan, Span, span_from_ends};
use crate::util::text::Text;

impl Accelerated<'_> {
    /// The leftmost match of those that `starts` allows, and of those the longest.
    #[inline(never)]
    pub(super) fn find_by_passes(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
        starts: Starts,
    ) -> Option<Span> {
        if let Some(failed) = self.failed_states.as_mut().filter(|failed| failed.needed) {
            activity::note(Activity::FailedStates);
            self.accelerators.walks.started.set(None);
            let walk = (
                self.program,
                (self.engine)(self.program.header, budget) as _,
                &mut self.scratch[..],
            );
            return failed.leftmost_longest(walk, text, range, budget);
        }
        let ends = self.scan(text, &Pass::forward(range.clone(), budget, starts));
        let found = span_from_ends(self, text, range.start, budget, &ends)?;
        self.note_waste(found.end, ends.reached);
        Some(found)
    }

    /// Notes for an iterator that a search read up to `reached` for a match that ended at `end`.
    #[inline]
    fn note_waste(&mut self, end: usize, reached: usize) {
        self.failed_states
            .iter_mut()
            .for_each(|failed| failed.note(end, reached));
    }

    fn needs_failed_states(&self) -> bool {
        self.failed_states
            .as_ref()
            .is_some_and(|failed| failed.needed)
    }

    /// Tries for a match that starts where `range` does, in one run of the lazy DFA.
    #[inline]
    fn attempt(&mut self, text: Text<'_>, range: Range<usize>, budget: usize) -> Option<Span> {
        let (start, is_wasteful) = (range.start, self.needs_failed_states());
        let (Runner { mut walk, dfa }, ..) = self.parts();
        let dfa = dfa.filter(|dfa| dfa.serves(budget) && !is_wasteful)?;
        let (end, reached) = dfa.longest(&mut walk, text, range, budget)?;
        self.note_waste(end.unwrap_or(start), reached);
        Some(Span {
            start,
            end: end?,
            cost: budget,
        })
    }

    /// [`Scan::leftmost_longest`] with no edits: the prefilter and the lazy DFA by turns.
    #[inline]
    pub(super) fn find_exact(&mut self, text: Text<'_>, mut range: Range<usize>) -> Option<Span> {
        let exact = |Range { start, end }| {
            Some(Span {
                start,
                end,
                cost: 0,
            })
        };
        loop {
            let mut until = usize::MAX;
            let prefilter = self
                .accelerators
                .prefilter
                .as_mut()
                .filter(|prefilter| prefilter.is_awake());
            if let Some((prefilter, bytes)) = prefilter.zip(text.bytes()) {
                let piece = prefilter.skip(text, bytes, &mut range)?;
                if prefilter.is_whole {
                    return exact(piece);
                }
                until = piece.start;
            }
            let is_anchored = self.program.header.anchored[0];
            if (is_anchored || until != usize::MAX)
                && let Some(found) = self.attempt(text, range.clone(), 0)
            {
                return Some(found);
            }
            let is_plain = !is_anchored && !self.needs_failed_states();
            let (Runner { mut walk, dfa }, prefilter, _) = self.parts();
            let Some(outcome) = dfa
                .filter(|_| is_plain)
                .and_then(|dfa| dfa.find(&mut walk, text, range.clone(), until))
            else {
                return self.find_by_passes(text, range, 0, Starts::UntilFirstEnd);
            };
            let reached = match &outcome {
                Outcome::Found(_, reached) | Outcome::Clear(reached) => *reached.min(&range.end),
                Outcome::Ends(_, ends) => ends.reached,
            };
            match prefilter {
                Some(prefilter) if until == usize::MAX => prefilter.sleep(reached - range.start),
                Some(prefilter) => prefilter.spend(0),
                None => {}
            }
            let (found, reached) = match outcome {
                Outcome::Found(span, reached) => (exact(span)?, reached),
                Outcome::Ends(from, ends) => (span_from_ends(self, text, from, 0, &ends)?, reached),
                Outcome::Clear(at) if at > range.end => return None,
                Outcome::Clear(at) => {
                    range.start = at;
                    continue;
                }
            };
            self.note_waste(found.end, reached);
            return Some(found);
        }
    }
}

/// With edits, from the ends that the [windows](super::windows) remember.
impl Accelerated<'_> {
    /// [`cheapest_end`](super::windows::Windows::cheapest_end). The outer `None` means that there is no telling.
    pub(super) fn cheapest_end(
        &mut self,
        text: Text<'_>,
        from: usize,
        ends: Range<usize>,
        enough: usize,
    ) -> Option<Option<(usize, usize)>> {
        // An iterator will ask about every cost in time.
        let most = if self.failed_states.is_some() {
            self.common.budget
        } else {
            enough
        };
        let mut windows = self.windows(text, from)?;
        windows.remember(from, enough, most);
        Some(windows.cheapest_end(from, ends, enough))
    }

    /// The next [closed stretch](super::windows::Windows::closed_stretch), if there is a match.
    /// The outer `None` means that there is no telling.
    pub(crate) fn closed_stretch(
        &mut self,
        text: Text<'_>,
        from: usize,
        budget: usize,
        longest: usize,
    ) -> Option<Option<Window>> {
        self.warm_up(text, from..text.len());
        let first = self.cheapest_end(text, from, from..text.len() + 1, budget)?;
        let Some((first_end, _)) = first.filter(|&(_, cost)| cost <= budget) else {
            return Some(None);
        };
        let range = self
            .windows(text, from)?
            .closed_stretch(from, first_end, longest)?;
        Some(Some(Window { range, first_end }))
    }

    /// [`Scan::leftmost_longest`] with no first pass, if a match starts in time to end at
    /// `first`. Without loops, all that start so early end at the next few remembered ends.
    fn find_backward(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        first: usize,
        budget: usize,
    ) -> Option<Span> {
        let outline = &self.common.filters.get()?.scans.as_ref()?.outline;
        if outline.has_loops() {
            return None;
        }
        let fewest = (self.program.header.shortest as usize).saturating_sub(budget);
        let latest = text.skip(first, fewest, true).max(range.start);
        let (horizon, mut ends) = (outline.reach(text, latest, range.end, budget), Ends::NONE);
        let mut next = Some((first, budget));
        while let Some((end, _)) = next.filter(|&(_, cost)| cost <= budget) {
            ends.note(end, budget);
            next = self.cheapest_end(text, range.start, end + 1..horizon + 1, budget)?;
        }
        span_from_ends(self, text, range.start, budget, &ends).filter(|found| found.start <= latest)
    }

    /// [`Scan::leftmost_longest`] from the remembered ends: every match starts within reach of
    /// the first that is cheap enough, or later, and if that one is real, some match starts in
    /// time to reach it. If not, it tries twice as many starts for the next.
    #[inline(never)]
    pub(super) fn find_by_ends(
        &mut self,
        text: Text<'_>,
        mut range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        let fewest = (self.program.header.shortest as usize).saturating_sub(budget);
        let mut slack = 0;
        loop {
            let first = self.cheapest_end(text, range.start, range.start..range.end + 1, budget);
            let (end, _) = first?.filter(|&(_, cost)| cost <= budget)?;
            let outline = &self.common.filters.get()?.scans.as_ref()?.outline;
            range.start = outline.reach(text, end, range.start, budget);
            let span = (end - range.start).saturating_sub(fewest) + slack;
            let found = (self.attempt(text, range.clone(), budget))
                .or_else(|| self.find_backward(text, range.clone(), end, budget))
                .or_else(|| self.find_by_passes(text, range.clone(), budget, Starts::Within(span)));
            if found.is_some() || self.needs_failed_states() || span >= range.len() {
                return found;
            }
            (range.start, slack) = (text.align(range.start + span + 1), 2 * slack + 8);
        }
    }
}
