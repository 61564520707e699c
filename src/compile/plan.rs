//! Measures a pattern, then compiles it into memory of that size.

use bytemuck::cast_slice_mut;

use super::eq::EqBuilder;
use super::layout::{Layout, Placed};
use super::links;
use crate::program::lanes::{Edges, Exits, Marks, close_row};
use crate::program::slot::Slot;
use crate::program::{GROUP_WORDS, Header};
use crate::syntax::Source;
use crate::syntax::classes::{AsciiCuts, FEW_MEMBERS};
use crate::syntax::tree::{ClusterBound, Expr, Handle, Tree, TreeBuilder};
use crate::tables::lookup::K;
use crate::util::bits::{carve, index_of_half};
use crate::util::look::Looks;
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
    mask_rows: usize,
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
            mask_rows: 3,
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
        let masks_and_rows = (2 * self.mask_rows + self.rows) * ((self.bits + 63) >> 6);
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
            mask_rows: Header::mask_rows(tree.looks),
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
    memory: &mut [u64],
    ascii: &AsciiCuts,
    names_others: bool,
    is_for_firmware: bool,
) {
    let (words, memory) = (header.words(), &mut &mut *memory);
    let classes = carve(memory, header.class_words as usize);
    let slots = carve(memory, header.slot_room as usize);
    let (forward, backward) = cast_slice_mut(slots).split_at_mut(header.slot_room as usize);
    memory.fill(0);
    let mask_words = Header::mask_rows(header.looks) * words;
    let masks = [carve(memory, mask_words), carve(memory, mask_words)];
    let groups = cast_slice_mut(carve(memory, GROUP_WORDS));
    let rows = carve(memory, usize::from(header.rows) * words);
    header.anchored = [
        finish_direction(header, false, forward, masks[0], rows, is_for_firmware),
        finish_direction(header, true, backward, masks[1], rows, is_for_firmware),
    ];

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
    header.entries = builder.fill(&forward[..header.bits as usize]) as u32;
}

/// Fills one direction's masks, working in a zeroed row of `spare`, and returns
/// whether it is anchored.
#[inline(never)]
fn finish_direction(
    header: &Header,
    backward: bool,
    slots: &mut [u32],
    masks: &mut [u64],
    spare: &mut [u64],
    is_for_firmware: bool,
) -> bool {
    let (words, slots) = (header.words(), &mut slots[..header.bits as usize]);
    let top = 64 * words as u32 - 1;
    let (base, initial, edge) = if backward {
        links::mirror(slots, top);
        (top + 1 - header.bits, top - header.accept, Looks::END)
    } else {
        (0, 0, Looks::START)
    };
    links::shorten(slots, base, is_for_firmware);

    let (epsilons, masks) = masks.split_at_mut(words);
    let (start, looks) = masks.split_at_mut(words);
    for (bit, &slot) in (base..).zip(&*slots) {
        if !Slot::is_leaf(slot) {
            insert(epsilons, bit);
        }
        if matches!(Slot::unpack(slot), Slot::Look(look) if look != Looks::NEVER) {
            insert(looks, bit);
        }
    }

    // It is anchored if, away from the edge, no match can end or read a symbol. The second
    // round leaves the start set.
    let mut anchored = false;
    for satisfied in [Looks(!(edge.0 | Looks::NEVER.0)), Looks::NONE] {
        let exits = Exits::new(slots, base);
        start.fill(0);
        insert(start, initial);
        if !Slot::is_leaf(slots[(initial - base) as usize]) {
            insert(spare, initial);
        }
        let marks = close_row(
            &Edges {
                exits,
                epsilons,
                satisfied,
            },
            start,
            spare,
        );
        let reads =
            (start.iter().zip(&*epsilons)).any(|(states, epsilons)| states & !epsilons != 0);
        anchored |= satisfied != Looks::NONE && !reads && !marks.has(Marks::ACCEPTS);
    }
    anchored
}

#[inline(never)]
fn insert(row: &mut [u64], bit: u32) {
    cast_slice_mut::<_, u32>(row)[index_of_half(bit as usize / 32)] |= 1 << (bit % 32);
}
