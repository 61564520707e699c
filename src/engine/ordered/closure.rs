//! Where a thread can go at one position, in order of preference.

use core::ops::ControlFlow;

use bytemuck::cast_slice_mut;

use crate::program::nfa::{Nfa, NfaHeader, State, StateId};
use crate::util::bits::carve;
use crate::util::look::Looks;

/// The end of one path.
#[derive(Clone, Copy)]
pub(crate) enum Arrival {
    /// It has read the next symbol, and stands at this state.
    Past(StateId),
    Accept,
}

/// A depth-first search that is shared by all the threads of a position.
pub(crate) struct Closure<'a> {
    nfa: Nfa<'a>,
    visited: &'a mut [u32],
    /// The edges not yet taken, each with the length of `saves` at its split.
    pending: &'a mut [[u32; 2]],
    /// The slots that the current path sets, each once.
    saves: &'a mut [u32],
    satisfied: Looks,
    symbol: Option<u32>,
}

impl<'a> Closure<'a> {
    pub(crate) const fn scratch_len(header: &NfaHeader) -> usize {
        (header.states.div_ceil(64) + header.splits + header.groups) as usize
    }

    /// Takes its words from the front of `scratch`.
    pub(crate) fn new(nfa: Nfa<'a>, scratch: &mut &'a mut [u64]) -> Self {
        Self {
            nfa,
            visited: cast_slice_mut(carve(scratch, nfa.len().div_ceil(64))),
            pending: cast_slice_mut(carve(scratch, nfa.header.splits as usize)),
            saves: cast_slice_mut(carve(scratch, nfa.header.groups as usize)),
            satisfied: Looks::NONE,
            symbol: None,
        }
    }

    /// Moves to a position where these assertions hold and `symbol` comes next.
    #[inline]
    pub(crate) fn begin(&mut self, satisfied: Looks, symbol: Option<u32>) {
        self.visited.fill(0);
        (self.satisfied, self.symbol) = (satisfied, symbol);
    }

    /// Shuts `id` to later threads, and returns whether it was open.
    #[inline(always)]
    pub(crate) fn claim(&mut self, id: StateId) -> bool {
        let (word, bit) = (&mut self.visited[id as usize / 32], 1 << (id % 32));
        let was_open = *word & bit == 0;
        *word |= bit;
        was_open
    }

    /// Reports each arrival from `id` that no earlier thread has made, with the slots set
    /// on the way.
    #[inline]
    pub(crate) fn follow<B>(
        &mut self,
        mut id: StateId,
        mut arrive: impl FnMut(Arrival, &[u32]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (mut pending, mut saved) = (0, 0);
        loop {
            let arrival = loop {
                if !self.claim(id) {
                    break None;
                }
                id = match self.nfa.state(id) {
                    State::Symbol(label) => {
                        let reads = |symbol| self.nfa.accepts(label, symbol);
                        break (self.symbol.is_some_and(reads)).then_some(Arrival::Past(id + 1));
                    }
                    State::Accept => break Some(Arrival::Accept),
                    State::Look(look) if !self.satisfied.meets(look) => break None,
                    State::Split { preferred, other } => {
                        self.pending[pending] = [other, saved];
                        pending += 1;
                        preferred
                    }
                    State::Jump(to) => to,
                    State::Save(slot) if !self.saves[..saved as usize].contains(&slot) => {
                        self.saves[saved as usize] = slot;
                        saved += 1;
                        id + 1
                    }
                    State::Look(_) | State::Save(_) | State::Enter(_) | State::Leave(_) => id + 1,
                };
            };
            if let Some(arrival) = arrival {
                arrive(arrival, &self.saves[..saved as usize])?;
            }
            let Some(top) = pending.checked_sub(1) else {
                return ControlFlow::Continue(());
            };
            ([id, saved], pending) = (self.pending[top], top);
        }
    }
}
