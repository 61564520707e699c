//! Cuts the tree into clusters, looks up their shapes, and gives each state a bit.

use crate::program::slot::{Member, Slot};
use crate::syntax::tree::{CLUSTER_STEPS, ClusterBound, Handle, Operand, Tree};
use crate::tables::lookup::{Code, SHAPES, ShapeId, shape_and_mirror};
use crate::tables::step::Step;
use crate::util::target::SMALL;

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
    code: Code,
    steps: usize,
    /// The leaf at each step that has one; an inner node is a pseudo-leaf.
    leaves: [Handle; CLUSTER_STEPS],
    /// The states that have ε-edges, in the mirror image.
    mirrored_states: u16,
    /// Whether some leaf is a child or an assertion.
    is_hollow: bool,
    /// The bit of its start state.
    start: u32,
    port: Option<u32>,
}

impl Open {
    #[allow(clippy::useless_conversion, reason = "a code's width follows k")]
    fn code(&self) -> u64 {
        self.code.into()
    }

    fn leaves(&self) -> &[Handle] {
        &self.leaves[..self.steps]
    }

    /// Its shape, and that of its mirror image.
    fn shapes(&self) -> Option<(ShapeId, ShapeId)> {
        if SMALL {
            // Hashing takes more flash than all the tables at k = 6.
            let entry = SHAPES.entries().find(|(code, _)| **code == self.code);
            entry.map(|(_, shapes)| *shapes)
        } else {
            shape_and_mirror(self.code())
        }
    }

    #[inline(never)]
    fn push(&mut self, step: Step, leaf: Handle) {
        self.code = step.append_to(self.code()) as Code;
        self.leaves[self.steps] = leaf;
        self.mirrored_states = self.mirrored_states << 1 | u16::from(step != Step::Leaf);
        self.is_hollow |= step == Step::Leaf && !leaf.is_symbol_edge();
        self.steps += 1;
    }

    /// Adds a subtree that fits, or a pseudo-leaf for it if it is `cut`.
    fn push_tree(&mut self, tree: &Tree<'_>, bound: ClusterBound, operand: Handle, cut: bool) {
        let (Some(number), false) = (operand.inner(), cut) else {
            return self.push(Step::Leaf, operand);
        };
        let node = tree.node(number);
        let [left, right] = node.operands();
        let Some(operator) = node.operator() else {
            self.push_tree(tree, bound, left, false);
            return self.push_tree(tree, bound, right, false);
        };
        self.push(Step::Open, Handle::NONE);
        let mut cut = bound.cuts_body(tree.width(right));
        if operator == Step::Union {
            let cuts = bound.cuts_branches(tree.width(left), tree.width(right));
            self.push_tree(tree, bound, left, cuts[0]);
            self.push(Step::Bar, Handle::NONE);
            cut = cuts[1];
        }
        self.push_tree(tree, bound, right, cut);
        self.push(operator, Handle::NONE);
    }
}

/// Writes the slots of both directions, each at its state's forward bit.
pub(crate) struct Layout<'a> {
    pub(crate) tree: Tree<'a>,
    pub(crate) bound: ClusterBound,
    pub(crate) forward: &'a mut [u32],
    pub(crate) backward: &'a mut [u32],
    /// The bits given out so far.
    pub(crate) bits: u32,
    pub(crate) listener: &'a mut dyn FnMut(Placed),
}

impl Layout<'_> {
    /// Lays out a subtree from the next free bit, and returns its accepting state.
    pub(crate) fn strip(&mut self, root: Handle, port: Option<u32>) -> u32 {
        let mut open = Open {
            code: 0,
            steps: 0,
            leaves: [Handle::NONE; CLUSTER_STEPS],
            mirrored_states: 0,
            is_hollow: false,
            start: self.bits,
            port,
        };
        self.bits += 1;
        if root != Handle::NONE {
            self.factors(root, &mut open);
            self.seal(&mut open);
        }
        open.start
    }

    /// Fills clusters greedily with the factors of a catenation.
    fn factors(&mut self, mut rest: Handle, open: &mut Open) {
        while let Some(number) = rest.inner() {
            let node = self.tree.node(number);
            if node.operator().is_some() {
                break;
            }
            let [left, right] = node.operands();
            self.factors(left, open);
            rest = right;
        }
        if open.steps + self.tree.width(rest) > self.bound.steps() {
            self.seal(open);
        }
        open.push_tree(&self.tree, self.bound, rest, false);
    }

    /// Places a cluster and then its children, and opens the next at its accepting state.
    fn seal(&mut self, open: &mut Open) {
        let offset = self.place(open);
        for (port, &leaf) in (offset..).zip(open.leaves()) {
            if leaf.inner().is_some() {
                self.link(port, self.bits);
                let accept = self.strip(leaf, Some(port));
                self.link(accept, port + 1);
            }
        }
        open.start = offset + open.steps as u32;
        (open.code, open.steps, open.mirrored_states, open.is_hollow) = (0, 0, 0, false);
    }

    #[inline(never)]
    fn place(&mut self, open: &Open) -> u32 {
        let steps = open.steps as u32;
        let epsilon_states = u32::from(open.mirrored_states).reverse_bits() >> (32 - steps);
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

        let Some((shape, mirror)) = open.shapes() else {
            unreachable!("every cluster within the bound has a shape")
        };
        if cfg!(feature = "alloc") {
            let port = open.port;
            (self.listener)(Placed {
                shape,
                offset,
                port,
            });
        }
        let member = |shape, epsilon_states, state| {
            Slot::Epsilon(Member {
                shape,
                epsilon_states,
                state,
                solid: !open.is_hollow,
            })
        };
        for (step, leaf) in (0..).zip(open.leaves()) {
            let (forward, backward) = match leaf.get() {
                Some(Operand::Leaf(label)) => (Slot::Leaf(label).pack(), Slot::Leaf(label).pack()),
                Some(Operand::Look(look)) => (Slot::Look(look).pack(), Slot::Look(look).pack()),
                Some(Operand::Inner(_)) => continue,
                None => (
                    member(shape, epsilon_states, step).pack(),
                    member(mirror, open.mirrored_states.into(), steps - 1 - step).pack(),
                ),
            };
            self.write(offset + step, offset + step + 1, [forward, backward]);
        }
        offset
    }

    #[inline(never)]
    fn link(&mut self, from: u32, to: u32) {
        self.write(from, to, [Slot::Link(to).pack(), Slot::Link(from).pack()]);
    }

    /// Writes the slots for leaving `from` forward, and `to` backward.
    #[inline(never)]
    fn write(&mut self, from: u32, to: u32, [forward, backward]: [u32; 2]) {
        self.forward[from as usize] = forward;
        self.backward[to as usize] = backward;
    }
}
