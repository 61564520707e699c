//! A set of symbols, written as a pattern would write it.

use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::RangeInclusive;

use crate::program::Program;
use crate::syntax::classes::Class;
use crate::syntax::tree::Label;
use crate::util::text::Alphabet;

/// How many ranges of a class are written.
const SHOWN_RANGES: usize = 6;

/// One symbol, or a class of them: code points, bytes or tokens.
///
/// [`Display`](fmt::Display) writes it as a pattern does, with an escape for whatever
/// would not show, and a token as `<7>`. It cuts a long class short with `…`.
#[derive(Clone, Copy)]
pub struct Symbols<'a> {
    members: Members<'a>,
    alphabet: Alphabet,
}

#[derive(Clone, Copy)]
pub(super) enum Members<'a> {
    Range(u32, u32),
    Class(Class<'a>),
    /// Bit `i` is symbol `i`.
    Ascii(u128),
}

impl<'a> Symbols<'a> {
    pub(super) fn new(members: Members<'a>, alphabet: Alphabet) -> Self {
        Self { members, alphabet }
    }

    pub(super) fn of_label(program: Program<'a>, label: Label) -> Self {
        let members = match label {
            Label::Symbol(symbol) => Members::Range(symbol, symbol),
            Label::Class(class) => Members::Class(Class::at(program.eq().classes, class)),
        };
        Self::new(members, program.header.alphabet)
    }

    /// Its members, as ranges that ascend and do not touch.
    pub fn ranges(&self) -> Vec<RangeInclusive<u32>> {
        self.first_ranges(usize::MAX)
    }

    fn first_ranges(&self, most: usize) -> Vec<RangeInclusive<u32>> {
        match self.members {
            Members::Range(first, last) => [first..=last].into(),
            Members::Class(class) => {
                let ranges = class.ranges().take(most);
                ranges.map(|(first, last)| first..=last).collect()
            }
            Members::Ascii(bits) => {
                let members: Vec<u32> = (0..128).filter(|symbol| bits >> symbol & 1 == 1).collect();
                let runs = members.chunk_by(|a, b| a + 1 == *b).take(most);
                runs.map(|run| run[0]..=run[run.len() - 1]).collect()
            }
        }
    }

    fn contains(&self, symbol: u32) -> bool {
        match self.members {
            Members::Range(first, last) => (first..=last).contains(&symbol),
            Members::Class(class) => class.contains(symbol),
            Members::Ascii(bits) => symbol < 128 && bits >> symbol & 1 == 1,
        }
    }

    /// `special` lists the characters that need a backslash.
    fn write(&self, f: &mut fmt::Formatter<'_>, symbol: u32, special: &str) -> fmt::Result {
        match (self.alphabet, char::from_u32(symbol)) {
            (Alphabet::Tokens, _) => write!(f, "<{symbol}>"),
            (_, Some(c)) if special.contains(c) => write!(f, "\\{c}"),
            (_, Some(c)) if c.is_ascii_graphic() => f.write_char(c),
            (_, Some(c @ ('\t' | '\n' | '\r'))) => write!(f, "{}", c.escape_default()),
            (Alphabet::Bytes, _) | (_, Some('\0'..='\x7F')) => write!(f, "\\x{symbol:02X}"),
            (_, Some(c)) if c.escape_debug().len() == 1 => f.write_char(c),
            _ => write!(f, "\\u{{{symbol:X}}}"),
        }
    }
}

impl fmt::Display for Symbols<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ranges = self.first_ranges(SHOWN_RANGES + 2);
        let negated = self.contains(0) && self.contains(self.alphabet.last_symbol());
        match &ranges[..] {
            [only] if only.start() == only.end() => {
                return self.write(f, *only.start(), r"\.+*?()|[]{}^$");
            }
            [_] if negated => return f.write_str("(?s:.)"),
            _ if negated => {
                let gaps = ranges.windows(2);
                ranges = (gaps.map(|pair| pair[0].end() + 1..=pair[1].start() - 1)).collect();
            }
            _ => {}
        }
        f.write_str(if negated { "[^" } else { "[" })?;
        for range in ranges.iter().take(SHOWN_RANGES) {
            let (first, last, special) = (*range.start(), *range.end(), r"\[]^-&~");
            self.write(f, first, special)?;
            if last - first > 1 {
                f.write_char('-')?;
            }
            if last > first {
                self.write(f, last, special)?;
            }
        }
        f.write_str(if ranges.len() > SHOWN_RANGES {
            "…]"
        } else {
            "]"
        })
    }
}

impl fmt::Debug for Symbols<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Symbols({self})")
    }
}
