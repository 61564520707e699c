//! Shortcuts for searches so short that setting up a pass would be most of their time.

use core::ops::Range;

use super::states::{DEAD, Mode, NOTABLE, SURE, UNKNOWN};
use super::{LazyDfa, WALK_SHARE, hits};
use crate::engine::Status;
use crate::meta::runner::Walk;
use crate::util::look::Side;
use crate::util::text::Text;

/// The symbols that [`LazyDfa::attempt`] skips before it leaves the search to a pass.
const MOST_SKIPPED: usize = 16;

impl LazyDfa {
    /// Whether the text has a match, if known transitions are enough to tell.
    #[inline]
    pub(in crate::meta) fn known_match(
        &mut self,
        text: Text<'_>,
        budget: usize,
        anchored: bool,
    ) -> Option<bool> {
        let mode = Mode {
            backward: false,
            restart: !anchored,
            budget,
        };
        let mut state = self.states.start(mode, self.side(text, 0, true));
        let mut at = 0;
        if state & NOTABLE == 0 {
            at = hits::run(&self.states, &self.classes, text, 0, text.len(), &mut state);
            self.earn(at, budget, WALK_SHARE);
        }
        match state {
            UNKNOWN => None,
            _ if state & (SURE | DEAD) != 0 => Some(state & SURE != 0),
            _ if at == text.len() => Some(self.states.cost(state, Side::Edge) != Status::NO_MATCH),
            _ => None,
        }
    }

    /// Where matches are dense, the first symbol that can begin one usually does, and a
    /// single anchored run finds it. Gives that match, if so. It starts at `reached`,
    /// and leaves there how far it has read.
    #[inline]
    pub(in crate::meta) fn attempt(
        &mut self,
        walk: &mut Walk<'_>,
        text: Text<'_>,
        reached: &mut usize,
        to: usize,
        budget: usize,
    ) -> Option<Range<usize>> {
        let mode = Mode {
            backward: false,
            restart: false,
            budget,
        };
        let bytes = &text.bytes()?[..to];
        for _ in 0..MOST_SKIPPED {
            let start = *reached;
            let mut state = self.start(walk, mode, self.side(text, start, true))?;
            let (mut at, mut end) = (start, None);
            while state & DEAD == 0 {
                let may_match = state & NOTABLE != 0 || at == to;
                if state & SURE != 0
                    || may_match
                        && self.states.cost(state, self.side(text, at, false)) != Status::NO_MATCH
                {
                    end = Some(at);
                }
                let Some(&byte) = bytes.get(at) else {
                    break;
                };
                (state, at) = match self
                    .states
                    .next(state, self.classes.bytes[usize::from(byte)])
                {
                    UNKNOWN => {
                        *reached = at;
                        let (symbol, next) = text.after(at)?;
                        (self.follow(walk, state, symbol)?, next)
                    }
                    known => (known, at + 1),
                };
            }
            *reached = at;
            if end.is_some() || at == to || at > start + 1 && text.skip(start, 1, false) < at {
                self.earn(at - start, budget, WALK_SHARE);
                return Some(start..end?);
            }
        }
        None
    }
}
