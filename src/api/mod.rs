//! The public pattern types. The crate's root gives each its path.

#[cfg(feature = "alloc")]
pub mod bytes;
mod conversions;
#[cfg(feature = "alloc")]
pub(crate) mod escape;
pub(crate) mod haystack;
pub mod lent;
#[cfg(feature = "alloc")]
pub mod owned;
pub mod precompiled;
mod slots;
pub(crate) mod stream;
pub mod tokens;
