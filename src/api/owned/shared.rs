//! What an exact and an approximate pattern have in common.

use alloc::{boxed::Box, vec, vec::Vec};

#[cfg(feature = "std")]
use super::list::{self, Listed};
use super::pool::{Lease, Pool};
use crate::compile::plan::Recipe;
use crate::engine::{Selector, approx};
#[cfg(feature = "std")]
use crate::meta::{Accelerated, Accelerators, Common, KeptTree, failed_states::FailedStates};
use crate::program::closure::Tables;
use crate::program::{Header, Program};
use crate::syntax::Source;
use crate::util::text::{Alphabet, Text};
use crate::{Error, Haystack, Options, Stream, search};

pub(crate) const DEFAULT_NEST_LIMIT: usize = 250;

/// What one search at a time may write.
struct Workspace {
    scratch: Vec<u64>,
    #[cfg(feature = "std")]
    accelerators: Accelerators,
    #[cfg(feature = "std")]
    list: Option<Box<list::Workspace>>,
}

impl Workspace {
    #[inline]
    fn for_new_text(&mut self) -> &mut Self {
        #[cfg(feature = "std")]
        self.accelerators.forget_text();
        #[cfg(feature = "std")]
        self.list.iter_mut().for_each(|list| list.kept.forget());
        self
    }
}

#[cfg(feature = "std")]
pub(super) use list::Scanner;
#[cfg(not(feature = "std"))]
pub(super) type Scanner<'a> = search::Searcher<'a>;

#[derive(Clone)]
pub(in crate::api) struct Shared {
    header: Header,
    memory: Box<[u64]>,
    engine: Selector,
    pub(super) budget: usize,
    #[cfg(feature = "std")]
    common: alloc::sync::Arc<Common>,
    /// The index of a long list's plain strings, which the automaton then leaves out.
    #[cfg(feature = "std")]
    pub(super) list: Option<alloc::sync::Arc<Listed>>,
    pool: Pool<Workspace>,
}

impl Shared {
    /// `T` is the tables of `engine`.
    #[cfg_attr(not(feature = "std"), allow(clippy::extra_unused_type_parameters))]
    pub(super) fn new<T: Tables>(
        source: &dyn Source,
        options: &Options,
        alphabet: Alphabet,
        engine: Selector,
        budget: usize,
    ) -> Result<Self, Error> {
        let recipe = Recipe {
            source,
            options,
            alphabet,
            default_nest_limit: DEFAULT_NEST_LIMIT,
        };
        let plan = recipe.plan()?;
        let mut memory = vec![0; plan.words()];
        let mut header = Header::blank(alphabet);
        #[cfg(feature = "std")]
        let mut tree = KeptTree::default();
        recipe.compile_showing_tree(
            &mut header,
            &plan,
            &mut memory,
            &mut |_| {},
            |_nodes, _root| {
                #[cfg(feature = "std")]
                tree.keep(_nodes, _root);
            },
        )?;
        memory.truncate(header.len());
        Ok(Self {
            header,
            memory: memory.into(),
            engine,
            budget,
            #[cfg(feature = "std")]
            common: Common::new::<T>(options, search::useful_budget(&header, budget), tree),
            #[cfg(feature = "std")]
            list: None,
            pool: Pool::default(),
        })
    }

    #[inline]
    pub(super) fn program(&self) -> Program<'_> {
        Program {
            header: &self.header,
            memory: &self.memory,
        }
    }

    #[cfg(feature = "std")]
    pub(super) fn options(&self) -> &Options {
        &self.common.options
    }

    /// What searches ask about the whole pattern, with its list.
    #[inline]
    pub(super) fn outline(&self) -> &Header {
        #[cfg(feature = "std")]
        if let Some(list) = &self.list {
            return &list.header;
        }
        &self.header
    }

    #[inline]
    pub(super) fn text<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Text<'h> {
        haystack.text(self.header.alphabet)
    }

    pub(super) fn memory_usage(&self) -> usize {
        #[cfg(feature = "std")]
        if let Some(list) = &self.list {
            return size_of_val(&*self.memory) + list.memory_usage();
        }
        size_of_val(&*self.memory)
    }

    fn scratch(&self) -> Vec<u64> {
        vec![0; approx::scratch_len(self.header.bits as usize, self.budget)]
    }

    fn workspace(&self) -> Workspace {
        Workspace {
            scratch: self.scratch(),
            #[cfg(feature = "std")]
            accelerators: Accelerators::default(),
            #[cfg(feature = "std")]
            list: self.list.as_deref().map(Listed::workspace),
        }
    }

    #[cfg(feature = "std")]
    #[inline]
    fn scanner<'a>(
        &'a self,
        workspace: &'a mut Workspace,
        failed_states: Option<&'a mut FailedStates>,
    ) -> Scanner<'a> {
        let automaton = Accelerated {
            program: self.program(),
            engine: self.engine,
            scratch: &mut workspace.scratch,
            common: &self.common,
            accelerators: &mut workspace.accelerators,
            failed_states,
        };
        Scanner::new(
            automaton,
            self.list.as_deref().zip(workspace.list.as_deref_mut()),
        )
    }

    #[cfg(not(feature = "std"))]
    fn scanner<'a>(&'a self, workspace: &'a mut Workspace, _: Option<()>) -> Scanner<'a> {
        Scanner {
            program: self.program(),
            engine: self.engine,
            scratch: &mut workspace.scratch,
        }
    }

    /// Makes one search.
    #[inline]
    pub(super) fn search<R>(&self, search: impl FnOnce(&mut Scanner<'_>) -> R) -> R {
        self.pool.with(
            || self.workspace(),
            |workspace| search(&mut self.scanner(workspace.for_new_text(), None)),
        )
    }

    pub(super) fn is_match(&self, text: Text<'_>) -> bool {
        let is_long_enough =
            text.len() >= (self.outline().shortest as usize).saturating_sub(self.budget);
        #[cfg(feature = "std")]
        if is_long_enough && self.list.is_none() && self.common.screen.rules_out(text) {
            return false;
        }
        is_long_enough && self.search(|scanner| search::is_match(scanner, text, self.budget))
    }

    pub(super) fn series(&self) -> Series<'_> {
        let mut workspace = self.pool.lease(|| self.workspace());
        workspace.item().for_new_text();
        Series {
            shared: self,
            workspace,
            #[cfg(feature = "std")]
            failed_states: FailedStates::default(),
        }
    }

    pub(super) fn stream<H: Haystack + ?Sized>(&self) -> Stream<'_, H, Vec<u64>> {
        let stream = Stream::new(self.program(), self.engine, self.budget, self.scratch());
        #[cfg(feature = "std")]
        let stream =
            (stream.with_list(self.list_stream())).with_scans((self.budget > 0).then_some(self));
        stream
    }

    /// Feeds a stream of this pattern the parts of `chunk` that a match may touch.
    #[cfg(feature = "std")]
    pub(in crate::api) fn feed_needed_parts(
        &self,
        progress: &mut search::stream::Progress<'_>,
        scratch: &mut [u64],
        chunk: Text<'_>,
        on_end: &mut dyn FnMut(crate::MatchEnd),
    ) {
        let mut fed = 0;
        let feed = &mut |part: core::ops::Range<usize>| {
            let before = fed;
            fed = before.max(part.end);
            progress.feed_part(scratch, (chunk, self.header.looks), (before, part), on_end);
        };
        self.search(|scanner| match scanner {
            Scanner::Automaton(automaton) => automaton.needed_parts(chunk, feed),
            _ => feed(0..chunk.len()),
        });
    }
}

/// The searches of one iterator, over one text.
pub(super) struct Series<'r> {
    pub(super) shared: &'r Shared,
    workspace: Lease<'r, Workspace>,
    #[cfg(feature = "std")]
    failed_states: FailedStates,
}

impl Series<'_> {
    #[inline]
    pub(super) fn scanner(&mut self) -> Scanner<'_> {
        #[cfg(feature = "std")]
        let failed_states = Some(&mut self.failed_states);
        #[cfg(not(feature = "std"))]
        let failed_states = None;
        self.shared.scanner(self.workspace.item(), failed_states)
    }
}
