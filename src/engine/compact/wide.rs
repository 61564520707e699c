//! The machines for a pattern of several words.

use bytemuck::{cast_slice, cast_slice_mut};

use super::{FRESH, Machine, Outcome, UTF8, View, Walk, step_by_running};
use crate::engine::approx::buckets::Buckets;
use crate::engine::{Engine, Status, Walker};
use crate::program::Header;
use crate::program::eq::mirrored;
use crate::program::lanes::{Edges, Exits, Marks, close_row, close_row_ahead};
use crate::util::bits::{carve, index_of_half};
use crate::util::look::Looks;

/// The scratch holds the live states, those whose edges are pending, and two rows for Eq.
pub(in crate::engine) const WIDE_EXACT: &Machine = &Machine {
    utf8: Some(&UTF8),
    runs_backward: false,
    settle,
    step: step_by_running,
    run,
};

/// The scratch holds a row for each cost, the same for a match that has just begun, and six rows
/// to work in.
pub(in crate::engine) const WIDE_ROWS: &Machine = &Machine {
    utf8: Some(&UTF8),
    runs_backward: false,
    settle: settle_rows,
    step: step_by_running,
    run: run_rows,
};

#[inline(always)]
fn lanes(row: &[u64], words: usize) -> &[u32] {
    &cast_slice(row)[..2 * words]
}

#[inline(always)]
fn lanes_mut(row: &mut [u64], words: usize) -> &mut [u32] {
    &mut cast_slice_mut(row)[..2 * words]
}

impl<'p> View<'p> {
    /// The epsilons, the start, and the assertions; the last is empty if the pattern has none.
    #[inline(always)]
    fn rows(&self, header: &Header) -> [&'p [u64]; 3] {
        let (epsilons, rest) = self.masks.split_at(header.words());
        let (start, rest) = rest.split_at(header.words());
        let looks = rest.get(..(Header::mask_rows(header.looks) - 2) * header.words());
        [epsilons, start, looks.unwrap_or_default()]
    }

    /// The Eq row of `symbol`, which it may make in the two rows of `spare`.
    #[inline(always)]
    fn eq_row<'s>(
        &self,
        walk: &Walk<'_>,
        symbol: u32,
        words: usize,
        spare: &'s mut [u64],
    ) -> &'s [u64]
    where
        'p: 's,
    {
        match self.groups.get(symbol as usize) {
            Some(&group) if !walk.backward => &self.eq[usize::from(group) * words..],
            _ => make_eq_row(walk, symbol, words, spare),
        }
    }
}

#[inline(never)]
fn make_eq_row<'s>(walk: &Walk<'_>, symbol: u32, words: usize, spare: &'s mut [u64]) -> &'s [u64] {
    let (row, mirror) = spare.split_at_mut(words);
    walk.eq_row(symbol, row);
    if !walk.backward {
        return row;
    }
    (0..words)
        .zip(&mut *mirror)
        .for_each(|(word, eq)| *eq = mirrored(row, word));
    mirror
}

#[inline(always)]
fn edges<'p>(walk: &Walk<'p>, epsilons: &'p [u64], satisfied: Looks) -> Edges<'p> {
    Edges {
        exits: Exits::of(walk.program, walk.backward, epsilons.len()),
        epsilons,
        satisfied,
    }
}

fn settle(walk: &mut Walk<'_>, scratch: &mut [u64], satisfied: Looks) -> Outcome {
    let header = walk.program.header;
    let (words, mask_rows) = (header.words(), Header::mask_rows(header.looks));
    let first = header.masks_at() + if walk.backward { mask_rows * words } else { 0 };
    let masks = &walk.program.memory[first..][..3 * words];
    let (set, pending) = scratch.split_at_mut(words);
    for (word, (set, pending)) in set.iter_mut().zip(&mut *pending).enumerate() {
        if satisfied.meets(FRESH) {
            *set = masks[words + word];
        }
        *pending = if mask_rows == 3 {
            *set & masks[2 * words + word]
        } else {
            0
        };
    }
    let marks = close_row(&edges(walk, &masks[..words], satisfied), set, pending);
    Outcome::exact(if walk.accepts(set) {
        marks.with(Marks::ACCEPTS)
    } else {
        marks
    })
}

fn run(walk: &mut Walk<'_>, mut scratch: &mut [u64], symbol: u32, more: &mut &[u8]) -> Outcome {
    let words = walk.program.header.words();
    let view = View::of(walk.program, walk.backward, words);
    let (epsilons, start) = view.masks.split_at(words);
    let (set, pending) = (carve(&mut scratch, words), carve(&mut scratch, words));
    let (mut eq, mut bytes) = (view.eq_row(walk, symbol, words, scratch), more.iter());
    loop {
        let (eq_lanes, masks) = (
            lanes(eq, words),
            [lanes(epsilons, words), lanes(start, words)],
        );
        let (live, todo) = (lanes_mut(set, words), lanes_mut(pending, words));
        let (mut carry, mut alive, mut fired) = (0, 0, 0);
        for index in (0..live.len()).map(index_of_half) {
            // An empty lane has no part of the start either, and nothing is pending between steps.
            let shifted = live[index] << 1 | carry;
            if shifted | live[index] != 0 {
                let moved = shifted & eq_lanes[index];
                carry = live[index] >> 31;
                todo[index] = moved & masks[0][index];
                live[index] = if walk.restart {
                    moved | masks[1][index]
                } else {
                    moved
                };
                (alive, fired) = (alive | live[index], fired | todo[index]);
            }
        }
        let mut marks = if alive == 0 { Marks::DEAD } else { walk.idle };
        if fired != 0 {
            marks = marks.with(close_row(&edges(walk, epsilons, Looks::NONE), set, pending));
        }
        let Some(group) = marks.is_quiet().then(|| view.take(&mut bytes)).flatten() else {
            *more = bytes.as_slice();
            return Outcome::exact(marks);
        };
        eq = &view.eq[group * words..];
    }
}

/// Follows the edges out of `pending` in one of the rows. `ahead` holds what the lookups of the
/// cheaper rows have found, if it `is_found`; the shifts reach all that, so it only saves lookups.
#[inline(never)]
fn close_costly(
    edges: &Edges<'_>,
    row: &mut [u64],
    work: &mut [u64],
    is_found: bool,
    is_last: bool,
) {
    let (pending, ahead) = work.split_at_mut(row.len());
    let ahead = &mut ahead.as_chunks_mut().0[..row.len()];
    if is_found {
        for (word, [found, closed]) in ahead.iter().enumerate().filter(|(_, ahead)| ahead[0] != 0) {
            pending[word] = (pending[word] | found & edges.epsilons[word] & !row[word]) & !closed;
            row[word] |= found;
        }
    } else if !is_last {
        ahead.fill([0; 2]);
    }
    if is_last {
        close_row(edges, row, pending);
    } else {
        close_row_ahead(edges, row, pending, ahead);
    }
}

fn settle_rows(walk: &mut Walk<'_>, mut scratch: &mut [u64], satisfied: Looks) -> Outcome {
    let words = walk.program.header.words();
    let [epsilons, start, looks] =
        View::of(walk.program, walk.backward, words).rows(walk.program.header);
    let (edges, len) = (edges(walk, epsilons, satisfied), (walk.budget + 1) * words);
    let (rows, mut starts) = (carve(&mut scratch, len), carve(&mut scratch, len));
    let (mut left, mut below): (_, &[u64]) = (&mut *rows, &[]);
    while !left.is_empty() {
        let (row, mut carry) = (carve(&mut left, words), 0);
        for word in 0..words {
            let old = if satisfied.meets(FRESH) {
                start[word]
            } else {
                row[word]
            };
            let below = below.get(word).unwrap_or(&0);
            let deleted = (below & !epsilons[word]) << 1 | carry;
            carry = (below & !epsilons[word]) >> 63;
            let waiting = old & looks.get(word).unwrap_or(&0);
            scratch[word] = (deleted & epsilons[word] & !old | waiting) & !below;
            row[word] = old | below | deleted;
        }
        close_costly(&edges, row, scratch, !below.is_empty(), left.is_empty());
        if satisfied.meets(FRESH) {
            for (begun, &states) in carve(&mut starts, words).iter_mut().zip(&*row) {
                // Seen as a copy, this loop would link `memcpy`.
                *begun = core::hint::black_box(states);
            }
        }
        below = row;
    }
    outcome_of_rows(walk, rows, looks)
}

fn run_rows(
    walk: &mut Walk<'_>,
    mut scratch: &mut [u64],
    symbol: u32,
    more: &mut &[u8],
) -> Outcome {
    let words = walk.program.header.words();
    let view = View::of(walk.program, walk.backward, words);
    let [epsilons, _, looks] = view.rows(walk.program.header);
    let (edges, len) = (
        edges(walk, epsilons, Looks::NONE),
        (walk.budget + 1) * words,
    );
    let (rows, starts) = (carve(&mut scratch, len), carve(&mut scratch, len));
    let (work, cheaper) = (carve(&mut scratch, 3 * words), carve(&mut scratch, words));
    let (mut eq, mut bytes) = (view.eq_row(walk, symbol, words, scratch), more.iter());
    let has_inner_looks = walk.program.header.looks.meets(Looks::INNER);
    loop {
        let (mut left, mut starts, mut below): (_, &[u64], &[u64]) = (&mut *rows, starts, &[]);
        let (mut is_found, mut alive) = (false, 0);
        while !left.is_empty() {
            let (row, begun);
            (row, (begun, starts)) = (carve(&mut left, words), starts.split_at(words));
            let inputs = [eq, epsilons, begun, below];
            let fired;
            (alive, fired) = step_row(row, [cheaper, work], inputs, walk.restart);
            if fired != 0 {
                close_costly(&edges, row, work, is_found, left.is_empty());
                is_found = true;
            }
            below = row;
        }
        let may_be_quiet = alive != 0 && !has_inner_looks && !walk.accepts(below);
        let is_quiet = may_be_quiet || outcome_of_rows(walk, rows, looks).marks.is_quiet();
        let Some(group) = is_quiet.then(|| view.take(&mut bytes)).flatten() else {
            *more = bytes.as_slice();
            return outcome_of_rows(walk, rows, looks);
        };
        eq = &view.eq[group * words..];
    }
}

/// The recurrence on one row, before `Next`. `cheaper` brings in the old value of the row `below`,
/// if there is one, and takes this row's. Returns the live states and the pending ones, with all
/// lanes united.
#[inline(always)]
fn step_row(
    row: &mut [u64],
    [cheaper, pending]: [&mut [u64]; 2],
    [eq, epsilons, begun, below]: [&[u64]; 4],
    restart: bool,
) -> (u32, u32) {
    let words = row.len();
    let (row, cheaper, pending) = (
        lanes_mut(row, words),
        lanes_mut(cheaper, words),
        lanes_mut(pending, words),
    );
    let (eq, epsilons, begun) = (
        lanes(eq, words),
        lanes(epsilons, words),
        lanes(begun, words),
    );
    let below: &[u32] = cast_slice(below);
    let (mut carry, mut edited_carry, mut alive, mut fired) = (0, 0, 0, 0);
    for index in (0..row.len()).map(index_of_half) {
        let old = row[index];
        let inherited = below.get(index).map_or(0, |below| below | cheaper[index]);
        cheaper[index] = old;
        if old | inherited | carry | edited_carry != 0 {
            let edited = inherited & !epsilons[index];
            let reached = (old << 1 | carry) & eq[index] | edited << 1 | edited_carry;
            let closed = if restart {
                inherited | begun[index]
            } else {
                inherited
            };
            (carry, edited_carry) = (old >> 31, edited >> 31);
            (row[index], pending[index]) = (reached | closed, reached & epsilons[index] & !closed);
            (alive, fired) = (alive | row[index], fired | pending[index]);
        }
    }
    (alive, fired)
}

/// What Wu-Manber `rows` say. `looks` may be empty if the pattern has no assertion.
#[inline(never)]
pub(super) fn outcome_of_rows(walk: &Walk<'_>, rows: &[u64], looks: &[u64]) -> Outcome {
    let words = walk.program.header.words();
    let (mut cheaper, top) = rows.split_at(rows.len() - words);
    let mut outcome = Outcome {
        marks: Marks::DEAD,
        cost: walk.budget,
    };
    let mut waiting = Marks::NONE;
    for (word, &states) in top.iter().enumerate().filter(|(_, states)| **states != 0) {
        outcome.marks = Marks::NONE;
        if looks.get(word).is_some_and(|looks| states & looks != 0) {
            waiting = Marks::of_waiting(walk.program.header.looks);
        }
    }
    // Each row holds those before it, so the rows that accept are the last few.
    let mut row = top;
    let mut cost = walk.budget;
    while walk.accepts(row) {
        outcome = Outcome {
            marks: Marks::ACCEPTS,
            cost,
        };
        let Some(first) = cheaper.len().checked_sub(words) else {
            break;
        };
        ((cheaper, row), cost) = (cheaper.split_at(first), cost - 1);
    }
    outcome.marks = outcome.marks.with(waiting);
    outcome
}

/// Budgets too large for rows go to the engine that a host has for them.
pub(in crate::engine) const BUCKETS: &Machine = &Machine {
    utf8: Some(&UTF8),
    runs_backward: false,
    settle: |walk, scratch, satisfied| {
        through_buckets(walk, scratch, &|walker| {
            if satisfied.meets(FRESH) {
                Buckets.start(walker);
            }
            Buckets.resolve(walker, satisfied)
        })
    },
    step: step_by_running,
    run: |walk, scratch, symbol, _| {
        through_buckets(walk, scratch, &|walker| {
            Buckets.step(walker, symbol, walk.restart)
        })
    },
};

#[inline(never)]
fn through_buckets(
    walk: &Walk<'_>,
    scratch: &mut [u64],
    call: &dyn Fn(&mut Walker<'_>) -> Status,
) -> Outcome {
    let status = call(&mut Walker::new(
        walk.program,
        walk.backward,
        walk.budget,
        scratch,
    ));
    let mark = |holds: bool, marks| if holds { marks } else { Marks::NONE };
    Outcome {
        marks: mark(status.cost != Status::NO_MATCH, Marks::ACCEPTS)
            .with(mark(status.waiting, Marks::WAITS))
            .with(mark(!status.alive, Marks::DEAD)),
        cost: status.cost,
    }
}
