//! Laying out lines, matches and summaries as grep does.

use std::io::{self, Write};
use std::path::PathBuf;

use memchr::memchr;

use super::args::{Args, Mode};
use super::colour::{self, Style};
use super::json;
use super::matcher::Matcher;
use super::matches::Found;
use super::targets::Target;
use crate::input::Terminator;

/// A line to print.
pub struct Line<'t> {
    pub with_ending: &'t [u8],
    pub number: u64,
    pub offset: u64,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Selected,
    Context,
}

pub struct Printer<'a, W> {
    out: W,
    matcher: &'a Matcher,
    args: &'a Args,
    mode: Mode,
    is_coloured: bool,
    is_plain: bool,
    terminator: Terminator,
    group_separator: Option<&'a [u8]>,
    has_group: bool,
    name: PathBuf,
    shows_name: bool,
}

impl<'a, W: Write> Printer<'a, W> {
    pub fn new(out: W, matcher: &'a Matcher, args: &'a Args) -> Self {
        Self {
            out,
            matcher,
            args,
            mode: args.output.mode(),
            is_coloured: args.output.is_coloured(),
            is_plain: args.output.is_plain(),
            terminator: args.terminator(),
            group_separator: args.output.group_separator(),
            has_group: false,
            name: PathBuf::new(),
            shows_name: false,
        }
    }

    pub fn start_file(&mut self, target: &Target) {
        target.name().clone_into(&mut self.name);
        self.shows_name = self.args.output.shows_name(target.is_one_of_many);
    }

    /// Comes before a line that does not follow the last one printed.
    pub fn start_group(&mut self) -> io::Result<()> {
        if let Some(separator) = self.group_separator.filter(|_| self.has_group) {
            self.styled(Style::Separator, separator)?;
            self.out.write_all(b"\n")?;
        }
        self.has_group = true;
        Ok(())
    }

    pub fn line(&mut self, line: &Line) -> io::Result<()> {
        let Args {
            output,
            matching,
            input,
            ..
        } = self.args;
        let text = self.terminator.strip(line.with_ending);
        let has_matches = (line.role == Role::Selected) != matching.invert_match;
        if self.mode == Mode::Json {
            let matcher = has_matches.then_some(self.matcher);
            return json::write_line(
                &mut self.out,
                &self.name,
                line.number,
                text,
                matcher,
                output,
            );
        }
        if output.only_matching {
            return if has_matches {
                self.matches_alone(line, text)
            } else {
                Ok(())
            };
        }
        let best = if output.cost && has_matches {
            self.matcher.best(text)
        } else {
            None
        };
        self.prefix(line, 0, best.map(|best| best.cost()))?;
        let naming = output.which.filter(|_| has_matches);
        self.which_field(naming.and_then(|naming| self.matcher.names_in(text, naming)))?;
        let mut written = 0;
        if (self.is_coloured || output.replace.is_some()) && has_matches {
            for found in self.matcher.matches(text) {
                self.out.write_all(&text[written..found.range().start])?;
                self.found(text, &found)?;
                written = found.range().end;
            }
        }
        self.out.write_all(&text[written..])?;
        match &line.with_ending[text.len()..] {
            crlf @ b"\r\n" if input.bytes => self.out.write_all(crlf),
            _ => self.out.write_all(&[self.terminator.byte()]),
        }
    }

    /// Prints selected lines in one write if they need no change, and returns whether it did.
    pub fn try_verbatim(&mut self, lines: &[u8]) -> io::Result<bool> {
        let is_verbatim = self.is_plain
            && !self.shows_name
            && lines.ends_with(&[self.terminator.byte()])
            && memchr(b'\r', lines).is_none();
        if is_verbatim {
            self.out.write_all(lines)?;
        }
        Ok(is_verbatim)
    }

    /// Ends a file in the modes that print no lines.
    pub fn summary(&mut self, selected: u64) -> io::Result<()> {
        match (self.mode, selected) {
            (Mode::NameIfFound, 1..) | (Mode::NameIfNotFound, 0) => {
                self.file_name()?;
                self.out
                    .write_all(if self.args.output.null { b"\0" } else { b"\n" })
            }
            (Mode::Count, _) => {
                self.name_field(b":")?;
                writeln!(self.out, "{selected}")
            }
            _ => Ok(()),
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn matches_alone(&mut self, line: &Line, text: &[u8]) -> io::Result<()> {
        for found in self
            .matcher
            .matches(text)
            .filter(|found| !found.range().is_empty())
        {
            self.prefix(
                line,
                found.range().start,
                self.args.output.cost.then(|| found.cost()),
            )?;
            let naming = self.args.output.which;
            self.which_field(naming.and_then(|naming| self.matcher.names(&found, naming)))?;
            self.found(text, &found)?;
            self.out.write_all(&[self.terminator.byte()])?;
        }
        Ok(())
    }

    /// A match in `text`, or its replacement.
    fn found(&mut self, text: &[u8], found: &Found) -> io::Result<()> {
        match self.matcher.replacement(found) {
            Some(replacement) => self.styled(Style::Match, &replacement),
            None if self.is_coloured => {
                colour::write_match(&mut self.out, self.matcher, text, found)
            }
            None => self.out.write_all(&text[found.range()]),
        }
    }

    /// The fields before the text that starts `column` bytes into `line`.
    fn prefix(&mut self, line: &Line, column: usize, cost: Option<usize>) -> io::Result<()> {
        let separator = if line.role == Role::Selected {
            b":"
        } else {
            b"-"
        };
        self.name_field(separator)?;
        if self.args.output.line_number {
            self.number_field(Style::Position, line.number, separator)?;
        }
        if self.args.output.byte_offset {
            self.number_field(Style::Position, line.offset + column as u64, separator)?;
        }
        cost.map_or(Ok(()), |cost| {
            self.number_field(Style::Cost, cost as u64, separator)
        })
    }

    fn which_field(&mut self, names: Option<String>) -> io::Result<()> {
        names.map_or(Ok(()), |names| {
            self.styled(Style::Cost, names.as_bytes())?;
            self.styled(Style::Separator, b":")
        })
    }

    fn name_field(&mut self, separator: &[u8; 1]) -> io::Result<()> {
        if !self.shows_name {
            return Ok(());
        }
        self.file_name()?;
        if self.args.output.null {
            self.out.write_all(b"\0")
        } else {
            self.styled(Style::Separator, separator)
        }
    }

    fn file_name(&mut self) -> io::Result<()> {
        let name = self.name.as_os_str().as_encoded_bytes();
        colour::write(&mut self.out, self.is_coloured.then_some(Style::Name), name)
    }

    fn number_field(&mut self, style: Style, number: u64, separator: &[u8; 1]) -> io::Result<()> {
        self.styled(style, itoa::Buffer::new().format(number).as_bytes())?;
        self.styled(Style::Separator, separator)
    }

    fn styled(&mut self, style: Style, text: &[u8]) -> io::Result<()> {
        colour::write(&mut self.out, self.is_coloured.then_some(style), text)
    }
}
