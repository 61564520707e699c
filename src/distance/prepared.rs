//! One sequence prepared once, and compared with many.

use super::dictionary::Dictionary;
use super::short::{by_masks, byte_masks};
use super::symbols::{is_integer, single_bytes};
use super::{NO_LIMIT, within};
use alloc::{boxed::Box, vec::Vec};

/// A sequence that is ready to be compared with many others, from any number of threads.
///
/// It keeps whatever depends on this sequence alone and is worth keeping: the match masks of up to
/// 64 bytes, or the sorted dictionary of symbols that are not integers, such as words.
///
/// ```
/// let typed = tabrex::distance::Prepared::new(b"recieve");
/// let words = ["deceive", "relieve", "recipe"];
/// let closest = words.iter().min_by_key(|word| typed.distance(word.as_bytes()));
/// assert_eq!(closest, Some(&"relieve"));
/// assert_eq!(typed.within(b"deceive", 2), None);
/// ```
#[derive(Clone, Debug)]
pub struct Prepared<'s, T> {
    symbols: &'s [T],
    form: Form<'s, T>,
}

#[derive(Clone, Debug)]
enum Form<'s, T> {
    Masks(Box<[u64; 256]>),
    Numbered(Dictionary<'s, T>, Vec<u32>),
    Plain,
}

impl<'s, T: Ord> Prepared<'s, T> {
    /// Prepares `symbols`, in linear space and O(m log m) comparisons.
    pub fn new(symbols: &'s [T]) -> Self {
        let form = match single_bytes(symbols) {
            Some(bytes) if (1..=64).contains(&bytes.len()) => Form::Masks(byte_masks(bytes).into()),
            _ if is_integer::<T>() => Form::Plain,
            _ => Dictionary::new(symbols).map_or(Form::Plain, |(dictionary, numbers)| {
                Form::Numbered(dictionary, numbers)
            }),
        };
        Self { symbols, form }
    }

    /// The edit distance to `other`.
    pub fn distance(&self, other: &[T]) -> usize {
        self.within(other, usize::MAX).expect(NO_LIMIT)
    }

    /// The edit distance to `other`, or `None` if it is more than `limit`.
    pub fn within(&self, other: &[T], limit: usize) -> Option<usize> {
        let rows = self.symbols.len();
        if rows.abs_diff(other.len()) > limit {
            return None;
        }
        match (&self.form, single_bytes(other)) {
            (Form::Masks(masks), Some(bytes)) => {
                let distance = by_masks(masks, rows, bytes, limit);
                (distance <= limit).then_some(distance)
            }
            (Form::Numbered(dictionary, numbers), _) => {
                within(numbers, &dictionary.number(other), limit)
            }
            _ => within(self.symbols, other, limit),
        }
    }
}
