//! Compiles a list of patterns: into one automaton, or into an index and an automaton of the rest.

use super::shared::DEFAULT_NEST_LIMIT;
use super::{ApproxRegex, Regex};
#[cfg(feature = "std")]
use super::{kept::Kept, list::Split};
use crate::api::haystack::sealed::Compile;
#[cfg(feature = "std")]
use crate::api::haystack::sealed::Sealed;
use crate::syntax::{Notation, Source, nodes::Node};
use crate::{Edits, Error, ErrorKind, Haystack, Options};

/// A pattern whose plain strings may be in an index.
pub(super) trait Union: Sized {
    #[cfg(feature = "std")]
    type Haystack: Haystack + ?Sized;

    fn automaton(source: &dyn Source, edits: Edits, options: &Options) -> Result<Self, Error>;

    /// Joins the index of `split` to the automaton of its rest, unless their matches cannot be
    /// compared by cost and span alone.
    #[cfg(feature = "std")]
    fn with_index(self, split: Split<'_>) -> Result<Option<Self>, Error>;

    fn unite(source: &dyn Source, edits: Edits, options: &Options) -> Result<Self, Error> {
        let Notation::Texts(patterns @ [_, _, ..]) = source.notation() else {
            return Self::automaton(source, edits, options);
        };
        // The pattern that passes the size limit is at fault only if it does so alone.
        let blame = |error: Error| match (error.kind(), error.pattern_index()) {
            (ErrorKind::TooBig { limit }, index) => {
                match Self::automaton(&&patterns[index..=index], edits, options) {
                    Ok(_) => Error::list_too_long(limit, index),
                    Err(error) => error.in_pattern(index),
                }
            }
            _ => error,
        };
        #[cfg(feature = "std")]
        if let Some(split) = Split::new(patterns, edits, options, Self::Haystack::alphabet(options))
        {
            let rest: alloc::vec::Vec<_> =
                split.rest.iter().map(|&index| patterns[index]).collect();
            let in_list = |error: Error| {
                error.in_pattern(split.rest.get(error.pattern_index()).copied().unwrap_or(0))
            };
            let rest_edits = if rest.is_empty() {
                Edits::new(0)
            } else {
                edits
            };
            let rest = Self::automaton(&&rest[..], rest_edits, options)
                .map_err(|error| blame(in_list(error)))?;
            if let Some(union) = rest.with_index(split)? {
                return Ok(union);
            }
        }
        Self::automaton(source, edits, options).map_err(blame)
    }
}

impl<H: Haystack + ?Sized> Union for Regex<H> {
    #[cfg(feature = "std")]
    type Haystack = H;

    fn automaton(source: &dyn Source, _: Edits, options: &Options) -> Result<Self, Error> {
        Self::compile_automaton(source, options)
    }

    #[cfg(feature = "std")]
    fn with_index(mut self, split: Split<'_>) -> Result<Option<Self>, Error> {
        if self.leftmost_first && !split.rest.is_empty() {
            return Ok(None);
        }
        // Among plain strings alone, the index keeps the order itself.
        let list = split.index(
            self.shared.outline(),
            core::mem::take(&mut self.leftmost_first),
        )?;
        self.written.pattern = Kept::List(list.clone(), self.written.pattern.into());
        self.shared.list = Some(list);
        Ok(Some(self))
    }
}

impl<H: Haystack + ?Sized> Union for ApproxRegex<H> {
    #[cfg(feature = "std")]
    type Haystack = H;

    fn automaton(source: &dyn Source, edits: Edits, options: &Options) -> Result<Self, Error> {
        Self::compile_automaton(source, edits, options)
    }

    #[cfg(feature = "std")]
    fn with_index(mut self, split: Split<'_>) -> Result<Option<Self>, Error> {
        if !self.limited.has_plain_spans() {
            return Ok(None);
        }
        // An empty rest was compiled with no edits, and leaves all the rules to the index.
        self.limited.edits = split.edits;
        self.shared.budget = split.budget();
        let list = split.index(self.shared.outline(), false)?;
        self.limited.pattern = Kept::List(list.clone(), self.limited.pattern.into());
        self.shared.list = Some(list);
        Ok(Some(self))
    }
}

/// Token patterns have no list of their own, so they become the branches of one.
pub(crate) fn unite_tokens<R>(
    patterns: &[&[Node]],
    options: &Options,
    compile: &Compile<'_, R>,
) -> Result<R, Error> {
    if let [only] = patterns {
        return compile(only, options);
    }
    let mut nodes = alloc::vec![Node::Union(patterns.len())];
    for (index, pattern) in patterns.iter().enumerate() {
        // A pattern that is not one tree would take nodes from its neighbour.
        compile(pattern, options).map_err(|error| error.in_pattern(index))?;
        nodes.extend_from_slice(pattern);
    }
    let mut deeper = *options;
    deeper.nest_limit = Some(options.nest_limit.unwrap_or(DEFAULT_NEST_LIMIT) + 1);
    compile(&&nodes[..], &deeper).map_err(|error| {
        let (node, mut end) = (error.span().map_or(nodes.len(), |span| span.start), 1);
        let fit = patterns.iter().take_while(|pattern| {
            end += pattern.len();
            end <= node
        });
        Error::list_too_long(
            options.size_limit,
            fit.count().min(patterns.len().saturating_sub(1)),
        )
    })
}
