//! `tabrex grep`.

mod args;
mod best;
mod colour;
mod json;
mod patterns;
mod printer;
mod search;
mod targets;

use std::io::{self, BufWriter};

use crate::outcome::{Failure, Outcome, Status, report};
pub use args::Args;
use args::Mode;
use patterns::Patterns;
use printer::Printer;
use search::Search;
use targets::{Target, Targets};

const OUTPUT_BUFFER_LEN: usize = 64 * 1024;

pub fn run(args: &Args) -> Outcome {
    let (pattern, paths) = args.operands();
    let patterns = Patterns::gather(pattern, args)?;
    let regex = patterns.compile(args.matching.max_edits)?;
    let mode = args.output.mode();
    if args.line_limit() == 0 && mode != Mode::NameIfNotFound {
        return Ok(Status::NotFound);
    }

    let mut targets: Targets = targets::list(&paths, args);
    let mut cheapest = None;
    if args.matching.best && args.matching.max_edits > 0 {
        let repeatable: Vec<_> = targets.map(|target| target?.repeatable()).collect();
        let cost = best::lowest_cost(repeatable.iter().flatten(), &patterns, &regex, args)?;
        cheapest = cost.map(|cost| patterns.compile(cost)).transpose()?;
        targets = Box::new(repeatable.into_iter());
    }
    let selector = cheapest.as_ref().unwrap_or(&regex);

    let out = BufWriter::with_capacity(OUTPUT_BUFFER_LEN, io::stdout().lock());
    let mut printer = Printer::new(out, &regex, args);
    let (mut found, mut failed) = (false, false);
    for target in targets {
        let search = |target: Target| Search::new(selector, &mut printer, args).run(&target);
        match target.and_then(search) {
            Ok(true) if mode == Mode::Quiet => return Ok(Status::Found),
            Ok(has_line) => found |= has_line,
            Err(Failure::Message(message)) => {
                failed = true;
                if !args.files.no_messages {
                    report(message);
                }
            }
            Err(failure @ Failure::Output(_)) => return Err(failure),
        }
    }
    Ok(if failed {
        Status::Incomplete
    } else {
        Status::found_if(found)
    })
}
