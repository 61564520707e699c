//! Thompson's automaton of a skeleton, as a list of edges, and searches in it.

use std::collections::VecDeque;

use tabrex::tables::EdgeKind::{self, Back, Forward, Leaf};

pub struct Graph {
    pub states: usize,
    pub edges: Vec<(usize, usize, EdgeKind)>,
}

/// The offset of the last `|` outside parentheses, and that of the last factor.
fn last_parts(skeleton: &str) -> (Option<usize>, usize) {
    let (mut depth, mut bar, mut factor) = (0, None, 0);
    for (at, character) in skeleton.char_indices() {
        match character {
            '|' if depth == 0 => bar = Some(at),
            'x' | '(' if depth == 0 => factor = at,
            _ => {}
        }
        depth += i32::from(character == '(') - i32::from(character == ')');
    }
    (bar, factor)
}

impl Graph {
    pub fn new(skeleton: &str) -> Self {
        let mut edges = Vec::new();
        let states = build(skeleton, 0, &mut edges) + 1;
        edges.sort_by_key(|&(from, to, _)| (from, to));
        Self { states, edges }
    }

    pub fn succ(&self, set: u32) -> u32 {
        let leaving = self.edges.iter().filter(|edge| set >> edge.0 & 1 == 1);
        leaving.fold(0, |targets, edge| targets | 1 << edge.1)
    }

    /// A depth-first search along ε-edges.
    pub fn close(&self, set: u32) -> u32 {
        let (mut seen, mut stack) = (0, self.members(set));
        while let Some(state) = stack.pop() {
            if seen >> state & 1 == 0 {
                seen |= 1 << state;
                let free = self.edges.iter().filter(|e| e.0 == state && e.2 != Leaf);
                stack.extend(free.map(|edge| edge.1));
            }
        }
        seen
    }

    /// A shortest-path search in which a leaf costs 1. For paths with no back edge, with
    /// one, and with more, it gives the states within cost 0 and within cost 1.
    pub fn within(&self, set: u32) -> [[u32; 2]; 3] {
        let mut costs = vec![[usize::MAX; 3]; self.states];
        let mut queue: VecDeque<_> = self.members(set).into_iter().map(|s| (s, 0, 0)).collect();
        while let Some((state, turns, cost)) = queue.pop_front() {
            if cost < costs[state][turns] {
                costs[state][turns] = cost;
                for &(_, to, kind) in self.edges.iter().filter(|edge| edge.0 == state) {
                    let turns = (turns + usize::from(kind == Back)).min(2);
                    queue.push_back((to, turns, cost + usize::from(kind == Leaf)));
                }
            }
        }
        [0, 1, 2].map(|turns| {
            [0, 1].map(|most| {
                let near = (0..self.states).filter(|&state| costs[state][turns] <= most);
                near.map(|state| 1 << state).sum()
            })
        })
    }

    fn members(&self, set: u32) -> Vec<usize> {
        (0..self.states)
            .filter(|state| set >> state & 1 == 1)
            .collect()
    }
}

/// Adds the edges of `skeleton` from `start` on, and returns its accepting state.
fn build(skeleton: &str, start: usize, edges: &mut Vec<(usize, usize, EdgeKind)>) -> usize {
    let (body, last) = skeleton.split_at(skeleton.len() - 1);
    match (last_parts(skeleton), last) {
        ((Some(bar), _), _) => {
            let left = build(&skeleton[..bar], start + 1, edges);
            let right = build(&skeleton[bar + 1..], left + 1, edges);
            let pairs = [
                (start, start + 1),
                (start, left + 1),
                (left, right + 1),
                (right, right + 1),
            ];
            edges.extend(pairs.map(|(from, to)| (from, to, Forward)));
            right + 1
        }
        ((_, factor @ 1..), _) => {
            let middle = build(&skeleton[..factor], start, edges);
            build(&skeleton[factor..], middle, edges)
        }
        (_, "x") => {
            edges.push((start, start + 1, Leaf));
            start + 1
        }
        (_, ")") => build(&body[1..], start, edges),
        (_, repeat) => {
            let exit = build(body, start + 1, edges);
            edges.extend([(start, start + 1, Forward), (exit, exit + 1, Forward)]);
            edges.extend("*?".contains(repeat).then_some((start, exit + 1, Forward)));
            edges.extend("*+".contains(repeat).then_some((exit, start + 1, Back)));
            exit + 1
        }
    }
}
