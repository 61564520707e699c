//! A pattern as a graph, and the cheapest paths through it and a text together.

use std::collections::{BTreeSet, VecDeque};

use super::{Costs, Look, Syntax, Text, Tree};

const START: usize = 0;
const ACCEPT: usize = 1;

#[derive(Clone, Copy)]
enum Label<'t> {
    Free,
    Look(Look),
    Class(&'t [(u32, u32)]),
}

/// The last operation of an alignment.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    None,
    Match,
    Edit,
}

fn contains(class: &[(u32, u32)], symbol: u32) -> bool {
    class
        .iter()
        .any(|&(first, last)| first <= symbol && symbol <= last)
}

/// One column of an alignment of a text with a string of the pattern.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// The string's symbol; none for an extra symbol of the text.
    pub spelled: Option<u32>,
    /// Whether a symbol of the text is passed.
    pub advances: bool,
}

pub struct Graph<'t> {
    edges: Vec<Vec<(Label<'t>, usize)>>,
    /// For `whole_word`, whether its words are Unicode's.
    words: Option<bool>,
}

impl<'t> Graph<'t> {
    pub fn new(tree: &'t Tree) -> Self {
        let mut graph = Self {
            edges: vec![Vec::new(); 2],
            words: None,
        };
        let end = graph.extend(START, tree);
        graph.edges[end].push((Label::Free, ACCEPT));
        graph
    }

    /// With `whole_word`, a match that does not begin with a word symbol begins with no edit, and
    /// likewise at its end.
    pub fn with_syntax(mut self, syntax: Syntax) -> Self {
        self.words = (syntax.whole_word && !syntax.whole_text).then(|| syntax.is_unicode());
        self
    }

    /// Whether the pattern is never empty, and always begins and ends with an ASCII word symbol.
    pub fn has_word_edges(&self) -> bool {
        let is_word = |symbol| u8::try_from(symbol).is_ok_and(regex_syntax::is_word_byte);
        let all = self.edges.iter().enumerate();
        let edges: Vec<_> = (all
            .flat_map(|(from, edges)| edges.iter().map(move |&(label, to)| ([from, to], label))))
        .collect();
        [(0, START, ACCEPT), (1, ACCEPT, START)]
            .iter()
            .all(|&(near, edge, other)| {
                let (mut pending, mut seen) = (vec![edge], BTreeSet::from([edge]));
                while let Some(state) = pending.pop() {
                    for (ends, label) in edges.iter().filter(|(ends, _)| ends[near] == state) {
                        match label {
                            Label::Class(class)
                                if class
                                    .iter()
                                    .all(|&(first, last)| (first..=last).all(is_word)) => {}
                            Label::Class(_) => return false,
                            _ => pending
                                .extend(seen.insert(ends[1 - near]).then_some(ends[1 - near])),
                        }
                    }
                }
                !seen.contains(&other)
            })
    }

    fn state(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    fn edge(&mut self, from: usize, label: Label<'t>) -> usize {
        let to = self.state();
        self.edges[from].push((label, to));
        to
    }

    /// Adds paths for `tree` that leave `from` and never return to it, and gives their end.
    fn extend(&mut self, from: usize, tree: &'t Tree) -> usize {
        match tree {
            // No symbol could be deleted from an empty class, or substituted for one of its.
            Tree::Class(class) if class.is_empty() => self.state(),
            Tree::Class(class) => self.edge(from, Label::Class(class)),
            Tree::Look(look) => self.edge(from, Label::Look(*look)),
            Tree::Sequence(factors) => factors
                .iter()
                .fold(from, |at, factor| self.extend(at, factor)),
            Tree::Union(branches) => {
                let join = self.state();
                for branch in branches {
                    let end = self.extend(from, branch);
                    self.edges[end].push((Label::Free, join));
                }
                join
            }
            Tree::Repeat(body, ..) if body.states() == 1 => from,
            Tree::Repeat(body, min, None) => {
                let at = (1..*min).fold(from, |at, _| self.extend(at, body));
                let again = self.edge(at, Label::Free);
                let end = self.extend(again, body);
                self.edges[end].push((Label::Free, again));
                self.edge(if *min == 0 { again } else { end }, Label::Free)
            }
            Tree::Repeat(body, min, Some(max)) => {
                let mut at = (0..*min).fold(from, |at, _| self.extend(at, body));
                let exit = self.edge(at, Label::Free);
                for _ in *min..*max {
                    at = self.extend(at, body);
                    self.edges[at].push((Label::Free, exit));
                }
                exit
            }
        }
    }

    /// The cost of every span of `text` that costs at most `budget`.
    pub fn costs(&self, text: &Text, budget: usize) -> Costs {
        let (states, len) = (self.edges.len(), text.symbols.len());
        let is_word = |at: usize| {
            let after = |unicode| text.holds(Look::word(unicode, |_, after| after), at);
            self.words.map(after)
        };
        let kinds = if self.words.is_some() { 3 } else { 1 };
        // For each position, state and last operation, one more than the last start that reached it.
        let mut visited = vec![0u32; states * (len + 1) * kinds];
        let search = |start: usize| {
            let (mut queue, mut ends) =
                (VecDeque::from([(start, START, 0, Last::None)]), Vec::new());
            let mark = start as u32 + 1;
            if start > 0 && is_word(start - 1) == Some(true) {
                return ends;
            }
            while let Some((at, state, cost, last)) = queue.pop_front() {
                let place = (at * states + state) * kinds + last as usize % kinds;
                if std::mem::replace(&mut visited[place], mark) == mark {
                    continue;
                }
                let may_end = || {
                    is_word(at) != Some(true)
                        && (last != Last::Edit
                            || self.words.is_none()
                            || at > start && is_word(at - 1) == Some(true))
                };
                if state == ACCEPT
                    && may_end()
                    && (kinds == 1 || ends.iter().all(|&(end, _)| end != at))
                {
                    ends.push((at, cost));
                }
                let mut go = |to_at, state, is_edit: bool| {
                    if !is_edit {
                        let last = if to_at > at { Last::Match } else { last };
                        queue.push_front((to_at, state, cost, last));
                    } else if cost < budget && (last != Last::None || is_word(start) != Some(false))
                    {
                        queue.push_back((to_at, state, cost + 1, Last::Edit));
                    }
                };
                if at < len {
                    go(at + 1, state, true);
                }
                for &(label, to) in &self.edges[state] {
                    match label {
                        Label::Free => go(at, to, false),
                        Label::Look(look) if text.holds(look, at) => go(at, to, false),
                        Label::Look(_) => {}
                        Label::Class(class) => {
                            go(at, to, true);
                            if at < len {
                                go(at + 1, to, !contains(class, text.symbols[at]));
                            }
                        }
                    }
                }
            }
            ends
        };
        Costs::new((0..=len).map(search).collect())
    }

    /// Whether `moves`, made from position `at`, spell a string of the pattern, with each
    /// assertion judged where the moves stand in `text`.
    pub fn accepts(&self, text: &Text, mut at: usize, moves: &[Move]) -> bool {
        let mut live = self.close(vec![START], text, at);
        for step in moves {
            let next = match step.spelled {
                None => live.into_iter().collect(),
                Some(symbol) => (live.iter().flat_map(|&state| &self.edges[state]))
                    .filter(|(label, _)| matches!(label, Label::Class(class) if contains(class, symbol)))
                    .map(|&(_, to)| to)
                    .collect(),
            };
            at += usize::from(step.advances);
            live = self.close(next, text, at);
        }
        live.contains(&ACCEPT)
    }

    fn close(&self, mut pending: Vec<usize>, text: &Text, at: usize) -> BTreeSet<usize> {
        let mut closed = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if closed.insert(state) {
                pending.extend(
                    self.edges[state]
                        .iter()
                        .filter_map(|&(label, to)| match label {
                            Label::Free => Some(to),
                            Label::Look(look) => text.holds(look, at).then_some(to),
                            Label::Class(_) => None,
                        }),
                );
            }
        }
        closed
    }
}
