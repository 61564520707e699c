//! The flags that say which edits are allowed, for every command that counts them.

use tabrex::{Edits, Ties};

use crate::warning::warn;

/// The kinds of edit and their costs.
#[derive(clap::Args)]
pub struct CostArgs {
    /// Count a swap of two neighbours as one edit
    #[arg(long)]
    swaps: bool,
    /// What an insertion, a deletion, a substitution and a swap cost, each from 0 to 255
    /// [default: i=1,d=1,s=1,t=1]
    #[arg(long, value_name = "i=N,d=N,s=N,t=N", value_parser = parse_costs)]
    costs: Option<Costs>,
}

/// Of `i`, `d`, `s` and `t`, those that were given.
#[derive(Clone, Copy, Default)]
struct Costs([Option<u8>; 4]);

fn parse_costs(value: &str) -> Result<Costs, String> {
    let mut costs = Costs::default();
    for item in value.split(',') {
        let (letter, cost) = item.split_once('=').unwrap_or((item, ""));
        let letter = letter.trim();
        let kind = (["i", "d", "s", "t"].iter().position(|&kind| kind == letter)).ok_or(
            "write costs as in `i=2,d=3,s=1,t=1`: i is an insertion, d a deletion, \
             s a substitution and t a swap",
        )?;
        let cost = (cost.trim().parse())
            .map_err(|_| format!("`{letter}` needs a cost from 0 to 255, as in `{letter}=2`"))?;
        if costs.0[kind].replace(cost).is_some() {
            return Err(format!("`{letter}` has two costs"));
        }
    }
    Ok(costs)
}

impl CostArgs {
    pub fn edits(&self, max_cost: usize) -> Edits {
        let [i, d, s, t] = (self.costs.unwrap_or_default().0).map(|cost| cost.unwrap_or(1));
        let edits = Edits::new(max_cost).swaps(self.swaps);
        (edits
            .insertion_cost(i)
            .deletion_cost(d)
            .substitution_cost(s))
        .swap_cost(t)
    }

    pub fn warn_of_idle_cost(&self) {
        if !self.swaps && self.costs.is_some_and(|costs| costs.0[3].is_some()) {
            warn("the cost of `t` has no effect unless --swaps allows swaps");
        }
    }
}

/// The edits of a search, apart from what they may cost in all.
#[derive(clap::Args)]
pub struct LimitArgs {
    /// Allow substitutions only: no insertion or deletion
    #[arg(long, conflicts_with_all = ["max_insertions", "max_deletions"])]
    no_gaps: bool,
    /// Within -d, allow at most N extra symbols in the text
    #[arg(long, value_name = "N")]
    max_insertions: Option<usize>,
    /// Within -d, allow the text to lack at most N symbols
    #[arg(long, value_name = "N")]
    max_deletions: Option<usize>,
    /// Within -d, allow at most N wrong symbols
    #[arg(long, value_name = "N")]
    max_substitutions: Option<usize>,
    #[command(flatten)]
    pub costs: CostArgs,
    /// Which of the matches of one cost to take
    #[arg(long, value_name = "RULE", default_value = "longest")]
    ties: TieRule,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TieRule {
    /// The leftmost, then the longest
    Longest,
    /// The one that ends first, then the shortest
    Shortest,
    /// The one with the fewest insertions and deletions, then as `longest`
    FewestGaps,
}

impl LimitArgs {
    pub fn edits(&self, max_cost: usize) -> Edits {
        let most = |flag: Option<usize>| flag.unwrap_or(usize::MAX);
        let edits = (self.costs.edits(max_cost))
            .max_insertions(most(self.max_insertions))
            .max_deletions(most(self.max_deletions))
            .max_substitutions(most(self.max_substitutions))
            .ties(match self.ties {
                TieRule::Longest => Ties::Longest,
                TieRule::Shortest => Ties::Shortest,
                TieRule::FewestGaps => Ties::FewestGaps,
            });
        if self.no_gaps { edits.no_gaps() } else { edits }
    }

    /// Whether a flag speaks of edits, which only -d then allows.
    pub fn expects_edits(&self) -> bool {
        !self.edits(usize::MAX).is_plain()
    }
}
