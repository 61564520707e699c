//! The generated arrays, and the lookups that the matchers make in them.

#[allow(missing_docs, clippy::large_const_arrays)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
}

pub(crate) use generated::*;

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

/// [`entry`] for a set of one state, which reads one slice.
#[inline(always)]
fn entry_of<T: Copy + Into<u32>>(index: &[u16; NIBBLES], slices: &[[T; 16]], state: u32) -> u32 {
    slices[usize::from(index[state as usize / 4 % NIBBLES])][1 << (state % 4)].into()
}

/// [`close`] of one state.
#[inline(always)]
pub(crate) fn close_state(shape: ShapeId, state: u32) -> u32 {
    entry_of(&CLOSE[usize::from(shape)], &CLOSE_SLICES, state)
}

/// [`next1`] and [`next2`] of one state, united.
#[inline(always)]
pub(crate) fn next_state(shape: ShapeId, state: u32) -> [u32; 2] {
    let forward = entry_of(&NEXT1[usize::from(shape)], &NEXT1_SLICES, state);
    levels(forward | entry_of(&NEXT2[usize::from(shape)], &NEXT2_SLICES, state))
}

#[inline(always)]
fn levels(entry: u32) -> [u32; 2] {
    [entry & u32::from(Lane::MAX), entry >> Lane::BITS]
}
