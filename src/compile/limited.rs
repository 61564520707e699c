//! Measures a [pattern with limits](crate::program::limited), then compiles it into memory of
//! that size.

use super::plan::Recipe;
#[cfg(feature = "alloc")]
use crate::program::limited::OwnedLimited;
use crate::program::limited::{
    Charge, LimitedHeader, Payer, ROW_WORDS, Row, STATE_BITS, Scope, TALLY_BITS,
};
use crate::program::nfa::{Nfa, State, StateId};
use crate::syntax::parts::{Part, PartReader};
#[cfg(feature = "alloc")]
use crate::util::limits::UNLIMITED;
use crate::util::limits::{KINDS, Limits, Tallies};
use crate::util::look::Looks;
use crate::{EditKind, Edits, Error, ErrorKind};

/// A [`Recipe`] whose options allow parts, and the edits allowed outside them.
pub(crate) struct LimitedRecipe<'a> {
    pub(crate) recipe: &'a Recipe<'a>,
    pub(crate) edits: Edits,
}

impl LimitedRecipe<'_> {
    fn too_many(&self) -> Error {
        let limit = self.recipe.options.size_limit;
        Error::new(ErrorKind::TooManyCounts { limit })
    }

    /// Checks a pattern that has passed [`Recipe::plan`], in time linear in its text, and
    /// gives a header that tells its words.
    pub(crate) fn plan(&self) -> Result<LimitedHeader, Error> {
        let mut parts = PartReader::new();
        let nfa = self.recipe.plan_nfa_with(Some(&mut parts));
        let nfa = parts.error.map_or(nfa, Err)?;
        let has_parts = parts.rows > 0;
        let outer_tallies = Limits::of(&self.edits).tallies(!has_parts).len();
        let rows = (parts.rows.saturating_add(outer_tallies)).saturating_add(1);
        let most_rows = 2 * self.recipe.options.size_limit.max(1);
        if rows as usize > most_rows || outer_tallies > 1 << TALLY_BITS {
            return Err(self.too_many());
        }
        Ok(LimitedHeader {
            nfa,
            rows,
            outer_tallies,
            places: 0,
            shortest: 0,
            most_cost: if has_parts {
                u64::MAX
            } else {
                self.edits.max_cost as u64
            },
            no_word: [Looks::NONE; 2],
            swaps: self.edits.allows(EditKind::Swap),
            ties: self.edits.ties,
            alphabet: self.recipe.alphabet,
        })
    }

    /// Fills the first `header.words()` of `memory`, and the rest of the header.
    pub(crate) fn compile(
        &self,
        header: &mut LimitedHeader,
        memory: &mut [u64],
    ) -> Result<(), Error> {
        let (automaton, rest) = memory[..header.words()].split_at_mut(header.scopes_at());
        let (scopes, rows) = rest.split_at_mut(header.nfa.states as usize);
        let nfa_header = header.nfa;
        (self.recipe).write_nfa(&nfa_header, automaton, Some(&mut PartReader::new()));
        if nfa_header.enclosed && !self.recipe.options.whole_text {
            // The engine judges a whole word's edges itself, since edits may not pass them.
            header.no_word = [0, nfa_header.states - 2].map(|id| {
                let word = &mut automaton[(nfa_header.class_words + id) as usize];
                match State::unpack(core::mem::replace(word, State::Jump(id + 1).pack(id)), id) {
                    State::Look(look) => look,
                    _ => Looks::NONE,
                }
            });
        }
        let nfa = Nfa {
            header: &nfa_header,
            words: automaton,
        };
        let outer = Part {
            limits: Limits::of(&self.edits),
            class: None,
            first_row: header.rows - header.outer_tallies - 1,
        };
        let parts = (0..nfa_header.parts).map(|part| Part::unpack(nfa.part(part)));
        let parts = parts.filter(|part| !part.limits.is_exact());
        for part in parts.clone() {
            if part.limits.tallies(false).len() > 1 << TALLY_BITS {
                return Err(self.too_many());
            }
            header.swaps |= part.limits.most(EditKind::Swap) > 0;
        }
        header.shortest = shortest_match(nfa, &outer.limits, scopes);
        self.write_scopes(header, nfa, &outer, scopes)?;
        let rows = rows.as_chunks_mut().0;
        // While no part spends anything, a thread's cost is what the outer budget has spent.
        write_rows(&outer, &outer.limits.tallies(outer.first_row == 0), rows);
        parts.for_each(|part| write_rows(&part, &part.limits.tallies(false), rows));
        Ok(())
    }

    /// Checks and compiles a pattern that has passed [`Recipe::plan`].
    #[cfg(feature = "alloc")]
    pub(crate) fn owned(&self) -> Result<OwnedLimited, Error> {
        let mut header = self.plan()?;
        let mut words = alloc::vec![0; header.words()].into_boxed_slice();
        self.compile(&mut header, &mut words)?;
        Ok(OwnedLimited { header, words })
    }

    /// Numbers the places. A state has one for each layer and each tally of the budgets that
    /// are open there. An `Enter` is still outside its part, and a `Leave` still inside.
    fn write_scopes(
        &self,
        header: &mut LimitedHeader,
        nfa: Nfa<'_>,
        outer: &Part,
        scopes: &mut [u64],
    ) -> Result<(), Error> {
        let outside = (Payer::Outer, outer.first_row, 1);
        let (mut open, mut exact_depth, mut counted) = (outside, 0, 0u64);
        let layers = u64::from(header.layers());
        let most = self.recipe.options.size_limit.max(nfa.len()) as u64;
        for (id, scope) in (0..).zip(scopes) {
            let (payer, first_row, tallies) = open;
            let is_exact = exact_depth > 0 || payer == Payer::Outer && outer.limits.is_exact();
            let payer = if is_exact { Payer::Nobody } else { payer };
            *scope = Scope::new((counted * layers) as u32, payer, first_row).0;
            counted += u64::from(tallies) * u64::from(header.outer_tallies);
            if counted > most.min(1 << STATE_BITS) {
                return Err(self.too_many());
            }
            match nfa.state(id) {
                State::Enter(part) => match Part::unpack(nfa.part(part)) {
                    part if part.limits.is_exact() => exact_depth += 1,
                    part => {
                        open = (
                            Payer::Part,
                            part.first_row,
                            part.limits.tallies(false).len(),
                        )
                    }
                },
                State::Leave(_) if exact_depth > 0 => exact_depth -= 1,
                State::Leave(_) => open = outside,
                _ => {}
            }
        }
        header.places = (counted * layers) as u32;
        Ok(())
    }
}

fn write_rows(part: &Part, tallies: &Tallies, rows: &mut [[u64; ROW_WORDS]]) {
    let first = part.first_row as usize;
    rows[first] = Row::of_class(part.class).0;
    for (tally, row) in (0..tallies.len()).zip(&mut rows[first + 1..]) {
        let charge = |kind| {
            Some(Charge {
                tally: tallies.after(tally, kind)?,
                cost: part.limits.costs[kind as usize],
            })
        };
        *row = Row::of_charges(KINDS.map(charge)).0;
    }
}

/// The states that an edge leads to from `id`, but for the edge that closes a loop.
fn later_states(nfa: Nfa<'_>, id: StateId) -> impl Iterator<Item = usize> {
    let targets = match nfa.state(id) {
        State::Split { preferred, other } => [preferred, other],
        State::Jump(to) => [to, id],
        State::Accept => [id, id],
        _ => [id + 1, id],
    };
    (targets.into_iter()).filter_map(move |to| (to > id).then_some(to as usize))
}

/// At most the symbols of the shortest match: the shortest string, less every deletion.
fn shortest_match(nfa: Nfa<'_>, outer: &Limits, spare: &mut [u64]) -> u32 {
    // Lengths start from here, so that one can fall below nothing and rise again.
    const ZERO: u64 = 1 << 33;
    spare.fill(2 * ZERO);
    spare[0] = ZERO - u64::from(outer.most(EditKind::Delete));
    for id in 0..nfa.header.states {
        let len = spare[id as usize];
        let len = match nfa.state(id) {
            State::Symbol(_) => len + 1,
            State::Enter(part) => len.saturating_sub(
                Part::unpack(nfa.part(part))
                    .limits
                    .most(EditKind::Delete)
                    .into(),
            ),
            _ => len,
        };
        later_states(nfa, id).for_each(|to| spare[to] = spare[to].min(len));
    }
    spare[nfa.len() - 1].saturating_sub(ZERO) as u32
}

/// At least the unit edits that any match stands for, unless a loop renews a budget. Within
/// that many, each match is also one of the relaxed pattern.
#[cfg(feature = "alloc")]
pub(crate) fn most_unit_edits(nfa: Nfa<'_>, edits: &Edits) -> Option<usize> {
    let (mut spent, mut last_part) = (alloc::vec![0u64; nfa.len()], None);
    for id in 0..nfa.header.states {
        let mut units = spent[id as usize];
        match nfa.state(id) {
            State::Enter(part) => {
                let limits = Part::unpack(nfa.part(part)).limits;
                units = units.saturating_add(limits.most_unit_edits());
                last_part = if limits.is_exact() {
                    last_part
                } else {
                    Some(id)
                };
            }
            State::Jump(to) if Some(to) <= last_part => return None,
            State::Split { preferred, other } if Some(preferred.min(other)) <= last_part => {
                return None;
            }
            _ => {}
        }
        later_states(nfa, id).for_each(|to| spent[to] = spent[to].max(units));
    }
    let units = spent[nfa.len() - 1].saturating_add(Limits::of(edits).most_unit_edits());
    (units < UNLIMITED.into()).then_some(units as usize)
}
