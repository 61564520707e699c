//! A pattern with limits, costs or swaps: the [automaton as it was written](super::nfa), and
//! what each of its states may spend.
//!
//! The words hold in order the automaton, a [`Scope`] for each state, and the *rows* of each
//! budget. A budget's first row holds its class. Each of the others stands for a
//! [tally](crate::util::limits), and gives for each kind of edit its cost and the next tally.
//! They are only ever read as `u64`, so they mean the same on every target.

use super::nfa::{Nfa, NfaHeader, StateId};
use crate::syntax::classes::ClassId;
use crate::syntax::parts::EMPTY_CLASS;
use crate::util::edit::{EditKind, Ties};
use crate::util::look::Looks;
use crate::util::text::Alphabet;

pub(crate) const STATE_BITS: u32 = 28;
pub(crate) const TALLY_BITS: u32 = 17;
pub(crate) const ROW_WORDS: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct LimitedHeader {
    pub(crate) nfa: NfaHeader,
    pub(crate) rows: u32,
    /// The tallies of the budget outside the parts.
    pub(crate) outer_tallies: u32,
    /// The places where a thread can be: a state, its tallies and a layer.
    pub(crate) places: u32,
    /// No match has fewer symbols.
    pub(crate) shortest: u32,
    /// A bound on a match's cost that no tally keeps.
    pub(crate) most_cost: u64,
    /// With `whole_word`, the assertions that no word is before and after; otherwise none.
    pub(crate) no_word: [Looks; 2],
    pub(crate) swaps: bool,
    pub(crate) ties: Ties,
    pub(crate) alphabet: Alphabet,
}

impl LimitedHeader {
    pub(crate) const fn scopes_at(&self) -> usize {
        self.nfa.words()
    }

    pub(crate) const fn rows_at(&self) -> usize {
        self.scopes_at() + self.nfa.states as usize
    }

    pub(crate) const fn words(&self) -> usize {
        self.rows_at() + ROW_WORDS * self.rows as usize
    }

    pub(crate) const fn is_whole_word(&self) -> bool {
        self.no_word[0].0 != 0
    }

    /// A thread may be in the middle of a swap, or at the edge of a whole word.
    pub(crate) const fn layers(&self) -> u32 {
        1 + self.swaps as u32 + self.is_whole_word() as u32
    }
}

/// Whose budget pays for an edit.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Payer {
    Outer,
    Part,
    /// Inside `{e<=0}`, or outside the parts with nothing to spend.
    Nobody,
}

/// What is known of a state.
#[derive(Clone, Copy)]
pub(crate) struct Scope(pub(crate) u64);

impl Scope {
    pub(crate) fn new(first_place: u32, payer: Payer, first_row: u32) -> Self {
        Self(u64::from(first_place) | (payer as u64) << 32 | u64::from(first_row) << 34)
    }

    #[inline(always)]
    pub(crate) fn first_place(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub(crate) fn payer(self) -> Payer {
        match self.0 >> 32 & 3 {
            0 => Payer::Outer,
            1 => Payer::Part,
            _ => Payer::Nobody,
        }
    }

    #[inline(always)]
    fn first_row(self) -> usize {
        (self.0 >> 34) as usize
    }
}

/// What one edit does to a tally.
#[derive(Clone, Copy)]
pub(crate) struct Charge {
    pub(crate) tally: u32,
    pub(crate) cost: u8,
}

/// The charges of one tally, by kind.
#[derive(Clone, Copy)]
pub(crate) struct Row(pub(crate) [u64; ROW_WORDS]);

impl Row {
    pub(crate) const FORBIDDEN: Self = Self([u64::MAX; ROW_WORDS]);

    pub(crate) fn of_class(class: Option<ClassId>) -> Self {
        Self([class.map_or(u64::MAX, u64::from), 0])
    }

    pub(crate) fn of_charges(charges: [Option<Charge>; 4]) -> Self {
        let pack = |charge: Charge| charge.tally << 8 | u32::from(charge.cost);
        let [a, b, c, d] = charges.map(|charge| u64::from(charge.map_or(u32::MAX, pack)));
        Self([a | b << 32, c | d << 32])
    }

    #[inline(always)]
    pub(crate) fn charge(self, kind: EditKind) -> Option<Charge> {
        let packed = (self.0[kind as usize / 2] >> (kind as usize % 2 * 32)) as u32;
        (packed != u32::MAX).then_some(Charge {
            tally: packed >> 8,
            cost: packed as u8,
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct LimitedProgram<'m> {
    pub(crate) header: &'m LimitedHeader,
    pub(crate) nfa: Nfa<'m>,
    scopes: &'m [u64],
    rows: &'m [[u64; ROW_WORDS]],
}

impl<'m> LimitedProgram<'m> {
    pub(crate) fn new(header: &'m LimitedHeader, words: &'m [u64]) -> Self {
        Self {
            header,
            nfa: Nfa {
                header: &header.nfa,
                words,
            },
            scopes: &words[header.scopes_at()..header.rows_at()],
            rows: words[header.rows_at()..].as_chunks().0,
        }
    }

    #[inline(always)]
    pub(crate) fn scope(&self, state: StateId) -> Scope {
        Scope(self.scopes[state as usize])
    }

    /// The scope must have a payer.
    #[inline(always)]
    pub(crate) fn row(&self, scope: Scope, tally: u32) -> Row {
        Row(self.rows[scope.first_row() + 1 + tally as usize])
    }

    /// The cost of each edit that each state allows.
    #[cfg(feature = "std")]
    pub(crate) fn edit_costs(&self) -> impl Iterator<Item = u8> {
        let scopes = self.scopes.iter().map(|&scope| Scope(scope));
        let rows =
            (scopes.filter(|scope| scope.payer() != Payer::Nobody)).map(|it| self.row(it, 0));
        let charges = rows.flat_map(|row| crate::util::limits::KINDS.map(|kind| row.charge(kind)));
        charges.flatten().map(|charge| charge.cost)
    }

    /// Whether an insertion or a substitution may take this symbol of the text.
    #[inline(always)]
    pub(crate) fn may_take(&self, scope: Scope, symbol: u32) -> bool {
        if scope.payer() != Payer::Part {
            return true;
        }
        match ClassId::try_from(self.rows[scope.first_row()][0]) {
            Ok(class) => class != EMPTY_CLASS && self.nfa.class(class).contains(symbol),
            Err(_) => true,
        }
    }
}

/// A [`LimitedProgram`] with its memory.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct OwnedLimited {
    pub(crate) header: LimitedHeader,
    pub(crate) words: alloc::boxed::Box<[u64]>,
}

#[cfg(feature = "alloc")]
impl OwnedLimited {
    pub(crate) fn program(&self) -> LimitedProgram<'_> {
        LimitedProgram::new(&self.header, &self.words)
    }
}
