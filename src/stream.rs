//! Matching a text that arrives in pieces.

use core::{fmt, marker::PhantomData};

use crate::Haystack;
use crate::cluster::program::Program;
use crate::look::{Looks, Side};
use crate::search::useful_budget;
use crate::text::{Decoded, REPLACEMENT, Text, decode};
use crate::walk::{Engine, SharedWalk, Status, Walker};

/// A place in a stream where a match ends.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub struct MatchEnd {
    /// The bytes or tokens from the start of the stream to the end of the match.
    pub offset: u64,
    /// The cost of the cheapest match that ends there.
    pub cost: usize,
}

/// Reports every place where a match ends, in a text fed in chunks of any size.
///
/// It keeps no text, does a bounded amount of work for each symbol, and gives the same
/// answers however the text is cut. An end is reported as soon as its last symbol has
/// been fed, unless an assertion there has to see the next symbol, or the
/// [`finish`](Self::finish). In UTF-8, a byte outside any valid character is one U+FFFD.
///
/// `S` is its scratch: lent, or a `Vec` for a pattern that owns its memory.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let (mut memory, mut scratch) = ([0; 64], [0; 1]);
/// let re = lent::Regex::<[u8]>::new("ab+c", &Options::new(), &mut memory)?;
/// let mut stream = re.stream(&mut scratch)?;
/// let mut last_end = None;
/// stream.feed(b"ab", |end| last_end = Some(end.offset));
/// stream.feed(b"bc", |end| last_end = Some(end.offset));
/// assert_eq!(last_end, Some(4));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub struct Stream<'r, H: ?Sized = str, S = &'r mut [u64]> {
    progress: Progress<'r>,
    scratch: S,
    haystack: PhantomData<fn(&H)>,
}

impl<'r, H: Haystack + ?Sized, S: AsMut<[u64]>> Stream<'r, H, S> {
    pub(crate) fn new(program: Program<'r>, engine: Engine, budget: usize, scratch: S) -> Self {
        let budget = useful_budget(program.header, budget);
        let progress = Progress {
            program,
            walk: engine(program.header.words(), budget),
            budget,
            offset: 0,
            before: Side::Edge,
            phase: Phase::Fresh,
            partial: [0; 4],
            partial_len: 0,
        };
        Self {
            progress,
            scratch,
            haystack: PhantomData,
        }
    }

    /// Reads the next chunk, and calls `on_end` for each end that it settles, in order.
    pub fn feed(&mut self, chunk: &[H::Unit], mut on_end: impl FnMut(MatchEnd)) {
        let chunk = H::chunk(chunk, self.progress.program.header.alphabet);
        self.progress
            .feed(self.scratch.as_mut(), Some(chunk), &mut on_end);
    }

    /// Ends the text, reports the ends that were waiting for that, and starts a new text.
    pub fn finish(&mut self, mut on_end: impl FnMut(MatchEnd)) {
        self.progress.feed(self.scratch.as_mut(), None, &mut on_end);
        self.reset();
    }

    /// Forgets what has been fed, and starts a new text.
    pub fn reset(&mut self) {
        let progress = &mut self.progress;
        (progress.offset, progress.partial_len) = (0, 0);
        (progress.before, progress.phase) = (Side::Edge, Phase::Fresh);
    }

    /// The bytes or tokens fed since the text began.
    pub fn offset(&self) -> u64 {
        self.progress.offset + u64::from(self.progress.partial_len)
    }
}

impl<H: Haystack + ?Sized, S: AsMut<[u64]>> fmt::Debug for Stream<'_, H, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("offset", &self.offset())
            .finish_non_exhaustive()
    }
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
struct Progress<'r> {
    program: Program<'r>,
    walk: SharedWalk,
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

impl Progress<'_> {
    /// No chunk means the end of the text.
    fn feed(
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
            let status = feeding.progress.walk.start(feeding.walker);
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
                let (read, status) = self.progress.walk.skim(self.walker, bytes);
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
        let status = self.progress.walk.step(self.walker, symbol, true);
        self.progress.before = side;
        self.progress.offset += u64::from(len);
        self.arrive(status);
    }

    #[cfg_attr(target_pointer_width = "64", inline)]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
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
                .walk
                .resolve(self.walker, Looks::between(self.progress.before, after));
            self.report(status);
        }
    }

    #[cfg_attr(target_pointer_width = "64", inline)]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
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
