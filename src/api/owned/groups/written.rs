//! A pattern as it was written, kept until its groups or its order are asked for.

use alloc::{boxed::Box, vec, vec::Vec};
use core::fmt;

use super::captures::CaptureNames;
use super::threads::Threads;
use crate::api::owned::pool::{Lease, Pool};
use crate::api::owned::shared::DEFAULT_NEST_LIMIT;
use crate::compile::plan::Recipe;
use crate::program::Header;
use crate::syntax::{Notation, Source, nodes::Node};
use crate::util::text::Alphabet;
use crate::{Error, Options};

#[derive(Clone)]
enum Pattern {
    /// The patterns, with a line feed between each two, and the length of each.
    Texts(Box<str>, Box<[usize]>),
    Nodes(Box<[Node]>),
}

#[derive(Clone)]
pub(crate) struct Written {
    pattern: Pattern,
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
        let (pattern, len, has_counts) = match source.notation() {
            Notation::Texts(texts) => {
                let joined = texts.join("\n");
                let (len, has_counts) = (joined.len(), joined.contains('{'));
                let lens = texts.iter().map(|text| text.len()).collect();
                (Pattern::Texts(joined.into(), lens), len, has_counts)
            }
            Notation::Nodes(nodes) => (Pattern::Nodes(nodes.into()), nodes.len(), true),
        };
        let written = Self {
            pattern,
            options: *options,
            alphabet: header.alphabet,
            pool: Pool::default(),
        };
        // Compiling the rest later must not fail. No byte or node makes more than four states,
        // nor is copied more often than the clusters have bits, so few patterns need measuring.
        let copies = if has_counts { header.bits as usize } else { 1 };
        let recipe = written.recipe(source);
        if (4 * copies).saturating_mul(len + 1) > recipe.nfa_limit() {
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
        let nfa = match &self.pattern {
            Pattern::Nodes(nodes) => self.recipe(&&**nodes).owned_nfa(),
            Pattern::Texts(joined, lens) => {
                let mut start = 0;
                let cut = |&len: &usize| {
                    start += len + 1;
                    &joined[start - 1 - len..start - 1]
                };
                let texts: Vec<_> = lens.iter().map(cut).collect();
                self.recipe(&&texts[..]).owned_nfa()
            }
        };
        Threads::new(nfa.expect("its size was checked"), &self.options)
    }

    /// Empty for a token pattern.
    pub(crate) fn as_str(&self) -> &str {
        match &self.pattern {
            Pattern::Texts(joined, _) => joined,
            Pattern::Nodes(_) => "",
        }
    }

    /// Lends the threads for one search.
    #[inline]
    pub(crate) fn with_threads<R>(&self, work: impl FnOnce(&mut Threads) -> R) -> R {
        self.pool
            .with(|| self.compile(), |threads| work(threads.for_new_text()))
    }

    /// Lends the threads for a series of searches in one text.
    pub(in crate::api::owned) fn lease(&self) -> Lease<'_, Threads> {
        let mut lease = self.pool.lease(|| self.compile());
        lease.item().for_new_text();
        lease
    }

    pub(super) fn captures_len(&self) -> usize {
        self.with_threads(|threads| threads.group_count())
    }

    pub(super) fn capture_names(&self) -> CaptureNames<'_> {
        self.with_threads(|threads| {
            let (mut names, mut rest) = (vec![None; threads.group_count()], self.as_str());
            // The names have to be borrowed from the pattern, where they stand in this order.
            for (group, name) in threads.names_in_order() {
                let start = rest.find(&*name).unwrap_or_default();
                rest = &rest[start..];
                names[group] = rest.get(..name.len());
            }
            CaptureNames(names.into_iter())
        })
    }
}

impl fmt::Debug for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.pattern {
            Pattern::Texts(joined, _) => joined.fmt(f),
            Pattern::Nodes(nodes) => nodes.fmt(f),
        }
    }
}
