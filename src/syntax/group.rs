//! Groups and flags.

use super::parser::{Parsed, Parser};
use super::repeat::read_union;
use super::tree::Expr;
use crate::ErrorKind;
use crate::options::Flags;

impl Parser<'_, '_> {
    /// Reads from a `(` to its `)`. A group that only sets flags gives no tree.
    pub(super) fn group(&mut self) -> Parsed<Option<Expr>> {
        let (start, outer_flags) = (self.at, self.flags);
        if !self.group_opening(start)? {
            return Ok(None);
        }
        self.descend(start)?;
        let body = read_union(self)?;
        if !self.eat(b')') {
            return self.fail_at(start, ErrorKind::UnclosedGroup);
        }
        self.ascend();
        self.flags = outer_flags;
        Ok(Some(body))
    }

    /// Returns whether a body follows.
    #[inline(never)]
    fn group_opening(&mut self, start: usize) -> Parsed<bool> {
        self.at += 1;
        self.skip_space();
        if !self.eat(b'?') {
            return Ok(true);
        }
        if self.eat_all(b"P=") {
            return self.fail(start, ErrorKind::BackReference);
        }
        let named = self.eat(b'<') || self.eat_all(b"P<");
        if self.eat(b'=') || self.eat(b'!') {
            return self.fail(start, ErrorKind::LookAround);
        }
        if named {
            self.group_name(start)
        } else {
            self.flags(start)
        }
    }

    fn group_name(&mut self, start: usize) -> Parsed<bool> {
        let first = self.at;
        loop {
            let is_first = self.at == first;
            match self.bump() {
                Some('>') if !is_first => return Ok(true),
                Some('_' | 'a'..='z' | 'A'..='Z' | '\u{80}'..) => {}
                Some('0'..='9' | '.' | '[' | ']') if !is_first => {}
                _ => return self.fail(start, ErrorKind::BadGroupName),
            }
        }
    }

    fn flags(&mut self, start: usize) -> Parsed<bool> {
        let (mut seen, mut on, mut dangling) = (Flags::NONE, true, false);
        loop {
            let at = self.at;
            let flag = match self.bump() {
                None => return self.fail_at(start, ErrorKind::UnclosedGroup),
                Some(':') if !dangling => return Ok(true),
                Some(')') if !dangling && seen != Flags::NONE => return Ok(false),
                Some('-') if on => {
                    (on, dangling) = (false, true);
                    continue;
                }
                Some('i') => Flags::CASE_INSENSITIVE,
                Some('m') => Flags::MULTI_LINE,
                Some('s') => Flags::DOT_MATCHES_NEW_LINE,
                Some('x') => Flags::IGNORE_WHITESPACE,
                Some('R') => Flags::CRLF,
                Some('u') if on && self.has_bytes_as_symbols() => {
                    return self.fail(at, ErrorKind::NeedsCharacters);
                }
                Some('u') => Flags::UNICODE,
                Some('U') => return self.fail(at, ErrorKind::LazyRepeat),
                Some(_) => return self.fail(at, ErrorKind::BadFlag),
            };
            if seen.has(flag) {
                return self.fail(at, ErrorKind::BadFlag);
            }
            (seen, dangling) = (seen.with(flag, true), false);
            self.flags = self.flags.with(flag, on);
        }
    }
}
