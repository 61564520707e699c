//! The groups of matches with edits, in lent memory.

use super::limited::search;
use super::{Captures, LimitedRegex, lend};
use crate::program::limited::{LimitedHeader, LimitedProgram};
use crate::search::Span;
use crate::search::limited::{Search, alignment};
use crate::{Error, Haystack, Match};

/// Groups, by the rule of [`ApproxRegex::captures`](crate::owned::ApproxRegex::captures). Each
/// tells the [cost](Match::cost) of the edits inside it.
impl<H: Haystack + ?Sized> LimitedRegex<'_, H> {
    /// The number of groups, with group 0, which is the whole match.
    pub const fn captures_len(&self) -> usize {
        self.header.nfa.groups as usize
    }

    /// The words of scratch that [`captures`](Self::captures) needs, whatever the text. In
    /// just these it makes a pass over the match for each group; with more, it makes fewer.
    pub const fn captures_scratch_needed(&self) -> usize {
        scratch_len(&self.header)
    }

    /// The groups of the match that [`find`](super::LimitedMatcher::find) gives.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    ///
    /// ```
    /// use tabrex::{Edits, Options, lent};
    ///
    /// let (mut memory, mut scratch) = ([0; 64], [0; 512]);
    /// let pattern = "(?:TEMP=){s<=1}([0-9]+)";
    /// let re = lent::LimitedRegex::<str>::new(pattern, Edits::new(0), &Options::new(), &mut memory)?;
    /// let groups = re.captures("T3MP=21", &mut scratch)?.unwrap();
    /// assert_eq!((&groups[1], groups.get_match().cost()), ("21", 1));
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn captures<'s, 'h>(
        &'s self,
        haystack: &'h H,
        scratch: &'s mut [u64],
    ) -> Result<Option<Captures<'s, 'h, H>>, Error> {
        lend(scratch, self.captures_scratch_needed())?;
        Ok(captures(self.program(), scratch, haystack, |search| {
            search.find_at(0)
        }))
    }

    /// The groups of a match that has already been found. `None` means that `found` is no
    /// match of this pattern.
    ///
    /// # Errors
    /// As [`captures`](Self::captures).
    pub fn captures_of<'s, 'h>(
        &'s self,
        found: &Match<'h, H>,
        scratch: &'s mut [u64],
    ) -> Result<Option<Captures<'s, 'h, H>>, Error> {
        lend(scratch, self.captures_scratch_needed())?;
        Ok(captures(self.program(), scratch, found.haystack(), |_| {
            Some(found.span())
        }))
    }
}

/// A start, an end and a cost for each group, and then the engine's scratch.
pub(crate) const fn scratch_len(header: &LimitedHeader) -> usize {
    alignment::groups_scratch_len(header, 1).saturating_add(3 * header.nfa.groups as usize)
}

/// The groups of the match that `find` gives. `scratch` has at least [`scratch_len`] words.
pub(crate) fn captures<'s, 'h, H: Haystack + ?Sized>(
    program: LimitedProgram<'s>,
    scratch: &'s mut [u64],
    haystack: &'h H,
    find: impl FnOnce(&mut Search<'_>) -> Option<Span>,
) -> Option<Captures<'s, 'h, H>> {
    let groups = program.header.nfa.groups as usize;
    let (words, scratch) = scratch.split_at_mut(3 * groups);
    let (search, (slots, costs)) = (
        &mut search(program, scratch, haystack),
        words.split_at_mut(2 * groups),
    );
    let span = find(search)?;
    search.groups(span, slots, costs)?;
    Some(Captures::new(haystack, words, program.nfa))
}
