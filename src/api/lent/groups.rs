//! Groups, lazy repeats and leftmost-first matches, in lent memory.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{Captures, Compiled, lend, with_recipe};
use crate::compile::plan::{Plan, Recipe};
use crate::engine::ordered::{Ordered, pike::PikeVm};
use crate::engine::{self, exact};
use crate::program::nfa::{Nfa, NfaHeader};
use crate::program::{Header, Program};
use crate::search::first::{Backlog, FirstCursor, FirstSearch};
use crate::search::{self, Searcher, Span, all::Cursor};
use crate::util::bits::carve;
use crate::util::text::Text;
use crate::{Error, ErrorKind, Haystack, Match, Options, Stream};

/// A pattern for exact matching that also has groups, lazy repeats and
/// [`Options::leftmost_first`], in lent memory. It takes more memory and flash than a
/// [`Regex`](super::Regex), which has none of these.
///
/// ```
/// use tabrex::{Options, lent};
///
/// let (mut memory, mut scratch) = ([0; 160], [0; 64]);
/// let re = lent::CaptureRegex::<[u8]>::new(r"rssi=(?<dbm>-\d+);", &Options::new(), &mut memory)?;
/// let mut matcher = re.matcher(&mut scratch)?;
/// let groups = matcher.captures(b"scan rssi=-71;").unwrap();
/// assert_eq!((&groups["dbm"], groups.get(1).unwrap().start()), (&b"-71"[..], 10));
/// # Ok::<(), tabrex::Error>(())
/// ```
pub struct CaptureRegex<'m, H: ?Sized = str> {
    compiled: Compiled<'m>,
    pub(crate) nfa_header: NfaHeader,
    pub(crate) nfa_words: &'m [u64],
    pub(crate) leftmost_first: bool,
    haystack: PhantomData<fn(&H)>,
}

/// What a pattern needs, and the way to read it.
struct Needs {
    options: Options,
    plan: Plan,
    nfa: NfaHeader,
}

impl Needs {
    fn of<H: Haystack + ?Sized>(pattern: &H::Pattern, options: &Options) -> Result<Self, Error> {
        options.or_in_order(|options| {
            with_recipe::<H, _>(pattern, options, |recipe| {
                Ok(Self {
                    options: *options,
                    plan: recipe.plan()?,
                    nfa: recipe.plan_nfa()?,
                })
            })
        })
    }

    fn words(&self) -> usize {
        self.plan.words() + self.nfa.words()
    }

    fn compile(
        &self,
        recipe: &Recipe<'_>,
        header: &mut Header,
        memory: &mut [u64],
    ) -> Result<(), Error> {
        let (needed, given) = (self.words(), memory.len());
        if given < needed {
            return Err(Error::new(ErrorKind::MemoryTooSmall { needed, given }));
        }
        let (nfa, program) = memory.split_at_mut(self.nfa.words());
        recipe.compile_nfa(&self.nfa, nfa);
        recipe.compile_into(header, &self.plan, program, &mut |_| {})
    }
}

impl<'m, H: Haystack + ?Sized> CaptureRegex<'m, H> {
    /// The words of memory that [`new`](Self::new) needs for this pattern.
    ///
    /// # Errors
    /// If the pattern is malformed, or passes a limit of `options`.
    pub fn memory_needed(pattern: &H::Pattern, options: &Options) -> Result<usize, Error> {
        Ok(Needs::of::<H>(pattern, options)?.words())
    }

    /// Compiles `pattern` into `memory`.
    ///
    /// # Errors
    /// As [`memory_needed`](Self::memory_needed), or
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall) with that size.
    pub fn new(
        pattern: &H::Pattern,
        options: &Options,
        memory: &'m mut [u64],
    ) -> Result<Self, Error> {
        let (needs, mut header) = (
            Needs::of::<H>(pattern, options)?,
            Header::blank(H::alphabet(options)),
        );
        with_recipe::<H, _>(pattern, &needs.options, |recipe| {
            needs.compile(recipe, &mut header, memory)
        })?;
        let (nfa_words, memory) = memory.split_at(needs.nfa.words());
        Ok(Self {
            compiled: Compiled { header, memory },
            nfa_header: needs.nfa,
            nfa_words,
            leftmost_first: needs.options.is_in_order(),
            haystack: PhantomData,
        })
    }

    /// The number of groups, with group 0, which is the whole match.
    pub fn captures_len(&self) -> usize {
        self.nfa_header.groups as usize
    }

    /// The words of scratch that each matcher needs, whatever the text. It uses any more that
    /// it is lent: a pattern with many groups and many ways to match is then faster.
    pub fn scratch_needed(&self) -> usize {
        scratch_len(&self.compiled.header, &self.nfa_header)
    }

    /// A matcher for whole texts.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn matcher<'r>(&'r self, scratch: &'r mut [u64]) -> Result<CaptureMatcher<'r, H>, Error> {
        lend(scratch, self.scratch_needed())?;
        let nfa = Nfa {
            header: &self.nfa_header,
            words: self.nfa_words,
        };
        Ok(CaptureMatcher::new(
            self.compiled.program(),
            nfa,
            self.leftmost_first,
            scratch,
        ))
    }

    /// A matcher for a text that arrives in pieces. It tells every end of a match, whatever the
    /// pattern prefers, and needs only as much scratch as a [`Regex`](super::Regex)'s.
    ///
    /// # Errors
    /// [`MemoryTooSmall`](crate::ErrorKind::MemoryTooSmall), with the size needed.
    pub fn stream<'r>(&'r self, scratch: &'r mut [u64]) -> Result<Stream<'r, H>, Error> {
        let scratch = lend(scratch, exact::scratch_len(self.compiled.header.words()))?;
        Ok(Stream::new(
            self.compiled.program(),
            engine::EXACT,
            0,
            scratch,
        ))
    }
}

impl<H: ?Sized> Clone for CaptureRegex<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for CaptureRegex<'_, H> {}

impl<H: ?Sized> fmt::Debug for CaptureRegex<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureRegex")
            .field("groups", &self.nfa_header.groups)
            .finish_non_exhaustive()
    }
}

/// The scratch of a [`CaptureMatcher`]: the walk's, the slots of the answer, and the PikeVM's.
pub(crate) const fn scratch_len(header: &Header, nfa: &NfaHeader) -> usize {
    exact::scratch_len(header.words()) + 2 * nfa.groups as usize + PikeVm::scratch_len(nfa, 1)
}

/// A [`CaptureRegex`] with the scratch to search in, `S`. Each search is linear in the text.
pub struct CaptureMatcher<'r, H: ?Sized = str, S = &'r mut [u64]> {
    program: Program<'r>,
    nfa: Nfa<'r>,
    leftmost_first: bool,
    backlog: Backlog,
    scratch: S,
    haystack: PhantomData<fn(&H)>,
}

impl<'r, H: Haystack + ?Sized, S: AsMut<[u64]>> CaptureMatcher<'r, H, S> {
    /// `scratch` has at least [`scratch_len`] words.
    pub(crate) const fn new(
        program: Program<'r>,
        nfa: Nfa<'r>,
        leftmost_first: bool,
        scratch: S,
    ) -> Self {
        Self {
            program,
            nfa,
            leftmost_first,
            backlog: Backlog(0),
            scratch,
            haystack: PhantomData,
        }
    }

    fn search<'s, 'h>(&'s mut self, haystack: &'h H) -> Search<'s, 'h> {
        let backlog = self.leftmost_first.then_some(&mut self.backlog);
        let text = haystack.text(self.program.header.alphabet);
        Search::new(self.program, self.nfa, backlog, self.scratch.as_mut(), text)
    }

    /// Whether any part of `haystack` matches.
    pub fn is_match(&mut self, haystack: &H) -> bool {
        let Search { walk, text, .. } = &mut self.search(haystack);
        search::is_match(walk, *text, 0)
    }

    /// Whether the whole of `haystack` matches.
    pub fn is_full_match(&mut self, haystack: &H) -> bool {
        let Search { walk, text, .. } = &mut self.search(haystack);
        search::distance(walk, *text, 0).is_some()
    }

    /// The leftmost match and, of those, the longest; or the preferred one, if the pattern is
    /// [leftmost-first](Options::leftmost_first).
    pub fn find<'h>(&mut self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`find`](Self::find), for matches that start at `start` or later. Assertions
    /// still see what precedes it. A `start` past the end finds nothing.
    pub fn find_at<'h>(&mut self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        Some(Match::new(haystack, self.search(haystack).find_at(start)?))
    }

    /// The groups of the match that [`find`](Self::find) gives. They are those that a
    /// backtracking matcher would find first for that span.
    pub fn captures<'h>(&mut self, haystack: &'h H) -> Option<Captures<'_, 'h, H>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the match that [`find_at`](Self::find_at) gives.
    pub fn captures_at<'h>(
        &mut self,
        haystack: &'h H,
        start: usize,
    ) -> Option<Captures<'_, 'h, H>> {
        let mut search = self.search(haystack);
        let span = search.find_at(start)?;
        (search.fill_slots(span)).then(|| Captures::new(haystack, search.slots, search.nfa))
    }

    /// The matches from left to right, none overlapping. An empty match never touches the
    /// match before it.
    ///
    /// The whole loop is linear for a leftmost-first pattern, and otherwise as
    /// [`Matcher::find_iter`](super::Matcher::find_iter).
    ///
    /// ```
    /// use tabrex::{Options, lent};
    ///
    /// let (mut memory, mut scratch) = ([0; 96], [0; 32]);
    /// let re = lent::CaptureRegex::<str>::new("<(.*?)>", &Options::new(), &mut memory)?;
    /// let mut matcher = re.matcher(&mut scratch)?;
    /// assert_eq!(matcher.find_iter("<a><b>").count(), 2);
    ///
    /// let mut tags = matcher.find_iter("<a><b>");
    /// while let Some(groups) = tags.next_captures() {
    ///     assert_eq!(groups[1].len(), 1);
    /// }
    /// # Ok::<(), tabrex::Error>(())
    /// ```
    pub fn find_iter<'s, 'h>(&'s mut self, haystack: &'h H) -> CaptureMatches<'s, 'h, H> {
        CaptureMatches {
            search: self.search(haystack),
            haystack,
            cursors: Default::default(),
        }
    }
}

impl<H: ?Sized, S> fmt::Debug for CaptureMatcher<'_, H, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatcher").finish_non_exhaustive()
    }
}

/// The searches of one text. It is the same for every type, so flash holds one copy.
struct Search<'s, 'h> {
    text: Text<'h>,
    nfa: Nfa<'s>,
    walk: Searcher<'s>,
    threads: PikeVm<'s>,
    slots: &'s mut [u64],
    /// Only a leftmost-first pattern has one.
    backlog: Option<&'s mut Backlog>,
}

impl<'s, 'h> Search<'s, 'h> {
    fn new(
        program: Program<'s>,
        nfa: Nfa<'s>,
        backlog: Option<&'s mut Backlog>,
        mut scratch: &'s mut [u64],
        text: Text<'h>,
    ) -> Self {
        Self {
            text,
            nfa,
            walk: Searcher {
                program,
                engine: engine::EXACT,
                scratch: carve(&mut scratch, exact::scratch_len(program.header.words())),
            },
            slots: carve(&mut scratch, 2 * nfa.header.groups as usize),
            threads: PikeVm::new(nfa, scratch),
            backlog,
        }
    }

    fn first_search(&mut self) -> Option<FirstSearch<'_>> {
        Some(FirstSearch {
            backlog: self.backlog.as_deref_mut()?,
            walk: &mut self.walk,
            ordered: &mut self.threads,
            slots: &mut [],
        })
    }

    fn find_at(&mut self, start: usize) -> Option<Span> {
        let text = self.text;
        match self.first_search() {
            Some(mut search) => search.find_at(text, start),
            None => search::find_at(&mut self.walk, text, start),
        }
    }

    fn next(&mut self, (first, longest): &mut (FirstCursor, Cursor)) -> Option<Span> {
        let text = self.text;
        match self.first_search() {
            Some(mut search) => first.next(&mut search, text),
            None => longest.next(&mut self.walk, text),
        }
    }

    fn fill_slots(&mut self, span: Span) -> bool {
        (self.threads).groups(self.text, span.start..span.end, self.slots)
    }
}

/// The iterator of [`CaptureMatcher::find_iter`].
pub struct CaptureMatches<'s, 'h, H: ?Sized = str> {
    search: Search<'s, 'h>,
    haystack: &'h H,
    cursors: (FirstCursor, Cursor),
}

impl<'h, H: Haystack + ?Sized> CaptureMatches<'_, 'h, H> {
    /// The groups of the next match. They borrow the scratch, which an [`Iterator`]'s
    /// items cannot.
    pub fn next_captures(&mut self) -> Option<Captures<'_, 'h, H>> {
        let span = self.search.next(&mut self.cursors)?;
        (self.search.fill_slots(span))
            .then(|| Captures::new(self.haystack, self.search.slots, self.search.nfa))
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for CaptureMatches<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(Match::new(
            self.haystack,
            self.search.next(&mut self.cursors)?,
        ))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, '_, H> {}

impl<H: ?Sized> fmt::Debug for CaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatches").finish_non_exhaustive()
    }
}
