//! The general engine, as a [stream](crate::search::stream) steps it.

use super::ANY_COST;
use crate::engine::Status;
use crate::engine::limited::{self, Arrival, Column, Price, Remaining, Walk};
use crate::program::limited::{LimitedHeader, LimitedProgram};
use crate::search::stream::{MatchEnd, Position, Steps};
use crate::util::look::Looks;
use crate::util::text::Text;

/// Between chunks, the front of the scratch holds the last two columns.
const KEPT: usize = 2 * Column::WORDS;

pub(crate) const fn scratch_len(header: &LimitedHeader) -> usize {
    limited::scratch_len(header).saturating_add(KEPT)
}

type Feed =
    fn(&LimitedSource<'_>, &mut Position, &mut [u64], Option<Text<'_>>, &mut dyn FnMut(MatchEnd));

/// What a stream keeps of a pattern with limits.
#[derive(Clone, Copy)]
pub(crate) struct LimitedSource<'r> {
    header: &'r LimitedHeader,
    words: &'r [u64],
    /// A pointer, so that only a program that makes one of these links the engine.
    pub(crate) feed: Feed,
}

impl<'r> LimitedSource<'r> {
    pub(crate) fn new(program: LimitedProgram<'r>) -> Self {
        Self {
            header: program.header,
            words: program.nfa.words,
            feed,
        }
    }
}

fn feed(
    source: &LimitedSource<'_>,
    position: &mut Position,
    scratch: &mut [u64],
    chunk: Option<Text<'_>>,
    on_end: &mut dyn FnMut(MatchEnd),
) {
    let (kept, scratch) = scratch.split_at_mut(KEPT);
    let kept = kept.as_chunks_mut().0;
    let program = LimitedProgram::new(source.header, source.words);
    let mut steps = LimitedSteps {
        walk: Walk { program, scratch },
        before: Column::unpack(kept[0]),
        last: Column::unpack(kept[1]),
    };
    position.feed(&mut steps, chunk, on_end);
    (kept[0], kept[1]) = (steps.before.pack(), steps.last.pack());
}

struct LimitedSteps<'a> {
    walk: Walk<'a>,
    before: Column,
    last: Column,
}

impl LimitedSteps<'_> {
    /// Makes the last column, or makes it again once its assertions are known.
    fn arrive(&mut self, symbol: u32, satisfied: Looks) -> Status {
        let arrival = Arrival {
            symbol,
            at: 0,
            satisfied,
            restart: true,
        };
        let ceiling = Price::within(ANY_COST);
        self.last = (self.walk).advance(&self.before, arrival, ceiling, Remaining::UNKNOWN);
        // A swap may yet meet an assertion here that no thread has.
        let header = self.walk.program.header;
        let always_waits = header.is_whole_word()
            || header.swaps && header.nfa.looks.meets(Looks(!Looks::START.0));
        Status {
            cost: (self.last.accepted).map_or(Status::NO_MATCH, |accepted| accepted.price.cost()),
            waiting: self.last.waiting || always_waits,
            alive: true,
        }
    }
}

impl Steps for LimitedSteps<'_> {
    fn looks(&self) -> Looks {
        self.walk.program.header.nfa.looks
    }

    fn start(&mut self) -> Status {
        self.before = Column::EMPTY;
        self.arrive(0, Looks::START)
    }

    fn step(&mut self, symbol: u32) -> Status {
        self.before = self.last;
        self.arrive(symbol, Looks::NONE)
    }

    fn resolve(&mut self, satisfied: Looks) -> Status {
        self.arrive(self.last.arrival.symbol, satisfied)
    }
}
