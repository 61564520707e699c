//! The lazy DFA's states and transitions, within a fixed number of bytes.

use alloc::{vec, vec::Vec};

use super::MOST_BUDGET;
use super::classes::{FACTS, NUMBER};
use crate::engine::saved::Entry;
use crate::engine::{Engine, Status, Walker};
use crate::search::pass::{Pass, Progress};
use crate::util::look::{Looks, Side};

/// Where a state's row starts in the table, under three flags.
pub(super) type StateId = u32;

/// The state is dead, or may match before some symbol.
pub(super) const NOTABLE: StateId = 1 << 31;
pub(super) const DEAD: StateId = 1 << 30;
/// The state matches whatever comes next.
pub(super) const SURE: StateId = 1 << 29;
pub(super) const ROW: StateId = SURE - 1;
pub(super) const UNKNOWN: StateId = StateId::MAX;

/// In [`FACTS`]: no match that began earlier is under way.
pub(super) const FRESH: u32 = 1 << 8;

const SIDES: usize = Side::ALL.len();
const NO_COST: u8 = u8::MAX;

/// The kind of pass that a state belongs to.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) struct Mode {
    pub(super) backward: bool,
    pub(super) restart: bool,
    pub(super) budget: usize,
}

impl Mode {
    const COUNT: usize = 4 * (MOST_BUDGET + 1);

    #[inline]
    pub(super) fn of(pass: &Pass, progress: &Progress) -> Self {
        Self {
            backward: pass.backward,
            restart: progress.ends.reached.abs_diff(pass.from) < progress.start_span,
            budget: pass.budget,
        }
    }

    #[inline]
    fn index(self) -> usize {
        4 * self.budget + 2 * usize::from(self.backward) + usize::from(self.restart)
    }

    /// Whether its states are marked [`FRESH`] where they are.
    pub(super) fn tells_fresh(self) -> bool {
        !self.backward && self.restart && self.budget == 0
    }

    pub(super) fn satisfied(self, behind: Side, ahead: Side) -> Looks {
        if self.backward {
            Looks::between(ahead, behind)
        } else {
            Looks::between(behind, ahead)
        }
    }
}

struct State {
    /// Where its live states are in `sets`.
    first_entry: u32,
    len: u32,
    hash: u32,
    /// The next state in its bucket.
    chain: u32,
    id: StateId,
    /// By the side ahead.
    costs: [u8; SIDES],
    waiting: bool,
    behind: Side,
    backward: bool,
    restart: bool,
    budget: u8,
}

pub(super) struct States {
    pub(super) table: Vec<StateId>,
    columns: usize,
    states: Vec<State>,
    sets: Vec<Entry>,
    buckets: Vec<u32>,
    starts: [[StateId; SIDES]; Mode::COUNT],
    /// The live states being looked up.
    pub(super) current: Vec<Entry>,
    limit: usize,
    /// Goes up each time the lazy DFA is emptied, which voids every id.
    pub(super) generation: usize,
}

impl States {
    pub(super) fn new(columns: usize, limit: usize) -> Self {
        Self {
            table: Vec::new(),
            columns,
            states: Vec::new(),
            sets: Vec::new(),
            buckets: vec![UNKNOWN; 16],
            starts: [[UNKNOWN; SIDES]; Mode::COUNT],
            current: Vec::new(),
            limit: limit.min(1 << 30),
            generation: 0,
        }
    }

    #[inline]
    pub(super) fn start(&self, mode: Mode, behind: Side) -> StateId {
        self.starts[mode.index()][behind as usize]
    }

    pub(super) fn set_start(&mut self, mode: Mode, behind: Side, state: StateId) {
        self.starts[mode.index()][behind as usize] = state;
    }

    #[inline]
    pub(super) fn next(&self, state: StateId, column: u8) -> StateId {
        self.table[(state & ROW) as usize + usize::from(column)]
    }

    pub(super) fn set_next(&mut self, state: StateId, column: u8, next: StateId) {
        self.table[(state & ROW) as usize + usize::from(column)] = next;
    }

    #[inline]
    fn state(&self, id: StateId) -> &State {
        &self.states[self.next(id, NUMBER) as usize]
    }

    #[inline]
    pub(super) fn cost(&self, state: StateId, ahead: Side) -> usize {
        match self.state(state).costs[ahead as usize] {
            NO_COST => Status::NO_MATCH,
            cost => cost.into(),
        }
    }

    pub(super) fn mode(&self, state: StateId) -> (Mode, Side) {
        self.state(state).mode()
    }

    fn set(&self, state: &State) -> &[Entry] {
        &self.sets[state.first_entry as usize..][..state.len as usize]
    }

    /// Puts the walk in this state.
    pub(super) fn load(&self, id: StateId, engine: &dyn Engine, walker: &mut Walker<'_>) -> Status {
        let state = self.state(id);
        engine.load(walker, self.set(state));
        Status {
            // A waiting state is judged again once the side ahead is known.
            cost: self.cost(id, Side::Other),
            waiting: state.waiting,
            alive: id & DEAD == 0,
        }
    }

    /// Takes the walk's live states for [`Self::intern`].
    pub(super) fn capture(&mut self, engine: &dyn Engine, walker: &mut Walker<'_>) {
        self.current.clear();
        engine.save(walker, &mut self.current);
    }

    /// The state that was captured last, unless even one is too large. It may empty the lazy DFA.
    pub(super) fn intern(
        &mut self,
        engine: &dyn Engine,
        walker: &mut Walker<'_>,
        status: Status,
        mode: Mode,
        behind: Side,
        is_fresh: bool,
    ) -> Option<StateId> {
        let set = &self.current[..];
        let len = set.len();
        let behind = if status.waiting { behind } else { Side::Other };
        let seed = (mode.index() * SIDES + behind as usize) as u64;
        let hash = set.iter().fold(seed, |hash, &[key, states]| {
            let product = u128::from(hash.wrapping_add(key) ^ states) * 0x9E37_79B9_7F4A_7C15;
            (product >> 64) as u64 ^ product as u64
        }) as u32;

        let mut number = self.buckets[hash as usize % self.buckets.len()];
        while let Some(state) = self.states.get(number as usize) {
            let is_alike =
                state.hash == hash && (self.next(state.id, FACTS) & FRESH != 0) == is_fresh;
            if is_alike && state.mode() == (mode, behind) && self.set(state) == set {
                return Some(state.id);
            }
            number = state.chain;
        }

        self.make_room(len)?;
        let first_entry = self.sets.len();
        self.sets.extend_from_slice(&self.current);
        let costs = Side::ALL.map(|ahead| {
            let mut cost = status.cost;
            if status.waiting {
                cost = engine.resolve(walker, mode.satisfied(behind, ahead)).cost;
                engine.load(walker, &self.current);
            }
            u8::try_from(cost).unwrap_or(NO_COST)
        });
        let matches_inside = (Side::ALL.iter().zip(costs))
            .any(|(&ahead, cost)| ahead != Side::Edge && cost != NO_COST);
        let flags = match (len > 0, matches_inside) {
            (false, _) => NOTABLE | DEAD,
            _ if !costs.contains(&NO_COST) => NOTABLE | SURE,
            (_, true) => NOTABLE,
            (_, false) => 0,
        };
        let id = self.table.len() as StateId | flags;
        self.table.resize(self.table.len() + self.columns, UNKNOWN);
        self.set_next(id, NUMBER, self.states.len() as u32);
        let matches = (0..SIDES)
            .filter(|&ahead| costs[ahead] != NO_COST)
            .fold(0, |bits, ahead| bits | 1 << ahead);
        self.set_next(id, FACTS, matches | if is_fresh { FRESH } else { 0 });
        self.states.push(State {
            first_entry: first_entry as u32,
            len: len as u32,
            hash,
            chain: UNKNOWN,
            id,
            costs,
            waiting: status.waiting,
            behind,
            backward: mode.backward,
            restart: mode.restart,
            budget: mode.budget as u8,
        });
        self.file_last();
        Some(id)
    }

    /// Empties the lazy DFA if one more state would not fit.
    fn make_room(&mut self, len: usize) -> Option<()> {
        let each = size_of::<State>() + size_of::<u32>() * (self.columns + 2);
        let size = |states: usize, entries: usize| states * each + entries * size_of::<Entry>();
        if size(1, len) > self.limit {
            return None;
        }
        if size(self.states.len() + 1, self.sets.len() + len) > self.limit {
            self.table.clear();
            self.states.clear();
            self.sets.clear();
            self.buckets.fill(UNKNOWN);
            self.starts = [[UNKNOWN; SIDES]; Mode::COUNT];
            self.generation += 1;
        }
        Some(())
    }

    /// Puts the newest state in its bucket, and all of them if the buckets have to grow.
    fn file_last(&mut self) {
        let mut first = self.states.len() - 1;
        if self.states.len() > self.buckets.len() {
            (self.buckets, first) = (vec![UNKNOWN; 2 * self.buckets.len()], 0);
        }
        let count = self.buckets.len();
        for (number, state) in self.states.iter_mut().enumerate().skip(first) {
            state.chain = core::mem::replace(
                &mut self.buckets[state.hash as usize % count],
                number as u32,
            );
        }
    }
}

impl State {
    fn mode(&self) -> (Mode, Side) {
        let mode = Mode {
            backward: self.backward,
            restart: self.restart,
            budget: self.budget.into(),
        };
        (mode, self.behind)
    }
}
