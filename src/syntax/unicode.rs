//! Unicode classes and case folding, with the data of regex-syntax.

use alloc::{collections::BTreeMap, string::String};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::classes::ClassId;
use super::parser::Parser;
use super::tree::Expr;
use crate::ErrorKind;
use crate::util::options::Flags;

/// Large classes by their spelling, so that a thousand `\w` cost one.
#[derive(Default)]
pub(super) struct SharedClasses<'p> {
    leaves: BTreeMap<(&'p [u8], Flags), Expr>,
    /// Whether the class being read took ranges from a Unicode table.
    is_large: bool,
}

impl Parser<'_, '_> {
    /// Returns the first leaf that was spelled like this one, which starts at `start`.
    pub(super) fn share(&mut self, start: usize, class: ClassId, leaf: Expr) -> Expr {
        let is_large = core::mem::take(&mut self.shared.is_large);
        let Some(text) = self.pattern.get(start..self.at).filter(|_| is_large) else {
            return leaf;
        };
        let spelling = (text, self.flags);
        if let Some(&first) = self.shared.leaves.get(&spelling) {
            self.tree.classes.discard(class);
            return first;
        }
        self.shared.leaves.insert(spelling, leaf);
        leaf
    }

    /// Pushes the escape at `start`, whose letter comes next.
    pub(super) fn push_unicode_set(&mut self, start: usize) {
        if matches!(self.bump(), Some('p' | 'P')) {
            self.skip_space();
            if self.bump() == Some('{') {
                self.skip_space();
                while self.bump().is_some_and(|inside| inside != '}') {
                    self.skip_space();
                }
            }
        }
        let text = self.pattern.get(start..self.at).unwrap_or_default();
        let parsed = regex_syntax::ParserBuilder::new()
            .case_insensitive(self.flags.has(Flags::CASE_INSENSITIVE))
            .ignore_whitespace(self.flags.has(Flags::IGNORE_WHITESPACE))
            .build()
            .parse(&String::from_utf8_lossy(text));
        let Ok(set) = parsed else {
            return self.fail(start, ErrorKind::UnknownProperty);
        };
        self.shared.is_large = true;
        match set.kind() {
            HirKind::Class(Class::Unicode(class)) => self.push_class(class),
            HirKind::Literal(only) => {
                for member in String::from_utf8_lossy(&only.0).chars() {
                    self.tree.classes.push(member.into(), member.into());
                }
            }
            // What remains is the empty class.
            _ => {}
        }
    }

    /// Pushes the cases of a range that ASCII folding leaves out.
    pub(super) fn push_unicode_cases(&mut self, first: u32, last: u32) {
        // These two are the only folds out of ASCII; naming them spares an allocation.
        for (letter, other) in [(b'K', '\u{212A}'), (b'S', '\u{17F}')] {
            if [letter, letter | 0x20]
                .iter()
                .any(|&case| (first..=last).contains(&case.into()))
            {
                self.tree.classes.push(other.into(), other.into());
            }
        }
        if let (Some(first), Some(last @ '\u{80}'..)) =
            (char::from_u32(first), char::from_u32(last))
        {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
            class.case_fold_simple();
            self.push_class(&class);
        }
    }

    fn push_class(&mut self, class: &ClassUnicode) {
        for range in class.ranges() {
            self.tree
                .classes
                .push(range.start().into(), range.end().into());
        }
    }
}
