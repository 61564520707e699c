//! A haystack as a sequence of `u32` symbols, read in either direction.

/// What a pattern's symbols are.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Alphabet {
    Chars,
    Bytes,
    Tokens,
}

impl Alphabet {
    pub(crate) const fn last_symbol(self) -> u32 {
        match self {
            Self::Chars => char::MAX as u32,
            Self::Bytes => u8::MAX as u32,
            Self::Tokens => u32::MAX,
        }
    }
}

/// The symbol that stands for a byte outside any valid character.
pub(crate) const REPLACEMENT: u32 = char::REPLACEMENT_CHARACTER as u32;

/// Positions count bytes, or tokens.
#[derive(Clone, Copy, Debug)]
pub enum Text<'h> {
    Utf8(&'h [u8]),
    Bytes(&'h [u8]),
    Tokens(&'h [u32]),
}

impl<'h> Text<'h> {
    #[inline]
    pub(crate) fn of_bytes(bytes: &'h [u8], alphabet: Alphabet) -> Self {
        match alphabet {
            Alphabet::Chars => Self::Utf8(bytes),
            _ => Self::Bytes(bytes),
        }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Utf8(bytes) | Self::Bytes(bytes) => bytes.len(),
            Self::Tokens(tokens) => tokens.len(),
        }
    }

    #[inline]
    pub(crate) fn bytes(self) -> Option<&'h [u8]> {
        match self {
            Self::Utf8(bytes) | Self::Bytes(bytes) => Some(bytes),
            Self::Tokens(_) => None,
        }
    }

    /// The byte or token at `at`.
    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    pub(crate) fn unit(self, at: usize) -> Option<u32> {
        match self {
            Self::Utf8(bytes) | Self::Bytes(bytes) => bytes.get(at).map(|&byte| byte.into()),
            Self::Tokens(tokens) => tokens.get(at).copied(),
        }
    }

    /// The symbol that starts at `at`, and where it ends.
    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    pub(crate) fn after(self, at: usize) -> Option<(u32, usize)> {
        match self {
            Self::Utf8(bytes) if *bytes.get(at)? >= 0x80 => match decode(&bytes[at..]) {
                Decoded::Char(symbol, len) => Some((symbol, at + len)),
                _ => Some((REPLACEMENT, at + 1)),
            },
            Self::Utf8(bytes) | Self::Bytes(bytes) => Some((u32::from(*bytes.get(at)?), at + 1)),
            Self::Tokens(tokens) => Some((*tokens.get(at)?, at + 1)),
        }
    }

    /// The symbol that ends at `at`, and where it starts.
    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    pub(crate) fn before(self, at: usize) -> Option<(u32, usize)> {
        let last = at.checked_sub(1)?;
        let start = self.start_of_symbol(last);
        Some((self.after(start)?.0, start))
    }

    /// The symbol met on leaving `at`, and the position beyond it.
    #[inline]
    pub(crate) fn beyond(self, at: usize, backward: bool) -> Option<(u32, usize)> {
        if backward {
            self.before(at)
        } else {
            self.after(at)
        }
    }

    /// The position `count` symbols away, or the text's end if that is nearer.
    pub(crate) fn skip(self, mut at: usize, count: usize, backward: bool) -> usize {
        for _ in 0..count {
            match self.beyond(at, backward) {
                Some((_, next)) => at = next,
                None => break,
            }
        }
        at
    }

    /// The first position from `at` on that is not inside a character.
    pub(crate) fn align(self, at: usize) -> usize {
        let start = self.start_of_symbol(at);
        if start == at {
            at
        } else {
            self.skip(start, 1, false)
        }
    }

    /// Where the symbol that covers the byte at `at` starts.
    #[inline]
    pub(crate) fn start_of_symbol(self, at: usize) -> usize {
        match self {
            Self::Utf8(bytes) if bytes.get(at).is_some_and(is_continuation) => lead_of(bytes, at),
            _ => at,
        }
    }
}

fn is_continuation(byte: &u8) -> bool {
    byte & 0xC0 == 0x80
}

#[inline(never)]
fn lead_of(bytes: &[u8], at: usize) -> usize {
    let mut lead = at;
    while lead > 0 && at - lead < 3 && is_continuation(&bytes[lead]) {
        lead -= 1;
    }
    match decode(&bytes[lead..]) {
        Decoded::Char(_, len) if lead + len > at => lead,
        _ => at,
    }
}

/// The first bytes of a character, in a text that arrives in pieces.
#[derive(Default)]
pub(crate) struct Partial {
    bytes: [u8; 4],
    pub(crate) len: u8,
}

impl Partial {
    #[inline]
    pub(crate) fn hold(&mut self, byte: u8) {
        // Four bytes always settle a character, so at most three are held.
        self.bytes[usize::from(self.len % 4)] = byte;
        self.len += 1;
    }

    /// The first symbol of the bytes held, and its length, unless more may come that finish it.
    #[inline]
    pub(crate) fn take(&mut self, at_end: bool) -> Option<(u32, u8)> {
        let held = (self.bytes.get(..self.len.into())).filter(|held| !held.is_empty())?;
        let (symbol, len) = match decode(held) {
            Decoded::Char(symbol, len) => (symbol, len as u8),
            Decoded::Unfinished if !at_end => return None,
            _ => (REPLACEMENT, 1),
        };
        self.bytes = u32::from_le_bytes(self.bytes)
            .rotate_right(8 * u32::from(len))
            .to_le_bytes();
        self.len -= len;
        Some((symbol, len))
    }

    /// As [`Self::take`], after it has held as many of `more` as that takes.
    #[cfg(small_target)]
    pub(crate) fn read(&mut self, more: &mut &[u8], at_end: bool) -> Option<(u32, u8)> {
        loop {
            if let Some(symbol) = self.take(at_end) {
                return Some(symbol);
            }
            self.hold(*more.split_off_first()?);
        }
    }
}

pub(crate) enum Decoded {
    /// A code point and its length.
    Char(u32, usize),
    /// More bytes could still make a character.
    Unfinished,
    /// The first byte starts no character.
    Invalid,
}

/// Decodes the first character of `bytes`.
pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    let Some(&lead) = bytes.first() else {
        return Decoded::Unfinished;
    };
    if lead < 0x80 {
        return Decoded::Char(lead.into(), 1);
    } else if !(0xC2..=0xF4).contains(&lead) {
        return Decoded::Invalid;
    }
    let len = lead.leading_ones() as usize;
    // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
    let mut allowed = match lead {
        0xE0 => (0xA0, 0xBF),
        0xED => (0x80, 0x9F),
        0xF0 => (0x90, 0xBF),
        0xF4 => (0x80, 0x8F),
        _ => (0x80, 0xBF),
    };
    let mut symbol = u32::from(lead) & (0x7F >> len);
    for index in 1..len {
        match bytes.get(index) {
            None => return Decoded::Unfinished,
            Some(&byte) if byte < allowed.0 || byte > allowed.1 => return Decoded::Invalid,
            Some(&byte) => symbol = symbol << 6 | u32::from(byte & 0x3F),
        }
        allowed = (0x80, 0xBF);
    }
    Decoded::Char(symbol, len)
}
