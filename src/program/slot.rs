//! How to leave a state.

use crate::syntax::tree::Label;
use crate::tables::lookup::{K, SHAPE_COUNT, ShapeId};
use crate::util::look::Looks;
use crate::util::options::Options;

/// In Thompson's automaton a state has one labelled edge, or only ε-edges.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Slot {
    /// The accepting state, or padding.
    Stop,
    /// Another copy of this state, or the one state that it leads to.
    Link(u32),
    /// An edge to the next state, for where the assertion is satisfied.
    Look(Looks),
    /// An edge to the next state, on a symbol.
    Leaf(Label),
    /// ε-edges, which the tables of its cluster describe.
    Epsilon(Member),
}

/// A state's place in its cluster.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Member {
    pub(crate) shape: ShapeId,
    /// The cluster's states that have ε-edges.
    pub(crate) epsilon_states: u32,
    pub(crate) state: u32,
    /// Whether every leaf of the cluster is a symbol, and so can be deleted.
    pub(crate) solid: bool,
}

// What `pack` assumes of its fields.
const _: () = {
    assert!(K - 1 <= 11, "`epsilon_states` has 11 bits, and `state` 4");
    assert!(SHAPE_COUNT <= 1 << 15, "a shape has 15 bits");
    assert!(Looks::NEVER.0 < 1 << 29, "an assertion has 29 bits");
    // No state takes more than four bits of the row.
    assert!(4 * Options::MOST_STATES <= 1 << 29, "a link has 29 bits");
    assert!(4 * Options::MOST_STATES / 64 < 1 << super::eq::WORD_BITS);
};

impl Member {
    #[inline(always)]
    fn unpack(bits: u32) -> Self {
        Self {
            shape: (bits >> 17) as ShapeId,
            epsilon_states: bits >> 6 & 0x7FF,
            state: bits >> 2 & 15,
            solid: bits & 2 != 0,
        }
    }
}

/// A packed slot that is no [`Slot::Leaf`], to be asked in the order of these methods. Built for
/// size, a match on [`Slot::unpack`] stores the enum first, which doubles the cost of a closure.
#[derive(Clone, Copy)]
pub(crate) struct Exit(pub(crate) u32);

impl Exit {
    /// Whether it is a [`Slot::Epsilon`] or a [`Slot::Link`], where no closure comes to rest.
    #[inline(always)]
    pub(crate) fn is_passed(self) -> bool {
        self.0 & 3 != 0
    }

    #[inline(always)]
    pub(crate) fn is_epsilon(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn member(self) -> Member {
        Member::unpack(self.0)
    }

    #[inline(always)]
    pub(crate) fn is_link(self) -> bool {
        self.0 & 2 != 0
    }

    #[inline(always)]
    pub(crate) fn target(self) -> u32 {
        self.0 >> 3
    }

    /// None for the accepting state.
    #[inline(always)]
    pub(crate) fn look(self) -> Looks {
        Looks(self.0 >> 3)
    }
}

impl Slot {
    /// Whether a packed slot is a [`Slot::Leaf`].
    #[inline(always)]
    pub(crate) fn is_leaf(bits: u32) -> bool {
        bits & 7 == 6
    }

    #[inline(always)]
    pub(crate) fn pack(self) -> u32 {
        match self {
            Self::Stop => 0,
            Self::Link(target) => target << 3 | 2,
            Self::Look(look) => look.0 << 3 | 4,
            Self::Leaf(Label::Symbol(symbol)) => symbol << 4 | 6,
            Self::Leaf(Label::Class(class)) => class << 4 | 8 | 6,
            Self::Epsilon(member) => {
                u32::from(member.shape) << 17
                    | member.epsilon_states << 6
                    | member.state << 2
                    | u32::from(member.solid) << 1
                    | 1
            }
        }
    }

    #[inline(always)]
    pub(crate) fn unpack(bits: u32) -> Self {
        if bits & 1 == 1 {
            return Self::Epsilon(Member::unpack(bits));
        }
        match bits & 6 {
            0 => Self::Stop,
            2 => Self::Link(bits >> 3),
            4 => Self::Look(Looks(bits >> 3)),
            _ if bits & 8 == 0 => Self::Leaf(Label::Symbol(bits >> 4)),
            _ => Self::Leaf(Label::Class(bits >> 4)),
        }
    }
}
