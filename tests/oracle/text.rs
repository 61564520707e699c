//! A text as symbols, and the assertions that hold between them.

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Alphabet {
    #[default]
    Chars,
    Bytes,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Look {
    Start,
    End,
    LineStart {
        crlf: bool,
    },
    LineEnd {
        crlf: bool,
    },
    /// Holds where `holds[a word character is before][one is after]`.
    Word {
        holds: [[bool; 2]; 2],
        unicode: bool,
    },
}

impl Look {
    pub fn word(unicode: bool, rule: fn(bool, bool) -> bool) -> Self {
        let holds = [false, true].map(|before| [false, true].map(|after| rule(before, after)));
        Self::Word { holds, unicode }
    }
}

/// Positions count symbols.
pub struct Text {
    pub symbols: Vec<u32>,
    /// The byte or token offset of each position.
    pub offsets: Vec<usize>,
}

impl Text {
    pub fn of_tokens(tokens: &[u32]) -> Self {
        Self {
            symbols: tokens.to_vec(),
            offsets: (0..=tokens.len()).collect(),
        }
    }

    pub fn of_bytes(bytes: &[u8], alphabet: Alphabet) -> Self {
        if alphabet == Alphabet::Bytes {
            return Self::of_tokens(&bytes.iter().map(|&byte| byte.into()).collect::<Vec<_>>());
        }
        let (mut symbols, mut offsets) = (Vec::new(), vec![0]);
        for chunk in bytes.utf8_chunks() {
            let valid = chunk.valid().chars().map(|c| (c, c.len_utf8()));
            let invalid = chunk.invalid().iter().map(|_| ('\u{FFFD}', 1));
            for (symbol, len) in valid.chain(invalid) {
                offsets.push(offsets[symbols.len()] + len);
                symbols.push(symbol.into());
            }
        }
        Self { symbols, offsets }
    }

    /// The first position at or after `offset`.
    pub fn position(&self, offset: usize) -> usize {
        self.offsets.partition_point(|&earlier| earlier < offset)
    }

    pub fn holds(&self, look: Look, at: usize) -> bool {
        let symbol = |at: usize| {
            self.symbols
                .get(at)
                .map(|&s| char::from_u32(s).unwrap_or('\0'))
        };
        let (before, after) = (at.checked_sub(1).and_then(symbol), symbol(at));
        let inside_crlf = (before, after) == (Some('\r'), Some('\n'));
        match look {
            Look::Start => before.is_none(),
            Look::End => after.is_none(),
            Look::LineStart { crlf: false } => matches!(before, None | Some('\n')),
            Look::LineEnd { crlf: false } => matches!(after, None | Some('\n')),
            Look::LineStart { .. } => matches!(before, None | Some('\n' | '\r')) && !inside_crlf,
            Look::LineEnd { .. } => matches!(after, None | Some('\n' | '\r')) && !inside_crlf,
            Look::Word { holds, unicode } => {
                let is_word =
                    |c: char| (unicode || c.is_ascii()) && regex_syntax::is_word_character(c);
                holds[usize::from(before.is_some_and(is_word))]
                    [usize::from(after.is_some_and(is_word))]
            }
        }
    }
}
