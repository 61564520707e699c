//! Finds a span in one or two runs of the lazy DFA, where the general way takes three passes.
//!
//! A state is *fresh* if no match that began earlier is still under way. On the way to the first
//! end, the last fresh position is the earliest that a match can start. One usually does start
//! there, and then an anchored run from there finds the leftmost-longest match.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::classes::{Classes, FACTS};
use super::states::{DEAD, FRESH, Mode, NOTABLE, ROW, StateId, UNKNOWN};
use super::{LazyDfa, WALK_SHARE};
use crate::meta::activity::{self, Activity};
use crate::meta::runner::Walk;
use crate::search::pass::{Ends, Pass, Starts};
use crate::util::text::Text;

/// The starts that are tried one by one, before the general way takes over.
const MOST_STARTS: usize = 4;

pub(in crate::meta) enum Outcome {
    /// The match, and how far the text was read for it.
    Found(Range<usize>, usize),
    /// No match starts before here, and none is under way.
    Clear(usize),
    /// No match starts before here, and these are the ends of a pass from here with
    /// [`Starts::UntilFirstEnd`].
    Ends(usize, Ends),
}

/// The column of the symbol at `at`, and its length. With `PAIRS`, it reads characters of two
/// bytes too. Any other past ASCII has a column that is never filled.
#[inline(always)]
fn column_at<const PAIRS: bool>(classes: &Classes, bytes: &[u8], at: usize) -> (usize, usize) {
    let lead = bytes[at];
    if PAIRS {
        classes.pair(
            &classes.bytes,
            lead,
            bytes.get(at + 1).copied().unwrap_or(0),
        )
    } else {
        (classes.bytes[usize::from(lead)].into(), 1)
    }
}

impl LazyDfa {
    /// Whether a match ends at `at`, in this state.
    #[inline]
    fn matches_at(&self, state: StateId, text: Text<'_>, at: usize) -> bool {
        self.states.next(state, FACTS) >> self.side(text, at, false) as u32 & 1 == 1
    }

    /// The end of the longest match that starts where `range` does, if any, and how far it read.
    /// `None` means that the walk has to tell.
    #[inline]
    pub(in crate::meta) fn longest(
        &mut self,
        walk: &mut Walk<'_>,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<(Option<usize>, usize)> {
        match self.has_pairs {
            true => self.run_anchored::<true>(walk, text, range, budget),
            false => self.run_anchored::<false>(walk, text, range, budget),
        }
    }

    #[inline(always)]
    fn run_anchored<const PAIRS: bool>(
        &mut self,
        walk: &mut Walk<'_>,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<(Option<usize>, usize)> {
        let (bytes, mut at, mut end) = (&text.bytes()?[..range.end], range.start, usize::MAX);
        let mode = Mode {
            backward: false,
            restart: false,
            budget,
        };
        let mut state = self.start(walk, mode, self.side(text, at, true))?;
        while state & DEAD == 0 {
            let (table, mut next) = (&self.states.table[..], UNKNOWN);
            while at < bytes.len() {
                let (row, (column, len)) = (
                    (state & ROW) as usize,
                    column_at::<PAIRS>(&self.classes, bytes, at),
                );
                next = table[row + column];
                let matches = table[row + usize::from(FACTS)]
                    & u32::from(self.classes.side_bits[column])
                    != 0;
                end = select_unpredictable(matches, at, end);
                // An unknown transition has this flag too.
                if next & DEAD != 0 {
                    break;
                }
                (state, at) = (next, at + len);
            }
            if at < bytes.len() && next != UNKNOWN {
                break;
            }
            end = if self.matches_at(state, text, at) {
                at
            } else {
                end
            };
            let Some((symbol, after)) = text.after(at).filter(|_| at < bytes.len()) else {
                break;
            };
            (state, at) = (self.follow(walk, state, symbol)?, after);
        }
        self.earn(at - range.start, budget, WALK_SHARE);
        Some(((end != usize::MAX).then_some(end), at))
    }

    /// Searches `range` for an exact match. Once it is clear past `until`, it may stop.
    #[inline]
    pub(in crate::meta) fn find(
        &mut self,
        walk: &mut Walk<'_>,
        text: Text<'_>,
        range: Range<usize>,
        until: usize,
    ) -> Option<Outcome> {
        activity::note(Activity::LazyDfa);
        let mode = Mode {
            backward: false,
            restart: true,
            budget: 0,
        };
        let (bytes, mut at, mut fresh) = (&text.bytes()?[..range.end], range.start, range.start);
        let mut state = self.start(walk, mode, self.side(text, at, true))?;
        let mut limit = until.saturating_add(16).min(range.end);
        let has_ended = loop {
            if state & NOTABLE == 0 {
                match self.has_pairs {
                    true => {
                        self.run_to_notable::<true>(bytes, limit, (&mut state, &mut at, &mut fresh))
                    }
                    false => self.run_to_notable::<false>(
                        bytes,
                        limit,
                        (&mut state, &mut at, &mut fresh),
                    ),
                }
            }
            if (state & NOTABLE != 0 || at == range.end) && self.matches_at(state, text, at) {
                break true;
            } else if at == range.end || fresh > until {
                self.earn(at - range.start, 0, WALK_SHARE);
                return Some(Outcome::Clear(if at == range.end {
                    usize::MAX
                } else {
                    fresh
                }));
            } else if at >= limit {
                // Doubling keeps what is read again, from `fresh` on, within what was cleared.
                limit = range.end.min(2 * at - range.start);
            }
            let (symbol, after) = text.after(at)?;
            match self.follow(walk, state, symbol) {
                Some(next) => (state, at) = (next, after),
                None => break false,
            }
            fresh = if self.states.next(state, FACTS) & FRESH != 0 {
                at
            } else {
                fresh
            };
        };
        self.earn(at - range.start, 0, WALK_SHARE);

        let (header, generation) = (walk.program.header, self.states.generation);
        if has_ended && header.is_chain() {
            let len = header.shortest as usize;
            // A match is as many symbols long as the chain, so no more bytes lie between.
            let start = if at - fresh == len || matches!(text, Text::Bytes(_)) {
                at - len
            } else {
                text.skip(at, len, true)
            };
            return Some(Outcome::Found(start..at, at));
        }
        let (mut start, mut read) = (fresh, 0);
        for _ in 0..MOST_STARTS * usize::from(has_ended) {
            match self.longest(walk, text, start..range.end, 0) {
                Some((Some(end), reached)) => {
                    return Some(Outcome::Found(start..end, reached.max(end + read)));
                }
                Some((None, reached)) if read + (reached - start) <= 2 * (at - fresh) => {
                    read += reached - start
                }
                _ => break,
            }
            start = text.skip(start, 1, false);
        }
        let pass = Pass::forward(fresh..range.end, 0, Starts::UntilFirstEnd);
        let mut progress = pass.begin(header);
        if self.states.generation != generation {
            self.run(walk, text, &pass, &mut progress);
        } else {
            progress.ends.reached = at;
            if !self.recall(walk, text, &pass, &mut progress, &mut state) {
                self.alternate(walk, text, &pass, &mut progress, Some(state));
            }
        }
        Some(Outcome::Ends(fresh, progress.ends))
    }

    /// Follows known transitions, to `limit` or just after one to a notable state.
    #[inline(always)]
    fn run_to_notable<const PAIRS: bool>(
        &self,
        bytes: &[u8],
        limit: usize,
        place: (&mut StateId, &mut usize, &mut usize),
    ) {
        let (table, limit) = (&self.states.table[..], limit.min(bytes.len()));
        let (mut state, mut at, mut fresh) = (*place.0, *place.1, *place.2);
        while at < limit {
            let (column, len) = column_at::<PAIRS>(&self.classes, bytes, at);
            let next = table[state as usize + column];
            if next >= NOTABLE {
                if next != UNKNOWN {
                    (state, at) = (next, at + len);
                    fresh = if self.states.next(state, FACTS) & FRESH != 0 {
                        at
                    } else {
                        fresh
                    };
                }
                break;
            }
            (state, at) = (next, at + len);
            fresh = select_unpredictable(
                table[state as usize + usize::from(FACTS)] & FRESH != 0,
                at,
                fresh,
            );
        }
        (*place.0, *place.1, *place.2) = (state, at, fresh);
    }
}
