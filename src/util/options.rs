//! How a pattern is read, and what it may cost.

use super::error::{Error, ErrorKind};

/// Flags and limits for compiling a pattern. Every setter is `const`.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// let options = tabrex::Options::new().case_insensitive(true).whole_word(true);
/// let re = tabrex::Regex::with_options("pump", &options).unwrap();
/// assert!(re.is_match("PUMP 3") && !re.is_match("pumps"));
/// # }
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[must_use]
pub struct Options {
    pub(crate) flags: Flags,
    pub(crate) literal: bool,
    pub(crate) whole_word: bool,
    pub(crate) whole_text: bool,
    /// With `whole_word`, the assertions `\<` and `\>` that every match is known to satisfy.
    pub(crate) word_edges: u16,
    pub(crate) utf8: bool,
    pub(crate) size_limit: usize,
    pub(crate) nest_limit: Option<usize>,
    pub(crate) prefilter: bool,
    pub(crate) memo_bytes: usize,
    pub(crate) sweep: Sweep,
}

/// The widest vector instructions that a search may use: in the sweep (a SIMD closure), and
/// in the scans of approximate search. A machine that lacks them takes the next narrower.
/// No choice changes an answer.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum Sweep {
    /// No sweep and no scan: one table lookup for each cluster that gains a state.
    Off,
    /// Plain words.
    Portable,
    /// AVX2, or NEON on AArch64.
    Avx2,
    /// AVX-512.
    Avx512,
}

/// The flags that `(?imsxuRU)` sets, and those that only [`Options`] has.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) struct Flags(u16);

impl Flags {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const CASE_INSENSITIVE: Self = Self(1);
    pub(crate) const MULTI_LINE: Self = Self(2);
    pub(crate) const DOT_MATCHES_NEW_LINE: Self = Self(4);
    pub(crate) const IGNORE_WHITESPACE: Self = Self(8);
    pub(crate) const UNICODE: Self = Self(16);
    pub(crate) const CRLF: Self = Self(32);
    pub(crate) const SWAP_GREED: Self = Self(64);
    const LEFTMOST_FIRST: Self = Self(128);
    /// Set by the types that can match in order of preference; the others refuse to.
    pub(crate) const IN_ORDER: Self = Self(256);
    /// Set by the macros: the compiled pattern must suit the tables of every k.
    #[cfg(feature = "alloc")]
    pub(crate) const EVERY_K: Self = Self(512);
    /// Set by the types that can honour the limits of a part; the others refuse them.
    pub(crate) const PARTS: Self = Self(1 << 15);

    /// Whether an order of preference is asked of a type that has none.
    pub(crate) const fn order_is_unmet(self) -> bool {
        self.has(Self(Self::SWAP_GREED.0 | Self::LEFTMOST_FIRST.0)) && !self.has(Self::IN_ORDER)
    }

    pub(crate) const fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    pub(crate) const fn with(self, flag: Self, on: bool) -> Self {
        Self(if on {
            self.0 | flag.0
        } else {
            self.0 & !flag.0
        })
    }
}

impl Options {
    /// Keeps every index of a compiled pattern within its field.
    pub(crate) const MOST_STATES: usize = 1 << 24;
    /// Keeps the parser within a thread's default stack.
    const MOST_LEVELS: usize = 1000;

    /// The defaults, which each setter names.
    pub const fn new() -> Self {
        Self {
            flags: Flags::UNICODE,
            literal: false,
            whole_word: false,
            whole_text: false,
            word_edges: 0,
            utf8: false,
            size_limit: 1_000_000,
            nest_limit: None,
            prefilter: true,
            memo_bytes: 8 << 20,
            sweep: Sweep::Avx512,
        }
    }

    const fn flag(mut self, flag: Flags, on: bool) -> Self {
        self.flags = self.flags.with(flag, on);
        self
    }

    /// The flag `i`: letters match either case. Off by default.
    pub const fn case_insensitive(self, on: bool) -> Self {
        self.flag(Flags::CASE_INSENSITIVE, on)
    }

    /// The flag `m`: `^` and `$` match at each line's ends. Off by default.
    pub const fn multi_line(self, on: bool) -> Self {
        self.flag(Flags::MULTI_LINE, on)
    }

    /// The flag `s`: `.` matches a line ending too. Off by default.
    pub const fn dot_matches_new_line(self, on: bool) -> Self {
        self.flag(Flags::DOT_MATCHES_NEW_LINE, on)
    }

    /// The flag `x`: white space and `#` comments are ignored. Off by default.
    pub const fn ignore_whitespace(self, on: bool) -> Self {
        self.flag(Flags::IGNORE_WHITESPACE, on)
    }

    /// The flag `u`: `\w`, `\d`, `\s`, `\b` and case folding follow Unicode, not
    /// ASCII. On by default. It needs the `unicode` feature, and characters as symbols.
    pub const fn unicode(self, on: bool) -> Self {
        self.flag(Flags::UNICODE, on)
    }

    /// The flag `R`: `\r\n` and `\r` end a line too. Off by default.
    pub const fn crlf(self, on: bool) -> Self {
        self.flag(Flags::CRLF, on)
    }

    /// The flag `U`: repeats are lazy, and a `?` after one makes it greedy. Off by default.
    /// It implies [`leftmost_first`](Self::leftmost_first).
    pub const fn swap_greed(self, on: bool) -> Self {
        self.flag(Flags::SWAP_GREED, on)
    }

    /// Of the matches that start leftmost, takes the one that the pattern prefers, as Perl
    /// and the `regex` crate do, and not the longest. Off by default, but a lazy repeat or
    /// the flag `U` turns it on. Matching with edits refuses it.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// let options = tabrex::Options::new().leftmost_first(true);
    /// let re = tabrex::Regex::with_options("sam|samwise", &options).unwrap();
    /// assert_eq!(re.find("samwise").unwrap().as_str(), "sam");
    /// # }
    /// ```
    pub const fn leftmost_first(self, on: bool) -> Self {
        self.flag(Flags::LEFTMOST_FIRST, on)
    }

    /// Accepts lazy repeats and `leftmost_first`, which the caller then has to honour.
    pub(crate) const fn in_order(self) -> Self {
        self.flag(Flags::IN_ORDER, true)
    }

    pub(crate) const fn is_in_order(&self) -> bool {
        self.flags.has(Flags::IN_ORDER)
    }

    /// Compiles for the longest match or, if the pattern or these options refuse that,
    /// [in order](Self::in_order).
    pub(crate) fn or_in_order<R>(
        mut self,
        compile: impl Fn(&Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        loop {
            match compile(&self) {
                Err(error) if error.kind() == ErrorKind::LazyRepeat && !self.is_in_order() => {
                    self = self.in_order();
                }
                result => return result,
            }
        }
    }

    /// Accepts limited parts, which the tree then ignores and the caller has to honour.
    pub(crate) const fn with_parts(self) -> Self {
        self.flag(Flags::PARTS, true)
    }

    /// Reads the pattern as plain text, as `grep -F` does. Off by default.
    pub const fn literal(mut self, on: bool) -> Self {
        self.literal = on;
        self
    }

    /// Allows no word character just before or after a match, as `grep -w` does.
    /// An edit then never makes any other symbol the first or last of a match.
    /// Off by default; token patterns ignore it.
    pub const fn whole_word(mut self, on: bool) -> Self {
        self.whole_word = on;
        self
    }

    /// Requires a match to span the haystack, as `grep -x` does. Off by default.
    pub const fn whole_text(mut self, on: bool) -> Self {
        self.whole_text = on;
        self
    }

    /// Reads a `[u8]` haystack as UTF-8, with characters as symbols. Each byte
    /// that is not part of a valid character is one U+FFFD. Off by default.
    pub const fn utf8(mut self, on: bool) -> Self {
        self.utf8 = on;
        self
    }

    /// The most Thompson states that a pattern may have once its counted repeats
    /// are written out: one million by default, and at most 2²⁴. Its classes may
    /// hold four ranges for each of those states, and 16,384 in any case. Their set
    /// operations and case folding may take 32 steps for each, and 2²³ in any case.
    pub const fn size_limit(mut self, states: usize) -> Self {
        self.size_limit = if states < Self::MOST_STATES {
            states
        } else {
            Self::MOST_STATES
        };
        self
    }

    /// How deeply groups and classes may nest, which bounds the stack that
    /// compiling takes. By default 250, or 16 in [lent](crate::lent) memory; at most 1,000.
    pub const fn nest_limit(mut self, levels: usize) -> Self {
        self.nest_limit = Some(if levels < Self::MOST_LEVELS {
            levels
        } else {
            Self::MOST_LEVELS
        });
        self
    }

    /// Lets a search skip to the literals that a match must hold and, with edits, scan for
    /// the places where one can end. On by default;
    /// only patterns that own their memory have it, with `std`.
    pub const fn prefilter(mut self, on: bool) -> Self {
        self.prefilter = on;
        self
    }

    /// The most bytes that each thread spends on remembering the walk's steps, as a
    /// lazy DFA: 8 MiB by default, and 0 for none. Only patterns that own their memory
    /// have it, with `std`.
    pub const fn memo_bytes(mut self, bytes: usize) -> Self {
        self.memo_bytes = bytes;
        self
    }

    /// Lets the walk close all clusters at once while most are live, and bounds the
    /// vectors of the scans. By default it uses
    /// the widest vectors the machine has; only patterns that own their memory
    /// have it, with `std`.
    pub const fn sweep(mut self, widest: Sweep) -> Self {
        self.sweep = widest;
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
