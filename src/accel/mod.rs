//! Accelerators for patterns that own their memory.
//!
//! None of them defines a step. The [`sweep`] makes the walk's lookups for all clusters
//! at once, the [`memo`] remembers steps that the walk has taken, the [`prefilter`] skips
//! text in which no match can start, and [`tails`] keeps an iterator from reading the same
//! dead end again. Each keeps an account, and gives way to the walk while it does not pay.

mod lines;
mod memo;
mod prefilter;
mod sweep;
pub(crate) mod tails;

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use crate::Options;
use crate::cluster::program::{Header, Program};
use crate::search::lines::Line;
use crate::search::pass::{Ends, Pass, Starts};
use crate::search::{Scan, Span, span_from_ends};
use crate::text::Text;
use crate::walk::closure::Reach;
use crate::walk::frontier::Drain;
use crate::walk::{Engine, Walk, Walker};
use memo::Memo;
use prefilter::{Prefilter, SHORT, Sample, Screen};
use sweep::{Long, Sweeper};
use tails::Tails;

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
    memo: Option<Box<Memo>>,
    walks: Walks,
    /// By budget; the outer `None` is one not yet sought.
    prefilters: [Option<Option<Box<Prefilter>>>; PREFILTER_BUDGETS],
}

/// Faster forms of the walk; a pattern has at most one.
#[derive(Default)]
struct Walks {
    sweeper: Option<Box<Sweeper>>,
    long: Option<Box<Long>>,
}

/// Makes passes by the memo while that pays, and otherwise by the walk.
struct Runner<'a> {
    program: Program<'a>,
    engine: Engine,
    scratch: &'a mut [u64],
    walks: &'a Walks,
}

impl Runner<'_> {
    #[inline]
    fn walk(&mut self, backward: bool, budget: usize) -> (&dyn Walk, Walker<'_>) {
        let walk: &dyn Walk = match (self.walks.sweeper.as_deref(), self.walks.long.as_deref()) {
            (Some(sweeper), _) if !backward && sweeper.serves(budget) => sweeper,
            (_, Some(long)) if Long::serves(self.program, budget) => long,
            _ => (self.engine)(self.program.header.words(), budget),
        };
        (
            walk,
            Walker::new(self.program, backward, budget, self.scratch),
        )
    }

    #[inline]
    fn run(&mut self, memo: Option<&mut Memo>, text: Text<'_>, pass: &Pass) -> Ends {
        if let Some(memo) = memo.filter(|_| Memo::serves(pass.budget)) {
            return memo.run(self, text, pass);
        }
        let header = self.program.header;
        let (walk, mut walker) = self.walk(pass.backward, pass.budget);
        pass.run(header, walk, &mut walker, text)
    }
}

pub(crate) struct Accelerated<'a> {
    pub(crate) program: Program<'a>,
    pub(crate) engine: Engine,
    pub(crate) settings: &'a Settings,
    pub(crate) scratch: &'a mut Vec<u64>,
    pub(crate) accelerators: &'a mut Accelerators,
    /// Only an iterator has these.
    pub(crate) tails: Option<&'a mut Tails>,
}

impl Accelerated<'_> {
    /// Counts the text to be searched, and builds the memo and the sweep once there is enough.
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
            let sweeper = Sweeper::new(
                self.program,
                self.engine,
                self.settings,
                accelerators.sample.is_ascii(),
            );
            let vectors = sweeper
                .as_ref()
                .map_or(self.program.header.words(), Sweeper::vectors);
            accelerators.memo = Memo::new(self.program, options.memo_bytes, vectors).map(Box::new);
            accelerators.walks = Walks {
                sweeper: sweeper.map(Box::new),
                long: Long::new(self.program, self.settings).map(Box::new),
            };
        }
    }

    #[inline]
    fn parts(&mut self, budget: usize) -> (Runner<'_>, Option<&mut Memo>, Option<&mut Prefilter>) {
        let Accelerators {
            searched,
            sample,
            memo,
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
        (runner, memo.as_deref_mut(), prefilter)
    }

    #[inline(never)]
    fn find_by_passes(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        let walk = (self.engine)(self.program.header.words(), budget);
        if let Some(tails) = &mut self.tails
            && let Some(mut search) = tails.search(self.program, walk, budget, self.scratch)
        {
            return search.leftmost_longest(text, range);
        }
        let ends = self.scan(
            text,
            &Pass::forward(range.clone(), budget, Starts::UntilFirstEnd),
        );
        let found = span_from_ends(self, text, range.start, budget, &ends)?;
        if let Some(tails) = &mut self.tails {
            tails.note(found.end, ends.reached);
        }
        Some(found)
    }

    /// Tries for a match right ahead, which costs little beside the passes that it may save.
    #[inline]
    fn attempt(&mut self, text: Text<'_>, range: Range<usize>, budget: usize) -> Option<Span> {
        let Accelerators { memo, walks, .. } = &mut *self.accelerators;
        let (memo, tails) = (
            memo.as_mut().filter(|_| Memo::serves(budget))?,
            self.tails.as_mut().filter(|tails| !tails.needed)?,
        );
        let mut runner = Runner {
            program: self.program,
            engine: self.engine,
            scratch: self.scratch,
            walks,
        };
        let mut reached = range.start;
        let found = memo.attempt(&mut runner, text, &mut reached, range.end, budget);
        tails.note(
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
        let (mut runner, mut memo, prefilter) = self.parts(pass.budget);
        let prefilter = prefilter.filter(|_| anywhere && !header.anchored[0]);
        let mut run = |pass: &Pass| runner.run(memo.as_deref_mut(), text, pass);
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
            .memo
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
        let (mut runner, memo, prefilter) = self.parts(budget);
        lines::first_match(&mut runner, memo, prefilter, buffer, from, budget)
    }
}
