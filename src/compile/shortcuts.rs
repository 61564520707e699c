//! Finds the [shortcuts](crate::program::shortcut) of a compiled pattern.

use bytemuck::{cast_slice, cast_slice_mut};

use super::masks::close_state;
use crate::program::lanes::Edges;
use crate::program::shortcut::{self, Shortcut};
use crate::program::{Header, Program};
use crate::util::bits::{has_in_lanes, index_of_half};
use crate::util::look::Looks;

/// A longer pattern has none: few would fit, and finding them takes quadratic time.
const MOST_WORDS: usize = 4;

/// Those of a `backward` walk take the place of the last copy of the labels, so afterwards the
/// pattern can be neither inspected nor aligned with a text.
#[inline(never)]
pub(crate) fn add(header: &Header, memory: &mut [u64], backward: bool) {
    let base = header.base(backward);
    for state in base + 1..base + header.bits {
        if let Some(found) = find(Program { header, memory }, backward, state) {
            cast_slice_mut(memory)[shortcut::slot_of(header, backward, state)] = found.0;
        }
    }
}

/// None unless a symbol edge enters `state`, and none leaves it.
#[inline(always)]
fn find(program: Program<'_>, backward: bool, state: u32) -> Option<Shortcut> {
    let (header, [set, pending]) = (program.header, &mut [[0; MOST_WORDS]; 2]);
    let set = set.get_mut(..header.words())?;
    let epsilons = &program.masks(backward)[..set.len()];
    if has_in_lanes(epsilons, state - 1) || !has_in_lanes(epsilons, state) {
        return None;
    }
    let edges = &Edges::of(program, backward, epsilons, Looks::NONE);
    let marks = close_state(edges, state, set, pending);
    let lanes: &[u32] = cast_slice(set);
    let rests = |&state: &u32| {
        lanes[index_of_half(state as usize / 32)] >> (state % 32) & 1 == 1
            && !(has_in_lanes(epsilons, state) && edges.exit(state).is_passed())
    };
    let base = header.base(backward);
    Shortcut::new((base..base + header.bits).filter(rests), marks, set.len())
}
