//! `tabrex grep`.
//!
//! `patterns` gathers what to look for, and `matcher` compiles it. For each of the `targets`,
//! `search` selects lines, `matches` finds what is in one, and `printer` writes that out.

mod args;
mod best;
mod colour;
mod compiled;
mod glob;
mod hints;
mod json;
mod matcher;
mod matches;
mod names;
mod patterns;
mod printer;
mod replacement;
mod search;
mod targets;
mod which;

use std::io::{self, BufWriter};

use crate::outcome::{Failure, Outcome, Status, report};
use crate::warning;
pub use args::Args;
use args::Mode;
use hints::Hints;
use matcher::Matcher;
use names::NameFilter;
use patterns::Patterns;
use printer::Printer;
use search::Search;
use targets::{Target, Targets};

const OUTPUT_BUFFER_LEN: usize = 64 * 1024;

pub fn run(args: &Args) -> Outcome {
    let (pattern, paths) = args.operands();
    let patterns = Patterns::gather(pattern, args)?;
    let matcher = Matcher::new(&patterns, args, None)?;
    let names = NameFilter::new(&args.files)?;
    let mode = args.output.mode();
    if args.line_limit() == 0 && mode != Mode::NameIfNotFound {
        return Ok(Status::NotFound);
    }

    let mut targets: Targets = targets::list(&paths, &names, args);
    let mut cheapest = None;
    if args.edits.best && matcher.has_edits {
        let repeatable: Vec<_> = targets.map(|target| target?.repeatable()).collect();
        let cost = best::lowest_cost(repeatable.iter().flatten(), &patterns, &matcher, args)?;
        cheapest = cost
            .map(|cost| Matcher::new(&patterns, args, Some(cost)))
            .transpose()?;
        targets = Box::new(repeatable.into_iter());
    }
    let selector = cheapest.as_ref().unwrap_or(&matcher);
    let mut hints = Hints::new(&patterns, selector, args);

    let out = BufWriter::with_capacity(OUTPUT_BUFFER_LEN, io::stdout().lock());
    let mut printer = Printer::new(out, &matcher, args);
    let (mut found, mut failed) = (false, false);
    for target in targets {
        let search =
            |target: Target| Search::new(selector, &mut printer, args).run(&target, &mut hints);
        match target.and_then(search) {
            Ok(true) if mode == Mode::Quiet => return Ok(Status::Found),
            Ok(has_line) => found |= has_line,
            Err(Failure::Message(message)) => {
                failed = true;
                if !warning::is_silenced() {
                    report(message);
                }
            }
            Err(failure @ Failure::Output(_)) => return Err(failure),
        }
    }
    if !found && !failed {
        hints.after_no_match();
    }
    Ok(if failed {
        Status::Incomplete
    } else {
        Status::found_if(found)
    })
}
