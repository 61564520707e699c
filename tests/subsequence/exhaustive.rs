//! Every short text against every short query.

use crate::oracle::check;

fn all_strings<T: Clone>(alphabet: &[T], longest: usize) -> Vec<Vec<T>> {
    let mut strings = vec![Vec::new()];
    let mut extended = 0;
    while strings[extended].len() < longest {
        for symbol in alphabet {
            strings.push([&strings[extended][..], std::slice::from_ref(symbol)].concat());
        }
        extended += 1;
    }
    strings
}

/// The last symbol of `alphabet` is in the queries only.
fn check_all<T: Ord + Clone + std::fmt::Debug>(alphabet: &[T], text_len: usize, query_len: usize) {
    let queries = all_strings(alphabet, query_len);
    for text in all_strings(&alphabet[..alphabet.len() - 1], text_len) {
        check(&text, &queries, alphabet);
    }
}

#[test]
fn two_symbols_long_enough_for_bitmaps() {
    check_all(b"abc", 10, 3);
}

#[test]
fn close_integers_with_a_gap() {
    check_all(b"abdc", 5, 4);
}

#[test]
fn sparse_integers() {
    check_all(&[0, u64::MAX, 1 << 40, 7], 5, 4);
}

#[test]
fn ordered_symbols() {
    check_all(&["pear", "", "fig", "lime"], 5, 4);
}

#[test]
fn one_occurrence_added_at_every_position_around_block_ends() {
    // The run of `b` is a bitmap, then a short list, then a list whose first block is crowded.
    let shapes = [(32, 10), (64, 10), (512, 7), (512, 15), (1152, 32)];
    for (middle, run) in shapes {
        for len in middle - 1..=middle + 1 {
            for extra in (0..len).filter(|at| *at < 130 || len - at < 70) {
                let mut text = vec![b'a'; len];
                text[10..10 + run].fill(b'b');
                text[extra] = b'b';
                check(&text, &[vec![b'b'; run + 1], vec![b'a'; len - run]], b"b");
            }
        }
    }
}
