//! The flags of `tabrex grep`: a file for each heading of the help.

mod edits;
mod files;
mod matching;
mod output;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, ValueHint};

use crate::input::{InputArgs, Terminator};
use edits::EditArgs;
pub use files::{Files, NameFlag};
use matching::Matching;
pub use output::{Context, Mode, Naming, Output};

const EXAMPLES: &str = "\
Examples:
  tabrex grep -n '[0-9]+ (km|mi)' notes.txt       matching lines, numbered
  tabrex grep -d 1 --cost 'colou?r' notes.txt     lines within one edit, with their cost
  tabrex grep -d 3 --best -x recieve words.txt    the nearest words
  tabrex grep -o -d 2 --no-gaps ACGTTGCA reads    mismatches only
  tabrex grep '(?:serial){e<=2}: [0-9]+' scan.txt a loose label, an exact number
  tabrex grep -owF -d 1 -f names.txt notes.txt    misspelt names, one a line
  tabrex grep -zo -d 2 calibration scan.txt       a word broken across lines
  tabrex grep -o --replace '$1' 'id=([0-9]+)'     a part of each match
  tabrex grep -r --include '*.rs' --json unsafe   a JSON object for each line

Patterns have the syntax of the regex crate. A match is leftmost, then longest,
unless the pattern has a lazy repeat.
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
    pub edits: EditArgs,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub input: InputArgs,
}

impl Args {
    /// The pattern that stands alone, if any, and the paths.
    pub fn operands(&self) -> (Option<&OsString>, Vec<PathBuf>) {
        let mut operands = self.pattern.iter().chain(&self.paths);
        let has_patterns = !self.matching.regexp.is_empty() || !self.matching.file.is_empty();
        let pattern = if has_patterns { None } else { operands.next() };
        (pattern, operands.map(PathBuf::from).collect())
    }

    pub fn terminator(&self) -> Terminator {
        if self.matching.null_data {
            Terminator::Nul
        } else {
            Terminator::Newline
        }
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
