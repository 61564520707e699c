//! The clusters' table entries and links, as masked rotations.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::symbols::Symbols;
use crate::engine::worklist::Worklist;
use crate::program::closure::{CloseTable, Reach};
use crate::program::slot::Slot;
use crate::program::{Automaton, Program};
use crate::util::look::{Looks, Side};

/// A larger pattern is seldom live all over, and would not stay in registers.
pub(super) const MOST_WORDS: usize = 32;

/// Every row here has `words` words: the pattern's, padded to a power of two.
pub(super) struct Moves {
    pub(super) words: usize,
    /// For the word below, the same word and the word above: pairs of rows, a mask and
    /// the rotation that takes each word's masked bits to their targets.
    pub(super) layers: [Vec<u64>; 3],
    /// The states that the layers move.
    pub(super) sources: Vec<u64>,
    /// The states with a longer way to go, which are left to the worklist.
    pub(super) far: Vec<u64>,
    /// The states at which the inner loop stops.
    pub(super) notable: Vec<u64>,
    /// The states with a symbol edge.
    pub(super) leaves: Vec<u64>,
    pub(super) start: Vec<u64>,
    pub(super) leading_look: Option<LeadingLook>,
    pub(super) symbols: Symbols,
}

/// Stands for the side before the first symbol, whose assertions have been judged already.
pub(super) const JUDGED: usize = Side::ALL.len();

/// For a pattern that starts with one kind of assertion: what lies beyond is a constant too.
pub(super) struct LeadingLook {
    /// An empty row, then the closure of the start state with the assertion satisfied.
    pub(super) rows: Vec<u64>,
    /// By the side before, a bit for each side after that satisfies it.
    satisfies: [u8; 8],
}

impl LeadingLook {
    /// None if the start set is not so simple.
    fn new(automaton: &Automaton<'_>, words: usize) -> Option<Self> {
        let looks_of = |set: &[u64]| -> Vec<(u32, Looks)> {
            (0..automaton.words())
                .flat_map(|word| automaton.assertions(set, word))
                .collect()
        };
        let waiting = looks_of(automaton.start);
        let look = waiting.first()?.1;
        let (mut rows, mut spare) = (vec![0; 2 * words], vec![0; Worklist::ROWS * words]);
        let mut worklist = Worklist::new(&mut spare, words);
        waiting.iter().for_each(|&(bit, _)| worklist.add_bit(bit));
        let beyond = &mut rows[words..];
        worklist.drain::<CloseTable>(automaton, beyond, look, &mut |_, _, _| {});
        if automaton.accepts(beyond) || looks_of(beyond).iter().any(|other| other.1 != look) {
            return None;
        }
        let mut satisfies = [0; 8];
        for (before, after) in Side::ALL
            .into_iter()
            .flat_map(|before| Side::ALL.map(|after| (before, after)))
        {
            satisfies[before as usize] |=
                u8::from(Looks::between(before, after).meets(look)) << after as u8;
        }
        Some(Self { rows, satisfies })
    }

    /// The row that applies before a symbol, whose side then becomes the side before.
    #[inline(always)]
    pub(super) fn pass(&self, before: &mut usize, after: Side) -> usize {
        let after = after as usize;
        usize::from(self.satisfies[core::mem::replace(before, after) % 8]) >> after & 1
    }
}

/// Where one lookup, and then a link, take a state.
fn targets(automaton: &Automaton<'_>, reach: Reach, bit: u32) -> Vec<u32> {
    let through_link = |bit| {
        if let Slot::Link(target) = automaton.slot(bit) {
            target
        } else {
            bit
        }
    };
    match automaton.slot(bit) {
        Slot::Link(target) => vec![target],
        Slot::Epsilon(member) => {
            let exits = reach(member.shape, 1 << member.state)[0] & !member.epsilon_states;
            let members = (0..u32::BITS).filter(|state| exits >> state & 1 == 1);
            members
                .map(|state| through_link(bit - member.state + state))
                .collect()
        }
        _ => Vec::new(),
    }
}

impl Moves {
    /// None if the pattern is too large, has nothing to close, or needs a look at every position.
    pub(super) fn new(program: Program<'_>, reach: Reach, ascii_text: bool) -> Option<Self> {
        let automaton = program.automaton(false);
        let words =
            Some(automaton.words().next_power_of_two()).filter(|&words| words <= MOST_WORDS)?;
        let leading_look = if automaton.waits(automaton.start) {
            Some(LeadingLook::new(&automaton, words)?)
        } else {
            None
        };
        let pad = |row: &[u64]| {
            row.iter()
                .copied()
                .chain([0; MOST_WORDS])
                .take(words)
                .collect::<Vec<_>>()
        };
        let (mut sources, mut far) = (pad(&[]), pad(&[]));
        // By direction and word, then by rotation.
        let mut masks = [(); 3].map(|()| vec![BTreeMap::<u32, u64>::new(); words]);

        // Only the states that a symbol or another move leads to are ever pending.
        let after_symbols =
            (1..program.header.bits).filter(|bit| matches!(automaton.slot(bit - 1), Slot::Leaf(_)));
        let mut pending: Vec<u32> = after_symbols.collect();
        while let Some(bit) = pending.pop() {
            let (word, mask) = (bit as usize / 64, 1 << (bit % 64));
            let targets = targets(&automaton, reach, bit);
            if targets.is_empty() || (sources[word] | far[word]) & mask != 0 {
                continue;
            }
            if targets
                .iter()
                .any(|target| word.abs_diff(*target as usize / 64) > 1)
            {
                far[word] |= mask;
                continue;
            }
            sources[word] |= mask;
            for &target in &targets {
                let layer = &mut masks[target as usize / 64 + 1 - word][word];
                *layer.entry(target.wrapping_sub(bit) % 64).or_default() |= mask;
            }
            pending.extend(targets);
        }
        let is_plain = ascii_text && leading_look.is_none() && words == 1 && sources[0] == 0;
        if is_plain || automaton.accepts(automaton.start) {
            return None;
        }

        let start = pad(automaton.start);
        let mut notable: Vec<u64> = (0..words)
            .map(|word| (automaton.looks_in(word) | far[word]) & !start[word])
            .collect();
        notable[automaton.accept as usize / 64] |= 1 << (automaton.accept % 64);
        Some(Self {
            words,
            layers: masks.map(|by_word| stack(&by_word)),
            sources,
            far,
            notable,
            leaves: pad(automaton.epsilons)
                .iter()
                .map(|epsilons| !epsilons)
                .collect(),
            start,
            leading_look,
            symbols: Symbols::new(program, words, ascii_text),
        })
    }

    pub(super) fn layer_count(&self) -> usize {
        self.layers.iter().map(Vec::len).sum::<usize>() / (2 * self.words)
    }
}

/// Layer `i` holds each word's `i`-th move.
fn stack(by_word: &[BTreeMap<u32, u64>]) -> Vec<u64> {
    let words = by_word.len();
    let mut layers = vec![0; 2 * words * by_word.iter().map(BTreeMap::len).max().unwrap_or(0)];
    for (word, moves) in by_word.iter().enumerate() {
        for (layer, (&rotation, &mask)) in layers.chunks_exact_mut(2 * words).zip(moves) {
            (layer[word], layer[words + word]) = (mask, rotation.into());
        }
    }
    layers
}
