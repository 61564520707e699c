//! Which files are searched.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::iter;
use std::path::{Path, PathBuf};

use glob::Pattern as Glob;
use same_file::Handle;
use walkdir::{DirEntry, WalkDir};

use super::args::{Args, Files, Mode};
use crate::input::{self, Reader};
use crate::outcome::Failure;

/// The inputs in order, with a failure in the place of each that cannot be searched.
pub type Targets<'a> = Box<dyn Iterator<Item = Result<Target, Failure>> + 'a>;

/// One input to search.
pub struct Target {
    path: PathBuf,
    pub is_one_of_many: bool,
    /// The bytes of a pipe that has to be read twice.
    copy: Option<File>,
}

impl Target {
    fn new(path: &Path, is_one_of_many: bool) -> Self {
        Self {
            path: path.into(),
            is_one_of_many,
            copy: None,
        }
    }

    pub fn name(&self) -> &Path {
        input::name_of(&self.path)
    }

    pub fn open(&self, args: &Args) -> Result<Reader, Failure> {
        let mut reader = match &self.copy {
            None => Reader::open(&self.path, args.input)?,
            Some(copy) => {
                let mut copy = copy.try_clone().map_err(|error| self.failure(&error))?;
                copy.rewind().map_err(|error| self.failure(&error))?;
                Reader::new(Box::new(copy), self.name(), args.input)?
            }
        };
        reader.detect_binary(!args.files.text);
        reader.warn(!args.files.no_messages);
        Ok(reader)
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

pub fn list<'a>(paths: &'a [PathBuf], args: &'a Args) -> Targets<'a> {
    let files = &args.files;
    let targets: Targets = match paths {
        [] if files.is_recursive() => walk(None, files),
        [] => Box::new(iter::once(Ok(Target::new(Path::new("-"), false)))),
        _ => Box::new(
            paths
                .iter()
                .flat_map(|path| expand(path, paths.len() > 1, files)),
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
fn expand<'a>(path: &'a Path, is_one_of_many: bool, files: &'a Files) -> Targets<'a> {
    let is_stdin = input::is_stdin(path);
    if !is_stdin && files.is_recursive() && path.is_dir() {
        return walk(Some(path), files);
    }
    let is_wanted = is_stdin || wants_file(path, files);
    Box::new(
        is_wanted
            .then(|| Ok(Target::new(path, is_one_of_many)))
            .into_iter(),
    )
}

/// The regular files under `root`, or under the current directory, in order of name.
fn walk<'a>(root: Option<&'a Path>, files: &'a Files) -> Targets<'a> {
    let shown = move |path: &Path| match path.strip_prefix(".") {
        Ok(relative) if root.is_none() && !input::is_stdin(relative) => relative.to_owned(),
        _ => path.to_owned(),
    };
    let is_skipped_dir = |entry: &DirEntry| {
        entry.file_type().is_dir() && matches_any(&files.exclude_dir, entry.path())
    };
    let entries = WalkDir::new(root.unwrap_or(Path::new(".")))
        .follow_links(files.dereference_recursive)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(move |entry| !is_skipped_dir(entry));
    Box::new(entries.filter_map(move |entry| {
        match entry {
            Ok(entry) => (entry.file_type().is_file() && wants_file(entry.path(), files))
                .then(|| Ok(Target::new(&shown(entry.path()), true))),
            // An error without a cause is a loop of links, whose files are searched anyway.
            Err(error) => {
                let path = shown(error.path().or(root).unwrap_or(Path::new(".")));
                error
                    .io_error()
                    .map(|cause| Err(Failure::reading(path.display(), cause)))
            }
        }
    }))
}

fn wants_file(path: &Path, files: &Files) -> bool {
    (files.include.is_empty() || matches_any(&files.include, path))
        && !matches_any(&files.exclude, path)
}

fn matches_any(globs: &[Glob], path: &Path) -> bool {
    let Some(name) = path.file_name() else {
        return false;
    };
    globs
        .iter()
        .any(|glob| glob.matches(&name.to_string_lossy()))
}
