//! Compiling the patterns as the flags ask, and selecting lines with them.

use std::iter;
use std::ops::Range;

use tabrex::bytes::{ApproxRegex, ApproxRegexSet, Regex, RegexSet};
use tabrex::{Error, ErrorKind, Options, Ties};

use super::args::{Args, Mode};
use super::compiled::Compiled;
use super::patterns::Patterns;
use super::replacement;
use super::which::Set;
use crate::input::Terminator;
use crate::outcome::Failure;

pub struct Matcher {
    pub(super) regex: Compiled,
    /// Only `--which` needs it.
    pub(super) set: Option<Set>,
    /// That of `--replace`.
    pub(super) template: Option<Vec<u8>>,
    /// Once `--best` knows of a line, the most that another may cost.
    pub ceiling: Option<usize>,
    /// Whether any edit is allowed: by the flags, or by a part of a pattern.
    pub has_edits: bool,
    /// Whether the matches of a line are to overlap.
    pub(super) overlaps: bool,
    terminator: Terminator,
}

impl Matcher {
    pub fn new(patterns: &Patterns, args: &Args, ceiling: Option<usize>) -> Result<Self, Failure> {
        let options = options(args).literal(patterns.is_literal);
        let needs_groups = args.output.groups || args.output.replace.is_some();
        let edits = args.edits.within(ceiling);
        let has_edits = edits.max_cost() > 0 || !edits.is_plain();
        let overlaps = args.edits.overlapping
            && (args.output.only_matching || args.output.mode() == Mode::Json);
        let compile = |texts: &[&str]| -> Result<(Compiled, Option<Set>), Error> {
            let with_edits = || -> Result<_, Error> {
                match args.output.which {
                    Some(_) => Ok(Set::WithEdits(ApproxRegexSet::with_edits(
                        texts, edits, &options,
                    )?)
                    .with_union()),
                    None => Ok((
                        Compiled::WithEdits(ApproxRegex::any_of_with_edits(
                            texts, edits, &options,
                        )?),
                        None,
                    )),
                }
            };
            let exact = || {
                let compiled = match args.output.which {
                    Some(_) => RegexSet::with_options(texts, &options)
                        .map(|set| Set::Exact(set).with_union()),
                    None => {
                        Regex::any_of(texts, &options).map(|regex| (Compiled::Exact(regex), None))
                    }
                };
                match compiled {
                    // The pattern has a limited part.
                    Err(error) if error.kind() == ErrorKind::NeedsEdits => with_edits(),
                    compiled => compiled,
                }
            };
            let may_be_exact = !has_edits && !overlaps && edits == edits.ties(Ties::Longest);
            if may_be_exact && needs_groups {
                return exact();
            }
            match with_edits() {
                Err(error) if may_be_exact && error.kind() == ErrorKind::LazyRepeat => exact(),
                compiled => compiled,
            }
        };
        let (regex, set) = compile(&patterns.texts().collect::<Vec<_>>())
            .map_err(|error| patterns.explain(&error))?;
        Ok(Self {
            template: replacement::template(args, &regex)?,
            has_edits: has_edits
                || regex
                    .with_edits()
                    .is_some_and(ApproxRegex::has_limited_parts),
            regex,
            set,
            ceiling,
            overlaps,
            terminator: args.terminator(),
        })
    }

    /// Whether a line, without its ending, has a match.
    pub fn is_match(&self, line: &[u8]) -> bool {
        self.regex.is_match(line) && self.is_cheap_enough(line)
    }

    /// A ceiling lowers the budget of the whole pattern, but not those of its parts.
    fn is_cheap_enough(&self, line: &[u8]) -> bool {
        let has_parts = || {
            self.regex
                .with_edits()
                .is_some_and(ApproxRegex::has_limited_parts)
        };
        (self.ceiling.filter(|_| has_parts()))
            .is_none_or(|ceiling| self.best(line).is_some_and(|best| best.cost() <= ceiling))
    }

    /// The lines of `text` that have a match, without their endings.
    pub fn matching_lines(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        // The library scans whole blocks, but only of lines that end in newlines.
        let mut scan =
            (self.terminator == Terminator::Newline).then(|| self.regex.matching_lines(text));
        let mut next = 0;
        iter::from_fn(move || {
            if let Some(scan) = &mut scan {
                return scan.find(|line| self.is_cheap_enough(&text[line.clone()]));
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
