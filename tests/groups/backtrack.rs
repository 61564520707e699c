//! A backtracking matcher over a pattern's tree, with edits. It uses nothing of the library.

use std::ops::Range;

use crate::pattern::{Node, Pattern};

/// For each group, its span and the cost of the edits inside it.
pub type Alignment = Vec<Option<(Range<usize>, usize)>>;

/// What an insertion, a deletion and a substitution cost.
pub type Costs = [usize; 3];

/// What is left to match. It returns whether to stop.
type Rest<'a> = &'a dyn Fn(&Path) -> bool;

#[derive(Clone)]
struct Path {
    at: usize,
    cost: usize,
    groups: Alignment,
}

struct Backtracker<'a> {
    text: &'a str,
    end: usize,
    costs: Costs,
    budget: usize,
}

/// The first of the cheapest ways that `pattern` matches exactly `span`, at a cost of at `most`.
pub fn first_alignment(
    pattern: &Pattern,
    text: &str,
    span: Range<usize>,
    costs: Costs,
    most: usize,
) -> Option<Alignment> {
    (0..=most).find_map(|budget| {
        let (found, groups) = (std::cell::Cell::new(None), vec![None; pattern.groups]);
        let (at, end) = (span.start, span.end);
        let backtracker = Backtracker {
            text,
            end,
            costs,
            budget,
        };
        backtracker.node(
            &pattern.root,
            &Path {
                at,
                cost: 0,
                groups,
            },
            &|path| {
                backtracker.after_insertions(path, &|path| {
                    found.set((path.at == end).then(|| path.groups.clone()));
                    path.at == end
                })
            },
        );
        let mut groups = found.take()?;
        groups[0] = Some((span.clone(), budget));
        Some(groups)
    })
}

impl Backtracker<'_> {
    fn next(&self, path: &Path) -> Option<char> {
        self.text[path.at..self.end].chars().next()
    }

    /// Pays `cost` and passes `symbol`, if any.
    fn pay(&self, path: &Path, cost: usize, symbol: Option<char>, rest: Rest<'_>) -> bool {
        let (at, cost) = (path.at + symbol.map_or(0, char::len_utf8), path.cost + cost);
        cost <= self.budget
            && rest(&Path {
                at,
                cost,
                ..path.clone()
            })
    }

    fn insertion(&self, path: &Path, rest: Rest<'_>) -> bool {
        self.next(path).is_some() && self.pay(path, self.costs[0], self.next(path), rest)
    }

    /// Tries the most insertions first.
    fn after_insertions(&self, path: &Path, rest: Rest<'_>) -> bool {
        self.insertion(path, &|path| self.after_insertions(path, rest)) || rest(path)
    }

    fn node(&self, node: &Node, path: &Path, rest: Rest<'_>) -> bool {
        match node {
            Node::Class(_, members) => {
                let [_, deletion, substitution] = self.costs;
                let cost = |next| {
                    if members.contains(next) {
                        0
                    } else {
                        substitution
                    }
                };
                (self.next(path)).is_some_and(|next| self.pay(path, cost(next), Some(next), rest))
                    || self.insertion(path, &|path| self.node(node, path, rest))
                    || self.pay(path, deletion, None, rest)
            }
            Node::Look(look) => {
                self.after_insertions(path, &|path| holds(look, self.text, path.at) && rest(path))
            }
            Node::Sequence(factors) => self.sequence(factors, path, rest),
            Node::Union(branches) => branches.iter().any(|branch| self.node(branch, path, rest)),
            Node::Repeat { .. } => self.repeat(node, 0, path, rest),
            Node::Group(group, body) => self.after_insertions(path, &|before| {
                self.node(body, before, &|inside| {
                    let mut after = inside.clone();
                    after.groups[*group] = Some((before.at..inside.at, inside.cost - before.cost));
                    rest(&after)
                })
            }),
        }
    }

    fn sequence(&self, factors: &[Node], path: &Path, rest: Rest<'_>) -> bool {
        match factors {
            [] => rest(path),
            [first, others @ ..] => {
                self.node(first, path, &|path| self.sequence(others, path, rest))
            }
        }
    }

    fn repeat(&self, node: &Node, turns: u32, path: &Path, rest: Rest<'_>) -> bool {
        let Node::Repeat {
            body,
            min,
            max,
            lazy,
        } = node
        else {
            unreachable!()
        };
        let leave = || turns >= *min && rest(path);
        let again = || {
            max.is_none_or(|max| turns < max)
                && self.node(body, path, &|path| self.repeat(node, turns + 1, path, rest))
        };
        *lazy && leave() || again() || !lazy && leave()
    }
}

fn holds(look: &str, text: &str, at: usize) -> bool {
    let (before, after) = (text[..at].chars().next_back(), text[at..].chars().next());
    let is_word = |side: Option<char>| side.is_some_and(|side| side.is_ascii_alphanumeric());
    match look {
        "^" => before.is_none(),
        "$" => after.is_none(),
        "(?m:^)" => matches!(before, None | Some('\n')),
        "(?m:$)" => matches!(after, None | Some('\n')),
        r"(?-u:\b)" => is_word(before) != is_word(after),
        r"(?-u:\b{end})" => is_word(before) && !is_word(after),
        _ => unreachable!("{look}"),
    }
}
