//! The symbols that the matches of a [pattern with limits](super::limited) begin with.

use alloc::{vec, vec::Vec};

use crate::program::nfa::{Nfa, State, StateId};
use crate::syntax::nodes::Node;
use crate::syntax::parts::Part;
use crate::syntax::tree::Label;
use crate::util::limits::Limits;
use crate::{EditKind, Edits};

/// The start of one way through a pattern, without its assertions. It stops short of any loop,
/// so its edits have a bound even where those of a whole match have none.
#[derive(Clone)]
pub(crate) struct Head {
    pub(crate) labels: Vec<Label>,
    /// At least the unit edits that a match makes in it.
    pub(crate) unit_edits: usize,
    /// Whether any of those can be an insertion or a deletion.
    pub(crate) has_gaps: bool,
    /// Whether the pattern ends with it.
    pub(crate) is_whole: bool,
}

impl Head {
    /// A longer head would rule out no more text.
    pub(crate) const MOST_LABELS: usize = 192;

    /// At most `most` heads, one of which each match begins with.
    pub(crate) fn all(nfa: Nfa<'_>, edits: &Edits, most: usize) -> Vec<Self> {
        let mut first = Self {
            labels: Vec::new(),
            unit_edits: 0,
            has_gaps: false,
            is_whole: false,
        };
        first.allow(&Limits::of(edits));
        let (mut pending, mut heads) = (vec![(first, 0)], Vec::new());
        while let Some((mut head, id)) = pending.pop() {
            match head.extend(nfa, id) {
                Some(ways) if heads.len() + pending.len() + 2 <= most => {
                    pending.extend(ways.map(|way| (head.clone(), way)));
                }
                _ => heads.push(head),
            }
        }
        heads
    }

    /// Goes on from state `id`, and returns the two ways if it stops at a choice.
    fn extend(&mut self, nfa: Nfa<'_>, mut id: StateId) -> Option<[StateId; 2]> {
        loop {
            match nfa.state(id) {
                State::Symbol(_) if self.labels.len() == Self::MOST_LABELS => return None,
                State::Symbol(label) => self.labels.push(label),
                State::Enter(part) => self.allow(&Part::unpack(nfa.part(part)).limits),
                State::Split { preferred, other } => {
                    return (preferred.min(other) > id).then_some([other, preferred]);
                }
                State::Jump(to) => id = (to > id).then(|| to - 1)?,
                State::Accept => {
                    self.is_whole = true;
                    return None;
                }
                State::Look(_) | State::Save(_) | State::Leave(_) => {}
            }
            id += 1;
        }
    }

    fn allow(&mut self, limits: &Limits) {
        let units = usize::try_from(limits.most_unit_edits()).unwrap_or(usize::MAX);
        self.unit_edits = self.unit_edits.saturating_add(units);
        self.has_gaps |= limits.most(EditKind::Insert) > 0 || limits.most(EditKind::Delete) > 0;
    }

    /// The union of `heads`, as a pattern of its own, each cut to `longest` labels.
    pub(crate) fn union(heads: &[Self], nfa: Nfa<'_>, longest: usize) -> Vec<Node> {
        let mut nodes = vec![Node::Union(heads.len())];
        for head in heads {
            nodes.push(Node::Sequence(head.labels.len().min(longest)));
            for &label in head.labels.iter().take(longest) {
                match label {
                    Label::Symbol(symbol) => nodes.push(Node::Token(symbol)),
                    Label::Class(class) => {
                        let ranges = nfa.class(class).ranges();
                        nodes.push(Node::OneOf(ranges.clone().count()));
                        nodes.extend(ranges.map(|(first, last)| Node::Range(first, last)));
                    }
                }
            }
        }
        nodes
    }
}
