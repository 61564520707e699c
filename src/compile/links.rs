//! Finishes the links once every state has its bit.

use crate::program::slot::Slot;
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

/// Points each link past the states that have just one way on, so that a branch
/// deep in a union reaches what follows the union in one hop. `slots[0]` is bit `base`.
pub(super) fn shorten(slots: &mut [u32], base: u32) {
    for index in 0..slots.len() {
        if let Slot::Link(mut target) = Slot::unpack(slots[index]) {
            // Every state reaches the accepting one, so a forced path has no cycle.
            while let Some(next) =
                only_way_on(Slot::unpack(slots[(target - base) as usize]), target)
            {
                target = next;
            }
            slots[index] = Slot::Link(target).pack();
        }
    }
}

fn only_way_on(slot: Slot, bit: u32) -> Option<u32> {
    match slot {
        Slot::Link(target) => Some(target),
        Slot::Epsilon(member) => {
            let exits = lookup::close(member.shape, 1 << member.state) & !member.epsilon_states;
            exits
                .is_power_of_two()
                .then(|| bit - member.state + exits.trailing_zeros())
        }
        _ => None,
    }
}
