//! The named ASCII sets, and case folding.

use super::parser::Parser;
use crate::ErrorKind;
use crate::util::options::Flags;

/// Names, each followed by the first and last byte of each of its ranges. One string
/// takes a third of the flash that a table of slices would.
const POSIX: &[u8] = b"\
    alnum=09AZaz,alpha=AZaz,ascii=\0\x7F,blank=\t\t  ,cntrl=\0\x1F\x7F\x7F,digit=09,\
    graph=!~,lower=az,print= ~,punct=!/:@[`{~,space=\t\r  ,upper=AZ,word=09AZ__az,\
    xdigit=09AFaf,";
const PERL: &[u8] = b"d=09,D=09,s=\t\r  ,S=\t\r  ,w=09AZ__az,W=09AZ__az,";

impl Parser<'_, '_> {
    /// Pushes `[:name:]` or `[:^name:]`, if that comes next.
    #[inline(never)]
    pub(super) fn push_posix(&mut self) -> bool {
        let start = self.at;
        if self.eat_all(b"[:") {
            let negated = self.eat(b'^');
            if let Some(ranges) = self.eat_name(POSIX, false).filter(|_| self.eat_all(b":]")) {
                self.push_ascii_set(ranges, negated);
                return true;
            }
        }
        self.at = start;
        false
    }

    /// Pushes `\d`, `\s`, `\w`, `\p…`, or the negation that its capital names.
    pub(super) fn push_escaped_set(&mut self) {
        let start = self.at;
        self.at += 1;
        #[cfg(feature = "unicode")]
        if self.is_unicode() {
            return self.push_unicode_set(start);
        }
        let negated = self
            .peek()
            .is_some_and(|letter| letter.is_ascii_uppercase());
        if let Some(ranges) = self.eat_name(PERL, false) {
            return self.push_ascii_set(ranges, negated);
        }
        self.at += 1;
        let fault = if self.has_bytes_as_symbols() {
            ErrorKind::NeedsCharacters
        } else {
            ErrorKind::UnicodeDisabled
        };
        self.fail(start, fault);
    }

    /// Takes the first name in `table` that comes next, and returns its value.
    #[inline(never)]
    pub(super) fn eat_name(
        &mut self,
        mut table: &'static [u8],
        spaced: bool,
    ) -> Option<&'static [u8]> {
        let (mut is_name, mut is_found) = (true, false);
        loop {
            let end = table.iter().position(|byte| matches!(byte, b'=' | b','))?;
            if is_found {
                return Some(&table[..end]);
            }
            is_found = is_name && self.eat_spelling(&table[..end], spaced);
            (is_name, table) = (!is_name, &table[end + 1..]);
        }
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
