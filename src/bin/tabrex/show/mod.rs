//! What several commands write: columns, JSON arrays, Graphviz and text made visible.

pub mod dot;

use std::io::{self, Write};

use serde_json::Value;
use unicode_normalization::char::is_combining_mark;
use unicode_width::UnicodeWidthStr;

/// Writes rows with their columns aligned, the columns in `numeric` to the right.
pub fn columns<const N: usize>(
    out: &mut impl Write,
    heading: [&str; N],
    numeric: &[usize],
    rows: impl IntoIterator<Item = [String; N]>,
) -> io::Result<()> {
    let rows: Vec<_> = [heading.map(String::from)]
        .into_iter()
        .chain(rows)
        .collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter()
            .map(|row| row[column].width())
            .fold(0, usize::max)
    });
    for row in &rows {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            // A long last cell must not cost every other row its padding.
            let is_last = column + 1 == N;
            let padding = || " ".repeat(widths[column] - cell.width());
            match (numeric.contains(&column), is_last) {
                (true, _) => line.extend([&padding(), cell, "  "]),
                (false, false) => line.extend([cell, &padding(), "  "]),
                (false, true) => line.push_str(cell),
            }
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// Writes a JSON array an item at a time, so that a long one is never held whole.
pub fn json_array<W: Write, T>(
    out: &mut W,
    items: impl Iterator<Item = T>,
    mut write: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "[")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}", if index == 0 { "" } else { "," })?;
        write(out, item)?;
    }
    write!(out, "]")
}

pub fn json_values(out: &mut impl Write, values: impl Iterator<Item = Value>) -> io::Result<()> {
    json_array(out, values, |out, value| write!(out, "{value}"))
}

/// Text on one line: at most `most` of its characters, with those that would not show escaped.
pub fn one_line(text: &str, most: usize) -> String {
    let mut characters = text.chars();
    let mut line = visible(characters.by_ref().take(most), &[]);
    line.extend(characters.next().map(|_| '…'));
    line
}

/// Escapes the characters that would not show, and those of `special`. A combining mark shows
/// only on a character before it.
pub fn visible(characters: impl Iterator<Item = char>, special: &[char]) -> String {
    let mut text = String::new();
    let mut has_base = false;
    for character in characters {
        let shows = match character {
            ' '..='~' => !special.contains(&character),
            _ if is_combining_mark(character) && has_base => true,
            _ => character.escape_debug().len() == 1,
        };
        if shows {
            text.push(character);
        } else {
            text.extend(character.escape_debug());
        }
        has_base = shows && character != ' ';
    }
    text
}
