//! A stream on the table walk of a small target.

use super::{MatchEnd, Phase, Position, Progress, Source};
use crate::engine::Selector;
use crate::engine::compact::{Walk, edges_of_text};
use crate::program::{Program, lanes::Marks};
use crate::util::look::{Looks, Side};
use crate::util::text::{Alphabet, Text};

pub(super) struct TableSource<'r>(Walk<'r>);

impl<'r> TableSource<'r> {
    #[inline]
    pub(super) fn new(program: Program<'r>, engine: Selector, budget: usize) -> Self {
        Self(Walk::new(program, engine, budget))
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
        Feeding {
            walk,
            position,
            scratch,
            on_end,
        }
        .feed(&chunk);
    }
}

/// An interrupt handler's one byte goes straight to the step.
impl Progress<'_> {
    #[inline(always)]
    pub(crate) fn feed_byte(
        &mut self,
        scratch: &mut [u64],
        byte: u8,
        mut on_end: impl FnMut(MatchEnd),
    ) {
        let position = &mut self.position;
        let marks = match (position.phase, &mut self.source) {
            (Phase::Quiet, Source::Tables(TableSource(walk))) if position.is_whole_symbol(byte) => {
                position.offset += 1;
                walk.step(scratch, byte.into())
            }
            _ => UNREAD,
        };
        if !marks.is_quiet() {
            self.finish_byte(byte, marks, scratch, &mut on_end);
        }
    }

    /// All that is not inlined in the handler.
    #[inline(never)]
    fn finish_byte(
        &mut self,
        byte: u8,
        marks: Marks,
        scratch: &mut [u64],
        on_end: &mut dyn FnMut(MatchEnd),
    ) {
        let (alphabet, position) = (self.position.alphabet, &mut self.position);
        match &mut self.source {
            Source::Tables(TableSource(walk))
                if position.partial.len == 0 && position.is_whole_symbol(byte) =>
            {
                let feeding = &mut Feeding {
                    walk,
                    position,
                    scratch,
                    on_end,
                };
                match marks {
                    UNREAD => feeding.read(byte.into(), 1, &mut &[][..]),
                    _ => feeding.arrive_by(feeding.walk.side_of(byte.into()), marks),
                }
            }
            _ => self.feed(scratch, Some(Text::of_bytes(&[byte], alphabet)), on_end),
        }
    }
}

/// Stands for the marks of a byte that the walk has yet to read.
const UNREAD: Marks = Marks(u8::MAX);

impl Position {
    #[inline(always)]
    fn is_whole_symbol(&self, byte: u8) -> bool {
        byte < 0x80 || self.alphabet == Alphabet::Bytes
    }
}

struct Feeding<'a, 'r> {
    walk: &'a mut Walk<'r>,
    position: &'a mut Position,
    scratch: &'a mut [u64],
    on_end: &'a mut dyn FnMut(MatchEnd),
}

impl Feeding<'_, '_> {
    #[inline(always)]
    fn feed(&mut self, chunk: &Option<Text<'_>>) {
        if self.position.phase == Phase::Fresh {
            self.start();
        }
        let mut bytes: &[u8] = match *chunk {
            Some(Text::Utf8(bytes) | Text::Bytes(bytes)) => bytes,
            Some(Text::Tokens(tokens)) => {
                return (tokens.iter()).for_each(|&token| self.read(token, 1, &mut &[][..]));
            }
            None => &[],
        };
        loop {
            let next = match (self.position.partial.len, bytes) {
                (0, []) => None,
                (0, &[byte, ref rest @ ..]) if self.position.is_whole_symbol(byte) => {
                    bytes = rest;
                    Some((byte.into(), 1))
                }
                _ => self.walk.extras().and_then(|extras| {
                    (extras.read)(&mut self.position.partial, &mut bytes, chunk.is_none())
                }),
            };
            let Some((symbol, len)) = next else { break };
            self.read(symbol, len, &mut bytes);
        }
        if self.position.phase == Phase::Quiet && self.position.partial.len > 0 {
            self.position.phase = Phase::Open;
        }
        if chunk.is_none() && self.position.phase != Phase::Reported {
            self.judge(Side::Edge);
        }
    }

    #[inline(never)]
    fn start(&mut self) {
        let satisfied = edges_of_text(self.position.before == Side::Edge, false);
        let only_here = self.walk.program.header.anchored[0].then_some(satisfied);
        let marks = self.walk.start(self.scratch, false, only_here);
        self.arrive(marks);
    }

    /// Reads a symbol that takes `len` units of the text, and perhaps some `more`.
    #[inline(never)]
    fn read(&mut self, symbol: u32, len: u8, more: &mut &[u8]) {
        if self.position.phase == Phase::Fresh {
            self.start();
        }
        let mut side = self.walk.side_of(symbol);
        if matches!(self.position.phase, Phase::Waiting | Phase::Open) {
            self.judge(side);
        }
        let all = *more;
        let marks = if self.position.phase == Phase::Dead {
            *more = &[];
            Marks::DEAD
        } else if all.is_empty() || self.position.partial.len > 0 {
            self.walk.step(self.scratch, symbol)
        } else {
            self.walk.run(self.scratch, symbol, more)
        };
        let read = all.len() - more.len();
        self.position.offset += (read + usize::from(len)) as u64;
        if let Some(&last) = all.get(read.wrapping_sub(1)) {
            side = self.walk.side_of(last.into());
        }
        self.arrive_by(side, marks);
    }

    /// As [`Self::arrive`], just after a symbol that shows this `side`.
    #[inline(never)]
    fn arrive_by(&mut self, side: Side, marks: Marks) {
        self.position.before = side;
        // The shortcut for one byte keeps neither `partial` nor `before`, which the end of the text
        // needs in `$\b`.
        let looks = self.walk.program.header.looks;
        let needs_before = looks.meets(Looks::END) && looks.meets(Looks::INNER);
        if marks.is_quiet() && !needs_before && self.position.partial.len == 0 {
            self.position.phase = Phase::Quiet;
        } else {
            self.arrive(marks);
        }
    }

    /// Takes note of the position that the walk has reached, and reports a match that ends there.
    #[inline(never)]
    fn arrive(&mut self, marks: Marks) {
        self.position.phase = match marks {
            Marks::NONE | Marks::ACCEPTS => Phase::Reported,
            Marks::DEAD => Phase::Dead,
            _ if marks.has(Marks::ACCEPTS) => Phase::Waiting,
            _ => Phase::Open,
        };
        if marks == Marks::ACCEPTS {
            let (offset, cost) = (self.position.offset, self.walk.cost(self.scratch));
            (self.on_end)(MatchEnd { offset, cost });
        }
    }

    /// Settles this position, now that what comes `after` it is known.
    #[inline(never)]
    fn judge(&mut self, after: Side) {
        let looks = self.walk.program.header.looks;
        let satisfied = self.walk.between(self.position.before, after);
        let may_end = match self.position.phase {
            Phase::Waiting => true,
            Phase::Open | Phase::Quiet => satisfied.meets(looks),
            _ => false,
        };
        // The walk may have inserted past the assertion that ends a whole word.
        if may_end
            && self
                .walk
                .resolve(self.scratch, satisfied)
                .has(Marks::ACCEPTS)
            && looks.allows_edge(Looks::WORD_END, satisfied)
        {
            self.arrive(Marks::ACCEPTS);
        }
    }
}
