//! Telling an encoding from the first bytes of a file.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];
const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// How many bytes are examined at most.
const SAMPLE_LEN: usize = 4096;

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

/// Whether `text` is UTF-8 and free of the control bytes that UTF-16 and ISO-2022 are full of.
pub fn is_plain_utf8(text: &[u8]) -> bool {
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
