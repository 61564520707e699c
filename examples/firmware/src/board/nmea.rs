//! The case that is measured: a GPS receiver's sentence. The compiler sees none of it,
//! just as if it had arrived at run time.

use core::hint::black_box;

use crate::host::{check, report};
use crate::meter::Clock;

/// Matches a GGA or RMC sentence.
pub fn pattern() -> &'static str {
    black_box(r"\$GP(GGA|RMC),[0-9]{6}(\.[0-9]+)?,[^*]*\*[0-9A-F]{2}")
}

/// Matches from its first byte to its last.
pub fn sentence() -> &'static [u8] {
    black_box(b"$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47")
}

/// One edit away from a match.
pub fn garbled() -> &'static [u8] {
    black_box(b"$GPGGA,12x519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47")
}

/// Reports the instructions that `work` takes for each byte of the sentence.
pub fn report_each_byte(name: &str, clock: &mut Clock, work: &mut dyn FnMut()) {
    report(name, clock.instructions(work).div_ceil(sentence().len()));
}

/// Takes the clock, and reports [each byte's](report_each_byte) cost for work that tells whether
/// its answer is right.
pub fn report_speeds(works: &mut [(&str, &mut dyn FnMut() -> bool)]) {
    let clock = &mut Clock::start();
    for (name, is_right) in works {
        report_each_byte(name, clock, &mut || check(is_right(), name));
    }
}
