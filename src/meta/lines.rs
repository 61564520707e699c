//! Finds a matching line without a call for each line that has none.

use core::ops::Range;

use super::lazy_dfa::Skipped;
use super::prefilter::Prefilter;
use super::runner::Runner;
use super::windows::Windows;
use crate::search::lines::Line;
use crate::search::pass::{Pass, Starts};
use crate::util::text::Text;

/// The bytes searched one way before asking again which way pays.
const STRETCH: usize = 1 << 14;
/// A window this long is quicker read as whole lines.
const DENSE: usize = 512;

/// Whether `line`, as a haystack of its own, has a match within this part of the buffer.
#[inline]
fn has_match(
    runner: &mut Runner<'_>,
    buffer: &[u8],
    line: &Line,
    part: Range<usize>,
    budget: usize,
) -> bool {
    let header = runner.walk.program.header;
    let text = Text::of_bytes(&buffer[line.text.clone()], header.alphabet);
    let [from, to] =
        [part.start, part.end].map(|at| at.clamp(line.text.start, line.text.end) - line.text.start);
    let pass = Pass::forward(from..to, budget, Starts::ANYWHERE).until_cost(budget);
    to - from >= (header.shortest as usize).saturating_sub(budget)
        && runner.run(text, &pass).last().is_some()
}

/// The first line from `from` on that has a match. A scan knows no assertions, so whatever
/// matches in a line on its own is marked in the buffer too.
pub(super) fn first_in_windows(
    mut windows: Windows<'_>,
    buffer: &[u8],
    from: usize,
    budget: usize,
) -> Option<Line> {
    // The lines before this one have no match, and nor has it any that ends before `first_end`.
    let (mut line, mut first_end) = (Line::at(buffer, from, from), from);
    while line.text.start < buffer.len() {
        let window = windows.next(&(line.text.start..buffer.len()), first_end, budget)?;
        if window.first_end > line.next {
            line = Line::around(buffer, line.next, window.first_end);
        }
        let (runner, end) = (&mut windows.runner, window.range.end);
        while line.text.start <= end && line.text.start < buffer.len() {
            if line.text.start >= window.range.start
                && end - line.text.start >= DENSE
                && line.next <= end
            {
                match first_match(runner, None, buffer, line.text.start..end, budget) {
                    Ok(found) => return Some(found),
                    Err(next) => line = Line::at(buffer, next, next),
                }
            } else if has_match(runner, buffer, &line, window.range.clone(), budget) {
                return Some(line);
            } else if line.text.end > end {
                break;
            } else {
                line = Line::at(buffer, line.next, line.next);
            }
        }
        first_end = line.text.start.max(end + 1);
    }
    None
}

/// The first line that has a match, of those that start within `starts` and maybe a few more.
/// If none has, gives where the next line starts.
pub(super) fn first_match(
    runner: &mut Runner<'_>,
    mut prefilter: Option<&mut Prefilter>,
    buffer: &[u8],
    starts: Range<usize>,
    budget: usize,
) -> Result<Line, usize> {
    let (alphabet, mut from) = (runner.walk.program.header.alphabet, starts.start);
    while from < starts.end {
        // A line to try, and how much of it is known to start no match.
        let (line, cleared);
        if let Some(prefilter) = prefilter
            .as_deref_mut()
            .filter(|prefilter| prefilter.is_awake())
        {
            let Some(piece) = prefilter.find(buffer, from..buffer.len()) else {
                prefilter.earn(buffer.len() - from);
                return Err(buffer.len());
            };
            line = Line::around(buffer, from, piece.start);
            if prefilter.is_whole {
                return Ok(line);
            }
            let text = Text::of_bytes(buffer, alphabet);
            cleared = prefilter
                .earliest_start(text, line.text.start, piece.start)
                .min(line.text.end);
            prefilter.earn(cleared - from);
            prefilter.spend(piece.start.saturating_sub(cleared));
        } else {
            let stop = starts.end.min(from + STRETCH);
            let skipped = match runner.dfa.as_mut().filter(|dfa| dfa.serves(budget)) {
                Some(dfa) => dfa.skip_lines(&mut runner.walk, buffer, from..stop, budget),
                None => Skipped::Until(from),
            };
            let (Skipped::ToMatch(inside) | Skipped::Until(inside)) = skipped;
            if inside == buffer.len() && buffer.ends_with(b"\n") {
                return Err(inside);
            }
            line = Line::around(buffer, from, inside);
            if let Some(prefilter) = &mut prefilter {
                prefilter.sleep(line.next - from);
            }
            if let Skipped::ToMatch(_) = skipped {
                return Ok(line);
            }
            cleared = line.text.start;
        }
        if has_match(runner, buffer, &line, cleared..line.text.end, budget) {
            return Ok(line);
        }
        from = line.next;
    }
    Err(from)
}
