//! What patterns and sets ask of a union's list, if it has one.

use alloc::{boxed::Box, vec::Vec};

use super::ListStream;
use crate::Ties;
use crate::api::owned::shared::{Series, Shared};
use crate::meta::list::Judge;
use crate::owned::ApproxRegex;
use crate::search::Span;
use crate::util::text::Text;

impl Shared {
    /// The indices of the patterns, of `count` in all, that are in no list.
    pub(in crate::api::owned) fn unindexed(&self, count: usize) -> Vec<usize> {
        (self.list.as_ref()).map_or_else(|| (0..count).collect(), |list| list.rest.to_vec())
    }

    pub(in crate::api::owned) fn list_stream(&self) -> Option<Box<ListStream>> {
        self.list.as_ref().map(ListStream::new)
    }

    /// The index of the first pattern that matches `span` within its cost, if that is in the list.
    /// If ties go to the fewest gaps, it is the first that has those.
    pub(in crate::api::owned) fn first_entry(&self, text: Text<'_>, span: Span) -> Option<usize> {
        let (listed, mut series, mut named) = (self.list.as_ref()?, self.series(), Vec::new());
        let mut scanner = series.scanner().into_list()?;
        scanner.name(text, span, &mut named);
        let mut first = named.into_iter().min()?;
        if listed.spelling.edits.ties == Ties::FewestGaps {
            first = scanner.fewest_gaps(text, span).1;
        }
        let judge: &mut dyn Judge = scanner.judge;
        let mut earlier = listed.rest.iter().take_while(|&&index| index < first);
        let has_span = |&index: &usize| {
            judge
                .cost(index, text, span.start..span.end)
                .is_some_and(|cost| cost <= span.cost)
        };
        (!earlier.any(has_span)).then_some(first)
    }

    /// That pattern, compiled alone.
    pub(in crate::api::owned) fn first_entry_alone(
        &self,
        text: Text<'_>,
        span: Span,
    ) -> Option<ApproxRegex<[u8]>> {
        let entry = self.first_entry(text, span)?;
        Some(self.list.as_ref()?.spelling.entry(entry))
    }
}

impl Series<'_> {
    pub(in crate::api::owned) fn indexed_names(
        &mut self,
        text: Text<'_>,
        span: Span,
        patterns: &mut Vec<usize>,
    ) {
        if let Some(mut list) = self.scanner().into_list() {
            list.name(text, span, patterns);
        }
    }

    pub(in crate::api::owned) fn indexed_costs(
        &mut self,
        text: Text<'_>,
        from: usize,
        costs: &mut Vec<(usize, usize)>,
    ) {
        if let Some(mut list) = self.scanner().into_list() {
            list.lowest_costs(text, from, costs);
        }
    }
}
