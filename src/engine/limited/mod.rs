//! The engine for limits, costs and swaps: a lowest price for each state and each tally.
//!
//! A *column* lists the threads that are live at one position, at most one for each *place*:
//! a state, the tallies of the budgets that are open there, and a layer. Threads in one place
//! have the same futures at the same further costs, so keeping only the cheapest loses no
//! cheapest match. A symbol takes each thread through every move that its budget allows:
//!
//! ```text
//! a match          along the state's edge, if that accepts the symbol
//! a substitution   along it, if not
//! a swap           nowhere yet; then along it by the next symbol, and along one more by this
//! an insertion     nowhere
//! ```
//!
//! and from there, depth first, along ε-edges and deletions for as long as it improves on the
//! threads that it meets. The work for a symbol depends on the pattern alone.
//!
//! A *traced* walk takes the threads in that order of moves, which is a backtracker's, and each
//! carries the notes of a [`Trail`].

mod step;
mod thread;

use crate::program::limited::{LimitedHeader, LimitedProgram};
use crate::program::nfa::State;
use crate::syntax::tree::Label;
use crate::util::edit::EditKind;
use crate::util::look::Looks;
use crate::util::text::Text;
pub(crate) use thread::Price;
use thread::{Layer, Thread};

/// The scratch of a walk that is not traced.
pub(crate) const fn scratch_len(header: &LimitedHeader) -> usize {
    (header.places as usize).saturating_mul(2 * Thread::WORDS + 1)
}

/// The scratch of a walk whose threads carry `notes` words each.
pub(crate) const fn traced_scratch_len(header: &LimitedHeader, notes: usize) -> usize {
    (header.places as usize).saturating_mul(2 * (Thread::WORDS + notes) + 2)
}

/// Something that a thread has just done.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// It began, with notes that hold anything.
    Begin,
    /// It passed a group's edge, having paid `cost` so far.
    Save { slot: u32, at: usize, cost: usize },
    /// It made an edit that starts at `at`, where the pattern has `label`.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "scripts read it"))]
    Edit {
        kind: EditKind,
        at: usize,
        label: Option<Label>,
    },
}

/// Keeps notes on the way that each thread took.
pub(crate) trait Trail {
    /// The words of each thread's notes.
    fn width(&self) -> usize;

    fn note(&mut self, notes: &mut [u64], event: Event);

    /// Is shown the notes of all live threads, after each symbol.
    fn review(&mut self, _live: &mut dyn Iterator<Item = &mut [u64]>) {}
}

/// The best match that ends at a column.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accepted {
    pub(crate) price: Price,
    /// Unknown to a traced walk.
    pub(crate) start: usize,
    index: usize,
}

/// The threads at one position. They stay in the scratch while one more column is made.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub(crate) arrival: Arrival,
    /// No live thread began earlier; `usize::MAX` if there is none.
    pub(crate) oldest: usize,
    pub(crate) accepted: Option<Accepted>,
    /// Whether a thread stands before an assertion, other than that of the text's start.
    pub(crate) waiting: bool,
    len: usize,
    in_second_half: bool,
}

impl Column {
    /// What comes before the first column.
    pub(crate) const EMPTY: Self = Self {
        arrival: Arrival {
            symbol: 0,
            at: 0,
            satisfied: Looks::NONE,
            restart: false,
        },
        oldest: usize::MAX,
        accepted: None,
        waiting: false,
        len: 0,
        in_second_half: false,
    };

    /// One with no thread, at the end of a match that is known to have no edit.
    pub(crate) fn of_exact_match(span: core::ops::Range<usize>) -> Self {
        let mut column = Self::EMPTY;
        column.arrival.at = span.end;
        column.accepted = Some(Accepted {
            price: Price::FREE,
            start: span.start,
            index: 0,
        });
        column
    }

    pub(crate) fn is_alive(&self) -> bool {
        self.len > 0
    }

    pub(crate) const WORDS: usize = 2;

    /// All that the next column is made from, if positions do not matter.
    pub(crate) fn pack(&self) -> [u64; Self::WORDS] {
        [
            (self.len as u64) << 1 | u64::from(self.in_second_half),
            u64::from(self.arrival.symbol) << 32 | u64::from(self.arrival.satisfied.0),
        ]
    }

    pub(crate) fn unpack([threads, arrival]: [u64; Self::WORDS]) -> Self {
        Self {
            arrival: Arrival {
                symbol: (arrival >> 32) as u32,
                satisfied: Looks(arrival as u32),
                ..Self::EMPTY.arrival
            },
            len: (threads >> 1) as usize,
            in_second_half: threads & 1 == 1,
            ..Self::EMPTY
        }
    }
}

/// How a position is reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrival {
    pub(crate) symbol: u32,
    pub(crate) at: usize,
    /// The assertions that hold there.
    pub(crate) satisfied: Looks,
    /// Whether a match may begin there.
    pub(crate) restart: bool,
}

/// At one position, the least that a thread in each state has yet to pay.
#[derive(Clone, Copy)]
pub(crate) struct Remaining<'a> {
    /// That of each state, `stride` apart.
    pub(crate) costs: &'a [u8],
    pub(crate) stride: usize,
    /// No match costs more.
    pub(crate) most_cost: u64,
}

impl Remaining<'_> {
    pub(crate) const UNKNOWN: Self = Self {
        costs: &[],
        stride: 0,
        most_cost: u64::MAX,
    };

    /// A price that no match of the thread's will be below.
    #[inline(always)]
    fn least_price(&self, thread: Thread) -> Price {
        match self.costs.get(thread.state() as usize * self.stride) {
            Some(&cost) if thread.layer() != Layer::Swapping => thread.price.add(cost, false),
            _ => thread.price,
        }
    }
}

pub(crate) struct Walk<'a> {
    pub(crate) program: LimitedProgram<'a>,
    /// Its old contents never matter.
    pub(crate) scratch: &'a mut [u64],
}

impl Walk<'_> {
    /// The column after `before`, without the threads that would pay more than `ceiling`.
    pub(crate) fn advance(
        &mut self,
        before: &Column,
        arrival: Arrival,
        ceiling: Price,
        remaining: Remaining<'_>,
    ) -> Column {
        self.build::<false>(before, arrival, (ceiling, remaining), None)
    }

    /// As [`Self::advance`], for a traced walk.
    pub(crate) fn trace(
        &mut self,
        before: &Column,
        arrival: Arrival,
        ceiling: Price,
        trail: &mut dyn Trail,
    ) -> Column {
        let bounds = (ceiling, Remaining::UNKNOWN);
        let column = self.build::<true>(before, arrival, bounds, Some(&mut *trail));
        let stride = Thread::WORDS + trail.width();
        let threads = self.threads(&column, stride).chunks_exact_mut(stride);
        trail.review(&mut threads.map(|thread| &mut thread[Thread::WORDS..]));
        column
    }

    /// Takes a lone thread along a run of matching symbols, as far as `limit`, if it can afford no
    /// other move and no match may begin on the way. Returns its last symbol and position, which
    /// the caller puts in the column. The run stops short of any state that is not a symbol.
    #[inline]
    pub(crate) fn follow_run(
        &mut self,
        column: &Column,
        (text, limit): (Text<'_>, usize),
        ceiling: Price,
    ) -> Option<(u32, usize)> {
        let program = self.program;
        let stored = Some(self.threads(column, Thread::WORDS)).filter(|_| column.len == 1)?;
        let (mut thread, mut last) = (Thread::load(stored), None);
        let State::Symbol(mut label) = program.nfa.state(thread.state()) else {
            return None;
        };
        let (scope, ceiling) = (
            program.scope(thread.state()),
            ceiling.min(Price::within(program.header.most_cost)),
        );
        let can_afford = |kind| {
            let charge = thread.row(&program, scope).charge(kind);
            charge.is_some_and(|charge| thread.price.add(charge.cost, false) <= ceiling)
        };
        let other_moves = [EditKind::Insert, EditKind::Delete, EditKind::Swap];
        if thread.layer() != Layer::Free || other_moves.into_iter().any(can_afford) {
            return None;
        }
        while let Some((symbol, at)) = text.after(last.map_or(column.arrival.at, |(_, at)| at))
            && at <= limit
            && program.nfa.accepts(label, symbol)
            && let State::Symbol(next) = program.nfa.state(thread.state() + 1)
        {
            (thread, label, last) = (thread.next(), next, Some((symbol, at)));
        }
        thread.store(stored);
        last
    }

    /// Drops the threads that began after `start`, from a walk that prefers the earliest.
    #[cfg(feature = "alloc")]
    pub(crate) fn drop_later_than(&mut self, column: &mut Column, start: usize) {
        let threads = self
            .threads(column, Thread::WORDS)
            .as_chunks_mut::<{ Thread::WORDS }>()
            .0;
        column.len = 0;
        for index in 0..threads.len() {
            if Thread::load(&threads[index]).rank <= start as u64 {
                threads[column.len] = threads[index];
                column.len += 1;
            }
        }
    }

    /// The notes of the match that ends at a traced column.
    pub(crate) fn notes(&mut self, column: &Column, width: usize) -> Option<&[u64]> {
        let (index, stride) = (column.accepted?.index, Thread::WORDS + width);
        Some(&self.threads(column, stride)[index * stride + Thread::WORDS..][..width])
    }

    fn threads(&mut self, column: &Column, stride: usize) -> &mut [u64] {
        let half = self.program.header.places as usize * stride;
        &mut self.scratch[usize::from(column.in_second_half) * half..][..column.len * stride]
    }
}
