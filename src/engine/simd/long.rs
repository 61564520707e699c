//! The walk for a pattern too long for registers, such as a list of thousands of words.
//!
//! Its time goes on reading rows from the cache, so each vector of states is taken through
//! every row at once. The few states that need a lookup are set aside, and closed
//! afterwards from a worklist.

use alloc::{vec, vec::Vec};
use core::cell::RefCell;

use super::kernel::{Gain, Stripe, StripeKernel};
use crate::Sweep;
use crate::engine::saved::{self, Entry};
use crate::engine::worklist::{Drain, Worklist};
use crate::engine::{Engine, Status, Walker};
use crate::program::eq::mirrored;
use crate::program::{Automaton, Header, Program};
use crate::util::bits::has;
use crate::util::look::Looks;

pub(crate) const MOST_ROWS: usize = 16;

pub(crate) struct Long {
    kernel: StripeKernel,
    drain: Drain,
    work: RefCell<Work>,
}

#[derive(Default)]
struct Work {
    /// Forward and backward.
    directions: [Direction; 2],
    /// The rows of the ASCII symbols in the mirror image, as they are needed.
    mirrored_rows: Vec<Vec<u64>>,
    spare: [Vec<u64>; 2],
    closure: Closure,
}

/// The constants of one direction, with as many rows as have been asked for.
#[derive(Default)]
struct Direction {
    start: Vec<u64>,
    /// The start state's one assertion, and the rows of `start` once that is satisfied.
    leading_look: Option<(u32, Looks)>,
    beyond: Vec<u64>,
    /// The words that have an assertion.
    look_words: Vec<usize>,
}

#[derive(Default)]
struct Closure {
    worklist: Vec<u64>,
    gains: Vec<Gain>,
    from_below: Vec<(usize, u64)>,
}

impl Closure {
    /// Adds the gains to their rows and to all above, with whatever they lead to.
    fn absorb(
        &mut self,
        drain: Drain,
        automaton: &Automaton<'_>,
        rows: &mut [u64],
        satisfied: Looks,
    ) {
        let mut worklist = Worklist::new(&mut self.worklist, automaton.words());
        for (cost, set) in rows.chunks_exact_mut(automaton.words()).enumerate() {
            for gain in self.gains.iter().filter(|gain| gain.cost == cost) {
                worklist.add(gain.word, gain.states);
            }
            for (word, states) in self.from_below.drain(..) {
                let deleted = states & !automaton.epsilons[word];
                worklist.add(word, states | deleted << 1);
                worklist.add(word + 1, deleted >> 63);
            }
            drain(
                &mut worklist,
                automaton,
                set,
                satisfied,
                &mut |word, states, _| self.from_below.push((word, states)),
            );
        }
        self.gains.clear();
        self.from_below.clear();
    }

    fn gain_bit(&mut self, cost: usize, bit: u32) {
        self.gains.push(Gain {
            cost,
            word: bit as usize / 64,
            states: 1 << (bit % 64),
        });
    }
}

/// The assertions among `set` in these words, each with the state before it.
fn assertions<'a>(
    automaton: &'a Automaton<'_>,
    set: &'a [u64],
    words: &'a [usize],
) -> impl Iterator<Item = (u32, Looks)> {
    words
        .iter()
        .flat_map(|&word| automaton.assertions(set, word))
}

impl Direction {
    fn new(automaton: &Automaton<'_>, rows: usize, closure: &mut Closure, drain: Drain) -> Self {
        let words = automaton.words();
        let look_words: Vec<usize> = (0..words)
            .filter(|&word| automaton.looks_in(word) != 0)
            .collect();
        let mut start = vec![0; rows * words];
        let initial = automaton.start.iter().enumerate();
        closure.gains.extend(initial.map(|(word, &states)| Gain {
            cost: 0,
            word,
            states,
        }));
        closure.absorb(drain, automaton, &mut start, Looks::NONE);

        let leading_look = assertions(automaton, automaton.start, &look_words).next();
        let mut beyond = Vec::new();
        if let Some((bit, look)) = leading_look {
            beyond.resize(start.len(), 0);
            closure.gain_bit(0, bit + 1);
            closure.absorb(drain, automaton, &mut beyond, look);
        }
        Self {
            start,
            leading_look,
            beyond,
            look_words,
        }
    }

    fn status(&self, automaton: &Automaton<'_>, rows: &[u64]) -> Status {
        let top = &rows[rows.len() - automaton.words()..];
        let cost = rows
            .chunks_exact(top.len())
            .position(|set| automaton.accepts(set));
        Status {
            cost: cost.unwrap_or(Status::NO_MATCH),
            waiting: self
                .look_words
                .iter()
                .any(|&word| top[word] & automaton.looks[word] != 0),
            alive: top
                .chunks(32)
                .any(|words| words.iter().fold(0, |all, word| all | word) != 0),
        }
    }
}

impl Long {
    pub(crate) fn new(program: Program<'_>, widest: Sweep, drain: Drain) -> Option<Self> {
        let words = program.header.words();
        let kernel = StripeKernel::new(widest).filter(|_| words > super::moves::MOST_WORDS)?;
        let mut work = Work {
            mirrored_rows: vec![Vec::new(); program.header.rows.into()],
            spare: [vec![0; words], vec![0; words]],
            ..Work::default()
        };
        work.closure.worklist.resize(Worklist::ROWS * words, 0);
        Some(Self {
            kernel,
            drain,
            work: RefCell::new(work),
        })
    }

    /// The plain exact walk skips a long idle tail, which is better unless assertions keep
    /// readmitting the start. So does the engine of a chain.
    pub(crate) fn serves(header: &Header, budget: usize) -> bool {
        budget < MOST_ROWS && !header.is_chain() && (budget > 0 || header.looks != Looks::NONE)
    }
}

fn rows<'w>(walker: &'w mut Walker<'_>) -> (&'w Automaton<'w>, &'w mut [u64]) {
    (
        &walker.automaton,
        &mut walker.scratch[..(walker.budget + 1) * walker.automaton.words()],
    )
}

impl Engine for Long {
    fn start(&self, walker: &mut Walker<'_>) -> Status {
        let (automaton, rows) = rows(walker);
        let Work {
            directions,
            closure,
            ..
        } = &mut *self.work.borrow_mut();
        let direction = &mut directions[usize::from(automaton.backward)];
        if direction.start.len() < rows.len() {
            *direction = Direction::new(
                automaton,
                rows.len() / automaton.words(),
                closure,
                self.drain,
            );
        }
        rows.copy_from_slice(&direction.start[..rows.len()]);
        direction.status(automaton, rows)
    }

    fn step(&self, walker: &mut Walker<'_>, symbol: u32, restart: bool) -> Status {
        let eq_maps = walker.eq;
        let (automaton, rows) = rows(walker);
        let Work {
            directions,
            mirrored_rows,
            spare: [spare, mirror],
            closure,
        } = &mut *self.work.borrow_mut();
        let direction = &directions[usize::from(automaton.backward)];
        let mut eq = eq_maps.row(symbol, spare);
        if automaton.backward {
            mirror.clear();
            let row = eq_maps
                .groups
                .get(symbol as usize)
                .map_or(mirror, |&group| &mut mirrored_rows[usize::from(group)]);
            row.extend((row.len()..eq.len()).map(|word| mirrored(eq, word)));
            eq = row;
        }
        let start = restart.then_some(&direction.start[..]);
        super::count_run();
        self.kernel.run(Stripe {
            rows,
            start,
            eq,
            epsilons: automaton.epsilons,
            gains: &mut closure.gains,
        });
        closure.absorb(self.drain, automaton, rows, Looks::NONE);
        direction.status(automaton, rows)
    }

    fn resolve(&self, walker: &mut Walker<'_>, satisfied: Looks) -> Status {
        let (automaton, rows) = rows(walker);
        let Work {
            directions,
            closure,
            ..
        } = &mut *self.work.borrow_mut();
        let (direction, words) = (
            &directions[usize::from(automaton.backward)],
            automaton.words(),
        );
        if let Some((bit, _)) = direction
            .leading_look
            .filter(|(_, look)| look.meets(satisfied))
            && let Some(cost) = rows.chunks_exact(words).position(|set| has(set, bit))
        {
            (rows[cost * words..].iter_mut().zip(&direction.beyond))
                .for_each(|(states, beyond)| *states |= beyond);
        }
        for (cost, set) in rows.chunks_exact(words).enumerate() {
            for (bit, _) in assertions(automaton, set, &direction.look_words)
                .filter(|(_, look)| look.meets(satisfied))
            {
                closure.gain_bit(cost, bit + 1);
            }
        }
        closure.absorb(self.drain, automaton, rows, satisfied);
        direction.status(automaton, rows)
    }

    #[cfg(feature = "alloc")]
    fn scratch_len(&self, words: usize, _budget: usize) -> usize {
        (_budget + 1) * words
    }

    #[cfg(feature = "alloc")]
    fn save(&self, walker: &mut Walker<'_>, saved: &mut Vec<Entry>) {
        let (automaton, rows) = rows(walker);
        saved::save_rows(automaton, rows, saved);
    }

    #[cfg(feature = "alloc")]
    fn load(&self, walker: &mut Walker<'_>, saved: &[Entry]) {
        let (automaton, rows) = rows(walker);
        saved::load_rows(rows, automaton.words(), saved);
    }
}
