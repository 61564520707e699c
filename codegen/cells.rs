//! The edit-distance cell tables.

use proc_macro2::TokenStream;

pub fn tokens(_k: usize) -> TokenStream {
    TokenStream::new()
}
