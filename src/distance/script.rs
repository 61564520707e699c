//! The edit script in linear space, by Hirschberg's halving.

use super::band::{Band, Direction, Point};
use super::diagonals;
use super::progress::{Meter, WHOLE};
use super::symbols::trim;
use super::weighted::{Matrix, Weighted};
use crate::EditKind;
use alloc::vec::Vec;
use core::ops::Range;

/// A part with this few edits is traced along diagonals, in memory that is their square.
const TRACED_EDITS: usize = 32;

/// One step of an edit script. Both positions count symbols from 0, in the unedited sequences.
///
/// | `kind` | does |
/// |---|---|
/// | [`Insert`](EditKind::Insert) | puts `b[target]` before `a[source]`, or at the end |
/// | [`Delete`](EditKind::Delete) | removes `a[source]` |
/// | [`Substitute`](EditKind::Substitute) | replaces `a[source]` with `b[target]` |
/// | [`Swap`](EditKind::Swap) | exchanges `a[source]` and `a[source + 1]` |
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct Edit {
    /// What the edit does.
    pub kind: EditKind,
    /// How many symbols of the first sequence come before the edit.
    pub source: usize,
    /// How many symbols of the second sequence come before the edit.
    pub target: usize,
}

/// Two pieces of the sequences, whose distance is known.
pub(super) struct Part<'s, T> {
    pub a: &'s [T],
    pub b: &'s [T],
    origin: (usize, usize),
    pub distance: usize,
}

impl<T> Part<'_, T> {
    /// An edit that follows `source` and `target` symbols of the pieces.
    pub fn edit(&self, kind: EditKind, source: usize, target: usize) -> Edit {
        Edit {
            kind,
            source: self.origin.0 + source,
            target: self.origin.1 + target,
        }
    }

    /// Whether `b` is the longer, and so gives the matrix its rows.
    pub fn is_transposed(&self) -> bool {
        self.a.len() < self.b.len()
    }

    pub fn rows_and_columns(&self) -> (&[T], &[T]) {
        match self.is_transposed() {
            true => (self.b, self.a),
            false => (self.a, self.b),
        }
    }

    /// Roughly the time that its script takes.
    fn work(&self) -> f64 {
        (self.a.len() + self.b.len()) as f64 * self.distance as f64
    }
}

/// What halving asks of an engine. Parts are trimmed, and neither piece is empty.
pub(super) trait Halve<'m> {
    fn meter(&mut self) -> &mut Meter<'m>;

    /// Appends the script of a part that is too small to halve, and tells whether it was.
    fn trace<T: Ord>(&self, part: &Part<T>, script: &mut Vec<Edit>) -> bool;

    /// Where a cheapest path has a cell in `row`, if any has.
    fn cross<T: Ord>(&mut self, part: &Part<T>, row: usize) -> Option<Point>;
}

/// The script for sequences that are `distance` apart. `engine` has room for them.
pub(super) fn build<'m, T: Ord>(
    engine: &mut impl Halve<'m>,
    a: &[T],
    b: &[T],
    distance: usize,
) -> Vec<Edit> {
    let mut script = Vec::with_capacity(distance.min(a.len() + b.len()));
    let whole = Part {
        a,
        b,
        origin: (0, 0),
        distance,
    };
    engine.meter().start_pass();
    write(engine, whole, 0..WHOLE, &mut script);
    script
}

/// Appends the script of `part`, which is the `share` of all the work.
fn write<'m, T: Ord>(
    engine: &mut impl Halve<'m>,
    part: Part<T>,
    share: Range<u64>,
    script: &mut Vec<Edit>,
) {
    const CONSISTENT: &str = "the symbols' `Ord` is a total order that agrees with their `Eq`";
    let (prefix, a, b) = trim(part.a, part.b);
    let origin = (part.origin.0 + prefix, part.origin.1 + prefix);
    let part = Part {
        a,
        b,
        origin,
        ..part
    };
    if a.is_empty() || b.is_empty() {
        script.extend((0..a.len()).map(|at| part.edit(EditKind::Delete, at, 0)));
        return script.extend((0..b.len()).map(|at| part.edit(EditKind::Insert, 0, at)));
    }
    if engine.trace(&part, script) {
        return;
    }

    let (rows, halfway) = (a.len().max(b.len()), share.start.midpoint(share.end));
    engine.meter().expect(share.start..halfway, rows);
    // A path that has no cell in the middle row swaps across it, and so has one in the next.
    let (row, crossing) = (rows / 2..rows.min(rows / 2 + 2))
        .find_map(|row| {
            let crossing = engine.cross(&part, row);
            engine.meter().expect(halfway..halfway, rows);
            Some((row, crossing?))
        })
        .expect(CONSISTENT);
    let (a_cut, b_cut) = match part.is_transposed() {
        true => (crossing.column, row),
        false => (row, crossing.column),
    };
    let before = Part {
        a: &a[..a_cut],
        b: &b[..b_cut],
        origin,
        distance: crossing.distance,
    };
    let after = Part {
        a: &a[a_cut..],
        b: &b[b_cut..],
        origin: (origin.0 + a_cut, origin.1 + b_cut),
        distance: part.distance - crossing.distance,
    };
    let ratio = before.work() / (before.work() + after.work());
    let between = halfway + ((share.end - halfway) as f64 * ratio) as u64;
    write(engine, before, halfway..between, script);
    write(engine, after, between..share.end, script);
}

impl<'m> Halve<'m> for Band<'m> {
    fn meter(&mut self) -> &mut Meter<'m> {
        &mut self.meter
    }

    fn trace<T: Ord>(&self, part: &Part<T>, script: &mut Vec<Edit>) -> bool {
        let is_small = part.distance <= TRACED_EDITS;
        if is_small {
            diagonals::trace(part, self.swaps(), script);
        }
        is_small
    }

    fn cross<T: Ord>(&mut self, part: &Part<T>, row: usize) -> Option<Point> {
        let ((rows, columns), distance) = (part.rows_and_columns(), part.distance);
        let upper = self.pass(rows, columns, Direction::Forward, row, distance);
        let upper = upper.ok()?;
        let upper_row = self.deltas[..upper.last.column].to_vec();
        let depth = rows.len() - row;
        let lower = self.pass(rows, columns, Direction::Backward, depth, distance);
        let lower = lower.ok()?;

        // The backward pass counts columns from the right.
        let start = upper.first.column.max(columns.len() - lower.last.column);
        let end = upper.last.column.min(columns.len() - lower.first.column);
        let (mut above, mut below) = (upper.first, lower.last);
        (start..=end).find_map(|column| {
            above = above.moved_to(column, &upper_row);
            below = below.moved_to(columns.len() - column, self.deltas);
            (above.distance + below.distance == distance).then_some(above)
        })
    }
}

impl<'m> Halve<'m> for Weighted<'m> {
    fn meter(&mut self) -> &mut Meter<'m> {
        &mut self.meter
    }

    fn trace<T: Ord>(&self, part: &Part<T>, script: &mut Vec<Edit>) -> bool {
        let edit = |kind, source| part.edit(kind, source, 0);
        match (part.a, part.b) {
            ([_], [_]) if part.distance == self.costs.substitute.into() => {
                script.push(edit(EditKind::Substitute, 0));
            }
            ([_], [_]) => script.extend([edit(EditKind::Delete, 0), edit(EditKind::Insert, 1)]),
            ([a, b], [c, d]) if a == d && b == c && self.costs.swaps_pay => {
                script.push(edit(EditKind::Swap, 0));
            }
            _ => return false,
        }
        true
    }

    fn cross<T: Ord>(&mut self, part: &Part<T>, row: usize) -> Option<Point> {
        let ((rows, columns), cost) = (part.rows_and_columns(), part.distance as u64);
        let mut matrix = Matrix {
            rows,
            columns,
            costs: self.costs.reversed_if(part.is_transposed()),
            detours: 0,
        };
        matrix.detours = matrix.detours_within(cost);
        self.pass(&matrix, Direction::Forward, row, u64::MAX);
        let upper_row = self.row[matrix.band(row)].to_vec();
        self.pass(&matrix, Direction::Backward, rows.len() - row, u64::MAX);
        let mut cells = matrix.band(row).zip(upper_row);
        let (column, above) =
            cells.find(|&(column, above)| above + self.row[columns.len() - column] == cost)?;
        let distance = above as usize;
        Some(Point { column, distance })
    }
}
