//! A bounded vector scan, tried before the blocks of a long text of 9 to 256 distinct symbols.
//!
//! In such a text the next occurrence is usually some hundreds of positions away. At a byte a
//! position, that much streams in faster than the blocks' two cache misses. It changes no answer.

use super::blocks::{Blocks, NONE};
use super::{IndexError, Sequence, Tradeoff, alphabet::Alphabet, arena::Arena};

/// The most positions scanned, which take about as long as one cache miss.
const REACH: usize = 8192;
/// Every query starts at 0, so the blocks before this stay in the cache.
const START: usize = 1 << 15;
/// The index of a shorter text fits the cache.
const SHORTEST_TEXT: usize = 1 << 17;
/// In place of the code of a symbol too rare to be worth a scan.
const RARE: u32 = u32::MAX;

/// The addresses of a byte code for each slot, and of the text in those codes.
#[derive(Clone, Copy)]
pub(super) struct Nearby {
    codes: usize,
    text: usize,
    len: usize,
}

impl Nearby {
    pub fn build<S: Sequence + ?Sized>(
        arena: &mut impl Arena,
        text: &S,
        alphabet: Alphabet,
        blocks: &Blocks,
    ) -> Result<Option<Self>, IndexError> {
        let len = blocks.len;
        // A string's bytes within a character would need a code that no symbol has.
        let has_holes = || text.positioned_symbols().count() < len;
        if len < SHORTEST_TEXT
            || !(9..=256).contains(&blocks.distinct)
            || blocks.tradeoff == Tradeoff::Levels(0)
            || (blocks.distinct == 256 && has_holes())
        {
            return Ok(None);
        }
        let codes = arena.append_zeros(alphabet.slots() as u64)?;
        let coded_text = arena.append_zeros(len.div_ceil(4) as u64)?;
        let (index, own) = arena.split_at_mut(codes);
        let (slot_codes, bytes) = own.split_at_mut(alphabet.slots());

        // Code 0 goes last, so it is free for holes and rare symbols whenever there are any.
        let mut unused = (0..256).rev();
        for (slot, code) in slot_codes.iter_mut().enumerate() {
            let is_common = blocks.record(index, slot).mean_gap() as usize <= REACH / 2;
            *code = is_common.then(|| unused.next()).flatten().unwrap_or(RARE);
        }
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(bytes);
        alphabet.for_each_slot(text, index, |position, slot| {
            bytes[position] = u8::try_from(slot_codes[slot]).unwrap_or(0);
        });
        Ok(Some(Self {
            codes,
            text: coded_text,
            len,
        }))
    }

    /// Gives a slot's first occurrence from a position, if a scan is worth trying and reaches it.
    #[inline(always)]
    pub fn finder(self, words: &[u32]) -> impl Fn(usize, u32) -> Option<u32> {
        let codes = &words[self.codes..self.text];
        let text = &bytemuck::cast_slice(&words[self.text..])[..self.len];
        move |slot, from| {
            let from = Some(from as usize).filter(|&from| from >= START)?;
            let code = u8::try_from(codes[slot]).ok()?;
            let ahead = &text[from..];
            let offset = memchr::memchr(code, &ahead[..ahead.len().min(REACH)])?;
            Some((from + offset) as u32)
        }
    }

    /// Walks through `query`, and returns the query position of the first step that fails.
    #[inline(never)]
    pub fn first_failure(
        self,
        blocks: &Blocks,
        words: &[u32],
        query: impl Iterator<Item = (usize, Option<usize>)>,
    ) -> Option<usize> {
        let (find, mut from) = (self.finder(words), 0);
        for (at, slot) in query {
            let Some(slot) = slot else { return Some(at) };
            let in_blocks = || blocks.successor(words, blocks.record(words, slot), from);
            match find(slot, from).unwrap_or_else(in_blocks) {
                NONE => return Some(at),
                found => from = found + 1,
            }
        }
        None
    }
}
