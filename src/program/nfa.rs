//! The automaton as it was written: a Thompson NFA that keeps the pattern's order of
//! preference, its groups and its limited parts, all of which the clusters forget.
//!
//! It starts at state 0 and accepts at the last. Every edge leads to a later state, but for
//! the one that closes a loop. The words hold in order the classes, the states, the parts
//! and the names of groups. They are only ever read as `u64`, so they mean the same on
//! every target.

use crate::syntax::classes::{Class, ClassId};
use crate::syntax::tree::Label;
use crate::syntax::written::PartLimits;
use crate::util::look::Looks;

pub(crate) type StateId = u32;

/// The words that hold the limits of one part.
pub(crate) const PART_WORDS: usize = size_of::<PartLimits>() / size_of::<u64>();

/// A state. Unless it names another, its edge leads to the next.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum State {
    Symbol(Label),
    Look(Looks),
    Split {
        preferred: StateId,
        other: StateId,
    },
    Jump(StateId),
    /// Group `g` starts at slot `2g` and ends at `2g + 1`. Group 0 has no states.
    Save(u32),
    /// The start of the limited part with this number.
    Enter(u32),
    Leave(u32),
    Accept,
}

impl State {
    /// Targets are stored relative to the state's own `id`, so that a run of states can be
    /// moved or copied. One edge of a split must lead to the next state.
    pub(crate) fn pack(self, id: StateId) -> u64 {
        let (kind, operand) = match self {
            Self::Symbol(Label::Symbol(symbol)) => (0, symbol),
            Self::Symbol(Label::Class(class)) => (1, class),
            Self::Look(look) => (2, look.0),
            Self::Split { preferred, other } if preferred == id + 1 => (3, other.wrapping_sub(id)),
            Self::Split { preferred, .. } => (4, preferred.wrapping_sub(id)),
            Self::Jump(to) => (5, to.wrapping_sub(id)),
            Self::Save(slot) => (6, slot),
            Self::Enter(part) => (7, part),
            Self::Leave(part) => (8, part),
            Self::Accept => (9, 0),
        };
        u64::from(operand) << 32 | kind
    }

    #[inline(always)]
    pub(crate) fn unpack(word: u64, id: StateId) -> Self {
        let operand = (word >> 32) as u32;
        let (next, far) = (id + 1, id.wrapping_add(operand));
        match word as u32 {
            0 => Self::Symbol(Label::Symbol(operand)),
            1 => Self::Symbol(Label::Class(operand)),
            2 => Self::Look(Looks(operand)),
            3 => Self::Split {
                preferred: next,
                other: far,
            },
            4 => Self::Split {
                preferred: far,
                other: next,
            },
            5 => Self::Jump(far),
            6 => Self::Save(operand),
            7 => Self::Enter(operand),
            8 => Self::Leave(operand),
            _ => Self::Accept,
        }
    }
}

/// Describes the words of an [`Nfa`]. It is known before they are written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NfaHeader {
    pub(crate) class_words: u32,
    pub(crate) states: u32,
    /// At least the number of [`State::Symbol`]s.
    pub(crate) symbol_states: u32,
    /// At least the number of [`State::Split`]s.
    pub(crate) splits: u32,
    /// With group 0, the whole match.
    pub(crate) groups: u32,
    pub(crate) parts: u32,
    pub(crate) name_words: u32,
    pub(crate) looks: Looks,
    /// Whether the first state, and the one before the last, are the assertions of
    /// `whole_word` or `whole_text`.
    pub(crate) enclosed: bool,
}

impl NfaHeader {
    pub(crate) const fn parts_at(&self) -> usize {
        self.class_words as usize + self.states as usize
    }

    pub(crate) const fn names_at(&self) -> usize {
        self.parts_at() + PART_WORDS * self.parts as usize
    }

    pub(crate) const fn words(&self) -> usize {
        self.names_at() + self.name_words as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Nfa<'m> {
    pub(crate) header: &'m NfaHeader,
    pub(crate) words: &'m [u64],
}

impl<'m> Nfa<'m> {
    /// The number of states.
    #[inline]
    pub(crate) fn len(self) -> usize {
        self.header.states as usize
    }

    #[inline(always)]
    pub(crate) fn state(self, id: StateId) -> State {
        State::unpack(self.words[(self.header.class_words + id) as usize], id)
    }

    #[inline]
    pub(crate) fn class(self, class: ClassId) -> Class<'m> {
        Class::at(self.words, class)
    }

    #[inline]
    pub(crate) fn accepts(self, label: Label, symbol: u32) -> bool {
        match label {
            Label::Symbol(own) => own == symbol,
            Label::Class(class) => self.class(class).contains(symbol),
        }
    }

    #[inline]
    pub(crate) fn part(self, part: u32) -> &'m PartLimits {
        &self.words[self.header.parts_at()..].as_chunks().0[part as usize]
    }

    /// Each named group, with the bytes of its name. A name is stored as a word with its
    /// group and its length, and then eight bytes to a word, the lowest first.
    pub(crate) fn names(self) -> impl Iterator<Item = (usize, impl Iterator<Item = u8>)> {
        let mut rest = &self.words[self.header.names_at()..self.header.words()];
        core::iter::from_fn(move || {
            let (&head, tail) = rest.split_first()?;
            let (group, len) = ((head >> 32) as usize, head as u32 as usize);
            let name;
            (name, rest) = tail.split_at(len.div_ceil(8));
            Some((group, (0..len).map(|at| name[at / 8].to_le_bytes()[at % 8])))
        })
    }
}

/// An [`Nfa`] with its memory.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct OwnedNfa {
    pub(crate) header: NfaHeader,
    pub(crate) words: alloc::boxed::Box<[u64]>,
}

#[cfg(feature = "alloc")]
impl OwnedNfa {
    #[inline]
    pub(crate) fn nfa(&self) -> Nfa<'_> {
        Nfa {
            header: &self.header,
            words: &self.words,
        }
    }
}
