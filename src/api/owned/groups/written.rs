//! An exact pattern as it was written, kept until its groups or its order are asked for.

use super::threads::Threads;
use crate::api::owned::kept::Kept;
use crate::api::owned::pool::{Lease, Pool};
use crate::api::owned::shared::DEFAULT_NEST_LIMIT;
use crate::compile::plan::Recipe;
use crate::program::Header;
use crate::syntax::Source;
use crate::util::text::Alphabet;
use crate::{Error, Options};

#[derive(Clone)]
pub(in crate::api::owned) struct Written {
    pub(in crate::api::owned) pattern: Kept,
    options: Options,
    alphabet: Alphabet,
    pool: Pool<Threads>,
}

impl Written {
    /// `header` is that of `source`, compiled with `options`.
    pub(crate) fn new(
        source: &dyn Source,
        options: &Options,
        header: &Header,
    ) -> Result<Self, Error> {
        let written = Self {
            pattern: Kept::new(source),
            options: *options,
            alphabet: header.alphabet,
            pool: Pool::default(),
        };
        // Compiling it later must not fail, but few patterns need measuring to be sure of that.
        let recipe = written.recipe(source);
        if written.pattern.most_states(header.bits) > recipe.nfa_limit() {
            recipe.plan_nfa()?;
        }
        Ok(written)
    }

    fn recipe<'a>(&'a self, source: &'a dyn Source) -> Recipe<'a> {
        Recipe {
            source,
            options: &self.options,
            alphabet: self.alphabet,
            default_nest_limit: DEFAULT_NEST_LIMIT,
        }
    }

    #[cold]
    fn compile(&self) -> Threads {
        let nfa = (self.pattern).with_source(|source| self.recipe(source).owned_nfa());
        Threads::new(nfa.expect("its size was checked"), &self.options)
    }

    /// Lends the threads for one search.
    #[inline]
    pub(crate) fn with_threads<R>(&self, work: impl FnOnce(&mut Threads) -> R) -> R {
        self.pool
            .with(|| self.compile(), |threads| work(threads.for_new_text()))
    }

    /// Lends the threads for a series of searches in one text.
    pub(crate) fn lease(&self) -> Lease<'_, Threads> {
        let mut lease = self.pool.lease(|| self.compile());
        lease.item().for_new_text();
        lease
    }
}
