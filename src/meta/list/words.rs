//! Which symbols are word symbols, for [`Options::whole_word`](crate::Options::whole_word).

use std::sync::LazyLock;

use crate::util::look::{Looks, Side};
use crate::util::text::Text;

pub(super) const fn is_ascii_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[derive(Clone, Copy)]
pub(super) struct Words {
    pub(super) unicode: bool,
}

impl Words {
    /// The assertions around a whole word.
    pub(super) fn looks(self) -> Looks {
        Looks(Looks::NO_WORD_BEFORE.0 | Looks::NO_WORD_AFTER.0).in_unicode(self.unicode)
    }

    #[inline]
    pub(super) fn has(self, symbol: u32) -> bool {
        fn search(symbol: u32) -> bool {
            Words { unicode: true }.looks().side_of(symbol) == Side::OtherWord
        }
        /// The scripts of two bytes a character, which are spared the search.
        static COMMON: LazyLock<[bool; 0x800]> =
            LazyLock::new(|| core::array::from_fn(|symbol| search(symbol as u32)));
        match symbol {
            ..0x80 => is_ascii_word(symbol as u8),
            0x80..0x800 => self.unicode && COMMON[symbol as usize],
            _ => self.unicode && search(symbol),
        }
    }

    /// How many symbols of `string` are not word symbols.
    pub(super) fn breaks(self, string: &str, has_characters: bool) -> usize {
        if has_characters {
            string
                .chars()
                .filter(|&symbol| !self.has(symbol.into()))
                .count()
        } else {
            string.bytes().filter(|&byte| !is_ascii_word(byte)).count()
        }
    }

    #[inline]
    pub(super) fn is_before(self, text: Text<'_>, at: usize) -> bool {
        text.before(at).is_some_and(|(symbol, _)| self.has(symbol))
    }

    #[inline]
    pub(super) fn is_after(self, text: Text<'_>, at: usize) -> bool {
        text.after(at).is_some_and(|(symbol, _)| self.has(symbol))
    }
}
