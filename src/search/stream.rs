//! From steps to the ends of matches, in a text that arrives in pieces.

use crate::engine::{DynEngine, Selector, Status, Walker};
use crate::program::Program;
use crate::search::useful_budget;
use crate::util::look::{Looks, Side};
use crate::util::text::{Decoded, REPLACEMENT, Text, decode};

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
}

/// The part of a stream that is the same for every type, so flash holds one copy.
pub(crate) struct Progress<'r> {
    pub(crate) program: Program<'r>,
    engine: DynEngine,
    budget: usize,
    /// The end of the last whole symbol.
    offset: u64,
    before: Side,
    phase: Phase,
    /// The first bytes of a character.
    partial: [u8; 4],
    partial_len: u8,
}

struct Feeding<'a, 'r, 'w> {
    progress: &'a mut Progress<'r>,
    walker: &'a mut Walker<'w>,
    on_end: &'a mut dyn FnMut(MatchEnd),
}

impl<'r> Progress<'r> {
    #[inline]
    pub(crate) fn new(program: Program<'r>, engine: Selector, budget: usize) -> Self {
        let budget = useful_budget(program.header, budget);
        Self {
            program,
            engine: engine(program.header, budget),
            budget,
            offset: 0,
            before: Side::Edge,
            phase: Phase::Fresh,
            partial: [0; 4],
            partial_len: 0,
        }
    }

    #[inline]
    pub(crate) fn reset(&mut self) {
        (self.offset, self.partial_len) = (0, 0);
        (self.before, self.phase) = (Side::Edge, Phase::Fresh);
    }

    #[inline]
    pub(crate) fn offset(&self) -> u64 {
        self.offset + u64::from(self.partial_len)
    }

    /// No chunk means the end of the text.
    pub(crate) fn feed(
        &mut self,
        scratch: &mut [u64],
        chunk: Option<Text<'_>>,
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        let walker = &mut Walker::new(self.program, false, self.budget, scratch);
        let mut feeding = Feeding {
            progress: self,
            walker,
            on_end,
        };
        if feeding.progress.phase == Phase::Fresh {
            let status = feeding.progress.engine.start(feeding.walker);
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

impl Feeding<'_, '_, '_> {
    fn bytes(&mut self, mut bytes: &[u8], utf8: bool) {
        while let [byte, rest @ ..] = bytes {
            if self.progress.phase == Phase::Reported
                && self.progress.partial_len == 0
                && *byte < 0x80
            {
                let (read, status) = self.progress.engine.inner_loop(self.walker, bytes);
                if read > 0 {
                    self.progress.before = Looks::NONE.side_of(bytes[read - 1].into());
                    self.progress.offset += read as u64;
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
        // Four bytes always settle a character, so at most three are held.
        self.progress.partial[usize::from(self.progress.partial_len % 4)] = byte;
        self.progress.partial_len += 1;
        self.read_partial(false);
    }

    /// Reads the bytes held, unless more may come that make them a character.
    fn read_partial(&mut self, at_end: bool) {
        while self.progress.partial_len > 0 {
            let Progress {
                partial,
                partial_len,
                ..
            } = self.progress;
            let (symbol, len) = match decode(&partial[..usize::from(*partial_len)]) {
                Decoded::Char(symbol, len) => (symbol, len as u8),
                Decoded::Unfinished if !at_end => return,
                _ => (REPLACEMENT, 1),
            };
            *partial = u32::from_le_bytes(*partial)
                .rotate_right(8 * u32::from(len))
                .to_le_bytes();
            *partial_len -= len;
            self.symbol(symbol, len);
        }
    }

    fn symbol(&mut self, symbol: u32, len: u8) {
        let side = self.progress.program.header.looks.side_of(symbol);
        self.judge(side);
        let status = self.progress.engine.step(self.walker, symbol, true);
        self.progress.before = side;
        self.progress.offset += u64::from(len);
        self.arrive(status);
    }

    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    fn arrive(&mut self, status: Status) {
        if status.waiting {
            self.progress.phase = Phase::Waiting
        } else {
            self.report(status)
        }
    }

    fn judge(&mut self, after: Side) {
        if self.progress.phase == Phase::Waiting {
            let status = self
                .progress
                .engine
                .resolve(self.walker, Looks::between(self.progress.before, after));
            self.report(status);
        }
    }

    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    fn report(&mut self, Status { cost, .. }: Status) {
        self.progress.phase = Phase::Reported;
        if cost != Status::NO_MATCH {
            (self.on_end)(MatchEnd {
                offset: self.progress.offset,
                cost,
            });
        }
    }
}
