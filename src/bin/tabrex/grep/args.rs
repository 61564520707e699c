//! The flags of `tabrex grep`, and how they combine.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{ArgAction, ValueEnum, ValueHint};
use glob::Pattern as Glob;

use crate::input::InputArgs;

const EXAMPLES: &str = "\
Examples:
  tabrex grep -n '[0-9]+ (km|mi)' notes.txt       matching lines, numbered
  tabrex grep -d 1 --cost 'colou?r' notes.txt     lines within one edit, with their cost
  tabrex grep -d 3 --best -x recieve words.txt    the nearest words
  tabrex grep -owF -d 1 -f names.txt notes.txt    misspelt names, one a line
  tabrex grep -r --include '*.rs' --json unsafe   a JSON object for each line

Patterns have the syntax of the regex crate. A match is leftmost, then longest.
Exit status is 0 if a line is selected, 1 if none is, and 2 for an error.";

const USAGE: &str = "tabrex grep [OPTIONS] PATTERN [PATH]...
       tabrex grep [OPTIONS] (-e PATTERN | -f FILE)... [PATH]...";

/// Print the lines that match a pattern, exactly or within some edits
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, override_usage = USAGE)]
#[command(disable_help_flag = true, args_override_self = true)]
pub struct Args {
    /// The regular expression, unless -e or -f gives it
    #[arg(required_unless_present_any = ["regexp", "file"])]
    pattern: Option<OsString>,
    /// The files to search; `-` or none is standard input
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    paths: Vec<OsString>,
    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: (),

    #[command(flatten)]
    pub matching: Matching,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Matching")]
pub struct Matching {
    /// A pattern; give several to match any of them
    #[arg(short = 'e', long, value_name = "PATTERN", allow_hyphen_values = true)]
    pub regexp: Vec<OsString>,
    /// Read patterns from FILE, one a line
    #[arg(short, long)]
    pub file: Vec<PathBuf>,
    /// Patterns are regular expressions (the default)
    #[arg(short = 'E', long, conflicts_with = "fixed_strings")]
    extended_regexp: bool,
    /// Patterns are plain strings
    #[arg(short = 'F', long)]
    pub fixed_strings: bool,
    /// Ignore case
    #[arg(short, long)]
    pub ignore_case: bool,
    /// Match only whole words
    #[arg(short, long)]
    pub word_regexp: bool,
    /// Match only whole lines
    #[arg(short = 'x', long)]
    pub line_regexp: bool,
    /// Select the lines that do not match
    #[arg(short = 'v', long)]
    pub invert_match: bool,
    /// Allow N symbols to be inserted, deleted or substituted
    #[arg(
        short = 'd',
        long,
        value_name = "N",
        default_value_t = 0,
        allow_negative_numbers = true
    )]
    pub max_edits: usize,
    /// Of the lines within -d edits, in all files, select only the cheapest
    #[arg(long, conflicts_with = "invert_match")]
    pub best: bool,
    /// Stop reading a file after N selected lines
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    max_count: Option<i64>,
    /// Refuse patterns of more than N states in all [default: 1000000]
    #[arg(long, value_name = "N")]
    pub size_limit: Option<usize>,
    /// Refuse groups nested more than N deep [default: 250]
    #[arg(long, value_name = "N")]
    pub nest_limit: Option<usize>,
}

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
    /// Print a JSON object for each selected line
    #[arg(long, conflicts_with_all = ["count", "files_with_matches", "files_without_match"])]
    json: bool,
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
    /// Print N lines after each selected line
    #[arg(short = 'A', long, value_name = "N")]
    after_context: Option<usize>,
    /// Print N lines before each selected line
    #[arg(short = 'B', long, value_name = "N")]
    before_context: Option<usize>,
    /// Print N lines on both sides
    #[arg(short = 'C', long, value_name = "N")]
    context: Option<usize>,
    /// Colour matches, and underline their edits
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    color: When,
    /// Accepted for grep's sake: output is always flushed before waiting for input
    #[arg(long, hide = true)]
    line_buffered: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub struct Files {
    /// Search directories; with no PATH, the current one
    #[arg(short, long)]
    recursive: bool,
    /// Like -r, and follow every symbolic link
    #[arg(short = 'R', long)]
    pub dereference_recursive: bool,
    /// Search only files whose name matches GLOB
    #[arg(long, value_name = "GLOB")]
    pub include: Vec<Glob>,
    /// Skip files whose name matches GLOB
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<Glob>,
    /// Skip directories whose name matches GLOB
    #[arg(long, value_name = "GLOB")]
    pub exclude_dir: Vec<Glob>,
    /// Search binary files as text
    #[arg(short = 'a', long, overrides_with = "skip_binary")]
    pub text: bool,
    /// Take binary files to have no match
    #[arg(short = 'I')]
    pub skip_binary: bool,
    /// Say nothing about unreadable files and bad encodings
    #[arg(short = 's', long)]
    pub no_messages: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum When {
    Auto,
    Always,
    Never,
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

impl Args {
    /// The pattern that stands alone, if any, and the paths.
    pub fn operands(&self) -> (Option<&OsString>, Vec<PathBuf>) {
        let mut operands = self.pattern.iter().chain(&self.paths);
        let has_patterns = !self.matching.regexp.is_empty() || !self.matching.file.is_empty();
        let pattern = if has_patterns { None } else { operands.next() };
        (pattern, operands.map(PathBuf::from).collect())
    }

    /// How many selected lines of a file are worth finding.
    pub fn line_limit(&self) -> u64 {
        // As in grep, a negative count is no limit.
        let asked = self
            .matching
            .max_count
            .and_then(|count| count.try_into().ok());
        let useful = match self.output.mode() {
            Mode::Quiet | Mode::NameIfFound | Mode::NameIfNotFound => 1,
            Mode::Count | Mode::Json | Mode::Lines => u64::MAX,
        };
        asked.unwrap_or(useful).min(useful)
    }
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

    /// Whether lines are printed whole, with no number before them and no colour.
    pub fn is_plain(&self) -> bool {
        let has_field = self.line_number || self.byte_offset || self.cost;
        self.mode() == Mode::Lines && !has_field && !self.only_matching && !self.is_coloured()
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

impl Files {
    pub fn is_recursive(&self) -> bool {
        self.recursive || self.dereference_recursive
    }
}
