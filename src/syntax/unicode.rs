//! Unicode classes and case folding, with the data of regex-syntax.
//!
//! A few bytes of pattern can name a million characters, so nothing here is done twice for one
//! spelling, and what is done is charged to the size limit.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

use regex_syntax::ast::{self, Ast, ClassUnicodeKind, ClassUnicodeOpKind};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, translate};

use super::classes::ClassStore;
use super::parser::Parser;
use super::tree::Expr;
use crate::ErrorKind;
use crate::util::options::Flags;

/// The work charged for reading a table. The dearest, `\p{Age=…}`, merges thousands of ranges.
const TABLE_WORK: usize = 1 << 14;
/// A class with more members than this is cut down to those that have a case before it is folded.
const FOLDED_WHOLE: usize = 64;

type Spelling<'p> = (Flags, &'p [u8]);

/// What one reading of a pattern remembers, so that a thousand `\w` cost one.
#[derive(Default)]
pub(super) struct SharedClasses<'p> {
    /// The whole classes that took ranges from a Unicode table.
    leaves: BTreeMap<Spelling<'p>, Expr>,
    /// Whether the class being read is one of those.
    is_large: bool,
    /// The members of `\w`, `\p…` and their kin.
    escapes: BTreeMap<Spelling<'p>, ClassUnicode>,
    /// Inside a bracket, the ranges whose other cases are still to be pushed.
    unfolded: Option<Vec<ClassUnicodeRange>>,
    /// At least the characters that have another case.
    cased: Option<ClassUnicode>,
}

impl Parser<'_, '_> {
    /// Takes the class that comes next if one was spelled like it before, and else has it `read`.
    pub(super) fn share(&mut self, read: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (start, flags) = (self.at, self.flags);
        let rest = self.pattern.get(start..).unwrap_or_default();
        // No class's spelling begins another's, so one that begins `rest` sorts just before it.
        let before = self.shared.leaves.range(..=(flags, rest)).next_back();
        if let Some((&(its_flags, text), &leaf)) = before
            && its_flags == flags
            && rest.starts_with(text)
        {
            self.at += text.len();
            return leaf;
        }
        self.shared.is_large = false;
        let leaf = read(self);
        if let Some(text) = self.pattern.get(start..self.at)
            && self.shared.is_large
        {
            self.shared.leaves.insert((flags, text), leaf);
        }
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
        let spelling = (self.flags, text);
        if !self.shared.escapes.contains_key(&spelling) {
            let Some(members) = self.look_up(&String::from_utf8_lossy(text)) else {
                return self.fail(start, ErrorKind::UnknownProperty);
            };
            self.shared.escapes.insert(spelling, members);
        }
        self.shared.is_large = true;
        push_class(&mut self.tree.classes, &self.shared.escapes[&spelling]);
    }

    /// The members of an escape under the present flags.
    fn look_up(&mut self, escape: &str) -> Option<ClassUnicode> {
        self.tree.classes.charge(TABLE_WORK);
        let mut tree = ast::parse::ParserBuilder::new()
            .ignore_whitespace(self.flags.has(Flags::IGNORE_WHITESPACE))
            .build()
            .parse(escape)
            .ok()?;
        // `\d`, `\s` and `\w` hold every case already. A property is folded before it is negated.
        let (mut folds, mut negated) = (false, false);
        if let Ast::ClassUnicode(property) = &mut tree {
            (folds, negated) = (
                self.flags.has(Flags::CASE_INSENSITIVE),
                property.is_negated(),
            );
            property.negated = false;
            if let ClassUnicodeKind::NamedValue { op, .. } = &mut property.kind {
                *op = ClassUnicodeOpKind::Equal;
            }
        }
        let mut class = members(translate::Translator::new().translate(escape, &tree).ok()?);
        if folds {
            self.fold(&mut class);
        }
        if negated {
            class.negate();
        }
        Some(class)
    }

    /// Pushes the cases of a range that ASCII folding leaves out, or has its bracket do so.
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
            let range = ClassUnicodeRange::new(first, last);
            match &mut self.shared.unfolded {
                Some(unfolded) => unfolded.push(range),
                None => self.push_folded([range]),
            }
        }
    }

    /// Has a bracket's items `read`, then folds all their ranges at once.
    #[inline(always)]
    pub(super) fn folding_once<R>(&mut self, read: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.shared.unfolded.replace(Vec::new());
        let result = read(self);
        if let Some(ranges) = core::mem::replace(&mut self.shared.unfolded, outer)
            && !ranges.is_empty()
        {
            self.push_folded(ranges);
        }
        result
    }

    #[inline(never)]
    fn push_folded(&mut self, ranges: impl IntoIterator<Item = ClassUnicodeRange>) {
        let mut class = ClassUnicode::new(ranges);
        self.fold(&mut class);
        self.shared.is_large = true;
        push_class(&mut self.tree.classes, &class);
    }

    /// Adds the other cases of each member. regex-syntax visits every member to do that, so it
    /// is shown only those that can have one: about 3,000 at most.
    fn fold(&mut self, class: &mut ClassUnicode) {
        if size(class) <= FOLDED_WHOLE {
            return class.case_fold_simple();
        }
        let cased = self.shared.cased.get_or_insert_with(|| {
            members(regex_syntax::parse(r"\p{Changes_When_Casemapped}").expect("it is a property"))
        });
        let mut letters = cased.clone();
        letters.intersect(class);
        self.tree.classes.charge(size(&letters));
        letters.case_fold_simple();
        class.union(&letters);
    }
}

fn members(set: Hir) -> ClassUnicode {
    match set.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(only) => {
            let only = String::from_utf8_lossy(&only.0);
            ClassUnicode::new(only.chars().map(|only| ClassUnicodeRange::new(only, only)))
        }
        // What remains is the empty class.
        _ => ClassUnicode::empty(),
    }
}

fn size(class: &ClassUnicode) -> usize {
    class.iter().map(ClassUnicodeRange::len).sum()
}

fn push_class(store: &mut ClassStore<'_>, class: &ClassUnicode) {
    for range in class.ranges() {
        store.push(range.start().into(), range.end().into());
    }
}
