//! Cutting a text into the symbols that `--unit` names.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;

use memchr::memmem;

use super::InputArgs;
use crate::outcome::Failure;

/// The symbol of a byte that is not UTF-8 is this plus the byte: past every `char`.
const BAD_BYTES: u32 = char::MAX as u32 + 1;

/// What counts as one symbol.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq, clap::ValueEnum)]
pub enum Unit {
    /// A byte of the text as UTF-8
    Byte,
    /// A Unicode character
    #[default]
    Char,
    /// A run of anything but white space
    Word,
    /// A line, without its ending
    Line,
}

/// Turns texts into numbered symbols. Equal units get equal numbers in all its texts.
pub struct Splitter {
    unit: Unit,
    input: InputArgs,
    numbers: HashMap<Box<[u8]>, u32>,
    spellings: Vec<Box<[u8]>>,
}

impl Splitter {
    pub fn new(unit: Unit, input: InputArgs) -> Self {
        let unit = if input.bytes && unit == Unit::Char {
            Unit::Byte
        } else {
            unit
        };
        Self {
            unit,
            input,
            numbers: HashMap::new(),
            spellings: Vec::new(),
        }
    }

    /// Reads a file for [`split`](Self::split). Where line endings are symbols, CRLF becomes LF
    /// and the last line's ending is dropped, unless `--bytes` asks for the file as it is.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        let mut text = self.input.read(path)?;
        if !self.input.bytes && matches!(self.unit, Unit::Byte | Unit::Char) {
            if memmem::find(&text, b"\r\n").is_some() {
                text = lines(&text).collect::<Vec<_>>().join(&b'\n');
            } else {
                text.pop_if(|last| *last == b'\n');
            }
        }
        Ok(text)
    }

    /// The symbols of `text`. A byte or a character is numbered by its own value.
    pub fn split(&mut self, text: &[u8]) -> Vec<u32> {
        match self.unit {
            Unit::Byte => text.iter().copied().map(u32::from).collect(),
            Unit::Char => {
                let mut symbols = Vec::with_capacity(text.len());
                for chunk in text.utf8_chunks() {
                    symbols.extend(chunk.valid().chars().map(u32::from));
                    symbols.extend(
                        chunk
                            .invalid()
                            .iter()
                            .map(|&byte| BAD_BYTES + u32::from(byte)),
                    );
                }
                symbols
            }
            Unit::Word => self.split_words(text),
            Unit::Line => lines(text).map(|line| self.number(line)).collect(),
        }
    }

    /// The text of a symbol that [`split`](Self::split) returned.
    pub fn spell(&self, symbol: u32) -> Cow<'_, [u8]> {
        match (self.unit, char::from_u32(symbol)) {
            (Unit::Word | Unit::Line, _) => Cow::Borrowed(&self.spellings[symbol as usize]),
            (Unit::Char, Some(c)) => Cow::Owned(c.to_string().into_bytes()),
            (Unit::Char, None) => Cow::Owned(vec![(symbol - BAD_BYTES) as u8]),
            (Unit::Byte, _) => Cow::Owned(vec![symbol as u8]),
        }
    }

    fn split_words(&mut self, text: &[u8]) -> Vec<u32> {
        let ascii_only = self.input.bytes;
        let is_space = |c: char| c.is_whitespace() && (c.is_ascii() || !ascii_only);
        let mut symbols = Vec::new();
        let (mut word_start, mut chunk_start) = (0, 0);
        for chunk in text.utf8_chunks() {
            for (at, space) in chunk.valid().match_indices(is_space) {
                let word_end = chunk_start + at;
                if word_start < word_end {
                    symbols.push(self.number(&text[word_start..word_end]));
                }
                word_start = word_end + space.len();
            }
            chunk_start += chunk.valid().len() + chunk.invalid().len();
        }
        if word_start < text.len() {
            symbols.push(self.number(&text[word_start..]));
        }
        symbols
    }

    fn number(&mut self, spelling: &[u8]) -> u32 {
        if let Some(&number) = self.numbers.get(spelling) {
            return number;
        }
        let number = self.spellings.len() as u32;
        self.numbers.insert(spelling.into(), number);
        self.spellings.push(spelling.into());
        number
    }
}

/// The lines of `text`, each without its ending. The last needs none.
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
        .map(without_ending)
}

/// A line without its `\n` or `\r\n`.
pub fn without_ending(line: &[u8]) -> &[u8] {
    match line {
        [text @ .., b'\r', b'\n'] | [text @ .., b'\n'] => text,
        text => text,
    }
}
