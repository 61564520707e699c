//! Repeats and long unions, in terms of the tree's five operators.

use super::tree::{Expr, Sequence, TreeBuilder};
use crate::tables::step::Step;

impl TreeBuilder<'_> {
    /// Makes `body` into `body{min,max}`; the caller has checked that `min <= max`.
    pub(crate) fn repeat(&mut self, body: &mut Expr, min: u32, max: Option<u32>) {
        let (required, mut left, operator) = match (min, max) {
            (_, Some(max)) => (min, max - min, Step::Optional),
            (0, None) => (0, 1, Step::Star),
            (_, None) => (min - 1, 1, Step::Plus),
        };
        let mut sequence = Sequence::of(self.times(body, required));
        // `x{0,m}` is `x?(xx)?(xxxx)?…`: m copies, but only log m optional nodes to close.
        let mut size = 1;
        while left > 0 {
            size = left.min(size);
            let mut piece = self.times(body, size);
            self.unary(operator, &mut piece);
            self.append(&mut sequence, &piece);
            left -= size;
            size = size.saturating_mul(2);
        }
        *body = sequence.expr;
    }

    /// `count` copies of `body`, by doubling.
    fn times(&mut self, body: &Expr, count: u32) -> Expr {
        let mut copies = Expr::EMPTY;
        for bit in (0..u32::BITS - count.leading_zeros()).rev() {
            let mut doubled = Sequence::of(copies);
            self.append(&mut doubled, &copies);
            if count >> bit & 1 == 1 {
                self.append(&mut doubled, body);
            }
            copies = doubled.expr;
        }
        copies
    }
}

/// A reader of the branches of one union.
pub(crate) trait Branches {
    /// Reads a branch into `branch`, which is empty. Trees are built in place to save stack.
    fn branch(&mut self, branch: &mut Sequence);

    /// Moves on to the next branch, if there is one.
    fn has_another(&mut self) -> bool;

    fn join(&mut self, left: &mut Expr, right: &Expr);
}

/// Reads at least one branch into `union`, and joins them all in a balanced tree, so
/// that the hierarchy, and the recursion over it, is only log n deep.
pub(crate) fn read_union(branches: &mut impl Branches, union: &mut Sequence) {
    read_balanced(branches, union, u32::MAX);
}

fn read_balanced(branches: &mut impl Branches, left: &mut Sequence, height: u32) {
    branches.branch(left);
    for lower in 0..height {
        if !branches.has_another() {
            break;
        }
        let mut right = Sequence::EMPTY;
        read_balanced(branches, &mut right, lower);
        branches.join(&mut left.expr, &right.expr);
    }
}
