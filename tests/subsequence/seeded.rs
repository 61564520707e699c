//! Random texts over alphabets of 1 to 100,000 symbols, even, skewed and clustered.

use crate::oracle::{check, next_occurrence};
use fastrand::Rng;
use tabrex::SubsequenceIndex;

/// Every symbol below `sigma` once, and `extra` more that `draw` picks, shuffled.
fn text_over(sigma: u32, extra: usize, rng: &mut Rng, draw: fn(&mut Rng, u32) -> u32) -> Vec<u32> {
    let mut text: Vec<u32> = (0..sigma).collect();
    text.extend((0..extra).map(|_| draw(rng, sigma)));
    rng.shuffle(&mut text);
    text
}

fn uniform(rng: &mut Rng, sigma: u32) -> u32 {
    rng.u32(..sigma)
}

fn skewed(rng: &mut Rng, sigma: u32) -> u32 {
    f64::from(sigma).powf(rng.f64()) as u32 - 1
}

/// Subsequences of `text`, half of them then spoiled with one symbol, which may be `absent`.
fn queries(text: &[u32], absent: u32, rng: &mut Rng) -> Vec<Vec<u32>> {
    let query = |_| {
        let most = 1 << rng.u32(..10);
        let picks = rng.usize(..most);
        let mut picked: Vec<usize> = (0..picks).map(|_| rng.usize(..text.len())).collect();
        picked.sort_unstable();
        picked.dedup();
        let mut query: Vec<u32> = picked.into_iter().map(|at| text[at]).collect();
        let spoiler = [absent, text[rng.usize(..text.len())]][rng.usize(..2)];
        if rng.bool() {
            query.insert(rng.usize(..=query.len()), spoiler);
        }
        query
    };
    (0..30).map(query).collect()
}

#[test]
fn alphabets_from_one_to_a_hundred_thousand() {
    let mut rng = Rng::with_seed(1);
    for sigma in [
        1, 2, 3, 4, 31, 32, 33, 64, 255, 256, 257, 1000, 4096, 100_000,
    ] {
        for draw in [uniform, skewed] {
            let extra = (rng.usize(20..40) * sigma as usize).min(40_000);
            let mut text = text_over(sigma, extra, &mut rng, draw);
            // The odd factor spreads the symbols over all of `u32`, and keeps them distinct.
            for factor in [1, 0x0101_0F35] {
                let spread = |symbol: u32| symbol.wrapping_mul(factor);
                text.iter_mut().for_each(|symbol| *symbol = spread(*symbol));
                let probed = [text[0], spread(1), spread(sigma)];
                let probed = &probed[..if sigma > 5000 { 1 } else { 3 }];
                check(&text, &queries(&text, spread(sigma), &mut rng), probed);
            }
        }
    }
}

/// Bursts of a symbol that is rare overall crowd its blocks, whose tries have one to three levels.
#[test]
fn crowded_blocks() {
    let mut rng = Rng::with_seed(2);
    for (sigma, len) in [(4, 3000), (200, 9000), (3000, 60_000), (20_000, 200_000)] {
        let mut text = text_over(sigma, len - sigma as usize, &mut rng, skewed);
        // The fewer a symbol's occurrences, the longer its blocks.
        let counts = [32, 33, 34, 47, 48, 49, 64, 65, 90, len / 200, len / 40];
        let bursty: Vec<u32> = (sigma..).take(counts.len()).collect();
        for (&symbol, count) in bursty.iter().zip(counts).rev() {
            let mut at = [0, len - count, rng.usize(..len)][rng.usize(..3)];
            let widest_gap = [1, 3, 40, 150][rng.usize(..4)];
            for _ in 0..count {
                text[at % len] = symbol;
                at += rng.usize(1..=widest_gap);
            }
        }
        check(&text, &queries(&text, u32::MAX, &mut rng), &bursty);
    }
}

#[test]
fn a_block_of_a_million_positions_has_a_trie_of_four_levels() {
    let mut rng = Rng::with_seed(3);
    let len = 10_000_000;
    let mut text: Vec<u32> = (0..len).map(|at| at.min(300_000)).collect();
    let planted: Vec<usize> = (0..36).map(|_| rng.usize(1 << 20..2 << 20)).collect();
    planted.iter().for_each(|&at| text[at] = 0);
    let index = SubsequenceIndex::new(&text);
    for from in planted
        .iter()
        .flat_map(|&at| [at - 600, at - 16, at, at + 1])
    {
        let expected = next_occurrence(&text[..2 << 20], &0, from);
        assert_eq!(index.next_occurrence(&0, from), expected, "from {from}");
    }
}

/// Texts long enough to be scanned before their blocks are tried, or walked in batches.
#[test]
fn long_texts() {
    let mut rng = Rng::with_seed(5);
    for (sigma, draw) in [
        (9, skewed as fn(&mut _, _) -> _),
        (255, skewed),
        (256, uniform),
        (2000, skewed),
    ] {
        let mut text = text_over(sigma, 200_000, &mut rng, draw);
        // A common symbol is missing for longer than a scan reaches.
        let desert = text[60_000..72_000].iter_mut();
        desert
            .filter(|symbol| **symbol == 1)
            .for_each(|symbol| *symbol = 0);
        let mut queries = queries(&text, sigma, &mut rng);
        for absent_at in 0..40 {
            let mut query = text[1000..1040].to_vec();
            query[absent_at] = sigma;
            queries.push(query);
        }
        queries.push(text.iter().rev().copied().collect());
        check(&text, &queries, &[1, sigma - 1]);
    }
}

/// The bytes inside a character must not pass for a symbol, even with every byte code in use.
#[test]
fn long_strings() {
    let mut rng = Rng::with_seed(6);
    for sigma in [40, 255, 256, 257] {
        let alphabet = Vec::from_iter(('Ѐ'..).take(sigma));
        let text = String::from_iter((0..70_000).map(|_| alphabet[rng.usize(..sigma)]));
        let index = SubsequenceIndex::new(&text);
        for &symbol in alphabet.iter().cycle().take(20 * sigma) {
            let from = 2 * rng.usize(..70_000);
            let expected = text[from..].find(symbol).map(|offset| from + offset);
            assert_eq!(index.next_occurrence(&symbol, from), expected);
        }
    }
}
