//! What the commands that take a pattern tell the user about it.

mod caret;
mod lint;
mod reach;

use tabrex::{Error, ErrorKind};

pub use caret::point_at;
pub use lint::{looks_like_windows_path, misread_classes};
pub use reach::{Reach, needs};

pub const BACKSLASH_ADVICE: &str = r"to match a backslash, write `\\`, or use -F for plain text";

/// Why `pattern` was refused, then the command's own `remedy`, then carets under the fault.
pub fn refusal(pattern: &str, error: &Error, remedy: &str) -> String {
    let Some(span) = error.span() else {
        return format!("{error}{remedy}");
    };
    let is_escape = (pattern.get(span.start..)).is_some_and(|fault| fault.starts_with('\\'));
    let advice = match error.kind() {
        ErrorKind::BadEscape => ", or use -F for plain text".into(),
        ErrorKind::TooBig { .. } => String::new(),
        _ if is_escape => format!("; {BACKSLASH_ADVICE}"),
        _ => String::new(),
    };
    format!("{error}{advice}{remedy}\n{}", point_at(pattern, span))
}

/// `pattern` without its limits on edits, such as `{e<=1}`, which `regex_syntax` cannot read.
fn without_limits(pattern: &str) -> String {
    let mut pieces = pattern.split('{');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |kept, piece| match piece.split_once('}') {
        Some((inside, after)) if inside.contains('<') && !kept.ends_with('\\') => kept + after,
        _ => kept + "{" + piece,
    })
}
