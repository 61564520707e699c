//! Each kind of symbol and of text.

use crate::oracle::check;
use std::fmt::Debug;
use tabrex::subsequence::{BorrowedIndex, SubsequenceIndex, Tradeoff};

/// The last of `symbols` is left out of the text.
fn check_symbols<T: Ord + Clone + Debug>(symbols: &[T]) {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut draw = |len, from: &[T]| -> Vec<T> {
        let pick = |_| from[rng.usize(..from.len())].clone();
        (0..len).map(pick).collect()
    };
    let present = &symbols[..symbols.len() - 1];
    let mut queries: Vec<_> = (0..40).map(|len| draw(5 * len, present)).collect();
    queries.push(symbols.to_vec());
    check(&draw(300, present), &queries, symbols);
}

#[test]
fn integers_at_the_ends_of_their_ranges() {
    macro_rules! check_types {
        ($($type:ty),*) => {$(
            check_symbols(&[<$type>::MIN, <$type>::MAX, 1, 2]);
            check_symbols(&[<$type>::MAX, <$type>::MAX - 1, <$type>::MIN]);
            check_symbols(&[<$type>::MIN, <$type>::MIN + 1, <$type>::MAX]);
        )*};
    }
    check_types!(
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
    );
    check_symbols(&[-1, 0, 1, -2]);
}

#[test]
fn other_ordered_types() {
    #[derive(Clone, Debug, Eq, Ord, PartialEq, PartialOrd)]
    struct OnlyOrdered(u8);
    check_symbols(&[3, 1, 4, 2].map(OnlyOrdered));
    check_symbols(&['a', '字', char::MAX, 'я']);
    check_symbols(&[true, false]);
    check_symbols(&["x", "xy", "", "y"].map(String::from));
    check(&[(); 70], &[vec![(); 70], vec![(); 71]], &[()]);
}

#[test]
fn integers_chosen_to_share_a_bucket() {
    // The inverse of the hash's factor, so these hash to 0, 1, 2 and so on.
    let keys = (0..200u64).map(|i| i.wrapping_mul(0xF1DE_83E1_9937_733D));
    check_symbols(&Vec::from_iter(keys));
}

#[test]
fn strings_count_bytes() {
    let text = "сын и 字 son ".repeat(40);
    let owned = SubsequenceIndex::new(&text);
    let mut memory = vec![0; Tradeoff::LinearSpace.words_needed(text.len(), 9)];
    let borrowed = BorrowedIndex::new(&text, &mut memory).unwrap();
    assert_eq!((owned.len(), owned.alphabet_len()), (text.len(), 9));
    assert_eq!(
        Vec::from_iter(owned.positions("сн字nс").unwrap()),
        [0, 4, 10, 16, 18]
    );
    assert_eq!(borrowed.longest_prefix("сынx"), "сын".len());
    assert_eq!(borrowed.longest_prefix(&['с', 'ы', 'н', 'x']), 3);
    for from in 0..=text.len() {
        for symbol in ['с', '字', ' ', 'x'] {
            let mut matches = text.match_indices(symbol).map(|(at, _)| at);
            let expected = matches.find(|&at| at >= from);
            assert_eq!(owned.next_occurrence(&symbol, from), expected);
            assert_eq!(borrowed.next_occurrence(&symbol, from), expected);
        }
    }
}

#[test]
fn an_index_outlives_its_text_and_serves_several_threads() {
    fn is_shareable<T: Send + Sync + Clone>(_: &T) {}
    let index = SubsequenceIndex::new(&String::from("threads"));
    is_shareable(&index);
    is_shareable(&BorrowedIndex::new("text", &mut [0; 64]).unwrap());
    std::thread::scope(|scope| {
        scope.spawn(|| assert!(index.contains("heads")));
        scope.spawn(|| assert!(!index.contains("hearts")));
    });
}
