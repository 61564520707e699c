//! The approximate walk for a large budget. Each live state is listed once, on the
//! entry of its cost, so neither time nor memory depends on the budget.

use crate::engine::worklist::Worklist;
use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::NextTables;
use crate::util::bits::carve;
use crate::util::look::Looks;

pub(crate) struct Buckets;

const WORD_BITS: u32 = 24;
/// Leaves room to add an edit.
pub(super) const MOST_COST: u64 = (u64::MAX >> WORD_BITS) - 1;

/// Some states of one word that have the same cost: the cost and the word, then the states.
pub(crate) type Entry = [u64; 2];

pub(crate) fn cost_of(entry: &Entry) -> u64 {
    entry[0] >> WORD_BITS
}

pub(crate) fn word_of(entry: &Entry) -> usize {
    (entry[0] % (1 << WORD_BITS)) as usize
}

/// The scratch holds the number of entries, the entries from the cheapest up, room for
/// as many again, and some rows.
pub(crate) const fn scratch_len(bits: usize) -> usize {
    1 + (4 * 64 + 2 + Worklist::ROWS) * bits.div_ceil(64)
}

/// The live states.
#[cfg(feature = "alloc")]
pub(crate) fn entries(scratch: &[u64]) -> &[Entry] {
    &scratch[1..].as_chunks().0[..scratch[0] as usize]
}

/// Adds the states that one symbol edge leads to from a entry, if `eq` has them.
fn add_successors(
    worklist: &mut Worklist<'_>,
    automaton: &Automaton<'_>,
    entry: &Entry,
    eq: Option<&[u64]>,
) {
    let sources = entry[1] & !automaton.epsilons[word_of(entry)];
    for (word, targets) in [
        (word_of(entry), sources << 1),
        (word_of(entry) + 1, sources >> 63),
    ] {
        if targets != 0 {
            worklist.add(
                word,
                targets & eq.map_or(u64::MAX, |row| automaton.eq_word(row, word)),
            );
        }
    }
}

/// Rebuilds the buckets in order of cost, as Dijkstra's algorithm would, after
/// reading `symbol` or, with none, at the same position.
fn climb(walker: &mut Walker<'_>, symbol: Option<u32>, restart: bool, satisfied: Looks) -> Status {
    let automaton = &walker.automaton;
    let words = automaton.words();
    let scratch = &mut &mut *walker.scratch;
    let count = &mut carve(scratch, 1)[0];
    let stored = carve(scratch, 128 * words).as_chunks_mut().0;
    let new: &mut [Entry] = carve(scratch, 128 * words).as_chunks_mut().0;
    let (seen, spare) = (carve(scratch, words), carve(scratch, words));
    let mut worklist = Worklist::new(scratch, words);
    let eq = symbol.map(|symbol| walker.eq.row(symbol, spare));
    seen.fill(0);
    worklist.queued.fill(0);
    if restart {
        (automaton.start.iter().enumerate()).for_each(|(word, &states)| worklist.add(word, states));
    }

    let old: &[Entry] = &stored[..*count as usize];
    // The entries that have yet to be matched, edited and deleted from.
    let (mut to_match, mut to_edit, mut to_delete) = (old, if eq.is_some() { old } else { &[] }, 0);
    let (mut cost, mut len, mut accepted) = (0, 0, Status::NO_MATCH);
    while cost <= walker.budget as u64 {
        while let Some(entry) = to_match.first().filter(|entry| cost_of(entry) == cost) {
            match eq {
                Some(_) => add_successors(&mut worklist, automaton, entry, eq),
                None => worklist.add(word_of(entry), entry[1]),
            }
            to_match = &to_match[1..];
        }
        while let Some(entry) = to_edit.first().filter(|entry| cost_of(entry) < cost) {
            worklist.add(word_of(entry), entry[1]);
            add_successors(&mut worklist, automaton, entry, None);
            to_edit = &to_edit[1..];
        }
        for entry in &new[core::mem::replace(&mut to_delete, len)..len] {
            add_successors(&mut worklist, automaton, entry, None);
        }
        worklist.drain::<NextTables>(automaton, seen, satisfied, &mut |word, states, _| {
            new[len] = [cost << WORD_BITS | word as u64, states];
            len += 1;
        });
        if accepted == Status::NO_MATCH && automaton.accepts(seen) {
            accepted = cost as usize;
        }
        let first_cost = |entries: &[Entry], edits| {
            entries
                .first()
                .map_or(u64::MAX, |entry| cost_of(entry) + edits)
        };
        cost = first_cost(to_match, 0)
            .min(first_cost(to_edit, 1))
            .min(first_cost(&new[to_delete..len], 1));
    }
    stored[..len].copy_from_slice(&new[..len]);
    *count = len as u64;
    Status {
        cost: accepted,
        waiting: automaton.waits(seen),
        alive: len > 0,
    }
}

impl Engine for Buckets {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        walker.scratch[0] = 0;
        climb(walker, None, true, Looks::NONE)
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        climb(walker, Some(symbol), restart, Looks::NONE)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        climb(walker, None, false, satisfied)
    }

    #[cfg(feature = "std")]
    fn state_len(&self, _words: usize, _budget: usize) -> Option<usize> {
        None
    }
}
