//! Counts the symbols, lays out their records, fills them, and links the blocks.

use super::{
    BITMAP_SHIFT, Blocks, CROWD, NO_BLOCKS, NONE, Record, SHIFT_BITS, WINDOW, widest_shift,
};
use crate::subsequence::{IndexError, Sequence, Tradeoff, alphabet::Alphabet, arena::Arena};

impl Blocks {
    /// Appends the headers, records and tries to the words of `alphabet`.
    pub fn build<S: Sequence + ?Sized>(
        arena: &mut impl Arena,
        text: &S,
        alphabet: Alphabet,
        tradeoff: Tradeoff,
    ) -> Result<Self, IndexError> {
        let (len, slots) = (text.end_position(), alphabet.slots());
        let headers = arena.append_zeros(2 * slots as u64)?;
        let (alphabet_words, counts) = arena.split_at_mut(headers);
        alphabet.for_each_slot(text, alphabet_words, |_, slot| {
            counts[2 * slot] += 1;
        });
        let distinct = counts.iter().filter(|&&count| count > 0).count();
        let mut blocks = Self {
            headers,
            tries: 0,
            len,
            distinct,
            tradeoff,
        };
        let absent = blocks.lay_out(arena, slots)?;
        blocks.tries = arena.len();

        let (alphabet_words, rest) = arena.split_at_mut(headers);
        alphabet.for_each_slot(text, alphabet_words, |position, slot| {
            blocks.insert(rest, slot, position as u32);
        });
        blocks.link(arena, slots, absent)?;
        Ok(blocks)
    }

    fn shift_for(&self, count: usize) -> u32 {
        if count >= WINDOW && count > self.len / 32 {
            BITMAP_SHIFT
        } else if count <= CROWD {
            NO_BLOCKS
        } else if self.tradeoff == Tradeoff::Levels(0) {
            BITMAP_SHIFT
        } else {
            // Two to four occurrences a block, so that one window nearly always does.
            let block = (2 * self.len.div_ceil(count)).next_power_of_two();
            block.ilog2().min(widest_shift(self.distinct))
        }
    }

    /// Blocks enough that the position one past the text has one too.
    fn block_count(&self, shift: u32) -> usize {
        match shift {
            NO_BLOCKS => 0,
            _ => (self.len >> shift) + 1,
        }
    }

    /// Makes room for the records, and turns each header's count into the address to fill from.
    /// Returns the address of the first record, an empty list that the empty slots share.
    fn lay_out(&self, arena: &mut impl Arena, slots: usize) -> Result<usize, IndexError> {
        let absent = arena.len();
        let headers = &mut arena[self.headers..][..2 * slots];
        // Short lists lie together, so that queries of rare symbols touch few pages.
        let counts = headers.iter().step_by(2).map(|&count| count as usize);
        let short = counts.filter(|&count| count > 0 && self.shift_for(count) == NO_BLOCKS);
        let mut short_end = absent as u64 + 1;
        let mut end = short_end + short.map(|count| count as u64 + 1).sum::<u64>();
        for header in headers.chunks_exact_mut(2) {
            let count = header[0] as usize;
            let shift = self.shift_for(count);
            let blocks = self.block_count(shift) as u64;
            let take = |end: &mut u64, size: u64| core::mem::replace(end, *end + size);
            let fill_from = match (count, shift) {
                (0, _) => absent as u64,
                (_, NO_BLOCKS) => take(&mut short_end, count as u64 + 1),
                (_, BITMAP_SHIFT) => take(&mut end, 2 * blocks),
                _ => take(&mut end, blocks + count as u64 + 1) + blocks,
            };
            let gap = (self.len / count.max(1)).min(u32::MAX as usize >> SHIFT_BITS) as u32;
            header.copy_from_slice(&[fill_from as u32, gap << SHIFT_BITS | shift]);
        }
        // The padding lets a window start at the last list's end.
        arena.append_zeros(end - absent as u64 + WINDOW as u64)?;
        arena[absent] = NONE;
        Ok(absent)
    }

    /// Records an occurrence. `words` starts at the headers.
    #[inline(always)]
    fn insert(&self, words: &mut [u32], slot: usize, position: u32) {
        let record = Record::read(words, 2 * slot);
        if record.shift() == BITMAP_SHIFT {
            words[record.entry(position) - self.headers] |= 1 << (position % 32);
        } else {
            words[record.address as usize - self.headers] = position;
            words[2 * slot] += 1;
        }
    }

    /// Writes the long jumps and tries, and points each list's header back at its record.
    fn link(&self, arena: &mut impl Arena, slots: usize, absent: usize) -> Result<(), IndexError> {
        let mut start = absent + 1;
        for short_lists in [true, false] {
            for slot in 0..slots {
                let record = self.record(arena, slot);
                let address = record.address as usize;
                if address == absent || (record.shift() == NO_BLOCKS) != short_lists {
                    continue;
                }
                if record.shift() == BITMAP_SHIFT {
                    start += 2 * self.block_count(BITMAP_SHIFT);
                    link_bitmap(&mut arena[address..start]);
                } else {
                    arena[address] = NONE;
                    arena[self.headers + 2 * slot] = start as u32;
                    self.link_list(arena, self.record(arena, slot), address)?;
                    start = address + 1;
                }
            }
        }
        Ok(())
    }

    fn link_list(
        &self,
        arena: &mut impl Arena,
        record: Record,
        end: usize,
    ) -> Result<(), IndexError> {
        let jumps = record.address as usize;
        let mut first = jumps + self.block_count(record.shift());
        let entries = jumps..first;
        if entries.is_empty() {
            return Ok(());
        }
        let (counts, list) = arena[jumps..end].split_at_mut(entries.len());
        for &position in &*list {
            counts[(position >> record.shift()) as usize] += 1;
        }
        for jump in entries {
            let occurrences = first..first + arena[jump] as usize;
            first = occurrences.end;
            arena[jump] = match occurrences.len() {
                ..=CROWD => occurrences.start,
                _ => self.trie_shape(record).build(arena, occurrences)?,
            } as u32;
        }
        Ok(())
    }
}

fn link_bitmap(record: &mut [u32]) {
    let mut next = NONE;
    for (number, block) in record.chunks_exact_mut(2).enumerate().rev() {
        block[1] = next;
        if block[0] != 0 {
            next = number as u32 * 32 + block[0].trailing_zeros();
        }
    }
}
