//! What can be searched, and what a search finds.

use core::{fmt, ops::Range};

use crate::Options;
use crate::search::Span;
use crate::syntax::{Source, nodes::Node};
use crate::util::text::{Alphabet, Text};

/// A kind of text: `str`, whose symbols are characters; `[u8]`, whose symbols are
/// bytes unless [`Options::utf8`] is set; or `[u32]`, whose symbols are tokens.
pub trait Haystack: sealed::Sealed<Self::Pattern, Self::Unit> {
    /// How a pattern for it is written.
    type Pattern: ?Sized;
    /// What a [`Stream`](crate::Stream) of it is fed.
    type Unit: 'static;
}

pub(crate) mod sealed {
    use super::{Alphabet, Options, Range, Source, Text};

    #[cfg(feature = "alloc")]
    pub type Compile<'a, R> = dyn Fn(&dyn Source, &Options) -> Result<R, crate::Error> + 'a;

    pub trait Sealed<Pattern: ?Sized, Unit> {
        fn alphabet(options: &Options) -> Alphabet;
        fn with_source<R>(pattern: &Pattern, read: impl FnOnce(&dyn Source) -> R) -> R;
        /// Compiles the union of `patterns`, whose errors tell which is at fault.
        #[cfg(feature = "alloc")]
        fn with_union<R>(
            patterns: &[&Pattern],
            options: &Options,
            compile: &Compile<'_, R>,
        ) -> Result<R, crate::Error>;
        fn chunk(units: &[Unit], alphabet: Alphabet) -> Text<'_>;
        fn units(&self) -> &[Unit];
        fn part(&self, range: Range<usize>) -> &Self;

        #[inline]
        fn text(&self, alphabet: Alphabet) -> Text<'_>
        where
            Unit: 'static,
        {
            Self::chunk(self.units(), alphabet)
        }
    }
}

impl Haystack for str {
    type Pattern = str;
    type Unit = u8;
}

impl sealed::Sealed<str, u8> for str {
    fn alphabet(_: &Options) -> Alphabet {
        Alphabet::Chars
    }

    fn with_source<R>(pattern: &str, read: impl FnOnce(&dyn Source) -> R) -> R {
        read(&core::slice::from_ref(&pattern))
    }

    #[cfg(feature = "alloc")]
    fn with_union<R>(
        patterns: &[&str],
        options: &Options,
        compile: &sealed::Compile<'_, R>,
    ) -> Result<R, crate::Error> {
        compile(&patterns, options)
    }

    #[inline]
    fn chunk(units: &[u8], _: Alphabet) -> Text<'_> {
        Text::Utf8(units)
    }

    #[inline]
    fn units(&self) -> &[u8] {
        self.as_bytes()
    }

    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }
}

impl Haystack for [u8] {
    type Pattern = str;
    type Unit = u8;
}

impl sealed::Sealed<str, u8> for [u8] {
    fn alphabet(options: &Options) -> Alphabet {
        if options.utf8 {
            Alphabet::Chars
        } else {
            Alphabet::Bytes
        }
    }

    fn with_source<R>(pattern: &str, read: impl FnOnce(&dyn Source) -> R) -> R {
        <str as sealed::Sealed<str, u8>>::with_source(pattern, read)
    }

    #[cfg(feature = "alloc")]
    fn with_union<R>(
        patterns: &[&str],
        options: &Options,
        compile: &sealed::Compile<'_, R>,
    ) -> Result<R, crate::Error> {
        compile(&patterns, options)
    }

    #[inline]
    fn chunk(units: &[u8], alphabet: Alphabet) -> Text<'_> {
        Text::of_bytes(units, alphabet)
    }

    #[inline]
    fn units(&self) -> &[u8] {
        self
    }

    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }
}

impl Haystack for [u32] {
    type Pattern = [Node];
    type Unit = u32;
}

impl sealed::Sealed<[Node], u32> for [u32] {
    fn alphabet(_: &Options) -> Alphabet {
        Alphabet::Tokens
    }

    fn with_source<R>(pattern: &[Node], read: impl FnOnce(&dyn Source) -> R) -> R {
        read(&pattern)
    }

    #[cfg(feature = "alloc")]
    fn with_union<R>(
        patterns: &[&[Node]],
        options: &Options,
        compile: &sealed::Compile<'_, R>,
    ) -> Result<R, crate::Error> {
        super::owned::unite_tokens(patterns, options, compile)
    }

    #[inline]
    fn chunk(units: &[u32], _: Alphabet) -> Text<'_> {
        Text::Tokens(units)
    }

    #[inline]
    fn units(&self) -> &[u32] {
        self
    }

    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }
}

/// A match: a half-open span of the haystack, counted in bytes or tokens, and its cost.
#[derive(Eq, PartialEq)]
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    span: Span,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    pub(crate) fn new(haystack: &'h H, span: Span) -> Self {
        Self { haystack, span }
    }

    /// Where it starts.
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// Where it ends.
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// Its span.
    pub fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// Its length, in bytes or tokens.
    pub fn len(&self) -> usize {
        self.span.end - self.span.start
    }

    /// Whether it covers nothing.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The lowest cost of edits that make it match; 0 for an exact match. The pattern's
    /// [`edit_counts`](crate::owned::ApproxRegex::edit_counts) tells how many there are of each kind.
    pub fn cost(&self) -> usize {
        self.span.cost
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    pub(crate) fn haystack(&self) -> &'h H {
        self.haystack
    }

    fn matched(&self) -> &'h H {
        self.haystack.part(self.range())
    }
}

impl<'h> Match<'h, str> {
    /// The matched text.
    pub fn as_str(&self) -> &'h str {
        self.matched()
    }
}

impl<'h> Match<'h, [u8]> {
    /// The matched bytes.
    pub fn as_bytes(&self) -> &'h [u8] {
        self.matched()
    }
}

impl<'h> Match<'h, [u32]> {
    /// The matched tokens.
    pub fn as_tokens(&self) -> &'h [u32] {
        self.matched()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + fmt::Debug + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields
            .field("range", &self.range())
            .field("cost", &self.cost());
        fields.field("matched", &self.matched()).finish()
    }
}
