//! Measures a peer of the precompiled patterns: the `safe-regex` crate, whose macro writes a
//! function. That matches whole texts, so `.*` stands on both sides. It has no stream.

#![no_std]
#![no_main]

use core::ops::Range;

use board::host::{check, succeed};
use board::{nmea, user};
use safe_regex::regex;

fn is_match(text: &[u8]) -> bool {
    regex!(br".*\$GP(?:GGA|RMC),[0-9]{6}(?:\.[0-9]+)?,[^*]*\*[0-9A-F]{2}.*").is_match(text)
}

fn find(text: &[u8]) -> Option<Range<usize>> {
    let re = regex!(br".*(\$GP(?:GGA|RMC),[0-9]{6}(?:\.[0-9]+)?,[^*]*\*[0-9A-F]{2}).*");
    re.match_ranges(text).map(|(range,)| range)
}

fn is_right() -> bool {
    let text = nmea::sentence();
    !is_match(nmea::garbled()) && find(text) == Some(0..text.len())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    user::baseline();
    check(is_right(), "the answers");
    #[cfg(feature = "figures")]
    {
        let text = nmea::sentence();
        board::meter::report_stack("macro-stack", &mut || find(text).is_some());
        nmea::report_speeds(&mut [
            ("macro-search", &mut || is_match(text)),
            ("macro-find", &mut || find(text).is_some()),
        ]);
    }
    succeed()
}
