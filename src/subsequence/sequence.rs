//! What can be a text or a query.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, vec::Vec};
use core::ops::Deref;

/// A text or a query: a slice, array or `Vec` of any ordered type, or a string.
///
/// A position in a slice is an index. A string's symbols are `char`s, and its positions are byte
/// offsets. This trait is sealed; pass any other container as a slice.
pub trait Sequence: Sealed {
    /// The type of one symbol.
    type Symbol: Ord;

    /// One past the last position.
    #[doc(hidden)]
    fn end_position(&self) -> usize;

    /// The symbol at a position that `positioned_symbols` gives.
    #[doc(hidden)]
    fn symbol_at(&self, position: usize) -> impl Deref<Target = Self::Symbol>;

    #[doc(hidden)]
    fn positioned_symbols(
        &self,
    ) -> impl Iterator<Item = (usize, impl Deref<Target = Self::Symbol>)> + Clone;
}

pub trait Sealed {}

impl<T> Sealed for [T] {}

impl<T: Ord> Sequence for [T] {
    type Symbol = T;

    fn end_position(&self) -> usize {
        self.len()
    }

    fn symbol_at(&self, position: usize) -> impl Deref<Target = T> {
        &self[position]
    }

    fn positioned_symbols(&self) -> impl Iterator<Item = (usize, impl Deref<Target = T>)> + Clone {
        self.iter().enumerate()
    }
}

/// A string holds no `char` to lend a reference to.
struct Decoded(char);

impl Deref for Decoded {
    type Target = char;

    #[inline]
    fn deref(&self) -> &char {
        &self.0
    }
}

impl Sealed for str {}

impl Sequence for str {
    type Symbol = char;

    #[inline]
    fn end_position(&self) -> usize {
        self.len()
    }

    #[inline]
    fn symbol_at(&self, position: usize) -> impl Deref<Target = char> {
        Decoded(self[position..].chars().next().unwrap_or_default())
    }

    #[inline]
    fn positioned_symbols(
        &self,
    ) -> impl Iterator<Item = (usize, impl Deref<Target = char>)> + Clone {
        self.char_indices().map(|(at, c)| (at, Decoded(c)))
    }
}

macro_rules! forward {
    ([$($generics:tt)*] $outer:ty => $inner:ty) => {
        impl<$($generics)*> Sealed for $outer {}

        impl<$($generics)*> Sequence for $outer {
            type Symbol = <$inner as Sequence>::Symbol;

            fn end_position(&self) -> usize {
                <$inner>::end_position(self)
            }

            fn symbol_at(&self, position: usize) -> impl Deref<Target = Self::Symbol> {
                <$inner>::symbol_at(self, position)
            }

            fn positioned_symbols(
                &self,
            ) -> impl Iterator<Item = (usize, impl Deref<Target = Self::Symbol>)> + Clone {
                <$inner>::positioned_symbols(self)
            }
        }
    };
}

forward!([T: Ord, const N: usize] [T; N] => [T]);
forward!([S: Sequence + ?Sized] &S => S);
#[cfg(feature = "alloc")]
forward!([S: Sequence + ?Sized] Box<S> => S);
#[cfg(feature = "alloc")]
forward!([T: Ord] Vec<T> => [T]);
#[cfg(feature = "alloc")]
forward!([] String => str);
