//! The lazy DFA's tight loops. Each follows known transitions, and stops before one that is
//! unknown or after one to a notable state.

use super::classes::{Classes, SHORT};
use super::states::{NOTABLE, ROW, StateId, States, UNKNOWN};
use crate::util::text::Text;

/// The bytes read as characters before the loop for ASCII is tried again.
const CHAR_STRETCH: usize = 96;

/// Reads from `at` towards `to`, in either direction, and returns where it stopped.
#[inline(always)]
pub(super) fn run(
    states: &States,
    classes: &Classes,
    text: Text<'_>,
    at: usize,
    to: usize,
    state: &mut StateId,
) -> usize {
    match text.bytes() {
        Some(bytes) if to < at => {
            at - follow(
                &states.table,
                bytes[to..at]
                    .iter()
                    .rev()
                    .map(|&byte| classes.bytes[usize::from(byte)]),
                state,
            )
        }
        Some(_) => forward(states, classes, &classes.bytes, text, at, to, state),
        None => at,
    }
}

/// As [`run`], forward, and starting anew after each `\n`.
#[inline(always)]
pub(super) fn run_lines(
    states: &States,
    classes: &Classes,
    text: Text<'_>,
    at: usize,
    to: usize,
    state: &mut StateId,
) -> usize {
    forward(
        states,
        classes,
        &classes.line_bytes,
        text,
        at,
        to.max(at),
        state,
    )
}

#[inline(always)]
fn forward(
    states: &States,
    classes: &Classes,
    by_byte: &[u8; 256],
    text: Text<'_>,
    mut at: usize,
    to: usize,
    state: &mut StateId,
) -> usize {
    let bytes = &text.bytes().unwrap_or_default()[..to];
    loop {
        let read = follow(
            &states.table,
            bytes[at..].iter().map(|&byte| by_byte[usize::from(byte)]),
            state,
        );
        at += read;
        if read > 0 && *state & NOTABLE != 0
            || !matches!((text, bytes.get(at)), (Text::Utf8(_), Some(0xC2..0xE0)))
        {
            return at;
        }
        let read = short_chars(&states.table, classes, by_byte, &bytes[at..], state);
        at += read;
        if read == 0 || *state & NOTABLE != 0 {
            return at;
        }
    }
}

#[inline(always)]
fn follow(table: &[StateId], columns: impl Iterator<Item = u8>, state: &mut StateId) -> usize {
    let (mut row, mut read) = (*state & ROW, 0);
    for column in columns {
        let next = table[row as usize + usize::from(column)];
        if next >= NOTABLE {
            if next != UNKNOWN {
                (row, read) = (next, read + 1);
            }
            break;
        }
        (row, read) = (next, read + 1);
    }
    if read > 0 {
        *state = row;
    }
    read
}

/// Characters of one and two bytes, with no branch on which: in Cyrillic or Greek text,
/// every space would be mispredicted.
#[inline(never)]
fn short_chars(
    table: &[StateId],
    classes: &Classes,
    by_byte: &[u8; 256],
    bytes: &[u8],
    state: &mut StateId,
) -> usize {
    let by_symbol = &classes.symbols[..SHORT];
    let bytes = &bytes[..bytes.len().min(CHAR_STRETCH)];
    let (mut row, mut at) = (*state & ROW, 0);
    while at + 1 < bytes.len() {
        let (lead, tail) = (usize::from(bytes[at]), usize::from(bytes[at + 1]));
        let is_pair = (lead.wrapping_sub(0xC2) < 0x1E) & (tail & 0xC0 == 0x80);
        let column = core::hint::select_unpredictable(
            is_pair,
            by_symbol[(lead & 0x1F) << 6 | tail & 0x3F],
            by_byte[lead],
        );
        let next = table[row as usize + usize::from(column)];
        if next == UNKNOWN {
            break;
        }
        // A byte past ASCII that is no pair has no column, so its length does not matter.
        (row, at) = (next, at + 1 + (lead >> 7));
        if next >= NOTABLE {
            break;
        }
    }
    if at > 0 {
        *state = row;
    }
    at
}
