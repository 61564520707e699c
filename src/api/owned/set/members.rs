//! Patterns that are asked one by one, in a tree of unions that spares most of them the question.

use alloc::vec::Vec;

use super::Compiled;
use crate::search::Span;
use crate::util::text::Text;
use crate::{Error, Options};

const FAN_OUT: usize = 8;

#[derive(Clone)]
pub(super) struct Members<R>(Vec<Member<R>>);

/// One pattern, or the union of those below it.
#[derive(Clone)]
struct Member<R> {
    regex: R,
    /// The index of its first pattern.
    index: usize,
    below: Option<Members<R>>,
}

type Compile<'a, R> = dyn Fn(&[usize], &Options) -> Result<R, Error> + 'a;

impl<R: Compiled> Members<R> {
    /// `compile` makes the union of the patterns at some of `indices`.
    pub(super) fn new(
        indices: &[usize],
        options: &Options,
        compile: &Compile<'_, R>,
    ) -> Result<Self, Error> {
        let mut group_len = 1;
        while group_len * FAN_OUT < indices.len() {
            group_len *= FAN_OUT;
        }
        // Each level of the tree may remember as much as one pattern.
        let options =
            options.memo_bytes(options.memo_bytes / indices.len().div_ceil(group_len).max(1));
        let member = |group: &[usize]| {
            Ok(Member {
                below: (group.len() > 1)
                    .then(|| Self::new(group, &options, compile))
                    .transpose()?,
                regex: compile(group, &options)?,
                index: group[0],
            })
        };
        indices
            .chunks(group_len)
            .map(member)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// Visits each pattern for which `ask` has an answer, as it has for the unions above it.
    fn each<'r, T>(
        &'r self,
        ask: &impl Fn(&R) -> Option<T>,
        visit: &mut impl FnMut(usize, &'r R, T),
    ) {
        for Member {
            regex,
            index,
            below,
        } in &self.0
        {
            match (ask(regex), below) {
                (None, _) => {}
                (Some(answer), None) => visit(*index, regex, answer),
                (Some(_), Some(members)) => members.each(ask, visit),
            }
        }
    }

    pub(super) fn get(&self, index: usize) -> Option<&R> {
        let member = self.0.iter().rfind(|member| member.index <= index)?;
        match &member.below {
            None => (member.index == index).then_some(&member.regex),
            Some(members) => members.get(index),
        }
    }

    pub(super) fn lowest_costs(
        &self,
        text: Text<'_>,
        from: usize,
        costs: &mut Vec<(usize, usize)>,
    ) {
        self.each(
            &|regex| regex.lowest_cost(text, from),
            &mut |index, _, cost| costs.push((index, cost)),
        );
    }

    pub(super) fn name(&self, text: Text<'_>, span: Span, patterns: &mut Vec<usize>) {
        let has_span = |regex: &R| regex.has_span(text, span).then_some(());
        self.each(&has_span, &mut |index, _, ()| patterns.push(index));
    }

    /// Each pattern, with its index, in order.
    pub(super) fn patterns(&self) -> Vec<(usize, &R)> {
        let mut patterns = Vec::new();
        self.each(&|_| Some(()), &mut |index, regex, ()| {
            patterns.push((index, regex))
        });
        patterns
    }

    pub(super) fn memory_usage(&self) -> usize {
        let bytes = |member: &Member<R>| {
            member.regex.bytes() + member.below.as_ref().map_or(0, Self::memory_usage)
        };
        self.0.iter().map(bytes).sum()
    }
}
