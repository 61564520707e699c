//! The binary parse tree. A counted repeat shares its body, so the tree is as
//! small as the pattern's text until it is laid out.

use bytemuck::cast;

use super::classes::{ClassId, ClassStore};
use crate::tables::{lookup::K, step::Step};
use crate::util::error::{Error, ErrorKind};
use crate::util::look::Looks;
use crate::util::options::Options;
use crate::util::text::Alphabet;

/// The most steps in a shape.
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

/// An [`Operand`] in 28 bits, or none.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Handle(u32);

impl Handle {
    pub(crate) const NONE: Self = Self(0);
    const BITS: u32 = 28;
    /// Symbols from here on are stored as classes of one.
    const PAYLOAD_LIMIT: u32 = 1 << (Self::BITS - 2);

    #[inline(always)]
    fn of(operand: Operand) -> Self {
        Self(match operand {
            Operand::Look(look) => look.0 << 2,
            Operand::Inner(node) => node << 2 | 1,
            Operand::Leaf(Label::Symbol(symbol)) => symbol << 2 | 2,
            Operand::Leaf(Label::Class(class)) => class << 2 | 3,
        })
    }

    #[inline(always)]
    pub(crate) fn get(self) -> Option<Operand> {
        (self != Self::NONE).then(|| self.operand())
    }

    #[inline(always)]
    fn operand(self) -> Operand {
        let payload = self.0 >> 2;
        match self.0 & 3 {
            0 => Operand::Look(Looks(payload)),
            1 => Operand::Inner(payload),
            2 => Operand::Leaf(Label::Symbol(payload)),
            _ => Operand::Leaf(Label::Class(payload)),
        }
    }

    /// The number of the inner node, if it is one.
    pub(crate) fn inner(self) -> Option<u32> {
        (self.0 & 3 == 1).then_some(self.0 >> 2)
    }

    pub(crate) fn is_symbol_edge(self) -> bool {
        self.0 & 2 != 0
    }
}

/// An inner node, in a word: the left operand and the operator, then the right and the width.
#[derive(Clone, Copy)]
pub(crate) struct Node([u32; 2]);

impl Node {
    fn new(operator: Option<Step>, [left, right]: [Handle; 2], width: u8) -> Self {
        let operator = operator.map_or(0, |step| step as u32);
        Self([
            left.0 | operator << Handle::BITS,
            right.0 | u32::from(width) << Handle::BITS,
        ])
    }

    /// The step that closes this node; a catenation has none.
    pub(crate) fn operator(self) -> Option<Step> {
        Step::from_digit((self.0[0] >> Handle::BITS).into())
    }

    /// A unary node has the same operand on both sides.
    pub(crate) fn operands(self) -> [Handle; 2] {
        let handle = |half: u32| Handle(half % (1 << Handle::BITS));
        [handle(self.0[0]), handle(self.0[1])]
    }

    /// The only operand of a unary node.
    #[cfg(feature = "std")]
    pub(crate) fn left(self) -> Operand {
        self.operands()[0].operand()
    }

    #[cfg(feature = "std")]
    pub(crate) fn right(self) -> Operand {
        self.operands()[1].operand()
    }
}

/// A finished tree.
#[derive(Clone, Copy)]
pub(crate) struct Tree<'m>(pub(crate) &'m [u64]);

impl Tree<'_> {
    pub(crate) fn node(self, number: u32) -> Node {
        Node(cast(self.0[number as usize]))
    }

    /// See [`Expr::width`].
    #[inline(never)]
    pub(crate) fn width(self, operand: Handle) -> usize {
        let width = |number| (self.node(number).0[1] >> Handle::BITS) as usize;
        operand.inner().map_or(1, width)
    }
}

/// How large a pattern's clusters may be: as large as k allows, or as every k does.
#[derive(Clone, Copy, Default)]
pub(crate) struct ClusterBound {
    /// Only the macros ask for this, and their copy of the crate has a heap.
    #[cfg(feature = "alloc")]
    suits_every_k: bool,
}

impl ClusterBound {
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    pub(crate) fn of(options: &Options) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            suits_every_k: options.flags.has(crate::util::options::Flags::EVERY_K),
        }
    }

    pub(crate) fn suits_every_k(self) -> bool {
        #[cfg(feature = "alloc")]
        return self.suits_every_k;
        #[cfg(not(feature = "alloc"))]
        false
    }

    /// The most steps in a cluster.
    pub(crate) fn steps(self) -> usize {
        const LEAST_K: usize = 6;
        if self.suits_every_k() {
            LEAST_K - 1
        } else {
            CLUSTER_STEPS
        }
    }

    /// Whether a unary node's operand, this wide, becomes a child cluster.
    pub(crate) fn cuts_body(self, width: usize) -> bool {
        width + 2 > self.steps()
    }

    /// Which of a union's branches, this wide, become child clusters.
    #[inline(never)]
    pub(crate) fn cuts_branches(self, left: usize, right: usize) -> [bool; 2] {
        if left + right + 3 <= self.steps() {
            [false; 2]
        } else if left.min(right) + 4 <= self.steps() {
            [left >= right, left < right]
        } else {
            [true; 2]
        }
    }
}

/// A subtree with its sizes, which are known even when no tree is being stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expr {
    /// None for the empty string, which takes no leaf.
    pub(crate) root: Handle,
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
    /// A child has its own two ends, and its parent may need a link over it.
    const CHILD_BITS: u32 = 3;

    pub(crate) const EMPTY: Self = Self {
        root: Handle::NONE,
        width: 0,
        unary: None,
        steps: 0,
        bits: 0,
        entries: 0,
        shortest: 0,
    };

    #[inline(never)]
    fn leaf(root: Handle, entries: u32) -> Self {
        Self {
            root,
            width: 1,
            unary: None,
            steps: 1,
            bits: 1,
            entries,
            shortest: root.is_symbol_edge().into(),
        }
    }

    /// Makes this the only operand so far of a node that takes `steps` steps itself.
    fn wrap(&mut self, steps: u8, cut: bool) {
        self.width = (steps + if cut { 1 } else { self.width }).min(K as u8);
        self.steps += u32::from(steps);
        self.bits += u32::from(steps) + if cut { Self::CHILD_BITS } else { 0 };
    }

    /// Adds the sizes of an operand that is inlined, or cut off as a child.
    #[inline(never)]
    fn absorb(&mut self, operand: &Expr, cut: bool) {
        self.width = (self.width + if cut { 1 } else { operand.width }).min(K as u8);
        self.steps += operand.steps;
        self.bits += operand.bits + if cut { Self::CHILD_BITS } else { 0 };
        self.entries += operand.entries;
        self.shortest += operand.shortest;
    }
}

/// A whole pattern's tree.
#[derive(Clone, Copy, Debug)]
pub struct Whole {
    pub(crate) expr: Expr,
}

/// A catenation being read from left to right.
pub(crate) struct Sequence {
    pub(crate) expr: Expr,
    /// The node that holds the last factor. The tree leans right, so that it can
    /// be walked in order without recursion.
    tail: Handle,
}

impl Sequence {
    pub(crate) const EMPTY: Self = Self::of(Expr::EMPTY);

    pub(crate) const fn of(expr: Expr) -> Self {
        Self {
            expr,
            tail: Handle::NONE,
        }
    }
}

/// Builds a tree, or only measures it when it has no memory.
pub struct TreeBuilder<'m> {
    nodes: &'m mut [u64],
    pub(crate) node_count: u32,
    pub(crate) classes: ClassStore<'m>,
    pub(crate) looks: Looks,
    pub(crate) bound: ClusterBound,
    size_limit: usize,
    /// Once set, the tree means nothing.
    too_big: bool,
}

impl<'m> TreeBuilder<'m> {
    #[inline(never)]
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
            bound: ClusterBound::default(),
            size_limit,
            too_big: false,
        }
    }

    /// The error, if anything built so far passed the size limit.
    pub(crate) fn overflow(&self) -> Option<ErrorKind> {
        let limit = self.size_limit;
        self.too_big.then_some(ErrorKind::TooBig { limit })
    }

    pub(crate) fn symbol(&mut self, symbol: u32) -> Expr {
        if symbol >= Handle::PAYLOAD_LIMIT {
            return self.range(symbol, symbol);
        }
        self.character(symbol)
    }

    /// [`Self::symbol`] for a character or a byte.
    #[inline(never)]
    pub(crate) fn character(&mut self, symbol: u32) -> Expr {
        self.classes.ascii.note(symbol, symbol);
        Expr::leaf(
            Handle::of(Operand::Leaf(Label::Symbol(symbol))),
            (symbol >= 0x80).into(),
        )
    }

    pub(crate) fn range(&mut self, first: u32, last: u32) -> Expr {
        let class = self.classes.open();
        self.classes.push(first, last);
        self.class(class)
    }

    /// Makes a leaf of the ranges pushed since `class` was opened.
    pub(crate) fn class(&mut self, class: ClassId) -> Expr {
        self.check_classes();
        let entries = self.classes.entries_needed();
        match self.classes.close(class) {
            Some(class) => Expr::leaf(Handle::of(Operand::Leaf(Label::Class(class))), entries),
            None => self.look(Looks::NEVER),
        }
    }

    #[inline(never)]
    pub(crate) fn look(&mut self, look: Looks) -> Expr {
        self.looks.0 |= look.0;
        Expr::leaf(Handle::of(Operand::Look(look)), 0)
    }

    pub(crate) fn append(&mut self, sequence: &mut Sequence, factor: &Expr) {
        let (head, expr) = (sequence.expr.root, &mut sequence.expr);
        if head == Handle::NONE {
            *expr = *factor;
            return;
        } else if factor.root == Handle::NONE {
            return;
        }
        expr.absorb(factor, false);
        let tail = sequence.tail;
        if tail == Handle::NONE {
            self.push(expr, None, [head, factor.root]);
            sequence.tail = expr.root;
            return;
        }
        let [earlier, previous] = self.operands(tail);
        self.push(expr, None, [previous, factor.root]);
        sequence.tail = core::mem::replace(&mut expr.root, head);
        self.store(tail, Node::new(None, [earlier, sequence.tail], 0));
        // Only the first node's width is ever read.
        self.store(head, Node::new(None, self.operands(head), expr.width));
    }

    /// Makes `left` the union of the two.
    #[inline(never)]
    pub(crate) fn union(&mut self, left: &mut Expr, right: &Expr) {
        let operands = [left.root, right.root];
        if left.root == Handle::NONE {
            *left = *right;
        }
        if operands[0] == Handle::NONE || operands[1] == Handle::NONE {
            return self.unary(Step::Optional, left);
        }
        let cuts = self
            .bound
            .cuts_branches(left.width.into(), right.width.into());
        let shortest = left.shortest.min(right.shortest);
        left.wrap(3, cuts[0]);
        left.absorb(right, cuts[1]);
        left.bits -= u32::from(cuts[0] && cuts[1]);
        left.shortest = shortest;
        self.push(left, Some(Step::Union), operands);
    }

    /// Applies `Star`, `Plus` or `Optional` to `body`.
    pub(crate) fn unary(&mut self, mut operator: Step, body: &mut Expr) {
        let mut operand = body.root;
        if operand == Handle::NONE {
            return;
        }
        if let Some(inner) = body.unary {
            // Two different unary operators always come to a star.
            if inner != operator {
                operator = Step::Star;
            }
            operand = self.operands(operand)[0];
        } else {
            body.wrap(2, self.bound.cuts_body(body.width.into()));
        }
        if operator != Step::Plus {
            body.shortest = 0;
        }
        self.push(body, Some(operator), [operand; 2]);
        body.unary = Some(operator);
    }

    /// Gives back the nodes from `first_node` on, if `{0}` has left nothing of them in `expr`.
    /// They need no room meanwhile, since a node that does not fit is only measured.
    pub(crate) fn drop_unused(&mut self, first_node: u32, expr: &Expr) {
        if expr.root == Handle::NONE {
            self.node_count = first_node;
        }
    }

    /// Ends the pattern, between the two assertions of `ends` if there are any.
    pub(crate) fn finish(
        &mut self,
        body: &mut Expr,
        ends: Option<[Looks; 2]>,
    ) -> Result<Whole, Error> {
        if let Some([before, after]) = ends {
            let mut enclosed = Sequence::of(self.look(before));
            self.append(&mut enclosed, body);
            let after = self.look(after);
            self.append(&mut enclosed, &after);
            *body = enclosed.expr;
        }
        self.check_states(body);
        match self.overflow() {
            Some(kind) => Err(Error::new(kind)),
            None => Ok(Whole { expr: *body }),
        }
    }

    #[inline(never)]
    pub(crate) fn check_classes(&mut self) {
        let most = (4 * self.size_limit).clamp(1 << 14, Handle::PAYLOAD_LIMIT as usize - 1);
        self.too_big |= self.classes.exceeds(most);
    }

    fn check_states(&mut self, expr: &Expr) {
        self.too_big |= expr.steps as usize >= self.size_limit;
    }

    /// Adds a node, as the root of `expr`.
    #[inline(never)]
    fn push(&mut self, expr: &mut Expr, operator: Option<Step>, operands: [Handle; 2]) {
        self.check_states(expr);
        self.too_big |= self.node_count + 1 >= Handle::PAYLOAD_LIMIT;
        if self.too_big {
            // So no size can overflow, however often it is doubled.
            (expr.steps, expr.bits, expr.entries, expr.shortest) = (0, 0, 0, 0);
            return;
        }
        (expr.root, expr.unary) = (Handle::of(Operand::Inner(self.node_count)), None);
        self.store(expr.root, Node::new(operator, operands, expr.width));
        self.node_count += 1;
    }

    #[inline(never)]
    pub(super) fn operands(&self, node: Handle) -> [Handle; 2] {
        let word = self.nodes.get(node.0 as usize >> 2);
        Node(cast(word.copied().unwrap_or(0))).operands()
    }

    #[inline(never)]
    fn store(&mut self, node: Handle, value: Node) {
        if let Some(word) = self.nodes.get_mut(node.0 as usize >> 2) {
            *word = cast(value.0);
        }
    }
}
