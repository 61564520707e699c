//! Matching over `&[u32]`, with patterns built in code.
//!
//! A pattern is a slice of [`Node`]s; with `alloc`, `Pattern` builds one.

pub use crate::syntax::nodes::{Node, NodeLimits};
#[cfg(feature = "alloc")]
pub use owned::{ApproxRegex, ApproxRegexSet, Pattern, Regex, RegexSet, SetMatch};

/// The groups of a match in tokens.
#[cfg(feature = "alloc")]
pub type Captures<'h> = crate::Captures<'h, [u32]>;

/// A match in tokens.
pub type Match<'h> = crate::Match<'h, [u32]>;

#[cfg(feature = "alloc")]
mod owned {
    use alloc::{vec, vec::Vec};
    use core::ops::{Deref, RangeInclusive};

    use super::{Node, NodeLimits};
    use crate::Edits;

    /// A pattern for exact matching over tokens. See [`Pattern`] for an example.
    pub type Regex = crate::owned::Regex<[u32]>;

    /// A pattern that may be matched with edits, over tokens. See [`Pattern`] for an example.
    pub type ApproxRegex = crate::owned::ApproxRegex<[u32]>;

    /// Patterns for exact matching over tokens, which tells those that match.
    pub type RegexSet = crate::owned::RegexSet<[u32]>;

    /// Patterns that may be matched with edits, over tokens, which tells those that match.
    pub type ApproxRegexSet = crate::owned::ApproxRegexSet<[u32]>;

    /// A match in tokens, with the patterns of a set that it names.
    pub type SetMatch<'h> = crate::SetMatch<'h, [u32]>;

    /// Builds the [`Node`]s of a token pattern.
    ///
    /// ```
    /// use tabrex::tokens::{ApproxRegex, Pattern, Regex};
    ///
    /// let pattern = Pattern::sequence([Pattern::literal(&[7, 8]), Pattern::range(100..=199).plus()]);
    /// assert_eq!(Regex::new(&pattern)?.find(&[1, 7, 8, 150, 2]).unwrap().range(), 1..4);
    /// assert_eq!(ApproxRegex::new(&pattern, 1)?.distance(&[7, 150]), Some(1));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    #[derive(Clone, Debug, Eq, Hash, PartialEq)]
    #[must_use]
    pub struct Pattern(Vec<Node>);

    impl Pattern {
        /// This token.
        pub fn token(token: u32) -> Self {
            Self(vec![Node::Token(token)])
        }

        /// These tokens, one after another.
        pub fn literal(tokens: &[u32]) -> Self {
            Self::join(
                Node::Sequence,
                tokens.iter().map(|&token| [Node::Token(token)]),
            )
        }

        /// A token in this range.
        pub fn range(range: RangeInclusive<u32>) -> Self {
            Self::one_of([range])
        }

        /// A token in any of these ranges.
        pub fn one_of(ranges: impl IntoIterator<Item = RangeInclusive<u32>>) -> Self {
            Self::class(Node::OneOf, ranges)
        }

        /// A token in none of these ranges.
        pub fn none_of(ranges: impl IntoIterator<Item = RangeInclusive<u32>>) -> Self {
            Self::class(Node::NoneOf, ranges)
        }

        /// Any token.
        pub fn any() -> Self {
            Self(vec![Node::Any])
        }

        /// The start of the haystack.
        pub fn start() -> Self {
            Self(vec![Node::Start])
        }

        /// The end of the haystack.
        pub fn end() -> Self {
            Self(vec![Node::End])
        }

        /// These patterns, one after another.
        pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
            Self::join(Node::Sequence, parts.into_iter().map(|part| part.0))
        }

        /// Any one of these patterns.
        pub fn union(branches: impl IntoIterator<Item = Self>) -> Self {
            Self::join(Node::Union, branches.into_iter().map(|branch| branch.0))
        }

        /// This pattern at least `min` times and, if given, at most `max`.
        pub fn repeat(mut self, min: u32, max: Option<u32>) -> Self {
            self.0.insert(0, Node::Repeat(min, max));
            self
        }

        /// This pattern any number of times.
        pub fn star(self) -> Self {
            self.repeat(0, None)
        }

        /// This pattern at least once.
        pub fn plus(self) -> Self {
            self.repeat(1, None)
        }

        /// This pattern, or nothing.
        pub fn optional(self) -> Self {
            self.repeat(0, Some(1))
        }

        /// This pattern as a group. Groups are numbered from 1, by where they start.
        pub fn group(mut self) -> Self {
            self.0.insert(0, Node::Group);
            self
        }

        /// This pattern as a part with `edits` of its own, like `(?:…){e<=1}` in a text pattern.
        /// `Edits::new(0)` makes it exact. See [`NodeLimits::new`] for how large they may be.
        ///
        /// ```
        /// use tabrex::{Edits, tokens::{ApproxRegex, Pattern}};
        ///
        /// let loose = Pattern::literal(&[1, 2, 3]).limited(Edits::new(1));
        /// let re = ApproxRegex::new(&Pattern::sequence([loose, Pattern::token(9)]), 0)?;
        /// assert_eq!((re.distance(&[1, 3, 9]), re.distance(&[1, 2, 3, 8])), (Some(1), None));
        /// # Ok::<(), tabrex::Error>(())
        /// ```
        pub fn limited(mut self, edits: Edits) -> Self {
            self.0.insert(0, Node::Part(NodeLimits::new(edits)));
            self
        }

        /// As [`limited`](Self::limited), where an inserted or substituted token must be in
        /// `class`: a [`token`](Self::token), [`range`](Self::range), [`one_of`](Self::one_of)
        /// or [`none_of`](Self::none_of).
        pub fn limited_within(self, edits: Edits, class: Self) -> Self {
            Self(
                [
                    vec![Node::PartWithin(NodeLimits::new(edits))],
                    class.0,
                    self.0,
                ]
                .concat(),
            )
        }

        fn class(
            head: fn(usize) -> Node,
            ranges: impl IntoIterator<Item = RangeInclusive<u32>>,
        ) -> Self {
            Self::join(
                head,
                ranges
                    .into_iter()
                    .map(|range| [Node::Range(*range.start(), *range.end())]),
            )
        }

        fn join(
            head: fn(usize) -> Node,
            operands: impl Iterator<Item: IntoIterator<Item = Node>>,
        ) -> Self {
            let (mut nodes, mut count) = (vec![head(0)], 0);
            for operand in operands {
                nodes.extend(operand);
                count += 1;
            }
            nodes[0] = head(count);
            Self(nodes)
        }
    }

    impl AsRef<[Node]> for Pattern {
        fn as_ref(&self) -> &[Node] {
            &self.0
        }
    }

    impl Deref for Pattern {
        type Target = [Node];

        fn deref(&self) -> &[Node] {
            &self.0
        }
    }
}
