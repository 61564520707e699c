//! The index in lent memory.

use super::search::{Layout, Search};
use super::{IndexError, Sequence, Tradeoff, alphabet::Alphabet, arena::Lent};
use core::{fmt, ops::Deref};

/// A text prepared for subsequence queries with no allocator. It borrows the text and its memory.
///
/// It is `SubsequenceIndex` in all else: the same structure, bounds and answers.
///
/// ```
/// use tabrex::subsequence::{BorrowedIndex, Tradeoff};
///
/// let mut memory = [0; Tradeoff::LinearSpace.words_needed(7, 4)];
/// let index = BorrowedIndex::new(b"GATTACA", &mut memory)?;
/// assert!(index.contains(b"GTC"));
/// assert!(index.positions(b"TAA").unwrap().eq([2, 4, 6]));
/// assert_eq!(index.longest_prefix(b"CAT"), 2);
/// assert_eq!(index.next_occurrence(&b'A', 2), Some(4));
/// # Ok::<(), tabrex::subsequence::IndexError>(())
/// ```
pub struct BorrowedIndex<'a, S: ?Sized> {
    layout: Layout,
    words: &'a [u32],
    text: &'a S,
}

impl<'a, S: Sequence + ?Sized> BorrowedIndex<'a, S> {
    /// Indexes `text` in linear space. What `memory` held does not matter, and
    /// [`Tradeoff::words_needed`] says how much is enough.
    ///
    /// # Errors
    /// If `memory` is too small, the text is too long, or the index would be over 16 GiB.
    pub fn new(text: &'a S, memory: &'a mut [u32]) -> Result<Self, IndexError> {
        Self::with_tradeoff(text, Tradeoff::LinearSpace, memory)
    }

    /// Indexes `text` with the given balance of space and time.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    ///
    /// ```
    /// use tabrex::subsequence::{BorrowedIndex, IndexError, Tradeoff};
    ///
    /// let fastest = Tradeoff::Levels(0);
    /// let error = BorrowedIndex::with_tradeoff("banana", fastest, &mut []).unwrap_err();
    /// let IndexError::MemoryTooSmall { needed, .. } = error else { panic!("{error}") };
    /// let mut memory = vec![0; needed];
    /// assert!(BorrowedIndex::with_tradeoff("banana", fastest, &mut memory)?.contains("ban"));
    /// # Ok::<(), IndexError>(())
    /// ```
    pub fn with_tradeoff(
        text: &'a S,
        tradeoff: Tradeoff,
        memory: &'a mut [u32],
    ) -> Result<Self, IndexError> {
        let mut arena = Lent::new(memory);
        let layout = Layout::build(text, tradeoff, &mut arena).map_err(|error| match error {
            // The arena knows only of the step that failed, and later ones need room too.
            IndexError::MemoryTooSmall { given, .. } => {
                let needed =
                    tradeoff.words_needed(text.end_position(), Alphabet::most_symbols(text));
                IndexError::MemoryTooSmall { needed, given }
            }
            other => other,
        })?;
        let words = arena.into_words();
        Ok(Self {
            layout,
            words,
            text,
        })
    }

    /// Whether the symbols of `query` occur in the text in order, with any gaps between them.
    pub fn contains<Q: Sequence<Symbol = S::Symbol> + ?Sized>(&self, query: &Q) -> bool {
        self.embeds(query)
    }

    /// The leftmost position of each symbol of `query`, if it is a subsequence.
    pub fn positions<Q>(&self, query: &Q) -> Option<impl Iterator<Item = usize> + Clone>
    where
        Q: Sequence<Symbol = S::Symbol> + ?Sized,
    {
        self.embedding(query)
    }

    /// The length of the longest prefix of `query` that is a subsequence, in bytes for a string.
    pub fn longest_prefix<Q: Sequence<Symbol = S::Symbol> + ?Sized>(&self, query: &Q) -> usize {
        self.embedded_prefix(query)
    }

    /// The first position of `symbol` at or after `from`, which may be past the text's end.
    pub fn next_occurrence(&self, symbol: &S::Symbol, from: usize) -> Option<usize> {
        self.next(symbol, from)
    }

    /// The text's length, in bytes for a string.
    pub fn len(&self) -> usize {
        self.text.end_position()
    }

    /// Whether the text is empty.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of distinct symbols in the text, the paper's σ.
    pub fn alphabet_len(&self) -> usize {
        self.layout.blocks.distinct
    }

    /// How much of the lent memory the finished index fills. Building it may have used more.
    pub fn size_in_bytes(&self) -> usize {
        size_of_val(self.words)
    }
}

impl<S: Sequence + ?Sized> Search for BorrowedIndex<'_, S> {
    type Symbol = S::Symbol;

    fn layout(&self) -> &Layout {
        &self.layout
    }

    fn words(&self) -> &[u32] {
        self.words
    }

    fn symbol_in(&self, slot: usize) -> impl Deref<Target = S::Symbol> {
        Alphabet::example(self.text, self.words, slot)
    }
}

impl<S: ?Sized> Clone for BorrowedIndex<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for BorrowedIndex<'_, S> {}

impl<S: ?Sized> fmt::Debug for BorrowedIndex<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.layout.describe("BorrowedIndex", f)
    }
}
