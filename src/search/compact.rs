//! One pass over a text, on a small target: [`Pass::run`] for a [`Walk`].

use super::Searcher;
use super::pass::{Ends, Pass};
use crate::engine::compact::{Outcome, Walk};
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
    let mut is_fresh = progress.start_span == 0;
    let mut outcome = match is_fresh {
        true => Outcome::exact(Marks::WAITS),
        false => walk.start(scratch),
    };
    while !outcome.marks.has(Marks::DEAD) {
        if outcome.marks.has(Marks::WAITS.with(Marks::WAITS_FOR_EDGE)) {
            let satisfied = header.looks.satisfied_at(text, at);
            if is_fresh || satisfied.meets(header.looks) {
                outcome = walk.resolve(scratch, satisfied, core::mem::take(&mut is_fresh));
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
        let mut room = next.abs_diff(pass.to);
        match progress.start_span.checked_sub(next.abs_diff(pass.from)) {
            Some(left) => room = room.min(left),
            None => walk.stop_restarting(),
        }
        let first = if walk.runs_backward() {
            next.wrapping_sub(room)
        } else {
            next
        };
        let bytes = text
            .bytes()
            .filter(|_| !pass.backward || walk.runs_backward());
        let all = bytes.and_then(|bytes| bytes.get(first..first.wrapping_add(room)));
        let mut more = all.unwrap_or_default();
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
