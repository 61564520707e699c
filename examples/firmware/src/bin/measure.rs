//! Measures RAM, stack and the instructions to compile, on the NMEA case.

#![no_std]
#![no_main]

use board::host::{check, report, succeed};
use board::meter::{Clock, report_stack};
use board::{nmea, precompiled, user};
use tabrex::lent::{ApproxMatcher, ApproxRegex, Matcher, Regex};
use tabrex::{Error, Options, Stream};

#[cortex_m_rt::entry]
fn main() -> ! {
    let clock = &mut Clock::start();
    check(lent(clock).is_ok(), "compiles");
    precompiled(clock);
    succeed()
}

fn lent(clock: &mut Clock) -> Result<(), Error> {
    // Both buffers are cut to the size asked for, which is the size reported.
    let words = Regex::<[u8]>::memory_needed(nmea::pattern(), &Options::new())?;
    let (memory, scratch) = (&mut [0; 128][..words], &mut [0; 8]);
    let compile = &mut || {
        let re = Regex::<[u8]>::new(nmea::pattern(), &Options::new(), memory);
        check(re.is_ok(), "compiles");
    };
    report("compile", clock.instructions(compile));
    report_stack("stack", &mut || user::exact(memory, scratch) == Some(true));
    report_stack("edit-stack", &mut || {
        user::approx(memory, scratch) == Some(true)
    });

    let re = Regex::new(nmea::pattern(), &Options::new(), memory)?;
    let user = size_of::<Matcher<[u8]>>().max(size_of::<Stream<[u8]>>());
    report(
        "ram",
        8 * (words + re.scratch_needed()) + size_of_val(&re) + user,
    );
    let stream = &mut re.stream(&mut scratch[..re.scratch_needed()])?;
    report_stack("feed-stack", &mut || {
        user::feed_bytewise(stream, nmea::sentence(), 0)
    });

    let re = ApproxRegex::from_regex(re, 1);
    let user = size_of::<ApproxMatcher<[u8]>>().max(size_of::<Stream<[u8]>>());
    report(
        "edit-ram",
        8 * (words + re.scratch_needed()) + size_of_val(&re) + user,
    );
    let stream = &mut re.stream(&mut scratch[..re.scratch_needed()])?;
    report_stack("edit-feed-stack", &mut || {
        user::feed_bytewise(stream, nmea::garbled(), 1)
    });
    Ok(())
}

fn precompiled(clock: &mut Clock) {
    use precompiled::{APPROX, EXACT};
    // Only a stream keeps anything from one call to the next.
    report("macro-ram", size_of_val(&EXACT.stream()));
    report("macro-edit-ram", size_of_val(&APPROX.stream()));
    report_stack("macro-stack", &mut || {
        EXACT.find(nmea::sentence()).is_some()
    });
    report_stack("macro-edit-stack", &mut || {
        APPROX.find_best(nmea::garbled()).is_some()
    });
    let stream = &mut EXACT.stream();
    report_stack("macro-feed-stack", &mut || {
        user::feed_bytewise(stream, nmea::sentence(), 0)
    });
    let text = nmea::sentence();
    nmea::report_each_byte("macro-search", clock, &mut || {
        check(EXACT.is_match(text), "is_match")
    });
    nmea::report_each_byte("macro-find", clock, &mut || {
        check(EXACT.find(text).is_some(), "find")
    });
    nmea::report_each_byte("macro-bytewise", clock, &mut || {
        check(user::feed_bytewise(stream, text, 0), "stream")
    });
}
