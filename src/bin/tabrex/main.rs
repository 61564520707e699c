//! The `tabrex` command line.

mod completions;
mod distance;
mod edit_flags;
mod explain;
mod grep;
mod input;
mod memory;
mod outcome;
mod pattern;
mod show;
mod subseq;
mod tables;
mod usage;
mod warning;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  tabrex grep -n '[0-9]+ (km|mi)' notes.txt    lines that match
  tabrex grep -d 1 --cost 'colou?r' notes.txt  lines within one edit of a match
  tabrex distance kitten sitting               the edits between two strings
  tabrex subseq notes.txt abc                  do a, b and c occur in that order?
  tabrex tables --shape '(x|x)*'               the tables of one cluster shape
  tabrex explain 'ac|a*b' --trace aab          how a pattern is compiled and run

Exit status is 0 for a match or an answer, 1 for none, and 2 for an error.";

/// Exact and approximate regex search, edit distance and subsequence queries
#[derive(Parser)]
#[command(name = "tabrex", version, propagate_version = true, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Give no warnings, and in grep say nothing about unreadable files
    #[arg(short = 's', long, global = true, display_order = 900)]
    no_messages: bool,
}

#[derive(Subcommand)]
enum Command {
    Grep(Box<grep::Args>),
    Distance(distance::Args),
    Subseq(subseq::Args),
    Tables(tables::Args),
    Explain(explain::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    outcome::exit_code(Cli::try_parse().map_or_else(usage::answer, run))
}

fn run(cli: Cli) -> outcome::Outcome {
    if cli.no_messages {
        warning::silence();
    }
    match cli.command {
        Command::Grep(args) => grep::run(&args),
        Command::Distance(args) => distance::run(&args),
        Command::Subseq(args) => subseq::run(&args),
        Command::Tables(args) => tables::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Completions(args) => completions::run(&args),
    }
}
