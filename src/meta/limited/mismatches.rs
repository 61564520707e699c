//! Finds where a match with no insertion or deletion may start, by counting mismatches.
//!
//! Each lane of a vector is one start. A load from `i` bytes on shows all of them the symbol
//! that a [head's](Head) `i`-th label must accept, and a block of starts is done as soon as
//! every lane has failed too often. Unlike the table walk, it is not led astray by gaps.

use alloc::vec::Vec;
use core::ops::Range;

use super::byte_test::ByteTest;
use crate::Options;
use crate::compile::head::Head;
use crate::engine::simd::{Isa, Kernel, bytes::Bytes};
use crate::meta::activity::{self, Activity};
use crate::program::limited::LimitedProgram;
use crate::util::look::Looks;
use crate::util::text::{Alphabet, Text};

/// The labels that are tested between two looks at the counts.
const BATCH: usize = 4;
/// The vectors that share each label's setting up, where the text is long enough.
const VECTORS: usize = 4;
const MOST_LANES: usize = 64;

#[derive(Clone)]
struct Counter {
    tests: Vec<[ByteTest; BATCH]>,
    most: u8,
}

#[derive(Clone)]
pub(crate) struct MismatchScan {
    isa: Isa,
    /// One for each head.
    counters: Vec<Counter>,
    shortest: usize,
    /// The labels of the longest head, in whole batches.
    longest: usize,
    /// Whether the count is all that the pattern asks, so that each candidate is a match.
    pub(crate) is_exact: bool,
}

/// Where a scan stopped. No match starts before it.
pub(crate) enum Stop {
    Candidate(usize),
    /// Symbols are not bytes from near here on, so the scan cannot tell.
    PastAscii(usize),
}

impl MismatchScan {
    /// Each head reads the text again, so more of them would be slower than the table walk.
    pub(crate) const MOST_HEADS: usize = 8;

    /// A scan for the `heads` of `program`, if it can serve and is likely to rule out much.
    pub(crate) fn new(
        program: LimitedProgram<'_>,
        heads: &[Head],
        options: &Options,
    ) -> Option<Self> {
        let suits = |head: &Head| {
            let (len, most) = (head.labels.len(), head.unit_edits);
            !head.has_gaps && most < len && (head.is_whole || len >= 2 * most + 8)
        };
        let last_byte = match program.header.alphabet {
            _ if !options.prefilter || !heads.iter().all(suits) => return None,
            Alphabet::Tokens => return None,
            Alphabet::Chars => 0x7F,
            Alphabet::Bytes => 0xFF,
        };
        let test = |&label: &_| ByteTest::new(program.nfa, label, last_byte);
        let batch =
            |labels: &[_]| core::array::from_fn(|at| labels.get(at).map_or(ByteTest::ANY, test));
        let counter = |head: &Head| Counter {
            tests: head.labels.chunks(BATCH).map(batch).collect(),
            most: head.unit_edits as u8,
        };
        let lengths = heads.iter().map(|head| head.labels.len());
        let (counters, header) = (Vec::from_iter(heads.iter().map(counter)), program.header);
        let has_one_budget = header.nfa.parts == 0 && !header.swaps;
        let has_assertions = header.nfa.looks != Looks::NONE || header.is_whole_word();
        let is_exact = matches!(heads, [head] if head.is_whole)
            && has_one_budget
            && !has_assertions
            && (counters[0].tests.iter().flatten()).all(ByteTest::is_exact);
        Some(Self {
            isa: Isa::detect(options.sweep)?,
            counters,
            is_exact,
            shortest: lengths.clone().min()?,
            longest: lengths.max()?.next_multiple_of(BATCH),
        })
    }

    pub(crate) fn next(&self, text: Text<'_>, from: usize) -> Option<Stop> {
        self.first_in(text, from..usize::MAX)
    }

    /// A position before which no match starts, from `from` on. It looks only a little further
    /// than a head is long.
    pub(crate) fn next_nearby(&self, text: Text<'_>, from: usize) -> usize {
        let unseen = from + self.longest.next_multiple_of(MOST_LANES);
        match self.first_in(text, from..unseen) {
            Some(Stop::Candidate(at) | Stop::PastAscii(at)) => at,
            None => unseen,
        }
    }

    fn first_in(&self, text: Text<'_>, starts: Range<usize>) -> Option<Stop> {
        let (bytes, is_utf8) = (text.bytes()?, matches!(text, Text::Utf8(_)));
        // In a text of another script, this spares the kernel, whose wide vectors are slow to wake.
        let front = bytes.get(starts.start..)?.first_chunk::<8>();
        if is_utf8 && front.is_some_and(|front| !front.is_ascii()) {
            return Some(Stop::PastAscii(starts.start));
        }
        activity::note(Activity::MismatchScan);
        self.isa.run(Scanning {
            scan: self,
            bytes,
            starts: starts.start..starts.end.min(bytes.len().checked_sub(self.shortest)? + 1),
            is_utf8,
        })
    }

    /// The first of `N` vectors of starts at which a head matches `block`.
    #[inline(always)]
    fn first_start<V: Bytes, const N: usize>(&self, zero: V, block: &[u8]) -> Option<usize> {
        let mut first = usize::MAX;
        'heads: for Counter { tests, most } in &self.counters {
            let (mut counts, most) = ([zero; N], zero.splat(*most));
            for (number, batch) in tests.iter().enumerate() {
                let window = &block[number * BATCH..][..BATCH + N * V::LANES];
                for (offset, test) in batch.iter().enumerate() {
                    let misses = test.misses::<V, N>(zero, &window[offset..]);
                    for (count, missed) in counts.iter_mut().zip(misses) {
                        *count = count.add(missed);
                    }
                }
                let mut lowest = counts[0];
                for &count in &counts[1..] {
                    lowest = lowest.min(count);
                }
                if lowest.at_most(most) == 0 {
                    continue 'heads;
                }
            }
            for (vector, count) in counts.iter().enumerate() {
                if let starts @ 1.. = count.at_most(most) {
                    first = first.min(vector * V::LANES + starts.trailing_zeros() as usize);
                }
            }
        }
        (first != usize::MAX).then_some(first)
    }
}

struct Scanning<'a> {
    scan: &'a MismatchScan,
    bytes: &'a [u8],
    starts: Range<usize>,
    is_utf8: bool,
}

impl Scanning<'_> {
    /// Takes `N` vectors of starts from the front, for which `block` has all that they read.
    #[inline(always)]
    fn step<V: Bytes, const N: usize>(&mut self, zero: V, block: &[u8]) -> Option<Stop> {
        let at = self.starts.start;
        if self.is_utf8 {
            let mut all = zero;
            for bytes in block.chunks_exact(V::LANES) {
                all = all.or(zero.load(bytes));
            }
            if all.high_bits() != 0 {
                return Some(Stop::PastAscii(at));
            }
        }
        self.starts.start += N * V::LANES;
        let start = at + self.scan.first_start::<V, N>(zero, block)?;
        (start < self.starts.end).then_some(Stop::Candidate(start))
    }
}

impl Kernel for Scanning<'_> {
    type Output = Option<Stop>;

    #[inline(always)]
    fn run<V: Bytes>(mut self, zero: V) -> Option<Stop> {
        let overlap = self.scan.longest.next_multiple_of(V::LANES);
        let mut padded;
        while !self.starts.is_empty() {
            let rest = &self.bytes[self.starts.start..];
            let stop = match rest.get(..VECTORS * V::LANES + overlap) {
                Some(block) if self.starts.len() > 2 * V::LANES => {
                    self.step::<V, VECTORS>(zero, block)
                }
                _ => {
                    let block = match rest.get(..V::LANES + overlap) {
                        Some(block) => block,
                        None => {
                            padded = [0; Head::MOST_LABELS + MOST_LANES];
                            for at in (0..rest.len()).step_by(V::LANES) {
                                zero.load_short(&rest[at..]).store(&mut padded[at..]);
                            }
                            &padded[..V::LANES + overlap]
                        }
                    };
                    self.step::<V, 1>(zero, block)
                }
            };
            if stop.is_some() {
                return stop;
            }
        }
        None
    }
}
