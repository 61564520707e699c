//! A small hash table in borrowed memory, which numbers the integers of one stripe.

use super::symbols::integer_bytes;

/// Gives integers the codes 1, 2, 3… as they are inserted. Any other has the code 0.
///
/// Integers that all collide cost a step for each row of the stripe, which is the textbook
/// recurrence's time.
pub(super) struct HashTable<'m> {
    slots: &'m mut [u16],
    /// The integer that has each code.
    keys: &'m mut [u64],
    next: u16,
}

impl<'m> HashTable<'m> {
    /// Both slices are longer than the integers are many, and `slots` is a power of two long.
    #[inline(always)]
    pub fn new(slots: &'m mut [u16], keys: &'m mut [u64]) -> Self {
        slots.fill(0);
        Self {
            slots,
            keys,
            next: 1,
        }
    }

    pub fn codes_used(&self) -> usize {
        self.next.into()
    }

    #[inline(always)]
    pub fn insert<T>(&mut self, integer: &T) -> u16 {
        let key = key(integer);
        let slot = self.probe(key);
        let is_new = self.slots[slot] == 0;
        let code = core::hint::select_unpredictable(is_new, self.next, self.slots[slot]);
        self.next += u16::from(is_new);
        (self.slots[slot], self.keys[usize::from(code)]) = (code, key);
        code
    }

    #[inline(always)]
    pub fn get<T>(&self, integer: &T) -> u16 {
        self.slots[self.probe(key(integer))]
    }

    /// The slot that holds the code of `key`, or the empty one where it belongs.
    #[inline(always)]
    fn probe(&self, key: u64) -> usize {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let len = self.slots.len();
        let mut slot = (key.wrapping_mul(GOLDEN_RATIO) >> (64 - len.ilog2())) as usize;
        loop {
            let code = self.slots[slot];
            // One branch for both "empty" and "found": which of the two it is cannot be predicted.
            let occupied = (-i64::from(code) >> 16) as u64;
            if (self.keys[usize::from(code)] ^ key) & occupied == 0 {
                return slot;
            }
            slot = (slot + 1) & (len - 1);
        }
    }
}

#[inline(always)]
fn key<T>(integer: &T) -> u64 {
    let bytes = integer_bytes(core::slice::from_ref(integer)).unwrap_or_default();
    let mut key = [0; 8];
    key[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(key)
}
