//! Which files are searched.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::iter;
use std::path::{Path, PathBuf};

use same_file::Handle;
use walkdir::{DirEntry, WalkDir};

use super::args::{Args, Files, Mode};
use super::names::{NameFilter, Names};
use crate::input::{self, Concerns, Reader, Reading, Terminator};
use crate::outcome::Failure;

/// The inputs in order, with a failure in the place of each that cannot be searched.
pub type Targets<'a> = Box<dyn Iterator<Item = Result<Target, Failure>> + 'a>;

/// One input to search.
pub struct Target {
    path: PathBuf,
    pub is_one_of_many: bool,
    /// Whether it is an operand, and not something met in a directory.
    is_named: bool,
    /// The bytes of a pipe that has to be read twice.
    copy: Option<File>,
}

impl Target {
    fn new(path: &Path, is_one_of_many: bool) -> Self {
        Self {
            path: path.into(),
            is_one_of_many,
            is_named: true,
            copy: None,
        }
    }

    fn met_in_directory(path: &Path) -> Self {
        Self {
            is_named: false,
            ..Self::new(path, true)
        }
    }

    pub fn name(&self) -> &Path {
        input::name_of(&self.path)
    }

    pub fn open(&self, args: &Args, concerns: Concerns) -> Result<Reader, Failure> {
        let terminator = args.terminator();
        let reading = Reading {
            args: args.input,
            terminator,
            detects_binary: !args.files.text && terminator != Terminator::Nul,
            concerns: Concerns {
                compression: concerns.compression && self.is_named,
                is_named: self.is_named,
                ..concerns
            },
        };
        let Some(copy) = &self.copy else {
            return Reader::open(&self.path, reading);
        };
        let mut copy = copy.try_clone().map_err(|error| self.failure(&error))?;
        copy.rewind().map_err(|error| self.failure(&error))?;
        Reader::new(Box::new(copy), self.name(), reading)
    }

    /// Lets the input be opened again, by copying anything but a file to a temporary one.
    pub fn repeatable(mut self) -> Result<Self, Failure> {
        if !input::is_stdin(&self.path) && (self.path.is_file() || self.path.is_dir()) {
            return Ok(self);
        }
        let mut source = input::open_raw(&self.path)?;
        let copy = tempfile::tempfile()
            .and_then(|mut copy| io::copy(&mut source, &mut copy).map(|_| copy))
            .map_err(|error| {
                let name = self.name().display();
                Failure::reading(format_args!("{name}: copying to a temporary file"), &error)
            })?;
        self.copy = Some(copy);
        Ok(self)
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::reading(self.name().display(), error)
    }

    fn is(&self, file: &Handle) -> bool {
        let handle = if input::is_stdin(&self.path) {
            Handle::stdin()
        } else if self.path.is_file() {
            Handle::from_path(&self.path)
        } else {
            return false;
        };
        handle.is_ok_and(|handle| handle == *file)
    }
}

pub fn list<'a>(paths: &'a [PathBuf], names: &'a NameFilter, args: &'a Args) -> Targets<'a> {
    let files = &args.files;
    let targets: Targets = match paths {
        [] if files.is_recursive() => walk(None, names, files),
        [] => Box::new(iter::once(Ok(Target::new(Path::new("-"), false)))),
        _ => Box::new(
            paths
                .iter()
                .flat_map(|path| expand(path, paths.len() > 1, names, files)),
        ),
    };
    // Searching the file that takes the lines would never end.
    let prints_lines = matches!(args.output.mode(), Mode::Lines | Mode::Json);
    let output = Handle::stdout().ok().filter(|output| {
        prints_lines
            && output
                .as_file()
                .metadata()
                .as_ref()
                .is_ok_and(fs::Metadata::is_file)
    });
    Box::new(targets.map(move |target| match (target?, &output) {
        (target, Some(output)) if target.is(output) => {
            Err(target.failure(&io::Error::other("input file is also the output")))
        }
        (target, _) => Ok(target),
    }))
}

/// The targets that one operand stands for.
fn expand<'a>(
    path: &'a Path,
    is_one_of_many: bool,
    names: &'a NameFilter,
    files: &'a Files,
) -> Targets<'a> {
    let is_wanted = match path.metadata() {
        _ if input::is_stdin(path) => true,
        Ok(found) if !found.is_dir() => names.wants_file(Names::OfOperand(path)),
        Ok(_) if !names.wants_directory(Names::OfOperand(path)) => false,
        Ok(_) if files.is_recursive() => return walk(Some(path), names, files),
        // Opening it will say what is wrong.
        _ => true,
    };
    let target = is_wanted.then(|| Ok(Target::new(path, is_one_of_many)));
    Box::new(target.into_iter())
}

/// The regular files under `root`, or under the current directory, in order of name.
fn walk<'a>(root: Option<&'a Path>, names: &'a NameFilter, files: &'a Files) -> Targets<'a> {
    let shown = move |path: &Path| match path.strip_prefix(".") {
        Ok(relative) if root.is_none() && !input::is_stdin(relative) => relative.to_owned(),
        _ => path.to_owned(),
    };
    let is_skipped_dir = move |entry: &DirEntry| {
        entry.depth() > 0
            && entry.file_type().is_dir()
            && !names.wants_directory(Names::OfEntry(entry.path()))
    };
    let entries = WalkDir::new(root.unwrap_or(Path::new(".")))
        .follow_links(files.dereference_recursive)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(move |entry| !is_skipped_dir(entry));
    Box::new(entries.filter_map(move |entry| {
        match entry {
            Ok(entry) => (entry.file_type().is_file()
                && names.wants_file(Names::OfEntry(entry.path())))
            .then(|| Ok(Target::met_in_directory(&shown(entry.path())))),
            // An error without a cause is a loop of links, whose files are searched anyway.
            Err(error) => {
                let path = error.path().or(root).unwrap_or(Path::new("."));
                // A link to nothing counts as a file.
                let is_wanted = match path.is_dir() {
                    true => error.depth() == 0 || names.wants_directory(Names::OfEntry(path)),
                    false => names.wants_file(Names::OfEntry(path)),
                };
                let cause = error.io_error().filter(|_| is_wanted)?;
                Some(Err(Failure::reading(shown(path).display(), cause)))
            }
        }
    }))
}
