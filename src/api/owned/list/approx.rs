//! What an approximate pattern with a list answers in another way than one without.

use super::Scanner;
use crate::Ties;
use crate::api::owned::limited::Searches;
use crate::api::owned::shared::Series;
use crate::meta::list::ties::TieCursor;
use crate::search::limited::Sweep;
use crate::search::{Span, union};
use crate::util::text::Text;
use core::ops::Range;

impl Scanner<'_> {
    /// The automaton has its own rule for the edges of a word, so it is asked apart.
    pub(in crate::api::owned) fn cost_of(
        &mut self,
        text: Text<'_>,
        span: Range<usize>,
        budget: usize,
    ) -> Option<usize> {
        match self {
            Self::Both(both) => {
                let costs = [
                    union::cost_of(&mut both.0, text, span.clone(), budget),
                    union::cost_of(&mut both.1, text, span, budget),
                ];
                costs.into_iter().flatten().min()
            }
            _ => union::cost_of(self, text, span, budget),
        }
    }
}

impl Series<'_> {
    pub(in crate::api::owned) fn best_by_ties(
        &mut self,
        text: Text<'_>,
        ties: Ties,
    ) -> Option<Span> {
        self.scanner().into_list()?.find_best(text, ties)
    }

    pub(in crate::api::owned) fn next_by_ties(
        &mut self,
        text: Text<'_>,
        cursor: &mut TieCursor,
    ) -> Option<Span> {
        cursor.next(&mut self.scanner().into_list()?, text)
    }
}

/// Merges the ends of a list's matches with those of the rest.
pub(in crate::api::owned) struct Overlaps {
    ties: Ties,
    /// No match that ends before this is still to come.
    first_end: usize,
    /// The next match of the list and of the rest, once each has been sought.
    ahead: [Option<Option<Span>>; 2],
}

impl Overlaps {
    pub(in crate::api::owned) fn new(ties: Ties) -> Self {
        Self {
            ties,
            first_end: 0,
            ahead: [None; 2],
        }
    }

    pub(in crate::api::owned) fn next(
        &mut self,
        searches: &mut Searches<'_>,
        sweep: &mut Sweep,
        text: Text<'_>,
    ) -> Option<Span> {
        let has_rest = searches
            .series
            .shared
            .list
            .as_ref()
            .is_none_or(|list| !list.rest.is_empty());
        let [list, rest] = &mut self.ahead;
        let list = list.get_or_insert_with(|| {
            searches
                .series
                .scanner()
                .into_list()?
                .next_end(text, self.first_end, self.ties)
        });
        let rest = rest.get_or_insert_with(|| {
            has_rest.then(|| searches.run(text, |search| search.next_end(sweep)))?
        });
        let best = [*list, *rest]
            .into_iter()
            .flatten()
            .min_by_key(|span| (span.end, span.cost, span.start))?;
        for ahead in &mut self.ahead {
            ahead.take_if(|span| span.is_some_and(|span| span.end == best.end));
        }
        self.first_end = best.end + 1;
        Some(best)
    }
}
