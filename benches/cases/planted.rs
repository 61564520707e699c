//! Texts with near-copies of a string planted in them.

#![allow(dead_code, reason = "each benchmark uses a part")]

use fastrand::Rng;

use crate::support::corpus;

/// A text, as characters, with its lines joined.
pub fn background(name: &str) -> Vec<char> {
    if name == "DNA" {
        let mut rng = Rng::with_seed(5);
        return (0..1_000_000)
            .map(|_| ['A', 'C', 'G', 'T'][rng.usize(..4)])
            .collect();
    }
    let bytes = corpus(if name == "Russian" {
        "ru.txt"
    } else {
        "en.txt"
    });
    let text = String::from_utf8_lossy(&bytes).replace('\n', " ");
    text.chars()
        .filter(|symbol| name == "Russian" || symbol.is_ascii())
        .collect()
}

/// `len` symbols from somewhere in the text.
pub fn excerpt(rng: &mut Rng, text: &[char], len: usize) -> Vec<char> {
    text[rng.usize(..text.len() - len)..][..len].to_vec()
}

/// `original` with up to `edits` edits, whose new symbols come from `text`.
pub fn near_copy(rng: &mut Rng, original: &[char], edits: usize, text: &[char]) -> Vec<char> {
    let mut copy = original.to_vec();
    for _ in 0..rng.usize(..=edits) {
        let (at, symbol) = (rng.usize(..copy.len()), text[rng.usize(..text.len())]);
        match rng.u8(..3) {
            0 => copy.insert(at, symbol),
            1 => _ = copy.remove(at),
            _ => copy[at] = symbol,
        }
    }
    copy
}

/// `text` with a near-copy after every `gap` symbols.
pub fn plant(rng: &mut Rng, text: &[char], original: &[char], edits: usize, gap: usize) -> String {
    let mut planted = String::new();
    for stretch in text.chunks(gap) {
        planted.extend(stretch);
        planted.extend(near_copy(rng, original, edits, text));
    }
    planted
}
