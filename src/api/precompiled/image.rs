//! What passes from the macros' copy of this crate, on the host, to the target's copy. Only
//! `tabrex-macros` may use it, and it changes without notice.
//!
//! An *image* is a list of header fields, which the target reads while it is being built, and
//! the words that they describe. The first field counts the programs, which come before any other
//! part. Three things make it right for every target:
//!
//! - Its clusters have at most six states. Shapes are numbered with fewer states first, so
//!   those have the same numbers and the same table entries at every k.
//! - Nothing in it has the width of a pointer.
//! - Its words are as a little-endian machine holds them, until [`reorder`] has seen them.

use super::Member;
use crate::Ties;
use crate::program::limited::LimitedHeader;
use crate::program::nfa::NfaHeader;
use crate::program::{GROUP_WORDS, Header};
use crate::util::look::Looks;
use crate::util::text::Alphabet;

/// The version of this crate, and a hash of the source that says what an image means.
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("TABREX_FORMAT"));

pub(super) const TIES: [Ties; 3] = [Ties::Longest, Ties::Shortest, Ties::FewestGaps];

/// Whether the target can judge Unicode word boundaries, whose table is not part of an image.
pub const HAS_UNICODE_WORDS: bool = cfg!(feature = "unicode");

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
    let (mut image, mut programs) = (Reader::new(fields, &[]), fields[0]);
    let mut rest = words.as_mut_slice();
    while programs > 0 {
        let header = image.header();
        let (own, others) = rest.split_at_mut(header.len());
        reorder_program(&header, own);
        (rest, programs, _) = (others, programs - 1, image.count());
    }
    words
}

/// Slots are read as `u32`, and the ASCII groups as bytes; all else is read as whole words.
pub(super) const fn reorder_program(header: &Header, words: &mut [u64]) {
    let mut at = header.class_words as usize;
    while cfg!(target_endian = "big") && at < header.groups_at() + GROUP_WORDS {
        if at < header.groups_at() {
            words[at] = words[at].rotate_left(32);
        } else {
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

impl<'f> Reader<'f> {
    pub const fn new(fields: &'f [u64], words: &'static [u64]) -> Self {
        let fields = fields.split_at(1).1;
        Self { fields, words }
    }

    const fn field(&mut self) -> u64 {
        let (first, rest) = self.fields.split_at(1);
        self.fields = rest;
        first[0]
    }

    pub(super) const fn flag(&mut self) -> bool {
        self.field() != 0
    }

    const fn alphabet(&mut self) -> Alphabet {
        if self.flag() {
            Alphabet::Bytes
        } else {
            Alphabet::Chars
        }
    }

    const fn looks(&mut self) -> Looks {
        Looks(self.field() as u32)
    }

    /// A count that the target cannot hold is as good as no limit.
    const fn count(&mut self) -> usize {
        match self.field() {
            count if count < usize::MAX as u64 => count as usize,
            _ => usize::MAX,
        }
    }

    pub(super) const fn words(&mut self, len: usize) -> &'static [u64] {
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
            looks: self.looks(),
            rows: self.field() as u8,
            alphabet: self.alphabet(),
            anchored: [self.flag(), self.flag()],
        }
    }

    pub(super) const fn program(&mut self) -> Member {
        let header = self.header();
        let words = self.words(header.len());
        Member::new(header, words, self.count())
    }

    pub(super) const fn nfa_header(&mut self) -> NfaHeader {
        NfaHeader {
            class_words: self.field() as u32,
            states: self.field() as u32,
            symbol_states: self.field() as u32,
            splits: self.field() as u32,
            groups: self.field() as u32,
            parts: self.field() as u32,
            name_words: self.field() as u32,
            looks: self.looks(),
            enclosed: self.flag(),
        }
    }

    pub(super) const fn limited_header(&mut self) -> LimitedHeader {
        LimitedHeader {
            nfa: self.nfa_header(),
            rows: self.field() as u32,
            outer_tallies: self.field() as u32,
            places: self.field() as u32,
            shortest: self.field() as u32,
            most_cost: self.field(),
            no_word: [self.looks(), self.looks()],
            swaps: self.flag(),
            ties: TIES[self.field() as usize],
            alphabet: self.alphabet(),
        }
    }
}
