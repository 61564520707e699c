//! What ends a line.

use memchr::{memchr, memrchr};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Terminator {
    /// `\n` or `\r\n`.
    #[default]
    Newline,
    /// A NUL, as with `grep -z`. Newlines are then text like any other.
    Nul,
}

impl Terminator {
    pub fn byte(self) -> u8 {
        match self {
            Self::Newline => b'\n',
            Self::Nul => 0,
        }
    }

    /// A line without its ending.
    pub fn strip(self, line: &[u8]) -> &[u8] {
        match (self, line) {
            (Self::Newline, [text @ .., b'\r', b'\n'] | [text @ .., b'\n'])
            | (Self::Nul, [text @ .., 0]) => text,
            _ => line,
        }
    }

    /// The start of the line that holds `at`.
    pub fn line_start(self, text: &[u8], at: usize) -> usize {
        memrchr(self.byte(), &text[..at]).map_or(0, |ending| ending + 1)
    }

    /// The end of the line that holds `at`, past its ending.
    pub fn line_end(self, text: &[u8], at: usize) -> usize {
        memchr(self.byte(), &text[at..]).map_or(text.len(), |ending| at + ending + 1)
    }
}

/// The lines of `text`, each without its `\n` or `\r\n`. The last needs none.
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
        .map(|line| Terminator::Newline.strip(line))
}

/// Turns each `\r\n` into `\n`, in place.
pub fn drop_carriage_returns(text: &mut Vec<u8>) {
    let crlf = memchr::memmem::Finder::new(b"\r\n");
    let (mut read, mut written) = (0, 0);
    while read < text.len() {
        let end = crlf.find(&text[read..]).map_or(text.len(), |at| read + at);
        if written < read {
            text.copy_within(read..end, written);
        }
        written += end - read;
        read = end + 1;
    }
    text.truncate(written);
}
