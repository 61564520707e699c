//! The index that owns its memory.

use super::search::{Layout, Search};
use super::{IndexError, Sequence, Tradeoff, alphabet::Alphabet};
use alloc::{boxed::Box, vec::Vec};
use core::{fmt, ops::Deref};

/// A text prepared for subsequence queries. It does not keep the text.
///
/// Texts and queries are slices of any ordered type, or strings, whose positions are byte offsets.
/// A query allocates nothing, and its time does not depend on the text's length: see [`Tradeoff`].
///
/// ```
/// let index = tabrex::SubsequenceIndex::new("subsequence");
/// assert!(index.contains("seen"));
/// assert!(!index.contains("bus stop"));
/// ```
#[derive(Clone)]
pub struct SubsequenceIndex<T> {
    layout: Layout,
    words: Box<[u32]>,
    symbols: Box<[T]>,
}

impl<T: Ord + Clone> SubsequenceIndex<T> {
    /// Indexes `text` in linear space.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) gives an error: if memory runs out, or for some texts of
    /// over 400 million positions. Use that for a text whose length you do not control.
    ///
    /// ```
    /// let index = tabrex::SubsequenceIndex::new(&[10, 2_000_000, -7]);
    /// assert!(index.contains(&[10, -7]));
    /// ```
    #[track_caller]
    pub fn new<S: Sequence<Symbol = T> + ?Sized>(text: &S) -> Self {
        match Self::try_new(text) {
            Ok(index) => index,
            Err(error) => panic!("{error}"),
        }
    }

    /// Indexes `text` in linear space.
    ///
    /// # Errors
    /// If the text is too long, the index would be over 16 GiB, or memory runs out.
    ///
    /// ```
    /// let index = tabrex::SubsequenceIndex::try_new(b"GATTACA")?;
    /// assert!(index.contains(b"GTC"));
    /// # Ok::<(), tabrex::subsequence::IndexError>(())
    /// ```
    pub fn try_new<S: Sequence<Symbol = T> + ?Sized>(text: &S) -> Result<Self, IndexError> {
        Self::with_tradeoff(text, Tradeoff::LinearSpace)
    }

    /// Indexes `text` with the given balance of space and time. [`Tradeoff`] has an example.
    ///
    /// # Errors
    /// As for [`try_new`](Self::try_new).
    pub fn with_tradeoff<S>(text: &S, tradeoff: Tradeoff) -> Result<Self, IndexError>
    where
        S: Sequence<Symbol = T> + ?Sized,
    {
        let mut words = Vec::new();
        let layout = Layout::build(text, tradeoff, &mut words)?;
        let slots = layout.alphabet.compared_slots();
        let bytes = slots.len() as u64 * size_of::<T>() as u64;
        let mut symbols = Vec::new();
        symbols
            .try_reserve_exact(slots.len())
            .map_err(|_| IndexError::OutOfMemory { bytes })?;
        symbols.extend(slots.map(|slot| T::clone(&Alphabet::example(text, &words, slot))));
        Ok(Self {
            layout,
            words: words.into(),
            symbols: symbols.into(),
        })
    }
}

impl<T: Ord> SubsequenceIndex<T> {
    /// Whether the symbols of `query` occur in the text in order, with any gaps between them.
    ///
    /// ```
    /// let index = tabrex::SubsequenceIndex::new(b"abc");
    /// assert!(index.contains(b"ac") && index.contains(b""));
    /// assert!(!index.contains(b"ca"));
    /// ```
    pub fn contains<Q: Sequence<Symbol = T> + ?Sized>(&self, query: &Q) -> bool {
        self.embeds(query)
    }

    /// The leftmost position of each symbol of `query`, if it is a subsequence.
    ///
    /// ```
    /// let index = tabrex::SubsequenceIndex::new("banana");
    /// assert!(index.positions("ann").unwrap().eq([1, 2, 4]));
    /// assert!(index.positions("nab").is_none());
    /// ```
    pub fn positions<Q>(&self, query: &Q) -> Option<impl Iterator<Item = usize> + Clone>
    where
        Q: Sequence<Symbol = T> + ?Sized,
    {
        self.embedding(query)
    }

    /// The length of the longest prefix of `query` that is a subsequence, in bytes for a string.
    ///
    /// ```
    /// let index = tabrex::SubsequenceIndex::new("banana");
    /// assert_eq!(&"nab"[..index.longest_prefix("nab")], "na");
    /// ```
    pub fn longest_prefix<Q: Sequence<Symbol = T> + ?Sized>(&self, query: &Q) -> usize {
        self.embedded_prefix(query)
    }

    /// The first position of `symbol` at or after `from`, which may be past the text's end.
    ///
    /// ```
    /// let index = tabrex::SubsequenceIndex::new("banana");
    /// assert_eq!(index.next_occurrence(&'n', 3), Some(4));
    /// assert_eq!(index.next_occurrence(&'n', 5), None);
    /// ```
    pub fn next_occurrence(&self, symbol: &T, from: usize) -> Option<usize> {
        self.next(symbol, from)
    }
}

impl<T> SubsequenceIndex<T> {
    /// The text's length, in bytes for a string.
    pub fn len(&self) -> usize {
        self.layout.blocks.len
    }

    /// Whether the text is empty.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of distinct symbols in the text, the paper's σ.
    pub fn alphabet_len(&self) -> usize {
        self.layout.blocks.distinct
    }

    /// The heap memory that the index holds, apart from any that its symbols own.
    pub fn size_in_bytes(&self) -> usize {
        size_of_val(&*self.words) + size_of_val(&*self.symbols)
    }
}

impl<T: Ord> Search for SubsequenceIndex<T> {
    type Symbol = T;

    fn layout(&self) -> &Layout {
        &self.layout
    }

    fn words(&self) -> &[u32] {
        &self.words
    }

    fn symbol_in(&self, slot: usize) -> impl Deref<Target = T> {
        &self.symbols[slot]
    }
}

impl<T> fmt::Debug for SubsequenceIndex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.layout.describe("SubsequenceIndex", f)
    }
}
