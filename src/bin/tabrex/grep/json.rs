//! `--json`: an object for each selected line.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use super::matcher::Matcher;
use super::matches::Found;

/// Writes one line's object. `matcher` is `None` for a line selected because it has no match.
///
/// Matches are written as they are found, since one long line can have millions.
pub fn write_line(
    out: &mut impl Write,
    path: &Path,
    number: u64,
    text: &[u8],
    matcher: Option<&Matcher>,
) -> io::Result<()> {
    out.write_all(b"{\"path\":")?;
    serde_json::to_writer(&mut *out, &path.to_string_lossy())?;
    write!(out, ",\"line\":{number},\"text\":")?;
    match str::from_utf8(text) {
        Ok(text) => serde_json::to_writer(&mut *out, text)?,
        Err(_) => write_damaged_text(out, text)?,
    }
    out.write_all(b",\"best\":")?;
    match matcher.and_then(|matcher| matcher.best(text)) {
        Some(best) => write_match(out, &best)?,
        None => out.write_all(b"null")?,
    }
    out.write_all(b",\"matches\":[")?;
    for (index, found) in matcher
        .iter()
        .flat_map(|matcher| matcher.matches(text))
        .enumerate()
    {
        if index > 0 {
            out.write_all(b",")?;
        }
        write_match(out, &found)?;
    }
    out.write_all(b"]}\n")
}

/// JSON cannot hold a bad byte, so each becomes U+FFFD, and `hex` has the bytes that offsets count.
fn write_damaged_text(out: &mut impl Write, text: &[u8]) -> io::Result<()> {
    let mut readable = String::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        readable.push_str(chunk.valid());
        readable.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
    }
    serde_json::to_writer(&mut *out, &readable)?;
    out.write_all(b",\"hex\":\"")?;
    text.iter().try_for_each(|byte| write!(out, "{byte:02x}"))?;
    out.write_all(b"\"")
}

fn write_match(out: &mut impl Write, found: &Found) -> io::Result<()> {
    let (Range { start, end }, cost) = (found.range(), found.cost());
    write!(out, "{{\"start\":{start},\"end\":{end},\"cost\":{cost}}}")
}
