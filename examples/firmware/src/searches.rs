//! Searches of whole texts. Each pattern takes over the buffer of the one before.

use core::fmt::Write;

use board::host::{check, fail, report};
use board::nmea;
use tabrex::lent::{ApproxRegex, Regex};
use tabrex::{Error, ErrorKind, Match};

use crate::OPTIONS;
use crate::serial::{Line, answer, read_line};

/// Answers lines of the form `pattern`, `edits`, `text`, `expected`, up to an empty one.
pub fn run(memory: &mut [u64], scratch: &mut [u64]) {
    loop {
        let line = read_line();
        if line.is_empty() {
            return;
        }
        let mut fields = line.split('\t');
        let mut field = || {
            fields
                .next()
                .unwrap_or_else(|| fail("a line has four fields"))
        };
        let (pattern, edits, text, expected) = (field(), field(), field(), field());
        let edits = edits.parse().unwrap_or_else(|_| fail("edits are a number"));
        let mut said = Line::new();
        let written = match search(pattern, edits, text, memory, scratch) {
            Ok(Some(found)) => write!(said, "{:?} at cost {}", found.range(), found.cost()),
            Ok(None) => write!(said, "no match"),
            Err(error) => write!(said, "{error}"),
        };
        check(written.is_ok(), "the answer fits");
        answer(pattern, &said, expected);
    }
}

/// A buffer that is too small is refused with the size that would do.
pub fn refuse_small_buffer(memory: &mut [u64]) {
    let compile =
        |memory: &mut [u64]| Regex::<str>::new(nmea::pattern(), &OPTIONS, memory).map(drop);
    let refusal = compile(&mut memory[..32]).map_err(|error| error.kind());
    let Err(ErrorKind::MemoryTooSmall { needed, given: 32 }) = refusal else {
        fail("32 words are too few")
    };
    report("32 words are refused; the NMEA pattern asks for", needed);
    check(
        compile(&mut memory[..needed - 1]).is_err(),
        "a word less is too few",
    );
    check(
        compile(&mut memory[..needed]).is_ok(),
        "that many are enough",
    );
}

fn search<'t>(
    pattern: &str,
    edits: usize,
    text: &'t str,
    memory: &mut [u64],
    scratch: &mut [u64],
) -> Result<Option<Match<'t>>, Error> {
    let re = Regex::<str>::new(pattern, &OPTIONS, memory)?;
    Ok(match edits {
        0 => re.matcher(scratch)?.find(text),
        _ => ApproxRegex::from_regex(re, edits)
            .matcher(scratch)?
            .find_best(text),
    })
}
