//! The general engine beside an approximate pattern's tables, and which of the two answers.

use alloc::{vec, vec::Vec};

use super::candidates::{Filtering, Filters};
use super::kept::Kept;
use super::pool::{Lease, Pool};
use super::shared::{DEFAULT_NEST_LIMIT, Series, Shared};
use crate::compile::head::Head;
use crate::compile::limited::{LimitedRecipe, most_unit_edits};
use crate::compile::plan::Recipe;
use crate::engine::limited::Walk;
use crate::engine::{self, approx};
#[cfg(feature = "std")]
use crate::meta::limited::{MismatchScan, Surveyor};
use crate::program::closure::NextTables;
use crate::program::limited::{LimitedHeader, LimitedProgram, OwnedLimited};
use crate::search::limited::{Search, stream};
use crate::syntax::{Notation, Source};
use crate::util::look::Looks;
use crate::util::text::{Alphabet, Text};
use crate::{Edits, Error, ErrorKind, Haystack, Options, Stream, Ties};

/// Past this many edits, the table walk rules out too little to be worth its scratch.
const MOST_BOUND: usize = 1 << 12;
/// A pattern with no bound has the tables look for the starts of so many of its ways.
const MOST_HEADS: usize = 64;
/// A text this short is first put to the filters alone, which need no workspace of ours.
const SHORT: usize = 1024;

#[derive(Clone)]
enum Program {
    /// The tables give every cost.
    Deferred(Options, Alphabet),
    Compiled(OwnedLimited),
}

struct Workspace {
    deferred: Option<OwnedLimited>,
    scratch: Vec<u64>,
    #[cfg(feature = "std")]
    surveyor: Option<Surveyor>,
}

#[derive(Clone)]
pub(super) struct Limited {
    pub(super) pattern: Kept,
    pub(super) edits: Edits,
    program: Program,
    pub(super) filters: Filters,
    pool: Pool<Workspace>,
}

fn recipe<'a>(source: &'a dyn Source, options: &'a Options, alphabet: Alphabet) -> Recipe<'a> {
    Recipe {
        source,
        options,
        alphabet,
        default_nest_limit: DEFAULT_NEST_LIMIT,
    }
}

/// Whether the tables alone keep edits from the edges of a whole word.
fn keeps_word_edges(options: &Options, alphabet: Alphabet) -> bool {
    let is_whole_word = options.whole_word && !options.whole_text && alphabet != Alphabet::Tokens;
    !is_whole_word || options.word_edges.count_ones() == 2
}

fn filters(tables: &Shared) -> Filters {
    let header = tables.program().header;
    Filters {
        has_bound: tables.budget < header.shortest as usize || header.looks != Looks::NONE,
        #[cfg(feature = "std")]
        has_ends: true,
        #[cfg(feature = "std")]
        exact_wins: false,
        #[cfg(feature = "std")]
        mismatches: None,
    }
}

impl Limited {
    /// Also compiles the tables: of the pattern itself if it is plain, of the relaxed one if its
    /// edits have a bound, and else of its heads.
    pub(super) fn compile(
        source: &dyn Source,
        edits: Edits,
        options: &Options,
        alphabet: Alphabet,
    ) -> Result<(Shared, Self), Error> {
        let tables = |source: &dyn Source, options: &Options, budget| {
            Shared::new::<NextTables>(source, options, alphabet, engine::WITH_EDITS, budget)
        };
        let with_parts = options.with_parts();
        let relaxed = recipe(source, &with_parts, alphabet).owned_word_edges();
        let mut plain = *options;
        plain.word_edges = relaxed.word_edges;
        if edits.is_plain() && (edits.max_cost == 0 || keeps_word_edges(&plain, alphabet)) {
            match tables(source, &plain, approx::budget(edits.max_cost)) {
                Err(error) if error.kind() == ErrorKind::NeedsEdits => {}
                tables => {
                    let (tables, program) = (tables?, Program::defer(source, options, alphabet)?);
                    let limited = Self::new(source, edits, program, filters(&tables));
                    return Ok((tables, limited));
                }
            }
        }
        let recipe = &recipe(source, &with_parts, alphabet);
        recipe.plan()?;
        let compiled = LimitedRecipe { recipe, edits }.owned()?;
        let nfa = compiled.program().nfa;
        let bound = most_unit_edits(nfa, &edits).filter(|&bound| bound <= MOST_BOUND);
        let tables = match bound {
            Some(bound) => tables(source, &relaxed, bound)?,
            None => {
                let mut heads = Head::all(nfa, &edits, MOST_HEADS);
                let bound = heads.iter().map(|head| head.unit_edits).fold(0, usize::max);
                if bound >= Head::MOST_LABELS {
                    // One empty head rules out nothing.
                    heads.truncate(1);
                    heads[0].labels.clear();
                }
                let bound = bound.min(Head::MOST_LABELS);
                let nodes = Head::union(&heads, nfa, 3 * bound + 16);
                let options = options
                    .whole_text(false)
                    .whole_word(false)
                    .size_limit(usize::MAX);
                tables(&&nodes[..], &options, bound)?
            }
        };
        let filters = Filters {
            #[cfg(feature = "std")]
            has_ends: bound.is_some(),
            #[cfg(feature = "std")]
            exact_wins: edits.ties != Ties::Shortest
                && compiled.program().edit_costs().all(|cost| cost > 0),
            #[cfg(feature = "std")]
            mismatches: [1, MismatchScan::MOST_HEADS]
                .into_iter()
                .filter(|_| !tables.program().header.anchored[0])
                .map(|most| Head::all(nfa, &edits, most))
                .find_map(|heads| MismatchScan::new(compiled.program(), &heads, options)),
            ..filters(&tables)
        };
        Ok((
            tables,
            Self::new(source, edits, Program::Compiled(compiled), filters),
        ))
    }

    fn new(source: &dyn Source, edits: Edits, program: Program, filters: Filters) -> Self {
        Self {
            pattern: Kept::new(source),
            edits,
            program,
            filters,
            pool: Pool::default(),
        }
    }

    /// Whether the tables give the cost of every span.
    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        matches!(self.program, Program::Deferred(..))
    }

    /// Whether the tables also choose between spans as the tie rule does.
    #[inline]
    pub(super) fn has_plain_spans(&self) -> bool {
        self.is_plain() && self.edits.ties == Ties::Longest
    }

    pub(super) fn has_parts(&self) -> bool {
        matches!(&self.program, Program::Compiled(compiled) if compiled.header.nfa.parts > 0)
    }

    pub(super) fn memory_usage(&self) -> usize {
        match &self.program {
            Program::Deferred(..) => 0,
            Program::Compiled(compiled) => size_of_val(&*compiled.words),
        }
    }

    /// A stream of the general engine, unless the tables serve.
    pub(super) fn stream<H: Haystack + ?Sized>(&self) -> Option<Stream<'_, H, Vec<u64>>> {
        let Program::Compiled(compiled) = &self.program else {
            return None;
        };
        let scratch = vec![0; stream::scratch_len(&compiled.header)];
        Some(Stream::limited(compiled.program(), scratch))
    }

    pub(super) fn searches<'r>(&'r self, tables: &'r Shared) -> Searches<'r> {
        let mut workspace = self.pool.lease(|| self.workspace(tables));
        workspace.item().forget_text();
        Searches {
            limited: self,
            series: tables.series(),
            workspace,
        }
    }

    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    fn workspace(&self, tables: &Shared) -> Workspace {
        let deferred = self.program.compile_deferred(&self.pattern, self.edits);
        Workspace {
            #[cfg(feature = "std")]
            surveyor: Surveyor::new(self.program.or(&deferred), &self.edits, tables.options()),
            deferred,
            scratch: Vec::new(),
        }
    }

    pub(super) fn is_match(&self, tables: &Shared, text: Text<'_>) -> bool {
        let known = (text.len() < SHORT).then(|| self.filters.known_match(tables, text));
        (known.flatten())
            .unwrap_or_else(|| self.searches(tables).run(text, |search| search.is_match()))
    }
}

impl Workspace {
    fn forget_text(&mut self) {
        #[cfg(feature = "std")]
        self.surveyor.iter_mut().for_each(Surveyor::forget);
    }
}

impl Program {
    /// This, or else what a workspace compiled of it.
    fn or<'a>(&'a self, deferred: &'a Option<OwnedLimited>) -> LimitedProgram<'a> {
        match (self, deferred) {
            (Self::Compiled(compiled), _) | (_, Some(compiled)) => compiled.program(),
            (Self::Deferred(..), None) => unreachable!("each workspace compiles it"),
        }
    }

    fn defer(source: &dyn Source, options: &Options, alphabet: Alphabet) -> Result<Self, Error> {
        let len = match source.notation() {
            Notation::Texts(texts) => texts.iter().map(|text| text.len() + 1).max().unwrap_or(1),
            Notation::Nodes(nodes) => nodes.len(),
        };
        // Compiling later must not fail. A state of the tree comes with at most two of the
        // automaton for each byte of its pattern, so only a vast pattern has to be measured.
        let lifted = options.size_limit(usize::MAX);
        let recipe = recipe(source, &lifted, alphabet);
        if options.size_limit.saturating_mul(2 * len) > recipe.nfa_limit()
            && recipe.plan()?.states.saturating_mul(2 * len) > recipe.nfa_limit()
        {
            recipe.plan_nfa()?;
        }
        Ok(Self::Deferred(lifted, alphabet))
    }

    fn compile_deferred(&self, pattern: &Kept, edits: Edits) -> Option<OwnedLimited> {
        let Self::Deferred(options, alphabet) = self else {
            return None;
        };
        let compiled = pattern.with_source(|source| {
            LimitedRecipe {
                recipe: &recipe(source, options, *alphabet),
                edits,
            }
            .owned()
        });
        Some(compiled.expect("it was checked when it was deferred, and has no tallies"))
    }
}

/// The searches of the general engine over one text.
pub(super) struct Searches<'r> {
    limited: &'r Limited,
    pub(super) series: Series<'r>,
    workspace: Lease<'r, Workspace>,
}

impl Searches<'_> {
    pub(super) fn text<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Text<'h> {
        self.series.shared.text(haystack)
    }

    pub(super) fn run<R>(&mut self, text: Text<'_>, work: impl FnOnce(&mut Search<'_>) -> R) -> R {
        self.run_in(engine::limited::scratch_len, text, work)
    }

    /// As [`Self::run`], with as much scratch as `scratch_len` asks for.
    pub(super) fn run_in<R>(
        &mut self,
        scratch_len: fn(&LimitedHeader) -> usize,
        text: Text<'_>,
        work: impl FnOnce(&mut Search<'_>) -> R,
    ) -> R {
        let workspace = self.workspace.item();
        let program = self.limited.program.or(&workspace.deferred);
        let scratch = &mut workspace.scratch;
        if scratch.len() < scratch_len(program.header) {
            *scratch = vec![0; scratch_len(program.header)];
        }
        work(&mut Search {
            walk: Walk { program, scratch },
            text,
            candidates: Some(&mut Filtering {
                filters: &self.limited.filters,
                series: &mut self.series,
                #[cfg(feature = "std")]
                surveyor: workspace.surveyor.as_mut(),
                #[cfg(feature = "std")]
                shortest: program.header.shortest as usize,
            }),
        })
    }
}
