//! Gathering the patterns from arguments and files.

use std::ffi::OsString;
use std::path::Path;

use tabrex::{Error, ErrorKind};

use super::args::Args;
use crate::input::{self, Form};
use crate::outcome::Failure;
use crate::pattern::{Reach, needs, refusal};

/// The highest `--size-limit` that has an effect.
const MOST_STATES: usize = 1 << 24;

pub struct Patterns<'a> {
    /// All the texts in a row, since a list may have millions.
    joined: String,
    /// Where each text starts, and where the last ends.
    bounds: Vec<usize>,
    /// Each file, with the index of its first pattern. Those of the arguments come before all.
    files: Vec<(&'a Path, usize)>,
    /// Whether the texts are plain strings.
    pub is_literal: bool,
}

impl<'a> Patterns<'a> {
    fn empty(is_literal: bool) -> Self {
        Self {
            joined: String::new(),
            bounds: vec![0],
            files: Vec::new(),
            is_literal,
        }
    }

    pub fn gather(operand: Option<&OsString>, args: &'a Args) -> Result<Self, Failure> {
        let matching = &args.matching;
        let mut sources = Vec::new();
        for argument in operand.into_iter().chain(&matching.regexp) {
            sources.push((args.input.argument(argument).into_owned(), None));
        }
        for path in &matching.file {
            sources.push((args.input.read_patterns(path)?, Some(input::name_of(path))));
        }

        // Only an escape can name a raw byte, so then plain strings become expressions too.
        let bytes = args.input.bytes;
        let has_bad_byte = sources
            .iter()
            .any(|(text, _)| str::from_utf8(text).is_err());
        let quote = matching.fixed_strings && bytes && has_bad_byte;
        let mut patterns = Self::empty(matching.fixed_strings && !quote);
        for (mut text, file) in sources {
            patterns.joined.reserve(text.len());
            match file {
                Some(path) => patterns.files.push((path, patterns.len())),
                // As in grep, a newline separates patterns. `$(cat FILE)` leaves CRs before them.
                None if text.contains(&b'\n') => text.push(b'\n'),
                None => {
                    patterns.push(&text, bytes, quote);
                    continue;
                }
            }
            input::lines(&text).for_each(|line| patterns.push(line, bytes, quote));
        }
        Ok(patterns)
    }

    /// Adds a pattern, with each bad byte as the symbol that the matcher reads it as.
    fn push(&mut self, pattern: &[u8], bytes: bool, quote: bool) {
        for chunk in pattern.utf8_chunks() {
            if quote {
                regex_syntax::escape_into(chunk.valid(), &mut self.joined);
            } else {
                self.joined.push_str(chunk.valid());
            }
            for byte in chunk.invalid() {
                if bytes {
                    self.joined.push_str(&format!(r"\x{byte:02X}"));
                } else {
                    self.joined.push(char::REPLACEMENT_CHARACTER);
                }
            }
        }
        self.bounds.push(self.joined.len());
    }

    fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (self.bounds.windows(2)).map(|bounds| &self.joined[bounds[0]..bounds[1]])
    }

    /// What goes before a message about the pattern at `index`, if that is a line of a file.
    fn place(&self, index: usize) -> String {
        let file = self.files.iter().rfind(|&&(_, first)| first <= index);
        file.map(|(path, first)| format!("{}:{}: ", path.display(), index - first + 1))
            .unwrap_or_default()
    }

    /// The first thing that `advise` says about a regular expression, after where it is from.
    pub fn first_advice(&self, advise: impl Fn(&str) -> Option<String>) -> Option<String> {
        let mut expressions = self.texts().enumerate().take_while(|_| !self.is_literal);
        expressions.find_map(|(index, text)| advise(text).map(|advice| self.place(index) + &advice))
    }

    /// The first thing that `advise` says about a line of a pattern file, after where it is.
    pub fn first_advice_on_files(
        &self,
        advise: impl Fn(&str) -> Option<&'static str>,
    ) -> Option<String> {
        let mut lines = self.texts().enumerate().skip(self.files.first()?.1);
        lines.find_map(|(index, text)| advise(text).map(|advice| self.place(index) + advice))
    }

    pub fn reach(&self) -> Reach {
        let mut reach = Reach::default();
        self.texts()
            .for_each(|text| reach.add(text, self.is_literal));
        reach
    }

    /// Whether one of them has no match without `ending`, which is `\n` or `\r`.
    pub fn need(&self, ending: u8) -> bool {
        self.texts().any(|text| match self.is_literal {
            true => text.as_bytes().contains(&ending),
            false => needs(text, ending),
        })
    }

    /// The patterns as `--normalize` reads them, if that is any different.
    pub fn normalized(&self) -> Option<Self> {
        let is_normal = |text: &str| Form::Composed.holds_for(text.as_bytes());
        if self.texts().all(is_normal) {
            return None;
        }
        let mut patterns = Self::empty(self.is_literal);
        patterns.files.clone_from(&self.files);
        for text in self.texts() {
            patterns.push(&Form::Composed.of(text.as_bytes()), false, false);
        }
        Some(patterns)
    }

    /// Words for the `error` of compiling them all.
    pub fn explain(&self, error: &Error) -> Failure {
        let index = error.pattern_index();
        let Some(text) = self.texts().nth(index) else {
            return Failure::new(error);
        };
        let remedy = match error.kind() {
            ErrorKind::TooBig { limit } if limit >= MOST_STATES => {
                "; --size-limit can go no higher".into()
            }
            ErrorKind::TooBig { .. } => {
                format!("; raise it with --size-limit N, up to {MOST_STATES}")
            }
            ErrorKind::TooManyCounts { .. } => ", or raise --size-limit N".into(),
            ErrorKind::TooDeep { .. } => "; raise it with --nest-limit N".into(),
            _ => String::new(),
        };
        if error.is_list_too_long() {
            let count = self.len();
            let plain = if self.is_literal {
                ""
            } else {
                "; or give -F, if they are plain strings"
            };
            return Failure::new(format_args!(
                "the list is too long: its {count} patterns together pass the size limit{remedy}{plain}"
            ));
        }
        let place = error.span().map(|_| self.place(index)).unwrap_or_default();
        Failure::new(place + &refusal(text, error, &remedy))
    }
}
