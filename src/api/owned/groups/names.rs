//! The names of a pattern's groups.

use alloc::{string::String, vec, vec::Vec};
use core::iter::FusedIterator;

use crate::api::owned::CheapClone;
use crate::program::nfa::Nfa;

fn in_order(nfa: Nfa<'_>) -> impl Iterator<Item = (String, usize)> {
    let spell = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap_or_default();
    (nfa.names()).map(move |(group, name)| (spell(name.collect()), group))
}

/// The named groups, sorted.
#[derive(Clone)]
pub(super) struct Names(Option<CheapClone<[(String, usize)]>>);

impl Names {
    pub(super) fn of(nfa: Nfa<'_>) -> Self {
        let mut names: Vec<_> = in_order(nfa).collect();
        names.sort_unstable();
        Self((!names.is_empty()).then(|| names.into()))
    }

    fn all(&self) -> &[(String, usize)] {
        self.0.as_deref().unwrap_or_default()
    }

    /// Several groups may have one name.
    pub(super) fn groups(&self, name: &str) -> impl Iterator<Item = usize> {
        let first = self.all().partition_point(|(own, _)| **own < *name);
        let named = self.all()[first..]
            .iter()
            .take_while(move |(own, _)| own == name);
        named.map(|&(_, group)| group)
    }

    pub(super) fn of_group(&self, group: usize) -> Option<&str> {
        Some(&self.all().iter().find(|named| named.1 == group)?.0)
    }
}

/// The iterator of [`Regex::capture_names`](crate::owned::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(vec::IntoIter<Option<&'r str>>);

impl<'r> CaptureNames<'r> {
    /// The names are borrowed from `pattern`, where they stand in the order of their groups.
    pub(super) fn new(nfa: Nfa<'_>, mut pattern: &'r str) -> Self {
        let mut names = vec![None; nfa.header.groups as usize];
        for (name, group) in in_order(nfa) {
            pattern = &pattern[pattern.find(&*name).unwrap_or_default()..];
            names[group] = pattern.get(..name.len());
        }
        Self(names.into_iter())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.as_slice().contains(&Some(name))
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
