//! One pass of a walk over a text.

use core::ops::Range;

use crate::engine::{Engine, Status, Walker};
use crate::program::Header;
use crate::util::look::Looks;
use crate::util::text::Text;

/// Where matches may begin.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Starts {
    /// At most this far from where the pass does.
    Within(usize),
    /// Anywhere, until one has ended.
    UntilFirstEnd,
}

impl Starts {
    pub(crate) const HERE: Self = Self::Within(0);
    pub(crate) const ANYWHERE: Self = Self::Within(usize::MAX);
}

/// A pass stops at `to`, when no state is alive and none may begin, or at a match
/// that costs less than `stop_below`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) backward: bool,
    pub(crate) budget: usize,
    pub(crate) starts: Starts,
    pub(crate) stop_below: usize,
}

/// Where matches ended, in the order of the pass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub(crate) first: usize,
    last: usize,
    pub(crate) last_cost: usize,
    cheapest: usize,
    /// Where the pass stopped.
    pub(crate) reached: usize,
}

impl Ends {
    pub(crate) const NONE: Self = Self {
        first: 0,
        last: 0,
        last_cost: Status::NO_MATCH,
        cheapest: Status::NO_MATCH,
        reached: 0,
    };

    #[inline]
    pub(crate) fn note(&mut self, at: usize, cost: usize) {
        if self.cheapest == Status::NO_MATCH {
            self.first = at;
        }
        (self.last, self.last_cost, self.cheapest) = (at, cost, self.cheapest.min(cost));
    }

    /// Adds the ends of another forward pass, which may overlap this one.
    #[cfg(feature = "std")]
    pub(crate) fn merge(&mut self, other: &Self) {
        self.reached = self.reached.max(other.reached);
        if other.last() > self.last() {
            self.note(other.first, other.cheapest);
            (self.last, self.last_cost) = (other.last, other.last_cost);
        }
        self.cheapest = self.cheapest.min(other.cheapest);
    }

    #[inline]
    pub(crate) fn last(&self) -> Option<usize> {
        self.cheapest().map(|_| self.last)
    }

    #[inline]
    pub(crate) fn cheapest(&self) -> Option<usize> {
        (self.cheapest != Status::NO_MATCH).then_some(self.cheapest)
    }
}

impl Pass {
    #[inline]
    pub(crate) fn forward(range: Range<usize>, budget: usize, starts: Starts) -> Self {
        Self {
            from: range.start,
            to: range.end,
            backward: false,
            budget,
            starts,
            stop_below: 0,
        }
    }

    #[inline]
    pub(crate) fn backward(range: Range<usize>, budget: usize, starts: Starts) -> Self {
        Self {
            from: range.end,
            to: range.start,
            backward: true,
            ..Self::forward(range, budget, starts)
        }
    }

    /// Stops at the first match that costs at most `cost`.
    #[inline]
    pub(crate) fn until_cost(self, cost: usize) -> Self {
        Self {
            stop_below: cost + 1,
            ..self
        }
    }

    #[inline]
    pub(crate) fn begin(&self, header: &Header) -> Progress {
        let start_span = match self.starts {
            _ if header.anchored[usize::from(self.backward)] => 0,
            Starts::Within(span) => span,
            Starts::UntilFirstEnd => usize::MAX,
        };
        Progress {
            ends: Ends {
                reached: self.from,
                ..Ends::NONE
            },
            start_span,
            #[cfg(feature = "std")]
            end_costs: None,
        }
    }

    /// Notes a match that ends at `at`, and returns whether the pass stops there.
    #[inline]
    pub(crate) fn note(&self, progress: &mut Progress, at: usize, cost: usize) -> bool {
        progress.ends.note(at, cost);
        #[cfg(feature = "std")]
        if let Some(end_costs) = &mut progress.end_costs {
            end_costs.note(at, cost);
        }
        if self.starts == Starts::UntilFirstEnd {
            progress.start_span = 0;
        }
        cost < self.stop_below
    }

    #[inline]
    pub(crate) fn run(
        &self,
        header: &Header,
        engine: &dyn Engine,
        walker: &mut Walker<'_>,
        text: Text<'_>,
    ) -> Ends {
        let mut progress = self.begin(header);
        let status = engine.start(walker);
        self.resume(
            &mut progress,
            status,
            usize::MAX,
            (header.looks, text),
            engine,
            walker,
        );
        progress.ends
    }

    /// Goes on from a position that has not been judged yet. Returns whether the pass
    /// is over; if not, it has paused at another such, `pause` or more from `from`.
    #[inline]
    pub(crate) fn resume(
        &self,
        progress: &mut Progress,
        mut status: Status,
        pause: usize,
        (looks, text): (Looks, Text<'_>),
        engine: &dyn Engine,
        walker: &mut Walker<'_>,
    ) -> bool {
        let mut at = progress.ends.reached;
        let over = loop {
            if at.abs_diff(self.from) >= pause {
                break false;
            }
            if status.waiting {
                status = engine.resolve(walker, looks.satisfied_at(text, at));
            }
            if status.cost != Status::NO_MATCH && self.note(progress, at, status.cost)
                || at == self.to
            {
                break true;
            }
            if let (Some(bytes), false) = (text.bytes(), self.backward) {
                let last_start = self
                    .from
                    .saturating_add(progress.start_span.min(pause))
                    .min(self.to);
                let loops_over = |byte| byte < 0x80;
                #[cfg(feature = "std")]
                let loops_over = |byte| loops_over(byte) || engine.loops_over(byte);
                if at < last_start && loops_over(bytes[at]) {
                    let (read, last) = engine.inner_loop(walker, &bytes[at..last_start]);
                    if read > 0 {
                        (at, status) = (at + read, last);
                        continue;
                    }
                }
            }
            let Some((symbol, next)) = text.beyond(at, self.backward) else {
                break true;
            };
            at = next;
            status = engine.step(
                walker,
                symbol,
                at.abs_diff(self.from) <= progress.start_span,
            );
            if !status.alive {
                break true;
            }
        };
        progress.ends.reached = at;
        over
    }
}

/// A pass under way.
pub(crate) struct Progress {
    pub(crate) ends: Ends,
    /// How far from the pass's own start matches may still begin.
    pub(crate) start_span: usize,
    /// Is told of every end.
    #[cfg(feature = "std")]
    pub(crate) end_costs: Option<alloc::boxed::Box<super::end_costs::EndCosts>>,
}
