//! The members of a class, from the syntax tree of regex-syntax. A byte stands as the
//! character of the same number.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::{Alphabet, Syntax, Tree};

pub fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

impl Syntax {
    pub(super) fn leaf(&self, mut class: ClassUnicode) -> Tree {
        if self.alphabet == Alphabet::Bytes {
            class.intersect(&range('\0', '\u{FF}'));
        }
        Tree::Class(
            class
                .iter()
                .map(|r| (r.start().into(), r.end().into()))
                .collect(),
        )
    }

    pub(super) fn with_cases(&self, mut class: ClassUnicode) -> ClassUnicode {
        if self.case_insensitive && self.is_unicode() {
            class.case_fold_simple();
        } else if self.case_insensitive {
            for (lower, upper) in ('a'..='z').zip('A'..='Z') {
                let has = |c| class.iter().any(|r| r.start() <= c && c <= r.end());
                if has(lower) || has(upper) {
                    class.union(&range(lower, lower));
                    class.union(&range(upper, upper));
                }
            }
        }
        class
    }

    /// `None` for a raw byte among characters, or a wide character among bytes.
    pub(super) fn member(&self, literal: &ast::Literal) -> Option<char> {
        let allowed = match self.alphabet {
            Alphabet::Bytes => literal.byte().is_some(),
            Alphabet::Chars => literal.byte().is_none() || !self.ascii_only,
        };
        (allowed || literal.c.is_ascii()).then_some(literal.c)
    }

    pub(super) fn set(&self, set: &ClassSet) -> Option<ClassUnicode> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Some(left)
    }

    pub(super) fn item(&self, item: &ClassSetItem) -> Option<ClassUnicode> {
        let between =
            |first, last| Some(self.with_cases(range(self.member(first)?, self.member(last)?)));
        let (mut class, negated) = match item {
            ClassSetItem::Empty(_) => return Some(ClassUnicode::empty()),
            ClassSetItem::Literal(literal) => return between(literal, literal),
            ClassSetItem::Range(ends) => return between(&ends.start, &ends.end),
            ClassSetItem::Union(union) => {
                return union
                    .items
                    .iter()
                    .try_fold(ClassUnicode::empty(), |mut all, item| {
                        all.union(&self.item(item)?);
                        Some(all)
                    });
            }
            ClassSetItem::Bracketed(inner) => (self.set(&inner.kind)?, inner.negated),
            ClassSetItem::Ascii(posix) => {
                let positive = ast::ClassAscii {
                    negated: false,
                    ..posix.clone()
                };
                let kind = ClassSet::Item(ClassSetItem::Ascii(positive));
                let bracket = ast::ClassBracketed {
                    span: posix.span,
                    negated: false,
                    kind,
                };
                (self.named(&Ast::class_bracketed(bracket))?, posix.negated)
            }
            ClassSetItem::Perl(perl) => {
                let positive = ast::ClassPerl {
                    negated: false,
                    ..perl.clone()
                };
                (self.named(&Ast::class_perl(positive))?, perl.negated)
            }
            ClassSetItem::Unicode(property) => {
                (self.named(&Ast::class_unicode(property.clone()))?, false)
            }
        };
        if negated {
            class.negate();
        }
        Some(class)
    }

    fn named(&self, class: &Ast) -> Option<ClassUnicode> {
        let hir = TranslatorBuilder::new()
            .unicode(self.is_unicode())
            .case_insensitive(self.case_insensitive)
            .build()
            .translate("", class)
            .ok()?;
        match hir.into_kind() {
            HirKind::Class(Class::Unicode(class)) => Some(class),
            HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
            HirKind::Literal(only) => str::from_utf8(&only.0)
                .ok()?
                .chars()
                .next()
                .map(|c| range(c, c)),
            other => panic!("a class became {other:?}"),
        }
    }
}
