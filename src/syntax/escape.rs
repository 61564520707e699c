//! What follows a backslash.

use super::parser::Parser;
use crate::ErrorKind;
use crate::util::look::Looks;
use crate::util::options::Flags;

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
    pub(super) fn escape(&mut self, start: usize) -> Escape {
        self.try_escape().unwrap_or_else(|kind| {
            self.fail(start, kind);
            Escape::Char('\0')
        })
    }

    fn try_escape(&mut self) -> Result<Escape, ErrorKind> {
        let unicode = self.is_unicode();
        let word = |look: Looks| Escape::Look(look.in_unicode(unicode));
        let letter = self.bump().ok_or(ErrorKind::BadEscape)?;
        // A table takes less flash than more arms below would.
        match b"atnvfrdDsSwWpP"
            .iter()
            .position(|&known| char::from(known) == letter)
        {
            // The first six are the control characters from 7 to 13, without backspace.
            Some(control @ ..6) => {
                return Ok(Escape::Char((7 + (control + control.min(1)) as u8).into()));
            }
            Some(_) => return Ok(Escape::Set),
            None => {}
        }
        Ok(match letter {
            'x' | 'u' | 'U' => self.code_point(letter)?,
            'A' => Escape::Look(Looks::START),
            'z' => Escape::Look(Looks::END),
            'b' => word(self.word_boundary()?),
            'B' => word(Looks::NOT_BOUNDARY),
            '<' => word(Looks::WORD_START),
            '>' => word(Looks::WORD_END),
            '1'..='9' | 'k' => return Err(ErrorKind::BackReference),
            _ if letter.is_ascii() && !letter.is_ascii_alphanumeric() => Escape::Char(letter),
            _ => return Err(ErrorKind::BadEscape),
        })
    }

    fn word_boundary(&mut self) -> Result<Looks, ErrorKind> {
        const NAMED: &[u8] = b"start}=0,end}=1,start-half}=2,end-half}=3,";
        let brace = self.at;
        if self.eat(b'{') {
            if let Some(&[number]) = self.eat_name(NAMED, true) {
                // These four assertions have consecutive bits.
                return Ok(Looks(Looks::WORD_START.0 << (number - b'0')));
            }
            self.skip_space();
            let is_name = self.peek().is_some_and(|next| next.is_ascii_alphabetic());
            self.at = brace;
            if is_name {
                return Err(ErrorKind::BadEscape);
            }
        }
        Ok(Looks::BOUNDARY)
    }

    fn code_point(&mut self, letter: char) -> Result<Escape, ErrorKind> {
        self.skip_space();
        let digits = match letter {
            _ if self.eat(b'{') => usize::MAX,
            'x' => 2,
            'u' => 4,
            _ => 8,
        };
        let mut value = 0u32;
        for count in 0..digits {
            self.skip_space();
            let next = self.bump().unwrap_or_default();
            match next.to_digit(16) {
                Some(digit) => value = value.min(1 << 24) * 16 + digit,
                None if next == '}' && digits == usize::MAX && count > 0 => break,
                None => return Err(ErrorKind::BadCodePoint),
            }
        }
        if digits == 2 && value >= 0x80 {
            if self.has_bytes_as_symbols() {
                return Ok(Escape::Byte(value as u8));
            } else if !self.flags.has(Flags::UNICODE) {
                return Err(ErrorKind::NeedsBytes);
            }
        }
        match char::from_u32(value) {
            Some(literal) => Ok(Escape::Char(literal)),
            None => Err(ErrorKind::BadCodePoint),
        }
    }
}
