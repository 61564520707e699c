//! Building and querying, whoever owns the memory.

use super::blocks::{Blocks, NONE};
use super::{IndexError, MAX_TEXT_LEN, Sequence, Tradeoff, alphabet::Alphabet, arena::Arena};
#[cfg(feature = "std")]
use super::{lookahead, nearby::Nearby};
use core::{fmt, ops::Deref};

/// How to read an index's words.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub alphabet: Alphabet,
    pub blocks: Blocks,
    #[cfg(feature = "std")]
    nearby: Option<Nearby>,
}

impl Layout {
    /// Indexes `text` in the empty `arena`.
    pub fn build<S>(
        text: &S,
        tradeoff: Tradeoff,
        arena: &mut impl Arena,
    ) -> Result<Self, IndexError>
    where
        S: Sequence + ?Sized,
    {
        let len = text.end_position();
        if len > MAX_TEXT_LEN {
            return Err(IndexError::TextTooLong { len });
        }
        let alphabet = Alphabet::build(text, arena)?;
        let blocks = Blocks::build(arena, text, alphabet, tradeoff)?;
        Ok(Self {
            alphabet,
            blocks,
            #[cfg(feature = "std")]
            nearby: Nearby::build(arena, text, alphabet, &blocks)?,
        })
    }

    /// The query position of the first step that fails. A step with no slot is an absent symbol.
    #[inline(always)]
    fn first_failure(
        &self,
        words: &[u32],
        mut query: impl Iterator<Item = (usize, Option<usize>)>,
    ) -> Option<usize> {
        #[cfg(feature = "std")]
        if let Some(nearby) = &self.nearby {
            return nearby.first_failure(&self.blocks, words, query);
        }
        let mut from = 0;
        loop {
            let (at, slot) = query.next()?;
            let Some(slot) = slot else { return Some(at) };
            let record = self.blocks.record(words, slot);
            #[cfg(feature = "std")]
            if lookahead::pays(words, record) {
                let rest = core::iter::once((at, Some(slot))).chain(query);
                return lookahead::first_failure(&self.blocks, words, rest, from);
            }
            match self.blocks.successor(words, record, from) {
                NONE => return Some(at),
                found => from = found + 1,
            }
        }
    }

    pub fn describe(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("len", &self.blocks.len)
            .field("alphabet_len", &self.blocks.distinct)
            .field("tradeoff", &self.blocks.tradeoff)
            .finish_non_exhaustive()
    }
}

/// The queries, on any index that can show its words and its symbols.
pub(super) trait Search {
    type Symbol: Ord;

    fn layout(&self) -> &Layout;
    fn words(&self) -> &[u32];
    fn symbol_in(&self, slot: usize) -> impl Deref<Target = Self::Symbol>;

    #[inline(always)]
    fn slot(&self, symbol: &Self::Symbol) -> Option<usize> {
        let alphabet = self.layout().alphabet;
        alphabet.slot(self.words(), symbol, |slot| self.symbol_in(slot))
    }

    #[inline]
    fn next(&self, symbol: &Self::Symbol, from: usize) -> Option<usize> {
        let (Layout { blocks, .. }, words) = (self.layout(), self.words());
        if from >= blocks.len {
            return None;
        }
        let (slot, from) = (self.slot(symbol)?, from as u32);
        #[cfg(feature = "std")]
        if let Some(found) = self
            .layout()
            .nearby
            .and_then(|n| n.finder(words)(slot, from))
        {
            return Some(found as usize);
        }
        let found = blocks.successor(words, blocks.record(words, slot), from);
        (found != NONE).then_some(found as usize)
    }

    /// The position in `query` of its first symbol that does not embed, or else its end.
    #[inline]
    fn embedded_prefix<Q>(&self, query: &Q) -> usize
    where
        Q: Sequence<Symbol = Self::Symbol> + ?Sized,
    {
        let (layout, words, symbols) = (self.layout(), self.words(), query.positioned_symbols());
        // A loop of its own keeps a range's few numbers in registers.
        let failed = match layout.alphabet {
            Alphabet::Range(range) => {
                layout.first_failure(words, symbols.map(move |(at, s)| (at, range.slot(&*s))))
            }
            _ => layout.first_failure(words, symbols.map(|(at, s)| (at, self.slot(&s)))),
        };
        failed.unwrap_or(query.end_position())
    }

    fn embeds<Q>(&self, query: &Q) -> bool
    where
        Q: Sequence<Symbol = Self::Symbol> + ?Sized,
    {
        self.embedded_prefix(query) == query.end_position()
    }

    fn embedding<Q>(&self, query: &Q) -> Option<impl Iterator<Item = usize> + Clone>
    where
        Q: Sequence<Symbol = Self::Symbol> + ?Sized,
    {
        let step = |from: &mut usize, (_, symbol): (usize, _)| {
            let found = self.next(Deref::deref(&symbol), *from)?;
            *from = found + 1;
            Some(found)
        };
        self.embeds(query)
            .then(|| query.positioned_symbols().scan(0, step))
    }
}
