//! Token patterns, written as a list of nodes.

use super::parts::NodePart;
use super::repeat::{Branches, read_union};
use super::tree::{Expr, Operand, Sequence, TreeBuilder, Whole};
use super::written::{Piece, Writer, write_leaf};
use super::{Notation, Source};
use crate::util::limits::{Limits, UNLIMITED};
use crate::util::look::Looks;
use crate::util::options::Flags;
use crate::{Edits, Error, ErrorKind, Options};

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
    /// The next tree, as a group. Groups are numbered from 1, in the order of their nodes.
    Group,
    /// The next tree, as a part with edits of its own, like `(?:…){e<=1}` in a text pattern.
    Part(NodeLimits),
    /// As `Part`, for the second of the next two trees. The first is a token or a class, which
    /// an inserted or substituted token must be in, like `{e<=1:[a-z]}`.
    PartWithin(NodeLimits),
}

/// The [`Edits`] of a [`Node::Part`], in little enough room that nodes stay small.
///
/// ```
/// use tabrex::Edits;
/// use tabrex::tokens::{Node, NodeLimits};
///
/// static ONE_WRONG: [Node; 4] = [
///     Node::Part(NodeLimits::new(Edits::new(1).no_gaps())),
///     Node::Sequence(2),
///     Node::Token(7),
///     Node::Token(8),
/// ];
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct NodeLimits {
    /// The most of each type stands for no limit.
    most_of: [u8; 4],
    most_cost: [u8; 2],
    costs: [u8; 4],
    fits: bool,
}

impl NodeLimits {
    /// A part's cost may be limited to at most 65,534, and each kind to at most 254; compiling
    /// refuses any other limit. The tie rule is the whole pattern's, so this one is ignored.
    pub const fn new(edits: Edits) -> Self {
        let has_cost = edits.max_cost != usize::MAX;
        let mut limits = Self {
            most_of: [u8::MAX; 4],
            most_cost: (edits.max_cost as u16).to_le_bytes(),
            costs: edits.costs,
            fits: !has_cost || edits.max_cost < u16::MAX as usize,
        };
        let mut kind = 0;
        while kind < 4 {
            let most = edits.limits[kind];
            if most < u8::MAX as usize {
                limits.most_of[kind] = most as u8;
            } else if most != usize::MAX {
                limits.fits &= edits.costs[kind] > 0 && most >= edits.max_cost;
            }
            kind += 1;
        }
        limits
    }

    pub(super) fn get(self) -> Option<Limits> {
        let widen = |most: u32, none: u32| if most == none { UNLIMITED } else { most };
        self.fits.then(|| Limits {
            most_of: self.most_of.map(|most| widen(most.into(), u8::MAX.into())),
            most_edits: UNLIMITED,
            costs: self.costs,
            weights: self.costs,
            most_cost: widen(u16::from_le_bytes(self.most_cost).into(), u16::MAX.into()),
        })
    }
}

impl Source for &[Node] {
    fn notation(&self) -> Notation<'_> {
        Notation::Nodes(self)
    }

    fn read(
        &self,
        options: &Options,
        nest_limit: usize,
        tree: &mut TreeBuilder<'_>,
    ) -> Result<Whole, Error> {
        let mut reader = Reader::new(self, nest_limit, tree);
        reader.allows_parts = options.flags.has(Flags::PARTS);
        let mut expr = reader.tree();
        if reader.at < self.len() {
            reader.fail(reader.at, ErrorKind::BadTree);
        }
        match reader.error {
            Some(error) => Err(error),
            None => tree.finish(
                &mut expr,
                options.whole_text.then_some([Looks::START, Looks::END]),
            ),
        }
    }
}

/// Writes a well-formed pattern, and returns whether it is enclosed by assertions.
pub(super) fn write_nodes(
    nodes: &[Node],
    options: &Options,
    tree: &mut TreeBuilder<'_>,
    out: &mut dyn Writer,
) -> bool {
    if options.whole_text {
        out.leaf(Operand::Look(Looks::START));
    }
    Reader::new(nodes, usize::MAX, tree).write(out);
    if options.whole_text {
        out.leaf(Operand::Look(Looks::END));
    }
    options.whole_text
}

struct Reader<'p, 'm> {
    nodes: &'p [Node],
    at: usize,
    depth: usize,
    nest_limit: usize,
    /// In the innermost union.
    branches_left: usize,
    allows_parts: bool,
    tree: &'p mut TreeBuilder<'m>,
    error: Option<Error>,
}

impl<'p, 'm> Reader<'p, 'm> {
    fn new(nodes: &'p [Node], nest_limit: usize, tree: &'p mut TreeBuilder<'m>) -> Self {
        Self {
            nodes,
            at: 0,
            depth: 0,
            nest_limit,
            branches_left: 0,
            allows_parts: false,
            tree,
            error: None,
        }
    }

    fn fail(&mut self, node: usize, kind: ErrorKind) {
        self.error.get_or_insert(Error::at(kind, node..node + 1, 0));
    }

    fn check_size(&mut self, node: usize) {
        if let Some(kind) = self.tree.overflow() {
            self.fail(node, kind);
        }
    }

    /// The next node, unless there has been an error.
    fn next(&mut self) -> Option<Node> {
        let node = self.nodes.get(self.at).copied();
        match node {
            None => _ = self.error.get_or_insert(Error::new(ErrorKind::BadTree)),
            Some(Node::Range(first, last)) if first > last => {
                self.fail(self.at, ErrorKind::BadRange)
            }
            Some(_) => self.at += 1,
        }
        node.filter(|_| self.error.is_none())
    }

    fn tree(&mut self) -> Expr {
        let start = self.at;
        let mut built = Sequence::EMPTY;
        let Some(node) = self.next() else {
            return built.expr;
        };
        match node {
            Node::Token(token) => built.expr = self.tree.symbol(token),
            Node::Range(first, last) => built.expr = self.tree.range(first, last),
            Node::Any => built.expr = self.class(0, true),
            Node::OneOf(members) => built.expr = self.class(members, false),
            Node::NoneOf(members) => built.expr = self.class(members, true),
            Node::Start => built.expr = self.tree.look(Looks::START),
            Node::End => built.expr = self.tree.look(Looks::END),
            Node::Union(0) => built.expr = self.tree.look(Looks::NEVER),
            _ if self.depth == self.nest_limit => {
                let limit = self.nest_limit;
                self.fail(start, ErrorKind::TooDeep { limit });
            }
            Node::Sequence(mut factors) => {
                while factors > 0 && self.error.is_none() {
                    self.branch(&mut built);
                    self.check_size(start);
                    factors -= 1;
                }
            }
            Node::Union(branches) => {
                let outer = core::mem::replace(&mut self.branches_left, branches - 1);
                read_union(self, &mut built);
                self.branches_left = outer;
            }
            Node::Part(_) | Node::PartWithin(_) if !self.allows_parts => {
                self.fail(start, ErrorKind::NeedsEdits);
            }
            Node::Group | Node::Part(_) => self.branch(&mut built),
            Node::PartWithin(_) => {
                use Node::{Any, NoneOf, OneOf, Range, Token};
                match self.nodes.get(self.at) {
                    Some(Token(_) | Range(..) | Any | OneOf(_) | NoneOf(_)) => _ = self.tree(),
                    _ => self.fail(start, ErrorKind::BadTree),
                }
                self.branch(&mut built);
            }
            Node::Repeat(min, Some(max)) if min > max => self.fail(start, ErrorKind::BadCount),
            Node::Repeat(min, max) => {
                let first_node = self.tree.node_count;
                self.branch(&mut built);
                self.tree.repeat(&mut built.expr, min, max);
                self.tree.drop_unused(first_node, &built.expr);
            }
        }
        self.check_size(start);
        built.expr
    }

    /// Reads the next tree [as it was written](super::written).
    fn write(&mut self, out: &mut dyn Writer) -> Piece {
        let mut piece = out.mark();
        match self.next() {
            Some(Node::Sequence(factors)) => (0..factors).for_each(|_| piece.then(self.write(out))),
            Some(Node::Union(branches @ 1..)) => {
                let (mut branch, mut exits) = (self.write(out), None);
                piece = branch;
                for _ in 1..branches {
                    out.end_branch(branch, &mut exits);
                    branch = self.write(out);
                    piece.or(branch);
                }
                out.end_union(exits);
            }
            Some(Node::Repeat(min, max)) => {
                piece = self.write(out);
                out.repeat(&mut piece, min, max, false);
            }
            Some(Node::Group) => {
                let group = out.open_group(b"");
                piece.then(self.write(out));
                out.close_group(group);
            }
            Some(head @ (Node::Part(limits) | Node::PartWithin(limits))) => {
                let node = self.at - 1;
                let class = matches!(head, Node::PartWithin(_)).then(|| self.tree());
                piece = self.write(out);
                if let Some(read) = out.part_reader().map(|reader| reader.node) {
                    read(
                        NodePart {
                            node,
                            limits,
                            class,
                        },
                        self.tree,
                        &mut piece,
                        out,
                    );
                }
            }
            _ => {
                self.at -= 1;
                let leaf = self.tree();
                piece = write_leaf(self.tree, &leaf, out);
            }
        }
        piece
    }

    fn class(&mut self, members: usize, negated: bool) -> Expr {
        let class = self.tree.classes.open();
        let from = self.tree.classes.end();
        for _ in 0..members {
            match self.next() {
                Some(Node::Token(token)) => self.tree.classes.push(token, token),
                Some(Node::Range(first, last)) => self.tree.classes.push(first, last),
                Some(_) => self.fail(self.at - 1, ErrorKind::BadTree),
                None => break,
            }
        }
        if negated {
            self.tree.classes.negate(from);
        }
        self.tree.class(class)
    }
}

impl Branches for Reader<'_, '_> {
    fn branch(&mut self, branch: &mut Sequence) {
        self.depth += 1;
        let operand = self.tree();
        self.depth -= 1;
        self.tree.append(branch, &operand);
    }

    fn has_another(&mut self) -> bool {
        let more = self.branches_left > 0 && self.error.is_none();
        self.branches_left -= usize::from(more);
        more
    }

    fn join(&mut self, left: &mut Expr, right: &Expr) {
        self.tree.union(left, right);
        self.check_size(self.at - 1);
    }
}
