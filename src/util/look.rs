//! Assertions. Each is a leaf that the symbols on either side satisfy, or do not.

use crate::util::text::Text;

/// A set of assertions; a leaf holds a set of one.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) struct Looks(pub(crate) u32);

impl Looks {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const START: Self = Self(1);
    pub(crate) const END: Self = Self(1 << 1);
    pub(crate) const LINE_START: Self = Self(1 << 2);
    pub(crate) const LINE_END: Self = Self(1 << 3);
    pub(crate) const CRLF_LINE_START: Self = Self(1 << 4);
    pub(crate) const CRLF_LINE_END: Self = Self(1 << 5);
    pub(crate) const BOUNDARY: Self = Self(1 << 6);
    pub(crate) const NOT_BOUNDARY: Self = Self(1 << 7);
    pub(crate) const WORD_START: Self = Self(1 << 8);
    pub(crate) const WORD_END: Self = Self(1 << 9);
    pub(crate) const NO_WORD_BEFORE: Self = Self(1 << 10);
    pub(crate) const NO_WORD_AFTER: Self = Self(1 << 11);
    /// An empty class: no symbol matches it, and no edit can get past it.
    pub(crate) const NEVER: Self = Self(1 << 18);

    /// The assertions that can hold between two symbols: all but `START`, `END` and `NEVER`.
    pub(crate) const INNER: Self = Self(Self::NEVER.0 - Self::LINE_START.0);

    /// The six word assertions have Unicode twins this many bits higher.
    const UNICODE_SHIFT: u32 = 6;
    pub(crate) const UNICODE_WORDS: Self = Self(0b11_1111 << 12);

    /// A pattern's header notes the edges of a whole word this many bits above their assertions.
    const EDGE_SHIFT: u32 = 11;

    /// The note that `edges` hold at the very ends of every match, with no insertion past them.
    pub(crate) const fn of_word_edges(edges: u16) -> Self {
        Self((edges as u32) << Self::EDGE_SHIFT)
    }

    /// Whether the `edge`, `WORD_START` or `WORD_END`, is among those `satisfied` if this notes it.
    #[inline]
    pub(crate) const fn allows_edge(self, edge: Self, satisfied: Self) -> bool {
        let twins = edge.0 | edge.0 << Self::UNICODE_SHIFT;
        self.0 >> Self::EDGE_SHIFT & twins & !satisfied.0 == 0
    }

    /// The twin of `START` or `END` that holds at each line.
    pub(crate) const fn of_line(self, crlf: bool) -> Self {
        let start = if crlf {
            Self::CRLF_LINE_START
        } else {
            Self::LINE_START
        };
        Self(self.0 << start.0.trailing_zeros())
    }

    /// The Unicode twin of a word assertion, if `unicode` is set.
    pub(crate) const fn in_unicode(self, unicode: bool) -> Self {
        if unicode {
            Self(self.0 << Self::UNICODE_SHIFT)
        } else {
            self
        }
    }

    pub(crate) const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The assertions that hold between two symbols.
    #[inline]
    pub(crate) fn between(before: Side, after: Side) -> Self {
        #[cfg(feature = "unicode")]
        type Bits = u32;
        // No pattern has a Unicode twin, and the rest fit in half the flash.
        #[cfg(not(feature = "unicode"))]
        type Bits = u16;
        static SATISFIED: [[Bits; Side::ALL.len()]; Side::ALL.len()] = {
            let mut satisfied = [[0; Side::ALL.len()]; Side::ALL.len()];
            let mut pair = 0;
            while pair < satisfied.len() * satisfied.len() {
                let (before, after) = (pair / satisfied.len(), pair % satisfied.len());
                satisfied[before][after] =
                    Looks::judge(Side::ALL[before], Side::ALL[after]).0 as Bits;
                pair += 1;
            }
            satisfied
        };
        Self(SATISFIED[before as usize][after as usize] as _)
    }

    /// As [`Self::between`], for two bytes that are ASCII, with no branch on their sides.
    #[inline]
    pub(crate) fn between_ascii(before: u8, after: u8) -> Option<Self> {
        static SIDES: [Side; 128] = {
            let (mut sides, mut byte) = ([Side::Other; 128], 0);
            while byte < sides.len() {
                sides[byte] = Side::of_ascii(byte as u32);
                byte += 1;
            }
            sides
        };
        Some(Self::between(
            *SIDES.get(usize::from(before))?,
            *SIDES.get(usize::from(after))?,
        ))
    }

    /// The assertions that hold at `at`; only those in `self` are sure to be right.
    pub(crate) fn satisfied_at(self, text: Text<'_>, at: usize) -> Self {
        if cfg!(not(feature = "unicode")) {
            // All symbols past ASCII are alike then, so none need be decoded.
            let side = |at| text.unit(at).map_or(Side::Edge, |unit| self.side_of(unit));
            return Self::between(side(at.wrapping_sub(1)), side(at));
        }
        Self::between(self.side(text.before(at)), self.side(text.after(at)))
    }

    /// The side that a result of [`Text::beyond`] presents to these assertions.
    #[inline]
    pub(crate) fn side(self, symbol: Option<(u32, usize)>) -> Side {
        symbol.map_or(Side::Edge, |(symbol, _)| self.side_of(symbol))
    }

    #[cfg_attr(not(small_target), inline)]
    #[cfg_attr(small_target, inline(never))]
    pub(crate) fn side_of(self, symbol: u32) -> Side {
        match symbol {
            0x80.. if self.meets(Self::UNICODE_WORDS) && is_word(symbol) => Side::OtherWord,
            _ => Side::of_ascii(symbol),
        }
    }

    const fn judge(before: Side, after: Side) -> Self {
        use Side::{AsciiWord, CarriageReturn, Edge, LineFeed, OtherWord};
        const fn when(holds: bool, look: Looks) -> u32 {
            if holds { look.0 } else { 0 }
        }
        const fn words(before: bool, after: bool) -> u32 {
            when(before != after, Looks::BOUNDARY)
                | when(before == after, Looks::NOT_BOUNDARY)
                | when(!before && after, Looks::WORD_START)
                | when(before && !after, Looks::WORD_END)
                | when(!before, Looks::NO_WORD_BEFORE)
                | when(!after, Looks::NO_WORD_AFTER)
        }
        let inside_crlf = matches!((before, after), (CarriageReturn, LineFeed));
        let ends =
            when(matches!(before, Edge), Self::START) | when(matches!(after, Edge), Self::END);
        let lines = when(matches!(before, Edge | LineFeed), Self::LINE_START)
            | when(matches!(after, Edge | LineFeed), Self::LINE_END);
        let crlf_lines = when(
            matches!(before, Edge | LineFeed | CarriageReturn),
            Self::CRLF_LINE_START,
        ) | when(
            matches!(after, Edge | LineFeed | CarriageReturn),
            Self::CRLF_LINE_END,
        );
        let ascii = words(matches!(before, AsciiWord), matches!(after, AsciiWord));
        let unicode = words(
            matches!(before, AsciiWord | OtherWord),
            matches!(after, AsciiWord | OtherWord),
        );
        Self(
            ends | lines
                | when(!inside_crlf, Self(crlf_lines))
                | ascii
                | unicode << Self::UNICODE_SHIFT,
        )
    }
}

/// All that an assertion can tell about the symbol on one side of a position.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Side {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    OtherWord,
    Other,
}

impl Side {
    #[inline]
    const fn of_ascii(symbol: u32) -> Self {
        match symbol {
            0x0A => Self::LineFeed,
            0x0D => Self::CarriageReturn,
            0x30..=0x39 | 0x41..=0x5A | 0x5F | 0x61..=0x7A => Self::AsciiWord,
            _ => Self::Other,
        }
    }

    pub(crate) const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::OtherWord,
        Self::Other,
    ];
}

#[cfg(feature = "unicode")]
fn is_word(symbol: u32) -> bool {
    char::from_u32(symbol).is_some_and(regex_syntax::is_word_character)
}

#[cfg(not(feature = "unicode"))]
fn is_word(_: u32) -> bool {
    false
}
