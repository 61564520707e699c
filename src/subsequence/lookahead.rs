//! Overlaps the cache misses of a query on a large index. It changes no answer.
//!
//! Each step needs the position that the last one found, and then two reads that may both miss. But
//! the symbols' mean gaps say roughly where the next few steps will be, which is enough to prefetch.

use super::blocks::{Blocks, NONE, Record};
use prefetch_index::prefetch_index;

/// More steps overlap more misses, but are guessed less well.
const BATCH: usize = 16;
/// A smaller index is likely to be in the cache already.
const FEWEST_WORDS: usize = 1 << 18;

/// Whether a query that has come to `record` should go on in batches.
#[inline(always)]
pub(super) fn pays(words: &[u32], record: Record) -> bool {
    record.has_long_jumps_into_list() && words.len() >= FEWEST_WORDS
}

/// Walks from `from` through `query`, and returns the query position of the first step that fails.
#[inline(never)]
pub(super) fn first_failure(
    blocks: &Blocks,
    words: &[u32],
    mut query: impl Iterator<Item = (usize, Option<usize>)>,
    mut from: u32,
) -> Option<usize> {
    let mut batch = [Step::default(); BATCH];
    loop {
        let (mut len, mut guess, mut unknown) = (0, from, None);
        for (at, slot) in query.by_ref().take(BATCH) {
            let Some(slot) = slot else {
                unknown = Some(at);
                break;
            };
            let record = blocks.record(words, slot);
            prefetch_index(words, record.first_read(guess));
            batch[len] = Step { at, record, guess };
            guess = guess
                .saturating_add(record.mean_gap())
                .min(blocks.len as u32);
            len += 1;
        }
        for step in &batch[..len] {
            if step.record.has_long_jumps_into_list() {
                let list = words[step.record.entry(step.guess)] as usize;
                prefetch_index(words, list.wrapping_sub(4));
                prefetch_index(words, list.wrapping_add(12));
            }
        }
        for step in &batch[..len] {
            match blocks.successor(words, step.record, from) {
                NONE => return Some(step.at),
                found => from = found + 1,
            }
        }
        if len < BATCH {
            return unknown;
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Step {
    at: usize,
    record: Record,
    /// Where in the text the step is expected to start.
    guess: u32,
}
