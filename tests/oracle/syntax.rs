//! From a pattern's text to its tree, by way of the parser of regex-syntax.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSetItem, Flag, RepetitionKind, RepetitionRange,
};

use super::classes::range;
use super::{Alphabet, Look, Tree};

/// How a pattern is read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Syntax {
    pub alphabet: Alphabet,
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub ignore_whitespace: bool,
    /// The flag `u`, negated.
    pub ascii_only: bool,
    pub crlf: bool,
    pub literal: bool,
    pub whole_word: bool,
    pub whole_text: bool,
}

impl Syntax {
    /// The union of `patterns`, or `None` if one of them has no meaning.
    pub fn parse(self, patterns: &[&str]) -> Option<Tree> {
        let branches = patterns.iter().map(|pattern| self.parse_one(pattern));
        let body = Tree::Union(branches.collect::<Option<_>>()?);
        let [before, after] = if self.whole_text {
            [Look::Start, Look::End]
        } else if self.whole_word {
            let unicode = self.is_unicode();
            [
                Look::word(unicode, |before, _| !before),
                Look::word(unicode, |_, after| !after),
            ]
        } else {
            return Some(body);
        };
        Some(Tree::Sequence(vec![
            Tree::Look(before),
            body,
            Tree::Look(after),
        ]))
    }

    pub(super) fn is_unicode(&self) -> bool {
        cfg!(feature = "unicode") && !self.ascii_only && self.alphabet == Alphabet::Chars
    }

    fn parse_one(mut self, pattern: &str) -> Option<Tree> {
        if self.literal {
            return Some(Tree::Sequence(
                pattern.chars().map(|c| self.character(c)).collect(),
            ));
        }
        let mut parser = ast::parse::ParserBuilder::new();
        parser.ignore_whitespace(self.ignore_whitespace);
        self.tree(&parser.build().parse(pattern).ok()?)
    }

    fn character(&self, c: char) -> Tree {
        if self.alphabet == Alphabet::Bytes && !c.is_ascii() {
            return Tree::Sequence(
                c.to_string()
                    .bytes()
                    .map(|byte| Tree::symbol(byte.into()))
                    .collect(),
            );
        }
        self.leaf(self.with_cases(range(c, c)))
    }

    fn tree(&mut self, ast: &Ast) -> Option<Tree> {
        Some(match ast {
            Ast::Empty(_) => Tree::Sequence(Vec::new()),
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                Tree::Sequence(Vec::new())
            }
            Ast::Literal(literal) if literal.byte().is_none() => self.character(literal.c),
            Ast::Literal(literal) => {
                let member = self.member(literal)?;
                self.leaf(self.with_cases(range(member, member)))
            }
            Ast::Dot(_) => {
                let mut class = range('\0', char::MAX);
                if !self.dot_matches_new_line {
                    class.difference(&range('\n', '\n'));
                    if self.crlf {
                        class.difference(&range('\r', '\r'));
                    }
                }
                self.leaf(class)
            }
            Ast::Assertion(assertion) => Tree::Look(self.look(&assertion.kind)),
            Ast::ClassUnicode(class) => {
                self.leaf(self.item(&ClassSetItem::Unicode(*class.clone()))?)
            }
            Ast::ClassPerl(class) => self.leaf(self.item(&ClassSetItem::Perl(*class.clone()))?),
            Ast::ClassBracketed(class) => {
                self.leaf(self.item(&ClassSetItem::Bracketed(class.clone()))?)
            }
            Ast::Repetition(repeat) => {
                let (min, max) = match repeat.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(n, m)) => (n, Some(m)),
                };
                Tree::Repeat(Box::new(self.tree(&repeat.ast)?), min, max)
            }
            Ast::Group(group) => {
                let mut inner = *self;
                if let Some(flags) = group.flags() {
                    inner.set_flags(flags);
                }
                inner.tree(&group.ast)?
            }
            Ast::Alternation(union) => Tree::Union(self.trees(&union.asts)?),
            Ast::Concat(sequence) => Tree::Sequence(self.trees(&sequence.asts)?),
        })
    }

    fn trees(&mut self, asts: &[Ast]) -> Option<Vec<Tree>> {
        asts.iter().map(|ast| self.tree(ast)).collect()
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        for (flag, field) in [
            (Flag::CaseInsensitive, &mut self.case_insensitive),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::CRLF, &mut self.crlf),
        ] {
            *field = flags.flag_state(flag).unwrap_or(*field);
        }
        self.ascii_only = flags
            .flag_state(Flag::Unicode)
            .map_or(self.ascii_only, |on| !on);
    }

    fn look(&self, kind: &AssertionKind) -> Look {
        use AssertionKind::*;
        let (crlf, unicode) = (self.crlf, self.is_unicode());
        match kind {
            StartLine if self.multi_line => Look::LineStart { crlf },
            EndLine if self.multi_line => Look::LineEnd { crlf },
            StartLine | StartText => Look::Start,
            EndLine | EndText => Look::End,
            WordBoundary => Look::word(unicode, |before, after| before != after),
            NotWordBoundary => Look::word(unicode, |before, after| before == after),
            WordBoundaryStart | WordBoundaryStartAngle => {
                Look::word(unicode, |before, after| !before && after)
            }
            WordBoundaryEnd | WordBoundaryEndAngle => {
                Look::word(unicode, |before, after| before && !after)
            }
            WordBoundaryStartHalf => Look::word(unicode, |before, _| !before),
            WordBoundaryEndHalf => Look::word(unicode, |_, after| !after),
        }
    }
}
