//! Why a pattern was refused.

use core::{fmt, ops::Range};

/// A pattern that cannot be compiled, or memory that is too small for it.
///
/// ```
/// use tabrex::{ErrorKind, Options, lent};
///
/// let error = lent::Regex::<str>::memory_needed("ab(c", &Options::new()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::UnclosedGroup);
/// assert_eq!(error.span(), Some(2..3));
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    /// Empty when the error is not about one place, and [`IN_SCRATCH`] if it is about a scratch.
    span: (usize, usize),
    pattern_index: usize,
}

/// No span runs backwards. A field for this would add to the stack of every caller.
const IN_SCRATCH: (usize, usize) = (1, 0);
/// The span of an error about a whole list.
#[cfg(feature = "alloc")]
const IN_LIST: (usize, usize) = (2, 0);

/// One of the two buffers of a pattern that has no heap.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Buffer {
    /// What the pattern is compiled into.
    Memory,
    /// What a matcher or a stream works in.
    Scratch,
}

impl Error {
    pub(crate) const fn scratch_too_small(needed: usize, given: usize) -> Self {
        Self {
            span: IN_SCRATCH,
            ..Self::new(ErrorKind::MemoryTooSmall { needed, given })
        }
    }

    pub(crate) const fn new(kind: ErrorKind) -> Self {
        Self::at(kind, 0..0, 0)
    }

    pub(crate) const fn at(kind: ErrorKind, span: Range<usize>, pattern_index: usize) -> Self {
        Self {
            kind,
            span: (span.start, span.end),
            pattern_index,
        }
    }

    /// The patterns up to the one at `index` together pass the size limit.
    #[cfg(feature = "alloc")]
    pub(crate) const fn list_too_long(limit: usize, index: usize) -> Self {
        Self {
            span: IN_LIST,
            ..Self::new(ErrorKind::TooBig { limit }).in_pattern(index)
        }
    }

    /// The same error, about the pattern at `index` of a list.
    pub(crate) const fn in_pattern(mut self, index: usize) -> Self {
        self.pattern_index = index;
        self
    }

    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the pattern at fault, or the nodes of a token pattern.
    pub const fn span(&self) -> Option<Range<usize>> {
        let (start, end) = self.span;
        if start < end { Some(start..end) } else { None }
    }

    /// Which buffer it is, if the cause is [`MemoryTooSmall`](ErrorKind::MemoryTooSmall).
    pub const fn buffer(&self) -> Option<Buffer> {
        match (self.kind, self.span) {
            (ErrorKind::MemoryTooSmall { .. }, IN_SCRATCH) => Some(Buffer::Scratch),
            (ErrorKind::MemoryTooSmall { .. }, _) => Some(Buffer::Memory),
            _ => None,
        }
    }

    /// Whether the cause is [`TooBig`](ErrorKind::TooBig) for the patterns of a list together,
    /// and not for one alone. [`pattern_index`](Self::pattern_index) is where that was noticed.
    #[cfg(feature = "alloc")]
    pub const fn is_list_too_long(&self) -> bool {
        matches!(self.span, IN_LIST)
    }

    /// Which of the patterns given to `any_of`, or to a set, is at fault; otherwise 0.
    pub const fn pattern_index(&self) -> usize {
        self.pattern_index
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, self.span()) {
            (ErrorKind::MemoryTooSmall { needed, given }, _) if self.span == IN_SCRATCH => {
                write!(
                    f,
                    "{needed} words of scratch are needed, but {given} were given"
                )
            }
            #[cfg(feature = "alloc")]
            (ErrorKind::TooBig { limit }, _) if self.is_list_too_long() => {
                write!(
                    f,
                    "the list is too long: its patterns together pass the size limit of {limit}"
                )
            }
            (kind, Some(span)) => write!(f, "at offset {}: {kind}", span.start),
            (kind, None) => kind.fmt(f),
        }
    }
}

impl core::error::Error for Error {}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The memory lent to a pattern or a matcher is too short; [`Error::buffer`] tells which.
    MemoryTooSmall {
        /// The `u64` words that would do.
        needed: usize,
        /// The words that were lent.
        given: usize,
    },
    /// The pattern passes [`Options::size_limit`](crate::Options::size_limit).
    TooBig {
        /// The limit in force.
        limit: usize,
    },
    /// The pattern passes [`Options::nest_limit`](crate::Options::nest_limit).
    TooDeep {
        /// The limit in force.
        limit: usize,
    },
    /// A `(` has no `)`.
    UnclosedGroup,
    /// A `)` has no `(`.
    UnopenedGroup,
    /// A group's name is empty, unclosed or not an identifier.
    BadGroupName,
    /// A flag is unknown, repeated or missing.
    BadFlag,
    /// A `[` has no `]`.
    UnclosedClass,
    /// A range runs backwards, or one of its ends is not a single symbol.
    BadRange,
    /// A repeat has nothing before it.
    NothingToRepeat,
    /// A counted repeat is malformed, or its minimum exceeds its maximum.
    BadCount,
    /// An escape is unknown, unfinished, or out of place.
    BadEscape,
    /// A hexadecimal escape is malformed, or is no Unicode character.
    BadCodePoint,
    /// `\1` and the like, which no automaton can match.
    BackReference,
    /// `(?=`, `(?!`, `(?<=` or `(?<!`.
    LookAround,
    /// `*?`, `+?`, `??`, `{n,m}?`, the flag `U` or
    /// [`Options::leftmost_first`](crate::Options::leftmost_first), in a type that always
    /// takes the longest match.
    LazyRepeat,
    /// `\p` names no Unicode property.
    UnknownProperty,
    /// `\p` is used without the `unicode` feature, or with the flag `u` off.
    UnicodeDisabled,
    /// The symbols are bytes, and this part of the pattern needs characters.
    NeedsCharacters,
    /// The symbols are characters, and this part of the pattern is a raw byte.
    NeedsBytes,
    /// The nodes of a token pattern do not form exactly one tree.
    BadTree,
    /// A part has limits such as `{e<=1}`, and this type of pattern cannot honour them.
    NeedsEdits,
    /// The limits of a part are malformed.
    BadLimits,
    /// The limits of a part ask for a least number of edits, as `{0<e<3}` does.
    LeastEdits,
    /// A part that allows edits stands inside another limited part.
    NestedLimits,
    /// The states, times the counts of edits that each must tell apart, pass
    /// [`Options::size_limit`](crate::Options::size_limit).
    TooManyCounts {
        /// The limit in force.
        limit: usize,
    },
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::MemoryTooSmall { needed, given } => {
                return write!(f, "{needed} words of memory are needed, but {given} were given");
            }
            Self::TooBig { limit } => {
                return write!(f, "the pattern is too big: it passes the size limit of {limit} states");
            }
            Self::TooDeep { limit } => {
                return write!(f, "the pattern is nested too deeply: it passes the limit of {limit} levels");
            }
            Self::TooManyCounts { limit } => {
                return write!(f, "the limits on edits need too many counters for the size limit of {limit} states; lower them, or limit fewer kinds");
            }
            Self::UnclosedGroup => r"unclosed group; add `)`, or write `\(` for a literal",
            Self::UnopenedGroup => r"`)` closes no group; write `\)` for a literal",
            Self::BadGroupName => "bad group name; write `(?<name>...)`",
            Self::BadFlag => "bad flag; the flags are i, m, s, x, u, R and U, each at most once",
            Self::UnclosedClass => r"unclosed class; add `]`, or write `\[` for a literal",
            Self::BadRange => "bad range; its ends must be single symbols, the lower first",
            Self::NothingToRepeat => r"nothing to repeat; put `\` before it for a literal",
            Self::BadCount => r"bad counted repeat; write {n}, {n,} or {n,m} with n <= m, or `\{` for a literal",
            Self::BadEscape => r"bad escape; write `\\` for a backslash",
            Self::BadCodePoint => r"bad code point; write \xHH, \uHHHH or \x{H...}",
            Self::BackReference => "back-references are not supported; repeat the group's pattern instead",
            Self::LookAround => r"look-around is not supported; use `\b`, `^` or `$`, or match the context too",
            Self::LazyRepeat => "lazy repeats and leftmost-first cannot be used with edits, and in lent memory need `lent::CaptureRegex`; exclude the delimiter instead, as in `<[^>]*>`",
            Self::UnknownProperty => "unknown Unicode property",
            Self::UnicodeDisabled => r"`\p` needs the `unicode` feature and the flag `u`; list the characters in a class instead",
            Self::NeedsCharacters => r"this needs characters as symbols, but they are bytes; search as UTF-8, or write the bytes as \xHH",
            Self::NeedsBytes => "this is a raw byte, but the symbols are characters; search with bytes as symbols",
            Self::BadTree => "the nodes do not form exactly one tree",
            Self::NeedsEdits => r"limits on edits need `ApproxRegex`, or `LimitedRegex` in lent memory; write `\{` for a literal",
            Self::BadLimits => r"bad limits on edits; write {e<=2}, {i<=1,d<=1,s<=1,t<=1}, {2i+3d+1s<=4} or {e<=1:[a-z]}, or `\{` for a literal",
            Self::LeastEdits => "a match takes the cheapest edits, so limits have no minimum; write {e<=2}, and skip the matches that cost too little",
            Self::NestedLimits => "only {e<=0} may stand inside a limited part; put the parts side by side, as in (?:ab){e<=1}(?:cd){s<=1}",
        })
    }
}
