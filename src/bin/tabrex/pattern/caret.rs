//! Showing where a pattern went wrong.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters are shown of the fault, and on each side of it.
const SHOWN: usize = 24;

/// Two indented lines: the pattern, cut short around `span`, and carets under that span.
pub fn point_at(pattern: &str, span: Range<usize>) -> String {
    let index_of = |at: usize| {
        pattern
            .char_indices()
            .take_while(|&(start, _)| start < at)
            .count()
    };
    let len = pattern.chars().count();
    let start = index_of(span.start);
    let end = index_of(span.end).clamp(start, start + SHOWN);
    let (first, last) = (start.saturating_sub(SHOWN), len.min(end + SHOWN));
    let part = |range: Range<usize>| -> String {
        let characters = pattern.chars().skip(range.start).take(range.len());
        characters
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect()
    };
    let before = format!("{}{}", if first > 0 { "…" } else { "" }, part(first..start));
    let fault = part(start..end);
    let after = format!("{}{}", part(end..last), if last < len { "…" } else { "" });
    let (indent, carets) = (" ".repeat(before.width()), "^".repeat(fault.width().max(1)));
    format!("    {before}{fault}{after}\n    {indent}{carets}")
}
