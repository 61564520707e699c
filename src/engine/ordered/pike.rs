//! A PikeVM, in scratch that does not grow with the text.
//!
//! Few threads are usually alive at once, so the scratch is sized for one slot in each thread
//! that there could be, and shared out among those that there are. If a run finds too many,
//! it starts again with half the slots, and later runs fill the rest.

use core::mem::swap;
use core::ops::{ControlFlow, Range};

use bytemuck::cast_slice_mut;

use super::closure::{Arrival, Closure};
use super::{Ordered, Outcome, UNSET};
use crate::program::nfa::{Nfa, NfaHeader, StateId};
use crate::util::bits::carve;
use crate::util::look::Looks;
use crate::util::text::Text;

/// The threads at one position, best first.
struct Threads<'a> {
    states: &'a mut [StateId],
    /// The same number for each thread.
    slots: &'a mut [u64],
    len: usize,
}

/// The threads that outranked the last match, and so are known to lead to none.
///
/// The next search carries them at the head of its list, where they keep its own threads out
/// of their states, and stops when it has no others. Each step past a match then dooms a new
/// state at that position, which keeps iterating linear (Reps' maximal munch).
#[derive(Clone, Copy, Default)]
pub(crate) struct Failed {
    /// Where that match ended. The threads stand one symbol further on.
    end: usize,
    len: usize,
}

pub(crate) struct PikeVm<'a> {
    looks: Looks,
    closure: Closure<'a>,
    current: Threads<'a>,
    next: Threads<'a>,
    failed_states: &'a mut [StateId],
    /// Belongs with the scratch and with one text.
    pub(crate) failed: Failed,
}

enum Stop {
    /// A thread has accepted, and those after it do not matter.
    Accepted,
    /// The threads' slots do not fit.
    Crowded,
}

impl<'a> PikeVm<'a> {
    /// The words of scratch with which every thread has room for `slots` slots. One is enough.
    pub(crate) const fn scratch_len(header: &NfaHeader, slots: usize) -> usize {
        let threads = header.symbol_states as usize;
        Closure::scratch_len(header) + 3 * threads.div_ceil(2) + 2 * threads * slots
    }

    /// Uses all of `scratch`, which has at least `scratch_len(header, 1)` words.
    pub(crate) fn new(nfa: Nfa<'a>, mut scratch: &'a mut [u64]) -> Self {
        let closure = Closure::new(nfa, &mut scratch);
        let list_words = (nfa.header.symbol_states as usize).div_ceil(2);
        let [current, next, failed_states] =
            core::array::from_fn(|_| cast_slice_mut(carve(&mut scratch, list_words)));
        let slots = scratch.split_at_mut(scratch.len() / 2);
        let threads = |states, slots| Threads {
            states,
            slots,
            len: 0,
        };
        Self {
            looks: nfa.header.looks,
            closure,
            current: threads(current, slots.0),
            next: threads(next, slots.1),
            failed_states,
            failed: Failed::default(),
        }
    }

    /// Moves to `at`, and returns the position after it.
    fn begin_step(&mut self, text: Text<'_>, at: usize) -> Option<usize> {
        let satisfied = match self.looks {
            Looks::NONE => Looks::NONE,
            looks => looks.satisfied_at(text, at),
        };
        let (symbol, after) = text.after(at).unzip();
        self.closure.begin(satisfied, symbol);
        swap(&mut self.current, &mut self.next);
        self.next.len = 0;
        after
    }

    /// Advances a thread of the current list, or a new one. Threads carry the slots from
    /// `first` on, as many as `accepted` has, and one that `may_accept` leaves its own there.
    fn advance(
        &mut self,
        thread: Option<usize>,
        at: usize,
        (first, accepted): (usize, &mut [u64]),
        may_accept: bool,
    ) -> ControlFlow<Stop> {
        let (width, current, next) = (accepted.len(), &self.current, &mut self.next);
        let state = thread.map_or(0, |thread| current.states[thread]);
        self.closure.follow(state, |arrival, saves| {
            let slots = match arrival {
                Arrival::Accept if may_accept => &mut *accepted,
                Arrival::Accept => return ControlFlow::Continue(()),
                Arrival::Past(state) => {
                    let room = next.len * width..(next.len + 1) * width;
                    let Some(slots) = next.slots.get_mut(room) else {
                        return ControlFlow::Break(Stop::Crowded);
                    };
                    next.states[next.len] = state;
                    next.len += 1;
                    slots
                }
            };
            for (index, slot) in slots.iter_mut().enumerate() {
                *slot = match thread {
                    Some(thread) => current.slots[thread * width + index],
                    None if first + index == 0 => at as u64,
                    None => UNSET,
                };
            }
            for &save in saves {
                if let Some(slot) = slots.get_mut((save as usize).wrapping_sub(first)) {
                    *slot = at as u64;
                }
            }
            match arrival {
                Arrival::Accept => ControlFlow::Break(Stop::Accepted),
                Arrival::Past(_) => ControlFlow::Continue(()),
            }
        })
    }

    /// Fills the slots from `first` on, for the preferred path through `span`.
    fn run_over(
        &mut self,
        text: Text<'_>,
        span: &Range<usize>,
        first: usize,
        slots: &mut [u64],
    ) -> ControlFlow<Stop> {
        let mut at = span.start;
        self.next.len = 0;
        loop {
            let after = self.begin_step(text, at);
            let threads = (0..self.current.len).map(Some);
            for thread in threads.chain((at == span.start).then_some(None)) {
                self.advance(thread, at, (first, slots), at == span.end)?;
            }
            match after {
                Some(after) if at < span.end && self.next.len > 0 => at = after,
                _ => return ControlFlow::Continue(()),
            }
        }
    }

    /// Puts the failed threads at the head of the next list.
    fn restore_failed(&mut self) {
        self.next.len = self.failed.len;
        for (thread, &state) in self.failed_states[..self.failed.len].iter().enumerate() {
            self.next.states[thread] = state;
            self.closure.claim(state - 1);
        }
    }

    fn find_span(&mut self, text: Text<'_>, starts: Range<usize>) -> Outcome {
        let resumes = self.failed.len > 0
            && (self.failed.end..=text.skip(self.failed.end, 1, false)).contains(&starts.start);
        let origin = if resumes {
            self.failed.end
        } else {
            starts.start
        };
        let (mut at, mut found, mut failed_threads) = (origin, None, 0);
        self.next.len = 0;
        loop {
            let after = self.begin_step(text, at);
            if resumes && at == origin {
                self.restore_failed();
            }
            let (mut start, mut still_failed) = ([0], self.next.len);
            let may_start = found.is_none() && at >= starts.start;
            let threads = (0..self.current.len).map(Some);
            for thread in threads.chain(may_start.then_some(None)) {
                // With one slot each the threads always fit, so only a match stops them.
                if self.advance(thread, at, (0, &mut start), true).is_break() {
                    let len = self.next.len;
                    self.failed_states[..len].copy_from_slice(&self.next.states[..len]);
                    (found, self.failed) = (Some(start[0] as usize..at), Failed { end: at, len });
                    break;
                }
                if thread.is_some_and(|thread| thread < failed_threads) {
                    still_failed = self.next.len;
                }
            }
            failed_threads = still_failed;
            let reached = after.unwrap_or(at + 1);
            let is_over = match found {
                Some(_) => self.next.len == failed_threads,
                None => self.next.len == 0 && reached >= starts.end,
            };
            if is_over || after.is_none() {
                return Outcome { found, reached };
            }
            at = reached;
        }
    }
}

impl Ordered for PikeVm<'_> {
    fn find(&mut self, text: Text<'_>, starts: Range<usize>, slots: &mut [u64]) -> Outcome {
        let outcome = self.find_span(text, starts);
        if let Some(span) = outcome.found.clone().filter(|_| !slots.is_empty()) {
            // The best path of all is also the best through its own span.
            self.groups(text, span, slots);
        }
        outcome
    }

    fn groups(&mut self, text: Text<'_>, span: Range<usize>, slots: &mut [u64]) -> bool {
        let (mut first, mut width) = (2, slots.len());
        loop {
            width = width.min(slots.len() - first);
            match self.run_over(text, &span, first, &mut slots[first..first + width]) {
                ControlFlow::Continue(()) => return false,
                ControlFlow::Break(Stop::Crowded) => width /= 2,
                ControlFlow::Break(Stop::Accepted) if first + width < slots.len() => first += width,
                ControlFlow::Break(Stop::Accepted) => break,
            }
        }
        (slots[0], slots[1]) = (span.start as u64, span.end as u64);
        true
    }
}
