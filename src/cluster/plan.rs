//! Measures a pattern, then compiles it into memory of that size.

use bytemuck::cast_slice_mut;

use super::eq::EqBuilder;
use super::layout::{Layout, Placed};
use super::links;
use super::program::{Automaton, GROUP_WORDS, Header};
use super::slot::Slot;
use crate::look::Looks;
use crate::syntax::Source;
use crate::syntax::classes::{AsciiCuts, FEW_MEMBERS};
use crate::syntax::tree::{Expr, Tree, TreeBuilder};
use crate::tables::lookup::K;
use crate::text::Alphabet;
use crate::walk::closure::CloseTable;
use crate::walk::frontier::Frontier;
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
            // `(?i)k` and `(?R).` each take four words for one byte; other cases of é take more, for two.
            class_words: 6 * len,
            // A counted repeat has more nodes for its length than anything else.
            nodes: 2 * len + 2 * states + 4,
            // A child adds three bits, and hides at least two states and the two or three around it.
            bits: padded(2 * states),
            rows: if 2 * len + 2 < 129 { 2 * len + 2 } else { 129 },
            entries: FEW_MEMBERS as usize * states,
            mask_rows: 3,
            states,
        }
    }

    pub(crate) const fn words(&self) -> usize {
        let masks_and_rows = (2 * self.mask_rows + self.rows) * self.bits.div_ceil(64);
        let kept = masks_and_rows + GROUP_WORDS + 2 * self.entries;
        // The tree is done with before the masks and Eq maps take its place.
        self.class_words + self.bits + if kept > self.nodes { kept } else { self.nodes }
    }
}

impl Recipe<'_> {
    /// Checks the syntax and the limits, in time linear in the pattern's text.
    #[inline(never)]
    pub(crate) fn plan(&self) -> Result<Plan, Error> {
        let mut tree = TreeBuilder::new(&mut [], &mut [], self.alphabet, self.options.size_limit);
        let root = self.read(&mut tree)?;
        Ok(Plan {
            class_words: tree.classes.peak,
            nodes: tree.node_count as usize,
            bits: padded(root.bits as usize + 1),
            rows: tree.classes.ascii.groups(&mut |_, _| {}) + 1,
            entries: root.entries as usize,
            mask_rows: Header::mask_rows(tree.looks),
            states: root.steps as usize + 1,
        })
    }

    fn read(&self, tree: &mut TreeBuilder<'_>) -> Result<Expr, Error> {
        let nest_limit = self.options.nest_limit.unwrap_or(self.default_nest_limit);
        let mut root = self.source.read(self.options, nest_limit, tree)?;
        if self.options.whole_text {
            root = tree
                .enclose(Looks::START, &root, Looks::END)
                .map_err(Error::new)?;
        }
        tree.check_states(&root).map_err(Error::new)?;
        Ok(root)
    }

    /// `listener` hears of each cluster, parents first.
    pub(crate) fn compile(
        &self,
        plan: &Plan,
        memory: &mut [u64],
        listener: &mut dyn FnMut(Placed),
    ) -> Result<Header, Error> {
        let (needed, given) = (plan.words(), memory.len());
        let Some(memory) = memory.get_mut(..needed) else {
            return Err(Error::new(ErrorKind::MemoryTooSmall { needed, given }));
        };
        let (classes, rest) = memory.split_at_mut(plan.class_words);
        let (slots, nodes) = rest.split_at_mut(plan.bits);
        let mut tree = TreeBuilder::new(nodes, classes, self.alphabet, self.options.size_limit);
        let root = self.read(&mut tree)?;
        let (looks, ascii) = (tree.looks, tree.classes.ascii);

        slots.fill(0);
        let (forward, backward) = cast_slice_mut(slots).split_at_mut(plan.bits);
        let mut layout = Layout {
            tree: Tree(nodes),
            forward,
            backward,
            bits: 0,
            listener,
        };
        let accept = layout.strip(root.root, None);
        let mut header = Header {
            class_words: plan.class_words as u32,
            slot_room: plan.bits as u32,
            bits: layout.bits,
            accept,
            entries: 0,
            shortest: root.shortest,
            looks,
            rows: plan.rows as u8,
            alphabet: self.alphabet,
            anchored: [false; 2],
        };
        finish(&mut header, memory, &ascii);
        Ok(header)
    }
}

/// Derives the masks and the Eq maps from the slots.
#[inline(never)]
fn finish(header: &mut Header, memory: &mut [u64], ascii: &AsciiCuts) {
    let words = header.words();
    let (head, tail) = memory.split_at_mut(header.masks_at());
    let (classes, slots) = head.split_at_mut(header.class_words as usize);
    let (tail, entries) = tail.split_at_mut(header.entries_at() - header.masks_at());
    tail.fill(0);
    let (masks, tail) = tail.split_at_mut(header.groups_at() - header.masks_at());
    let (groups, rows) = tail.split_at_mut(GROUP_WORDS);
    let slots: &mut [u32] = cast_slice_mut(slots);

    let mask_words = masks.len() / 2;
    for side in 0..2 {
        let slots = &mut slots[side * header.slot_room as usize..][..header.bits as usize];
        let masks = &mut masks[side * mask_words..][..mask_words];
        header.anchored[side] = finish_direction(header, side == 1, slots, masks, rows);
    }

    let groups: &mut [u8] = cast_slice_mut(groups);
    ascii.groups(&mut |symbol, group| groups[symbol] = group);
    rows.fill(0);
    let builder = EqBuilder {
        groups,
        rows,
        words,
        entries: entries.as_chunks_mut().0,
        entry_count: 0,
        classes,
        last_symbol: header.alphabet.last_symbol(),
    };
    header.entries = builder.fill(&slots[..header.bits as usize]) as u32;
}

/// Fills one direction's masks, working in two zeroed rows of `spare`, and returns
/// whether it is anchored.
fn finish_direction(
    header: &Header,
    backward: bool,
    slots: &mut [u32],
    masks: &mut [u64],
    spare: &mut [u64],
) -> bool {
    let words = header.words();
    let top = 64 * words as u32 - 1;
    let (base, initial, accept, edge) = if backward {
        links::mirror(slots, top);
        (top + 1 - header.bits, top - header.accept, top, Looks::END)
    } else {
        (0, 0, header.accept, Looks::START)
    };
    links::shorten(slots, base);

    let (triggers, masks) = masks.split_at_mut(words);
    let (start, looks) = masks.split_at_mut(words);
    for (bit, &slot) in (base as usize..).zip(&*slots) {
        let slot = Slot::unpack(slot);
        if !matches!(slot, Slot::Leaf(_)) {
            triggers[bit / 64] |= 1 << (bit % 64);
        }
        if matches!(slot, Slot::Look(look) if look != Looks::NEVER) {
            looks[bit / 64] |= 1 << (bit % 64);
        }
    }

    let automaton = Automaton {
        slots,
        base,
        triggers,
        start: &[],
        looks,
        accept,
        backward,
    };
    let mut frontier = Frontier::new(spare, words);
    let mut anchored = false;
    for open in [Looks(!(edge.0 | Looks::NEVER.0)), Looks::NONE] {
        start.fill(0);
        frontier.add_bit(initial);
        frontier.drain::<CloseTable>(&automaton, start, open, &mut |_, _, _| {});
        if open != Looks::NONE {
            let reads = start
                .iter()
                .zip(automaton.triggers)
                .any(|(states, triggers)| states & !triggers != 0);
            anchored = !reads && !automaton.accepts(start);
        }
    }
    anchored
}
