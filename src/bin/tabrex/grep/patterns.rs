//! Gathering the patterns from arguments and files, and compiling them.

use std::ffi::OsString;
use std::path::Path;

use tabrex::bytes::ApproxRegex;
use tabrex::{Error, Options};

use super::args::Args;
use crate::caret::point_at;
use crate::input;
use crate::outcome::Failure;

pub struct Patterns<'a> {
    patterns: Vec<Pattern<'a>>,
    options: Options,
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
            let mut text = args.input.argument(argument).to_vec();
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
        let options = Options::new()
            .literal(matching.fixed_strings && !quote)
            .case_insensitive(matching.ignore_case)
            .whole_word(matching.word_regexp && !matching.line_regexp)
            .whole_text(matching.line_regexp)
            .utf8(!bytes);
        let options = matching
            .size_limit
            .map_or(options, |states| options.size_limit(states));
        let options = matching
            .nest_limit
            .map_or(options, |levels| options.nest_limit(levels));
        Ok(Self {
            patterns: patterns.collect(),
            options,
        })
    }

    pub fn compile(&self, max_edits: usize) -> Result<ApproxRegex, Failure> {
        let texts: Vec<&str> = self
            .patterns
            .iter()
            .map(|pattern| pattern.text.as_str())
            .collect();
        ApproxRegex::any_of(&texts, max_edits, &self.options).map_err(|error| self.explain(&error))
    }

    fn explain(&self, error: &Error) -> Failure {
        let (Some(span), Some(pattern)) = (error.span(), self.patterns.get(error.pattern_index()))
        else {
            return Failure::new(error);
        };
        let place = pattern
            .origin
            .map(|(path, line)| format!("{}:{line}: ", path.display()));
        let picture = point_at(&pattern.text, span);
        Failure::new(format_args!(
            "{}{error}\n{picture}",
            place.unwrap_or_default()
        ))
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
