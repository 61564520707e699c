//! All pairs of short strings.

use crate::check;

pub fn strings(alphabet: u8, max_len: u32) -> Vec<Vec<u8>> {
    let base = u32::from(alphabet);
    let spell = |len, number| (0..len).map(move |at| (number / base.pow(at) % base) as u8);
    let of_len = |len| (0..base.pow(len)).map(move |number| spell(len, number).collect());
    (0..=max_len).flat_map(of_len).collect()
}

fn check_all_pairs(alphabet: u8, max_len: u32) {
    let strings = strings(alphabet, max_len);
    for a in &strings {
        for b in &strings {
            check(a, b);
        }
    }
}

#[test]
fn two_symbols_up_to_length_six() {
    check_all_pairs(2, 6);
}

#[test]
fn three_symbols_up_to_length_four() {
    check_all_pairs(3, 4);
}
