//! The table generator, mounted by `build.rs` and by `tests/codegen.rs`.

mod cells;

use proc_macro2::TokenStream;

/// Returns the name and Rust source of each generated file for the cluster bound `k`.
pub fn generate(k: usize) -> syn::Result<Vec<(&'static str, String)>> {
    Ok(vec![("cells.rs", print(cells::tokens(k))?)])
}

fn print(tokens: TokenStream) -> syn::Result<String> {
    Ok(prettyplease::unparse(&syn::parse2(tokens)?))
}
