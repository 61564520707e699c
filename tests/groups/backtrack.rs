//! A backtracking matcher over a pattern's tree. It uses nothing of the library.

use std::ops::Range;

use crate::pattern::{Node, Pattern};
use crate::subjects::Groups;

/// What is left to match. It returns whether to stop.
type Rest<'a> = &'a dyn Fn(&Path) -> bool;

#[derive(Clone)]
struct Path {
    at: usize,
    groups: Groups,
}

struct Backtracker<'a> {
    text: &'a str,
    end: usize,
}

/// The groups of the first way that `pattern` matches exactly `span`.
pub fn first_groups(pattern: &Pattern, text: &str, span: Range<usize>) -> Option<Groups> {
    let found = std::cell::Cell::new(None);
    let mut groups = vec![None; pattern.groups];
    groups[0] = Some(span.clone());
    let (at, end) = (span.start, span.end);
    Backtracker { text, end }.node(&pattern.root, &Path { at, groups }, &|path| {
        found.set((path.at == end).then(|| path.groups.clone()));
        path.at == end
    });
    found.take()
}

impl Backtracker<'_> {
    fn node(&self, node: &Node, path: &Path, rest: Rest<'_>) -> bool {
        match node {
            Node::Class(_, members) => {
                let next = self.text[path.at..self.end].chars().next();
                next.filter(|&next| members.contains(next))
                    .is_some_and(|next| {
                        let at = path.at + next.len_utf8();
                        rest(&Path { at, ..path.clone() })
                    })
            }
            Node::Look(look) => holds(look, self.text, path.at) && rest(path),
            Node::Sequence(factors) => self.sequence(factors, path, rest),
            Node::Union(branches) => branches.iter().any(|branch| self.node(branch, path, rest)),
            Node::Repeat { .. } => self.repeat(node, 0, path, rest),
            Node::Group(group, body) => self.node(body, path, &|inside| {
                let mut after = inside.clone();
                after.groups[*group] = Some(path.at..inside.at);
                rest(&after)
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
        if *lazy {
            leave() || again()
        } else {
            again() || leave()
        }
    }
}

pub fn holds(look: &str, text: &str, at: usize) -> bool {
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
