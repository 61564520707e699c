//! Reading one input, whole or in blocks of lines.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::Encoding;
use memchr::{memchr, memrchr};

use super::decode::{Decoded, Source};
use super::doubt::{Concerns, Doubt};
use super::{BLOCK_LEN, Form, InputArgs, Terminator, is_stdin, name_of, open_raw, sniff};
use crate::outcome::Failure;
use crate::{memory, warning};

const MIN_READ_LEN: usize = 4 * 1024;

/// How an input is read.
#[derive(Clone, Copy)]
pub struct Reading {
    pub args: InputArgs,
    pub terminator: Terminator,
    /// Takes a NUL as the sign of a binary file. As in grep, each NUL then ends a line, which
    /// keeps a disk image from being one line; `--bytes` leaves them in place.
    pub detects_binary: bool,
    pub concerns: Concerns,
}

impl Reading {
    /// As text with newlines, and with every warning that `--bytes` and `-s` leave.
    pub fn new(args: InputArgs) -> Self {
        let concerns = if warning::is_silenced() {
            Concerns::NONE
        } else {
            Concerns {
                bad_bytes: !args.bytes,
                bare_carriage_returns: !args.bytes,
                ..Concerns::ALL
            }
        };
        Self {
            args,
            terminator: Terminator::Newline,
            detects_binary: false,
            concerns,
        }
    }
}

/// One input, decoded.
pub struct Reader {
    name: String,
    source: Decoded,
    /// `..block_end` was handed out last, and `block_end..filled` is the start of a line.
    buffer: Vec<u8>,
    block_end: usize,
    filled: usize,
    /// Where the buffer starts in the decoded text.
    offset: u64,
    at_end: bool,
    reading: Reading,
    is_binary: bool,
}

/// Whole lines with their endings. Only the input's last line can lack one.
pub struct Block<'a> {
    pub text: &'a [u8],
    /// How much of `text` is repeated from the block before.
    pub kept: usize,
    /// Where `text` starts in the decoded input.
    pub offset: u64,
    /// Whether [`Reading::detects_binary`] has met a NUL by now.
    pub is_binary: bool,
    /// Whether the new lines were examined, and are all ASCII.
    pub is_known_ascii: bool,
}

impl<'a> Block<'a> {
    /// The lines that are new in this block.
    pub fn fresh(&self) -> &'a [u8] {
        &self.text[self.kept..]
    }
}

impl Reader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, reading: Reading) -> Result<Self, Failure> {
        Self::new(open_raw(path)?, name_of(path), reading)
    }

    /// The whole text of a file, or of standard input for `-`, in about its own size.
    pub fn read_all(path: &Path, reading: Reading) -> Result<Vec<u8>, Failure> {
        let mut reader = Self::open(path, reading)?;
        if let Some(file) = path.metadata().ok().filter(|_| !is_stdin(path)) {
            reader.reserve(usize::try_from(file.len()).unwrap_or(usize::MAX))?;
        }
        reader.read_to_end()
    }

    pub fn new(source: Source, name: &Path, mut reading: Reading) -> Result<Self, Failure> {
        let name = name.display().to_string();
        let mut source =
            Decoded::new(source, &reading).map_err(|error| Failure::reading(&name, &error))?;
        if let Some(doubt) = source.doubt.take() {
            reading.concerns.raise(doubt, &name);
        }
        Ok(Self {
            name,
            source,
            buffer: vec![0; BLOCK_LEN],
            block_end: 0,
            filled: 0,
            offset: 0,
            at_end: false,
            reading,
            is_binary: false,
        })
    }

    /// The next lines, as soon as there is one. Memory is bounded by the longest line.
    pub fn next_block(&mut self) -> Result<Option<Block<'_>>, Failure> {
        self.next_block_keeping(0)
    }

    /// The next lines, after the last `kept` bytes of the block before.
    pub fn next_block_keeping(&mut self, kept: usize) -> Result<Option<Block<'_>>, Failure> {
        let dropped = self.block_end - kept;
        if dropped > 0 {
            self.buffer.copy_within(dropped..self.filled, 0);
            self.filled -= dropped;
            self.offset += dropped as u64;
        }
        self.block_end = loop {
            let searched = self.filled;
            if !self.fill()? {
                break self.filled;
            }
            let fresh = &self.buffer[searched..self.filled];
            if let Some(ending) = memrchr(self.reading.terminator.byte(), fresh) {
                break searched + ending + 1;
            }
        };
        let is_known_ascii = self.examine(kept);
        self.normalize(kept);
        Ok((self.block_end > kept).then(|| Block {
            text: &self.buffer[..self.block_end],
            kept,
            offset: self.offset,
            is_binary: self.is_binary,
            is_known_ascii,
        }))
    }

    /// The whole text of a reader that has handed out no block.
    pub(super) fn read_to_end(mut self) -> Result<Vec<u8>, Failure> {
        while self.fill()? {}
        self.block_end = self.filled;
        self.examine(0);
        self.normalize(0);
        self.buffer.truncate(self.filled);
        self.buffer.shrink_to_fit();
        Ok(self.buffer)
    }

    /// Appends one read to the buffer, or returns false at the end of the input.
    fn fill(&mut self) -> Result<bool, Failure> {
        if self.at_end {
            return Ok(false);
        }
        if self.buffer.len() - self.filled < MIN_READ_LEN {
            self.reserve(BLOCK_LEN)?;
            self.buffer.resize(self.buffer.len() + BLOCK_LEN, 0);
        }
        let room = &mut self.buffer[self.filled..];
        let room_len = room.len().min(BLOCK_LEN);
        let read = self
            .source
            .read(&mut room[..room_len])
            .map_err(|error| Failure::reading(&self.name, &error))?;
        if let Some(doubt) = self.source.doubt.take() {
            self.reading.concerns.raise(doubt, &self.name);
        }
        let fresh = &mut room[..read];
        if self.reading.detects_binary && memchr(0, fresh).is_some() {
            self.is_binary = true;
            if !self.reading.args.bytes {
                fresh
                    .iter_mut()
                    .for_each(|byte| *byte = if *byte == 0 { b'\n' } else { *byte });
            }
        }
        self.filled += read;
        self.at_end = read == 0;
        Ok(!self.at_end)
    }

    fn reserve(&mut self, additional: usize) -> Result<(), Failure> {
        memory::try_reserve(&mut self.buffer, additional)
            .map_err(|error| Failure::reading(&self.name, &error.into()))
    }

    /// Warns of what is amiss in the block from `start` on. Returns whether it proved to be ASCII.
    fn examine(&mut self, start: usize) -> bool {
        let concerns = &mut self.reading.concerns;
        let text = &self.buffer[start..self.block_end];
        let offset = self.offset + start as u64;
        if self.is_binary {
            return false;
        }
        let is_ascii = concerns.bad_bytes && text.is_ascii();
        if concerns.bad_bytes && !is_ascii {
            let valid = Encoding::utf8_valid_up_to(text);
            if valid < text.len() {
                let offset = offset + valid as u64;
                concerns.raise(Doubt::NotUtf8 { offset }, &self.name);
            }
        }
        let head = &self.buffer[..self.filled];
        if concerns.bare_carriage_returns && offset == 0 && sniff::has_bare_carriage_returns(head) {
            concerns.raise(Doubt::BareCarriageReturns, &self.name);
        }
        is_ascii
    }

    /// Applies `--normalize` to the block from `start` on. No accent joins a line's ending, so
    /// blocks can be normalised apart.
    fn normalize(&mut self, start: usize) {
        let fresh = start..self.block_end;
        if self.reading.args.normalize
            && let Cow::Owned(normal) = Form::Composed.of(&self.buffer[fresh.clone()])
        {
            self.block_end = start + normal.len();
            self.filled = self.filled - fresh.len() + normal.len();
            self.buffer.splice(fresh, normal);
        }
    }
}
