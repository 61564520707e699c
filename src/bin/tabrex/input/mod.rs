//! The one reader behind every subcommand and pattern file.
//!
//! [`Reader`] turns a file as it was saved into UTF-8 without a byte-order mark, whole or in
//! blocks of lines. Bytes that are not UTF-8 pass through, with one warning. [`Splitter`] then
//! cuts a text into the symbols that `--unit` names.

mod decode;
mod doubt;
mod label;
mod normal;
mod reader;
mod sniff;
mod terminator;
mod units;

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Cursor};
use std::path::Path;

use encoding_rs::Encoding;

use crate::outcome::Failure;
use crate::warning::warn;
use decode::Source;
pub use doubt::Concerns;
pub use normal::{Form, NORMALIZE_ADVICE, signs_of_other_spellings};
pub use reader::{Block, Reader, Reading};
pub use terminator::{Terminator, drop_carriage_returns, lines};
pub use units::{Splitter, Unit};

/// The most that is read at once: small enough to stay in the cache for each pass over it.
const BLOCK_LEN: usize = 96 * 1024;

/// The flags that say how input is read.
#[derive(Clone, Copy, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct InputArgs {
    /// Take the input's bytes as they are, each as one symbol
    #[arg(long, help_heading = "Input")]
    pub bytes: bool,

    /// The encoding of input without a byte-order mark, such as latin1, utf-16le or shift_jis
    /// [default: utf-8]
    #[arg(long, value_name = "LABEL", value_parser = label::parse, help_heading = "Input")]
    pub encoding: Option<&'static Encoding>,

    /// Read all text as NFC, so that an accent is the same whether it is combining or not
    #[arg(long, help_heading = "Input")]
    pub normalize: bool,
}

impl InputArgs {
    /// Reads a file of patterns or queries. It is text even under `--bytes`, and is often typed
    /// apart from the input, so `--encoding` applies only if it is not plain UTF-8.
    pub fn read_patterns(self, path: &Path) -> Result<Vec<u8>, Failure> {
        let as_saved = Reading {
            concerns: Concerns::NONE,
            ..Reading::new(Self {
                bytes: true,
                ..Self::default()
            })
        };
        let raw = Reader::read_all(path, as_saved)?;
        let mut reading = self.for_patterns();
        reading.args.encoding = (self.encoding).filter(|_| !sniff::is_utf8_without_controls(&raw));
        Reader::new(Box::new(Cursor::new(raw)), name_of(path), reading)?.read_to_end()
    }

    /// How patterns or queries are read, `--encoding` aside.
    pub fn for_patterns(self) -> Reading {
        let mut reading = Reading::new(Self {
            normalize: self.normalize,
            ..Self::default()
        });
        reading.concerns.bad_bytes = !self.bytes;
        reading
    }

    /// The text of a command-line argument, with a warning if it is not UTF-8.
    pub fn argument(self, argument: &OsStr) -> Cow<'_, [u8]> {
        if !self.bytes && argument.to_str().is_none() {
            warn(format_args!(
                "the argument {argument:?} is not valid UTF-8, so each bad byte is one symbol; \
                 --bytes takes bytes as symbols, and --encoding converts files"
            ));
        }
        match argument.as_encoded_bytes() {
            text if self.normalize => Form::Composed.of(text),
            text => Cow::Borrowed(text),
        }
    }

    /// Whether two spellings of one character differ, though the user may not want them to.
    pub fn may_need_normalizing(self) -> bool {
        !self.normalize && !self.bytes && !crate::warning::is_silenced()
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What output and messages call the input at `path`.
pub fn name_of(path: &Path) -> &Path {
    if is_stdin(path) {
        Path::new("(standard input)")
    } else {
        path
    }
}

/// The bytes at `path`, not decoded.
pub fn open_raw(path: &Path) -> Result<Source, Failure> {
    if is_stdin(path) {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).map_err(|error| Failure::reading(path.display(), &error))?;
    Ok(Box::new(file))
}
