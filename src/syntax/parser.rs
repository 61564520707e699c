//! The parser's cursor, and the grammar of unions, catenations and repeats.

use super::escape::Escape;
use super::repeat::{Branches, read_union};
use super::tree::{Expr, Sequence, TreeBuilder, Whole};
use super::{Notation, Source};
use crate::util::look::Looks;
use crate::util::options::Flags;
use crate::util::target::SMALL;
use crate::util::text::{Alphabet, Decoded, Text, decode};
use crate::{Error, ErrorKind, Options};

/// Only `any_of`, which allocates, reads any number of patterns but one.
const ANY_NUMBER: bool = cfg!(feature = "alloc");

pub(super) struct Parser<'p, 'm> {
    patterns: &'p [&'p str],
    pattern_index: usize,
    pub(super) pattern: &'p [u8],
    pub(super) at: usize,
    pub(super) flags: Flags,
    pub(super) options: &'p Options,
    depth: usize,
    nest_limit: usize,
    pub(super) tree: &'p mut TreeBuilder<'m>,
    pub(super) error: Option<Error>,
    #[cfg(feature = "unicode")]
    pub(super) shared: super::unicode::SharedClasses<'p>,
}

impl Source for &[&str] {
    fn notation(&self) -> Notation<'_> {
        Notation::Texts(self)
    }

    fn read(
        &self,
        options: &Options,
        nest_limit: usize,
        tree: &mut TreeBuilder<'_>,
    ) -> Result<Whole, Error> {
        let mut parser = Parser::new(self, options, nest_limit, tree);
        let ends = parser.ends();
        let mut union = Sequence::EMPTY;
        read_union(&mut parser, &mut union);
        if let Some(error) = parser.error {
            return Err(error);
        }
        if ANY_NUMBER && self.is_empty() {
            union.expr = tree.look(Looks::NEVER);
        }
        tree.looks.0 |= Looks::of_word_edges(options.word_edges).0;
        tree.finish(&mut union.expr, ends)
    }
}

/// At the top level, the start of the next pattern is one more `|`.
impl Branches for Parser<'_, '_> {
    #[inline(never)]
    fn branch(&mut self, branch: &mut Sequence) {
        loop {
            self.skip_space();
            let (start, first_node) = (self.at, self.tree.node_count);
            let mut factor = Sequence::EMPTY;
            let repeatable = match self.peek() {
                None => return,
                Some(_) if self.options.literal => {
                    self.leaf(&mut factor);
                    false
                }
                Some(b')') if self.depth == 0 => {
                    return self.fail_at(start, ErrorKind::UnopenedGroup);
                }
                Some(b'|' | b')') => return,
                Some(b'(') => self.group(&mut factor),
                Some(_) => {
                    self.leaf(&mut factor);
                    true
                }
            };
            if repeatable {
                self.repeats(&mut factor.expr);
            }
            self.tree.drop_unused(first_node, &factor.expr);
            self.tree.append(branch, &factor.expr);
            self.check_size(start);
        }
    }

    fn has_another(&mut self) -> bool {
        if self.eat(b'|') {
            return true;
        }
        let Some(next) = self
            .patterns
            .get(self.pattern_index + 1)
            .filter(|_| ANY_NUMBER && self.depth == 0)
        else {
            return false;
        };
        self.pattern_index += 1;
        (self.pattern, self.at) = (next.as_bytes(), 0);
        self.reset_flags();
        true
    }

    fn join(&mut self, left: &mut Expr, right: &Expr) {
        self.tree.union(left, right);
        self.check_size(self.at.saturating_sub(1));
    }
}

impl<'p, 'm> Parser<'p, 'm> {
    #[inline(always)]
    pub(super) fn new(
        patterns: &'p [&'p str],
        options: &'p Options,
        nest_limit: usize,
        tree: &'p mut TreeBuilder<'m>,
    ) -> Self {
        let mut parser = Self {
            patterns,
            pattern_index: 0,
            pattern: patterns.first().map_or(&[], |first| first.as_bytes()),
            at: 0,
            flags: Flags::NONE,
            options,
            depth: 0,
            nest_limit,
            tree,
            error: None,
            #[cfg(feature = "unicode")]
            shared: Default::default(),
        };
        parser.reset_flags();
        parser
    }

    /// The assertions that the options put around the pattern. Ask before any flag is read.
    #[inline(always)]
    pub(super) fn ends(&self) -> Option<[Looks; 2]> {
        if self.options.whole_text {
            return Some([Looks::START, Looks::END]);
        }
        // `\<` and `\>` lie two bits below their halves, and each start lies on an even bit.
        let both = Looks::NO_WORD_BEFORE.0 | Looks::NO_WORD_AFTER.0;
        let edges = u32::from(self.options.word_edges);
        let chosen = Looks(both).in_unicode(self.is_unicode()).0 & !(edges << 2) | edges;
        let (before, after) = (Looks(chosen & 0x5555_5555), Looks(chosen & 0xAAAA_AAAA));
        self.options.whole_word.then_some([before, after])
    }

    fn reset_flags(&mut self) {
        self.flags = self.options.flags;
        if self.options.literal {
            self.flags = self.flags.with(Flags::IGNORE_WHITESPACE, false);
        }
    }

    pub(super) fn has_bytes_as_symbols(&self) -> bool {
        self.tree.classes.alphabet == Alphabet::Bytes
    }

    /// Whether classes, case and word boundaries follow Unicode here.
    pub(super) fn is_unicode(&self) -> bool {
        cfg!(feature = "unicode") && self.flags.has(Flags::UNICODE) && !self.has_bytes_as_symbols()
    }

    /// Reads a symbol, a class or an assertion into `leaf`, which is empty.
    #[inline(never)]
    pub(super) fn leaf(&mut self, leaf: &mut Sequence) {
        let start = self.at;
        let escape = match self.bump().unwrap_or_default() {
            literal if self.options.literal => Escape::Char(literal),
            '*' | '+' | '?' | '{' => return self.fail(start, ErrorKind::NothingToRepeat),
            '^' => Escape::Look(self.of_lines(Looks::START)),
            '$' => Escape::Look(self.of_lines(Looks::END)),
            '.' | '[' => Escape::Set,
            '\\' => self.escape(start),
            literal => Escape::Char(literal),
        };
        match escape {
            Escape::Look(look) => leaf.expr = self.tree.look(look),
            Escape::Char(literal) => self.literal(literal, leaf),
            Escape::Byte(byte) => leaf.expr = self.tree.character(byte.into()),
            Escape::Set => leaf.expr = self.class(start),
        }
        self.check_size(start);
    }

    /// What the flags make of `^` or `$`.
    fn of_lines(&self, edge: Looks) -> Looks {
        if self.flags.has(Flags::MULTI_LINE) {
            edge.of_line(self.flags.has(Flags::CRLF))
        } else {
            edge
        }
    }

    fn literal(&mut self, literal: char, leaf: &mut Sequence) {
        let may_have_case =
            literal.is_ascii_alphabetic() || (self.is_unicode() && !literal.is_ascii());
        if may_have_case && self.flags.has(Flags::CASE_INSENSITIVE) {
            let class = self.tree.classes.open();
            self.push_range(literal.into(), literal.into());
            leaf.expr = self.tree.class(class);
        } else if self.has_bytes_as_symbols() && !literal.is_ascii() {
            for byte in utf8_bytes(literal) {
                let byte = self.tree.character(byte.into());
                self.tree.append(leaf, &byte);
            }
        } else {
            leaf.expr = self.tree.character(literal.into());
        }
    }

    /// Applies the repeats that follow `body`.
    #[inline(never)]
    fn repeats(&mut self, body: &mut Expr) {
        loop {
            self.skip_space();
            let start = self.at;
            let Some((min, max)) = self.repeat_operator() else {
                return;
            };
            if self.eat(b'?') && !self.flags.has(Flags::IN_ORDER) {
                return self.fail(start, ErrorKind::LazyRepeat);
            }
            self.tree.repeat(body, min, max);
            self.check_size(start);
        }
    }

    /// Reads the least and the most turns of a repeat, if one comes next. Limits count as one turn.
    #[inline]
    pub(super) fn repeat_operator(&mut self) -> Option<(u32, Option<u32>)> {
        let start = self.at;
        match self.bump() {
            Some('*') => return Some((0, None)),
            Some('+') => return Some((1, None)),
            Some('?') => return Some((0, Some(1))),
            Some('{') => {
                let min = self.decimal();
                let max = if min.is_some() && self.eat(b',') {
                    self.decimal()
                } else {
                    min
                };
                match min {
                    Some(min) if self.eat(b'}') && min <= max.unwrap_or(min) => {
                        self.skip_space();
                        return Some((min, max));
                    }
                    _ => {
                        self.skip_limits(start);
                        return Some((u32::from(!self.eat(b'?')), Some(1)));
                    }
                }
            }
            _ => self.at = start,
        }
        None
    }

    /// A number too large for `u32` stays large, and so passes the size limit.
    pub(super) fn decimal(&mut self) -> Option<u32> {
        let mut value = None;
        self.skip_blanks(true);
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            self.at += 1;
            value = Some(value.unwrap_or(0).min(u32::MAX / 11) * 10 + u32::from(digit - b'0'));
            self.skip_space();
        }
        self.skip_blanks(true);
        value
    }

    /// Enters the group or class that opens at `start`.
    #[inline(never)]
    pub(super) fn descend(&mut self, start: usize) {
        if self.depth == self.nest_limit {
            let limit = self.nest_limit;
            self.fail_at(start, ErrorKind::TooDeep { limit });
        }
        self.depth += 1;
    }

    pub(super) fn ascend(&mut self) {
        self.depth -= 1;
    }

    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    pub(super) fn peek(&self) -> Option<u8> {
        self.pattern.get(self.at).copied()
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        if let Some(ascii @ ..0x80) = self.peek().filter(|_| !SMALL) {
            self.at += 1;
            return Some(ascii.into());
        }
        let Decoded::Char(symbol, len) = decode(self.pattern.get(self.at..)?) else {
            return None;
        };
        self.at += len;
        char::from_u32(symbol)
    }

    #[inline(never)]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat_all(&mut self, text: &[u8]) -> bool {
        self.eat_spelling(text, false)
    }

    /// As [`Self::eat_all`]; if `spaced`, the flag `x` allows space before each byte.
    #[inline(never)]
    pub(super) fn eat_spelling(&mut self, text: &[u8], spaced: bool) -> bool {
        let start = self.at;
        let found = text.iter().all(|&byte| {
            if spaced {
                self.skip_space();
            }
            self.eat(byte)
        });
        if !found {
            self.at = start;
        }
        found
    }

    /// Skips white space and comments, under the flag `x`.
    #[cfg_attr(small_target, inline(never))]
    pub(super) fn skip_space(&mut self) {
        self.skip_blanks(false);
    }

    /// As [`Self::skip_space`], but `always` skips white space without the flag too.
    pub(super) fn skip_blanks(&mut self, always: bool) {
        let is_verbose = self.flags.has(Flags::IGNORE_WHITESPACE);
        if !(always || is_verbose) {
            return;
        }
        let mut in_comment = false;
        loop {
            let start = self.at;
            match self.bump() {
                Some('#') if is_verbose => in_comment = true,
                Some('\n') => in_comment = false,
                Some(skipped) if in_comment || is_white_space(skipped) => {}
                _ => {
                    self.at = start;
                    break;
                }
            }
        }
    }

    /// Blames what has been read since `start`.
    #[inline(never)]
    pub(super) fn fail(&mut self, start: usize, kind: ErrorKind) {
        if self.error.is_none() {
            let start = Text::Utf8(self.pattern).start_of_symbol(start);
            self.error = Some(Error::at(kind, start..self.at, self.pattern_index));
        }
        (self.patterns, self.pattern) = (&[], &[]);
    }

    /// Blames the character at `start`.
    #[inline(never)]
    pub(super) fn fail_at(&mut self, start: usize, kind: ErrorKind) {
        self.at = start + 1;
        self.fail(start, kind);
    }

    /// Blames what has been read since `start`, if the pattern is now too big.
    #[inline(never)]
    pub(super) fn check_size(&mut self, start: usize) {
        if let Some(kind) = self.tree.overflow() {
            self.fail(start, kind);
        }
    }
}

/// [`char::is_whitespace`], without its table.
fn is_white_space(symbol: char) -> bool {
    static OTHERS: [u16; 8] = [0x20, 0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F];
    matches!(symbol, '\t'..='\r' | '\u{2000}'..='\u{200A}' | '\u{3000}')
        || OTHERS
            .iter()
            .any(|&other| u32::from(other) == symbol.into())
}

/// [`char::encode_utf8`] for a character past ASCII, in less flash.
fn utf8_bytes(symbol: char) -> impl Iterator<Item = u8> {
    let symbol = u32::from(symbol);
    let trailing = 1 + u32::from(symbol >= 0x800) + u32::from(symbol >= 0x1_0000);
    let (mut prefix, mut mask) = (0xFF80 >> trailing, 0xFF);
    (0..trailing + 1).rev().map(move |left| {
        let byte = prefix | symbol >> (6 * left) & mask;
        (prefix, mask) = (0x80, 0x3F);
        byte as u8
    })
}

#[test]
fn the_small_twins_agree_with_core() {
    for symbol in '\0'..=char::MAX {
        assert_eq!(is_white_space(symbol), symbol.is_whitespace(), "{symbol:?}");
        assert!(
            symbol.is_ascii() || utf8_bytes(symbol).eq(symbol.encode_utf8(&mut [0; 4]).bytes()),
            "{symbol:?}"
        );
    }
}
