//! Gives each distinct symbol of a text a small number, its slot.
//!
//! Integers that lie close together are their own slots. Other integers are hashed into buckets,
//! and other types share one bucket. A bucket is sorted and searched by halving, so keys chosen to
//! collide cost O(log σ), as an ordered type does, and never more.

use super::{IndexError, Sequence, arena::Arena};
use core::{cmp::Ordering, ops::Deref};

#[derive(Clone, Copy, Debug)]
pub(super) enum Alphabet {
    Range(KeyRange),
    /// The arena opens with a position in the text for each slot, then each bucket's first slot.
    Buckets {
        slots: usize,
        bits: u32,
    },
}

/// The slot is the key less `lowest`. Some slots may have no symbol.
#[derive(Clone, Copy, Debug)]
pub(super) struct KeyRange {
    lowest: u64,
    slots: usize,
}

impl KeyRange {
    #[inline(always)]
    pub fn slot<T>(self, symbol: &T) -> Option<usize> {
        let slot = key(symbol)?.wrapping_sub(self.lowest);
        (slot < self.slots as u64).then_some(slot as usize)
    }
}

impl Alphabet {
    /// Finds the symbols of `text`. `arena` must be empty.
    pub fn build<S>(text: &S, arena: &mut impl Arena) -> Result<Self, IndexError>
    where
        S: Sequence + ?Sized,
    {
        if let Some(range) = Self::as_range(text, arena)? {
            return Ok(range);
        }
        let slots = list_distinct(text, arena)?;
        let bits = bucket_bits(text, slots);
        arena.append_zeros((1 << bits) + 1)?;
        let (examples, starts) = arena.split_at_mut(slots);
        for &position in &*examples {
            starts[bucket(&*text.symbol_at(position as usize), bits) + 1] += 1;
        }
        accumulate(starts);
        Ok(Self::Buckets { slots, bits })
    }

    /// A range, if its empty slots would take no more room than buckets, or next to none.
    fn as_range<S>(text: &S, arena: &mut impl Arena) -> Result<Option<Self>, IndexError>
    where
        S: Sequence + ?Sized,
    {
        let len = text.end_position() as u64;
        let Some((lowest, span)) = key_range(text).filter(|&(_, span)| span < 2 * len) else {
            return Ok(None);
        };
        let is_worth_it = |distinct: u64| span < 2 * distinct + len / 64;
        if !is_worth_it(1) {
            arena.append_zeros(span / 32 + 1)?;
            for offset in keys(text).map(|key| key - lowest) {
                arena[(offset / 32) as usize] |= 1 << (offset % 32);
            }
            let distinct = arena.iter().map(|seen| u64::from(seen.count_ones())).sum();
            arena.set_len(0)?;
            if !is_worth_it(distinct) {
                return Ok(None);
            }
        }
        let slots = usize::try_from(span + 1).map_err(|_| IndexError::IndexTooLarge)?;
        Ok(Some(Self::Range(KeyRange { lowest, slots })))
    }

    /// A bound on the number of distinct symbols that takes no memory to find.
    pub fn most_symbols<S: Sequence + ?Sized>(text: &S) -> usize {
        let span = key_range(text).and_then(|(_, span)| usize::try_from(span).ok());
        span.map_or(usize::MAX, |span| span.saturating_add(1))
    }

    pub fn slots(self) -> usize {
        let (Self::Range(KeyRange { slots, .. }) | Self::Buckets { slots, .. }) = self;
        slots
    }

    /// The slots whose symbols `slot` may ask for.
    #[cfg(feature = "alloc")]
    pub fn compared_slots(self) -> core::ops::Range<usize> {
        match self {
            Self::Range(_) => 0..0,
            Self::Buckets { slots, .. } => 0..slots,
        }
    }

    /// The symbol in such a slot, read from the indexed text.
    #[inline(always)]
    pub fn example<S>(text: &S, words: &[u32], slot: usize) -> impl Deref<Target = S::Symbol>
    where
        S: Sequence + ?Sized,
    {
        text.symbol_at(words[slot] as usize)
    }

    /// Calls `visit` with each position of the indexed text, and its slot.
    #[inline(always)]
    pub fn for_each_slot<S>(self, text: &S, words: &[u32], mut visit: impl FnMut(usize, usize))
    where
        S: Sequence + ?Sized,
    {
        for (position, symbol) in text.positioned_symbols() {
            if let Some(slot) = self.slot(words, &*symbol, |s| Self::example(text, words, s)) {
                visit(position, slot);
            }
        }
    }

    /// The slot of `symbol`, where `symbol_in` gives the symbol in a slot.
    #[inline(always)]
    pub fn slot<T: Ord, D: Deref<Target = T>>(
        self,
        words: &[u32],
        symbol: &T,
        symbol_in: impl Fn(usize) -> D,
    ) -> Option<usize> {
        match self {
            Self::Range(range) => range.slot(symbol),
            Self::Buckets { slots, bits } => {
                let at = slots + bucket(symbol, bits);
                let (mut low, mut high) = (words[at] as usize, words[at + 1] as usize);
                while low < high {
                    let middle = low + (high - low) / 2;
                    match slot_order(&*symbol_in(middle), symbol) {
                        Ordering::Less => low = middle + 1,
                        Ordering::Equal => return Some(middle),
                        Ordering::Greater => high = middle,
                    }
                }
                None
            }
        }
    }
}

/// Fills the empty `arena` with one position of each distinct symbol, in slot order.
fn list_distinct<S>(text: &S, arena: &mut impl Arena) -> Result<usize, IndexError>
where
    S: Sequence + ?Sized,
{
    let len = text.positioned_symbols().count();
    let bits = bucket_bits(text, len / 64);
    arena.append_zeros(len as u64 + (1 << bits) + 1)?;
    let (positions, cursors) = arena.split_at_mut(len);

    // A counting sort by bucket leaves few distinct integers in each, so the whole sort is linear.
    for (_, symbol) in text.positioned_symbols() {
        cursors[bucket(&*symbol, bits) + 1] += 1;
    }
    accumulate(cursors);
    for (position, symbol) in text.positioned_symbols() {
        let cursor = &mut cursors[bucket(&*symbol, bits)];
        positions[*cursor as usize] = position as u32;
        *cursor += 1;
    }

    let symbol = |position: u32| text.symbol_at(position as usize);
    let (mut start, mut distinct) = (0, 0);
    for end in cursors.iter().map(|&end| end as usize) {
        positions[start..end].sort_unstable_by(|&a, &b| slot_order(&*symbol(a), &*symbol(b)));
        for at in start..end {
            if at == start || *symbol(positions[at]) != *symbol(positions[distinct - 1]) {
                positions[distinct] = positions[at];
                distinct += 1;
            }
        }
        start = end;
    }
    arena.set_len(distinct)?;
    Ok(distinct)
}

fn keys<S: Sequence + ?Sized>(text: &S) -> impl Iterator<Item = u64> {
    text.positioned_symbols().map_while(|(_, s)| key(&*s))
}

/// The lowest key, and how far above it the highest is.
fn key_range<S: Sequence + ?Sized>(text: &S) -> Option<(u64, u64)> {
    let widen = |(low, high): (u64, u64), key: u64| (low.min(key), high.max(key));
    let (lowest, highest) = keys(text).fold((u64::MAX, 0), widen);
    Some((lowest, highest.checked_sub(lowest)?))
}

fn accumulate(counts: &mut [u32]) {
    let mut sum = 0;
    for count in counts {
        sum += *count;
        *count = sum;
    }
}

/// Bits enough to number `wanted` buckets, or none if the symbols cannot be hashed.
fn bucket_bits<S: Sequence + ?Sized>(text: &S, wanted: usize) -> u32 {
    match text.positioned_symbols().next() {
        Some((_, first)) if key(&*first).is_some() => (wanted as u64).next_power_of_two().ilog2(),
        _ => 0,
    }
}

#[inline(always)]
fn bucket<T>(symbol: &T, bits: u32) -> usize {
    hash(symbol).map_or(0, |hash| (hash >> 32 >> (32 - bits)) as usize)
}

/// Slots go by hash, which keeps a bucket together however many bits number it.
#[inline(always)]
fn slot_order<T: Ord>(a: &T, b: &T) -> Ordering {
    match (hash(a), hash(b)) {
        (Some(a), Some(b)) => a.cmp(&b),
        _ => a.cmp(b),
    }
}

/// Fibonacci hashing. The factor is odd, so distinct keys have distinct hashes.
#[inline(always)]
fn hash<T>(symbol: &T) -> Option<u64> {
    key(symbol).map(|key| key.wrapping_mul(0x9E37_79B9_7F4A_7C15))
}

/// The symbol as a number, if its type is a primitive one. The compiler settles which.
#[inline(always)]
fn key<T>(symbol: &T) -> Option<u64> {
    macro_rules! try_types {
        ($($type:ty),* => $offset:expr) => {$(
            if let Ok(&symbol) = castaway::cast!(symbol, &$type) {
                return Some((symbol as u64).wrapping_add($offset));
            }
        )*};
    }
    try_types!(u8, u16, u32, u64, usize, char, bool => 0);
    // The offset keeps -1 beside 0.
    try_types!(i8, i16, i32, i64, isize => 1 << 63);
    None
}
