//! The parser's cursor, and the grammar of unions, catenations and repeats.

use super::Source;
use super::escape::Escape;
use super::repeat::{Branches, read_union};
use super::tree::{Built, Expr, Sequence, TreeBuilder};
use crate::look::Looks;
use crate::options::Flags;
use crate::text::{Alphabet, Text};
use crate::{Error, ErrorKind, Options};

pub(super) type Parsed<T = Expr> = Result<T, Error>;

pub(super) struct Parser<'p, 'm> {
    patterns: &'p [&'p str],
    pattern_index: usize,
    pub(super) pattern: &'p [u8],
    pub(super) at: usize,
    pub(super) flags: Flags,
    options: &'p Options,
    depth: usize,
    nest_limit: usize,
    pub(super) tree: &'p mut TreeBuilder<'m>,
    #[cfg(feature = "unicode")]
    pub(super) shared: super::unicode::SharedClasses<'p>,
}

impl Source for &[&str] {
    #[cfg(feature = "std")]
    fn texts(&self) -> &[&str] {
        self
    }

    fn read(&self, options: &Options, nest_limit: usize, tree: &mut TreeBuilder<'_>) -> Parsed {
        let Some(first) = self.first() else {
            return Ok(tree.look(Looks::NEVER));
        };
        let mut parser = Parser {
            patterns: self,
            pattern_index: 0,
            pattern: first.as_bytes(),
            at: 0,
            flags: Flags::NONE,
            options,
            depth: 0,
            nest_limit,
            tree,
            #[cfg(feature = "unicode")]
            shared: Default::default(),
        };
        parser.reset_flags();
        let unicode = parser.is_unicode();
        let expr = read_union(&mut parser)?;
        if !options.whole_word || options.whole_text {
            return Ok(expr);
        }
        let (before, after) = (
            Looks::NO_WORD_BEFORE.in_unicode(unicode),
            Looks::NO_WORD_AFTER.in_unicode(unicode),
        );
        tree.enclose(before, &expr, after).map_err(Error::new)
    }
}

/// At the top level, the start of the next pattern is one more `|`.
impl Branches for Parser<'_, '_> {
    fn branch(&mut self) -> Parsed {
        let mut sequence = Sequence::EMPTY;
        loop {
            self.skip_space();
            let start = self.at;
            let factor = match self.peek() {
                None => break,
                Some(_) if self.options.literal => self.next_literal()?,
                Some(b')') if self.depth == 0 => {
                    return self.fail_at(start, ErrorKind::UnopenedGroup);
                }
                Some(b'|' | b')') => break,
                Some(b'(') => match self.group()? {
                    Some(group) => self.repeats(group)?,
                    None => continue,
                },
                Some(_) => {
                    let leaf = self.leaf()?;
                    self.repeats(leaf)?
                }
            };
            let appended = self.tree.append(&mut sequence, &factor);
            self.locate(start, appended)?;
        }
        Ok(sequence.expr)
    }

    fn has_another(&mut self) -> bool {
        if self.eat(b'|') {
            return true;
        }
        let Some(next) = self
            .patterns
            .get(self.pattern_index + 1)
            .filter(|_| self.depth == 0)
        else {
            return false;
        };
        self.pattern_index += 1;
        (self.pattern, self.at) = (next.as_bytes(), 0);
        self.reset_flags();
        true
    }

    fn join(&mut self, left: &Expr, right: &Expr) -> Parsed {
        let union = self.tree.union(left, right);
        self.locate(self.at.saturating_sub(1), union)
    }
}

impl Parser<'_, '_> {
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

    #[inline(never)]
    fn leaf(&mut self) -> Parsed {
        let start = self.at;
        let line_look = |flags: Flags, looks: [Looks; 3]| match (
            flags.has(Flags::MULTI_LINE),
            flags.has(Flags::CRLF),
        ) {
            (false, _) => looks[0],
            (true, false) => looks[1],
            (true, true) => looks[2],
        };
        let escape = match self.bump() {
            Some('*' | '+' | '?' | '{') => return self.fail(start, ErrorKind::NothingToRepeat),
            Some('^') => Escape::Look(line_look(
                self.flags,
                [Looks::START, Looks::LINE_START, Looks::CRLF_LINE_START],
            )),
            Some('$') => Escape::Look(line_look(
                self.flags,
                [Looks::END, Looks::LINE_END, Looks::CRLF_LINE_END],
            )),
            Some('.' | '[') => Escape::Set,
            Some('\\') => self.escape(start)?,
            other => Escape::Char(other.unwrap_or_default()),
        };
        let leaf = match escape {
            Escape::Look(look) => Ok(self.tree.look(look)),
            Escape::Char(literal) => self.literal(literal),
            Escape::Byte(byte) => self.tree.symbol(byte.into()),
            Escape::Set => return self.class(start),
        };
        self.locate(start, leaf)
    }

    #[inline(never)]
    fn next_literal(&mut self) -> Parsed {
        let start = self.at;
        let literal = self.bump().unwrap_or_default();
        let leaf = self.literal(literal);
        self.locate(start, leaf)
    }

    fn literal(&mut self, literal: char) -> Built {
        if self.has_bytes_as_symbols() && !literal.is_ascii() {
            let mut sequence = Sequence::EMPTY;
            for byte in literal.encode_utf8(&mut [0; 4]).bytes() {
                let leaf = self.tree.symbol(byte.into())?;
                self.tree.append(&mut sequence, &leaf)?;
            }
            return Ok(sequence.expr);
        }
        let may_have_case =
            literal.is_ascii_alphabetic() || (self.is_unicode() && !literal.is_ascii());
        if !(may_have_case && self.flags.has(Flags::CASE_INSENSITIVE)) {
            return self.tree.symbol(literal.into());
        }
        let class = self.tree.classes.open();
        self.push_range(literal.into(), literal.into());
        self.tree.class(class)
    }

    /// Applies the repeats that follow `body`.
    #[inline(never)]
    fn repeats(&mut self, mut body: Expr) -> Parsed {
        loop {
            self.skip_space();
            let start = self.at;
            let Some(operator @ (b'*' | b'+' | b'?' | b'{')) = self.peek() else {
                return Ok(body);
            };
            self.at += 1;
            let (min, max) = match operator {
                b'*' => (0, None),
                b'+' => (1, None),
                b'?' => (0, Some(1)),
                _ => match self.counts() {
                    Some(counts) => counts,
                    None => return self.fail(start, ErrorKind::BadCount),
                },
            };
            if self.eat(b'?') {
                return self.fail(start, ErrorKind::LazyRepeat);
            }
            let repeated = self.tree.repeat(&body, min, max);
            body = self.locate(start, repeated)?;
        }
    }

    fn counts(&mut self) -> Option<(u32, Option<u32>)> {
        let min = self.decimal()?;
        let max = if self.eat(b',') {
            self.decimal()
        } else {
            Some(min)
        };
        (self.eat(b'}') && max.is_none_or(|max| min <= max)).then_some((min, max))
    }

    /// A number too large for `u32` saturates, and so passes the size limit.
    fn decimal(&mut self) -> Option<u32> {
        let mut value = None;
        while self.eat(b' ') {}
        self.skip_space();
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            self.at += 1;
            value = Some(
                value
                    .unwrap_or(0u32)
                    .saturating_mul(10)
                    .saturating_add((digit - b'0').into()),
            );
        }
        while self.eat(b' ') {}
        self.skip_space();
        value
    }

    /// Enters the group or class that opens at `start`.
    pub(super) fn descend(&mut self, start: usize) -> Parsed<()> {
        if self.depth == self.nest_limit {
            return self.fail_at(
                start,
                ErrorKind::TooDeep {
                    limit: self.nest_limit,
                },
            );
        }
        self.depth += 1;
        Ok(())
    }

    pub(super) fn ascend(&mut self) {
        self.depth -= 1;
    }

    pub(super) fn peek(&self) -> Option<u8> {
        self.pattern.get(self.at).copied()
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        let (symbol, next) = Text::Utf8(self.pattern).after(self.at)?;
        self.at = next;
        char::from_u32(symbol)
    }

    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat_all(&mut self, text: &[u8]) -> bool {
        let found = self
            .pattern
            .get(self.at..)
            .is_some_and(|rest| rest.starts_with(text));
        self.at += if found { text.len() } else { 0 };
        found
    }

    /// Skips white space and comments, under the flag `x`.
    pub(super) fn skip_space(&mut self) {
        while self.flags.has(Flags::IGNORE_WHITESPACE) {
            let start = self.at;
            match self.bump() {
                Some('#') => while self.bump().is_some_and(|skipped| skipped != '\n') {},
                Some(space) if space.is_whitespace() => {}
                _ => {
                    self.at = start;
                    break;
                }
            }
        }
    }

    /// Blames what has been read since `start`.
    pub(super) fn fail<T>(&self, start: usize, kind: ErrorKind) -> Parsed<T> {
        Err(self.error(start, self.at, kind))
    }

    /// Blames the character at `start`.
    pub(super) fn fail_at<T>(&self, start: usize, kind: ErrorKind) -> Parsed<T> {
        Err(self.error(start, start + 1, kind))
    }

    pub(super) fn locate<T>(&self, start: usize, built: Built<T>) -> Parsed<T> {
        built.or_else(|kind| self.fail(start, kind))
    }

    #[inline(never)]
    fn error(&self, start: usize, end: usize, kind: ErrorKind) -> Error {
        let start = Text::Utf8(self.pattern).start_of_symbol(start);
        Error::at(kind, start..end, self.pattern_index)
    }
}
