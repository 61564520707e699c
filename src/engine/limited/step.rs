//! Makes one column from the one before.

use bytemuck::cast_slice_mut;

use super::thread::{Layer, Thread};
use super::{Accepted, Arrival, Column, Event, Price, Remaining, Trail, Walk};
use crate::program::limited::{LimitedProgram, Payer, Row, Scope};
use crate::program::nfa::State;
use crate::util::bits::carve;
use crate::util::edit::{EditKind, Ties};
use crate::util::look::Looks;
use crate::util::sort::sort;

impl Walk<'_> {
    #[inline(always)]
    pub(super) fn build<const TRACED: bool>(
        &mut self,
        before: &Column,
        arrival: Arrival,
        (ceiling, remaining): (Price, Remaining<'_>),
        trail: Option<&mut dyn Trail>,
    ) -> Column {
        let header = self.program.header;
        let places = header.places as usize;
        let stride = Thread::WORDS + trail.as_ref().map_or(0, |trail| trail.width());
        let scratch = &mut &mut *self.scratch;
        let (mut old, mut new) = (
            carve(scratch, places * stride),
            carve(scratch, places * stride),
        );
        if before.in_second_half {
            core::mem::swap(&mut old, &mut new);
        }
        let (index_of, splits) = cast_slice_mut(carve(scratch, places)).split_at_mut(places);
        let mut next = NextColumn::<TRACED> {
            program: &self.program,
            before: before.arrival,
            column: Column {
                arrival,
                in_second_half: !before.in_second_half,
                ..Column::EMPTY
            },
            ceiling: ceiling.min(Price::within(header.most_cost.min(remaining.most_cost))),
            remaining,
            latest_first: if header.ties == Ties::Shortest {
                u64::MAX
            } else {
                0
            },
            old,
            new,
            index_of,
            splits,
            stride,
            admitted: 0,
            trail: trail.map(|trail| trail as _),
        };
        if TRACED {
            let order = &mut scratch[..before.len];
            for (index, key) in order.iter_mut().enumerate() {
                *key = Thread::load(&next.old[index * stride..]).rank << 32 | index as u64;
            }
            sort(order);
            order.iter().for_each(|&key| next.read(key as u32 as usize));
        } else {
            (0..before.len).for_each(|index| next.read(index));
        }
        if arrival.restart {
            next.begin();
        }
        next.column
    }
}

/// The thread whose notes a new one inherits.
#[derive(Clone, Copy)]
enum Parent {
    None,
    Old(usize),
    New(usize),
}

/// A column that is being made.
struct NextColumn<'a, const TRACED: bool> {
    program: &'a LimitedProgram<'a>,
    before: Arrival,
    column: Column,
    ceiling: Price,
    remaining: Remaining<'a>,
    /// Turns a start into a rank, and back.
    latest_first: u64,
    old: &'a [u64],
    new: &'a mut [u64],
    /// For each place, its thread in `new`; true only if that thread says so too.
    index_of: &'a mut [u32],
    /// The splits whose other edge is still to be followed.
    splits: &'a mut [u32],
    stride: usize,
    /// In a traced walk, a thread's rank is the number of those that were admitted before it.
    admitted: u64,
    trail: Option<&'a mut dyn Trail>,
}

impl<const TRACED: bool> NextColumn<'_, TRACED> {
    #[inline(always)]
    fn stride(&self) -> usize {
        if TRACED { self.stride } else { Thread::WORDS }
    }

    /// With `whole_word`, whether there is no word before this position, and none after it.
    #[inline(always)]
    fn no_word(&self) -> [bool; 2] {
        let [before, after] = self.program.header.no_word;
        let satisfied = self.column.arrival.satisfied;
        [satisfied.meets(before), satisfied.meets(after)]
    }

    fn begin(&mut self) {
        let [no_word_before, no_word_after] = self.no_word();
        if no_word_before || !self.program.header.is_whole_word() {
            let thread = Thread {
                place: 0,
                price: Price::FREE,
                rank: self.column.arrival.at as u64 ^ self.latest_first,
            };
            let layer = if no_word_after {
                Layer::AtEdge
            } else {
                Layer::Free
            };
            self.follow(thread.in_layer(layer), Parent::None, Some(Event::Begin));
        }
    }

    /// The thread after it has paid for an edit, if it can.
    #[inline(always)]
    fn pay(&self, thread: Thread, scope: Scope, row: Row, kind: EditKind) -> Option<Thread> {
        let is_gap = matches!(kind, EditKind::Insert | EditKind::Delete)
            && self.program.header.ties == Ties::FewestGaps;
        let paid = thread.charged(scope.payer(), row.charge(kind)?, is_gap);
        (paid.price <= self.ceiling).then_some(paid)
    }

    /// Makes every move that takes an old thread past the symbol.
    #[inline(always)]
    fn read(&mut self, index: usize) {
        let thread = Thread::load(&self.old[index * self.stride()..]);
        let (program, symbol, parent) =
            (self.program, self.column.arrival.symbol, Parent::Old(index));
        let label = match program.nfa.state(thread.state()) {
            _ if thread.price > self.ceiling => return,
            State::Symbol(label) => Some(label),
            // An insertion here could as well come after, and is then outside the group.
            State::Split { .. } | State::Jump(_) => return,
            State::Save(slot) if !TRACED || slot % 2 == 1 => return,
            _ => None,
        };
        let scope = program.scope(thread.state());
        let (row, at) = (thread.row(program, scope), self.before.at);
        let edit = |kind, label| Some(Event::Edit { kind, at, label });
        if let Some(label) = label {
            if !program.nfa.accepts(label, symbol) {
                if let Some(paid) = self.pay(thread, scope, row, EditKind::Substitute)
                    && program.may_take(scope, symbol)
                {
                    self.follow(paid.next(), parent, edit(EditKind::Substitute, Some(label)));
                }
            } else if thread.layer() == Layer::Swapping {
                self.follow(thread.next(), parent, None);
            } else {
                self.follow(thread.next().in_layer(Layer::Free), parent, None);
                if self.no_word() == [true; 2] {
                    self.follow(thread.next().in_layer(Layer::AtEdge), parent, None);
                }
            }
            if let Some(paid) = self.pay(thread, scope, row, EditKind::Swap) {
                let held = paid.in_layer(Layer::Swapping);
                self.admit(held, scope, parent, edit(EditKind::Swap, None));
            }
        }
        if let Some(paid) = self.pay(thread, scope, row, EditKind::Insert)
            && program.may_take(scope, symbol)
        {
            self.follow(paid, parent, edit(EditKind::Insert, None));
        }
    }

    #[inline(always)]
    fn is_hopeless(&self, thread: Thread) -> bool {
        !TRACED && self.remaining.least_price(thread) > self.ceiling
    }

    /// Most new threads are hopeless, and are not worth a call.
    #[inline(always)]
    fn follow(&mut self, thread: Thread, parent: Parent, event: Option<Event>) {
        if !self.is_hopeless(thread) {
            self.spread(thread, parent, event);
        }
    }

    /// Brings a thread to its place, and on from there without reading.
    ///
    /// No move lowers a price, so a thread never improves on one that it descends from. Hence
    /// this ends, and the splits that wait are in different places and stay as they were.
    fn spread(&mut self, mut thread: Thread, mut parent: Parent, mut event: Option<Event>) {
        let (program, mut waiting_splits) = (self.program, 0);
        loop {
            let state = program.nfa.state(thread.state());
            let scope = program.scope(thread.state());
            let onward = match state {
                _ if self.is_hopeless(thread) => None,
                // The second half of a swap reads the symbol that the first passed over.
                State::Symbol(label) if thread.layer() == Layer::Swapping => {
                    let accepts = program.nfa.accepts(label, self.before.symbol);
                    accepts.then(|| thread.next().in_layer(Layer::Free))
                }
                _ => self.admit(thread, scope, parent, event).and_then(|index| {
                    (parent, event) = (Parent::New(index), None);
                    if let State::Split { .. } = state {
                        self.splits[waiting_splits] = index as u32;
                        waiting_splits += 1;
                    }
                    self.pass(thread, state, scope, index, &mut event)
                }),
            };
            if let Some(onward) = onward {
                thread = onward;
                continue;
            }
            let Some(top) = waiting_splits.checked_sub(1) else {
                return;
            };
            let index = self.splits[top] as usize;
            (waiting_splits, parent, event) = (top, Parent::New(index), None);
            thread = Thread::load(&self.new[index * self.stride()..]);
            if let State::Split { other, .. } = program.nfa.state(thread.state()) {
                thread = thread.at(other);
            }
        }
    }

    /// Takes a thread that has just been admitted along its first edge that reads nothing.
    #[inline(always)]
    fn pass(
        &mut self,
        thread: Thread,
        state: State,
        scope: Scope,
        index: usize,
        event: &mut Option<Event>,
    ) -> Option<Thread> {
        // What lies between a swap's two symbols in the pattern lies between them in the text.
        let is_swapping = thread.layer() == Layer::Swapping;
        let Arrival { at, satisfied, .. } = if is_swapping {
            self.before
        } else {
            self.column.arrival
        };
        match state {
            State::Symbol(label) => {
                let (kind, label) = (EditKind::Delete, Some(label));
                *event = Some(Event::Edit { kind, at, label });
                Some(
                    self.pay(thread, scope, thread.row(self.program, scope), kind)?
                        .next(),
                )
            }
            State::Look(look) => {
                self.column.waiting |= !is_swapping && look != Looks::START;
                satisfied.meets(look).then(|| thread.next())
            }
            State::Split { preferred: to, .. } | State::Jump(to) => Some(thread.at(to)),
            State::Save(slot) => {
                let cost = thread.price.cost();
                *event = Some(Event::Save { slot, at, cost });
                Some(thread.next())
            }
            _ if is_swapping => None,
            State::Leave(_) if scope.payer() == Payer::Part => {
                Some(thread.next().with_tally(Payer::Part, 0))
            }
            State::Enter(_) | State::Leave(_) => Some(thread.next()),
            State::Accept => {
                self.accept(thread, index);
                None
            }
        }
    }

    fn accept(&mut self, thread: Thread, index: usize) {
        let [no_word_before, no_word_after] = self.no_word();
        let ends_a_word = no_word_after && (!no_word_before || thread.layer() == Layer::AtEdge);
        let is_better = |best: Accepted| {
            let rank = best.start as u64 ^ self.latest_first;
            thread.price < best.price || !TRACED && thread.price == best.price && thread.rank < rank
        };
        if (ends_a_word || !self.program.header.is_whole_word())
            && self.column.accepted.is_none_or(is_better)
        {
            self.column.accepted = Some(Accepted {
                price: thread.price,
                start: (thread.rank ^ self.latest_first) as usize,
                index,
            });
        }
    }

    /// Puts a thread in its place and returns its index, unless one as good is there.
    #[inline(always)]
    fn admit(
        &mut self,
        mut thread: Thread,
        scope: Scope,
        parent: Parent,
        event: Option<Event>,
    ) -> Option<usize> {
        let (header, stride) = (self.program.header, self.stride());
        let (layers, tallies) = (
            header.layers(),
            thread.tally(Payer::Part) * header.outer_tallies,
        );
        let layer = (thread.layer() as u32).min(layers - 1);
        let place = scope.first_place() + (tallies + thread.tally(Payer::Outer)) * layers + layer;
        let mut index = self.index_of[place as usize] as usize;
        if index < self.column.len && self.new[index * stride] == thread.place {
            let held = Thread::load(&self.new[index * stride..]);
            if held.price < thread.price
                || held.price == thread.price && (TRACED || held.rank <= thread.rank)
            {
                return None;
            }
        } else {
            index = self.column.len;
            self.index_of[place as usize] = index as u32;
            self.column.len += 1;
        }
        if TRACED {
            thread.rank = self.admitted;
            self.admitted += 1;
            self.inherit(index, parent, event);
        }
        let start = (thread.rank ^ self.latest_first) as usize;
        self.column.oldest = self.column.oldest.min(start);
        thread.store(&mut self.new[index * stride..]);
        Some(index)
    }

    fn inherit(&mut self, index: usize, parent: Parent, event: Option<Event>) {
        let notes = |index: usize| index * self.stride + Thread::WORDS..(index + 1) * self.stride;
        match parent {
            Parent::None => {}
            Parent::Old(parent) => self.new[notes(index)].copy_from_slice(&self.old[notes(parent)]),
            Parent::New(parent) => self.new.copy_within(notes(parent), notes(index).start),
        }
        if let Some((trail, event)) = self.trail.as_mut().zip(event) {
            trail.note(&mut self.new[notes(index)], event);
        }
    }
}
