//! Sequences that fit in one word, which need no band and no allocation.
//!
//! Each function gives the distance if it is within the limit, and some larger number otherwise.

use super::hash::HashTable;
use super::myers::{Across, Down};
use super::symbols::{is_integer, single_bytes};
use super::vectors::{Vectors, arch};

/// Up to this length, comparing a symbol with every row beats coding it.
const COMPARED_ROWS: usize = 16;

/// The distance, or `None` when the `rows` (one at least) are too many to be quick.
#[inline]
pub(super) fn distance<T: Eq>(
    vectors: Vectors,
    rows: &[T],
    columns: &[T],
    limit: usize,
) -> Option<usize> {
    if rows.len() > 64 {
        return None;
    }
    arch::short(vectors, rows, columns, limit).or_else(|| portable(rows, columns, limit))
}

fn portable<T: Eq>(rows: &[T], columns: &[T], limit: usize) -> Option<usize> {
    if let (Some(rows), Some(columns)) = (single_bytes(rows), single_bytes(columns)) {
        return Some(by_masks(&byte_masks(rows), rows.len(), columns, limit));
    }
    if rows.len() <= COMPARED_ROWS {
        return Some(one_word(rows.len(), columns, limit, |symbol| {
            let equal = rows.iter().rev().map(|row| u64::from(row == symbol));
            equal.fold(0, |mask, bit| mask << 1 | bit)
        }));
    }
    is_integer::<T>().then(|| {
        let (mut slots, mut keys, mut masks) = ([0; 512], [0; 65], [0; 65]);
        let mut table = HashTable::new(&mut slots, &mut keys);
        for (row, symbol) in rows.iter().enumerate() {
            masks[usize::from(table.insert(symbol))] |= 1 << row;
        }
        one_word(rows.len(), columns, limit, |symbol| {
            masks[usize::from(table.get(symbol))]
        })
    })
}

/// For each byte, the `rows` (at most 64) that hold it.
#[inline]
pub(super) fn byte_masks(rows: &[u8]) -> [u64; 256] {
    let mut masks = [0; 256];
    for (row, &byte) in rows.iter().enumerate() {
        masks[usize::from(byte)] |= 1 << row;
    }
    masks
}

/// The distance, given the [`byte_masks`] of the rows.
#[inline]
pub(super) fn by_masks(masks: &[u64; 256], rows: usize, columns: &[u8], limit: usize) -> usize {
    one_word(rows, columns, limit, |&byte| masks[usize::from(byte)])
}

/// The distance when the `rows` (1 to 64) fit in one word, given each column's matching rows.
#[inline(always)]
pub(super) fn one_word<T>(
    rows: usize,
    columns: &[T],
    limit: usize,
    matches: impl Fn(&T) -> u64,
) -> usize {
    let mut column = Down {
        rises: u64::MAX,
        falls: 0,
    };
    let mut done = 0;
    // Distances never fall along a diagonal, and unrelated sequences pass the limit by this cell.
    let checkpoint = limit.min(64) * 2 + 2;
    if let Some(back @ 4..) = rows.min(columns.len()).checked_sub(checkpoint) {
        done = columns.len() - back;
        advance(&mut column, &columns[..done], &matches);
        let so_far = distance_at(column, rows - back, done);
        if so_far > limit {
            return so_far;
        }
    }
    advance(&mut column, &columns[done..], &matches);
    distance_at(column, rows, columns.len())
}

#[inline(always)]
fn advance<T>(column: &mut Down<u64>, symbols: &[T], matches: &impl Fn(&T) -> u64) {
    for symbol in symbols {
        column.step(matches(symbol), Across::from_delta(1));
    }
}

/// The distance in `row` (1 to 64) of the column whose top holds `top`.
#[inline(always)]
fn distance_at(column: Down<u64>, row: usize, top: usize) -> usize {
    let count = |bits: u64| (bits << (64 - row)).count_ones() as usize;
    top + count(column.rises) - count(column.falls)
}
