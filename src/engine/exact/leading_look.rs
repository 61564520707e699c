//! Lets the inner loops run for a pattern that starts with an assertion.

use crate::program::Automaton;
use crate::util::look::Looks;

/// A loop may stop at once, so looking far ahead would be wasted.
const LOOK_AHEAD: usize = 64;

/// The leading bytes between which no assertion of the start set is satisfied.
#[inline]
pub(super) fn while_unsatisfied<'b>(
    automaton: &Automaton<'_>,
    start: &[u64],
    bytes: &'b [u8],
) -> &'b [u8] {
    let mut kinds = Looks::NONE;
    for word in 0..start.len().min(automaton.looks.len()) {
        for (_, look) in automaton.assertions(start, word) {
            kinds.0 |= look.0;
        }
    }
    if kinds == Looks::NONE {
        return bytes;
    }
    let bytes = &bytes[..bytes.len().min(LOOK_AHEAD)];
    let may_hold = |pair: &[u8]| {
        Looks::between_ascii(pair[0], pair[1]).is_none_or(|satisfied| satisfied.meets(kinds))
    };
    &bytes[..bytes
        .windows(2)
        .position(may_hold)
        .map_or(bytes.len(), |last| last + 1)]
}
