//! The entries of the generated tables for single states, which are all that a small target looks
//! up. Apart from their slices they take one load, and less flash.

#![allow(long_running_const_eval, reason = "k = 12 has many shapes")]

use super::lookup::{self, CODES, Code, K, Lane, SHAPE_COUNT};
use super::step::Step;

/// A table's entry for one state of a shape.
macro_rules! entry {
    ($shapes:ident, $slices:ident, $shape:expr, $state:expr) => {
        lookup::$slices[lookup::$shapes[$shape][$state / 4] as usize][1 << ($state % 4)]
    };
}

/// `Close`, without the states that have ε-edges.
pub(super) static CLOSE: [[Lane; K]; SHAPE_COUNT] = {
    let (mut table, mut at) = ([[0; K]; SHAPE_COUNT], 0);
    while at < K * SHAPE_COUNT {
        let (shape, state) = (at / K, at % K);
        table[shape][state] = entry!(CLOSE, CLOSE_SLICES, shape, state) & !epsilon_states(shape);
        at += 1;
    }
    table
};

/// `Next1` and `Next2` united: the states reached with no deletion, and with at most one.
pub(super) static NEXT: [[[Lane; 2]; K]; SHAPE_COUNT] = {
    let (mut table, mut at) = ([[[0; 2]; K]; SHAPE_COUNT], 0);
    while at < K * SHAPE_COUNT {
        let (shape, state) = (at / K, at % K);
        let both =
            entry!(NEXT1, NEXT1_SLICES, shape, state) | entry!(NEXT2, NEXT2_SLICES, shape, state);
        table[shape][state] = [both as Lane, (both >> Lane::BITS) as Lane];
        at += 1;
    }
    table
};

/// A code has a digit for each state but the last, and the first state's is the highest.
const fn epsilon_states(shape: usize) -> Lane {
    let (mut code, mut states) = (CODES[shape], 0);
    while code != 0 {
        let is_leaf = code % (1 << Step::BITS) == Step::Leaf as Code;
        (code, states) = (code >> Step::BITS, states << 1 | !is_leaf as Lane);
    }
    states
}
