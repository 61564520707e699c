//! One sequence prepared once, and compared with many.

use super::dictionary::Dictionary;
use super::owned::bit_parallel;
use super::short::{by_masks, byte_masks};
use super::symbols::{is_integer, single_bytes};
use super::{Method, NO_LIMIT, Options};
use alloc::{boxed::Box, vec::Vec};

const FEW_EDITS: usize = 4;

/// A sequence that is ready to be compared with many others, from any number of threads.
///
/// It keeps whatever depends on this sequence alone and is worth keeping: the match masks of up to
/// 128 bytes, or the sorted dictionary of symbols that are not integers, such as words.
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
    WideMasks(Box<[u128; 256]>),
    Numbered(Dictionary<'s, T>, Vec<u32>),
    Plain,
}

impl<'s, T: Ord> Prepared<'s, T> {
    /// Prepares `symbols`, in linear space and O(m log m) comparisons.
    pub fn new(symbols: &'s [T]) -> Self {
        let form = match single_bytes(symbols) {
            Some(bytes) if (1..=64).contains(&bytes.len()) => Form::Masks(byte_masks(bytes).into()),
            Some(bytes) if (65..=128).contains(&bytes.len()) => {
                Form::WideMasks(byte_masks(bytes).into())
            }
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
        self.count::<false>(other, &Options::new().limit(limit))
    }

    /// [`Options::distance`] from this sequence to `other`.
    ///
    /// ```
    /// use tabrex::distance::{Options, Prepared};
    ///
    /// let (typed, typos) = (Prepared::new(b"recieve"), Options::new().swaps(true).limit(1));
    /// assert_eq!(typed.distance_with(b"receive", &typos), Some(1));
    /// assert_eq!(typed.distance_with(b"deceive", &typos), None);
    /// ```
    #[inline]
    pub fn distance_with(&self, other: &[T], options: &Options) -> Option<usize> {
        match (&self.form, options.costs.shared, options.method) {
            (_, 1, Method::Auto) if options.costs.swaps_pay => self.count::<true>(other, options),
            (_, 1, Method::Auto) => self.count::<false>(other, options),
            (Form::Numbered(dictionary, numbers), ..) => {
                options.distance(numbers, &dictionary.number(other))
            }
            _ => options.distance(self.symbols, other),
        }
    }

    /// The distance by [`Method::Auto`], when every edit costs 1.
    #[inline]
    fn count<const SWAPS: bool>(&self, other: &[T], options: &Options) -> Option<usize> {
        let (rows, limit) = (self.symbols.len(), options.limit);
        if rows.abs_diff(other.len()) > limit {
            return None;
        }
        let distance = match (&self.form, single_bytes(other)) {
            (Form::Masks(masks), Some(bytes)) => by_masks::<_, SWAPS>(masks, rows, bytes, limit),
            // Within a few edits, the diagonals are faster.
            (Form::WideMasks(masks), Some(bytes)) if limit > FEW_EDITS => {
                by_masks::<_, SWAPS>(masks, rows, bytes, limit)
            }
            (Form::Numbered(dictionary, numbers), _) => {
                bit_parallel::<_, SWAPS>(options, numbers, &dictionary.number(other), true)?
            }
            _ => bit_parallel::<T, SWAPS>(options, self.symbols, other, true)?,
        };
        (distance <= limit).then_some(distance)
    }
}
