//! The exact machine for a pattern whose states fit one word, which is all of its scratch.

use core::slice::{from_mut, from_ref};

use bytemuck::{cast_ref, cast_slice};

use super::{ENTERED, EXTRAS, FRESH, Machine, Walk, run_by_steps, step_by_running, wide};
use crate::program::eq::mirrored;
use crate::program::lanes::{Marks, close_word};
use crate::program::{GROUP_WORDS, Header, MASK_ROWS, shortcut};
use crate::util::bits::index_of_half;
use crate::util::look::Looks;

/// One that is not `FULL` is smaller. It serves a pattern over bytes that names none past ASCII,
/// has no assertion but `^` and `$`, and cannot be empty.
pub(in crate::engine) const fn narrow_exact<const FULL: bool>() -> &'static Machine {
    &const {
        Machine {
            extras: if FULL { Some(&EXTRAS) } else { None },
            settle,
            step: step::<FULL>,
            run: run::<FULL>,
            cost: |_, _| 0,
        }
    }
}

/// What a step reads of a pattern.
pub(super) struct View<'p> {
    /// The ASCII groups, and the masks.
    head: &'p [u64; HEAD_WORDS],
    /// Those, the Eq rows, and whatever follows them.
    all: &'p [u64],
}

const HEAD_WORDS: usize = GROUP_WORDS + MASK_ROWS;

impl<'p> View<'p> {
    #[inline(always)]
    pub(super) fn of(walk: &Walk<'p>) -> Self {
        let all = &walk.program.memory[walk.program.header.groups_at()..];
        let Some(head) = all.first_chunk() else {
            unreachable!("the header describes the memory")
        };
        Self { head, all }
    }

    /// The epsilons and the start.
    #[inline(always)]
    pub(super) fn masks(&self, backward: bool) -> &'p [u64; 2] {
        &self.head[GROUP_WORDS..].as_chunks().0[usize::from(backward)]
    }

    /// The states before an assertion.
    #[inline(always)]
    pub(super) fn looks(&self, walk: &Walk<'_>) -> u64 {
        let header = walk.program.header;
        match Header::look_rows(header.looks) {
            0 => 0,
            _ => self.all[HEAD_WORDS + usize::from(header.rows) + usize::from(walk.backward)],
        }
    }

    /// The Eq row of an ASCII symbol, for a forward walk.
    #[inline(always)]
    pub(super) fn ascii_eq(&self, symbol: u32) -> Option<u64> {
        Some(self.all[HEAD_WORDS + self.group(symbol)?])
    }

    /// The Eq row of any symbol. Without `FULL`, the pattern names none past ASCII.
    #[inline(always)]
    pub(super) fn eq<const FULL: bool>(&self, walk: &Walk<'_>, symbol: u32, backward: bool) -> u64 {
        let eq = match self.group(symbol) {
            None if FULL => walk.forward_eq(0, symbol),
            group => self.all[HEAD_WORDS + group.unwrap_or(0)],
        };
        if backward { mirrored(&[eq], 0) } else { eq }
    }

    #[inline(always)]
    fn group(&self, symbol: u32) -> Option<usize> {
        let groups: &[u8] = cast_slice(&self.head[..GROUP_WORDS]);
        groups.get(symbol as usize).map(|&group| group.into())
    }
}

/// Whether a symbol that has `moved` these states leaves the exact row `old` as it is, as each
/// does in `[^,]*`. Only a symbol edge leads to the state after one, so those states of `old` are
/// what the last symbol moved. If they are the same, so is their closure.
#[inline(always)]
pub(super) fn repeats(walk: &Walk<'_>, old: u64, moved: u64, epsilons: u64) -> bool {
    (moved ^ old) >> 1 & !epsilons == 0 && walk.last_closure != Marks::DEAD
}

/// Closes the states that symbol edges have entered, and leaves their marks in `last_closure` too.
#[inline(never)]
fn close(walk: &mut Walk<'_>, set: &mut u64, pending: u64) -> Marks {
    let (low, high) = (pending as u32, (pending >> 32) as u32);
    let either = low | high;
    if either & (either - 1) | low & high != 0 {
        return close_each(walk, set, pending);
    }
    let state = if low == 0 { 63 } else { 31 } - either.leading_zeros();
    let Some(marks) = shortcut::take(walk.program, false, from_mut(set), state) else {
        return settle(walk, from_mut(set), ENTERED);
    };
    walk.last_closure = marks.with(walk.idle);
    walk.last_closure
}

/// A symbol seldom enters several. With this loop apart, [`close`] keeps all it needs in registers.
#[inline(never)]
fn close_each(walk: &mut Walk<'_>, set: &mut u64, mut pending: u64) -> Marks {
    let mut marks = Marks::NONE;
    while pending != 0 {
        let rest = pending & (pending - 1);
        (marks, pending) = (marks.with(close(walk, set, pending ^ rest)), rest);
    }
    walk.last_closure = marks;
    marks
}

/// It also serves [`ENTERED`]: those are the states after one that has a symbol edge.
#[inline(never)]
fn settle(walk: &mut Walk<'_>, scratch: &mut [u64], request: Looks) -> Marks {
    let view = View::of(walk);
    let ([epsilons, start], set) = (view.masks(walk.backward), &mut scratch[0]);
    if request.meets(FRESH) {
        *set = *start;
    }
    let followed = match request {
        ENTERED => epsilons & !epsilons << 1,
        _ => view.looks(walk),
    };
    let marks = close_word(
        &walk.edges(from_ref(epsilons), request),
        set,
        *set & followed,
    );
    if request != ENTERED {
        // A shift of the whole word takes more flash.
        let accept = walk.accept() % 64;
        let lane = cast_ref::<_, [u32; 2]>(set)[index_of_half(accept as usize / 32)];
        return marks.with(Marks::ACCEPTS.when(lane >> (accept % 32) & 1 == 1));
    }
    walk.last_closure = marks.with(walk.idle);
    walk.last_closure
}

/// It always restarts. That is harmless in an anchored pattern, whose start leads nowhere past the
/// edge of the text.
fn step<const FULL: bool>(walk: &mut Walk<'_>, scratch: &mut [u64], symbol: u32) -> Marks {
    let (view, set) = (View::of(walk), &mut scratch[0]);
    let group = match view.group(symbol) {
        Some(group) => group,
        None if !FULL || walk.program.header.entries == 0 => 0,
        None => return step_by_running(walk, from_mut(set), symbol),
    };
    let eq = view.all[HEAD_WORDS + group];
    let ([epsilons, start], moved) = (view.masks(false), *set << 1 & eq);
    if moved & epsilons == 0 {
        *set = moved | start;
        return walk.idle;
    } else if repeats(walk, *set, moved, *epsilons) {
        return walk.last_closure;
    }
    *set = moved | start;
    close(walk, set, moved & epsilons)
}

fn run<const FULL: bool>(
    walk: &mut Walk<'_>,
    scratch: &mut [u64],
    symbol: u32,
    more: &mut &[u8],
) -> Marks {
    if FULL && !walk.idle.is_quiet() && !walk.backward && !more.is_empty() {
        run_by_steps(walk, scratch, symbol, more)
    } else if walk.backward {
        run_towards::<FULL, true>(walk, scratch, symbol, more)
    } else {
        run_towards::<FULL, false>(walk, scratch, symbol, more)
    }
}

/// To save flash, a machine that is not full goes backward one symbol a call, and by the tables.
#[inline(never)]
fn run_towards<const FULL: bool, const BACKWARD: bool>(
    walk: &mut Walk<'_>,
    scratch: &mut [u64],
    mut symbol: u32,
    more: &mut &[u8],
) -> Marks {
    let (view, set) = (View::of(walk), &mut scratch[0]);
    let [epsilons, start] = view.masks(BACKWARD);
    let start = if walk.restart { *start } else { 0 };
    // No symbol edge leads to bit 0, so the first symbol is never taken for a repeat.
    let (mut last_moved, mut bytes) = (1, more.iter());
    // The outer loop turns for each byte past ASCII, whose Eq row may take a call.
    'run: loop {
        let mut eq = view.eq::<FULL>(walk, symbol, BACKWARD);
        loop {
            let moved = *set << 1 & eq;
            if moved != last_moved {
                (*set, last_moved) = (moved | start, moved);
                if moved & epsilons != 0 {
                    let marks = match (BACKWARD, FULL) {
                        (false, _) => close(walk, set, moved & epsilons),
                        (true, true) => close_backward(walk, set, moved & epsilons),
                        (true, false) => return settle(walk, scratch, ENTERED),
                    };
                    if !marks.is_quiet() {
                        break 'run;
                    }
                } else if *set == 0 {
                    break 'run;
                }
            }
            let mut rest = bytes.clone();
            let Some(&byte) = (match BACKWARD {
                true => rest.next_back().filter(|_| FULL && walk.idle.is_quiet()),
                false => rest.next(),
            }) else {
                break 'run;
            };
            if let Some(next) = view.ascii_eq(byte.into()) {
                (eq, bytes) = (if BACKWARD { mirrored(&[next], 0) } else { next }, rest);
            } else if !FULL || walk.is_whole_symbol(byte) {
                (symbol, bytes) = (byte.into(), rest);
                break;
            } else {
                break 'run;
            }
        }
    }
    *more = bytes.as_slice();
    match last_moved & epsilons {
        0 if *set == 0 => Marks::DEAD,
        0 => walk.idle,
        _ => walk.last_closure,
    }
}

/// As [`close`], by the code of the wide machine, which a full machine's program has too.
#[inline(never)]
fn close_backward(walk: &mut Walk<'_>, set: &mut u64, pending: u64) -> Marks {
    walk.last_closure = wide::close(walk, from_mut(set), &mut [pending]);
    walk.last_closure
}
