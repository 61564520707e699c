//! The ε-closure of a row, 32 states at a time.
//!
//! A *lane* is half a word. A core of 32 bits shifts one in an instruction, and a word in eight.

use bytemuck::{cast_mut, cast_slice, cast_slice_mut};

use crate::program::Program;
use crate::program::slot::{Exit, Member};
use crate::tables::lookup;
use crate::util::bits::index_of_half;
use crate::util::look::Looks;
use crate::util::target::SMALL;

/// The slots of one direction.
#[derive(Clone, Copy)]
pub(crate) struct Exits<'m> {
    slots: &'m [u32],
    /// Where the slot of bit 0 is, or would be: it may have wrapped.
    origin: u32,
}

impl<'m> Exits<'m> {
    /// `slots[0]` is bit `base`.
    #[inline]
    pub(crate) fn new(slots: &'m [u32], base: u32) -> Self {
        let origin = base.wrapping_neg();
        Self { slots, origin }
    }

    /// Of a program whose rows have `words` words.
    #[inline(always)]
    pub(crate) fn of(program: Program<'m>, backward: bool, words: usize) -> Self {
        let header = program.header;
        let mut origin = 2 * header.class_words;
        if backward {
            origin = (origin + header.slot_room + header.bits).wrapping_sub(64 * words as u32);
        }
        let slots = cast_slice(program.memory);
        Self { slots, origin }
    }

    /// The same slots, numbered from `bit`.
    #[inline(always)]
    fn from(self, bit: u32) -> Self {
        let origin = self.origin.wrapping_add(bit);
        Self { origin, ..self }
    }

    #[inline(always)]
    fn at(self, bit: u32) -> Exit {
        Exit(self.slots[self.origin.wrapping_add(bit) as usize])
    }
}

/// What a position is marked by: the states at which its closure came to a halt.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) struct Marks(pub(crate) u8);

impl Marks {
    pub(crate) const NONE: Self = Self(0);
    /// A state stands before `^` or `$`, which only an edge of the text can satisfy.
    pub(crate) const WAITS_FOR_EDGE: Self = Self(1);
    /// A state stands before another assertion.
    pub(crate) const WAITS: Self = Self(2);
    pub(crate) const ACCEPTS: Self = Self(4);
    /// No state is live.
    pub(crate) const DEAD: Self = Self(8);

    /// Of a state that stands before `look`, or that accepts if there is none.
    #[inline(always)]
    fn of_halt(look: Looks) -> Self {
        if look == Looks::NONE {
            Self::ACCEPTS
        } else {
            Self::of_waiting(look)
        }
    }

    /// Of a state that stands before one of `looks`.
    #[inline(always)]
    pub(crate) fn of_waiting(looks: Looks) -> Self {
        if looks.meets(Looks::INNER) {
            Self::WAITS
        } else {
            Self(looks.meets(Looks(Looks::START.0 | Looks::END.0)).into())
        }
    }

    #[inline(always)]
    pub(crate) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether there is nothing to judge here, unless the text ends.
    #[inline(always)]
    pub(crate) fn is_quiet(self) -> bool {
        self.0 <= Self::WAITS_FOR_EDGE.0
    }
}

/// One word of a row, as its two lanes.
#[derive(Clone, Copy)]
struct Pair(u32, u32);

impl Pair {
    #[inline(always)]
    fn of(word: u64) -> Self {
        Self(word as u32, (word >> 32) as u32)
    }

    #[inline(always)]
    fn word(self) -> u64 {
        u64::from(self.1) << 32 | u64::from(self.0)
    }
}

/// What the closure of one word of a row reads.
pub(crate) struct Word<'a> {
    /// Numbered from the word's first bit, which is `lowest`.
    exits: Exits<'a>,
    lowest: u32,
    epsilons: u64,
    satisfied: Looks,
    /// Is told of each state in another word that an edge leads to.
    far: Option<&'a mut dyn FnMut(u32)>,
}

impl<'a> Word<'a> {
    /// The only word of a row.
    #[inline(always)]
    pub(crate) fn only(exits: Exits<'a>, epsilons: u64, satisfied: Looks) -> Self {
        Self {
            exits,
            lowest: 0,
            epsilons,
            satisfied,
            far: None,
        }
    }

    /// Follows the edges out of `pending`, a subset of `set`, through `Close`, and marks the
    /// states that it visits.
    #[inline(never)]
    pub(crate) fn close(&mut self, set: &mut u64, pending: u64) -> Marks {
        follow(self, set, pending, |member, _| {
            lookup::close_state(member.shape, member.state)
        })
    }

    /// As [`Self::close`], in less flash and stack, for the [only](Self::only) word of a row.
    #[inline(never)]
    pub(crate) fn close_alone(&self, set: &mut u64, pending: u64) -> Marks {
        let word = &mut Word::only(self.exits, self.epsilons, self.satisfied);
        follow(word, set, pending, |member, _| {
            lookup::close_state(member.shape, member.state)
        })
    }

    /// As [`Self::close`], through `Next1` and `Next2`, which also add to `ahead`.
    #[inline(never)]
    pub(crate) fn close_ahead(&mut self, set: &mut u64, pending: u64, ahead: &mut Ahead) -> Marks {
        follow(self, set, pending, |member, first| {
            look_ahead(member, first, ahead)
        })
    }
}

/// `look_up` gives the closure of a member of the cluster that starts at some bit of the word.
/// A small target leaves out the states that a lookup passes through: no other edge enters them.
#[inline(always)]
fn follow(
    word: &mut Word<'_>,
    set: &mut u64,
    pending: u64,
    mut look_up: impl FnMut(Member, u32) -> u32,
) -> Marks {
    let (exits, epsilons) = (word.exits, Pair::of(word.epsilons));
    let (mut live, mut todo, mut marks) = (Pair::of(*set), Pair::of(pending), Marks::NONE);
    loop {
        let bit;
        if todo.0 != 0 {
            bit = todo.0.trailing_zeros();
            todo.0 &= todo.0 - 1;
        } else if todo.1 != 0 {
            bit = 32 + todo.1.trailing_zeros();
            todo.1 &= todo.1 - 1;
        } else {
            *set = live.word();
            return marks;
        }
        let exit = exits.at(bit);
        let (first, reached);
        if exit.is_epsilon() {
            let member = exit.member();
            first = bit - member.state;
            let all = look_up(member, first);
            if !SMALL {
                live = Pair::of(live.word() | u64::from(all & member.epsilon_states) << first);
            }
            reached = all & !member.epsilon_states;
            // A cluster that has ε-edges lies within a word, but perhaps in both lanes.
            if first < 32 && first > reached.leading_zeros() {
                let above = reached >> (32 - first);
                todo.1 |= above & !live.1 & epsilons.1;
                live.1 |= above;
            }
        } else {
            if exit.is_link() {
                first = exit.target().wrapping_sub(word.lowest);
            } else if exit.look().meets(word.satisfied) {
                first = bit + 1;
            } else {
                marks = marks.with(Marks::of_halt(exit.look()));
                continue;
            }
            if first >= 64 {
                if let Some(far) = &mut word.far {
                    far(first.wrapping_add(word.lowest));
                }
                continue;
            }
            reached = 1;
        }
        let reached = reached.wrapping_shl(first);
        if first < 32 {
            todo.0 |= reached & !live.0 & epsilons.0;
            live.0 |= reached;
        } else {
            todo.1 |= reached & !live.1 & epsilons.1;
            live.1 |= reached;
        }
    }
}

/// What the lookups of a Wu-Manber row have found in one word for the next row: the states that
/// one deletion more reaches, and those of them whose ε-edges that has followed.
pub(crate) type Ahead = [u64; 2];

/// The closure of `member` by `Next1` and `Next2`, which also adds to `ahead`.
#[inline(always)]
fn look_ahead(member: Member, first: u32, ahead: &mut Ahead) -> u32 {
    let [free, one_deletion] = lookup::next_state(member.shape, member.state);
    let (index, shift) = (index_of_half(usize::from(first >= 32)), first % 32);
    // The tables cannot tell a symbol from a child or an assertion. The engine's shifts make
    // those deletions, and any that would cross into the next lane.
    if member.solid && shift <= one_deletion.leading_zeros() {
        let [found, closed]: &mut [[u32; 2]; 2] = cast_mut(ahead);
        found[index] |= one_deletion << shift;
        closed[index] |= (one_deletion & member.epsilon_states) << shift;
    }
    free
}

/// What [`close_row`] reads.
pub(crate) struct Edges<'m> {
    pub(crate) exits: Exits<'m>,
    pub(crate) epsilons: &'m [u64],
    pub(crate) satisfied: Looks,
}

/// Follows the edges out of `pending`, a subset of `set`, through `Close`. It leaves `pending`
/// empty, and marks the states that it visits.
#[inline(never)]
pub(crate) fn close_row(edges: &Edges<'_>, set: &mut [u64], pending: &mut [u64]) -> Marks {
    close_words(edges, set, pending, |word, _, set, todo| {
        word.close(set, todo)
    })
}

/// As [`close_row`], by [`Word::close_ahead`].
#[inline(never)]
pub(crate) fn close_row_ahead(
    edges: &Edges<'_>,
    set: &mut [u64],
    pending: &mut [u64],
    ahead: &mut [Ahead],
) {
    close_words(edges, set, pending, |word, index, set, todo| {
        word.close_ahead(set, todo, &mut ahead[index])
    });
}

/// Always takes the lowest word that has pending states. Only a link leads back, over one
/// cluster's descendants, so the row is scanned a few times for each level of the hierarchy.
#[inline(always)]
fn close_words(
    edges: &Edges<'_>,
    set: &mut [u64],
    pending: &mut [u64],
    mut close: impl FnMut(&mut Word<'_>, usize, &mut u64, u64) -> Marks,
) -> Marks {
    let words = edges.epsilons.len();
    let (set, pending) = (&mut set[..words], &mut pending[..words]);
    let (mut marks, mut next) = (Marks::NONE, 0);
    while next < words {
        let (index, todo) = (next, core::mem::take(&mut pending[next]));
        next += 1;
        if todo == 0 {
            continue;
        }
        let (mut live, lowest) = (set[index], 64 * index as u32);
        let far = &mut |state| {
            next = next.min(state as usize / 64);
            queue(state, edges.epsilons, set, pending);
        };
        let word = &mut Word {
            lowest,
            far: Some(far),
            ..Word::only(
                edges.exits.from(lowest),
                edges.epsilons[index],
                edges.satisfied,
            )
        };
        marks = marks.with(close(word, index, &mut live, todo));
        set[index] = live;
    }
    marks
}

#[inline(never)]
fn queue(state: u32, epsilons: &[u64], set: &mut [u64], pending: &mut [u64]) {
    let (index, bit) = (index_of_half(state as usize / 32), 1 << (state % 32));
    let live = &mut cast_slice_mut::<_, u32>(set)[index];
    cast_slice_mut::<_, u32>(pending)[index] |=
        bit & !*live & cast_slice::<_, u32>(epsilons)[index];
    *live |= bit;
}
