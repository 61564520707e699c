//! A bounded backtracker, for a match that is known to start at one place.
//!
//! It follows one path at a time, and so copies no slots. A split that it has met before at the
//! same position has failed there, which keeps it linear, at a bit for each state and position.

use alloc::vec::Vec;
use core::ops::Range;

use super::UNSET;
use crate::program::nfa::{Nfa, State, StateId};
use crate::util::text::Text;

/// Bounds the bits, the steps and the stack.
const MOST_STATES_BY_POSITIONS: usize = 1 << 21;

/// The text is too long for this pattern.
pub(crate) struct TooLong;

#[derive(Clone, Copy)]
enum Frame {
    /// The other edge of a split, and its position.
    Try(StateId, usize),
    /// What a slot held before.
    Restore(u32, u64),
}

#[derive(Default)]
pub(crate) struct Backtracker {
    visited: Vec<u64>,
    stack: Vec<Frame>,
}

impl Backtracker {
    /// The end of the preferred path from `range.start` that accepts within `range`, at
    /// `least_end` or later. It fills as many `slots` as there are.
    pub(crate) fn run(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        range: Range<usize>,
        least_end: usize,
        slots: &mut [u64],
    ) -> Result<Option<usize>, TooLong> {
        // Only splits are marked, so the states between them may be passed again, while this lasts.
        let mut steps_left = nfa.len().saturating_mul(range.len() + 1);
        if steps_left > MOST_STATES_BY_POSITIONS {
            return Err(TooLong);
        }
        let Self { visited, stack } = self;
        visited.clear();
        visited.resize(steps_left.div_ceil(64), 0);
        stack.clear();
        slots.fill(UNSET);

        let (mut id, mut at) = (0, range.start);
        loop {
            steps_left = steps_left.checked_sub(1).ok_or(TooLong)?;
            let next = match nfa.state(id) {
                State::Symbol(label) => match text.after(at) {
                    Some((symbol, after)) if after <= range.end && nfa.accepts(label, symbol) => {
                        at = after;
                        Some(id + 1)
                    }
                    _ => None,
                },
                State::Look(look) => look.satisfied_at(text, at).meets(look).then_some(id + 1),
                State::Split { preferred, other } => {
                    let index = (at - range.start) * nfa.len() + id as usize;
                    let (word, bit) = (&mut visited[index / 64], 1 << (index % 64));
                    (*word & bit == 0).then(|| {
                        *word |= bit;
                        stack.push(Frame::Try(other, at));
                        preferred
                    })
                }
                State::Jump(to) => Some(to),
                State::Save(slot) => {
                    if let Some(value) = slots.get_mut(slot as usize) {
                        stack.push(Frame::Restore(slot, core::mem::replace(value, at as u64)));
                    }
                    Some(id + 1)
                }
                State::Enter(_) | State::Leave(_) => Some(id + 1),
                State::Accept if at < least_end => None,
                State::Accept => break,
            };
            (id, at) = match next {
                Some(next) => (next, at),
                None => loop {
                    match stack.pop() {
                        Some(Frame::Try(id, at)) => break (id, at),
                        Some(Frame::Restore(slot, value)) => slots[slot as usize] = value,
                        None => return Ok(None),
                    }
                },
            };
        }
        if let [start, end, ..] = slots {
            (*start, *end) = (range.start as u64, at as u64);
        }
        Ok(Some(at))
    }
}
