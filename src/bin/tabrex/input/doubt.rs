//! What the user is told about an input that may not be read as they expect.

use std::fmt;

use encoding_rs::Encoding;

use super::sniff::Compression;
use crate::warning::report_once;

#[derive(Clone, Copy)]
pub enum Doubt {
    Compressed(Compression),
    LooksLike(&'static Encoding),
    LooksLikeUtf32(&'static str),
    Malformed(&'static Encoding),
    /// The text is read as UTF-8, in spite of this label.
    Utf8Despite(&'static Encoding),
    /// Some lines of a UTF-8 text are not UTF-8, and are read under this label.
    Mixed(&'static Encoding),
    NotUtf8 {
        offset: u64,
    },
    BareCarriageReturns,
}

/// Which doubts could explain a wrong answer, and so are worth a search and a warning.
#[derive(Clone, Copy)]
pub struct Concerns {
    pub compression: bool,
    pub encoding: bool,
    pub bad_bytes: bool,
    pub bare_carriage_returns: bool,
    /// Whether the user named this input. Those met in a directory share one warning of each kind.
    pub is_named: bool,
}

impl Concerns {
    pub const ALL: Self = Self::every(true);
    pub const NONE: Self = Self::every(false);

    const fn every(on: bool) -> Self {
        Self {
            compression: on,
            encoding: on,
            bad_bytes: on,
            bare_carriage_returns: on,
            is_named: true,
        }
    }

    /// Tells the user of `doubt`, if it is of concern. An input gets one warning at most.
    pub(super) fn raise(&mut self, doubt: Doubt, name: &str) {
        let (topic, is_of_concern) = match doubt {
            Doubt::Compressed(_) => ("compressed", self.compression),
            Doubt::LooksLike(_) | Doubt::LooksLikeUtf32(_) => ("unmarked", self.encoding),
            Doubt::Malformed(_) => ("malformed", self.encoding),
            Doubt::Utf8Despite(_) => ("relabelled", self.encoding),
            Doubt::Mixed(_) => ("mixed", self.encoding),
            Doubt::NotUtf8 { .. } => ("bad bytes", self.bad_bytes),
            Doubt::BareCarriageReturns => ("bare CR", self.bare_carriage_returns),
        };
        if !is_of_concern {
            return;
        }
        let topic = format!("{topic} {}", if self.is_named { name } else { "" });
        if matches!(doubt, Doubt::Utf8Despite(_)) {
            report_once(&topic, format_args!("note: {name}: {doubt}"));
        } else {
            report_once(&topic, format_args!("warning: {name}: {doubt}"));
            *self = Self::NONE;
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Compressed(Compression { format, command }) => write!(
                f,
                "this is compressed with {format}, and is read as it is; pipe its text in with \
                 `{command} FILE | tabrex …`"
            ),
            Self::LooksLike(encoding) => write!(
                f,
                "this looks like UTF-16 without a byte-order mark; use --encoding {} to convert \
                 it, or --bytes to take bytes as symbols",
                encoding.name()
            ),
            Self::LooksLikeUtf32(name) => write!(
                f,
                "this looks like UTF-32, which is not supported; convert it with \
                 `iconv -f {name} -t UTF-8`, or use --bytes"
            ),
            Self::Malformed(encoding) => write!(
                f,
                "not valid {}, so each bad sequence is read as U+FFFD; use --encoding LABEL to \
                 name another encoding, or --bytes alone to take bytes as symbols",
                encoding.name()
            ),
            Self::Utf8Despite(label) => write!(
                f,
                "this is plainly UTF-8, so it is read as that and not as {}",
                label.name()
            ),
            Self::Mixed(label) => write!(
                f,
                "some lines are not UTF-8, and those are read as {}",
                label.name()
            ),
            Self::NotUtf8 { offset } => write!(
                f,
                "not valid UTF-8 at byte {offset}, so each bad byte is one symbol; use \
                 --encoding LABEL to convert it, or --bytes to take bytes as symbols"
            ),
            Self::BareCarriageReturns => f.write_str(
                r"a CR alone does not end a line, so such lines are read as one; convert it with `tr '\r' '\n'`",
            ),
        }
    }
}
