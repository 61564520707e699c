//! What follows from the slots of one direction: its masks, and whether it is anchored.

use bytemuck::cast_slice;

use super::links;
use crate::program::Header;
use crate::program::lanes::{Edges, Marks, close_row};
use crate::program::slot::Slot;
use crate::util::bits::{has_in_lanes, insert_in_lanes};
use crate::util::look::Looks;

/// One direction of a pattern that has been laid out. All of its rows are zeroed.
pub(super) struct Direction<'m> {
    pub(super) slots: &'m mut [u32],
    /// The bit of `slots[0]`.
    pub(super) base: u32,
    pub(super) epsilons: &'m mut [u64],
    pub(super) start: &'m mut [u64],
    pub(super) looks: &'m mut [u64],
    /// To work in.
    pub(super) spare: &'m mut [u64],
}

impl Direction<'_> {
    /// Finishes the links, and fills the masks. Returns whether the direction is anchored.
    #[inline(never)]
    pub(super) fn finish(
        &mut self,
        header: &Header,
        backward: bool,
        is_for_firmware: bool,
    ) -> bool {
        let (mut initial, mut edge) = (0, Looks::START);
        if backward {
            let top = self.base + header.bits - 1;
            links::mirror(self.slots, top);
            (initial, edge) = (top - header.accept, Looks::END);
        }
        links::shorten(self.slots, self.base, is_for_firmware);
        for (bit, &slot) in (self.base..).zip(&*self.slots) {
            if !Slot::is_leaf(slot) {
                insert_in_lanes(self.epsilons, bit);
            }
            if matches!(Slot::unpack(slot), Slot::Look(look) if look != Looks::NEVER) {
                insert_in_lanes(self.looks, bit);
            }
        }

        // It is anchored if, away from the edge, no match can end or read a symbol.
        let marks = self.close(initial, Looks(!(edge.0 | Looks::NEVER.0)));
        let (reached, epsilons): (&[u32], &[u32]) =
            (cast_slice(self.start), cast_slice(self.epsilons));
        let reads =
            (reached.iter().zip(epsilons)).any(|(states, epsilons)| states & !epsilons != 0);
        self.close(initial, Looks::NONE);
        !reads && !marks.has(Marks::ACCEPTS)
    }

    /// Leaves the closure of `state` in `start`.
    #[inline(never)]
    fn close(&mut self, state: u32, satisfied: Looks) -> Marks {
        self.start.fill(0);
        let edges = &Edges::new(self.slots, self.base, self.epsilons, satisfied);
        close_state(edges, state, self.start, self.spare)
    }
}

/// Puts the closure of `state` in `set`. That and `spare` are empty.
#[inline(never)]
pub(super) fn close_state(
    edges: &Edges<'_>,
    state: u32,
    set: &mut [u64],
    spare: &mut [u64],
) -> Marks {
    insert_in_lanes(set, state);
    if has_in_lanes(edges.epsilons, state) {
        insert_in_lanes(spare, state);
    }
    close_row(edges, set, spare)
}
