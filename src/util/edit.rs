//! The kinds of edit, shared by edit distance and approximate matching.

use core::fmt;

/// What one edit does to a sequence of symbols.
///
/// ```
/// assert_eq!(tabrex::EditKind::Substitute.to_string(), "substitute");
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum EditKind {
    /// Adds a symbol.
    Insert,
    /// Removes a symbol.
    Delete,
    /// Replaces a symbol with another.
    Substitute,
}

impl fmt::Display for EditKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Insert => "insert",
            Self::Delete => "delete",
            Self::Substitute => "substitute",
        })
    }
}
