//! Reads what stands between a macro's parentheses.

use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Ident, LitStr, Result, Token, Visibility, bracketed, token};

use crate::settings::Setting;

/// `pub static NAME: str = "pattern", setting = value, …`
pub struct Input<Patterns> {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub haystack: Haystack,
    pub patterns: Patterns,
    pub settings: Vec<Setting>,
}

#[derive(Clone, Copy)]
pub enum Haystack {
    Str,
    Bytes,
}

/// The text of a pattern.
pub struct Pattern(pub LitStr);

/// `["pattern", …]`
pub struct List(pub Vec<LitStr>);

impl<Patterns: Parse> Parse for Input<Patterns> {
    fn parse(input: ParseStream) -> Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        input.parse::<Token![static]>().map_err(|error| {
            let message = "the macro declares a static: write `static NAME: str = \"pattern\"`";
            Error::new(error.span(), message)
        })?;
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let haystack = input.parse()?;
        input.parse::<Token![=]>()?;
        let patterns = input.parse()?;
        let mut settings = Vec::new();
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            settings.push(input.parse()?);
        }
        input.parse::<Option<Token![;]>>()?;
        Ok(Self {
            attributes,
            visibility,
            name,
            haystack,
            patterns,
            settings,
        })
    }
}

impl Parse for Haystack {
    fn parse(input: ParseStream) -> Result<Self> {
        let refusal = input.error("the haystack is `str` or `[u8]`");
        let (name, wanted, haystack) = if input.peek(token::Bracket) {
            let inside;
            bracketed!(inside in input);
            (inside.parse::<Ident>(), "u8", Self::Bytes)
        } else {
            (input.parse(), "str", Self::Str)
        };
        match name {
            Ok(name) if name == wanted => Ok(haystack),
            _ => Err(refusal),
        }
    }
}

impl Parse for Pattern {
    fn parse(input: ParseStream) -> Result<Self> {
        let message = r#"a pattern is a string literal, such as r"\d+", also for bytes"#;
        let literal = input.parse();
        Ok(Self(
            literal.map_err(|error| Error::new(error.span(), message))?,
        ))
    }
}

impl Parse for List {
    fn parse(input: ParseStream) -> Result<Self> {
        let inside;
        bracketed!(inside in input);
        let patterns = Punctuated::<Pattern, Token![,]>::parse_terminated(&inside)?;
        if patterns.is_empty() {
            return Err(inside.error("a set needs a pattern"));
        }
        Ok(Self(patterns.into_iter().map(|each| each.0).collect()))
    }
}
