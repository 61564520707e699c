//! Sequences that fit in one integer, which need no band and no allocation.
//!
//! Each function gives the distance if it is within the limit, and some larger number otherwise.

use super::hash::HashTable;
use super::myers::{Across, Down};
use super::symbols::{is_integer, single_bytes};
use super::vectors::{Vectors, Word, arch};

/// Up to this length, comparing a symbol with every row beats coding it.
const COMPARED_ROWS: usize = 16;

/// The distance, or `None` when the `rows` (one at least) are too many to be quick.
#[inline]
pub(super) fn distance<T: Eq, const SWAPS: bool>(
    vectors: Vectors,
    rows: &[T],
    columns: &[T],
    limit: usize,
) -> Option<usize> {
    if rows.len() > 64 {
        return None;
    }
    arch::short::<T, SWAPS>(vectors, rows, columns, limit)
        .or_else(|| portable::<T, SWAPS>(rows, columns, limit))
}

/// Consecutive rows in vector registers, which a symbol is compared with all at once.
#[allow(dead_code, reason = "some architectures have no vector kernels")]
pub(super) trait Block<S>: Copy {
    /// 16, 32 or 64.
    const ROWS: usize;

    /// The first `ROWS` of `rows`. Any that are missing may hold anything.
    fn load(rows: &[S]) -> Self;
    /// A bit for each row that holds `symbol`.
    fn equal(self, symbol: S) -> u64;
}

/// The first `N` of `rows`, and zeros for any that are missing.
#[allow(dead_code, reason = "some architectures have no vector kernels")]
#[inline(always)]
pub(super) fn padded<S: Copy + Default, const N: usize>(rows: &[S]) -> [S; N] {
    rows.first_chunk().copied().unwrap_or_else(|| {
        let mut block = [S::default(); N];
        block[..rows.len()].copy_from_slice(rows);
        block
    })
}

/// The vector kernel for 1 to 64 `rows`.
#[allow(dead_code, reason = "some architectures have no vector kernels")]
#[inline(always)]
pub(super) fn by_blocks<S: Copy, B: Block<S>, const SWAPS: bool>(
    rows: &[S],
    columns: &[S],
    limit: usize,
) -> usize {
    let first = B::load(rows);
    if B::ROWS == 64 || rows.len() <= B::ROWS {
        return one_word::<S, _, SWAPS>(
            rows.len(),
            columns,
            limit,
            #[inline(always)]
            |&symbol| first.equal(symbol),
        );
    }
    let mut blocks = [first; 4];
    for (index, block) in (1..64 / B::ROWS).zip(&mut blocks[1..]) {
        *block = B::load(rows.get(index * B::ROWS..).unwrap_or(rows));
    }
    one_word::<S, _, SWAPS>(
        rows.len(),
        columns,
        limit,
        #[inline(always)]
        |&symbol| {
            let mut matches = 0;
            for (index, block) in blocks[..64 / B::ROWS].iter().enumerate() {
                matches |= block.equal(symbol) << (index * B::ROWS);
            }
            matches
        },
    )
}

fn portable<T: Eq, const SWAPS: bool>(rows: &[T], columns: &[T], limit: usize) -> Option<usize> {
    if let Some(distance) = of_bytes::<T, u64, SWAPS>(rows, columns, limit) {
        return Some(distance);
    }
    if rows.len() <= COMPARED_ROWS {
        return Some(one_word::<T, _, SWAPS>(
            rows.len(),
            columns,
            limit,
            |symbol| {
                let equal = rows.iter().rev().map(|row| u64::from(row == symbol));
                equal.fold(0, |mask, bit| mask << 1 | bit)
            },
        ));
    }
    is_integer::<T>().then(|| {
        let (mut slots, mut keys, mut masks) = ([0; 512], [0; 65], [0u64; 65]);
        let mut table = HashTable::new(&mut slots, &mut keys);
        for (row, symbol) in rows.iter().enumerate() {
            masks[usize::from(table.insert(symbol))] |= 1 << row;
        }
        one_word::<T, _, SWAPS>(rows.len(), columns, limit, |symbol| {
            masks[usize::from(table.get(symbol))]
        })
    })
}

/// The distance, if the symbols are bytes and a `W` has a bit for each of the `rows`.
#[inline]
pub(super) fn of_bytes<T, W: Word, const SWAPS: bool>(
    rows: &[T],
    columns: &[T],
    limit: usize,
) -> Option<usize> {
    let (rows, columns) = (single_bytes(rows)?, single_bytes(columns)?);
    (rows.len() <= W::ROWS)
        .then(|| by_masks::<W, SWAPS>(&byte_masks(rows), rows.len(), columns, limit))
}

/// For each byte, the `rows` that hold it.
#[inline]
pub(super) fn byte_masks<W: Word>(rows: &[u8]) -> [W; 256] {
    let (mut masks, mut bit) = ([W::splat(0); 256], W::from(true));
    for &byte in rows {
        masks[usize::from(byte)] = masks[usize::from(byte)].or(bit);
        bit = bit.add(bit);
    }
    masks
}

/// The distance, given the [`byte_masks`] of the rows.
#[inline]
pub(super) fn by_masks<W: Word, const SWAPS: bool>(
    masks: &[W; 256],
    rows: usize,
    columns: &[u8],
    limit: usize,
) -> usize {
    one_word::<u8, W, SWAPS>(rows, columns, limit, |&byte| masks[usize::from(byte)])
}

/// The distance when the `rows` (one at least) fit in a `W`, given each column's matching rows.
#[inline(always)]
fn one_word<T, W: Word, const SWAPS: bool>(
    rows: usize,
    columns: &[T],
    limit: usize,
    matches: impl Fn(&T) -> W,
) -> usize {
    let mut column = Down::new(W::splat(-1));
    let mut done = 0;
    // Distances never fall along a diagonal, and unrelated sequences pass the limit by this cell.
    let checkpoint = limit.min(W::ROWS) * 2 + 2;
    if let Some(back @ 4..) = rows.min(columns.len()).checked_sub(checkpoint) {
        done = columns.len() - back;
        advance::<T, W, SWAPS>(&mut column, &columns[..done], &matches);
        let so_far = distance_at(column, rows - back, done);
        if so_far > limit {
            return so_far;
        }
    }
    advance::<T, W, SWAPS>(&mut column, &columns[done..], &matches);
    distance_at(column, rows, columns.len())
}

#[inline(always)]
fn advance<T, W: Word, const SWAPS: bool>(
    column: &mut Down<W>,
    symbols: &[T],
    matches: &impl Fn(&T) -> W,
) {
    for symbol in symbols {
        column.step::<SWAPS>(matches(symbol), Across::top());
    }
}

/// The distance in `row` (1 at least) of the column whose top holds `top`.
#[inline(always)]
fn distance_at<W: Word>(column: Down<W>, row: usize, top: usize) -> usize {
    let count = |bits: W| (bits << (W::ROWS - row)).count_ones() as usize;
    top + count(column.rises) - count(column.falls)
}
