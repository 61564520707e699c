//! Numbering ordered symbols once, so that the rest of the work compares integers.

use alloc::vec::Vec;

/// The distinct symbols of a sequence, in order.
#[derive(Debug)]
pub(super) struct Dictionary<'s, T>(Vec<&'s T>);

impl<T> Clone for Dictionary<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Ord> Dictionary<'s, T> {
    /// Returns the dictionary of `symbols` and their numbers, unless 32 bits might be too few.
    pub fn new(symbols: &'s [T]) -> Option<(Self, Vec<u32>)> {
        let mut order: Vec<u32> = (0..u32::try_from(symbols.len()).ok()?).collect();
        order.sort_unstable_by_key(|&at| &symbols[at as usize]);
        let mut distinct = Vec::new();
        let mut numbers = alloc::vec![0; symbols.len()];
        for at in order {
            let symbol = &symbols[at as usize];
            if distinct.last() != Some(&symbol) {
                distinct.push(symbol);
            }
            numbers[at as usize] = distinct.len() as u32;
        }
        Some((Self(distinct), numbers))
    }

    /// Each symbol's rank from 1, or 0 if it is not in the dictionary.
    pub fn number(&self, symbols: &[T]) -> Vec<u32> {
        let number = |symbol| {
            self.0
                .binary_search(&symbol)
                .map_or(0, |rank| rank as u32 + 1)
        };
        symbols.iter().map(number).collect()
    }
}
