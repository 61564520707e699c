//! Reads the time and the position out of a GPS sentence, and out of a garbled one.

#![no_std]
#![no_main]

use core::hint::black_box;

use board::host::{self, check, fail, report};
use board::meter::Clock;
use board::nmea;
use static_cell::ConstStaticCell;
use tabrex::lent::{CaptureRegex, Captures, LimitedRegex};
use tabrex::{Edits, Error, Options};

const FIX: &str = r"\$GPGGA,(?<time>\d{6}),(?<north>[\d.]+),N,(?<east>[\d.]+),E";

/// The tag may have any one edit, and the time one wrong digit. The position must be intact.
const GARBLED_FIX: &str =
    r"(?:\$GPGGA,){e<=1}(?<time>\d{6}){s<=1},(?<north>[\d.]+),N,(?<east>[\d.]+),E";

static MEMORY: ConstStaticCell<[u64; 200]> = ConstStaticCell::new([0; _]);
static SCRATCH: ConstStaticCell<[u64; 1024]> = ConstStaticCell::new([0; _]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let (memory, scratch, clock) = (MEMORY.take(), SCRATCH.take(), &mut Clock::start());
    check(exact(memory, scratch, clock).is_ok(), "the fix fits");
    check(
        garbled(memory, scratch, clock).is_ok(),
        "the garbled fix fits",
    );
    host::succeed()
}

fn exact(memory: &mut [u64], scratch: &mut [u64], clock: &mut Clock) -> Result<(), Error> {
    let (pattern, options) = (black_box(FIX), &Options::new());
    report(
        "groups-memory",
        8 * CaptureRegex::<[u8]>::memory_needed(pattern, options)?,
    );
    let re = CaptureRegex::<[u8]>::new(pattern, options, memory)?;
    report("groups-scratch", 8 * re.scratch_needed());

    let mut matcher = re.matcher(&mut scratch[..re.scratch_needed()])?;
    check_fix(matcher.captures(nmea::sentence()), b"123519", 0);
    check(
        matcher.captures(nmea::garbled()).is_none(),
        "a garbled sentence is no exact match",
    );
    nmea::report_each_byte("groups-speed", clock, &mut || {
        black_box(matcher.captures(nmea::sentence()));
    });
    Ok(())
}

fn garbled(memory: &mut [u64], scratch: &mut [u64], clock: &mut Clock) -> Result<(), Error> {
    let (pattern, edits, options) = (black_box(GARBLED_FIX), Edits::new(0), &Options::new());
    report(
        "edit-groups-memory",
        8 * LimitedRegex::<[u8]>::memory_needed(pattern, edits, options)?,
    );
    let re = LimitedRegex::<[u8]>::new(pattern, edits, options, memory)?;
    report("edit-groups-scratch", 8 * re.captures_scratch_needed());

    check_fix(
        re.captures(b"$GPGA,123519,4807.038,N,01131.000,E", scratch)?,
        b"123519",
        0,
    );
    // The time's own cost tells that it is not to be trusted.
    check_fix(re.captures(nmea::garbled(), scratch)?, b"12x519", 1);
    let scratch = &mut scratch[..re.captures_scratch_needed()];
    nmea::report_each_byte("edit-groups-speed", clock, &mut || {
        black_box(re.captures(nmea::garbled(), scratch).is_ok());
    });
    Ok(())
}

fn check_fix(fix: Option<Captures<[u8]>>, time: &[u8], cost: usize) {
    let fix = fix.unwrap_or_else(|| fail("the sentence has a fix"));
    let field = |name| fix.name(name).map(|group| (group.as_bytes(), group.cost()));
    check(field("time") == Some((time, cost)), "the time");
    check(field("north") == Some((b"4807.038", 0)), "the latitude");
    check(field("east") == Some((b"01131.000", 0)), "the longitude");
}
