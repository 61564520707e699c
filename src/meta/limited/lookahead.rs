//! Works out a [`Lookahead`] for a short stretch of text.
//!
//! It is the recurrence of the general engine run backward, without what makes that slow: there
//! are no tallies and no assertions, and a loop's later turns read anything for nothing. Each
//! state has a *row*, with a byte of cost for each position, which follows from the rows of later
//! states. Adds saturate, and [`NEVER`] is above every cost that a match can have.

use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::Range;

use super::byte_test::ByteTest;
use crate::compile::limited::most_unit_edits;
use crate::engine::simd::bytes::{Bytes, Line};
use crate::engine::simd::{Isa, Kernel};
use crate::meta::activity::{self, Activity};
use crate::meta::scan::code;
use crate::program::limited::{LimitedProgram, Payer, Scope};
use crate::program::nfa::{State, StateId};
use crate::search::limited::Lookahead;
use crate::syntax::tree::Label;
use crate::util::limits::KINDS;
use crate::util::text::Text;
use crate::{EditKind, Edits, Options, Sweep};

const NEVER: u8 = u8::MAX;
const LINE: usize = size_of::<Line>();
/// The bytes of all rows together.
const MOST_CELLS: usize = 4 << 20;

/// The edits that can be made at a state, while nothing is spent.
#[derive(Clone, Copy)]
struct Prices {
    /// By kind, or [`NEVER`].
    costs: [u8; 4],
    /// The most insertions in a row.
    run: usize,
}

impl Prices {
    /// Those of the later turns of a loop.
    const SKIPPING: Self = Self {
        costs: [0; 4],
        run: usize::MAX,
    };

    fn at(program: LimitedProgram<'_>, scope: Scope) -> Self {
        let charge = |tally, kind| match scope.payer() {
            Payer::Nobody => None,
            _ => program.row(scope, tally).charge(kind),
        };
        let costs = KINDS.map(|kind| charge(0, kind).map_or(NEVER, |charge| charge.cost));
        let insert = |&tally: &u32| Some(charge(tally, EditKind::Insert)?.tally);
        let run = core::iter::successors(insert(&0), insert);
        let affordable = (program.header.most_cost)
            .checked_div(costs[EditKind::Insert as usize].into())
            .unwrap_or(u64::MAX);
        let run = match run.take(affordable.min(NEVER.into()) as usize).count() {
            run if run == NEVER.into() => usize::MAX,
            run => run,
        };
        Self { costs, run }
    }

    fn of(&self, kind: EditKind) -> u8 {
        self.costs[kind as usize]
    }
}

/// How a state's row follows from later ones.
#[derive(Clone, Copy)]
enum Rule {
    Symbol(ByteTest, Prices),
    /// The edge of a part, which takes insertions.
    Edge(Prices),
    /// The lower of two rows, which are so many states on.
    Either([usize; 2]),
    /// The way back round a loop, whose exit is the next state.
    Loop,
    Accept,
}

/// What one thread needs to make a [`Lookahead`], and the last that it made.
pub(crate) struct Surveyor {
    isa: Isa,
    rules: Vec<Rule>,
    /// With swaps, each state has a second row: for a thread that is half way through one, at the
    /// position where the swap began.
    layers: usize,
    most_cost: u8,
    span: Range<usize>,
    codes: Vec<u8>,
    columns: Vec<u32>,
    rows: Vec<u8>,
    /// The bytes of a row, with a line of [`NEVER`] after its last position.
    width: usize,
}

impl Surveyor {
    /// One for a pattern that is not vast, and whose costs fit a byte.
    pub(crate) fn new(
        program: LimitedProgram<'_>,
        edits: &Edits,
        options: &Options,
    ) -> Option<Self> {
        let (nfa, layers) = (program.nfa, 1 + usize::from(program.header.swaps));
        let fits = nfa.len() * layers <= MOST_CELLS / (3 * LINE);
        // Rows are short, and a burst of AVX-512 slows the scan around it on some machines.
        let isa =
            Isa::detect(options.sweep.min(Sweep::Avx2)).filter(|_| options.prefilter && fits)?;
        let mut class_tests = BTreeMap::new();
        let rule = |id: StateId| {
            let scope = program.scope(id);
            let (test, onward) = (
                |label| ByteTest::new(nfa, label, u32::MAX),
                |to: StateId| (to - id) as usize,
            );
            match nfa.state(id) {
                State::Symbol(label @ Label::Class(class)) => Rule::Symbol(
                    *class_tests.entry(class).or_insert_with(|| test(label)),
                    Prices::at(program, scope),
                ),
                State::Symbol(label) => Rule::Symbol(test(label), Prices::at(program, scope)),
                State::Enter(_) | State::Leave(_) => Rule::Edge(Prices::at(program, scope)),
                State::Split { preferred, other } if preferred.min(other) > id => {
                    Rule::Either([preferred, other].map(onward))
                }
                State::Jump(to) if to > id => Rule::Either([onward(to); 2]),
                State::Split { .. } | State::Jump(_) => Rule::Loop,
                State::Look(_) | State::Save(_) => Rule::Either([1; 2]),
                State::Accept => Rule::Accept,
            }
        };
        let rules = (0..nfa.header.states).map(rule).collect();
        let dearest = program.edit_costs().max().unwrap_or(0);
        let by_edits = most_unit_edits(nfa, edits).map(|most| most as u64 * u64::from(dearest));
        let most_cost = (program.header.most_cost).min(by_edits.unwrap_or(u64::MAX));
        Some(Self {
            isa,
            rules,
            layers,
            most_cost: u8::try_from(most_cost).ok().filter(|&most| most < NEVER)?,
            span: 0..0,
            codes: Vec::new(),
            columns: Vec::new(),
            rows: Vec::new(),
            width: 0,
        })
    }

    /// The longest stretch that there is room for, in units of the text.
    pub(crate) fn longest(&self) -> usize {
        MOST_CELLS / (self.rules.len() * self.layers) - 2 * LINE
    }

    /// Call this whenever the text may have changed.
    pub(crate) fn forget(&mut self) {
        self.span = 0..0;
    }

    /// Makes the lookahead of the matches that lie within `stretch`.
    pub(crate) fn survey(&mut self, text: Text<'_>, stretch: Range<usize>) -> Lookahead<'_> {
        activity::note(Activity::Lookahead);
        self.read(text, stretch.clone());
        self.span = stretch.start..stretch.end + 1;
        let symbols = self.codes.len();
        self.width = (symbols + 1).next_multiple_of(LINE) + LINE;
        self.codes.resize(self.width, 0);
        let cells = self.rules.len() * self.layers * self.width + LINE;
        self.rows.resize(cells.max(self.rows.len()), 0);
        self.isa.run(Survey(self, symbols));
        self.last()
    }

    fn read(&mut self, text: Text<'_>, stretch: Range<usize>) {
        self.codes.clear();
        self.columns.clear();
        let is_narrow = |bytes: &&[u8]| matches!(text, Text::Bytes(_)) || bytes.is_ascii();
        if let Some(bytes) = (text.bytes().map(|all| &all[stretch.clone()])).filter(is_narrow) {
            self.codes.extend(bytes);
            return self.columns.extend(0..=bytes.len() as u32);
        }
        let mut at = stretch.start;
        self.columns.push(0);
        while let Some((symbol, next)) = text.after(at).filter(|_| at < stretch.end) {
            self.codes.push(code(symbol));
            (at + 1..next).for_each(|_| self.columns.push(u32::MAX));
            self.columns.push(self.codes.len() as u32);
            at = next;
        }
        // Every row has `NEVER` just past the last position.
        let nowhere = self.codes.len() as u32 + 1;
        (self.columns.iter_mut()).for_each(|column| *column = nowhere.min(*column));
    }

    /// Where the first row starts, so that each is on cache lines of its own.
    #[inline]
    fn first_cell(&self) -> usize {
        self.rows.as_ptr().addr().wrapping_neg() % LINE
    }

    #[inline]
    pub(crate) fn lookahead(&self) -> Option<Lookahead<'_>> {
        (!self.span.is_empty()).then(|| self.last())
    }

    #[inline]
    fn last(&self) -> Lookahead<'_> {
        Lookahead {
            first: self.span.start,
            columns: &self.columns,
            rows: &self.rows[self.first_cell()..],
            stride: self.layers * self.width,
            most_cost: self.most_cost,
        }
    }
}

/// With the number of symbols.
struct Survey<'a>(&'a mut Surveyor, usize);

impl Kernel for Survey<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Bytes>(self, zero: V) {
        let Self(surveyor, symbols) = self;
        let (width, first_cell) = (surveyor.width, surveyor.first_cell());
        let (stride, used) = (
            surveyor.layers * width,
            (symbols + 1).next_multiple_of(V::LANES),
        );
        let rows = &mut surveyor.rows[first_cell..];
        for (id, rule) in surveyor.rules.iter().enumerate().rev() {
            let (own, later) = rows[id * stride..].split_at_mut(stride);
            for row in own.chunks_exact_mut(width) {
                zero.splat(NEVER).store(&mut row[used..]);
            }
            match *rule {
                Rule::Symbol(test, prices) => {
                    let (row, swapping) = own.split_at_mut(width);
                    let (codes, rows) = (&surveyor.codes, [&mut row[..used], swapping]);
                    symbol(zero, (&test, &prices), codes, rows, later);
                    insert(zero, &prices, row, used);
                }
                Rule::Edge(prices) => {
                    lower_of(zero, own, [later; 2]);
                    insert(zero, &prices, own, used);
                }
                Rule::Either(steps) => {
                    lower_of(zero, own, steps.map(|step| &later[(step - 1) * stride..]));
                }
                Rule::Loop => {
                    let (row, swapping) = own.split_at_mut(width);
                    lower_of(zero, row, [later, &later[stride - width..]]);
                    insert(zero, &Prices::SKIPPING, row, used);
                    lower_of(zero, swapping, [row; 2]);
                }
                Rule::Accept => {
                    own.fill(NEVER);
                    own[..=symbols].fill(0);
                }
            }
        }
    }
}

#[inline(always)]
fn lower_of<V: Bytes>(zero: V, row: &mut [u8], [one, other]: [&[u8]; 2]) {
    for at in (0..row.len()).step_by(V::LANES) {
        (zero.load(&one[at..]).min(zero.load(&other[at..]))).store(&mut row[at..]);
    }
}

/// Fills the rows of a symbol, but for insertions, from the rows that `next` starts with.
#[inline(always)]
fn symbol<V: Bytes>(
    zero: V,
    (test, prices): (&ByteTest, &Prices),
    codes: &[u8],
    [row, swapping]: [&mut [u8]; 2],
    next: &[u8],
) {
    let (substitution, deletion, swap) = (
        zero.splat(prices.of(EditKind::Substitute)),
        zero.splat(prices.of(EditKind::Delete)),
        zero.splat(prices.of(EditKind::Swap)),
    );
    for at in (0..row.len()).step_by(V::LANES) {
        let misses = zero.sub(test.misses::<V, 1>(zero, &codes[at..])[0]);
        let read = (zero.load(&next[at + 1..])).saturating_add(misses.and(substitution));
        let mut cost = read.min(zero.load(&next[at..]).saturating_add(deletion));
        if !swapping.is_empty() {
            // A swap's first label takes the later symbol, and its second the earlier.
            let misses_later = zero.sub(test.misses::<V, 1>(zero, &codes[at + 1..])[0]);
            let second_half = zero.load(&next[swapping.len() + at..]);
            cost = cost.min(second_half.or(misses_later).saturating_add(swap));
            (zero.load(&next[at + 2..]).or(misses)).store(&mut swapping[at..]);
        }
        cost.store(&mut row[at..]);
    }
}

/// Lets each of the `used` positions of a row take the cost of a later one, by insertions. Each
/// round doubles the run that is allowed for.
#[inline(always)]
fn insert<V: Bytes>(zero: V, prices: &Prices, row: &mut [u8], used: usize) {
    let (mut run, mut cost) = (1, prices.of(EditKind::Insert));
    while run <= prices.run && run < used {
        for at in (0..used - run).step_by(V::LANES) {
            let later = zero.load(&row[at + run..]).saturating_add(zero.splat(cost));
            zero.load(&row[at..]).min(later).store(&mut row[at..]);
        }
        (run, cost) = (2 * run, cost.saturating_add(cost));
    }
}
