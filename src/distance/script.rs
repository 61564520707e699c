//! The edit script in linear space, by Hirschberg's halving.

use super::band::{Band, Direction, Point};
use super::diagonals;
use super::progress::WHOLE;
use super::symbols::trim;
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
struct Part<'s, T> {
    a: &'s [T],
    b: &'s [T],
    origin: (usize, usize),
    distance: usize,
}

impl<T> Part<'_, T> {
    /// Roughly the time that its script takes.
    fn work(&self) -> f64 {
        (self.a.len() + self.b.len()) as f64 * self.distance as f64
    }
}

/// The script for sequences that are `distance` apart. `band` has room for them.
pub(super) fn build<T: Ord>(band: &mut Band, a: &[T], b: &[T], distance: usize) -> Vec<Edit> {
    let mut writer = Writer {
        band,
        upper_row: Vec::new(),
        script: Vec::with_capacity(distance),
    };
    let whole = Part {
        a,
        b,
        origin: (0, 0),
        distance,
    };
    writer.band.meter.start_pass();
    writer.write(whole, 0..WHOLE);
    writer.script
}

struct Writer<'w, 'm> {
    band: &'w mut Band<'m>,
    upper_row: Vec<i8>,
    script: Vec<Edit>,
}

impl Writer<'_, '_> {
    /// Appends the script of `part`, which is the `share` of all the work.
    fn write<T: Ord>(&mut self, part: Part<T>, share: Range<u64>) {
        let (prefix, a, b) = trim(part.a, part.b);
        let (source, target) = (part.origin.0 + prefix, part.origin.1 + prefix);
        if a.is_empty() || b.is_empty() {
            let edit = |kind, source, target| Edit {
                kind,
                source,
                target,
            };
            let deletions = (0..a.len()).map(|at| edit(EditKind::Delete, source + at, target));
            let insertions = (0..b.len()).map(|at| edit(EditKind::Insert, source, target + at));
            return self.script.extend(deletions.chain(insertions));
        }
        if part.distance <= TRACED_EDITS {
            return diagonals::trace(a, b, part.distance, (source, target), &mut self.script);
        }

        let halfway = share.start.midpoint(share.end);
        self.band
            .meter
            .expect(share.start..halfway, a.len().max(b.len()));
        let (a_cut, b_cut, distance) = if a.len() >= b.len() {
            let crossing = self.cross_middle_row(a, b, part.distance);
            (a.len() / 2, crossing.column, crossing.distance)
        } else {
            let crossing = self.cross_middle_row(b, a, part.distance);
            (crossing.column, b.len() / 2, crossing.distance)
        };
        let before = Part {
            a: &a[..a_cut],
            b: &b[..b_cut],
            origin: (source, target),
            distance,
        };
        let after = Part {
            a: &a[a_cut..],
            b: &b[b_cut..],
            origin: (source + a_cut, target + b_cut),
            distance: part.distance - distance,
        };
        let ratio = before.work() / (before.work() + after.work());
        let between = halfway + ((share.end - halfway) as f64 * ratio) as u64;
        self.write(before, halfway..between);
        self.write(after, between..share.end);
    }

    /// Where a cheapest path crosses row `rows.len() / 2`.
    fn cross_middle_row<T: Ord>(&mut self, rows: &[T], columns: &[T], distance: usize) -> Point {
        const CONSISTENT: &str = "the symbols' `Ord` is a total order that agrees with their `Eq`";
        let middle = rows.len() / 2;
        let upper = self
            .band
            .pass(rows, columns, Direction::Forward, middle, distance);
        let upper = upper.ok().expect(CONSISTENT);
        self.upper_row.clear();
        self.upper_row
            .extend(&self.band.deltas[..upper.last.column]);
        let lower = self.band.pass(
            rows,
            columns,
            Direction::Backward,
            rows.len() - middle,
            distance,
        );
        let lower = lower.ok().expect(CONSISTENT);

        // The backward pass counts columns from the right.
        let start = upper.first.column.max(columns.len() - lower.last.column);
        let end = upper.last.column.min(columns.len() - lower.first.column);
        let (mut above, mut below) = (upper.first, lower.last);
        let crossing = (start..=end).find_map(|column| {
            above = above.moved_to(column, &self.upper_row);
            below = below.moved_to(columns.len() - column, self.band.deltas);
            (above.distance + below.distance == distance).then_some(above)
        });
        crossing.expect(CONSISTENT)
    }
}
