//! The flags that choose files.

use std::ffi::OsString;

use clap::{ArgMatches, Command, FromArgMatches, ValueHint};

#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub struct Files {
    /// Search directories; with no PATH, the current one
    #[arg(short, long)]
    recursive: bool,
    /// Like -r, and follow every symbolic link
    #[arg(short = 'R', long)]
    pub dereference_recursive: bool,
    #[command(flatten)]
    pub names: NameRules,
    /// Skip directories whose name matches GLOB
    #[arg(long, value_name = "GLOB")]
    pub exclude_dir: Vec<OsString>,
    /// Search binary files as text
    #[arg(short = 'a', long, overrides_with = "skip_binary")]
    pub text: bool,
    /// Take binary files to have no match
    #[arg(short = 'I')]
    pub skip_binary: bool,
}

impl Files {
    pub fn is_recursive(&self) -> bool {
        self.recursive || self.dereference_recursive
    }
}

#[derive(clap::Args)]
struct NameFlags {
    /// Search files whose name matches GLOB, and if this comes first, no others
    #[arg(long, value_name = "GLOB")]
    include: Vec<OsString>,
    /// Skip files whose name matches GLOB
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<OsString>,
    /// Skip files whose name matches a glob in FILE, which has one a line
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    exclude_from: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum NameFlag {
    Include,
    Exclude,
    ExcludeFrom,
}

/// The flags on file names with their values, in the order given, which decides between them.
pub struct NameRules(pub Vec<(NameFlag, OsString)>);

impl FromArgMatches for NameRules {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let flags = NameFlags::from_arg_matches(matches)?;
        let mut rules = Vec::new();
        for (id, flag, values) in [
            ("include", NameFlag::Include, flags.include),
            ("exclude", NameFlag::Exclude, flags.exclude),
            ("exclude_from", NameFlag::ExcludeFrom, flags.exclude_from),
        ] {
            let places = matches.indices_of(id).into_iter().flatten();
            rules.extend(places.zip(values.into_iter().map(|value| (flag, value))));
        }
        rules.sort_by_key(|&(place, _)| place);
        Ok(Self(rules.into_iter().map(|(_, rule)| rule).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|rules| *self = rules)
    }
}

impl clap::Args for NameRules {
    fn augment_args(command: Command) -> Command {
        NameFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        NameFlags::augment_args_for_update(command)
    }
}
