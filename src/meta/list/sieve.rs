//! Finds where pieces of any lengths may start, with a few independent loads for each position.
//!
//! It is a trie whose nodes are hashed into a table of bytes, with no check for collisions. A
//! piece's first node is for its first few symbols, and each further node for seven more. Bit
//! `n` of a node says that a piece ends `n` symbols further on, and bit 7 that one goes on.

use alloc::{vec, vec::Vec};

use super::codes::{MULTIPLIER, Run, mix, prefix, word_at};
use super::words::is_ascii_word;

const STRIDE: usize = 7;
const GOES_ON: u8 = 1 << STRIDE;
const MOST_ROOTS: usize = 3;
/// The sizes, as powers of two, of the tables that stay in a cache and so are made sparse.
const SMALL_BITS: u32 = 15;
const MEDIUM_BITS: u32 = 18;

/// The first nodes of the pieces that have at least `width` symbols, and fit no wider root.
#[derive(Clone, Copy)]
struct Root {
    width: usize,
    /// Shifted so that the symbols past `width` fall out of the product.
    multiplier: u64,
}

pub(super) struct Sieve {
    nodes: Vec<u8>,
    shift: u32,
    roots: Vec<Root>,
}

impl Sieve {
    /// An empty sieve, shaped for pieces of these lengths.
    pub(super) fn new(lengths: impl Iterator<Item = usize>) -> Self {
        let (mut counts, mut nodes) = ([0usize; 9], 0);
        for len in lengths {
            counts[len.min(8)] += 1;
            nodes += 1 + len.saturating_sub(4) / STRIDE;
        }
        let mut roots = Vec::<Root>::new();
        for width in (0..=8).filter(|&width| counts[width] > 0) {
            // One short piece must not make all the others as easy to meet as it is.
            let longer: usize = counts[width..].iter().sum();
            let crowds = |root: &Root| width > root.width + 1 && 8 * longer > 1 << (2 * root.width);
            if roots.len() < MOST_ROOTS && roots.last().is_none_or(crowds) {
                let multiplier = MULTIPLIER.unbounded_shl(64 - 8 * width as u32);
                roots.push(Root { width, multiplier });
            }
        }
        let len = match nodes {
            ..512 => 1 << SMALL_BITS,
            _ => (4 * nodes).next_power_of_two().max(1 << MEDIUM_BITS),
        };
        Self {
            nodes: vec![0; len],
            shift: 64 - len.ilog2(),
            roots,
        }
    }

    /// Adds a piece, and returns the hash that [`Self::pieces_at`] gives it.
    pub(super) fn insert(&mut self, piece: Run<'_>) -> u64 {
        let root = self.roots.iter().rfind(|root| root.width <= piece.len());
        let root = root.expect("the first root is as narrow as any piece");
        let mut hash = word_at(piece.codes, piece.start).wrapping_mul(root.multiplier);
        let mut at = piece.start + root.width;
        loop {
            let len = STRIDE.min(piece.end - at);
            self.nodes[(hash >> self.shift) as usize] |= 1 << len;
            hash = Self::after(hash, word_at(piece.codes, at), len);
            if len < STRIDE {
                return hash;
            }
            at += STRIDE;
        }
    }

    /// A root's hash is all in its top bytes, where `word` is not.
    #[inline]
    fn after(hash: u64, word: u64, len: usize) -> u64 {
        mix(mix(hash, 1), prefix(word, len))
    }

    /// Reports the end and the hash of each piece that may be a prefix of `text`.
    #[inline]
    pub(super) fn pieces_at(&self, text: Run<'_>, mut report: impl FnMut(usize, u64)) {
        let first = word_at(text.codes, text.start);
        for root in &self.roots {
            let (mut hash, mut at) = (first.wrapping_mul(root.multiplier), text.start + root.width);
            while at <= text.end {
                let node = self.nodes[(hash >> self.shift) as usize];
                if node == 0 {
                    break;
                }
                let (word, mut ends) = (word_at(text.codes, at), node & !GOES_ON);
                while ends != 0 && at + ends.trailing_zeros() as usize <= text.end {
                    let len = ends.trailing_zeros() as usize;
                    report(at + len, Self::after(hash, word, len));
                    ends &= ends - 1;
                }
                if node & GOES_ON == 0 {
                    break;
                }
                (hash, at) = (Self::after(hash, word, STRIDE), at + STRIDE);
            }
        }
    }

    /// Skips eight positions at a time from `at`, to the first eight where a piece may start.
    /// Returns the first of them, and a byte for each that is not 0 if one may start there.
    /// With `after_no_word`, none starts after an ASCII word symbol.
    #[inline]
    pub(super) fn skip(
        &self,
        codes: &[u8],
        at: usize,
        to: usize,
        after_no_word: bool,
    ) -> (usize, u64) {
        match (self.roots.len(), after_no_word) {
            (1, false) => self.skip_by::<1, false>(codes, at, to),
            (2, false) => self.skip_by::<2, false>(codes, at, to),
            (_, false) => self.skip_by::<MOST_ROOTS, false>(codes, at, to),
            (1, true) => self.skip_by::<1, true>(codes, at, to),
            (2, true) => self.skip_by::<2, true>(codes, at, to),
            (_, true) => self.skip_by::<MOST_ROOTS, true>(codes, at, to),
        }
    }

    /// A constant size spares each load its bounds check and a shift by a register.
    #[inline(never)]
    fn skip_by<const ROOTS: usize, const AFTER_NO_WORD: bool>(
        &self,
        codes: &[u8],
        at: usize,
        to: usize,
    ) -> (usize, u64) {
        match 64 - self.shift {
            SMALL_BITS => self.skip_in::<ROOTS, AFTER_NO_WORD>(
                &self.nodes[..1 << SMALL_BITS],
                64 - SMALL_BITS,
                codes,
                at,
                to,
            ),
            MEDIUM_BITS => self.skip_in::<ROOTS, AFTER_NO_WORD>(
                &self.nodes[..1 << MEDIUM_BITS],
                64 - MEDIUM_BITS,
                codes,
                at,
                to,
            ),
            _ => self.skip_in::<ROOTS, AFTER_NO_WORD>(&self.nodes, self.shift, codes, at, to),
        }
    }

    #[inline(always)]
    fn skip_in<const ROOTS: usize, const AFTER_NO_WORD: bool>(
        &self,
        nodes: &[u8],
        shift: u32,
        codes: &[u8],
        mut at: usize,
        to: usize,
    ) -> (usize, u64) {
        static UNLESS_WORD: [u8; 256] = {
            let (mut masks, mut byte) = ([u8::MAX; 256], 0);
            while byte < 0x80 {
                masks[byte] = if is_ascii_word(byte as u8) {
                    0
                } else {
                    u8::MAX
                };
                byte += 1;
            }
            masks
        };
        let multipliers: [u64; ROOTS] = core::array::from_fn(|root| self.roots[root].multiplier);
        while at < to {
            // The byte before the positions, then the eight bytes from each.
            let edge: [u8; 16];
            let block: &[u8; 16] = match codes
                .get(at.wrapping_sub(1)..)
                .and_then(<[u8]>::first_chunk)
            {
                Some(block) => block,
                None => {
                    let before = at.checked_sub(1).map_or(0, |before| codes[before]);
                    let after =
                        u128::from(word_at(codes, at + 8)) << 64 | u128::from(word_at(codes, at));
                    edge = (after << 8 | u128::from(before)).to_le_bytes();
                    &edge
                }
            };
            let mut passed = 0;
            for position in 0..8 {
                let (word, mut node) = (word_at(block, position + 1), 0);
                for multiplier in multipliers {
                    node |= nodes[(word.wrapping_mul(multiplier) >> shift) as usize];
                }
                if AFTER_NO_WORD {
                    node &= UNLESS_WORD[usize::from(block[position])];
                }
                passed |= u64::from(node) << (8 * position);
            }
            if passed != 0 {
                return (at, passed);
            }
            at += 8;
        }
        (to, 0)
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.nodes.len()
    }
}
