//! Finds a matching line without a call for each line that has none.

use super::Runner;
use super::lazy_dfa::LazyDfa;
use super::prefilter::Prefilter;
use crate::search::lines::Line;
use crate::search::pass::{Pass, Starts};
use crate::util::text::Text;

/// The bytes searched one way before asking again which way pays.
const STRETCH: usize = 1 << 14;

pub(super) fn first_match(
    runner: &mut Runner<'_>,
    mut dfa: Option<&mut LazyDfa>,
    mut prefilter: Option<&mut Prefilter>,
    buffer: &[u8],
    mut from: usize,
    budget: usize,
) -> Option<Line> {
    let alphabet = runner.program.header.alphabet;
    while from < buffer.len() {
        // A line to try, and how much of it is known to start no match.
        let (line, cleared);
        if let Some(prefilter) = prefilter
            .as_deref_mut()
            .filter(|prefilter| prefilter.is_awake())
        {
            let Some(piece) = prefilter.find(buffer, from..buffer.len()) else {
                prefilter.earn(buffer.len() - from);
                return None;
            };
            line = Line::around(buffer, from, piece.start);
            if prefilter.is_whole {
                return Some(line);
            }
            let text = Text::of_bytes(buffer, alphabet);
            cleared = prefilter
                .earliest_start(text, line.text.start, piece.start)
                .min(line.text.end);
            prefilter.earn(cleared - from);
            prefilter.spend(piece.start.saturating_sub(cleared));
        } else {
            let stop = buffer.len().min(from + STRETCH);
            let skipped = match dfa.as_deref_mut().filter(|_| LazyDfa::serves(budget)) {
                Some(dfa) => dfa.skip_lines(runner, buffer, from..stop, budget),
                None => Err(from),
            };
            let (Ok(inside) | Err(inside)) = skipped;
            if inside == buffer.len() && buffer.ends_with(b"\n") {
                return None;
            }
            line = Line::around(buffer, from, inside);
            if let Some(prefilter) = &mut prefilter {
                prefilter.sleep(line.next - from);
            }
            if skipped.is_ok() {
                return Some(line);
            }
            cleared = line.text.start;
        }
        let text = Text::of_bytes(&buffer[line.text.clone()], alphabet);
        let pass = Pass::forward(
            cleared - line.text.start..text.len(),
            budget,
            Starts::ANYWHERE,
        )
        .until_cost(budget);
        if runner.run(dfa.as_deref_mut(), text, &pass).last().is_some() {
            return Some(line);
        }
        from = line.next;
    }
    None
}
