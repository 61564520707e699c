//! Warnings that explain a miss.
//!
//! Some follow from the patterns alone. The others are proved on a line: it has no match as it
//! is read, and has one when read another way. Only lines with a rare sign of that are tried, and
//! only for patterns that could care, so an ordinary search does nothing here.

use std::borrow::Cow;
use std::iter;
use std::path::Path;

use aho_corasick::{AhoCorasick, MatchKind};
use memchr::memmem;

use super::args::{Args, NameFlag};
use super::matcher::Matcher;
use super::patterns::Patterns;
use crate::input::{
    Block, Concerns, Form, NORMALIZE_ADVICE, Reading, Terminator, drop_carriage_returns,
    signs_of_other_spellings,
};
use crate::pattern::{BACKSLASH_ADVICE, Reach, looks_like_windows_path, misread_classes, needs};
use crate::warning::{is_silenced, warn};

/// The bytes of lines that are tried on a mere chance: the patterns do not spell what is in doubt.
const SPECULATIVE_LEN: usize = 256 * 1024;

pub struct Hints<'a> {
    patterns: &'a Patterns<'a>,
    matcher: &'a Matcher,
    args: &'a Args,
    /// What the reader should warn of.
    pub concerns: Concerns,
    /// How many more bytes may be tried with their CRLFs read another way.
    crlf_allowance: usize,
    spelling: Option<Spelling>,
}

/// The search for a line that `--normalize` would find.
struct Spelling {
    /// Made when the first text past ASCII is met.
    signs: Option<AhoCorasick>,
    /// For the patterns in NFC, if they are not so already.
    normalized: Option<Matcher>,
    allowance: usize,
}

impl<'a> Hints<'a> {
    /// Gives the warnings that need no text.
    pub fn new(patterns: &'a Patterns<'a>, matcher: &'a Matcher, args: &'a Args) -> Self {
        let mut hints = Self {
            patterns,
            matcher,
            args,
            concerns: Reading::new(args.input).concerns,
            crlf_allowance: 0,
            spelling: None,
        };
        if !is_silenced() {
            let mut reach = patterns.reach();
            reach.past_ascii |= matcher.has_edits;
            hints.choose_checks(reach);
            hints.check_patterns(reach);
        }
        hints
    }

    fn check_patterns(&mut self, reach: Reach) {
        if let Some(advice) = self.patterns.first_advice(misread_classes) {
            warn(advice);
        }
        let newline = |pattern: &str| {
            let advice = r"the pattern needs a `\n`, but each line is matched without its ending; use -z to let a match cross lines, or `$` for a line's end";
            needs(pattern, b'\n').then(|| advice.into())
        };
        if reach.line_feed
            && self.args.terminator() == Terminator::Newline
            && let Some(advice) = self.patterns.first_advice(newline)
        {
            warn(advice);
            // A final `\r` would only bring the same advice again.
            self.crlf_allowance = 0;
        }
    }

    fn choose_checks(&mut self, reach: Reach) {
        let has_newlines = self.args.terminator() == Terminator::Newline;
        self.concerns.compression &= !self.args.files.skip_binary;
        self.concerns.bad_bytes &= reach.past_ascii;
        self.concerns.bare_carriage_returns &=
            (has_newlines || reach.line_feed) && !reach.carriage_return;
        self.crlf_allowance = match (has_newlines, reach.carriage_return) {
            (true, true) if self.patterns.need(b'\r') => usize::MAX,
            (false, false) if reach.line_feed && self.patterns.need(b'\n') => usize::MAX,
            (true, true) => SPECULATIVE_LEN,
            (false, false) if reach.line_feed || self.matcher.has_edits => SPECULATIVE_LEN,
            _ => 0,
        };
        if reach.past_ascii && self.args.input.may_need_normalizing() {
            let compile = |patterns| Matcher::new(&patterns, self.args, self.matcher.ceiling).ok();
            let is_ascii = self.patterns.texts().all(str::is_ascii);
            self.spelling = Some(Spelling {
                signs: None,
                normalized: self.patterns.normalized().and_then(compile),
                allowance: if is_ascii {
                    SPECULATIVE_LEN
                } else {
                    usize::MAX
                },
            });
        }
    }

    /// Looks in the new lines of `block` for a miss that it can explain.
    pub fn examine(&mut self, block: &Block, name: &Path) {
        if block.is_binary {
            return;
        }
        let (name, terminator) = (name.display(), self.args.terminator());
        if self.crlf_allowance > 0 && self.misses_by_crlf(block.fresh()) {
            self.crlf_allowance = 0;
            let advice = match terminator {
                Terminator::Newline => {
                    r"a line would match with its final `\r`, which is part of its ending; use `$` for a line's end, or -z to match `\r\n`"
                }
                Terminator::Nul => {
                    r"this would match but for its CRLF endings, whose `\r` is a symbol under -z; write `\r?\n` for a newline, or allow an edit more"
                }
            };
            warn(format_args!("{name}: {advice}"));
        }
        if !block.is_known_ascii
            && let Some(spelling) = &mut self.spelling
            && spelling.misses(block.fresh(), self.patterns, self.matcher, terminator)
        {
            self.spelling = None;
            warn(format_args!(
                "{name}: a line is missed only because it spells a character another way than \
                 the pattern does, {NORMALIZE_ADVICE}"
            ));
        }
    }

    fn misses_by_crlf(&mut self, text: &[u8]) -> bool {
        let terminator = self.args.terminator();
        let find = |rest: &[u8]| memmem::find(rest, b"\r\n");
        lines_with(text, terminator, find, &mut self.crlf_allowance).any(|with_ending| {
            let line = terminator.strip(with_ending);
            let mut other = line.to_vec();
            match terminator {
                Terminator::Newline => other.push(b'\r'),
                Terminator::Nul => drop_carriage_returns(&mut other),
            }
            self.matcher.is_match(&other) && !self.matcher.is_match(line)
        })
    }

    /// Gives the warnings that would be noise if a line had been selected.
    pub fn after_no_match(&self) {
        let Args {
            edits,
            files,
            matching,
            ..
        } = self.args;
        edits.limits.costs.warn_of_idle_cost();
        let lacks_budget = !edits.is_budget_given() && !self.matcher.has_edits;
        if lacks_budget && edits.limits.expects_edits() {
            warn(
                "no line matches exactly, and limits, costs and swaps apply only within -d; give -d N to allow edits",
            );
        } else if lacks_budget && edits.best {
            warn(
                "no line matches exactly, and --best looks no further than -d; give -d N to allow N edits",
            );
        }
        let path = |pattern: &str| {
            looks_like_windows_path(pattern).then(|| {
                format!("the backslashes in `{pattern}` start escapes; {BACKSLASH_ADVICE}")
            })
        };
        if let Some(advice) = self.patterns.first_advice(path) {
            warn(advice);
        }
        let unseen = |line: &str| match matching.invert_match {
            true => (line.is_empty() && !matching.line_regexp)
                .then_some("a blank line matches every line, so -v selects none"),
            false => (line.ends_with([' ', '\t']))
                .then_some("the white space at the end of this line is part of its pattern"),
        };
        if let Some(advice) = self.patterns.first_advice_on_files(unseen) {
            warn(advice);
        }
        let mut rules = files.names.0.iter();
        if files.is_recursive()
            && rules.any(|(flag, glob)| {
                *flag == NameFlag::Include && glob.as_encoded_bytes().contains(&b'/')
            })
        {
            warn(
                "within a directory, --include sees only a file's own name, so a `/` never matches; give the directory as a PATH",
            );
        }
    }
}

impl Spelling {
    fn misses(
        &mut self,
        text: &[u8],
        patterns: &Patterns,
        matcher: &Matcher,
        terminator: Terminator,
    ) -> bool {
        if let Some(normalized) = &self.normalized
            && (normalized.matching_lines(text)).any(|line| !matcher.is_match(&text[line]))
        {
            return true;
        }
        if self.signs.is_none() {
            let mut builder = AhoCorasick::builder();
            // Only this kind of search is given vector instructions.
            builder.match_kind(MatchKind::LeftmostFirst);
            self.signs = (builder.build(signs_of_other_spellings(patterns.texts()))).ok();
        }
        let find = |rest: &[u8]| Some(self.signs.as_ref()?.find(rest)?.start());
        let normalized = self.normalized.as_ref().unwrap_or(matcher);
        lines_with(text, terminator, find, &mut self.allowance).any(|with_ending| {
            let line = terminator.strip(with_ending);
            matches!(Form::Composed.of(line), Cow::Owned(normal)
                if normalized.is_match(&normal) && !matcher.is_match(line))
        })
    }
}

/// The lines of `text` in which `find` finds something, with their endings, until they have used
/// up `allowance`.
fn lines_with<'t>(
    mut text: &'t [u8],
    terminator: Terminator,
    find: impl Fn(&[u8]) -> Option<usize>,
    allowance: &mut usize,
) -> impl Iterator<Item = &'t [u8]> {
    iter::from_fn(move || {
        let at = (*allowance > 0).then(|| find(text))??;
        let (start, end) = (
            terminator.line_start(text, at),
            terminator.line_end(text, at),
        );
        let line = &text[start..end];
        text = &text[end..];
        *allowance = allowance.saturating_sub(line.len());
        Some(line)
    })
}
