//! The edit-distance cell table.

mod generated {
    include!(concat!(env!("OUT_DIR"), "/cells.rs"));
}

use generated::{CELLS, COLUMNS, ROWS};

/// The table behind [`Method::Tables`](crate::distance::Method::Tables).
///
/// A cell is a block of the distance matrix, [`ROWS`](Self::ROWS) by [`COLUMNS`](Self::COLUMNS).
/// Each side is given as the differences between neighbouring distances (-1, 0 or 1), from the top
/// or from the left. The table maps a cell's top side, left side and matching symbols to its other
/// two sides. The cell's size follows k.
///
/// ```
/// use tabrex::tables::Cells;
///
/// // The matrix's first cell, when only the first two symbols match.
/// let (left, top) = ([1; Cells::ROWS], [1; Cells::COLUMNS]);
/// let cell = Cells::lookup(|row, column| row + column == 0, &left, &top).unwrap();
/// let corner = Cells::ROWS as i8 + cell.bottom().iter().sum::<i8>();
/// assert_eq!(corner, Cells::ROWS as i8 - 1);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Cells;

impl Cells {
    /// The rows of the distance matrix that one cell covers.
    pub const ROWS: usize = ROWS;
    /// The columns of the distance matrix that one cell covers.
    pub const COLUMNS: usize = COLUMNS;
    /// The number of entries in the table.
    pub const ENTRIES: usize = 3usize.pow((ROWS + COLUMNS) as u32) << (ROWS * COLUMNS);
    /// The size of the table in bytes.
    pub const BYTES: usize = size_of_val(&CELLS);

    /// Looks a cell up. `matches(row, column)` says whether those two symbols are equal.
    ///
    /// Returns `None` unless `left` has [`ROWS`](Self::ROWS) differences, `top` has
    /// [`COLUMNS`](Self::COLUMNS), and each is -1, 0 or 1.
    pub fn lookup(matches: impl Fn(usize, usize) -> bool, left: &[i8], top: &[i8]) -> Option<Cell> {
        let fits = |side: &[i8], len| side.len() == len && side.iter().all(|d| matches!(d, -1..=1));
        if !fits(left, ROWS) || !fits(top, COLUMNS) {
            return None;
        }
        let set_bits = (0..ROWS * COLUMNS).filter(|bit| matches(bit % ROWS, bit / ROWS));
        let bits = set_bits.map(|bit| 1 << bit).sum();
        let (right, bottom) = Self::entry(bits, Self::pack(left), Self::pack(top));
        Some(Cell {
            right: Self::unpack(right),
            bottom: Self::unpack(bottom),
        })
    }

    /// The packed right and bottom sides.
    #[inline(always)]
    pub(crate) fn entry(matches: usize, left: usize, top: usize) -> (usize, usize) {
        let (lefts, tops) = (CELLS[0].len(), CELLS[0][0].len());
        // Flat, for one bounds check.
        let entry = CELLS.as_flattened().as_flattened()[(matches * lefts + left) * tops + top];
        (usize::from(entry >> 8), usize::from(entry & 0xff))
    }

    #[inline]
    pub(crate) fn pack(side: &[i8]) -> usize {
        let digits = side.iter().rev().map(|&delta| (delta + 1) as usize);
        digits.fold(0, |packed, digit| packed * 3 + digit)
    }

    #[inline]
    pub(crate) fn unpack<const LEN: usize>(packed: usize) -> [i8; LEN] {
        core::array::from_fn(|at| (packed as u8 / 3u8.pow(at as u32) % 3) as i8 - 1)
    }
}

/// An entry of [`Cells`]: the two sides that a lookup gives.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Cell {
    right: [i8; ROWS],
    bottom: [i8; COLUMNS],
}

impl Cell {
    /// The differences down the cell's right side.
    pub fn right(&self) -> &[i8] {
        &self.right
    }

    /// The differences along the cell's bottom side.
    pub fn bottom(&self) -> &[i8] {
        &self.bottom
    }
}
