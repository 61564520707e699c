//! The flags that allow edits.

use tabrex::Edits;

use crate::edit_flags::LimitArgs;
use crate::usage::parse_max_edits;

#[derive(clap::Args)]
#[command(next_help_heading = "Edits")]
pub struct EditArgs {
    /// Allow N symbols to be inserted, deleted or substituted; with --costs, edits that cost
    /// N in all. A part such as (?:motor){e<=2} has edits of its own [default: 0]
    #[arg(short = 'd', long, value_name = "N")]
    #[arg(allow_negative_numbers = true, value_parser = parse_max_edits)]
    max_edits: Option<usize>,
    #[command(flatten)]
    pub limits: LimitArgs,
    /// With -o or --json, give the cheapest match for each place where one ends
    #[arg(long)]
    pub overlapping: bool,
    /// Of the lines within -d edits, in all files, select only the cheapest
    #[arg(long, conflicts_with = "invert_match")]
    pub best: bool,
}

impl EditArgs {
    /// The edits outside a pattern's limited parts, when no match may cost more than `ceiling`.
    pub fn within(&self, ceiling: Option<usize>) -> Edits {
        let budget = self.max_edits.unwrap_or(0);
        self.limits.edits(budget.min(ceiling.unwrap_or(budget)))
    }

    pub fn is_budget_given(&self) -> bool {
        self.max_edits.is_some()
    }
}
