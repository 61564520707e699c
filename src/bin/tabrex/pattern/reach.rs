//! What a pattern can match, as far as that decides which warnings could explain a miss.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::without_limits;

/// What some patterns mention. It is read off their spelling, and may claim too much.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    pub line_feed: bool,
    pub carriage_return: bool,
    /// Whether it matters how the text past ASCII is spelled.
    pub past_ascii: bool,
}

impl Reach {
    pub fn add(&mut self, pattern: &str, is_literal: bool) {
        self.past_ascii |= !pattern.is_ascii();
        let mut rest = pattern.as_bytes();
        while let [byte, after @ ..] = rest {
            rest = after;
            match (byte, after) {
                (b'\n', _) => self.line_feed = true,
                (b'\r', _) => self.carriage_return = true,
                _ if is_literal => {}
                (b'\\', [letter, after @ ..]) => {
                    self.add_escape(*letter, after);
                    rest = after;
                }
                // A run of any length takes a character however it is spelled.
                (b'.', [b'*' | b'+', ..]) => {}
                (b'.', _) | (b'[' | b':', [b'^', ..]) => self.past_ascii = true,
                // A limit on edits.
                (b'<', [b'=' | b'0'..=b'9', ..]) => self.past_ascii = true,
                _ => {}
            }
        }
    }

    fn add_escape(&mut self, letter: u8, after: &[u8]) {
        match letter {
            b'n' => self.line_feed = true,
            b'r' => self.carriage_return = true,
            b'x' | b'u' | b'U' => {
                let last = after.iter().find(|byte| !matches!(byte, b'{' | b'0'));
                self.line_feed |= matches!(last, Some(b'a' | b'A'));
                self.carriage_return |= matches!(last, Some(b'd' | b'D'));
                self.past_ascii = true;
            }
            _ => self.past_ascii |= b"BdDpPsSwW".contains(&letter),
        }
    }
}

/// Whether `pattern`, or one of its outermost alternatives, has no match without `ending`, which
/// is `\n` or `\r`.
pub fn needs(pattern: &str, ending: u8) -> bool {
    let mut reach = Reach::default();
    reach.add(pattern, false);
    if !reach.line_feed && !reach.carriage_return {
        return false;
    }
    let mut parser = ParserBuilder::new().utf8(false).build();
    (parser.parse(&without_limits(pattern))).is_ok_and(|hir| match hir.kind() {
        HirKind::Alternation(branches) => branches.iter().any(|hir| always_has(hir, ending)),
        _ => always_has(&hir, ending),
    })
}

fn always_has(hir: &Hir, ending: u8) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.contains(&ending),
        // `[\r\n]` is written for a line's ending, and counts as needing both.
        HirKind::Class(Class::Unicode(class)) => {
            let mut members = class.iter().flat_map(|range| range.start()..=range.end());
            members.all(|member| matches!(member, '\n' | '\r'))
        }
        HirKind::Repetition(repeat) => repeat.min > 0 && always_has(&repeat.sub, ending),
        HirKind::Capture(group) => always_has(&group.sub, ending),
        HirKind::Concat(parts) => parts.iter().any(|hir| always_has(hir, ending)),
        HirKind::Alternation(branches) => branches.iter().all(|hir| always_has(hir, ending)),
        _ => false,
    }
}
