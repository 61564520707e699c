//! Conversion to UTF-8 as the bytes arrive.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{CoderResult, Decoder, Encoding, UTF_8};

use super::sniff::{self, Utf16};
use super::{BLOCK_LEN, InputArgs};

pub type Source = Box<dyn Read>;

/// A stream of UTF-8 without its byte-order mark, or of raw bytes under `--bytes`.
pub struct Decoded {
    raw: BufReader<io::Chain<Cursor<Vec<u8>>, Source>>,
    /// `None` where the bytes pass through, and once a conversion has ended.
    decoder: Option<Decoder>,
    /// What the user should be told about this input.
    pub doubt: Option<Doubt>,
}

pub enum Doubt {
    LooksLike(&'static Encoding),
    Malformed(&'static Encoding),
    NotUtf8 { offset: u64 },
    BareCarriageReturns,
}

impl Decoded {
    /// Settles the encoding: a mark decides, then `--encoding`, then the look of the bytes.
    pub fn new(mut source: Source, args: InputArgs) -> io::Result<Self> {
        let mut head = Vec::new();
        let mut doubt = None;
        let mut encoding = args.encoding;
        if !args.bytes || encoding.is_some() {
            head = read_head(&mut source)?;
            if sniff::has_utf32_mark(&head) {
                return Err(io::Error::other(
                    "UTF-32 is not supported; convert it with `iconv -f UTF-32 -t UTF-8`, or \
                     use --bytes",
                ));
            }
            if let Some((marked, mark_len)) = Encoding::for_bom(&head) {
                head.drain(..mark_len);
                encoding = Some(marked);
            } else if encoding.is_none() {
                match sniff::unmarked_utf16(&head) {
                    Some(Utf16::Certain(utf16)) => encoding = Some(utf16),
                    Some(Utf16::Likely(utf16)) => doubt = Some(Doubt::LooksLike(utf16)),
                    None => {}
                }
            }
        }
        let decoder = encoding
            .filter(|&encoding| encoding != UTF_8)
            .map(Encoding::new_decoder_without_bom_handling);
        // Bytes that pass through go straight to the caller's buffer.
        let capacity = if decoder.is_some() { BLOCK_LEN } else { 0 };
        let raw = BufReader::with_capacity(capacity, Cursor::new(head).chain(source));
        Ok(Self {
            raw,
            decoder,
            doubt,
        })
    }

    /// Waits for some text and writes it to `out`, which must hold a character. 0 is the end.
    pub fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let raw = self.raw.fill_buf()?;
            let is_last = raw.is_empty();
            let (result, read, written, replaced) = decoder.decode_to_utf8(raw, out, is_last);
            self.raw.consume(read);
            if replaced {
                self.doubt = Some(Doubt::Malformed(decoder.encoding()));
            }
            if is_last && result == CoderResult::InputEmpty {
                self.decoder = None;
                return Ok(written);
            }
            if written > 0 {
                return Ok(written);
            }
        }
        self.raw.read(out)
    }
}

/// Reads what is there without waiting for a full sample, so that a pipe's first line is not held.
fn read_head(source: &mut Source) -> io::Result<Vec<u8>> {
    // On the heap, a second block for each small file makes the allocator grow and shrink it.
    let mut head = [0; BLOCK_LEN];
    let mut len = 0;
    while sniff::is_partial_mark(&head[..len]) {
        match source.read(&mut head[len..])? {
            0 => {
                // A terminal reports its end only once.
                *source = Box::new(io::empty());
                break;
            }
            read => len += read,
        }
    }
    Ok(head[..len].to_vec())
}
