//! Closures that compiling has looked up in advance, for a small target.
//!
//! There a closure through `Close` and its links costs several steps, and most come to rest at a
//! few states. So a state that a symbol edge enters may keep those, in room that no walk reads: the
//! slot that holds the edge's label for the other direction. A shortcut passes no assertion. Where
//! the label is still there, the walk makes the lookups.

use bytemuck::{cast_slice, cast_slice_mut};

use super::lanes::Marks;
use super::slot::Slot;
use super::{Header, Program};
use crate::util::bits::index_of_half;

/// A closure's marks, and above them the numbers of its states. The list ends where the bits do,
/// so it cannot hold state 0. In a row of one word, any four states fit, and some fives.
#[derive(Clone, Copy)]
pub(crate) struct Shortcut(pub(crate) u32);

impl Shortcut {
    const MARK_BITS: u32 = 3;

    /// Of a state's number, in a row of this many words.
    #[inline(always)]
    fn state_bits(words: usize) -> u32 {
        6 + usize::BITS - (words - 1).leading_zeros()
    }

    /// None if the states do not fit. The one set of marks that reads as a label's is no fault: it
    /// sends the walk to the tables.
    #[inline(always)]
    pub(crate) fn new(
        states: impl Iterator<Item = u32>,
        marks: Marks,
        words: usize,
    ) -> Option<Self> {
        let (mut list, width) = (0, Self::state_bits(words));
        for state in states {
            if state == 0 || list >> (32 - Self::MARK_BITS - width) != 0 {
                return None;
            }
            list = list << width | state;
        }
        Some(Self(list << Self::MARK_BITS | u32::from(marks.0)))
    }
}

/// Where the shortcut of `state` is, in the memory seen as slots.
#[inline(always)]
pub(crate) fn slot_of(header: &Header, backward: bool, state: u32) -> usize {
    let end = match backward {
        true => header.base(true) + header.bits,
        false => header.slot_room + header.bits,
    };
    (2 * header.class_words + end - 1 - state) as usize
}

/// Adds the closure of `state`, which a symbol edge has entered, to `set`, and returns its marks;
/// unless it has no shortcut.
#[inline(always)]
pub(crate) fn take(
    program: Program<'_>,
    backward: bool,
    set: &mut [u64],
    state: u32,
) -> Option<Marks> {
    let slots: &[u32] = cast_slice(program.memory);
    let shortcut = *slots.get(slot_of(program.header, backward, state))?;
    if Slot::is_leaf(shortcut) {
        return None;
    }
    let (mut list, width) = (
        shortcut >> Shortcut::MARK_BITS,
        Shortcut::state_bits(set.len()),
    );
    loop {
        let state = list % (1 << width);
        cast_slice_mut::<_, u32>(set)[index_of_half(state as usize / 32)] |= 1 << (state % 32);
        list >>= width;
        if list == 0 {
            return Some(Marks((shortcut % (1 << Shortcut::MARK_BITS)) as u8));
        }
    }
}

#[test]
fn a_list_that_would_lose_a_state_is_refused() {
    let fits =
        |states: &[u32], words| Shortcut::new(states.iter().copied(), Marks::NONE, words).is_some();
    assert!(fits(&[60, 61, 62, 63], 1) && fits(&[31, 60, 61, 62, 63], 1));
    assert!(!fits(&[32, 60, 61, 62, 63], 1));
    assert!(fits(&[124, 125, 126, 127], 2) && !fits(&[2, 3, 4, 5, 6], 2));
    // The mirror image of a pattern that fills its last word has a link to this one.
    assert!(!fits(&[0, 9], 1));
}
