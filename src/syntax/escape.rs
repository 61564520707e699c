//! What follows a backslash.

use super::parser::{Parsed, Parser};
use crate::ErrorKind;
use crate::look::Looks;
use crate::options::Flags;

pub(super) enum Escape {
    Char(char),
    /// A byte past ASCII, where bytes are the symbols.
    Byte(u8),
    Look(Looks),
    /// The start of a class, which the caller reads again as one.
    Set,
}

impl Parser<'_, '_> {
    /// Reads the rest of the escape whose backslash is at `start`.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Escape> {
        let unicode = self.is_unicode();
        let word = |look: Looks| Escape::Look(look.in_unicode(unicode));
        Ok(match self.bump() {
            Some('a') => Escape::Char('\x07'),
            Some('f') => Escape::Char('\x0C'),
            Some('n') => Escape::Char('\n'),
            Some('r') => Escape::Char('\r'),
            Some('t') => Escape::Char('\t'),
            Some('v') => Escape::Char('\x0B'),
            Some('x') => self.code_point(start, 2)?,
            Some('u') => self.code_point(start, 4)?,
            Some('U') => self.code_point(start, 8)?,
            Some('d' | 'D' | 's' | 'S' | 'w' | 'W' | 'p' | 'P') => Escape::Set,
            Some('A') => Escape::Look(Looks::START),
            Some('z') => Escape::Look(Looks::END),
            Some('b') => word(self.word_boundary(start)?),
            Some('B') => word(Looks::NOT_BOUNDARY),
            Some('<') => word(Looks::WORD_START),
            Some('>') => word(Looks::WORD_END),
            Some('1'..='9' | 'k') => return self.fail(start, ErrorKind::BackReference),
            Some(other) if other.is_ascii() && !other.is_ascii_alphanumeric() => {
                Escape::Char(other)
            }
            _ => return self.fail(start, ErrorKind::BadEscape),
        })
    }

    fn word_boundary(&mut self, start: usize) -> Parsed<Looks> {
        static NAMED: [(&[u8], Looks); 4] = [
            (b"{start}", Looks::WORD_START),
            (b"{end}", Looks::WORD_END),
            (b"{start-half}", Looks::NO_WORD_BEFORE),
            (b"{end-half}", Looks::NO_WORD_AFTER),
        ];
        if let Some(&(_, look)) = NAMED.iter().find(|(name, _)| self.eat_all(name)) {
            return Ok(look);
        }
        match self.pattern.get(self.at..) {
            Some([b'{', letter, ..]) if letter.is_ascii_alphabetic() => {
                self.fail(start, ErrorKind::BadEscape)
            }
            _ => Ok(Looks::BOUNDARY),
        }
    }

    fn code_point(&mut self, start: usize, digits: usize) -> Parsed<Escape> {
        self.skip_space();
        let braced = self.eat(b'{');
        let (mut value, mut count) = (0u32, 0);
        while braced || count < digits {
            self.skip_space();
            if braced && count > 0 && self.eat(b'}') {
                break;
            }
            match self.bump().and_then(|digit| digit.to_digit(16)) {
                Some(digit) => value = value.saturating_mul(16).saturating_add(digit),
                None => return self.fail(start, ErrorKind::BadCodePoint),
            }
            count += 1;
        }
        if !braced && digits == 2 && value >= 0x80 {
            if self.has_bytes_as_symbols() {
                return Ok(Escape::Byte(value as u8));
            } else if !self.flags.has(Flags::UNICODE) {
                return self.fail(start, ErrorKind::NeedsBytes);
            }
        }
        match char::from_u32(value) {
            Some(literal) => Ok(Escape::Char(literal)),
            None => self.fail(start, ErrorKind::BadCodePoint),
        }
    }
}
