//! Patterns that are valid, but hardly mean what their writer meant.

use std::convert::Infallible;

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassBracketed, ClassSetItem, Visitor};

use super::without_limits;

const CLASS_NAMES: &str = "alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, \
                           space, upper, word and xdigit";

/// Advice on the first piece of POSIX bracket syntax that is read as a plain set of characters.
pub fn misread_classes(pattern: &str) -> Option<String> {
    // Most patterns, and so most long lists, are not parsed a second time.
    let may_have_one =
        pattern.contains('[') && [":]", ".]", "=]"].iter().any(|end| pattern.contains(end));
    if !may_have_one {
        return None;
    }
    let pattern = without_limits(pattern);
    let classes = Classes {
        pattern: &pattern,
        advice: None,
    };
    ast::visit(&Parser::new().parse(&pattern).ok()?, classes).ok()?
}

/// Whether `pattern` has something like `C:\temp`, whose backslash starts an escape.
pub fn looks_like_windows_path(pattern: &str) -> bool {
    pattern.match_indices(r":\").any(|(colon, _)| {
        let mut before = pattern[..colon].chars().rev();
        let name = pattern[colon + 2..].chars();
        before.next().is_some_and(|c| c.is_ascii_alphabetic())
            && !before.next().is_some_and(char::is_alphanumeric)
            && name.take_while(char::is_ascii_alphabetic).count() >= 3
    })
}

struct Classes<'p> {
    pattern: &'p str,
    advice: Option<String>,
}

impl Classes<'_> {
    fn check(&mut self, class: &ClassBracketed, advise: fn(&str) -> Option<String>) {
        let text = &self.pattern[class.span.start.offset..class.span.end.offset];
        if let (None, Some(advice)) = (&self.advice, advise(&text[1..text.len() - 1])) {
            self.advice = Some(format!("`{text}` is read as a set of characters; {advice}"));
        }
    }
}

impl Visitor for Classes<'_> {
    type Output = Option<String>;
    type Err = Infallible;

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.advice)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Infallible> {
        if let Ast::ClassBracketed(class) = node {
            self.check(class, advise_on_outer);
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        if let ClassSetItem::Bracketed(class) = item {
            self.check(class, advise_on_inner);
        }
        Ok(())
    }
}

fn between(text: &str, mark: char) -> Option<&str> {
    let inside = text.strip_prefix(mark)?.strip_suffix(mark)?;
    (!inside.is_empty()).then_some(inside)
}

/// For a named class that lacks its second pair of brackets.
fn advise_on_outer(inside: &str) -> Option<String> {
    let (caret, inside) = inside.split_at(usize::from(inside.starts_with('^')));
    let name = between(inside, ':')?;
    let letters = name.strip_prefix('^').unwrap_or(name);
    if ClassAsciiKind::from_name(letters).is_some() {
        return Some(format!("write `[{caret}[:{name}:]]`"));
    }
    let is_name = letters.len() > 1 && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
    (is_name || matches!(name, "<" | ">")).then(|| advise_on_name(name))
}

/// For brackets within brackets, which are a nested class wherever they are no known name.
fn advise_on_inner(inside: &str) -> Option<String> {
    if let Some(name) = between(inside, ':') {
        Some(advise_on_name(name))
    } else if let Some(element) = between(inside, '.') {
        Some(match element.chars().count() {
            1 => format!(
                "there are no collating symbols, so write `{}`",
                regex_syntax::escape(element)
            ),
            _ => "there are no collating symbols, so write the characters themselves".into(),
        })
    } else {
        between(inside, '=').map(|_| {
            "there are no equivalence classes, so list the letters, as in `[eéèêë]`".into()
        })
    }
}

fn advise_on_name(name: &str) -> String {
    let lower = name.to_ascii_lowercase();
    match name {
        "<" => r"for the start of a word, write `\<`".into(),
        ">" => r"for the end of a word, write `\>`".into(),
        _ if ClassAsciiKind::from_name(&lower).is_some() => format!("write `[[:{lower}:]]`"),
        _ => format!("write a class such as `[[:alpha:]]`: the names are {CLASS_NAMES}"),
    }
}
