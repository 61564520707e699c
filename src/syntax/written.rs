//! Reads a pattern for its structure as it was written, which the parse tree forgets: the
//! order of its branches, its groups, its lazy repeats and its limited parts.
//!
//! This reading comes after the tree's, so the pattern is known to be well formed. It takes
//! every token from the same [`Parser`], and is apart from the tree's so that a program
//! that asks for none of these links none of it.

use super::parser::Parser;
use super::parts::PartReader;
use super::repeat::Branches;
use super::tree::{Expr, Handle, Operand, Sequence, TreeBuilder};
use crate::Options;
use crate::util::look::Looks;
use crate::util::options::Flags;

/// The limits of one part, packed.
pub(crate) type PartLimits = [u64; 5];

/// The nodes that the [`TreeBuilder`] of this reading needs, for a character's four bytes.
pub(crate) const LEAF_NODES: usize = 3;

/// What a [`Writer`] has been given since some moment.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    /// Where the writer stood then, and what it had counted.
    pub(crate) start: u32,
    pub(crate) symbols_before: u32,
    pub(crate) splits_before: u32,
    /// Whether it can match the empty string.
    pub(crate) may_be_empty: bool,
    /// Whether it can match any other.
    pub(crate) may_read: bool,
    /// The most assertions, as written, on one way through it.
    pub(crate) assertions: u8,
    /// Whether it holds a part that allows edits.
    pub(crate) has_edits: bool,
}

impl Piece {
    pub(super) fn then(&mut self, next: Piece) {
        self.may_be_empty &= next.may_be_empty;
        self.may_read |= next.may_read;
        self.assertions = self.assertions.saturating_add(next.assertions);
        self.has_edits |= next.has_edits;
    }

    pub(super) fn or(&mut self, other: Piece) {
        self.may_be_empty |= other.may_be_empty;
        self.may_read |= other.may_read;
        self.assertions = self.assertions.max(other.assertions);
        self.has_edits |= other.has_edits;
    }
}

/// The branches of a union that have ended, in the writer's own terms.
pub(crate) type Exits = Option<u32>;

/// Hears a pattern from left to right. An operator comes after the piece that it applies
/// to, which is always the last thing written.
pub(crate) trait Writer {
    /// An empty piece that starts here.
    fn mark(&self) -> Piece;

    /// A symbol, a class or an assertion.
    fn leaf(&mut self, leaf: Operand);

    /// Starts the next group, and returns its number. The name may be empty.
    fn open_group(&mut self, name: &[u8]) -> u32;

    fn close_group(&mut self, group: u32);

    /// Ends a branch that another follows.
    fn end_branch(&mut self, branch: Piece, exits: &mut Exits);

    fn end_union(&mut self, exits: Exits);

    fn repeat(&mut self, body: &mut Piece, min: u32, max: Option<u32>, lazy: bool);

    /// A pattern that has limited parts needs one.
    fn part_reader(&mut self) -> Option<&mut PartReader>;

    /// Makes `body` a limited part.
    fn part(&mut self, body: &mut Piece, limits: PartLimits);
}

/// Passes on the leaf that `tree` has just built, or the few that spell a character in bytes.
pub(super) fn write_leaf(tree: &mut TreeBuilder<'_>, leaf: &Expr, out: &mut dyn Writer) -> Piece {
    let (mut piece, mut rest) = (out.mark(), leaf.root);
    while rest != Handle::NONE {
        let first;
        [first, rest] = match rest.inner() {
            Some(_) => tree.operands(rest),
            None => [rest, Handle::NONE],
        };
        if let Some(leaf) = first.get() {
            // Measuring cannot tell an empty class from any other, and must agree on sizes.
            piece.may_read = first.is_symbol_edge() || leaf == Operand::Look(Looks::NEVER);
            piece.assertions = u8::from(!piece.may_read);
            out.leaf(leaf);
        }
    }
    tree.node_count = 0;
    piece.may_be_empty = !piece.may_read;
    piece
}

/// Writes the union of `patterns`, and returns whether it is enclosed by assertions.
pub(super) fn write_texts(
    patterns: &[&str],
    options: &Options,
    tree: &mut TreeBuilder<'_>,
    out: &mut dyn Writer,
) -> bool {
    let mut parser = Parser::new(patterns, options, usize::MAX, tree);
    let ends = parser.ends();
    if let Some([before, _]) = ends {
        out.leaf(Operand::Look(before));
    }
    if patterns.is_empty() {
        out.leaf(Operand::Look(Looks::NEVER));
    }
    parser.write_union(out);
    if let Some([_, after]) = ends {
        out.leaf(Operand::Look(after));
    }
    ends.is_some()
}

impl Parser<'_, '_> {
    fn write_union(&mut self, out: &mut dyn Writer) -> Piece {
        let mut branch = self.write_branch(out);
        let (mut union, mut exits) = (branch, None);
        while self.has_another() {
            out.end_branch(branch, &mut exits);
            branch = self.write_branch(out);
            union.or(branch);
        }
        out.end_union(exits);
        union
    }

    fn write_branch(&mut self, out: &mut dyn Writer) -> Piece {
        let mut branch = out.mark();
        loop {
            self.skip_space();
            let mut factor = match self.peek() {
                None => return branch,
                Some(_) if self.options.literal => {
                    branch.then(self.write_next_leaf(out));
                    continue;
                }
                Some(b'|' | b')') => return branch,
                Some(b'(') => self.write_group(out),
                Some(_) => self.write_next_leaf(out),
            };
            self.postfixes(&mut factor, out);
            branch.then(factor);
        }
    }

    #[inline(never)]
    fn write_next_leaf(&mut self, out: &mut dyn Writer) -> Piece {
        let mut leaf = Sequence::EMPTY;
        self.leaf(&mut leaf);
        write_leaf(self.tree, &leaf.expr, out)
    }

    fn write_group(&mut self, out: &mut dyn Writer) -> Piece {
        let (start, outer_flags, mut piece) = (self.at, self.flags, out.mark());
        if !self.group_opening(start) {
            return piece;
        }
        let group = match self.pattern.get(start..self.at).unwrap_or_default() {
            [.., b':'] => None,
            [opening @ .., b'>'] => {
                let name = opening.rsplit(|&byte| byte == b'<').next();
                Some(out.open_group(name.unwrap_or_default()))
            }
            _ => Some(out.open_group(b"")),
        };
        self.descend(start);
        piece.then(self.write_union(out));
        self.eat(b')');
        self.ascend();
        self.flags = outer_flags;
        if let Some(group) = group {
            out.close_group(group);
        }
        piece
    }

    /// Applies the repeats and limits that follow `body`.
    #[inline(never)]
    fn postfixes(&mut self, body: &mut Piece, out: &mut dyn Writer) {
        loop {
            self.skip_space();
            let braces = out.part_reader().map(|reader| reader.braces);
            if braces.is_some_and(|read| read(self, body, out)) {
                continue;
            }
            let Some((min, max)) = self.repeat_operator() else {
                return;
            };
            let lazy = self.eat(b'?') != self.flags.has(Flags::SWAP_GREED);
            out.repeat(body, min, max, lazy);
        }
    }
}
