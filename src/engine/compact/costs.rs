//! The machine for a budget too large for rows. It holds a cost for each state, as the paper does.
//!
//! The scratch holds the states whose edges are pending, a row for Eq, and the costs.

use bytemuck::cast_slice_mut;

use super::{EXTRAS, FRESH, Machine, Walk, run_by_steps, wide::eq_row};
use crate::program::lanes::Marks;
use crate::tables::lookup;
use crate::util::bits::{has_in_lanes, index_of_half, insert_in_lanes};
use crate::util::look::Looks;

pub(in crate::engine) const COSTS: &Machine = &Machine {
    extras: Some(&EXTRAS),
    settle,
    step,
    run: run_by_steps,
    cost,
};

/// Of a state that is not live.
const OVER_BUDGET: usize = usize::MAX;

struct Costs<'s> {
    pending: &'s mut [u64],
    costs: &'s mut [usize],
    budget: usize,
    /// No state below this lane is pending.
    lane: usize,
}

impl<'s> Costs<'s> {
    /// Also returns the row for Eq.
    #[inline(never)]
    fn of(walk: &Walk<'_>, scratch: &'s mut [u64]) -> (Self, &'s mut [u64]) {
        let words = walk.program.header.words();
        let (rows, costs) = scratch.split_at_mut(2 * words);
        let (pending, spare) = rows.split_at_mut(words);
        let (costs, budget) = (&mut cast_slice_mut(costs)[..64 * words], walk.budget);
        (
            Self {
                pending,
                costs,
                budget,
                lane: 0,
            },
            spare,
        )
    }

    /// Gives `state` this cost, if that is lower.
    #[inline(never)]
    fn lower(&mut self, state: u32, cost: usize) {
        if cost < self.costs[state as usize] && cost <= self.budget {
            self.costs[state as usize] = cost;
            insert_in_lanes(self.pending, state);
            self.lane = self.lane.min(state as usize / 32);
        }
    }

    /// Takes the lowest pending state. A cluster lies before its children, and they before what
    /// follows it, so a cost seldom falls after it has been passed on.
    #[inline(always)]
    fn take(&mut self) -> Option<u32> {
        loop {
            let lane: &mut u32 = cast_slice_mut(self.pending).get_mut(index_of_half(self.lane))?;
            if *lane != 0 {
                let state = 32 * self.lane as u32 + lane.trailing_zeros();
                *lane &= *lane - 1;
                return Some(state);
            }
            self.lane += 1;
        }
    }
}

fn settle(walk: &mut Walk<'_>, scratch: &mut [u64], request: Looks) -> Marks {
    advance(walk, scratch, None, request)
}

fn step(walk: &mut Walk<'_>, scratch: &mut [u64], symbol: u32) -> Marks {
    advance(walk, scratch, Some(symbol), Looks::NONE)
}

fn cost(walk: &Walk<'_>, scratch: &mut [u64]) -> usize {
    Costs::of(walk, scratch).0.costs[walk.accept() as usize]
}

/// Reads `symbol`, or settles if there is none.
#[inline(never)]
fn advance(walk: &Walk<'_>, scratch: &mut [u64], symbol: Option<u32>, request: Looks) -> Marks {
    let (mut live, spare) = Costs::of(walk, scratch);
    let (epsilons, start) = walk.program.masks(walk.backward).split_at(spare.len());
    let eq = symbol.map(|symbol| eq_row(walk, symbol, epsilons.len(), spare));
    if request.meets(FRESH) {
        live.pending.fill(0);
    }
    // From the top down, so that no new cost is taken for an old one.
    for state in (0..live.costs.len() as u32).rev() {
        let old = core::mem::replace(&mut live.costs[state as usize], OVER_BUDGET);
        if has_in_lanes(start, state) && (request.meets(FRESH) || eq.is_some() && walk.restart) {
            live.lower(state, 0);
        }
        if old == OVER_BUDGET || request.meets(FRESH) {
            continue;
        }
        live.lower(state, old + usize::from(eq.is_some()));
        if let Some(eq) = eq.filter(|_| !has_in_lanes(epsilons, state)) {
            live.lower(state + 1, old + usize::from(!has_in_lanes(eq, state + 1)));
        }
    }

    let (edges, mut marks) = (walk.edges(epsilons, request), None);
    while let Some(state) = live.take() {
        let (cost, marks) = (live.costs[state as usize], marks.get_or_insert(Marks::NONE));
        let exit = edges.exit(state);
        if !has_in_lanes(epsilons, state) {
            live.lower(state + 1, cost + 1);
        } else if exit.is_epsilon() {
            let mut reached = lookup::close_state(exit.member().shape, exit.member().state);
            while reached != 0 {
                live.lower(state - exit.member().state + reached.trailing_zeros(), cost);
                reached &= reached - 1;
            }
        } else if exit.is_link() {
            live.lower(exit.target(), cost);
        } else if exit.look().meets(request) {
            live.lower(state + 1, cost);
        } else {
            *marks = marks.with(Marks::of_halt(exit.look()));
        }
    }
    marks.unwrap_or(Marks::DEAD)
}
