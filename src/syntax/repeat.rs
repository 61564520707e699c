//! Repeats and long unions, in terms of the tree's five operators.

use super::tree::{Built, Expr, Sequence, TreeBuilder};
use crate::Error;
use crate::tables::step::Step;

impl TreeBuilder<'_> {
    /// `body{min,max}`; the caller has checked that `min <= max`.
    pub(crate) fn repeat(&mut self, body: &Expr, min: u32, max: Option<u32>) -> Built {
        let mut sequence = Sequence::EMPTY;
        let required = self.times(
            body,
            if max.is_some() {
                min
            } else {
                min.saturating_sub(1)
            },
        )?;
        self.append(&mut sequence, &required)?;
        // `x{0,m}` is `x?(xx)?(xxxx)?…`: m copies, but only log m optional nodes to close.
        let mut left = max.map_or(1, |max| max - min);
        let operator = match (min, max) {
            (_, Some(_)) => Step::Optional,
            (0, None) => Step::Star,
            (_, None) => Step::Plus,
        };
        let mut size = 1;
        while left > 0 {
            let copies = self.times(body, left.min(size))?;
            let piece = self.unary(operator, &copies)?;
            self.append(&mut sequence, &piece)?;
            left -= left.min(size);
            size = size.saturating_mul(2);
        }
        Ok(sequence.expr)
    }

    /// `count` copies of `body`, by doubling.
    fn times(&mut self, body: &Expr, count: u32) -> Built {
        let mut copies = Expr::EMPTY;
        for bit in (0..u32::BITS - count.leading_zeros()).rev() {
            let mut doubled = Sequence::EMPTY;
            self.append(&mut doubled, &copies)?;
            self.append(&mut doubled, &copies)?;
            if count >> bit & 1 == 1 {
                self.append(&mut doubled, body)?;
            }
            copies = doubled.expr;
        }
        Ok(copies)
    }
}

/// A reader of the branches of one union.
pub(crate) trait Branches {
    fn branch(&mut self) -> Result<Expr, Error>;

    /// Moves on to the next branch, if there is one.
    fn has_another(&mut self) -> bool;

    fn join(&mut self, left: &Expr, right: &Expr) -> Result<Expr, Error>;
}

/// Reads at least one branch and joins them all in a balanced tree, so that the
/// hierarchy, and the recursion over it, is only log n deep.
pub(crate) fn read_union(branches: &mut dyn Branches) -> Result<Expr, Error> {
    read_balanced(branches, u32::MAX)
}

fn read_balanced(branches: &mut dyn Branches, height: u32) -> Result<Expr, Error> {
    let mut left = branches.branch()?;
    for lower in 0..height {
        if !branches.has_another() {
            break;
        }
        let right = read_balanced(branches, lower)?;
        left = branches.join(&left, &right)?;
    }
    Ok(left)
}
