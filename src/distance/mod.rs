//! Edit (Levenshtein) distance over any ordered alphabet.
//!
//! An edit inserts, deletes or substitutes one symbol; [`Options`] adds swaps of two neighbours,
//! and a cost for each kind. The distance matrix is computed in stripes, and within a stripe
//! symbols are replaced by small codes, so the alphabet's size never matters
//! (section 4 of Bille and Farach-Colton, *Fast and Compact Regular Expression Matching*). A stripe
//! is then swept with the paper's cell tables or with Myers' bit vectors: see [`Method`].
//!
//! | to get | call |
//! |---|---|
//! | the distance | [`edit_distance`], or [`edit_distance_str`] for the characters of text |
//! | the distance, unless it passes a limit | [`within`] |
//! | a similarity from 0 to 1 | [`similarity`], or [`similarity_str`] |
//! | the edits | [`script()`] |
//! | distances from one sequence to many | [`Prepared`] |
//! | the distance with no allocator | [`edit_distance_in`] |
//! | swaps, costs, another method, or progress reports | [`Options`] |
//!
//! The symbols' `Ord` must be a total order that agrees with their `Eq`. As with sorting, one that
//! is not may cause a wrong answer or a panic.

mod band;
mod cells;
mod codes;
mod costs;
#[cfg(feature = "alloc")]
mod diagonals;
#[cfg(feature = "alloc")]
mod dictionary;
mod hash;
mod kernel;
mod lent;
mod myers;
mod options;
#[cfg(feature = "alloc")]
mod owned;
#[cfg(feature = "alloc")]
mod prepared;
mod progress;
#[cfg(feature = "alloc")]
mod script;
#[cfg(feature = "alloc")]
mod short;
mod symbols;
mod vectors;
mod weighted;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
pub use lent::{DistanceError, edit_distance_in, scratch_len};
pub use options::{Method, Options};
pub use progress::Progress;
#[cfg(feature = "alloc")]
pub use {prepared::Prepared, script::Edit, vectors::Vectors};

const NO_LIMIT: &str = "no distance exceeds the longer length";

/// Counts the fewest insertions, deletions and substitutions that turn `a` into `b`.
///
/// Symbols may be of any ordered type. Integers and `char` are the fastest.
///
/// # Complexity
/// O(n + n·d / 64) steps for a longer length n and a distance d. Integers take O(min(m, n)) space;
/// other types are first numbered, in O(n log m) comparisons and O(m + n) space.
///
/// ```
/// use tabrex::edit_distance;
///
/// assert_eq!(edit_distance(b"kitten", b"sitting"), 3);
/// assert_eq!(edit_distance(&["red", "fox", "ran"], &["red", "dog", "ran"]), 1);
/// ```
#[cfg(feature = "alloc")]
pub fn edit_distance<T: Ord>(a: &[T], b: &[T]) -> usize {
    within(a, b, usize::MAX).expect(NO_LIMIT)
}

/// [`edit_distance`] between the characters (Unicode scalar values) of two strings.
///
/// ```
/// assert_eq!(tabrex::distance::edit_distance_str("сон", "сын"), 1);
/// ```
#[cfg(feature = "alloc")]
#[inline]
pub fn edit_distance_str(a: &str, b: &str) -> usize {
    if a.is_ascii() && b.is_ascii() {
        return edit_distance(a.as_bytes(), b.as_bytes());
    }
    with_chars(a, b, edit_distance)
}

#[cfg(feature = "alloc")]
fn with_chars<R>(a: &str, b: &str, compare: impl FnOnce(&[char], &[char]) -> R) -> R {
    let mut chars = Vec::with_capacity(a.len() + b.len());
    chars.extend(a.chars());
    let a_len = chars.len();
    chars.extend(b.chars());
    compare(&chars[..a_len], &chars[a_len..])
}

/// How alike two sequences are: `1 - distance / the longer length`, from 0 for no symbol worth
/// keeping to 1 for equal sequences, empty ones too. For swaps and costs, see
/// [`Options::similarity`].
///
/// ```
/// assert_eq!(tabrex::distance::similarity(b"valve", b"value"), 0.8);
/// ```
#[cfg(feature = "alloc")]
pub fn similarity<T: Ord>(a: &[T], b: &[T]) -> f64 {
    Options::new().similarity_of(edit_distance(a, b), a.len(), b.len())
}

/// [`similarity`] between the characters of two strings.
///
/// ```
/// assert_eq!(tabrex::distance::similarity_str("мост", "рост"), 0.75);
/// ```
#[cfg(feature = "alloc")]
pub fn similarity_str(a: &str, b: &str) -> f64 {
    let distance = edit_distance_str(a, b);
    Options::new().similarity_of(distance, a.chars().count(), b.chars().count())
}

/// [`edit_distance`], or `None` as soon as it is known to be more than `limit`.
///
/// ```
/// use tabrex::distance::within;
///
/// assert_eq!(within(b"aaaa", b"abba", 2), Some(2));
/// assert_eq!(within(b"aaaa", b"bbbb", 2), None);
/// ```
#[cfg(feature = "alloc")]
pub fn within<T: Ord>(a: &[T], b: &[T], limit: usize) -> Option<usize> {
    owned::bit_parallel::<T, false>(&Options::new().limit(limit), a, b, true)
}

/// A shortest list of edits that turns `a` into `b`, from left to right.
///
/// # Complexity
/// O(m + n) space, and O(n·d / 64 + n log d) steps.
///
/// ```
/// use tabrex::{EditKind, distance::script};
///
/// let (a, b) = (b"kitten", b"sitting");
/// let mut edited = a.to_vec();
/// // From the right, so that the positions still to come stay as they were.
/// for edit in script(a, b).iter().rev() {
///     match edit.kind {
///         EditKind::Insert => edited.insert(edit.source, b[edit.target]),
///         EditKind::Delete => _ = edited.remove(edit.source),
///         _ => edited[edit.source] = b[edit.target],
///     }
/// }
/// assert_eq!(edited, b);
/// ```
#[cfg(feature = "alloc")]
pub fn script<T: Ord>(a: &[T], b: &[T]) -> Vec<Edit> {
    owned::bit_parallel_script::<T, false>(&Options::new(), a, b).expect(NO_LIMIT)
}
