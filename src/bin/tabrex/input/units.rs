//! Cutting a text into the symbols that `--unit` names.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;

use super::{InputArgs, Reader, Reading, drop_carriage_returns, lines};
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
        let mut reading = Reading::new(self.input);
        reading.concerns.compression &= !self.input.bytes;
        reading.concerns.bare_carriage_returns &= self.unit != Unit::Word;
        let mut text = Reader::read_all(path, reading)?;
        if !self.input.bytes && matches!(self.unit, Unit::Byte | Unit::Char) {
            drop_carriage_returns(&mut text);
            text.pop_if(|last| *last == b'\n');
        }
        Ok(text)
    }

    /// The symbols of `text`. A byte or a character is numbered by its own value.
    pub fn split(&mut self, text: &[u8]) -> Vec<u32> {
        match self.unit {
            Unit::Byte => text.iter().copied().map(u32::from).collect(),
            Unit::Char => {
                let mut symbols = Vec::with_capacity(self.count(text));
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
            Unit::Word => {
                let mut symbols = Vec::new();
                for_each_word(text, self.input, |word| symbols.push(self.number(word)));
                symbols
            }
            Unit::Line => lines(text).map(|line| self.number(line)).collect(),
        }
    }

    /// How many symbols `text` has.
    pub fn count(&self, text: &[u8]) -> usize {
        match self.unit {
            Unit::Byte => text.len(),
            Unit::Char => (text.utf8_chunks())
                .map(|chunk| chunk.valid().chars().count() + chunk.invalid().len())
                .sum(),
            Unit::Word => {
                let mut count = 0;
                for_each_word(text, self.input, |_| count += 1);
                count
            }
            Unit::Line => lines(text).count(),
        }
    }

    /// Whether the bytes of `text` are its symbols already.
    pub fn is_split(&self, text: &[u8]) -> bool {
        self.unit == Unit::Byte || (self.unit == Unit::Char && text.is_ascii())
    }

    /// How many bytes of whole symbols `a` and `b` share at their start, and then at their end.
    pub fn shared_ends(&self, a: &[u8], b: &[u8]) -> (usize, usize) {
        let mut prefix = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        while !(self.can_cut(a, prefix) && self.can_cut(b, prefix)) {
            prefix -= 1;
        }
        let backwards = a[prefix..].iter().rev().zip(b[prefix..].iter().rev());
        let mut suffix = backwards.take_while(|(a, b)| a == b).count();
        while !(self.can_cut(a, a.len() - suffix) && self.can_cut(b, b.len() - suffix)) {
            suffix -= 1;
        }
        (prefix, suffix)
    }

    /// Whether the two sides of `at` are sure to split as they do within `text`.
    fn can_cut(&self, text: &[u8], at: usize) -> bool {
        if at == 0 || at == text.len() {
            return true;
        }
        match self.unit {
            Unit::Byte => true,
            Unit::Char => !matches!(text[at], 0x80..0xC0),
            Unit::Word => text[at - 1].is_ascii_whitespace(),
            Unit::Line => text[at - 1] == b'\n',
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

fn for_each_word(text: &[u8], input: InputArgs, mut visit: impl FnMut(&[u8])) {
    let is_space = |c: char| c.is_whitespace() && (c.is_ascii() || !input.bytes);
    let (mut word_start, mut chunk_start) = (0, 0);
    for chunk in text.utf8_chunks() {
        for (at, space) in chunk.valid().match_indices(is_space) {
            let word_end = chunk_start + at;
            if word_start < word_end {
                visit(&text[word_start..word_end]);
            }
            word_start = word_end + space.len();
        }
        chunk_start += chunk.valid().len() + chunk.invalid().len();
    }
    if word_start < text.len() {
        visit(&text[word_start..]);
    }
}
