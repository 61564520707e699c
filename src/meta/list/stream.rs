//! The hits of a text that arrives in pieces. It keeps as much text as one match can span.

use alloc::vec::Vec;

use super::scan::ListScanner;
use super::{Hit, Wanted};
use crate::util::text::{Alphabet, Decoded, Text, decode};

#[derive(Default)]
pub(crate) struct Tail {
    bytes: Vec<u8>,
    /// The bytes of the stream before `bytes`.
    dropped: u64,
    /// The first position in `bytes` whose hits have not been reported.
    unreported: usize,
}

impl Tail {
    /// Reports, in no order, the offset of the end, the cost and the entry of each hit that
    /// `chunk` settles. No chunk means the end of the text. With `waits`, an end is settled only
    /// by the symbol after it. Returns the offset before which all ends are now settled.
    pub(crate) fn feed(
        &mut self,
        scanner: &mut ListScanner<'_>,
        chunk: Option<&[u8]>,
        waits: bool,
        mut report: impl FnMut(u64, usize, u32),
    ) -> u64 {
        let (alphabet, reach) = (scanner.list.alphabet, scanner.list.reach());
        self.bytes.extend_from_slice(chunk.unwrap_or_default());
        let len = self.bytes.len();
        let is_unfinished = |&at: &usize| matches!(decode(&self.bytes[at..]), Decoded::Unfinished);
        let whole = (len.saturating_sub(3)..len)
            .find(is_unfinished)
            .filter(|_| chunk.is_some() && alphabet == Alphabet::Chars);
        let text = Text::of_bytes(&self.bytes[..whole.unwrap_or(len)], alphabet);
        let ends = self.unreported..text.len() + usize::from(chunk.is_none() || !waits);
        if !ends.is_empty() {
            let first = text.skip(
                text.start_of_symbol(ends.start.min(text.len())),
                reach,
                true,
            );
            scanner.search(
                text,
                first..usize::MAX,
                text.len(),
                |Hit {
                     end, cost, entry, ..
                 }| {
                    if ends.contains(&end) {
                        report(self.dropped + end as u64, cost, entry);
                    }
                    Wanted::All
                },
            );
            self.unreported = ends.end;
        }
        let settled = self.dropped + self.unreported as u64;
        // One more symbol stays than any match needs, for an assertion to look back at.
        if text.len() > 8 * (reach + 1) {
            let spare = text.skip(text.len(), reach + 1, true);
            self.bytes.drain(..spare);
            self.dropped += spare as u64;
            self.unreported -= spare;
        }
        settled
    }
}
