//! The named ASCII sets, and case folding.

use super::parser::{Parsed, Parser};
use crate::ErrorKind;
use crate::options::Flags;

/// Each set is the first and last byte of each of its ranges.
const DIGIT: &[u8] = b"09";
const SPACE: &[u8] = b"\t\r  ";
const WORD: &[u8] = b"09AZ__az";

static POSIX: [(&[u8], &[u8]); 14] = [
    (b"alnum", b"09AZaz"),
    (b"alpha", b"AZaz"),
    (b"ascii", b"\0\x7F"),
    (b"blank", b"\t\t  "),
    (b"cntrl", b"\0\x1F\x7F\x7F"),
    (b"digit", DIGIT),
    (b"graph", b"!~"),
    (b"lower", b"az"),
    (b"print", b" ~"),
    (b"punct", b"!/:@[`{~"),
    (b"space", SPACE),
    (b"upper", b"AZ"),
    (b"word", WORD),
    (b"xdigit", b"09AFaf"),
];

impl Parser<'_, '_> {
    /// Pushes `[:name:]` or `[:^name:]`, if that comes next.
    #[inline(never)]
    pub(super) fn push_posix(&mut self) -> bool {
        let start = self.at;
        if self.eat_all(b"[:") {
            let negated = self.eat(b'^');
            let named = POSIX.iter().find(|(name, _)| self.eat_all(name));
            if let Some((_, ranges)) = named.filter(|_| self.eat_all(b":]")) {
                self.push_ascii_set(ranges, negated);
                return true;
            }
        }
        self.at = start;
        false
    }

    /// Pushes `\d`, `\s`, `\w`, `\p…`, or the negation that its capital names.
    pub(super) fn push_escaped_set(&mut self) -> Parsed<()> {
        let start = self.at;
        let letter = self.pattern[start + 1];
        self.at += 2;
        #[cfg(feature = "unicode")]
        if self.is_unicode() {
            return self.push_unicode_set(start);
        }
        let ranges = match letter.to_ascii_lowercase() {
            b'd' => DIGIT,
            b's' => SPACE,
            b'w' => WORD,
            _ if self.has_bytes_as_symbols() => {
                return self.fail(start, ErrorKind::NeedsCharacters);
            }
            _ => return self.fail(start, ErrorKind::UnicodeDisabled),
        };
        self.push_ascii_set(ranges, letter.is_ascii_uppercase());
        Ok(())
    }

    fn push_ascii_set(&mut self, ranges: &[u8], negated: bool) {
        let from = self.tree.classes.end();
        for &[first, last] in ranges.as_chunks().0 {
            self.push_range(first.into(), last.into());
        }
        if negated {
            self.tree.classes.negate(from);
        }
    }

    /// Pushes a range, with its other cases under the flag `i`.
    pub(super) fn push_range(&mut self, first: u32, last: u32) {
        self.tree.classes.push(first, last);
        if !self.flags.has(Flags::CASE_INSENSITIVE) {
            return;
        }
        for a in [0x41, 0x61] {
            let (first, last) = (first.max(a), last.min(a + 25));
            if first <= last {
                self.tree.classes.push(first ^ 0x20, last ^ 0x20);
            }
        }
        #[cfg(feature = "unicode")]
        if self.is_unicode() {
            self.push_unicode_cases(first, last);
        }
    }
}
