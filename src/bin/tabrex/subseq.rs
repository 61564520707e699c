//! `tabrex subseq`: index a file once, and answer subsequence queries on it.

use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::{Path, PathBuf};

use tabrex::SubsequenceIndex;

use crate::input::{
    Form, InputArgs, NORMALIZE_ADVICE, Reader, Splitter, Unit, is_stdin, lines, name_of,
};
use crate::outcome::{Failure, Outcome, Status};
use crate::warning::warn;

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
    let text = splitter.read(&args.file)?;
    let symbols = splitter.split(&text);
    let spelling = match args.input.may_need_normalizing() && !text.is_ascii() {
        true => Spelling::Unexamined(text),
        false => {
            drop(text);
            Spelling::Settled
        }
    };
    let index = SubsequenceIndex::try_new(&symbols).map_err(|error| {
        Failure::new(format_args!("{}: {error}", name_of(&args.file).display()))
    })?;
    drop(symbols);

    let mut answers = Answers {
        index,
        splitter,
        with_positions: args.positions,
        any_yes: false,
        spelling,
        out: BufWriter::new(io::stdout().lock()),
    };
    let stdin = Path::new("-");
    if !args.queries.is_empty() {
        answers.give(args.queries.iter().map(|query| args.input.argument(query)))?;
    } else if args.input.encoding.is_some() {
        // Whether the queries are in the file's encoding shows only once all are read.
        answers.give(lines(&args.input.read_patterns(stdin)?))?;
    } else {
        let mut reader = Reader::open(stdin, args.input.for_patterns())?;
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
    spelling: Spelling,
    out: BufWriter<StdoutLock<'static>>,
}

/// What it takes to tell whether `--normalize` would turn a no into a yes.
enum Spelling {
    /// The text, which is not looked at until a query past ASCII fails.
    Unexamined(Vec<u8>),
    /// An index of the text as NFC, unless it is so already.
    Examined(Option<SubsequenceIndex<u32>>),
    /// There is nothing to say, or it has been said.
    Settled,
}

impl Answers {
    /// Ends with a flush, since the asker may wait for these answers before it sends more.
    fn give(&mut self, queries: impl Iterator<Item = impl AsRef<[u8]>>) -> io::Result<()> {
        for query in queries {
            let query = query.as_ref();
            let symbols = self.splitter.split(query);
            let positions = self.index.positions(&symbols);
            let is_yes = positions.is_some();
            self.any_yes |= is_yes;
            let verdict = if is_yes { "yes" } else { "no" };
            write!(self.out, "{verdict}\t")?;
            self.out.write_all(query)?;
            if let Some(positions) = positions.filter(|_| self.with_positions) {
                self.out.write_all(b"\t")?;
                for (i, position) in positions.enumerate() {
                    write!(self.out, "{}{position}", if i == 0 { "" } else { " " })?;
                }
            }
            writeln!(self.out)?;
            if !is_yes && !query.is_ascii() {
                self.check_spelling(query);
            }
        }
        self.out.flush()
    }

    fn check_spelling(&mut self, query: &[u8]) {
        if let Spelling::Unexamined(text) = &self.spelling {
            self.spelling = Spelling::Examined(match Form::Composed.of(text) {
                Cow::Owned(normal) => SubsequenceIndex::try_new(&self.splitter.split(&normal)).ok(),
                Cow::Borrowed(_) => None,
            });
        }
        let Spelling::Examined(normalized) = &self.spelling else {
            return;
        };
        let query = Form::Composed.of(query);
        let index = match (normalized, &query) {
            (Some(index), _) => index,
            (None, Cow::Owned(_)) => &self.index,
            (None, Cow::Borrowed(_)) => return,
        };
        if index.contains(&self.splitter.split(&query)) {
            self.spelling = Spelling::Settled;
            warn(format_args!(
                "a query fails only because the text spells a character another way, \
                 {NORMALIZE_ADVICE}"
            ));
        }
    }
}
