//! Ukkonen's furthest-reaching diagonals: about n + d² steps, so the fastest way for a few edits.

use super::script::{Edit, Part};
use super::symbols::common_prefix;
use crate::EditKind;
use alloc::vec::Vec;

/// The most rounds that [`probe`] tries, which bounds its memory at 2 MB.
const MAX_ROUNDS: usize = 500;
/// A diagonal that a round does not reach. It stays negative when a step is added.
const UNREACHED: isize = -2;

/// The furthest row that each number of edits reaches on each diagonal (column minus row).
struct Diagonals<'s, T> {
    a: &'s [T],
    b: &'s [T],
    swaps: bool,
    /// Round `e` holds the diagonals `-e..=e`, from index `e * e`.
    furthest: Vec<isize>,
    /// Symbols compared so far.
    compared: usize,
}

impl<'s, T: Eq> Diagonals<'s, T> {
    fn new(a: &'s [T], b: &'s [T], swaps: bool, rounds: usize) -> Self {
        let mut furthest = Vec::with_capacity((rounds.min(64) + 1).pow(2));
        furthest.push(common_prefix(a, b) as isize);
        Self {
            a,
            b,
            swaps,
            furthest,
            compared: 0,
        }
    }

    fn goal(&self) -> isize {
        self.b.len() as isize - self.a.len() as isize
    }

    #[inline(always)]
    fn row(&self, edits: isize, diagonal: isize) -> isize {
        match diagonal.abs() <= edits {
            true => self.furthest[(edits * edits + edits + diagonal) as usize],
            false => UNREACHED,
        }
    }

    fn is_done(&self, edits: usize) -> bool {
        self.row(edits as isize, self.goal()) == self.a.len() as isize
    }

    /// The rows where a substitution, a deletion and an insertion land, as edit number `edits`.
    #[inline(always)]
    fn landings(&self, edits: isize, diagonal: isize) -> [isize; 3] {
        let last_row = (self.a.len() as isize).min(self.b.len() as isize - diagonal);
        let land = |from, rows| match self.row(edits - 1, from) + rows {
            row if row <= last_row => row,
            _ => UNREACHED,
        };
        [
            land(diagonal, 1),
            land(diagonal + 1, 1),
            land(diagonal - 1, 0),
        ]
    }

    /// Whether the `substitution` that lands in this row can be a swap instead, which lands in the next.
    #[inline(always)]
    fn can_swap(&self, substitution: isize, diagonal: isize) -> bool {
        if !self.swaps || substitution <= 0 {
            return false;
        }
        let (row, column) = (substitution as usize, (substitution + diagonal) as usize);
        matches!(
            (&self.a[row - 1..], &self.b[column - 1..]),
            ([a, b, ..], [c, d, ..]) if (a == d) & (b == c)
        )
    }

    /// Adds round `edits`, for paths that can end within `limit`. Returns its furthest row.
    fn advance(&mut self, edits: usize, limit: usize) -> usize {
        let (spare, edits) = ((limit - edits) as isize, edits as isize);
        let middle = edits * edits + edits;
        self.furthest
            .resize((middle + edits + 1) as usize, UNREACHED);
        let mut lead = 0;
        for diagonal in (self.goal() - spare).max(-edits)..=(self.goal() + spare).min(edits) {
            let [substitute, delete, insert] = self.landings(edits, diagonal);
            let along = substitute + isize::from(self.can_swap(substitute, diagonal));
            let row = along.max(delete).max(insert);
            if row >= 0 {
                let (a, b) = (
                    &self.a[row as usize..],
                    &self.b[(row + diagonal) as usize..],
                );
                let matched = common_prefix(a, b);
                self.furthest[(middle + diagonal) as usize] = row + matched as isize;
                self.compared += matched;
                lead = lead.max(row as usize + matched);
            }
        }
        lead
    }
}

/// What a short try found out.
pub(super) enum Probe {
    Distance(usize),
    OverLimit,
    Unknown,
}

/// Tries for the distance of two trimmed sequences, for a small part of what the band costs.
pub(super) fn probe<T: Eq>(longer: &[T], shorter: &[T], swaps: bool, limit: usize) -> Probe {
    let rounds = limit.min(longer.len().isqrt()).min(MAX_ROUNDS);
    if longer.len() - shorter.len() > rounds {
        return Probe::Unknown;
    }
    let mut diagonals = Diagonals::new(longer, shorter, swaps, rounds);
    for edits in 1..=rounds {
        let lead = diagonals.advance(edits, rounds);
        if diagonals.is_done(edits) {
            return Probe::Distance(edits);
        }
        let too_slow = rounds < limit && lead < longer.len() / rounds * edits.saturating_sub(3);
        // Repetitive sequences match far along many diagonals.
        if too_slow || diagonals.compared / 8 > longer.len() {
            return Probe::Unknown;
        }
    }
    match rounds == limit {
        true => Probe::OverLimit,
        false => Probe::Unknown,
    }
}

/// Appends the script of `part`.
pub(super) fn trace<T: Eq>(part: &Part<T>, swaps: bool, script: &mut Vec<Edit>) {
    let distance = part.distance;
    let mut diagonals = Diagonals::new(part.a, part.b, swaps, distance);
    for edits in 1..=distance {
        diagonals.advance(edits, distance);
    }
    let start = script.len();
    let mut diagonal = diagonals.goal();
    for edits in (1..=distance as isize).rev() {
        let [substitute, delete, insert] = diagonals.landings(edits, diagonal);
        let is_swap = diagonals.can_swap(substitute, diagonal);
        let (kind, from) = if is_swap && substitute + 1 >= delete.max(insert) {
            (EditKind::Swap, diagonal)
        } else if substitute >= delete.max(insert) {
            (EditKind::Substitute, diagonal)
        } else if delete >= insert {
            (EditKind::Delete, diagonal + 1)
        } else {
            (EditKind::Insert, diagonal - 1)
        };
        diagonal = from;
        let row = diagonals.row(edits - 1, diagonal);
        script.push(part.edit(kind, row as usize, (row + diagonal) as usize));
    }
    script[start..].reverse();
}
