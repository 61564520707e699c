//! A program as a `static` holds it, and what every precompiled type asks of one.

use core::fmt;

use crate::api::lent::set;
use crate::engine::{self, Selector, approx};
use crate::program::{Header, Program};
use crate::search::{Scan, Searcher};
use crate::util::text::Text;
use crate::{Haystack, Stream};

/// One pattern of a [`RegexSet`](super::RegexSet). It has no methods of its own.
#[derive(Clone, Copy)]
pub struct Member {
    pub(super) header: Header,
    words: &'static [u64],
    engine: Selector,
    pub(super) budget: usize,
}

impl Member {
    pub(super) const fn new(header: Header, words: &'static [u64], max_edits: usize) -> Self {
        let budget = approx::budget(max_edits);
        Self {
            header,
            words,
            engine: engine::only_for(&header, budget),
            budget,
        }
    }

    pub(super) const fn scratch_len(&self) -> usize {
        approx::scratch_len(self.header.bits as usize, self.budget)
    }

    #[inline]
    pub(super) const fn program(&self) -> Program<'_> {
        Program {
            header: &self.header,
            memory: self.words,
        }
    }

    #[inline]
    pub(super) fn text<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Text<'h> {
        haystack.text(self.header.alphabet)
    }

    #[inline]
    pub(super) fn searcher<'r>(&'r self, scratch: &'r mut [u64]) -> Searcher<'r> {
        Searcher {
            program: self.program(),
            engine: self.engine,
            scratch,
        }
    }

    #[inline]
    pub(super) fn stream<H: Haystack + ?Sized, S: AsMut<[u64]>>(
        &self,
        scratch: S,
    ) -> Stream<'_, H, S> {
        Stream::new(self.program(), self.engine, self.budget, scratch)
    }
}

impl<H: Haystack + ?Sized> set::Member<H> for Member {
    fn header(&self) -> Header {
        self.header
    }

    fn budget(&self) -> usize {
        self.budget
    }

    fn scratch_len(&self) -> usize {
        self.scratch_len()
    }

    fn search<T>(&self, scratch: &mut [u64], search: impl FnOnce(&mut dyn Scan) -> T) -> T {
        search(&mut self.searcher(scratch))
    }

    fn start_stream<'r>(&'r self, scratch: &'r mut [u64]) -> Stream<'r, H> {
        self.stream(scratch)
    }
}

impl fmt::Debug for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Member").finish_non_exhaustive()
    }
}
