//! Measures RAM, stack and instructions on the NMEA case.

#![no_std]
#![no_main]

use board::host::{check, report, succeed};
use board::meter::{Clock, peak_stack};
use board::nmea::{self, report_each_byte};
use board::user;
use tabrex::lent::{ApproxMatcher, ApproxRegex, Matcher, Regex};
use tabrex::{Error, Options, Stream};

#[cortex_m_rt::entry]
fn main() -> ! {
    check(measure().is_ok(), "compiles");
    succeed()
}

fn measure() -> Result<(), Error> {
    let clock = &mut Clock::start();
    // Both buffers are cut to the size asked for, which is the size reported.
    let words = Regex::<[u8]>::memory_needed(nmea::pattern(), &Options::new())?;
    let (memory, scratch) = (&mut [0; 128][..words], &mut [0; 8]);
    let compile = &mut || {
        let re = Regex::<[u8]>::new(nmea::pattern(), &Options::new(), memory);
        check(re.is_ok(), "compiles");
    };
    report("compile", clock.instructions(compile));
    let exact_work = &mut || check(user::exact(memory, scratch) == Some(true), "the answers");
    report("stack", peak_stack(exact_work));
    let approx_work = &mut || check(user::approx(memory, scratch) == Some(true), "the answers");
    report("edit-stack", peak_stack(approx_work));

    let busy = b"abbabaababbaabbabaabbaababbabaababbaabbabaabbaababbabaababbaabbac";
    other("busy-search", "(ab|ba)+c", busy, clock)?;
    other(
        "wide-search",
        r"\$[^*]{61}\*[0-9A-F]{2}",
        nmea::sentence(),
        clock,
    )?;

    let re = Regex::new(nmea::pattern(), &Options::new(), memory)?;
    exact(re, words, &mut scratch[..re.scratch_needed()], clock)?;
    let re = ApproxRegex::from_regex(re, 1);
    approx(re, words, &mut scratch[..re.scratch_needed()], clock)
}

fn exact(
    re: Regex<[u8]>,
    words: usize,
    scratch: &mut [u64],
    clock: &mut Clock,
) -> Result<(), Error> {
    let matcher_size = size_of::<Matcher<[u8]>>().max(size_of::<Stream<[u8]>>());
    report(
        "ram",
        8 * (words + scratch.len()) + size_of_val(&re) + matcher_size,
    );
    let text = nmea::sentence();
    let mut matcher = re.matcher(scratch)?;
    report_each_byte("search", clock, &mut || {
        check(matcher.is_match(text), "is_match")
    });
    report_each_byte("find", clock, &mut || {
        check(matcher.find(text).is_some(), "find")
    });
    let stream = &mut re.stream(scratch)?;
    report(
        "feed-stack",
        peak_stack(&mut || feed_bytewise(stream, text, 0)),
    );
    report_each_byte("stream", clock, &mut || {
        check(user::ends_with_match(stream, text, 0), "stream")
    });
    report_each_byte("bytewise", clock, &mut || feed_bytewise(stream, text, 0));
    Ok(())
}

fn approx(
    re: ApproxRegex<[u8]>,
    words: usize,
    scratch: &mut [u64],
    clock: &mut Clock,
) -> Result<(), Error> {
    let matcher_size = size_of::<ApproxMatcher<[u8]>>().max(size_of::<Stream<[u8]>>());
    report(
        "edit-ram",
        8 * (words + scratch.len()) + size_of_val(&re) + matcher_size,
    );
    let text = nmea::garbled();
    let mut matcher = re.matcher(scratch)?;
    report_each_byte("edit-search", clock, &mut || {
        check(matcher.is_match(text), "is_match")
    });
    report_each_byte("edit-find", clock, &mut || {
        check(matcher.find_best(text).is_some(), "find_best")
    });
    let stream = &mut re.stream(scratch)?;
    report(
        "edit-feed-stack",
        peak_stack(&mut || feed_bytewise(stream, text, 1)),
    );
    report_each_byte("edit-stream", clock, &mut || {
        check(user::ends_with_match(stream, text, 1), "stream")
    });
    report_each_byte("edit-bytewise", clock, &mut || {
        feed_bytewise(stream, text, 1)
    });
    Ok(())
}

/// As [`user::ends_with_match`], with a call for each byte.
fn feed_bytewise(stream: &mut Stream<[u8]>, text: &[u8], cost: usize) {
    let mut last = None;
    for &byte in text {
        stream.feed(&[byte], |end| last = Some((end.offset, end.cost)));
    }
    stream.reset();
    check(last == Some((text.len() as u64, cost)), "stream");
}

/// A search of a text as long as the NMEA sentence, for a kind of pattern that costs more.
fn other(name: &str, pattern: &str, text: &[u8], clock: &mut Clock) -> Result<(), Error> {
    let (memory, scratch) = (&mut [0; 128], &mut [0; 10]);
    let re = Regex::<[u8]>::new(pattern, &Options::new(), memory)?;
    let mut matcher = re.matcher(scratch)?;
    check(text.len() == nmea::sentence().len(), "the length");
    report_each_byte(name, clock, &mut || check(matcher.is_match(text), name));
    Ok(())
}
