//! The choice between space and query time, and the sizes that follow from it.

use super::{blocks, trie};

/// How much space an index may take to shorten its slowest step.
///
/// Bounds are for a text of n positions and σ distinct symbols, and for each symbol of a query.
/// Building takes time in proportion to the space. Every setting gives the same answers.
///
/// | setting | space | worst time |
/// |---|---|---|
/// | `LinearSpace` | O(n) | ⌈log₂ log₂ σ⌉ trie levels, and never over 5 |
/// | `Levels(ℓ)`, ℓ ≥ 1 | O(n ℓ σ^(1/ℓ)) | ℓ trie levels |
/// | `Levels(0)` | O(n σ), at 2 bits a position and symbol | no trie |
///
/// A step also reads one long jump, and compares at most 40 list entries, 8 at a time. With `std`,
/// it may first scan at most 8,192 bytes.
///
/// Finding the symbol in the alphabet comes on top: expected O(1) for `char` and integers of up to
/// 64 bits, and O(log σ) comparisons for any other type, there and when building.
///
/// ```
/// use tabrex::subsequence::{SubsequenceIndex, Tradeoff};
///
/// let text: Vec<u8> = (0..=255).cycle().take(10_000).collect();
/// let small = SubsequenceIndex::new(&text);
/// let fast = SubsequenceIndex::with_tradeoff(&text, Tradeoff::Levels(0))?;
/// assert!(small.contains(&[3, 2, 1]) && fast.contains(&[3, 2, 1]));
/// assert!(small.size_in_bytes() < fast.size_in_bytes());
/// # Ok::<(), tabrex::subsequence::IndexError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Tradeoff {
    /// Linear space, and O(log log σ) time a symbol.
    #[default]
    LinearSpace,
    /// Constant time a symbol: the search inside a block descends at most this many levels.
    Levels(u32),
}

impl Tradeoff {
    /// A number of words in which any text of `len` positions and at most `distinct` different
    /// symbols can be indexed. For `LinearSpace` it is 3·`len` + 7·`distinct` + 16.
    ///
    /// ```
    /// use tabrex::subsequence::Tradeoff;
    ///
    /// let memory = [0u32; Tradeoff::LinearSpace.words_needed(100, 4)];
    /// assert_eq!(memory.len(), 344);
    /// ```
    pub const fn words_needed(self, len: usize, distinct: usize) -> usize {
        let distinct = if distinct < len { distinct } else { len };
        let widest_block = blocks::widest_shift(distinct);
        let (len, distinct) = (len as u128, distinct as u128);
        // A position costs at most 1 word in lists, 1 in long jumps, and 1 in everything else.
        let linear = 3 * len + 7 * distinct + 16;
        let extra = match self {
            Self::LinearSpace => 0,
            Self::Levels(0) => {
                let most = len / blocks::CROWD as u128;
                let bitmaps = if distinct < most { distinct } else { most };
                bitmaps * (len / 16)
            }
            Self::Levels(levels) => {
                let words = trie::Shape::new(widest_block, levels).extra_words_per_sample();
                len / trie::STRIDE as u128 * words as u128
            }
        };
        if linear + extra > usize::MAX as u128 {
            usize::MAX
        } else {
            (linear + extra) as usize
        }
    }

    #[inline]
    pub(super) fn most_levels(self) -> u32 {
        match self {
            Self::LinearSpace => u32::MAX,
            Self::Levels(levels) => levels,
        }
    }
}
