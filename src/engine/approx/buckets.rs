//! The approximate walk for a large budget, by cost buckets (Dial's algorithm). Each live
//! state is listed once, under its cost, so neither time nor memory depends on the budget.

#[cfg(feature = "alloc")]
use {crate::engine::saved, alloc::vec::Vec};

use crate::engine::saved::{Entry, cost_of, entry, word_of};
use crate::engine::worklist::Worklist;
use crate::engine::{Engine, Status, Walker};
use crate::program::Automaton;
use crate::program::closure::NextTables;
use crate::util::bits::carve;
use crate::util::look::Looks;

pub(crate) struct Buckets;

/// The scratch holds the number of entries, the entries from the cheapest up, room for
/// as many again, and some rows. An entry has a state of its own, so a word needs at most 64.
pub(super) const fn scratch_len(words: usize) -> usize {
    1 + (4 * 64 + 2 + Worklist::ROWS) * words
}

/// Adds the states that one symbol edge leads to from an entry, if `eq` has them.
fn add_successors(
    worklist: &mut Worklist<'_>,
    automaton: &Automaton<'_>,
    entry: &Entry,
    eq: Option<&[u64]>,
) {
    let (word, sources) = (
        word_of(entry),
        entry[1] & !automaton.epsilons[word_of(entry)],
    );
    for (word, targets) in [(word, sources << 1), (word + 1, sources >> 63)] {
        if targets != 0 {
            let accepted = eq.map_or(u64::MAX, |row| automaton.eq_word(row, word));
            worklist.add(word, targets & accepted);
        }
    }
}

/// Rebuilds the entries in order of cost, after reading `symbol` or, with none, at the same
/// position. A state is first seen at its lowest cost, so later sightings are dropped.
fn rebuild(
    walker: &mut Walker<'_>,
    symbol: Option<u32>,
    restart: bool,
    satisfied: Looks,
) -> Status {
    let automaton = &walker.automaton;
    let words = automaton.words();
    let scratch = &mut &mut *walker.scratch;
    let count = &mut carve(scratch, 1)[0];
    let stored = carve(scratch, 128 * words).as_chunks_mut().0;
    let new: &mut [Entry] = carve(scratch, 128 * words).as_chunks_mut().0;
    // `seen` is all zero between calls.
    let (seen, spare) = (carve(scratch, words), carve(scratch, words));
    let mut worklist = Worklist::new(scratch, words);
    let eq = symbol.map(|symbol| walker.eq.row(symbol, spare));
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
            new[len] = entry(cost, word, states);
            len += 1;
        });
        if accepted == Status::NO_MATCH && automaton.accepts(seen) {
            accepted = cost as usize;
        }
        let first_cost = |entries: &[Entry], edits| {
            (entries.first()).map_or(u64::MAX, |entry| cost_of(entry) + edits)
        };
        cost = first_cost(to_match, 0)
            .min(first_cost(to_edit, 1))
            .min(first_cost(&new[to_delete..len], 1));
    }
    let mut waiting = 0;
    for (stored, entry) in stored.iter_mut().zip(&new[..len]) {
        waiting |= entry[1] & automaton.looks_in(word_of(entry));
        (*stored, seen[word_of(entry)]) = (*entry, 0);
    }
    *count = len as u64;
    Status {
        cost: accepted,
        waiting: waiting != 0,
        alive: len > 0,
    }
}

impl Engine for Buckets {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let words = walker.automaton.words();
        walker.scratch[0] = 0;
        walker.scratch[1 + 4 * 64 * words..scratch_len(words)].fill(0);
        rebuild(walker, None, true, Looks::NONE)
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        rebuild(walker, Some(symbol), restart, Looks::NONE)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        rebuild(walker, None, false, satisfied)
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, _budget: usize) -> usize {
        scratch_len(words)
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        let live = &walker.scratch[1..].as_chunks().0[..walker.scratch[0] as usize];
        let keep = |entry: &Entry| {
            [
                entry[0],
                entry[1] & saved::kept(&walker.automaton, word_of(entry)),
            ]
        };
        let mut entries = live.iter().map(keep).collect();
        saved::normalize(&mut entries, walker.automaton.words());
        saved.append(&mut entries);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        walker.scratch[0] = saved.len() as u64;
        walker.scratch[1..][..2 * saved.len()].copy_from_slice(saved.as_flattened());
    }
}
