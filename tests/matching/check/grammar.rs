//! Which patterns are accepted, beside the parser of the `regex` crate.

use regex_syntax::ast::{self, Ast, Flag};
use tabrex::{Error, ErrorKind, lent};

use super::{OnPanic, dirty, options};
use crate::oracle::{Alphabet, Syntax, Tree};

/// Small enough that no pattern is slow to compile.
const SIZE_LIMIT: usize = 2000;

/// Checks that `pattern` is accepted if and only if the `regex` crate accepts it, but for the
/// documented differences. Returns its tree if both the library and the oracle can read it.
pub fn check(pattern: &str, syntax: Syntax) -> Option<Tree> {
    let _case = OnPanic(|| format!("{pattern:?}, {syntax:?}"));
    let options = options(syntax).size_limit(SIZE_LIMIT);
    let ours = lent::Regex::<[u8]>::memory_needed(pattern, &options);
    let compiled =
        lent::Regex::<[u8]>::new(pattern, &options, &mut dirty(ours.unwrap_or(0))).map(drop);
    assert_eq!(compiled, ours.map(drop), "measuring and compiling disagree");

    // To tell whether a `-` makes a range, the regex crate looks into a comment after it, not past it.
    let mut after_dashes = pattern.split('-').skip(1);
    if (syntax.ignore_whitespace || pattern.contains('x'))
        && after_dashes.any(|rest| rest.trim_start().starts_with('#'))
    {
        return None;
    }
    let is_bytes = syntax.alphabet == Alphabet::Bytes;
    let theirs = regex_syntax::ParserBuilder::new()
        .unicode(!is_bytes && !syntax.ascii_only)
        .utf8(!is_bytes)
        .ignore_whitespace(syntax.ignore_whitespace)
        .build()
        .parse(pattern);
    match (ours, theirs) {
        _ if syntax.literal => syntax.parse(&[pattern]).filter(|_| ours.is_ok()),
        (Ok(_), Ok(_)) => Some(
            syntax
                .parse(&[pattern])
                .expect("the oracle has no meaning for it"),
        ),
        (Ok(_), Err(theirs)) => {
            assert!(
                is_extension(&theirs, syntax),
                "accepted, but the regex crate says {theirs}"
            );
            syntax.parse(&[pattern])
        }
        (Err(error), theirs) => {
            let span = error.span().unwrap_or_default();
            assert!(
                pattern.get(span).is_some(),
                "{error:?} points outside the pattern, or into a character"
            );
            assert!(
                error.span().is_some() || matches!(error.kind(), ErrorKind::TooBig { .. }),
                "{error:?}"
            );
            assert!(
                theirs.is_err() || is_documented(error, pattern, syntax),
                "refused: {error}"
            );
            None
        }
    }
}

/// What the `regex` crate refuses for reasons that do not hold here.
fn is_extension(theirs: &regex_syntax::Error, syntax: Syntax) -> bool {
    use ast::ErrorKind::{
        DecimalInvalid, GroupNameDuplicate, GroupNameInvalid, NestLimitExceeded,
        RepetitionCountDecimalEmpty,
    };
    use regex_syntax::hir::ErrorKind::{InvalidUtf8, UnicodeNotAllowed};
    match theirs {
        regex_syntax::Error::Parse(error) => {
            let (before, blamed) = error.pattern().split_at(error.span().start.offset);
            match error.kind() {
                // Groups may share a name, and nesting is counted in groups and classes alone.
                GroupNameDuplicate { .. } | NestLimitExceeded(_) => true,
                // Telling letters from other characters would take Unicode tables.
                GroupNameInvalid => blamed.starts_with(|c: char| !c.is_ascii()),
                // Only the size limit bounds a count, and `a{1, }` is `a{1,}`.
                DecimalInvalid => true,
                RepetitionCountDecimalEmpty => {
                    before.trim_end().ends_with(',') && blamed.starts_with('}')
                }
                _ => false,
            }
        }
        // Without the flag `u` the symbols are still characters, so `.` and `[é]` have a meaning.
        regex_syntax::Error::Translate(error) => {
            syntax.alphabet == Alphabet::Chars
                && matches!(error.kind(), InvalidUtf8 | UnicodeNotAllowed)
        }
        _ => false,
    }
}

fn is_documented(error: Error, pattern: &str, syntax: Syntax) -> bool {
    let mut parser = ast::parse::ParserBuilder::new();
    let ast = parser
        .ignore_whitespace(syntax.ignore_whitespace)
        .build()
        .parse(pattern)
        .unwrap();
    let sets = |flag| {
        any(&ast, &|node| match node {
            Ast::Flags(set) => set.flags.flag_state(flag).is_some(),
            Ast::Group(group) => group
                .flags()
                .and_then(|flags| flags.flag_state(flag))
                .is_some(),
            _ => false,
        })
    };
    let blamed = &pattern[error.span().unwrap_or_default()];
    match error.kind() {
        ErrorKind::LazyRepeat => {
            sets(Flag::SwapGreed)
                || any(
                    &ast,
                    &|node| matches!(node, Ast::Repetition(repeat) if !repeat.greedy),
                )
        }
        ErrorKind::NeedsCharacters => syntax.alphabet == Alphabet::Bytes && sets(Flag::Unicode),
        ErrorKind::UnicodeDisabled => {
            !cfg!(feature = "unicode") && blamed.eq_ignore_ascii_case(r"\p")
        }
        // Repeats and Unicode classes are all that can make a short pattern big.
        ErrorKind::TooBig { .. } => pattern.contains(['{', '\\']) || pattern.len() > SIZE_LIMIT / 4,
        _ => false,
    }
}

fn any(ast: &Ast, test: &dyn Fn(&Ast) -> bool) -> bool {
    test(ast)
        || match ast {
            Ast::Repetition(repeat) => any(&repeat.ast, test),
            Ast::Group(group) => any(&group.ast, test),
            Ast::Alternation(union) => union.asts.iter().any(|branch| any(branch, test)),
            Ast::Concat(sequence) => sequence.asts.iter().any(|factor| any(factor, test)),
            _ => false,
        }
}

/// Checks the grammar and then, if the pattern is small, its meaning on texts made of its own
/// characters. Returns whether it got that far.
pub fn check_with_meaning(pattern: &str, syntax: Syntax) -> bool {
    let Some(tree) = check(pattern, syntax).filter(|tree| tree.states() < 300) else {
        return false;
    };
    let own = &pattern.as_bytes()[..pattern.len().min(40)];
    let texts = &[
        own.into(),
        "ab AB-z]^ 019_\n\r\téÉſ\u{212A}中٣&~\0".into(),
        b"aab\xFF\x80".into(),
    ];
    let (tree, budgets) = (&tree, &[0]);
    super::Case::<[u8]> {
        pattern,
        syntax,
        tree,
        texts,
        budgets,
        settings: &[],
        warm_up: &[],
    }
    .check();
    true
}
