//! What the tables take and give.

use core::fmt;
use core::ops::{BitAnd, BitOr};

/// A set of one [`Shape`](super::Shape)'s states, which are numbered from 0.
///
/// ```
/// use tabrex::tables::StateSet;
///
/// let set = StateSet::single(0) | StateSet::single(3);
/// assert_eq!(set, StateSet::from_bits(0b1001));
/// assert!(set.contains(3) && set.iter().eq([0, 3]));
/// assert_eq!(set.to_string(), "{0, 3}");
/// ```
#[derive(Clone, Copy, Default, Eq, Hash, PartialEq)]
pub struct StateSet(pub(super) u32);

impl StateSet {
    /// No states.
    pub const EMPTY: Self = Self(0);

    /// One state. No shape has a state past 31, and those give the empty set.
    pub const fn single(state: usize) -> Self {
        if state < u32::BITS as usize {
            Self(1 << state)
        } else {
            Self::EMPTY
        }
    }

    /// The set that has state `i` if bit `i` is set.
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// The set as the tables store it: bit `i` is state `i`.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Whether `state` is a member.
    pub const fn contains(self, state: usize) -> bool {
        self.0 & Self::single(state).0 != 0
    }

    /// Whether it has no member.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The members, from the lowest up.
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        let end = (u32::BITS - self.0.leading_zeros()) as usize;
        (0..end).filter(move |&state| self.contains(state))
    }
}

impl BitOr for StateSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for StateSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl fmt::Debug for StateSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for StateSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        for (index, state) in self.iter().enumerate() {
            write!(f, "{}{state}", if index == 0 { "" } else { ", " })?;
        }
        f.write_str("}")
    }
}

/// An entry of `Next1` or `Next2`: the states reached without reading a symbol, by cost.
///
/// Crossing a leaf's edge deletes that leaf, and costs one edit.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct Levels {
    /// The states reached with no deletion.
    pub free: StateSet,
    /// The states reached with at most one, so those in `free` too.
    pub one_deletion: StateSet,
}

impl Levels {
    pub(super) fn new([free, one_deletion]: [u32; 2]) -> Self {
        Self {
            free: StateSet(free),
            one_deletion: StateSet(one_deletion),
        }
    }
}
