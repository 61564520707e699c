//! A pattern, with nothing simplified.

use super::Look;

#[derive(Clone, Debug)]
pub enum Tree {
    /// One symbol of these inclusive ranges.
    Class(Vec<(u32, u32)>),
    Look(Look),
    Sequence(Vec<Tree>),
    Union(Vec<Tree>),
    Repeat(Box<Tree>, u32, Option<u32>),
}

impl Tree {
    pub fn symbol(symbol: u32) -> Self {
        Self::Class(vec![(symbol, symbol)])
    }

    /// The Thompson states, as the library's documentation counts them.
    pub fn states(&self) -> usize {
        self.steps().saturating_add(1)
    }

    fn steps(&self) -> usize {
        let sum = |trees: &[Tree]| trees.iter().map(Tree::steps).fold(0, usize::saturating_add);
        match self {
            Self::Class(_) | Self::Look(_) => 1,
            Self::Sequence(factors) => sum(factors),
            Self::Union(branches) if branches.is_empty() => 1,
            Self::Union(branches) => sum(branches).saturating_add(3 * (branches.len() - 1)),
            Self::Repeat(body, min, max) => {
                let copies = max.unwrap_or(*min.max(&1)) as usize;
                let operators = max.map_or(1, |max| max - min) as usize;
                let bodies = body.steps().saturating_mul(copies);
                bodies.saturating_add(2 * operators)
            }
        }
    }
}
