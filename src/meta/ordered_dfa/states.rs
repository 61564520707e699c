//! The ordered DFA's states and edges, each made by one step of the threads.

use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::ControlFlow;
use std::collections::HashMap;

use super::columns::plainest;
use crate::engine::ordered::closure::{Arrival, Closure};
use crate::program::nfa::{Nfa, State, StateId};
use crate::util::look::{Looks, Side};

/// What a run is after.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) enum Goal {
    /// The preferred match. A thread starts at each position, behind all the others.
    Searching,
    /// A match that is preferred to one already found.
    Improving,
    /// The preferred path to a known end, so a match elsewhere stops nothing.
    Span,
}

#[derive(Clone, Eq, Hash, PartialEq)]
struct Key {
    goal: Goal,
    /// The last symbol's side, if an assertion might ask.
    before: Side,
    threads: Box<[StateId]>,
}

/// A step: the row that it leads to, and then flags and the number of its first [`Route`].
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) struct Edge(u64);

impl Edge {
    /// It has every flag.
    pub(super) const UNKNOWN: Self = Self(u64::MAX);
    /// A thread accepts before the symbol. The first route is its own.
    pub(super) const ACCEPTS: u64 = 1 << 32;
    /// Some thread changes its place in the list, or sets a slot. Thread `t` has route `t + 1`.
    pub(super) const REROUTES: u64 = 1 << 33;
    /// No thread is left.
    pub(super) const IDLES: u64 = 1 << 34;
    /// Nor will another start.
    pub(super) const DIES: u64 = 1 << 35;
    const ROUTES_SHIFT: u32 = 36;

    #[inline(always)]
    pub(super) fn row(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    pub(super) fn has(self, flag: u64) -> bool {
        self.0 & flag != 0
    }

    #[inline(always)]
    pub(super) fn routes(self) -> usize {
        (self.0 >> Self::ROUTES_SHIFT) as usize
    }
}

/// Where a thread came from in one step.
#[derive(Clone, Copy)]
pub(super) struct Route {
    /// Its place in the list before, or [`Route::NEW`].
    pub(super) source: u32,
    /// The part of [`States::saves`] with the slots that it set.
    pub(super) saves: [u32; 2],
}

impl Route {
    pub(super) const NEW: u32 = u32::MAX;
}

/// A route's source, and then the slots that it sets.
type Path = Vec<u32>;

pub(super) struct States {
    /// A row of `stride` edges for each state.
    pub(super) edges: Vec<Edge>,
    pub(super) stride: usize,
    pub(super) routes: Vec<Route>,
    pub(super) saves: Vec<u32>,
    keys: Vec<Key>,
    rows: HashMap<Key, u32>,
    /// Equal steps get equal edges, so that a run of them is easy to see.
    first_routes: HashMap<Vec<Path>, usize>,
    /// By whether it is for a span, and by side.
    starts: [[Option<u32>; Side::ALL.len()]; 2],
    pub(super) bytes: usize,
}

impl States {
    pub(super) fn new(stride: usize) -> Self {
        Self {
            edges: vec![],
            stride,
            routes: vec![],
            saves: vec![],
            keys: vec![],
            rows: HashMap::new(),
            first_routes: HashMap::new(),
            starts: Default::default(),
            bytes: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub(super) fn start(&mut self, goal: Goal, before: Side) -> usize {
        let (is_span, side) = (usize::from(goal == Goal::Span), before as usize);
        if let Some(row) = self.starts[is_span][side] {
            return row as usize;
        }
        let row = self.row_of(Key {
            goal,
            before,
            threads: vec![0; is_span].into(),
        });
        self.starts[is_span][side] = Some(row);
        row as usize
    }

    fn row_of(&mut self, key: Key) -> u32 {
        *self.rows.entry(key).or_insert_with_key(|key| {
            let row = self.edges.len();
            self.edges.resize(row + self.stride, Edge::UNKNOWN);
            self.keys.push(key.clone());
            self.bytes += 8 * (self.stride + key.threads.len()) + 4 * size_of::<Key>();
            row as u32
        })
    }

    /// Takes the step from `row` over `symbol`, or over the end of the text.
    pub(super) fn step(
        &mut self,
        stepper: &mut Stepper,
        nfa: Nfa<'_>,
        row: usize,
        symbol: Option<u32>,
    ) -> Edge {
        let from = &self.keys[row / self.stride];
        let (key, paths) = stepper.step(nfa, from, symbol);
        let stays = |(thread, path): (u32, &Path)| *path == [thread];
        let mut flags = 0;
        for (flag, holds) in [
            (Edge::ACCEPTS, !paths[0].is_empty()),
            (Edge::REROUTES, !(0..).zip(&paths[1..]).all(stays)),
            (Edge::IDLES, key.threads.is_empty()),
            (
                Edge::DIES,
                key.threads.is_empty() && key.goal != Goal::Searching,
            ),
        ] {
            flags |= if holds { flag } else { 0 };
        }
        let routes = match flags & (Edge::ACCEPTS | Edge::REROUTES) {
            0 => 0,
            _ => self.first_route_of(paths) as u64,
        };
        Edge(u64::from(self.row_of(key)) | flags | routes << Edge::ROUTES_SHIFT)
    }

    fn first_route_of(&mut self, paths: Vec<Path>) -> usize {
        *self.first_routes.entry(paths).or_insert_with_key(|paths| {
            for path in paths {
                let (&source, saves) = path.split_first().unwrap_or((&Route::NEW, &[]));
                let first = self.saves.len() as u32;
                self.saves.extend(saves);
                let saves = [first, self.saves.len() as u32];
                self.routes.push(Route { source, saves });
                self.bytes += size_of::<(Route, Path, Path)>() + 8 * path.len();
            }
            self.routes.len() - paths.len()
        })
    }
}

/// Takes steps of the threads.
pub(super) struct Stepper {
    scratch: Vec<u64>,
    /// By state, whether it can reach an assertion without reading. Where none can, forgetting
    /// the last symbol's side lets `.*` stay in one state.
    nears_look: Vec<bool>,
}

impl Stepper {
    pub(super) fn new(nfa: Nfa<'_>) -> Self {
        let (mut nears_look, mut has_grown) = (vec![false; nfa.len()], true);
        // Each round carries the answer back over one more loop.
        while core::mem::take(&mut has_grown) {
            for id in (0..nfa.header.states).rev() {
                let at = |id: StateId| nears_look[id as usize];
                let nears = match nfa.state(id) {
                    State::Look(_) => true,
                    State::Symbol(_) | State::Accept => false,
                    State::Split { preferred, other } => at(preferred) || at(other),
                    State::Jump(to) => at(to),
                    State::Save(_) | State::Enter(_) | State::Leave(_) => at(id + 1),
                };
                has_grown |= nears != at(id);
                nears_look[id as usize] = nears;
            }
        }
        Self {
            scratch: vec![0; Closure::scratch_len(nfa.header)],
            nears_look,
        }
    }

    /// The next state, with the path that accepts, if any, and then that of each thread.
    fn step(&mut self, nfa: Nfa<'_>, from: &Key, symbol: Option<u32>) -> (Key, Vec<Path>) {
        let looks = nfa.header.looks;
        let side = symbol.map_or(Side::Edge, |symbol| looks.side_of(symbol));
        let mut closure = Closure::new(nfa, &mut &mut self.scratch[..]);
        closure.begin(Looks::between(from.before, side), symbol);

        let (mut threads, mut paths) = (vec![], vec![Path::new()]);
        let newcomer = (from.goal == Goal::Searching).then_some((Route::NEW, 0));
        let mut sources = (0..).zip(from.threads.iter().copied()).chain(newcomer);
        let cut = sources.try_for_each(|(source, state)| {
            closure.follow(state, |arrival, saves| {
                let path = [&[source], saves].concat();
                match arrival {
                    Arrival::Past(state) => {
                        threads.push(state);
                        paths.push(path);
                    }
                    Arrival::Accept => {
                        paths[0] = path;
                        if from.goal != Goal::Span {
                            return ControlFlow::Break(Goal::Improving);
                        }
                    }
                }
                ControlFlow::Continue(())
            })
        });

        let goal = cut.break_value().unwrap_or(from.goal);
        let mut next = threads
            .iter()
            .chain((goal == Goal::Searching).then_some(&0));
        let before = match next.any(|&state| self.nears_look[state as usize]) {
            true => plainest(looks, side),
            false => Side::Other,
        };
        let threads = threads.into();
        let key = Key {
            goal,
            before,
            threads,
        };
        (key, paths)
    }
}
