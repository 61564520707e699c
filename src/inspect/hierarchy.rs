//! The cluster hierarchy as a tree. The matchers keep only the links between states.

use alloc::vec::Vec;

use crate::compile::layout::Placed;
use crate::program::Automaton;
use crate::program::slot::Slot;
use crate::tables::{Shape, StateSet, step::Step};
use crate::util::look::Looks;

pub(super) struct Hierarchy {
    pub(super) nodes: Vec<Node>,
    /// The strip of the whole pattern.
    pub(super) root: Vec<usize>,
    /// The bits of the start state and the accepting state.
    pub(super) ends: [usize; 2],
}

/// A cluster.
pub(super) struct Node {
    pub(super) shape: Shape,
    /// The bit of its start state.
    pub(super) offset: usize,
    pub(super) parent: Option<usize>,
    /// The states that have a symbol edge.
    pub(super) symbols: StateSet,
    /// The other leaves, each with the state before it, in order.
    pub(super) gates: Vec<(usize, Gate)>,
}

/// A leaf that reads no symbol of its own.
pub(super) enum Gate {
    Look(Looks),
    /// The clusters of a strip, in order.
    Child(Vec<usize>),
}

impl Hierarchy {
    /// `placed` is in the order of the row.
    pub(super) fn new(placed: &[Placed], automaton: &Automaton<'_>) -> Self {
        let (mut nodes, mut root) = (Vec::<Node>::new(), Vec::new());
        for (number, cluster) in placed.iter().enumerate() {
            let mut node = Node::new(cluster, automaton);
            match cluster.port {
                Some(port) => {
                    let parent = placed.partition_point(|other| other.offset <= port) - 1;
                    nodes[parent].child_at(port as usize).push(number);
                    node.parent = Some(parent);
                }
                None => root.push(number),
            }
            nodes.push(node);
        }
        Self {
            nodes,
            root,
            ends: [0, automaton.accept as usize],
        }
    }
}

impl Node {
    fn new(cluster: &Placed, automaton: &Automaton<'_>) -> Self {
        let shape = Shape(cluster.shape);
        let (mut symbols, mut gates) = (StateSet::EMPTY, Vec::new());
        for (state, _) in (shape.steps().enumerate()).filter(|&(_, step)| step == Step::Leaf) {
            match automaton.slot(cluster.offset + state as u32) {
                Slot::Leaf(_) => symbols = symbols | StateSet::single(state),
                Slot::Look(look) => gates.push((state, Gate::Look(look))),
                _ => gates.push((state, Gate::Child(Vec::new()))),
            }
        }
        Self {
            shape,
            offset: cluster.offset as usize,
            parent: None,
            symbols,
            gates,
        }
    }

    fn child_at(&mut self, port: usize) -> &mut Vec<usize> {
        let wanted = port - self.offset;
        match self.gates.iter_mut().find(|(state, _)| *state == wanted) {
            Some((_, Gate::Child(strip))) => strip,
            _ => unreachable!("a strip hangs from a pseudo-leaf"),
        }
    }

    /// Its accepting state, counted within the cluster.
    pub(super) fn last(&self) -> usize {
        self.shape.states() - 1
    }
}
