//! Runs the ordered DFA over a text, and reads the slots off its trail.

use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable;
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

/// The most steps between two checks of the trail's room.
const STRETCH: usize = 256;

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

/// A position, and the edge taken there.
type Step = (usize, Edge);

/// A run under way.
#[derive(Clone, Copy)]
struct Run {
    at: usize,
    row: usize,
    trail_len: usize,
    /// The last step on which a thread accepted, and how much of the trail led to it.
    accepted: (Step, usize),
}

impl Run {
    /// Branches on nothing, since where a field ends cannot be predicted.
    #[inline(always)]
    fn take(&mut self, edge: Edge, after: usize, trail: &mut [Step]) {
        let (step, accepts) = ((self.at, edge), edge.has(Edge::ACCEPTS));
        let ((at, accepting), len) = &mut self.accepted;
        *at = select_unpredictable(accepts, self.at, *at);
        *accepting = select_unpredictable(accepts, edge, *accepting);
        *len = select_unpredictable(accepts, self.trail_len, *len);
        trail[self.trail_len] = step;
        self.trail_len += usize::from(edge.has(Edge::REROUTES));
        (self.at, self.row) = (after, edge.row());
    }

    /// Where it last accepted.
    #[inline]
    fn end(&self) -> Option<usize> {
        let ((at, edge), _) = self.accepted;
        (edge != Edge::UNKNOWN).then_some(at)
    }
}

pub(super) struct OrderedDfa {
    columns: Columns,
    states: States,
    stepper: Stepper,
    /// A run's steps that reroute, and room for more.
    trail: Vec<Step>,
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
        let run = self.run(nfa, text, Goal::Searching, range, starts.end)?;
        Ok(Outcome {
            found: run.end().map(|_| self.retrace(&run, starts.start, slots)),
            reached: run.at,
        })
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
        let run = self.run(nfa, text, Goal::Span, span.clone(), 0)?;
        Ok(run.end() == Some(span.end) && self.retrace(&run, span.start, slots) == span)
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
    ) -> Result<Run, GaveUp> {
        let before = match nfa.header.looks {
            Looks::NONE => Side::Other,
            looks => looks.side(text.before(range.start)),
        };
        loop {
            let row = self.states.start(goal, before);
            match self.run_from(nfa, text, row, range.clone(), patience) {
                Ok(run) => {
                    self.served += run.at - range.start;
                    return Ok(run);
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
        row: usize,
        Range { start, end }: Range<usize>,
        patience: usize,
    ) -> Result<Run, Interruption> {
        let mut run = Run {
            at: start,
            row,
            trail_len: 0,
            accepted: ((0, Edge::UNKNOWN), 0),
        };
        while run.at <= end {
            if self.trail.len() <= run.trail_len + STRETCH {
                self.lengthen_trail()?;
            }
            let (mut stop, mut halts) = (end.min(run.at + STRETCH), Edge::IDLES);
            // Idling matters once patience has run out, and as a chance to drop a long trail.
            if run.at < patience && run.trail_len < STRETCH {
                (stop, halts) = (stop.min(patience), Edge::DIES);
            }
            let (edge, after) = match self.inner_loop(&mut run, text, stop, halts) {
                (Edge::UNKNOWN, _) => self.edge_at(nfa, text, run.row, run.at)?,
                known => known,
            };
            run.take(edge, after, &mut self.trail);
            if edge.has(Edge::IDLES) {
                if edge.has(Edge::DIES) || run.at >= patience {
                    break;
                }
                run.trail_len = 0;
            }
        }
        Ok(run)
    }

    /// Takes the known edges up to `stop` that have none of the flags `halts`. Returns the edge
    /// that it did not take, and the position after that.
    #[inline(always)]
    fn inner_loop(
        &mut self,
        run: &mut Run,
        text: Text<'_>,
        stop: usize,
        halts: u64,
    ) -> (Edge, usize) {
        let (bytes, edges, trail) = (
            text.bytes().unwrap_or_default(),
            &self.states.edges[..],
            &mut self.trail[..],
        );
        while let Some(&byte) = bytes.get(run.at) {
            let (mut column, mut after) = (self.columns.bytes[usize::from(byte)], run.at + 1);
            if column == UNSEEN
                && let (Text::Utf8(_), 0xC2..=0xDF, Some(&last @ 0x80..=0xBF)) =
                    (text, byte, bytes.get(after))
            {
                column = self
                    .columns
                    .known(u32::from(byte & 0x1F) << 6 | u32::from(last & 0x3F));
                after += 1;
            }
            let edge = edges[run.row + column as usize];
            if edge.has(halts) || run.at >= stop {
                return (edge, after);
            }
            run.take(edge, after, trail);
        }
        (Edge::UNKNOWN, 0)
    }

    #[cold]
    fn lengthen_trail(&mut self) -> Result<(), Interruption> {
        let len = 2 * self.trail.len().max(STRETCH + 1);
        if !self.trail.is_empty() && len * size_of::<Step>() > self.room {
            return Err(Interruption::OutOfRoom(GaveUp { rest: 0 }));
        }
        self.trail.resize(len, (0, Edge::UNKNOWN));
        Ok(())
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
    fn retrace(&self, run: &Run, mut start: usize, slots: &mut [u64]) -> Range<usize> {
        slots.fill(UNSET);
        let ((end, edge), trail_len) = run.accepted;
        let mut trail = self.trail[..trail_len].iter().rev();
        let (mut at, mut route) = (end, edge.routes());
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
            (*first, *last) = (start as u64, end as u64);
        }
        start..end
    }
}
