//! A compiled pattern, as the engines read it: a header, and the words that it describes.
//!
//! The states of all clusters lie in one row of 64-bit words, each cluster in
//! topological order. Clusters that follow one another in a catenation share the
//! state between them, and form a *strip*. A pseudo-leaf stands for a child strip,
//! which lies further on and is joined to it by two *links*. Every state has one
//! [`Slot`] that says how to leave it.

pub(crate) mod closure;
pub(crate) mod eq;
#[cfg_attr(
    not(small_target),
    allow(dead_code, reason = "a host only compiles with it")
)]
pub(crate) mod lanes;
pub(crate) mod limited;
pub(crate) mod nfa;
#[cfg_attr(
    not(small_target),
    allow(dead_code, reason = "a host only compiles with it")
)]
pub(crate) mod shortcut;
pub(crate) mod slot;

use bytemuck::cast_slice;

use crate::util::bits::has;
use crate::util::look::Looks;
use crate::util::text::Alphabet;
use eq::{Entry, EqMaps, mirrored};
use slot::Slot;

/// The words that hold the row number of each ASCII symbol.
pub(crate) const GROUP_WORDS: usize = 128 / 8;

/// The state sets that follow the groups: the epsilons and the start, forward and then backward.
pub(crate) const MASK_ROWS: usize = 4;

/// Describes the memory, which holds in order: the classes, the slots of each direction, the
/// ASCII groups, the masks, the Eq rows, the assertions of each direction if there are any, and
/// the Eq entries. So all that a step reads lies at fixed distances from the groups. It is the
/// same on every target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub(crate) class_words: u32,
    /// The slots that each direction has room for.
    pub(crate) slot_room: u32,
    pub(crate) bits: u32,
    pub(crate) accept: u32,
    pub(crate) entries: u32,
    /// The symbols in the pattern's shortest string, assertions aside.
    pub(crate) shortest: u32,
    pub(crate) looks: Looks,
    pub(crate) rows: u8,
    pub(crate) alphabet: Alphabet,
    /// Whether a match is known to begin at the text's edge, forward and backward.
    pub(crate) anchored: [bool; 2],
}

impl Header {
    /// To be filled in by compiling.
    pub(crate) const fn blank(alphabet: Alphabet) -> Self {
        Self {
            class_words: 0,
            slot_room: 0,
            bits: 0,
            accept: 0,
            entries: 0,
            shortest: 0,
            looks: Looks::NONE,
            rows: 0,
            alphabet,
            anchored: [false; 2],
        }
    }

    /// The words in a state set.
    #[inline]
    pub(crate) const fn words(&self) -> usize {
        (self.bits as usize + 63) >> 6
    }

    /// The bit of the first state. The mirror image ends where the row does.
    #[inline]
    pub(crate) const fn base(&self, backward: bool) -> u32 {
        if backward {
            self.bits.wrapping_neg() % 64
        } else {
            0
        }
    }

    /// The state sets that each direction stores for these assertions: one, if any can hold.
    #[inline]
    pub(crate) const fn look_rows(looks: Looks) -> usize {
        looks.meets(Looks(!Looks::NEVER.0)) as usize
    }

    #[inline]
    pub(crate) const fn groups_at(&self) -> usize {
        self.class_words as usize + self.slot_room as usize
    }

    #[inline]
    const fn looks_at(&self) -> usize {
        self.groups_at() + GROUP_WORDS + (MASK_ROWS + self.rows as usize) * self.words()
    }

    #[inline]
    pub(crate) const fn entries_at(&self) -> usize {
        self.looks_at() + 2 * Self::look_rows(self.looks) * self.words()
    }

    /// The words that stay in use after compiling.
    pub(crate) const fn len(&self) -> usize {
        self.entries_at() + 2 * self.entries as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Program<'m> {
    pub(crate) header: &'m Header,
    pub(crate) memory: &'m [u64],
}

/// The states and their edges in one direction. Backward is the mirror image, with
/// the bits of the row reversed, so that edges go upward in both.
#[derive(Clone, Copy)]
pub(crate) struct Automaton<'m> {
    pub(crate) slots: &'m [u32],
    /// The bit of `slots[0]`.
    pub(crate) base: u32,
    /// The states that have no symbol edge, and so need attention when they are gained.
    pub(crate) epsilons: &'m [u64],
    /// The closure of the start state, short of any assertion.
    pub(crate) start: &'m [u64],
    /// The states before an assertion; empty if there are none.
    pub(crate) looks: &'m [u64],
    pub(crate) accept: u32,
    pub(crate) backward: bool,
}

impl<'m> Program<'m> {
    #[cfg_attr(not(small_target), inline(always))]
    pub(crate) fn automaton(self, backward: bool) -> Automaton<'m> {
        let header = self.header;
        let (words, side) = (header.words(), usize::from(backward));
        let slots: &[u32] = cast_slice(&self.memory[..header.groups_at()]);
        let first_slot = 2 * header.class_words as usize + side * header.slot_room as usize;
        let (epsilons, tail) = self.masks(backward).split_at(words);
        let (start, looks) = (&tail[..words], self.looks(backward));
        let row_bits = 64 * words as u32;
        Automaton {
            slots: slots.split_at(first_slot).1,
            base: header.base(backward),
            epsilons,
            start,
            looks,
            accept: if backward {
                row_bits - 1
            } else {
                header.accept
            },
            backward,
        }
    }

    /// The epsilons, the start, and whatever follows them.
    #[inline(always)]
    pub(crate) fn masks(self, backward: bool) -> &'m [u64] {
        let skipped = if backward { 2 * self.header.words() } else { 0 };
        &self.memory[self.header.groups_at() + GROUP_WORDS + skipped..]
    }

    /// See [`Automaton::looks`].
    #[inline(always)]
    pub(crate) fn looks(self, backward: bool) -> &'m [u64] {
        if Header::look_rows(self.header.looks) == 0 {
            return &[];
        }
        let len = self.header.words();
        &self.memory[self.header.looks_at() + usize::from(backward) * len..][..len]
    }

    #[inline(always)]
    pub(crate) fn entries(self) -> &'m [Entry] {
        let tail = self.memory[self.header.entries_at()..].as_chunks().0;
        &tail[..self.header.entries as usize]
    }

    #[inline(always)]
    pub(crate) fn eq(self) -> EqMaps<'m> {
        let header = self.header;
        let tail = self.memory.split_at(header.groups_at()).1;
        let (groups, tail) = tail.split_at(GROUP_WORDS);
        let rows = &tail[MASK_ROWS * header.words()..][..usize::from(header.rows) * header.words()];
        EqMaps {
            groups: &cast_slice(groups).as_chunks().0[0],
            rows,
            words: header.words(),
            entries: self.entries(),
            classes: self.memory,
        }
    }
}

impl Automaton<'_> {
    #[inline(always)]
    pub(crate) fn words(&self) -> usize {
        self.epsilons.len()
    }

    #[inline(always)]
    pub(crate) fn slot(&self, bit: u32) -> Slot {
        Slot::unpack(self.slots[(bit - self.base) as usize])
    }

    #[inline(always)]
    pub(crate) fn looks_in(&self, word: usize) -> u64 {
        self.looks.get(word).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(crate) fn accepts(&self, set: &[u64]) -> bool {
        has(set, self.accept)
    }

    #[inline(always)]
    pub(crate) fn waits(&self, set: &[u64]) -> bool {
        set.iter()
            .zip(self.looks)
            .any(|(states, looks)| states & looks != 0)
    }

    /// The assertions that word `word` of `set` stands before, each with its state.
    #[inline]
    pub(crate) fn assertions(
        &self,
        set: &[u64],
        word: usize,
    ) -> impl Iterator<Item = (u32, Looks)> {
        let mut waiting = set[word] & self.looks_in(word);
        let bits = core::iter::from_fn(move || {
            let bit = (waiting != 0).then(|| 64 * word as u32 + waiting.trailing_zeros())?;
            waiting &= waiting - 1;
            Some(bit)
        });
        bits.filter_map(|bit| match self.slot(bit) {
            Slot::Look(look) => Some((bit, look)),
            _ => None,
        })
    }

    /// Word `word` of an Eq row, in this direction.
    #[inline(always)]
    pub(crate) fn eq_word(&self, row: &[u64], word: usize) -> u64 {
        if self.backward {
            mirrored(row, word)
        } else {
            row[word]
        }
    }
}
