//! What the measured programs do with precompiled patterns: the same as in [`crate::user`].

use tabrex_macros::{approx_regex, regex};

use crate::nmea;
use crate::user::ends_with_match;

regex!(pub static EXACT: [u8] = r"\$GP(GGA|RMC),[0-9]{6}(\.[0-9]+)?,[^*]*\*[0-9A-F]{2}");
approx_regex!(
    pub static APPROX: [u8] = r"\$GP(GGA|RMC),[0-9]{6}(\.[0-9]+)?,[^*]*\*[0-9A-F]{2}",
    max_edits = 1,
);

/// Matches exactly, and returns whether every answer is right.
pub fn exact() -> bool {
    let text = nmea::sentence();
    !EXACT.is_match(nmea::garbled())
        && EXACT.find(text).map(|found| found.range()) == Some(0..text.len())
        && ends_with_match(&mut EXACT.stream(), text, 0)
}

/// Matches with one edit, and returns whether every answer is right.
pub fn approx() -> bool {
    let text = nmea::garbled();
    let best = APPROX.find_best(text);
    best.map(|best| (best.range(), best.cost())) == Some((0..text.len(), 1))
        && APPROX.is_match(text)
        && ends_with_match(&mut APPROX.stream(), text, 1)
}
