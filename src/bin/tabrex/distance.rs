//! `tabrex distance`: the edit distance between two strings or files.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use tabrex::EditKind;
use tabrex::distance::{self, Edit, Options, Progress};

use crate::input::{InputArgs, Splitter, Unit, is_stdin};
use crate::outcome::{Failure, Outcome, Status};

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
    let b = args.b.as_deref().unwrap_or(OsStr::new("-"));
    if args.files && is_stdin(Path::new(&args.a)) && is_stdin(Path::new(b)) {
        return Err(Failure::new("only one of A and B can be standard input"));
    }
    let mut splitter = Splitter::new(args.unit, args.input);
    let mut symbols = |operand: &OsStr| match args.files {
        true => (splitter.read(Path::new(operand))).map(|text| splitter.split(&text)),
        false => Ok(splitter.split(args.input.argument(operand))),
    };
    let (a, b) = (symbols(&args.a)?, symbols(b)?);

    // Bytes are faster than wider symbols.
    let answer = match narrow(&a).zip(narrow(&b)) {
        Some((a, b)) => solve(args, &a, &b),
        None => solve(args, &a, &b),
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
        write!(out, "{kind}\t{source}\t{target}")?;
        let removed = (kind != EditKind::Insert).then(|| a[source]);
        let added = (kind != EditKind::Delete).then(|| b[target]);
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

fn narrow(symbols: &[u32]) -> Option<Vec<u8>> {
    symbols
        .iter()
        .map(|&symbol| symbol.try_into().ok())
        .collect()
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
        for c in chunk.valid().chars() {
            match c {
                '\'' => write!(out, "{c}")?,
                _ => write!(out, "{}", c.escape_debug())?,
            }
        }
        write!(out, "{}", chunk.invalid().escape_ascii())?;
    }
    out.write_all(b"\"")
}

/// A line that appears once the work is slow, and is wiped when dropped.
/// Failing to draw it is no reason to stop the work.
struct ProgressLine<W: Write> {
    terminal: W,
    due: Duration,
    width: usize,
}

impl<W: Write> ProgressLine<W> {
    fn new(terminal: W) -> Self {
        Self {
            terminal,
            due: Duration::from_millis(500),
            width: 0,
        }
    }

    fn update(&mut self, elapsed: Duration, pass: usize, fraction: f64) {
        if elapsed >= self.due {
            self.due = elapsed + Duration::from_millis(100);
            let text = format!("comparing: pass {pass}, {:3.0}%", fraction * 100.0);
            self.width = text.len();
            let _ = write!(self.terminal, "\r{text}");
        }
    }
}

impl<W: Write> Drop for ProgressLine<W> {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(self.terminal, "\r{:1$}\r", "", self.width);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(updates_at_millis: &[u64]) -> String {
        let mut terminal = Vec::new();
        let mut line = ProgressLine::new(&mut terminal);
        for &millis in updates_at_millis {
            line.update(Duration::from_millis(millis), 2, millis as f64 / 1000.0);
        }
        drop(line);
        String::from_utf8(terminal).unwrap()
    }

    #[test]
    fn progress_waits_is_throttled_and_is_wiped() {
        assert_eq!(drawn(&[1, 499]), "");
        let (shown, wiped) = (
            "\rcomparing: pass 2,  50%\rcomparing: pass 2,  70%",
            " ".repeat(23),
        );
        assert_eq!(drawn(&[1, 500, 550, 700]), format!("{shown}\r{wiped}\r"));
    }
}
