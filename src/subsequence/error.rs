//! Why an index could not be built.

use super::MAX_TEXT_LEN;
use core::fmt;

/// Why an index could not be built.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum IndexError {
    /// The text is longer than [`MAX_TEXT_LEN`].
    TextTooLong {
        /// The text's length.
        len: usize,
    },
    /// The index would not fit the 16 GiB that its 32-bit links can address.
    IndexTooLarge,
    /// The lent memory is too small.
    MemoryTooSmall {
        /// A number of words that is enough.
        needed: usize,
        /// The number of words lent.
        given: usize,
    },
    /// The allocator refused the memory.
    OutOfMemory {
        /// The size asked for.
        bytes: u64,
    },
}

impl fmt::Display for IndexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TextTooLong { len } => write!(
                f,
                "the text has {len} positions, and an index holds at most {MAX_TEXT_LEN}: \
                 index it in parts"
            ),
            Self::IndexTooLarge => f.write_str(
                "the index would be over its limit of 16 GiB: \
                 use the linear-space trade-off, or index the text in parts",
            ),
            Self::MemoryTooSmall { needed, given } => write!(
                f,
                "{given} words of memory are too few for this index: lend {needed}"
            ),
            Self::OutOfMemory { bytes } => {
                write!(f, "could not allocate {bytes} bytes for the index")
            }
        }
    }
}

impl core::error::Error for IndexError {}
