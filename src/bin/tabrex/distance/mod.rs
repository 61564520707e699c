//! `tabrex distance`: the edit distance between two strings or files.

mod operands;
mod progress;

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::Mutex;
use std::time::Instant;

use tabrex::EditKind;
use tabrex::distance::{self, Edit, Options, Progress};

use crate::input::{InputArgs, Splitter, Unit};
use crate::outcome::{Outcome, Status};
use crate::show::visible;
use operands::{Operands, Symbols};
use progress::ProgressLine;

const EXAMPLES: &str = "\
Examples:
  tabrex distance kitten sitting                      3
  tabrex distance --script kitten sitting             3, and the three edits
  tabrex distance --files --unit word said.txt heard.txt
  tabrex distance --files --unit line --max 10 old.txt new.txt

Each line of a script has five fields, split by tabs: insert, delete or substitute; the positions
in A and in B, counted in units from 0; and the symbol removed and the symbol added, in quotes.

Exit status is 0 for an answer, 1 when the distance is more than --max, and 2 for an error.";

/// Count the insertions, deletions and substitutions that turn A into B
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The first string, or with --files its path
    a: OsString,

    /// The second string, or with --files its path [default with --files: standard input]
    #[arg(required_unless_present = "files")]
    b: Option<OsString>,

    /// Compare the contents of the files A and B; `-` is standard input
    #[arg(long)]
    files: bool,

    /// What counts as one symbol
    #[arg(long, value_enum, default_value_t)]
    unit: Unit,

    /// Stop, printing nothing, once the distance is known to be more than N
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    max: Option<usize>,

    /// After the number, print the edits, one a line
    #[arg(long)]
    script: bool,

    /// How to compute it; all give the same number
    #[arg(long, value_enum, default_value_t)]
    method: Method,

    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Method {
    /// The fastest: bit-parallel, after a quick try for very few edits
    #[default]
    Auto,
    /// The paper's cell tables
    Tables,
    /// Myers' bit vectors
    BitParallel,
}

pub fn run(args: &Args) -> Outcome {
    let mut splitter = Splitter::new(args.unit, args.input);
    let Operands { symbols, skipped } = Operands::read(args, &mut splitter)?;
    let answer = match &symbols {
        Symbols::Narrow([a, b]) => solve(args, a, b),
        Symbols::Wide([a, b]) => solve(args, a, b),
    };
    let Some((distance, script)) = answer else {
        return Ok(Status::NotFound);
    };
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "{distance}")?;
    for edit in script {
        let Edit {
            kind,
            source,
            target,
            ..
        } = edit;
        write!(out, "{kind}\t{}\t{}", skipped + source, skipped + target)?;
        let removed = (kind != EditKind::Insert).then(|| symbols.get(0, source));
        let added = (kind != EditKind::Delete).then(|| symbols.get(1, target));
        for symbol in [removed, added] {
            out.write_all(b"\t")?;
            if let Some(symbol) = symbol {
                write_quoted(&mut out, &splitter.spell(symbol))?;
            }
        }
        writeln!(out)?;
    }
    out.flush()?;
    Ok(Status::Found)
}

/// The distance, and the script if it was asked for.
fn solve<T: Ord>(args: &Args, a: &[T], b: &[T]) -> Option<(usize, Vec<Edit>)> {
    let method = match args.method {
        Method::Auto => distance::Method::Auto,
        Method::Tables => distance::Method::Tables,
        Method::BitParallel => distance::Method::BitParallel,
    };
    let mut options = Options::new()
        .method(method)
        .limit(args.max.unwrap_or(usize::MAX));
    let line = Mutex::new(ProgressLine::new(io::stderr()));
    let start = Instant::now();
    let show = |progress: Progress| {
        if let Ok(mut line) = line.lock() {
            line.update(start.elapsed(), progress.pass(), progress.fraction());
        }
    };
    if io::stderr().is_terminal() {
        options = options.on_progress(&show);
    }
    match args.script {
        true => options.script(a, b).map(|script| (script.len(), script)),
        false => options
            .distance(a, b)
            .map(|distance| (distance, Vec::new())),
    }
}

/// Quotes a symbol so that white space, control characters and bad bytes can be seen.
fn write_quoted(out: &mut impl Write, symbol: &[u8]) -> io::Result<()> {
    out.write_all(b"\"")?;
    for chunk in symbol.utf8_chunks() {
        let text = visible(chunk.valid().chars(), &['"', '\\']);
        write!(out, "{text}{}", chunk.invalid().escape_ascii())?;
    }
    out.write_all(b"\"")
}
