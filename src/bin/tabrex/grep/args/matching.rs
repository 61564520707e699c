//! The flags that give the patterns, and say how they are read and what they select.

use std::ffi::OsString;
use std::path::PathBuf;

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
    /// Take the match that the pattern prefers, as Perl does, and not the longest
    #[arg(long)]
    pub leftmost_first: bool,
    /// Lines end with a NUL, so a match can cross newlines; a file with none is one line
    #[arg(short = 'z', long)]
    pub(super) null_data: bool,
    /// Select the lines that do not match
    #[arg(short = 'v', long)]
    pub invert_match: bool,
    /// Stop reading a file after N selected lines
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    pub(super) max_count: Option<i64>,
    /// Refuse patterns of more than N states in all [default: 1000000]
    #[arg(long, value_name = "N")]
    pub size_limit: Option<usize>,
    /// Refuse groups nested more than N deep [default: 250]
    #[arg(long, value_name = "N")]
    pub nest_limit: Option<usize>,
}
