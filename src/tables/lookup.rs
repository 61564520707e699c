//! The generated arrays, and the lookups that the matchers make in them.

#[allow(missing_docs, clippy::large_const_arrays)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
}

pub(crate) use generated::*;

#[cfg(small_target)]
use super::by_state;

/// A shape's number: its row in every table.
pub(crate) type ShapeId = u16;

/// The numbers of the shape with this code and of its mirror image.
pub(crate) fn shape_and_mirror(code: u64) -> Option<(ShapeId, ShapeId)> {
    SHAPES.get(&Code::try_from(code).ok()?).copied()
}

#[inline(always)]
fn entry<T: Copy + Into<u32>>(index: &[u16; NIBBLES], slices: &[[T; 16]], states: u32) -> u32 {
    let mut entry = 0;
    for (nibble, &slice) in index.iter().enumerate() {
        entry |= slices[usize::from(slice)][(states >> (4 * nibble) & 15) as usize].into();
    }
    entry
}

#[inline]
pub(crate) fn succ(shape: ShapeId, states: u32) -> u32 {
    entry(&SUCC[usize::from(shape)], &SUCC_SLICES, states)
}

#[inline(always)]
pub(crate) fn close(shape: ShapeId, states: u32) -> u32 {
    entry(&CLOSE[usize::from(shape)], &CLOSE_SLICES, states)
}

/// The states reached with no deletion, and with at most one.
#[inline(always)]
pub(crate) fn next1(shape: ShapeId, states: u32) -> [u32; 2] {
    levels(entry(&NEXT1[usize::from(shape)], &NEXT1_SLICES, states))
}

/// As [`next1`], for paths through a back edge.
#[inline(always)]
pub(crate) fn next2(shape: ShapeId, states: u32) -> [u32; 2] {
    levels(entry(&NEXT2[usize::from(shape)], &NEXT2_SLICES, states))
}

/// [`close`] of one state. A small target leaves out the states that have ε-edges: a path only
/// passes through those.
#[inline(always)]
pub(crate) fn close_state(shape: ShapeId, state: u32) -> u32 {
    #[cfg(small_target)]
    return by_state::CLOSE.as_flattened()[K * usize::from(shape) + state as usize].into();
    #[cfg(not(small_target))]
    close(shape, 1 << state)
}

/// [`next1`] and [`next2`] of one state, united.
#[cfg(small_target)]
#[inline(always)]
pub(crate) fn next_state(shape: ShapeId, state: u32) -> [u32; 2] {
    by_state::NEXT.as_flattened()[K * usize::from(shape) + state as usize].map(u32::from)
}

#[inline(always)]
fn levels(entry: u32) -> [u32; 2] {
    [entry & u32::from(Lane::MAX), entry >> Lane::BITS]
}
