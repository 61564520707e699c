//! The first pass of `--best`: finding the lowest cost of any line.

use super::args::Args;
use super::matcher::Matcher;
use super::patterns::Patterns;
use super::targets::Target;
use crate::input::Concerns;
use crate::outcome::Failure;

/// The lowest cost at which `matcher` matches a line of the targets.
///
/// Unreadable files and warnings are left for the second pass to report.
pub fn lowest_cost<'t>(
    targets: impl Iterator<Item = &'t Target>,
    patterns: &Patterns,
    matcher: &Matcher,
    args: &Args,
) -> Result<Option<usize>, Failure> {
    let mut lowest = None;
    // Once a cost is known only cheaper lines matter, and fewer edits search faster.
    let mut cheaper = None;
    for mut reader in targets.filter_map(|target| target.open(args, Concerns::NONE).ok()) {
        while let Ok(Some(block)) = reader.next_block() {
            if block.is_binary && args.files.skip_binary {
                break;
            }
            let matcher = cheaper.as_ref().unwrap_or(matcher);
            let costs = matcher
                .matching_lines(block.text)
                .filter_map(|line| matcher.best(&block.text[line]))
                .map(|found| found.cost());
            match costs.min() {
                None => {}
                Some(0) => return Ok(Some(0)),
                Some(cost) => {
                    lowest = Some(cost);
                    cheaper = Some(Matcher::new(patterns, args, Some(cost - 1))?);
                }
            }
        }
    }
    Ok(lowest)
}
