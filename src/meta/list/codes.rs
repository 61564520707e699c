//! Entries and texts as one byte for each symbol, so that eight are compared at once.

use alloc::vec::Vec;
use core::ops::Range;

use crate::util::text::Text;

/// The bytes on either side of coded text, which let a word be loaded at its edges.
pub(super) const PADDING: usize = 8;
/// The code of a character past ASCII that no entry has.
const FOREIGN: u8 = u8::MAX;

/// Gives the cases of a letter one code. ASCII symbols and bytes are their own codes.
pub(super) struct Coder {
    /// Whether a code stands for a character, rather than for a byte.
    by_character: bool,
    folds_ascii: bool,
    folds_unicode: bool,
    /// By code point.
    past_ascii: Vec<u8>,
    /// How many codes past ASCII have been asked for.
    given: usize,
}

impl Coder {
    const CODES_PAST_ASCII: usize = FOREIGN as usize - 0x80;

    pub(super) fn new(by_character: bool, ignores_case: bool, unicode: bool) -> Self {
        let mut coder = Self {
            by_character,
            folds_ascii: ignores_case,
            folds_unicode: ignores_case && unicode,
            past_ascii: Vec::new(),
            given: 0,
        };
        // These alone fold out of ASCII.
        for letter in [b'k', b's'] {
            coder.assign(letter.into(), letter);
        }
        coder
    }

    pub(super) fn is_by_character(&self) -> bool {
        self.by_character
    }

    /// Whether a text is its own code.
    pub(super) fn is_identity(&self) -> bool {
        !self.by_character && !self.folds_ascii
    }

    /// Whether different symbols share a code, which makes costs lower bounds.
    pub(super) fn is_lossy(&self) -> bool {
        self.given > Self::CODES_PAST_ASCII
    }

    /// Appends an entry's codes, and gives one to each character that is new.
    pub(super) fn push_entry(&mut self, entry: &str, codes: &mut Vec<u8>) {
        if !self.by_character || entry.is_ascii() {
            return self.push_bytes(entry.as_bytes(), codes);
        }
        for symbol in entry.chars() {
            if self.code(symbol.into()) == FOREIGN {
                self.assign(symbol, (0x80 + self.given % Self::CODES_PAST_ASCII) as u8);
                self.given += 1;
            }
            codes.push(self.code(symbol.into()));
        }
    }

    fn assign(&mut self, symbol: char, code: u8) {
        let mut set = |symbol: char| {
            let index = symbol as usize;
            if self.past_ascii.len() <= index {
                self.past_ascii.resize(index + 1, FOREIGN);
            }
            self.past_ascii[index] = code;
        };
        set(symbol);
        if self.folds_unicode {
            #[cfg(feature = "unicode")]
            {
                use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
                let mut cases = ClassUnicode::new([ClassUnicodeRange::new(symbol, symbol)]);
                cases.case_fold_simple();
                let cases = cases.iter().flat_map(|range| range.start()..=range.end());
                cases.for_each(set);
            }
        }
    }

    #[inline]
    fn code(&self, symbol: u32) -> u8 {
        match symbol {
            ..0x80 if self.folds_ascii => (symbol as u8).to_ascii_lowercase(),
            ..0x80 => symbol as u8,
            _ => *self.past_ascii.get(symbol as usize).unwrap_or(&FOREIGN),
        }
    }

    #[inline]
    fn push_bytes(&self, bytes: &[u8], codes: &mut Vec<u8>) {
        if self.folds_ascii {
            codes.extend(bytes.iter().map(u8::to_ascii_lowercase));
        } else {
            codes.extend_from_slice(bytes);
        }
    }

    /// Codes the text from the first of `starts` to `reach` symbols past the last, or to `to`.
    #[inline]
    pub(super) fn window<'a>(
        &self,
        bytes: &[u8],
        starts: Range<usize>,
        reach: usize,
        to: usize,
        Buffers { codes, offsets }: &'a mut Buffers,
    ) -> Window<'a> {
        codes.clear();
        offsets.clear();
        codes.extend_from_slice(&[0; PADDING]);
        let plain = &bytes[starts.start..to.min(starts.end + reach)];
        let mut start_count = starts.len();
        if !self.by_character || plain.is_ascii() {
            self.push_bytes(plain, codes);
        } else {
            let (text, mut at) = (Text::Utf8(bytes), starts.start);
            start_count = 0;
            loop {
                offsets.push(at);
                start_count += usize::from(at < starts.end);
                match text.after(at) {
                    Some((symbol, next)) if next <= to && offsets.len() <= start_count + reach => {
                        codes.push(self.code(symbol));
                        at = next;
                    }
                    _ => break,
                }
            }
        }
        let end = codes.len();
        codes.extend_from_slice(&[0; 3 * PADDING]);
        Window {
            run: Run::new(codes, PADDING..end),
            starts_end: PADDING + start_count,
            base: starts.start,
            offsets,
        }
    }
}

/// What a [`Window`] is made in.
#[derive(Default)]
pub(crate) struct Buffers {
    codes: Vec<u8>,
    offsets: Vec<usize>,
}

/// A stretch of coded text. Its positions are indices of `run.codes`.
pub(super) struct Window<'a> {
    pub(super) run: Run<'a>,
    /// Matches are wanted that start before this.
    pub(super) starts_end: usize,
    /// The offset in the text of the first position.
    base: usize,
    /// The offset of each position, unless each symbol is a byte.
    offsets: &'a [usize],
}

impl<'a> Window<'a> {
    /// A text that is its own code. It has no padding, and so cannot be read backward.
    pub(super) fn in_place(bytes: &'a [u8], starts: Range<usize>, to: usize) -> Self {
        Self {
            run: Run::new(bytes, starts.start..to),
            starts_end: starts.end,
            base: starts.start,
            offsets: &[],
        }
    }

    #[inline]
    pub(super) fn offset(&self, at: usize) -> usize {
        let index = at - self.run.start;
        *self.offsets.get(index).unwrap_or(&(self.base + index))
    }
}

/// Some codes, with those around them at hand so that loads need not stop at its ends.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub(super) codes: &'a [u8],
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<'a> Run<'a> {
    #[inline]
    pub(super) fn new(codes: &'a [u8], Range { start, end }: Range<usize>) -> Self {
        Self { codes, start, end }
    }

    #[inline]
    pub(super) fn len(self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub(super) fn as_slice(self) -> &'a [u8] {
        &self.codes[self.start..self.end]
    }

    /// The part at these distances from its start.
    #[inline]
    pub(super) fn part(self, range: Range<usize>) -> Self {
        Self::new(self.codes, self.start + range.start..self.start + range.end)
    }

    #[inline]
    pub(super) fn equals(self, other: Self) -> bool {
        let first = |run: Self| prefix(word_at(run.codes, run.start), run.len());
        match self.len() {
            len if len != other.len() => false,
            ..8 => first(self) == first(other),
            _ => self.as_slice() == other.as_slice(),
        }
    }

    #[inline]
    pub(super) fn hash(self, seed: u64) -> u64 {
        let (mut hash, mut at) = (seed.wrapping_mul(MULTIPLIER), self.start);
        while self.end - at >= 8 {
            hash = mix(hash, word_at(self.codes, at));
            at += 8;
        }
        mix(hash, prefix(word_at(self.codes, at), self.end - at))
    }
}

/// 2⁶⁴ over the golden ratio.
pub(super) const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

#[inline]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash ^ word) * u128::from(MULTIPLIER);
    (product >> 64) as u64 ^ product as u64
}

/// The first `len` bytes of `word`, fewer than eight, and a bit that tells how many they are.
#[inline]
pub(super) fn prefix(word: u64, len: usize) -> u64 {
    let mark = 1 << (8 * len);
    word & (mark - 1) | mark
}

/// The eight bytes from `at` on, the first lowest, with zeros for those past the end.
#[inline]
pub(super) fn word_at(codes: &[u8], at: usize) -> u64 {
    #[cold]
    fn last_word(rest: &[u8]) -> u64 {
        let bytes = rest.iter().rev();
        bytes.fold(0, |word, &byte| word << 8 | u64::from(byte))
    }
    match codes.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        Some(bytes) => u64::from_le_bytes(*bytes),
        None => last_word(codes.get(at..).unwrap_or_default()),
    }
}
