//! Reading A and B, and keeping only what has to be compared.

use std::ffi::OsStr;
use std::path::Path;

use super::Args;
use crate::input::{Form, NORMALIZE_ADVICE, Splitter, is_stdin};
use crate::outcome::Failure;
use crate::warning::warn;

/// A and B without the symbols that they share at either end, which no shortest script touches.
pub struct Operands {
    pub symbols: Symbols,
    /// How many symbols were left out at the start. Only a script needs them counted.
    pub skipped: usize,
    /// The symbols in the whole of A and of B, if a similarity needs them.
    pub lengths: Option<[usize; 2]>,
}

/// Bytes are smaller and faster, and so are used wherever they will do.
pub enum Symbols {
    Narrow([Vec<u8>; 2]),
    Wide([Vec<u32>; 2]),
}

impl Operands {
    pub fn read(args: &Args, splitter: &mut Splitter) -> Result<Self, Failure> {
        let mut texts = read_texts(args, splitter)?;
        let (prefix, suffix) = splitter.shared_ends(&texts[0], &texts[1]);
        if args.input.may_need_normalizing() {
            check_spelling(texts.each_ref().map(|text| around(text, prefix, suffix)));
        }
        let skipped = match args.script {
            true => splitter.count(&texts[0][..prefix]),
            false => 0,
        };
        let lengths = (args.similarity).then(|| texts.each_ref().map(|text| splitter.count(text)));
        for text in &mut texts {
            text.truncate(text.len() - suffix);
            text.drain(..prefix);
            text.shrink_to_fit();
        }
        let symbols = if texts.iter().all(|text| splitter.is_split(text)) {
            Symbols::Narrow(texts)
        } else {
            Symbols::narrowest(texts.map(|text| splitter.split(&text)))
        };
        Ok(Self {
            symbols,
            skipped,
            lengths,
        })
    }
}

impl Symbols {
    fn narrowest(sides: [Vec<u32>; 2]) -> Self {
        if sides.iter().flatten().all(|&symbol| symbol <= 0xFF) {
            Self::Narrow(sides.map(|side| side.iter().map(|&symbol| symbol as u8).collect()))
        } else {
            Self::Wide(sides)
        }
    }

    /// The symbol at `index` of A, which is side 0, or of B.
    pub fn get(&self, side: usize, index: usize) -> u32 {
        match self {
            Self::Narrow(sides) => sides[side][index].into(),
            Self::Wide(sides) => sides[side][index],
        }
    }
}

fn read_texts(args: &Args, splitter: &Splitter) -> Result<[Vec<u8>; 2], Failure> {
    let operands = [&args.a, args.b.as_deref().unwrap_or(OsStr::new("-"))];
    let [a, b] = operands.map(Path::new);
    if !args.files {
        if (a.is_file() && (b.is_file() || is_stdin(b))) || (is_stdin(a) && b.is_file()) {
            warn(
                "A and B are compared as strings; to compare the files that they name, use --files",
            );
        }
        return Ok(operands.map(|operand| args.input.argument(operand).into_owned()));
    }
    if is_stdin(a) && is_stdin(b) {
        return Err(Failure::new("only one of A and B can be standard input"));
    }
    Ok([splitter.read(a)?, splitter.read(b)?])
}

/// What lies between the shared ends, and enough of them to hold a letter with its accents.
fn around(text: &[u8], prefix: usize, suffix: usize) -> &[u8] {
    const MARGIN: usize = 8;
    match &text[prefix..text.len() - suffix] {
        [] => &[],
        _ => &text[prefix.saturating_sub(MARGIN)..text.len() - suffix.saturating_sub(MARGIN)],
    }
}

/// Warns unless the parts that differ are in one normal form.
fn check_spelling(parts: [&[u8]; 2]) {
    let is_shared = |form: Form| parts.iter().all(|part| form.holds_for(part));
    if !parts.contains(&&[][..]) && !is_shared(Form::Composed) && !is_shared(Form::Decomposed) {
        warn(format_args!(
            "A and B spell characters in different ways, {NORMALIZE_ADVICE}"
        ));
    }
}
