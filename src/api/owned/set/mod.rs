//! Sets of patterns, which tell those that match.
//!
//! A set finds its spans by the union of its patterns. The union's index, if it has one, names
//! the plain strings; the other patterns are named by asking each of them.

mod approx;
mod exact;
mod found;
mod members;
mod stream;

use alloc::borrow::{Cow, ToOwned};
use alloc::vec::Vec;

use super::shared::{Series, Shared};
use crate::search::Span;
use crate::syntax::Source;
use crate::util::text::Text;
use crate::{Error, Haystack, Match, Options};
pub use approx::{ApproxRegexSet, ApproxSetSpans};
pub use exact::{RegexSet, SetSpans};
pub use found::{SetMatch, SetMatches, SetMatchesIntoIter, SetMatchesIter};
use members::Members;
pub use stream::SetStream;

/// A pattern as a set keeps it.
type Owned<H> = <<H as Haystack>::Pattern as ToOwned>::Owned;

/// What a set asks of a compiled pattern.
trait Compiled: Clone {
    type Haystack: Haystack + ?Sized;

    fn shared(&self) -> &Shared;
    fn lowest_cost(&self, text: Text<'_>, from: usize) -> Option<usize>;
    /// Whether just this span costs no more than `span.cost`.
    fn has_span(&self, text: Text<'_>, span: Span) -> bool;
    fn start_stream(&self) -> crate::Stream<'_, Self::Haystack, Vec<u64>>;
    fn bytes(&self) -> usize;
}

/// What an exact and an approximate set have in common.
#[derive(Clone)]
struct Set<R> {
    union: R,
    /// The patterns that the union's index does not name.
    members: Members<R>,
    len: usize,
}

impl<H: Haystack + ?Sized, R: Compiled<Haystack = H>> Set<R> {
    fn new(
        patterns: &[&H::Pattern],
        options: &Options,
        compile: &dyn Fn(&dyn Source, &Options) -> Result<R, Error>,
    ) -> Result<Self, Error> {
        let unite =
            |patterns: &[&H::Pattern], options: &Options| H::with_union(patterns, options, compile);
        let union = unite(patterns, options)?;
        #[cfg(feature = "std")]
        let indices = union.shared().unindexed(patterns.len());
        #[cfg(not(feature = "std"))]
        let indices: Vec<_> = (0..patterns.len()).collect();
        let unite_some = |indices: &[usize], options: &Options| {
            let some: Vec<_> = indices.iter().map(|&index| patterns[index]).collect();
            unite(&some, options).map_err(|error| error.in_pattern(indices[error.pattern_index()]))
        };
        Ok(Self {
            members: Members::new(&indices, options, &unite_some)?,
            union,
            len: patterns.len(),
        })
    }

    /// `compile` is for a pattern that only the index has.
    fn regex(&self, index: usize, compile: impl FnOnce() -> Result<R, Error>) -> Cow<'_, R> {
        assert!(
            index < self.len,
            "no pattern {index} in a set of {}",
            self.len
        );
        let entry = || Cow::Owned(compile().expect("a plain string that fits the limit compiles"));
        self.members.get(index).map_or_else(entry, Cow::Borrowed)
    }

    fn matches(&self, haystack: &H, start: usize) -> SetMatches {
        let (text, mut costs) = (self.union.shared().text(haystack), Vec::new());
        if start <= text.len() {
            let from = text.align(start);
            #[cfg(feature = "std")]
            self.union
                .shared()
                .series()
                .indexed_costs(text, from, &mut costs);
            self.members.lowest_costs(text, from, &mut costs);
        }
        SetMatches::new(costs, self.len)
    }

    /// `series` is the union's, and has searched no other haystack.
    fn name<'h>(&self, series: &mut Series<'_>, found: Match<'h, H>) -> SetMatch<'h, H> {
        let (text, mut patterns) = (series.shared.text(found.haystack()), Vec::new());
        #[cfg(feature = "std")]
        series.indexed_names(text, found.span(), &mut patterns);
        self.members.name(text, found.span(), &mut patterns);
        patterns.sort_unstable();
        patterns.dedup();
        SetMatch::new(found, patterns)
    }

    fn memory_usage(&self) -> usize {
        self.union.bytes() + self.members.memory_usage()
    }
}

/// Takes each pattern for the set to keep.
fn own<H: Haystack<Pattern: ToOwned> + ?Sized>(
    patterns: impl IntoIterator<Item: AsRef<H::Pattern>>,
) -> Vec<Owned<H>> {
    patterns
        .into_iter()
        .map(|pattern| pattern.as_ref().to_owned())
        .collect()
}

fn borrow<H: Haystack<Pattern: ToOwned> + ?Sized>(patterns: &[Owned<H>]) -> Vec<&H::Pattern> {
    patterns.iter().map(core::borrow::Borrow::borrow).collect()
}
