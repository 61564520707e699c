//! Runs the ordered DFA over a text, and reads the slots off its trail.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::columns::{Columns, END, UNSEEN};
use super::states::{Edge, Goal, Route, States, Stepper};
use crate::engine::ordered::{Outcome, UNSET};
use crate::program::nfa::Nfa;
use crate::util::look::{Looks, Side};
use crate::util::text::Text;

/// Keeps rows and routes within their fields of an [`Edge`].
const MOST_BYTES: usize = 1 << 30;
/// The text that a state must serve, on average, to be worth its making.
const WORTH: usize = 16;

/// A run was given up, and the threads have to be run as they are.
pub(super) struct GaveUp {
    /// The text to leave to them, because the states did not pay.
    pub(super) rest: usize,
}

enum Interruption {
    /// The rows have been widened and emptied, so the run can start again.
    Widened,
    OutOfRoom(GaveUp),
}

/// The last step on which a thread accepted.
#[derive(Clone, Copy)]
struct Acceptance {
    at: usize,
    edge: Edge,
    /// How much of the trail led to it.
    trail_len: usize,
}

pub(super) struct OrderedDfa {
    columns: Columns,
    states: States,
    stepper: Stepper,
    /// Positions, each with the edge taken there.
    trail: Vec<(usize, Edge)>,
    /// For the states, and as much again for the trail.
    room: usize,
    /// The text read since the states were last emptied.
    served: usize,
}

impl OrderedDfa {
    pub(super) fn new(nfa: Nfa<'_>, memo_bytes: usize) -> Self {
        Self {
            columns: Columns::new(nfa),
            states: States::new(16),
            stepper: Stepper::new(nfa),
            trail: vec![],
            room: memo_bytes.min(MOST_BYTES) / 2,
            served: 0,
        }
    }

    /// As [`Ordered::find`](crate::engine::ordered::Ordered::find).
    #[inline]
    pub(super) fn find(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        starts: Range<usize>,
        slots: &mut [u64],
    ) -> Result<Outcome, GaveUp> {
        let range = starts.start..text.len();
        let (accepted, reached) = self.run(nfa, text, Goal::Searching, range, starts.end)?;
        let found = accepted.map(|accepted| self.retrace(accepted, starts.start, slots));
        Ok(Outcome { found, reached })
    }

    /// As [`Ordered::groups`](crate::engine::ordered::Ordered::groups).
    #[inline]
    pub(super) fn groups(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        span: Range<usize>,
        slots: &mut [u64],
    ) -> Result<bool, GaveUp> {
        let (accepted, _) = self.run(nfa, text, Goal::Span, span.clone(), 0)?;
        let accepted = accepted.filter(|accepted| accepted.at == span.end);
        Ok(accepted.is_some_and(|accepted| self.retrace(accepted, span.start, slots) == span))
    }

    /// Takes the steps at each position of `range` and at its end, or until no thread is left
    /// and either one has accepted or `patience` has been reached.
    #[inline]
    fn run(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        goal: Goal,
        range: Range<usize>,
        patience: usize,
    ) -> Result<(Option<Acceptance>, usize), GaveUp> {
        let before = match nfa.header.looks {
            Looks::NONE => Side::Other,
            looks => looks.side(text.before(range.start)),
        };
        loop {
            let row = self.states.start(goal, before);
            match self.run_from(nfa, text, row, range.clone(), patience) {
                Ok((accepted, reached)) => {
                    self.served += reached - range.start;
                    return Ok((accepted, reached));
                }
                Err(Interruption::Widened) => {}
                Err(Interruption::OutOfRoom(gave_up)) => return Err(gave_up),
            }
        }
    }

    fn run_from(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        mut row: usize,
        Range { start: mut at, end }: Range<usize>,
        patience: usize,
    ) -> Result<(Option<Acceptance>, usize), Interruption> {
        let (bytes, mut accepted) = (text.bytes().unwrap_or_default(), None);
        self.trail.clear();
        while at <= end {
            let column = (bytes.get(at)).map_or(UNSEEN, |&b| self.columns.bytes[usize::from(b)]);
            let (mut edge, mut after) = (self.states.edges[row + column as usize], at + 1);
            if edge == Edge::UNKNOWN {
                (edge, after) = self.edge_at(nfa, text, row, at)?;
            }
            if edge.has(Edge::REROUTES) {
                if self.trail.len() * size_of::<(usize, Edge)>() > self.room {
                    return Err(Interruption::OutOfRoom(GaveUp { rest: 0 }));
                }
            } else if edge.row() == row {
                // Of a run of equal steps that move no thread, only the last matters. No step
                // here waits for the one before, so this is the fast part.
                let stop = if edge.has(Edge::IDLES) {
                    patience.min(end)
                } else {
                    end
                };
                let edges = &self.states.edges[row..];
                let repeats =
                    |&&byte: &&u8| edges[self.columns.bytes[usize::from(byte)] as usize] == edge;
                let run = bytes
                    .get(after..stop)
                    .unwrap_or_default()
                    .iter()
                    .take_while(repeats)
                    .count();
                if run > 0 {
                    (at, after) = (after + run - 1, after + run);
                }
            }
            if edge.has(Edge::ACCEPTS) {
                let trail_len = self.trail.len();
                accepted = Some(Acceptance {
                    at,
                    edge,
                    trail_len,
                });
            }
            if edge.has(Edge::REROUTES) {
                self.trail.push((at, edge));
            }
            (at, row) = (after, edge.row());
            if edge.has(Edge::IDLES) {
                if accepted.is_some() || at >= patience {
                    break;
                }
                self.trail.clear();
            }
        }
        Ok((accepted, at))
    }

    /// The edge for any symbol or for the end of the text, and the position after it.
    #[inline(never)]
    fn edge_at(
        &mut self,
        nfa: Nfa<'_>,
        text: Text<'_>,
        row: usize,
        at: usize,
    ) -> Result<(Edge, usize), Interruption> {
        let (symbol, after) = text.after(at).unzip();
        let mut column = symbol.map_or(END, |symbol| self.columns.known(symbol));
        if let (UNSEEN, Some(symbol)) = (column, symbol) {
            let is_byte = matches!(text, Text::Bytes(_)) || symbol < 0x80;
            column = self.columns.assign(nfa, symbol, is_byte);
            if self.columns.len() > self.states.stride {
                self.states = States::new(2 * self.states.stride);
                return Err(Interruption::Widened);
            }
        }
        let index = row + column as usize;
        if self.states.edges[index] == Edge::UNKNOWN {
            if self.states.bytes > self.room {
                return Err(Interruption::OutOfRoom(self.empty()));
            }
            self.states.edges[index] = self.states.step(&mut self.stepper, nfa, row, symbol);
        }
        Ok((self.states.edges[index], after.unwrap_or(at + 1)))
    }

    fn empty(&mut self) -> GaveUp {
        let price = WORTH * self.states.len();
        let has_paid = core::mem::take(&mut self.served) >= price;
        self.states = States::new(self.states.stride);
        GaveUp {
            rest: if has_paid { 0 } else { 4 * price },
        }
    }

    /// Follows the accepting thread back to its start, and returns its span. A slot keeps the
    /// last value that it was given, which is the first met here.
    fn retrace(&self, accepted: Acceptance, mut start: usize, slots: &mut [u64]) -> Range<usize> {
        slots.fill(UNSET);
        let mut trail = self.trail[..accepted.trail_len].iter().rev();
        let (mut at, mut route) = (accepted.at, accepted.edge.routes());
        loop {
            let Route { source, saves } = self.states.routes[route];
            for &save in &self.states.saves[saves[0] as usize..saves[1] as usize] {
                if let Some(slot @ &mut UNSET) = slots.get_mut(save as usize) {
                    *slot = at as u64;
                }
            }
            if source == Route::NEW {
                start = at;
                break;
            }
            let Some(&(earlier, edge)) = trail.next() else {
                break;
            };
            (at, route) = (earlier, edge.routes() + 1 + source as usize);
        }
        if let [first, last, ..] = slots {
            (*first, *last) = (start as u64, accepted.at as u64);
        }
        start..accepted.at
    }
}
