//! Measures a pattern, then compiles it into memory of that size.

use bytemuck::cast_slice_mut;

use super::eq::EqBuilder;
use super::layout::{Layout, Placed};
use super::masks::Direction;
use super::shortcuts;
use crate::program::{GROUP_WORDS, Header, MASK_ROWS};
use crate::syntax::Source;
use crate::syntax::classes::{AsciiCuts, FEW_MEMBERS};
use crate::syntax::tree::{ClusterBound, Expr, Handle, Tree, TreeBuilder};
use crate::tables::lookup::K;
use crate::util::bits::carve;
use crate::util::target::SMALL;
use crate::util::text::Alphabet;
use crate::{Error, ErrorKind, Options};

/// A pattern and the way to read it.
pub(crate) struct Recipe<'a> {
    pub(crate) source: &'a dyn Source,
    pub(crate) options: &'a Options,
    pub(crate) alphabet: Alphabet,
    /// For options that set none.
    pub(crate) default_nest_limit: usize,
}

/// Upper bounds on the parts of a compiled pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    class_words: usize,
    nodes: usize,
    pub(crate) bits: usize,
    rows: usize,
    entries: usize,
    look_rows: usize,
    #[cfg_attr(
        not(feature = "alloc"),
        allow(dead_code, reason = "only `inspect` reports it")
    )]
    pub(crate) states: usize,
}

/// Moving a cluster to the next word wastes fewer than `K` bits of each.
const fn padded(bits: usize) -> usize {
    if bits <= 64 {
        bits
    } else {
        bits.saturating_add((bits / (64 - K) + 1).saturating_mul(K))
    }
}

impl Plan {
    /// Holds for every pattern of this many states and bytes that has no Unicode class.
    pub(crate) const fn worst(states: usize, pattern_len: usize) -> Self {
        // Past these sizes the sums could overflow, and no buffer is that large.
        const MOST: usize = usize::MAX / 256;
        let states = if states < MOST { states } else { MOST };
        let len = if pattern_len < MOST {
            pattern_len
        } else {
            MOST
        };
        Self {
            // No byte takes more than `(?R).` does: a length, two line endings and a gap.
            class_words: 4 * len,
            // A tree has fewer nodes than states, but `x**` leaves a node unused for each `*`.
            nodes: states + len,
            // A child adds three bits. At k = 6 each `(…|xx)*` adds eight to its seven
            // states; with larger clusters, nothing adds more than it has.
            bits: padded(2 * states + if K == 6 { states / 7 } else { 0 }),
            // No byte adds more than two groups, except for three from the first `\w`.
            rows: if 2 * len + 5 < 129 { 2 * len + 5 } else { 129 },
            entries: FEW_MEMBERS as usize * states,
            look_rows: 1,
            states,
        }
    }

    #[cfg(test)]
    pub(crate) fn parts(&self) -> [usize; 5] {
        [
            self.class_words,
            self.nodes,
            self.bits,
            self.rows,
            self.entries,
        ]
    }

    pub(crate) const fn words(&self) -> usize {
        let masks_and_rows = (MASK_ROWS + self.rows + 2 * self.look_rows) * ((self.bits + 63) >> 6);
        let kept = masks_and_rows + GROUP_WORDS + 2 * self.entries;
        // The tree is done with before the masks and Eq maps take its place.
        self.class_words + self.bits + if kept > self.nodes { kept } else { self.nodes }
    }
}

impl Recipe<'_> {
    /// Checks the syntax and the limits, in time linear in the pattern's text.
    #[inline(never)]
    pub(crate) fn plan(&self) -> Result<Plan, Error> {
        if self.options.flags.order_is_unmet() {
            return Err(Error::new(ErrorKind::LazyRepeat));
        }
        let mut tree = TreeBuilder::new(&mut [], &mut [], self.alphabet, self.options.size_limit);
        let root = self.read(&mut tree)?;
        Ok(Plan {
            class_words: tree.classes.peak,
            nodes: tree.node_count as usize,
            bits: padded(root.bits as usize + 1),
            rows: tree.classes.ascii.groups(root.entries > 0, &mut []) + 1,
            entries: root.entries as usize,
            look_rows: Header::look_rows(tree.looks),
            states: root.steps as usize + 1,
        })
    }

    fn read(&self, tree: &mut TreeBuilder<'_>) -> Result<Expr, Error> {
        let nest_limit = self.options.nest_limit.unwrap_or(self.default_nest_limit);
        tree.bound = ClusterBound::of(self.options);
        Ok(self.source.read(self.options, nest_limit, tree)?.expr)
    }

    /// `listener` hears of each cluster, parents first.
    #[cfg(feature = "alloc")]
    pub(crate) fn compile(
        &self,
        plan: &Plan,
        memory: &mut [u64],
        listener: &mut dyn FnMut(Placed),
    ) -> Result<Header, Error> {
        let mut header = Header::blank(self.alphabet);
        self.compile_into(&mut header, plan, memory, listener)?;
        Ok(header)
    }

    /// Fills a blank header in place, which spares firmware the copies of it.
    #[inline(never)]
    pub(crate) fn compile_into(
        &self,
        header: &mut Header,
        plan: &Plan,
        memory: &mut [u64],
        listener: &mut dyn FnMut(Placed),
    ) -> Result<(), Error> {
        self.compile_showing_tree(header, plan, memory, listener, |_, _| {})
    }

    /// Shows the tree and its root to `on_tree`, before they are overwritten.
    #[inline(always)]
    pub(crate) fn compile_showing_tree(
        &self,
        header: &mut Header,
        plan: &Plan,
        memory: &mut [u64],
        listener: &mut dyn FnMut(Placed),
        on_tree: impl FnOnce(Tree<'_>, Handle),
    ) -> Result<(), Error> {
        let (needed, given) = (plan.words(), memory.len());
        let Some(memory) = memory.get_mut(..needed) else {
            return Err(Error::new(ErrorKind::MemoryTooSmall { needed, given }));
        };
        let (classes, rest) = memory.split_at_mut(plan.class_words);
        let (slots, nodes) = rest.split_at_mut(plan.bits);
        let mut tree = TreeBuilder::new(nodes, classes, self.alphabet, self.options.size_limit);
        let root = self.read(&mut tree)?;
        (header.class_words, header.slot_room) = (plan.class_words as u32, plan.bits as u32);
        (header.shortest, header.looks, header.rows) = (root.shortest, tree.looks, plan.rows as u8);
        let (ascii, bound) = (tree.classes.ascii, tree.bound);
        on_tree(Tree(&nodes[..plan.nodes]), root.root);
        lay_out(header, Tree(nodes), bound, root.root, slots, listener);
        let is_for_firmware = SMALL || bound.suits_every_k();
        finish(header, memory, &ascii, root.entries > 0, is_for_firmware);
        if is_for_firmware {
            shortcuts::add(header, memory, false);
        }
        Ok(())
    }
}

/// Gives each state its bit and its slots.
#[inline(never)]
fn lay_out(
    header: &mut Header,
    tree: Tree<'_>,
    bound: ClusterBound,
    root: Handle,
    slots: &mut [u64],
    listener: &mut dyn FnMut(Placed),
) {
    slots.fill(0);
    let room = slots.len();
    let (forward, backward) = cast_slice_mut(slots).split_at_mut(room);
    let mut layout = Layout {
        tree,
        bound,
        forward,
        backward,
        bits: 0,
        listener,
    };
    header.accept = layout.strip(root, None);
    header.bits = layout.bits;
}

/// Derives the masks and the Eq maps from the slots.
#[inline(never)]
fn finish(
    header: &mut Header,
    mut memory: &mut [u64],
    ascii: &AsciiCuts,
    names_others: bool,
    is_for_firmware: bool,
) {
    let (words, bits) = (header.words(), header.bits as usize);
    let (memory, room) = (&mut memory, header.slot_room as usize);
    let classes = take(memory, header.class_words as usize);
    let slots: &mut [u32] = cast_slice_mut(take(memory, room));
    memory.fill(0);
    let groups = cast_slice_mut(take(memory, GROUP_WORDS));
    let masks = &mut take(memory, MASK_ROWS * words);
    let rows = take(memory, usize::from(header.rows) * words);
    for side in 0..2 {
        let mut direction = Direction {
            slots: &mut slots[side * room..][..bits],
            base: header.base(side == 1),
            epsilons: take(masks, words),
            start: take(masks, words),
            looks: take(memory, Header::look_rows(header.looks) * words),
            spare: rows,
        };
        header.anchored[side] = direction.finish(header, side == 1, is_for_firmware);
    }

    ascii.groups(names_others, groups);
    let mut builder = EqBuilder {
        groups,
        rows,
        words,
        entries: memory.as_chunks_mut().0,
        entry_count: 0,
        classes,
        last_symbol: header.alphabet.last_symbol(),
        targets: (0, 0),
    };
    header.entries = builder.fill(&slots[..bits]) as u32;
}

/// [`carve`], in less flash.
#[cfg_attr(small_target, inline(never))]
fn take<'m>(memory: &mut &'m mut [u64], len: usize) -> &'m mut [u64] {
    carve(memory, len)
}
