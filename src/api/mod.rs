//! The public pattern types. The crate's root gives each its path.

#[cfg(feature = "alloc")]
pub mod bytes;
pub(crate) mod haystack;
pub mod lent;
#[cfg(feature = "alloc")]
pub mod owned;
pub mod precompiled;
pub(crate) mod stream;
pub mod tokens;
