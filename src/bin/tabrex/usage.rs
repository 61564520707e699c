//! Help, the version, and what to say about a flag that belongs to another tool.

use std::env;
use std::io::{self, Write};

use clap::CommandFactory;
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};

use crate::Cli;
use crate::outcome::{Outcome, Status};

/// Answers a command line that names no work: it asks for help or the version, or is mistaken.
pub fn answer(mut error: Error) -> Outcome {
    if error.use_stderr() {
        if let Some(tip) = tip_for(&error) {
            error.remove(ContextKind::SuggestedArg);
            error.insert(
                ContextKind::Suggested,
                ContextValue::StyledStrs(vec![tip.into()]),
            );
        }
        let _ = error.print();
        return Ok(Status::Incomplete);
    }
    if error.kind() == ErrorKind::DisplayVersion {
        write!(io::stdout(), "{}", Cli::command().render_version())?;
    } else {
        error.print()?;
    }
    io::stdout().flush()?;
    Ok(Status::Found)
}

/// Parses the value of `-d`, which GNU grep has for directories.
pub fn parse_max_edits(value: &str) -> Result<usize, &'static str> {
    value.parse().map_err(|_| match value {
        "recurse" => "-d counts edits; to search directories, use -r",
        "read" | "skip" => "-d counts edits; to say nothing about directories, use -s",
        _ if value.starts_with('-') => {
            "-d counts edits, from 0 up, as in `-d 1`; for the nearest lines however far, give \
             `grep --best` a large -d"
        }
        _ => "-d takes the most edits to allow, as in `-d 1`",
    })
}

fn tip_for(error: &Error) -> Option<String> {
    let (ErrorKind::UnknownArgument, Some(ContextValue::String(flag))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
    else {
        return None;
    };
    let words: Vec<String> = env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    let command = words.iter().find(|word| !word.starts_with('-'))?;
    match (command.as_str(), flag.as_str()) {
        ("grep" | "explain", flag) => {
            number_tip(command, flag, &words).or_else(|| equivalent(command, flag).map(Into::into))
        }
        ("distance", "-d" | "-k" | "--max-edits" | "--limit") => {
            Some("to stop past N edits, use `--max N`".into())
        }
        ("distance", "-f") => Some("to compare files, use `--files`".into()),
        _ => None,
    }
}

/// `-2` is edits to agrep and context to GNU grep, and `-Z2` is edits to ugrep.
fn number_tip(command: &str, flag: &str, words: &[String]) -> Option<String> {
    let digit = flag.strip_prefix('-').filter(|d| d.parse::<u8>().is_ok())?;
    // The parser names one digit only; the rest of the number is in the word that held it.
    let (word, at) = words.iter().find_map(|word| {
        let at = word.find(|c: char| !c.is_ascii_alphabetic() && c != '-')?;
        let is_cluster = word.starts_with('-') && !word.starts_with("--");
        let takes_number = word[..at].ends_with(['d', 'm', 'A', 'B', 'C']);
        (is_cluster && !takes_number && word[at..].starts_with(digit)).then_some((word, at))
    })?;
    let number = word[at..].split(|c: char| !c.is_ascii_digit()).next()?;
    let edits = format!("to allow edits, use `-d {number}`");
    Some(if command != "grep" || word[..at].ends_with('Z') {
        edits
    } else {
        format!("{edits}; for lines of context, `-C {number}`; to search for it, `-e {word}`")
    })
}

/// What does the work of a flag of GNU grep, ripgrep, ugrep or agrep.
fn equivalent(command: &str, flag: &str) -> Option<&'static str> {
    Some(match flag {
        "--fuzzy" | "--approximate" | "--errors" | "--max-errors" | "--distance" | "--edits"
        | "--max-cost" | "-k" => "to allow N edits, use `-d N`",
        "-P" | "--perl-regexp" | "--pcre2" => {
            r"leave it out: the default syntax (grep's `-E`) has Perl's \d, \w, \b and (?i), though no look-around or back-references"
        }
        "-G" | "--basic-regexp" => {
            r"leave it out: the syntax is that of grep's `-E`, with ( ) | + ? { } for \( \) \| \+ \? \{ \}"
        }
        "-y" | "-S" | "--smart-case" => "to ignore case, use `-i`",
        _ if command != "grep" => return None,
        "--best-match" => "for the cheapest lines, use `--best` with `-d N`",
        "--show-cost" => "to print costs, use `--cost`",
        "-U" | "--multiline" | "--binary" => {
            "to let a match cross lines, use `-z`; to take the input as it is, `--bytes`"
        }
        "--binary-files" => "to search binary files as text, use `-a`; to skip them, `-I`",
        "--directories" => "to search directories, use `-r`",
        "-g" | "--glob" | "-t" | "--type" => "to choose files, use `--include GLOB`",
        "--search-zip" | "--decompress" => {
            "pipe the text in, as in `gzip -dc FILE | tabrex grep PATTERN`"
        }
        _ => return None,
    })
}
