//! Reading one input, whole or in blocks of lines.

use std::path::Path;

use encoding_rs::Encoding;
use memchr::{memchr, memrchr};

use super::decode::{Decoded, Doubt, Source};
use super::{BLOCK_LEN, InputArgs, name_of, open_raw};
use crate::outcome::{Failure, report};

const MIN_READ_LEN: usize = 4 * 1024;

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
    is_raw: bool,
    may_warn: bool,
    detects_binary: bool,
    is_binary: bool,
}

/// Whole lines with their endings. Only the input's last line can lack one.
pub struct Block<'a> {
    pub text: &'a [u8],
    /// How much of `text` is repeated from the block before.
    pub kept: usize,
    /// Where `text` starts in the decoded input.
    pub offset: u64,
    /// Whether [`Reader::detect_binary`] has met a NUL by now.
    pub is_binary: bool,
}

impl<'a> Block<'a> {
    /// The lines that are new in this block.
    pub fn fresh(&self) -> &'a [u8] {
        &self.text[self.kept..]
    }
}

impl Reader {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, args: InputArgs) -> Result<Self, Failure> {
        Self::new(open_raw(path)?, name_of(path), args)
    }

    pub fn new(source: Source, name: &Path, args: InputArgs) -> Result<Self, Failure> {
        let name = name.display().to_string();
        let source = Decoded::new(source, args).map_err(|error| Failure::reading(&name, &error))?;
        Ok(Self {
            name,
            source,
            buffer: vec![0; BLOCK_LEN],
            block_end: 0,
            filled: 0,
            offset: 0,
            at_end: false,
            is_raw: args.bytes,
            may_warn: true,
            detects_binary: false,
            is_binary: false,
        })
    }

    /// Takes a NUL as the sign of a binary file. As in grep, each NUL then ends a line, which
    /// keeps a disk image from being one line; `--bytes` leaves them in place.
    pub fn detect_binary(&mut self, detect: bool) {
        self.detects_binary = detect;
    }

    pub fn warn(&mut self, warn: bool) {
        self.may_warn = warn;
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
            if let Some(newline) = memrchr(b'\n', &self.buffer[searched..self.filled]) {
                break searched + newline + 1;
            }
        };
        self.check_block(kept);
        Ok((self.block_end > kept).then(|| Block {
            text: &self.buffer[..self.block_end],
            kept,
            offset: self.offset,
            is_binary: self.is_binary,
        }))
    }

    /// The whole text of a reader that has handed out no block.
    pub(super) fn read_to_end(mut self) -> Result<Vec<u8>, Failure> {
        while self.fill()? {}
        self.block_end = self.filled;
        self.check_block(0);
        self.buffer.truncate(self.filled);
        Ok(self.buffer)
    }

    /// Appends one read to the buffer, or returns false at the end of the input.
    fn fill(&mut self) -> Result<bool, Failure> {
        if self.at_end {
            return Ok(false);
        }
        if self.buffer.len() - self.filled < MIN_READ_LEN {
            self.buffer
                .try_reserve(BLOCK_LEN)
                .map_err(|error| Failure::reading(&self.name, &error.into()))?;
            self.buffer.resize(self.buffer.len() + BLOCK_LEN, 0);
        }
        let room = &mut self.buffer[self.filled..];
        let room_len = room.len().min(BLOCK_LEN);
        let read = self
            .source
            .read(&mut room[..room_len])
            .map_err(|error| Failure::reading(&self.name, &error))?;
        let fresh = &mut room[..read];
        if self.detects_binary && memchr(0, fresh).is_some() {
            self.is_binary = true;
            if !self.is_raw {
                fresh
                    .iter_mut()
                    .for_each(|byte| *byte = if *byte == 0 { b'\n' } else { *byte });
            }
        }
        self.filled += read;
        self.at_end = read == 0;
        Ok(!self.at_end)
    }

    /// Gives the input's one warning, if the block from `start` on calls for it.
    fn check_block(&mut self, start: usize) {
        if !self.may_warn {
            return;
        }
        let Some(doubt) = self.source.doubt.take().or_else(|| self.examine(start)) else {
            return;
        };
        self.may_warn = false;
        let problem = match doubt {
            Doubt::LooksLike(encoding) => format!(
                "this looks like UTF-16 without a byte-order mark; use --encoding {} to convert \
                 it, or --bytes to take bytes as symbols",
                encoding.name()
            ),
            Doubt::Malformed(encoding) => format!(
                "not valid {}, so each bad sequence is read as U+FFFD; use --encoding LABEL to \
                 name another encoding, or --bytes alone to take bytes as symbols",
                encoding.name()
            ),
            Doubt::NotUtf8 { offset } => format!(
                "not valid UTF-8 at byte {offset}, so each bad byte is one symbol; use \
                 --encoding LABEL to convert it, or --bytes to take bytes as symbols"
            ),
            Doubt::BareCarriageReturns => String::from(
                r"a CR alone does not end a line, so this is all one line; convert it with `tr '\r' '\n'`",
            ),
        };
        report(format_args!("warning: {}: {problem}", self.name));
    }

    fn examine(&self, start: usize) -> Option<Doubt> {
        if self.is_raw || self.is_binary {
            return None;
        }
        let text = &self.buffer[..self.block_end];
        let valid = start + Encoding::utf8_valid_up_to(&text[start..]);
        if valid < text.len() {
            return Some(Doubt::NotUtf8 {
                offset: self.offset + valid as u64,
            });
        }
        let is_one_line = self.offset == 0 && memchr(b'\n', text).is_none();
        (is_one_line && memchr(b'\r', text).is_some()).then_some(Doubt::BareCarriageReturns)
    }
}
