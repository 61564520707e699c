//! What passes from the macros' copy of this crate, on the host, to the target's copy. Only
//! `tabrex-macros` may use it, and it changes without notice.
//!
//! An *image* is a list of header fields, which the target reads while it is being built, and
//! the words that they describe. Three things make it right for every target:
//!
//! - Its clusters have at most six states. Shapes are numbered with fewer states first, so
//!   those have the same numbers and the same table entries at every k.
//! - Nothing in it has the width of a pointer.
//! - Its words are as a little-endian machine holds them, until [`reorder`] has seen them.

#[cfg(feature = "alloc")]
use {
    crate::compile::plan::Recipe,
    crate::util::options::Flags,
    crate::{Error, Haystack, Options},
    alloc::{vec, vec::Vec},
};

use crate::program::{GROUP_WORDS, Header, Program};
use crate::util::look::Looks;
use crate::util::text::Alphabet;

/// The version of this crate, and a hash of the source that says what an image means.
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("TABREX_FORMAT"));

/// Whether an image from the copy of this crate that has this [`VERSION`] can be read.
pub const fn reads(version: &str) -> bool {
    let (mut ours, mut theirs) = (VERSION.as_bytes(), version.as_bytes());
    while let ([our, our_rest @ ..], [their, their_rest @ ..]) = (ours, theirs) {
        if *our != *their {
            return false;
        }
        (ours, theirs) = (our_rest, their_rest);
    }
    ours.is_empty() && theirs.is_empty()
}

/// Turns an image's words from little-endian order to this machine's, or back.
pub const fn reorder<const N: usize>(fields: &[u64], mut words: [u64; N]) -> [u64; N] {
    reorder_program(&Reader::new(fields, &[]).header(), &mut words);
    words
}

/// Slots are read as `u32`, and the ASCII groups as bytes; all else is read as whole words.
const fn reorder_program(header: &Header, words: &mut [u64]) {
    let mut at = header.class_words as usize;
    while cfg!(target_endian = "big") && at < header.groups_at() + GROUP_WORDS {
        if at < header.masks_at() {
            words[at] = words[at].rotate_left(32);
        } else if at >= header.groups_at() {
            words[at] = words[at].swap_bytes();
        }
        at += 1;
    }
}

/// Takes the parts of an image, in the order in which they were added.
pub struct Reader<'f> {
    fields: &'f [u64],
    words: &'static [u64],
}

/// A program with its header, as a `static` holds it.
#[derive(Clone, Copy)]
pub(super) struct Stored {
    pub(super) header: Header,
    words: &'static [u64],
}

impl Stored {
    #[inline]
    pub(super) const fn program(&self) -> Program<'_> {
        Program {
            header: &self.header,
            memory: self.words,
        }
    }
}

impl<'f> Reader<'f> {
    pub const fn new(fields: &'f [u64], words: &'static [u64]) -> Self {
        Self { fields, words }
    }

    const fn field(&mut self) -> u64 {
        let (first, rest) = self.fields.split_at(1);
        self.fields = rest;
        first[0]
    }

    /// A count that the target cannot hold is as good as no limit.
    pub(super) const fn count(&mut self) -> usize {
        match self.field() {
            count if count < usize::MAX as u64 => count as usize,
            _ => usize::MAX,
        }
    }

    const fn words(&mut self, len: usize) -> &'static [u64] {
        let (first, rest) = self.words.split_at(len);
        self.words = rest;
        first
    }

    const fn header(&mut self) -> Header {
        Header {
            class_words: self.field() as u32,
            slot_room: self.field() as u32,
            bits: self.field() as u32,
            accept: self.field() as u32,
            entries: self.field() as u32,
            shortest: self.field() as u32,
            looks: Looks(self.field() as u32),
            rows: self.field() as u8,
            alphabet: [Alphabet::Chars, Alphabet::Bytes][self.field() as usize],
            anchored: [self.field() != 0, self.field() != 0],
        }
    }

    pub(super) const fn program(&mut self) -> Stored {
        let header = self.header();
        assert!(
            cfg!(feature = "unicode") || !header.looks.meets(Looks::UNICODE_WORDS),
            "a Unicode word boundary needs tabrex's `unicode` feature; for an ASCII one, write \
             `(?-u:\\b)` or give `unicode = false`"
        );
        let words = self.words(header.len());
        Stored { header, words }
    }
}

/// A compiled pattern, ready to be written out as source.
#[cfg(feature = "alloc")]
#[derive(Debug, Default)]
pub struct Image {
    /// The name of the type in [`precompiled`](super) that reads it.
    pub type_name: &'static str,
    /// That type's const parameters.
    pub sizes: Vec<usize>,
    pub fields: Vec<u64>,
    pub words: Vec<u64>,
}

/// Has `add` fill an image from `patterns`, which are alternatives.
#[cfg(feature = "alloc")]
pub(super) fn build<H: Haystack<Pattern = str> + ?Sized>(
    patterns: &[&str],
    options: &Options,
    add: impl FnOnce(&mut Image, &Recipe<'_>) -> Result<(), Error>,
) -> Result<Image, Error> {
    let options = Options {
        flags: options.flags.with(Flags::EVERY_K, true),
        ..*options
    };
    let recipe = Recipe {
        source: &patterns,
        options: &options,
        alphabet: H::alphabet(&options),
        default_nest_limit: crate::api::owned::shared::DEFAULT_NEST_LIMIT,
    };
    let mut image = Image::default();
    add(&mut image, &recipe)?;
    Ok(image)
}

#[cfg(feature = "alloc")]
impl Image {
    pub(super) fn add_program(&mut self, recipe: &Recipe<'_>) -> Result<Header, Error> {
        let plan = recipe.plan()?;
        let mut words = vec![0; plan.words()];
        let header = recipe.compile(&plan, &mut words, &mut |_| {})?;
        reorder_program(&header, &mut words);
        self.words.extend(&words[..header.len()]);
        let fields = [
            header.class_words,
            header.slot_room,
            header.bits,
            header.accept,
            header.entries,
            header.shortest,
            header.looks.0,
            header.rows.into(),
            (header.alphabet == Alphabet::Bytes).into(),
            header.anchored[0].into(),
            header.anchored[1].into(),
        ];
        self.fields.extend(fields.map(u64::from));
        Ok(header)
    }

    pub(super) fn add_count(&mut self, count: usize) {
        self.fields.push(match count {
            usize::MAX => u64::MAX,
            count => count as u64,
        });
    }
}

#[cfg(feature = "alloc")]
pub use super::{approx::compile as approx, exact::compile as exact};
