//! Patterns compiled into memory that the caller lends. Nothing here needs an allocator.
//!
//! A pattern takes one buffer, which it never writes once compiled, and each matcher or
//! stream takes a scratch buffer of its own. Both are slices of `u64` *words*; their old
//! contents never matter, and the sizes are the same on every target. [`InlineRegex`] holds both
//! buffers itself, and is the shortest way to a first program.
//!
//! ```
//! use tabrex::{Options, lent};
//!
//! let mut memory = [0; 128];
//! let mut scratch = [0; lent::scratch_bound(32, 0)];
//! let re = lent::Regex::<str>::new("[0-9]+ (km|mi)", &Options::new(), &mut memory)?;
//! let mut matcher = re.matcher(&mut scratch)?;
//! assert_eq!(matcher.find("about 12 km").map(|m| m.range()), Some(6..11));
//! # Ok::<(), tabrex::Error>(())
//! ```
//!
//! With the `unicode` feature, *compiling* a Unicode class such as `\w`, or folding the
//! case of a character past ASCII, allocates for a moment; matching never does.

mod approx;
mod captures;
mod exact;
pub(crate) mod groups;
mod inline;
pub(crate) mod limited;
pub(crate) mod limited_groups;
pub(crate) mod set;
#[cfg(test)]
mod tests;

pub use approx::{ApproxMatcher, ApproxMatches, ApproxRegex};
pub use captures::Captures;
pub use exact::{Matcher, Matches, Regex};
pub use groups::{CaptureMatcher, CaptureMatches, CaptureRegex};
pub use inline::InlineRegex;
pub use limited::{LimitedMatcher, LimitedMatches, LimitedRegex, OverlappingMatches};
pub use set::{
    ApproxRegexSet, LimitedRegexSet, RegexSet, Set, SetMatch, SetMatcher, SetMatches, SetSpans,
    SetStream,
};

use crate::compile::plan::{Plan, Recipe};
use crate::compile::shortcuts;
use crate::program::{Header, Program};
use crate::util::target::SMALL;
use crate::{Error, Haystack, Options};

const DEFAULT_NEST_LIMIT: usize = 16;

/// Words of memory that hold any pattern of at most `states` states and `pattern_len`
/// bytes (or token nodes) that has no Unicode class, and folds the case of no range
/// past ASCII.
///
/// docs/matching.md says how states are counted, and `tabrex explain` prints the count.
/// [`Options::size_limit`] enforces such a bound. This is the worst case: most patterns
/// need far less, and [`Regex::memory_needed`] tells how much.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let mut memory = [0; lent::memory_bound(40, 32)];
/// assert!(lent::Regex::<[u8]>::new(r"[A-Z]{3}-\d+", &Options::new().size_limit(40), &mut memory).is_ok());
/// ```
pub const fn memory_bound(states: usize, pattern_len: usize) -> usize {
    Plan::worst(states, pattern_len).words()
}

/// Words of scratch that serve any pattern of at most `states` states, with up to
/// `max_edits` edits. See [`memory_bound`], and the [module's example](self).
pub const fn scratch_bound(states: usize, max_edits: usize) -> usize {
    crate::engine::approx::scratch_len(Plan::worst(states, 0).bits, max_edits)
}

fn with_recipe<H: Haystack + ?Sized, R>(
    pattern: &H::Pattern,
    options: &Options,
    cook: impl FnOnce(&Recipe<'_>) -> R,
) -> R {
    H::with_source(pattern, |source| {
        cook(&Recipe {
            source,
            options,
            alphabet: H::alphabet(options),
            default_nest_limit: DEFAULT_NEST_LIMIT,
        })
    })
}

/// As [`compile`], so that edits keep off the edges of a whole word. Constant options that do not
/// ask for whole words leave this out of the program.
#[inline(never)]
fn compile_word(recipe: &Recipe<'_>, header: &mut Header, memory: &mut [u64]) -> Result<(), Error> {
    let options = &recipe.with_word_edges(memory);
    compile(&Recipe { options, ..*recipe }, header, memory)
}

#[inline(never)]
fn compile(recipe: &Recipe<'_>, header: &mut Header, memory: &mut [u64]) -> Result<(), Error> {
    let result = match &recipe.plan() {
        Ok(plan) => recipe.compile_into(header, plan, memory, &mut |_| {}),
        Err(error) => Err(*error),
    };
    if SMALL && result.is_ok() {
        shortcuts::add(header, memory, true);
    }
    result
}

#[derive(Clone, Copy, Debug)]
struct Compiled<'m> {
    header: Header,
    memory: &'m [u64],
}

impl Compiled<'_> {
    #[inline]
    fn program(&self) -> Program<'_> {
        Program {
            header: &self.header,
            memory: self.memory,
        }
    }
}

fn lend(scratch: &mut [u64], needed: usize) -> Result<&mut [u64], Error> {
    let given = scratch.len();
    scratch
        .get_mut(..needed)
        .ok_or(Error::scratch_too_small(needed, given))
}
