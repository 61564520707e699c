//! Slices a table by nibble. Every table distributes over union, so the entry
//! of a state set is the OR of its nibbles' entries, and equal slices are kept once.

use std::collections::BTreeMap;

use super::automaton::Automaton;

pub struct SlicedTable {
    /// The entry for each value of a nibble.
    pub slices: Vec<[u32; 16]>,
    /// For each shape, the slice of each nibble, lowest first.
    pub shapes: Vec<Vec<usize>>,
}

impl SlicedTable {
    /// Tabulates the function whose value on a single state is `row`.
    pub fn new(
        automata: &[Automaton],
        nibbles: usize,
        row: &dyn Fn(&Automaton, usize) -> u32,
    ) -> Self {
        let mut slices = Vec::new();
        let mut known = BTreeMap::new();
        let mut slice_of = |automaton: &Automaton, nibble: usize| {
            let rows: [u32; 4] = std::array::from_fn(|bit| match nibble * 4 + bit {
                state if state < automaton.len() => row(automaton, state),
                _ => 0,
            });
            *known.entry(rows).or_insert_with(|| {
                slices.push(unions_of(rows));
                slices.len() - 1
            })
        };
        let shapes = automata
            .iter()
            .map(|automaton| {
                (0..nibbles)
                    .map(|nibble| slice_of(automaton, nibble))
                    .collect()
            })
            .collect();
        Self { slices, shapes }
    }
}

fn unions_of(rows: [u32; 4]) -> [u32; 16] {
    std::array::from_fn(|nibble| {
        let members = (0..4).filter(|bit| nibble >> bit & 1 == 1);
        members.fold(0, |entry, bit| entry | rows[bit])
    })
}
