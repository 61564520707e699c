//! A stream on the table walk of a small target.

use super::{MatchEnd, Phase, Position};
use crate::engine::Selector;
use crate::engine::compact::{Outcome, Walk};
use crate::program::{Program, lanes::Marks};
use crate::util::look::{Looks, Side};
use crate::util::text::{Alphabet, Text};

pub(super) struct TableSource<'r>(Walk<'r>);

impl<'r> TableSource<'r> {
    #[inline]
    pub(super) fn new(program: Program<'r>, engine: Selector, budget: usize) -> Self {
        Self(Walk::new(program, engine, budget, false))
    }

    /// Reads a byte that is a whole symbol, in the phase [`Phase::Quiet`].
    #[inline(always)]
    pub(super) fn feed_byte(
        &mut self,
        position: &mut Position,
        scratch: &mut [u64],
        byte: u8,
        mut on_end: impl FnMut(MatchEnd),
    ) {
        position.offset += 1;
        let outcome = self.0.step(scratch, byte.into());
        if !outcome.marks.is_quiet() {
            position.before = Looks::NONE.side_of(byte.into());
            position.arrive(outcome, &mut on_end);
        }
    }

    #[inline(always)]
    pub(super) fn feed(
        &mut self,
        position: &mut Position,
        scratch: &mut [u64],
        chunk: Option<Text<'_>>,
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        let walk = &mut self.0;
        if position.phase == Phase::Fresh {
            position.arrive(walk.start(scratch), on_end);
            if walk.program.header.anchored[0] {
                walk.stop_restarting();
            }
        }
        let feeding = &mut Feeding {
            walk,
            position,
            scratch,
            on_end,
            more: &[],
        };
        match chunk {
            Some(Text::Tokens(tokens)) => tokens
                .iter()
                .for_each(|&token| feeding.symbol(Some(token), 1)),
            Some(Text::Utf8(bytes) | Text::Bytes(bytes)) => feeding.bytes(bytes, false),
            None => {
                feeding.bytes(&[], true);
                feeding.symbol(None, 0);
            }
        }
    }
}

struct Feeding<'a, 'r> {
    walk: &'a mut Walk<'r>,
    position: &'a mut Position,
    scratch: &'a mut [u64],
    on_end: &'a mut dyn FnMut(MatchEnd),
    /// What is left of a chunk of bytes.
    more: &'a [u8],
}

impl<'a> Feeding<'a, '_> {
    #[inline(never)]
    fn bytes(&mut self, bytes: &'a [u8], at_end: bool) {
        self.more = bytes;
        loop {
            let is_holding = self.position.partial_len > 0;
            let utf8 = self.walk.utf8().filter(|_| is_holding);
            let held = utf8.and_then(|utf8| self.position.take_partial(utf8.decode, at_end));
            let (symbol, len) = match (held, self.more) {
                (Some(symbol), _) => symbol,
                (None, []) => return,
                (None, &[byte, ref rest @ ..]) => {
                    self.more = rest;
                    if is_holding || byte >= 0x80 && self.position.alphabet == Alphabet::Chars {
                        self.position.hold(byte);
                        continue;
                    }
                    (byte.into(), 1)
                }
            };
            self.symbol(Some(symbol), len);
        }
    }

    /// Settles the position before `symbol`, or at the end of the text. Then it reads that, and
    /// perhaps some `more`.
    #[inline(never)]
    fn symbol(&mut self, symbol: Option<u32>, len: u8) {
        let (position, looks) = (&mut *self.position, self.walk.program.header.looks);
        let is_edge = symbol.is_none() && position.phase == Phase::Quiet && looks != Looks::NONE;
        if position.phase == Phase::Waiting || is_edge {
            let after = symbol.map_or(Side::Edge, |symbol| looks.side_of(symbol));
            let satisfied = Looks::between(position.before, after);
            let mut outcome = self.walk.resolve(self.scratch, satisfied);
            // The walk may have inserted past the assertion that ends a whole word.
            if outcome.marks.has(Marks::ACCEPTS) && looks.allows_edge(Looks::WORD_END, satisfied) {
                outcome.marks = Marks::ACCEPTS;
                position.arrive(outcome, self.on_end);
            }
        }
        let Some(mut last) = symbol else { return };
        position.offset += u64::from(len);
        if position.phase == Phase::Dead {
            return;
        }
        let all = self.more;
        let mut outcome = if position.partial_len > 0 || all.is_empty() {
            self.walk.step(self.scratch, last)
        } else {
            self.walk.run(self.scratch, last, &mut self.more)
        };
        let read = all.len() - self.more.len();
        if let Some(&byte) = all.get(read.wrapping_sub(1)) {
            last = byte.into();
            position.offset += read as u64;
        }
        position.before = looks.side_of(last);
        // In `$\b`, the end of the text needs `before`, so the shortcut for one byte will not do.
        if looks.meets(Looks::END) && looks.meets(Looks::INNER) && outcome.marks.is_quiet() {
            outcome.marks = Marks::WAITS;
        }
        position.arrive(outcome, self.on_end);
    }
}

impl Position {
    #[inline(never)]
    fn arrive(&mut self, Outcome { marks, cost }: Outcome, on_end: &mut dyn FnMut(MatchEnd)) {
        // The shortcut for one byte keeps neither `before` nor `partial`.
        let is_plain = self.before != Side::Edge && self.partial_len == 0;
        self.phase = match marks {
            Marks::DEAD => Phase::Dead,
            _ if marks.is_quiet() && is_plain => Phase::Quiet,
            Marks::NONE | Marks::ACCEPTS => Phase::Reported,
            _ => Phase::Waiting,
        };
        if marks == Marks::ACCEPTS {
            let offset = self.offset;
            on_end(MatchEnd { offset, cost });
        }
    }
}
