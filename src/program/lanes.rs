//! The ε-closure of a row, 32 states at a time.
//!
//! A *lane* is half a word. A core of 32 bits shifts one in an instruction, and a word in eight.

use bytemuck::{cast_mut, cast_ref, cast_slice, cast_slice_mut};

use crate::program::Program;
use crate::program::slot::{Exit, Member};
use crate::tables::lookup::{self, K};
use crate::util::bits::index_of_half;
use crate::util::look::Looks;

/// What a closure reads, in one direction.
pub(crate) struct Edges<'m> {
    slots: &'m [u32],
    /// Where the slot of bit 0 is, or would be: it may have wrapped.
    origin: u32,
    pub(crate) epsilons: &'m [u64],
    pub(crate) satisfied: Looks,
}

impl<'m> Edges<'m> {
    /// `slots[0]` is bit `base`.
    #[inline(always)]
    pub(crate) fn new(slots: &'m [u32], base: u32, epsilons: &'m [u64], satisfied: Looks) -> Self {
        Self {
            slots,
            origin: base.wrapping_neg(),
            epsilons,
            satisfied,
        }
    }

    #[inline(always)]
    pub(crate) fn of(
        program: Program<'m>,
        backward: bool,
        epsilons: &'m [u64],
        satisfied: Looks,
    ) -> Self {
        let header = program.header;
        let mut origin = 2 * header.class_words;
        if backward {
            origin = (origin + header.slot_room).wrapping_sub(header.base(true));
        }
        Self {
            slots: cast_slice(program.memory),
            origin,
            epsilons,
            satisfied,
        }
    }

    #[inline(always)]
    pub(crate) fn exit(&self, state: u32) -> Exit {
        Exit(self.slots[self.origin.wrapping_add(state) as usize])
    }
}

/// What a position is marked by: the states at which its closure came to a halt.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) struct Marks(pub(crate) u8);

impl Marks {
    pub(crate) const NONE: Self = Self(0);
    /// A state stands before `^` or `$`, which only an edge of the text can satisfy.
    pub(crate) const WAITS_FOR_EDGE: Self = Self(1);
    /// A state stands before another assertion.
    pub(crate) const WAITS: Self = Self(2);
    pub(crate) const ACCEPTS: Self = Self(4);
    /// No state is live.
    pub(crate) const DEAD: Self = Self(8);

    /// Of a state that stands before `look`, or that accepts if there is none.
    #[inline(always)]
    pub(crate) fn of_halt(look: Looks) -> Self {
        if look == Looks::NONE {
            Self::ACCEPTS
        } else {
            Self::of_waiting(look)
        }
    }

    /// Of a state that stands before one of `looks`.
    #[inline(always)]
    pub(crate) fn of_waiting(looks: Looks) -> Self {
        if looks.meets(Looks::INNER) {
            Self::WAITS
        } else {
            Self(looks.meets(Looks(Looks::START.0 | Looks::END.0)).into())
        }
    }

    #[inline(always)]
    pub(crate) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::NONE }
    }

    #[inline(always)]
    pub(crate) fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether there is nothing to judge here, unless the text ends.
    #[inline(always)]
    pub(crate) fn is_quiet(self) -> bool {
        self.0 <= Self::WAITS_FOR_EDGE.0
    }
}

/// One lane of a row that is being closed.
struct Lane {
    number: usize,
    live: u32,
    /// Those of the live states whose edges have yet to be followed.
    pending: u32,
    epsilons: u32,
}

impl Lane {
    /// Follows edges until none is pending here, and returns the live states. `look_up` gives the
    /// closure of a member of the cluster that starts at some bit, which wraps if that is in the
    /// lane below. `far` is told of the states that are reached in another lane.
    #[inline(always)]
    fn close(
        mut self,
        edges: &Edges<'_>,
        marks: &mut Marks,
        mut look_up: impl FnMut(Member, u32) -> u32,
        mut far: impl FnMut(usize, u32),
    ) -> u32 {
        let lowest = 32 * self.number as u32;
        let origin = edges.origin.wrapping_add(lowest);
        while self.pending != 0 {
            let bit = self.pending.trailing_zeros();
            self.pending &= self.pending - 1;
            let exit = Exit(edges.slots[origin.wrapping_add(bit) as usize]);
            let reached = 'here: {
                let (here, other_lane, there) = if exit.is_epsilon() {
                    let first = bit.wrapping_sub(exit.member().state);
                    let reached = look_up(exit.member(), first).rotate_left(first);
                    if first <= 32 - K as u32 {
                        break 'here reached;
                    }
                    // A cluster that has ε-edges lies within a word, but perhaps in both lanes.
                    // The rotation has put the other lane's states at the other end of this one.
                    let own = if first < 32 { !0xFFFF } else { 0xFFFF };
                    (reached & own, self.number ^ 1, reached & !own)
                } else {
                    let target = if exit.is_link() {
                        exit.target()
                    } else if exit.look().meets(edges.satisfied) {
                        lowest + bit + 1
                    } else {
                        *marks = marks.with(Marks::of_halt(exit.look()));
                        break 'here 0;
                    };
                    if let near @ ..32 = target ^ lowest {
                        break 'here 1 << near;
                    }
                    (0, target as usize / 32, 1 << (target % 32))
                };
                far(other_lane, there);
                here
            };
            self.pending |= reached & !self.live & self.epsilons;
            self.live |= reached;
        }
        self.live
    }
}

/// As [`close_row`], in less flash and stack, for a row of one word.
#[inline(always)]
pub(crate) fn close_word(edges: &Edges<'_>, set: &mut u64, pending: u64) -> Marks {
    let epsilons: &[u32; 2] = cast_ref(&edges.epsilons[0]);
    let (set, mut marks): (&mut [u32; 2], _) = (cast_mut(set), Marks::NONE);
    let (mut number, mut pending, mut other) = (0, pending as u32, (pending >> 32) as u32);
    while pending | other != 0 {
        let index = index_of_half(number);
        let lane = Lane {
            number,
            live: set[index],
            pending,
            epsilons: epsilons[index],
        };
        let look_up = |member: Member, _| lookup::close_state(member.shape, member.state);
        set[index] = lane.close(edges, &mut marks, look_up, |_, states| {
            other |= states & !set[index ^ 1] & epsilons[index ^ 1];
            set[index ^ 1] |= states;
        });
        (number, pending, other) = (number ^ 1, other, 0);
    }
    marks
}

/// Follows the edges out of `pending`, a subset of `set`, through `Close`. It leaves `pending`
/// empty, and marks the states that it visits.
pub(crate) fn close_row(edges: &Edges<'_>, set: &mut [u64], pending: &mut [u64]) -> Marks {
    close_lanes(edges, set, pending, |_, member, _| {
        lookup::close_state(member.shape, member.state)
    })
}

/// What the lookups of a Wu-Manber row have found in one word for the next row: the states that
/// one deletion more reaches, and those of them whose ε-edges that has followed.
pub(crate) type Ahead = [u64; 2];

/// As [`close_row`], through `Next1` and `Next2`, which also add to `ahead`.
#[cfg(small_target)]
#[inline(never)]
pub(crate) fn close_row_ahead(
    edges: &Edges<'_>,
    set: &mut [u64],
    pending: &mut [u64],
    ahead: &mut [Ahead],
) {
    close_lanes(edges, set, pending, |lane, member, first| {
        let [free, one_deletion] = lookup::next_state(member.shape, member.state);
        // The tables cannot tell a symbol from a child or an assertion. The engine's shifts make
        // those deletions, and any in a cluster that may lie in two lanes.
        if member.solid && first <= 32 - K as u32 {
            let [found, closed]: &mut [[u32; 2]; 2] = cast_mut(&mut ahead[lane / 2]);
            found[index_of_half(lane % 2)] |= one_deletion << first;
            closed[index_of_half(lane % 2)] |= (one_deletion & member.epsilon_states) << first;
        }
        free & !member.epsilon_states
    });
}

/// Always takes the lowest lane that has pending states. Only a link leads further back than one
/// lane, over one cluster's descendants, so the row is scanned a few times for each level of the
/// hierarchy.
#[inline(always)]
fn close_lanes(
    edges: &Edges<'_>,
    set: &mut [u64],
    pending: &mut [u64],
    mut look_up: impl FnMut(usize, Member, u32) -> u32,
) -> Marks {
    let epsilons: &[u32] = cast_slice(edges.epsilons);
    let set: &mut [u32] = &mut cast_slice_mut(set)[..epsilons.len()];
    let pending: &mut [u32] = &mut cast_slice_mut(pending)[..epsilons.len()];
    let (mut marks, mut next) = (Marks::NONE, 0);
    while next < epsilons.len() {
        let (number, index) = (next, index_of_half(next));
        next += 1;
        if pending[index] == 0 {
            continue;
        }
        let lane = Lane {
            number,
            live: set[index],
            pending: core::mem::take(&mut pending[index]),
            epsilons: epsilons[index],
        };
        let look_up = |member, first| look_up(number, member, first);
        set[index] = lane.close(edges, &mut marks, look_up, |other, states| {
            let index = index_of_half(other);
            pending[index] |= states & !set[index] & epsilons[index];
            set[index] |= states;
            next = next.min(other);
        });
    }
    marks
}
