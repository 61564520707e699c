//! `--which`: the patterns that a match names.

use tabrex::bytes::{ApproxRegexSet, Match, RegexSet};

use super::args::Naming;
use super::compiled::Compiled;

/// The set whose union is the [`Compiled`] of the same name.
pub enum Set {
    WithEdits(ApproxRegexSet),
    Exact(RegexSet),
}

impl Set {
    pub fn with_union(self) -> (Compiled, Option<Self>) {
        let union = match &self {
            Self::WithEdits(set) => Compiled::WithEdits(set.union().clone()),
            Self::Exact(set) => Compiled::Exact(set.union().clone()),
        };
        (union, Some(self))
    }

    pub fn indices(&self, found: Match<'_>) -> Vec<usize> {
        match self {
            Self::WithEdits(set) => set.name(found).patterns().to_vec(),
            Self::Exact(set) => set.name(found).patterns().to_vec(),
        }
    }

    /// A `,` joins the patterns that tie, and a `;` those of one match and the next.
    pub fn field<'t>(&self, matches: impl Iterator<Item = Match<'t>>, naming: Naming) -> String {
        let texts = match self {
            Self::WithEdits(set) => set.patterns(),
            Self::Exact(set) => set.patterns(),
        };
        let mut field = String::new();
        for found in matches {
            for index in self.indices(found) {
                match naming {
                    Naming::Index => field.push_str(itoa::Buffer::new().format(index)),
                    Naming::Text => field.push_str(&texts[index]),
                }
                field.push(',');
            }
            field.pop();
            field.push(';');
        }
        field.pop();
        field
    }
}
