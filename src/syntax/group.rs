//! Groups and flags.

use super::parser::Parser;
use super::repeat::read_union;
use super::tree::Sequence;
use crate::ErrorKind;
use crate::util::options::Flags;

impl Parser<'_, '_> {
    /// Reads from a `(` to its `)`, into `body`. Returns false for one that only sets flags.
    pub(super) fn group(&mut self, body: &mut Sequence) -> bool {
        let (start, outer_flags) = (self.at, self.flags);
        if !self.group_opening(start) {
            return false;
        }
        self.descend(start);
        read_union(self, body);
        if !self.eat(b')') {
            self.fail_at(start, ErrorKind::UnclosedGroup);
        }
        self.ascend();
        self.flags = outer_flags;
        true
    }

    /// Returns whether a body follows.
    #[inline(never)]
    pub(super) fn group_opening(&mut self, start: usize) -> bool {
        self.at += 1;
        self.skip_space();
        if !self.eat(b'?') {
            return true;
        }
        if self.eat_all(b"P=") {
            self.fail(start, ErrorKind::BackReference);
        }
        let named = self.eat(b'<') || self.eat_all(b"P<");
        if self.eat(b'=') || self.eat(b'!') {
            self.fail(start, ErrorKind::LookAround);
        }
        if !named {
            return self.flags(start);
        }
        self.group_name(start);
        true
    }

    fn group_name(&mut self, start: usize) {
        let first = self.at;
        loop {
            let is_first = self.at == first;
            match self.bump() {
                Some('>') if !is_first => return,
                Some('_' | 'a'..='z' | 'A'..='Z' | '\u{80}'..) => {}
                Some('0'..='9' | '.' | '[' | ']') if !is_first => {}
                _ => return self.fail(start, ErrorKind::BadGroupName),
            }
        }
    }

    /// Returns whether a body follows.
    fn flags(&mut self, start: usize) -> bool {
        let (mut seen, mut on, mut dangling) = (Flags::NONE, true, false);
        loop {
            let at = self.at;
            let letter = self.bump();
            let flag = flag_of(letter);
            match letter {
                Some(':') if !dangling => return true,
                Some(')') if !dangling && seen != Flags::NONE => return false,
                Some('-') if on => (on, dangling) = (false, true),
                Some('U') if !self.flags.has(Flags::IN_ORDER) => {
                    self.fail(at, ErrorKind::LazyRepeat)
                }
                Some(_) if flag == Flags::NONE || seen.has(flag) => {
                    self.fail(at, ErrorKind::BadFlag)
                }
                Some(_) if flag == Flags::UNICODE && on && self.has_bytes_as_symbols() => {
                    self.fail(at, ErrorKind::NeedsCharacters);
                }
                Some(_) => {
                    (seen, dangling) = (seen.with(flag, true), false);
                    self.flags = self.flags.with(flag, on);
                }
                None => {
                    self.fail_at(start, ErrorKind::UnclosedGroup);
                    return false;
                }
            }
        }
    }
}

fn flag_of(letter: Option<char>) -> Flags {
    match letter {
        Some('i') => Flags::CASE_INSENSITIVE,
        Some('m') => Flags::MULTI_LINE,
        Some('s') => Flags::DOT_MATCHES_NEW_LINE,
        Some('x') => Flags::IGNORE_WHITESPACE,
        Some('u') => Flags::UNICODE,
        Some('R') => Flags::CRLF,
        Some('U') => Flags::SWAP_GREED,
        _ => Flags::NONE,
    }
}
