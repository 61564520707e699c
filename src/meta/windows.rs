//! Approximate search in two stages: a [scan](super::scan) marks where a match can end, and the
//! walk settles the *windows* of text that lead up to the marks.

use alloc::boxed::Box;
use core::ops::Range;

use super::activity::{self, Activity};
use super::runner::Runner;
use super::scan::{CATCH_UP, Scanner, Scans};
use crate::search::end_costs::EndCosts;
use crate::search::pass::{Ends, Pass, Starts};
use crate::util::text::Text;

/// A window holds at least this many marked positions, if they are there.
const LEAST_SPLIT: usize = 1024;
/// Windows nearer than this are walked as one.
const LEAST_GAP: usize = 24;
/// A closed stretch is at most this long, and [`CLOSED_MATCHES`] matches more.
const CLOSED_SLACK: usize = 256;
const CLOSED_MATCHES: usize = 8;

/// Every match that ends at `first_end..=range.end` lies within `range`.
pub(crate) struct Window {
    pub(crate) range: Range<usize>,
    pub(crate) first_end: usize,
}

/// What one thread knows about the text that it is searching.
#[derive(Default)]
pub(super) struct Findings {
    /// The address and length of that text, while it is sure to be unchanged.
    text: Option<(usize, usize)>,
    scanner: Scanner,
    /// Out on loan during a pass.
    end_costs: Option<Box<EndCosts>>,
    /// What `end_costs` was found for: where matches start, and the edits allowed.
    settled_for: Option<(usize, usize)>,
    /// The ends before this are all in `end_costs`.
    settled: usize,
    /// Up to here, matches were too close together to be cut into closed stretches.
    crowded_until: usize,
}

impl Findings {
    /// Call this whenever the text may have changed.
    #[inline]
    pub(super) fn forget(&mut self) {
        self.text = None;
    }
}

pub(super) struct Windows<'a> {
    pub(super) runner: Runner<'a>,
    pub(super) scans: &'a Scans,
    findings: &'a mut Findings,
    text: Text<'a>,
}

impl<'a> Windows<'a> {
    /// For matches that start at `floor` or later.
    #[inline]
    pub(super) fn new(
        runner: Runner<'a>,
        scans: &'a Scans,
        findings: &'a mut Findings,
        text: Text<'a>,
        floor: usize,
    ) -> Self {
        let address = match text {
            Text::Utf8(bytes) | Text::Bytes(bytes) => bytes.as_ptr().addr(),
            Text::Tokens(tokens) => tokens.as_ptr().addr(),
        };
        let is_same = findings.text.replace((address, text.len())) == Some((address, text.len()));
        if !is_same || !findings.scanner.serves(floor) {
            findings.scanner.restart(floor);
            (findings.settled_for, findings.crowded_until) = (None, 0);
        }
        Self {
            runner,
            scans,
            findings,
            text,
        }
    }

    /// The first window of `range` for the ends from `first_end` on.
    ///
    /// Windows overlap by as much as a match can reach back. Marks that are nearer than that
    /// share a window, and one is split only at many times that length. So even if a match can
    /// reach back to the start, each window is twice as long as the last, and the whole is linear.
    pub(super) fn next(
        &mut self,
        range: &Range<usize>,
        first_end: usize,
        budget: usize,
    ) -> Option<Window> {
        let (text, cost) = (self.text, self.runner.cost(self.scans.budget()));
        let mut marks_in = |within: Range<usize>| {
            let within = within.start..within.end.min(range.end + 1);
            (self.findings.scanner).next(self.scans, cost, (text, range.end), within)
        };
        let mut marks = marks_in(first_end..usize::MAX)?;
        let first_end = text.align(marks.start);
        let start = self
            .scans
            .outline
            .reach(text, first_end, range.start, budget);
        let lead = first_end - start;
        let limit = marks.start + LEAST_SPLIT.max(16 * lead);
        while let Some(more) = marks_in(marks.end..limit.min(marks.end + lead + LEAST_GAP)) {
            marks.end = more.end;
        }
        let range = start..text.align(marks.end.min(limit) - 1);
        Some(Window { range, first_end })
    }

    /// The pass that settles a window. No match begins too late to end in it.
    pub(super) fn pass(&self, range: Range<usize>, budget: usize) -> Pass {
        let fewest = (self.runner.walk.program.header.shortest as usize).saturating_sub(budget);
        // Within a word, that would save nothing, and give the lazy DFA more states to learn.
        let starts = match fewest {
            ..64 => Starts::ANYWHERE,
            _ => Starts::Within(range.len().saturating_sub(fewest)),
        };
        Pass::forward(range, budget, starts)
    }

    /// Makes a forward pass in which matches may start anywhere.
    pub(super) fn scan(&mut self, whole: &Pass) -> Ends {
        let (range, budget) = (whole.from..whole.to, whole.budget);
        let (mut ends, mut first_end) = (Ends::NONE, range.start);
        while let Some(window) = self.next(&range, first_end, budget) {
            let pass = self.pass(window.range.clone(), budget);
            if whole.starts != Starts::UntilFirstEnd {
                let stop_below = whole.stop_below;
                ends.merge(&self.runner.run(self.text, &Pass { stop_below, ..pass }));
                if ends.cheapest().is_some_and(|cost| cost < stop_below) {
                    break;
                }
            } else if self
                .runner
                .run(self.text, &pass.until_cost(budget))
                .last()
                .is_some()
            {
                let from = window.range.start;
                return self.runner.run(self.text, &Pass { from, ..*whole });
            }
            first_end = window.range.end + 1;
        }
        ends
    }

    /// Makes [`Self::cheapest_end`] ready for matches from `floor` on that cost `budget` or less.
    /// Whatever it has to find anew, it finds for `most` edits.
    #[inline]
    pub(super) fn remember(&mut self, floor: usize, budget: usize, most: usize) {
        let findings = &mut *self.findings;
        let serves = |(start, edits)| {
            start <= floor && floor <= findings.settled + CATCH_UP && budget <= edits
        };
        if !findings.settled_for.is_some_and(serves) {
            (findings.settled_for, findings.settled) = (Some((floor, most)), floor);
            findings.end_costs.get_or_insert_default().clear();
        }
    }

    /// Of the matches that start at `from` or later and end within `ends`: the first end at
    /// which one may cost `enough` or less, or else the end at which one may cost the least.
    /// Gives it with a lower bound on that cost.
    ///
    /// The walk settles each window once, whatever is asked later. Its costs are too low only
    /// where the cheapest match starts before `from`.
    pub(super) fn cheapest_end(
        &mut self,
        from: usize,
        ends: Range<usize>,
        enough: usize,
    ) -> Option<(usize, usize)> {
        activity::note(Activity::EndCosts);
        let (floor, budget) = self.findings.settled_for?;
        let shortest = self.runner.walk.program.header.shortest as usize;
        let (mut best, mut unread) = (None::<(usize, usize)>, ends.start);
        loop {
            let settled = self.findings.settled.min(ends.end).max(unread);
            for (end, cost) in self.findings.end_costs.as_ref()?.within(unread..settled) {
                let cost = cost.max(shortest.saturating_sub(end - from));
                if cost <= enough {
                    return Some((end, cost));
                } else if best.is_none_or(|best| cost < best.1) {
                    best = Some((end, cost));
                }
            }
            if settled >= ends.end {
                return best;
            }
            unread = settled;
            self.settle(floor..ends.end - 1, budget);
        }
    }

    /// A stretch from `from` on that holds the match that ends at `first_end`, which is the first,
    /// and every match that touches one that it holds. It gives up past `longest`, or a few
    /// matches' length, so that a search for one match never reads much further than that.
    pub(super) fn closed_stretch(
        &mut self,
        from: usize,
        first_end: usize,
        longest: usize,
    ) -> Option<Range<usize>> {
        let (floor, budget) = self.findings.settled_for?;
        let (text, outline) = (self.text, &self.scans.outline);
        let longest = longest.min(CLOSED_SLACK + CLOSED_MATCHES * outline.longest(budget));
        if first_end < self.findings.crowded_until {
            return None;
        }
        let earliest = text.start_of_symbol(first_end.saturating_sub(longest + 1));
        let mut stretch = outline.reach(text, first_end, from.max(earliest), budget)..first_end;
        while stretch.len() <= longest {
            let limit = text.align(text.len().min(stretch.end + longest + 1));
            let horizon = outline.reach(text, stretch.end, limit, budget);
            if horizon > stretch.end + longest {
                break;
            }
            while self.findings.settled <= horizon {
                self.settle(floor..horizon, budget);
            }
            let end_costs = self.findings.end_costs.as_ref()?;
            match end_costs.within(stretch.end + 1..horizon + 1).last() {
                Some((end, _)) => stretch.end = end,
                None => return Some(stretch),
            }
        }
        self.findings.crowded_until = first_end + longest;
        None
    }

    /// Walks the next window of `range`, and keeps the cost of each end.
    fn settle(&mut self, range: Range<usize>, budget: usize) {
        let Some(window) = self.next(&range, self.findings.settled, budget) else {
            self.findings.settled = range.end + 1;
            return;
        };
        self.findings.settled = window.range.end + 1;
        let pass = self.pass(window.range, budget);
        let mut progress = pass.begin(self.runner.walk.program.header);
        progress.end_costs = self.findings.end_costs.take();
        self.runner.run_from(self.text, &pass, &mut progress);
        self.findings.end_costs = progress.end_costs;
    }
}
