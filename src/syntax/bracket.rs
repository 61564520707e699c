//! Classes: `.`, `\w` and its kin, and `[...]` with its set operations.

use super::escape::Escape;
use super::parser::Parser;
use super::tree::Expr;
use crate::ErrorKind;
use crate::util::options::Flags;

impl Parser<'_, '_> {
    /// Reads the class that starts at `start`.
    pub(super) fn class(&mut self, start: usize) -> Expr {
        self.at = start;
        self.share(Self::new_class)
    }

    fn new_class(&mut self) -> Expr {
        let class = self.tree.classes.open();
        match self.peek() {
            Some(b'.') => self.push_dot(),
            Some(b'[') => self.push_bracket(),
            _ => self.push_escaped_set(),
        }
        self.tree.class(class)
    }

    fn push_dot(&mut self) {
        self.at += 1;
        let from = self.tree.classes.end();
        if !self.flags.has(Flags::DOT_MATCHES_NEW_LINE) {
            self.tree.classes.push(0x0A, 0x0A);
            if self.flags.has(Flags::CRLF) {
                self.tree.classes.push(0x0D, 0x0D);
            }
        }
        self.tree.classes.negate(from);
    }

    fn push_bracket(&mut self) {
        let (start, from) = (self.at, self.tree.classes.end());
        self.descend(start);
        self.at += 1;
        self.skip_space();
        let negated = self.eat(b'^');
        self.skip_space();
        // At the start, `]` and any number of `-` stand for themselves.
        if self.eat(b']') {
            self.tree.classes.push(0x5D, 0x5D);
        } else {
            while self.eat(b'-') {
                self.tree.classes.push(0x2D, 0x2D);
                self.skip_space();
            }
        }
        let mut operator = self.push_operand(start);
        while operator != b']' {
            // A && B is ¬(¬A ∪ ¬B), and A -- B is ¬(¬A ∪ B).
            self.tree.classes.normalize_as(from, operator != b'~');
            let right = self.tree.classes.end();
            let following = self.push_operand(start);
            self.tree.classes.normalize_as(right, operator == b'&');
            match operator {
                b'~' => self.tree.classes.keep_unshared(from),
                _ => self.tree.classes.negate(from),
            }
            operator = following;
        }
        if negated {
            self.tree.classes.negate(from);
        }
        self.ascend();
    }

    /// Reads items through the next `]` or set operator, and returns its first byte.
    fn push_operand(&mut self, bracket: usize) -> u8 {
        self.folding_once(|parser| parser.push_items(bracket))
    }

    fn push_items(&mut self, bracket: usize) -> u8 {
        loop {
            self.skip_space();
            self.tree.check_classes();
            self.check_size(bracket);
            match *self.pattern.get(self.at..).unwrap_or_default() {
                [] => {
                    self.fail_at(bracket, ErrorKind::UnclosedClass);
                    return b']';
                }
                [b']', ..] => {
                    self.at += 1;
                    return b']';
                }
                [operator @ (b'&' | b'-' | b'~'), second, ..] if operator == second => {
                    self.at += 2;
                    return operator;
                }
                [b'[', ..] if self.push_posix() => {}
                [b'[', ..] => self.push_bracket(),
                _ => self.push_item(),
            }
        }
    }

    #[inline(never)]
    fn push_item(&mut self) {
        let start = self.at;
        let first = self.range_end();
        let last = if self.eat_range_dash() {
            self.range_end()
        } else if first.is_some() {
            first
        } else {
            return;
        };
        match (first, last) {
            (Some(first), Some(last)) if first <= last => self.push_range(first, last),
            _ => self.fail(start, ErrorKind::BadRange),
        }
    }

    /// Takes a `-` unless it is the last item, or half of `--`.
    fn eat_range_dash(&mut self) -> bool {
        self.skip_space();
        let dash = self.at;
        if self.eat(b'-') {
            self.skip_space();
            if !matches!(self.peek(), None | Some(b']' | b'-')) {
                return true;
            }
        }
        self.at = dash;
        false
    }

    /// Reads one symbol, or pushes a set such as `\d` and returns none.
    fn range_end(&mut self) -> Option<u32> {
        let start = self.at;
        let escape = match self.bump() {
            Some('\\') => self.escape(start),
            other => Escape::Char(other.unwrap_or_default()),
        };
        match escape {
            Escape::Char('\u{80}'..) if self.has_bytes_as_symbols() => {
                self.fail(start, ErrorKind::NeedsCharacters);
            }
            Escape::Char(member) => return Some(member.into()),
            Escape::Byte(member) => return Some(member.into()),
            Escape::Look(_) => self.fail(start, ErrorKind::BadEscape),
            Escape::Set => {
                self.at = start;
                self.push_escaped_set();
            }
        }
        None
    }
}

/// Without Unicode's tables no class is worth sharing, and a range is folded as it is pushed.
#[cfg(not(feature = "unicode"))]
impl Parser<'_, '_> {
    #[inline(always)]
    fn share(&mut self, read: impl FnOnce(&mut Self) -> Expr) -> Expr {
        read(self)
    }

    #[inline(always)]
    fn folding_once<R>(&mut self, read: impl FnOnce(&mut Self) -> R) -> R {
        read(self)
    }
}
