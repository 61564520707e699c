//! The references to groups in a replacement: `$1`, `$name` and `${name}`, with `$$` for `$`.

use core::ops::Range;

use super::replace::Replaceable;
use super::{CaptureNames, Captures};

/// Cuts a template into stretches of plain text, each followed by a reference or by nothing.
fn pieces(template: &[u8]) -> impl Iterator<Item = (Range<usize>, Option<&str>)> {
    // Once a `{` is seen to have no `}`, no later one need look for it.
    let (mut at, mut may_close) = (0, true);
    core::iter::from_fn(move || {
        let start = at;
        let rest = template.get(at..).filter(|rest| !rest.is_empty())?;
        let Some(dollar) = rest.iter().position(|&byte| byte == b'$') else {
            at = template.len();
            return Some((start..at, None));
        };
        at += dollar + 1;
        let after = &template[at..];
        let (name, len) = match after {
            [b'$', ..] => {
                at += 1;
                return Some((start..at - 1, None));
            }
            [b'{', braced @ ..] if may_close => {
                let len = braced.iter().position(|&byte| byte == b'}');
                may_close = len.is_some();
                len.map_or((None, 0), |len| (Some(&braced[..len]), len + 2))
            }
            _ => {
                let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
                let len = after.iter().take_while(is_letter).count();
                (after.get(..len).filter(|_| len > 0), len)
            }
        };
        let name = name.and_then(|name| str::from_utf8(name).ok());
        let plain = start..at - usize::from(name.is_some());
        at += name.map_or(0, |_| len);
        Some((plain, name))
    })
}

pub(super) fn expand<H: Replaceable + ?Sized>(
    captures: &Captures<'_, H>,
    template: &H,
    dst: &mut H::Owned,
) {
    let Some(bytes) = template.as_template() else {
        return template.append_to(dst);
    };
    for (plain, name) in pieces(bytes) {
        template.part(plain).append_to(dst);
        let group = name.and_then(|name| match name.parse() {
            Ok(number) => captures.get(number),
            Err(_) => captures.name(name),
        });
        if let Some(group) = group {
            captures.text_of(group).append_to(dst);
        }
    }
}

/// The first reference in `template` to none of these groups.
pub(super) fn missing_group<'t>(groups: &CaptureNames<'_>, template: &'t [u8]) -> Option<&'t str> {
    let mut references = pieces(template).filter_map(|(_, name)| name);
    references.find(|&name| match name.parse::<usize>() {
        Ok(number) => number >= groups.len(),
        Err(_) => !groups.has(name),
    })
}
