//! Conversion to UTF-8 as the bytes arrive.

use std::io::{self, Read};

use encoding_rs::{CoderResult, Decoder, Encoding, UTF_8};
use memchr::{memchr2, memrchr2};

use super::doubt::Doubt;
use super::sniff::{self, Utf16};
use super::{BLOCK_LEN, Reading, Terminator};

pub type Source = Box<dyn Read>;

/// A stream of UTF-8 without its byte-order mark, or of raw bytes under `--bytes`.
pub struct Decoded {
    source: Source,
    /// A terminal reports its end only once, so it is remembered.
    has_ended: bool,
    /// `raw[start..]` is read and not yet handed on. Its first `cleared` bytes need no change.
    raw: Vec<u8>,
    start: usize,
    cleared: usize,
    stage: Stage,
    /// What the user should be told about this input.
    pub doubt: Option<Doubt>,
}

enum Stage {
    Passing,
    Converting(Decoder),
    /// A legacy label is given, and so far the text is ASCII, which every such label keeps.
    Undecided(&'static Encoding),
    /// The text is plainly UTF-8, so the legacy label serves only for lines that are not.
    Overruling(&'static Encoding),
}

impl Stage {
    fn converting(encoding: &'static Encoding) -> Self {
        Self::Converting(encoding.new_decoder_without_bom_handling())
    }
}

impl Decoded {
    pub fn new(source: Source, reading: &Reading) -> io::Result<Self> {
        let mut decoded = Self {
            source,
            has_ended: false,
            raw: Vec::new(),
            start: 0,
            cleared: 0,
            stage: Stage::Passing,
            doubt: None,
        };
        // No full sample is waited for, so that a pipe's first line is not held.
        while !decoded.has_ended && sniff::is_partial_mark(&decoded.raw) {
            decoded.read_more()?;
        }
        if let Some(compression) = sniff::compression(&decoded.raw) {
            decoded.doubt = Some(Doubt::Compressed(compression));
        }
        if !reading.args.bytes || reading.args.encoding.is_some() {
            decoded.stage = match decoded.settle_encoding(reading)? {
                encoding if encoding == UTF_8 => Stage::Passing,
                encoding if encoding.is_ascii_compatible() => Stage::Undecided(encoding),
                encoding => Stage::converting(encoding),
            };
        }
        Ok(decoded)
    }

    /// A mark decides, then `--encoding`, then the look of the bytes.
    fn settle_encoding(&mut self, reading: &Reading) -> io::Result<&'static Encoding> {
        let head = &self.raw;
        if sniff::has_utf32_mark(head) {
            return Err(io::Error::other(
                "UTF-32 is not supported; convert it with `iconv -f UTF-32 -t UTF-8`, or use \
                 --bytes",
            ));
        }
        if let Some((marked, mark_len)) = Encoding::for_bom(head) {
            self.start = mark_len;
            return Ok(marked);
        }
        if let Some(named) = reading.args.encoding {
            return Ok(named);
        }
        // Short records with a NUL after each look like a wide encoding, but for its newlines.
        let has_records = reading.terminator == Terminator::Nul;
        if has_records && !head.contains(&b'\n') {
            return Ok(UTF_8);
        }
        let doubt = match sniff::unmarked_utf16(head) {
            Some(Utf16::Certain(utf16)) => return Ok(utf16),
            Some(Utf16::Likely(utf16)) => (!has_records).then_some(Doubt::LooksLike(utf16)),
            None => sniff::unmarked_utf32(head).map(Doubt::LooksLikeUtf32),
        };
        self.doubt = self.doubt.or(doubt);
        Ok(UTF_8)
    }

    /// Waits for some text and writes it to `out`, which must hold a character. 0 is the end.
    pub fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.cleared == 0 {
            let raw = &self.raw[self.start..];
            match &mut self.stage {
                Stage::Passing if !raw.is_empty() => self.cleared = raw.len(),
                Stage::Passing if self.has_ended => return Ok(0),
                Stage::Passing => return self.source.read(out),
                _ if raw.is_empty() && !self.has_ended => self.read_more()?,
                Stage::Converting(decoder) => {
                    let (result, read, written, replaced) =
                        decoder.decode_to_utf8(raw, out, self.has_ended);
                    self.start += read;
                    if replaced {
                        self.doubt = self.doubt.or(Some(Doubt::Malformed(decoder.encoding())));
                    }
                    if self.has_ended && result == CoderResult::InputEmpty {
                        self.stage = Stage::Passing;
                    }
                    if written > 0 {
                        return Ok(written);
                    }
                }
                _ if raw.is_empty() => return Ok(0),
                &mut Stage::Undecided(label) => self.decide(label)?,
                &mut Stage::Overruling(label) => self.keep_overruling(label)?,
            }
        }
        let len = self.cleared.min(out.len());
        out[..len].copy_from_slice(&self.raw[self.start..][..len]);
        self.start += len;
        self.cleared -= len;
        Ok(len)
    }

    /// Clears ASCII, or chooses between `label` and UTF-8 by what follows it.
    fn decide(&mut self, label: &'static Encoding) -> io::Result<()> {
        let raw = &self.raw[self.start..];
        let ascii = Encoding::ascii_valid_up_to(raw);
        if ascii == raw.len() {
            self.cleared = ascii;
            return Ok(());
        }
        // The letter before the first character past ASCII is evidence too, so it stays.
        let kept = usize::from(ascii > 0 && raw[ascii - 1].is_ascii_alphabetic());
        if ascii > kept {
            self.cleared = ascii - kept;
        } else if !self.has_ended && raw.len() < BLOCK_LEN && memchr2(b'\n', 0, raw).is_none() {
            self.read_more()?;
        } else if sniff::is_plainly_utf8(self.whole_lines().unwrap_or(raw), label) {
            self.doubt = self.doubt.or(Some(Doubt::Utf8Despite(label)));
            self.stage = Stage::Overruling(label);
        } else {
            self.stage = Stage::converting(label);
        }
        Ok(())
    }

    /// Clears UTF-8, and converts the lines that are not.
    fn keep_overruling(&mut self, label: &'static Encoding) -> io::Result<()> {
        let raw = &self.raw[self.start..];
        self.cleared = match str::from_utf8(raw) {
            Ok(_) => raw.len(),
            // The next read may complete the character.
            Err(error) if error.error_len().is_none() && !self.has_ended => error.valid_up_to(),
            Err(_) => return self.convert_bad_lines(label),
        };
        if self.cleared == 0 {
            self.read_more()?;
        }
        Ok(())
    }

    fn convert_bad_lines(&mut self, label: &'static Encoding) -> io::Result<()> {
        let mut searched = 0;
        while !self.has_ended && memchr2(b'\n', 0, &self.raw[self.start + searched..]).is_none() {
            searched = self.raw.len() - self.start;
            self.read_more()?;
        }
        let lines = self.whole_lines().unwrap_or_default();
        let mut text = String::new();
        for line in lines.split_inclusive(|byte| matches!(byte, b'\n' | 0)) {
            match str::from_utf8(line) {
                Ok(line) => text += line,
                Err(_) => text += &label.decode_without_bom_handling(line).0,
            }
        }
        let end = self.start + lines.len();
        (self.start, self.cleared) = (0, text.len());
        self.raw.splice(..end, text.into_bytes());
        self.doubt = Some(Doubt::Mixed(label));
        Ok(())
    }

    /// The lines that are waiting, if one has ended. No encoding that keeps ASCII has LF or NUL
    /// within a character.
    fn whole_lines(&self) -> Option<&[u8]> {
        let raw = &self.raw[self.start..];
        match self.has_ended {
            true => Some(raw),
            false => memrchr2(b'\n', 0, raw).map(|ending| &raw[..=ending]),
        }
    }

    fn read_more(&mut self) -> io::Result<()> {
        // On the heap, a second block for each small file makes the allocator grow and shrink it.
        let mut block = [0; BLOCK_LEN];
        let len = self.source.read(&mut block)?;
        self.has_ended = len == 0;
        self.raw.drain(..self.start);
        self.start = 0;
        self.raw.extend_from_slice(&block[..len]);
        Ok(())
    }
}
