//! Matching over `&[u8]`, with bytes as symbols.
//!
//! `.` and `[^a]` match one byte, `\xFF` is a byte, the classes are ASCII, and any other
//! character of the pattern stands for its UTF-8 bytes. With
//! [`Options::utf8`](crate::Options::utf8) the symbols are characters instead, and the
//! haystack need not be valid.
//!
//! ```
//! let re = tabrex::bytes::Regex::new(r"\xFF[^\x00]+")?;
//! assert_eq!(re.find(b"\x00\xFF\x01\x02\x00").unwrap().range(), 1..4);
//! # Ok::<(), tabrex::Error>(())
//! ```

/// A pattern for exact matching over bytes.
pub type Regex = crate::owned::Regex<[u8]>;

/// A pattern that may be matched with edits, over bytes.
pub type ApproxRegex = crate::owned::ApproxRegex<[u8]>;

/// The groups of a match in bytes.
pub type Captures<'h> = crate::Captures<'h, [u8]>;

/// A match in bytes.
pub type Match<'h> = crate::Match<'h, [u8]>;

/// Patterns for exact matching over bytes, which tells those that match.
pub type RegexSet = crate::owned::RegexSet<[u8]>;

/// Patterns that may be matched with edits, over bytes, which tells those that match.
pub type ApproxRegexSet = crate::owned::ApproxRegexSet<[u8]>;

/// A match in bytes, with the patterns of a set that it names.
pub type SetMatch<'h> = crate::SetMatch<'h, [u8]>;
