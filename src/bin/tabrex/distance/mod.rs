//! `tabrex distance`: the edit distance between two strings or files.

mod operands;
mod progress;

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::Mutex;
use std::time::Instant;

use tabrex::distance::{self, Edit, Options, Progress};
use tabrex::{EditKind, Edits};

use crate::edit_flags::CostArgs;
use crate::input::{InputArgs, Splitter, Unit};
use crate::outcome::{Failure, Outcome, Status};
use crate::show::visible;
use operands::{Operands, Symbols};
use progress::ProgressLine;

const EXAMPLES: &str = "\
Examples:
  tabrex distance kitten sitting                      3
  tabrex distance --script kitten sitting             3, and the three edits
  tabrex distance --swaps recieve receive             1
  tabrex distance --costs i=2,d=3 pump pumps          2
  tabrex distance --similarity valve value            0.8
  tabrex distance --files --unit word said.txt heard.txt
  tabrex distance --files --unit line --max 10 old.txt new.txt

Each line of a script has five fields, split by tabs: insert, delete, substitute or swap; the
positions in A and in B, counted in units from 0; and the symbol removed and the symbol added, in
quotes. A swap has its two symbols there, in the order of A.

The similarity is 1 - distance / most, where most is the distance that A and B would have with no
symbol in common: with costs of 1, the longer length.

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

    #[command(flatten)]
    costs: CostArgs,

    /// Print a similarity from 0 to 1 in place of the distance
    #[arg(long)]
    similarity: bool,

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
    /// The paper's cell tables, which hold neither swaps nor costs
    Tables,
    /// Myers' bit vectors
    BitParallel,
}

pub fn run(args: &Args) -> Outcome {
    let edits = args.costs.edits(args.max.unwrap_or(usize::MAX));
    let options = Options::try_from(edits)
        .map_err(Failure::new)?
        .method(method(args)?);
    args.costs.warn_of_idle_cost();
    let mut splitter = Splitter::new(args.unit, args.input);
    let Operands {
        symbols,
        skipped,
        lengths,
    } = Operands::read(args, &mut splitter)?;
    let answer = match &symbols {
        Symbols::Narrow([a, b]) => solve(args, options, edits, a, b),
        Symbols::Wide([a, b]) => solve(args, options, edits, a, b),
    };
    let Some((distance, script)) = answer else {
        return Ok(Status::NotFound);
    };
    let mut out = BufWriter::new(io::stdout().lock());
    match lengths {
        Some([a_len, b_len]) => writeln!(out, "{}", options.similarity_of(distance, a_len, b_len))?,
        None => writeln!(out, "{distance}")?,
    }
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

fn method(args: &Args) -> Result<distance::Method, Failure> {
    Ok(match args.method {
        Method::Auto => distance::Method::Auto,
        Method::Tables if args.costs.edits(usize::MAX).is_plain() => distance::Method::Tables,
        Method::Tables => {
            return Err(Failure::new(
                "the tables hold neither swaps nor costs; leave out --method tables",
            ));
        }
        Method::BitParallel => distance::Method::BitParallel,
    })
}

/// The distance, and the script if it was asked for.
fn solve<T: Ord>(
    args: &Args,
    options: Options,
    edits: Edits,
    a: &[T],
    b: &[T],
) -> Option<(usize, Vec<Edit>)> {
    let line = Mutex::new(ProgressLine::new(io::stderr()));
    let start = Instant::now();
    let show = |progress: Progress| {
        if let Ok(mut line) = line.lock() {
            line.update(start.elapsed(), progress.pass(), progress.fraction());
        }
    };
    let options = match io::stderr().is_terminal() {
        true => options.on_progress(&show),
        false => options,
    };
    let cost = |script: &[Edit]| script.iter().map(|edit| edits.cost(edit.kind)).sum();
    match args.script {
        true => options.script(a, b).map(|script| (cost(&script), script)),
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
