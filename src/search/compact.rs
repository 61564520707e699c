//! One pass over a text, on a small target: [`Pass::run`] for a [`Walk`].

use core::ops::Range;

use super::pass::{Ends, Pass, Progress, Starts};
use super::{Scan, Searcher, Span};
use crate::engine::compact::Walk;
use crate::program::{Header, lanes::Marks};
use crate::util::look::Looks;
use crate::util::text::Text;

/// All that a pass works on. Behind one pointer, nothing is copied from frame to frame, which
/// halves the stack that a search takes.
struct Scanner<'a> {
    walk: Walk<'a>,
    scratch: &'a mut [u64],
    text: Text<'a>,
    pass: Pass,
    /// It has always reached the position of the walk.
    progress: Progress,
}

#[inline(always)]
pub(super) fn scan(searcher: &mut Searcher<'_>, text: Text<'_>, pass: &Pass) -> Ends {
    let mut scanner = Scanner::new(searcher, text, *pass);
    scanner.run();
    scanner.progress.ends
}

/// As [`span_from_ends`](super::span_from_ends) after a first pass, with one scanner for all three.
#[inline(always)]
pub(super) fn leftmost_longest(
    searcher: &mut Searcher<'_>,
    text: Text<'_>,
    range: Range<usize>,
    budget: usize,
) -> Option<Span> {
    let pass = Pass::forward(range.clone(), budget, Starts::UntilFirstEnd);
    let scanner = &mut Scanner::new(searcher, text, pass);
    scanner.run();
    let ends = scanner.progress.ends;
    super::span_from_ends(scanner, text, range.start, budget, &ends)
}

/// Only for more passes over its own text, with its own budget.
impl Scan for Scanner<'_> {
    #[inline(always)]
    fn header(&self) -> &Header {
        self.walk.program.header
    }

    #[inline(always)]
    fn scan(&mut self, _: Text<'_>, pass: &Pass) -> Ends {
        self.pass = *pass;
        self.run();
        self.progress.ends
    }
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    fn new(searcher: &'a mut Searcher<'_>, text: Text<'a>, pass: Pass) -> Self {
        Self {
            walk: Walk::new(searcher.program, searcher.engine, pass.budget),
            scratch: searcher.scratch,
            text,
            pass,
            progress: Progress {
                ends: Ends::NONE,
                start_span: 0,
                #[cfg(feature = "std")]
                end_costs: None,
            },
        }
    }

    #[inline(never)]
    fn run(&mut self) {
        self.progress = self.pass.begin(self.walk.program.header);
        let only_here = (self.progress.start_span == 0).then(|| self.satisfied());
        let mut marks = self.walk.start(self.scratch, self.pass.backward, only_here);
        while !marks.has(Marks::DEAD) {
            if marks.has(Marks::WAITS.with(Marks::WAITS_FOR_EDGE)) {
                let satisfied = self.satisfied();
                if satisfied != Looks::NONE {
                    marks = self.walk.resolve(self.scratch, satisfied);
                }
            }
            if marks.has(Marks::ACCEPTS) {
                let (cost, at) = (self.walk.cost(self.scratch), self.progress.ends.reached);
                if self.pass.note(&mut self.progress, at, cost) {
                    return;
                }
            }
            let Some(symbol) = self.take_symbol() else {
                return;
            };
            let more = &mut self.stretch();
            let len = more.len();
            marks = self.walk.run(self.scratch, symbol, more);
            let (at, read) = (self.progress.ends.reached, len - more.len());
            self.progress.ends.reached = if self.pass.backward {
                at - read
            } else {
                at + read
            };
        }
    }

    #[inline(always)]
    fn satisfied(&self) -> Looks {
        self.walk
            .satisfied_at(&self.text, self.progress.ends.reached)
    }

    /// Moves over the next symbol, unless the pass ends here.
    #[inline(always)]
    fn take_symbol(&mut self) -> Option<u32> {
        let (at, backward) = (self.progress.ends.reached, self.pass.backward);
        if at == self.pass.to {
            return None;
        }
        let index = at.wrapping_sub(backward.into());
        let mut symbol = self.text.unit(index)?;
        self.progress.ends.reached = if backward { index } else { at + 1 };
        if let (0x80.., Text::Utf8(_), Some(extras)) = (symbol, &self.text, self.walk.extras()) {
            (symbol, self.progress.ends.reached) = (extras.beyond)(&self.text, at, backward)?;
        }
        Some(symbol)
    }

    /// The bytes that a run may go on to read. It stops where matches may no longer begin.
    #[inline(always)]
    fn stretch(&mut self) -> &'a [u8] {
        let at = self.progress.ends.reached;
        let mut len = at.abs_diff(self.pass.to);
        match (self.progress.start_span).checked_sub(at.abs_diff(self.pass.from)) {
            Some(left) => len = len.min(left),
            None => self.walk.stop_restarting(),
        }
        let first = if self.pass.backward { at - len } else { at };
        (self.text.bytes()).map_or(&[], |bytes| &bytes[first..first + len])
    }
}
