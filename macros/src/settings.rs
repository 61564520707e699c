//! Turns `name = value` into calls of the setters of `Options` and `Edits`.

use proc_macro2::TokenTree;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitBool, LitInt, Result, Token};
use tabrex::{Edits, Options, Ties};

pub struct Setting {
    name: Ident,
    value: TokenTree,
}

type Setter<T, Value> = (&'static str, fn(T, Value) -> T);

const FLAGS: [Setter<Options, bool>; 12] = [
    ("case_insensitive", Options::case_insensitive),
    ("multi_line", Options::multi_line),
    ("dot_matches_new_line", Options::dot_matches_new_line),
    ("ignore_whitespace", Options::ignore_whitespace),
    ("unicode", Options::unicode),
    ("crlf", Options::crlf),
    ("literal", Options::literal),
    ("whole_word", Options::whole_word),
    ("whole_text", Options::whole_text),
    ("utf8", Options::utf8),
    ("swap_greed", Options::swap_greed),
    ("leftmost_first", Options::leftmost_first),
];

const SIZES: [Setter<Options, usize>; 2] = [
    ("size_limit", Options::size_limit),
    ("nest_limit", Options::nest_limit),
];

const EDIT_FLAGS: [Setter<Edits, bool>; 2] = [
    ("swaps", Edits::swaps),
    (
        "no_gaps",
        |edits, on| if on { edits.no_gaps() } else { edits },
    ),
];

const EDIT_LIMITS: [Setter<Edits, usize>; 4] = [
    ("max_insertions", Edits::max_insertions),
    ("max_deletions", Edits::max_deletions),
    ("max_substitutions", Edits::max_substitutions),
    ("max_swaps", Edits::max_swaps),
];

const EDIT_COSTS: [Setter<Edits, u8>; 4] = [
    ("insertion_cost", Edits::insertion_cost),
    ("deletion_cost", Edits::deletion_cost),
    ("substitution_cost", Edits::substitution_cost),
    ("swap_cost", Edits::swap_cost),
];

const MAX_EDITS: &str = "max_edits";
const TIES: &str = "ties";

impl Parse for Setting {
    fn parse(input: ParseStream) -> Result<Self> {
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        let value = input.parse()?;
        Ok(Self { name, value })
    }
}

impl Setting {
    fn setter<T, Value>(&self, setters: &[Setter<T, Value>]) -> Option<fn(T, Value) -> T> {
        let found = setters.iter().find(|(name, _)| self.name == name);
        found.map(|&(_, setter)| setter)
    }

    fn value<T: Parse>(&self, expected: &str) -> Result<T> {
        let message = format!("`{}` takes {expected}", self.name);
        syn::parse2(self.value.clone().into()).map_err(|_| Error::new(self.value.span(), message))
    }

    fn flag(&self) -> Result<bool> {
        Ok(self.value::<LitBool>("`true` or `false`")?.value)
    }

    fn number<N: std::str::FromStr<Err: std::fmt::Display>>(&self) -> Result<N> {
        self.value::<LitInt>("a number, written out")?
            .base10_parse()
    }

    fn ties(&self) -> Result<Ties> {
        const NAMES: &str = "`Longest`, `Shortest` or `FewestGaps`";
        match self.value::<Ident>(NAMES)?.to_string().as_str() {
            "Longest" => Ok(Ties::Longest),
            "Shortest" => Ok(Ties::Shortest),
            "FewestGaps" => Ok(Ties::FewestGaps),
            _ => Err(Error::new(
                self.value.span(),
                format!("`ties` takes {NAMES}"),
            )),
        }
    }

    fn is_of_edits(&self) -> bool {
        edit_names().iter().any(|name| self.name == name)
    }

    fn refuse(&self, why: &str) -> Error {
        Error::new(self.name.span(), format!("`{}` {why}", self.name))
    }
}

fn names<T, Value>(setters: &[Setter<T, Value>]) -> Vec<&'static str> {
    setters.iter().map(|&(name, _)| name).collect()
}

fn edit_names() -> Vec<&'static str> {
    let own = vec![MAX_EDITS, TIES];
    [
        own,
        names(&EDIT_LIMITS),
        names(&EDIT_COSTS),
        names(&EDIT_FLAGS),
    ]
    .concat()
}

/// The settings of a macro that allows no edit.
pub fn exact(settings: &[Setting]) -> Result<Options> {
    match settings.iter().find(|setting| setting.is_of_edits()) {
        Some(setting) => Err(setting.refuse("needs a macro whose name starts with `approx_`")),
        None => Ok(with_edits(settings)?.1),
    }
}

pub fn with_edits(settings: &[Setting]) -> Result<(Edits, Options)> {
    let max_edits = settings.iter().find(|setting| setting.name == MAX_EDITS);
    let mut edits = Edits::new(max_edits.map_or(Ok(0), Setting::number)?);
    let mut options = Options::new();
    for (index, setting) in settings.iter().enumerate() {
        if settings[..index].iter().any(|it| it.name == setting.name) {
            return Err(setting.refuse("is given twice"));
        } else if let Some(set) = setting.setter(&FLAGS) {
            options = set(options, setting.flag()?);
        } else if let Some(set) = setting.setter(&SIZES) {
            options = set(options, setting.number()?);
        } else if let Some(set) = setting.setter(&EDIT_FLAGS) {
            edits = set(edits, setting.flag()?);
        } else if let Some(set) = setting.setter(&EDIT_LIMITS) {
            edits = set(edits, setting.number()?);
        } else if let Some(set) = setting.setter(&EDIT_COSTS) {
            edits = set(edits, setting.number()?);
        } else if setting.name == TIES {
            edits = edits.ties(setting.ties()?);
        } else if setting.name != MAX_EDITS {
            let known = [names(&FLAGS), names(&SIZES), edit_names()].concat();
            return Err(setting.refuse(&format!("is none of {}", known.join(", "))));
        }
    }
    Ok((edits, options))
}

/// The settings of a set, whose edits are plain.
pub fn with_plain_edits(settings: &[Setting]) -> Result<(usize, Options)> {
    let is_limit = |setting: &&Setting| setting.name != MAX_EDITS && setting.is_of_edits();
    if let Some(setting) = settings.iter().find(is_limit) {
        return Err(setting.refuse("is not for sets; declare each pattern with `approx_regex!`"));
    }
    let (edits, options) = with_edits(settings)?;
    Ok((edits.max_cost(), options))
}
