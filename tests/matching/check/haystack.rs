//! The three kinds of haystack, behind one trait.

use std::fmt::Debug;

use crate::oracle::{Alphabet, Text};

pub trait Kind: tabrex::Haystack + Debug + PartialEq {
    fn of_units(units: &[Self::Unit]) -> &Self;
    fn as_units(&self) -> &[Self::Unit];
    fn symbols(units: &[Self::Unit], alphabet: Alphabet) -> Text;

    fn show(units: &[Self::Unit]) -> String {
        format!("{:?}", Self::of_units(units))
    }
}

impl Kind for str {
    fn of_units(units: &[u8]) -> &Self {
        str::from_utf8(units).unwrap()
    }

    fn as_units(&self) -> &[u8] {
        self.as_bytes()
    }

    fn symbols(units: &[u8], _: Alphabet) -> Text {
        Text::of_bytes(units, Alphabet::Chars)
    }
}

impl Kind for [u8] {
    fn of_units(units: &[u8]) -> &Self {
        units
    }

    fn as_units(&self) -> &[u8] {
        self
    }

    fn symbols(units: &[u8], alphabet: Alphabet) -> Text {
        Text::of_bytes(units, alphabet)
    }

    fn show(units: &[u8]) -> String {
        format!("b\"{}\"", units.escape_ascii())
    }
}

impl Kind for [u32] {
    fn of_units(units: &[u32]) -> &Self {
        units
    }

    fn as_units(&self) -> &[u32] {
        self
    }

    fn symbols(units: &[u32], _: Alphabet) -> Text {
        Text::of_tokens(units)
    }
}
