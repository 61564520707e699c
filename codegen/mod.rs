//! The table generator, mounted by `build.rs` and by `tests/codegen.rs`.
//!
//! Data flows one way: shapes, their automata, sliced tables, tokens, source.

mod automaton;
mod cells;
mod emit;
pub mod shapes;
mod slices;
#[path = "../src/tables/step.rs"]
mod step;

use proc_macro2::TokenStream;

/// Returns the name and Rust source of each generated file for the cluster bound `k`.
pub fn generate(k: usize) -> syn::Result<Vec<(&'static str, String)>> {
    Ok(vec![
        ("shapes.rs", print(emit::tokens(k, &shapes::enumerate(k))?)?),
        ("cells.rs", print(cells::tokens(k))?),
    ])
}

fn print(tokens: TokenStream) -> syn::Result<String> {
    let source = prettyplease::unparse(&syn::parse2(tokens)?);
    // Tokens carry only doc comments, and rustc warns of those on array elements.
    Ok(source.replace("    /// ", "    // "))
}
