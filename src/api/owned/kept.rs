//! A copy of a pattern, kept to be shown, and to be compiled again for what the tables cannot tell.

use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use crate::syntax::{Notation, Source, nodes::Node};

#[derive(Clone)]
pub(super) enum Kept {
    /// The patterns, with a line feed between each two, and the length of each.
    Texts(Box<str>, Box<[usize]>),
    Nodes(Box<[Node]>),
    /// A long list, which is shown whole, and its rest, which alone is compiled.
    #[cfg(feature = "std")]
    List(alloc::sync::Arc<super::list::Listed>, Box<Self>),
}

impl Kept {
    pub(super) fn new(source: &dyn Source) -> Self {
        match source.notation() {
            Notation::Texts(texts) => {
                let lens = texts.iter().map(|text| text.len()).collect();
                Self::Texts(texts.join("\n").into(), lens)
            }
            Notation::Nodes(nodes) => Self::Nodes(nodes.into()),
        }
    }

    pub(super) fn with_source<R>(&self, read: impl FnOnce(&dyn Source) -> R) -> R {
        match self {
            #[cfg(feature = "std")]
            Self::List(_, rest) => rest.with_source(read),
            Self::Nodes(nodes) => read(&&**nodes),
            Self::Texts(joined, lens) => {
                let mut next = 0;
                let cut = |&len: &usize| {
                    let text = &joined[next..next + len];
                    next += len + 1;
                    text
                };
                read(&&*lens.iter().map(cut).collect::<Vec<_>>())
            }
        }
    }

    /// Empty for a token pattern.
    pub(super) fn as_str(&self) -> &str {
        match self {
            Self::Texts(joined, _) => joined,
            Self::Nodes(_) => "",
            #[cfg(feature = "std")]
            Self::List(list, _) => list.as_str(),
        }
    }

    /// At least the states of the automaton as it was written, if its clusters take so many
    /// `bits`. No byte or node makes more than four, nor is copied more often than that.
    pub(super) fn most_states(&self, bits: u32) -> usize {
        let (longest, count, copies) = match self {
            Self::Texts(joined, _) if !joined.contains('{') => return 4 * (joined.len() + 1),
            Self::Texts(_, lens) => (lens.iter().copied().max().unwrap_or(0), lens.len(), bits),
            Self::Nodes(nodes) => (nodes.len(), 1, bits),
            #[cfg(feature = "std")]
            Self::List(_, rest) => return rest.most_states(bits),
        };
        (4 * (longest + 1)).saturating_mul(count + copies as usize)
    }
}

impl fmt::Debug for Kept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nodes(nodes) => nodes.fmt(f),
            _ => self.as_str().fmt(f),
        }
    }
}
