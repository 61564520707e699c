//! Answers the questions of [`Scan`] with whichever accelerators suit each.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use super::activity::{self, Activity};
use super::common::Common;
use super::failed_states::FailedStates;
use super::lazy_dfa::LazyDfa;
use super::lines;
use super::prefilter::{Prefilter, SHORT, Sample};
use super::runner::{Runner, Walk, Walks};
use super::windows::{Findings, Windows};
use crate::engine::simd::{Long, SimdClosure};
use crate::engine::{Selector, Vectored};
use crate::program::{Header, Program};
use crate::search::lines::Line;
use crate::search::pass::{Ends, Pass, Starts};
use crate::search::{Scan, Span};
use crate::util::text::Text;

/// The text that a pattern searches before anything is built for it.
const WARM_UP: usize = 2048;
/// No scan earns its setting up on a shorter text.
pub(super) const LEAST_SCANNED: usize = 256;

/// While the short scan does not pay, it is tried on one text in this many.
const SHORT_TRIAL_SHARE: isize = 32;
const MOST_SHORT_CREDIT: isize = 1 << 13;

/// The accelerators of one workspace.
#[derive(Default)]
pub(crate) struct Accelerators {
    searched: usize,
    sample: Sample,
    dfa: Option<Box<LazyDfa>>,
    pub(super) walks: Walks,
    pub(super) prefilter: Option<Prefilter>,
    findings: Option<Box<Findings>>,
    /// The cycles that the short scan has saved.
    short_credit: isize,
}

impl Accelerators {
    /// Call this before the searches of another text.
    #[inline]
    pub(crate) fn forget_text(&mut self) {
        self.findings
            .iter_mut()
            .for_each(|findings| findings.forget());
    }
}

pub(crate) struct Accelerated<'a> {
    pub(crate) program: Program<'a>,
    pub(crate) engine: Selector,
    pub(crate) common: &'a Common,
    pub(crate) scratch: &'a mut Vec<u64>,
    pub(crate) accelerators: &'a mut Accelerators,
    /// Only an iterator has these.
    pub(crate) failed_states: Option<&'a mut FailedStates>,
}

impl Accelerated<'_> {
    /// Counts the text to be searched, and builds the accelerators once there is enough.
    #[inline]
    pub(super) fn warm_up(&mut self, text: Text<'_>, range: Range<usize>) {
        if self.accelerators.searched < WARM_UP {
            self.observe(text, range);
        }
    }

    #[cold]
    fn observe(&mut self, text: Text<'_>, range: Range<usize>) {
        let (accelerators, common, program) = (&mut *self.accelerators, self.common, self.program);
        accelerators.searched += range.len() + 1;
        if let Some(bytes) = text.bytes() {
            accelerators.sample.add(&bytes[range]);
        }
        if accelerators.searched < WARM_UP {
            return;
        }
        let (options, is_ascii) = (&common.options, accelerators.sample.is_ascii());
        let simd = SimdClosure::new(program, self.engine, common.reach, options.sweep, is_ascii);
        let vectors = simd
            .as_ref()
            .map_or(program.header.words(), SimdClosure::vectors);
        accelerators.dfa = LazyDfa::new(
            program,
            options.memo_bytes,
            vectors,
            accelerators.sample.has_pairs(),
        )
        .map(Box::new);
        accelerators.walks = Walks::default();
        accelerators.walks.vectored = Vectored {
            closure: simd.map(Box::new),
            long: Long::new(program, options.sweep, common.drain).map(Box::new),
        };
        let filters = common.build_filters(program, &accelerators.sample);
        accelerators.prefilter = filters.prefilter.clone();
        accelerators.findings = filters.scans.as_ref().map(|_| Box::default());
    }

    #[inline]
    pub(super) fn parts(&mut self) -> (Runner<'_>, Option<&mut Prefilter>, Option<&mut Findings>) {
        let Accelerators {
            dfa,
            walks,
            prefilter,
            findings,
            ..
        } = &mut *self.accelerators;
        let walk = Walk {
            program: self.program,
            select: self.engine,
            scratch: self.scratch,
            walks,
        };
        let dfa = dfa.as_deref_mut();
        (
            Runner { walk, dfa },
            prefilter.as_mut(),
            findings.as_deref_mut(),
        )
    }

    /// The two-stage search for matches from `floor` on, if the pattern has edits and is warm.
    #[inline]
    pub(super) fn windows<'s>(&'s mut self, text: Text<'s>, floor: usize) -> Option<Windows<'s>> {
        let common = self.common;
        let (runner, _, findings) = self.parts();
        let (findings, scans) = (findings?, common.filters.get()?.scans.as_ref()?);
        Some(Windows::new(runner, scans, findings, text, floor))
    }

    /// As [`Self::windows`], if a scan could skip some of `range`.
    #[inline]
    pub(super) fn scanned<'s>(
        &'s mut self,
        text: Text<'s>,
        range: Range<usize>,
    ) -> Option<Windows<'s>> {
        if range.len() < LEAST_SCANNED {
            return None;
        }
        self.windows(text, range.start)
            .filter(|windows| windows.scans.can_skip())
    }

    /// Tries the short scan, as long as it saves more than it costs.
    #[inline]
    fn short_scan_rules_out(&mut self, text: Text<'_>, has_piece: bool) -> bool {
        let scans = self
            .common
            .filters
            .get()
            .and_then(|filters| filters.scans.as_ref());
        let Some(short) = scans.and_then(|scans| scans.short.as_ref()) else {
            return false;
        };
        let Accelerators {
            dfa,
            short_credit: credit,
            ..
        } = &mut *self.accelerators;
        let cost = short.cost(text.len()) as isize;
        // Few edits make for few states, so that the lazy DFA seldom misses.
        let saving = match dfa.is_some() && self.common.budget <= 3 {
            true if has_piece => 0,
            true => 6 * text.len() as isize,
            false => 3 * cost,
        };
        if saving <= cost || *credit < 0 {
            *credit += (cost / SHORT_TRIAL_SHARE + 1) * isize::from(*credit < 0);
            return false;
        }
        activity::note(Activity::ShortScan);
        let is_out = short.rules_out(text);
        *credit = MOST_SHORT_CREDIT.min(*credit + saving * isize::from(is_out) - cost);
        is_out
    }
}

impl Scan for Accelerated<'_> {
    fn header(&self) -> &Header {
        self.program.header
    }

    #[inline]
    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        let shortest = self.program.header.shortest as usize;
        if pass.from.abs_diff(pass.to) < shortest.saturating_sub(pass.budget) {
            return Ends::NONE;
        }
        if !pass.backward {
            self.warm_up(text, pass.from..pass.to);
        }
        let anywhere = matches!(pass.starts, Starts::ANYWHERE | Starts::UntilFirstEnd);
        let may_skip = anywhere && !pass.backward && pass.budget <= self.common.budget;
        if may_skip && let Some(mut windows) = self.scanned(text, pass.from..pass.to) {
            return windows.scan(pass);
        }
        let (mut runner, prefilter, _) = self.parts();
        match prefilter.filter(|_| may_skip) {
            Some(prefilter) => prefilter.scan(text, pass, &mut |pass| runner.run(text, pass)),
            None => runner.run(text, pass),
        }
    }

    #[inline]
    fn known_match(&mut self, text: Text<'_>, budget: usize) -> Option<bool> {
        let bytes = text.bytes().filter(|bytes| bytes.len() < SHORT)?;
        let mut has_piece = false;
        if let Some(prefilter) = &mut self.accelerators.prefilter {
            if !prefilter.is_awake() {
                prefilter.sleep(bytes.len());
            } else if let Some(known) = prefilter.known_match(bytes, &self.common.screen) {
                return Some(known);
            } else {
                has_piece = true;
            }
        }
        if budget > 0 && self.short_scan_rules_out(text, has_piece) {
            return Some(false);
        } else if has_piece {
            return None;
        }
        let dfa = self
            .accelerators
            .dfa
            .as_mut()
            .filter(|dfa| dfa.serves(budget))?;
        dfa.known_match(text, budget, self.program.header.anchored[0])
    }

    fn cost_bound(
        &mut self,
        text: Text<'_>,
        from: usize,
        ends: Range<usize>,
        enough: usize,
    ) -> Option<usize> {
        self.failed_states
            .as_ref()
            .filter(|_| enough <= self.common.budget)?;
        let cheapest = self.cheapest_end(text, from, ends, enough)?;
        Some(cheapest.map_or(usize::MAX, |(_, cost)| cost))
    }

    fn leftmost_longest(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        self.warm_up(text, range.clone());
        if self.accelerators.findings.is_some() && budget <= self.common.budget {
            return self.find_by_ends(text, range, budget);
        }
        match budget {
            0 => self.find_exact(text, range),
            _ => self.find_by_passes(text, range, budget, Starts::UntilFirstEnd),
        }
    }

    fn matching_line(&mut self, buffer: &[u8], from: usize, budget: usize) -> Option<Line> {
        let text = Text::of_bytes(buffer, self.program.header.alphabet);
        self.warm_up(text, from..buffer.len());
        if let Some(windows) = self.scanned(text, from..buffer.len()) {
            return lines::first_in_windows(windows, buffer, from, budget);
        }
        let (mut runner, prefilter, _) = self.parts();
        lines::first_match(&mut runner, prefilter, buffer, from..buffer.len(), budget).ok()
    }
}
