//! The symbols that every match of a [pattern with limits](super::limited) begins with.

use alloc::vec::Vec;

use crate::program::nfa::{Nfa, State};
use crate::syntax::nodes::Node;
use crate::syntax::parts::Part;
use crate::syntax::tree::Label;
use crate::util::limits::Limits;
use crate::{EditKind, Edits};

/// A pattern up to its first choice, without its assertions. No budget is renewed in it, so
/// its edits have a bound even where those of a whole match have none.
pub(crate) struct Head {
    pub(crate) labels: Vec<Label>,
    /// At least the unit edits that a match makes in it.
    pub(crate) unit_edits: usize,
    /// Whether any of those can be an insertion or a deletion.
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only a scan asks"))]
    pub(crate) has_gaps: bool,
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only a scan asks"))]
    pub(crate) is_whole: bool,
}

impl Head {
    /// A longer head would rule out no more text.
    pub(crate) const MOST_LABELS: usize = 192;

    pub(crate) fn new(nfa: Nfa<'_>, edits: &Edits) -> Self {
        let mut head = Self {
            labels: Vec::new(),
            unit_edits: 0,
            has_gaps: false,
            is_whole: false,
        };
        head.allow(&Limits::of(edits));
        for id in 0.. {
            match nfa.state(id) {
                State::Symbol(_) if head.labels.len() == Self::MOST_LABELS => break,
                State::Symbol(label) => head.labels.push(label),
                State::Enter(part) => head.allow(&Part::unpack(nfa.part(part)).limits),
                State::Split { .. } => break,
                State::Accept => {
                    head.is_whole = true;
                    break;
                }
                // Any jump but to the next state comes after a split.
                _ => {}
            }
        }
        head
    }

    fn allow(&mut self, limits: &Limits) {
        let units = usize::try_from(limits.most_unit_edits()).unwrap_or(usize::MAX);
        self.unit_edits = self.unit_edits.saturating_add(units);
        self.has_gaps |= limits.most(EditKind::Insert) > 0 || limits.most(EditKind::Delete) > 0;
    }

    /// The head as a pattern of its own.
    pub(crate) fn nodes(&self, nfa: Nfa<'_>) -> Vec<Node> {
        let mut nodes = alloc::vec![Node::Sequence(self.labels.len())];
        for &label in &self.labels {
            match label {
                Label::Symbol(symbol) => nodes.push(Node::Token(symbol)),
                Label::Class(class) => {
                    let ranges = nfa.class(class).ranges();
                    nodes.push(Node::OneOf(ranges.clone().count()));
                    nodes.extend(ranges.map(|(first, last)| Node::Range(first, last)));
                }
            }
        }
        nodes
    }
}
