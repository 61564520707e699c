//! Telling what a file is from a sample of its bytes.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use memchr::{memchr, memchr_iter};

use super::BLOCK_LEN;

const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];
const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// How many bytes are examined at most.
const SAMPLE_LEN: usize = 4096;

/// A format of compressed files, and the command that prints their text.
#[derive(Clone, Copy)]
pub struct Compression {
    pub format: &'static str,
    pub command: &'static str,
}

pub fn compression(head: &[u8]) -> Option<Compression> {
    let (format, command) = match head {
        [0x1F, 0x8B, 8, ..] => ("gzip", "gzip -dc"),
        [0x1F, 0x9D, ..] => ("compress", "gzip -dc"),
        // The second is a skippable frame, with which pzstd starts.
        [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => ("zstd", "zstd -dc"),
        // A text could start with `BZh9`, so the first block's signature counts too.
        [b'B', b'Z', b'h', b'1'..=b'9', block @ ..]
            if block.starts_with(b"1AY&SY") || block.starts_with(b"\x17rE8P\x90") =>
        {
            ("bzip2", "bzip2 -dc")
        }
        [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => ("xz", "xz -dc"),
        [0x04, 0x22, 0x4D, 0x18, ..] => ("lz4", "lz4 -dc"),
        [b'P', b'K', 3, 4, ..] => ("zip", "unzip -p"),
        _ => return None,
    };
    Some(Compression { format, command })
}

/// Whether more bytes could still turn `head` into a byte-order mark, or into a longer one.
pub fn is_partial_mark(head: &[u8]) -> bool {
    [UTF_8_MARK, b"\xFE\xFF", UTF_32_MARKS[0], UTF_32_MARKS[1]]
        .iter()
        .any(|mark| mark.len() > head.len() && mark.starts_with(head))
}

pub fn has_utf32_mark(head: &[u8]) -> bool {
    UTF_32_MARKS.iter().any(|mark| head.starts_with(mark))
}

/// Evidence that a file without a mark is UTF-16.
#[derive(Debug, PartialEq)]
pub enum Utf16 {
    /// Enough to convert it.
    Certain(&'static Encoding),
    /// Enough to tell the user.
    Likely(&'static Encoding),
}

pub fn unmarked_utf16(head: &[u8]) -> Option<Utf16> {
    let (pairs, odd_byte) = head[..head.len().min(SAMPLE_LEN)].as_chunks::<2>();
    // A NUL or another control byte is the high half of nearly every alphabet's letters.
    if pairs.len() < 2 || !odd_byte.is_empty() || !has_control(pairs.as_flattened()) {
        return None;
    }
    let little: Vec<u16> = pairs.iter().copied().map(u16::from_le_bytes).collect();
    let big: Vec<u16> = pairs.iter().copied().map(u16::from_be_bytes).collect();
    let ascii = |units: &[u16]| units.iter().filter(|&&unit| unit < 0x80).count();
    let (encoding, units) = if ascii(&big) > ascii(&little) {
        (UTF_16BE, big)
    } else {
        (UTF_16LE, little)
    };
    if !is_text(&units) {
        return None;
    }
    let alphabetic = units
        .iter()
        .filter(|&&unit| is_control((unit >> 8) as u8))
        .count();
    if 3 * alphabetic > 2 * units.len() && ascii(&units) > 0 {
        Some(Utf16::Certain(encoding))
    } else if units.contains(&u16::from(b'\n')) || 3 * alphabetic > 2 * units.len() {
        Some(Utf16::Likely(encoding))
    } else {
        None
    }
}

/// iconv's name for `head`, if that is lines of UTF-32.
pub fn unmarked_utf32(head: &[u8]) -> Option<&'static str> {
    let (units, _) = head[..head.len().min(SAMPLE_LEN)].as_chunks::<4>();
    let is_text = |read: fn([u8; 4]) -> u32| {
        let mut characters = units.iter().map(|&unit| char::from_u32(read(unit)));
        (characters.clone()).all(|c| c.is_some_and(|c| !u8::try_from(c).is_ok_and(is_control)))
            && characters.any(|c| matches!(c, Some('\n' | ' ')))
    };
    let little = is_text(u32::from_le_bytes).then_some("UTF-32LE");
    little.or_else(|| is_text(u32::from_be_bytes).then_some("UTF-32BE"))
}

/// Whether the lines of `sample` that pass ASCII are half UTF-8 or more, and can hardly be in `label`.
pub fn is_plainly_utf8(sample: &[u8], label: &'static Encoding) -> bool {
    let (mut valid, mut lead) = (String::new(), 0isize);
    let lines = sample.split_inclusive(|byte| matches!(byte, b'\n' | 0));
    for line in lines.filter(|line| !line.is_ascii()) {
        // A line longer than a block is cut short, perhaps within a character.
        let len = match str::from_utf8(line) {
            Err(error) if error.error_len().is_none() && line.len() >= BLOCK_LEN => {
                error.valid_up_to()
            }
            _ => line.len(),
        };
        match str::from_utf8(&line[..len]) {
            Ok(line) => (valid, lead) = (valid + line, lead + 1),
            Err(_) => lead -= 1,
        }
    }
    lead >= 0 && !valid.is_empty() && is_beyond_chance(&valid, label)
}

/// Legacy text is valid UTF-8 only by chance, and each character past ASCII is another chance to
/// fail. So only a few of them need a closer look.
fn is_beyond_chance(text: &str, label: &'static Encoding) -> bool {
    const ENOUGH: usize = 8;
    let is_letter_at = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_alphabetic);
    let is_likely = |(at, c): (usize, char)| match c {
        '\u{800}'.. => true,
        // Controls, phonetics and Syriac to N'Ko are what `É` or `ß` before punctuation makes.
        '\u{80}'..='\u{9F}' | '\u{250}'..='\u{2FF}' | '\u{700}'.. => false,
        _ if label.is_single_byte() => true,
        // Many a Han or Hangul character is valid as two bytes of UTF-8, but not within a word.
        _ => c < '\u{370}' && (is_letter_at(at.wrapping_sub(1)) || is_letter_at(at + 2)),
    };
    let mut past_ascii = text.char_indices().filter(|(_, c)| !c.is_ascii());
    past_ascii.clone().nth(ENOUGH - 1).is_some()
        || past_ascii.all(is_likely)
        || (label.decode_without_bom_handling_and_without_replacement(text.as_bytes())).is_none()
}

/// Whether more of the lines in `text` end in a CR alone than in LF. An LF at the very end does
/// not count, since editors add one.
pub fn has_bare_carriage_returns(text: &[u8]) -> bool {
    let sample = &text[..text.len().min(SAMPLE_LEN.max(first_line_len(text)))];
    let bare = memchr_iter(b'\r', sample).filter(|&at| text.get(at + 1) != Some(&b'\n'));
    let bare = bare.count();
    bare > 0 && bare > memchr_iter(b'\n', sample.trim_ascii_end()).count()
}

fn first_line_len(text: &[u8]) -> usize {
    memchr(b'\n', text).unwrap_or(text.len())
}

/// Whether `text` is UTF-8 and free of the control bytes that UTF-16 and ISO-2022 are full of.
pub fn is_utf8_without_controls(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok() && !has_control(text) && !text.contains(&0x1B)
}

fn has_control(text: &[u8]) -> bool {
    // With no early exit, this compiles to vector instructions.
    text.iter()
        .fold(false, |found, &byte| found | is_control(byte))
}

/// Whether a byte is a control that plain text does not use.
fn is_control(byte: u8) -> bool {
    matches!(byte, 0..=0x08 | 0x0B | 0x0E..=0x1A | 0x1C..=0x1F)
}

fn is_text(units: &[u16]) -> bool {
    // The sample may stop between the halves of a surrogate pair.
    let whole = match units {
        [rest @ .., 0xD800..0xDC00] => rest,
        _ => units,
    };
    char::decode_utf16(whole.iter().copied())
        .all(|decoded| decoded.is_ok_and(|c| !u8::try_from(c).is_ok_and(is_control)))
}
