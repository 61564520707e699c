//! From the hash of a piece to the entries that have it.

use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, Default)]
pub(super) struct Posting<T> {
    /// The low half of the hash.
    tag: u32,
    pub(super) entry: u32,
    pub(super) detail: T,
}

/// Postings sorted by the top bits of their hash. Hashes may collide, so each is a candidate.
pub(super) struct Table<T> {
    shift: u32,
    /// Where each bucket starts, and where the last ends.
    bounds: Vec<u32>,
    postings: Vec<Posting<T>>,
}

impl<T: Copy + Default> Table<T> {
    /// Takes each posting's hash, entry and detail.
    pub(super) fn new(items: &[(u64, u32, T)]) -> Self {
        // While it fits a cache, a sparse table spares most misses a look at the postings.
        let buckets = items.len().max(1 << 15).min(8 * items.len() + 2);
        let buckets = buckets.next_power_of_two();
        let shift = 64 - buckets.ilog2();
        let mut bounds = vec![0u32; buckets + 1];
        for &(hash, ..) in items {
            bounds[(hash >> shift) as usize] += 1;
        }
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut postings = vec![Posting::default(); items.len()];
        for &(hash, entry, detail) in items.iter().rev() {
            let (bound, tag) = (&mut bounds[(hash >> shift) as usize], hash as u32);
            *bound -= 1;
            postings[*bound as usize] = Posting { tag, entry, detail };
        }
        Self {
            shift,
            bounds,
            postings,
        }
    }

    #[inline]
    pub(super) fn get(&self, hash: u64) -> impl Iterator<Item = &Posting<T>> {
        let bucket = (hash >> self.shift) as usize;
        let postings = self.bounds[bucket] as usize..self.bounds[bucket + 1] as usize;
        let postings = self.postings[postings].iter();
        postings.filter(move |posting| posting.tag == hash as u32)
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&*self.bounds) + size_of_val(&*self.postings)
    }
}
