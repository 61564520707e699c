//! Measures the [automaton as it was written](crate::program::nfa), then writes it into
//! memory of that size.
//!
//! Repeats take the same form as in the `regex` crate. That matters where a loop's body can
//! be empty, since a thread never passes a state twice at one position.

use super::plan::Recipe;
#[cfg(feature = "alloc")]
use crate::program::nfa::OwnedNfa;
use crate::program::nfa::{NfaHeader, PART_WORDS, State, StateId};
use crate::syntax::parts::PartReader;
use crate::syntax::tree::{Operand, TreeBuilder};
use crate::syntax::written::{Exits, LEAF_NODES, PartLimits, Piece, Writer};
use crate::util::bits::carve;
use crate::{Error, ErrorKind};

impl Recipe<'_> {
    /// The most states that the automaton may have. Groups have states here and none in the
    /// tree, so this leaves room for a few around each symbol.
    pub(crate) fn nfa_limit(&self) -> usize {
        (8 * self.options.size_limit).max(1 << 14)
    }

    /// Measures a pattern that has passed [`Self::plan`], in time linear in its text.
    pub(crate) fn plan_nfa(&self) -> Result<NfaHeader, Error> {
        self.plan_nfa_with(None)
    }

    /// As [`Self::plan_nfa`], for a pattern that may have limited parts.
    pub(super) fn plan_nfa_with(&self, parts: Option<&mut PartReader>) -> Result<NfaHeader, Error> {
        let header = self.write_nfa(&NfaHeader::default(), &mut [], parts);
        if header.states as usize > self.nfa_limit() {
            let limit = self.options.size_limit;
            return Err(Error::new(ErrorKind::TooBig { limit }));
        }
        Ok(header)
    }

    /// Fills the first `header.words()` of `memory`, which the caller has checked for.
    pub(crate) fn compile_nfa(&self, header: &NfaHeader, memory: &mut [u64]) {
        self.write_nfa(header, memory, None);
    }

    /// Measures and compiles a pattern that has passed [`Self::plan`].
    #[cfg(feature = "alloc")]
    pub(crate) fn owned_nfa(&self) -> Result<OwnedNfa, Error> {
        let header = self.plan_nfa()?;
        let mut words = alloc::vec![0; header.words()].into_boxed_slice();
        self.compile_nfa(&header, &mut words);
        Ok(OwnedNfa { header, words })
    }

    #[inline(never)]
    pub(super) fn write_nfa<'m>(
        &self,
        room: &NfaHeader,
        mut memory: &'m mut [u64],
        part_reader: Option<&'m mut PartReader>,
    ) -> NfaHeader {
        let classes = carve(&mut memory, room.class_words as usize);
        let mut builder = Builder {
            states: carve(&mut memory, room.states as usize),
            parts: carve(&mut memory, PART_WORDS * room.parts as usize),
            names: carve(&mut memory, room.name_words as usize),
            part_reader,
            header: NfaHeader {
                groups: 1,
                ..NfaHeader::default()
            },
        };
        let mut nodes = [0; LEAF_NODES];
        let mut tree = TreeBuilder::new(&mut nodes, classes, self.alphabet, 1 << 24);
        let enclosed = (self.source.notation()).write(self.options, &mut tree, &mut builder);
        builder.push(State::Accept);
        NfaHeader {
            class_words: tree.classes.peak as u32,
            enclosed,
            ..builder.header
        }
    }
}

/// Writes states, or only counts them when it has no memory.
struct Builder<'m> {
    states: &'m mut [u64],
    parts: &'m mut [u64],
    names: &'m mut [u64],
    part_reader: Option<&'m mut PartReader>,
    header: NfaHeader,
}

fn store(words: &mut [u64], at: usize, word: u64) {
    if let Some(slot) = words.get_mut(at) {
        *slot = word;
    }
}

impl Builder<'_> {
    /// Adds `count` blank states and returns the first. The count stops far past any limit,
    /// so that no size can overflow.
    fn grow(&mut self, count: u32) -> StateId {
        let first = self.header.states;
        self.header.states = first.saturating_add(count).min(1 << 30);
        first
    }

    /// States that do not fit are only counted: `{0}` is going to drop them.
    fn fits(&self) -> bool {
        self.header.states as usize <= self.states.len()
    }

    #[inline(never)]
    fn set(&mut self, id: StateId, state: State) {
        store(self.states, id as usize, state.pack(id));
    }

    fn push(&mut self, state: State) {
        let id = self.grow(1);
        self.set(id, state);
    }

    #[inline(never)]
    fn copy(&mut self, from: StateId, len: u32, to: StateId) {
        if self.fits() {
            (self.states).copy_within(from as usize..(from + len) as usize, to as usize);
        }
    }

    /// Moves the states from `id` on up by one.
    fn make_room_at(&mut self, id: StateId) {
        let end = self.grow(1);
        self.copy(id, end - id, id + 1);
    }

    /// Makes `id` a repeat's choice between another `turn` and the way `out`.
    fn set_choice(&mut self, id: StateId, turn: StateId, out: StateId, lazy: bool) {
        let (preferred, other) = if lazy { (out, turn) } else { (turn, out) };
        self.set(id, State::Split { preferred, other });
    }

    /// `x{n,}` is n copies, the last with a way back, and `x{n,m}` is n copies and then
    /// `(x(x…)?)?`. The caller has made room before the body if `min` is 0.
    fn write_copies(&mut self, body: StateId, len: u32, min: u32, max: Option<u32>, lazy: bool) {
        let (end, mut last) = (self.header.states, body);
        if min == 0 {
            self.set_choice(body - 1, body, end, lazy);
        }
        for copy in 1..max.unwrap_or(min) {
            last += len;
            if copy >= min {
                self.set_choice(last, last + 1, end, lazy);
                last += 1;
            }
            self.copy(body, len, last);
        }
        if max.is_none() {
            self.set_choice(end - 1, last, end, lazy);
        }
    }
}

impl Writer for Builder<'_> {
    fn mark(&self) -> Piece {
        Piece {
            start: self.header.states,
            symbols_before: self.header.symbol_states,
            splits_before: self.header.splits,
            may_be_empty: true,
            may_read: false,
            assertions: 0,
            has_edits: false,
        }
    }

    fn leaf(&mut self, leaf: Operand) {
        match leaf {
            Operand::Leaf(label) => {
                self.header.symbol_states = self.header.symbol_states.saturating_add(1);
                self.push(State::Symbol(label));
            }
            Operand::Look(look) => {
                self.header.looks.0 |= look.0;
                self.push(State::Look(look));
            }
            Operand::Inner(_) => {}
        }
    }

    fn open_group(&mut self, name: &[u8]) -> u32 {
        let group = self.header.groups;
        self.header.groups += 1;
        self.push(State::Save(2 * group));
        if !name.is_empty() {
            let head = u64::from(group) << 32 | name.len() as u64;
            let pack = |bytes: &[u8]| bytes.iter().rfold(0, |word, &b| word << 8 | u64::from(b));
            for word in [head].into_iter().chain(name.chunks(8).map(pack)) {
                store(self.names, self.header.name_words as usize, word);
                self.header.name_words += 1;
            }
        }
        group
    }

    fn close_group(&mut self, group: u32) {
        self.push(State::Save(2 * group + 1));
    }

    /// Until the union ends, each branch's jump leads to the one before, or to itself.
    fn end_branch(&mut self, branch: Piece, exits: &mut Exits) {
        self.make_room_at(branch.start);
        let jump = self.grow(1);
        self.set(jump, State::Jump(exits.replace(jump).unwrap_or(jump)));
        self.set_choice(branch.start, branch.start + 1, jump + 1, false);
        self.header.splits = self.header.splits.saturating_add(1);
    }

    fn end_union(&mut self, mut exits: Exits) {
        while let Some(jump) = exits.filter(|_| self.fits()) {
            exits = match State::unpack(self.states[jump as usize], jump) {
                State::Jump(earlier) if earlier < jump => Some(earlier),
                _ => None,
            };
            self.set(jump, State::Jump(self.header.states));
        }
    }

    fn repeat(&mut self, body: &mut Piece, mut min: u32, mut max: Option<u32>, lazy: bool) {
        if !body.may_read {
            // A second turn could only do what the first did, unless the first needs an
            // insertion between two assertions, as `^\B` may.
            min = if body.assertions > 1 { min } else { min.min(1) };
            max = Some(max.unwrap_or(u32::MAX).min(min.max(1)));
        }
        let copies = max.unwrap_or(min.max(1));
        let choices = max.map_or(1 + u32::from(min == 0), |max| max - min);
        let multiply = |count: &mut u32, before: u32, more: u32| {
            let own = (*count - before).saturating_mul(copies);
            *count = before.saturating_add(own).saturating_add(more);
        };
        multiply(&mut self.header.symbol_states, body.symbols_before, 0);
        multiply(&mut self.header.splits, body.splits_before, choices);

        let len = self.header.states - body.start;
        self.header.states = body.start;
        self.grow(len.saturating_mul(copies).saturating_add(choices));
        if copies > 0 && self.fits() {
            let first = body.start + u32::from(min == 0);
            self.copy(body.start, len, first);
            self.write_copies(first, len, min, max, lazy);
            if (min, max) == (0, None) && !body.may_be_empty {
                // Only a body that can be empty needs `(x+)?`; any other goes back to the top.
                self.set(first + len, State::Jump(body.start));
            }
        }
        body.may_be_empty |= min == 0;
        body.may_read &= copies > 0;
    }

    fn part_reader(&mut self) -> Option<&mut PartReader> {
        self.part_reader.as_deref_mut()
    }

    fn part(&mut self, body: &mut Piece, limits: PartLimits) {
        let part = self.header.parts;
        self.header.parts += 1;
        if let Some(stored) = self.parts.as_chunks_mut().0.get_mut(part as usize) {
            *stored = limits;
        }
        self.make_room_at(body.start);
        self.set(body.start, State::Enter(part));
        self.push(State::Leave(part));
        // Even an empty part can take insertions.
        body.may_read = true;
    }
}
