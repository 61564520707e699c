//! The edits of a match's [alignment](super::alignment).
//!
//! Each thread notes only its last edit, which links to the one before. Threads share what they
//! have in common, and the edits that none leads to are dropped whenever their number doubles.

use alloc::{vec, vec::Vec};

use super::Search;
use crate::EditKind;
use crate::engine::limited::{Event, Trail};
use crate::search::Span;
use crate::search::script::{Edit, example};
use crate::syntax::tree::Label;

#[derive(Clone, Copy)]
struct Link {
    /// One more than the index of the edit before, or 0.
    previous: usize,
    kind: EditKind,
    at: usize,
    label: Option<Label>,
}

#[derive(Default)]
struct Script {
    links: Vec<Link>,
    kept: usize,
}

impl Trail for Script {
    fn width(&self) -> usize {
        1
    }

    fn note(&mut self, last: &mut [u64], event: Event) {
        match event {
            Event::Begin => last[0] = 0,
            Event::Edit { kind, at, label } => {
                let previous = last[0] as usize;
                self.links.push(Link {
                    previous,
                    kind,
                    at,
                    label,
                });
                last[0] = self.links.len() as u64;
            }
            Event::Save { .. } => {}
        }
    }

    fn review(&mut self, live: &mut dyn Iterator<Item = &mut [u64]>) {
        if self.links.len() < 2 * self.kept + 256 {
            return;
        }
        let mut live: Vec<_> = live.collect();
        // First whether each link is in use, then its new number. A link follows its previous.
        let mut numbers = vec![0; self.links.len() + 1];
        live.iter().for_each(|last| numbers[last[0] as usize] = 1);
        for (index, link) in self.links.iter().enumerate().rev() {
            numbers[link.previous] |= numbers[index + 1];
        }
        (numbers[0], self.kept) = (0, 0);
        for index in 0..self.links.len() {
            if numbers[index + 1] != 0 {
                let link = self.links[index];
                let previous = numbers[link.previous];
                self.links[self.kept] = Link { previous, ..link };
                self.kept += 1;
                numbers[index + 1] = self.kept;
            }
        }
        self.links.truncate(self.kept);
        live.iter_mut()
            .for_each(|last| last[0] = numbers[last[0] as usize] as u64);
    }
}

impl Search<'_> {
    /// The scratch must have [`counts_scratch_len`](super::alignment::counts_scratch_len) words.
    pub(crate) fn edits(&mut self, span: Span) -> Option<Vec<Edit>> {
        let (mut script, mut edits) = (Script::default(), Vec::new());
        let mut last = self.align(span, &mut script)?.0[0] as usize;
        let program = self.walk.program;
        while let Some(index) = last.checked_sub(1) {
            let link = script.links[index];
            let symbols = match link.kind {
                EditKind::Delete => 0,
                EditKind::Insert | EditKind::Substitute => 1,
                EditKind::Swap => 2,
            };
            let expected = |label| example(label, program.nfa.words, program.header.alphabet);
            edits.push(Edit {
                kind: link.kind,
                start: link.at,
                end: self.text.skip(link.at, symbols, false),
                expected: link.label.and_then(expected),
            });
            last = link.previous;
        }
        edits.reverse();
        Some(edits)
    }
}
