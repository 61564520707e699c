//! Section 3.2 of the paper: a value for each state, and two passes over the hierarchy.
//!
//! The recurrence is the corrected one: a match costs 0, and a substitution reads the
//! previous column. Neither time nor memory depends on the edits allowed.

use alloc::{vec, vec::Vec};

use super::{Reference, has};
use crate::inspect::hierarchy::{Gate, Hierarchy, Node};
use crate::tables::StateSet;
use crate::util::look::Looks;

/// Stands for every value past the edits allowed.
const DEAD: usize = usize::MAX;

pub(super) struct Values<'a> {
    hierarchy: &'a Hierarchy,
    /// By bit of the row.
    values: Vec<usize>,
    max_edits: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Forward,
    ThroughBackEdges,
}

impl<'a> Values<'a> {
    pub(super) fn new(hierarchy: &'a Hierarchy, bits: usize, max_edits: usize) -> Self {
        Self {
            hierarchy,
            values: vec![DEAD; bits],
            max_edits,
        }
    }

    fn lower(&mut self, bit: usize, value: usize) {
        if value <= self.max_edits {
            self.values[bit] = self.values[bit].min(value);
        }
    }

    fn lower_all(&mut self, node: &Node, states: StateSet, value: usize) {
        (states.iter()).for_each(|state| self.lower(node.offset + state, value));
    }

    /// Applies `Next1` or `Next2` to each of a cluster's states from `first` on. They
    /// are in topological order, so one sweep finds any number of deletions.
    fn sweep(&mut self, node: &Node, first: usize, pass: Pass) {
        for state in first..node.last() {
            let (from, value) = (StateSet::single(state), self.values[node.offset + state]);
            if value == DEAD {
                continue;
            }
            let levels = match pass {
                Pass::Forward => node.shape.next1(from),
                Pass::ThroughBackEdges => node.shape.next2(from),
            };
            // The tables would delete a child or an assertion as they do a symbol.
            let deleted = if node.gates.is_empty() {
                levels.one_deletion
            } else {
                node.shape.succ(from & node.symbols)
            };
            self.lower_all(node, levels.free, value);
            self.lower_all(node, deleted, value + 1);
        }
    }

    /// One pass over a strip. `value` comes in as that of the strip's start state, and
    /// goes out as that of its accepting state.
    fn next(&mut self, strip: &[usize], mut value: usize, pass: Pass, open: Looks) -> usize {
        for &number in strip {
            let node = &self.hierarchy.nodes[number];
            self.lower(node.offset, value);
            if pass == Pass::ThroughBackEdges {
                self.sweep(node, 0, pass);
            }
            self.sweep(node, 0, Pass::Forward);
            for (state, gate) in &node.gates {
                let before = self.values[node.offset + state];
                let after = match gate {
                    Gate::Look(look) if look.meets(open) => before,
                    Gate::Look(_) => DEAD,
                    Gate::Child(child) => self.next(child, before, pass, open),
                };
                self.lower(node.offset + state + 1, after);
                self.sweep(node, state + 1, Pass::Forward);
            }
            value = self.values[node.offset + node.last()];
        }
        value
    }
}

impl Reference for Values<'_> {
    fn read(&mut self, eq: &[u64]) {
        let column = vec![DEAD; self.values.len()];
        let old = core::mem::replace(&mut self.values, column);
        for (bit, value) in old.iter().enumerate() {
            // An insertion.
            self.lower(bit, value.saturating_add(1));
        }
        for node in &self.hierarchy.nodes {
            for from in node.symbols.iter() {
                for to in node.shape.succ(StateSet::single(from)).iter() {
                    let (from, to) = (node.offset + from, node.offset + to);
                    // A match, or a substitution.
                    self.lower(to, old[from].saturating_add((!has(eq, to)).into()));
                }
            }
        }
    }

    fn settle(&mut self, begin: bool, open: Looks) {
        if begin {
            self.lower(self.hierarchy.ends[0], 0);
        }
        for pass in [Pass::Forward, Pass::ThroughBackEdges] {
            self.next(&self.hierarchy.root, DEAD, pass, open);
        }
    }

    fn live(&self) -> Vec<(usize, usize)> {
        let values = self.values.iter().copied().enumerate();
        values.filter(|&(_, value)| value != DEAD).collect()
    }
}
