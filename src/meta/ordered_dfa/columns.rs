//! The ordered DFA's columns: one for each class of symbols that the pattern cannot tell apart.

use alloc::{vec, vec::Vec};
use std::collections::HashMap;

use crate::program::nfa::{Nfa, State};
use crate::syntax::classes::ClassId;
use crate::syntax::tree::Label;
use crate::util::look::{Looks, Side};

/// Never filled, so that a symbol with no column yet leaves the tight loop.
pub(super) const UNSEEN: u32 = 0;
/// The end of the text.
pub(super) const END: u32 = 1;

/// Symbols from here on are classed anew each time.
const CACHED: usize = 1 << 17;

/// All that the pattern can tell about a symbol: the symbol itself if it is named, the
/// side that it presents, and which classes hold it.
type Signature = (Option<u32>, Side, Vec<ClassId>);

pub(super) struct Columns {
    /// By byte, for the bytes that are symbols.
    pub(super) bytes: [u32; 256],
    symbols: Vec<u32>,
    by_signature: HashMap<Signature, u32>,
    /// Sorted.
    named: Vec<u32>,
    classes: Vec<ClassId>,
}

impl Columns {
    pub(super) fn new(nfa: Nfa<'_>) -> Self {
        let (mut named, mut classes) = (vec![], vec![]);
        for id in 0..nfa.header.states {
            match nfa.state(id) {
                State::Symbol(Label::Symbol(symbol)) => named.push(symbol),
                State::Symbol(Label::Class(class)) => classes.push(class),
                _ => {}
            }
        }
        for labels in [&mut named, &mut classes] {
            labels.sort_unstable();
            labels.dedup();
        }
        Self {
            bytes: [UNSEEN; 256],
            symbols: vec![],
            by_signature: HashMap::new(),
            named,
            classes,
        }
    }

    /// The columns so far.
    pub(super) fn len(&self) -> usize {
        self.by_signature.len() + 2
    }

    #[inline]
    pub(super) fn known(&self, symbol: u32) -> u32 {
        self.symbols.get(symbol as usize).copied().unwrap_or(UNSEEN)
    }

    /// Gives `symbol` a column, which may be a new one.
    #[cold]
    pub(super) fn assign(&mut self, nfa: Nfa<'_>, symbol: u32, is_byte: bool) -> u32 {
        let holds = |class: &ClassId| nfa.class(*class).contains(symbol);
        let signature = (
            self.named.binary_search(&symbol).ok().map(|_| symbol),
            plainest(nfa.header.looks, nfa.header.looks.side_of(symbol)),
            self.classes.iter().copied().filter(holds).collect(),
        );
        let fresh = self.len() as u32;
        let column = *self.by_signature.entry(signature).or_insert(fresh);
        let symbol = symbol as usize;
        if symbol < CACHED {
            let len = self.symbols.len().max((symbol + 1).next_power_of_two());
            self.symbols.resize(len, UNSEEN);
            self.symbols[symbol] = column;
        }
        if is_byte {
            self.bytes[symbol] = column;
        }
        column
    }
}

/// One of the sides that `looks` cannot tell from `side`; the same for each of them.
pub(super) fn plainest(looks: Looks, side: Side) -> Side {
    let verdicts = |side| {
        Side::ALL.map(|other| {
            [Looks::between(side, other), Looks::between(other, side)].map(|open| open.0 & looks.0)
        })
    };
    let alike = |other: &Side| verdicts(*other) == verdicts(side);
    Side::ALL.into_iter().rfind(alike).unwrap_or(side)
}
