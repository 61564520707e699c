//! Accelerators for patterns that own their memory.
//!
//! None of them defines a step. The [`sweep`] makes the walk's lookups for all clusters
//! at once, the [`lazy DFA`] remembers steps that the walk has taken, the [`prefilter`] skips
//! text in which no match can start, and [`failed_states`] keeps an iterator from reading the same
//! dead end again. Each keeps an account, and gives way to the walk while it does not pay.

pub(crate) mod failed_states;
mod lazy_dfa;
mod lines;
pub(crate) mod ordered_dfa;
mod prefilter;

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use crate::Options;
use crate::engine::simd::{Long, SimdClosure};
use crate::engine::worklist::Drain;
use crate::engine::{Engine, Selector, Walker};
use crate::program::closure::Reach;
use crate::program::{Header, Program};
use crate::search::lines::Line;
use crate::search::pass::{Ends, Pass, Starts};
use crate::search::{Scan, Span, span_from_ends};
use crate::util::text::Text;
use failed_states::FailedStates;
use lazy_dfa::LazyDfa;
use prefilter::{Prefilter, SHORT, Sample, Screen};

/// The text that a pattern searches before anything is built for it.
const WARM_UP: usize = 2048;
/// With more edits than this, pieces are too short to skip to.
const PREFILTER_BUDGETS: usize = 8;

/// What the accelerators of all workspaces share.
#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) options: Options,
    /// The tables of the engine.
    pub(crate) reach: Reach,
    pub(crate) drain: Drain,
    /// Empty for a token pattern.
    pub(crate) patterns: Box<[Box<str>]>,
    pub(crate) screen: Screen,
}

/// The accelerators of one workspace.
#[derive(Default)]
pub(crate) struct Accelerators {
    searched: usize,
    sample: Sample,
    dfa: Option<Box<LazyDfa>>,
    walks: Walks,
    /// By budget; the outer `None` is one not yet sought.
    prefilters: [Option<Option<Box<Prefilter>>>; PREFILTER_BUDGETS],
}

/// Faster forms of the walk; a pattern has at most one.
#[derive(Default)]
struct Walks {
    simd: Option<Box<SimdClosure>>,
    long: Option<Box<Long>>,
}

/// Makes passes by the lazy DFA while that pays, and otherwise by the walk.
struct Runner<'a> {
    program: Program<'a>,
    engine: Selector,
    scratch: &'a mut [u64],
    walks: &'a Walks,
}

impl Runner<'_> {
    #[inline]
    fn walk(&mut self, backward: bool, budget: usize) -> (&dyn Engine, Walker<'_>) {
        let walk: &dyn Engine = match (self.walks.simd.as_deref(), self.walks.long.as_deref()) {
            (Some(simd), _) if !backward && simd.serves(budget) => simd,
            (_, Some(long)) if Long::serves(self.program, budget) => long,
            _ => (self.engine)(self.program.header, budget),
        };
        (
            walk,
            Walker::new(self.program, backward, budget, self.scratch),
        )
    }

    #[inline]
    fn run(&mut self, dfa: Option<&mut LazyDfa>, text: Text<'_>, pass: &Pass) -> Ends {
        if let Some(dfa) = dfa.filter(|_| LazyDfa::serves(pass.budget)) {
            return dfa.run(self, text, pass);
        }
        let header = self.program.header;
        let (walk, mut walker) = self.walk(pass.backward, pass.budget);
        pass.run(header, walk, &mut walker, text)
    }
}

pub(crate) struct Accelerated<'a> {
    pub(crate) program: Program<'a>,
    pub(crate) engine: Selector,
    pub(crate) settings: &'a Settings,
    pub(crate) scratch: &'a mut Vec<u64>,
    pub(crate) accelerators: &'a mut Accelerators,
    /// Only an iterator has these.
    pub(crate) failed_states: Option<&'a mut FailedStates>,
}

impl Accelerated<'_> {
    /// Counts the text to be searched, and builds the lazy DFA and the sweep once there is enough.
    #[inline]
    fn warm_up(&mut self, text: Text<'_>, range: Range<usize>) {
        if self.accelerators.searched < WARM_UP {
            self.observe(text, range);
        }
    }

    #[cold]
    fn observe(&mut self, text: Text<'_>, range: Range<usize>) {
        let (accelerators, options) = (&mut *self.accelerators, &self.settings.options);
        accelerators.searched += range.len() + 1;
        if let Some(bytes) = text.bytes() {
            accelerators.sample.add(&bytes[range]);
        }
        if accelerators.searched >= WARM_UP {
            let simd = SimdClosure::new(
                self.program,
                self.engine,
                self.settings.reach,
                options.sweep,
                accelerators.sample.is_ascii(),
            );
            let vectors = simd
                .as_ref()
                .map_or(self.program.header.words(), SimdClosure::vectors);
            accelerators.dfa =
                LazyDfa::new(self.program, options.memo_bytes, vectors).map(Box::new);
            accelerators.walks = Walks {
                simd: simd.map(Box::new),
                long: Long::new(self.program, options.sweep, self.settings.drain).map(Box::new),
            };
        }
    }

    #[inline]
    fn parts(
        &mut self,
        budget: usize,
    ) -> (Runner<'_>, Option<&mut LazyDfa>, Option<&mut Prefilter>) {
        let Accelerators {
            searched,
            sample,
            dfa,
            walks,
            prefilters,
            ..
        } = &mut *self.accelerators;
        let prefilter = prefilters
            .get_mut(budget)
            .filter(|_| *searched >= WARM_UP)
            .and_then(|prefilter| {
                let build = || {
                    Prefilter::new(self.settings, self.program.header, budget, sample).map(Box::new)
                };
                prefilter.get_or_insert_with(build).as_deref_mut()
            });
        let runner = Runner {
            program: self.program,
            engine: self.engine,
            scratch: self.scratch,
            walks,
        };
        (runner, dfa.as_deref_mut(), prefilter)
    }

    #[inline(never)]
    fn find_by_passes(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        let walk = (self.engine)(self.program.header, budget);
        if let Some(failed) = self.failed_states.as_mut().filter(|failed| failed.needed) {
            return failed.leftmost_longest(
                (self.program, walk, self.scratch),
                text,
                range,
                budget,
            );
        }
        let ends = self.scan(
            text,
            &Pass::forward(range.clone(), budget, Starts::UntilFirstEnd),
        );
        let found = span_from_ends(self, text, range.start, budget, &ends)?;
        if let Some(failed_states) = &mut self.failed_states {
            failed_states.note(found.end, ends.reached);
        }
        Some(found)
    }

    /// Tries for a match right ahead, which costs little beside the passes that it may save.
    #[inline]
    fn attempt(&mut self, text: Text<'_>, range: Range<usize>, budget: usize) -> Option<Span> {
        let Accelerators { dfa, walks, .. } = &mut *self.accelerators;
        let (dfa, failed_states) = (
            dfa.as_mut().filter(|_| LazyDfa::serves(budget))?,
            self.failed_states
                .as_mut()
                .filter(|failed_states| !failed_states.needed)?,
        );
        let mut runner = Runner {
            program: self.program,
            engine: self.engine,
            scratch: self.scratch,
            walks,
        };
        let mut reached = range.start;
        let found = dfa.attempt(&mut runner, text, &mut reached, range.end, budget);
        failed_states.note(
            found.as_ref().map_or(range.start, |found| found.end),
            reached,
        );
        found.map(|found| Span {
            start: found.start,
            end: found.end,
            cost: budget,
        })
    }
}

impl Scan for Accelerated<'_> {
    fn header(&self) -> &Header {
        self.program.header
    }

    #[inline]
    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        let header = self.program.header;
        if pass.from.abs_diff(pass.to) < (header.shortest as usize).saturating_sub(pass.budget) {
            return Ends::NONE;
        }
        if !pass.backward {
            self.warm_up(text, pass.from..pass.to);
        }
        let anywhere = matches!(pass.starts, Starts::ANYWHERE | Starts::UntilFirstEnd);
        let (mut runner, mut dfa, prefilter) = self.parts(pass.budget);
        let prefilter = prefilter.filter(|_| anywhere && !header.anchored[0]);
        let mut run = |pass: &Pass| runner.run(dfa.as_deref_mut(), text, pass);
        match prefilter {
            Some(prefilter) => prefilter.scan(text, pass, &mut run),
            None => run(pass),
        }
    }

    #[inline]
    fn known_match(&mut self, text: Text<'_>, budget: usize) -> Option<bool> {
        let (header, bytes) = (
            self.program.header,
            text.bytes().filter(|bytes| bytes.len() < SHORT)?,
        );
        // A prefilter that has not been sought yet is left to a pass.
        let prefilter = self.accelerators.prefilters.get_mut(budget)?.as_mut()?;
        if let Some(prefilter) = prefilter.as_deref_mut().filter(|_| !header.anchored[0]) {
            if prefilter.is_awake() {
                return prefilter.known_match(bytes, &self.settings.screen);
            }
            prefilter.sleep(bytes.len());
        }
        self.accelerators
            .dfa
            .as_mut()?
            .known_match(text, budget, header.anchored[0])
    }

    fn leftmost_longest(
        &mut self,
        text: Text<'_>,
        mut range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        let prefilter = self
            .accelerators
            .prefilters
            .get_mut(budget)
            .and_then(|built| built.as_mut()?.as_deref_mut());
        let prefilter =
            prefilter.filter(|prefilter| prefilter.is_awake() && !self.program.header.anchored[0]);
        if let Some((prefilter, bytes)) = prefilter.zip(text.bytes()) {
            let piece = prefilter.skip(text, bytes, &mut range)?;
            if prefilter.is_whole {
                return Some(Span {
                    start: piece.start,
                    end: piece.end,
                    cost: 0,
                });
            }
        }
        self.attempt(text, range.clone(), budget)
            .or_else(|| self.find_by_passes(text, range, budget))
    }

    fn matching_line(&mut self, buffer: &[u8], from: usize, budget: usize) -> Option<Line> {
        self.warm_up(Text::Bytes(buffer), from..buffer.len());
        let (mut runner, dfa, prefilter) = self.parts(budget);
        lines::first_match(&mut runner, dfa, prefilter, buffer, from, budget)
    }
}
