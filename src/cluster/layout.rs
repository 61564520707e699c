//! Cuts the tree into clusters, looks up their shapes, and gives each state a bit.

use super::slot::{Member, Slot};
use crate::syntax::tree::{CLUSTER_STEPS, Operand, Tree, cuts_body, cuts_branches};
use crate::tables::lookup::{ShapeId, shape_and_mirror};
use crate::tables::step::Step;

/// A cluster that has its place.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "only `inspect` listens")
)]
pub(crate) struct Placed {
    pub(crate) shape: ShapeId,
    /// The bit of its start state.
    pub(crate) offset: u32,
    /// The bit at which the pseudo-leaf of its strip starts, unless that is the root.
    pub(crate) port: Option<u32>,
}

/// A cluster being filled.
struct Open {
    code: u64,
    steps: usize,
    /// The leaf at each step, packed; an inner node is a pseudo-leaf.
    leaves: [u32; CLUSTER_STEPS],
    leaf_steps: u16,
    /// The bit of its start state.
    start: u32,
    port: Option<u32>,
}

impl Open {
    fn push(&mut self, step: Step) {
        self.code = step.append_to(self.code);
        self.steps += 1;
    }

    fn push_leaf(&mut self, leaf: Operand) {
        self.leaves[self.steps] = leaf.pack() as u32;
        self.leaf_steps |= 1 << self.steps;
        self.push(Step::Leaf);
    }

    fn leaf(&self, step: usize) -> Option<Operand> {
        (self.leaf_steps >> step & 1 == 1).then(|| Operand::unpack(self.leaves[step].into()))
    }

    /// Adds a subtree that fits, or a pseudo-leaf for it if it is `cut`.
    fn push_tree(&mut self, tree: Tree<'_>, operand: Operand, cut: bool) {
        let (Operand::Inner(number), false) = (operand, cut) else {
            return self.push_leaf(operand);
        };
        let node = tree.node(number);
        let Some(operator) = node.operator() else {
            self.push_tree(tree, node.left(), false);
            return self.push_tree(tree, node.right(), false);
        };
        self.push(Step::Open);
        if operator == Step::Union {
            let cuts = cuts_branches(tree.width(node.left()), tree.width(node.right()));
            self.push_tree(tree, node.left(), cuts[0]);
            self.push(Step::Bar);
            self.push_tree(tree, node.right(), cuts[1]);
        } else {
            self.push_tree(tree, node.left(), cuts_body(tree.width(node.left())));
        }
        self.push(operator);
    }
}

/// Writes the slots of both directions, each at its state's forward bit.
pub(crate) struct Layout<'a> {
    pub(crate) tree: Tree<'a>,
    pub(crate) forward: &'a mut [u32],
    pub(crate) backward: &'a mut [u32],
    /// The bits given out so far.
    pub(crate) bits: u32,
    pub(crate) listener: &'a mut dyn FnMut(Placed),
}

impl Layout<'_> {
    /// Lays out a subtree from the next free bit, and returns its accepting state.
    pub(crate) fn strip(&mut self, root: Option<Operand>, port: Option<u32>) -> u32 {
        let mut open = Open {
            code: 0,
            steps: 0,
            leaves: [0; CLUSTER_STEPS],
            leaf_steps: 0,
            start: self.bits,
            port,
        };
        self.bits += 1;
        if let Some(root) = root {
            self.factors(root, &mut open);
            self.seal(&mut open);
        }
        open.start
    }

    /// Fills clusters greedily with the factors of a catenation.
    fn factors(&mut self, mut rest: Operand, open: &mut Open) {
        while let Operand::Inner(number) = rest {
            let node = self.tree.node(number);
            if node.operator().is_some() {
                break;
            }
            self.factors(node.left(), open);
            rest = node.right();
        }
        if open.steps + self.tree.width(rest) > CLUSTER_STEPS {
            self.seal(open);
        }
        open.push_tree(self.tree, rest, false);
    }

    /// Places a cluster and then its children, and opens the next at its accepting state.
    fn seal(&mut self, open: &mut Open) {
        let offset = self.place(open);
        for step in 0..open.steps {
            if let Some(child @ Operand::Inner(_)) = open.leaf(step) {
                let port = offset + step as u32;
                self.link(port, self.bits);
                let accept = self.strip(Some(child), Some(port));
                self.link(accept, port + 1);
            }
        }
        open.start = offset + open.steps as u32;
        (open.code, open.steps, open.leaf_steps) = (0, 0, 0);
    }

    #[inline(never)]
    fn place(&mut self, open: &Open) -> u32 {
        let steps = open.steps as u32;
        let all_steps = (1 << steps) - 1;
        let epsilon_states = all_steps & !u32::from(open.leaf_steps);
        // It starts on its predecessor's last state, unless children lie between.
        let mut offset = if open.start + 1 == self.bits {
            open.start
        } else {
            self.bits
        };
        // A lookup reads one word; a plain run needs none, and may cross words.
        if epsilon_states != 0 && offset % 64 + steps >= 64 {
            offset = offset.next_multiple_of(64);
        }
        if offset != open.start {
            self.link(open.start, offset);
        }
        self.bits = offset + steps + 1;

        let (shape, mirror) =
            shape_and_mirror(open.code).expect("every cluster within the bound has a shape");
        (self.listener)(Placed {
            shape,
            offset,
            port: open.port,
        });
        let solid =
            (0..open.steps).all(|step| matches!(open.leaf(step), None | Some(Operand::Leaf(_))));
        let member = |shape, epsilon_states, state| {
            Slot::Epsilon(Member {
                shape,
                epsilon_states,
                state,
                solid,
            })
        };
        for step in 0..steps {
            let (forward, backward) = match open.leaf(step as usize) {
                Some(Operand::Leaf(label)) => (Slot::Leaf(label), Slot::Leaf(label)),
                Some(Operand::Look(look)) => (Slot::Look(look), Slot::Look(look)),
                Some(Operand::Inner(_)) => continue,
                None => (
                    member(shape, epsilon_states, step),
                    member(
                        mirror,
                        epsilon_states.reverse_bits() >> (32 - steps),
                        steps - 1 - step,
                    ),
                ),
            };
            self.forward[(offset + step) as usize] = forward.pack();
            self.backward[(offset + step + 1) as usize] = backward.pack();
        }
        offset
    }

    fn link(&mut self, from: u32, to: u32) {
        self.forward[from as usize] = Slot::Link(to).pack();
        self.backward[to as usize] = Slot::Link(from).pack();
    }
}
