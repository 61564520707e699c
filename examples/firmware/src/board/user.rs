//! What the measured programs do with tabrex: compile the NMEA pattern, search, and stream.

use core::cell::Cell;

use tabrex::lent::{ApproxRegex, Regex};
use tabrex::{MatchEnd, Options, Stream};

use crate::nmea;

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
pub fn ends_with_match(stream: &mut Stream<[u8]>, text: &[u8], cost: usize) -> bool {
    let is_right = Cell::new(false);
    let on_end = |end: MatchEnd| is_right.set((end.offset, end.cost) == (text.len() as u64, cost));
    stream.feed(text, on_end);
    stream.finish(on_end);
    is_right.get()
}
