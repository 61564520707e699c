//! The slow, obvious answers, and the comparison of both kinds of index with them.

use std::fmt::Debug;
use tabrex::subsequence::{BorrowedIndex, SubsequenceIndex, Tradeoff};

/// Every setting that differs: no trie has more than five levels.
pub const TRADEOFFS: [Tradeoff; 7] = [
    Tradeoff::LinearSpace,
    Tradeoff::Levels(0),
    Tradeoff::Levels(1),
    Tradeoff::Levels(2),
    Tradeoff::Levels(3),
    Tradeoff::Levels(4),
    Tradeoff::Levels(u32::MAX),
];

pub fn next_occurrence<T: Eq>(text: &[T], symbol: &T, from: usize) -> Option<usize> {
    (from..text.len()).find(|&at| text[at] == *symbol)
}

/// The leftmost positions of the longest prefix of `query` that embeds.
pub fn greedy_scan<T: Eq>(text: &[T], query: &[T]) -> Vec<usize> {
    let mut positions = Vec::new();
    for (at, symbol) in text.iter().enumerate() {
        if query.get(positions.len()) == Some(symbol) {
            positions.push(at);
        }
    }
    positions
}

/// Checks the owned and the borrowed index at every setting, on each query, and on the next
/// occurrence of each of `probed` from every position.
pub fn check<T: Ord + Clone + Debug>(text: &[T], queries: &[Vec<T>], probed: &[T]) {
    let scans: Vec<_> = queries.iter().map(|q| greedy_scan(text, q)).collect();
    let mut alphabet: Vec<&T> = text.iter().collect();
    alphabet.sort_unstable();
    alphabet.dedup();
    let len = text.len();

    macro_rules! compare {
        ($index:expr) => {
            let index = $index;
            assert_eq!((index.len(), index.is_empty()), (len, len == 0));
            assert_eq!(index.alphabet_len(), alphabet.len());
            for (query, scan) in queries.iter().zip(&scans) {
                let embeds = scan.len() == query.len();
                assert_eq!(index.contains(query), embeds, "{index:?} {query:?}");
                assert_eq!(
                    index.longest_prefix(query),
                    scan.len(),
                    "{index:?} {query:?}"
                );
                let positions = index.positions(query).map(Vec::from_iter);
                assert_eq!(
                    positions.as_ref(),
                    embeds.then_some(scan),
                    "{index:?} {query:?}"
                );
            }
            for symbol in probed {
                let mut next = None;
                for from in (0..len + 2).rev() {
                    if text.get(from) == Some(symbol) {
                        next = Some(from);
                    }
                    let found = index.next_occurrence(symbol, from);
                    assert_eq!(found, next, "{index:?} {symbol:?} from {from}");
                }
                assert_eq!(index.next_occurrence(symbol, usize::MAX), None);
            }
        };
    }

    for tradeoff in TRADEOFFS {
        let owned = SubsequenceIndex::with_tradeoff(text, tradeoff).unwrap();
        // The bound for wide tries is far above what these texts take.
        let words = tradeoff.words_needed(len, alphabet.len());
        let mut dirty = vec![0xDEAD_BEEF; words.min(owned.size_in_bytes() / 4 + 2 * len + 16)];
        compare!(owned);
        compare!(BorrowedIndex::with_tradeoff(text, tradeoff, &mut dirty).unwrap());
    }
}
