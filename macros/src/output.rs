//! Writes a compiled pattern as a `static`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, LitStr, Result};
use tabrex::ErrorKind;
use tabrex::precompiled::{build::Image, image::VERSION};

use crate::input::{Haystack, Input};

/// The `static` that `input` asks for, or tabrex's refusal, placed at the pattern at fault.
pub fn declare<Patterns>(
    input: &Input<Patterns>,
    patterns: &[LitStr],
    compiled: std::result::Result<Image, tabrex::Error>,
) -> Result<TokenStream> {
    let place = |index| patterns.get(index).map_or(Span::call_site(), LitStr::span);
    let image =
        compiled.map_err(|error| Error::new(place(error.pattern_index()), explain(&error)))?;

    let Input {
        attributes,
        visibility,
        name,
        ..
    } = input;
    let haystack = match input.haystack {
        Haystack::Str => quote!(str),
        Haystack::Bytes => quote!([u8]),
    };
    let type_name = format_ident!("{}", image.type_name);
    let sizes = image.sizes.iter().copied().map(Literal::usize_unsuffixed);
    let [fields, words] = [&image.fields, &image.words].map(|words| {
        let words = words.iter().copied().map(Literal::u64_unsuffixed);
        quote!([#(#words),*])
    });
    let len = image.words.len();
    let mismatch = format!(
        "tabrex-macros was built with another tabrex ({VERSION}) than this crate was; take both \
         from the same release, commit or folder"
    );
    // Only the target's tabrex knows its own features, so this is checked there.
    let words_check = image.unicode_words.map(|index| {
        quote_spanned! {place(index)=>
            ::core::assert!(tabrex::precompiled::image::HAS_UNICODE_WORDS, #NO_UNICODE_WORDS);
        }
    });
    Ok(quote! {
        #(#attributes)*
        #visibility static #name: tabrex::precompiled::#type_name<#haystack, #(#sizes),*> = {
            use tabrex::precompiled::image;
            const FIELDS: &[u64] = {
                ::core::assert!(image::reads(#VERSION), #mismatch);
                #words_check
                &#fields
            };
            static WORDS: [u64; #len] = image::reorder(FIELDS, #words);
            tabrex::precompiled::#type_name::from_image(image::Reader::new(FIELDS, &WORDS))
        };
    })
}

const NO_UNICODE_WORDS: &str = "a Unicode word boundary needs tabrex's `unicode` feature; for an \
    ASCII one, write `(?-u:\\b)` or give `unicode = false`";

/// tabrex's message. Where that names another type, the macro for it follows.
fn explain(error: &tabrex::Error) -> String {
    match error.kind() {
        ErrorKind::LazyRepeat => format!("{error} (`capture_regex!` takes them)"),
        ErrorKind::NeedsEdits => format!("{error} (`approx_regex!` takes them)"),
        _ => error.to_string(),
    }
}
