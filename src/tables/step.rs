//! The alphabet of shape codes, shared by the generator and the compiler.

/// What lies between two consecutive states of a shape's automaton.
///
/// A shape of `n` states is a string of `n - 1` steps: `(x|x)` is
/// `Open Leaf Bar Leaf Union`, and `x*` is `Open Leaf Star`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Step {
    Leaf = 1,
    Open,
    Bar,
    Union,
    Star,
    Plus,
    Optional,
}

impl Step {
    pub(crate) const BITS: u32 = 3;

    /// The last step of a code, unless it has none.
    #[allow(dead_code, reason = "the generator only writes codes")]
    pub(crate) const fn from_digit(code: u64) -> Option<Self> {
        Some(match code & 7 {
            0 => return None,
            1 => Self::Leaf,
            2 => Self::Open,
            3 => Self::Bar,
            4 => Self::Union,
            5 => Self::Star,
            6 => Self::Plus,
            _ => Self::Optional,
        })
    }

    /// Appends this step to a shape's code. No step is zero, so codes are distinct.
    pub(crate) const fn append_to(self, code: u64) -> u64 {
        code << Self::BITS | self as u64
    }
}
