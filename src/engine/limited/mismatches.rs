//! Finds where a match with no insertion or deletion may start, by counting mismatches.
//!
//! Each lane of a vector is one start. A load from `i` bytes on shows all of them the symbol
//! that the [head's](Head) `i`-th label must accept, and a block of starts is done as soon as
//! every lane has failed too often. Unlike the table walk, it is not led astray by gaps.

use alloc::vec::Vec;

use crate::Options;
use crate::compile::head::Head;
use crate::engine::simd::{Isa, Kernel, bytes::Bytes};
use crate::program::limited::LimitedProgram;
use crate::syntax::tree::Label;
use crate::util::text::{Alphabet, Text};

/// The labels that are tested between two looks at the counts.
const BATCH: usize = 4;
const MOST_LANES: usize = 64;
/// For each high nibble of an ASCII byte, its bit in a [`Test::Ascii`].
const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Each array is a byte in every lane, or a table.
#[derive(Clone, Copy)]
enum Test {
    /// A symbol, a letter in either case, or any byte.
    Masked { mask: [u8; 16], value: [u8; 16] },
    /// For each low nibble, the high nibbles that are in the class.
    Ascii([u8; 16]),
}

impl Test {
    const ANY: Self = Self::Masked {
        mask: [0; 16],
        value: [0; 16],
    };

    /// Accepts at least `members`, and no other byte if they are ASCII.
    fn new(members: &[u8]) -> Self {
        let first = members.first().copied().unwrap_or_default();
        let free = members.iter().fold(0, |free, byte| free | byte ^ first);
        if members.len() == 1 << free.count_ones() || !members.is_ascii() {
            return Self::Masked {
                mask: [!free; 16],
                value: [first & !free; 16],
            };
        }
        let mut table = [0; 16];
        for &byte in members {
            table[usize::from(byte % 16)] |= 1 << (byte / 16);
        }
        Self::Ascii(table)
    }

    /// 1 in each lane that fails, and 0 in the others.
    #[inline(always)]
    fn misses<V: Bytes>(&self, bytes: V) -> V {
        let one = bytes.splat(1);
        match self {
            Self::Masked { mask, value } => {
                (bytes.and(bytes.table(mask)).xor(bytes.table(value))).min(one)
            }
            Self::Ascii(table) => {
                let rows = bytes.table(table).look_up(bytes.low_nibble());
                let row = bytes.table(&ROW_BITS).look_up(bytes.high_nibble());
                rows.and(row).min(one).xor(one)
            }
        }
    }
}

#[derive(Clone)]
pub(crate) struct MismatchScan {
    isa: Isa,
    tests: Vec<[Test; BATCH]>,
    len: usize,
    most: u8,
}

/// Where a scan stopped. No match starts before it.
pub(crate) enum Stop {
    Candidate(usize),
    /// Symbols are not bytes from near here on, so the scan cannot tell.
    PastAscii(usize),
}

impl MismatchScan {
    /// A scan for the `head` of `program`, if it can serve and is likely to rule out much.
    pub(crate) fn new(program: LimitedProgram<'_>, head: &Head, options: &Options) -> Option<Self> {
        let (len, most) = (head.labels.len(), head.unit_edits);
        let is_selective = most < len && (head.is_whole || len >= 2 * most + 8);
        let last_byte = match program.header.alphabet {
            _ if head.has_gaps || !is_selective || !options.prefilter => return None,
            Alphabet::Tokens => return None,
            Alphabet::Chars => 0x7F,
            Alphabet::Bytes => 0xFF,
        };
        let test = |&label: &Label| {
            let members =
                (0..=last_byte).filter(|&byte: &u8| program.nfa.accepts(label, byte.into()));
            Test::new(&members.collect::<Vec<_>>())
        };
        let batch =
            |labels: &[Label]| core::array::from_fn(|at| labels.get(at).map_or(Test::ANY, test));
        Some(Self {
            isa: Isa::detect(options.sweep)?,
            tests: head.labels.chunks(BATCH).map(batch).collect(),
            len,
            most: most as u8,
        })
    }

    pub(crate) fn next(&self, text: Text<'_>, from: usize) -> Option<Stop> {
        self.isa.run(Scanning {
            scan: self,
            bytes: text.bytes()?,
            from,
            is_utf8: matches!(text, Text::Utf8(_)),
        })
    }

    /// A position before which no match starts, from `from` on. It looks only a little further
    /// than the head is long.
    pub(crate) fn next_nearby(&self, text: Text<'_>, from: usize) -> usize {
        let (bytes, unseen) = (text.bytes().unwrap_or_default(), from + self.len + 1);
        let scanning = Scanning {
            scan: self,
            bytes: &bytes[..bytes.len().min(unseen - 1 + self.len)],
            from,
            is_utf8: matches!(text, Text::Utf8(_)),
        };
        match self.isa.run(scanning) {
            Some(Stop::Candidate(at) | Stop::PastAscii(at)) => at,
            None => unseen,
        }
    }

    /// The lanes at which the head matches `block`.
    #[inline(always)]
    fn starts<V: Bytes>(&self, zero: V, block: &[u8]) -> u64 {
        let (mut misses, mut starts) = (zero, 0);
        for (number, batch) in self.tests.iter().enumerate() {
            let window = &block[number * BATCH..][..BATCH + V::LANES];
            for (offset, test) in batch.iter().enumerate() {
                misses = misses.add(test.misses(zero.load(&window[offset..])));
            }
            starts = misses.at_most(zero.splat(self.most));
            if starts == 0 {
                break;
            }
        }
        starts
    }
}

struct Scanning<'a> {
    scan: &'a MismatchScan,
    bytes: &'a [u8],
    from: usize,
    is_utf8: bool,
}

impl Kernel for Scanning<'_> {
    type Output = Option<Stop>;

    #[inline(always)]
    fn run<V: Bytes>(self, zero: V) -> Option<Stop> {
        let Self { scan, bytes, .. } = self;
        let last_start = bytes.len().checked_sub(scan.len)?;
        // A block holds all that its starts read, in whole vectors.
        let block_len = (BATCH * scan.tests.len() + V::LANES).next_multiple_of(V::LANES);
        let (mut at, mut known_ascii) = (self.from, 0);
        let mut padded;
        while at <= last_start {
            let block = match bytes.get(at..at + block_len) {
                Some(block) => block,
                None => {
                    padded = [0; Head::MOST_LABELS + MOST_LANES];
                    padded[..bytes.len() - at].copy_from_slice(&bytes[at..]);
                    &padded[..block_len]
                }
            };
            while self.is_utf8 && known_ascii < block_len {
                if zero.load(&block[known_ascii..]).high_bits() != 0 {
                    return Some(Stop::PastAscii(at));
                }
                known_ascii += V::LANES;
            }
            let starts = scan.starts(zero, block);
            if starts != 0 {
                let start = at + starts.trailing_zeros() as usize;
                return (start <= last_start).then_some(Stop::Candidate(start));
            }
            (at, known_ascii) = (at + V::LANES, block_len - V::LANES);
        }
        None
    }
}
