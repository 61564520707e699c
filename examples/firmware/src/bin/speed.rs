//! Counts the instructions a byte on each protocol of the set, and checks each answer.

#![no_std]
#![no_main]

use board::host::{check, succeed};
use board::meter::Clock;
use board::protocols::{self, Protocol};
use board::user::{ends_with_match, feed_bytewise};
use tabrex::lent::{ApproxRegex, Regex};
use tabrex::{Error, Options};

#[cortex_m_rt::entry]
fn main() -> ! {
    let clock = &mut Clock::start();
    for case in protocols::all() {
        check(measure(case, clock).is_ok(), case.name);
    }
    succeed()
}

fn measure(case: &Protocol, clock: &mut Clock) -> Result<(), Error> {
    let (memory, scratch) = (&mut [0; 256], &mut [0; 33]);
    let mut count = |figure, is_right: &mut dyn FnMut() -> bool| {
        check(is_right(), case.name);
        case.report_each_byte(figure, clock, &mut || _ = is_right());
    };
    let (line, garbled) = (case.line, &*case.garbled());

    let re = Regex::<[u8]>::new(case.pattern, &Options::new(), memory)?;
    let mut matcher = re.matcher(scratch)?;
    check(!matcher.is_match(garbled), case.name);
    count("search", &mut || matcher.is_match(line));
    count("find", &mut || {
        matcher.find(line).map(|found| found.range()) == Some(case.span())
    });
    let stream = &mut re.stream(scratch)?;
    count("stream", &mut || ends_with_match(stream, line, 0));
    count("bytewise", &mut || feed_bytewise(stream, line, 0));

    let re = ApproxRegex::from_regex(re, 1);
    let mut matcher = re.matcher(scratch)?;
    count("edit-search", &mut || matcher.is_match(garbled));
    count("edit-find", &mut || {
        let best = matcher.find_best(garbled);
        best.map(|best| (best.range(), best.cost())) == Some((case.span(), 1))
    });
    let stream = &mut re.stream(scratch)?;
    count("edit-bytewise", &mut || feed_bytewise(stream, garbled, 1));
    Ok(())
}
