//! A lazy DFA: a bounded memo of the walk's steps, built as the text calls for it.
//!
//! A state of the lazy DFA is a set of live states that the walk has been in, and a
//! transition is the result of one of its steps. A miss costs far more than a step, so
//! the lazy DFA keeps an account: hits earn, misses spend, and while it is overdrawn the walk
//! takes over, from the very state that the lazy DFA was in.

mod classes;
mod hits;
mod short;
mod span;
mod states;

use alloc::vec::Vec;
use core::ops::Range;

use super::activity::{self, Activity};
use super::runner::Walk;
use crate::engine::saved::Entry;
use crate::engine::{Status, Walker};
use crate::program::Program;
use crate::search::pass::{Pass, Progress};
use crate::util::look::{Looks, Side};
use crate::util::text::{Alphabet, Text};
use classes::{Classes, LINE_END, NO_RESTART};
pub(super) use span::Outcome;
use states::{DEAD, Mode, NOTABLE, StateId, States, UNKNOWN};

/// With more edits, a text seldom leads to the same states twice.
const MOST_BUDGET: usize = 15;
/// The account is in rough nanoseconds.
const MISS_COST: i64 = 200;
const FIRST_CREDIT: i64 = 200_000;
const MOST_CREDIT: i64 = 4_000_000;
/// While it walks, a search sets aside this fraction of its time to try the lazy DFA again.
const WALK_SHARE: i64 = 16;
/// The least text walked between tries.
const WALK_STRETCH: usize = 4096;

pub(super) struct LazyDfa {
    classes: Classes,
    states: States,
    looks: Looks,
    /// The words, or vectors, that the walk takes for a state set.
    vectors: usize,
    /// In sixteenths, so that a fast walk earns something for each byte.
    credit: i64,
    /// All that has been spent.
    overrun: u64,
    most_budget: usize,
    /// The live states of an exact match that has just begun.
    start_set: Vec<Entry>,
    /// Whether the text seems to be UTF-8 with many characters of two bytes.
    has_pairs: bool,
}

/// How far [`LazyDfa::skip_lines`] got. No line before that position's own has a match.
#[derive(Clone, Copy)]
pub(super) enum Skipped {
    /// A match ends here.
    ToMatch(usize),
    /// The range ends here, or the walk has to take over.
    Until(usize),
}

impl LazyDfa {
    pub(super) fn new(
        program: Program<'_>,
        bytes: usize,
        vectors: usize,
        has_pairs: bool,
    ) -> Option<Self> {
        if bytes == 0 {
            return None;
        }
        let classes = Classes::new(program);
        Some(Self {
            states: States::new(classes.columns, bytes),
            classes,
            looks: program.header.looks,
            vectors,
            credit: FIRST_CREDIT * WALK_SHARE,
            overrun: 0,
            start_set: Vec::new(),
            has_pairs: has_pairs && program.header.alphabet == Alphabet::Chars,
            // A step of a chain takes about as long as a hit, however many its edits.
            most_budget: match (program.header.is_chain(), program.header.words()) {
                (true, 1) => 3,
                (true, _) => 0,
                (false, _) => MOST_BUDGET,
            },
        })
    }

    #[inline]
    pub(super) fn serves(&self, budget: usize) -> bool {
        budget <= self.most_budget
    }

    /// The cycles that have been lost so far to misses, and to the walk in their stead.
    pub(super) fn overrun(&self) -> u64 {
        3 * self.overrun
    }

    /// What the walk takes for a symbol, at the least.
    #[inline]
    fn step_cost(&self, budget: usize) -> i64 {
        (1 + self.vectors * (3 * budget + 1) / 2) as i64
    }

    #[inline]
    fn earn(&mut self, bytes: usize, budget: usize, share: i64) {
        let earned = (bytes.min(1 << 24) as i64) * self.step_cost(budget) * share;
        self.credit = (self.credit + earned).min(MOST_CREDIT * WALK_SHARE);
    }

    /// Pays for a miss, if there is credit.
    fn spend(&mut self, budget: usize) -> Option<()> {
        let cost = MISS_COST + 8 * self.step_cost(budget);
        (self.credit > 0).then(|| {
            self.credit -= cost * WALK_SHARE;
            // Most misses pay for themselves later.
            self.overrun += cost as u64 / 4;
        })
    }

    #[inline]
    fn start(&mut self, walk: &mut Walk<'_>, mode: Mode, behind: Side) -> Option<StateId> {
        match self.states.start(mode, behind) {
            UNKNOWN => self.learn_start(walk, mode, behind),
            known => Some(known),
        }
    }

    #[cold]
    fn learn_start(&mut self, walk: &mut Walk<'_>, mode: Mode, behind: Side) -> Option<StateId> {
        self.spend(mode.budget)?;
        let (engine, mut walker) = walk.engine(mode.backward, mode.budget);
        let status = engine.start(&mut walker);
        self.states.capture(engine, &mut walker);
        let is_fresh = mode.tells_fresh();
        if is_fresh {
            self.start_set.clone_from(&self.states.current);
        }
        let state = (self.states).intern(engine, &mut walker, status, mode, behind, is_fresh)?;
        self.states.set_start(mode, behind, state);
        Some(state)
    }

    /// The state after `symbol`. With none, the walk has to take this step itself.
    #[inline]
    fn follow(&mut self, walk: &mut Walk<'_>, state: StateId, symbol: u32) -> Option<StateId> {
        let column = self.classes.of(walk.program, symbol)?;
        match self.states.next(state, column) {
            UNKNOWN => self.learn(walk, state, column, Some(symbol)),
            known => Some(known),
        }
    }

    /// Has the walk take a step on `symbol`, or with none only stop restarting.
    #[cold]
    fn learn(
        &mut self,
        walk: &mut Walk<'_>,
        state: StateId,
        column: u8,
        symbol: Option<u32>,
    ) -> Option<StateId> {
        let (mut mode, behind) = self.states.mode(state);
        self.spend(mode.budget)?;
        let (engine, mut walker) = walk.started_engine(mode.backward, mode.budget);
        let ahead = symbol.map_or(behind, |symbol| self.looks.side_of(symbol));
        mode.restart &= symbol.is_some();
        let step = |states: &States, walker: &mut Walker<'_>, restart| {
            let status = states.load(state, engine, walker);
            let Some(symbol) = symbol else {
                return status;
            };
            if status.waiting {
                engine.resolve(walker, mode.satisfied(behind, ahead));
            }
            engine.step(walker, symbol, restart)
        };
        let status = step(&self.states, &mut walker, mode.restart);
        self.states.capture(engine, &mut walker);
        // An older match can be in the very states of a new one, as in `a*b`.
        let mut is_fresh = mode.tells_fresh() && self.states.current == self.start_set;
        if is_fresh {
            is_fresh = !step(&self.states, &mut walker, false).alive;
            engine.load(&mut walker, &self.states.current);
        }
        let generation = self.states.generation;
        let next = (self.states).intern(engine, &mut walker, status, mode, ahead, is_fresh)?;
        if self.states.generation == generation {
            self.states.set_next(state, column, next);
        }
        Some(next)
    }

    /// Makes a pass whose `progress` has just begun.
    #[inline]
    pub(super) fn run(
        &mut self,
        walk: &mut Walk<'_>,
        text: Text<'_>,
        pass: &Pass,
        progress: &mut Progress,
    ) {
        activity::note(Activity::LazyDfa);
        let behind = self.side(text, pass.from, !pass.backward);
        let mut state = self.start(walk, Mode::of(pass, progress), behind);
        if !state
            .as_mut()
            .is_some_and(|state| self.recall(walk, text, pass, progress, state))
        {
            self.alternate(walk, text, pass, progress, state);
        }
    }

    /// Finishes a pass that the lazy DFA could not, by turns of the walk and the lazy DFA.
    #[inline(never)]
    fn alternate(
        &mut self,
        walk: &mut Walk<'_>,
        text: Text<'_>,
        pass: &Pass,
        progress: &mut Progress,
        mut state: Option<StateId>,
    ) {
        loop {
            let (engine, mut walker) = walk.started_engine(pass.backward, pass.budget);
            let mut status = match state {
                Some(state) => self.states.load(state, engine, &mut walker),
                None => engine.start(&mut walker),
            };
            let mut entered = None;
            while entered.is_none() {
                let from = progress.ends.reached;
                let pause = from.abs_diff(pass.from) + WALK_STRETCH;
                let over = pass.resume(
                    progress,
                    status,
                    pause,
                    (self.looks, text),
                    engine,
                    &mut walker,
                );
                let walked = progress.ends.reached.abs_diff(from);
                self.earn(walked, pass.budget, 1);
                self.overrun += walked as u64 * self.step_cost(pass.budget) as u64;
                if over {
                    return;
                }
                status = engine.resolve(&mut walker, Looks::NONE);
                if self.spend(pass.budget).is_some() {
                    let behind = self.side(text, progress.ends.reached, !pass.backward);
                    self.states.capture(engine, &mut walker);
                    entered = self.states.intern(
                        engine,
                        &mut walker,
                        status,
                        Mode::of(pass, progress),
                        behind,
                        false,
                    );
                }
            }
            state = entered;
            if let Some(state) = &mut state
                && self.recall(walk, text, pass, progress, state)
            {
                return;
            }
        }
    }

    #[inline]
    fn side(&self, text: Text<'_>, at: usize, backward: bool) -> Side {
        if self.looks == Looks::NONE {
            Side::Other
        } else {
            self.looks.side(text.beyond(at, backward))
        }
    }

    /// [`Pass::resume`] by the lazy DFA. Returns whether the pass is over; if not, `state`
    /// is where the walk must take over. Judging a position twice does no harm.
    #[inline]
    fn recall(
        &mut self,
        walk: &mut Walk<'_>,
        text: Text<'_>,
        pass: &Pass,
        progress: &mut Progress,
        state: &mut StateId,
    ) -> bool {
        let mut at = progress.ends.reached;
        let mut earned_to = at;
        let mut restarts = Mode::of(pass, progress).restart;
        let over = loop {
            // At the edge of the text, even a state that is not notable may match.
            if *state & NOTABLE != 0 || at == pass.to {
                let cost = self.states.cost(*state, self.side(text, at, pass.backward));
                if cost != Status::NO_MATCH && pass.note(progress, at, cost)
                    || at == pass.to
                    || *state & DEAD != 0
                {
                    break true;
                }
            }
            let mut last = pass.to;
            if restarts {
                let left = progress
                    .start_span
                    .saturating_sub(at.abs_diff(pass.from))
                    .min(at.abs_diff(pass.to));
                last = if pass.backward { at - left } else { at + left };
            }
            let read = hits::run(&self.states, &self.classes, text, at, last, state);
            if read != at {
                at = read;
                continue;
            }
            self.earn(at.abs_diff(earned_to), pass.budget, WALK_SHARE);
            earned_to = at;
            let Some((symbol, next)) = text.beyond(at, pass.backward) else {
                break true;
            };
            let moved = if restarts && next.abs_diff(pass.from) > progress.start_span {
                restarts = false;
                match self.states.next(*state, NO_RESTART) {
                    UNKNOWN => self
                        .learn(walk, *state, NO_RESTART, None)
                        .map(|twin| (twin, at)),
                    twin => Some((twin, at)),
                }
            } else {
                self.follow(walk, *state, symbol)
                    .map(|followed| (followed, next))
            };
            match moved {
                Some(moved) => (*state, at) = moved,
                None => break false,
            }
        };
        self.earn(at.abs_diff(earned_to), pass.budget, WALK_SHARE);
        progress.ends.reached = at;
        over
    }

    /// Reads the lines from the start of `range` as haystacks of their own, without a call for
    /// each: a line's end leads back to the start state, unless there is a match there.
    pub(super) fn skip_lines(
        &mut self,
        walk: &mut Walk<'_>,
        buffer: &[u8],
        range: Range<usize>,
        budget: usize,
    ) -> Skipped {
        (self.try_skip_lines(walk, buffer, range, budget))
            .map_or_else(Skipped::Until, Skipped::ToMatch)
    }

    fn try_skip_lines(
        &mut self,
        walk: &mut Walk<'_>,
        buffer: &[u8],
        range: Range<usize>,
        budget: usize,
    ) -> Result<usize, usize> {
        let mode = Mode {
            backward: false,
            restart: true,
            budget,
        };
        let text = Text::of_bytes(buffer, walk.program.header.alphabet);
        let (mut at, mut earned_to) = (range.start, range.start);
        let mut state = self.start(walk, mode, Side::Edge).ok_or(at)?;
        loop {
            if state & NOTABLE == 0 {
                at = hits::run_lines(&self.states, &self.classes, text, at, range.end, &mut state);
            }
            self.earn(at - earned_to, budget, WALK_SHARE);
            earned_to = at;
            if at >= range.end {
                return Err(at);
            }
            let ending = [&b"\n"[..], b"\r\n"]
                .into_iter()
                .find(|ending| buffer[at..].starts_with(ending));
            let ahead = if ending.is_some() {
                Side::Edge
            } else {
                self.side(text, at, false)
            };
            if self.states.cost(state, ahead) != Status::NO_MATCH {
                return Ok(at);
            }
            if let Some(ending) = ending {
                let generation = self.states.generation;
                let start = self.start(walk, mode, Side::Edge).ok_or(at)?;
                if self.states.generation == generation {
                    self.states.set_next(state, LINE_END, start);
                }
                (state, at) = (start, at + ending.len());
            } else {
                let (symbol, next) = text.after(at).ok_or(at)?;
                (state, at) = (self.follow(walk, state, symbol).ok_or(at)?, next);
            }
        }
    }
}
