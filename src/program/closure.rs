//! The ε-closure, through the generated tables.

use crate::program::Automaton;
use crate::program::slot::Slot;
use crate::tables::lookup::{self, ShapeId};
use crate::util::look::Looks;

/// The tables that a closure reads.
pub(crate) trait Tables {
    /// The states reached for free, and with at most one deletion.
    fn reach(shape: ShapeId, states: u32) -> [u32; 2];
}

/// [`Tables::reach`] of some tables.
#[cfg(feature = "std")]
pub(crate) type Reach = fn(ShapeId, u32) -> [u32; 2];

/// `Close`, for exact matching.
pub(crate) struct CloseTable;

impl Tables for CloseTable {
    #[inline(always)]
    fn reach(shape: ShapeId, states: u32) -> [u32; 2] {
        [lookup::close(shape, states), 0]
    }
}

/// `Next1` and `Next2`: both of the paper's passes at once.
pub(crate) struct NextTables;

impl Tables for NextTables {
    #[inline(always)]
    fn reach(shape: ShapeId, states: u32) -> [u32; 2] {
        let (forward, back) = (lookup::next1(shape, states), lookup::next2(shape, states));
        [forward[0] | back[0], forward[1] | back[1]]
    }
}

/// What the lookups of one Wu-Manber row found for the next.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ahead {
    pub(crate) states: u64,
    /// Those of them whose ε-edges have been followed already.
    pub(crate) closed: u64,
}

/// Follows the edges out of `pending`, a subset of `set`, both in word `word`.
/// `far` is told the target of each link to another word.
///
/// Throughout, each state of `set` that has no symbol edge is in `pending` or has been
/// followed. A state joins `pending` only as it joins `set`, and every turn takes at least one
/// out, so there are at most 64 turns and the closure is whole when they end.
#[inline(always)]
pub(crate) fn close_word<T: Tables>(
    automaton: &Automaton<'_>,
    word: usize,
    (mut set, mut pending): (u64, u64),
    satisfied: Looks,
    mut far: impl FnMut(u32),
) -> (u64, Ahead) {
    let epsilons = automaton.epsilons[word];
    let mut ahead = Ahead::default();
    while pending != 0 {
        let bit = pending.trailing_zeros();
        let state = 64 * word as u32 + bit;
        let target = match automaton.slot(state) {
            Slot::Epsilon(member) => {
                // A cluster with ε-edges never crosses a word, so all of it is in this one.
                let offset = bit - member.state;
                let lane = |states: u32| u64::from(states).wrapping_shl(offset);
                let [free, one_deletion] = T::reach(
                    member.shape,
                    pending.wrapping_shr(offset) as u32 & member.epsilon_states,
                );
                // An entry is closed within its cluster, so this one lookup has followed all
                // of the cluster's own ε-states. Only links and assertions are left to do.
                pending = (pending | lane(free) & !set & epsilons) & !lane(member.epsilon_states);
                set |= lane(free);
                // The tables cannot tell a symbol from a child or an assertion.
                if member.solid {
                    ahead.states |= lane(one_deletion);
                    ahead.closed |= lane(one_deletion & member.epsilon_states);
                }
                continue;
            }
            Slot::Link(target) => target,
            Slot::Look(look) if look.meets(satisfied) => state + 1,
            // It stays in the set, where `resolve` finds it if it is before an assertion.
            _ => state,
        };
        pending &= pending - 1;
        if target as usize / 64 == word {
            let gained = 1 << (target % 64) & !set;
            pending |= gained & epsilons;
            set |= gained;
        } else {
            far(target);
        }
    }
    (set, ahead)
}
