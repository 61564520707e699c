//! Compiling the patterns as the flags ask, and selecting lines with them.

use std::iter;
use std::ops::Range;

use tabrex::bytes::{ApproxRegex, Regex};
use tabrex::{Error, ErrorKind, Options};

use super::args::Args;
use super::compiled::Compiled;
use super::patterns::Patterns;
use super::replacement;
use crate::input::Terminator;
use crate::outcome::Failure;

pub struct Matcher {
    pub(super) regex: Compiled,
    /// That of `--replace`.
    pub(super) template: Option<Vec<u8>>,
    /// The most that a match may cost.
    pub budget: usize,
    terminator: Terminator,
}

impl Matcher {
    /// `budget` is that of `-d`, or less once `--best` knows of a cheaper line.
    pub fn new(patterns: &Patterns, args: &Args, budget: usize) -> Result<Self, Failure> {
        let options = options(args).literal(patterns.is_literal);
        let needs_groups = args.output.groups || args.output.replace.is_some();
        let compile = |texts: &[&str]| -> Result<Compiled, Error> {
            let with_edits =
                || ApproxRegex::any_of(texts, budget, &options).map(Compiled::WithEdits);
            let exact = || match Regex::any_of(texts, &options) {
                // The pattern has a limited part.
                Err(error) if error.kind() == ErrorKind::NeedsEdits => with_edits(),
                regex => regex.map(Compiled::Exact),
            };
            let may_be_exact = budget == 0;
            if may_be_exact && needs_groups {
                return exact();
            }
            match with_edits() {
                Err(error) if may_be_exact && error.kind() == ErrorKind::LazyRepeat => exact(),
                compiled => compiled,
            }
        };
        let regex = compile(&patterns.texts().collect::<Vec<_>>())
            .map_err(|error| patterns.explain(&error, |text| compile(&[text]).is_ok()))?;
        Ok(Self {
            template: replacement::template(args, &regex)?,
            regex,
            budget,
            terminator: args.terminator(),
        })
    }

    /// Whether a line, without its ending, has a match.
    pub fn is_match(&self, line: &[u8]) -> bool {
        self.regex.is_match(line)
    }

    /// The lines of `text` that have a match, without their endings.
    pub fn matching_lines(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        // The library scans whole blocks, but only of lines that end in newlines.
        let mut scan =
            (self.terminator == Terminator::Newline).then(|| self.regex.matching_lines(text));
        let mut next = 0;
        iter::from_fn(move || {
            if let Some(scan) = &mut scan {
                return scan.next();
            }
            while next < text.len() {
                let start = next;
                next = self.terminator.line_end(text, start);
                let line = self.terminator.strip(&text[start..next]);
                if self.is_match(line) {
                    return Some(start..start + line.len());
                }
            }
            None
        })
    }
}

fn options(args: &Args) -> Options {
    let matching = &args.matching;
    let mut options = Options::new()
        .case_insensitive(matching.ignore_case)
        .whole_word(matching.word_regexp && !matching.line_regexp)
        .leftmost_first(matching.leftmost_first)
        .whole_text(matching.line_regexp)
        .dot_matches_new_line(args.terminator() == Terminator::Nul)
        .utf8(!args.input.bytes);
    if let Some(states) = matching.size_limit {
        options = options.size_limit(states);
    }
    if let Some(levels) = matching.nest_limit {
        options = options.nest_limit(levels);
    }
    options
}
