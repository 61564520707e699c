//! Unicode's normal forms, for text that may hold bad bytes.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::iter;
use std::ops::Range;

use encoding_rs::Encoding;
use unicode_normalization::char::{canonical_combining_class, decompose_canonical};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick, is_nfd_quick};

pub const NORMALIZE_ADVICE: &str = "such as `é` as one character and as `e` with a combining \
                                    accent; use --normalize to read both alike";

/// The first byte of U+0300 to U+033F, the accents of Latin, Greek and Cyrillic.
const ACCENT_LEAD: u8 = 0xCC;

#[derive(Clone, Copy)]
pub enum Form {
    /// NFC.
    Composed,
    /// NFD.
    Decomposed,
}

impl Form {
    /// `text` in this form, borrowed if it is so already. Bad bytes stay as they are.
    pub fn of(self, text: &[u8]) -> Cow<'_, [u8]> {
        let (mut changed, mut copied) = (Vec::new(), 0);
        let mut normal = String::new();
        for run in runs_past_ascii(text) {
            let mut at = run.start;
            for chunk in text[run].utf8_chunks() {
                let piece = chunk.valid();
                if self.rewrite(piece, &mut normal) {
                    changed.extend_from_slice(&text[copied..at]);
                    changed.extend_from_slice(normal.as_bytes());
                    copied = at + piece.len();
                }
                at += piece.len() + chunk.invalid().len();
            }
        }
        if copied == 0 {
            return Cow::Borrowed(text);
        }
        changed.extend_from_slice(&text[copied..]);
        Cow::Owned(changed)
    }

    pub fn holds_for(self, text: &[u8]) -> bool {
        runs_past_ascii(text).all(|run| matches!(self.of(&text[run]), Cow::Borrowed(_)))
    }

    /// Whether `piece` is not in this form, in which case `normal` is.
    fn rewrite(self, piece: &str, normal: &mut String) -> bool {
        normal.clear();
        match self {
            Self::Composed if !piece.bytes().any(may_start_unstable) => return false,
            Self::Composed if is_nfc_quick(piece.chars()) == IsNormalized::Yes => return false,
            Self::Decomposed if is_nfd_quick(piece.chars()) == IsNormalized::Yes => return false,
            Self::Composed => normal.extend(piece.nfc()),
            Self::Decomposed => normal.extend(piece.nfd()),
        }
        normal != piece
    }
}

/// Whether a character that starts with `byte` can be changed or moved by NFC, or join the one
/// before. That spares most Latin, Cyrillic, Han and Hangul a look-up for each character.
fn may_start_unstable(byte: u8) -> bool {
    matches!(byte, 0xCC..=0xCE | 0xD2 | 0xD6..=0xE3 | 0xEA | 0xEF..)
}

/// Each run of bytes past ASCII, with the byte before it, which an accent may join. Nothing
/// joins or passes an ASCII character from the left, so the runs can be normalised apart.
fn runs_past_ascii(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    iter::from_fn(move || {
        let start = end + Encoding::ascii_valid_up_to(&text[end..]);
        let rest = &text[start..];
        end = start + rest.iter().position(u8::is_ascii).unwrap_or(rest.len());
        (start < end).then(|| start.saturating_sub(1)..end)
    })
}

/// Byte strings that are rare in NFC, of which another spelling of `texts` is likely to hold one.
pub fn signs_of_other_spellings<'t>(texts: impl Iterator<Item = &'t str>) -> BTreeSet<Vec<u8>> {
    let is_mark = |c: char| canonical_combining_class(c) != 0;
    let mut signs = BTreeSet::<String>::new();
    let mut characters = BTreeSet::new();
    for text in texts.filter(|text| !text.is_ascii()) {
        let mut previous = ' ';
        for c in text.nfc() {
            if is_mark(previous) && is_mark(c) {
                signs.insert([c, previous].iter().collect());
            }
            characters.extend((!c.is_ascii()).then_some(c));
            previous = c;
        }
    }
    for &c in &characters {
        let mut parts = String::new();
        decompose_canonical(c, |part| parts.push(part));
        match parts.chars().skip(1).last() {
            Some(last) if is_mark(last) => signs.insert(last.into()),
            // The halves of an Indic vowel are common alone.
            Some(_) => signs.insert(parts),
            None => false,
        };
    }
    if !characters.is_empty() {
        // Characters that NFC always replaces, such as the ohm sign and the CJK duplicates.
        let replaced = ('\u{340}'..='\u{FFF}')
            .chain('\u{1F71}'..='\u{232A}')
            .chain('\u{F900}'..='\u{FB4E}')
            .filter(|&c| is_nfc_quick(iter::once(c)) == IsNormalized::No)
            .filter(|&c| iter::once(c).nfc().all(|part| characters.contains(&part)));
        signs.extend(replaced.map(String::from));
    }
    (signs.into_iter().map(String::into_bytes))
        .filter(|sign| sign[0] != ACCENT_LEAD)
        .chain([vec![ACCENT_LEAD]])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_that_nfc_can_touch_is_skipped() {
        for c in '\0'..'\u{10000}' {
            let is_stable = canonical_combining_class(c) == 0
                && is_nfc_quick(iter::once(c)) == IsNormalized::Yes;
            assert!(
                is_stable || may_start_unstable(c.to_string().as_bytes()[0]),
                "{c:?}"
            );
        }
    }
}
