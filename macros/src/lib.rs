//! Compiles [tabrex] patterns during the build. Each macro declares a `static`, which stays in
//! flash. The program links no parser and no compiler, sizes no buffer, and has no error to handle.
//!
//! ```
//! use tabrex_macros::{approx_regex, regex};
//!
//! regex!(static DISTANCE: str = r"\d+ (km|mi)");
//! approx_regex!(static HALT: [u8] = "halt", max_edits = 1, case_insensitive = true);
//!
//! assert_eq!(DISTANCE.find("about 12 km").unwrap().as_str(), "12 km");
//! assert_eq!(HALT.distance(b"HALD"), Some(1));
//! ```
//!
//! The haystack is `str` or `[u8]`. Attributes and a visibility may come before `static`. The
//! type is one of [`tabrex::precompiled`], whose pages list the methods. The crate that calls a
//! macro must also depend on `tabrex`, from the same source and with any features.
//!
//! # Settings
//!
//! After the pattern come any of these, as `name = value`. Each is the setter of that name.
//!
//! | of | settings | value |
//! |---|---|---|
//! | [`Options`](tabrex::Options) | `case_insensitive`, `multi_line`, `dot_matches_new_line`, `ignore_whitespace`, `unicode`, `crlf`, `literal`, `whole_word`, `whole_text`, `utf8`, `swap_greed`, `leftmost_first` | `true` or `false` |
//! | | `size_limit`, `nest_limit` | a number |
//! | [`Edits`](tabrex::Edits) | `max_edits`, the most total cost, which is 0 if it is left out | a number |
//! | | `max_insertions`, `max_deletions`, `max_substitutions`, `max_swaps` | a number |
//! | | `insertion_cost`, `deletion_cost`, `substitution_cost`, `swap_cost` | a number up to 255 |
//! | | `swaps`, `no_gaps` | `true` or `false` |
//! | | `ties` | `Longest`, `Shortest` or `FewestGaps` |
//!
//! # Unicode
//!
//! Where the symbols are characters, `\w`, `\d`, `\s`, `\p` and case folding follow Unicode,
//! whatever features the target's tabrex has. `\w` then takes 6 KB; `unicode = false` makes it
//! ASCII. A Unicode word boundary is the one thing that needs the target's `unicode` feature.
//! Without that, the build fails and asks for `(?-u:\b)`.
//!
//! # Errors
//!
//! A bad pattern fails the build at its literal, with tabrex's message:
//!
//! ```compile_fail
//! tabrex_macros::regex!(static BAD: str = "ab(c"); // at offset 2: unclosed group; …
//! ```

mod input;
mod output;
mod settings;

use proc_macro::TokenStream;
use syn::parse::Parse;
use tabrex::precompiled::build;

use input::{Haystack, Input, List, Pattern};

/// Calls a function of [`build`] for the haystack that the input names.
macro_rules! compile {
    ($input:ident, $function:ident $arguments:tt) => {
        match $input.haystack {
            Haystack::Str => build::$function::<str> $arguments,
            Haystack::Bytes => build::$function::<[u8]> $arguments,
        }
    };
}

/// Declares a [`precompiled::Regex`](tabrex::precompiled::Regex), for exact matching.
///
/// A stream holds its own scratch, whose size the pattern tells:
///
/// ```
/// tabrex_macros::regex!(pub static OK: [u8] = r"\r\nOK\r\n");
///
/// struct Modem {
///     reply: tabrex::Stream<'static, [u8], [u64; OK.scratch_needed()]>,
/// }
///
/// let (mut modem, mut replies) = (Modem { reply: OK.stream() }, 0);
/// for &byte in b"AT\r\nOK\r\n" {
///     modem.reply.feed(&[byte], |_| replies += 1);
/// }
/// assert_eq!(replies, 1);
/// ```
#[proc_macro]
pub fn regex(tokens: TokenStream) -> TokenStream {
    expand(tokens, |input: &Input<Pattern>| {
        let (Pattern(pattern), options) = (&input.patterns, settings::exact(&input.settings)?);
        let compiled = compile!(input, exact(&pattern.value(), &options));
        output::declare(input, std::slice::from_ref(pattern), compiled)
    })
}

/// Declares a pattern that allows edits.
///
/// With plain edits it is a [`precompiled::ApproxRegex`](tabrex::precompiled::ApproxRegex), on
/// the tables. With limits by kind, costs, swaps, another rule for ties or limited parts, it is a
/// [`precompiled::LimitedRegex`](tabrex::precompiled::LimitedRegex), which has all the same methods.
///
/// ```
/// tabrex_macros::approx_regex!(static COLOUR: str = "colou?r", max_edits = 1);
///
/// assert_eq!(COLOUR.find_best("what culour?").unwrap().cost(), 1);
///
/// tabrex_macros::approx_regex!(static BARCODE: [u8] = "GATTACA", max_edits = 2, no_gaps = true);
///
/// assert_eq!(BARCODE.distance(b"GATCACA"), Some(1));
/// assert_eq!(BARCODE.distance(b"GATACA"), None);
/// ```
#[proc_macro]
pub fn approx_regex(tokens: TokenStream) -> TokenStream {
    expand(tokens, |input: &Input<Pattern>| {
        let Pattern(pattern) = &input.patterns;
        let (edits, options) = settings::with_edits(&input.settings)?;
        let compiled = compile!(input, approx(&pattern.value(), edits, &options));
        output::declare(input, std::slice::from_ref(pattern), compiled)
    })
}

/// Declares a [`precompiled::CaptureRegex`](tabrex::precompiled::CaptureRegex): an exact pattern
/// with groups, and perhaps lazy repeats.
///
/// ```
/// tabrex_macros::capture_regex!(static CSQ: [u8] = r"\+CSQ: (?<rssi>\d+),(\d+)");
///
/// let groups = CSQ.captures(b"+CSQ: 23,99").unwrap();
/// assert_eq!((&groups["rssi"], &groups[2]), (&b"23"[..], &b"99"[..]));
/// ```
#[proc_macro]
pub fn capture_regex(tokens: TokenStream) -> TokenStream {
    expand(tokens, |input: &Input<Pattern>| {
        let (Pattern(pattern), options) = (&input.patterns, settings::exact(&input.settings)?);
        let compiled = compile!(input, captures(&pattern.value(), &options));
        output::declare(input, std::slice::from_ref(pattern), compiled)
    })
}

/// Declares a [`precompiled::LimitedRegex`](tabrex::precompiled::LimitedRegex) whatever the edits,
/// since that type finds groups and overlapping matches.
///
/// ```
/// tabrex_macros::approx_capture_regex!(static TAG: str = r"<(?:SERIAL){e<=2}>([0-9-]+)");
///
/// assert_eq!(&TAG.captures("<SERAL>12-345").unwrap()[1], "12-345");
/// ```
#[proc_macro]
pub fn approx_capture_regex(tokens: TokenStream) -> TokenStream {
    expand(tokens, |input: &Input<Pattern>| {
        let Pattern(pattern) = &input.patterns;
        let (edits, options) = settings::with_edits(&input.settings)?;
        let compiled = compile!(input, limited(&pattern.value(), edits, &options));
        output::declare(input, std::slice::from_ref(pattern), compiled)
    })
}

/// Declares a [`precompiled::RegexSet`](tabrex::precompiled::RegexSet), which tells which of its
/// patterns match.
///
/// ```
/// tabrex_macros::regex_set!(static COMMANDS: [u8] = [r"^LED (ON|OFF)\n", r"^PWM \d+\n"]);
///
/// let (mut stream, mut arrived) = (COMMANDS.stream(), None);
/// stream.feed(b"PWM 80\n", |command, _| arrived = Some(command));
/// assert_eq!(arrived, Some(1));
/// ```
#[proc_macro]
pub fn regex_set(tokens: TokenStream) -> TokenStream {
    expand(tokens, |input: &Input<List>| {
        declare_set(input, 0, &settings::exact(&input.settings)?)
    })
}

/// As [`regex_set!`], with up to `max_edits` plain edits in each pattern.
///
/// ```
/// tabrex_macros::approx_regex_set!(static VERBS: str = ["start", "stop"], max_edits = 1);
///
/// assert_eq!(VERBS.find_best("please stob").unwrap().unique_pattern(), Some(1));
/// ```
#[proc_macro]
pub fn approx_regex_set(tokens: TokenStream) -> TokenStream {
    expand(tokens, |input: &Input<List>| {
        let (max_edits, options) = settings::with_plain_edits(&input.settings)?;
        declare_set(input, max_edits, &options)
    })
}

fn declare_set(
    input: &Input<List>,
    max_edits: usize,
    options: &tabrex::Options,
) -> syn::Result<proc_macro2::TokenStream> {
    let List(literals) = &input.patterns;
    let patterns: Vec<String> = literals.iter().map(syn::LitStr::value).collect();
    let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
    let compiled = compile!(input, set(&patterns, max_edits, options));
    output::declare(input, literals, compiled)
}

fn expand<T: Parse>(
    tokens: TokenStream,
    declare: impl FnOnce(&T) -> syn::Result<proc_macro2::TokenStream>,
) -> TokenStream {
    let declared = syn::parse(tokens).and_then(|input| declare(&input));
    declared
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
