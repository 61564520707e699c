//! Where entries are cut into their d + 1 pieces.
//!
//! All entries of one length are cut alike, so that a text of known length knows where to look.
//! Equal pieces serve badly when entries share an ending, as host names do, so the cuts are those
//! that leave the fewest pairs of entries with a piece in common.

use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::ops::Range;

use super::codes::mix;
use super::entries::Entries;

/// With fewer entries of a length than this, or longer ones, the pieces are equal.
const FEWEST_SAMPLED: usize = 32;
const LONGEST_SAMPLED: usize = 128;
const MOST_PAIRS: usize = 8192;
/// So many pairs may agree by chance.
const NOISE: u32 = 3;

pub(super) struct Cuts {
    pieces: usize,
    /// For each length that an entry has, where its cuts start in `cuts`.
    rows: Vec<Option<u32>>,
    cuts: Vec<u32>,
}

impl Cuts {
    pub(super) fn new(entries: &Entries, edits: usize) -> Self {
        let mut by_length = BTreeMap::<usize, Vec<u32>>::new();
        for (entry, codes) in entries.iter() {
            by_length.entry(codes.len()).or_default().push(entry);
        }
        let (pieces, mut rows, mut cuts) = (edits + 1, vec![None; entries.longest + 1], Vec::new());
        for (&len, alike) in &by_length {
            rows[len] = Some(cuts.len() as u32);
            if alike.len() >= FEWEST_SAMPLED && (pieces..=LONGEST_SAMPLED).contains(&len) {
                cuts.extend(cheapest_cuts(&sharing(entries, alike, len), pieces));
            } else {
                cuts.extend(
                    (0..=pieces as u64).map(|cut| (cut * len as u64 / pieces as u64) as u32),
                );
            }
        }
        Self { pieces, rows, cuts }
    }

    /// The pieces of an entry of `len` symbols; none if no entry is that long.
    #[inline]
    pub(super) fn of(&self, len: usize) -> impl Iterator<Item = Range<usize>> + Clone {
        let cuts = match self.rows.get(len) {
            Some(&Some(row)) => &self.cuts[row as usize..][..=self.pieces],
            _ => &[],
        };
        cuts.windows(2).map(|cut| cut[0] as usize..cut[1] as usize)
    }
}

/// For each start and length of a piece, the share of sampled pairs of entries that agree on it.
fn sharing(entries: &Entries, alike: &[u32], len: usize) -> Vec<Vec<f64>> {
    let pairs = MOST_PAIRS.min(4 * alike.len());
    let mut agreed = vec![vec![0u32; len + 1]; len];
    for pair in 0..pairs as u64 {
        let first = mix(1, pair) as usize % alike.len();
        let second = (first + 1 + mix(!0, pair) as usize % (alike.len() - 1)) % alike.len();
        let [first, second] = [first, second].map(|index| entries.get(alike[index]).as_slice());
        let mut run = 0;
        for start in (0..len).rev() {
            run = if first[start] == second[start] {
                run + 1
            } else {
                0
            };
            agreed[start][run] += 1;
        }
    }
    let shares = |runs: &Vec<u32>| {
        let (mut at_least, mut by_chance) = (pairs as u32, 1.0);
        let share = |exactly: &u32| {
            // Where the sample shows nothing, a longer piece is still the better.
            let share = f64::from(at_least.saturating_sub(NOISE)) / pairs as f64 + by_chance;
            (at_least, by_chance) = (at_least - exactly, by_chance / 16.0);
            share
        };
        runs.iter().map(share).collect()
    };
    agreed.iter().map(shares).collect()
}

/// The cuts, with both ends, whose pieces are not empty and have the least sum of `costs`.
fn cheapest_cuts(costs: &[Vec<f64>], pieces: usize) -> Vec<u32> {
    let len = costs.len();
    // For each count of pieces and start, the cost of the rest and where its first piece ends.
    let mut best = vec![vec![(f64::INFINITY, len); len + 1]; pieces + 1];
    best[0][len].0 = 0.0;
    for left in 1..=pieces {
        for start in 0..len {
            for end in start + 1..=len {
                let cost = costs[start][end - start] + best[left - 1][end].0;
                if cost < best[left][start].0 {
                    best[left][start] = (cost, end);
                }
            }
        }
    }
    let mut cuts = vec![0];
    for left in (1..=pieces).rev() {
        cuts.push(best[left][cuts[pieces - left] as usize].1 as u32);
    }
    cuts
}
