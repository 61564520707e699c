//! Token patterns, written as a list of nodes.

use super::Source;
use super::repeat::{Branches, read_union};
use super::tree::{Built, Expr, Sequence, TreeBuilder};
use crate::look::Looks;
use crate::{Error, ErrorKind, Options};

/// One node of a token pattern. A slice of them lists a tree in prefix order:
/// each operator, then its operands. It needs no heap, and can be a `static`.
///
/// ```
/// use tabrex::{Options, lent, tokens::Node};
///
/// // 7, then one or more of 100 to 199.
/// let pattern = [Node::Sequence(2), Node::Token(7), Node::Repeat(1, None), Node::Range(100, 199)];
/// let (mut memory, mut scratch) = ([0; 64], [0; 1]);
/// let re = lent::Regex::<[u32]>::new(&pattern, &Options::new(), &mut memory)?;
/// assert!(re.matcher(&mut scratch)?.is_full_match(&[7, 150, 101]));
/// # Ok::<(), tabrex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Node {
    /// This token.
    Token(u32),
    /// A token from the first to the second, inclusive.
    Range(u32, u32),
    /// Any token.
    Any,
    /// A token in any of the next so many nodes, each a `Token` or a `Range`.
    OneOf(usize),
    /// A token in none of the next so many nodes, each a `Token` or a `Range`.
    NoneOf(usize),
    /// The start of the haystack.
    Start,
    /// The end of the haystack.
    End,
    /// The next so many trees, one after another.
    Sequence(usize),
    /// Any one of the next so many trees.
    Union(usize),
    /// The next tree, at least so many times and, if given, at most so many.
    Repeat(u32, Option<u32>),
}

impl Source for &[Node] {
    fn read(
        &self,
        _: &Options,
        nest_limit: usize,
        tree: &mut TreeBuilder<'_>,
    ) -> Result<Expr, Error> {
        let mut reader = Reader {
            nodes: self,
            at: 0,
            depth: 0,
            nest_limit,
            branches_left: 0,
            tree,
        };
        let expr = reader.tree()?;
        if reader.at < self.len() {
            return locate(reader.at, Err(ErrorKind::BadTree));
        }
        Ok(expr)
    }
}

struct Reader<'p, 'm> {
    nodes: &'p [Node],
    at: usize,
    depth: usize,
    nest_limit: usize,
    /// In the innermost union.
    branches_left: usize,
    tree: &'p mut TreeBuilder<'m>,
}

fn locate<T>(node: usize, built: Built<T>) -> Result<T, Error> {
    built.map_err(|kind| Error::at(kind, node..node + 1, 0))
}

impl Reader<'_, '_> {
    fn next(&mut self) -> Result<Node, Error> {
        let node = self
            .nodes
            .get(self.at)
            .ok_or(Error::new(ErrorKind::BadTree))?;
        if matches!(node, Node::Range(first, last) if first > last) {
            return locate(self.at, Err(ErrorKind::BadRange));
        }
        self.at += 1;
        Ok(*node)
    }

    fn tree(&mut self) -> Result<Expr, Error> {
        let start = self.at;
        let built = match self.next()? {
            Node::Token(token) => self.tree.symbol(token),
            Node::Range(first, last) => self.tree.range(first, last),
            Node::Any => return self.class(start, 0, true),
            Node::OneOf(members) => return self.class(start, members, false),
            Node::NoneOf(members) => return self.class(start, members, true),
            Node::Start => Ok(self.tree.look(Looks::START)),
            Node::End => Ok(self.tree.look(Looks::END)),
            Node::Union(0) => Ok(self.tree.look(Looks::NEVER)),
            _ if self.depth == self.nest_limit => Err(ErrorKind::TooDeep {
                limit: self.nest_limit,
            }),
            Node::Sequence(factors) => {
                let mut sequence = Sequence::EMPTY;
                for _ in 0..factors {
                    let factor = self.branch()?;
                    locate(start, self.tree.append(&mut sequence, &factor))?;
                }
                Ok(sequence.expr)
            }
            Node::Union(branches) => {
                let outer = core::mem::replace(&mut self.branches_left, branches - 1);
                let union = read_union(self)?;
                self.branches_left = outer;
                Ok(union)
            }
            Node::Repeat(min, Some(max)) if min > max => Err(ErrorKind::BadCount),
            Node::Repeat(min, max) => {
                let body = self.branch()?;
                self.tree.repeat(&body, min, max)
            }
        };
        locate(start, built)
    }

    fn class(&mut self, start: usize, members: usize, negated: bool) -> Result<Expr, Error> {
        let class = self.tree.classes.open();
        let from = self.tree.classes.end();
        for _ in 0..members {
            match self.next()? {
                Node::Token(token) => self.tree.classes.push(token, token),
                Node::Range(first, last) => self.tree.classes.push(first, last),
                _ => return locate(self.at - 1, Err(ErrorKind::BadTree)),
            }
        }
        if negated {
            self.tree.classes.negate(from);
        }
        locate(start, self.tree.class(class))
    }
}

impl Branches for Reader<'_, '_> {
    fn branch(&mut self) -> Result<Expr, Error> {
        self.depth += 1;
        let operand = self.tree()?;
        self.depth -= 1;
        Ok(operand)
    }

    fn has_another(&mut self) -> bool {
        let more = self.branches_left > 0;
        self.branches_left -= usize::from(more);
        more
    }

    fn join(&mut self, left: &Expr, right: &Expr) -> Result<Expr, Error> {
        locate(self.at - 1, self.tree.union(left, right))
    }
}
