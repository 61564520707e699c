//! The groups of a match, as the engines leave them.

use crate::engine::ordered::UNSET;
use crate::search::Span;

/// Two positions for each group and then, if there were edits, a cost for each.
#[derive(Clone, Copy)]
pub(crate) struct Slots<'s> {
    pub(crate) words: &'s [u64],
    pub(crate) groups: usize,
}

impl Slots<'_> {
    #[inline]
    pub(crate) fn get(self, group: usize) -> Option<Span> {
        let (positions, costs) = self.words.split_at(2 * self.groups);
        let &[start, end] = positions.as_chunks().0.get(group)?;
        (end != UNSET).then(|| Span {
            start: start as usize,
            end: end as usize,
            cost: costs.get(group).map_or(0, |&cost| cost as usize),
        })
    }

    /// The `N` groups after group 0 that took part.
    #[track_caller]
    pub(crate) fn extract<const N: usize>(self) -> [Span; N] {
        let spans = || (1..self.groups).filter_map(|group| self.get(group));
        let count = spans().count();
        assert!(
            count == N,
            "asked for {N} groups, but {count} took part in the match"
        );
        let mut spans = spans();
        core::array::from_fn(|_| spans.next().unwrap_or_default())
    }
}
