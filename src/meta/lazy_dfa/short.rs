//! A shortcut for a search so short that setting up a pass would be most of its time.

use super::states::{DEAD, Mode, NOTABLE, SURE, UNKNOWN};
use super::{LazyDfa, WALK_SHARE, hits};
use crate::engine::Status;
use crate::util::look::Side;
use crate::util::text::Text;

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
}
