//! A pattern as a few *sequences*: lists of small sets of symbols, with gaps for all else.
//! Every string of the pattern fits one of them.

use alloc::{rc::Rc, vec, vec::Vec};

use crate::syntax::classes::Class;
use crate::syntax::tree::{Label, Operand, Tree};
use crate::tables::step::Step;
use crate::util::text::{Alphabet, REPLACEMENT};

/// A class with more members than this is a gap.
const MOST_MEMBERS: usize = 12;
/// What follows this many items of a sequence is one gap.
const MOST_ITEMS: usize = 64;
/// A bound on the nodes visited and the items copied.
const MOST_WORK: usize = 1 << 22;

/// A summary of some strings.
#[derive(Clone, Copy, Default)]
pub(super) struct Lead {
    /// In symbols; `usize::MAX` for no bound.
    pub(super) longest: usize,
    ascii: u128,
    past_ascii: bool,
}

impl Lead {
    const ANYTHING: Self = Self {
        longest: usize::MAX,
        ascii: u128::MAX,
        past_ascii: true,
    };

    fn of_ranges(ranges: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut lead = Self {
            longest: 1,
            ..Self::default()
        };
        for (first, last) in ranges {
            lead.ascii =
                (first..=last.min(0x7F)).fold(lead.ascii, |ascii, symbol| ascii | 1 << symbol);
            lead.past_ascii |= last >= 0x80;
        }
        lead
    }

    #[inline]
    pub(super) fn may_hold(&self, symbol: u32) -> bool {
        if symbol < 0x80 {
            self.ascii >> symbol & 1 == 1
        } else {
            self.past_ascii
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self {
            longest: self.longest.max(other.longest),
            ascii: self.ascii | other.ascii,
            past_ascii: self.past_ascii | other.past_ascii,
        }
    }

    pub(super) fn then(self, other: Self) -> Self {
        Self {
            longest: self.longest.saturating_add(other.longest),
            ..self.or(other)
        }
    }
}

#[derive(Clone)]
pub(super) struct Item {
    /// The symbols that may stand here; none for a gap.
    pub(super) members: Option<Rc<[u32]>>,
    pub(super) lead: Lead,
}

pub(super) type LiteralSeq = Vec<Item>;

pub(super) struct Extractor<'a> {
    tree: Tree<'a>,
    classes: &'a [u64],
    alphabet: Alphabet,
    work: usize,
}

impl<'a> Extractor<'a> {
    pub(super) fn new(tree: Tree<'a>, classes: &'a [u64], alphabet: Alphabet) -> Self {
        Self {
            tree,
            classes,
            alphabet,
            work: 0,
        }
    }

    /// Unions are spelled out while that makes at most `most` sequences.
    pub(super) fn sequences(&mut self, root: Operand, most: usize) -> Vec<LiteralSeq> {
        self.work = 0;
        let mut sequences = vec![LiteralSeq::new()];
        self.extend(&mut sequences, root, most);
        sequences
    }

    fn extend(&mut self, sequences: &mut Vec<LiteralSeq>, mut rest: Operand, most: usize) {
        loop {
            self.work += sequences.len();
            if self.work > MOST_WORK {
                return push_gap(sequences, Lead::ANYTHING);
            }
            let node = match rest {
                Operand::Inner(number) => self.tree.node(number),
                Operand::Leaf(label) => return push(sequences, &self.item(label)),
                Operand::Look(_) => return,
            };
            match node.operator() {
                None => {
                    self.extend(sequences, node.left(), most);
                    rest = node.right();
                }
                Some(Step::Union) => return self.branch(sequences, rest, most),
                Some(Step::Plus) => {
                    // One turn is certain: the first if it lengthens a run, or else the last.
                    let in_run = sequences
                        .iter()
                        .all(|sequence| sequence.last().is_some_and(|item| item.members.is_some()));
                    let others = self.summary(rest);
                    if !in_run {
                        push_gap(sequences, others);
                    }
                    self.extend(sequences, node.left(), most);
                    if in_run {
                        push_gap(sequences, others);
                    }
                    return;
                }
                Some(_) => return push_gap(sequences, self.summary(rest)),
            }
        }
    }

    fn branch(&mut self, sequences: &mut Vec<LiteralSeq>, union: Operand, most: usize) {
        let (mut branches, mut unions) = (Vec::new(), vec![union]);
        while let Some(operand) = unions.pop() {
            match operand {
                Operand::Inner(number)
                    if self.tree.node(number).operator() == Some(Step::Union) =>
                {
                    unions.extend([
                        self.tree.node(number).right(),
                        self.tree.node(number).left(),
                    ]);
                }
                _ => branches.push(operand),
            }
        }
        self.work += branches.len();
        if sequences.len() * branches.len() > most {
            return push_gap(sequences, self.summary(union));
        }
        let (stems, share) = (core::mem::take(sequences), most / branches.len());
        for branch in branches {
            let mut grown = stems.clone();
            self.work += stems.iter().map(Vec::len).sum::<usize>();
            self.extend(&mut grown, branch, share);
            sequences.append(&mut grown);
        }
    }

    fn item(&self, label: Label) -> Item {
        let (members, lead): (Vec<u32>, _) = match label {
            Label::Symbol(symbol) => (
                vec![symbol],
                Lead::of_ranges([(symbol, symbol)].into_iter()),
            ),
            Label::Class(class) => {
                let ranges = Class::at(self.classes, class).ranges();
                let members = ranges.clone().flat_map(|(first, last)| first..=last);
                (
                    members.take(MOST_MEMBERS + 1).collect(),
                    Lead::of_ranges(ranges),
                )
            }
        };
        // U+FFFD also stands for bad bytes, so it has no one spelling.
        let is_spelled = |&symbol: &u32| {
            self.alphabet == Alphabet::Bytes
                || symbol != REPLACEMENT && char::from_u32(symbol).is_some()
        };
        let usable = members.len() <= MOST_MEMBERS && members.iter().all(is_spelled);
        Item {
            members: usable.then(|| members.into()),
            lead,
        }
    }

    fn summary(&mut self, mut rest: Operand) -> Lead {
        let mut lead = Lead::default();
        loop {
            self.work += 1;
            let node = match rest {
                _ if self.work > MOST_WORK => return Lead::ANYTHING,
                Operand::Inner(number) => self.tree.node(number),
                Operand::Leaf(label) => return lead.then(self.item(label).lead),
                Operand::Look(_) => return lead,
            };
            let left = self.summary(node.left());
            match node.operator() {
                None => (lead, rest) = (lead.then(left), node.right()),
                Some(Step::Union) => return lead.then(left.or(self.summary(node.right()))),
                Some(Step::Optional) => return lead.then(left),
                Some(_) => {
                    return lead.then(Lead {
                        longest: usize::MAX,
                        ..left
                    });
                }
            }
        }
    }
}

fn push_gap(sequences: &mut [LiteralSeq], lead: Lead) {
    push(
        sequences,
        &Item {
            members: None,
            lead,
        },
    );
}

fn push(sequences: &mut [LiteralSeq], item: &Item) {
    for sequence in sequences {
        let is_full = sequence.len() > MOST_ITEMS;
        match sequence.last_mut() {
            Some(last) if is_full || last.members.is_none() && item.members.is_none() => {
                *last = Item {
                    members: None,
                    lead: last.lead.then(item.lead),
                };
            }
            _ => sequence.push(item.clone()),
        }
    }
}
