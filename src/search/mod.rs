//! From walks to answers. Every question is put as one or a few *passes* over the text.

pub(crate) mod all;
#[cfg(small_target)]
mod compact;
#[cfg(feature = "std")]
pub(crate) mod end_costs;
pub(crate) mod first;
pub(crate) mod limited;
#[cfg(feature = "alloc")]
pub(crate) mod lines;
pub(crate) mod pass;
mod pending;
#[cfg(feature = "alloc")]
pub(crate) mod script;
pub(crate) mod stream;
pub(crate) mod union;

use core::ops::Range;

use crate::engine::{Selector, Walker};
use crate::program::{Header, Program};
use crate::util::look::Looks;
use crate::util::text::Text;
use pass::{Ends, Pass, Starts};

/// A match, apart from its haystack.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) cost: usize,
}

/// Makes passes over a text: by the walk alone, or with accelerators.
pub(crate) trait Scan {
    fn header(&self) -> &Header;

    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends;

    /// Whether the text has a match, if that can be told without setting up a pass.
    #[inline]
    fn known_match(&mut self, _text: Text<'_>, _budget: usize) -> Option<bool> {
        None
    }

    /// A lower bound on the cost of the matches that start at `from` or later and end within
    /// `ends`, if one is known without a pass. Below `enough`, any bound will do.
    #[inline]
    fn cost_bound(
        &mut self,
        _text: Text<'_>,
        _from: usize,
        _ends: Range<usize>,
        _enough: usize,
    ) -> Option<usize> {
        None
    }

    /// The leftmost, then longest, match within `range` that costs at most `budget`,
    /// with its cost given as `budget`.
    fn leftmost_longest(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        let ends = self.scan(
            text,
            &Pass::forward(range.clone(), budget, Starts::UntilFirstEnd),
        );
        span_from_ends(self, text, range.start, budget, &ends)
    }

    /// The first line from `from` on that has a match.
    #[cfg(feature = "alloc")]
    fn matching_line(&mut self, buffer: &[u8], from: usize, budget: usize) -> Option<lines::Line> {
        lines::first_match(self, buffer, from, budget)
    }
}

/// The leftmost match starts no later than the first end, so it ends at one of `ends`.
/// A backward pass from those finds its start, and a forward pass from there its end.
#[cfg_attr(small_target, inline(always))]
pub(crate) fn span_from_ends(
    scanner: &mut (impl Scan + ?Sized),
    text: Text<'_>,
    from: usize,
    budget: usize,
    ends: &Ends,
) -> Option<Span> {
    let mut end = ends.last()?;
    if scanner.header().anchored[0] {
        // Every match starts at the start of the text, so the last end is the longest's.
        return Some(Span {
            start: from,
            end,
            cost: budget,
        });
    }
    let backward = Pass::backward(from..end, budget, Starts::Within(end - ends.first));
    let start = scanner.scan(text, &backward).last()?;
    if ends.first < end {
        end = scanner
            .scan(text, &Pass::forward(start..end, budget, Starts::HERE))
            .last()?;
    }
    Some(Span {
        start,
        end,
        cost: budget,
    })
}

/// The walk alone.
pub(crate) struct Searcher<'a> {
    pub(crate) program: Program<'a>,
    pub(crate) engine: Selector,
    pub(crate) scratch: &'a mut [u64],
}

impl Searcher<'_> {
    pub(crate) fn reborrow(&mut self) -> Searcher<'_> {
        Searcher {
            scratch: self.scratch,
            ..*self
        }
    }
}

impl Scan for Searcher<'_> {
    fn header(&self) -> &Header {
        self.program.header
    }

    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        #[cfg(small_target)]
        if crate::util::target::SMALL {
            return compact::scan(self, text, pass);
        }
        let header = self.program.header;
        let mut walker = Walker::new(self.program, pass.backward, pass.budget, self.scratch);
        pass.run(
            header,
            (self.engine)(header, pass.budget),
            &mut walker,
            text,
        )
    }

    #[cfg(small_target)]
    #[inline(always)]
    fn leftmost_longest(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        compact::leftmost_longest(self, text, range, budget)
    }
}

/// The most edits that a search can use. With no assertion in the way, deleting the
/// shortest string matches anywhere, and any costlier match is a padded copy of that.
#[inline]
pub(crate) fn useful_budget(header: &Header, budget: usize) -> usize {
    if header.looks == Looks::NONE {
        budget.min(header.shortest as usize)
    } else {
        budget
    }
}

#[inline]
pub(crate) fn is_match(scanner: &mut (impl Scan + ?Sized), text: Text<'_>, budget: usize) -> bool {
    let budget = useful_budget(scanner.header(), budget);
    scanner
        .known_match(text, budget)
        .unwrap_or_else(|| scan_for_match(scanner, text, budget))
}

#[inline(never)]
fn scan_for_match(scanner: &mut (impl Scan + ?Sized), text: Text<'_>, budget: usize) -> bool {
    let pass = Pass::forward(0..text.len(), budget, Starts::ANYWHERE).until_cost(budget);
    scanner.scan(text, &pass).last().is_some()
}

/// The cost of the whole text, if that is within `budget`.
pub(crate) fn distance(scanner: &mut dyn Scan, text: Text<'_>, budget: usize) -> Option<usize> {
    let ends = scanner.scan(text, &Pass::forward(0..text.len(), budget, Starts::HERE));
    (ends.last() == Some(text.len())).then_some(ends.last_cost)
}

pub(crate) fn find_at(scanner: &mut dyn Scan, text: Text<'_>, start: usize) -> Option<Span> {
    if start > text.len() {
        return None;
    }
    scanner.leftmost_longest(text, text.align(start)..text.len(), 0)
}

/// As [`find_at`], for the first match of an iterator with edits.
pub(crate) fn approx_find_at(
    scanner: &mut dyn Scan,
    text: Text<'_>,
    start: usize,
    budget: usize,
) -> Option<Span> {
    let start = (start <= text.len()).then(|| text.align(start))?;
    all::ApproxCursor::new(budget)
        .starting_at(start)
        .next(scanner, text)
}

pub(crate) fn find_best(scanner: &mut dyn Scan, text: Text<'_>, budget: usize) -> Option<Span> {
    let cost = match useful_budget(scanner.header(), budget) {
        0 => 0,
        #[cfg(feature = "std")]
        budget if scanner.known_match(text, budget) == Some(false) => return None,
        budget => union::lowest_cost(scanner, text, 0, budget)?,
    };
    scanner.leftmost_longest(text, 0..text.len(), cost)
}
