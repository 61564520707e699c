//! The flags that allow edits.

use crate::usage::parse_max_edits;

#[derive(clap::Args)]
#[command(next_help_heading = "Edits")]
pub struct EditArgs {
    /// Allow N symbols to be inserted, deleted or substituted [default: 0]
    #[arg(short = 'd', long, value_name = "N")]
    #[arg(allow_negative_numbers = true, value_parser = parse_max_edits)]
    max_edits: Option<usize>,
    /// Of the lines within -d edits, in all files, select only the cheapest
    #[arg(long, conflicts_with = "invert_match")]
    pub best: bool,
}

impl EditArgs {
    /// The most that a match may cost.
    pub fn budget(&self) -> usize {
        self.max_edits.unwrap_or(0)
    }

    pub fn is_budget_given(&self) -> bool {
        self.max_edits.is_some()
    }
}
