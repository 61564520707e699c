//! Section 2.4 of the paper: `Move`, then `Close` twice.

use alloc::{vec, vec::Vec};

use super::{Reference, has};
use crate::inspect::hierarchy::{Gate, Hierarchy};
use crate::tables::StateSet;
use crate::util::look::Looks;

pub(super) struct Sets<'a> {
    hierarchy: &'a Hierarchy,
    /// The live states of each cluster.
    sets: Vec<StateSet>,
    /// Kept apart, as the empty pattern has a state but no cluster.
    accepts: bool,
}

fn state_if(live: bool, state: usize) -> StateSet {
    StateSet::from_bits(u32::from(live) << state)
}

impl<'a> Sets<'a> {
    pub(super) fn new(hierarchy: &'a Hierarchy) -> Self {
        Self {
            hierarchy,
            sets: vec![StateSet::EMPTY; hierarchy.nodes.len()],
            accepts: false,
        }
    }

    /// `Move` on each cluster of a strip. `live` comes in as the bit of the strip's
    /// start state, and goes out as that of its accepting state.
    fn advance(&mut self, strip: &[usize], mut live: bool, eq: &[u64]) -> bool {
        for &number in strip {
            let node = &self.hierarchy.nodes[number];
            let lane = (0..=node.last()).fold(StateSet::EMPTY, |lane, state| {
                lane | state_if(has(eq, node.offset + state), state)
            });
            let mut set = node.shape.succ(self.sets[number]) & lane | state_if(live, 0);
            for (state, gate) in &node.gates {
                if let Gate::Child(child) = gate {
                    set = set | state_if(self.advance(child, set.contains(*state), eq), state + 1);
                }
            }
            self.sets[number] = set;
            live = set.contains(node.last());
        }
        live
    }

    /// `Close`, likewise.
    fn close(&mut self, strip: &[usize], mut live: bool, open: Looks) -> bool {
        for &number in strip {
            let node = &self.hierarchy.nodes[number];
            let mut set = node.shape.close(self.sets[number] | state_if(live, 0));
            for (state, gate) in &node.gates {
                let crossed = match gate {
                    Gate::Look(look) => set.contains(*state) && look.meets(open),
                    Gate::Child(child) => self.close(child, set.contains(*state), open),
                };
                set = node.shape.close(set | state_if(crossed, state + 1));
            }
            self.sets[number] = set;
            live = set.contains(node.last());
        }
        live
    }
}

impl Reference for Sets<'_> {
    fn read(&mut self, eq: &[u64]) {
        self.advance(&self.hierarchy.root, false, eq);
    }

    fn settle(&mut self, begin: bool, open: Looks) {
        // The second carries what a back edge reached into the children before it.
        self.close(&self.hierarchy.root, begin, open);
        self.accepts = self.close(&self.hierarchy.root, begin, open);
    }

    fn live(&self) -> Vec<(usize, usize)> {
        let clusters = self.hierarchy.nodes.iter().zip(&self.sets);
        let states = clusters.flat_map(|(node, set)| set.iter().map(|state| node.offset + state));
        let accept = self.accepts.then_some(self.hierarchy.ends[1]);
        let mut live: Vec<_> = states.chain(accept).map(|state| (state, 0)).collect();
        live.sort();
        live.dedup();
        live
    }
}
