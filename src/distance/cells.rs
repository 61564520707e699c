//! The paper's kernel: one lookup in the generated table for each cell.

use super::kernel::Stripe;
use crate::tables::Cells;
use core::array::from_fn;

const ROWS: usize = Cells::ROWS;
const COLUMNS: usize = Cells::COLUMNS;
const MATCH_BITS: usize = ROWS * COLUMNS;
/// How many cells' match bits fit in a word.
const FIELDS: usize = 64 / MATCH_BITS;
/// The cells down one word of a mask.
const DOWN: usize = FIELDS * COLUMNS;
/// The cells looked up side by side, so that one's latency hides another's.
const ACROSS: usize = 4;

pub(super) const ROWS_PER_WORD: usize = DOWN * ROWS;

/// The lowest `ROWS` bits of each field.
const FIELD_STARTS: u64 = {
    let (mut bits, mut field) = (0, 0);
    while field < FIELDS {
        bits |= ((1 << ROWS) - 1) << (field * MATCH_BITS);
        field += 1;
    }
    bits
};

pub(super) fn sweep<const WORDS: usize>(stripe: Stripe) {
    const WIDTH: usize = ACROSS * COLUMNS;
    for word in stripe.padding / ROWS_PER_WORD..WORDS {
        let is_real = |row: usize| i8::from(word * ROWS_PER_WORD + row >= stripe.padding);
        let left_of = |cell: usize| from_fn::<_, ROWS, _>(|row| is_real(cell * ROWS + row));
        let mut lefts = from_fn(|cell| Cells::pack(&left_of(cell)));
        for (codes, deltas) in stripe
            .codes
            .chunks(WIDTH)
            .zip(stripe.deltas.chunks_mut(WIDTH))
        {
            // Columns past the end change only the right side, which nothing reads.
            let (mut matches, mut tops) = ([[0; COLUMNS]; ACROSS], [[0; COLUMNS]; ACROSS]);
            for (at, (&code, &delta)) in codes.iter().zip(&*deltas).enumerate() {
                matches.as_flattened_mut()[at] = stripe.masks[usize::from(code) * WORDS + word];
                tops.as_flattened_mut()[at] = delta;
            }
            let bottoms = descend(&mut lefts, matches, tops);
            deltas.copy_from_slice(&bottoms.as_flattened()[..deltas.len()]);
        }
    }
}

/// Looks up a block of `DOWN` by `ACROSS` cells. Turns `lefts` into its right side, and returns
/// its bottom side.
#[inline(always)]
fn descend(
    lefts: &mut [usize; DOWN],
    matches: [[u64; COLUMNS]; ACROSS],
    tops: [[i8; COLUMNS]; ACROSS],
) -> [[i8; COLUMNS]; ACROSS] {
    let mut tops: [_; ACROSS] = from_fn(|cell| Cells::pack(&tops[cell]));
    let mut fields: [_; ACROSS] = from_fn(|cell| interleave(matches[cell]));
    for lefts in lefts.as_chunks_mut::<COLUMNS>().0 {
        for (phase, left) in lefts.iter_mut().enumerate() {
            for (top, fields) in tops.iter_mut().zip(&mut fields) {
                let matches = fields[phase] as usize % (1 << MATCH_BITS);
                fields[phase] >>= MATCH_BITS;
                (*left, *top) = Cells::entry(matches, *left, *top);
            }
        }
    }
    from_fn(|cell| Cells::unpack(tops[cell]))
}

/// Gathers the match bits of a column of cells from its columns' masks: cell `i` gets field
/// `i / COLUMNS` of word `i % COLUMNS`.
#[inline(always)]
fn interleave(masks: [u64; COLUMNS]) -> [u64; COLUMNS] {
    from_fn(|phase| {
        let part =
            |column: usize| (masks[column] >> (phase * ROWS) & FIELD_STARTS) << (column * ROWS);
        (0..COLUMNS).map(part).sum()
    })
}
