//! The lazy DFA's inner loops. Each follows known transitions, and stops before one that is
//! unknown or after one to a notable state.

use super::classes::Classes;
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

/// Characters of one and two bytes.
#[inline(never)]
fn short_chars(
    table: &[StateId],
    classes: &Classes,
    by_byte: &[u8; 256],
    bytes: &[u8],
    state: &mut StateId,
) -> usize {
    let bytes = &bytes[..bytes.len().min(CHAR_STRETCH)];
    let (mut row, mut at) = (*state & ROW, 0);
    while at + 1 < bytes.len() {
        let (column, len) = classes.pair(by_byte, bytes[at], bytes[at + 1]);
        let next = table[row as usize + column];
        if next == UNKNOWN {
            break;
        }
        (row, at) = (next, at + len);
        if next >= NOTABLE {
            break;
        }
    }
    if at > 0 {
        *state = row;
    }
    at
}
