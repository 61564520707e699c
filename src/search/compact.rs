//! One pass over a text, on a small target: [`Pass::run`] for a [`Walk`].

use super::Searcher;
use super::pass::{Ends, Pass};
use crate::engine::compact::Walk;
use crate::program::lanes::Marks;
use crate::util::text::Text;

#[inline(always)]
pub(super) fn scan(searcher: &mut Searcher<'_>, text: Text<'_>, pass: &Pass) -> Ends {
    let (header, scratch) = (searcher.program.header, &mut *searcher.scratch);
    let walk = &mut Walk::new(
        searcher.program,
        searcher.engine,
        pass.budget,
        pass.backward,
    );
    let (mut at, mut progress) = (pass.from, pass.begin(header));
    let mut outcome = walk.start(scratch);
    while !outcome.marks.has(Marks::DEAD) {
        if outcome.marks.has(Marks::WAITS.with(Marks::WAITS_FOR_EDGE)) {
            let satisfied = header.looks.satisfied_at(text, at);
            if satisfied.meets(header.looks) {
                outcome = walk.resolve(scratch, satisfied);
            }
        }
        if outcome.marks.has(Marks::ACCEPTS) && pass.note(&mut progress, at, outcome.cost)
            || at == pass.to
        {
            break;
        }
        let index = at.wrapping_sub(pass.backward.into());
        let Some((symbol, next)) = text.unit(index).and_then(|unit| match (text, walk.utf8()) {
            (Text::Utf8(_), Some(utf8)) if unit >= 0x80 => (utf8.beyond)(text, at, pass.backward),
            _ => Some((unit, if pass.backward { index } else { at + 1 })),
        }) else {
            break;
        };
        // A run stops where matches may no longer begin.
        let mut room = if walk.takes_more() {
            next.abs_diff(pass.to)
        } else {
            0
        };
        match progress.start_span.checked_sub(next.abs_diff(pass.from)) {
            Some(left) => room = room.min(left),
            None => walk.stop_restarting(),
        }
        let (first, end) = if pass.backward {
            (next - room, next)
        } else {
            (next, next + room)
        };
        let mut more = text
            .bytes()
            .and_then(|bytes| bytes.get(first..end))
            .unwrap_or_default();
        let len = more.len();
        outcome = walk.run(scratch, symbol, &mut more);
        at = match pass.backward {
            true => next - (len - more.len()),
            false => next + (len - more.len()),
        };
    }
    progress.ends.reached = at;
    progress.ends
}
