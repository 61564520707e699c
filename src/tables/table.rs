//! The generated tables, by name and size.

use core::fmt;

use super::Cells;
use super::lookup::{
    CLOSE, CLOSE_SLICES, CODES, Code, NEXT1, NEXT1_SLICES, NEXT2, NEXT2_SLICES, SHAPE_COUNT, SUCC,
    SUCC_SLICES, ShapeId,
};

/// One of the generated tables. Asking for its size does not link it.
///
/// ```
/// use tabrex::tables::Table;
///
/// for table in Table::all() {
///     println!("{table}: {} bytes", table.bytes());
/// }
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Table {
    /// The perfect hash map in which the compiler finds a cluster's shape.
    Index,
    /// Each shape's tree, as a number. Only inspection reads it.
    Codes,
    /// [`Shape::succ`](super::Shape::succ). Only inspection reads it: the matchers need
    /// just its entries for leaves, and those are a shift.
    Succ,
    /// [`Shape::close`](super::Shape::close), for compiling and for exact matching.
    Close,
    /// [`Shape::next1`](super::Shape::next1), for approximate matching.
    Next1,
    /// [`Shape::next2`](super::Shape::next2), for approximate matching.
    Next2,
    /// [`Cells`], for edit distance.
    Cells,
}

/// The bytes and the slices of a sliced table, worked out while compiling.
macro_rules! sliced {
    ($shapes:ident, $slices:ident) => {
        const {
            let bytes = size_of_val(&$shapes) + size_of_val(&$slices);
            (bytes, Some($slices.len()))
        }
    };
}

impl Table {
    /// Every table.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        use Table::{Cells, Close, Codes, Index, Next1, Next2, Succ};
        [Index, Codes, Succ, Close, Next1, Next2, Cells].into_iter()
    }

    /// Its size in bytes. That of [`Index`](Self::Index) leaves out the parameters of
    /// its hash function, which are private to the phf crate.
    pub const fn bytes(self) -> usize {
        self.size().0
    }

    /// How many distinct slices it has, if it is sliced. A slice holds the 16 entries
    /// for one nibble of a state set, and serves every shape that has those entries.
    pub const fn slices(self) -> Option<usize> {
        self.size().1
    }

    const fn size(self) -> (usize, Option<usize>) {
        match self {
            Self::Index => (size_of::<[(Code, (ShapeId, ShapeId)); SHAPE_COUNT]>(), None),
            Self::Codes => (const { size_of_val(&CODES) }, None),
            Self::Succ => sliced!(SUCC, SUCC_SLICES),
            Self::Close => sliced!(CLOSE, CLOSE_SLICES),
            Self::Next1 => sliced!(NEXT1, NEXT1_SLICES),
            Self::Next2 => sliced!(NEXT2, NEXT2_SLICES),
            Self::Cells => (Cells::BYTES, None),
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Index => "Index",
            Self::Codes => "Codes",
            Self::Succ => "Succ",
            Self::Close => "Close",
            Self::Next1 => "Next1",
            Self::Next2 => "Next2",
            Self::Cells => "Cells",
        })
    }
}
