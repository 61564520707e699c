//! The approximate walk for a pattern whose states fit one word: a word for each level.

use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::{Ahead, NextTables, close_word};
use crate::util::look::Looks;
use crate::util::target::SMALL;

pub(super) struct Narrow;

/// The scratch holds the live levels, then the levels of a match that has just begun.
#[inline(always)]
fn split<'w>(walker: &'w mut Walker<'_>) -> (&'w Automaton<'w>, &'w mut [u64], &'w mut [u64]) {
    let (levels, start) = walker.scratch[..2 * (walker.budget + 1)].split_at_mut(walker.budget + 1);
    (&walker.automaton, levels, start)
}

/// Out of line, so that the loop over the levels is small enough to unroll.
#[inline(never)]
fn close(automaton: &Automaton<'_>, set: u64, pending: u64, satisfied: Looks) -> (u64, Ahead) {
    close_word::<NextTables>(automaton, 0, (set, pending), satisfied, |_| {})
}

/// Builds the levels from the cheapest up.
#[derive(Default)]
struct Climb {
    /// The level just built.
    below: u64,
    ahead: Ahead,
}

impl Climb {
    /// The next level: `closed` and `reached`, with the edges out of `reached` followed.
    #[inline(always)]
    fn level(
        &mut self,
        automaton: &Automaton<'_>,
        epsilons: u64,
        closed: u64,
        reached: u64,
        satisfied: Looks,
    ) -> u64 {
        let Ahead {
            states,
            closed: closed_ahead,
        } = core::mem::take(&mut self.ahead);
        let closed = closed | self.below | closed_ahead;
        let reached = reached | (self.below & !epsilons) << 1 | states;
        self.below = closed | reached;
        let pending = reached & epsilons & !closed;
        if pending != 0 {
            (self.below, self.ahead) = close(automaton, self.below, pending, satisfied);
        }
        self.below
    }
}

#[inline(always)]
fn advance(
    automaton: &Automaton<'_>,
    epsilons: u64,
    levels: &mut [u64],
    start: impl Fn(usize) -> u64,
    eq: u64,
) {
    let (mut climb, mut cheaper) = (Climb::default(), 0);
    for (cost, level) in levels.iter_mut().enumerate() {
        let reached = *level << 1 & eq | (cheaper & !epsilons) << 1;
        let next = climb.level(
            automaton,
            epsilons,
            cheaper | start(cost),
            reached,
            Looks::NONE,
        );
        cheaper = core::mem::replace(level, next);
    }
}

fn status(automaton: &Automaton<'_>, levels: &[u64]) -> Status {
    let (top, accept) = (levels[levels.len() - 1], 1 << (automaton.accept % 64));
    Status {
        cost: levels
            .iter()
            .position(|level| level & accept != 0)
            .unwrap_or(Status::NO_MATCH),
        waiting: top & automaton.looks_in(0) != 0,
        alive: top != 0,
    }
}

/// [`Engine::inner_loop`] with the levels in registers.
#[inline(never)]
fn glide<const LEVELS: usize>(walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
    let (automaton, eq) = (walker.automaton, walker.eq);
    let (epsilons, notable) = (
        automaton.epsilons[0],
        1 << (automaton.accept % 64) | automaton.looks_in(0),
    );
    let stored = walker.scratch.as_chunks_mut::<LEVELS>().0;
    let (mut levels, start) = (stored[0], stored[1]);
    let mut rest = bytes;
    while let [byte @ 0..0x80, tail @ ..] = rest {
        rest = tail;
        let eq = eq.rows[usize::from(eq.groups[usize::from(*byte)])];
        advance(&automaton, epsilons, &mut levels, |cost| start[cost], eq);
        if levels[LEVELS - 1] & notable != 0 {
            break;
        }
    }
    stored[0] = levels;
    (bytes.len() - rest.len(), status(&automaton, &stored[0]))
}

impl Engine for Narrow {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let (automaton, levels, _) = split(walker);
        levels.fill(automaton.start[0]);
        let status = self.resolve(walker, Looks::NONE);
        let (_, levels, start) = split(walker);
        start.copy_from_slice(levels);
        status
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let eq = walker.automaton.eq_word(walker.eq.row(symbol, &mut [0]), 0);
        let (automaton, levels, start) = split(walker);
        advance(
            automaton,
            automaton.epsilons[0],
            levels,
            |cost| if restart { start[cost] } else { 0 },
            eq,
        );
        status(automaton, levels)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        let (automaton, levels, _) = split(walker);
        let (epsilons, looks) = (automaton.epsilons[0], automaton.looks_in(0));
        let mut climb = Climb::default();
        for level in levels.iter_mut() {
            *level = climb.level(
                automaton,
                epsilons,
                *level & !looks,
                *level & looks,
                satisfied,
            );
        }
        status(automaton, levels)
    }

    fn inner_loop(&self, walker: &mut Walker<'_>, bytes: &[u8]) -> (usize, Status) {
        match walker.budget {
            1 if !SMALL => glide::<2>(walker, bytes),
            2 if !SMALL => glide::<3>(walker, bytes),
            3 if !SMALL => glide::<4>(walker, bytes),
            _ => (0, Status::QUIET),
        }
    }

    #[cfg(feature = "std")]
    fn state_len(&self, _words: usize, budget: usize) -> Option<usize> {
        Some(budget + 1)
    }
}
