//! From steps to the ends of matches, in a text that arrives in pieces.

#[cfg_attr(small_target, path = "compact.rs")]
mod tables;

use crate::engine::{Selector, Status};
use crate::program::Program;
use crate::program::limited::LimitedProgram;
use crate::search::limited::stream::LimitedSource;
use crate::search::useful_budget;
use crate::util::look::{Looks, Side};
use crate::util::text::{Alphabet, Partial, Text};
use tables::TableSource;

/// A place in a stream where a match ends.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct MatchEnd {
    /// The bytes or tokens from the start of the stream to the end of the match.
    pub offset: u64,
    /// The cost of the cheapest match that ends there.
    pub cost: usize,
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Phase {
    /// The walk has not begun.
    Fresh,
    /// An assertion needs the next symbol before this position can be judged.
    Waiting,
    Reported,
    /// As `Waiting`, but no match ends here unless an assertion is satisfied.
    #[cfg(small_target)]
    Open,
    /// No match ends here unless the text does too, and no bytes of a character are held.
    #[cfg(small_target)]
    Quiet,
    /// No state is live, and none will be.
    #[cfg(small_target)]
    Dead,
}

/// An engine with its live states, on which a match may begin after every symbol.
pub(crate) trait Steps {
    fn looks(&self) -> Looks;

    fn start(&mut self) -> Status;

    fn step(&mut self, symbol: u32) -> Status;

    fn resolve(&mut self, satisfied: Looks) -> Status;

    /// See [`Engine::inner_loop`](crate::engine::Engine::inner_loop).
    fn inner_loop(&mut self, _bytes: &[u8]) -> (usize, Status) {
        (0, Status::QUIET)
    }
}

/// What a stream matches.
enum Source<'r> {
    Tables(TableSource<'r>),
    Limited(LimitedSource<'r>),
}

/// The part of a stream that is the same for every type, so flash holds one copy.
pub(crate) struct Progress<'r> {
    source: Source<'r>,
    position: Position,
}

/// How far a stream has come.
pub(crate) struct Position {
    /// The end of the last whole symbol.
    offset: u64,
    before: Side,
    phase: Phase,
    partial: Partial,
    alphabet: Alphabet,
}

struct Feeding<'a, S> {
    position: &'a mut Position,
    steps: &'a mut S,
    on_end: &'a mut dyn FnMut(MatchEnd),
}

impl<'r> Progress<'r> {
    #[inline]
    pub(crate) fn new(program: Program<'r>, engine: Selector, budget: usize) -> Self {
        let budget = useful_budget(program.header, budget);
        Self {
            source: Source::Tables(TableSource::new(program, engine, budget)),
            position: Position::new(program.header.alphabet),
        }
    }

    pub(crate) fn limited(program: LimitedProgram<'r>) -> Self {
        Self {
            source: Source::Limited(LimitedSource::new(program)),
            position: Position::new(program.header.alphabet),
        }
    }

    #[inline]
    pub(crate) fn alphabet(&self) -> Alphabet {
        self.position.alphabet
    }

    #[inline]
    pub(crate) fn reset(&mut self) {
        self.position = Position::new(self.position.alphabet);
    }

    #[inline]
    pub(crate) fn offset(&self) -> u64 {
        self.position.offset + u64::from(self.position.partial.len)
    }

    /// Feeds one part of `chunk`, of which `fed` has been fed so far. No match may touch what
    /// lies between, so the walk can begin again after that.
    #[cfg(feature = "std")]
    pub(crate) fn feed_part(
        &mut self,
        scratch: &mut [u64],
        (chunk, looks): (Text<'_>, Looks),
        (fed, part): (usize, core::ops::Range<usize>),
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        if part.start > fed {
            // Bad bytes may be held, in case they begin a character.
            self.position.offset = self.offset() + (part.start - fed) as u64;
            self.position.partial.len = 0;
            self.position.before = looks.side(chunk.before(part.start));
            self.position.phase = Phase::Fresh;
        }
        let range = part.start.max(fed)..part.end.max(fed);
        let part = match chunk {
            Text::Utf8(bytes) => Text::Utf8(&bytes[range]),
            Text::Bytes(bytes) => Text::Bytes(&bytes[range]),
            Text::Tokens(tokens) => Text::Tokens(&tokens[range]),
        };
        self.feed(scratch, Some(part), on_end);
    }

    /// No chunk means the end of the text.
    pub(crate) fn feed(
        &mut self,
        scratch: &mut [u64],
        chunk: Option<Text<'_>>,
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        match &mut self.source {
            Source::Tables(source) => source.feed(&mut self.position, scratch, chunk, on_end),
            Source::Limited(source) => {
                (source.feed)(source, &mut self.position, scratch, chunk, on_end);
            }
        }
    }
}

impl Position {
    #[inline]
    fn new(alphabet: Alphabet) -> Self {
        Self {
            offset: 0,
            before: Side::Edge,
            phase: Phase::Fresh,
            partial: Partial::default(),
            alphabet,
        }
    }

    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        steps: &mut impl Steps,
        chunk: Option<Text<'_>>,
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        let mut feeding = Feeding {
            position: self,
            steps,
            on_end,
        };
        if feeding.position.phase == Phase::Fresh {
            let status = feeding.steps.start();
            feeding.arrive(status);
        }
        match chunk {
            Some(Text::Tokens(tokens)) => tokens.iter().for_each(|&token| feeding.symbol(token, 1)),
            Some(Text::Bytes(bytes)) => feeding.bytes(bytes, false),
            Some(Text::Utf8(bytes)) => feeding.bytes(bytes, true),
            None => {
                feeding.read_partial(true);
                feeding.judge(Side::Edge);
            }
        }
    }
}

impl<S: Steps> Feeding<'_, S> {
    fn bytes(&mut self, mut bytes: &[u8], utf8: bool) {
        while let [byte, rest @ ..] = bytes {
            if self.position.phase == Phase::Reported
                && self.position.partial.len == 0
                && *byte < 0x80
            {
                let (read, status) = self.steps.inner_loop(bytes);
                if read > 0 {
                    self.position.before = Looks::NONE.side_of(bytes[read - 1].into());
                    self.position.offset += read as u64;
                    self.arrive(status);
                    bytes = &bytes[read..];
                    continue;
                }
            }
            if utf8 {
                self.utf8_byte(*byte)
            } else {
                self.symbol((*byte).into(), 1)
            }
            bytes = rest;
        }
    }

    fn utf8_byte(&mut self, byte: u8) {
        self.position.partial.hold(byte);
        self.read_partial(false);
    }

    fn read_partial(&mut self, at_end: bool) {
        while let Some((symbol, len)) = self.position.partial.take(at_end) {
            self.symbol(symbol, len);
        }
    }

    fn symbol(&mut self, symbol: u32, len: u8) {
        let side = self.steps.looks().side_of(symbol);
        self.judge(side);
        let status = self.steps.step(symbol);
        self.position.before = side;
        self.position.offset += u64::from(len);
        self.arrive(status);
    }

    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    fn arrive(&mut self, status: Status) {
        // Once a symbol has been read, no other can satisfy `^`.
        let is_past_start = || self.position.offset > 0 && self.steps.looks() == Looks::START;
        if status.waiting && !is_past_start() {
            self.position.phase = Phase::Waiting
        } else {
            self.report(status)
        }
    }

    fn judge(&mut self, after: Side) {
        if self.position.phase == Phase::Waiting {
            let status = self
                .steps
                .resolve(Looks::between(self.position.before, after));
            self.report(status);
        }
    }

    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    fn report(&mut self, Status { cost, .. }: Status) {
        self.position.phase = Phase::Reported;
        if cost != Status::NO_MATCH {
            (self.on_end)(MatchEnd {
                offset: self.position.offset,
                cost,
            });
        }
    }
}
