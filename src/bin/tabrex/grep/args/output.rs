//! The flags that say what is printed, and how they combine.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};

use clap::ValueEnum;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Print each file's number of selected lines
    #[arg(short, long)]
    count: bool,
    /// Print the names of files with a selected line
    #[arg(short = 'l', long, overrides_with = "files_without_match")]
    files_with_matches: bool,
    /// Print the names of files with no selected line
    #[arg(short = 'L', long)]
    files_without_match: bool,
    /// Print nothing, and stop at the first selected line
    #[arg(short, long, alias = "silent")]
    quiet: bool,
    /// Print each match that is not empty, instead of its line
    #[arg(short, long)]
    pub only_matching: bool,
    /// Print TEXT in the place of each match; $1 and $name are groups, and $$ is a $
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub replace: Option<OsString>,
    /// Print a JSON object for each selected line
    #[arg(long, conflicts_with_all = ["count", "files_with_matches", "files_without_match"])]
    json: bool,
    /// Give each match in JSON its groups
    #[arg(long, requires = "json")]
    pub groups: bool,
    /// Give each match in JSON its edits
    #[arg(long, requires = "json")]
    pub script: bool,
    /// Print the file's name before each line
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    with_filename: bool,
    /// Print no file name before lines
    #[arg(short = 'h', long)]
    no_filename: bool,
    /// End file names with a NUL
    #[arg(short = 'Z', long)]
    pub null: bool,
    /// Print each line's number
    #[arg(short = 'n', long)]
    pub line_number: bool,
    /// Print each line's byte offset, or each match's with -o
    #[arg(short, long)]
    pub byte_offset: bool,
    /// Print each line's lowest cost in edits, or each match's with -o
    #[arg(long, conflicts_with = "invert_match")]
    pub cost: bool,
    /// Print the patterns of each match: their indices from 0, or their text
    #[arg(long, value_name = "AS", conflicts_with = "invert_match")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "index")]
    pub which: Option<Naming>,
    /// Print N lines after each selected line
    #[arg(short = 'A', long, value_name = "N")]
    after_context: Option<usize>,
    /// Print N lines before each selected line
    #[arg(short = 'B', long, value_name = "N")]
    before_context: Option<usize>,
    /// Print N lines on both sides
    #[arg(short = 'C', long, value_name = "N")]
    context: Option<usize>,
    /// Print SEP between groups of lines with context [default: --]
    #[arg(long, value_name = "SEP", allow_hyphen_values = true)]
    group_separator: Option<OsString>,
    /// Print nothing between groups of lines with context
    #[arg(long, overrides_with = "group_separator")]
    no_group_separator: bool,
    /// Colour matches, and underline their edits
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    color: When,
    /// Accepted for grep's sake: output is always flushed before waiting for input
    #[arg(long, hide = true)]
    line_buffered: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum When {
    Auto,
    Always,
    Never,
}

/// How `--which` names a pattern.
#[derive(Clone, Copy, ValueEnum)]
pub enum Naming {
    Index,
    Text,
}

/// What is printed for a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Quiet,
    NameIfFound,
    NameIfNotFound,
    Count,
    Json,
    Lines,
}

/// How many lines surround a selected one.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub before: usize,
    pub after: usize,
}

impl Output {
    pub fn mode(&self) -> Mode {
        let by_precedence = [
            (self.quiet, Mode::Quiet),
            (self.files_with_matches, Mode::NameIfFound),
            (self.files_without_match, Mode::NameIfNotFound),
            (self.count, Mode::Count),
            (self.json, Mode::Json),
        ];
        by_precedence
            .iter()
            .find(|(given, _)| *given)
            .map_or(Mode::Lines, |&(_, mode)| mode)
    }

    /// `None` unless context is asked for: even `-C 0` separates groups of lines.
    pub fn context(&self) -> Option<Context> {
        let before = self.before_context.or(self.context);
        let after = self.after_context.or(self.context);
        (self.mode() == Mode::Lines && before.or(after).is_some()).then(|| Context {
            before: before.unwrap_or(0),
            after: after.unwrap_or(0),
        })
    }

    /// What stands between groups of lines, if anything does.
    pub fn group_separator(&self) -> Option<&[u8]> {
        let given = self.group_separator.as_deref();
        (self.context().is_some() && !self.no_group_separator)
            .then(|| given.map_or(&b"--"[..], |text| text.as_encoded_bytes()))
    }

    /// Whether lines are printed whole, with no number before them and no colour.
    pub fn is_plain(&self) -> bool {
        let has_field = self.line_number || self.byte_offset || self.cost || self.which.is_some();
        let is_whole = !self.only_matching && self.replace.is_none();
        self.mode() == Mode::Lines && !has_field && is_whole && !self.is_coloured()
    }

    pub fn shows_name(&self, is_one_of_many: bool) -> bool {
        self.with_filename || (is_one_of_many && !self.no_filename)
    }

    pub fn is_coloured(&self) -> bool {
        match self.color {
            When::Always => true,
            When::Never => false,
            When::Auto => {
                io::stdout().is_terminal()
                    && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
            }
        }
    }
}
