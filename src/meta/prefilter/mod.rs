//! Skips to the literals that a match must hold.
//!
//! Every string of the pattern holds `d + 1` chosen *pieces* that do not overlap, and `d`
//! edits cannot spoil them all: the pigeonhole filter.
//! So a search jumps to the next piece, steps back as far as
//! a match through it could start, and runs only the starts in between.

mod extract;
mod finder;
mod pigeonhole;

use alloc::sync::Arc;
use core::ops::Range;
use std::sync::OnceLock;

use super::activity::{self, Activity};
use super::common::KeptTree;
use crate::program::Program;
use crate::search::pass::{Ends, Pass, Starts};
use crate::util::text::Text;
use extract::Lead;
use finder::Finder;
pub(super) use pigeonhole::Sample;

/// The account is in bytes that the lazy DFA could have read in the same time.
const CANDIDATE_COST: usize = 32;
const FIRST_CREDIT: isize = 512;
const MOST_CREDIT: isize = 1 << 14;
/// The bytes left unfiltered after running out of credit; it doubles each time.
const FIRST_SLEEP: usize = 1 << 13;
const LONGEST_SLEEP: usize = 1 << 22;

/// A text this short is cheap to search twice.
pub(super) const SHORT: usize = 1024;

/// Literals that have kept ruling short texts out. All threads can go on doing so without
/// a workspace, whose lock would cost as much as the search.
#[derive(Default)]
pub(crate) struct Screen(OnceLock<Arc<Finder>>);

impl Screen {
    #[inline]
    pub(crate) fn rules_out(&self, text: Text<'_>) -> bool {
        let short = text.bytes().filter(|bytes| bytes.len() < SHORT);
        (self.0.get().zip(short))
            .is_some_and(|(finder, bytes)| finder.find(bytes, 0..bytes.len()).is_none())
    }
}

#[derive(Clone)]
pub(super) struct Prefilter {
    finder: Arc<Finder>,
    /// What may lie between the start of a match and a piece.
    lead: Lead,
    budget: usize,
    /// Whether the literals are the pattern's whole language.
    pub(super) is_whole: bool,
    credit: isize,
    asleep_for: usize,
    next_sleep: usize,
}

impl Prefilter {
    /// The most bytes in a piece.
    pub(super) const LONGEST: usize = 4 * pigeonhole::LONGEST_PIECE;

    #[cold]
    pub(super) fn new(
        program: Program<'_>,
        tree: &KeptTree,
        budget: usize,
        sample: &Sample,
    ) -> Option<Self> {
        let choice = pigeonhole::choose(program, tree, budget, sample)?;
        Some(Self {
            finder: Arc::new(Finder::new(&choice.literals)?),
            lead: choice.lead,
            budget,
            is_whole: choice.is_whole,
            credit: FIRST_CREDIT,
            asleep_for: 0,
            next_sleep: FIRST_SLEEP,
        })
    }

    /// In cycles a byte, when it finds nothing.
    pub(super) fn least_cost(&self) -> f32 {
        self.finder.least_cost()
    }

    /// The leftmost, then longest, literal within `range`.
    #[inline]
    pub(super) fn find(&self, bytes: &[u8], range: Range<usize>) -> Option<Range<usize>> {
        activity::note(Activity::Prefilter);
        self.finder.find(bytes, range)
    }

    /// Whether a short text has a match, if its literals are enough to tell.
    #[inline]
    pub(super) fn known_match(&mut self, bytes: &[u8], screen: &Screen) -> Option<bool> {
        if self.find(bytes, 0..bytes.len()).is_some() {
            return self.is_whole.then_some(true);
        }
        self.earn(bytes.len());
        if self.credit == MOST_CREDIT {
            activity::note(Activity::Screen);
            screen.0.get_or_init(|| self.finder.clone());
        }
        self.pay(self.finder.call_cost());
        Some(false)
    }

    /// How early, from `floor` on, a match could start that has a piece at `piece` or later.
    #[inline]
    pub(super) fn earliest_start(&self, text: Text<'_>, floor: usize, piece: usize) -> usize {
        let (mut at, mut edits) = (piece, self.budget);
        for _ in 0..self.lead.longest.saturating_add(self.budget) {
            let Some((symbol, previous)) = text.before(at).filter(|_| at > floor) else {
                break;
            };
            if !self.lead.may_hold(symbol) {
                let Some(left) = edits.checked_sub(1) else {
                    break;
                };
                edits = left;
            }
            at = previous;
        }
        at
    }

    #[inline]
    pub(super) fn is_awake(&self) -> bool {
        self.asleep_for == 0
    }

    /// Notes that `bytes` were searched without it.
    #[inline]
    pub(super) fn sleep(&mut self, bytes: usize) {
        self.asleep_for = self.asleep_for.saturating_sub(bytes);
    }

    /// The next piece in `range`, whose start it moves up to where a match could begin.
    #[inline]
    pub(super) fn skip(
        &mut self,
        text: Text<'_>,
        bytes: &[u8],
        range: &mut Range<usize>,
    ) -> Option<Range<usize>> {
        let Some(piece) = self.find(bytes, range.clone()) else {
            self.earn(range.len());
            self.pay(self.finder.call_cost());
            return None;
        };
        if !self.is_whole {
            let start = self.earliest_start(text, range.start, piece.start);
            self.earn(start - range.start);
            self.pay(self.finder.call_cost() + piece.start - start);
            range.start = start;
        }
        Some(piece)
    }

    #[inline]
    pub(super) fn earn(&mut self, skipped: usize) {
        self.credit = self.credit.saturating_add_unsigned(skipped);
        if self.credit >= MOST_CREDIT {
            (self.credit, self.next_sleep) = (MOST_CREDIT, FIRST_SLEEP);
        }
    }

    /// Pays for a candidate, and for `reread` bytes that will be read again.
    #[inline]
    pub(super) fn spend(&mut self, reread: usize) {
        self.pay(CANDIDATE_COST + self.finder.call_cost() + reread);
    }

    #[inline]
    fn pay(&mut self, cost: usize) {
        self.credit = self.credit.saturating_sub_unsigned(cost);
        if self.credit < 0 {
            (self.credit, self.asleep_for) = (FIRST_CREDIT, self.next_sleep);
            self.next_sleep = LONGEST_SLEEP.min(2 * self.next_sleep);
        }
    }

    /// Makes a forward pass, in which matches may start anywhere, as several by `run`. What
    /// they read twice is paid for from what was skipped, so the whole stays linear.
    #[inline]
    pub(super) fn scan(
        &mut self,
        text: Text<'_>,
        pass: &Pass,
        run: &mut impl FnMut(&Pass) -> Ends,
    ) -> Ends {
        let Some(bytes) = text.bytes() else {
            return run(pass);
        };
        // Every start before `from` has been tried.
        let (mut from, mut ends) = (pass.from, Ends::NONE);
        while self.is_awake() {
            let Some(piece) = self.find(bytes, from..pass.to) else {
                self.earn(pass.to - from);
                self.pay(self.finder.call_cost());
                return ends;
            };
            let start = self.earliest_start(text, from, piece.start);
            let starts = Starts::Within(piece.start - start);
            ends.merge(&run(&Pass {
                from: start,
                starts,
                ..*pass
            }));
            self.earn(start - from);
            self.pay(2 * (piece.start - start));
            let enough = |cost| cost < pass.stop_below || pass.starts == Starts::UntilFirstEnd;
            if ends.cheapest().is_some_and(enough) {
                self.spend(0);
                return ends;
            }
            from = text.skip(piece.start, 1, false);
            self.spend(ends.reached.saturating_sub(from));
        }
        let rest = run(&Pass { from, ..*pass });
        self.sleep(rest.reached - from);
        ends.merge(&rest);
        ends
    }
}
