//! Live states apart from any engine.
//!
//! They are a list of [`Entry`], ascending by cost and then by word, with each state once.
//! States that have only ε-edges are left out: those edges have been followed already. So
//! two lists are equal exactly when the same things can still happen from both.

#[cfg(feature = "alloc")]
use {crate::program::Automaton, alloc::vec::Vec};

use crate::program::eq::WORD_BITS;

/// Leaves room to add an edit.
pub(crate) const MOST_COST: u64 = (u64::MAX >> WORD_BITS) - 1;

/// Some states of one word that have the same cost: the cost and the word, then the states.
pub(crate) type Entry = [u64; 2];

#[inline(always)]
pub(crate) fn entry(cost: u64, word: usize, states: u64) -> Entry {
    debug_assert!(cost <= MOST_COST && word < 1 << WORD_BITS);
    [cost << WORD_BITS | word as u64, states]
}

#[inline(always)]
pub(crate) fn cost_of(entry: &Entry) -> u64 {
    entry[0] >> WORD_BITS
}

#[inline(always)]
pub(crate) fn word_of(entry: &Entry) -> usize {
    (entry[0] % (1 << WORD_BITS)) as usize
}

/// The states of a word that are saved: those before a symbol or an assertion, and the
/// accepting one.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn kept(automaton: &Automaton<'_>, word: usize) -> u64 {
    let accept = u64::from(automaton.accept as usize / 64 == word) << (automaton.accept % 64);
    !automaton.epsilons[word] | automaton.looks_in(word) | accept
}

/// Saves a row for each cost, in which each row holds all those before it.
#[cfg(feature = "alloc")]
pub(super) fn save_rows(automaton: &Automaton<'_>, rows: &[u64], saved: &mut Vec<Entry>) {
    let mut cheaper: &[u64] = &[];
    for (cost, row) in (0..).zip(rows.chunks_exact(automaton.words())) {
        for (word, &states) in row.iter().enumerate().filter(|(_, states)| **states != 0) {
            let own = states & !cheaper.get(word).unwrap_or(&0) & kept(automaton, word);
            if own != 0 {
                saved.push(entry(cost, word, own));
            }
        }
        cheaper = row;
    }
}

/// The reverse of [`save_rows`].
#[cfg(feature = "alloc")]
pub(super) fn load_rows(rows: &mut [u64], words: usize, saved: &[Entry]) {
    rows.fill(0);
    for entry in saved {
        rows[cost_of(entry) as usize * words + word_of(entry)] = entry[1];
    }
    for at in words..rows.len() {
        rows[at] |= rows[at - words];
    }
}

/// Brings any entries into the saved form: each state is kept once, at its lowest cost.
#[cfg(feature = "alloc")]
pub(super) fn normalize(entries: &mut Vec<Entry>, words: usize) {
    entries.sort_unstable();
    entries.dedup_by(|next, last| {
        let is_same = next[0] == last[0];
        last[1] |= if is_same { next[1] } else { 0 };
        is_same
    });
    let mut seen = alloc::vec![0; words];
    entries.retain_mut(|entry| {
        let seen = &mut seen[word_of(entry)];
        (entry[1], *seen) = (entry[1] & !*seen, entry[1] | *seen);
        entry[1] != 0
    });
}
