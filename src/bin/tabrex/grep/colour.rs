//! Terminal colours: GNU grep's, and underlines for edits.

use std::io::{self, Write};
use std::ops::Range;

use tabrex::EditKind;

use super::matcher::Matcher;
use super::matches::Found;

#[derive(Clone, Copy)]
pub enum Style {
    Name,
    Separator,
    Position,
    Cost,
    Match,
    Substituted,
    Inserted,
    /// A deleted symbol is not in the text, so its neighbour carries the mark.
    BesideDeleted,
}

impl Style {
    fn code(self) -> &'static str {
        match self {
            Self::Name => "35",
            Self::Separator => "36",
            Self::Position => "32",
            Self::Cost => "33",
            Self::Match => "01;31",
            Self::Substituted => "01;04;33",
            Self::Inserted => "01;04;32",
            Self::BesideDeleted => "01;04;31",
        }
    }
}

#[inline]
pub fn write(out: &mut impl Write, style: Option<Style>, text: &[u8]) -> io::Result<()> {
    match style {
        Some(style) if !text.is_empty() => [
            b"\x1B[",
            style.code().as_bytes(),
            b"m\x1B[K",
            text,
            b"\x1B[m\x1B[K",
        ]
        .iter()
        .try_for_each(|part| out.write_all(part)),
        _ => out.write_all(text),
    }
}

/// Writes a match in colour, with its edits marked.
pub fn write_match(
    out: &mut impl Write,
    matcher: &Matcher,
    line: &[u8],
    found: &Found,
) -> io::Result<()> {
    let span = found.range();
    let mut written = span.start;
    if found.cost() > 0 && !span.is_empty() {
        let mut marks: Vec<_> = matcher
            .edits(found)
            .iter()
            .map(|edit| match edit.kind() {
                EditKind::Delete => {
                    let neighbour = edit.range().start.min(span.end - 1);
                    (neighbour..neighbour + 1, Style::BesideDeleted)
                }
                EditKind::Insert => (edit.range(), Style::Inserted),
                _ => (edit.range(), Style::Substituted),
            })
            .map(|(range, style)| (whole_characters(line, range, &span), style))
            .collect();
        // A symbol's own edit outranks a deletion beside it.
        marks.sort_by_key(|(range, style)| (range.start, matches!(style, Style::BesideDeleted)));
        for (range, style) in marks {
            if range.start >= written {
                write(out, Some(Style::Match), &line[written..range.start])?;
                written = range.end;
                write(out, Some(style), &line[range])?;
            }
        }
    }
    write(out, Some(Style::Match), &line[written..span.end])
}

/// Widens `range` within `span`, so that no escape sequence lands inside a character.
fn whole_characters(line: &[u8], mut range: Range<usize>, span: &Range<usize>) -> Range<usize> {
    let is_inside = |at: usize| {
        (at.saturating_sub(3)..at).any(|start| {
            let window = &line[start..line.len().min(start + 4)];
            let first = window
                .utf8_chunks()
                .next()
                .and_then(|chunk| chunk.valid().chars().next());
            first.is_some_and(|c| start + c.len_utf8() > at)
        })
    };
    while range.start > span.start && is_inside(range.start) {
        range.start -= 1;
    }
    while range.end < span.end && is_inside(range.end) {
        range.end += 1;
    }
    range
}
