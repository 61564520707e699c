//! `--replace`: the text that is printed in the place of a match.

use super::args::Args;
use super::compiled::Compiled;
use super::matcher::Matcher;
use super::matches::Found;
use crate::outcome::Failure;

/// The template of `--replace`, if it is given. It must refer only to groups of `regex`.
pub fn template(args: &Args, regex: &Compiled) -> Result<Option<Vec<u8>>, Failure> {
    let Some(argument) = &args.output.replace else {
        return Ok(None);
    };
    let template = args.input.argument(argument).into_owned();
    let Some(missing) = regex.missing_group(&template) else {
        return Ok(Some(template));
    };
    let names: Vec<_> = regex.capture_names().collect();
    let has = |name: &&str| match name.parse::<usize>() {
        Ok(number) => number < names.len(),
        Err(_) => names.contains(&Some(name)),
    };
    let mut prefixes = (1..missing.len())
        .rev()
        .filter_map(|len| missing.get(..len));
    let remedy = match (prefixes.find(has), names.len() - 1) {
        (Some(meant), _) => format!(
            "for group {meant} and then text, write `${{{meant}}}{}`",
            &missing[meant.len()..]
        ),
        (None, 0) => "it has no groups; write `$$` for a `$`".into(),
        (None, last) => format!("its last is {last}; write `$$` for a `$`"),
    };
    Err(Failure::new(format_args!(
        "--replace names the group `{missing}`, which the pattern lacks: {remedy}"
    )))
}

impl Matcher {
    /// What `--replace` makes of a match, if it is given.
    pub fn replacement(&self, found: &Found) -> Option<Vec<u8>> {
        let template = self.template.as_ref()?;
        if !template.contains(&b'$') {
            return Some(template.clone());
        }
        let mut text = Vec::new();
        self.groups(found)?.expand(template, &mut text);
        Some(text)
    }
}
