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
    patterns: Vec<Pattern<'a>>,
    /// Whether the texts are plain strings.
    pub is_literal: bool,
}

struct Pattern<'a> {
    text: String,
    /// The file and line that it came from.
    origin: Option<(&'a Path, usize)>,
}

impl<'a> Patterns<'a> {
    pub fn gather(operand: Option<&OsString>, args: &'a Args) -> Result<Self, Failure> {
        let matching = &args.matching;
        let mut raw = Vec::new();
        for argument in operand.into_iter().chain(&matching.regexp) {
            // As in grep, a newline separates patterns. `$(cat FILE)` leaves CRs before them.
            let mut text = args.input.argument(argument).into_owned();
            if text.contains(&b'\n') {
                text.push(b'\n');
                raw.extend(input::lines(&text).map(|line| (line.to_vec(), None)));
            } else {
                raw.push((text, None));
            }
        }
        for path in &matching.file {
            let text = args.input.read_patterns(path)?;
            let origins = (1..).map(|line| Some((input::name_of(path), line)));
            raw.extend(input::lines(&text).map(<[u8]>::to_vec).zip(origins));
        }

        // Only an escape can name a raw byte, so then plain strings become expressions too.
        let bytes = args.input.bytes;
        let has_bad_byte = raw.iter().any(|(text, _)| str::from_utf8(text).is_err());
        let quote = matching.fixed_strings && bytes && has_bad_byte;
        let patterns = raw.iter().map(|(text, origin)| Pattern {
            text: spell(text, bytes, quote),
            origin: *origin,
        });
        Ok(Self {
            patterns: patterns.collect(),
            is_literal: matching.fixed_strings && !quote,
        })
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.patterns.iter().map(|pattern| pattern.text.as_str())
    }

    /// The first thing that `advise` says about a regular expression, after where it is from.
    pub fn first_advice(&self, advise: impl Fn(&str) -> Option<String>) -> Option<String> {
        let mut expressions = self.patterns.iter().filter(|_| !self.is_literal);
        expressions
            .find_map(|pattern| advise(&pattern.text).map(|advice| pattern.place() + &advice))
    }

    /// The first thing that `advise` says about a line of a pattern file, after where it is.
    pub fn first_advice_on_files(
        &self,
        advise: impl Fn(&str) -> Option<&'static str>,
    ) -> Option<String> {
        let mut lines = self
            .patterns
            .iter()
            .filter(|pattern| pattern.origin.is_some());
        lines.find_map(|pattern| advise(&pattern.text).map(|advice| pattern.place() + advice))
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
        let patterns = self.patterns.iter().map(|pattern| Pattern {
            text: String::from_utf8_lossy(&Form::Composed.of(pattern.text.as_bytes())).into(),
            origin: pattern.origin,
        });
        Some(Self {
            patterns: patterns.collect(),
            is_literal: self.is_literal,
        })
    }

    /// Words for the `error` of compiling them all. `fits_alone` tries one pattern by itself.
    pub fn explain(&self, error: &Error, fits_alone: impl Fn(&str) -> bool) -> Failure {
        let Some(pattern) = self.patterns.get(error.pattern_index()) else {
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
        let count = self.patterns.len();
        if let ErrorKind::TooBig { limit } = error.kind()
            && count > 1
            && fits_alone(&pattern.text)
        {
            return Failure::new(format_args!(
                "the list is too long: its {count} patterns together pass the size limit of \
                 {limit} states{remedy}"
            ));
        }
        let place = error.span().map(|_| pattern.place()).unwrap_or_default();
        Failure::new(place + &refusal(&pattern.text, error, &remedy))
    }
}

impl Pattern<'_> {
    /// What goes before a message about a line of a file.
    fn place(&self) -> String {
        self.origin
            .map(|(path, line)| format!("{}:{line}: ", path.display()))
            .unwrap_or_default()
    }
}

/// A pattern as text, with each bad byte as the symbol that the matcher reads it as.
fn spell(pattern: &[u8], bytes: bool, quote: bool) -> String {
    let mut text = String::with_capacity(pattern.len());
    for chunk in pattern.utf8_chunks() {
        if quote {
            regex_syntax::escape_into(chunk.valid(), &mut text);
        } else {
            text.push_str(chunk.valid());
        }
        for byte in chunk.invalid() {
            if bytes {
                text.push_str(&format!(r"\x{byte:02X}"));
            } else {
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }
    text
}
