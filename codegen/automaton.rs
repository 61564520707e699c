//! Thompson's automaton of a shape, and what each table says of one state.

use super::shapes::{Factor, Shape};
use super::step::Step;

/// Bit `i` stands for state `i`.
pub type StateSet = u32;

/// The edges out of each state. States are numbered in topological order, so
/// a leaf's edge always goes from `i` to `i + 1`.
pub struct Automaton {
    states: Vec<Edges>,
}

#[derive(Clone, Copy, Default)]
struct Edges {
    leaf: StateSet,
    forward: StateSet,
    back: StateSet,
}

impl Automaton {
    pub fn new(shape: &Shape) -> Self {
        let mut automaton = Self {
            states: vec![Edges::default()],
        };
        automaton.append(shape);
        automaton
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Adds `shape`, starting at the last state, and returns its accepting state.
    fn append(&mut self, shape: &Shape) -> usize {
        for factor in &shape.0 {
            let start = self.len() - 1;
            match factor {
                Factor::Leaf => self.states[start].leaf = 1 << self.add_state(),
                Factor::Union(left, right) => {
                    let exits = [left, right].map(|branch| self.append_below(start, branch));
                    let accept = self.add_state();
                    for exit in exits {
                        self.states[exit].forward |= 1 << accept;
                    }
                }
                Factor::Unary(step, body) => {
                    let exit = self.append_below(start, body);
                    let accept = self.add_state();
                    self.states[exit].forward |= 1 << accept;
                    if *step != Step::Plus {
                        self.states[start].forward |= 1 << accept;
                    }
                    if *step != Step::Optional {
                        self.states[exit].back |= 1 << (start + 1);
                    }
                }
            }
        }
        self.len() - 1
    }

    fn append_below(&mut self, parent: usize, operand: &Shape) -> usize {
        self.states[parent].forward |= 1 << self.add_state();
        self.append(operand)
    }

    fn add_state(&mut self) -> usize {
        self.states.push(Edges::default());
        self.len() - 1
    }

    /// The states one edge away, whatever its label.
    pub fn succ(&self, state: usize) -> StateSet {
        let edges = self.states[state];
        edges.leaf | edges.forward | edges.back
    }

    /// The states any number of ε-edges away.
    pub fn close(&self, state: usize) -> StateSet {
        self.next1(state)[0] | self.next2(state)[0]
    }

    /// The states that forward edges reach by deleting no leaf, and at most one.
    pub fn next1(&self, state: usize) -> [StateSet; 2] {
        self.follow_forward([1 << state, 0])
    }

    /// The same for paths through one back edge. No shortest path takes two
    /// (the paper's Lemma 1).
    pub fn next2(&self, state: usize) -> [StateSet; 2] {
        let turned = self.next1(state).map(|level| {
            let members = (0..self.len()).filter(|state| level >> state & 1 == 1);
            members.fold(0, |set, state| set | self.states[state].back)
        });
        self.follow_forward(turned)
    }

    /// One pass suffices, as the states are in topological order.
    fn follow_forward(&self, [mut free, mut one_deletion]: [StateSet; 2]) -> [StateSet; 2] {
        for (state, edges) in self.states.iter().enumerate() {
            if free >> state & 1 == 1 {
                free |= edges.forward;
                one_deletion |= edges.leaf;
            }
            if one_deletion >> state & 1 == 1 {
                one_deletion |= edges.forward;
            }
        }
        [free, free | one_deletion]
    }
}
