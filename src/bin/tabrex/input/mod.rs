//! The one reader behind every subcommand and pattern file.
//!
//! [`Reader`] turns a file as it was saved into UTF-8 without a byte-order mark, whole or in
//! blocks of lines. Bytes that are not UTF-8 pass through, with one warning. [`Splitter`] then
//! cuts a text into the symbols that `--unit` names.

mod decode;
mod reader;
mod sniff;
mod units;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Cursor};
use std::path::Path;

use encoding_rs::Encoding;

use crate::outcome::{Failure, report};
use decode::Source;
pub use reader::{Block, Reader};
pub use units::{Splitter, Unit, lines, without_ending};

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
    #[arg(long, value_name = "LABEL", value_parser = parse_encoding, help_heading = "Input")]
    pub encoding: Option<&'static Encoding>,
}

impl InputArgs {
    /// Reads all of a file, or of standard input for `-`.
    pub fn read(self, path: &Path) -> Result<Vec<u8>, Failure> {
        Reader::open(path, self)?.read_to_end()
    }

    /// Reads a file of patterns or queries. It is text even under `--bytes`, and is often typed
    /// apart from the input, so `--encoding` applies only if it is not plain UTF-8.
    pub fn read_patterns(self, path: &Path) -> Result<Vec<u8>, Failure> {
        let raw = Self {
            bytes: true,
            encoding: None,
        }
        .read(path)?;
        let encoding = self.encoding.filter(|_| !sniff::is_plain_utf8(&raw));
        let args = Self {
            bytes: false,
            encoding,
        };
        let mut reader = Reader::new(Box::new(Cursor::new(raw)), name_of(path), args)?;
        reader.warn(!self.bytes);
        reader.read_to_end()
    }

    /// The bytes of a command-line argument, with a warning if they are not UTF-8.
    pub fn argument(self, argument: &OsStr) -> &[u8] {
        if !self.bytes && argument.to_str().is_none() {
            report(format_args!(
                "warning: the argument {argument:?} is not valid UTF-8, so each bad byte is one \
                 symbol; --bytes takes bytes as symbols, and --encoding converts files"
            ));
        }
        argument.as_encoded_bytes()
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

fn parse_encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    // The standard's labels are strict about spelling; people write `latin-1`, `utf_16_le`.
    [
        label.to_owned(),
        label.replace('_', "-"),
        label.replace(['-', '_'], ""),
    ]
    .iter()
    .find_map(|label| match label.to_ascii_lowercase().as_str() {
        "utf16" | "utf16le" => Some(encoding_rs::UTF_16LE),
        "utf16be" => Some(encoding_rs::UTF_16BE),
        "utf8sig" => Some(encoding_rs::UTF_8),
        "cp932" => Some(encoding_rs::SHIFT_JIS),
        "macroman" => Some(encoding_rs::MACINTOSH),
        label => Encoding::for_label_no_replacement(label.as_bytes()),
    })
    .ok_or(
        "not a supported encoding; use a label of the WHATWG Encoding Standard, such as \
             utf-8, utf-16le, utf-16be, latin1, windows-1251, koi8-r, shift_jis or gbk",
    )
}
