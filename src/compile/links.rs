//! Finishes the links once every state has its bit.

use crate::program::slot::{Exit, Slot};
use crate::tables::lookup;

/// Turns slots written at their forward bits into those of the mirror image, in
/// which bit `b` becomes `top - b`.
pub(super) fn mirror(slots: &mut [u32], top: u32) {
    slots.reverse();
    for slot in slots {
        if let Slot::Link(target) = Slot::unpack(*slot) {
            *slot = Slot::Link(top - target).pack();
        }
    }
}

/// Points each link past the states that have just one way on, so that a branch deep in a union
/// reaches what follows the union in one hop. With `all`, those states become links too, which
/// spares a small target their lookups. `slots[0]` is bit `base`.
pub(super) fn shorten(slots: &mut [u32], base: u32, all: bool) {
    for index in 0..slots.len() {
        let (mut at, may_change) = (index, all || !Exit(slots[index]).is_epsilon());
        // Every state reaches the accepting one, so a forced path has no cycle.
        while let Some(next) = only_way_on(slots[at], base + at as u32).filter(|_| may_change) {
            slots[index] = Slot::Link(next).pack();
            at = (next - base) as usize;
        }
    }
}

fn only_way_on(slot: u32, bit: u32) -> Option<u32> {
    let exit = Exit(slot);
    if !exit.is_epsilon() {
        return (exit.is_link() && !Slot::is_leaf(slot)).then_some(exit.target());
    }
    let member = exit.member();
    let exits = lookup::close_state(member.shape, member.state) & !member.epsilon_states;
    (exits & exits.wrapping_sub(1) == 0).then(|| bit - member.state + exits.trailing_zeros())
}
