//! `--json`: an object for each selected line.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use serde_json::Value;
use tabrex::{Edit, EditKind, bytes::Match};

use super::args::Output;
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
    output: &Output,
) -> io::Result<()> {
    out.write_all(b"{\"path\":")?;
    serde_json::to_writer(&mut *out, &path.to_string_lossy())?;
    write!(out, ",\"line\":{number},\"text\":")?;
    write_text(out, text)?;
    let Some(matcher) = matcher else {
        return out.write_all(b",\"best\":null,\"matches\":[]}\n");
    };
    out.write_all(b",\"best\":")?;
    match matcher.best(text) {
        Some(best) => write_match(out, matcher, &best, output)?,
        None => out.write_all(b"null")?,
    }
    out.write_all(b",\"matches\":")?;
    write_array(out, matcher.matches(text), |out, found| {
        write_match(out, matcher, &found, output)
    })?;
    out.write_all(b"}\n")
}

/// JSON cannot hold a bad byte, so each becomes U+FFFD, and `hex` has the bytes that offsets count.
fn write_text(out: &mut impl Write, text: &[u8]) -> io::Result<()> {
    if let Ok(text) = str::from_utf8(text) {
        return Ok(serde_json::to_writer(out, text)?);
    }
    serde_json::to_writer(&mut *out, &readable(text))?;
    out.write_all(b",\"hex\":\"")?;
    text.iter().try_for_each(|byte| write!(out, "{byte:02x}"))?;
    out.write_all(b"\"")
}

fn readable(text: &[u8]) -> String {
    let mut readable = String::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        readable.push_str(chunk.valid());
        readable.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
    }
    readable
}

fn write_span(out: &mut impl Write, Range { start, end }: Range<usize>) -> io::Result<()> {
    write!(out, "\"start\":{start},\"end\":{end}")
}

fn write_match(
    out: &mut impl Write,
    matcher: &Matcher,
    found: &Found,
    output: &Output,
) -> io::Result<()> {
    out.write_all(b"{")?;
    write_span(out, found.range())?;
    write!(out, ",\"cost\":{}", found.cost())?;
    if let Some(patterns) = matcher.patterns(found) {
        out.write_all(b",\"patterns\":")?;
        serde_json::to_writer(&mut *out, &patterns)?;
    }
    if let Some(replacement) = matcher.replacement(found) {
        out.write_all(b",\"replacement\":")?;
        serde_json::to_writer(&mut *out, &readable(&replacement))?;
    }
    if let Some(groups) = output.groups.then(|| matcher.groups(found)).flatten() {
        out.write_all(b",\"groups\":")?;
        write_array(
            out,
            groups.iter().zip(matcher.regex.capture_names()),
            write_group,
        )?;
    }
    if output.script {
        out.write_all(b",\"edits\":")?;
        write_array(out, matcher.edits(found), write_edit)?;
    }
    out.write_all(b"}")
}

fn write_group(
    out: &mut impl Write,
    (group, name): (Option<Match>, Option<&str>),
) -> io::Result<()> {
    let Some(group) = group else {
        return out.write_all(b"null");
    };
    out.write_all(b"{")?;
    if let Some(name) = name {
        write!(out, "\"name\":{},", Value::from(name))?;
    }
    write_span(out, group.range())?;
    write!(out, ",\"cost\":{},\"text\":", group.cost())?;
    write_text(out, group.as_bytes())?;
    out.write_all(b"}")
}

fn write_edit(out: &mut impl Write, edit: Edit) -> io::Result<()> {
    let kind = match edit.kind() {
        EditKind::Insert => "insert",
        EditKind::Delete => "delete",
        EditKind::Swap => "swap",
        _ => "substitute",
    };
    write!(out, "{{\"kind\":\"{kind}\",")?;
    write_span(out, edit.range())?;
    if let Some(expected) = edit.expected().and_then(char::from_u32) {
        write!(out, ",\"expected\":{}", Value::from(expected.to_string()))?;
    }
    out.write_all(b"}")
}

fn write_array<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b",")?;
        }
        write(out, item)?;
    }
    out.write_all(b"]")
}
