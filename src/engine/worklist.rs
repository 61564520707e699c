//! The ε-closure across words: a worklist of the words that have states to take in.

use crate::program::Automaton;
use crate::program::closure::{Ahead, Tables, close_word};
use crate::util::look::Looks;

/// [`Worklist::drain`] through some tables.
#[cfg(feature = "std")]
pub(crate) type Drain =
    fn(&mut Worklist<'_>, &Automaton<'_>, &mut [u64], Looks, &mut dyn FnMut(usize, u64, Ahead));

pub(crate) struct Worklist<'s> {
    /// The states to add to each word; all zero between closures.
    pub(super) queued: &'s mut [u64],
    /// The words whose queue is not empty.
    stack: &'s mut [u64],
    len: usize,
}

impl<'s> Worklist<'s> {
    /// The rows of scratch that it takes.
    pub(crate) const ROWS: usize = 2;

    #[inline(always)]
    pub(crate) fn new(scratch: &'s mut [u64], words: usize) -> Self {
        let (queued, stack) = scratch[..Self::ROWS * words].split_at_mut(words);
        Self {
            queued,
            stack,
            len: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, word: usize, states: u64) {
        if states != 0 {
            if self.queued[word] == 0 {
                self.stack[self.len] = word as u64;
                self.len += 1;
            }
            self.queued[word] |= states;
        }
    }

    #[inline(always)]
    pub(crate) fn add_bit(&mut self, bit: u32) {
        self.add(bit as usize / 64, 1 << (bit % 64));
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Lists the words below `words` whose queue was written directly, lowest on top.
    #[inline(always)]
    pub(super) fn gather(&mut self, words: usize) {
        debug_assert!(self.is_empty());
        for (word, &states) in self.queued[..words].iter().enumerate().rev() {
            self.stack[self.len] = word as u64;
            self.len += usize::from(states != 0);
        }
    }

    /// Adds the queued states and their closure to `set`, and tells `gained` of each word's
    /// new states. Every round gains a state or empties a queue, so the work is
    /// linear in the states.
    #[inline]
    pub(crate) fn drain<T: Tables>(
        &mut self,
        automaton: &Automaton<'_>,
        set: &mut [u64],
        satisfied: Looks,
        gained: &mut (impl FnMut(usize, u64, Ahead) + ?Sized),
    ) {
        while self.len > 0 {
            self.len -= 1;
            let word = self.stack[self.len] as usize;
            let before = set[word];
            let fresh = core::mem::take(&mut self.queued[word]) & !before;
            if fresh != 0 {
                let states = (before | fresh, fresh & automaton.epsilons[word]);
                let (after, ahead) =
                    close_word::<T>(automaton, word, states, satisfied, |target| {
                        self.add_bit(target)
                    });
                set[word] = after;
                gained(word, after & !before, ahead);
            }
        }
    }
}
