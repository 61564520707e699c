//! Choosing files and directories by name, as GNU grep does.

use std::path::{Path, is_separator};

use super::args::{Files, NameFlag};
use super::glob::Glob;
use crate::input::{InputArgs, lines};
use crate::outcome::Failure;

pub struct NameFilter {
    /// Each glob, and whether it includes.
    files: Vec<(Glob, bool)>,
    excluded_directories: Vec<Glob>,
}

/// What a glob is tried on.
#[derive(Clone, Copy)]
pub enum Names<'p> {
    /// The path as it was typed, and each end of it that follows a `/`.
    OfOperand(&'p Path),
    /// The last part of a path that was met in a directory.
    OfEntry(&'p Path),
}

impl NameFilter {
    pub fn new(flags: &Files) -> Result<Self, Failure> {
        let mut files = Vec::new();
        for (flag, value) in &flags.names.0 {
            if *flag == NameFlag::ExcludeFrom {
                let text = InputArgs::default().read_patterns(Path::new(value))?;
                let globs = lines(&text).map(|line| String::from_utf8_lossy(line.trim_ascii_end()));
                files.extend(globs.map(|glob| (Glob::new(&glob), false)));
            } else {
                let glob = Glob::new(&value.to_string_lossy());
                files.push((glob, *flag == NameFlag::Include));
            }
        }
        let directories = flags.exclude_dir.iter().map(|glob| {
            let glob = glob.to_string_lossy();
            match glob.trim_end_matches(is_separator) {
                "" => Glob::new(&glob),
                trimmed => Glob::new(trimmed),
            }
        });
        Ok(Self {
            files,
            excluded_directories: directories.collect(),
        })
    }

    /// The last glob that matches decides. If none does, the first says what it is an exception to.
    pub fn wants_file(&self, names: Names) -> bool {
        let last_match = self.files.iter().rfind(|(glob, _)| names.fit(glob));
        match (last_match, self.files.first()) {
            (Some(&(_, includes)), _) => includes,
            (None, first) => first.is_none_or(|&(_, includes)| !includes),
        }
    }

    pub fn wants_directory(&self, names: Names) -> bool {
        !self.excluded_directories.iter().any(|glob| names.fit(glob))
    }
}

impl Names<'_> {
    fn fit(self, glob: &Glob) -> bool {
        match self {
            Self::OfEntry(path) => {
                glob.matches(&path.file_name().unwrap_or_default().to_string_lossy())
            }
            Self::OfOperand(path) => {
                let path = path.to_string_lossy();
                let ends = (path.match_indices(is_separator)).map(|(at, _)| &path[at + 1..]);
                let mut ends = ends.filter(|end| !end.starts_with(is_separator));
                glob.matches(&path) || ends.any(|end| glob.matches(end))
            }
        }
    }
}
