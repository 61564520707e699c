//! The binary parse tree. A counted repeat shares its body, so the tree is as
//! small as the pattern's text until it is laid out.

use super::classes::{ClassId, ClassStore};
use crate::error::ErrorKind;
use crate::look::Looks;
use crate::tables::{lookup::K, step::Step};
use crate::text::Alphabet;

/// The most steps in a cluster.
pub(crate) const CLUSTER_STEPS: usize = K - 1;

/// What a symbol edge accepts.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Label {
    Symbol(u32),
    Class(ClassId),
}

/// A subtree: a leaf in place, or the number of an inner node.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Operand {
    Leaf(Label),
    Look(Looks),
    Inner(u32),
}

impl Operand {
    const BITS: u32 = 28;
    /// Symbols from here on are stored as classes of one.
    const PAYLOAD_LIMIT: u32 = 1 << (Self::BITS - 2);

    pub(crate) fn pack(self) -> u64 {
        u64::from(match self {
            Self::Leaf(Label::Symbol(symbol)) => symbol << 2,
            Self::Leaf(Label::Class(class)) => class << 2 | 1,
            Self::Look(look) => look.0 << 2 | 2,
            Self::Inner(node) => node << 2 | 3,
        })
    }

    pub(crate) fn unpack(bits: u64) -> Self {
        let payload = (bits >> 2) as u32 % Self::PAYLOAD_LIMIT;
        match bits & 3 {
            0 => Self::Leaf(Label::Symbol(payload)),
            1 => Self::Leaf(Label::Class(payload)),
            2 => Self::Look(Looks(payload)),
            _ => Self::Inner(payload),
        }
    }
}

/// An inner node, packed in a word.
#[derive(Clone, Copy)]
pub(crate) struct Node(u64);

impl Node {
    const RIGHT: u32 = Operand::BITS;
    const OPERATOR: u32 = 2 * Operand::BITS;
    const WIDTH: u32 = Self::OPERATOR + 4;

    fn new(operator: Option<Step>, left: Operand, right: Operand, width: u8) -> Self {
        let operator = operator.map_or(0, |step| step as u64);
        Self(
            left.pack()
                | right.pack() << Self::RIGHT
                | operator << Self::OPERATOR
                | u64::from(width) << Self::WIDTH,
        )
    }

    /// The step that closes this node; a catenation has none.
    pub(crate) fn operator(self) -> Option<Step> {
        Step::from_digit(self.0 >> Self::OPERATOR)
    }

    /// The only operand of a unary node.
    pub(crate) fn left(self) -> Operand {
        Operand::unpack(self.0)
    }

    pub(crate) fn right(self) -> Operand {
        Operand::unpack(self.0 >> Self::RIGHT)
    }
}

/// A finished tree.
#[derive(Clone, Copy)]
pub(crate) struct Tree<'m>(pub(crate) &'m [u64]);

impl Tree<'_> {
    pub(crate) fn node(self, number: u32) -> Node {
        Node(self.0[number as usize])
    }

    /// See [`Expr::width`].
    pub(crate) fn width(self, operand: Operand) -> usize {
        match operand {
            Operand::Inner(number) => (self.node(number).0 >> Node::WIDTH) as usize,
            _ => 1,
        }
    }
}

/// Whether a unary node's operand, this wide, becomes a child cluster.
pub(crate) fn cuts_body(width: usize) -> bool {
    width + 2 > CLUSTER_STEPS
}

/// Which of a union's branches, this wide, become child clusters.
pub(crate) fn cuts_branches(left: usize, right: usize) -> [bool; 2] {
    if left + right + 3 <= CLUSTER_STEPS {
        [false; 2]
    } else if left.min(right) + 4 <= CLUSTER_STEPS {
        [left >= right, left < right]
    } else {
        [true; 2]
    }
}

/// A subtree with its sizes, which are known even when no tree is being stored.
#[derive(Clone, Copy, Debug)]
pub struct Expr {
    /// `None` for the empty string, which takes no leaf.
    pub(crate) root: Option<Operand>,
    /// The steps that it takes in its parent's cluster, where a child cluster
    /// counts as a leaf; at most [`K`], which is too wide for any.
    width: u8,
    /// The operator, when the root is a unary node.
    unary: Option<Step>,
    /// Thompson states, less one.
    pub(crate) steps: u32,
    /// At least the bits that its clusters take, less one.
    pub(crate) bits: u32,
    /// At least the Eq entries that its leaves need for symbols past ASCII.
    pub(crate) entries: u32,
    /// The symbols in its shortest string.
    pub(crate) shortest: u32,
}

impl Expr {
    pub(crate) const EMPTY: Self = Self {
        root: None,
        width: 0,
        unary: None,
        steps: 0,
        bits: 0,
        entries: 0,
        shortest: 0,
    };

    fn leaf(operand: Operand, entries: u32) -> Self {
        Self {
            root: Some(operand),
            width: 1,
            unary: None,
            steps: 1,
            bits: 1,
            entries,
            shortest: matches!(operand, Operand::Leaf(_)).into(),
        }
    }

    /// Adds the sizes of an operand that is inlined, or cut off as a child.
    fn absorb(&mut self, operand: &Expr, cut: bool) {
        self.width = (self.width + if cut { 1 } else { operand.width }).min(K as u8);
        self.steps += operand.steps;
        // A child has its own two ends, and its parent may need a link over it.
        self.bits += operand.bits + if cut { 3 } else { 0 };
        self.entries += operand.entries;
        self.shortest += operand.shortest;
    }
}

/// A catenation being read from left to right.
pub(crate) struct Sequence {
    pub(crate) expr: Expr,
    /// The node that holds the last factor. The tree leans right, so that it can
    /// be walked in order without recursion.
    tail: Option<u32>,
}

impl Sequence {
    pub(crate) const EMPTY: Self = Self {
        expr: Expr::EMPTY,
        tail: None,
    };
}

/// Builds a tree, or only measures it when it has no memory.
pub struct TreeBuilder<'m> {
    nodes: &'m mut [u64],
    pub(crate) node_count: u32,
    pub(crate) classes: ClassStore<'m>,
    pub(crate) looks: Looks,
    size_limit: usize,
}

pub(crate) type Built<T = Expr> = Result<T, ErrorKind>;

impl<'m> TreeBuilder<'m> {
    pub(crate) fn new(
        nodes: &'m mut [u64],
        ranges: &'m mut [u64],
        alphabet: Alphabet,
        size_limit: usize,
    ) -> Self {
        Self {
            nodes,
            node_count: 0,
            classes: ClassStore::new(ranges, alphabet),
            looks: Looks::NONE,
            size_limit,
        }
    }

    pub(crate) fn symbol(&mut self, symbol: u32) -> Built {
        if symbol >= Operand::PAYLOAD_LIMIT {
            return self.range(symbol, symbol);
        }
        self.classes.ascii.note(symbol, symbol);
        Ok(Expr::leaf(
            Operand::Leaf(Label::Symbol(symbol)),
            (symbol >= 0x80).into(),
        ))
    }

    pub(crate) fn range(&mut self, first: u32, last: u32) -> Built {
        let class = self.classes.open();
        self.classes.push(first, last);
        self.class(class)
    }

    /// Makes a leaf of the ranges pushed since `class` was opened.
    pub(crate) fn class(&mut self, class: ClassId) -> Built {
        self.check_classes()?;
        let entries = self.classes.entries_needed();
        Ok(match self.classes.close(class) {
            Some(class) => Expr::leaf(Operand::Leaf(Label::Class(class)), entries),
            None => self.look(Looks::NEVER),
        })
    }

    pub(crate) fn look(&mut self, look: Looks) -> Expr {
        self.looks.0 |= look.0;
        Expr::leaf(Operand::Look(look), 0)
    }

    pub(crate) fn append(&mut self, sequence: &mut Sequence, factor: &Expr) -> Built<()> {
        let Some(last) = factor.root else {
            return Ok(());
        };
        let Some(head) = sequence.expr.root else {
            sequence.expr = *factor;
            return Ok(());
        };
        sequence.expr.absorb(factor, false);
        sequence.expr.unary = None;
        let width = sequence.expr.width;
        let added = self.node_count;
        let mut previous = head;
        match (sequence.tail, head) {
            (Some(tail), Operand::Inner(head)) => {
                let old = self.node(tail);
                previous = old.right();
                self.store(
                    tail,
                    Node::new(None, old.left(), Operand::Inner(added), width),
                );
                let old = self.node(head);
                self.store(head, Node::new(None, old.left(), old.right(), width));
            }
            _ => sequence.expr.root = Some(Operand::Inner(added)),
        }
        sequence.tail = Some(added);
        self.push(Node::new(None, previous, last, width), &sequence.expr)
            .map(drop)
    }

    pub(crate) fn union(&mut self, left: &Expr, right: &Expr) -> Built {
        let (Some(left_root), Some(right_root)) = (left.root, right.root) else {
            return self.unary(
                Step::Optional,
                if left.root.is_some() { left } else { right },
            );
        };
        let mut expr = Expr {
            width: 3,
            steps: 3,
            bits: 3,
            ..Expr::EMPTY
        };
        let cuts = cuts_branches(left.width.into(), right.width.into());
        expr.absorb(left, cuts[0]);
        expr.absorb(right, cuts[1]);
        expr.bits -= u32::from(cuts == [true; 2]);
        expr.shortest = left.shortest.min(right.shortest);
        expr.root = self.push(
            Node::new(Some(Step::Union), left_root, right_root, expr.width),
            &expr,
        )?;
        Ok(expr)
    }

    /// `operator` is `Star`, `Plus` or `Optional`.
    pub(crate) fn unary(&mut self, mut operator: Step, body: &Expr) -> Built {
        let Some(mut operand) = body.root else {
            return Ok(*body);
        };
        let mut expr = *body;
        if let (Some(inner), Operand::Inner(node)) = (body.unary, operand) {
            // Two different unary operators always come to a star.
            operator = if inner == operator {
                operator
            } else {
                Step::Star
            };
            operand = self.node(node).left();
        } else {
            expr = Expr {
                width: 2,
                steps: 2,
                bits: 2,
                ..Expr::EMPTY
            };
            expr.absorb(body, cuts_body(body.width.into()));
        }
        expr.unary = Some(operator);
        if operator != Step::Plus {
            expr.shortest = 0;
        }
        expr.root = self.push(
            Node::new(Some(operator), operand, operand, expr.width),
            &expr,
        )?;
        Ok(expr)
    }

    /// Puts `body` between two assertions.
    pub(crate) fn enclose(&mut self, before: Looks, body: &Expr, after: Looks) -> Built {
        let mut sequence = Sequence::EMPTY;
        for factor in &[self.look(before), *body, self.look(after)] {
            self.append(&mut sequence, factor)?;
        }
        Ok(sequence.expr)
    }

    pub(crate) fn check_classes(&self) -> Built<()> {
        let most = (4 * self.size_limit).clamp(1 << 14, Operand::PAYLOAD_LIMIT as usize - 1);
        self.within(self.classes.peak <= most)
    }

    pub(crate) fn check_states(&self, expr: &Expr) -> Built<()> {
        self.within((expr.steps as usize) < self.size_limit)
    }

    fn within(&self, within_limits: bool) -> Built<()> {
        let limit = self.size_limit;
        if within_limits {
            Ok(())
        } else {
            Err(ErrorKind::TooBig { limit })
        }
    }

    /// Every node is checked against the limit, so no size can overflow.
    fn push(&mut self, node: Node, expr: &Expr) -> Built<Option<Operand>> {
        self.check_states(expr)?;
        self.within(self.node_count + 1 < Operand::PAYLOAD_LIMIT)?;
        self.store(self.node_count, node);
        self.node_count += 1;
        Ok(Some(Operand::Inner(self.node_count - 1)))
    }

    fn node(&self, number: u32) -> Node {
        Node(self.nodes.get(number as usize).copied().unwrap_or(0))
    }

    fn store(&mut self, number: u32, node: Node) {
        if let Some(word) = self.nodes.get_mut(number as usize) {
            *word = node.0;
        }
    }
}
