//! What the measured programs do with tabrex: compile the NMEA pattern, search, and stream.

use core::cell::Cell;
use core::hint::black_box;

use static_cell::ConstStaticCell;
use tabrex::lent::{ApproxRegex, Regex};
use tabrex::{MatchEnd, Options, Stream};

use crate::host::check;
use crate::nmea;

/// Takes the buffers, and links what a program has even if it matches nothing.
pub fn baseline() -> (&'static mut [u64], &'static mut [u64]) {
    static MEMORY: ConstStaticCell<[u64; 96]> = ConstStaticCell::new([0; 96]);
    static SCRATCH: ConstStaticCell<[u64; 4]> = ConstStaticCell::new([0; 4]);
    let texts = [
        nmea::pattern().as_bytes(),
        nmea::sentence(),
        nmea::garbled(),
    ];
    check(texts.iter().all(|text| !text.is_empty()), "the answers");
    black_box((MEMORY.take(), SCRATCH.take()))
}

/// Matches exactly, and returns whether every answer is right.
pub fn exact(memory: &mut [u64], scratch: &mut [u64]) -> Option<bool> {
    let re = Regex::<[u8]>::new(nmea::pattern(), &Options::new(), memory).ok()?;
    let text = nmea::sentence();
    let mut matcher = re.matcher(scratch).ok()?;
    Some(
        !matcher.is_match(nmea::garbled())
            && matcher.find(text).map(|found| found.range()) == Some(0..text.len())
            && ends_with_match(&mut re.stream(scratch).ok()?, text, 0),
    )
}

/// Matches with one edit, and returns whether every answer is right.
pub fn approx(memory: &mut [u64], scratch: &mut [u64]) -> Option<bool> {
    let re = ApproxRegex::<[u8]>::new(nmea::pattern(), 1, &Options::new(), memory).ok()?;
    let text = nmea::garbled();
    let mut matcher = re.matcher(scratch).ok()?;
    let best = matcher
        .find_best(text)
        .map(|best| (best.range(), best.cost()));
    Some(
        best == Some((0..text.len(), 1))
            && matcher.is_match(text)
            && ends_with_match(&mut re.stream(scratch).ok()?, text, 1),
    )
}

/// Feeds `text`, and returns whether the last match ends with it, at this cost.
#[inline(always)]
pub fn ends_with_match<S: AsMut<[u64]>>(
    stream: &mut Stream<[u8], S>,
    text: &[u8],
    cost: usize,
) -> bool {
    let is_right = Cell::new(false);
    let on_end = |end: MatchEnd| is_right.set((end.offset, end.cost) == (text.len() as u64, cost));
    stream.feed(text, on_end);
    stream.finish(on_end);
    is_right.get()
}

/// As [`ends_with_match`], with a call for each byte.
#[inline(never)]
pub fn feed_bytewise<S: AsMut<[u64]>>(
    stream: &mut Stream<[u8], S>,
    text: &[u8],
    cost: usize,
) -> bool {
    let mut last = None;
    for &byte in text {
        // An interrupt handler keeps nothing in registers from one byte to the next.
        black_box(&mut *stream).feed(&[byte], |end| last = Some((end.offset, end.cost)));
    }
    stream.finish(|end| last = Some((end.offset, end.cost)));
    last == Some((text.len() as u64, cost))
}
