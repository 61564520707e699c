//! Seeded lists of words, host names and barcodes, and texts to search for them.

#![allow(dead_code, reason = "each benchmark uses a part")]

use fastrand::Rng;
use std::collections::{BTreeSet, HashSet};

use crate::support::corpus;

fn distinct(count: usize, mut make: impl FnMut() -> String) -> Vec<String> {
    let mut seen = HashSet::new();
    let fresh = std::iter::repeat_with(&mut make).filter(|entry| seen.insert(entry.clone()));
    fresh.take(count).collect()
}

/// Words of at least `shortest` letters: those of sherlock.txt in a random order, and then
/// made-up ones, each the head of one of those and the tail of another.
pub fn words(count: usize, shortest: usize) -> Vec<String> {
    let text = String::from_utf8(corpus("sherlock.txt")).unwrap();
    let all = text.split(|symbol: char| !symbol.is_ascii_alphabetic());
    let real: BTreeSet<&str> = all.filter(|word| word.len() >= 4).collect();
    let (mut real, mut rng) = (Vec::from_iter(real), Rng::with_seed(1));
    rng.shuffle(&mut real);
    let mut unused = real.iter();
    distinct(count, || {
        loop {
            let word = unused
                .next()
                .map(|&word| word.to_owned())
                .unwrap_or_else(|| {
                    let [head, tail] = [0; 2].map(|_| real[rng.usize(..real.len())]);
                    format!(
                        "{}{}",
                        &head[..rng.usize(2..head.len())],
                        &tail[rng.usize(1..tail.len() - 1)..]
                    )
                });
            if word.len() >= shortest {
                return word;
            }
        }
    })
}

/// Names that share their beginnings and their endings.
pub fn hosts(count: usize) -> Vec<String> {
    let (words, mut rng) = (words(5000, 4), Rng::with_seed(2));
    distinct(count, || {
        let prefix = ["www.", "www.", "mail.", "cdn-", ""][rng.usize(..5)];
        let suffix = ["example.com", "example.org", "example.net", "test"][rng.usize(..4)];
        let word = words[rng.usize(..words.len())].to_lowercase();
        format!("{prefix}{word}{}.{suffix}", rng.u32(..1000))
    })
}

pub fn dna(len: usize, rng: &mut Rng) -> String {
    (0..len)
        .map(|_| ['A', 'C', 'G', 'T'][rng.usize(..4)])
        .collect()
}

pub fn barcodes(count: usize, len: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(3);
    distinct(count, || dna(len, &mut rng))
}

/// An ASCII `entry` after `edits` random edits, which bring in symbols that it has.
pub fn misspell(entry: &str, edits: usize, rng: &mut Rng) -> String {
    let mut bytes = entry.as_bytes().to_vec();
    for _ in 0..edits {
        let (at, byte) = (
            rng.usize(..bytes.len()),
            entry.as_bytes()[rng.usize(..entry.len())],
        );
        match rng.usize(..3) {
            0 => bytes.insert(at, byte),
            1 => _ = bytes.remove(at),
            _ => bytes[at] = byte,
        }
    }
    String::from_utf8(bytes).unwrap()
}
