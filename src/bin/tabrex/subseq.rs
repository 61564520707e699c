//! `tabrex subseq`: index a file once, and answer subsequence queries on it.

use std::ffi::OsString;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::{Path, PathBuf};

use tabrex::SubsequenceIndex;

use crate::input::{InputArgs, Reader, Splitter, Unit, is_stdin, lines, name_of};
use crate::outcome::{Failure, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  tabrex subseq notes.txt abc xyz                 do a, b and c occur in that order? x, y and z?
  tabrex subseq --unit word --positions app.log 'login sudo logout'
  tabrex subseq genome.txt < reads.txt            a query on each line

Each answer is `yes` or `no`, a tab and the query.

Exit status is 0 if any answer is yes, 1 if none is, and 2 for an error.";

/// Say whether the symbols of each query occur in a file in order, with any gaps between them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The text to index; `-` is standard input
    file: PathBuf,

    /// What to look for [default: each line of standard input]
    #[arg(value_name = "QUERY")]
    queries: Vec<OsString>,

    /// What counts as one symbol
    #[arg(long, value_enum, default_value_t)]
    unit: Unit,

    /// After each yes, add a tab and the leftmost positions, counted in units from 0
    #[arg(long)]
    positions: bool,

    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: &Args) -> Outcome {
    if is_stdin(&args.file) && args.queries.is_empty() {
        return Err(Failure::new(
            "the text is standard input, so give the queries as arguments",
        ));
    }
    let mut splitter = Splitter::new(args.unit, args.input);
    let symbols = splitter.split(&splitter.read(&args.file)?);
    let index = SubsequenceIndex::try_new(&symbols).map_err(|error| {
        Failure::new(format_args!("{}: {error}", name_of(&args.file).display()))
    })?;
    drop(symbols);

    let mut answers = Answers {
        index,
        splitter,
        with_positions: args.positions,
        any_yes: false,
        out: BufWriter::new(io::stdout().lock()),
    };
    let stdin = Path::new("-");
    if !args.queries.is_empty() {
        answers.give(args.queries.iter().map(|query| args.input.argument(query)))?;
    } else if args.input.encoding.is_some() {
        // Whether the queries are in the file's encoding shows only once all are read.
        answers.give(lines(&args.input.read_patterns(stdin)?))?;
    } else {
        let mut reader = Reader::open(stdin, InputArgs::default())?;
        reader.warn(!args.input.bytes);
        while let Some(block) = reader.next_block()? {
            answers.give(lines(block.text))?;
        }
    }
    Ok(Status::found_if(answers.any_yes))
}

struct Answers {
    index: SubsequenceIndex<u32>,
    splitter: Splitter,
    with_positions: bool,
    any_yes: bool,
    out: BufWriter<StdoutLock<'static>>,
}

impl Answers {
    /// Ends with a flush, since the asker may wait for these answers before it sends more.
    fn give<'q>(&mut self, queries: impl Iterator<Item = &'q [u8]>) -> io::Result<()> {
        for query in queries {
            let symbols = self.splitter.split(query);
            let positions = self.index.positions(&symbols);
            self.any_yes |= positions.is_some();
            let verdict = if positions.is_some() { "yes" } else { "no" };
            write!(self.out, "{verdict}\t")?;
            self.out.write_all(query)?;
            if let Some(positions) = positions.filter(|_| self.with_positions) {
                self.out.write_all(b"\t")?;
                for (i, position) in positions.enumerate() {
                    write!(self.out, "{}{position}", if i == 0 { "" } else { " " })?;
                }
            }
            writeln!(self.out)?;
        }
        self.out.flush()
    }
}
